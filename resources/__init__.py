"""The files that come with the program: the examples, the icon and the manual."""

from pathlib import Path

_HERE = Path(__file__).parent

ICON = _HERE / "icon.svg"
MANUAL = _HERE.parent / "docs"
