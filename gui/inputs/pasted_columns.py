"""Which field each column of a paste is for, and its cells as they would be typed there."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from gui.inputs.fields.field import Field
from models.errors import InputError
from models.formats.tables.headings import Heading, plain_name
from models.formats.tables.sheet import Row, Sheet, holds_number
from models.formats.tables.units import RATIO, factor_between, unit_named

if TYPE_CHECKING:
    from models.formats.drawings.headings import Heading as PointHeading

_OTHER_NAMES = {  # By the field's label, as `plain_name` spells them.
    "Name": "soil|material|layer|stratum|description|label|(soil|material|layer|case) name",
    "Soil": "material|stratum|description|lithology|geology|unit|soil (name|type|description)",
    "Borehole": "bh|boring|hole|loca id|(bh|borehole|boring|hole) (id|no|name)|name",
    "From": "top|start|depth (from|top|to top)|(top|from) depth|geol top",
    "To": "bottom|base|end|depth (to|bottom|base|to base|to bottom)|(bottom|base|to) depth"
    "|geol base",
    "Level": "gl|collar|(ground|surface|collar) (level|elevation|rl)",
    "Unit weight": "(bulk |total |moist )?(unit weight|unit wt|weight|density)|gamma [bt]|ρ",
    "Saturated weight": "gamma sat|sat(urated)? (unit weight|density)",
    "Cohesion": "cohesion intercept|c k",
    "Friction angle": "friction|angle of (internal friction|friction|shearing resistance)|phi k",
    "Poisson's ratio": "poissons?( ratio)?",
    "Permeability": "k|k ?h|hydraulic conductivity",
    "Diameter": "d|dia",
    "Pressure": "q|surcharge|load",
    "Normal stress": "sigma( ?n)?|normal",
    "Shear strength": "shear( stress)?|strength",
    "Strain": "(cyclic )?shear strain|gamma",
    "G/G0": "g g ?(max|o|0)|modulus (reduction|ratio)",
    "Damping": "d|ξ|damping ratio",
    "Period": "t",
    "Target Sa": "p?sa|se|(spectral )?acceleration|target( psa)?",
    "Rate": "annual (rate|frequency)( of exceedance)?|lambda",
    "After": "displacement|slip",
    "Or ky": "ky",
    "Factor": "scale|sf|scal(e|ing) factor",
}
_AXES = {"x": "x", "y": "y", "Level": "y"}  # Fields that go by the names in a survey.
_TITLE_ROWS = 10


class Column(NamedTuple):
    field: Field
    cells: list[str]


def columns_of(
    sheet: Sheet, fields: Sequence[Field], first: int = 0, others: Sequence[Field] = ()
) -> list[Column]:
    """By their headings, or else in the order of the `fields` from the `first` on.

    Only a heading can lead to one of the `others`.
    """
    every = [*fields, *(f for f in others if f.key not in {own.key for own in fields})]
    at = heading_row(sheet, every, fields[first:])
    headings, rows = ([Heading()] * sheet.width, sheet.rows) if at is None else sheet.headed_at(at)
    if at and not all(row.is_empty for row in sheet.rows[:at]):
        sheet.note("The text above the headings was passed over.")
    if not rows:
        raise InputError("The paste has only headings.")
    used = [c for c, h in enumerate(headings) if h.text or any(row.cells[c] for row in rows)]
    width = sheet.width if at is None else max(used) + 1
    in_order = dict(zip(range(width), fields[first:], strict=False))
    placed = in_order if at is None else _by_heading(sheet, headings, used, every, in_order)
    if placed is in_order and max(used, default=0) >= len(in_order):
        raise InputError("The paste has more columns than there is room for.")
    return [Column(f, typed_cells(sheet, rows, c, headings[c], f)) for c, f in placed.items()]


def heading_row(sheet: Sheet, every: Sequence[Field], in_order: Sequence[Field]) -> int | None:
    """A row with no number, which names a field, states a unit, or has words for two numbers."""
    if len(sheet.rows) < 2:
        return None
    for at, row in enumerate(sheet.rows[:_TITLE_ROWS]):
        if row.numerals:
            break
        pairs = list(zip(in_order, row.cells, strict=False))
        numbers = [cell for field, cell in pairs if field.kind == "number" and cell]
        headings = [Heading.of(cell) for cell in row.cells if cell]
        if len(headings) > 1 and (numbers or len(pairs) < sheet.width):
            is_named = any(field_named(heading, every) for heading in headings)
        else:  # A lone "Soil" may be a soil's name.
            is_named = any(plain_name(c) in _own_names(f) for f, c in pairs if at == 0)
            is_named |= sheet.width == 1 and any(field_named(Heading.of(c), every) for c in numbers)
        has_unit = any(h.unit and h.text != "-" for h in map(Heading.of, numbers))
        is_title = len(headings) == 1 < sheet.width
        if (is_named or has_unit or len(set(numbers)) > 1) and not is_title:
            return at
    return None


def _as_surveyed(heading: Heading) -> "PointHeading":
    from models.formats.drawings import headings  # Its package loads every reader.

    return headings.Heading.of(heading.text)


def field_named(heading: Heading, fields: Sequence[Field]) -> Field | None:
    name = re.sub(r"\b(effective|eff) | (effective|eff)\b", "", heading.name)
    if field := next((f for f in fields if plain_name(heading.text) in _own_names(f)), None):
        return field
    if not name:
        return None
    surveyed = _as_surveyed(heading)
    axis = surveyed.kind if len(fields) == 2 or not surveyed.rest else ""
    matches = (
        (f for f in fields if name in _own_names(f)),
        (f for f in fields if re.fullmatch(_OTHER_NAMES.get(f.label, ""), name)),
        (f for f in fields if name in (plain_name(f"{f.label} {f.heading}"), _key_name(f))),
        (f for f in fields if _AXES.get(f.heading or f.label) == axis),
    )
    return next((field for found in matches for field in found), None)


def typed_cells(
    sheet: Sheet, rows: Sequence[Row], column: int, heading: Heading, field: Field
) -> list[str]:
    """Numbers are put in the field's unit. Any other cell is left for the field to judge."""
    cells = [row.cells[column] for row in rows]
    if field.kind != "number":
        if heading.unit and field.unit and heading.unit != unit_named(field.unit):
            raise InputError(f"{field.label} must be given in {field.unit}.")
        return cells
    values = sheet.numbers(rows, column, heading, field.unit, field.label)
    for cell, value in zip(cells, values, strict=True):
        if value is None and holds_number(cell):
            raise InputError(
                f'{field.label}: "{cell}" is not written as the rest of its column is.'
            )
    return [cell if v is None else repr(v) for cell, v in zip(cells, values, strict=True)]


