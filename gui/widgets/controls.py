"""Small widgets that the panels share."""

import csv
import io
from collections.abc import Iterable, Sequence
from html import escape
from typing import TYPE_CHECKING

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QModelIndex, QObject, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QIcon,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QPixmap,
    QWheelEvent,
)
from PySide6.QtWidgets import (
    QApplication,
    QColorDialog,
    QComboBox,
    QInputDialog,
    QLabel,
    QLineEdit,
    QMenu,
    QMessageBox,
    QPushButton,
    QSizePolicy,
    QSlider,
    QSplitter,
    QTableView,
    QToolButton,
    QWidget,
)

from gui.widgets.icons import icon
from gui.widgets.theme import themed, tint
from reports import colours

if TYPE_CHECKING:
    from gui.document.live import LiveAnalysis

Button = QMessageBox.StandardButton
Index = QModelIndex | QPersistentModelIndex


def plain_label(text: str = "", colour: str | None = None, wrap: bool = False) -> QLabel:
    """A label that never takes a user's text for markup."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    if colour is not None:
        tint(label, colour)
    return label


def heading(text: str = "") -> QLabel:
    label = plain_label(text)
    (font := label.font()).setBold(True)
    label.setFont(font)
    return label


def icon_button(name: str, tip: str, text: str = "") -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setIcon(icon(name))
    button.setText(text)
    button.setToolTip(tip)
    button.setAccessibleName(tip)
    if text:
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return button


def refuse_drops(widget: QWidget) -> None:
    """So that a drop goes to the window as a whole, wherever on it it lands."""
    for child in (widget, *widget.findChildren(QWidget)):
        child.setAcceptDrops(False)


def share_out(table: QTableView, widths: Sequence[int]) -> None:
    """Give each column the width that it needs, and some of any room that is left."""
    spare = max(table.viewport().width() - sum(widths), 0) // max(len(widths), 1)
    for column, width in enumerate(widths):
        table.setColumnWidth(column, width + min(spare, 90))


def side_by_side(shares: dict[QWidget, int]) -> QSplitter:
    splitter = stacked(shares)
    splitter.setOrientation(Qt.Orientation.Horizontal)
    return splitter


def stacked(shares: dict[QWidget, int]) -> QSplitter:
    """Widgets one above another, each with its share of the height."""
    splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
    for widget in shares:
        splitter.addWidget(widget)
    splitter.setSizes([1000 * share for share in shares.values()])
    return splitter


def literal_tip(text: str) -> str:
    """A tooltip that shows a user's text as typed."""
    return f"<qt>{escape(text)}</qt>" if text else ""


def caption() -> QLabel:
    """Faint words above a view, which wrap rather than widening it."""
    label = plain_label(colour=colours.FAINT, wrap=True)
    label.setMinimumWidth(1)
    label.setContentsMargins(6, 2, 6, 2)
    return label


def style_axes(plot: pg.PlotItem, left: str, bottom: str) -> None:
    for side, name in (("left", left), ("bottom", bottom)):
        axis = plot.getAxis(side)
        axis.setPen(themed(colours.STALE))
        axis.setTextPen(themed(colours.INK))
        axis.enableAutoSIPrefix(False)
        axis.setStyle(maxTickLevel=1, maxTextLevel=0)
        axis.setLabel(name, color=themed(colours.INK), **{"font-size": "8pt"})
        axis.showLabel(bool(name))
        axis.tickStrings = lambda values, *_: [f"{round(value, 6) + 0:.10g}" for value in values]


def copy_cells(rows: Iterable[Sequence[str]]) -> None:
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(rows)
    QApplication.clipboard().setText(text.getvalue())


