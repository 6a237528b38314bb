"""New, open and save, with the recent files and the prompt that guards unsaved work."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog, QMenu, QMessageBox, QWidget

from gui.background import Progress, run_in_background
from gui.document import Document
from gui.new_project import ask_for_a_slope
from gui.widgets import ask_where_to_save, finish_typing, message_box, warn
from models.errors import InputError, MissingRecordError
from models.formats.project_file import open_project, save_project
from models.project import Project
from models.templates import given_acceleration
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
        if self.may_discard() and (project := ask_for_a_slope(self._window)) is not None:
            self._document.replace(project, None)

    def new_without_section(self) -> bool:
        if begun := self.may_discard():
            self._document.replace(given_acceleration(), None)
        return begun

    def open_example(self, path: Path = ROAD_CUTTING) -> None:
        if self.may_discard():
            self._document.replace(open_project(path), None)

    def choose_and_open(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self._window, "Open", str(self._folder()), _FILTER)
        if name:
            self.open(Path(name))

    def open(self, path: Path) -> None:
        elsewhere: dict[str, Path] = {}
        while elsewhere or self.may_discard():
            try:
                project = run_in_background(
                    self._window, "Opening…", lambda: open_project(path, elsewhere), Progress()
                )
            except InputError as error:
                if isinstance(error, MissingRecordError) and (found := self._locate(error, path)):
                    elsewhere[error.name] = found
                    continue
                if not isinstance(error, MissingRecordError):
                    warn(self._window, f"The project was not opened.\n\n{error}")
                return
            if project is not None:
                self._document.replace(project, self._remembered(path))
            if project is not None and elsewhere:  # The file still names the old places.
                self._document.mark_saved(Project(), self._document.path)
            return

    def _locate(self, error: MissingRecordError, project: Path) -> Path | None:
        text = (
            f"{error}.\n\nIf it has moved, show where it is. Others are then looked for beside it."
        )
        box, buttons = (
            message_box(self._window, QMessageBox.Icon.Warning, text),
            QMessageBox.StandardButton,
        )
        box.setStandardButtons(buttons.Open | buttons.Cancel)
        box.button(buttons.Open).setText("Locate…")
        answer = box.exec()
        box.deleteLater()
        if answer != buttons.Open:
            return None
        name, _ = QFileDialog.getOpenFileName(
            self._window, f"Locate {error.name}", str(project.parent)
        )
        return Path(name) if name else None

    def save(self) -> bool:
        return self.save_as() if self._document.path is None else self._write(self._document.path)

    def save_as(self) -> bool:
        name = (
            self._document.path.with_suffix(".json").name if self._document.path else "slope.json"
        )
        path = ask_where_to_save(self._window, "Save as", self._folder() / name, _FILTER)
        return path is not None and self._write(path)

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
