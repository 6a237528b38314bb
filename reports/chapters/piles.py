"""What the piles carry, how they were sized, and the options beside each other."""

from collections.abc import Iterator
from contextlib import suppress

from models.errors import InputError
from models.variations import VARIABLES
from reports.chapters.inputs import pile_rows, points_of, stated
from reports.chapters.job import Job
from reports.chapters.stability import criticals
from reports.design_tables import force_table, option_table
from reports.document.content import Block, Heading, Paragraph, Table
from reports.figures.design import MAPPED, chart_figure, map_figure, options_figure
from reports.figures.forces import pile_figure
from reports.pile_words import MODES
from reports.sizing import sizing_sentences
from reports.table import NONE, TextTable, fixed
from solvers.checks import pile_checks
from solvers.design.comparison import compare, with_the_present
from solvers.design.required_force import required_forces
from solvers.design.sizing import size_spacing
from solvers.design.sweeps import design_chart, design_map
from solvers.piles import resistance
from solvers.piles.diagrams import pile_diagram
from solvers.stability.solution import PileForce


def piles(job: Job) -> Iterator[Block]:
    rows = job.project.pile_rows
    surfaces = {name: c.solution for name, c in criticals(job.results).items() if c.solution}
    if not rows or not surfaces:
        return
    cells = [
        (f"P{index + 1}", name, *_force(surface.piles[index], row.length))
        for index, row in enumerate(rows)
        for name, surface in surfaces.items()
    ]
    headings = ("Row", "Surface", "Depth\nm", "Shear\nkN a pile", "Force\nkN/m", "Mode")
    note = "Each is the limit at that surface's depth, before any division by the FS."
    yield Table("Pile forces on the critical surfaces", TextTable(headings, cells), "Piles", note)
    for index, row in enumerate(rows):
        surface = max(surfaces.values(), key=lambda one: one.piles[index].shear)
        pile = resistance(surface.slope.site, row)
        if diagram := pile_diagram(pile, surface.piles[index].depth or 0.0):
            yield job.picture(pile_figure(index, pile, diagram), "Piles")


def _force(found: PileForce, length: float) -> tuple[str, ...]:
    mode = f"{found.mode}: {MODES[found.mode]}" if found.mode else NONE
    if found.depth is None or found.depth >= length:
        mode = "The surface misses the row" if found.depth is None else "It passes under the tips"
    return fixed(found.depth, 2), fixed(found.shear, 0), fixed(found.force, 1), mode


def sizing(job: Job) -> Iterator[Block]:
    project, watch = job.project, job.watch
    for index, row in enumerate(project.pile_rows):
        yield Heading(f"Row P{index + 1}, now at {row.spacing:g} m")
        if any(pile_checks(job.results)) and not job.every:
            yield Paragraph(" ".join(sizing_sentences(size_spacing(project, index, watch))))
            if forces := required_forces(project, index, watch):
                caption = f"The force that row P{index + 1} must give"
                yield Table(caption, force_table(forces), "Piles")
        for variable in (one for one in VARIABLES if job.every or one == "spacing"):
            with suppress(InputError):  # A given shear has no chart of length or diameter.
                chart = design_chart(project, index, variable, watch)
                yield job.picture(chart_figure(project, chart, row), "Sweeps")
        if job.every:
            found = design_map(project, index, watch)
            for quantity in range(len(MAPPED) - (not found.has_displacements)):
                yield job.picture(map_figure(found, quantity, row))


def options(job: Job) -> Iterator[Block]:
    project = job.project
    if not project.options or project.section is None:
        return
    compared = compare(project, with_the_present(project), job.watch)
    table = option_table(project, compared)
    note = (
        "Old is with the piles but on the surface that is critical without them, which is unsafe."
    )
    note += " ⚠ counts the warnings on the piles." * any("⚠" in row[-1] for row in table.rows)
    note += " The FS is of the case that is nearest to missing its target." * bool(project.cases)
    yield Table("The options", table.without_blanks(), "Options", note)
    built = [(option.name, row) for option in project.options for row in option.pile_rows]
    if built:
        headings, rows = pile_rows([row for _, row in built]).cells
        named = ((name, *cells[1:]) for (name, _), cells in zip(built, rows, strict=True))
        yield stated("The options' piles", ("Option", *headings[1:]), named)
    grounds = [
        (option.name, layer.soil, points_of(layer.top))
        for option in project.options
        if option.layers not in (None, project.section.layers)
        for layer in option.layers or ()
    ]
    if grounds:
        yield stated("The options' own layers", ("Option", "Soil", "Top (x, y) in m"), grounds)
    slips = next((one.performance.by_record for one in compared if one.performance), ())
    for record in job.plotted(slips):
        yield job.picture(options_figure(project, compared, record))
    own, names = {doubt.text for doubt in job.results.doubts}, dict[str, list[str]]()
    for one in compared:
        for doubt in one.performance.doubts if one.performance else ():
            if doubt.text not in own:
                names.setdefault(doubt.text, []).append(one.option.name)
    job.warnings += (f"{', '.join(which)}: {text}" for text, which in names.items())
