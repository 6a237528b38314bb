"""The section at true scale. It only shows; `controller.py` turns the mouse into edits."""

import sys
from collections.abc import Callable

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from gui.document.project import Document
from gui.document.shown_surface import ShownSurface
from gui.plots.figure_export import SaveButton
from gui.section.painting.canvas import Canvas, pen
from gui.section.painting.inputs import paint_handles, paint_lines_in_the_air
from gui.section.painting.results import paint_heading, paint_slice, paint_workings
from gui.section.painting.soil_table import SoilTable
from gui.section.parts import CIRCLE
from gui.section.search_limits import paint_limits
from gui.widgets.controls import style_axes
from gui.widgets.theme import themed
from models.editing.edits import value_at
from models.ground.section import Section
from models.value import Point
from reports import colours
from reports.figures.figure import Figure
from reports.figures.section import section_figure
from reports.figures.section.drawing import HEADROOM, Drawing, draw_section, heading
from reports.figures.section.ground import floor_of, soil_table
from reports.figures.section.surfaces import Surface, case_surfaces, mechanism_surfaces, wedges
from reports.tables.slice_forces import slice_rows

BLANK = "There is no section yet.\nDraw one with the Ground tool, import one, or start from New."
BLANK_SHEET = [(0.0, 0.0), (100.0, 30.0)]
LEAST_FOR_TABLE = 250  # pixels of height


class _Picture(pg.GraphicsWidget):
    """Covers the plot area, and paints in its pixels."""

    def __init__(self, view: "SectionView") -> None:
        super().__init__(view.box)
        self._view = view
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)

    def paint(self, painter: QPainter, *_: object) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        canvas = Canvas(painter, self._view.box.childTransform(), self.rect())
        try:
            self._view.paint_section(canvas)
            self._view.paint_over(canvas)
        except Exception as error:  # PySide crashes on one that is raised through a paint.
            sys.excepthook(type(error), error, error.__traceback__)


