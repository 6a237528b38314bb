"""The File menu's commands for drawings."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from gui.document.live import LiveAnalysis
from gui.document.project import Document
from gui.section.panel import SectionPanel
from gui.section.picture import read_picture
from gui.widgets.background import StepCount, run_in_background
from gui.widgets.controls import Button, ask, finish_typing, warn
from gui.widgets.file_dialogs import ask_for_file, ask_where_to_save
from models.errors import NO_SECTION, InputError
from models.formats.files import write_atomically

_LINES = "Drawings and points (*.dxf *.csv *.txt *.tsv *.xyz *.xlsx *.xlsm);;All files (*)"
_PICTURES = "Pictures (*.png *.jpg *.jpeg *.bmp);;All files (*)"
_NOT_FRESH = (
    "The results are not up to date, so the critical surfaces would be left out. "
    "Export the section without them?"
)


class DrawingActions(QObject):
    """`drawn` says that there is something new to see on the section."""

    drawn = Signal()

    def __init__(
        self, window: QWidget, document: Document, live: LiveAnalysis, section: SectionPanel
    ) -> None:
        super().__init__(window)
        self._window, self._document, self._live, self._section = window, document, live, section

    def takes(self, paths: list[Path]) -> bool:
        """Open a dropped drawing, survey or picture, and return whether it was one."""
        from models.formats.drawings import is_table_of_points  # The readers are slow to load.

        suffix = paths[0].suffix.lower() if len(paths) == 1 else ""
        if suffix in (".dxf", ".dwg") or (suffix and is_table_of_points(paths[0])):
            self.import_lines(paths[0])
        elif suffix in (".png", ".jpg", ".jpeg", ".bmp"):
            self.trace(paths[0])
        elif any(path.suffix.lower() == ".dxf" for path in paths):
            warn(self._window, "Drop one drawing by itself.")
        else:
            return False
        return True

    def choose_lines(self) -> None:
        if path := ask_for_file(self._window, "Import lines", _LINES):
            self.import_lines(path)

    def choose_picture(self) -> None:
        if path := ask_for_file(self._window, "Trace over a picture", _PICTURES):
            self.trace(path)

    def import_lines(self, path: Path) -> None:
        from gui.drawings.import_dialog import DrawingDialog  # Its preview loads the solvers.
        from models.formats.drawings import open_drawing

        finish_typing()
        try:
            source = run_in_background(
                self._window, "Reading…", lambda: open_drawing(path), StepCount()
            )
        except InputError as error:
            warn(self._window, f"Nothing was imported.\n\n{error}")
            return
        if source is None:
            return
        dialog = DrawingDialog(self._window, f"Import {path.name}", self._document.project, source)
        if dialog.apply_to(self._document, "Import lines"):
            self.drawn.emit()
            self._section.view.fit()

    def trace(self, path: Path) -> None:
        try:
            found = run_in_background(self._window, "Reading…", lambda: read_picture(path))
        except InputError as error:
            warn(self._window, f"The picture was not loaded.\n\n{path.name}: {error}")
            return
        if found is not None:
            self.drawn.emit()
            self._section.tracing.load(*found)

    def export(self) -> None:
        finish_typing()
        if self._document.project.section is None:
            warn(self._window, NO_SECTION)
            return
        name = f"{self._document.path.stem if self._document.path else 'section'}.dxf"
        path = ask_where_to_save(self._window, "Export as DXF", name, "DXF drawings (*.dxf)")
        if path is None:
            return
        stale = not (self._live.is_fresh and self._live.results)
        if stale and ask(self._window, _NOT_FRESH, {Button.Yes: "Export"}) != Button.Yes:
            return
        project, results = (
            self._document.project,
            self._live.results if self._live.is_fresh else None,
        )

        def write() -> None:
            from reports.writers.dxf import section_dxf  # ezdxf is slow to load.

            write_atomically(path, section_dxf(project, results))

        try:
            run_in_background(self._window, "Exporting…", write)
        except InputError as error:
            warn(self._window, str(error))
