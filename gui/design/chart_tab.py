"""The design chart: FS, critical acceleration and displacement against one variable of a row."""

from typing import TYPE_CHECKING, cast

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from gui import colours
from gui.document import Document
from gui.live import LiveAnalysis
from gui.plots import DASHED, Plot, PlotRow, numbers
from gui.study_tab import Request, StudyTab, row_request
from gui.widgets import Choice
from models.project import Project
from models.variations import Variable, nearest_step, with_row

if TYPE_CHECKING:
    from solvers.design.sweeps import Chart
    from solvers.stage import Watch

NAMES: dict[Variable, str] = {
    "spacing": "Spacing",
    "x": "Position",
    "length": "Length",
    "diameter": "Diameter",
}


class ChartTab(StudyTab):
    title = "Chart"

    def __init__(self, document: Document, live: LiveAnalysis) -> None:
        self.row = PlotRow("Design chart", ("FS", ""), ("ky (g)", ""), ("Displacement (mm)", ""))
        super().__init__(document, live, self.row)
        self.variable = Choice()
        self.variable.addItems(list(NAMES.values()))
        self.variable.setAccessibleName("Variable of the chart")
        self.add_controls(self.variable)
        self.follow(self.variable.currentIndexChanged)
        self.markers: list[pg.InfiniteLine] = []
        self.row.clicked.connect(self._choose)
        self.row.setCursor(Qt.CursorShape.CrossCursor)

    def request(self) -> Request:
        variable = list(NAMES)[self.variable.currentIndex()]
        return row_request(self.document, *{variable} - {"diameter"}, choice=variable)

    def work(self, request: Request, watch: "Watch") -> "Chart":
        from solvers.design.sweeps import design_chart

        return design_chart(request.project, request.item, cast(Variable, request.choice), watch)

    def draw(self) -> None:
        self.row.wipe()
        chart: Chart | None = self.value
        if chart is None or self.answered is None:
            return
        project, (safety, yielding, sliding) = self.answered.project, self.row.plots
        for index, case in enumerate(project.cases or (None,)):
            colour = colours.series(index)
            values = numbers(one.safety[index] if one else None for one in chart.points)
            safety.curve(chart.values, values, colour, case.name if case else "")
            if target := project.in_case(case).targets.factor_of_safety:
                safety.level(target, colour if case else colours.MISSED)
        ky = numbers(chart.series(lambda one: one.critical_acceleration))
        yielding.curve(chart.values, ky, colours.YIELD)
        if target := project.targets.critical_acceleration:
            yielding.level(target)
        _draw_displacements(sliding, chart, project)
        self._mark_those_met(chart)
        self.markers = [plot.marker() for plot in self.row.plots]
        for plot in self.row.plots:
            plot.name_axis("bottom", f"{NAMES[chart.variable]} (m)")
            plot.getAxis("bottom").setTickDensity(0.5 if abs(chart.values[0]) >= 1000 else 1)

    def _mark_those_met(self, chart: "Chart") -> None:
        for point, value in zip(chart.points, chart.values, strict=True):
            if point is None or not point.met:
                continue
            slip = None if point.displacement is None else point.displacement * 1000
            levels = (point.factor_of_safety, point.critical_acceleration, slip)
            for plot, level in zip(self.row.plots, levels, strict=True):
                plot.dots([value], numbers([level]), colours.MET, size=6)

    def annotate(self) -> str:
        rows, variable = self.document.project.pile_rows, self.value.variable
        index = self.document.current("pile_rows")
        for marker in self.markers if rows else ():
            marker.setValue(getattr(rows[index], variable))
        steel = " The share of steel is kept." * (variable == "diameter")
        return (
            f"Click to set row {index + 1}'s {NAMES[variable].lower()}. "
            f"Green dots meet every target.{steel}"
        )

    def _choose(self, value: float, _: float) -> None:
        if self.value is not None and not self.is_grey:
            variable, index = self.value.variable, self.request().item
            chosen = nearest_step(min(max(value, self.value.values[0]), self.value.values[-1]))
            name = f"Change {NAMES[variable].lower()}"
            self.document.edit(name, lambda p: with_row(p, index, **{variable: chosen}))


def _draw_displacements(plot: Plot, chart: "Chart", project: Project) -> None:
    shown = [design := numbers(chart.series(lambda one: one.displacement), 1000)]
    if project.records:
        rows = [
            numbers(p.by_record if p else [None] * len(project.records), 1000) for p in chart.points
        ]
        plot.bundle(chart.values, list(np.transpose(rows)), "each record")
        high = numbers(chart.series(lambda one: one.percentile_84), 1000)
        mean = numbers(chart.series(lambda one: one.mean), 1000)
        plot.curve(chart.values, high, colours.SAFETY, "84th percentile", 1.5, style=DASHED)
        plot.curve(chart.values, mean, colours.INK, "mean")
        shown += [high, mean]
    if not np.array_equal(design, shown[-1], equal_nan=True) or not project.records:
        plot.curve(
            chart.values, design, colours.YIELD, "design value" * np.isfinite(design).any().item()
        )
    target = (project.targets.displacement or 0.0) * 1000
    if target:
        plot.level(target)
    plot.setYRange(0, 1.35 * np.nanmax([*np.ravel(shown), target, 0.1]), padding=0.01)
