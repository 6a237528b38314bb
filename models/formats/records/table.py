"""Columns of text: acceleration alone, or time and acceleration, under any heading lines."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from models.errors import InputError
from models.formats.records.cells import Dialect, dialect_of, is_blank, without_text_columns
from models.formats.records.channel import (
    Channel,
    not_a_number,
    number,
    other_quantity,
    require_acceleration,
    require_whole_last_value,
    unit_in,
)
from models.record import MOST_SAMPLES

Row = tuple[int, str]  # a line's number and its text

_STATED_STEP = re.compile(
    r"(?:\bdt|Δt|\btime[ _-]?step|\bsampl\w+[ _](?:interval|period))"
    r"\s*(?:[(\[](\w+)[)\]])?[\s:=,;\"]*(?=[.,]?\d)(.*?)\s*([a-z]*)\.?\s*(?:$|[,;]\s|[,;]+$|\t|\"|\s\s)",
    re.I,
)
_TIME_HEADING = re.compile(r"\W*(t|time|tempo|tiempo|temps|zeit|sec|seconds|s)(\b|_)", re.I)
_TIME_ALONE = re.compile(_TIME_HEADING.pattern + r"\W*(s|sec|ms)?\W*", re.I)
_IN_MILLISECONDS = re.compile(r"(\b|_)(ms|msec|millisecond)s?\b(?!\s*[-^⁻/])", re.I)
_MISSING_VALUE = re.compile(r"[-+]?(nan|inf(inity)?)|#[\w/]+[!?]|#?n/?a|null", re.I)
# Printed times are rounded. A row left out shifts its neighbours by half a step or more.
_TIME_TOLERANCE = 0.3


@dataclass(frozen=True)
class _Columns:
    """Which columns hold the time and the acceleration, with their headings."""

    time: int | None
    acceleration: int
    time_heading: str = ""
    heading: str = ""


def read(text: str) -> Channel:
    rows = [(n, line) for n, line in enumerate(text.split("\n"), 1) if not is_blank(line)]
    if len(rows) > MOST_SAMPLES + 1000:
        raise InputError(f"has more than the limit of {MOST_SAMPLES:,} samples")
    lines = without_text_columns([line for _, line in rows])
    rows = [(n, line) for (n, _), line in zip(rows, lines, strict=True)]
    dialect = dialect_of(lines)
    header, rows = _split_header(rows, dialect)
    rows, counted_step = _without_count_line(rows, dialect)
    if len(rows) < 2:
        raise InputError("holds no samples: it is neither a PEER AT2 file nor columns of numbers")

    says_acceleration = any(re.search(r"(?i)\bacc|[(\[]g", line) for _, line in header)
    for line_number, line in header[:-1]:
        titled = not says_acceleration and re.search(r"(?i)velocity|displacement", line)
        if titled or re.search(r"(?i)spectrum|^\W*(data.?type|quantity|units?)\b", line):
            require_acceleration(line, line_number)
    width = len(dialect.numbers(rows[0][1]) or ())
    columns = _columns(header, width, dialect, rows[0][0])
    table = _numbers(rows, dialect)
    require_whole_last_value(text)

    steps = np.diff(table[:, columns.acceleration].clip(-1e15, 1e15))
    if width == 1 and len(steps) > 10 and 0 < steps.max() < 1.5 * steps.min():
        raise InputError("its only column rises evenly, so it is a time and not an acceleration")

    dt = counted_step or _stated_step(header)
    if columns.time is not None:
        dt = _time_step(table[:, columns.time], columns.time_heading, rows) or dt
    notes: tuple[str, ...] = ()
    if width == 1 and rows[-1][0] - rows[0][0] >= len(rows):
        notes = ("Lines with no value among the samples were passed over.",)
    unit = unit_in(columns.heading)
    if unit is None and not re.search(r"[(\[]", columns.heading):
        unit = _stated_unit(header)
    return Channel(table[:, columns.acceleration], unit, dt, notes=notes)


def _split_header(rows: list[Row], dialect: Dialect) -> tuple[list[Row], list[Row]]:
    start = next((i for i, (_, line) in enumerate(rows) if dialect.numbers(line)), len(rows))
    if 0 < start < len(rows):
        # A spoilt first sample must not pass for a heading.
        line_number, line = rows[start - 1]
        cells = [cell for cell in dialect.cells(line) if cell]
        spoilt = [cell for cell in cells if dialect.number(cell) is None]
        under_headings = start > 1 and _TIME_HEADING.match(rows[start - 2][1])
        if len(cells) == len(dialect.numbers(rows[start][1]) or ()) and (
            all(_MISSING_VALUE.fullmatch(cell) for cell in spoilt)
            or re.match(r"[-+]?[.,]?\d[^a-zA-Z]*($|[eE])", cells[0])
            or (under_headings and len(spoilt) < len(cells) and not _STATED_STEP.search(line))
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


def _columns(header: list[Row], width: int, dialect: Dialect, first_line: int) -> _Columns:
    line_number, headings = _headings(header, width, dialect)
    if not headings:
        if header:
            require_acceleration(header[-1][1], header[-1][0])
        if width <= 2:
            in_ms = header and _IN_MILLISECONDS.search(header[-1][1])
            return _Columns(0 if width == 2 else None, width - 1, "ms" if in_ms else "")
    elif width == 1:
        require_acceleration(headings[0], line_number)
        if _TIME_ALONE.fullmatch(headings[0]):
            raise InputError(f"line {line_number}: the only column of numbers is the time")
        return _Columns(None, 0, heading=headings[0])
    else:
        time = next((i for i, text in enumerate(headings) if _TIME_HEADING.match(text)), 0)
        others = [index for index in range(width) if index != time]
        require_acceleration(headings[time], line_number)
        if all(other_quantity(headings[index]) for index in others):
            require_acceleration(headings[others[0]], line_number)
        if width > 2:
            others = [i for i in others if unit_in(headings[i]) or "acc" in headings[i].lower()]
        if len(others) == 1:
            return _Columns(time, others[0], headings[time], headings[others[0]])
    raise InputError(
        f"line {first_line} has {width} columns, and no heading marks just one as acceleration; "
        "keep one column of acceleration, with or without one of time"
    )


def _headings(header: list[Row], width: int, dialect: Dialect) -> tuple[int, list[str]]:
    """A heading for each column, from the last header line and any row of names above it."""
    split = []
    for _, line in header[-2:]:
        line = line.strip().lstrip("#%/! ")
        joined = re.sub(r"\s+(?=[(\[])", "", line)
        ways = [[line]] if width == 1 else []
        ways += [dialect.cells(line), joined.split(), re.split(r"\s{2,}|[\t,;]", line)]
        ways = [[cell.strip(' "') for cell in way if cell.strip(' "')] for way in ways]
        split.append(next((way for way in ways if len(way) == width), []))
    if not split or not split[-1]:
        return 0, []
    only_units = width > 1 and re.fullmatch(r"(?i)\W*(s|sec|ms)\W*", split[-1][0])
    if only_units and len(split) == 2 and split[0]:
        return header[-1][0], [
            f"{name} ({u.strip('()[]')})" for name, u in zip(*split, strict=True)
        ]
    return header[-1][0], split[-1]


def _numbers(rows: list[Row], dialect: Dialect) -> NDArray[np.float64]:
    used = [index for index, cell in enumerate(dialect.cells(rows[0][1])) if cell]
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
            raise InputError(f"line {line_number} has more values than line {rows[0][0]}")
    return table


def _time_step(times: NDArray[np.float64], heading: str, rows: list[Row]) -> float | None:
    """The step of an evenly spaced time column; None where the column only numbers the rows."""
    steps = np.diff(np.clip(times, -1e15, 1e15))
    in_ms = _IN_MILLISECONDS.search(heading)
    if np.all(steps == 1) and not in_ms:
        return None
    if np.any(steps <= 0):
        line = rows[int(np.argmax(steps <= 0)) + 1][0]
        raise InputError(f"line {line}: the time does not increase")
    dt = float(steps.mean())
    if np.abs(np.cumsum(steps - dt)).max() > _TIME_TOLERANCE * dt:
        at = int(np.argmax(np.abs(steps - np.median(steps))))
        raise InputError(
            f"line {rows[at + 1][0]}: the time steps are uneven "
            f"({steps[at]:g} here, {np.median(steps):g} elsewhere)"
        )
    return float(f"{dt / 1000 if in_ms else dt:.9g}")


def _stated_step(header: list[Row]) -> float | None:
    """The time step, if the header gives just one, as a plain number of seconds or milliseconds."""
    steps: set[float | None] = set()
    for match in (match for _, line in header for match in _STATED_STEP.finditer(line)):
        value, unit = number(match[2].replace(",", ".")), match[1] or match[3] or "s"
        in_ms = _IN_MILLISECONDS.fullmatch(unit)
        known = in_ms or re.fullmatch(r"(?i)s|secs?|seconds?", unit)
        steps.add(value / (1000 if in_ms else 1) if value and known else None)
    return steps.pop() if len(steps) == 1 else None


def _stated_unit(header: list[Row]) -> str | None:
    """A unit from a line such as "Units: g", if no other line but the peak's gives another."""
    lines = [line for _, line in header if not re.search(r"(?i)peak|pga|max", line)]
    stated = {unit_in(line) for line in lines if re.search(r"(?i)\bunit|\bacc", line)} - {None}
    mentioned = {unit_in(line) for line in lines} - {None}
    return stated.pop() if len(stated) == 1 and mentioned == stated else None
