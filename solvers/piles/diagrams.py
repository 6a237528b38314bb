"""Soil pressure, shear and moment down a pile at its limit.

Limit analysis fixes the pressure only where the soil yields. Beyond a hinge, and on the firm side
in modes A and C, the pressure here is the least share of the limit that keeps the pile in balance.
"""

from dataclasses import dataclass

import numpy as np

from solvers.kernel import Floats
from solvers.piles import Resistance
from solvers.piles.rigid_plastic import Pile, force_down_to, next_to_slip, pressure_between

POINTS = 200


@dataclass(frozen=True, eq=False)
class Diagram:
    """In m, kN/m, kN and kN·m. Pressure is positive downslope. Each inner depth comes twice.

    `carried` is the shear at the slip surface, and `limit` the size of the limit pressure.
    """

    slip: float
    carried: float
    depth: Floats
    limit: Floats
    pressure: Floats
    shear: Floats
    moment: Floats


@dataclass(frozen=True)
class _Part:
    """One side of the slip surface, passing the shear.

    Its moment at the surface is `most` with limit pressure only as far as `block`. It is `least`
    with that pressure as far as `reversal`, and reversed beyond. Both are distances.
    """

    block: float
    reversal: float
    most: float
    least: float

    @staticmethod
    def of(table: Floats, slip: float, side: float, capacity: float, shear: float) -> "_Part":
        most, block = next_to_slip(table, slip, shear, side)
        forward, reversal = next_to_slip(table, slip, (shear + capacity) / 2, side)
        return _Part(
            block, reversal, most, 2 * forward - next_to_slip(table, slip, capacity, side)[0]
        )

    def mobilised(self, distance: Floats, moment: float) -> Floats:
        """The share of the limit pressure at each distance that gives this moment."""
        room = self.most - self.least
        share = min((self.most - moment) / room, 1.0) if room > 1e-9 * self.most else 0.0
        return np.where(distance < self.block, 1, np.where(distance < self.reversal, share, -share))


def pile_diagram(resistance: Resistance, slip: float) -> Diagram | None:
    """None for a given shear, or where the surface does not cross the pile."""
    if not resistance.piles or not 0 < slip < resistance.length:
        return None
    pile, ultimate, mode = resistance.weakest(slip)
    if ultimate <= 0:
        return None
    upper, lower, moment = _parts(pile, slip, resistance.length, ultimate, mode)
    breaks = [slip, slip - upper.block, slip - upper.reversal]
    breaks += [slip + lower.block, slip + lower.reversal, *pile.above[:, 0]]
    edges = np.unique([*np.linspace(0, resistance.length, POINTS), *breaks])
    edges = edges.clip(0, resistance.length)
    middle, step = (edges[:-1] + edges[1:]) / 2, np.diff(edges)
    is_above = middle < slip
    limit = np.where(
        is_above[:, None], pressure_between(pile.above, edges), pressure_between(pile.below, edges)
    )
    share = np.where(
        is_above, upper.mobilised(slip - middle, moment), -lower.mobilised(middle - slip, -moment)
    )
    carried = min(ultimate, resistance.shear_limit)
    pressure = limit * share[:, None] * carried / ultimate
    shear = np.concatenate([[0], np.cumsum(pressure.mean(axis=1) * step)])
    bending = shear[:-1] * step + pressure @ (2, 1) * step**2 / 6
    moments = np.concatenate([[0], np.cumsum(bending)])
    depth, shear, moments = (np.repeat(values, 2)[1:-1] for values in (edges, shear, moments))
    return Diagram(slip, carried, depth, limit.ravel(), pressure.ravel(), shear, moments)


def _parts(
    pile: Pile, slip: float, length: float, shear: float, mode: str
) -> tuple[_Part, _Part, float]:
    """The parts above and below the surface, and the upper one's moment there."""
    ends = np.array([slip, length])
    upper = _Part.of(pile.above, slip, -1.0, force_down_to(pile.above, ends)[0], shear)
    lower = _Part.of(pile.below, slip, 1.0, np.diff(force_down_to(pile.below, ends))[0], shear)
    if mode == "A":
        return upper, lower, -lower.most
    return upper, lower, max(upper.least, upper.most - pile.yield_moment)
