"""The section above its results, which come in a few groups and fold away."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QSplitter,
    QStackedLayout,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from gui.widgets.controls import finish_typing, heading, icon_button, refuse_drops
from gui.widgets.icons import icon
from gui.widgets.tab import Tab

Groups = dict[str, dict[str, Callable[[], Tab]]]

FIRST_GROUP = "Sliding"
_STYLE = """
QToolButton[kind] { border: none; }
QToolButton[kind]:hover, QToolButton[kind]:focus { background: palette(alternate-base); }
QToolButton[kind="group"] { padding: 4px 0 2px; border-bottom: 3px solid transparent; }
QToolButton[kind="group"]:checked { border-bottom-color: palette(highlight); }
QToolButton[kind="view"] { padding: 1px 0; border-radius: 4px; font-size: 8pt; }
QToolButton[kind="view"]:checked { background: palette(highlight); color: white; }
"""


class ResultsPane(QSplitter):
    """`buttons` holds one for each group and each view. `current` names the view in front.

    A sheet, such as a table of inputs, may stand in for the views for a while.
    """

    overlay_changed = Signal(str)

    def __init__(self, section: QWidget, groups: Groups) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._section, self.groups = section, groups
        self._views: dict[str, Tab] = {}
        self._last = {group: next(iter(views)) for group, views in groups.items()}
        self.current, self.sheet = "", ""
        self._usual_sizes = [6000, 4000]
        self.buttons: dict[str, QToolButton] = {}
        self._sheet_title = heading()
        self.close_button = icon_button("close", "Go back to the results")
        self.fold = icon_button("chevron-down", "Fold or unfold the results (F4)")
        self._bar, self._body = QWidget(), QWidget()
        self._bar.setStyleSheet(_STYLE)
        self._stack, line = QStackedLayout(self._body), QHBoxLayout(self._bar)
        line.setContentsMargins(2, 0, 2, 0)
        line.setSpacing(2)
        for group in groups:
            line.addWidget(self._button(group, "group"))
        line.addStretch(1)
        for title in (title for views in groups.values() for title in views):
            line.addWidget(self._button(title, "view"))
        for widget in (self._sheet_title, self.close_button, self.fold):
            line.addWidget(widget)
        self._bar.setMinimumWidth(420)
        self._lower = QWidget()
        column = QVBoxLayout(self._lower)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self._bar)
        column.addWidget(self._body, 1)
        self.addWidget(section)
        self.addWidget(self._lower)
        self.setSizes(self._usual_sizes)
        self.close_button.clicked.connect(self.close_sheet)
        self.fold.clicked.connect(lambda: self._set_folded(not self.is_folded))
        self.bring_up(FIRST_GROUP)

    @property
    def is_folded(self) -> bool:
        return self._body.isHidden()

    def view(self, title: str) -> Tab:
        """Each is made when it is first wanted."""
        if title not in self._views:
            self._views[title] = self.groups[self.group_of(title)][title]()
        return self._views[title]

    def group_of(self, title: str) -> str:
        return next(group for group, views in self.groups.items() if title in views)

    def bring_up(self, title: str, *_: object) -> Tab:
        """A view, or the one of a group that was last in front."""
        self.current = self._last.get(title, title)
        self._last[self.group_of(self.current)] = self.current
        self._set_folded(False)
        self._show("", view := self.view(self.current), None)
        return view

    def show_sheet(self, title: str, sheet: QWidget, share: float) -> None:
        """`share` is of the whole height. With all of it, the section is hidden."""
        self._set_folded(False)
        self._show(title, sheet, share)

    def close_sheet(self) -> None:
        if self.sheet:
            self._show("", self.view(self.current), None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.close_sheet()
        super().keyPressEvent(event)

    def uncover_section(self) -> None:
        if self._section.isHidden():
            self.close_sheet()

    def _button(self, title: str, kind: str) -> QToolButton:
        self.buttons[title] = button = QToolButton()
        button.setText(title)
        button.setCheckable(True)
        button.setProperty("kind", kind)
        button.clicked.connect(partial(self.bring_up, title))
        return button

    def _show(self, sheet: str, widget: QWidget, share: float | None) -> None:
        if sheet and not self.sheet and self.isVisible():
            self._usual_sizes = self._usual_sizes if self.is_folded else self.sizes()
        was_sheet, self.sheet = self.sheet, sheet
        if self._stack.indexOf(widget) < 0:
            refuse_drops(widget)
            self._stack.addWidget(widget)
        if self._stack.currentWidget() is not widget and self._body.isAncestorOf(
            self.focusWidget()
        ):
            finish_typing()
        self._stack.setCurrentWidget(widget)
        self._section.setVisible(share is None or share < 1)
        if share is not None and sheet != was_sheet:
            self.setSizes([round(10_000 * part) for part in (max(1 - share, 0.1), share)])
        elif was_sheet and not sheet:
            self.setSizes(self._usual_sizes)
        self._refresh_bar()

    def _set_folded(self, folded: bool) -> None:
        if folded == self.is_folded:
            return
        if folded:
            self.close_sheet()
            self._usual_sizes = self.sizes()
        self._body.setVisible(not folded)
        self._lower.setMaximumHeight(self._bar.sizeHint().height() if folded else 1 << 23)
        self.setSizes(self._usual_sizes)
        self.fold.setIcon(icon("chevron-up" if folded else "chevron-down"))
        self._refresh_bar()

    def _refresh_bar(self) -> None:
        group = "" if self.sheet or self.is_folded else self.group_of(self.current)
        views = self.groups.get(group, {})
        for title, button in self.buttons.items():
            button.setChecked(bool(group) and title in (group, self.current))
            button.setVisible(title in self.groups or (title in views and len(views) > 1))
        self._sheet_title.setText(self.sheet)
        self.close_button.setVisible(bool(self.sheet))
        self.fold.setVisible(not self.sheet)
        self.overlay_changed.emit(self.view(self.current).overlay if group else "")
