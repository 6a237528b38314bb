"""The global search for the critical arc.

It scans grids of arcs with few slices, follows every promising hollow of the scan downhill, and
finishes the best of them with all the slices. Nothing in it is random.
"""

import math
from dataclasses import dataclass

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
    Search,
    compass,
    copy,
    simplex,
    sort_by_value,
    value_of,
)
from solvers.stability.problem import Problem, Trial, Workspace
from solvers.stability.stations import Grids
from solvers.stage import Watch

SCAN_SLICES = 16
SCAN_DEPTHS = (0.0, 0.15, 0.33, 0.55, 0.78, 1.0)
SEEDS = 20
FINALISTS = 5


@dataclass(frozen=True)
class Found:
    """`lowest_unsolved` is the least estimate, with no side shear, of arcs that did not solve."""

    trial: Trial | None
    lowest_unsolved: float


def search_circles(problem: Problem, grids: Grids, goal: int, watch: Watch) -> Found:
    unsolved = np.full(1, math.inf)
    search = Search(problem, Workspace.for_problem(problem), goal, unsolved, watch.stop)
    value, trial = _search(search, grids.stations, grids.starts)
    watch.check()
    return Found(trial if value < math.inf else None, float(unsolved[0]))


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
                    candidate[VALUE] = value_of(search, arc(chord, depth), slices, ceiling)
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
def _is_finalist(seeds: Floats, index: int) -> bool:
    """Whether a seed is close to the best in value, and is not a better one over again."""
    seed = seeds[index]
    if not seed[VALUE] < seeds[0, VALUE] + 0.04 * abs(seeds[0, VALUE]) + 0.01:
        return False
    for better in range(index):
        apart = abs(seeds[better, HEAD] - seed[HEAD]) + abs(seeds[better, TOE] - seed[TOE])
        apart = apart / (seed[TOE] - seed[HEAD]) + abs(seeds[better, DEPTH] - seed[DEPTH]) / 2
        if apart < 0.03:
            return False
    return True


@allocating_kernel
def _search(search: Search, stations: Floats, starts: np.ndarray) -> tuple[float, Trial]:
    problem = search.problem
    few = min(problem.slices, SCAN_SLICES)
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
        if finished < FINALISTS and _is_finalist(seeds, index):
            finished += 1
            copy(seeds[index], finalist)
            simplex(search, finalist, scratch, 0.03, 0.001, problem.slices)
            compass(search, finalist, scratch[0], 0.004, 0.0002, problem.slices)
            if finalist[VALUE] < best[VALUE]:
                copy(finalist, best)

    if best[VALUE] == math.inf:
        return math.inf, Trial(0.0, 0.0, 0.0, 0.0, 0.0)
    for _ in range(1 if best[GUIDE] == FREE else 2):  # Along its guide, and then free of it.
        simplex(search, best, scratch, 0.02, 3e-4, problem.slices)
        compass(search, best, scratch[0], 0.001, 1e-5, problem.slices)
        best[GUIDE] = FREE
    return best[VALUE], arc(chord_between(problem, best[HEAD], best[TOE]), best[DEPTH])
