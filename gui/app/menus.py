"""Builds the menu bar and the toolbar from the declared actions."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial

from PySide6.QtCore import QSettings, QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence, QUndoStack
from PySide6.QtWidgets import QMainWindow, QMenu, QToolBar, QToolButton

from gui.app.actions import MENUS, TOOLBAR, Action, Entry, Keys, Menu
from gui.widgets.icons import icon
from gui.widgets.theme import THEMES, use_theme

Commands = Mapping[str, Callable[..., object]]


class Bars:
    """`actions` holds what was made of each declared action. A menu and the toolbar share it."""

    def __init__(self, window: QMainWindow, commands: Commands) -> None:
        self._window, self._commands = window, commands
        self.actions: dict[Action | Menu, QAction] = {}
        self.toolbar = QToolBar("Tools", movable=False, iconSize=QSize(20, 20))
        self.toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        self.toolbar.toggleViewAction().setVisible(False)
        self.toolbar.setStyleSheet("QToolButton { font-size: 8pt; padding: 0; min-width: 38px; }")
        for menu in MENUS:
            self._fill(window.menuBar().addMenu(menu.title), menu.entries)
        self._fill(self.toolbar, TOOLBAR)
        for button in self.toolbar.findChildren(QToolButton):
            button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        window.addToolBar(self.toolbar)

    def _fill(self, holder: QMenu | QToolBar, entries: Iterable[Entry]) -> None:
        for entry in entries:
            if entry is None:
                holder.addSeparator()
            elif isinstance(entry, str):
                self._commands[entry](holder)
            else:
                holder.addAction(self.actions.get(entry) or self._made(entry))

    def _made(self, entry: Action | Menu) -> QAction:
        if isinstance(entry, Menu):
            self._fill(menu := QMenu(entry.title, self._window), entry.entries)
            action = menu.menuAction()
        else:
            action, run = QAction(entry.title, self._window), self._commands[entry.command]
            action.setShortcut(QKeySequence(entry.keys))
            action.setIconText(entry.label)
            action.triggered.connect(lambda: run(*entry.arguments))
            keys = f" ({action.shortcut().toString()})" * bool(entry.keys)
            action.setToolTip(entry.title.replace("&", "").rstrip("…") + keys)
        if entry.icon:
            action.setIcon(icon(entry.icon))
        self.actions[entry] = action
        return action


def undo_and_redo(history: QUndoStack) -> list[QAction]:
    undo = history.createUndoAction(history, "&Undo")
    undo.setShortcuts(Keys.Undo)
    redo = history.createRedoAction(history, "&Redo")
    redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
    for action, name in ((undo, "Undo"), (redo, "Redo")):
        action.setIcon(icon(name.lower()))
        action.setIconText(name)
    return [undo, redo]


def add_themes(settings: QSettings, menu: QMenu) -> None:
    def choose(name: str, *_: object) -> None:
        settings.setValue("theme", name)
        use_theme(name)

    group = QActionGroup(menu)
    for name in THEMES:
        action = group.addAction(menu.addAction(name))
        action.triggered.connect(partial(choose, name))
        action.setCheckable(True)
        action.setChecked(name == settings.value("theme", THEMES[0]))
