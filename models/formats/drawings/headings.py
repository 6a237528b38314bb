"""What a column's heading says that it holds."""

import re
import unicodedata
from dataclasses import dataclass

_KINDS = {  # The first that matches counts.
    "depth": "depth|bgl|thickness|tiefe|profondita|profondeur|profundidad",
    "plan": "easting|northing|east|north|e|n|lat|latitude|lon|long|longitude",
    "x": "x|chainage|ch|chg|offset|distance|dist|station|sta|horizontal|abscissa|ascissa|abscisse"
    "|progressiva|distanza|distancia|abstand",
    "y": "y|z|level|levels|lvl|rl|elevation|elev|el|height|altitude|ordinate|quota|cota|hohe",
    "remark": "remark|remarks|comment|comments|note|notes",
    "name": "name|line|layer|stratum|soil|material|boundary|string|strato",
    "number": "point|points|pt|no|nr|num|number|id|index|vertex|punto|punkt",
}
_UNITS = {
    "m": "m|metres?|meters?|m?aod|m?ahd|m?asl|mod|mrl",
    "mm": "mm|millimet(re|er)s?",
    "cm": "cm|centimet(re|er)s?",
    "km": "km",
    "ft": "ft|feet|foot",
    "in": "inch|inches",
}


@dataclass(frozen=True)
class Heading:
    """`kind` is a key of `_KINDS`, or empty. `rest` is its other words, which may name a line."""

    text: str
    kind: str
    unit: str | None
    rest: str

    @staticmethod
    def of(text: str) -> "Heading":
        spelt = re.sub(r"(?i)\br\.l\b", "RL", re.sub(r"(?i)[(\[]in[)\]]", " inch", text))
        words = re.findall(r"[^\W\d_]+|\d+", unicodedata.normalize("NFC", spelt))
        plain = [unicodedata.normalize("NFKD", w).encode("ascii", "ignore").decode() for w in words]

        def matching(patterns: dict[str, str]) -> tuple[str, set[int]]:
            for key, pattern in patterns.items():
                if at := {i for i, word in enumerate(plain) if re.fullmatch(pattern, word.lower())}:
                    return key, at
            return "", set()

        (kind, telling), (unit, measuring) = matching(_KINDS), matching(_UNITS)
        if not kind and text.strip() == "#":
            kind = "number"
        if kind == "name" and re.match(r"(?i)point|pt", text):
            kind = "number"
        rest = " ".join(word for at, word in enumerate(words) if at not in telling | measuring)
        return Heading(text, kind, unit or None, rest)
