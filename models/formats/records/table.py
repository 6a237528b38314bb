"""Columns of text under any heading lines: SLAMMER, SeismoSignal, DEEPSOIL, eqsig and the rest."""

import re
import unicodedata
from dataclasses import replace

import numpy as np

from models.errors import InputError, MissingColumnError
from models.formats.records.cells import Dialect, dialect_of, is_blank, without_text_columns
from models.formats.records.channel import Channel, Direction
from models.formats.records.headings import (
    STATED_STEP,
    TIME_HEADING,
    Columns,
    Row,
    columns_of,
    component_of,
    require_acceleration_title,
    stated_step,
    stated_unit,
)
from models.formats.records.numbers import (
    Floats,
    all_numbers,
    not_a_number,
    require_whole_last_value,
)
from models.formats.records.quantity import require_acceleration
from models.formats.records.times import evenly_sampled
from models.record import MOST_SAMPLES

ROW_BY_ROW = 0  # in place of a column's number: every value is a sample, in reading order

_MISSING_VALUE = re.compile(r"[-+]?(nan|inf(inity)?)|#[\w/]+[!?]|#?n/?a|null", re.I)


def read(lines: list[str], column: int | None = None) -> list[Channel]:
    """`column` counts from 1, and is used only where the headings do not mark the acceleration."""
    # Full-width digits and brackets, and superscripts, become their plain forms.
    plain = (line if line.isascii() else unicodedata.normalize("NFKC", line) for line in lines)
    rows = [(n, line) for n, line in enumerate(plain, 1) if not is_blank(line)]
    if len(rows) > MOST_SAMPLES + 1000:
        raise InputError(f"has more than the limit of {MOST_SAMPLES:,} samples")
    texts = without_text_columns([line for _, line in rows])
    rows = [(n, line) for (n, _), line in zip(rows, texts, strict=True)]
    dialect = dialect_of(texts)
    header, rows = _split_header(rows, dialect)
    rows, counted_step = _without_count_line(rows, dialect)
    if len(rows) < 2:
        raise InputError(
            "holds no samples: it is in no known format, and has no columns of numbers"
        )
    require_acceleration_title(header)
    columns = columns_of(header, len(dialect.numbers(rows[0][1]) or ()), dialect)
    dt = counted_step or stated_step(header)

    if not columns.accelerations and column == ROW_BY_ROW:
        values = np.append(_numbers(rows[:-1], dialect), _numbers(rows[-1:], dialect))
        require_whole_last_value(lines)
        return [Channel(values, stated_unit("", header), dt)]
    if not columns.accelerations and column is None:
        _numbers(rows[:-1], dialect)  # What is no table at all is refused, and not asked about.
        raise MissingColumnError(
            f"line {rows[0][0]} has {len(columns.headings)} columns, and no heading marks which "
            "is the acceleration",
            columns.headings,
        )
    table = _numbers(rows, dialect)
    require_whole_last_value(lines)
    if not columns.accelerations and column is not None:
        columns = _chosen(columns, column, table, rows[0][0])
    dt, values, notes = _sampled(table, columns, [n for n, _ in rows], dt)
    headings = [columns.headings[index] for index in columns.accelerations]
    return [
        _channel(values[:, at], heading, header, dt, notes, several=len(headings) > 1)
        for at, heading in enumerate(headings)
    ]


def _channel(
    values: Floats,
    heading: str,
    header: list[Row],
    dt: float | None,
    notes: tuple[str, ...],
    several: bool,
) -> Channel:
    name, direction = component_of(heading) or ("", Direction())
    if not several and len(name) < 2:
        direction = Direction()  # A lone letter over the only column may be anyone's symbol.
    return Channel(
        values, stated_unit(heading, header), dt, name * several, None, direction, notes=notes
    )


def _chosen(columns: Columns, column: int, table: Floats, line: int) -> Columns:
    if not 1 <= column <= table.shape[1]:
        raise InputError(f"has no column {column}: line {line} has {table.shape[1]}")
    require_acceleration(columns.headings[column - 1], line - 1)
    if columns.time == column - 1:
        raise InputError(f"column {column} is the time")
    counts_up = column > 1 and np.mean(table[1:, 0] > table[:-1, 0]) > 0.95
    time = 0 if columns.time is None and counts_up else columns.time
    return replace(columns, time=time, accelerations=(column - 1,))


