"""The light and dark themes."""

from functools import cache, lru_cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication, QLabel, QWidget

THEMES = ("System", "Light", "Dark")
_TINT = "tint"


def use_theme(name: str) -> None:
    """With palettes of its own, since not every desktop lets a program choose a scheme."""
    schemes = {"Light": Qt.ColorScheme.Light, "Dark": Qt.ColorScheme.Dark}
    hints = QApplication.styleHints()
    hints.setColorScheme(schemes.get(name, Qt.ColorScheme.Unknown))
    follows = name not in schemes and hints.colorScheme() == Qt.ColorScheme.Dark
    palette = _palette(dark := name == "Dark" or follows)
    is_dark.cache_clear()
    QApplication.setPalette(palette)
    QApplication.setPalette(palette, "QHeaderView")  # type: ignore[arg-type]
    if dark:  # The style outlines a tick box in a shade of the window's colour.
        palette.setColor(QPalette.ColorRole.Window, QColor("#7c7c7c"))
    for kind in ("QCheckBox", "QTableView"):
        QApplication.setPalette(palette, kind)  # type: ignore[arg-type]


def _palette(dark: bool) -> QPalette:
    face, base, text, line = (
        ("#303236", "#242424", "#e8e8e8", "#4a4d52")
        if dark
        else ("#f3f4f6", "#ffffff", "#1c1e21", "#d3d6db")
    )
    palette, role = QPalette(QColor(face), QColor(face)), QPalette.ColorRole
    for part in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(part, QColor(text))
        palette.setColor(QPalette.ColorGroup.Disabled, part, QColor("#8a8a8a"))
    for part, colour in {
        role.Base: base,
        role.AlternateBase: "#2b3d50" if dark else "#e3eefa",
        role.Mid: line,
        role.PlaceholderText: "#8a8a8a",
        role.Highlight: "#2672b8",
        role.HighlightedText: "#ffffff",
        role.Link: "#8ab8f0" if dark else "#0b4f9e",
    }.items():
        palette.setColor(part, QColor(colour))
    return palette


@cache
def is_dark() -> bool:
    """Kept, since it is asked for each stroke that is painted."""
    return QApplication.palette().base().color().lightness() < 128


def themed(colour: str) -> str:
    """A colour that was chosen for white paper, as it is shown in the present theme."""
    return _inverted(colour) if is_dark() else colour


@lru_cache(maxsize=512)
def _inverted(colour: str) -> str:
    """Dark for pale, in the same hue. A pale fill is also dulled, or it would glare."""
    given = QColor(colour)
    lightness, saturation = given.lightnessF(), given.hslSaturationF()
    shade = 1 - 0.859 * lightness
    if lightness > 0.65 and saturation > 0:
        saturation, shade = 0.45 * saturation, 0.85 * shade
    return QColor.fromHslF(max(given.hslHueF(), 0), saturation, shade).name()


def tint(label: QLabel, colour: str) -> None:
    palette = QPalette()
    palette.setColor(label.foregroundRole(), QColor(themed(colour)))
    label.setPalette(palette)
    label.setProperty(_TINT, colour)


def follow_theme(window: QWidget) -> None:
    """Renew all that took its colours from the last palette."""
    for widget in window.findChildren(QWidget):
        if isinstance(widget, QLabel) and (colour := widget.property(_TINT)):
            tint(widget, colour)
        if sheet := widget.styleSheet():
            widget.setStyleSheet(sheet)
            # Qt passes no palette on to the parent of a styled tab bar, nor to all that it holds.
            if (parent := widget.parentWidget()) is not None:
                parent.setPalette(QPalette())
