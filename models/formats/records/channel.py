"""What a reader finds in a file, and the pieces that readers share."""

import math
import re
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from models.errors import InputError
from models.units import acceleration_unit

UNSIGNED = r"(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?"

_NUMBER = re.compile(rf"[-+]?{UNSIGNED}", re.ASCII)
_LEADS_TO_A_UNIT = re.compile(r"\W*(in|of|to|are|units?|acc\w*|a[gxyz]?)", re.I)
_NOT_ACCELERATION = {
    "a spectrum (values against period or frequency)": r"spectr(um|a)\b|^\W*(period|freq)",
    "velocity": r"\bvel|\b(m|cm|mm|ft|in)/s(ec)?\s*($|[)\].,;](?!\w))",
    "displacement": r"\bdisp|[(\[](m|cm|mm|ft|in)[)\]]",
    "instrument counts": r"\bcounts\b",
}


@dataclass(frozen=True)
class Channel:
    """Samples in the file's own units. What the file does not state is None."""

    values: NDArray[np.float64]
    unit: str | None
    dt: float | None
    name: str = ""
    recording: str | None = None
    azimuth: float | None = None
    vertical: Literal["up", "down"] | None = None
    notes: tuple[str, ...] = ()


def number(text: str) -> float | None:
    """A finite number as a person or Fortran writes it, or None."""
    text = text.replace("\u2212", "-")
    if not _NUMBER.fullmatch(text):
        return None
    value = float(text.replace("D", "e").replace("d", "e"))
    return value if math.isfinite(value) else None


def not_a_number(line: int, text: str) -> InputError:
    return InputError(
        f'line {line}: "{text[:30]}" is not a number' if text else f"line {line}: a cell is empty"
    )


def other_quantity(heading: str) -> str | None:
    """What a heading says that the values are, where that is not acceleration."""
    text = heading.lower().replace("_", " ")
    return next((name for name, mark in _NOT_ACCELERATION.items() if re.search(mark, text)), None)


def require_acceleration(heading: str, line: int) -> None:
    if quantity := other_quantity(heading):
        raise InputError(f"line {line} says that this is {quantity}, not acceleration in time")


def unit_in(heading: str) -> str | None:
    """The unit of acceleration in a heading such as "Acc (g)", "a_g" or "IN UNITS OF CM/S/S"."""
    # A multiplier, as in "g x 10^-3" or "g/10", would be misread as the bare unit.
    if re.search(r"[x×*/]\s*10|\b10\s*(\^|\*\*|-\d)|\b1e-?\d|milli|micro", heading.lower()):
        return None
    bracketed = re.findall(r"[(\[]([^()\[\]]*)[)\]]", heading)
    if bracketed:
        named = (acceleration_unit(re.sub(r"(?i)^\s*in\s+", "", text)) for text in bracketed)
        return next(filter(None, named), None)
    words = [word.rstrip(".") for word in re.split(r"[\s_,;:=]+", heading.strip())]
    units = set()
    for index in range(len(words)):
        # A bare "G" may be a site class or an initial, so a unit needs a word that leads up to it.
        if index == 0 or _LEADS_TO_A_UNIT.fullmatch(words[index - 1]):
            pair = acceleration_unit("".join(words[index : index + 2]))  # "m s-2" and "% g"
            alone = index > 0 or len(words) == 1
            units.add(pair or (acceleration_unit(words[index]) if alone else None))
    units.discard(None)
    return units.pop() if len(units) == 1 else None


def require_whole_last_value(text: str) -> None:
    """Refuse a file cut inside its last exponent, where 1.7E-04 would be read as 1.7."""
    last_values = re.findall(r"\d[.,\d]*([eEdD][-+]?\d*)?", text[-200:])[-6:]
    if len(last_values) == 6 and not text[-1].isspace():
        *earlier, last = map(len, last_values)
        if last < min(earlier):
            line = text.count("\n") + 1
            raise InputError(f"line {line}: the file is cut short inside its last value")