def _sampled(
    table: Floats, columns: Columns, lines: list[int], stated: float | None
) -> tuple[float | None, Floats, tuple[str, ...]]:
    """The time step, the columns of acceleration, and any notes."""
    values = table[:, columns.accelerations]
    steps = np.diff(values[:, 0].clip(-1e15, 1e15))
    if columns.time is None:
        if len(steps) > 10 and 0 < steps.max() < 1.5 * steps.min():
            raise InputError("its column rises evenly, so it is a time and not an acceleration")
        if lines[-1] - lines[0] >= len(lines) and len(set(np.diff(lines))) > 1:
            return stated, values, ("Lines with no value among the samples were passed over.",)
        return stated, values, ()
    times = table[:, columns.time]
    if not columns.in_milliseconds and np.all(np.diff(times.clip(-1e15, 1e15)) == 1):
        return stated, values, ()  # The column only numbers the rows.
    dt, values, notes = evenly_sampled(
        times / (1000 if columns.in_milliseconds else 1), values, lines
    )
    if stated is not None and not notes and abs(stated - dt) > 0.01 * dt:
        notes = (f"Its header gives a step of {stated:g} s, but its times, of {dt:g} s, are used.",)
    return dt, values, notes


def _split_header(rows: list[Row], dialect: Dialect) -> tuple[list[Row], list[Row]]:
    start = next((i for i, (_, line) in enumerate(rows) if dialect.numbers(line)), len(rows))
    if 0 < start < len(rows):
        # A spoilt first sample must not pass for a heading.
        line_number, line = rows[start - 1]
        cells = [cell for cell in dialect.cells(line) if cell]
        spoilt = [cell for cell in cells if dialect.number(cell) is None]
        under_headings = start > 1 and TIME_HEADING.match(rows[start - 2][1])
        if len(cells) == len(dialect.numbers(rows[start][1]) or ()) and (
            all(_MISSING_VALUE.fullmatch(cell) for cell in spoilt)
            or re.match(r"[-+]?[.,]?\d[^a-zA-Z]*($|[eE])", cells[0])
            or (under_headings and len(spoilt) < len(cells) and not STATED_STEP.search(line))
        ):
            raise not_a_number(line_number, spoilt[0])
    comment = re.compile(r"\s*(#(?![A-Z/0]+[!?]?\W*$)|%|//)")
    return rows[:start], [row for row in rows[start:] if not comment.match(row[1])]


def _without_count_line(rows: list[Row], dialect: Dialect) -> tuple[list[Row], float | None]:
    """Drop the opening "count dt" line of DEEPSOIL and eqsig, which looks like a sample."""
    if len(rows) < 3:
        return rows, None
    first = Dialect(None, False).numbers(rows[0][1]) or dialect.numbers(rows[0][1]) or []
    second = dialect.numbers(rows[1][1])
    if not (second and first and first[0].is_integer() and first[0] >= 2):
        return rows, None
    count, held = int(first[0]), len(rows) - 1
    if len(first) == 2 and 0 < first[1] <= 1 and (len(second) == 1 or second[0] < count):
        if count != held:
            raise InputError(f"line {rows[0][0]} promises {count} samples, and it holds {held}")
        return rows[1:], first[1]
    return (rows[1:] if len(first) == 1 and count == held else rows), None


def _numbers(rows: list[Row], dialect: Dialect) -> Floats:
    used = [index for index, cell in enumerate(dialect.cells(rows[0][1])) if cell]
    if (quick := _plain_numbers([line for _, line in rows], dialect, len(used))) is not None:
        return quick
    table = np.empty((len(rows), len(used)))
    for at, (line_number, line) in enumerate(rows):
        cells = dialect.cells(line)
        for column, index in enumerate(used):
            cell = cells[index] if index < len(cells) else ""
            value = dialect.number(cell)
            if value is None:
                raise not_a_number(line_number, cell)
            table[at, column] = value
        if sum(map(bool, cells)) > len(used):
            if at == 1 and len(cells) == len(dialect.cells(rows[0][1])):
                raise not_a_number(rows[0][0], "")
            raise InputError(f"line {line_number} has more values than line {rows[0][0]}")
    return table


def _plain_numbers(lines: list[str], dialect: Dialect, width: int) -> Floats | None:
    """The quick way, for a table with no quotes and no empty cell."""
    separator = dialect.separator or " "
    widths = {len(line.split(dialect.separator)) for line in lines}
    text = separator.join(lines)
    if widths != {width} or (dialect.decimal_comma and ("." in text or separator == ",")):
        return None
    values = all_numbers(
        (text.replace(",", ".") if dialect.decimal_comma else text).split(dialect.separator)
    )
    return None if values is None else values.reshape(-1, width)
