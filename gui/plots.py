"""Plots side by side, and the marks that they share."""

import math
from collections.abc import Iterable, Sequence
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
        self._logs = (False, False)
        style_axes(self, left, bottom)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.addLegend(
            offset=(-2, 2), labelTextColor=colours.INK, labelTextSize="8pt", verSpacing=-8
        )

    def name_axis(self, side: str, name: str) -> None:
        self.getAxis(side).setLabel(name, color=colours.INK, **{"font-size": "8pt"})

    def use_logs(self, x: bool = False, y: bool = False) -> None:
        """Values are still given as they are. One that is not positive leaves a gap."""
        self._logs = (x, y)
        for side in ("bottom",) * x + ("left",) * y:
            self.getAxis(side).tickValues = _log_ticks
            self.getAxis(side).tickStrings = lambda values, *_: [f"{10**v:.6g}" for v in values]

    def _placed(self, axis: int, values: Any) -> np.ndarray:
        values = np.asarray(values, dtype=float)
        return np.log10(np.where(values > 0, values, np.nan)) if self._logs[axis] else values

    def curve(
        self, x: Any, y: Any, colour: str, name: str = "", width: float = 2, **pen: Any
    ) -> pg.PlotDataItem:
        short = name if len(name) < 19 else f"{name[:17]}…"
        return self.plot(
            self._placed(0, x),
            self._placed(1, y),
            pen=pg.mkPen(colour, width=width, **pen),
            name=escape(short) or None,
            connect="finite",
            antialias=len(x) < 1000,
        )

    def history(
        self, time: Any, y: Any, colour: str, name: str = "", **pen: Any
    ) -> pg.PlotDataItem:
        """A curve of many evenly spaced samples, thinned so that its peaks stay."""
        curve = self.curve(time, y, colour, name, 1, **pen)
        curve.setDownsampling(auto=True, method="peak")
        return curve

    def bundle(self, x: Any, rows: Sequence[Any], name: str) -> None:
        """Many faint curves, drawn as one with a gap after each."""
        gapped = np.column_stack([np.array(rows, dtype=float), np.full(len(rows), np.nan)])
        self.curve(np.tile([*x, np.nan], len(rows)), gapped.ravel(), colours.TRACE, name, 1)

    def dots(self, x: Any, y: Any, colour: str, filled: bool = True, **more: Any) -> None:
        x, y = self._placed(0, x), self._placed(1, y)
        shown, brush = np.isfinite(x + y), colour if filled else colours.PAPER
        marks = {"size": 7, "pen": pg.mkPen(colour), "brush": brush} | more
        self.addItem(pg.ScatterPlotItem(x[shown], y[shown], **marks))

    def level(self, y: float, colour: str = colours.MISSED) -> None:
        """A target, which is kept in view."""
        self.addLine(y=float(self._placed(1, y)), pen=pg.mkPen(colour, style=DASHED))

    def marker(self, x: float = 1.0, colour: str = colours.FAINT) -> pg.InfiniteLine:
        """The present value of the variable."""
        return self.addLine(
            x=float(self._placed(0, x)), pen=pg.mkPen(colour, width=1.5, style=DOTTED)
        )

    def keep_above(self, least: float) -> None:
        """Leave values too small to matter out of view."""
        bounds, floor = self.vb.childrenBounds()[1], float(self._placed(1, least))
        if bounds is not None and bounds[0] < floor < bounds[1]:
            self.setYRange(floor, bounds[1])


def _log_ticks(low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
    low, high = max(min(low, high), -30), min(max(low, high), 30)
    decades = range(math.floor(low), math.ceil(high) + 1)
    labelled = (1, 2, 5) if size > 130 * (high - low) else (1,)

    def ticks(steps: Iterable[int]) -> list[float]:
        return [at for d in decades for s in steps if low <= (at := d + math.log10(s)) <= high]

    return [(1.0, ticks(labelled)), (0.1, ticks(set(range(2, 10)) - set(labelled)))]


class PlotRow(pg.GraphicsLayoutWidget):
    """Plots in a row, or in rows of `columns`. `clicked` gives the x and y of a click in one."""

    clicked = Signal(float, float)

    def __init__(self, name: str, *axes: tuple[str, str], columns: int = 0) -> None:
        super().__init__()
        self.setBackground(colours.PAPER)
        self.setAccessibleName(name)
        self.ci.setContentsMargins(2, 6, 10, 0)
        self.plots = [Plot(*names) for names in axes]
        for at, plot in enumerate(self.plots):
            self.addItem(plot, *divmod(at, columns or len(axes)))

    def link_and_zoom(self) -> None:
        """For histories: the wheel and a drag move them all in time together."""
        for plot in self.plots:
            plot.setMouseEnabled(True, False)
            plot.getAxis("left").setWidth(52)
            if plot is not self.plots[0]:
                plot.setXLink(self.plots[0])

    def wipe(self) -> None:
        for plot in self.plots:
            plot.clear()
            plot.enableAutoRange(x=plot.vb.linkedView(0) is None, y=True)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        at = self.mapToScene(event.position().toPoint())
        for plot in self.plots if event.button() == Qt.MouseButton.LeftButton else ():
            if plot.vb.sceneBoundingRect().contains(at):
                point = plot.vb.mapSceneToView(at)
                self.clicked.emit(point.x(), point.y())
