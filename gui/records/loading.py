"""Loads files, folders and zips into the project, and says what was left out and why.

The readers are imported when they are first used, so that the window does not wait for them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMessageBox, QWidget

from gui.document.project import Document
from gui.widgets.background import StepCount, run_in_background
from gui.widgets.controls import message_box
from gui.widgets.file_dialogs import RECORDS, ask_for_files, ask_for_folder
from models.earthquake.record import Record
from models.earthquake.record_names import titled
from models.earthquake.spectrum import Spectrum
from models.editing.edits import with_values
from models.errors import InputError, Location, MissingFactsError
from models.project import MOST_RECORDS

if TYPE_CHECKING:
    from models.formats.records import Facts
    from models.formats.records.batch import Batch
    from models.formats.records.sources import Source

MOST_SHOWN = 6


class RecordLoading:
    """`say` shows a passing remark."""

    def __init__(self, window: QWidget, document: Document, say: Callable[[str], None]) -> None:
        self._window, self._document, self._say = window, document, say

    def choose_files(self) -> None:
        if paths := ask_for_files(self._window, "Load records", RECORDS):
            self.load(paths)

    def choose_folder(self) -> None:
        if path := ask_for_folder(self._window, "Load a folder", RECORDS):
            self.load([path])

    def load(self, paths: Sequence[Path]) -> None:
        """Add all that can be read, as one edit."""
        from models.formats.records import Facts
        from models.formats.records.batch import Batch
        from models.formats.records.download import download_of
        from models.formats.records.search_results import LIST
        from models.formats.records.sources import sources_in

        batch = Batch()
        if not self._read(
            lambda: [source for p in paths for source in sources_in(p)], Facts(), batch
        ):
            return
        while lacking := [
            source for source in batch.left_out if isinstance(source[1], MissingFactsError)
        ]:
            if not self._complete(lacking, batch):
                return
        batch.put_other_quantities_last()
        download, left_out = download_of(batch), batch.reasons()
        loaded, records = {record.components for record in self._document.project.records}, []
        for record in download.records:
            if not record.horizontals:
                left_out.insert(0, f"{record.name}: is vertical; load it with its horizontals")
            elif record.components in loaded:
                left_out.insert(0, f"{record.name}: is in the project already, and keeps its scale")
            else:
                records.append(record)
        if (count := len(self._document.project.records) + len(records)) > MOST_RECORDS:
            left_out = [
                f"All: they would make {count:,} records, and the limit is {MOST_RECORDS:,}"
            ]
            records = []
        remarks, target = download.remarks * bool(records), download.target
        if batch.lists and not batch.readings:
            remarks.append(f"Load {LIST} together with its AT2 files, as a folder or a zip.")
        own, taken = self._document.project.spectrum, None
        if target is None or (own.target, own.damping) == (target.target, target.damping):
            target = None
        elif records and own.span is None and own.damping == target.damping:
            taken, target = target, None
            remarks.append(f"The target spectrum is taken from {LIST}. See Hazard.")
        else:
            remarks.append(
                f"{LIST} has a target spectrum, for {target.damping:.0%} damping. It is used only "
                "if you choose it below."
            )
        self._report(self.add(records, "Load records", taken), remarks, left_out, target)

    def add(
        self, records: Sequence[Record], name: str, target: Spectrum | None = None
    ) -> list[Record]:
        """As one edit. Returns the records under the names that they were given."""
        count = len(self._document.project.records)
        records = titled(records, self._document.project.records)
        changes = _as_the_target(target) if target else {}
        if records and self._document.edit(
            name, lambda p: with_values(p, {("records",): (*p.records, *records), **changes})
        ):
            self._document.select(("records", count))
        return records

    def _report(
        self, records: list[Record], remarks: list[str], left_out: list[str], offer: Spectrum | None
    ) -> None:
        """`offer` is a target that the user may take in place of the project's."""
        notes = [f"{record.name}: {note}" for record in records for note in record.notes]
        lists = {"Loaded, with a doubt:": notes, "Left out:": left_out}
        loaded = "One record was" if len(records) == 1 else f"{len(records) or 'No'} records were"
        if not notes and not left_out and not remarks:
            self._say(f"{loaded} loaded. See Records, under Earthquake.")
            return
        shown = (_listed(heading, lines, MOST_SHOWN) for heading, lines in lists.items() if lines)
        text = "\n\n".join([f"{loaded} loaded.", *remarks, *shown])
        icon = QMessageBox.Icon.Warning if notes or left_out else QMessageBox.Icon.Information
        box = message_box(self._window, icon, text)
        take = offer and box.addButton("Use PEER's target", QMessageBox.ButtonRole.ActionRole)
        box.setDefaultButton(QMessageBox.StandardButton.Ok)
        box.setEscapeButton(QMessageBox.StandardButton.Ok)
        if max(len(notes), len(left_out)) > MOST_SHOWN:
            whole = (
                _listed(heading, lines, len(lines)) for heading, lines in lists.items() if lines
            )
            box.setDetailedText("\n\n".join(whole))
        box.exec()
        if offer and box.clickedButton() is take:
            self._document.edit(
                "Use PEER's target", lambda p: with_values(p, _as_the_target(offer))
            )
        box.deleteLater()

    def _complete(self, lacking: list[tuple[Source, InputError]], batch: Batch) -> bool:
        """Ask about the first file that lacks a fact. Returns False if the loading is cancelled."""
        from gui.records.import_dialog import ImportDialog

        source, lack = lacking[0]
        assert isinstance(lack, MissingFactsError)
        alike = [first for first, other in lacking if vars(other) == vars(lack)]
        dialog = ImportDialog(self._window, source, lack, len(alike) - 1)
        answered = dialog.exec()
        dialog.deleteLater()
        sources = alike if dialog.for_all.isChecked() else [source]
        batch.left_out = [entry for entry in batch.left_out if entry[0] not in sources]
        if not answered:
            batch.left_out += [(source, InputError("you skipped it")) for source in sources]
        return not answered or self._read(lambda: sources, dialog.facts, batch)

    def _read(self, find: Callable[[], list[Source]], facts: Facts, batch: Batch) -> bool:
        progress = StepCount()

        def counted() -> Iterator[Source]:
            progress.total = len(sources := find())
            for source in sources:
                if progress.cancelled:
                    return
                yield source
                progress.done += 1

        label = "Reading records…"
        return (
            run_in_background(self._window, label, lambda: batch.read(counted(), facts), progress)
            is not None
        )


def _as_the_target(target: Spectrum) -> dict[Location, object]:
    return {
        ("spectrum", key): getattr(target, key) for key in ("code", "damping", "target", "notes")
    }


def _listed(heading: str, lines: list[str], most: int) -> str:
    more = [f"…and {len(lines) - most} more, under the details"] if len(lines) > most else []
    return "\n".join([heading, *lines[:most], *more])
