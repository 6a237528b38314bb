"""Coarse grids of trial surfaces, from which a search picks its starts.

Each scan gives a table with a row for each surface that has a value. Its first columns are those of
an arc's candidate. A block has the x at which it joins and leaves its seam, in place of DEPTH and
GUIDE.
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
from solvers.stability.trials.stations import Grids, Seam
from solvers.stability.trials.values import Search, describe, value_of

JOINS, LEAVES = DEPTH, GUIDE
# START and END are the x of the mass's ends. CELL is the surface's place in its grid, as if that
# were flat. SEAM is left for the number of a block's seam.
FAMILY, MASS_DEPTH, START, END, CELL, IS_MINIMUM, SEAM, SCAN_COLUMNS = range(COLUMNS, COLUMNS + 8)

ARC_DEPTHS = (0.0, 0.15, 0.33, 0.55, 0.78, 1.0)
# The gradients of a block's head and its toe.
RAMPS = ((1.1, 0.25), (1.8, 0.6))
OUTCROP = 0.11  # m: a seam with less cover than this needs no ramp
_NO_WINDOWS = np.empty((0, 4))


@inline_kernel
def _record(search: Search, row: Floats, trial: Trial, points: Floats, cell: int) -> None:
    row[FAMILY], row[MASS_DEPTH], row[START] = describe(search, trial, points)
    row[END], row[CELL] = trial.end, cell


@inline_kernel
def _is_minimum(values: Floats, head: int, toe: int, slot: int) -> bool:
    """Whether no neighbour in a grid is lower. A guided arc's neighbours share its guide."""
    first, last = slot, slot
    if slot < len(ARC_DEPTHS):
        first, last = max(slot - 1, 0), min(slot + 1, len(ARC_DEPTHS) - 1, values.shape[2] - 1)
    for i in range(max(head - 1, 0), min(head + 2, values.shape[0])):
        for j in range(max(toe - 1, 0), min(toe + 2, values.shape[1])):
            for other in range(first, last + 1):
                if values[i, j, other] < values[head, toe, slot]:
                    return False
    return True


@inner_kernel
def _mark_minima(values: Floats, table: Floats) -> None:
    _, toes, slots = values.shape
    for at in range(len(table)):
        cell = int(table[at, CELL])
        chord = int((cell + 0.5) / slots)  # Whole numbers take far longer to divide.
        head = int((chord + 0.5) / toes)
        table[at, IS_MINIMUM] = _is_minimum(values, head, chord - head * toes, cell - chord * slots)


@merged_kernel
def _scan_grid(
    search: Search,
    heads: Floats,
    toes: Floats,
    values: Floats,
    table: Floats,
    slices: int,
    lowest: float,
) -> tuple[int, float]:
    """Fill values[head, toe, slot] from arcs: one for each of ARC_DEPTHS, then for each guide.

    Returns the count of rows, and the lowest value so far. Arcs far above it are only estimated.
    """
    problem, count, slots = search.problem, 0, values.shape[2]
    for head in range(len(heads)):
        for toe in range(len(toes)):
            chord = chord_between(problem, heads[head], toes[toe])
            for slot in range(slots if has_arcs(chord) else 0):
                guide = max(slot - len(ARC_DEPTHS), FREE)
                depth = ARC_DEPTHS[slot] if guide == FREE else guided_depth(problem, chord, guide)
                if not 0 <= depth <= 1:
                    continue
                trial, ceiling = arc(chord, depth), lowest + 0.15 * abs(lowest) + 0.05
                value = value_of(search, trial, search.points, slices, ceiling, math.inf)
                if value < math.inf:
                    row = table[count]
                    row[HEAD], row[TOE], row[DEPTH] = heads[head], toes[toe], depth
                    row[GUIDE], row[VALUE], values[head, toe, slot] = guide, value, value
                    cell = (head * len(toes) + toe) * slots + slot
                    _record(search, row, trial, search.points, cell)
                    count, lowest = count + 1, min(lowest, value)
    _mark_minima(values, table[:count])
    return count, lowest


def scan_arcs(search: Search, grids: Grids, slices: int, only_shallowest: bool = False) -> Floats:
    slots = 1 if only_shallowest else len(ARC_DEPTHS) + guide_count(search.problem)
    counts = np.diff(grids.starts)
    values = np.full(counts[::2] @ counts[1::2] * slots, math.inf)
    table = np.empty((len(values), SCAN_COLUMNS))
    return table[: _scan_grids(search, grids.stations, grids.starts, slots, values, table, slices)]


@kernel
def _scan_grids(
    search: Search,
    stations: Floats,
    starts: np.ndarray,
    slots: int,
    values: Floats,
    table: Floats,
    slices: int,
) -> int:
    lowest, first, count = math.inf, 0, 0
    for at in range(0, len(starts) - 1, 2):
        heads = stations[starts[at] : starts[at + 1]]
        toes = stations[starts[at + 1] : starts[at + 2]]
        cells = len(heads) * len(toes) * slots
        own = values[first : first + cells].reshape((len(heads), len(toes), slots))
        rows, lowest = _scan_grid(search, heads, toes, own, table[count:], slices, lowest)
        first, count = first + cells, count + rows
    return count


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


def scan_blocks(search: Search, seam: Seam, slices: int) -> Floats:
    """Blocks that ramp down from the ground to a seam, follow it, and ramp up again."""
    values = np.full((len(seam.heads), len(seam.toes), len(RAMPS)), math.inf)
    table, shape = np.empty((values.size, SCAN_COLUMNS)), np.empty((len(seam.line) + 4, 2))
    leaves = np.empty_like(seam.toes)
    return table[: _scan_blocks(search, *seam, values, table, shape, leaves, _NO_WINDOWS, slices)]


@kernel
def _scan_blocks(
    search: Search,
    seam: Floats,
    heads: Floats,
    toes: Floats,
    values: Floats,
    table: Floats,
    shape: Floats,
    leaves: Floats,
    windows: Floats,
    slices: int,
) -> int:
    problem, count = search.problem, 0
    for slot, (steep, gentle) in enumerate(RAMPS):
        for toe in range(len(toes)):
            end, low = ground_point(problem.ground, toes[toe])
            leaves[toe] = _ramp_foot(seam, end, low, -gentle)
        for head in range(len(heads)):
            start, high = ground_point(problem.ground, heads[head])
            joins = _ramp_foot(seam, start, high, steep)
            for toe in range(len(toes)):
                if not joins < leaves[toe]:
                    continue
                (end, low), row = ground_point(problem.ground, toes[toe]), table[count]
                if low >= high:
                    continue
                row[HEAD], row[TOE] = heads[head], toes[toe]
                row[JOINS], row[LEAVES] = joins, leaves[toe]
                vertices = block_shape(problem, seam, row, shape)
                row[VALUE] = evaluate(search, shape[:vertices], windows, slices, math.inf)
                if row[VALUE] < math.inf:
                    trial, values[head, toe, slot] = Trial(start, end, 0.0, 0.0, 0.0), row[VALUE]
                    cell = (head * len(toes) + toe) * len(RAMPS) + slot
                    _record(search, row, trial, search.points[:vertices], cell)
                    count += 1
    _mark_minima(values, table[:count])
    return count
