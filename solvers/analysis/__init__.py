"""The analysis of a project as it stands: its cases, mechanisms, checks and findings."""

from collections.abc import Iterator
from concurrent.futures import wait
from dataclasses import replace

from models.errors import InputError, NoRecordError
from models.ground.seepage import RoughSeepage
from models.project import Project
from models.settings.sliding import Sliding
from solvers.analysis.bearing import start_bearing, with_bearing
from solvers.analysis.cases import CaseResult, analyse_cases, design_case_of, is_in_full
from solvers.analysis.checks import (
    KY_SURFACE,
    displacement_checks,
    footing_checks,
    judged,
    safety_checks,
)
from solvers.analysis.findings.cases import case_findings, outcome_findings, set_aside_findings
from solvers.analysis.findings.hazard import hazard_findings
from solvers.analysis.findings.piles import pile_findings
from solvers.analysis.findings.reinforcement import reinforcement_findings
from solvers.analysis.findings.search import default_findings, search_findings
from solvers.analysis.findings.shaking import kh_findings, spectrum_findings, suite_findings
from solvers.analysis.findings.surfaces import Governing, rival_findings, surface_findings
from solvers.analysis.hazard import analyse_hazard, hazard_checks
from solvers.analysis.mechanisms import Mechanism, mechanisms_of
from solvers.analysis.piles import (
    compatible_finding,
    pile_checks,
    pile_result,
    response_findings,
)
from solvers.analysis.results import Results
from solvers.analysis.settlement import with_settlement
from solvers.analysis.trials import with_trials
from solvers.displacement import analyse_sliding
from solvers.displacement.directionality import Sweep, infinite_sweeps, sweep_findings_by_record
from solvers.finding import Finding, Remedy
from solvers.footing import FootingResult, elastic_response
from solvers.footing.findings import of_footing, overlapping
from solvers.ground.model import GroundModel
from solvers.runtime.progress import Progress
from solvers.sliding.coefficients import coefficients_of
from solvers.stability.search.pool import WarmStart
from solvers.stability.solution import Solution

_RECORDS_UNUSED = Finding(
    "records_unused",
    "project",
    "The records were not used, because no displacement was asked for.",
    'Add "sliding" to the project.',
    remedy=Remedy.of("Work out the displacement", {("sliding",): Sliding()}),
)
_SITE_UNUSED = Finding(
    "site_response_unused",
    "site_response",
    "The site response has no effect on the displacement: the mass slides on the records as they "
    "are.",
    remedy=Remedy.of("Slide on the site's motion", {("sliding", "input"): "column_mean"}),
)
_NOTHING_ASKED = Finding(
    "nothing_asked",
    "project",
    "The project asks for nothing.",
    'Add "stability" or "sliding" to it.',
)


def analyse(project: Project, progress: Progress | None = None) -> Results:
    """Run all that the project asks for, and measure its findings.

    Raises Cancelled if it is cancelled.
    """
    progress = progress or Progress()
    return measure_findings(solve(project, progress), progress)


def measure_findings(results: Results, progress: Progress) -> Results:
    progress.activity = "Checking what could change the verdict"
    quiet = progress.without_reports()
    return with_trials(results, lambda edited, start: solve(edited, quiet, start, True), quiet)


def solve(
    project: Project, progress: Progress, start: WarmStart | None = None, brief: bool = False
) -> Results:
    """The results, with no trial of their findings.

    With a `start`, its surfaces are refined in place of a search. Results that are `brief` have the
    same checks, but no list of mechanisms, no values without the piles, and no sweeps. Those, and
    the results of a quick start, leave out the findings on stability.
    """
    in_full, bears = is_in_full(start, brief), not (start and start.on_new_ground)
    if start and start.on_new_ground:
        project = _with_rough_seepage(project)
    bearings = start_bearing(project) if bears else []
    cases = analyse_cases(project, progress, start, brief) if project.asks_for_stability else ()
    design = design_case_of(cases) if cases else None
    case = design.case if design else None
    sliding = design.sliding if design else None
    if design is None and project.asks_for_sliding:
        progress.activity = "Sliding the records"
        sliding = analyse_sliding(project, None, progress)
    wait([begun for begun in bearings if not begun.cancel()])  # The others are found here.
    footings = tuple(_footings(project, cases, design, bears))

    findings: list[Finding] = []
    mechanisms: tuple[Mechanism, ...] = ()
    known: list[Solution] = []
    if design is not None:
        findings += outcome_findings(cases, design)
    if design is not None and project.section is not None:
        governing = list(_governing(cases, design, footings))
        known += (surface.solution for surface in governing)
        if not brief:
            mechanisms = mechanisms_of(cases, design, known)
            known += (s for c in cases if c.stability and (s := c.stability.surface_without_piles))
            known += (crossing.surface for case in cases for crossing in case.crossings[:1])
            known += (mechanism.surface for mechanism in mechanisms)
        if in_full:
            findings += _stability_findings(project, cases, design, governing, mechanisms)
    if sliding is not None:
        findings += sliding.findings
        if project.site_response and (project.sliding or Sliding()).input == "record":
            findings.append(_SITE_UNUSED)
    elif project.records and not (project.directionality or project.study or project.site_response):
        findings.append(_RECORDS_UNUSED)
    sweeps = () if brief else _sweeps(project, findings, progress)
    checks = [*safety_checks(project, cases), *displacement_checks(project, sliding)]
    rows = range(len(project.pile_rows))
    if hazard := analyse_hazard(project, cases) if project.asks_for_hazard else None:
        findings += hazard_findings(project, hazard, in_full)
        checks += hazard_checks(project, hazard)
    piles = tuple(pile_result(project, i, cases, design, in_full, progress) for i in rows if design)
    for index, pile in enumerate(piles):
        findings += response_findings(project, index, pile)
        checks += pile_checks(project, index, pile if any(c.pinning for c in cases) else None)
    for index, footing in enumerate(footings):
        findings += (of_footing(finding, index) for finding in footing.findings)
        checks += footing_checks(project, index, footing, sliding)
    if sliding is not None and (moved := sliding.design_displacement) is not None and not brief:
        findings += filter(None, [compatible_finding(project, cases, moved, checks)])

    period = sliding.slider.period if sliding and sliding.slider else None
    screening = coefficients_of(project, project.screening) if project.screening else ()
    stated = {key: rule for key, rule in project.codes or () if rule is not None}
    codes = {key: coefficients_of(project, rule, period)[0] for key, rule in stated.items()}
    rules = (*screening, *codes.values())
    findings += dict.fromkeys(finding for coefficient in rules for finding in coefficient.findings)
    findings += spectrum_findings(project)
    if in_full:
        findings += (*suite_findings(project, progress), *kh_findings(project, rules))
    studies = (project.study, project.site_response, project.spectrum.periods)
    seepage = project.section and project.section.seepage and GroundModel.of(project).seepage
    if not any((cases, sliding, hazard, footings, sweeps, rules, seepage, *studies, findings)):
        findings.append(_NOTHING_ASKED)
    judged_checks, judged_findings = judged(project, checks, findings)
    return Results(
        project=project,
        design=design.project if design else project,
        design_case=case,
        stability=design.stability if design else None,
        sliding=sliding,
        hazard=hazard,
        footings=footings,
        piles=piles,
        sweeps=sweeps,
        cases=cases if project.cases else (),
        mechanisms=mechanisms,
        screening=screening,
        codes=codes,
        checks=judged_checks,
        findings=judged_findings,
        known=tuple({s.key: s for s in known if s.problem.searched}.values()),
        provisional=start is not None,
    )


