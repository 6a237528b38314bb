"""Starts Qt and opens the window."""

import gc
import os
import sys
from pathlib import Path
from typing import NoReturn

from pyqtgraph.util.garbage_collector import GarbageCollector
from PySide6.QtCore import QEvent, QSettings, Qt, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

from gui.app.faults import Faults
from gui.app.layout_memory import restore_layout
from gui.app.window import MainWindow
from gui.files.project_files import recent_files
from gui.files.recovery import offer_recovery
from gui.widgets.theme import use_theme
from models.formats.project_file import open_project
from models.project import Project
from resources import ICON
from resources.examples import ROAD_CUTTING
from system.folders import settings_file
from system.process import end_process


class Application(QApplication):
    """macOS names a file that was double-clicked by an event, and not by an argument."""

    asked_to_open = Signal(Path)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self.asked_to_open.emit(Path(event.file()))
        return super().event(event)


def run_window(path: Path | None) -> NoReturn:
    if not _has_display():
        print(
            "Error: there is no display for the window. `quakeslope run` needs none.",
            file=sys.stderr,
        )
        end_process(1)
    application, settings = start_application(), open_settings()
    window = show_window(path, settings)
    application.asked_to_open.connect(window.files.open)
    Faults(window)
    status = application.exec()
    settings.sync()
    end_process(status)  # Here, before Python frees the window under a solver that still runs.


def open_settings() -> QSettings:
    if (path := settings_file()) is None:
        return QSettings("Quakeslope", "Quakeslope")
    return QSettings(str(path), QSettings.Format.IniFormat)


def start_application() -> Application:
    # Painting calls into Python many times a frame, and each call may wait this long for a solver.
    sys.setswitchinterval(0.0005)
    application = Application(sys.argv[:1])
    application.setApplicationName("Quakeslope")
    application.setStyle("Fusion")
    application.setWindowIcon(QIcon(str(ICON)))
    collect_garbage_between_events(application)
    return application


def collect_garbage_between_events(application: QApplication) -> None:
    """Or else Python frees Qt's objects on a solver's thread, or while Qt is using them."""
    application.setProperty("collector", GarbageCollector(interval=0.5))


def show_window(path: Path | None, settings: QSettings) -> MainWindow:
    """On the project that is named, or else the last one, or else an example."""
    use_theme(str(settings.value("theme", "")))
    path = path or next(filter(Path.is_file, recent_files(settings)[:1]), None)
    window = MainWindow(Project() if path else open_project(ROAD_CUTTING), settings)
    room = window.screen().availableGeometry()
    window.resize(min(room.width(), 1720), min(room.height(), 980))
    if restore_layout(window, settings) or room.width() > 1600:
        window.show()
    else:
        window.showMaximized()

    def begin() -> None:
        if not offer_recovery(window, window.document, window.autosave) and path is not None:
            window.files.open(path)
        window.live.solve()

    # The solvers have then been loaded. A look through them for garbage would make a drag stutter.
    window.live.updated.connect(gc.freeze, Qt.ConnectionType.SingleShotConnection)
    QTimer.singleShot(0, window, begin)
    return window


def _has_display() -> bool:
    names = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return not sys.platform.startswith("linux") or any(map(os.environ.get, names))
