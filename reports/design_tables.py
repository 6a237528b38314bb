"""The tables of required forces, optimised rows and options, as text."""

from collections.abc import Iterator

from models.project import Project
from models.structures import PileRow
from reports import quantities
from reports.quantities import NONE
from reports.stability_tables import TextTable
from solvers.design.comparison import Compared
from solvers.design.optimiser import Design, Optimum
from solvers.design.performance import Performance
from solvers.design.required_force import RequiredForce
from solvers.pile_doubts import ACT_SINGLY, ARCHING, on_spacing
from solvers.piles.yield_moment import yield_moment

_RESULTS = ("FS", "ky\ng", "Slip\nmm")


def force_table(forces: list[RequiredForce]) -> TextTable:
    def cells(one: RequiredForce) -> tuple[str, ...]:
        if one.force is None:
            return one.target, NONE, f"None will do: {one.cause}"
        depth = f"On a slide that is {one.depth:.1f} m deep at the row" if one.depth else ""
        return one.target, f"{one.force:.0f}", depth if one.force else "Met without this row"

    return TextTable(("To reach", "Force\nkN/m", "Remark"), [*map(cells, forces)])


def optimum_table(optimum: Optimum) -> TextTable:
    def cells(design: Design) -> tuple[str, ...]:
        row = design.row
        sizes = (f"{size:.10g}" for size in (row.x, row.diameter, row.spacing, row.length))
        moment, remarks = f"{yield_moment(row):.0f}", ", ".join(_remarks(row, optimum))
        return f"{row.volume:.2f}", *sizes, moment, *result_cells(design.performance), remarks

    sizes = ("x\nm", "Diam.\nm", "Spacing\nm", "Length\nm", "My\nkN·m")
    return TextTable(("Volume\nm³/m", *sizes, *_RESULTS, "Remark"), [*map(cells, optimum.designs)])


def _remarks(row: PileRow, optimum: Optimum) -> Iterator[str]:
    if row.concrete is not None:
        yield f"{row.concrete.bars} bars"
    if row.steel_tube is not None:
        yield f"{row.steel_tube.wall * 1000:g} mm wall"
    if any(on_spacing(row)):
        close = row.spacing < ACT_SINGLY * row.diameter
        yield "too close to act singly" if close else f"over {ARCHING} d: may not arch"


def result_cells(found: Performance) -> tuple[str, str, str]:
    """FS, ky in g and displacement in mm."""
    targets = {check.kind: check.target for check in found.checks if check.case is None}
    ky = quantities.acceleration(found.critical_acceleration, targets.get("critical_acceleration"))
    return (
        quantities.factor(found.factor_of_safety, targets.get("factor_of_safety")),
        ky.removesuffix(" g"),
        quantities.millimetres(found.displacement, targets.get("displacement")),
    )


def option_table(project: Project, compared: list[Compared]) -> TextTable:
    """After Table 1 of Adinolfi et al. (2015). "Old" is on the unreinforced surface."""
    headings = (
        "Option", "Met", *_RESULTS, "Old\nFS", "Old\nky", "Old\nslip", "s/d", "Force\nkN/m",
        "Volume\nm³/m", "Remark",
    )  # fmt: skip
    return TextTable(headings, [_option(project, one, len(headings)) for one in compared])


def _option(project: Project, one: Compared, width: int) -> tuple[str, ...]:
    found, old, rows = one.performance, one.on_old_surface, one.option.pile_rows
    if found is None:
        return one.option.name, *[NONE] * (width - 2), one.failure
    on_old = (NONE,) * 3
    if old is not None:
        ky = quantities.acceleration(old.critical_acceleration).removesuffix(" g")
        on_old = (
            quantities.factor(old.factor_of_safety),
            ky,
            quantities.millimetres(old.displacement),
        )
    remarks = []
    if project.section and one.option.layers not in (None, project.section.layers):
        remarks.append("its own ground")
    if one.option.footings not in (None, project.footings):
        remarks.append("its own footings")
    if missed := [check.name for check in found.checks if check.met is False]:
        remarks.append(f"misses {', '.join(missed)}")
    return (
        one.option.name,
        {True: "yes", False: "no", None: "?"}[found.met] if found.checks else NONE,
        *result_cells(found),
        *on_old,
        ", ".join(f"{row.spacing / row.diameter:.1f}" for row in rows) or NONE,
        f"{one.force:.0f}" if rows and one.force is not None else NONE,
        f"{sum(row.volume for row in rows):.2f}" if rows else NONE,
        "; ".join(remarks),
    )
