"""The batters of a slope: the stretches of its ground that fall steeply, between its berms."""

from itertools import groupby
from typing import NamedTuple

import numpy as np

from models.value import Line
from solvers.ground.outline import outline
from solvers.runtime.kernel import Floats
from solvers.stability.slices.problem import Frame

MOST_CORNERS = 20
ROUGHNESS = 0.03  # of the slope's height: a smaller bump is no corner
BERM_ANGLE = 0.3  # of the mean angle of the batters
LEAST_HEIGHT = 0.1  # of the slope's


class Batter(NamedTuple):
    """In the kernels' frame."""

    crest_x: float
    crest_y: float
    toe_x: float
    toe_y: float


def batters_of(ground: Line) -> dict[int, tuple[Batter, ...]]:
    """Those that face each way, from the first to the last."""
    return {
        direction: _facing_right(Frame.of(ground, direction).line(ground)) for direction in (1, -1)
    }


def _facing_right(points: Floats) -> tuple[Batter, ...]:
    if not (points[1:, 1] < points[:-1, 1]).any():
        return ()
    height = np.ptp(points[:, 1])
    corners = points[outline(points, MOST_CORNERS, ROUGHNESS * height)]
    runs, drops = np.diff(corners[:, 0]), np.maximum(-np.diff(corners[:, 1]), 0)
    if not drops.any():
        return ()
    angles = np.arctan2(drops, runs)
    is_steep = angles > BERM_ANGLE * np.average(angles, weights=drops)
    found = []
    for steep, group in groupby(range(len(runs)), is_steep.__getitem__):
        segments = list(group)
        batter = Batter(*corners[segments[0]].tolist(), *corners[segments[-1] + 1].tolist())
        if steep and batter.crest_y - batter.toe_y >= LEAST_HEIGHT * height:
            found.append(batter)
    return tuple(found)
