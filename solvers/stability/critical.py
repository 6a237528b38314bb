"""The critical surface for one goal: searched for, or the one that the user gives."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from models.settings import METHOD_NAMES
from solvers.kernel import Floats
from solvers.stability.circular_search import search_circles
from solvers.stability.given_surface import NoMassError, masses, polyline_trial
from solvers.stability.polyline_search import search_blocks, search_polylines
from solvers.stability.problem import (
    BISHOP,
    IMPENETRABLE,
    SAFETY,
    SOLVED,
    SPENCER,
    UNCONVERGED,
    WITHIN_CRACK,
    Frame,
)
from solvers.stability.slope import Slope
from solvers.stability.solution import Solution
from solvers.stability.trials import Tried
from solvers.stage import Watch, stage


@dataclass(frozen=True)
class Critical:
    """With no solution, `failure` says why, as a clause.

    `lowest_unsolved` is a rough value for the worst surface that a search had to reject.
    """

    goal: int
    solution: Solution | None
    failure: str = ""
    lowest_unsolved: float = math.inf
    tried: tuple[Tried, ...] = ()
    separate_masses: int = 1

    @property
    def value(self) -> float | None:
        return None if self.solution is None else max(self.solution.value, 0.0)

    @property
    def rough_value(self) -> float | None:
        """The rough value of a rejected surface, where it is clearly below the solution's."""
        if self.value is None:
            return None
        margin = 0.02 * self.value if self.goal == SAFETY else 0.01
        rough = max(self.lowest_unsolved, 0.0)
        return rough if rough < self.value - margin else None

    def reaches(self, target: float | None) -> bool | None:
        """None where there is no target or no value, or where a rough value would miss it."""
        if target is None or self.value is None:
            return None
        if self.value < target:
            return False
        return None if self.rough_value is not None and self.rough_value < target else True


@stage(keep=64)
def critical(slope: Slope, goal: int, watch: Watch) -> Critical:
    if slope.settings.surface.search:
        return _searched(slope, goal, watch)
    try:
        return _given(slope, goal)
    except NoMassError as fault:
        return Critical(goal, None, f"the given surface {fault}")


def _searched(slope: Slope, goal: int, watch: Watch) -> Critical:
    searches = [one for sense in slope.senses for one in _searches(slope, sense, goal, watch)]
    solutions = [one.solution for one in searches if one.solution is not None]
    tried = tuple(record for one in searches for record in one.tried)
    rough = min(one.lowest_unsolved for one in searches)
    if solutions:
        return Critical(goal, min(solutions, key=lambda one: one.value), "", rough, tried)
    failure = "no surface within the limits of the search is driven to slide"
    if slope.settings.surface.windows:
        failure = "no block that can slide passes through the windows; each must lie in the soil"
    if rough < math.inf:
        failure = f"{_method(slope)} has no sound solution; a rough value is {max(rough, 0):.3g}"
    return Critical(goal, None, failure, tried=tried)


def _searches(slope: Slope, sense: int, goal: int, watch: Watch) -> Iterator[Critical]:
    """Each search that the surface's kind calls for, in one direction."""
    (frame, problem), surface, grids = (
        slope.problem(sense),
        slope.settings.surface,
        slope.grids(sense),
    )

    def of_polyline(points: Floats | None, tried: Tried) -> Critical:
        found = (
            []
            if points is None
            else [Solution.of(slope, sense, polyline_trial(points), points, goal)]
        )
        return _outcome(goal, found, tried)

    if surface.windows is not None:
        yield of_polyline(*search_blocks(frame, problem, _windows(slope, frame), goal, watch))
        return
    arcs, tried = search_circles(frame, problem, grids, goal, watch)
    found = [Solution.of(slope, sense, arc, None, goal) for arc in arcs[:1]]
    value = found[0].value if found else math.inf
    if problem.method >= SPENCER and tried.lowest_unsolved < value + 0.1 * abs(value) + 0.05:
        # The arcs that this method cannot solve may hide a lower minimum. Bishop's can reach it.
        simple = search_circles(frame, problem._replace(method=BISHOP), grids, goal, watch)[0]
        found += [Solution.of(slope, sense, arc, None, goal) for arc in simple[:1]]
    yield _outcome(goal, found, tried)
    if surface.search == "noncircular":
        yield of_polyline(*search_polylines(frame, problem, grids, arcs, goal, watch))


def _outcome(goal: int, found: list[Solution], tried: Tried) -> Critical:
    sound = [one for one in found if one.balance.status == SOLVED]
    best = min(sound, key=lambda one: one.value, default=None)
    rough = np.nanmin(
        [tried.lowest_unsolved, *(o.balance.estimate for o in found if o not in sound)]
    )
    # An estimate with no side shear is low by about as much as the solved surface's is.
    bias = 0.0 if best is None else np.fmax(best.value - best.balance.estimate, 0.0)
    return Critical(goal, best, "", float(rough + bias), (tried,))


def _windows(slope: Slope, frame: Frame) -> Floats:
    rows = [
        (*sorted((frame.x(one.left), frame.x(one.right))), frame.y(one.bottom), frame.y(one.top))
        for one in slope.settings.surface.windows or ()
    ]
    return np.array(sorted(rows, key=lambda row: row[0] + row[1]))


def _given(slope: Slope, goal: int) -> Critical:
    section, surface = slope.site.section, slope.settings.surface
    main: list[Solution] = []
    strays: list[Solution] = []
    for sense in (1, -1):
        frame, problem = slope.problem(sense)
        trials, points = masses(surface, section.ground, section.base_level, frame, problem)
        first, *others = (Solution.of(slope, sense, trial, points, goal) for trial in trials)
        if _slides_this_way(first):
            main.append(first)
        strays += filter(_slides_this_way, others)
    # A fault in the main mass leaves no result; one in a stray piece leaves only that piece out.
    for one in main:
        if one.balance.status == UNCONVERGED:
            simpler, estimate = "Bishop" if one.polyline is None else "Janbu", one.balance.estimate
            hint = f" ({simpler}'s gives {estimate:.3g})" if math.isfinite(estimate) else ""
            return Critical(
                goal, None, f"{_method(slope)} does not converge on the given surface{hint}"
            )
        if one.balance.status == IMPENETRABLE:
            raise NoMassError("enters impenetrable soil")
        if one.balance.status == WITHIN_CRACK:
            raise NoMassError("is no deeper than the tension crack")
    # On a surface of the user's own, a doubtful solution earns a warning and not a refusal.
    solved = [one for one in main + strays if one.balance.status < UNCONVERGED]
    if solved:
        return Critical(goal, min(solved, key=lambda one: one.value), separate_masses=len(trials))
    if any(
        pile.force and not row.force_factored
        for one in main
        for pile, row in zip(one.piles, slope.rows, strict=True)
    ):
        return Critical(goal, None, "the pile force, applied whole, holds the mass by itself")
    return Critical(goal, None, "nothing drives the mass above the given surface")


def _slides_this_way(solution: Solution) -> bool:
    """Whether the static loads push the mass the way that it was solved for, or neither way."""
    s = solution.raw_slices
    pushes = (s["mass"] + s["load"]) * s["sin"] + s["thrust"] * s["cos"]
    if solution.polyline is None:
        pushes -= s["thrust_moment"] / solution.trial.radius
    return bool(pushes.sum() >= -1e-3 * np.abs(pushes).sum())


def _method(slope: Slope) -> str:
    return f"{METHOD_NAMES[slope.settings.method]}'s method"
