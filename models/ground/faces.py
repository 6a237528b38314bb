"""The main face of a slope, and a like one opposite."""

import numpy as np

from models.ground.section import Section
from models.value import Point


def main_face(section: Section) -> tuple[Point, Point]:
    """The crest and the toe of the slope that matters most."""
    return faces(section)[0][:2]


def faces(section: Section) -> list[tuple[Point, Point, int]]:
    """The crest, the toe and the direction of the main face, and of a like one opposite.

    A face is the stretch with the most drop³ ÷ length, so a slight tilt beyond it does not count.
    """
    ground = np.array(section.ground)
    spread = np.linspace(0, len(ground) - 1, min(len(ground), 600)).round().astype(int)
    some = np.union1d(spread, ground[:, 1].argmax())
    run, rise = (values[None, :] - values[:, None] for values in ground[some].T)
    weights = np.triu(-(rise**3) / np.maximum(np.hypot(run, rise), 1e-9))
    found = []
    for direction in sorted((1, -1), key=lambda direction: -(direction * weights).max()):
        if (direction * weights).max() > 0.2 * np.abs(weights).max():
            ends = some[list(np.unravel_index((direction * weights).argmax(), weights.shape))][
                ::direction
            ]
            found.append((section.ground[ends[0]], section.ground[ends[1]], direction))
    return found or [(section.ground[0], section.ground[-1], 1)]
