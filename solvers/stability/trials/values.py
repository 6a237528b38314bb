"""The value that a search gives to a trial surface, and its record of those that it tried."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solvers.runtime.kernel import Floats, Table, inline_kernel, inner_kernel
from solvers.runtime.references import ByReference
from solvers.runtime.vector_table import group
from solvers.runtime.vectors import (
    LANES,
    most_of,
    vector,
    where,
)
from solvers.stability.methods.solve import solve
from solvers.stability.slices.bars import bar_family
from solvers.stability.slices.problem import (
    BEARING_FAILURE,
    COST,
    ESTIMATED,
    FALSE_ROOT,
    GAP,
    IMPENETRABLE,
    NOT_DRIVEN,
    PSI,
    SCALE,
    SMALL_M_ALPHA,
    SOLVED,
    SPLITS_FOOTING,
    STATUSES,
    TO_BEAT,
    UNCONVERGED,
    UNDER_A_HEAD,
    WITHIN_CRACK,
    Frame,
    K,
    Problem,
    Trial,
    Workspace,
)
from solvers.stability.slices.surface import GRAZING, mass_depth, slip_depth

REASONS = {
    ESTIMATED: "no sound solution",
    SMALL_M_ALPHA: "m-alpha below 0.2",
    FALSE_ROOT: "unreal forces between the slices",
    UNCONVERGED: "no convergence",
    NOT_DRIVEN: "nothing drives it",
    IMPENETRABLE: "enters impenetrable soil",
    WITHIN_CRACK: "no deeper than the tension crack",
    SPLITS_FOOTING: "carries only part of a footing",
    BEARING_FAILURE: "a footing's bearing failure",
    UNDER_A_HEAD: "a bearing failure under the head of a bar",
}
# In the tally, after the count of each status: the rows in the log, and the last trial's slices.
LOGGED, LAST_COUNT = STATUSES, STATUSES + 1
LOG_ROWS = 20_000

ESTIMATE_MARGIN = 0.002  # of FS, or of g
DEPTH_COST = 0.7  # g, times the square of ln(depth ÷ the depth that is sought)
# A displacement grows about e times for this fall in ky, in g. So a settlement is largest where
# ky − SETTLEMENT_GAIN × ln(sin α) is least, with α that of the surface under the footing.
SETTLEMENT_GAIN = 0.05
STEEP_SCARP = math.sin(math.radians(65))  # a steeper one gains nothing more


class Objective(NamedTuple):
    """What a search seeks besides a low value: a `depth`, or a footing's largest settlement.

    The footing stands from `left` to `right`. Zeros ask for neither.
    """

    depth: float = 0.0
    left: float = 0.0
    right: float = 0.0


@dataclass(frozen=True, eq=False)
class Search(ByReference):
    """`log` takes the value and the Trial of each solved arc, for as long as it has room.

    `landmarks` are the x that divide the surfaces' heads, and their toes, into families.
    `points` has room for the vertices of a polyline.
    """

    problem: Problem
    goal: int
    objective: Objective
    landmarks: tuple[Floats, Floats]
    stop: np.ndarray
    work: Workspace
    points: Floats
    tally: Floats
    log: Floats


@inner_kernel
def _cost(objective: Objective, slices: Table, count: int) -> float:
    """What an objective adds to a surface's value."""
    if objective.depth > 0:
        return DEPTH_COST * math.log(mass_depth(slices, count) / objective.depth) ** 2
    falls = vector(-math.inf)
    for first in range(0, count, LANES):
        s = group(slices, first)
        is_under = (s.x + s.width / 2 > objective.left + GRAZING) & (s.length > 0)
        is_under &= s.x - s.width / 2 < objective.right - GRAZING
        falls = where(is_under, max(falls, s.sin), falls)
    fall = most_of(falls)
    if fall == -math.inf:
        return math.inf
    return -SETTLEMENT_GAIN * math.log(min(max(fall, 0.02), STEEP_SCARP))


