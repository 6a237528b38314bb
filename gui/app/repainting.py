"""Has the window paint each step of a drag together with its results.

Painting it sooner would take the interpreter from the solver, and so delay both.
"""

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Qt, QTimer
from PySide6.QtWidgets import QWidget

from gui.document.live import LiveAnalysis
from gui.document.project import Document

LONGEST_WAIT = 100  # ms


class HeldRepaint(QObject):
    """Once results are late, the window follows the pointer until they come."""

    def __init__(self, window: QWidget, document: Document, live: LiveAnalysis) -> None:
        super().__init__(window)
        self._window, self._document, self._live = window, document, live
        self._has_new_results = self._is_late = False
        self._held = QTimer(self, singleShot=True, interval=LONGEST_WAIT)
        self._held.timeout.connect(self._stop_waiting)
        live.updated.connect(self._receive)
        window.installEventFilter(self)

    def eventFilter(self, _: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.UpdateRequest:
            return False
        is_awaited = self._document.is_dragging and not self._live.is_current
        if is_awaited and not (self._has_new_results or self._is_late):
            if not self._held.isActive():
                self._held.start()
            return True
        self._has_new_results = False
        return False

    def _receive(self) -> None:
        self._has_new_results, self._is_late = True, False
        if self._held.isActive():
            self._ask_again()

    def _stop_waiting(self) -> None:
        self._is_late = True
        self._ask_again()

    def _ask_again(self) -> None:
        """Qt asks only once. The low priority lets the plots be laid out first."""
        self._held.stop()
        request, priority = QEvent(QEvent.Type.UpdateRequest), Qt.EventPriority.LowEventPriority
        QCoreApplication.postEvent(self._window, request, priority.value)
