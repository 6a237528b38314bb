"""The stability of each load case, and the displacement of those that may be the design case."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from models.errors import InputError
from models.project import Project
from models.settings.cases import LoadCase
from models.settings.stability import Stability
from solvers.analysis.pinning import Pinning, pinning_of
from solvers.displacement import SlidingResult, analyse_sliding
from solvers.displacement.compatible import Crossing
from solvers.finding import Finding
from solvers.runtime.progress import Progress
from solvers.runtime.threads import parallel_map
from solvers.stability import StabilityResult
from solvers.stability.search.critical import Critical
from solvers.stability.search.pool import (
    Task,
    WarmStart,
    refined_together,
    searched_together,
)
from solvers.stability.slices.problem import SAFETY, YIELD
from solvers.stability.slope import Slope


@dataclass(frozen=True)
class CaseResult:
    """A project with no cases has one of these, whose `case` is None.

    `project` is as it stands in the case. Only a candidate for the design case has `stability`,
    with its critical acceleration, and `sliding`. `pinning` is there if it was needed.
    """

    case: LoadCase | None
    project: Project
    safety: Critical
    stability: StabilityResult | None = None
    sliding: SlidingResult | None = None
    pinning: Pinning | InputError | None = None

    @property
    def crossings(self) -> tuple[Crossing, ...]:
        return self.pinning.crossings if isinstance(self.pinning, Pinning) else ()

    @property
    def name(self) -> str:
        return self.case.name if self.case else ""

    @property
    def target(self) -> float | None:
        return self.project.targets.factor_of_safety

    @property
    def critical_acceleration(self) -> float | None:
        return self.stability.critical_acceleration if self.stability else None

    @property
    def displacement(self) -> float | None:
        return self.sliding.design_displacement if self.sliding else None


def is_in_full(start: WarmStart | None, brief: bool) -> bool:
    return not (brief or (start and start.quick))


def analyse_cases(
    project: Project, progress: Progress, start: WarmStart | None = None, brief: bool = False
) -> tuple[CaseResult, ...]:
    """With `brief` or a `start`, the results have no values for the slope without its piles."""
    progress.activity = "Searching for the critical surfaces"
    is_pinned = project.rests_on_pile_response or (
        is_in_full(start, brief) and bool(project.pile_rows)
    )
    projects = [project]
    if project.pile_rows and start is None and (is_pinned or not brief):
        # By itself, so that it is the very analysis that the project would have with no rows.
        projects.append(project.model_copy(update={"pile_rows": ()}))
    searched, *bare = parallel_map(lambda own: _searched(own, progress, start), projects)
    if not project.pile_rows:
        bare = [searched]
    progress.activity = "Sliding the records"
    results = []
    for case, (own, safety, stability) in searched.items():
        without = bare[0][case].stability if bare else None
        if stability is not None and without is not None and not brief:
            stability = stability.beside(without)
        result = CaseResult(case, own, safety, stability)
        if stability is not None and project.asks_for_sliding:
            sliding = analyse_sliding(own, stability, progress)
            result = replace(result, sliding=sliding)
            if is_pinned and sliding.displacements:
                result = _pinned(result, without.yielding if without else None, start, progress)
        results.append(result)
    return tuple(results)


def _pinned(
    result: CaseResult, unpiled: Critical | None, start: WarmStart | None, progress: Progress
) -> CaseResult:
    """With its crossings, and with their displacement where the project uses it."""
    project, stability = result.project, result.stability
    assert stability is not None
    try:
        pinning = pinning_of(project, stability.yielding, unpiled, start, progress)
    except InputError as error:
        result = replace(result, pinning=error.with_traceback(None))
        if not project.uses_compatible_force:
            return result
        refusal = InputError(f"There is no compatible displacement. {error.statement}")
        findings = (Finding.from_refusal(refusal, "displacement"),)
        return replace(result, sliding=SlidingResult(findings=findings, refusal=refusal))
    if not project.uses_compatible_force:
        return replace(result, pinning=pinning)
    found = pinning.yielding
    stability = replace(stability, yielding=found, critical_acceleration=found.value)
    sliding = analyse_sliding(project, stability, progress)
    return replace(result, stability=stability, sliding=sliding, pinning=pinning)


class _Searched(NamedTuple):
    project: Project
    safety: Critical
    stability: StabilityResult | None


def _searched(
    project: Project, progress: Progress, start: WarmStart | None
) -> dict[LoadCase | None, _Searched]:
    """Only a design candidate is searched for ky."""
    candidates = project.design_candidates or (None,)
    projects = {case: project.in_case(case) for case in project.cases or (None,)}
    stated = {
        case: (own, _tasks(own)[: 1 + (case in candidates)]) for case, own in projects.items()
    }
    every = tuple(dict.fromkeys(task for _, tasks in stated.values() for task in tasks))
    solved = (
        refined_together(every, start, progress) if start else searched_together(every, progress)
    )
    found, results = dict(zip(every, solved, strict=True)), {}
    for case, (own, tasks) in stated.items():
        searches = [found[task] for task in tasks] or _without_section()
        settings = own.stability or Stability()
        stability = StabilityResult.of(settings, *searches) if case in candidates else None
        results[case] = _Searched(own, searches[0], stability)
    return results


def design_case_of(results: tuple[CaseResult, ...]) -> CaseResult:
    """The candidate that moves furthest, or else the one of lowest critical acceleration.

    A result that is missing may be the worst of all, so it comes before any value.
    """
    candidates = [result for result in results if result.stability is not None]
    # Records that are scaled to each case's own ky give displacements that cannot be compared.
    is_relative = any(r.used and r.scale_to_demand for r in candidates[0].project.records)

    def severity(result: CaseResult) -> tuple[bool, bool, float, float]:
        ky, moved = result.critical_acceleration, result.displacement
        moved = 0.0 if is_relative else math.inf if moved is None else moved
        return ky == 0, ky is None, moved, -(ky or 0.0)

    return max(candidates, key=severity)


def _tasks(project: Project) -> list[Task]:
    """The searches for FS and for ky."""
    if project.section is None:
        return []
    slope = Slope.of(project)
    return [Task(slope.for_lowest_value(), SAFETY), Task(slope, YIELD)]


def _without_section() -> list[Critical]:
    return [Critical(goal, None, "there is no section") for goal in (SAFETY, YIELD)]
