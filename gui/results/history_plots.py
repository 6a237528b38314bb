"""Acceleration, sliding velocity and slip against time, for one record."""

from typing import TYPE_CHECKING

import pyqtgraph as pg
from PySide6.QtCore import Qt

from gui import colours
from gui.widgets import style_axes

if TYPE_CHECKING:
    from solvers.sliding.block import Slide

_LABELS = ("Acc. (g)", "v (mm/s)", "Slip (mm)")


class HistoryPlots(pg.GraphicsLayoutWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setBackground(colours.PAPER)
        self.setAccessibleName("Sliding history")
        self.ci.setContentsMargins(2, 2, 8, 0)
        self.ci.setSpacing(6)
        self._shown: tuple[Slide | None, Slide | None] = (None, None)
        self.plots = [self._add_plot(row) for row in range(len(_LABELS))]
        pens = (colours.INK, colours.YIELD, colours.YIELD)
        self.curves = [
            plot.plot(pen=pg.mkPen(pen), autoDownsample=True, downsampleMethod="peak")
            for plot, pen in zip(self.plots, pens, strict=True)
        ]
        self.mean, self.threshold = (
            self.plots[0].plot(pen=pg.mkPen(colour), autoDownsample=True, downsampleMethod="peak")
            for colour in (colours.SAFETY, colours.YIELD)
        )
        self.threshold_without_piles = self._add_line(colours.STALE)

    def _add_plot(self, row: int) -> pg.PlotItem:
        plot = self.addPlot(row=row, col=0, enableMenu=False)
        plot.setMouseEnabled(x=True, y=False)
        style_axes(plot, _LABELS[row], "Time (s)")
        plot.getAxis("left").setStyle(maxTickLevel=0)
        plot.getAxis("left").setWidth(54)
        if row == len(_LABELS) - 1:
            self.ci.layout.setRowMinimumHeight(row, 70)
        else:
            plot.hideAxis("bottom")
        if row:
            plot.setXLink(self.getItem(0, 0))
        return plot

    def _add_line(self, colour: str) -> pg.InfiniteLine:
        line = pg.InfiniteLine(angle=0, pen=pg.mkPen(colour, style=Qt.PenStyle.DashLine))
        self.plots[0].addItem(line)
        line.hide()
        return line

    def show_slide(self, slide: "Slide | None", without_piles: "Slide | None") -> None:
        if (slide, without_piles) == self._shown:
            return
        earlier, self._shown = self._shown[0], (slide, without_piles)
        self.threshold_without_piles.setVisible(without_piles is not None)
        self.threshold_without_piles.setValue(
            without_piles.critical_acceleration if without_piles else 0
        )
        self.mean.clear()
        self.threshold.clear()
        if slide is None:
            for plot, curve in zip(self.plots, self.curves, strict=True):
                curve.clear()
                plot.setRange(xRange=(0, 1), yRange=(0, 1))
            return
        history = slide.history()
        series = (history.acceleration, history.velocity * 1000, history.slip * 1000)
        for curve, values in zip(self.curves, series, strict=True):
            curve.setData(history.time, values)
        self.threshold.setData(history.time, history.threshold)
        if slide.response is not None:
            self.mean.setData(history.time, history.mean)
        peak = max(
            abs(values).max() for values in (history.acceleration, history.mean, history.threshold)
        )
        self.plots[0].setYRange(-peak, peak, padding=0.05)
        for plot, values in zip(self.plots[1:], series[1:], strict=True):
            plot.setYRange(0, max(float(values.max()), 0.1), padding=0.1)
        if earlier is None or earlier.motion.prepared is not slide.motion.prepared:
            end = float(history.time[-1])
            for plot in self.plots:
                plot.setLimits(xMin=0, xMax=end)
            self.plots[0].setXRange(0, end, padding=0)
