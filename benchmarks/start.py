"""Times a warm start of the window, through the program's own entry point.

python -m benchmarks.start
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

# It prints the clock when the window is up, and again when the results have been painted.
_WATCHED = """
import time, main
main.use_one_blas_thread()
with main.long_lived():
    from PySide6.QtCore import QTimer
    from gui.app import application

def show_window(*arguments, show=application.show_window):
    def end():
        window.repaint()
        print(time.time(), time.process_time())
        main.end_process(0)

    window = show(*arguments)
    print(time.time())
    window.live.updated.connect(lambda: window.live.results and QTimer.singleShot(0, end))
    return window

application.show_window = show_window
main.main()
"""


def one_start() -> tuple[float, float, float]:
    """The seconds until the window, and until the solved example, and the CPU's seconds."""
    with tempfile.TemporaryDirectory() as scratch:  # Or it would open the user's own work.
        settings, began = os.environ | {"QUAKESLOPE_STATE": scratch}, time.time()
        command = [sys.executable, "-c", _WATCHED]
        printed = subprocess.check_output(command, cwd=Path(__file__).parents[1], env=settings)
    shown, solved, used = map(float, printed.split())
    return shown - began, solved - began, used


def main() -> None:
    starts = [one_start() for _ in range(4)][1:]  # The first may have to compile.
    shown, solved, used = map(statistics.median, zip(*starts, strict=True))
    print(
        f"Warm start: the window after {shown:.1f} s, and the solved example after {solved:.1f} s, "
        f"with {used:.1f} s of CPU"
    )


if __name__ == "__main__":
    main()
