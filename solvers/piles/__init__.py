"""The shear that a pile gives, for a slip surface at any depth."""

import math
from dataclasses import dataclass

import numpy as np

from models.section import level_at
from models.structures import PileRow
from solvers.kernel import Floats
from solvers.piles.pressures import single_pile_pressures, squeezing_pressures
from solvers.piles.rigid_plastic import MODES, Pile, force_down_to, ultimate_shear
from solvers.piles.yield_moment import yield_moment
from solvers.site import Site
from solvers.stage import stage

DEPTH_STEPS = 1024
FLOW, SHEARED = "C", "V"  # modes: the soil flows past, or the pile reaches its shear limit


@dataclass(frozen=True, eq=False)
class Resistance:
    """A pile's shear in kN, for a slip surface at equal steps of depth from its head to its tip.

    It is the least that any of `piles` carries: the same pile under each theory's pressures. If
    not `capped`, it is the whole of the pressure above the surface, whatever the pile can carry.
    """

    head: float
    length: float
    shears: Floats
    piles: tuple[Pile, ...] = ()
    shear_limit: float = math.inf
    capped: bool = True

    def shear(self, depth: float) -> float:
        if not 0 < depth <= self.length:
            return 0.0
        return float(np.interp(depth, np.linspace(0, self.length, len(self.shears)), self.shears))

    def weakest(self, depth: float) -> tuple[Pile, float, str]:
        """The pile that carries least at a depth, with its ultimate shear and its mode."""
        found = ((pile, *ultimate_shear(*pile, depth)) for pile in self.piles)
        pile, shear, mode = min(found, key=lambda one: one[1])
        return pile, shear, MODES[mode]

    def mode(self, depth: float) -> str | None:
        """Viggiani's name for the way in which the pile fails; None for a given shear."""
        if not 0 < depth <= self.length:
            return None
        if self.shear(depth) >= self.shear_limit * (1 - 1e-9):
            return SHEARED
        if not self.piles:
            return None
        return self.weakest(depth)[2] if self.capped else FLOW


def resistance(site: Site, row: PileRow) -> Resistance:
    if row.resistance != "ito_matsui":
        # One pile's shear does not depend on the spacing, so a change of spacing finds it cached.
        row = row.model_copy(update={"spacing": row.diameter})
    return _resistance(site, row)


@stage(keep=64)
def _resistance(site: Site, row: PileRow) -> Resistance:
    head, limit = level_at(site.section.ground, row.x), row.shear_limit or math.inf
    depths = np.linspace(0, row.length, DEPTH_STEPS + 1)
    if row.resistance == "given":
        shears = np.full_like(depths, min(row.shear or 0.0, limit))
        return Resistance(head, row.length, shears, (), limit)
    strata, moment = site.column(row.x, row.length), yield_moment(row)
    above, below = (
        single_pile_pressures(strata, row, factor)
        for factor in (row.bearing_factor_above, row.bearing_factor_below)
    )
    piles = [Pile(above, below, moment or math.inf)]
    if row.resistance == "ito_matsui":
        piles.insert(0, piles[0]._replace(above=squeezing_pressures(strata, row)))
        if moment is None:
            shears = np.minimum(force_down_to(piles[0].above, depths), limit)
            return Resistance(head, row.length, shears, (piles[0],), limit, capped=False)
    shears = np.min([pile.shears(depths) for pile in piles], axis=0)
    return Resistance(head, row.length, np.minimum(shears, limit), tuple(piles), limit)
