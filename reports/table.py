"""A table of results, as the window, the command line and the report all show it."""

from typing import NamedTuple, Self

NONE = "–"
FORMULA_SIGNS = ("=", "+", "-", "@")


class Number(str):
    """A number as it is shown, which keeps its whole `value` for a spreadsheet."""

    value: float

    def __new__(cls, text: str, value: float) -> Self:
        made = super().__new__(cls, text)
        made.value = float(value)
        return made


class TextTable(NamedTuple):
    """A heading's second line is its unit."""

    headings: tuple[str, ...]
    rows: list[tuple[str, ...]]

    def without_blanks(self) -> "TextTable":
        """Less the columns, after the first, that have nothing to say."""
        kept = [
            at
            for at in range(len(self.headings))
            if at == 0 or any(row[at] not in ("", NONE) for row in self.rows)
        ]
        headings, *rows = (tuple(row[at] for at in kept) for row in (self.headings, *self.rows))
        return TextTable(headings, rows)


def fixed(value: float | None, places: int) -> str:
    return NONE if value is None else Number(f"{round(value, places) + 0:.{places}f}", value)


def as_given(value: float | None, scale: float = 1.0) -> str:
    """An input, with every digit that was typed."""
    return NONE if value is None else Number(f"{value * scale + 0:.11g}", value * scale)


def never_a_formula(cell: str) -> str:
    """For CSV and the clipboard, where a spreadsheet takes a leading sign for a formula."""
    signed = not isinstance(cell, Number) and cell.lstrip()[:1] in FORMULA_SIGNS
    return f"'{cell}" if signed else cell
