"""What a heading says that its values are, and in which units."""

import re

from models.errors import InputError
from models.units import acceleration_unit

_LEADS_TO_A_UNIT = re.compile(r"\W*(in|of|to|are|units?|acc\w*|a[gxyz]?)", re.I)
_NOT_ACCELERATION = {
    "a spectrum (values against period or frequency)": r"spectr(um|a)\b|^\W*(period|freq)",
    "velocity": r"\bvel|\b(m|cm|mm|ft|in)/s(ec)?\s*($|[)\].,;](?!\w))",
    "displacement": r"\bdisp|[(\[](m|cm|mm|ft|in)[)\]]",
    "instrument counts": r"\bcounts\b",
}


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
    heading = re.sub(r"(?i)\b(acc[a-z]*)[ _]([xyznes]|ns|ew|ud|up|h[12])(?=[ _])", r"\1", heading)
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
