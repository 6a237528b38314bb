"""New, open and save, with the recent files and the prompt that guards unsaved work."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog, QMenu, QMessageBox, QWidget

from gui.background import Progress, run_in_background
from gui.document import Document
from gui.new_project import NewProjectDialog
from gui.widgets import finish_typing, message_box, warn
from models.errors import InputError
from models.formats.project_file import open_project, save_project
from resources.examples import ROAD_CUTTING

MOST_RECENT = 8
_FILTER = "Quakeslope projects (*.json);;All files (*)"


class ProjectFiles:
    def __init__(self, window: QWidget, document: Document, settings: QSettings) -> None:
        self._window, self._document, self._settings = window, document, settings

    @property
    def recent(self) -> list[Path]:
        stored = self._settings.value("recent") or []
        return [Path(name) for name in ([stored] if isinstance(stored, str) else stored)]

    def fill_recent(self, menu: QMenu) -> None:
        menu.clear()
        for path in self.recent:
            menu.addAction(str(path).replace("&", "&&"), partial(self.open, path))
        if not self.recent:
            menu.addAction("None yet").setEnabled(False)

    def new(self) -> None:
        if self.may_discard():
            dialog = NewProjectDialog(self._window)
            if dialog.exec() and dialog.project is not None:
                self._document.replace(dialog.project, None)
            dialog.deleteLater()

    def open_example(self, path: Path = ROAD_CUTTING) -> None:
        if self.may_discard():
            self._document.replace(open_project(path), None)

    def choose_and_open(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self._window, "Open", str(self._folder()), _FILTER)
        if name:
            self.open(Path(name))

    def open(self, path: Path) -> None:
        if not self.may_discard():
            return
        try:
            project = run_in_background(
                self._window, "Opening…", lambda: open_project(path), Progress()
            )
        except InputError as error:
            warn(self._window, f"The project was not opened.\n\n{error}")
            return
        if project is not None:
            self._document.replace(project, self._remembered(path))

    def save(self) -> bool:
        return self.save_as() if self._document.path is None else self._write(self._document.path)

    def save_as(self) -> bool:
        dialog = QFileDialog(self._window, "Save as", str(self._folder()), _FILTER)
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("json")
        dialog.selectFile(self._document.path.name if self._document.path else "slope.json")
        chosen = dialog.selectedFiles() if dialog.exec() else []
        dialog.deleteLater()
        return bool(chosen) and self._write(Path(chosen[0]))

    def may_discard(self) -> bool:
        """Whether the open project can go: it is unchanged, or saved now, or given up."""
        finish_typing()
        if not self._document.is_modified:
            return True
        buttons = QMessageBox.StandardButton
        box = message_box(
            self._window, QMessageBox.Icon.Question, "Save the changes to this project?"
        )
        box.setStandardButtons(buttons.Save | buttons.Discard | buttons.Cancel)
        box.setDefaultButton(buttons.Save)
        answer = box.exec()
        box.deleteLater()
        return answer == buttons.Discard or (answer == buttons.Save and self.save())

    def flush(self) -> None:
        self._settings.sync()

    def _write(self, path: Path) -> bool:
        finish_typing()
        project = self._document.project
        try:
            # The file asks for all that the window shows, so `quakeslope run` gives the same.
            run_in_background(
                self._window, "Saving…", lambda: save_project(project.asking_for_all(), path)
            )
        except InputError as error:
            warn(self._window, str(error))
            return False
        self._document.mark_saved(project, self._remembered(path))
        return True

    def _remembered(self, path: Path) -> Path:
        path = path.absolute()
        paths = [path, *(other for other in self.recent if other != path)]
        self._settings.setValue("recent", [str(one) for one in paths[:MOST_RECENT]])
        return path

    def _folder(self) -> Path:
        return next((path.parent for path in self.recent if path.parent.is_dir()), Path.home())
