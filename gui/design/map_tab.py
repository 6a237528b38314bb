"""A map of the selected row's performance over its position and its spacing."""

from typing import TYPE_CHECKING

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from gui import colours
from gui.document import Document
from gui.live import LiveAnalysis
from gui.plots import PlotRow
from gui.study_tab import Request, StudyTab, row_request
from gui.widgets import Choice
from models.variations import with_row

if TYPE_CHECKING:
    from solvers.design.sweeps import Map
    from solvers.stage import Watch

QUANTITIES = ("FS", "ky (g)", "Slip (mm)")


class MapTab(StudyTab):
    title = "Map"

    def __init__(self, document: Document, live: LiveAnalysis) -> None:
        self.row = PlotRow("Design map", ("Spacing (m)", "Position (m)"))
        super().__init__(document, live, self.row)
        self.quantity = Choice()
        self.quantity.addItems(QUANTITIES)
        self.quantity.setCurrentIndex(2)
        self.quantity.setAccessibleName("Quantity on the map")
        self.quantity.currentIndexChanged.connect(self.draw)
        self.add_controls(self.quantity)
        self.present = pg.ScatterPlotItem(size=30, brush=None)
        self.present.setPen(colours.SELECTED, width=2)
        self.row.clicked.connect(self._choose)
        self.row.setCursor(Qt.CursorShape.CrossCursor)

    def request(self) -> Request:
        return row_request(self.document, "x", "spacing")

    def work(self, request: Request, watch: "Watch") -> "Map":
        from solvers.design.sweeps import design_map

        return design_map(request.project, request.item, watch)

    def draw(self) -> None:
        self.row.wipe()
        found: Map | None = self.value
        if found is None:
            return
        from reports.design_tables import result_cells

        if not any(cell and cell.displacement is not None for cs in found.cells for cell in cs):
            self.quantity.setCurrentIndex(min(self.quantity.currentIndex(), 1))
            self.row.wipe()
        (plot,), xs, ys, fills = self.row.plots, [], [], []
        for x, cells in zip(found.positions, found.cells, strict=True):
            for spacing, cell in zip(found.spacings, cells, strict=True):
                xs.append(x)
                ys.append(spacing)
                fills.append(colours.CELLS[cell.met if cell else None])
                text = result_cells(cell)[self.quantity.currentIndex()] if cell else ""
                label = pg.TextItem(text, colours.PAPER if cell and cell.met else colours.INK)
                label.setAnchor((0.5, 0.5))
                label.setPos(x, spacing)
                plot.addItem(label, ignoreBounds=True)
        width, height = (
            np.diff(values).max(initial=0.05) for values in (found.positions, found.spacings)
        )
        cells = pg.BarGraphItem(x=xs, y=ys, width=width, height=height, brushes=fills, pen="w")
        cells.setZValue(-1)
        plot.addItem(cells)
        plot.addItem(self.present, ignoreBounds=True)
        plot.vb.setDefaultPadding(0)

    def annotate(self) -> str:
        rows, index = self.document.project.pile_rows, self.document.current("pile_rows")
        if rows:
            self.present.setData([rows[index].x], [rows[index].spacing])
        return f"Dark cells meet every target. Click one to put row {index + 1} there."

    def _choose(self, x: float, y: float) -> None:
        if self.value is not None and not self.is_grey:
            index = self.request().item
            position = min(self.value.positions, key=lambda one: abs(one - x))
            spacing = min(self.value.spacings, key=lambda one: abs(one - y))
            self.document.edit(
                "Move pile row", lambda p: with_row(p, index, x=position, spacing=spacing)
            )
