"""Loads Qt and pyqtgraph, without two habits of theirs that add half a second to the start."""

import builtins
import sys
from types import ModuleType
from typing import Any

from PySide6 import QtCore, QtGui, QtWidgets


class _Borrowed(ModuleType):
    """Stands for pyqtgraph's copy of one of Qt's modules, and takes each name when it is used."""

    def __init__(self, source: ModuleType) -> None:
        super().__init__(source.__name__.replace("PySide6", "pyqtgraph.Qt"))
        self._source = source

    def __getattr__(self, name: str) -> Any:
        setattr(self, name, found := getattr(self._source, name))
        return found


def load_qt() -> None:
    # PySide would read the source of every module that is imported after it, to offer it other
    # spellings of Qt's names.
    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)
    if "pyqtgraph" in sys.modules:
        return
    # PySide makes a class when it is first used, but pyqtgraph copies every one that is listed.
    listings = {module: module.__dir__ for module in (QtCore, QtGui, QtWidgets)}
    for module in listings:
        stand_in = _Borrowed(module)
        sys.modules[stand_in.__name__], vars(module)["__dir__"] = stand_in, list
    try:
        import pyqtgraph  # noqa: F401
    finally:
        for module, listing in listings.items():
            vars(module)["__dir__"] = listing
