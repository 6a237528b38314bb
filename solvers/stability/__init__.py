"""Slope stability by limit equilibrium: the factor of safety and the critical acceleration."""

from dataclasses import dataclass, replace

from solvers.doubt import Doubt
from solvers.stability.critical import Critical, critical
from solvers.stability.doubts import pile_doubts, setting_doubts, surface_doubts
from solvers.stability.problem import SAFETY, SOLVED, YIELD
from solvers.stability.slope import Slope
from solvers.stability.solution import Solution
from solvers.stage import Watch, side_by_side, stage


@dataclass(frozen=True)
class StabilityResult:
    """Each critical surface with its value. A critical acceleration of 0 means failure at rest.

    A `rough_` value is a lower one, from a circle that the method could not solve.
    """

    factor_of_safety: float | None
    safety_surface: Solution | None
    critical_acceleration: float | None
    yield_surface: Solution | None
    critical_acceleration_without_piles: float | None
    doubts: tuple[Doubt, ...]
    rough_safety: float | None = None
    rough_acceleration: float | None = None


@stage(keep=16)
def analyse_stability(slope: Slope, watch: Watch) -> StabilityResult:
    bare = slope.without_piles()
    tasks = [(slope, SAFETY), (slope, YIELD), *([(bare, YIELD)] if slope.rows else [])]
    for sense in slope.senses:
        slope.grids(sense)  # Fill the caches once, before the threads would each do it.
    found = side_by_side(lambda task: critical(*task, watch), tasks)
    safety, yielding, unpiled = found[0], found[1], found[-1]
    if slope.settings.surface.search:
        # Each search's surface is one more trial for the others, so the answers cannot disagree.
        safety = _tried_on(safety, yielding, slope, SAFETY)
        yielding = _tried_on(yielding, safety, slope, YIELD)
        unpiled = _tried_on(unpiled, yielding, bare, YIELD) if slope.rows else yielding

    fs = None if safety.solution is None else safety.solution.value
    ky, bare_ky = _acceleration(yielding), _acceleration(unpiled)
    doubts = [*surface_doubts(safety, SAFETY), *setting_doubts(slope, safety.separate_masses)]
    if fs is not None and fs <= 1 and slope.settings.kh == 0:
        ky, bare_ky, yielding = 0.0, 0.0, safety
    elif fs is not None and fs < 1 and ky is not None and ky > slope.settings.kh:
        ky, yielding = None, Critical(None, "the surface that fails at kh gives no solution for it")
    if ky == 0:
        doubts.append(Doubt("critical_acceleration", "The slope fails with no shaking."))
    else:
        doubts += surface_doubts(yielding, YIELD)
    named = {"factor of safety": safety.solution, "critical acceleration": yielding.solution}
    doubts += pile_doubts(slope, {name: one for name, one in named.items() if one is not None})
    rough = safety.lower_rough_value(SAFETY), yielding.lower_rough_value(YIELD) if ky else None
    return StabilityResult(
        fs, safety.solution, ky, yielding.solution, bare_ky, tuple(doubts), *rough
    )


def _tried_on(found: Critical, other: Critical, slope: Slope, goal: int) -> Critical:
    if other.solution is None:
        return found
    tried = Solution.of(slope, other.solution.frame.sense, other.solution.trial, None, goal)
    lower = found.solution is None or tried.value < found.solution.value
    return replace(found, solution=tried) if tried.balance.status == SOLVED and lower else found


def _acceleration(found: Critical) -> float | None:
    return None if found.solution is None else max(found.solution.value, 0.0)
