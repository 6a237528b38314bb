"""Coarse grids of trial surfaces, from which a search picks its starts.

Each scan gives a table with a row for each surface. Its first columns are those of an arc's
candidate. A block has the x at which it joins and leaves its seam, in place of DEPTH and GUIDE.
"""

import math

import numpy as np

from solvers.runtime.kernel import (
    Floats,
    brief_kernel,
    inline_kernel,
    inner_kernel,
    kernel,
    merged_kernel,
)
from solvers.stability.slices.problem import Problem, Trial
from solvers.stability.slices.surface import segment_holding
from solvers.stability.trials.arc_descent import COLUMNS, DEPTH, GUIDE, HEAD, TOE, VALUE
from solvers.stability.trials.arcs import (
    FREE,
    arc,
    chord_between,
    ground_point,
    guide_count,
    guided_depth,
    has_arcs,
)
from solvers.stability.trials.polylines import evaluate
from solvers.stability.trials.values import Search, describe, value_of

JOINS, LEAVES = DEPTH, GUIDE
# START and END are the x of the mass's ends. SEAM is left for the number of a block's seam.
FAMILY, MASS_DEPTH, START, END, IS_MINIMUM, SEAM, SCAN_COLUMNS = range(COLUMNS, COLUMNS + 7)

ARC_DEPTHS = (0.0, 0.15, 0.33, 0.55, 0.78, 1.0)
# The gradients of a block's head and its toe.
RAMPS = ((1.1, 0.25), (1.8, 0.6))
OUTCROP = 0.11  # m: a seam with less cover than this needs no ramp
_NO_WINDOWS = np.empty((0, 4))


@inline_kernel
def _record(search: Search, row: Floats, trial: Trial, points: Floats) -> None:
    if row[VALUE] < math.inf:
        row[FAMILY], row[MASS_DEPTH], row[START] = describe(search, trial, points)
        row[END] = trial.end


@inline_kernel
def _is_minimum(scan: Floats, head: int, toe: int, slot: int) -> bool:
    """Whether no neighbour in a scan is lower. A guided arc's neighbours share its guide."""
    first, last = slot, slot
    if slot < len(ARC_DEPTHS):
        first, last = max(slot - 1, 0), min(slot + 1, len(ARC_DEPTHS) - 1, scan.shape[2] - 1)
    for i in range(max(head - 1, 0), min(head + 2, scan.shape[0])):
        for j in range(max(toe - 1, 0), min(toe + 2, scan.shape[1])):
            for other in range(first, last + 1):
                if scan[i, j, other, VALUE] < scan[head, toe, slot, VALUE]:
                    return False
    return True


@inner_kernel
def _mark_minima(scan: Floats) -> None:
    for head in range(scan.shape[0]):
        for toe in range(scan.shape[1]):
            for slot in range(scan.shape[2]):
                row = scan[head, toe, slot]
                row[IS_MINIMUM] = row[VALUE] < math.inf and _is_minimum(scan, head, toe, slot)


@merged_kernel
def _scan_grid(
    search: Search, heads: Floats, toes: Floats, scan: Floats, slices: int, lowest: float
) -> float:
    """Fill scan[head, toe, slot] with arcs: one for each of ARC_DEPTHS, then for each guide.

    Returns the lowest value so far. Arcs far above it are only estimated.
    """
    problem = search.problem
    for head in range(len(heads)):
        for toe in range(len(toes)):
            chord = chord_between(problem, heads[head], toes[toe])
            for slot in range(scan.shape[2]):
                guide, depth = max(slot - len(ARC_DEPTHS), FREE), math.nan
                if has_arcs(chord):
                    depth = (
                        ARC_DEPTHS[slot] if guide == FREE else guided_depth(problem, chord, guide)
                    )
                row = scan[head, toe, slot]
                row[HEAD], row[TOE] = heads[head], toes[toe]
                row[DEPTH], row[GUIDE], row[VALUE] = depth, guide, math.inf
                if 0 <= depth <= 1:
                    trial, ceiling = arc(chord, depth), lowest + 0.15 * abs(lowest) + 0.05
                    row[VALUE] = value_of(search, trial, search.points, slices, ceiling, math.inf)
                    _record(search, row, trial, search.points)
                    lowest = min(lowest, row[VALUE])
    _mark_minima(scan)
    return lowest


def scan_arcs(search: Search, stations: Floats, starts: np.ndarray, slices: int) -> Floats:
    """`starts` cuts the stations into the heads and the toes of each grid."""
    slots, counts = len(ARC_DEPTHS) + guide_count(search.problem), np.diff(starts)
    table = np.empty((counts[::2] @ counts[1::2] * slots, SCAN_COLUMNS))
    _scan_grids(search, stations, starts, slots, table, slices)
    return table


