"""Draws one panel of a figure in the window."""

import math
from collections.abc import Iterable
from html import escape
from itertools import zip_longest
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QGuiApplication, QPen, QPolygonF
from PySide6.QtWidgets import QGraphicsPolygonItem

from gui.widgets.controls import style_axes
from gui.widgets.hatches import brush
from gui.widgets.theme import themed
from reports import colours
from reports.figures.figure import Contours, Curve, Dots, Label, Mark, Panel, Peak, Rule, Shape

DASHES = {
    "solid": Qt.PenStyle.SolidLine,
    "dashed": Qt.PenStyle.DashLine,
    "dotted": Qt.PenStyle.DotLine,
    "dashdot": Qt.PenStyle.DashDotLine,
    "dashdotdot": Qt.PenStyle.DashDotDotLine,
}


def frame_of(panel: Panel) -> tuple[object, ...]:
    """What a plot is built with, and cannot change."""
    return panel.log_x, panel.log_y, panel.downwards, panel.true_scale, panel.bare, panel.y_names


class Plot(pg.PlotItem):
    """Marks that look like the last ones are moved, not made afresh, which keeps a drag quick."""

    def __init__(self, panel: Panel) -> None:
        super().__init__(enableMenu=False)
        self._logs, self._names = (panel.log_x, panel.log_y), (panel.left, panel.bottom)
        self._looks: list[tuple[object, ...]] = []
        self._drawn: list[Any] = []
        style_axes(self, *self._names)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.invertY(panel.downwards)
        self.setAspectLocked(panel.true_scale)
        self.showGrid(*[not panel.true_scale] * 2, alpha=0.5)
        for side, log in zip(("bottom", "left"), self._logs, strict=True):
            self.showAxis(side, not panel.bare)
            if log:
                self.getAxis(side).tickValues = _log_ticks
                self.getAxis(side).tickStrings = lambda at, *_: [f"{10**v:.6g}" for v in at]
        if panel.y_names:
            self.getAxis("left").setTicks([list(enumerate(panel.y_names))])

    def show_panel(self, panel: Panel, keep_x: bool) -> None:
        if self._names != (panel.left, panel.bottom):
            self._names = panel.left, panel.bottom
            for side, name in zip(("left", "bottom"), self._names, strict=True):
                self.getAxis(side).setLabel(name)
        if (looks := [_look(mark) for mark in panel.marks]) != self._looks:
            self.clear()
            self._looks, self._drawn = looks, [self._made(mark) for mark in panel.marks]
        for item, mark in zip(self._drawn, panel.marks, strict=True):
            self._move(item, mark, panel)
        for axis, ends in list(enumerate((panel.x_range, panel.y_range)))[keep_x:]:
            if ends is None:
                self.enableAutoRange("xy"[axis], True)
            else:
                (self.setXRange, self.setYRange)[axis](*self._placed(axis, ends), padding=0)
        far = panel.x_range is None and any(abs(m.x[0]) >= 1000 for m in panel.series() if len(m.x))
        self.getAxis("bottom").setTickDensity(0.5 if far else 1)

    def _placed(self, axis: int, values: Any) -> np.ndarray:
        values = np.asarray(values, dtype=float)
        return np.log10(np.where(values > 0, values, np.nan)) if self._logs[axis] else values

    def _made(self, mark: Mark) -> Any:
        match mark:
            case Curve():
                item = pg.PlotDataItem(pen=pen_of(mark), connect="finite")
            case Dots():
                colour = themed(mark.colour)
                item = pg.ScatterPlotItem(
                    size=mark.size, symbol=mark.symbol, brush=colour if mark.filled else None
                )
                item.setPen(colour, width=1 + (mark.size > 15))
            case Rule():
                item = pg.InfiniteLine(angle=90 * (mark.axis == "x"), pen=pen_of(mark))
            case Label():
                item = pg.TextItem(color=themed(mark.colour), anchor=(0.5, 0.5))
            case Peak():
                item = pg.TextItem(
                    color=themed(mark.colour), fill=brush(colours.PAPER, opacity=0.75)
                )
                item.textItem.document().setDocumentMargin(2)
            case Shape():
                item = QGraphicsPolygonItem()
                item.setBrush(brush(mark.fill, opacity=mark.opacity))
                item.setPen(pg.mkPen(themed(mark.outline) if mark.outline else None))
            case Contours():
                item = pg.ImageItem(axisOrder="row-major")
                self._add_key(mark)
        self.addItem(item, ignoreBounds=isinstance(mark, Label | Peak))
        item.setZValue(len(self.items))
        if isinstance(mark, Curve) and mark.is_history:
            item.setDownsampling(auto=True, method="peak")
        return item

    def _add_key(self, mark: Contours) -> None:
        """Above the plot: the levels, with each band's shade between its two."""
        shades = colours.ramp(len(mark.levels) - 1)
        bands = (f'<span style="background:{shade}">{"&nbsp;" * 6}</span>' for shade in shades)
        key = " ".join(
            f"{at:g} {band}" for at, band in zip_longest(mark.levels, bands, fillvalue="")
        )
        self.setTitle(f"{escape(mark.name)}: {key}", color=themed(colours.INK), size="8pt")

    def _move(self, item: Any, mark: Mark, panel: Panel) -> None:
        match mark:
            case Curve():
                x, y = self._placed(0, mark.x), self._placed(1, mark.y)
                if not all(map(np.array_equal, (x, y), item.getOriginalDataset())):
                    item.setData(x, y, antialias=len(x) < 1000)
            case Dots():
                x, y = self._placed(0, mark.x), self._placed(1, mark.y)
                item.setData(x[np.isfinite(x + y)], y[np.isfinite(x + y)])
            case Rule():
                item.setValue(float(self._placed("xy".index(mark.axis), mark.value)))
            case Label() | Peak():
                item.setText(mark.text)
                item.setPos(float(self._placed(0, mark.x)), float(self._placed(1, mark.y)))
                if isinstance(mark, Peak):
                    is_right, is_high = (self._is_past_middle(panel, axis, mark) for axis in (0, 1))
                    item.setAnchor((1.08 if is_right else -0.08, is_high == panel.downwards))
            case Shape():
                item.setPolygon(QPolygonF([QPointF(x, y) for x, y in mark.points]))
            case Contours():
                shades = [QColor(shade).getRgb() for shade in colours.ramp(len(mark.levels) - 1)]
                image = np.array(shades, np.uint8)[np.digitize(mark.values, mark.levels[1:-1])]
                image[np.isnan(mark.values)] = 0
                item.setImage(image, autoLevels=False)
                item.setRect(QRectF(QPointF(mark.x[0], mark.y[0]), QPointF(mark.x[-1], mark.y[-1])))

    def _is_past_middle(self, panel: Panel, axis: int, peak: Peak) -> bool:
        """A peak's text goes on the side that is nearer the middle of the panel."""
        ends = (panel.x_range, panel.y_range)[axis]
        values = np.concatenate([ends] if ends else [(m.x, m.y)[axis] for m in panel.series()])
        values = self._placed(axis, values)
        middle = (np.nanmin(values) + np.nanmax(values)) / 2 if np.isfinite(values).any() else 0
        return bool(self._placed(axis, (peak.x, peak.y)[axis]) > middle)


def pen_of(mark: Curve | Rule) -> QPen:
    """pyqtgraph's widths are in the screen's own pixels, so a fine screen would thin the lines."""
    is_long = isinstance(mark, Curve) and len(mark.x) >= 1000  # A wide pen draws these slowly.
    width = mark.width * (1 if is_long else QGuiApplication.primaryScreen().devicePixelRatio())
    return pg.mkPen(themed(mark.colour), width=width, style=DASHES[mark.dash])


def _look(mark: Mark) -> tuple[object, ...]:
    places = ("x", "y", "value", "points", "values", "text")
    return type(mark), *(value for key, value in vars(mark).items() if key not in places)


def _log_ticks(low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
    low, high = max(min(low, high), -30), min(max(low, high), 30)
    decades = range(math.floor(low), math.ceil(high) + 1)
    labelled = (1, 2, 5) if size > 130 * (high - low) else (1,)

    def ticks(steps: Iterable[int]) -> list[float]:
        return [at for d in decades for s in steps if low <= (at := d + math.log10(s)) <= high]

    return [(1.0, ticks(labelled)), (0.1, ticks(set(range(2, 10)) - set(labelled)))]