def _with_rough_seepage(project: Project) -> Project:
    if project.section is None or (seepage := project.section.seepage) is None:
        return project
    rough = RoughSeepage.model_construct(**dict(seepage))
    section = project.section.model_copy(update={"seepage": rough})
    return project.model_copy(update={"section": section})


def _governing(
    cases: tuple[CaseResult, ...], design: CaseResult, footings: tuple[FootingResult, ...]
) -> Iterator[Governing]:
    """Each surface that gives a result, with the one that moves furthest first."""
    assert design.stability is not None
    lowest = design.stability.yield_surface
    if design.sliding and (furthest := design.sliding.surface) not in (None, lowest) and furthest:
        yield Governing(furthest, "the displacement", KY_SURFACE)
    if lowest and design.stability.critical_acceleration:
        yield Governing(lowest, "the critical acceleration", KY_SURFACE)
    for index, case in enumerate(cases):
        if case.safety.solution is not None:
            result = f'the case "{case.name}"' if case.case else "the factor of safety"
            yield Governing(case.safety.solution, result, index)
    for number, footing in enumerate(footings, 1):
        if (
            footing.surface not in (None, lowest)
            and footing.surface
            and footing.permanent_settlement
        ):
            yield Governing(footing.surface, f"the settlement of footing {number}", KY_SURFACE)


def _stability_findings(
    project: Project,
    cases: tuple[CaseResult, ...],
    design: CaseResult,
    governing: list[Governing],
    mechanisms: tuple[Mechanism, ...],
) -> Iterator[Finding]:
    assert design.stability is not None
    surfaces = [surface.solution for surface in governing]
    yield from case_findings(project)
    yield from reinforcement_findings(project)
    yield from search_findings(project, (case.safety for case in cases))
    yield from default_findings(project, surfaces)
    yield from (made := [*surface_findings(project, governing)])
    searches = (*(case.safety for case in cases), design.stability.yielding)
    yield from rival_findings(project, searches, made)
    yield from set_aside_findings(project, mechanisms)
    yield from pile_findings(surfaces, design.stability.competing)


def _sweeps(
    project: Project, findings: list[Finding], progress: Progress
) -> tuple[Sweep | None, ...]:
    if project.directionality is None or project.infinite_slope is None:
        if project.directionality and project.section is None:
            findings.append(
                Finding(
                    "sweep_without_slope",
                    "directionality",
                    "The sweep needs a section or an infinite slope.",
                )
            )
        return ()
    progress.activity = "Sweeping the directions"
    try:
        sweeps = infinite_sweeps(project, progress)
    except InputError as error:
        findings.append(Finding.from_refusal(error, "directionality"))
        return (None,) * len(project.records)
    if not any(sweeps):
        findings.append(
            Finding(
                NoRecordError.code, "directionality", "The sweep needs a record with a horizontal."
            )
        )
    if project.sliding and (project.sliding.reduction or project.sliding.scheme != "converged"):
        findings.append(
            Finding(
                "sweep_omits_settings",
                "directionality",
                "The sweep keeps ky constant, and is converged.",
            )
        )
    findings += sweep_findings_by_record(project.records, sweeps)
    return sweeps


def _footings(
    project: Project, cases: tuple[CaseResult, ...], design: CaseResult | None, bears: bool
) -> Iterator[FootingResult]:
    for index, footing in enumerate(project.footings):
        result = elastic_response(GroundModel.of(design.project if design else project), footing)
        if bears:
            result = with_bearing(result, footing, project, design.case if design else None)
        if design is not None:
            result = with_settlement(result, footing, cases, design)
        for number, other in enumerate(project.footings[:index], 1):
            if other.left < footing.right and footing.left < other.right:
                result = replace(result, findings=(*result.findings, overlapping(number)))
        yield result
