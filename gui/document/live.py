"""Keeps the results following the document, and knows whether they belong to its newest edit.

During a drag the known mechanisms are refined, which gives provisional results. The full search
follows when the pointer rests, and the trials of the findings follow that.
"""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from gui.document.project import Document
from gui.document.worker import PATIENCE, Worker
from models.errors import InputError
from models.project import Project
from models.settings.cases import LoadCase

if TYPE_CHECKING:
    from solvers.analysis.results import Results
    from solvers.runtime.progress import Progress
    from solvers.stability.solution import Solution

PAUSE = 120  # ms without an edit, before the next stage begins
# A provisional solve runs to its end although it is outdated, or a slow one would never be shown.
PATIENCE_IN_A_DRAG = 2.0  # s


@dataclass(frozen=True)
class Outcome:
    """What came of solving a project: results, or else a failure."""

    project: Project
    results: "Results | None" = None
    failure: InputError | None = None


@dataclass(frozen=True, eq=False)
class _Request:
    """With `known` surfaces, only those are refined. With `solved`, only its trials are left."""

    project: Project
    known: "tuple[Solution, ...] | None" = None
    solved: "Results | None" = None
    on_new_ground: bool = False


def _solve(request: _Request, progress: "Progress") -> Outcome:
    import reports.tables.checks  # noqa: F401 (It is slow to load on the window's thread.)
    from solvers.analysis import measure_findings, solve
    from solvers.stability.search.pool import WarmStart

    project = request.project
    if request.solved is not None:
        results = measure_findings(request.solved, progress)
    else:
        known = request.known
        start = None if known is None else WarmStart(known, True, request.on_new_ground)
        results = solve(project.asking_for_all(), progress, start)
    suite = results.sliding and results.sliding.suite
    if suite and not results.provisional and (slide := next(filter(None, suite.slides), None)):
        slide.history()  # So that its kernel is never compiled on the window's thread.
    return Outcome(project, results)


class LiveAnalysis(QObject):
    """`updated` announces a new outcome, and `state_changed` a change in `is_grey` or `is_busy`.

    `work_changed` says that one of the `other_workers` has begun or ended a job.
    """

    updated = Signal()
    state_changed = Signal()
    expired = Signal()
    work_changed = Signal()

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.outcome: Outcome | None = None
        self.is_busy = False
        self.is_grey = True
        self.worker = Worker(_solve, "Solving")
        self.other_workers: list[Worker] = []
        self._document = document
        self._pause = QTimer(self, singleShot=True, interval=PAUSE)
        self._pause.timeout.connect(self._go_on)
        self._asked: _Request | None = None
        self.worker.finished.connect(self._receive)
        self.worker.cancel_asked.connect(self.cancel)
        document.changed.connect(self.solve)
        document.replaced.connect(self._forget)

    @property
    def results(self) -> "Results | None":
        return None if self.outcome is None else self.outcome.results

    @property
    def is_current(self) -> bool:
        """Whether the outcome is of the newest edit, even if it is provisional."""
        return self.outcome is not None and self.outcome.project == self._document.project

    @property
    def is_fresh(self) -> bool:
        return self.is_current and not (self.results and self.results.provisional)

    def track(self, worker: Worker) -> None:
        self.other_workers.append(worker)
        worker.changed.connect(self.work_changed)

    def design_case(self, project: Project) -> LoadCase | None:
        """The one that the latest results found, if it is still a candidate."""
        found = self.results.design_case if self.results else None
        same = (case for case in project.design_candidates if found and case.name == found.name)
        return next(same, project.first_candidate)

    def solve(self) -> None:
        self._pause.stop()
        self._set(busy=True, grey=True)
        document = self._document
        known = self.results.known if self.results and document.is_dragging else None
        is_reshaped = document.project.section != document.before_drag.section
        self._submit(_Request(document.project, known, on_new_ground=is_reshaped))

    def _go_on(self) -> None:
        """Go on from provisional results to the full search, or from that to the trials."""
        self._submit(
            _Request(self._document.project, solved=self.results if self.is_fresh else None)
        )

    def _submit(self, request: _Request) -> None:
        before, self._asked = self._asked, request
        is_drag, was_drag = request.known is not None, bool(before and before.known is not None)
        patience = PATIENCE
        if is_drag and was_drag:
            patience = PATIENCE_IN_A_DRAG
        elif is_drag or (before and before.solved):
            patience = 0.0
        self.worker.submit(request, patience)

    def expire(self) -> None:
        """Something that the results rest on has changed, though the project has not."""
        self.expired.emit()
        self.solve()

    def follow_the_fields(self) -> None:
        """After a job that may have run 2-D fields."""
        project = self._document.project
        asked = project.site_response is not None and project.site_response.two_dimensional
        if asked or (project.sliding is not None and project.sliding.input == "field"):
            self.expire()

    def cancel(self) -> None:
        self._pause.stop()
        self.worker.cancel()
        self._set(busy=False, grey=not self.is_fresh)

    def _forget(self) -> None:
        """Another project's results are not shown at all, even in grey."""
        if not self.is_fresh:
            self.outcome = None
            self.updated.emit()

    def _receive(
        self, request: _Request, outcome: Outcome | None, failure: InputError | None
    ) -> None:
        if outcome and outcome.results and outcome.results.provisional and self.results:
            # The last findings stay, in grey, so that the panel does not jump during a drag.
            outcome = replace(
                outcome, results=replace(outcome.results, findings=self.results.findings)
            )
        self.outcome = outcome or Outcome(request.project, failure=failure)
        results, is_newest = self.results, request is self._asked and self.is_busy
        if is_newest and results and (results.provisional or results.awaits_trials):
            self._pause.start()
        elif is_newest:
            self._set(busy=False, grey=self.is_grey)
        self._set(busy=self.is_busy, grey=not self.is_fresh)
        self.updated.emit()

    def _set(self, busy: bool, grey: bool) -> None:
        if (busy, grey) != (self.is_busy, self.is_grey):
            self.is_busy, self.is_grey = busy, grey
            self.state_changed.emit()
