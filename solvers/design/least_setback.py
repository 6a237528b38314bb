"""The slope's safety and a footing's settlement against its setback, and the least that serves."""

from dataclasses import dataclass
from functools import cache

from models.editing import with_value
from models.project import Project
from models.settings import Shaking, Stability
from models.variations import STEPS_PER_METRE, footing_of, round_values
from solvers.analysis import analyse
from solvers.checks import Check, footing_checks, safety_checks, verdict
from solvers.design.steps import last_that
from solvers.footing import FootingResult
from solvers.footing.setback import Crest, crest_of
from solvers.stability.critical import critical
from solvers.stability.problem import SAFETY
from solvers.stability.slope import Slope
from solvers.stage import Watch, one_by_one

POINTS = 25


@dataclass(frozen=True)
class Placing:
    """The footing at one setback. `safety` is each FS, by the name of its curve."""

    setback: float
    x: float
    safety: dict[str, float | None]
    footing: FootingResult
    checks: tuple[Check, ...]

    @property
    def serves(self) -> bool:
        return verdict(self.checks) is True


@dataclass(frozen=True)
class SetbackStudy:
    """`closer` is one step nearer the edge than `least`, unless that is at the edge."""

    crest: Crest
    placings: tuple[Placing, ...]
    least: Placing | None = None
    closer: Placing | None = None

    @property
    def missed_beyond(self) -> list[Placing]:
        """Further back is not always better: resonance, or a deeper slide, may come in."""
        least = self.least
        return [p for p in self.placings if least and p.setback > least.setback and not p.serves]


def setback_study(project: Project, index: int, watch: Watch) -> SetbackStudy:
    footing = footing_of(project, index)
    assert project.section is not None
    crest = crest_of(footing, project.section)

    @cache
    def placed(step: int) -> Placing:
        setback = step / STEPS_PER_METRE
        x = crest.centre(footing, setback)
        results = analyse(with_value(project, ("footings", index, "x"), x).asking_for_all(), watch)
        safety = {case.name: case.safety.value for case in results.cases}
        if not safety and results.stability is not None:
            safety = _static_and_seismic(results.project, results.stability.factor_of_safety, watch)
        checks = (*safety_checks(results), *footing_checks(results, index))
        return Placing(setback, x, safety, results.footings[index], checks)

    steps = [round(value * STEPS_PER_METRE) for value in round_values(0, crest.room, POINTS)]
    placings = tuple(one_by_one(placed, steps, watch))
    first = next((at for at, one in enumerate(placings) if one.serves), None)
    if not first:
        return SetbackStudy(crest, placings, None if first is None else placings[0])
    least = last_that(lambda step: placed(step).serves, steps[first], steps[first - 1])
    return SetbackStudy(crest, placings, placed(least), placed(least - 1))


def _static_and_seismic(
    project: Project, found: float | None, watch: Watch
) -> dict[str, float | None]:
    settings = project.stability or Stability()
    if not (settings.kh or settings.kv):
        return {"Static": found}
    at_rest = project.model_copy(
        update={"stability": settings.model_copy(update=Shaking().shaking)}
    )
    return {
        "Static": critical(Slope.of(at_rest), SAFETY, watch).value,
        f"kh {settings.kh:g}": found,
    }
