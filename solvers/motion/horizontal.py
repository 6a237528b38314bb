"""A record's horizontal motion, scaled and ready to resolve onto any direction."""

import math
from dataclasses import dataclass

import numpy as np

from models.project import MOST_RECORDS
from models.record import Record
from solvers.kernel import Floats
from solvers.stage import stage


@dataclass(frozen=True, eq=False)
class HorizontalMotion:
    """Two components at right angles, in g. If `oriented`, they are north and east.

    A record with one horizontal component has zeros for the second.
    """

    first: Floats
    second: Floats
    dt: float
    has_two_components: bool
    oriented: bool

    def along(self, angle: float) -> Floats:
        """The motion at an angle in degrees from the first component towards the second."""
        turn = math.radians(angle)
        return math.cos(turn) * self.first + math.sin(turn) * self.second


@stage(keep=MOST_RECORDS + 1)
def horizontal_motion(record: Record) -> HorizontalMotion | None:
    parts = record.horizontals
    if not parts:
        return None
    values = np.zeros((2, max(len(part.samples) for part in parts)))
    for row, part in zip(values, parts, strict=False):
        row[: len(part.samples)] = part.samples.values * record.factor
    azimuths = np.radians([part.azimuth for part in parts if part.azimuth is not None])
    oriented = len(azimuths) == 2
    if oriented:
        values = np.linalg.inv(np.column_stack([np.cos(azimuths), np.sin(azimuths)])) @ values
    return HorizontalMotion(values[0], values[1], parts[0].dt, len(parts) == 2, oriented)
