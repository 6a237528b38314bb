"""The shear that a pile gives, for a slip surface at any depth."""

import math
from dataclasses import dataclass

import numpy as np

from models.section import level_at
from models.structures import PileRow
from solvers.kernel import Floats
from solvers.piles.rigid_plastic import MODES, pressure_table, shear_against_depth, ultimate_shear
from solvers.site import Site, Stratum
from solvers.stage import stage

DEPTH_STEPS = 1024
UNYIELDING = 1e6  # kPa: the limit pressure of an impenetrable soil that has no stated strength


@dataclass(frozen=True, eq=False)
class Resistance:
    """A pile's shear in kN, for a slip surface at equal steps of depth from its head to its tip."""

    head: float
    length: float
    shears: Floats
    above: Floats | None = None
    below: Floats | None = None
    yield_moment: float = math.inf

    def shear(self, depth: float) -> float:
        if not 0 < depth <= self.length:
            return 0.0
        return float(np.interp(depth, np.linspace(0, self.length, len(self.shears)), self.shears))

    def mode(self, depth: float) -> str | None:
        """Viggiani's name for the way in which the pile fails; None for a given shear."""
        if self.above is None or self.below is None or not 0 < depth <= self.length:
            return None
        return MODES[ultimate_shear(self.above, self.below, self.yield_moment, depth)[1]]


def resistance(site: Site, row: PileRow) -> Resistance:
    # One pile's shear does not depend on the spacing, so a change of spacing finds it cached.
    return _resistance(site, row.model_copy(update={"spacing": row.diameter}))


@stage(keep=64)
def _resistance(site: Site, row: PileRow) -> Resistance:
    head = level_at(site.section.ground, row.x)
    if row.resistance == "given":
        return Resistance(head, row.length, np.full(DEPTH_STEPS + 1, row.shear, dtype=float))
    strata = site.column(row.x, row.length)
    above, below = (
        pressure_table(np.array([_limit_pressures(part, row, factor) for part in strata]))
        for factor in (row.bearing_factor_above, row.bearing_factor_below)
    )
    yield_moment = math.inf if row.yield_moment is None else row.yield_moment
    shears = np.empty(DEPTH_STEPS + 1)
    shear_against_depth(above, below, yield_moment, row.length, shears)
    return Resistance(head, row.length, shears, above, below, yield_moment)


def is_unyielding(stratum: Stratum) -> bool:
    soil = stratum.soil
    return soil.impenetrable and stratum.cohesion_at_bottom == 0 and soil.friction_angle == 0


def _limit_pressures(stratum: Stratum, row: PileRow, bearing_factor: float) -> list[float]:
    """A stratum's two depths, and the limit pressure at each in kN per metre of pile."""
    soil = stratum.soil
    if is_unyielding(stratum):
        pressures = [UNYIELDING] * 2
    elif soil.friction_angle == 0:
        strengths = (stratum.cohesion_at_top, stratum.cohesion_at_bottom)
        pressures = [bearing_factor * strength for strength in strengths]  # Viggiani (1981)
    else:
        passive = row.passive_factor * math.tan(math.radians(45 + soil.friction_angle / 2)) ** 2
        pressures = [passive * stratum.stress_at_top, passive * stratum.stress_at_bottom]  # Broms
    return [stratum.top, stratum.bottom, *(pressure * row.diameter for pressure in pressures)]
