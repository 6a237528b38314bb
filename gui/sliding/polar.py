"""A polar plot of displacement against the bearing that a slope faces."""

import math
from typing import TYPE_CHECKING

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from gui import colours
from gui.plots import DASHED, DOTTED, PlotRow
from models.variations import round_values

if TYPE_CHECKING:
    from solvers.displacement.directionality import Sweep

_STYLES = (Qt.PenStyle.SolidLine, DASHED, DOTTED)


class PolarPlot(PlotRow):
    """North is up, so that a point's own angle is θ."""

    def __init__(self) -> None:
        super().__init__("Displacement by bearing", ("", ""))
        (plot,) = self.plots
        plot.hideAxis("left")
        plot.hideAxis("bottom")
        plot.setAspectLocked()
        plot.legend.setOffset((2, 2))

    def show_sweep(
        self, sweep: "Sweep", names: dict[str, str], own: float | None, chosen: float | None
    ) -> None:
        """`own` and `chosen` are angles θ."""
        self.wipe()
        (plot,), reach = (
            self.plots,
            max(1000 * max(slips.max() for slips in sweep.slips.values()), 0.2),
        )
        # The rings are labelled on the side where the curves are least in the way.
        crowding = np.max(list(sweep.slips.values()), axis=0)
        sides = np.array([60, 120, 240, 300])
        self._draw_rings(
            reach, math.radians(sides[np.interp(sides, sweep.angles, crowding).argmin()])
        )
        for index, (model, slips) in enumerate(sweep.slips.items()):
            x, y = _points(np.append(sweep.angles, 0), 1000 * np.append(slips, slips[0]))
            style = _STYLES[len(sweep.slips) - 1 - index]
            plot.curve(x, y, colours.series(index), names[model], style=style)
            plot.dots([x[slips.argmax()]], [y[slips.argmax()]], colours.series(index), size=9)
        if sweep.vertical_matters.any():
            ring = _points(sweep.angles[sweep.vertical_matters], 1.06 * reach)
            plot.dots(*ring, colours.DOUBT, size=3)
        for angle, colour, name in (
            (own, colours.INK, "its own bearing"),
            (chosen, colours.SELECTED, "plotted"),
        ):
            if angle is not None:
                plot.curve(*_points(np.array([angle] * 2), np.array([0, reach])), colour, name, 1.5)
        plot.setRange(
            xRange=(-1.25 * reach, 1.25 * reach), yRange=(-1.25 * reach, 1.25 * reach), padding=0
        )

    def _draw_rings(self, reach: float, side: float) -> None:
        plot, turn = self.plots[0], np.linspace(0, 360, 121)
        for radius in round_values(0, reach, 5)[1:]:
            plot.curve(*_points(turn, radius), colours.TRACE, width=1)
            self._label(
                f"{radius:g} mm", radius * math.cos(side), radius * math.sin(side), colours.FAINT
            )
        for angle, name in zip((0, 90, 180, 270), ("E", "N", "W", "S"), strict=True):
            x, y = _points(np.array([angle] * 3), reach * np.array([0, 1.03, 1.16]))
            plot.curve(x[:2], y[:2], colours.TRACE, width=1)
            self._label(name, x[2], y[2], colours.INK)

    def _label(self, text: str, x: float, y: float, colour: str) -> None:
        (label := pg.TextItem(text, colour, anchor=(0.5, 0.5))).setPos(x, y)
        self.plots[0].addItem(label, ignoreBounds=True)


def _points(angles: np.ndarray, radii: np.ndarray | float) -> tuple[np.ndarray, np.ndarray]:
    return radii * np.cos(np.radians(angles)), radii * np.sin(np.radians(angles))