@inline_kernel
def value_of(
    search: Search, trial: Trial, points: Floats, slices: int, ceiling: float, best: float
) -> float:
    """A trial's value, which is infinite if it has none or the search has been stopped.

    In a descent, `best` is the lowest value so far, and a value above it may be rough.
    """
    if search.stop[0]:
        return math.inf
    work, objective, near, tally = search.work, search.objective, search.work.near, search.tally
    has_objective = objective.depth > 0 or objective.right > objective.left
    to_beat = best - near[COST] if best < math.inf else math.inf
    while True:
        near[TO_BEAT] = to_beat if near[PSI] < math.inf else math.inf
        limit = min(ceiling, to_beat + near[GAP])
        balance = solve(search.problem, trial, points, work, slices, search.goal, limit)
        if balance.status > ESTIMATED:
            tally[balance.status] += 1
            return math.inf
        cost = _cost(objective, work.slices, balance.slices) if has_objective else 0
        if not (has_objective and to_beat < balance.value < best - cost):
            break
        to_beat = math.inf  # It wins by its objective alone, so its value must not be rough.
    tally[balance.status] += 1
    tally[LAST_COUNT] = balance.slices
    if balance.value + cost < best:
        near[PSI] = balance.psi if balance.status == SOLVED and balance.scale != 0 else math.inf
        near[K], near[SCALE], near[COST], near[GAP] = balance.k, balance.scale, cost, math.inf
        if (
            balance.status == ESTIMATED
        ):  # Its neighbours are slow to solve, and worth about as much.
            near[GAP] = 1.2 * max(balance.estimate - balance.value, 0.0) + ESTIMATE_MARGIN
    if has_objective:
        return balance.value + cost
    if trial.radius > 0 and tally[LOGGED] < len(search.log):
        row = search.log[int(tally[LOGGED])]
        row[0], row[1], row[2] = balance.value, balance.start, trial.end
        row[3], row[4], row[5] = trial.xc, trial.yc, trial.radius
        tally[LOGGED] += 1
    return balance.value


@inner_kernel
def describe(search: Search, trial: Trial, points: Floats) -> tuple[float, float, float]:
    """The family, the depth and the first x of the mass that was solved last.

    Surfaces are of one family if they begin and end between the same landmarks, reach the same
    layer, pass under the tips of as many rows, and pass the reinforcement in the same way.
    """
    problem, slices, count = search.problem, search.work.slices, int(search.tally[LAST_COUNT])
    start, (heads, toes) = slices[0].x - slices[0].width / 2, search.landmarks
    mass = Trial(start, trial.end, trial.xc, trial.yc, trial.radius)
    head = toe = under = 0.0
    for index in range(len(heads)):
        head += heads[index] < start
    for index in range(len(toes)):
        toe += toes[index] < trial.end
    for index in range(len(problem.rows)):
        under += slip_depth(problem.rows, index, mass, points) >= problem.rows[index].length
    layers = vector(0.0)
    for first in range(0, count, LANES):
        layers = max(layers, group(slices, first).layer)
    last = slices[count - 1]
    bars = bar_family(problem, mass, points, last.y - last.sin * last.length / 2)
    return (
        (((bars * 100 + head) * 100 + toe) * 100 + under) * 100 + most_of(layers),
        mass_depth(slices, count),
        start,
    )


@dataclass(frozen=True, eq=False)
class Tried:
    """One search's record. Each end of its `polylines` is a distance along the `ground`."""

    frame: Frame
    ground: Floats
    counts: Floats
    arcs: Floats
    polylines: tuple[tuple[float, Floats], ...] = ()


def count_by_outcome(searches: tuple[Tried, ...]) -> tuple[int, dict[str, int]]:
    """How many surfaces were tried, and how many were rejected for each reason that occurred."""
    counts = sum((tried.counts for tried in searches), np.zeros(STATUSES))
    rejected = (status for status in REASONS if status > ESTIMATED and counts[status])
    return int(counts.sum()), {REASONS[status]: int(counts[status]) for status in rejected}


def points_on(arc: Trial, count: int) -> Floats:
    """Points at equal steps along an arc."""
    start, end, xc, yc, radius = arc
    first, last = (math.asin(min(max((x - xc) / radius, -1), 1)) for x in (start, end))
    turns = (first + (last - first) * step / (count - 1) for step in range(count))
    return np.array([(xc + radius * math.sin(to), yc - radius * math.cos(to)) for to in turns])


def sample_of(searches: tuple[Tried, ...], most: int = 300) -> list[tuple[float, Floats]]:
    """Solved surfaces in the section's coordinates, highest value first. Low ones are favoured."""
    found = []
    for tried in searches:
        # A search's last steps give the same arc many times over.
        arcs = tried.arcs[np.lexsort(tried.arcs.T[::-1])]
        _, distinct = np.unique(arcs[:, 1:3].round(1) + arcs[:, 5:].round(), True, axis=0)
        arcs = arcs[np.sort(distinct)][: 6 * most]
        ranks = np.unique((np.linspace(0, 1, most, endpoint=False) ** 2 * len(arcs)).astype(int))
        lines, (distance, *levels) = [], tried.ground.T
        for value, rows in tried.polylines[:: len(tried.polylines) // most + 1]:
            head, toe = np.transpose([np.interp(rows[[0, -1], 0], distance, at) for at in levels])
            lines.append((value, np.vstack([head, rows[1:-1], toe])))
        for value, start, end, xc, yc, radius in arcs[ranks] if len(arcs) else ():
            lines.append((value, points_on(Trial(start, end, xc, yc, radius), 17)))
        found += [(float(value), tried.frame.section_line(points)) for value, points in lines]
    return sorted(found, key=lambda surface: -surface[0])
