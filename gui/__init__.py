"""The window. All Qt code is in this package, which is internal to Quakeslope."""

from gui.loading import load_qt

load_qt()
