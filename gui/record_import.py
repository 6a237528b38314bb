"""Loads record files into the project, and asks for what a file does not state."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QInputDialog,
    QLineEdit,
    QWidget,
)

from gui import colours
from gui.background import Progress, run_in_background
from gui.document import Document
from gui.inputs.catalogue import RECORDS
from gui.inputs.field import Changes, typed_number
from gui.widgets import Choice, plain_label, warn
from models.editing import with_value, with_values
from models.errors import InputError, MissingFactsError
from models.formats.records import Reading, read_record
from models.formats.records.grouping import group_into_records
from models.project import Project
from models.units import IN_G

MOST_REMARKS = 10


@dataclass
class _Batch:
    readings: list[Reading] = field(default_factory=list)
    incomplete: list[tuple[Path, MissingFactsError]] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)


class FactsDialog(QDialog):
    """Asks for units and a time step. Neither has a default, because neither may be guessed."""

    def __init__(self, parent: QWidget, lack: MissingFactsError, others: int) -> None:
        super().__init__(parent)
        self.setWindowTitle("Load a record")
        self._lack = lack
        self.units: str | None = None
        self.dt: float | None = None
        self.unit_choice, self.dt_entry = Choice(), QLineEdit()
        self.unit_choice.addItems(list(IN_G))
        self.unit_choice.setPlaceholderText("Choose")
        self.unit_choice.setCurrentIndex(-1)
        self.for_all = QCheckBox(f"Do the same for the other {others} that lack the same")
        self.refusal = plain_label(colour=colours.MISSED, wrap=True)
        layout = QFormLayout(self)
        layout.addRow(plain_label(f"{lack}.", wrap=True))
        if lack.needs_units:
            layout.addRow("Units", self.unit_choice)
        if lack.needs_dt:
            layout.addRow("Time step (s)", self.dt_entry)
        if others:
            layout.addRow(self.for_all)
        layout.addRow(self.refusal)
        buttons = QDialogButtonBox.StandardButton
        layout.addRow(box := QDialogButtonBox(buttons.Ok | buttons.Cancel))
        box.accepted.connect(self.accept)
        box.rejected.connect(self.reject)
        box.button(buttons.Cancel).setText("Skip")
        self.setMinimumWidth(360)

    def accept(self) -> None:
        try:
            if self._lack.needs_units and self.unit_choice.currentIndex() < 0:
                raise InputError("Choose the units.")
            self.units = self.unit_choice.currentText() or None
            self.dt = (
                typed_number(self.dt_entry.text(), "Time step") if self._lack.needs_dt else None
            )
            if self.dt is not None and not 0 < self.dt <= 1:
                raise InputError("The time step must be above 0 and at most 1 s.")
        except InputError as error:
            self.refusal.setText(str(error))
        else:
            super().accept()


class RecordImport:
    def __init__(self, window: QWidget, document: Document, settings: QSettings) -> None:
        self._window, self._document, self._settings = window, document, settings

    def choose_and_load(self) -> None:
        folder = str(self._settings.value("record_folder") or Path.home())
        kinds = "All files (*);;PEER records (*.AT2 *.at2);;Text (*.txt *.csv *.dat)"
        names, _ = QFileDialog.getOpenFileNames(self._window, "Load records", folder, kinds)
        if names:
            self._settings.setValue("record_folder", str(Path(names[0]).parent))
            self.load([Path(name) for name in names])

    def load(self, paths: Sequence[Path]) -> None:
        """Add every file that can be read as one edit, and say why the others were left out."""
        batch = _Batch()
        if not self._read(paths, None, None, batch):
            return
        while batch.incomplete:
            if not self._complete_next(batch):
                return
        loaded = {record.components for record in self._document.project.records}
        records = []
        for record in group_into_records(batch.readings):
            if not record.horizontals:
                batch.remarks.append(f"{record.name}: is vertical; load it with its horizontals")
            elif record.components in loaded:
                batch.remarks.append(f"{record.name}: is in the project already")
            else:
                records.append(record)
        count = len(self._document.project.records)
        added = self._document.edit(
            "Load records", lambda p: with_value(p, ("records",), (*p.records, *records))
        )
        if added and records:
            self._document.select(("records", count))
        notes = [f"{one.path.name}: {note}" for one in batch.readings for note in one.notes]
        parts = [_listed("Left out:", batch.remarks), _listed("Loaded, with a doubt:", notes)]
        if any(parts):
            warn(self._window, "\n\n".join(filter(None, parts)))

    def scale_all(self) -> None:
        text, given = QInputDialog.getText(
            self._window, "Scale all records", "PGA (g), or empty for unscaled"
        )
        pga = next(one for one in RECORDS.fields if one.key == ("scale_to_pga",))

        def scaled(project: Project) -> Project:
            changes: Changes = {}
            for index in range(len(project.records)):
                changes |= pga.changes(project, ("records", index), text)
            return with_values(project, changes)

        if given:
            self._document.edit("Scale records", scaled)

    def _complete_next(self, batch: _Batch) -> bool:
        path, lack = batch.incomplete[0]
        needs = (lack.needs_units, lack.needs_dt)
        alike = [p for p, other in batch.incomplete if (other.needs_units, other.needs_dt) == needs]
        dialog = FactsDialog(self._window, lack, len(alike) - 1)
        answered = dialog.exec()
        dialog.deleteLater()
        paths = alike if dialog.for_all.isChecked() else [path]
        batch.incomplete = [entry for entry in batch.incomplete if entry[0] not in paths]
        batch.remarks += [] if answered else [f"{one.name}: you skipped it" for one in paths]
        return not answered or self._read(paths, dialog.units, dialog.dt, batch)

    def _read(
        self, paths: Sequence[Path], units: str | None, dt: float | None, batch: _Batch
    ) -> bool:
        progress = Progress(len(paths))

        def job() -> bool:
            for path in paths:
                if progress.cancelled:
                    break
                try:
                    batch.readings.append(read_record(path, units, dt))
                except MissingFactsError as lack:
                    batch.incomplete.append((path, lack))
                except InputError as error:
                    batch.remarks.append(str(error))
                progress.done += 1
            return True

        return bool(run_in_background(self._window, "Reading records…", job, progress))


def _listed(heading: str, lines: list[str]) -> str:
    more = [f"…and {len(lines) - MOST_REMARKS} more"] if len(lines) > MOST_REMARKS else []
    return "\n".join([heading, *lines[:MOST_REMARKS], *more]) if lines else ""
