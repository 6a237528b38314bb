"""The level of a slip surface, and the depth of the mass above it."""

import math

from solvers.runtime.kernel import Floats, Table, brief_kernel, inline_kernel
from solvers.runtime.vector_table import group
from solvers.runtime.vectors import LANES, count_of, most_of, vector
from solvers.stability.slices.problem import Trial

TOUCHING = 1e-7  # m: two levels or two breaks this close are the same
GRAZING = 1e-3  # m: a surface this close to the boundary of two soils runs along it


@inline_kernel
def segment_holding(points: Floats, column: int, value: float) -> int:
    """The segment of a line that holds a value of one of its rising columns."""
    low, high = 0, len(points) - 1
    while high - low > 1:
        middle = (low + high) // 2
        if points[middle, column] <= value:
            low = middle
        else:
            high = middle
    return low


@inline_kernel
def strip_holding(strips: Table, x: float) -> int:
    """The first strip that reaches x, or else the last one."""
    low, high = 0, len(strips) - 1
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if strips[middle].right < x else (low, middle)
    return low


@inline_kernel
def arc_level(trial: Trial, x: float) -> float:
    return trial.yc - math.sqrt(max(trial.radius**2 - (x - trial.xc) ** 2, 0.0))


@inline_kernel
def segment_level(points: Floats, at: int, x: float) -> float:
    share = (x - points[at, 0]) / (points[at + 1, 0] - points[at, 0])
    return points[at, 1] + share * (points[at + 1, 1] - points[at, 1])


@inline_kernel
def surface_level(trial: Trial, points: Floats, x: float) -> float:
    if trial.radius > 0:
        return arc_level(trial, x)
    return segment_level(points, segment_holding(points, 0, x), x)


@inline_kernel
def slice_at(slices: Table, count: int, x: float) -> int:
    """The first slice that reaches x, or else the last one."""
    before = 0
    for first in range(0, count, LANES):
        s = group(slices, first)
        before += count_of(s.x + s.width / 2 < x)
    return min(before, count - 1)


@inline_kernel
def mass_depth(slices: Table, count: int) -> float:
    """The greatest depth of the mass, measured vertically."""
    deepest = vector(0.0)
    for first in range(0, count, LANES):
        deepest = max(deepest, group(slices, first).depth)
    return most_of(deepest)


@brief_kernel
def slip_depth(rows: Table, index: int, trial: Trial, points: Floats) -> float:
    """The depth of the surface at a pile row, or 0 where the row is outside the mass."""
    row = rows[index]
    if not trial.start + TOUCHING < row.x < trial.end + TOUCHING:
        return 0.0
    depth = row.head - surface_level(trial, points, row.x)
    # At the mass's very end, a row counts only if it stands in a vertical face.
    return depth if depth > (GRAZING if row.x > trial.end - TOUCHING else 0.0) else 0.0
