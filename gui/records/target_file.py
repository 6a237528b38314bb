"""Loads the target spectrum from a file."""

from PySide6.QtWidgets import QWidget

from gui.document.project import Document
from gui.inputs.fields.field import Changes
from gui.inputs.pasting import Pasted, paste
from gui.widgets.background import run_in_background
from gui.widgets.controls import finish_typing
from gui.widgets.file_dialogs import ask_for_file
from models.editing.edits import with_values
from models.project import Project


def load_target(window: QWidget, document: Document) -> None:
    from models.formats.hazard.spectrum_file import read_spectrum_file  # It is slow to load.

    finish_typing()
    if (path := ask_for_file(window, "Load a target spectrum")) is None:
        return

    def loaded(project: Project) -> Pasted:
        target = run_in_background(
            window, "Reading…", lambda: read_spectrum_file(path, project.spectrum.damping)
        )
        assert target is not None  # It cannot be cancelled.
        points, notes = target
        changes: Changes = {("spectrum", "target"): points, ("spectrum", "notes"): notes}
        return with_values(project, changes), notes

    paste(document, loaded, "Load the target spectrum")
