"""PEER's AT2 files: NGA-West2, NGA-East, NGA-West1, the oldest layout, and rewritten copies."""

import re
from typing import Literal

import numpy as np

from models.errors import InputError
from models.formats.records.channel import (
    UNSIGNED,
    Channel,
    not_a_number,
    number,
    require_acceleration,
    require_whole_last_value,
    unit_in,
)
from models.record import MOST_SAMPLES

_HEADER_LINES = 12
_SIZE_LINES = (
    re.compile(rf"^\s*NPTS\s*=\s*(\d+)[\s,;]*DT\s*=\s*([-+]?{UNSIGNED})(?![\d.]|,\d)", re.I),
    re.compile(rf"^\s*(\d+)[\s,]+([-+]?{UNSIGNED})[\s,]+NPTS[\s,]+DT", re.I),
)
_QUANTITY_LINE = re.compile(r"^\s*(accel|veloc|displ)|time\s+(series|history)|\bunits\b", re.I)
_TOUCHING = re.compile(r"(?<=[\d.])(?=[-+])")
_COMPASS = {
    **dict.fromkeys(("N", "NS", "N-S", "NORTH"), 0.0),
    **dict.fromkeys(("E", "EW", "E-W", "EAST"), 90.0),
    **dict.fromkeys(("S", "SN", "SOUTH"), 180.0),
    **dict.fromkeys(("W", "WE", "WEST"), 270.0),
}


def recognises(text: str) -> bool:
    head = text[:4000].split("\n")[:_HEADER_LINES]
    return any(pattern.match(line) for line in head for pattern in _SIZE_LINES)


def read(text: str) -> Channel:
    lines = text.split("\n")
    at, size = next(
        (index, match)
        for index, line in enumerate(lines)
        for pattern in _SIZE_LINES
        if (match := pattern.match(line))
    )
    count, dt = int(size[1][:12]), number(size[2])
    if not 2 <= count <= MOST_SAMPLES:
        raise InputError(f"line {at + 1}: NPTS must be from 2 to {MOST_SAMPLES:,}, not {size[1]}")
    after = lines[at][size.end(2) :]
    if not re.match(r"(?i)\s*($|[,;]|(s|secs?|seconds?|npts)\b)", after):
        raise InputError(f"line {at + 1}: DT must be a plain number of seconds")
    if dt is None or not 0 < dt <= 1:
        raise InputError(f"line {at + 1}: DT must be above 0 and at most 1 s, not {size[2]}")

    header = [(index, line.strip()) for index, line in enumerate(lines[:at], 1) if line.strip()]
    unit = None
    for line_number, line in reversed(header):
        if _QUANTITY_LINE.search(line):
            statement = re.split(r"(?i)filter", line)[0]
            require_acceleration(statement, line_number)
            unit = unit_in(statement)
            header = [entry for entry in header if entry[0] < line_number]
            break
    title = header[-1][1] if header else ""
    recording, _, component = re.sub(r"\s*\([^()]*\)$", "", title).rpartition(",")
    azimuth, vertical = orientation(component) if recording else (None, None)

    values = _values(lines, at + 1)
    if len(values) < count:
        raise InputError(
            f"is cut short: line {at + 1} promises {count} samples, and it holds {len(values)}"
        )
    # The last line may be padded with zeros; anything more means that NPTS cannot be trusted.
    if any(values[count:]):
        raise InputError(f"holds {len(values)} samples, but line {at + 1} promises {count}")
    require_whole_last_value(text)
    return Channel(np.array(values[:count]), unit, dt, title, recording or None, azimuth, vertical)


def orientation(component: str) -> tuple[float | None, Literal["up", "down"] | None]:
    """The azimuth, or the positive sense of a vertical, that a component's name gives."""
    name = re.sub(r"^-+|-[A-Z]{3,}$", "", component.strip().upper())
    if channel_code := re.fullmatch(r"[BEHS][GHLN]([ENZ])\.?\d*", name):
        name = channel_code[1]
    if name in ("DWN", "DOWN", "DN"):
        return None, "down"
    if re.fullmatch(r"UP|U|U-?D|Z|V|VER|VRT|VERT|VERTICAL", name):
        return None, "up"
    if re.fullmatch(r"\d{1,3}(\.\d*)?", name) and float(name) <= 360:
        return float(name) % 360, None
    if quadrant := re.fullmatch(r"([NS])(\d{1,2})([EW])", name):
        clockwise = (quadrant[1] == "N") == (quadrant[3] == "E")
        return (_COMPASS[quadrant[1]] + int(quadrant[2]) * (1 if clockwise else -1)) % 360, None
    return _COMPASS.get(name), None


def _values(lines: list[str], start: int) -> list[float]:
    values = []
    for line_number, line in enumerate(lines[start:], start + 1):
        for word in _TOUCHING.sub(" ", line).split():
            value = number(word)
            if value is None:
                raise not_a_number(line_number, word)
            values.append(value)
    return values