class SectionView(pg.PlotWidget):
    def __init__(self, document: Document, shown: ShownSurface) -> None:
        super().__init__(enableMenu=False)
        self._document, self._shown, self._live = document, shown, shown.live
        self._fitted = True
        self._pointer: Point | None = None
        # A picture that is traced, and the line that is being clicked out.
        self.picture_corners: list[Point] = []
        self.paint_picture: Callable[[Canvas], None] = lambda _: None
        self.paint_over: Callable[[Canvas], None] = lambda _: None
        self.box = self.getViewBox()
        self.box.setAspectLocked(True)
        self.box.disableAutoRange()
        self.box.setLimits(minXRange=0.2, maxXRange=1e6)
        self.hideButtons()
        self.setAccessibleName("Section")
        self.setMinimumSize(360, 200)
        self._follow_theme()
        self.getAxis("left").setWidth(38)
        self.getAxis("bottom").setHeight(20)
        self._picture = _Picture(self)
        self._drawn: tuple[object, Drawing] | None = None
        self.save = SaveButton(self, self.print_figure)
        self.box.sigResized.connect(self._follow_size)
        self.box.sigTransformChanged.connect(self.redraw)
        self.box.sigRangeChangedManually.connect(self._leave_fit)
        for signal in (document.changed, document.selected, shown.changed):
            signal.connect(self.redraw)
        shown.live.state_changed.connect(self.redraw)
        for signal in (document.changed, shown.live.updated):
            signal.connect(lambda: setattr(self, "_drawn", None))
        document.replaced.connect(self.fit)

    @property
    def pixel(self) -> float:
        """The size of a pixel in metres."""
        return float(self.box.viewPixelSize()[0])

    def to_metres(self, position: QPointF) -> Point:
        point = self.box.mapSceneToView(self.mapToScene(position.toPoint()))
        return point.x(), point.y()

    def to_pixels(self, x: float, y: float) -> QPoint:
        return self.mapFromScene(self.box.mapViewToScene(QPointF(x, y)))

    def point_at(self, pointer: Point | None) -> None:
        """Say where the pointer rests, or None, so that the slice under it shows its forces."""
        before, self._pointer = self._hovered(), pointer
        if self._hovered() != before:
            self.redraw()

    def hovered_rows(self) -> list[tuple[str, str]]:
        index, sliced = self._hovered(), self._shown.solution
        return [] if index is None or sliced is None else slice_rows(sliced, index)

    def print_figure(self) -> Figure | None:
        """None while the results are of an older edit."""
        results, shown = self._live.results, self._shown
        if results is None or results.project.section is None or self._live.is_grey:
            return None
        return section_figure(results, shown.picked_case(results.project), shown.mechanism)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and "box" in vars(self):
            self._follow_theme()
        super().changeEvent(event)

    def _follow_theme(self) -> None:
        self.setBackground(themed(colours.PAPER))
        style_axes(self.getPlotItem(), "", "")

    def _soil_table(self) -> SoilTable | None:
        project = self._document.project
        if project.section is None or self.box.height() < LEAST_FOR_TABLE:
            return None
        in_case = project.in_case(self._shown.case(project))
        return SoilTable(*soil_table(in_case, project.section), self.font(), self.box.width() - 16)

    def _extent(self) -> list[Point]:
        """The points that a fitted view must show. A picture stands in for the section."""
        project = self._document.project
        if (section := project.section) is None or self.picture_corners:
            return self.picture_corners or BLANK_SHEET
        points = [*section.ground, (section.left, floor_of(project, section))]
        points += [(section.left, y) for table in section.water_tables for _, y in table.points]
        points += [point for bar in project.every_bar for point in (bar.head, bar.end)]
        if section.seepage is not None:
            points += [(section.left, head.head) for head in section.seepage.heads]
        if circle := value_at(project, CIRCLE):
            points.append(circle[:2])
        return points

    def fit(self) -> None:
        self._fitted = True
        (xs, ys), table = zip(*self._extent(), strict=True), self._soil_table()
        side, top, bottom = 14, HEADROOM + 18, 14 + (table.height if table else 0)  # pixels
        width, height = max(self.box.width(), 100), max(self.box.height(), 150)
        pixel = max(
            (max(xs) - min(xs)) / (width - 2 * side),
            (max(ys) - min(ys)) / max(height - top - bottom, 40),
        )
        x, y = (max(xs) + min(xs)) / 2, (max(ys) + min(ys) + (top - bottom) * pixel) / 2
        frame = QRectF(x - width * pixel / 2, y - height * pixel / 2, width * pixel, height * pixel)
        self.box.setRange(frame, padding=0)

    def pan(self, x: float, y: float) -> None:
        self._leave_fit()
        self.box.translateBy(x=x, y=y)

    def keep_in_view(self) -> None:
        """Fit again if the section no longer suits the view, unless the user has moved that."""
        frame, points = self.box.viewRect(), self._extent()
        if self._fitted:
            table = self._soil_table()
            frame.setTop(frame.top() + (table.height if table else 0) * self.pixel)
            xs, ys = zip(*points, strict=True)
            filled = max((max(xs) - min(xs)) / frame.width(), (max(ys) - min(ys)) / frame.height())
            if filled < 0.5 or not all(frame.contains(*point) for point in points):
                self.fit()

    def _follow_size(self) -> None:
        self._picture.setGeometry(self.box.rect())
        self.save.keep_in_corner()
        if self._fitted:
            self.fit()

    def paint_section(self, canvas: Canvas) -> None:
        project, selection = self._document.project, self._document.selection
        if (section := project.section) is None:
            self.paint_picture(canvas)
            canvas.painter.setPen(pen(colours.FAINT))
            canvas.painter.drawText(
                canvas.frame, Qt.AlignmentFlag.AlignCenter, BLANK * (not project.picture)
            )
            return
        drawing = self.drawing(section, canvas.pixel)
        paint_lines_in_the_air(canvas, section)
        canvas.marks(drawing.ground)
        self.paint_picture(canvas)
        entries = paint_workings(canvas, self._shown)
        canvas.marks([*drawing.surfaces, *drawing.structures])
        paint_limits(canvas, project, section, selection)
        paint_handles(canvas, project, section, selection)
        canvas.marks(drawing.labels)
        paint_heading(canvas, self.heading(), entries)
        if table := self._soil_table():
            table.paint(canvas)
        if (index := self._hovered()) is not None and self._shown.solution is not None:
            paint_slice(canvas, self._shown.solution, index, self.hovered_rows())

    def heading(self) -> str:
        project, mechanism = self._document.project, self._shown.mechanism
        return mechanism.name if mechanism else heading(project, self._shown.case(project))

    def drawing(self, section: Section, pixel: float) -> Drawing:
        """It is kept for as long as nothing in it changes, as when the view is only panned."""
        project, results, shown = self._document.project, self._live.results, self._shown
        case, mechanism = shown.case(project), shown.mechanism
        of_footing = shown.overlay == "wedge" or self._document.selection[:1] == ("footings",)
        sliced, is_grey = shown.solution, self._live.is_grey
        key = case, mechanism and mechanism.name, of_footing, sliced, is_grey, f"{pixel:.6g}"
        if self._drawn is None or self._drawn[0] != key:
            surfaces: list[Surface] = []
            if results is not None and mechanism is not None:
                surfaces += mechanism_surfaces(results, mechanism)
            elif results is not None:
                surfaces += case_surfaces(results, shown.picked_case(results.project))
            if results is not None and of_footing:
                surfaces += wedges(results)
            if is_grey:
                surfaces = [surface._replace(colour=colours.STALE) for surface in surfaces]
            solutions = [sliced] if sliced else [s.solution for s in surfaces if s.solution][:1]
            drawing = draw_section(project, section, case, surfaces, pixel, solutions, is_grey)
            self._drawn = key, drawing
        return self._drawn[1]

    def _hovered(self) -> int | None:
        if self._pointer is None or self._shown.solution is None or self._live.is_grey:
            return None
        return self._shown.solution.slice_at(*self._pointer)

    def _leave_fit(self) -> None:
        self._fitted = False

    def redraw(self) -> None:
        self._picture.update()
