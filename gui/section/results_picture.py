"""Paints the results on the section: both critical surfaces, the slices, and the legend."""

from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPen

from gui import colours
from gui.section.canvas import Canvas, pen, tint
from models.project import Project
from reports import quantities

if TYPE_CHECKING:
    from solvers.stability import StabilityResult
    from solvers.stability.solution import Solution


def _pens(grey: bool) -> tuple[QPen, QPen]:
    safety, yielding = (colours.STALE,) * 2 if grey else (colours.SAFETY, colours.YIELD)
    return pen(safety, 2, Qt.PenStyle.DashLine), pen(yielding, 2.2)


def paint_surfaces(
    canvas: Canvas, stability: "StabilityResult", sliced: "Solution | None", grey: bool
) -> None:
    safety_pen, yield_pen = _pens(grey)
    if sliced is not None:
        s = sliced.slices[1:]
        sides = np.column_stack([s["left"], s["base_left"], s["left"], s["top_left"]])
        # Sides closer than a few pixels would only blacken the mass.
        _, apart = np.unique((s["left"] / (3 * canvas.pixel)).round(), return_index=True)
        faint = pen(colours.INK)
        faint.setBrush(tint(colours.INK, 55))
        canvas.segments(sides[apart].tolist(), faint)
    for surface, outline in (
        (stability.yield_surface, yield_pen),
        (stability.safety_surface, safety_pen),
    ):
        if surface is not None:
            canvas.line(surface.points.tolist(), outline)


def paint_legend(
    canvas: Canvas, project: Project, stability: "StabilityResult | None", grey: bool
) -> None:
    """Entries run along the top of the view, and wrap."""
    entries: list[tuple[str, QPen | str]] = []
    if stability is not None:
        safety_pen, yield_pen = _pens(grey)
        fs = quantities.factor(stability.factor_of_safety, project.targets.factor_of_safety)
        entries.append((f"FS {fs}", safety_pen))
        entries.append(
            (f"ky {quantities.acceleration(stability.critical_acceleration)}", yield_pen)
        )
    used = {layer.soil for layer in project.section.layers} if project.section else set()
    for index, soil in enumerate(project.soils):
        if soil.name in used:
            entries.append((soil.name, colours.soil_colour(index, soil.impenetrable)))
    painter, metrics = canvas.painter, canvas.painter.fontMetrics()
    x, y = 10.0, 6.0 + metrics.ascent()
    for name, mark in entries:
        text = metrics.elidedText(name, Qt.TextElideMode.ElideRight, 170)
        width = 28 + max(metrics.horizontalAdvance(text), metrics.horizontalAdvance("0000000"))
        if x + width > canvas.frame.width():
            x, y = 10.0, y + metrics.height() + 2
        middle = y - metrics.ascent() / 2 + 1
        if isinstance(mark, QPen):
            painter.setPen(mark)
            painter.drawLine(QPointF(x, middle), QPointF(x + 22, middle))
        else:
            painter.setPen(pen(colours.FAINT))
            painter.setBrush(tint(mark))
            painter.drawRect(QRectF(x + 6, middle - 5, 16, 10))
        colour = colours.STALE if grey and isinstance(mark, QPen) else colours.INK
        canvas.text(QPointF(x + 27, y), text, colour)
        x += width + 12


def paint_slice(
    canvas: Canvas, solution: "Solution", index: int, rows: list[tuple[str, str]]
) -> None:
    """Mark one slice, and list its forces in a box beside it."""
    s = solution.slices[index]
    corners = [(s["left"], s["base_left"]), (s["right"], s["base_right"])]
    corners += [(s["right"], s["top_right"]), (s["left"], s["top_left"])]
    canvas.shape(corners, tint(colours.SELECTED, 150), pen(colours.INK))
    painter, metrics = canvas.painter, canvas.painter.fontMetrics()
    width = max(metrics.horizontalAdvance(label + value) for label, value in rows) + 30
    box = QRectF(0, 0, width, len(rows) * metrics.height() + 10)
    beside = canvas.at(s["right"], s["top_right"]) + QPointF(24, -box.height() / 2)
    if beside.x() + width > canvas.frame.right():
        beside.setX(canvas.at(s["left"], 0).x() - 24 - width)
    box.moveTo(beside.x(), max(min(beside.y(), canvas.frame.bottom() - box.height() - 2), 2))
    painter.setPen(pen(colours.FAINT))
    painter.setBrush(tint(colours.PAPER, 240))
    painter.drawRoundedRect(box, 4, 4)
    for number, (label, value) in enumerate(rows):
        y = box.top() + 5 + metrics.ascent() + number * metrics.height()
        canvas.text(QPointF(box.left() + 8, y), label, colours.FAINT if number else colours.INK)
        canvas.text(
            QPointF(box.right() - 8 - metrics.horizontalAdvance(value), y), value, colours.INK
        )
