"""The p-y curve of each soil, and the values that are suggested where none is given."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from models.ground.section import Soil, level_at
from models.structures.pile_row import PileRow
from solvers.ground.model import GroundModel, Stratum
from solvers.runtime.kernel import Floats, Table

STRAIGHT_START = 0.001  # of y50: Matlock's curve would otherwise begin infinitely stiff
ROCK_STRAIN = 0.0005  # Reese's k_rm
ROCK_MODULUS_RATIO = 200  # the modulus over the strength, where no modulus is given
LEAST_ROCK_STRENGTH = 1000.0  # kPa, of an impenetrable soil that is given none
_STRAINS = ((24, 0.02), (48, 0.01), (96, 0.007), (192, 0.005), (math.inf, 0.004))
_DENSITIES = (30, 33, 38)  # φ of loose, medium and dense sand
_MODULI = {True: (5400, 16300, 33900), False: (6800, 24400, 61000)}  # by whether it is wet


def p_multiplier(row: PileRow) -> float:
    """As typed, or Reese and Van Impe's 0.64 (s/d)^0.34 for piles side by side."""
    return row.p_multiplier or min(0.64 * (row.spacing / row.diameter) ** 0.34, 1.0)


def strain_50(soil: Soil, cohesion: float) -> float:
    return soil.strain_50 or next(strain for limit, strain in _STRAINS if cohesion < limit)


def subgrade_modulus(soil: Soil, is_wet: bool) -> float:
    """In kN/m³."""
    suggested = float(np.interp(soil.friction_angle, _DENSITIES, _MODULI[is_wet]))
    return soil.subgrade_modulus or suggested


def rock_strength(soil: Soil) -> float | None:
    """The unconfined strength in kPa, of a soil that is taken as rock."""
    if soil.rock_strength is not None or not soil.impenetrable:
        return soil.rock_strength
    implied = 2 * soil.cohesion * math.tan(math.radians(45 + soil.friction_angle / 2))
    return max(implied, LEAST_ROCK_STRENGTH)


def is_wet(ground: GroundModel, x: float, stratum: Stratum) -> bool:
    soil, section = stratum.soil, ground.section
    level = level_at(section.ground, x) - (stratum.top + stratum.bottom) / 2
    if soil.ru is not None:
        return soil.ru > 0
    return any(
        table.acts_in(soil)
        and table.points[0][0] <= x <= table.points[-1][0]
        and level_at(table.points, x) > level
        for table in section.water_tables
    )


def sand_coefficients(friction_angle: float) -> tuple[float, float, float]:
    """API's C1, C2 and C3."""
    phi = math.radians(friction_angle)
    beta, at_rest = math.pi / 4 + phi / 2, 0.4
    active, wedge = math.tan(math.pi / 4 - phi / 2) ** 2, math.tan(beta - phi)
    tan_phi, tan_alpha, tan_beta = math.tan(phi), math.tan(phi / 2), math.tan(beta)
    sides = tan_phi * math.sin(beta) / (math.cos(phi / 2) * wedge)
    sides += tan_beta * (tan_phi * math.sin(beta) - tan_alpha)
    return (
        tan_beta**2 * tan_alpha / wedge + at_rest * sides,
        tan_beta / wedge - active,
        active * (tan_beta**8 - 1) + at_rest * tan_phi * tan_beta**4,
    )


def fill_springs(
    nodes: Table, ground: GroundModel, row: PileRow, strata: Sequence[Stratum]
) -> None:
    """Give each node the curve of the soil at its depth, times the row's multiplier."""
    rock_top = None
    for stratum in strata:
        own = nodes[slice(*np.searchsorted(nodes["z"], (stratum.top, stratum.bottom)))]
        if (strength := rock_strength(stratum.soil)) is None:
            rock_top = None
            _fill_soil(own, row.diameter, stratum, is_wet(ground, row.x, stratum))
        else:
            rock_top = stratum.top if rock_top is None else rock_top
            _fill_rock(own, row.diameter, replace(stratum, top=rock_top), strength)
    for name in ("limit", "stiffness", "sand_limit", "sand_stiffness"):
        nodes[name] *= p_multiplier(row)


def _fill_soil(nodes: Table, diameter: float, stratum: Stratum, wet: bool) -> None:
    """API's sand for the friction, plus Matlock's (1970) clay for the cohesion.

    Matlock's term for the soil's weight counts only as far as the sand's limit does not give it.
    So the curve is the sand's with no cohesion, and the clay's with no friction.
    """
    z, soil = nodes["z"], stratum.soil
    share = (z - stratum.top) / (stratum.bottom - stratum.top)

    def between(top: float, bottom: float) -> Floats:
        return top + share * (bottom - top)

    stress = between(stratum.stress_at_top, stratum.stress_at_bottom)
    cohesion = between(stratum.cohesion_at_top, stratum.cohesion_at_bottom)
    if soil.friction_angle > 0:
        c1, c2, c3 = sand_coefficients(soil.friction_angle)
        limit = stress * np.minimum(c1 * z + c2 * diameter, c3 * diameter)
        nodes["sand_limit"] = np.maximum(3 - 0.8 * z / diameter, 0.9) * limit
        nodes["sand_stiffness"] = subgrade_modulus(soil, wet) * z
        stress = np.maximum(stress - limit / diameter, 0)
    wedge = 3 * cohesion + stress + 0.5 * cohesion * z / diameter
    mean = (stratum.cohesion_at_top + stratum.cohesion_at_bottom) / 2
    nodes["limit"], nodes["power"] = diameter * np.minimum(wedge, 9 * cohesion), 1 / 3
    nodes["y50"] = 2.5 * strain_50(soil, mean) * diameter
    nodes["stiffness"] = nodes["limit"] / (2 * nodes["y50"]) * STRAIGHT_START ** (-2 / 3)


def _fill_rock(nodes: Table, diameter: float, stratum: Stratum, strength: float) -> None:
    """Reese's (1997) weak rock, by the depth below the top of the rock."""
    soil, depth = stratum.soil, np.minimum((nodes["z"] - stratum.top) / diameter, 3)
    nodes["limit"] = (1 - 2 / 3 * soil.rqd) * strength * diameter * (1 + 1.4 * depth)
    nodes["y50"], nodes["power"] = ROCK_STRAIN * diameter, 1 / 4
    modulus = soil.rock_modulus or ROCK_MODULUS_RATIO * strength
    nodes["stiffness"] = (100 + 400 * depth / 3) * modulus
