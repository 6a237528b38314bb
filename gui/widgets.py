"""Small widgets that the panels share."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QComboBox, QLabel, QLineEdit, QMessageBox, QWidget

from gui import colours


def plain_label(text: str = "", colour: str | None = None, wrap: bool = False) -> QLabel:
    """A label that never takes a user's text for markup."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    if colour is not None:
        palette = label.palette()
        palette.setColor(label.foregroundRole(), QColor(colours.on_window(colour)))
        label.setPalette(palette)
    return label


def message_box(parent: QWidget | None, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(icon, "Quakeslope", "", QMessageBox.StandardButton.Ok, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box


def tell(parent: QWidget, text: str, icon: QMessageBox.Icon = QMessageBox.Icon.NoIcon) -> None:
    box = message_box(parent, icon, text)
    box.exec()
    box.deleteLater()


def warn(parent: QWidget, text: str) -> None:
    tell(parent, text, QMessageBox.Icon.Warning)


def finish_typing() -> None:
    """Commit a value that is still being typed, so that a save or a prompt takes it in."""
    if (widget := QApplication.focusWidget()) is not None:
        widget.clearFocus()


class Entry(QLineEdit):
    """A line of text that leaves undo and redo to the project once its own typing is committed."""

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and not self.isModified():
            assert isinstance(event, QKeyEvent)
            keys = QKeySequence.StandardKey
            if event.matches(keys.Undo) or event.matches(keys.Redo):
                return False
        return super().event(event)


class Choice(QComboBox):
    """A drop-down list that the wheel scrolls past, and does not change."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(8)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class Veil(QWidget):
    """Greys the widget that it covers."""

    def __init__(self, covered: QWidget) -> None:
        super().__init__(covered)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        covered.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and isinstance(watched, QWidget):
            self.setGeometry(watched.rect())
            self.raise_()
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        colour = self.palette().window().color()
        colour.setAlpha(135)
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), colour)
