"""What the lines above a table say: its columns, its units and its time step."""

import re
from dataclasses import dataclass

from models.errors import InputError
from models.formats.records.cells import Dialect
from models.formats.records.channel import Direction, direction_of
from models.formats.records.numbers import number
from models.formats.records.quantity import other_quantity, require_acceleration, unit_in

Row = tuple[int, str]  # a line's number and its text

STATED_STEP = re.compile(
    r"(?:\bdt|Δt|\btime[ _-]?(?:step|increment)|\bsampl\w+[ _](?:interval|period))"
    r"\s*(?:[(\[](\w+)[)\]])?[\s:=,;\"]*(?=[.,]?\d)(.*?)\s*([a-z]*)\.?"
    r"\s*(?:$|[,;]\s|[,;]+$|\t|\"|\s\s)",
    re.I,
)
_STATED_RATE = re.compile(
    r"\bsampl\w+[ _](?:rate|freq\w*)\s*([(\[]hz[)\]])?[\s:=,;\"]*"
    r"(\d+(?:\.\d+)?)(?![\d.]|,\d)\s*(hz|sps)?",
    re.I,
)
TIME_HEADING = re.compile(
    r"\W*(t|time|tempo|tiempo|temps|zeit|zaman|czas|tid|sec|seconds|s|время|χρόνος|時間|时间)(\b|_)",
    re.I,
)
_TIME_ALONE = re.compile(TIME_HEADING.pattern + r"\W*(s|sec|ms)?\W*", re.I)
_IN_MILLISECONDS = re.compile(r"(\b|_)(ms|msec|millisecond)s?\b(?!\s*[-^⁻/])", re.I)
_BRACKETED = re.compile(r"[(\[][^()\[\]]*[)\]]")
_UNORIENTED = {"X", "Y", "H1", "H2", "L", "T", "LONG", "TRAN", "TRANS", "FN", "FP"}


@dataclass(frozen=True)
class Columns:
    """Which columns hold the time and the accelerations. With no acceleration, it is not known."""

    time: int | None
    accelerations: tuple[int, ...]
    headings: tuple[str, ...]
    in_milliseconds: bool = False


def require_acceleration_title(header: list[Row]) -> None:
    says_acceleration = any(re.search(r"(?i)\bacc|[(\[]g", line) for _, line in header)
    for line_number, line in header[:-1]:
        titled = not says_acceleration and re.search(r"(?i)velocity|displacement", line)
        if titled or re.search(r"(?i)spectrum|^\W*(data.?type|quantity|units?)\b", line):
            require_acceleration(line, line_number)


def columns_of(header: list[Row], width: int, dialect: Dialect) -> Columns:
    line_number, headings = _headings(header, width, dialect)
    if not headings:
        if header:
            require_acceleration(header[-1][1], header[-1][0])
        in_ms = bool(header and _IN_MILLISECONDS.search(header[-1][1]))
        known = (width - 1,) if width <= 2 else ()
        return Columns(0 if width == 2 else None, known, ("",) * width, in_ms)
    if width == 1:
        require_acceleration(headings[0], line_number)
        if _TIME_ALONE.fullmatch(headings[0]):
            raise InputError(f"line {line_number}: the only column of numbers is the time")
        return Columns(None, (0,), headings)

    time = next((i for i, text in enumerate(headings) if TIME_HEADING.match(text)), None)
    if time is None and not (_is_acceleration(headings[0]) or component_of(headings[0])):
        time = 0
        require_acceleration(headings[0], line_number)
    others = [i for i in range(width) if i != time and not other_quantity(headings[i])]
    if not others:
        require_acceleration(headings[int(time == 0)], line_number)
    marked = [i for i in others if _is_acceleration(headings[i])]
    named = [i for i in marked or others if component_of(headings[i])]
    found = marked or (others if width == 2 else named)
    if len(found) > 1 and (named != found or not _are_one_recording([headings[i] for i in found])):
        found = []
    in_ms = time is not None and bool(_IN_MILLISECONDS.search(headings[time]))
    return Columns(time, tuple(found), headings, in_ms)


def _is_acceleration(heading: str) -> bool:
    return bool(unit_in(heading)) or "acc" in heading.lower()


def component_of(heading: str) -> tuple[str, Direction] | None:
    """The component that a heading such as "Acc N-S (g)" or "az" names. A bare number is none."""
    text = _BRACKETED.sub(" ", heading).upper()
    if bearing := re.search(r"\b(\d{1,3}(?:\.\d+)?) ?(?:DEG|°)", text):
        return bearing[0], direction_of(bearing[1])
    for word in re.split(r"[\s_.,:]+", text):
        name = re.sub(r"^(ACC(EL(ERATION)?)?-?|A(?=[XYZ]$))", "", word)
        # A lone S may be seconds, and a lone V or U a velocity or a displacement.
        vague = name[:1].isdigit() or name == "S" or (name in ("V", "U") and "ACC" not in text)
        if not vague and (name in _UNORIENTED or direction_of(name) != Direction()):
            return name, direction_of(name)
    return None


def _are_one_recording(headings: list[str]) -> bool:
    components = {one for one in map(component_of, headings) if one is not None}
    verticals = sum(direction.vertical is not None for _, direction in components)
    return len(components) == len(headings) and verticals <= 1 and len(headings) - verticals <= 2


def _headings(header: list[Row], width: int, dialect: Dialect) -> tuple[int, tuple[str, ...]]:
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
        return 0, ()
    only_units = width > 1 and any(re.fullmatch(r"(?i)\W*(s|sec|ms)\W*", u) for u in split[-1])
    if only_units and len(split) == 2 and split[0]:
        pairs = zip(*split, strict=True)
        return header[-1][0], tuple(f"{name} ({unit.strip('()[]')})" for name, unit in pairs)
    return header[-1][0], tuple(split[-1])


def stated_step(header: list[Row]) -> float | None:
    """The time step, if the header gives just one: in seconds, in milliseconds or as a rate."""
    steps: set[float | None] = set()
    for _, line in header:
        for match in STATED_STEP.finditer(line[:500]):
            value, unit = number(match[2].replace(",", ".")), match[1] or match[3] or "s"
            in_ms = _IN_MILLISECONDS.fullmatch(unit)
            known = in_ms or re.fullmatch(r"(?i)s|secs?|seconds?", unit)
            steps.add(round(value / (1000 if in_ms else 1), 12) if value and known else None)
        for match in _STATED_RATE.finditer(line[:500]):
            rate = float(match[2]) if match[1] or match[3] else 0
            steps.add(round(1 / rate, 12) if rate else None)
    return steps.pop() if len(steps) == 1 else None


def stated_unit(heading: str, header: list[Row]) -> str | None:
    """A column's own unit, or one from a line such as "Units: g" that no other line contradicts."""
    if (unit := unit_in(heading)) or re.search(r"[(\[]", heading):
        return unit
    lines = [line for _, line in header if not re.search(r"(?i)peak|pga|max", line)]
    stated = {unit_in(line) for line in lines if re.search(r"(?i)\bunit|\bacc", line)} - {None}
    mentioned = {unit_in(line) for line in lines} - {None}
    return stated.pop() if len(stated) == 1 and mentioned == stated else None
