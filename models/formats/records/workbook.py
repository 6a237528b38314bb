"""The sheets of an Excel workbook, as tab-separated text with a line to each row."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

from models.errors import InputError
from models.record import MOST_SAMPLES

MOST_COLUMNS = 50


def is_workbook(archive: zipfile.ZipFile) -> bool:
    return "xl/workbook.xml" in archive.namelist()


def sheet_names(data: bytes) -> list[str]:
    with _opened(data) as book:
        if not book.worksheets:
            raise InputError("the workbook has no sheet of cells")
        return [sheet.title for sheet in book.worksheets]


def sheet_text(data: bytes, name: str) -> bytes:
    """A formula gives the value that was last saved with it."""
    lines = []
    with _opened(data) as book:
        book[name].reset_dimensions()  # Some programs state them wrongly.
        for row in book[name].iter_rows(values_only=True):
            cells = (
                "" if cell is None else " ".join(str(cell).split()) for cell in row[:MOST_COLUMNS]
            )
            lines.append("\t".join(cells))
            if len(lines) > 2 * MOST_SAMPLES:
                raise InputError(f"has more than the limit of {MOST_SAMPLES:,} samples")
    width = max((line.count("\t") for line in lines), default=0)
    return "".join(line + "\t" * (width - line.count("\t")) + "\n" for line in lines).encode()


@contextmanager
def _opened(data: bytes) -> Iterator[Any]:
    import openpyxl  # Slow to load, and seldom needed.

    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            with closing(book):
                yield book
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise.
        raise InputError(f"the workbook is damaged ({error})") from None
