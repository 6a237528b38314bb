"""A painter that takes metres for places and pixels for sizes."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from pyqtgraph.functions import arrayToQPath, arrayToQPolygonF
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPen, QPolygonF, QTransform

from gui.plots.panel import DASHES
from gui.widgets.hatches import brush
from gui.widgets.theme import is_dark, themed
from reports import colours
from reports.figures.figure import Curve, Dash, Label, Mark, Shape

Points = Iterable[Sequence[float]]
TEXT = 11  # pixels
_ENDS = Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin


def pen(colour: str, width: float = 1.0, dash: Dash = "solid") -> QPen:
    return QPen(QColor(themed(colour)), width, DASHES[dash], *_ENDS)


class Canvas:
    def __init__(self, painter: QPainter, to_pixels: QTransform, frame: QRectF) -> None:
        self.painter, self.frame, self._to_pixels = painter, frame, to_pixels
        self.pixel = 1 / to_pixels.m11()  # in metres
        (font := painter.font()).setPixelSize(TEXT)
        painter.setFont(font)

    def at(self, x: float, y: float) -> QPointF:
        return self._to_pixels.map(QPointF(x, y))

    def metres(self) -> QRectF:
        """The part of the section that is in view."""
        return self._to_pixels.inverted()[0].mapRect(self.frame)

    def marks(self, marks: Iterable[Mark]) -> None:
        for mark in marks:
            if isinstance(mark, Curve):
                self.painter.setPen(pen(mark.colour, mark.width, mark.dash))
                self.painter.setBrush(Qt.BrushStyle.NoBrush)
                self.painter.drawPath(self._to_pixels.map(arrayToQPath(mark.x, mark.y, "finite")))
            elif isinstance(mark, Shape):
                fill = brush(mark.fill, mark.hatch, mark.opacity)
                self.shape(mark.points, fill, pen(mark.outline) if mark.outline else None)
            elif isinstance(mark, Label):
                self.label(self.at(mark.x, mark.y), mark.text, mark.colour, mark.angle)

    def line(self, points: Any, outline: QPen) -> None:
        self.painter.setPen(outline)
        self.painter.drawPolyline(self._polygon(points))

    def prepared_lines(self, lines: Iterable[QPolygonF], outline: QPen) -> None:
        self.painter.setPen(outline)
        for line in lines:
            self.painter.drawPolyline(self._to_pixels.map(line))

    def segments(self, ends: Points, outline: QPen) -> None:
        """Separate lines, each given as (x0, y0, x1, y1)."""
        self.painter.setPen(outline)
        self.painter.drawLines([self._to_pixels.map(QLineF(*end)) for end in ends])

    def shape(self, points: Any, fill: QBrush, outline: QPen | None = None) -> None:
        self.painter.setPen(outline or Qt.PenStyle.NoPen)
        self.painter.setBrush(fill)
        self.painter.drawPolygon(self._polygon(points))

    def picture(self, image: QImage, to_metres: QTransform, opacity: float) -> None:
        """As on tracing paper: on a light ground, what is drawn already shows through its white."""
        self.painter.save()
        self.painter.setOpacity(opacity)
        if not is_dark():
            self.painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_Multiply)
        self.painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        self.painter.setTransform(to_metres * self._to_pixels, combine=True)
        self.painter.drawImage(0, 0, image)
        self.painter.restore()

    def dots(
        self, points: Points, colour: str, fill: str = colours.PAPER, radius: float = 2.5
    ) -> None:
        self.painter.setPen(pen(colour))
        self.painter.setBrush(brush(fill))
        for x, y in points:
            if self.frame.contains(centre := self.at(x, y)):
                self.painter.drawEllipse(centre, radius, radius)

    def label(self, centre: QPointF, text: str, colour: str, angle: float = 0.0) -> None:
        """On a pale ground, which keeps it clear of any hatch."""
        painter, width = self.painter, self.painter.fontMetrics().horizontalAdvance(text) + 4
        box = QRectF(-width / 2, -TEXT / 2 - 1, width, TEXT + 2)
        painter.save()
        painter.translate(centre if angle else QPointF(centre.toPoint()))
        painter.rotate(-angle)
        painter.fillRect(box, brush(colours.PAPER, opacity=0.8))
        self.text(QPointF(box.left() + 2, TEXT * 0.36), text, colour)
        painter.restore()

    def text(self, at: QPointF, text: str, colour: str) -> None:
        self.painter.setPen(QColor(themed(colour)))
        self.painter.drawText(at, text)

    def _polygon(self, points: Any) -> QPolygonF:
        return self._to_pixels.map(arrayToQPolygonF(*np.array(points, float).T))
