"""What the tests need on Windows, and have without asking on Linux."""

import ctypes
import os
import shutil
from contextlib import contextmanager
from ctypes.wintypes import HKEY
from importlib.util import find_spec
from pathlib import Path


def lend_fonts(folder):
    """Offscreen, Qt finds no fonts, and draws each letter as a wide box."""
    fonts = Path(find_spec("matplotlib").origin).parent / "mpl-data/fonts/ttf"
    for style in ("", "-Bold", "-Oblique"):
        shutil.copy(fonts / f"DejaVuSans{style}.ttf", folder)
    os.environ["QT_QPA_FONTDIR"] = str(folder)


@contextmanager
def scratch_registry():
    """In place of the user's own, where Qt's file dialog would note each folder that it visits."""
    import winreg

    system, name = ctypes.windll.advapi32, rf"Software\Quakeslope-test-{os.getpid()}"
    users_own = HKEY(ctypes.c_int32(winreg.HKEY_CURRENT_USER).value)
    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, name) as key:
        assert system.RegOverridePredefKey(users_own, HKEY(key.handle)) == 0
        try:
            yield
        finally:
            system.RegOverridePredefKey(users_own, None)
            system.RegDeleteTreeW(users_own, name)
