"""The parametric study: its scatter plots, its trends, and its table as a file."""

from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtWidgets import QPushButton

from gui import colours
from gui.background import run_in_background
from gui.document import Document
from gui.live import LiveAnalysis
from gui.plots import DASHED, PlotRow
from gui.study_tab import Request, StudyTab
from gui.widgets import ask_where_to_save, finish_typing, stacked, warn
from models.errors import InputError
from models.formats.files import write_atomically
from models.project import Project

if TYPE_CHECKING:
    from reports.study_plots import StudyPlots
    from solvers.stage import Watch


class ParametricTab(StudyTab):
    title, on_demand = "Study", True

    def __init__(self, document: Document, live: LiveAnalysis) -> None:
        self.row = PlotRow("Models compared", *[("", "")] * 6, columns=3)
        self.ratios = PlotRow("Vertical over horizontal", ("V/H", "Record"))
        super().__init__(document, live, stacked({self.row: 7, self.ratios: 2}))
        self.run, self.export = QPushButton("Run the study"), QPushButton("Export table…")
        self.add_controls(self.run, self.export)
        self.run.clicked.connect(self.start)
        self.export.clicked.connect(self._export)

    def request(self) -> Request:
        keys = ("water_unit_weight", "records", "infinite_slope", "directionality", "study")
        return Request(
            Project().model_copy(update={k: getattr(self.document.project, k) for k in keys})
        )

    def start(self) -> None:
        finish_typing()
        super().start()

    def work(self, request: Request, watch: "Watch") -> "StudyPlots":
        from reports.study_plots import study_plots

        return study_plots(request.project, watch)

    def refresh(self) -> None:
        super().refresh()
        self.run.setEnabled(self.running is None)
        self.export.setEnabled(self.value is not None and not self.is_grey)

    def draw(self) -> None:
        self.row.wipe()
        self.ratios.wipe()
        found: StudyPlots | None = self.value
        self.show_remarks(found.sentences if found else [], 7)
        if found is None:
            return
        for pair, slips, bearings in zip(
            found.pairs, self.row.plots[:3], self.row.plots[3:], strict=True
        ):
            for plot, unit in ((slips, "(m)"), (bearings, "critical (°)")):
                plot.name_axis("bottom", f"{pair.x} {unit}")
                plot.name_axis("left", f"{pair.y} {unit}")
            slips.dots(pair.slips[0], pair.slips[1], colours.TRACE, size=2)
            slips.dots(pair.critical_slips[0], pair.critical_slips[1], colours.SAFETY, size=3)
            slips.curve([0, 0.5], [0, 0.5], colours.INK, width=1, style=DASHED)
            if pair.trend is not None:
                slips.curve([0, 0.5], [0, 0.5 * pair.trend], colours.YIELD, f"1:{pair.trend:.2f}")
            slips.legend.setOffset((-2, -8))
            slips.setRange(xRange=(0, 0.5), yRange=(0, 0.5), padding=0.02)
            bearings.dots(pair.bearings[0], pair.bearings[1], colours.SAFETY, size=3)
            bearings.setRange(xRange=(0, 360), yRange=(0, 360), padding=0.02)
        (plot,), (least, mean, most) = self.ratios.plots, found.study.vertical_ratios.T
        numbers, gaps = np.arange(1, len(mean) + 1), np.full(len(mean), np.nan)
        plot.curve(
            numbers.repeat(3), np.column_stack([least, most, gaps]).ravel(), colours.FAINT, width=1
        )
        plot.dots(numbers, mean, colours.SAFETY, size=5)
        plot.getAxis("bottom").setTickSpacing(max(len(mean) // 10, 1), 1)

    def annotate(self) -> str:
        return "Blue: at the critical bearing. V/H: its mean and range."

    def idle_caption(self, cancelled: bool) -> str:
        if self.value is not None:
            return "The inputs have changed. Run it again."
        return "Every slope, under every ticked record, in every direction."

    def _export(self) -> None:
        from reports.sliding_tables import study_csv

        study = self.value.study
        if path := ask_where_to_save(self, "Export the table", "study.csv", "CSV (*.csv)"):
            try:
                run_in_background(
                    self,
                    "Exporting…",
                    lambda: write_atomically(path, study_csv(study).encode("utf-8-sig", "replace")),
                )
            except InputError as error:
                warn(self, str(error))
