"""Builds the self-contained program in dist/, for the system that it runs on.

    python installer/start.py bundle

Linux gets a .tar.gz, macOS a zipped app, and Windows a per-user installer, which needs NSIS.
"""

import os
import platform
import py_compile
import re
import shutil
import subprocess
import sys
import tarfile
from importlib.util import cache_from_source
from pathlib import Path

from PIL import Image
from PySide6.QtGui import QImageReader

from installer.precompile import compile_for_any_computer
from resources import ICON
from resources.notices import BUNDLED, notices
from system.folders import BUNDLED_SOLVERS, cache_folder
from system.version import VERSION

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
BUILD, DIST = ROOT / "build", ROOT / "dist"
COMPILED = BUILD / "compiled"  # Laid out as it will be in the bundle
FOLDER = DIST / "quakeslope"
_SHARED_LICENCES = Path("/usr/share/common-licenses")


def write_icons(folder: Path) -> None:
    reader = QImageReader(str(ICON))
    reader.setScaledSize(reader.size() * 16)
    reader.read().save(str(folder / "icon.png"))
    with Image.open(folder / "icon.png") as icon:
        for kind in ("ico", "icns"):
            icon.save(folder / f"icon.{kind}")


def is_of_the_system(library: str) -> bool:
    return library.startswith(("/lib", "/usr/lib")) and "/python3" not in library


def system_notices(libraries: list[str]) -> str:
    """The terms of the libraries that were taken from a Debian or Ubuntu system."""
    names = [f"*/{Path(library).name}" for library in libraries if is_of_the_system(library)]
    if not names or not shutil.which("dpkg"):
        return ""
    owners = subprocess.run(["dpkg", "-S", *names], capture_output=True, text=True).stdout
    packages = sorted(set(re.findall(r"(?m)^[\w.+-]+(?=:)", owners)))
    files = [Path("/usr/share/doc", package, "copyright") for package in packages]
    files += [_SHARED_LICENCES / licence for licence in ("LGPL-2.1", "Apache-2.0")]
    return "".join(_quoted(str(file), file) for file in files if file.exists())


def qt_licence() -> str:
    """The LGPL, and the GPL that it adds to. Qt's packages carry neither, and nor does Windows."""
    return "".join(
        _quoted(f"Qt and PySide6: {name}", HERE / "licences" / f"{name}.txt")
        for name in ("LGPL-3", "GPL-3")
    )


def _quoted(title: str, file: Path) -> str:
    return f"\n\n{'=' * 78}\n\n{title}\n\n{file.read_text('utf-8', 'replace')}"


def write_notices(libraries: list[str]) -> Path:
    text = notices() + qt_licence() + system_notices(libraries)
    (path := BUILD / BUNDLED.name).write_text(text, "utf-8")
    return path


def gather_compiled_solvers() -> None:
    """Their machine code, and their bytecode, which a read-only bundle would make at each start."""
    shutil.rmtree(COMPILED, ignore_errors=True)
    (folder := COMPILED / BUNDLED_SOLVERS.relative_to(ROOT)).mkdir(parents=True)
    for name in compile_for_any_computer():
        shutil.copy(cache_folder() / "solvers" / name, folder)
    for source in ROOT.glob("solvers/**/*.py"):
        name = str(source.relative_to(ROOT))
        # An installer may change the source's date, so the bytecode must not depend on it.
        unchecked = py_compile.PycInvalidationMode.UNCHECKED_HASH
        target = str(COMPILED / cache_from_source(name))
        py_compile.compile(str(source), target, name, doraise=True, invalidation_mode=unchecked)


def compile_installer(folder: Path, icon: Path, output: Path) -> None:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    if not (makensis := shutil.which("makensis") or shutil.which("makensis", path=usual)):
        sys.exit(f"The program is in {folder}. To make its installer, install NSIS and run again.")
    values = {"VERSION": VERSION, "SOURCE": folder, "ICON": icon, "OUTPUT": output}
    defined = [f"-D{name}={value}" for name, value in values.items()]
    subprocess.run([makensis, "-V2", "-WX", *defined, HERE / "windows.nsi"], check=True)


def main() -> None:
    BUILD.mkdir(exist_ok=True)
    write_icons(BUILD)
    gather_compiled_solvers()
    places = ["--distpath", str(DIST), "--workpath", str(BUILD)]
    freeze = [sys.executable, "-m", "PyInstaller", "--noconfirm", "--clean", "--log-level=WARN"]
    subprocess.run([*freeze, *places, str(HERE / "quakeslope.spec")], check=True)
    shutil.copy(BUILD / BUNDLED.name, FOLDER)
    stem = DIST / f"quakeslope-{VERSION}-{platform.system().lower()}-{platform.machine().lower()}"
    if sys.platform == "win32":
        compile_installer(FOLDER, BUILD / "icon.ico", made := Path(f"{stem}-setup.exe"))
    elif sys.platform == "darwin":  # ditto keeps the app's links and its signature.
        made = Path(f"{stem}.zip")
        subprocess.run(["ditto", "-ck", "--keepParent", DIST / "Quakeslope.app", made], check=True)
    else:
        # The default level, 9, takes twice as long for almost the same size.
        with tarfile.open(made := Path(f"{stem}.tar.gz"), "w:gz", compresslevel=6) as archive:
            archive.add(FOLDER, FOLDER.name)
    print(f"Built {made}")


if __name__ == "__main__":
    main()
