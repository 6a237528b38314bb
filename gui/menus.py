"""The menu bar."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSettings
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from gui.help import show_about
from gui.inputs.catalogue import PAGES
from gui.report.actions import KINDS
from gui.theme import THEMES, use_theme
from gui.widgets import tell
from resources.examples import EXAMPLES

if TYPE_CHECKING:
    from gui.window import MainWindow

Keys = QKeySequence.StandardKey

GESTURES = """\
Drag a vertex, a pile row, its tip, a footing, a load, a given circle, a window or the base.
Hold Shift to drag without snapping. Press Esc to abandon a drag.
Double-click a line to add a vertex. Click a vertex or an item, then press Delete, to remove it.
Right-click to add a pile row, a footing or a load there.
Right-click any plot to copy or save it.
Rest the pointer on a slice to see its forces.
Drag the background to pan, and scroll to zoom.

Paste cells from a spreadsheet into any table with Ctrl+V.
Ctrl+1 to Ctrl+9 open the input pages.
Drop record files, a folder, a zip or a project anywhere on the window."""


def build_menus(window: "MainWindow") -> None:
    document, files, bar = window.document, window.files, window.menuBar()

    menu = bar.addMenu("&File")
    _add(menu, "&New…", files.new, Keys.New)
    _add(menu, "New, with no se&ction", window.new_without_section)
    _add(menu, "&Open…", files.choose_and_open, Keys.Open)
    recent = menu.addMenu("Open &recent")
    recent.aboutToShow.connect(lambda: files.fill_recent(recent))
    examples = menu.addMenu("Open an &example")
    for title, path in EXAMPLES.items():
        _add(examples, title, partial(files.open_example, path))
    menu.addSeparator()
    _add(menu, "&Save", files.save, Keys.Save)
    _add(menu, "Save &as…", files.save_as, "Ctrl+Shift+S")
    menu.addSeparator()
    window.drawings.add_to(menu)
    menu.addSeparator()
    _add(menu, "&Quit", window.close, "Ctrl+Q")

    menu = bar.addMenu("&Edit")
    undo = document.history.createUndoAction(menu, "&Undo")
    undo.setShortcuts(Keys.Undo)
    redo = document.history.createRedoAction(menu, "&Redo")
    redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
    menu.addActions([undo, redo])

    menu = bar.addMenu("&View")
    for number, title in enumerate(window.pages, 5):
        _add(menu, title, partial(window.show_page, title), f"F{number}")
    menu.addSeparator()
    for number, title in enumerate(window.inputs.pages, 1):
        _add(menu, title, partial(window.show_inputs, title), f"Ctrl+{number}")
    menu.addSeparator()
    _add_themes(menu.addMenu("&Theme"), window.settings)

    menu = bar.addMenu("&Section")
    for listing in (page.listing for page in PAGES):
        if listing is not None and listing.new is not None:
            add = partial(document.add, listing.location, listing.noun, listing.new)
            _add(menu, f"Add {listing.noun}", add)
    menu.addSeparator()
    _add(menu, "&Fit to window", window.section.view.fit, "Ctrl+0")

    menu = bar.addMenu("&Records")
    does = window.records.does
    _add(menu, "&Load files…", window.loading.choose_files, "Ctrl+L")
    _add(menu, "Load a &folder…", window.loading.choose_folder)
    _add(menu, "Add a &Ricker pulse…", does.add_ricker)
    _add(menu, "Add a s&ine pulse…", does.add_sine)
    menu.addSeparator()
    for kind in ("AT2", "CSV"):
        _add(menu, f"Export as &{kind}…", partial(does.export, kind))
    menu.addSeparator()
    _add(menu, "Remove &synthetic records", does.remove_synthetic)

    menu = bar.addMenu("&Analyse")
    _add(menu, "Size the s&pacing…", window.design.size_spacing, "Ctrl+R")
    _add(menu, "Keep as an &option…", window.design.keep_option, "Ctrl+K")
    menu.addSeparator()
    _add(menu, "Add the &standard load cases", window.add_standard_cases)
    _add(menu, "Work out &kh…", window.work_out_kh)

    menu = bar.addMenu("Re&port")
    for kind, keys in zip(KINDS, ("", "Ctrl+P", ""), strict=True):
        _add(menu, f"Save as &{kind}…", partial(window.report.does.write, kind), keys)
    _add(menu, "Export all &figures…", window.report.does.write_figures)

    menu = bar.addMenu("&Help")
    _add(menu, "&Manual", window.show_manual, "F1")
    _add(menu, "Mouse and &keys", partial(tell, window, GESTURES))
    _add(menu, "&About", partial(show_about, window))


def _add_themes(menu: QMenu, settings: QSettings) -> None:
    def choose(name: str) -> None:
        settings.setValue("theme", name)
        use_theme(name)

    group = QActionGroup(menu)
    for name in THEMES:
        action = group.addAction(_add(menu, name, partial(choose, name)))
        action.setCheckable(True)
        action.setChecked(name == settings.value("theme", THEMES[0]))


def _add(menu: QMenu, title: str, run: Callable[[], object], keys: Keys | str = "") -> QAction:
    action = menu.addAction(title)
    action.setShortcut(QKeySequence(keys))
    action.triggered.connect(lambda: run())
    return action
