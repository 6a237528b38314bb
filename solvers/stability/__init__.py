"""Slope stability by limit equilibrium: the factor of safety and the critical acceleration."""

from dataclasses import dataclass, replace

from solvers.doubt import Doubt
from solvers.stability.critical import Critical, critical
from solvers.stability.input_doubts import setting_doubts
from solvers.stability.problem import FALSE_ROOT, SAFETY, SOLVED, YIELD
from solvers.stability.slope import Slope
from solvers.stability.solution import Solution
from solvers.stability.surface_doubts import surface_doubts
from solvers.stage import Watch, side_by_side, stage


@dataclass(frozen=True)
class StabilityResult:
    """Each critical surface with its value. A critical acceleration of 0 means failure at rest."""

    safety: Critical
    yielding: Critical
    critical_acceleration: float | None = None
    critical_acceleration_without_piles: float | None = None
    doubts: tuple[Doubt, ...] = ()
    surface_without_piles: Solution | None = None

    @staticmethod
    def without_section() -> "StabilityResult":
        doubt = Doubt("factor_of_safety", "There is no section, so there is no stability result.")
        return StabilityResult(Critical(SAFETY, None), Critical(YIELD, None), doubts=(doubt,))

    @property
    def factor_of_safety(self) -> float | None:
        return self.safety.value

    @property
    def safety_surface(self) -> Solution | None:
        return self.safety.solution

    @property
    def yield_surface(self) -> Solution | None:
        return self.yielding.solution


@stage(keep=16)
def analyse_stability(slope: Slope, watch: Watch) -> StabilityResult:
    bare, settings = slope.without_piles(), slope.settings
    tasks = [(slope, SAFETY), (slope, YIELD), *([(bare, YIELD)] if slope.rows else [])]
    for sense in slope.senses:
        slope.grids(sense)  # Fill the caches once, before the threads would each do it.
    found = side_by_side(lambda task: critical(*task, watch), tasks)
    safety, yielding, unpiled = found[0], found[1], found[-1]
    if settings.surface.search:
        # Each search's surface is one more trial for the others, so the answers cannot disagree.
        safety = _tried_on(safety, yielding, slope)
        yielding = _tried_on(yielding, safety, slope)
        unpiled = _tried_on(unpiled, yielding, bare) if slope.rows else yielding

    fs, ky, bare_ky = safety.value, yielding.value, unpiled.value
    doubts = [*surface_doubts(safety), *setting_doubts(slope, safety.separate_masses)]
    if fs is not None and fs <= 1 and settings.kh == 0:
        ky, bare_ky, yielding = 0.0, 0.0, safety
    elif fs is not None and fs < 1 and ky is not None and ky > settings.kh + 1e-3:
        failure = "the surface that fails at kh gives no solution for it"
        ky, yielding = None, replace(yielding, solution=None, failure=failure)
    elif ky == 0 and yielding.solution and yielding.solution.balance.status == FALSE_ROOT:
        failure = "its only solution needs unreal forces between the slices"
        ky, yielding = None, replace(yielding, solution=None, failure=failure)
    if ky == 0:
        softened = (
            ", once it is softened" if settings.softening < 1 and yielding is not safety else ""
        )
        doubts.append(Doubt("critical_acceleration", f"The slope fails with no shaking{softened}."))
    else:
        doubts += surface_doubts(yielding)
    return StabilityResult(safety, yielding, ky, bare_ky, tuple(doubts), unpiled.solution)


def _tried_on(found: Critical, other: Critical, slope: Slope) -> Critical:
    if other.solution is None:
        return found
    tried = other.solution.again(slope, found.goal)
    lower = found.solution is None or tried.value < found.solution.value
    return replace(found, solution=tried) if tried.balance.status == SOLVED and lower else found