def message_box(parent: QWidget | None, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(icon, "Quakeslope", "", Button.Ok, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box


def tell(parent: QWidget, text: str, icon: QMessageBox.Icon = QMessageBox.Icon.NoIcon) -> None:
    box = message_box(parent, icon, text)
    box.exec()
    box.deleteLater()


def warn(parent: QWidget, text: str) -> None:
    tell(parent, text, QMessageBox.Icon.Warning)


def ask_text(parent: QWidget, label: str, text: str) -> str:
    """What the user types, which is empty if they cancel."""
    typed, accepted = QInputDialog.getText(parent, "Quakeslope", label, text=text)
    return typed.strip() if accepted else ""


def ask(parent: QWidget, text: str, choices: dict[Button, str], cancel: str = "Cancel") -> int:
    """A question with named buttons, of which the first is the default."""
    box = message_box(parent, QMessageBox.Icon.Question, text)
    box.setStandardButtons(Button.NoButton)
    for button, label in (choices | {Button.Cancel: cancel}).items():
        box.addButton(button).setText(label)
    box.setDefaultButton(next(iter(choices)))
    answer = box.exec()
    box.deleteLater()
    return answer


def finish_typing() -> None:
    """Commit a value that is still being typed, so that a save or a prompt takes it in."""
    if (widget := QApplication.focusWidget()) is not None:
        widget.clearFocus()


def is_delete(event: QKeyEvent) -> bool:
    """The key that is marked "delete" on a Mac sends Backspace."""
    return event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace)


def _is_undo_or_redo(event: QEvent) -> bool:
    if event.type() != QEvent.Type.ShortcutOverride or not isinstance(event, QKeyEvent):
        return False
    return any(map(event.matches, (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)))


class Entry(QLineEdit):
    """A line of text that leaves undo and redo to the project once its own typing is committed."""

    def event(self, event: QEvent) -> bool:
        return (self.isModified() or not _is_undo_or_redo(event)) and super().event(event)


class ColourButton(QPushButton):
    picked = Signal(str)

    def __init__(self) -> None:
        super().__init__("Choose…")
        self._colour = ""
        self.clicked.connect(self._choose)

    def show_colour(self, colour: str) -> None:
        if colour != self._colour:
            self._colour = colour
            (swatch := QPixmap(16, 16)).fill(QColor(colour))
            self.setIcon(QIcon(swatch))

    def _choose(self) -> None:
        if (chosen := QColorDialog.getColor(QColor(self._colour), self, "Colour")).isValid():
            self.picked.emit(chosen.name())


class Choice(QComboBox):
    """A drop-down list that the wheel scrolls past, and does not change."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(8)

    def show_items(self, labels: list[str]) -> None:
        """The choice stays where it is, if it can."""
        if labels != [self.itemText(index) for index in range(self.count())]:
            chosen = self.currentIndex()
            self.clear()
            self.addItems(labels)
            self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
            self.setCurrentIndex(chosen if 0 <= chosen < len(labels) else 0)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class Slider(QSlider):
    """A slider that the wheel does not move."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class Checklist(QPushButton):
    """Picks some of a list of names. `picked` gives a tuple of them, or None for all."""

    picked = Signal(object)

    def __init__(self, all_text: str) -> None:
        super().__init__()
        self._all_text = all_text
        self._names: list[str] = []
        self._chosen: tuple[str, ...] | None = None
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setMenu(QMenu(self))
        self.menu().aboutToShow.connect(self._fill)

    def show_names(self, names: list[str], chosen: tuple[str, ...] | None) -> None:
        self._names, self._chosen = names, chosen
        text = self._all_text if chosen is None else "; ".join(chosen) or "none"
        short = self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, 150)
        self.setText(short.replace("&", "&&"))

    def _fill(self) -> None:
        self.menu().clear()
        ticked = set(self._names if self._chosen is None else self._chosen)
        self._add(self._all_text, self._chosen is None, None)
        self.menu().addSeparator()
        for name in self._names:
            self._add(name, name in ticked, tuple(n for n in self._names if n in ticked ^ {name}))

    def _add(self, text: str, ticked: bool, gives: tuple[str, ...] | None) -> None:
        action = self.menu().addAction(text.replace("&", "&&"))
        action.setCheckable(True)
        action.setChecked(ticked)
        action.triggered.connect(lambda: self.picked.emit(gives))


class Veil(QWidget):
    """Greys the widget that it covers."""

    def __init__(self, covered: QWidget) -> None:
        # A splitter would take a child in as one of its panes, so it gets none.
        super().__init__(covered.parentWidget() if isinstance(covered, QSplitter) else covered)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        covered.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.Move) and isinstance(watched, QWidget):
            self.setGeometry(watched.rect() if self.parent() is watched else watched.geometry())
            self.raise_()
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        colour = self.palette().window().color()
        colour.setAlpha(135)
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), colour)


def veil(covered: QWidget, live: "LiveAnalysis") -> Veil:
    """Grey a widget for as long as the results are of an older edit."""
    made = Veil(covered)
    made.setVisible(live.is_grey)
    live.state_changed.connect(lambda: made.setVisible(live.is_grey))
    return made
