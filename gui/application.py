"""Starts Qt and opens the window."""

import os
import sys
from pathlib import Path
from types import TracebackType

from pyqtgraph.util.garbage_collector import GarbageCollector
from PySide6.QtCore import QSettings, QTimer
from PySide6.QtWidgets import QApplication, QMessageBox

from gui.widgets import message_box
from gui.window import MainWindow
from models.errors import unexpected
from models.formats.project_file import open_project
from models.project import Project
from resources.examples import ROAD_CUTTING


def run_window(path: Path | None) -> int:
    if not _has_display():
        print(
            "Error: there is no display for the window. `quakeslope run` needs none.",
            file=sys.stderr,
        )
        return 1
    application = start_application()
    window = show_window(path, QSettings("Quakeslope", "Quakeslope"))
    _report_faults(window)
    status = application.exec()
    if not window.stop_work():
        # Python would wait for the compiler, with the window already gone.
        window.files.flush()
        os._exit(status)
    return status


def start_application() -> QApplication:
    # Painting calls into Python many times a frame, and each call may wait this long for a solver.
    sys.setswitchinterval(0.0005)
    application = QApplication(sys.argv[:1])
    application.setApplicationName("Quakeslope")
    application.setStyle("Fusion")
    collect_garbage_between_events(application)
    return application


def collect_garbage_between_events(application: QApplication) -> None:
    """Or else Python frees Qt's objects on a solver's thread, or while Qt is using them."""
    application.setProperty("collector", GarbageCollector(interval=0.5))


def show_window(path: Path | None, settings: QSettings) -> MainWindow:
    window = MainWindow(Project() if path else open_project(ROAD_CUTTING), settings)
    room = window.screen().availableGeometry()
    window.resize(min(room.width(), 1720), min(room.height(), 980))
    if room.width() <= 1600:
        window.showMaximized()
    else:
        window.show()

    def begin() -> None:
        if path is not None:
            window.files.open(path)
        window.live.solve()

    QTimer.singleShot(0, window, begin)
    return window


def _has_display() -> bool:
    names = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return not sys.platform.startswith("linux") or any(map(os.environ.get, names))


def _report_faults(window: MainWindow) -> None:
    """Show a fault in the program as one short message, and leave the project open."""
    box = message_box(window, QMessageBox.Icon.Critical, "")

    def report(_: type[BaseException], error: BaseException, __: TracebackType | None) -> None:
        if isinstance(error, KeyboardInterrupt):
            window.close()
        elif not box.isVisible():
            box.setText(f"{unexpected(error)}.\n\nYour project is still open, and can be saved.")
            box.open()

    sys.excepthook = report
