"""Runs the 2-D fields: when the user asks, and unasked when the displacement needs them."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from gui.document.live import LiveAnalysis
from gui.document.project import Document
from gui.document.worker import Worker
from models.editing.edits import with_value
from models.errors import FieldNotRunError, InputError, NoSectionError
from models.project import Project

if TYPE_CHECKING:
    from solvers.runtime.progress import Progress


def _run(request: tuple[Project, int | None], progress: "Progress") -> None:
    from solvers.site_response.fields.runs import run_fields

    run_fields(*request, progress)


class FieldRuns(QObject):
    """A run goes on behind any view. The records that it has finished are kept if it is stopped."""

    failed = Signal(object)

    def __init__(self, document: Document, live: LiveAnalysis) -> None:
        super().__init__(live)
        self._document, self._live, self._done = document, live, 0
        self.worker, self.running = Worker(_run, "2-D site response", interactive=False), False
        self._tried: Project | None = None
        self._tick = QTimer(self, interval=200)
        self._tick.timeout.connect(self._show_finished_records)
        self.worker.finished.connect(lambda _, __, failure: self._end(failure))
        self.worker.cancel_asked.connect(self._end)
        document.replaced.connect(self._forget)
        live.updated.connect(self._run_if_needed)
        live.track(self.worker)

    def start(self, record: int | None = None) -> bool:
        """For one record, or for all."""
        if started := self._document.edit("Include 2-D", _with_two_dimensions):
            self._submit(record)
        return started

    def _run_if_needed(self) -> None:
        """Once for each edit, so that a run which fails or is cancelled does not start again."""
        results, project = self._live.results, self._document.project
        refusal = results.sliding.refusal if results and results.sliding else None
        is_settled = self._live.is_fresh and not self._document.is_dragging
        if isinstance(refusal, FieldNotRunError) and is_settled and project != self._tried:
            self._submit(None)

    def _submit(self, record: int | None) -> None:
        self.running, self._done, self._tried = True, 0, self._document.project
        self.worker.submit((self._tried, record), patience=0)
        self._tick.start()

    def _forget(self) -> None:
        self._end()
        self._tried = None

    def _end(self, failure: InputError | None = None) -> None:
        self.worker.cancel()
        self._tick.stop()
        was_running, self.running = self.running, False
        if was_running:
            self._live.expire()
        if failure is not None:
            self.failed.emit(failure)

    def _show_finished_records(self) -> None:
        if (progress := self.worker.progress) is not None and progress.done > self._done:
            self._done = progress.done
            self._live.expire()


def _with_two_dimensions(project: Project) -> Project:
    if project.section is None:
        raise NoSectionError()
    return with_value(project, ("site_response", "two_dimensional"), True)
