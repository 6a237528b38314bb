"""The critical surface for one goal: searched for, or the one that the user gives."""

import math
from dataclasses import dataclass

import numpy as np

from models.settings import METHOD_NAMES
from solvers.stability.circular_search import search_circles
from solvers.stability.given_surface import NoMassError, masses
from solvers.stability.problem import IMPENETRABLE, SAFETY, UNCONVERGED
from solvers.stability.slope import Slope
from solvers.stability.solution import Solution
from solvers.stage import Watch, stage


@dataclass(frozen=True)
class Critical:
    """With no solution, `failure` says why, as a clause.

    `lowest_unsolved` is the least estimate among the searched arcs that were rejected.
    """

    solution: Solution | None
    failure: str = ""
    lowest_unsolved: float = math.inf
    separate_masses: int = 1

    def lower_rough_value(self, goal: int) -> float | None:
        """The estimate on a rejected arc, where that is clearly below the solution's value."""
        if self.solution is None:
            return None
        lowest = float(np.fmin(self.solution.value, self.solution.balance.estimate))
        margin = 0.02 * lowest if goal == SAFETY else 0.01
        return max(self.lowest_unsolved, 0.0) if self.lowest_unsolved < lowest - margin else None


@stage(keep=48)
def critical(slope: Slope, goal: int, watch: Watch) -> Critical:
    if slope.settings.surface.search:
        return _searched(slope, goal, watch)
    try:
        return _given(slope, goal)
    except NoMassError as fault:
        return Critical(None, f"the given surface {fault}")


def _searched(slope: Slope, goal: int, watch: Watch) -> Critical:
    solutions, unsolved = [], math.inf
    for sense in slope.senses:
        found = search_circles(slope.problem(sense)[1], slope.grids(sense), goal, watch)
        unsolved = min(unsolved, found.lowest_unsolved)
        if found.trial is not None:
            solutions.append(Solution.of(slope, sense, found.trial, None, goal))
    if solutions:
        return Critical(min(solutions, key=lambda one: one.value), lowest_unsolved=unsolved)
    if unsolved < math.inf:
        return Critical(None, f"{_method(slope)} did not converge on any circle")
    deep = ", is as deep as the least depth," if slope.settings.least_depth else ""
    return Critical(None, f"no circle stays in soil above the base{deep} and is driven to slide")


def _given(slope: Slope, goal: int) -> Critical:
    section, solutions = slope.site.section, []
    for sense in (1, -1):
        frame, problem = slope.problem(sense)
        trials, points = masses(
            slope.settings.surface, section.ground, section.base_level, frame, problem
        )
        solutions += [Solution.of(slope, sense, trial, points, goal) for trial in trials]
    if any(one.balance.status == IMPENETRABLE for one in solutions):
        raise NoMassError("enters impenetrable soil")
    driven = [one for one in solutions if _slides_this_way(one)]
    # On a surface of the user's own, a doubtful solution earns a warning and not a refusal.
    solved = [one for one in driven if one.balance.status < UNCONVERGED]
    # A stray piece under level ground must not stand in for an unsolved mass on the slope.
    for one in driven:
        if one.balance.status == UNCONVERGED and not (solved and _is_level(one)):
            simpler, estimate = "Bishop" if one.polyline is None else "Janbu", one.balance.estimate
            hint = f" ({simpler}'s gives {estimate:.3g})" if math.isfinite(estimate) else ""
            return Critical(None, f"{_method(slope)} does not converge on the given surface{hint}")
    if not solved:
        return Critical(None, "nothing drives the mass above the given surface")
    return Critical(min(solved, key=lambda one: one.value), separate_masses=len(trials))


def _slides_this_way(solution: Solution) -> bool:
    """Whether the static loads push the mass the way that it was solved for, or neither way."""
    s = solution.raw_slices
    pushes = (s["mass"] + s["load"]) * s["sin"] + s["thrust"] * s["cos"]
    if solution.polyline is None:
        pushes -= s["thrust_moment"] / solution.trial.radius
    return bool(pushes.sum() >= -1e-3 * np.abs(pushes).sum())


def _is_level(solution: Solution) -> bool:
    s = solution.raw_slices
    return bool(abs(s["sin"] @ s["length"]) < 1e-3)


def _method(slope: Slope) -> str:
    return f"{METHOD_NAMES[slope.settings.method]}'s method"
