"""One request gives one set of results, which the commands and the report only read.

A study's solvers are imported when it is asked for, so that a command loads only what it needs.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from enum import Enum, auto
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from models.editing.variations import VARIABLES
from models.errors import InputError
from models.project import Project
from models.settings.sliding import Sliding
from models.settings.targets import Variable
from solvers.analysis import analyse
from solvers.analysis.results import Results
from solvers.displacement.directionality import Sweep, section_sweeps
from solvers.runtime.cache import cached
from solvers.runtime.progress import Progress
from solvers.sliding_studies import Studies, is_swept, sliding_studies, swept_surface

if TYPE_CHECKING:
    from solvers.design.comparison import Compared, OnOldSurface
    from solvers.design.least_setback import SetbackStudy
    from solvers.design.reinforcement_sizing import Size, SizedBars
    from solvers.design.required_force import RequiredForce
    from solvers.design.sizing import Sizing
    from solvers.design.sweeps import Chart, Map
    from solvers.displacement.curve import SlipCurve
    from solvers.site_response.suite import Response
    from solvers.uncertainty.chances import MonteCarlo
    from solvers.uncertainty.sensitivity import Sensitivity

Found = TypeVar("Found")


class Study(Enum):
    """What may be asked for, beyond the analysis of the project as it stands."""

    KEPT_OPTIONS = auto()
    OPTIONS_BESIDE_THE_DESIGN = auto()
    SLIDING_STUDIES = auto()
    DISPLACEMENT_CURVE = auto()
    ASKED_DIRECTIONS = auto()
    ALL_DIRECTIONS = auto()
    SITE_RESPONSE = auto()
    DRIVING_SITE_RESPONSE = auto()
    SIZING = auto()
    SPACING_CHARTS = auto()
    ALL_CHARTS = auto()
    SETBACKS = auto()
    UNCERTAINTY = auto()


@dataclass(frozen=True)
class Request:
    project: Project
    studies: frozenset[Study] = frozenset()


@dataclass(frozen=True)
class SizedRow:
    sizing: Sizing
    forces: list[RequiredForce]
    on_old_surface: OnOldSurface | None


@dataclass(frozen=True)
class ResultsWithStudies(Results):
    """A study that was not asked for is None or empty. One that was refused holds its reason.

    `sized_rows`, `charts` and `maps` are by pile row, and `setbacks` by footing.
    """

    options: list[Compared] | InputError | None = None
    sliding_studies: Studies | None = None
    displacement_curve: SlipCurve | InputError | None = None
    section_sweeps: tuple[Sweep | None, ...] | InputError | None = None
    site_responses: tuple[Response | None, ...] | InputError | None = None
    sized_rows: list[SizedRow | InputError] = field(default_factory=list)
    sized_bars: dict[Size, SizedBars | InputError] = field(default_factory=dict)
    charts: list[dict[Variable, Chart | InputError]] = field(default_factory=list)
    maps: list[Map | InputError] = field(default_factory=list)
    setbacks: list[SetbackStudy | InputError] = field(default_factory=list)
    tornado: Sensitivity | InputError | None = None
    monte_carlo: MonteCarlo | InputError | None = None


def unless_refused(found: Found | InputError) -> Found:
    """A study's result. If the study was refused, that is raised."""
    if isinstance(found, InputError):
        raise found
    return found


def size_row(project: Project, index: int, progress: Progress) -> SizedRow:
    from solvers.design.comparison import on_old_surface
    from solvers.design.required_force import required_forces
    from solvers.design.sizing import size_spacing

    sizing, forces = (
        size_spacing(project, index, progress),
        required_forces(project, index, progress),
    )
    return SizedRow(sizing, forces, on_old_surface(sizing.results, progress))


def fulfil(request: Request, progress: Progress) -> ResultsWithStudies:
    project, results = request.project, _analysed(request.project, progress)
    found = {part.name: getattr(results, part.name) for part in fields(results)}
    for study in sorted(request.studies, key=lambda study: study.value):
        found |= _studied(project, study, progress)
    return ResultsWithStudies(**found)


@cached(keep=2)
def _analysed(project: Project, progress: Progress) -> Results:
    return analyse(project, progress)


@cached(keep=len(Study))
def _studied(project: Project, study: Study, progress: Progress) -> dict[str, object]:
    """The fields of the results that one study fills."""
    results, rows = _analysed(project, progress), range(len(project.pile_rows))
    design, sliding = results.design, results.sliding
    progress.activity = f"Working out: {study.name.replace('_', ' ').lower()}"

    def attempt(job: Callable[..., Found], *inputs: object) -> Found | InputError:
        try:
            return job(*inputs, progress)
        except InputError as error:
            return error.with_traceback(None)

    match study:
        case Study.KEPT_OPTIONS if project.options:
            from solvers.design.comparison import compare

            return {"options": attempt(compare, project, project.options)}
        case Study.OPTIONS_BESIDE_THE_DESIGN if project.options:
            from solvers.design.comparison import compare, with_the_present

            return {"options": attempt(compare, project, with_the_present(project))}
        case Study.SLIDING_STUDIES:
            return {"sliding_studies": sliding_studies(results, progress)}
        case Study.DISPLACEMENT_CURVE if sliding and sliding.design_displacement is not None:
            from solvers.displacement.curve import slip_curve

            curve = attempt(slip_curve, sliding.slider, sliding.critical_acceleration)
            return {"displacement_curve": curve}
        case Study.ASKED_DIRECTIONS | Study.ALL_DIRECTIONS if project.records and is_swept(results):
            is_wanted = study is Study.ALL_DIRECTIONS and project.slides_on_the_section
            if project.directionality or is_wanted:
                return {"section_sweeps": attempt(section_sweeps, design, swept_surface(results))}
        case Study.SITE_RESPONSE | Study.DRIVING_SITE_RESPONSE if project.section:
            drives = (project.sliding or Sliding()).input != "record"
            if project.site_response or (drives and study is Study.DRIVING_SITE_RESPONSE):
                from solvers.site_response.suite import site_responses

                return {"site_responses": attempt(site_responses, design)}
        case Study.SIZING if results.slope_checks:
            from solvers.design.reinforcement_sizing import size_to_every_target, sizes_to_find

            size_bars = partial(attempt, size_to_every_target, project)
            return {
                "sized_rows": [attempt(size_row, project, row) for row in rows],
                "sized_bars": {size: size_bars(size, None) for size in sizes_to_find(project)},
            }
        case Study.SPACING_CHARTS | Study.ALL_CHARTS:
            from solvers.design.sweeps import design_chart, design_map

            is_all, chart = study is Study.ALL_CHARTS, partial(attempt, design_chart, project)
            variables = [name for name in VARIABLES if is_all or name == "spacing"]
            return {
                "charts": [{name: chart(row, name) for name in variables} for row in rows],
                "maps": [attempt(design_map, project, row) for row in rows if is_all],
            }
        case Study.SETBACKS:
            from solvers.design.least_setback import setback_study

            footings = range(len(project.footings))
            return {"setbacks": [attempt(setback_study, project, index) for index in footings]}
        case Study.UNCERTAINTY if project.uncertainty and project.uncertainty.is_stated:
            from solvers.uncertainty.monte_carlo import monte_carlo
            from solvers.uncertainty.sensitivity import tornado

            return {
                "tornado": attempt(tornado, project),
                "monte_carlo": attempt(monte_carlo, project),
            }
    return {}
