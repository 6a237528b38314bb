"""The global search for the critical arc.

It scans grids of arcs with few slices, follows every promising hollow of the scan downhill, and
finishes the best of them with all the slices. Nothing in it is random.
"""

import math

import numpy as np

from solvers.kernel import Floats, allocating_kernel, kernel
from solvers.stability.arcs import FREE, arc, chord_between, guide_count, guided_depth, has_arcs
from solvers.stability.descent import (
    COLUMNS,
    DEPTH,
    GUIDE,
    HEAD,
    SCRATCH_ROWS,
    TOE,
    VALUE,
    compass,
    copy,
    simplex,
    sort_by_value,
)
from solvers.stability.problem import Frame, Problem, Trial
from solvers.stability.stations import Grids
from solvers.stability.trials import Search, Tried, value_of
from solvers.stage import Watch

SCAN_SLICES = 16
SCAN_DEPTHS = (0.0, 0.15, 0.33, 0.55, 0.78, 1.0)
SEEDS = 20
FINALISTS = 5
RUNNERS_UP = 3


def search_circles(
    frame: Frame,
    problem: Problem,
    grids: Grids,
    goal: int,
    watch: Watch,
    scan_slices: int = SCAN_SLICES,
) -> tuple[list[Trial], Tried]:
    """The critical arc, and after it the best of the other hollows. There may be none."""
    search, arcs = Search.begin(problem, goal, watch), np.empty((1 + RUNNERS_UP, 5))
    count = _search(search, grids.stations, grids.starts, min(problem.slices, scan_slices), arcs)
    watch.check()
    return [Trial(*row) for row in arcs[:count].tolist()], Tried.of(search, frame)


@kernel
def _store(problem: Problem, candidate: Floats, row: Floats) -> None:
    trial = arc(chord_between(problem, candidate[HEAD], candidate[TOE]), candidate[DEPTH])
    row[0], row[1], row[2], row[3], row[4] = trial


@kernel
def _is_hollow(scan: Floats, head: int, toe: int, slot: int) -> bool:
    """Whether no neighbour in a scan is lower. A guided arc's neighbours share its guide."""
    first, last = slot, slot
    if slot < len(SCAN_DEPTHS):
        first, last = max(slot - 1, 0), min(slot + 1, len(SCAN_DEPTHS) - 1)
    for i in range(max(head - 1, 0), min(head + 2, scan.shape[0])):
        for j in range(max(toe - 1, 0), min(toe + 2, scan.shape[1])):
            for other in range(first, last + 1):
                if scan[i, j, other, VALUE] < scan[head, toe, slot, VALUE]:
                    return False
    return True


@kernel
def _scan(
    search: Search, heads: Floats, toes: Floats, scan: Floats, slices: int, lowest: float
) -> float:
    """Fill scan[head, toe, slot] with candidates: one for each of SCAN_DEPTHS, then each guide.

    Returns the lowest value so far. Arcs far above it are only estimated.
    """
    problem = search.problem
    for head in range(len(heads)):
        for toe in range(len(toes)):
            chord = chord_between(problem, heads[head], toes[toe])
            for slot in range(scan.shape[2]):
                guide, depth = max(slot - len(SCAN_DEPTHS), FREE), math.nan
                if has_arcs(chord):
                    depth = (
                        SCAN_DEPTHS[slot] if guide == FREE else guided_depth(problem, chord, guide)
                    )
                candidate = scan[head, toe, slot]
                candidate[HEAD], candidate[TOE] = heads[head], toes[toe]
                candidate[DEPTH], candidate[GUIDE], candidate[VALUE] = depth, guide, math.inf
                if 0 <= depth <= 1:
                    ceiling = lowest + 0.15 * abs(lowest) + 0.05
                    candidate[VALUE] = value_of(
                        search, search.work, arc(chord, depth), slices, ceiling
                    )
                    lowest = min(lowest, candidate[VALUE])
    return lowest


@kernel
def _keep_hollows(scan: Floats, seeds: Floats) -> None:
    for head in range(scan.shape[0]):
        for toe in range(scan.shape[1]):
            for slot in range(scan.shape[2]):
                low = scan[head, toe, slot, VALUE] < seeds[len(seeds) - 1, VALUE]
                if low and _is_hollow(scan, head, toe, slot):
                    copy(scan[head, toe, slot], seeds[len(seeds) - 1])
                    sort_by_value(seeds)


@kernel
def _is_new(seeds: Floats, index: int, distance: float) -> bool:
    """Whether a seed is this far, as a share of its own span, from every better one."""
    seed = seeds[index]
    for better in range(index):
        apart = abs(seeds[better, HEAD] - seed[HEAD]) + abs(seeds[better, TOE] - seed[TOE])
        apart = apart / (seed[TOE] - seed[HEAD]) + abs(seeds[better, DEPTH] - seed[DEPTH]) / 2
        if apart < distance:
            return False
    return True


@allocating_kernel
def _search(search: Search, stations: Floats, starts: np.ndarray, few: int, arcs: Floats) -> int:
    """Fill `arcs` with the fields of Trials, the critical one first, and return their count."""
    problem = search.problem
    seeds, scratch = np.empty((SEEDS, COLUMNS)), np.empty((SCRATCH_ROWS + 2, COLUMNS))
    best, finalist = scratch[SCRATCH_ROWS], scratch[SCRATCH_ROWS + 1]
    for column in range(COLUMNS):
        best[column] = math.inf
    for index in range(SEEDS):
        copy(best, seeds[index])

    lowest = math.inf
    for at in range(0, len(starts) - 1, 2):
        heads, toes = (
            stations[starts[at] : starts[at + 1]],
            stations[starts[at + 1] : starts[at + 2]],
        )
        scan = np.empty((len(heads), len(toes), len(SCAN_DEPTHS) + guide_count(problem), COLUMNS))
        lowest = _scan(search, heads, toes, scan, few, lowest)
        _keep_hollows(scan, seeds)

    for index in range(SEEDS):
        if seeds[index, VALUE] < seeds[0, VALUE] + 0.5 * abs(seeds[0, VALUE]) + 0.3:
            simplex(search, seeds[index], scratch, 0.06, 0.004, few)
    sort_by_value(seeds)

    finished = 0
    for index in range(SEEDS):
        close = seeds[index, VALUE] < best[VALUE] + 0.04 * abs(best[VALUE]) + 0.01
        if finished < FINALISTS and close and _is_new(seeds, index, 0.03):
            copy(seeds[index], finalist)
            simplex(search, finalist, scratch, 0.03, 0.001, problem.slices)
            compass(search, finalist, scratch[0], 0.004, 0.0002, problem.slices)
            finished += finalist[VALUE] < math.inf  # It may not solve with all its slices.
            if finalist[VALUE] < best[VALUE]:
                copy(finalist, best)

    if best[VALUE] == math.inf:
        return 0
    for _ in range(1 if best[GUIDE] == FREE else 2):  # Along its guide, and then free of it.
        simplex(search, best, scratch, 0.02, 3e-4, problem.slices)
        compass(search, best, scratch[0], 0.001, 1e-5, problem.slices)
        best[GUIDE] = FREE
    _store(problem, best, arcs[0])
    count = 1
    for index in range(1, SEEDS):
        if count < len(arcs) and seeds[index, VALUE] < math.inf and _is_new(seeds, index, 0.3):
            _store(problem, seeds[index], arcs[count])
            count += 1
    return count
