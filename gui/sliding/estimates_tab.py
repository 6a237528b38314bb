"""The empirical estimates side by side."""

from typing import TYPE_CHECKING

from gui.document import Document
from gui.figure_view import FigureView
from gui.live import LiveAnalysis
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
        self.row = FigureView(self.title)
        super().__init__(document, live, stacked({self.table: 1, self.row: 1}))

    def request(self) -> Request:
        return Request(self.document.project)

    def work(self, request: Request, watch: "Watch") -> "list[Estimate]":
        from solvers.displacement.studies import sliding_of

        sliding, slider = sliding_of(request.project, watch)
        return slider.estimates(sliding.critical_acceleration or 0.0)

    def draw(self) -> None:
        table = figure = None
        if self.value is not None and self.answered is not None:
            from reports.figures.sliding import estimates_figure
            from reports.sliding_tables import estimate_table

            limit = self.answered.project.targets.displacement
            table, figure = estimate_table(self.value, limit), estimates_figure(self.value, limit)
        self.table.show_table(table, 25, 7)
        self.row.show_figure(figure)

    def annotate(self) -> str:
        from reports.sliding_words import inputs_sentence

        self.show_remarks(
            [
                "Bars span the 16th to 84th percentiles. A hollow dot is beyond its "
                "model's data, though most ranges are not checked at source."
            ]
        )
        return inputs_sentence(self.value[0].inputs)
