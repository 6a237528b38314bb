"""The tabs under the section: sliding, and the workings of the surface that is shown."""

import pyqtgraph as pg
from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from gui import colours
from gui.results.sliding_panel import SlidingPanel
from gui.results.text_table import TextTableView
from gui.shown_surface import ShownSurface
from gui.widgets import Veil, caption, style_axes

_OVERLAYS = {"Side forces": "thrust", "Search": "trials"}
_CAPTIONS = {
    "Slices": "E and X are on each slice's downslope side. Ctrl+C copies the selected rows.",
    "Side forces": "Between the slices. The dotted line on the section is the line of thrust.",
    "Methods": "Every method on this one surface, with no new search.",
    "Search": "The section shows a sample of the solved surfaces, coloured by value.",
}


class SideForcePlot(pg.PlotWidget):
    def __init__(self) -> None:
        super().__init__(background=colours.PAPER, enableMenu=False)
        self.setAccessibleName("Side forces")
        style_axes(self.getPlotItem(), "Force (kN/m)", "x (m)")
        self.addLegend(offset=(10, 5), labelTextColor=colours.INK)
        self.addLine(y=0, pen=pg.mkPen(colours.STALE))
        self.thrust = self.plot(pen=pg.mkPen(colours.SAFETY, width=2), name="Thrust E")
        self.shear = self.plot(pen=pg.mkPen(colours.YIELD, width=2, dash=(3, 2)), name="Shear X")


class Details(QTabWidget):
    """`views` holds each tab's table or plot by its title. Only the tab in front is refreshed."""

    def __init__(self, shown: ShownSurface) -> None:
        super().__init__(documentMode=True)
        self._shown, live = shown, shown.live
        self.sliding = SlidingPanel(live)
        self.addTab(self.sliding, "Sliding")
        self.views: dict[str, TextTableView | SideForcePlot] = {}
        self.captions = {title: caption() for title in _CAPTIONS}
        for title in _CAPTIONS:
            self.views[title] = (
                SideForcePlot() if title == "Side forces" else TextTableView(live, title)
            )
            self.addTab(page := QWidget(), title)
            layout = QVBoxLayout(page)
            layout.setContentsMargins(0, 0, 0, 0)
            layout.setSpacing(0)
            layout.addWidget(self.captions[title])
            layout.addWidget(self.views[title], 1)
        self.veil = Veil(self)
        live.state_changed.connect(lambda: self.veil.setVisible(live.is_grey))
        shown.changed.connect(self._refresh)
        self.currentChanged.connect(
            lambda i: shown.show_overlay(_OVERLAYS.get(self.tabText(i), ""))
        )

    def _refresh(self) -> None:
        title, found = self.tabText(self.currentIndex()), self._shown.critical
        if (view := self.views.get(title)) is None:
            return
        solution = None if found is None else found.solution
        state = "There is no surface to show."
        if solution is not None:
            state = f"At FS {1 / solution.balance.psi:.3f} and kh {solution.balance.k:.3f}."
        if title == "Search" and found is not None:
            state = "" if found.tried else "The surface is given, so nothing was searched."
        words = (
            "" if title == "Methods" and solution else state,
            _CAPTIONS[title] * bool(solution),
        )
        if title == "Side forces" and solution and (outside := solution.thrust_outside):
            words = (state, f"The dotted line of thrust leaves the mass at {outside} of the sides.")
        self.captions[title].setText(" ".join(words).strip())
        if isinstance(view, SideForcePlot):
            for curve, name in ((view.thrust, "thrust"), (view.shear, "side_shear")):
                curve.setData(
                    *((solution.slices["side"], solution.slices[name]) if solution else ((), ()))
                )
        elif found is None or (solution is None and title != "Search"):
            view.show_rows((), [])
        else:
            self._fill(view, title)

    def _fill(self, view: TextTableView, title: str) -> None:
        # There are results, so the worker has loaded the solvers that this module imports.
        from reports import stability_tables as tables

        found, solution = self._shown.critical, self._shown.solution
        if title == "Search" and found is not None:
            table = tables.search_table(found)
        else:
            assert solution is not None
            table = (tables.slice_table if title == "Slices" else tables.method_table)(solution)
        headings = view.cells.headings
        view.show_rows(*table)
        if headings != table.headings:
            em = self.fontMetrics().horizontalAdvance("0")
            first, other = {"Slices": (16, 7), "Methods": (18, 12), "Search": (42, 10)}[title]
            view.horizontalHeader().setDefaultSectionSize(other * em + 4)
            view.setColumnWidth(0, first * em)
            view.horizontalHeader().setStretchLastSection(title == "Methods")
