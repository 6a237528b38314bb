"""Shows a fault in the program as one short message, logs it, and leaves the project open."""

import sys
import threading
from functools import cached_property
from types import TracebackType

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from gui.widgets.controls import message_box
from models.errors import unexpected
from system.log import details_of, log_path


class Faults(QObject):
    """`box` is the message. A fault that comes while it is up is only logged."""

    _raised = Signal(str, str)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._raised.connect(self._show)
        sys.excepthook = self._take
        threading.excepthook = lambda fault: self._take(fault.exc_type, fault.exc_value, None)

    @cached_property
    def box(self) -> QMessageBox:
        box = message_box(self._window, QMessageBox.Icon.Critical, "")
        self.copy = box.addButton("Copy details", QMessageBox.ButtonRole.ActionRole)
        self.copy.clicked.connect(lambda: QApplication.clipboard().setText(box.detailedText()))
        return box

    def _take(self, _: type, error: BaseException | None, __: TracebackType | None) -> None:
        if isinstance(error, KeyboardInterrupt):
            self._window.close()
        elif error is not None:
            self._raised.emit(unexpected(error)[:300], details_of(error))

    def _show(self, words: str, details: str) -> None:
        if not self.box.isVisible():
            self.box.setText(
                f"{words[0].upper()}{words[1:]}.\n\nYour project is still open, and can be saved. "
                f"The details are in {log_path()}."
            )
            self.box.setDetailedText(details)
            self.box.open()
