"""Times the window: each step of a drag, the GUI thread's longest task, and a warm start.

    python -m benchmarks.live_edit JOB

JOB is a project with a pile row and a footing. Each drag is timed on it, and on the example.
"""

import argparse
import os
import platform
import statistics
import tempfile
import time
from pathlib import Path

from PySide6.QtCore import QAbstractEventDispatcher, QEventLoop, QSettings, QTimer
from PySide6.QtWidgets import QApplication

from benchmarks import start
from benchmarks.drags import Drag, drags_of
from benchmarks.measures import peak_memory
from gui.app.application import show_window, start_application
from gui.app.window import MainWindow
from models.formats.project_file import open_project
from resources.examples import ROAD_CUTTING


def wait_until_fresh(window: MainWindow, provisional: bool = False) -> None:
    loop = QEventLoop()
    window.live.updated.connect(loop.quit)
    while not (window.live.is_current if provisional else window.live.is_fresh):
        loop.exec()
    window.live.updated.disconnect(loop.quit)


class Busy:
    """Records how long the GUI thread works between two waits for events, during the drags."""

    def __init__(self) -> None:
        self.spells: list[float] = []
        self.is_counting = False
        self._since: float | None = None
        dispatcher = QAbstractEventDispatcher.instance()
        dispatcher.awake.connect(self.wake)
        dispatcher.aboutToBlock.connect(self._rest)

    def wake(self) -> None:
        self._since = self._since or time.perf_counter()

    def _rest(self) -> None:
        if self._since is not None and self.is_counting:
            self.spells.append(time.perf_counter() - self._since)
        self._since = None


def delays_of(window: MainWindow, drag: Drag, busy: Busy) -> tuple[list[float], list[float]]:
    """The times from each step of a drag until its results are in the views, and are painted."""
    document, steps, delays, painted = window.document, drag.steps(), [], []
    document.replace(drag.project, None)
    document.select(drag.location)
    wait_until_fresh(window)
    while window.live.is_busy:  # The trials end here.
        pause(50)
    document.begin_drag()
    busy.is_counting = True
    for edited in steps:
        busy.wake()
        began = time.perf_counter()
        document.drag(lambda _: edited)  # noqa: B023
        wait_until_fresh(window, provisional=True)
        delays.append(time.perf_counter() - began)
        for _ in range(3):  # A plot asks to be painted only once it has been laid out.
            QApplication.processEvents()
        painted.append(time.perf_counter() - began)
        pause(10)
    busy.is_counting = False
    document.end_drag("Drag")
    return delays, painted


def pause(milliseconds: int) -> None:
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def spread(times: list[float]) -> str:
    median, high = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    return f"median {median * 1e3:.0f}, 95% {high * 1e3:.0f}, worst {max(times) * 1e3:.0f} ms"


def open_example(scratch: str) -> MainWindow:
    os.environ["QUAKESLOPE_STATE"] = scratch  # Or it might offer to recover the user's own work.
    window = show_window(None, QSettings(f"{scratch}/settings.ini", QSettings.Format.IniFormat))
    wait_until_fresh(window)
    QApplication.processEvents()
    return window


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", nargs="?", type=Path)
    parser.add_argument("--only", nargs="+", metavar="DRAG", help="time only these drags")
    options = parser.parse_args()
    if not options.only:
        start.main()
    application = start_application()
    with tempfile.TemporaryDirectory() as scratch:
        window = open_example(scratch)
        print(f"{platform.machine()}, {os.cpu_count()} cores, {application.platformName()} window "
              f"of {window.width()}x{window.height()}")  # fmt: skip
        busy = Busy()
        for path in filter(None, (ROAD_CUTTING, options.job)):
            print(path.name)
            for drag in drags_of(open_project(path)):
                if not options.only or drag.name in options.only:
                    delays, painted = map(spread, delays_of(window, drag, busy))
                    print(f"  {drag.name}: {delays}; painted: {painted}", flush=True)
        print(f"GUI thread busy: {spread([spell for spell in busy.spells if spell > 1e-3])}")
        print(f"Peak memory: {peak_memory()}")
        window.stop_work()


if __name__ == "__main__":
    main()
