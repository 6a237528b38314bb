"""The soils as the kernels read them."""

import math

import numpy as np

from models.ground.section import Soil
from solvers.ground.envelopes import curve_of, is_curved, stress_ratio
from solvers.runtime.kernel import Floats, Table
from solvers.stability.slices.problem import SOIL, Frame


def soil_table(soils: tuple[Soil, ...], frame: Frame) -> tuple[Table, Floats]:
    """A row for each layer, and the rows of their curves."""
    table = np.zeros(len(soils), SOIL)
    # With bedding there is always a row, which tells the kernels to look for curves.
    curves = [np.zeros((int(any(soil.bedding for soil in soils)), 2))]
    for row, soil in zip(table, soils, strict=True):
        row["unit_weight"] = soil.unit_weight
        row["wet_weight"] = (soil.saturated_unit_weight or soil.unit_weight) - soil.unit_weight
        row["cohesion"], row["gradient"] = soil.cohesion, soil.cohesion_gradient
        row["datum"] = math.nan if soil.cohesion_datum is None else frame.y(soil.cohesion_datum)
        row["tan_phi"] = math.tan(math.radians(soil.friction_angle))
        row["ru"] = -1.0 if soil.ru is None else soil.ru
        row["impenetrable"] = soil.impenetrable
        row["staged"] = -1.0 if soil.free_draining is None else not soil.free_draining
        row["ratio"] = stress_ratio(soil)
        if soil.strength and is_curved(soil):
            row["first_row"] = sum(map(len, curves))
            curves.append(curve_of(soil.strength))
            row["last_row"] = sum(map(len, curves)) - 1
        if bed := soil.bedding:
            row["bed_cohesion"] = bed.cohesion
            row["bed_tan_phi"] = math.tan(math.radians(bed.friction_angle))
            row["bed_dip"] = math.radians(bed.dip * frame.direction)
            row["bed_tolerance"] = math.radians(bed.tolerance)
            row["bed_transition"] = math.radians(bed.transition)
    return table, np.concatenate(curves)
