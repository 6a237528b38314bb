"""How far a footing's mechanism may reach, and the widths and weights that it is tried with."""

import math
from dataclasses import dataclass

from models.structures.footing import Footing
from solvers.bearing.cells import Ground
from solvers.bearing.factors import (
    LEAST_SHARE,
    exact_over_fan,
    level_capacity,
    prandtl_length,
    shape_factor,
)
from solvers.ground.model import GroundModel, Stratum
from solvers.runtime.cache import cached
from solvers.runtime.kernel import Table, kernel

# In widths of the footing:
LEAST_REACH = 4.0
MOST_DROP = 2.0  # of the exit below the footing's edge
DEEPEST_LAYER = 6.0  # a weak layer that lies deeper does not lengthen the reach


@dataclass(frozen=True)
class Extent:
    """The exit is within `reach` of the footing's edge, and at most `drop` below it, in m.

    Each of the `variants` is a share of the footing's width and a share of the soil's weight.
    """

    reach: float
    drop: float
    variants: tuple[tuple[float, float], ...]


@cached(keep=8)
def extent_of(ground_model: GroundModel, footing: Footing) -> Extent:
    width = footing.width
    strata = ground_model.column(footing.x, DEEPEST_LAYER * width)
    shallow = [s for s in strata if s.top < width and not s.soil.impenetrable]
    steepest = max((s.soil.friction_angle for s in shallow), default=0.0)
    reach = width * max(LEAST_REACH, 1.5 * prandtl_length(steepest))
    reach += 3 * _depth_of_weak_layer(strata, width)

    half = width / 2
    phi = sum(s.soil.friction_angle * max(min(s.bottom, half) - s.top, 0) for s in shallow) / half
    light = max(exact_over_fan(phi), LEAST_SHARE)
    # Less than half the width fails only where the surface has next to no cohesion.
    top = strata[0]
    cohesive = 30 * top.cohesion_at_top
    cohesive /= cohesive + _rise(top, width) + 1e-12
    narrow = exact_over_fan(top.soil.friction_angle)
    narrow += cohesive * max(LEAST_SHARE - narrow, 0.0)

    short = min((footing.length or width) / width, 1.0)
    shape = shape_factor(width, footing.length)
    variants = [(1.0, 1.0), (short * narrow, shape)]
    if any(soil.friction_angle for soil in ground_model.soils):
        variants.insert(0, (1.0, short * shape * light))
    return Extent(reach, MOST_DROP * width, tuple(variants))


def _rise(stratum: Stratum, width: float) -> float:
    """The gain in strength over a depth of one width, (γ′ tan φ + k) B."""
    tan_phi = math.tan(math.radians(stratum.soil.friction_angle))
    gain = (stratum.stress_at_bottom - stratum.stress_at_top) * tan_phi
    gain += stratum.cohesion_at_bottom - stratum.cohesion_at_top
    return max(gain, 0.0) * width / (stratum.bottom - stratum.top)


def _depth_of_weak_layer(strata: list[Stratum], width: float) -> float:
    """The depth of the lowest layer that the footing might punch into.

    The pressure is spread over only B + z/2, so as to miss none.
    """
    depth = strongest = 0.0
    for stratum in strata:
        if stratum.soil.impenetrable:
            break
        phi, stress = stratum.soil.friction_angle, stratum.stress_at_top
        own = level_capacity(stratum.cohesion_at_top, phi, stress, _rise(stratum, width)) - stress
        if own * (1 + stratum.top / width / 2) < strongest:
            depth = stratum.top
        strongest = max(strongest, own)
    return depth


def distance_to(ground: Ground, x: float, side: int) -> float:
    """The distance along the ground to a footing's right (1) or left (−1) edge.

    At a vertical face, the edge is at the end of it that is under the footing.
    """
    strip = int(ground.edges.searchsorted(x - side * 1e-6)) - 1
    left, right = ground.edges[strip : strip + 2].tolist()
    start, end = ground.vertices["along"][3 * strip : 3 * strip + 2].tolist()
    return float(start + (end - start) * min(max((x - left) / (right - left), 0.0), 1.0))


@kernel
def exit_limit(vertices: Table, front: float, reach: float, drop: float) -> float:
    """The distance along the ground from the front edge at which either limit is first met."""
    floor = math.nan
    for index in range(1, len(vertices)):
        before, after = vertices[index - 1], vertices[index]
        if after.along <= front:
            continue
        gradient = (after.y - before.y) / max(after.along - before.along, 1e-300)
        if math.isnan(floor):
            floor = before.y + gradient * (front - before.along) - drop
        if after.y < floor:
            return min(before.along + (floor - before.y) / gradient - front, reach)
    return reach
