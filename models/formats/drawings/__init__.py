"""Lines from a DXF drawing, or from a table of points."""

from pathlib import Path

from models.errors import InputError
from models.formats.drawings.drawing import Source
from models.formats.drawings.points import LARGEST_TABLE, points_source
from models.formats.files import read_bytes

LARGEST_DXF = 50 << 20  # bytes


def open_drawing(path: Path) -> Source:
    try:
        start = read_bytes(path, LARGEST_DXF, first=400)
        if start.startswith(b"AC10"):
            raise InputError("is a DWG drawing; save it as DXF in the CAD program")
        if path.suffix.lower() == ".dxf" or start.split()[:2] == [b"0", b"SECTION"]:
            from models.formats.drawings.dxf import dxf_source  # ezdxf is slow to load.

            return dxf_source(read_bytes(path, LARGEST_DXF))
        return points_source(read_bytes(path, LARGEST_TABLE))
    except InputError as error:
        raise error.within(path.name) from None
