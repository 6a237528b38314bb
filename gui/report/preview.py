"""Shows the pages of a PDF, one under another. Only those in view are drawn."""

from typing import Any

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea

GAP, LARGEST_SCALE = 12, 1.6  # pixels, and pixels a point


class Preview(QAbstractScrollArea):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Preview of the report")
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().setSingleStep(40)
        self.pdf: Any = None
        self._sizes: list[tuple[float, float]] = []
        self._places: list[QRect] = []
        self._drawn: dict[int, QImage] = {}

    def show_pdf(self, data: bytes | None) -> None:
        if self.pdf is not None:
            self.pdf.close()
        self.pdf, self._sizes = None, []
        if data is not None:
            import pypdfium2

            self.pdf = pypdfium2.PdfDocument(data)
            self._sizes = [self.pdf.get_page_size(at) for at in range(len(self.pdf))]
        self._lay_out()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def _lay_out(self) -> None:
        room, top = self.viewport().width(), GAP
        self._places, self._drawn = [], {}
        for width, height in self._sizes:
            scale = min(max(room - 2 * GAP, 50) / width, LARGEST_SCALE)
            wide, tall = round(scale * width), round(scale * height)
            self._places.append(QRect((room - wide) // 2, top, wide, tall))
            top += tall + GAP
        self.verticalScrollBar().setRange(0, max(top - self.viewport().height(), 0))
        self.verticalScrollBar().setPageStep(self.viewport().height())
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        seen = self.viewport().rect().translated(0, self.verticalScrollBar().value())
        shown = [at for at, place in enumerate(self._places) if place.intersects(seen)]
        self._drawn = {at: self._drawn.get(at) or self._page(at) for at in shown}
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), self.palette().mid())
            for at, image in self._drawn.items():
                painter.drawImage(self._places[at].topLeft() - seen.topLeft(), image)

    def _page(self, at: int) -> QImage:
        page, ratio = self.pdf[at], self.devicePixelRatioF()
        scale = ratio * self._places[at].width() / self._sizes[at][0]
        bitmap = page.render(scale=scale, prefer_bgrx=True, may_draw_forms=False)
        size = bitmap.width, bitmap.height, bitmap.stride
        image = QImage(bytes(bitmap.buffer), *size, QImage.Format.Format_RGB32).copy()
        image.setDevicePixelRatio(ratio)
        bitmap.close()
        page.close()
        return image