@kernel
def _scan_grids(
    search: Search, stations: Floats, starts: np.ndarray, slots: int, table: Floats, slices: int
) -> None:
    lowest, first = math.inf, 0
    for at in range(0, len(starts) - 1, 2):
        heads = stations[starts[at] : starts[at + 1]]
        toes = stations[starts[at + 1] : starts[at + 2]]
        count = len(heads) * len(toes) * slots
        scan = table[first : first + count].reshape((len(heads), len(toes), slots, SCAN_COLUMNS))
        lowest = _scan_grid(search, heads, toes, scan, slices, lowest)
        first += count


@inline_kernel
def _seam_level(seam: Floats, x: float) -> float:
    at = segment_holding(seam, 0, x)
    share = (x - seam[at, 0]) / (seam[at + 1, 0] - seam[at, 0])
    return seam[at, 1] + share * (seam[at + 1, 1] - seam[at, 1])


@inner_kernel
def _ramp_foot(seam: Floats, x: float, y: float, fall: float) -> float:
    """The x at which a ramp down from a point of the ground meets a seam; NaN if it never does.

    The ramp falls this much for each metre of x, so a negative `fall` goes back from a toe.
    """
    direction, gradient = 1 if fall > 0 else -1, abs(fall)
    at = segment_holding(seam, 0, x) + (1 if direction > 0 else 0)
    before = min(max(x, seam[0, 0]), seam[len(seam) - 1, 0])
    if (before - x) * direction < -OUTCROP:
        return math.nan
    cover = y - abs(before - x) * gradient - _seam_level(seam, before)
    if cover < OUTCROP:
        return before if abs(before - x) > OUTCROP else x
    while 0 <= at < len(seam):
        following = y - abs(seam[at, 0] - x) * gradient - seam[at, 1]
        if following <= 0:
            return before + (seam[at, 0] - before) * cover / (cover - following)
        before, cover, at = seam[at, 0], following, at + direction
    return math.nan


@brief_kernel
def block_shape(problem: Problem, seam: Floats, row: Floats, shape: Floats) -> int:
    """Write out the polyline of a block's row, and return the count of its vertices."""
    start = ground_point(problem.ground, row[HEAD])[0]
    end = ground_point(problem.ground, row[TOE])[0]
    shape[0, 0], shape[0, 1], count, margin = row[HEAD], 0.0, 1, 0.01 * (end - start)
    for at in range(-1, len(seam) + 1):
        x = row[JOINS] if at < 0 else row[LEAVES] if at == len(seam) else seam[at, 0]
        is_foot = at < 0 or at == len(seam)
        if start < x < end and (is_foot or row[JOINS] + margin < x < row[LEAVES] - margin):
            shape[count, 0], shape[count, 1] = x, _seam_level(seam, x)
            count += 1
    shape[count, 0], shape[count, 1] = row[TOE], 0.0
    return count + 1


def scan_blocks(search: Search, seam: Floats, heads: Floats, toes: Floats, slices: int) -> Floats:
    """Blocks that ramp down from the ground to a seam, follow it, and ramp up again."""
    scan = np.empty((len(heads), len(toes), len(RAMPS), SCAN_COLUMNS))
    _scan_blocks(search, seam, heads, toes, scan, np.empty((len(seam) + 4, 2)), _NO_WINDOWS, slices)
    return scan.reshape(-1, SCAN_COLUMNS)


@kernel
def _scan_blocks(
    search: Search,
    seam: Floats,
    heads: Floats,
    toes: Floats,
    scan: Floats,
    shape: Floats,
    windows: Floats,
    slices: int,
) -> None:
    problem = search.problem
    for slot, (steep, gentle) in enumerate(RAMPS):
        for head in range(len(heads)):
            start, high = ground_point(problem.ground, heads[head])
            joins = _ramp_foot(seam, start, high, steep)
            for toe in range(len(toes)):
                end, low = ground_point(problem.ground, toes[toe])
                row, leaves = scan[head, toe, slot], _ramp_foot(seam, end, low, -gentle)
                row[HEAD], row[TOE], row[JOINS], row[LEAVES] = heads[head], toes[toe], joins, leaves
                row[VALUE] = math.inf
                if joins < leaves and low < high:
                    vertices = block_shape(problem, seam, row, shape)
                    row[VALUE] = evaluate(search, shape[:vertices], windows, slices, math.inf)
                    trial = Trial(start, end, 0.0, 0.0, 0.0)
                    _record(search, row, trial, search.points[:vertices])
    _mark_minima(scan)
