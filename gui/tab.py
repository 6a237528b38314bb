"""A view that does its work only while it can be seen."""

from PySide6.QtCore import SignalInstance
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from gui.widgets import caption


class Tab(QWidget):
    """A strip with a caption, above `body`. `overlay` names what the section draws meanwhile."""

    title = ""
    overlay = ""

    def __init__(self, body: QWidget, *signals: SignalInstance) -> None:
        super().__init__()
        self.body, self.caption, self.strip = body, caption(), QHBoxLayout()
        self.strip.setSpacing(4)
        self.strip.addWidget(self.caption, 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(self.strip)
        layout.addWidget(body, 1)
        self.follow(*signals)

    def follow(self, *signals: SignalInstance) -> None:
        for signal in signals:
            signal.connect(self._refresh_if_shown)

    def add_controls(self, *controls: QWidget) -> None:
        """Put controls before the caption."""
        self.strip.setContentsMargins(4, 3, 4, 3)
        for control in controls:
            self.strip.insertWidget(self.strip.indexOf(self.caption), control)

    def refresh(self) -> None:
        raise NotImplementedError

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def _refresh_if_shown(self) -> None:
        if self.isVisible():
            self.refresh()
