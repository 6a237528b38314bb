"""The shear that a pile gives as the slide moves, and the length that it needs below the slide."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from operator import ge

import numpy as np

from models.structures.pile_row import PileRow
from solvers.ground.model import GroundModel
from solvers.piles import resistance
from solvers.piles.response import forces
from solvers.piles.response.springs import p_multiplier
from solvers.runtime.bisection import bisect_last
from solvers.runtime.cache import cached
from solvers.runtime.kernel import Floats

SLIPS = np.geomspace(1e-4, 10, 16)  # m
_FINE = np.append(0, np.geomspace(SLIPS[0], SLIPS[-1], 121))
DEPTH_STEP = 0.25  # m between the slip surfaces that are solved
COARSENESS = 2.0
NEARLY_ALL = 0.98


@dataclass(frozen=True, eq=False)
class Mobilisation:
    """In kN against the slip in m. `credited` is the running mean of the shear, held to `limit`.

    All three include the horizontal force of any anchor.
    """

    slips: Floats
    shears: Floats
    credited: Floats
    limit: float

    def share(self, slip: float) -> float:
        """Of the limit."""
        return float(np.interp(slip, self.slips, self.credited)) / self.limit


def mobilisation(ground: GroundModel, row: PileRow, slip_depth: float) -> Mobilisation:
    """For a surface on which the row has a limit force. Raises NoEquilibriumError."""
    count = max(math.ceil(row.length / DEPTH_STEP), 8)
    above, part = divmod(slip_depth / row.length * count, 1)
    # The spacing matters only through the multiplier, so a wide row's curves are found cached.
    alone = row.model_copy(update={"spacing": row.diameter, "p_multiplier": p_multiplier(row)})
    upper, lower = (_shears(ground, alone, (above + step) / count) for step in (0, 1))
    shears, limit = upper + part * (lower - upper), resistance(ground, row).force(slip_depth)
    held = np.minimum(shears, limit)
    work = np.cumsum((held[1:] + held[:-1]) / 2 * np.diff(_FINE))
    return Mobilisation(_FINE, shears, np.append(0, work / _FINE[1:]), limit)


@cached(keep=256)
def _shears(ground: GroundModel, row: PileRow, share_of_length: float) -> Floats:
    if not 0 < share_of_length < 1:
        return np.zeros(len(_FINE))
    found = forces(ground, row, share_of_length * row.length, SLIPS, COARSENESS)
    logs = np.log(np.maximum(found, 1e-9))
    return np.append(0, np.exp(np.interp(np.log(_FINE[1:]), np.log(SLIPS), logs)))


@cached(keep=16)
def least_socket(ground: GroundModel, row: PileRow, slip_depth: float, slip: float) -> float:
    """The length below the slip surface, in steps of 0.1 m, beyond which more adds under 2%.

    That holds both for the limit shear and for the shear at this slip.
    """

    def shears(steps: int) -> Iterator[float]:
        tried = row.model_copy(update={"length": slip_depth + steps / 10})
        yield forces(ground, tried, slip_depth, np.array([slip], float), COARSENESS)[0]
        yield resistance(ground, tried).force(slip_depth)

    longest = math.ceil(10 * max(3 * slip_depth, 15 * row.diameter))
    enough = [NEARLY_ALL * most for most in shears(longest)]
    return bisect_last(lambda steps: all(map(ge, shears(steps), enough)), longest, 0) / 10
