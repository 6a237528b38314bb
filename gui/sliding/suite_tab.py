"""The suite's statistics, and displacement against critical acceleration."""

from typing import TYPE_CHECKING

from gui import colours
from gui.document import Document
from gui.live import LiveAnalysis
from gui.plots import DASHED, DOTTED, PlotRow, numbers
from gui.results.text_table import TextTableView
from gui.study_tab import Request, StudyTab
from gui.widgets import stacked

if TYPE_CHECKING:
    from solvers.displacement import SlidingResult
    from solvers.displacement.curve import SlipCurve
    from solvers.stage import Watch


class SuiteTab(StudyTab):
    title = "Suite"

    def __init__(self, document: Document, live: LiveAnalysis) -> None:
        self.table = TextTableView(self, "Statistics")
        self.row = PlotRow(
            "Displacement against ky", ("Displacement (mm)", "Critical acceleration (g)")
        )
        self.row.plots[0].use_logs(y=True)
        super().__init__(document, live, stacked({self.table: 1, self.row: 3}))

    def request(self) -> Request:
        return Request(self.document.project)

    def work(self, request: Request, watch: "Watch") -> "tuple[SlidingResult, SlipCurve]":
        from solvers.displacement.curve import slip_curve
        from solvers.displacement.studies import sliding_of

        sliding, slider = sliding_of(request.project, watch)
        return sliding, slip_curve(slider, sliding.critical_acceleration or 0.0, watch)

    def draw(self) -> None:
        self.row.wipe()
        if self.value is None or self.answered is None:
            self.table.show_table(None)
            return
        from reports.sliding_tables import statistics_table

        (sliding, curve), (plot,) = self.value, self.row.plots
        self.table.show_table(statistics_table(sliding), 18, 10)
        by_record = zip(*(suite.slides for suite in curve.suites), strict=True)
        slips = [numbers((one.larger for one in slides), 1000) for slides in by_record if slides[0]]
        if slips:
            plot.bundle(curve.thresholds, slips, "each record")
            for key, name, style in (
                ("mean", "mean", DOTTED),
                ("percentile_84", "84th percentile", DASHED),
            ):
                values = numbers((suite.statistic(key) for suite in curve.suites), 1000)
                plot.curve(curve.thresholds, values, colours.SAFETY, name, 1.5, style=style)
        designs = numbers(curve.designs, 1000)
        plot.curve(curve.thresholds, designs, colours.INK, "design value")
        plot.dots(
            [sliding.critical_acceleration],
            numbers([sliding.design_displacement], 1000),
            colours.YIELD,
            size=10,
        )
        if target := self.answered.project.targets.displacement:
            plot.level(target * 1000)
        plot.keep_above(0.1)

    def annotate(self) -> str:
        if self.value[0].design_displacement is None:
            return "There is no displacement: see the warning beside it."
        rigid = " The records slide as a rigid block." * bool(self.value[0].slider.inputs)
        return f"Each record in its worse polarity. The dot is the present design.{rigid}"
