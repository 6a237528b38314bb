"""The Material Design icons, drawn from the font that QtAwesome brings.

QtAwesome itself is not imported. It loads all twelve of its fonts, and every class of Qt.
"""

import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontDatabase,
    QIcon,
    QIconEngine,
    QPainter,
    QPalette,
    QPixmap,
)
from PySide6.QtWidgets import QApplication

_SHARE = 0.875  # of the icon's height, for the sign


@cache
def icon(name: str) -> QIcon:
    """In a grey that suits both themes."""
    family, codes = _font()
    return QIcon(_Sign(chr(int(codes[name], 16)) if family else ""))


@cache
def _font() -> tuple[str, dict[str, str]]:
    """Its family, and the code of each sign by name."""
    package = find_spec("qtawesome")
    assert package is not None and package.submodule_search_locations
    folder = Path(next(iter(package.submodule_search_locations)), "fonts")
    font, names = (next(folder.glob(f"materialdesignicons6-*.{kind}")) for kind in ("ttf", "json"))
    number = QFontDatabase.addApplicationFontFromData(font.read_bytes())
    # Windows may be set to refuse a font that is not installed. The icons are then left blank.
    families = QFontDatabase.applicationFontFamilies(number)
    return families[0] if families else "", json.loads(names.read_bytes())


class _Sign(QIconEngine):
    def __init__(self, character: str) -> None:
        super().__init__()
        self._character = character

    def clone(self) -> QIconEngine:
        return _Sign(self._character)

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        colour = QColor("#ffffff" if mode == QIcon.Mode.Selected else "#738496")
        if mode == QIcon.Mode.Disabled:
            colour = QApplication.palette().color(
                QPalette.ColorGroup.Disabled, QPalette.ColorRole.Text
            )
        font = QFont(_font()[0])
        font.setPixelSize(max(round(_SHARE * rect.height()), 1))
        painter.save()
        painter.setPen(colour)
        painter.setFont(font)
        painter.drawText(rect, Qt.AlignmentFlag.AlignCenter, self._character)
        painter.restore()

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        picture = QPixmap(size)
        picture.fill(Qt.GlobalColor.transparent)
        with QPainter(picture) as painter:
            self.paint(painter, QRect(QPoint(), size), mode, state)
        return picture
