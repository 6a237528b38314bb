"""PyInstaller's recipe, for all three systems. bundle.py runs it."""

import sys
from pathlib import Path

from PyInstaller.depend.bindepend import get_imports
from PyInstaller.utils.hooks import collect_data_files

ROOT = Path(SPECPATH).parent
sys.path.insert(0, str(ROOT))

from cli.arguments import COMMANDS
from installer.bundle import BUILD, COMPILED, is_of_the_system, write_notices
from models.formats.project_file import SUFFIX
from system.version import VERSION

found = Analysis(
    [str(ROOT / "main.py")],
    pathex=[str(ROOT)],
    datas=[
        (str(ROOT / "resources/examples/*.json"), "resources/examples"),
        (str(ROOT / "resources/icon.svg"), "resources"),
        (str(ROOT / "docs"), "docs"),
        *collect_data_files("latex2mathml"),  # its table of symbols
    ],
    # QtAwesome is there only for its font of icons.
    hiddenimports=["qtawesome", *(f"cli.{command}" for command in COMMANDS)],
    hooksconfig={"matplotlib": {"backends": ["Agg", "pdf", "svg"]}},
    # readline is under the GPL. The rest are only ever imported as options.
    excludes=[
        "readline", "tkinter", "pytest", "hypothesis", "mypy", "rich", "pygments", "setuptools",
        "pydantic.mypy", "PySide6.QtNetwork", "PySide6.QtQml", "PySide6.QtQuick",
    ],
    # A compiled kernel is looked up by a digest of its source. python-docx finds its templates
    # through folders that must exist.
    module_collection_mode={"solvers": "py", "docx": "pyz+py"},
)
# These plug-ins would bring in the build machine's GTK, or listen on the network.
unwanted = ("libqgtk3", "libqvnc", "libqtuiotouch", "QtNetwork", "Qt6Network")
found.binaries = [one for one in found.binaries if not any(name in one[0] for name in unwanted)]
found.datas = [one for one in found.datas if not any(name in one[0] for name in unwanted)]
if sys.platform == "linux":
    # The system's libraries that only those plug-ins needed go too.
    own = [source for _, source, _ in found.binaries if not is_of_the_system(source)]
    needed = {Path(name).name for source in own for name, _ in get_imports(source)}
    found.binaries = [
        one for one in found.binaries if one[1] in own or one[0] in needed or "python" in one[0]
    ]
notices = write_notices([source for _, source, _ in found.binaries])
found.datas.append((f"resources/{notices.name}", str(notices), "DATA"))
compiled = (path for path in COMPILED.rglob("*") if path.is_file())
found.datas += [(str(path.relative_to(COMPILED)), str(path), "DATA") for path in compiled]

code = PYZ(found.pure)
icon = {"win32": str(BUILD / "icon.ico"), "darwin": str(BUILD / "icon.icns")}.get(sys.platform)


def program(name, console):
    return EXE(code, found.scripts, exclude_binaries=True, name=name, console=console, icon=icon)


# Windows opens a console for a program that prints, so there the window has a program of its own.
programs = [program("quakeslope", console=sys.platform != "darwin")]
if sys.platform == "win32":
    programs.append(program("quakeslope-window", console=False))
folder = COLLECT(*programs, found.binaries, found.datas, name="quakeslope")

if sys.platform == "darwin":
    kind = {
        "CFBundleTypeName": "Quakeslope project",
        "CFBundleTypeExtensions": [SUFFIX[1:]],
        "CFBundleTypeRole": "Editor",
    }
    BUNDLE(
        folder,
        name="Quakeslope.app",
        icon=icon,
        bundle_identifier="quakeslope",
        version=VERSION,
        info_plist={"CFBundleDocumentTypes": [kind], "NSHighResolutionCapable": True},
    )
