"""The slope's targets, each restated as a least FS or a least critical acceleration."""

from dataclasses import dataclass, replace

from models.errors import InputError
from models.project import Project
from models.structures import PileRow
from solvers.design.steps import last_that
from solvers.sliding import slide_suite
from solvers.stability.problem import SAFETY, YIELD
from solvers.stability.slope import Slope
from solvers.stage import Watch

KY_STEP = 1e-5  # g


@dataclass(frozen=True)
class Demand:
    name: str
    slope: Slope
    goal: int
    least: float

    def slope_with(self, index: int, row: PileRow) -> Slope:
        rows = self.slope.rows
        return replace(self.slope, rows=(*rows[:index], row, *rows[index + 1 :]))


def require_targets(project: Project) -> None:
    """Refuse a project whose targets no pile row could be sized to."""
    targets = project.targets
    stated = (targets.factor_of_safety, targets.critical_acceleration, targets.displacement)
    if not any((*stated, *(case.target for case in project.cases))):
        raise InputError(
            "There is no target to size to. "
            "Give a displacement, a factor of safety or a critical acceleration."
        )
    if (
        targets.displacement
        and project.sliding
        and project.sliding.critical_acceleration is not None
    ):
        raise InputError(
            "The displacement is for a given critical acceleration, which piles cannot change. "
            "Remove it, to use the section's own."
        )
    if targets.displacement and not any(record.horizontals for record in project.records):
        raise InputError("The displacement target needs records. Load some, or remove the target.")


def demands(project: Project, watch: Watch) -> list[Demand]:
    require_targets(project)
    found = []
    for case in project.cases or (None,):
        stated = project.in_case(case)
        if target := stated.targets.factor_of_safety:
            name = f"FS {target:g}" + (f", {case.name}" if case else "")
            found.append(Demand(name, Slope.of(stated), SAFETY, target))
    design, targets = Slope.of(project.in_case(project.case_for_design)), project.targets
    if ky := targets.critical_acceleration:
        found.append(Demand(f"ky {ky:g} g", design, YIELD, ky))
    if slip := targets.displacement:
        ky = least_acceleration(project, slip, watch)
        found.append(Demand(f"{slip * 1000:g} mm (ky {ky:.3f} g)", design, YIELD, ky))
    return found


def least_acceleration(project: Project, slip: float, watch: Watch) -> float:
    """The least critical acceleration at which the design displacement is within a limit."""
    azimuth = project.section.azimuth if project.section else None

    def within(step: int) -> bool:
        suite = slide_suite(project.records, step * KY_STEP, azimuth, watch)
        return (suite.design_displacement or 0.0) <= slip

    still = 2 * max(record.pga for record in project.records)  # above any resolved peak
    return last_that(within, round(still / KY_STEP) + 1, 0) * KY_STEP