def _own_names(field: Field) -> set[str]:
    return {plain_name(field.label), plain_name(field.heading)} - {""}


def _key_name(field: Field) -> str:
    return plain_name(str(field.key[-1]))


def _by_heading(
    sheet: Sheet,
    headings: list[Heading],
    used: list[int],
    every: Sequence[Field],
    in_order: dict[int, Field],
) -> dict[int, Field]:
    """A heading that is not known goes by its place only where all else suggests the same."""
    placed: dict[int, Field] = {}
    for at in used:
        if (field := field_named(headings[at], every)) is None:
            continue
        if rival := next((headings[c] for c, own in placed.items() if own is field), None):
            ranks = [h.name in _own_names(field) for h in (rival, headings[at])]
            if field.kind == "number" or ranks == [True, True]:
                raise InputError(
                    f'"{rival.text}" and "{headings[at].text}" could both be {field.label}.',
                    "Paste only one of them.",
                )
            if not ranks[1]:
                continue
            placed = {c: own for c, own in placed.items() if own is not field}
        placed[at] = field
    agree = all(in_order.get(at) is field for at, field in placed.items())
    by_place = agree and (not placed or max(used) + 1 == len(every) == len(in_order))
    if not placed and max(used) >= len(in_order):
        return in_order
    for at in (at for at in used if at not in placed):
        heading, field = headings[at], in_order.get(at)
        title = f'"{heading.text[:40]}"' if heading.text else f"Column {at + 1}"
        if agree and field and (by_place or _suits(sheet, at, heading, field)):
            if field.label in _AXES and _as_surveyed(heading).kind in ("depth", "plan"):
                raise InputError(f"{title} is not the section's {field.label}.")
            placed[at] = field
            sheet.note(f"{title} was taken as {field.label}." * bool(heading.name))
        else:
            sheet.note(f"{title} was left out, since no field has that name.")
    if not agree:
        sheet.note("The columns were placed by their headings.")
    return dict(sorted(placed.items()))


def _suits(sheet: Sheet, column: int, heading: Heading, field: Field) -> bool:
    if field.kind != "number":
        return column == 0 and not any(holds_number(row.cells[column]) for row in sheet.rows)
    wanted = unit_named(field.unit)
    if heading.unit is None or wanted is None or heading.unit.dimension == RATIO:
        return not heading.text
    return factor_between(heading.unit, wanted) == 1
