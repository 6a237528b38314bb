"""Soil pressure, shear and moment down a pile of the selected row."""

from typing import TYPE_CHECKING

from gui import colours
from gui.document import Document
from gui.plots import DASHED, DOTTED, PlotRow
from gui.results.surface_tabs import SurfaceTab
from gui.shown_surface import ShownSurface

if TYPE_CHECKING:
    from solvers.stability.critical import Critical
    from solvers.stability.solution import Solution


class PileTab(SurfaceTab):
    title = "Pile"

    def __init__(self, document: Document, shown: ShownSurface) -> None:
        axes = ("Depth (m)", "Soil pressure (kN/m)"), ("", "Shear (kN)"), ("", "Moment (kN·m)")
        self.row = PlotRow("Pile diagrams", *axes)
        super().__init__(shown, self.row)
        self._document, plots = document, self.row.plots
        self.follow(document.selected)
        self.curves = [plot.curve((), (), colours.SAFETY) for plot in plots]
        self._limits = [
            plot.curve((), (), colours.STALE, width=1, style=DOTTED)
            for plot in (plots[0], plots[0], plots[2], plots[2])
        ]
        self._slips = [plot.addLine(y=0) for plot in plots]
        for plot, slip in zip(plots, self._slips, strict=True):
            plot.invertY()
            plot.addLine(x=0, pen=colours.STALE)
            slip.setPen(colours.YIELD, style=DASHED)

    def show_surface(self, found: "Critical", solution: "Solution") -> str:
        from reports.pile_words import pile_caption
        from solvers.piles import resistance
        from solvers.piles.diagrams import pile_diagram

        self.show_nothing(found)
        if (index := self._document.current("pile_rows")) >= len(solution.slope.rows):
            return "There is no pile row. Right-click the face to add one."
        pile, force = (
            resistance(solution.slope.site, solution.slope.rows[index]),
            solution.piles[index],
        )
        diagram = pile_diagram(pile, force.depth or 0.0)
        if diagram is not None:
            series = (diagram.pressure, diagram.shear, diagram.moment)
            for curve, values, slip in zip(self.curves, series, self._slips, strict=True):
                curve.setData(values, diagram.depth)
                slip.setValue(diagram.slip)
                slip.show()
            reach = 1.3 * abs(diagram.pressure).max()  # The limit in rock would dwarf the rest.
            self.row.plots[0].setXRange(-reach, reach)
            for sign, soil, hinge in zip((1, -1), self._limits[:2], self._limits[2:], strict=True):
                soil.setData(sign * diagram.limit.clip(None, 2 * reach), diagram.depth)
                if pile.piles[0].yield_moment < 5 * abs(diagram.moment).max():
                    hinge.setData([sign * pile.piles[0].yield_moment] * 2, [0, pile.length])
        return f"Row {index + 1}: {pile_caption(pile, force, diagram)}"

    def show_nothing(self, found: "Critical | None") -> None:
        for curve in (*self.curves, *self._limits):
            curve.setData((), ())
        for slip in self._slips:
            slip.hide()
