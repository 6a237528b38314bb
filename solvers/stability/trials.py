"""What a search tried: how many surfaces it rejected and why, and a sample of the rest."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solvers.kernel import Floats, inline_kernel
from solvers.stability.problem import (
    FALSE_ROOT,
    IMPENETRABLE,
    NOT_DRIVEN,
    SMALL_M_ALPHA,
    SOLVED,
    STATUSES,
    UNCONVERGED,
    WITHIN_CRACK,
    Frame,
    Problem,
    Trial,
    Workspace,
)
from solvers.stability.solve import solve
from solvers.stage import Watch

REASONS = {
    SMALL_M_ALPHA: "m-alpha below 0.2",
    FALSE_ROOT: "unreal forces between the slices",
    UNCONVERGED: "no convergence",
    NOT_DRIVEN: "nothing drives it",
    IMPENETRABLE: "enters impenetrable soil",
    WITHIN_CRACK: "no deeper than the tension crack",
}
# In the tally, after the count of each status.
LOWEST_UNSOLVED, LOGGED = STATUSES, STATUSES + 1
LOG_ROWS = 20_000


class Search(NamedTuple):
    """`log` takes the value and the Trial of each solved arc, for as long as it has room."""

    problem: Problem
    work: Workspace
    goal: int
    tally: Floats
    log: Floats
    stop: np.ndarray

    @staticmethod
    def begin(problem: Problem, goal: int, watch: Watch, vertices: int = 0) -> "Search":
        """A search of arcs, or of polylines with up to this many vertices."""
        tally = np.zeros(LOGGED + 1)
        tally[LOWEST_UNSOLVED] = math.inf
        work = Workspace.for_problem(problem, np.empty((vertices, 2)))
        log = np.empty((0 if vertices else LOG_ROWS, 6))
        return Search(problem, work, goal, tally, log, watch.stop)


@inline_kernel
def value_of(search: Search, work: Workspace, trial: Trial, slices: int, ceiling: float) -> float:
    """A trial's value, which is infinite if it has none or the search has been stopped."""
    if search.stop[0]:
        return math.inf
    balance, tally = solve(search.problem, trial, work, slices, search.goal, ceiling), search.tally
    tally[balance.status] += 1
    if balance.status != SOLVED:
        if balance.status <= UNCONVERGED and balance.estimate < tally[LOWEST_UNSOLVED]:
            tally[LOWEST_UNSOLVED] = balance.estimate
        return math.inf
    if tally[LOGGED] < len(search.log):
        row = search.log[int(tally[LOGGED])]
        row[0], row[1], row[2] = balance.value, balance.start, trial.end
        row[3], row[4], row[5] = trial.xc, trial.yc, trial.radius
        tally[LOGGED] += 1
    return balance.value


@dataclass(frozen=True, eq=False)
class Tried:
    """One search's record. `lowest_unsolved` is the least estimate among the rejected surfaces."""

    frame: Frame
    counts: Floats
    lowest_unsolved: float
    arcs: Floats
    polylines: tuple[tuple[float, Floats], ...] = ()

    @staticmethod
    def of(search: Search, frame: Frame, *polylines: tuple[float, Floats]) -> "Tried":
        tally = search.tally
        arcs = search.log[: int(tally[LOGGED])].copy()
        return Tried(frame, tally[:STATUSES], float(tally[LOWEST_UNSOLVED]), arcs, polylines)


def count_by_outcome(searches: tuple[Tried, ...]) -> tuple[int, dict[str, int]]:
    """How many surfaces were tried, and how many were rejected for each reason that occurred."""
    counts = sum((tried.counts for tried in searches), np.zeros(STATUSES))
    return int(counts.sum()), {why: int(counts[at]) for at, why in REASONS.items() if counts[at]}


def points_on(arc: Trial, count: int) -> Floats:
    """Points at equal steps along an arc."""
    first, last = np.arcsin(np.clip((np.array([arc.start, arc.end]) - arc.xc) / arc.radius, -1, 1))
    turns = np.linspace(first, last, count)
    return (arc.xc, arc.yc) + arc.radius * np.column_stack([np.sin(turns), -np.cos(turns)])


def sample_of(searches: tuple[Tried, ...], most: int = 300) -> list[tuple[float, Floats]]:
    """Solved surfaces in the section's coordinates, highest value first. Low ones are favoured."""
    found = []
    for tried in searches:
        # A search's last steps give the same arc many times over.
        _, distinct = np.unique(
            tried.arcs[:, 1:3].round(1) + tried.arcs[:, 5:].round(), True, axis=0
        )
        arcs = tried.arcs[distinct[np.argsort(tried.arcs[distinct, 0])]][: 6 * most]
        ranks = np.unique((np.linspace(0, 1, most, endpoint=False) ** 2 * len(arcs)).astype(int))
        lines = list(tried.polylines[:: len(tried.polylines) // most + 1])
        for value, start, end, xc, yc, radius in arcs[ranks] if len(arcs) else ():
            lines.append((value, points_on(Trial(start, end, xc, yc, radius), 17)))
        found += [(float(value), tried.frame.section_line(points)) for value, points in lines]
    return sorted(found, key=lambda surface: -surface[0])
