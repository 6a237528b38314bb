"""The main window: inputs, then the section above the histories, then the results."""

from pathlib import Path

from PySide6.QtCore import QMimeData, QSettings, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QSplitter, QWidget

from gui.document import Document
from gui.inputs.panel import InputPanel
from gui.live import LiveAnalysis
from gui.menus import build_menus
from gui.project_files import ProjectFiles
from gui.record_import import RecordImport
from gui.results.sliding_panel import SlidingPanel
from gui.results.summary_panel import SummaryPanel
from gui.section.panel import SectionPanel
from gui.status import StatusBar
from gui.widgets import warn
from models.project import Project


class MainWindow(QMainWindow):
    def __init__(self, project: Project, settings: QSettings) -> None:
        super().__init__()
        self.document = Document(project, self)
        self.live = LiveAnalysis(self.document, self)
        self.files = ProjectFiles(self, self.document, settings)
        self.records = RecordImport(self, self.document, settings)
        self.inputs = InputPanel(self.document)
        self.section = SectionPanel(self.document, self.live)
        self.sliding = SlidingPanel(self.live)
        self.summary = SummaryPanel(self.live)
        self.status = StatusBar(self.live)

        middle = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        middle.addWidget(self.section)
        middle.addWidget(self.sliding)
        middle.setSizes([5800, 4200])
        columns = QSplitter(childrenCollapsible=False)
        for column in (self.inputs, middle, self.summary):
            columns.addWidget(column)
        columns.setStretchFactor(1, 1)
        em = self.fontMetrics().horizontalAdvance("0")
        columns.setSizes([42 * em, 100 * em, 36 * em])
        self.setCentralWidget(columns)
        self.setStatusBar(self.status)
        build_menus(self)

        # Drops go to the window as a whole, wherever on it they land.
        for child in self.findChildren(QWidget):
            child.setAcceptDrops(False)
        self.setAcceptDrops(True)
        self.section.controller.position_changed.connect(self.status.position.setText)
        self.section.controller.hint_changed.connect(self.status.hint.setText)
        self.inputs.load_records.clicked.connect(self.records.choose_and_load)
        for signal in (self.document.changed, self.document.file_changed):
            signal.connect(self._show_title)
        self._show_title()
        self.section.view.setFocus()

    def _show_title(self) -> None:
        path, title = self.document.path, self.document.project.title
        name = path.name if path else title or "Untitled"
        # A doubled placeholder is Qt's way to show a literal one.
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')} [*]— Quakeslope")
        self.setWindowModified(self.document.is_modified)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _paths(event.mimeData()):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = _paths(event.mimeData())
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        # Deferred, so that a dialog here does not freeze the program that the files came from.
        QTimer.singleShot(0, self, lambda: self._take(paths))

    def _take(self, paths: list[Path]) -> None:
        projects = [path for path in paths if path.suffix.lower() == ".json"]
        if projects and len(paths) > 1:
            warn(self, "Drop one project by itself, or any number of records.")
        elif projects:
            self.files.open(projects[0])
        else:
            self.records.load(paths)

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.files.may_discard())
        if event.isAccepted():
            self.live.worker.close()


def _paths(dropped: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in dropped.urls() if url.isLocalFile()]
