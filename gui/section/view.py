"""The section at true scale. It only shows; `controller.py` turns the mouse into edits."""

from typing import TYPE_CHECKING

import pyqtgraph as pg
from PySide6.QtCore import QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from gui import colours
from gui.document import Document
from gui.live import LiveAnalysis
from gui.section import inputs_picture, results_picture
from gui.section.canvas import Canvas
from gui.section.handles import CIRCLE
from models.editing import value_at
from models.errors import NO_SECTION
from models.section import level_at
from models.value import Point
from reports.slice_forces import slice_rows

if TYPE_CHECKING:
    from solvers.stability.solution import Solution


class _Picture(pg.GraphicsWidget):
    """Covers the plot area, and paints in its pixels."""

    def __init__(self, view: "SectionView") -> None:
        super().__init__(view.box)
        self._view = view
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)

    def paint(self, painter: QPainter, *_: object) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._view.paint_section(Canvas(painter, self._view.box.childTransform(), self.rect()))


class SectionView(pg.PlotWidget):
    def __init__(self, document: Document, live: LiveAnalysis) -> None:
        super().__init__(background=colours.PAPER, enableMenu=False)
        self._document, self._live = document, live
        self._slices_for_safety, self._fitted = False, True
        self._pointer: Point | None = None
        self.box = self.getViewBox()
        self.box.setAspectLocked(True)
        self.box.disableAutoRange()
        self.box.setLimits(minXRange=0.2, maxXRange=1e6)
        self.hideButtons()
        self.setAccessibleName("Section")
        self.setMinimumSize(360, 200)
        for side, name in (("left", "y (m)"), ("bottom", "x (m)")):
            axis = self.getAxis(side)
            axis.setPen(colours.STALE)
            axis.setTextPen(colours.INK)
            axis.enableAutoSIPrefix(False)
            axis.setStyle(maxTickLevel=1, maxTextLevel=0)
            axis.setWidth(46) if side == "left" else axis.setHeight(34)
            axis.setLabel(name, color=colours.INK, **{"font-size": "8pt"})
            axis.tickStrings = lambda values, *_: [f"{round(v, 6) + 0:.10g}" for v in values]
        self._picture = _Picture(self)
        self.box.sigResized.connect(self._follow_size)
        self.box.sigTransformChanged.connect(self._redraw)
        self.box.sigRangeChangedManually.connect(self._leave_fit)
        for signal in (document.changed, document.selected, live.updated, live.state_changed):
            signal.connect(self._redraw)
        document.replaced.connect(self.fit)

    @property
    def pixel(self) -> float:
        """The size of a pixel in metres."""
        return float(self.box.viewPixelSize()[0])

    @property
    def sliced(self) -> "Solution | None":
        """The critical surface whose slices are shown."""
        results = self._live.results
        if results is None or results.stability is None:
            return None
        safety, yielding = results.stability.safety_surface, results.stability.yield_surface
        return safety if self._slices_for_safety else yielding

    def to_metres(self, position: QPointF) -> Point:
        point = self.box.mapSceneToView(self.mapToScene(position.toPoint()))
        return point.x(), point.y()

    def to_pixels(self, x: float, y: float) -> QPoint:
        return self.mapFromScene(self.box.mapViewToScene(QPointF(x, y)))

    def slice_safety_surface(self, chosen: bool) -> None:
        self._slices_for_safety = chosen
        self._redraw()

    def point_at(self, pointer: Point | None) -> None:
        """Say where the pointer rests, or None, so that the slice under it shows its forces."""
        before, self._pointer = self._hovered(), pointer
        if self._hovered() != before:
            self._redraw()

    def hovered_rows(self) -> list[tuple[str, str]]:
        index, sliced = self._hovered(), self.sliced
        return [] if index is None or sliced is None else slice_rows(sliced, index)

    def _extent(self) -> list[Point]:
        """The points that a fitted view must show."""
        project = self._document.project
        if (section := project.section) is None:
            return []
        points = [*section.ground, (section.left, section.base_level)]
        points += [(r.x, level_at(section.ground, r.x) - r.length) for r in project.pile_rows]
        points += [(section.left, y) for table in section.water_tables for _, y in table.points]
        if circle := value_at(project, CIRCLE):
            points.append(circle[:2])
        return points

    def fit(self) -> None:
        self._fitted = True
        if not (points := self._extent()):
            return
        xs, ys = zip(*points, strict=True)
        # Margins in pixels: the top one holds the legend and the loads' labels.
        side, top, bottom = 16, 70, 16
        width, height = max(self.box.width(), 100), max(self.box.height(), 150)
        pixel = max(
            (max(xs) - min(xs)) / (width - 2 * side), (max(ys) - min(ys)) / (height - top - bottom)
        )
        x, y = (max(xs) + min(xs)) / 2, (max(ys) + min(ys) + (top - bottom) * pixel) / 2
        frame = QRectF(x - width * pixel / 2, y - height * pixel / 2, width * pixel, height * pixel)
        self.box.setRange(frame, padding=0)

    def keep_in_view(self) -> None:
        """Fit again if the section has outgrown the view, unless the user has panned or zoomed."""
        frame = self.box.viewRect()
        if self._fitted and not all(frame.contains(*point) for point in self._extent()):
            self.fit()

    def _follow_size(self) -> None:
        self._picture.setGeometry(self.box.rect())
        if self._fitted:
            self.fit()

    def paint_section(self, canvas: Canvas) -> None:
        project, selection = self._document.project, self._document.selection
        if project.section is None:
            canvas.painter.setPen(colours.FAINT)
            canvas.painter.drawText(canvas.frame, Qt.AlignmentFlag.AlignCenter, NO_SECTION)
            return
        results, grey = self._live.results, self._live.is_grey
        stability = None if results is None else results.stability
        inputs_picture.paint_ground(canvas, project, project.section)
        if stability is not None:
            results_picture.paint_surfaces(canvas, stability, self.sliced, grey)
        inputs_picture.paint_structures(canvas, project, project.section, selection)
        inputs_picture.paint_handles(canvas, project, selection)
        results_picture.paint_legend(canvas, project, stability, grey)
        if (index := self._hovered()) is not None and self.sliced is not None:
            results_picture.paint_slice(canvas, self.sliced, index, self.hovered_rows())

    def _hovered(self) -> int | None:
        if self._pointer is None or self.sliced is None or self._live.is_grey:
            return None
        return self.sliced.slice_at(*self._pointer)

    def _leave_fit(self) -> None:
        self._fitted = False

    def _redraw(self) -> None:
        self._picture.update()
