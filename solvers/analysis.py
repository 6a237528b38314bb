"""The one analysis that the window and the command line share: project in, results out."""

import math
from dataclasses import dataclass

from models.project import Project
from solvers.cases import CaseResult, analyse_cases, case_doubts
from solvers.doubt import Doubt
from solvers.footing import FootingResult, elastic_response
from solvers.footing.permanent import riding_its_own_slide, riding_the_slide
from solvers.pile_doubts import pile_doubts
from solvers.seismic_coefficient import CODES, Coefficient, screen
from solvers.site import Site
from solvers.sliding import Slide, Suite, record_doubts, slide_suite
from solvers.stability import StabilityResult, analyse_stability
from solvers.stability.slope import Slope
from solvers.stage import Watch


@dataclass(frozen=True)
class SlidingResult:
    """A suite is None where there is no displacement: the slope fails at rest, say.

    `rough_displacement` is the design value at the critical acceleration's rough value.
    """

    critical_acceleration: float | None
    suite: Suite | None = None
    suite_without_piles: Suite | None = None
    rough_displacement: float = 0.0

    def slides_of(self, record: int) -> tuple[Slide | None, Slide | None]:
        """One record's slide with the piles, and without them."""
        piled, unpiled = (
            None if suite is None else suite.slides[record]
            for suite in (self.suite, self.suite_without_piles)
        )
        return piled, unpiled

    @property
    def design_displacement(self) -> float | None:
        return None if self.suite is None else self.suite.design_displacement

    @property
    def design_displacement_without_piles(self) -> float | None:
        suite = self.suite_without_piles
        return None if suite is None else suite.design_displacement


@dataclass(frozen=True)
class Results:
    """A part that the project does not ask for is None or empty.

    `design` is the project as it stands in its design case. Stability, sliding and the footings
    are for that.
    """

    project: Project
    design: Project
    stability: StabilityResult | None
    sliding: SlidingResult | None
    footings: tuple[FootingResult, ...]
    cases: tuple[CaseResult, ...]
    screening: tuple[Coefficient, ...]
    codes: dict[str, Coefficient]
    doubts: tuple[Doubt, ...]

    @property
    def meets_safety_target(self) -> bool | None:
        target = self.design.targets.factor_of_safety
        return None if self.stability is None else self.stability.safety.reaches(target)

    @property
    def meets_acceleration_target(self) -> bool | None:
        target = self.project.targets.critical_acceleration
        if target is None or self.stability is None:
            return None
        return self.stability.critical_acceleration != 0 and self.stability.yielding.reaches(target)

    @property
    def meets_displacement_target(self) -> bool | None:
        """None where there is no target or no value, or where a rough value would miss it."""
        target, sliding = self.project.targets.displacement, self.sliding
        if target is None or sliding is None:
            return None
        if sliding.critical_acceleration == 0:
            return False
        if sliding.design_displacement is None:
            return None
        if sliding.design_displacement > target:
            return False
        return None if sliding.rough_displacement > target else True


def analyse(project: Project, watch: Watch | None = None, with_footings: bool = True) -> Results:
    """Run all that the project asks for. Raises Cancelled if the watch is cancelled.

    Without `with_footings`, footings still load the slope, but have no results of their own.
    """
    watch = watch or Watch()
    doubts: list[Doubt] = []
    design = project.in_case(project.case_for_design)
    stability = sliding = None
    cases: tuple[CaseResult, ...] = ()
    if project.asks_for_stability:
        watch.activity = "Searching for the critical surfaces"
        stability = (
            analyse_stability(Slope.of(design), watch)
            if design.section
            else StabilityResult.without_section()
        )
        watch.activity = "Solving the load cases"
        cases = analyse_cases(project, stability, watch)
        doubts += (*stability.doubts, *case_doubts(project, cases))
        if design.pile_rows:
            doubts += pile_doubts(Site.of(design), design.pile_rows, stability)
    if project.asks_for_sliding:
        watch.activity = "Sliding the records"
        sliding = _sliding(design, stability, doubts, watch)
    elif project.records:
        doubts.append(Doubt("project", 'The records were not used: the project has no "sliding".'))
    footings = _footings(design, stability, sliding, watch) if with_footings else ()
    for index, footing in enumerate(footings):
        doubts += (Doubt("footing", f"Footing {index + 1} {r}", index) for r in footing.remarks)

    rule = project.screening
    screening = tuple(screen(rule, slip) for slip in rule.displacements) if rule else ()
    codes = {key: CODES[key](stated) for key, stated in project.codes or () if stated is not None}
    cautions = (text for one in (*screening, *codes.values()) for text in one.cautions)
    doubts += (Doubt("seismic_coefficient", text) for text in dict.fromkeys(cautions))
    if not (stability or sliding or footings or screening or codes):
        text = 'The project asks for nothing. Add "stability" or "sliding" to it.'
        doubts.append(Doubt("project", text))
    return Results(
        project, design, stability, sliding, footings, cases, screening, codes, tuple(doubts)
    )


def _sliding(
    project: Project, stability: StabilityResult | None, doubts: list[Doubt], watch: Watch
) -> SlidingResult:
    def doubt(text: str) -> None:
        doubts.append(Doubt("displacement", text))

    threshold = project.sliding.critical_acceleration if project.sliding else None
    unpiled = rough = None
    if threshold is not None and stability is not None:
        doubt(f"The displacement is for the given {threshold:g} g, not for the section's own "
              "critical acceleration.")  # fmt: skip
    elif threshold is None and stability is not None:
        threshold, rough = stability.critical_acceleration, stability.yielding.rough_value
        if project.pile_rows:
            unpiled = stability.critical_acceleration_without_piles

    if threshold == 0:
        doubt("There is no displacement, because the slope fails with no shaking.")
    elif threshold is None:
        doubt("There is no displacement without a critical acceleration.")
    elif not project.records:
        doubt("There is no displacement until a record is loaded.")
    if not threshold or not project.records:
        return SlidingResult(threshold)

    azimuth = project.section.azimuth if project.section else None
    suite = slide_suite(project.records, threshold, azimuth, watch)
    doubts += record_doubts(project.records, suite, azimuth)
    if unpiled == 0:
        doubt("Without its piles the slope fails with no shaking.")
    without = slide_suite(project.records, unpiled, azimuth, watch) if unpiled else None
    at_worst = math.inf if rough == 0 else None
    if rough:
        at_worst = slide_suite(project.records, rough, azimuth, watch).design_displacement
    return SlidingResult(threshold, suite, without, at_worst or 0.0)


def _footings(
    project: Project, stability: StabilityResult | None, sliding: SlidingResult | None, watch: Watch
) -> tuple[FootingResult, ...]:
    surface = None if stability is None else stability.yield_surface
    displacement = None if sliding is None else sliding.design_displacement
    given = project.sliding is not None and project.sliding.critical_acceleration is not None

    def slip_at(threshold: float) -> float | None:
        azimuth = project.section.azimuth if project.section else None
        return slide_suite(project.records, threshold, azimuth, watch).design_displacement

    results = []
    for footing in project.footings:
        result = elastic_response(Site.of(project), footing)
        if surface is not None:
            result = riding_the_slide(result, footing, surface, displacement)
            if displacement and not given and not result.on_sliding_mass:
                result = riding_its_own_slide(result, footing, surface, slip_at, watch)
        results.append(result)
    return tuple(results)
