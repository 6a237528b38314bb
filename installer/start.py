"""Sets Quakeslope up in .venv, and starts it. Needs only Python and its standard library.

python installer/start.py              opens the window
python installer/start.py run a.json   any other arguments go to quakeslope
python installer/start.py test         runs the tests, with no display
python installer/start.py bundle       builds the self-contained program

Only the first run uses the network, and a later one whose pinned versions have changed.
"""

import ctypes
import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

LEAST_PYTHON = (3, 11)
ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
CONSTRAINTS = ROOT / "installer" / "constraints.txt"
STAMP = VENV / "quakeslope-set-up"
ON_TWO_CORES = ("-n", "2", "--dist", "worksteal")

# What Qt loads from the system on Linux, with the Debian package that holds each.
QT_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libX11.so.6": "libx11-6",
    "libX11-xcb.so.1": "libx11-xcb1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libfreetype.so.6": "libfreetype6",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render.so.0": "libxcb-render0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libzstd.so.1": "libzstd1",
}


def say(text: str) -> None:
    """Set-up speaks on standard error, so that it never mixes with a command's JSON."""
    print(text, file=sys.stderr, flush=True)


def succeeds(*command: object, quiet: bool = False) -> bool:
    output = subprocess.DEVNULL if quiet else 2
    try:
        words = [str(word) for word in command]
        return subprocess.call(words, stdout=output, stderr=output, cwd=ROOT) == 0
    except OSError:
        return False


def fingerprint() -> str:
    """Changes when the pins, the packaging or the folder's place do."""
    stated = CONSTRAINTS.read_bytes() + (ROOT / "pyproject.toml").read_bytes()
    return hashlib.sha256(stated + os.fsencode(ROOT)).hexdigest()


def is_set_up() -> bool:
    return PYTHON.exists() and STAMP.exists() and STAMP.read_text() == fingerprint()


def as_root(*command: str) -> bool:
    """Run a command as root where that needs no password."""
    if sys.platform == "win32":
        return False
    return succeeds(*command) if os.geteuid() == 0 else succeeds("sudo", "-n", *command, quiet=True)


def apt_install(packages: list[str]) -> bool:
    install = ("env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "install", "-y", *packages)
    if not shutil.which("apt-get"):
        return False
    say(f"Trying to install {' '.join(packages)}")
    as_root("apt-get", "update")
    return as_root(*install)


def missing_libraries() -> list[str]:
    missing = []
    for library in QT_LIBRARIES if sys.platform.startswith("linux") else ():
        try:
            ctypes.CDLL(library)
        except OSError:
            missing.append(library)
    return missing


def advice_on(libraries: list[str]) -> str:
    if shutil.which("apt-get"):
        packages = " ".join(QT_LIBRARIES[library] for library in libraries)
        return f"Qt needs system libraries. Install them with:\n  sudo apt-get install {packages}"
    return f"Qt needs these system libraries; install them: {', '.join(libraries)}"


def make_venv() -> None:
    if succeeds(PYTHON, "-m", "pip", "--version", quiet=True):
        return
    create = (sys.executable, "-m", "venv", "--clear", VENV)
    package = f"python{sys.version_info[0]}.{sys.version_info[1]}-venv"  # Debian splits it off.
    if not (succeeds(*create) or (apt_install([package]) and succeeds(*create))):
        sys.exit(f"Could not make {VENV}. On Debian or Ubuntu:\n  sudo apt-get install {package}")


def pip_install() -> tuple[object, ...]:
    quick = "--disable-pip-version-check", "--no-compile"
    return PYTHON, "-m", "pip", "install", *quick, "-c", CONSTRAINTS


def set_up() -> None:
    say("Setting Quakeslope up in .venv. This needs the network, once.")
    make_venv()
    shutil.rmtree(ROOT / "quakeslope.egg-info", ignore_errors=True)  # It would hide newer metadata.
    pip = pip_install()
    # Without build isolation, the pin on setuptools holds for the build too.
    if not (
        succeeds(*pip, "setuptools") and succeeds(*pip, "--no-build-isolation", "-e", ".[dev]")
    ):
        sys.exit("The packages could not be installed: see above. Check the network, and retry.")
    if missing := missing_libraries():
        apt_install([QT_LIBRARIES[library] for library in missing])
    STAMP.write_text(fingerprint())


def main(arguments: list[str]) -> int:
    if sys.version_info < LEAST_PYTHON:
        sys.exit("Quakeslope needs Python 3.11 or later; this is " + sys.version.split()[0])
    if not is_set_up():
        set_up()
    command = arguments[0] if arguments else ""
    needs_qt = command not in ("run", "record", "size", "report") and not command.startswith("-")
    if needs_qt and (missing := missing_libraries()):
        say(advice_on(missing))
    try:
        if command == "test":
            offscreen = {**os.environ, "QT_QPA_PLATFORM": "offscreen"}
            return subprocess.call(
                [PYTHON, "-m", "pytest", *(arguments[1:] or ON_TWO_CORES)], cwd=ROOT, env=offscreen
            )
        if command == "bundle":
            if not succeeds(*pip_install(), "pyinstaller"):
                sys.exit("PyInstaller could not be installed: see above.")
            return subprocess.call([PYTHON, "-m", "installer.bundle"], cwd=ROOT)
        return subprocess.call([PYTHON, ROOT / "main.py", *arguments])
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
