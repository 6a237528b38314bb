"""Plots side by side, and the marks that they share."""

from collections.abc import Iterable
from html import escape
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent

from gui import colours
from gui.widgets import style_axes

DASHED, DOTTED = Qt.PenStyle.DashLine, Qt.PenStyle.DotLine
Values = Iterable[float | None]


def numbers(values: Values, scale: float = 1.0) -> np.ndarray:
    """An array in which a missing value leaves a gap."""
    return np.array([np.nan if value is None else value * scale for value in values], dtype=float)


class Plot(pg.PlotItem):
    def __init__(self, left: str, bottom: str) -> None:
        super().__init__(enableMenu=False)
        style_axes(self, left, bottom)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.addLegend(
            offset=(-2, 2), labelTextColor=colours.INK, labelTextSize="8pt", verSpacing=-8
        )

    def name_axis(self, side: str, name: str) -> None:
        self.getAxis(side).setLabel(name, color=colours.INK, **{"font-size": "8pt"})

    def curve(
        self, x: Any, y: Any, colour: str, name: str = "", width: float = 2, **pen: Any
    ) -> pg.PlotDataItem:
        short = name if len(name) < 19 else f"{name[:17]}…"
        return self.plot(
            np.asarray(x, dtype=float),
            np.asarray(y, dtype=float),
            pen=pg.mkPen(colour, width=width, **pen),
            name=escape(short) or None,
            connect="finite",
            antialias=len(x) < 1000,
        )

    def dots(self, x: Any, y: Any, colour: str, filled: bool = True, **more: Any) -> None:
        x, y = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
        shown, brush = np.isfinite(x + y), colour if filled else colours.PAPER
        marks = {"size": 7, "pen": pg.mkPen(colour), "brush": brush} | more
        self.addItem(pg.ScatterPlotItem(x[shown], y[shown], **marks))

    def level(self, y: float, colour: str = colours.MISSED) -> None:
        """A target, which is kept in view."""
        self.addLine(y=y, pen=pg.mkPen(colour, style=DASHED))

    def marker(self, x: float = 0.0, colour: str = colours.FAINT) -> pg.InfiniteLine:
        """The present value of the variable."""
        return self.addLine(x=x, pen=pg.mkPen(colour, width=1.5, style=DOTTED))


class PlotRow(pg.GraphicsLayoutWidget):
    """`clicked` gives the x and y of a click inside a plot."""

    clicked = Signal(float, float)

    def __init__(self, name: str, *axes: tuple[str, str]) -> None:
        super().__init__()
        self.setBackground(colours.PAPER)
        self.setAccessibleName(name)
        self.ci.setContentsMargins(2, 6, 10, 0)
        self.plots = [Plot(*names) for names in axes]
        for column, plot in enumerate(self.plots):
            self.addItem(plot, 0, column)

    def wipe(self) -> None:
        for plot in self.plots:
            plot.clear()
            plot.enableAutoRange()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        at = self.mapToScene(event.position().toPoint())
        for plot in self.plots if event.button() == Qt.MouseButton.LeftButton else ():
            if plot.vb.sceneBoundingRect().contains(at):
                point = plot.vb.mapSceneToView(at)
                self.clicked.emit(point.x(), point.y())
