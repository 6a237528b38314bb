"""The critical surface for one goal: searched for, or the one that the user gives."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from models.settings.stability import METHOD_NAMES
from solvers.runtime.cache import cached
from solvers.runtime.progress import Progress
from solvers.stability.naming import name_of
from solvers.stability.search.global_search import GlobalSearch, search_blocks
from solvers.stability.search.local_search import LocalSearch
from solvers.stability.search.shapes import near_lowest
from solvers.stability.slices.given_surface import NoMassError, masses
from solvers.stability.slices.problem import IMPENETRABLE, UNCONVERGED, WITHIN_CRACK, YIELD
from solvers.stability.slope import Slope
from solvers.stability.solution import Solution
from solvers.stability.trials.values import Tried

COMPETING = 0.8  # a surface whose FS is more than this share above the lowest is let go


@dataclass(frozen=True, eq=False)
class Critical:
    """`surfaces` are all that compete, lowest first, and `solution` is the one that governs.

    With no solution, `failure` says why, as a clause.
    """

    goal: int
    solution: Solution | None
    failure: str = ""
    surfaces: tuple[Solution, ...] = ()
    tried: tuple[Tried, ...] = ()
    separate_masses: int = 1

    @staticmethod
    def among(
        slope: Slope, goal: int, solutions: Iterable[Solution], tried: tuple[Tried, ...] = ()
    ) -> "Critical":
        """The lowest of the searched surfaces that is not set aside."""
        surfaces = tuple(sorted((s for s in solutions if s.counts), key=lambda s: s.value))
        found = Critical(goal, None, "", surfaces, tried)
        if found.counted:
            return replace(found, solution=found.counted[0])
        failure = "no surface within the limits of the search is driven to slide"
        if surfaces:
            failure = "every mechanism that was found is set aside"
        elif slope.settings.surface.windows:
            failure = (
                "no block that can slide passes through the windows; each must lie in the soil"
            )
        return replace(found, failure=failure)

    @cached_property
    def counted(self) -> tuple[Solution, ...]:
        """The surfaces that are not set aside."""
        return tuple(surface for surface in self.surfaces if not is_set_aside(surface))

    @property
    def value(self) -> float | None:
        return None if self.solution is None else max(self.solution.value, 0.0)

    def reaches(self, target: float | None) -> bool | None:
        """None where there is no target or no value."""
        return None if target is None or self.value is None else self.value >= target


def is_set_aside(surface: Solution) -> bool:
    names = surface.slope.set_aside
    return bool(names) and surface.problem.searched and name_of(surface) in names


@cached(keep=64)
def critical(slope: Slope, goal: int, progress: Progress) -> Critical:
    if slope.settings.surface.search:
        searches = [
            searched_one_way(slope, direction, goal, progress) for direction in slope.directions
        ]
        solutions = (solution for found, _ in searches for solution in found)
        return Critical.among(
            slope, goal, solutions, tuple(t for _, some in searches for t in some)
        )
    try:
        return _given(slope, goal)
    except NoMassError as fault:
        return Critical(goal, None, f"the given surface {fault}")


@cached(keep=64)
def searched_one_way(
    slope: Slope, direction: int, goal: int, progress: Progress
) -> tuple[list[Solution], list[Tried]]:
    """The competing surfaces in one direction, and the records of the searches for them."""
    settings = slope.settings
    local = LocalSearch(slope, direction, goal, progress)
    if settings.surface.windows is not None:
        return search_blocks(local), [local.record()]
    free = settings.surface.search == "noncircular"
    search = GlobalSearch(local, free)
    found, runs = search.lowest_surfaces(), [local]
    if settings.least_depth < slope.skin_depth and any(surface.is_skin for surface in found):
        # Every search in cohesionless soil ends in a skin slide, which must hide no other.
        runs.append(
            LocalSearch(
                slope.with_settings(least_depth=slope.skin_depth), direction, goal, progress
            )
        )
        deeper = GlobalSearch(runs[-1], free, search).lowest_surfaces()
        found += [surface.again(slope, goal) for surface in deeper]
    if not slope.set_aside:
        found = near_lowest(sorted(found, key=lambda surface: surface.value), goal, COMPETING)
    if goal == YIELD:
        for left, right, _ in slope.footings if slope.by_footing else ():
            found += search.carrying(*sorted((local.frame.x(left), local.frame.x(right))))
        found += search.at_each_depth() if slope.by_depth else ()
    return found, [run.record() for run in runs]


def _given(slope: Slope, goal: int) -> Critical:
    section, surface = slope.ground_model.section, slope.settings.surface
    main: list[Solution] = []
    strays: list[Solution] = []
    for direction in (1, -1):
        frame, problem = slope.problem(direction)
        trials, points = masses(surface, section.ground, section.base_level, frame, problem)
        first, *others = (Solution.of(slope, direction, trial, points, goal) for trial in trials)
        if _slides_this_way(first):
            main.append(first)
        strays += filter(_slides_this_way, others)
    # A fault in the main mass leaves no result; one in a stray piece leaves only that piece out.
    for mass in main:
        if mass.balance.status == UNCONVERGED:
            simpler, estimate = METHOD_NAMES[mass.simpler_method], mass.balance.estimate
            hint = f" ({simpler}'s gives {estimate:.3g})" if math.isfinite(estimate) else ""
            return Critical(
                goal, None, f"{_method(slope)} does not converge on the given surface{hint}"
            )
        if mass.balance.status == IMPENETRABLE:
            raise NoMassError("enters impenetrable soil")
        if mass.balance.status == WITHIN_CRACK:
            raise NoMassError("is no deeper than the tension crack")
    # On a surface of the user's own, a doubtful solution earns a warning and not a refusal.
    solved = [mass for mass in main + strays if mass.balance.status < UNCONVERGED]
    if solved:
        surfaces = tuple(sorted(solved, key=lambda surface: surface.value))
        return Critical(goal, surfaces[0], "", surfaces, separate_masses=len(trials))
    if any(
        pile.force and not row.force_factored
        for mass in main
        for pile, row in zip(mass.piles, slope.rows, strict=True)
    ):
        return Critical(goal, None, "the pile force, applied whole, holds the mass by itself")
    if any(bar.force for mass in main for bar in mass.reinforcements):
        held = "nothing drives the mass, or the reinforcement holds it by itself"
        return Critical(goal, None, held)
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
