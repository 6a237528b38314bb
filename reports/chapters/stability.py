"""The critical surfaces, the other methods on them, and the seismic coefficients."""

from collections.abc import Iterator

from reports.chapters.job import Job
from reports.document.content import Block, Bullets, Heading, Table
from reports.figures.forces import side_force_figure
from reports.figures.section import cases_figure, section_figure
from reports.quantities import factor, in_g
from reports.stability_tables import method_table
from reports.table import NONE, Number, TextTable, fixed
from solvers.analysis import Results
from solvers.stability.critical import Critical
from solvers.stability.problem import SAFETY
from solvers.stability.trials import count_by_outcome

KY_SURFACE = "Lowest ky"


def criticals(results: Results) -> dict[str, Critical]:
    """Each surface that has a solution, by name."""
    if (found := results.stability) is None:
        return {}
    named = {f"Lowest FS: {case.name}": case.safety for case in results.cases}
    named = (named or {"Lowest FS": found.safety}) | {KY_SURFACE: found.yielding}
    if found.yielding.goal == SAFETY:  # The slope fails at rest.
        del named[KY_SURFACE]
    return {name: one for name, one in named.items() if one.solution is not None}


def stability(job: Job) -> Iterator[Block]:
    results = job.results
    if surfaces := criticals(results):
        headings = ("Surface", "FS", "ky\ng", "From x\nm", "To x\nm", "Depth\nm", "Centre x\nm",
                    "Centre y\nm", "Radius\nm", "Tried")  # fmt: skip
        rows = [(name, *_cells(found)) for name, found in surfaces.items()]
        note = "Tried is the number of surfaces that were searched." * any(
            s.tried for s in surfaces.values()
        )
        yield Table(
            "Critical surfaces", TextTable(headings, rows).without_blanks(), "Stability", note
        )
    if results.cases and surfaces:
        yield job.picture(cases_figure(results))
        for index in range(len(results.cases) * job.every):
            yield job.picture(section_figure(results, index))
    if results.stability and (solution := results.stability.safety_surface):
        case = results.project.case_for_design
        caption = "Every method on the surface of lowest FS" + (f", in {case.name}" if case else "")
        note = "There is no new search, so this ky is not the lowest."
        yield Table(caption, method_table(solution).without_blanks(), "Stability", note)
        if job.every:
            yield job.picture(side_force_figure(solution))
    for rule in (*results.screening, *results.codes.values()):
        yield from (Heading(f"Seismic coefficient: {rule.name}"), Bullets(rule.working or (NONE,)))


def _cells(found: Critical) -> tuple[str, ...]:
    solution, tried = found.solution, count_by_outcome(found.tried)[0]
    assert solution is not None
    value = (factor(found.value), NONE) if found.goal == SAFETY else (NONE, in_g(found.value))
    sizes = (*solution.points[[0, -1], 0], solution.depth, *(solution.circle or [None] * 3))
    return (
        *value,
        *(fixed(size, 2) for size in sizes),
        Number(f"{tried:,}", tried) if tried else NONE,
    )
