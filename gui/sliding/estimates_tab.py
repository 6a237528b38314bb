"""The empirical estimates side by side."""

from typing import TYPE_CHECKING

from gui import colours
from gui.document import Document
from gui.live import LiveAnalysis
from gui.plots import PlotRow
from gui.results.text_table import TextTableView
from gui.study_tab import Request, StudyTab
from gui.widgets import stacked

if TYPE_CHECKING:
    from solvers.sliding.estimates import Estimate
    from solvers.stage import Watch


class EstimatesTab(StudyTab):
    title, eager = "Estimates", True

    def __init__(self, document: Document, live: LiveAnalysis) -> None:
        self.table = TextTableView(self, "Empirical estimates")
        self.row = PlotRow(self.title, ("", "Displacement (mm): 16th percentile, median and 84th"))
        self.row.plots[0].use_logs(x=True)
        self.row.plots[0].invertY()
        super().__init__(document, live, stacked({self.table: 1, self.row: 1}))

    def request(self) -> Request:
        return Request(self.document.project)

    def work(self, request: Request, watch: "Watch") -> "list[Estimate]":
        from solvers.displacement.studies import sliding_of

        sliding, slider = sliding_of(request.project, watch)
        return slider.estimates(sliding.critical_acceleration or 0.0)

    def draw(self) -> None:
        self.row.wipe()
        if self.value is None or self.answered is None:
            self.table.show_table(None)
            return
        from reports.sliding_tables import estimate_table

        limit, (plot,) = self.answered.project.targets.displacement, self.row.plots
        self.table.show_table(table := estimate_table(self.value, limit), 25, 7)
        for at, one in enumerate(self.value):
            if (found := one.distribution) is not None and found.percentile(84):
                low, median, high = (max(1000 * found.percentile(p), 0.1) for p in (16, 50, 84))
                plot.curve([low, high], [at, at], colours.SAFETY)
                plot.dots([median], [at], colours.SAFETY, filled=not one.remark, size=9)
        plot.getAxis("left").setTicks([[(at, row[0]) for at, row in enumerate(table.rows)]])
        plot.setYRange(-0.5, len(table.rows) - 0.5)
        if limit:
            plot.marker(limit * 1000, colours.MISSED)

    def annotate(self) -> str:
        from reports.sliding_words import inputs_sentence

        self.show_remarks(
            ["A hollow dot is beyond its model's data. Most ranges are not checked at source."]
        )
        return inputs_sentence(self.value[0].inputs)
