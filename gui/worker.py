"""Solves projects on a thread of its own. Only the newest waiting project is solved."""

import threading
import time
from dataclasses import dataclass
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from models.errors import unexpected
from models.project import Project

if TYPE_CHECKING:
    from reports.summary import Block
    from solvers.analysis import Results
    from solvers.stage import Watch

# A solve this young runs to its end although it is outdated, so that a drag keeps showing results.
PATIENCE = 0.3  # s


@dataclass(frozen=True)
class Outcome:
    """What came of solving a project: results and their summary, or else a failure."""

    project: Project
    results: "Results | None" = None
    summary: "tuple[Block, ...]" = ()
    failure: str = ""


class Worker(QObject):
    finished = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._turn = threading.Condition()
        self._waiting: Project | None = None
        self._watch: Watch | None = None
        self._began = 0.0
        self._closed = False
        self._thread = threading.Thread(target=self._serve, name="analysis", daemon=True)

    @property
    def activity(self) -> str:
        watch = self._watch
        return "Starting the solvers" if watch is None else watch.activity

    def submit(self, project: Project) -> None:
        with self._turn:
            self._waiting = project
            if self._watch is not None and time.monotonic() - self._began > PATIENCE:
                self._watch.cancel()
            self._turn.notify()
        if self._thread.ident is None:
            self._thread.start()

    def cancel(self) -> None:
        with self._turn:
            self._waiting = None
            if self._watch is not None:
                self._watch.cancel()

    def close(self) -> bool:
        """Stop for good, and return whether the thread has ended. Compiling cannot be stopped."""
        self._closed = True
        self.cancel()
        with self._turn:
            self._turn.notify()
        if self._thread.is_alive():
            self._thread.join(0.5)
        return not self._thread.is_alive()

    def _serve(self) -> None:
        while True:
            with self._turn:
                self._turn.wait_for(lambda: self._waiting is not None or self._closed)
                project, self._waiting = self._waiting, None
            if project is None or self._closed:
                return
            try:
                outcome = self._solve(project)
            except Exception as error:
                outcome = Outcome(project, failure=f"There are no results: {unexpected(error)}.")
            if outcome is not None and not self._closed:
                self.finished.emit(outcome)

    def _solve(self, project: Project) -> Outcome | None:
        # Imported here, so that the window is up before numba has loaded.
        from reports.summary import summarise
        from solvers.analysis import analyse
        from solvers.stage import Cancelled, Watch

        with self._turn:
            self._watch, self._began = Watch(), time.monotonic()
        try:
            results = analyse(project.asking_for_all(), self._watch)
        except Cancelled:
            return None
        suite = results.sliding and results.sliding.suite
        if suite and (slide := next(filter(None, suite.slides), None)):
            slide.history()  # So that its kernel is never compiled on the window's thread.
        return Outcome(project, results, tuple(summarise(results)))
