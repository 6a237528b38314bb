"""The limit pressure of the soil on a pile, in kN per metre of its length."""

import math
from collections.abc import Sequence

import numpy as np

from models.structures.pile_row import PileRow
from solvers.ground.model import Stratum
from solvers.piles.rigid_plastic import force_down_to, pressure_table
from solvers.runtime.kernel import Floats

UNYIELDING = 1e6  # kPa: the limit pressure of an impenetrable soil that has no stated strength
# Hansen's pressure is curved in depth, most of all near the ground. It is taken as straight between
# depths z at which z + d grows by this ratio, which keeps a pile's shear within about 0.1%.
DEPTH_RATIO = 1.05


def is_unyielding(stratum: Stratum) -> bool:
    soil = stratum.soil
    return soil.impenetrable and stratum.cohesion_at_bottom == 0 and soil.friction_angle == 0


def single_pile_pressures(strata: Sequence[Stratum], row: PileRow) -> tuple[Floats, Floats]:
    """The tables for soil above the slip surface and for soil below it, under the row's law."""
    law = _hansen if row.limit_pressure == "hansen" else _broms
    depths, friction, cohesion = np.concatenate([law(part, row) for part in strata], axis=1)
    above, below = (
        pressure_table(np.hstack([depths, (friction + factor * cohesion) * row.diameter]))
        for factor in (row.bearing_factor_above, row.bearing_factor_below)
    )
    return above, below


def _broms(part: Stratum, row: PileRow) -> Floats:
    """Viggiani's (1981) pressure in clay, and Broms's where there is friction.

    A law gives three arrays, each with the top and the bottom of every piece of the stratum: the
    depth, the pressure from friction, and the cohesion that a bearing factor multiplies.
    """
    friction, cohesion = [0.0, 0.0], [0.0, 0.0]
    if is_unyielding(part):
        friction = [UNYIELDING, UNYIELDING]
    elif part.soil.friction_angle == 0:
        cohesion = [part.cohesion_at_top, part.cohesion_at_bottom]
    else:
        passive = row.passive_factor * _passive_coefficient(part.soil.friction_angle)
        friction = [passive * part.stress_at_top, passive * part.stress_at_bottom]
    return np.array([[[part.top, part.bottom]], [friction], [cohesion]])


def _hansen(part: Stratum, row: PileRow) -> Floats:
    """Kq σ′v + k c, where Kq is the lesser of Brinch Hansen's and Broms's. See `_broms`."""
    angle, ends = part.soil.friction_angle, (part.top, part.bottom)
    if angle == 0:
        return _broms(part, row)
    count = math.log1p(part.bottom / row.diameter) / math.log(DEPTH_RATIO)
    cuts = row.diameter * (DEPTH_RATIO ** np.arange(count) - 1)
    cuts = cuts[(cuts > part.top + 1e-6) & (cuts < part.bottom - 1e-6)]
    depths = np.column_stack([np.append(part.top, cuts), np.append(cuts, part.bottom)])
    stress = np.interp(depths, ends, (part.stress_at_top, part.stress_at_bottom))
    cohesion = np.interp(depths, ends, (part.cohesion_at_top, part.cohesion_at_bottom))
    most = row.passive_factor * _passive_coefficient(angle)
    coefficient = np.minimum(hansen_coefficient(angle, depths / row.diameter), most)
    return np.array([depths, coefficient * stress, cohesion])


def hansen_coefficient(friction_angle: float, diameters: Floats) -> Floats:
    """Brinch Hansen's (1961) Kq = (Kq0 + Kq∞ a z/D) / (1 + a z/D), at each z/D."""
    if friction_angle < 1e-6:  # Kq is under 1e-6 here, and its terms are lost in rounding.
        return np.zeros_like(diameters)
    phi = math.radians(friction_angle)
    tan, at_rest, root = math.tan(phi), 1 - math.sin(phi), math.tan(math.pi / 4 + phi / 2)
    front = math.exp((math.pi / 2 + phi) * tan) * root
    back = math.exp(-(math.pi / 2 - phi) * tan) / root
    shallow = math.cos(phi) * (front - back)
    deep = at_rest * (math.exp(math.pi * tan) * root**2 - 1) * (1.58 + 4.09 * tan**4)
    rate = shallow / (deep - shallow) * at_rest * math.sin(phi) / math.sin(math.pi / 4 + phi / 2)
    return (shallow + deep * rate * diameters) / (1 + rate * diameters)


def _passive_coefficient(friction_angle: float) -> float:
    return math.tan(math.radians(45 + friction_angle / 2)) ** 2


def wall_pressures(strata: Sequence[Stratum]) -> Floats:
    """Rankine's passive pressure under level ground, on one metre of a solid wall."""
    rows = []
    for part in strata:
        passive = _passive_coefficient(part.soil.friction_angle)
        upper = passive * part.stress_at_top + 2 * math.sqrt(passive) * part.cohesion_at_top
        lower = passive * part.stress_at_bottom + 2 * math.sqrt(passive) * part.cohesion_at_bottom
        limits = (UNYIELDING, UNYIELDING) if is_unyielding(part) else (upper, lower)
        rows.append([part.top, part.bottom, *limits])
    return pressure_table(np.array(rows))


def squeezing_pressures(strata: Sequence[Stratum], row: PileRow) -> Floats:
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
    """Ac and Aγ of Ito and Matsui's (1975) p = Ac c + Aγ σ′v, both in m."""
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


def force_between(table: Floats, top: float, bottom: float) -> float:
    """Of the limit pressure between two depths, in kN."""
    return float(np.diff(force_down_to(table, np.array([top, bottom])))[0])
