"""Does jobs on a thread of its own. Only the newest waiting request is taken up."""

import threading
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Signal

from models.errors import InputError, unexpected

if TYPE_CHECKING:
    from solvers.runtime.progress import Progress

# A job this young runs to its end although it is outdated, so that quick edits still show results.
PATIENCE = 0.3  # s


class Worker(QObject):
    """`finished` gives the request, and either the job's value or its InputError.

    `title` names its work in the status bar, whose Cancel button sends `cancel_asked` to its owner.
    """

    finished = Signal(object, object, object)
    changed = Signal()
    cancel_asked = Signal()

    def __init__(
        self, job: "Callable[[Any, Progress], object]", title: str, interactive: bool = True
    ) -> None:
        super().__init__()
        self.title, self.is_working = title, False
        self._interactive = interactive
        self.progress: Progress | None = None
        self._job, self._turn = job, threading.Condition()
        self._waiting: object = None
        self._began = 0.0
        self._closed = False
        self._thread = threading.Thread(target=self._serve, name="worker", daemon=True)

    @property
    def activity(self) -> str:
        return "Starting the solvers" if self.progress is None else self.progress.activity

    def submit(self, request: object, patience: float = PATIENCE) -> None:
        """A job that has run for `patience` seconds or more is stopped."""
        with self._turn:
            self._waiting = request
            if self.progress is not None and time.monotonic() - self._began >= patience:
                self.progress.cancel()
            self._turn.notify()
            self.is_working = True
        if self._thread.ident is None:
            self._thread.start()
        self.changed.emit()

    def cancel(self) -> None:
        with self._turn:
            was_working, self._waiting, self.is_working = self.is_working, None, False
            if self.progress is not None:
                self.progress.cancel()
        if was_working:
            self.changed.emit()

    def close(self) -> None:
        """Stop for good. Compiling cannot be stopped, so the thread may outlast this."""
        self._closed = True
        self.cancel()
        with self._turn:
            self._turn.notify()
        if self._thread.is_alive():
            self._thread.join(0.5)

    def _serve(self) -> None:
        # Imported here, so that the window is up before numba has loaded.
        from solvers.runtime.progress import Cancelled, Progress

        while True:
            with self._turn:
                self._turn.wait_for(lambda: self._waiting is not None or self._closed)
                request, self._waiting = self._waiting, None
                self.progress, self._began = (
                    (progress := Progress(self._interactive)),
                    time.monotonic(),
                )
            if self._closed:
                return
            value, failure = None, None
            try:
                value = self._job(request, progress)
            except Cancelled:
                continue
            except InputError as error:
                # Its traceback would keep the job's arrays alive.
                failure = error.with_traceback(None)
            except Exception as error:
                failure = InputError(f"There are no results: {unexpected(error)}.")
            with self._turn:
                self.is_working = self._waiting is not None
            if not self._closed:
                self.finished.emit(request, value, failure)
                self.changed.emit()
