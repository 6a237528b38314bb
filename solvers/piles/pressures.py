"""The limit pressure of the soil on a pile, in kN per metre of its length."""

import math

import numpy as np

from models.structures import PileRow
from solvers.kernel import Floats
from solvers.piles.rigid_plastic import pressure_table
from solvers.site import Stratum

UNYIELDING = 1e6  # kPa: the limit pressure of an impenetrable soil that has no stated strength


def is_unyielding(stratum: Stratum) -> bool:
    soil = stratum.soil
    return soil.impenetrable and stratum.cohesion_at_bottom == 0 and soil.friction_angle == 0


def single_pile_pressures(strata: list[Stratum], row: PileRow, bearing_factor: float) -> Floats:
    """Viggiani's (1981) in clay, and Broms's where there is friction."""
    rows = []
    for part in strata:
        friction = part.soil.friction_angle
        if is_unyielding(part):
            limits = [UNYIELDING] * 2
        elif friction == 0:
            limits = [bearing_factor * su for su in (part.cohesion_at_top, part.cohesion_at_bottom)]
        else:
            passive = row.passive_factor * math.tan(math.radians(45 + friction / 2)) ** 2
            limits = [passive * part.stress_at_top, passive * part.stress_at_bottom]
        rows.append([part.top, part.bottom, *(limit * row.diameter for limit in limits)])
    return pressure_table(np.array(rows))


def squeezing_pressures(strata: list[Stratum], row: PileRow) -> Floats:
    """Ito and Matsui's (1975), for soil that squeezes between the piles. γz is taken as σ′v."""
    rows = []
    for part in strata:
        a_c, a_gamma = ito_matsui(row.spacing, row.diameter, part.soil.friction_angle)
        upper = a_c * part.cohesion_at_top + a_gamma * part.stress_at_top
        lower = a_c * part.cohesion_at_bottom + a_gamma * part.stress_at_bottom
        limits = (min(max(limit, 0.0), UNYIELDING * row.diameter) for limit in (upper, lower))
        rows.append([part.top, part.bottom, *limits])
    return pressure_table(np.array(rows))


def ito_matsui(spacing: float, diameter: float, friction_angle: float) -> tuple[float, float]:
    """The coefficients of cohesion and of vertical stress, both in m."""
    gap, phi = spacing - diameter, math.radians(friction_angle)
    if friction_angle < 0.01:
        squeeze = 3 * math.log(spacing / gap) + diameter / gap * math.tan(math.pi / 8)
        return spacing * squeeze - 2 * diameter, diameter
    tan, root = math.tan(phi), math.tan(math.pi / 4 + phi / 2)
    flow, power = root**2, root * tan + root**2 - 1
    # Both grow without bound as the gap closes; the caps only keep them from overflowing.
    r = math.exp(min(power * math.log(spacing / gap), 100))
    e = math.exp(min(diameter / gap * flow * tan * math.tan(math.pi / 8 + phi / 4), 100))
    f = (2 * tan + 2 * root + 1 / root) / power
    a_c = spacing * (r * (e - 2 * root * tan - 1) / (flow * tan) + f * (r - 1)) + 2 * gap / root
    return a_c, (spacing * r * e - gap) / flow
