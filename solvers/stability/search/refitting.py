"""Fits a slip surface to a ground line that differs a little from the one it was found under."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from solvers.runtime.kernel import Floats
from solvers.stability.slices.problem import Trial
from solvers.stability.slices.surface import GRAZING


def refitted(
    ground: Floats, trial: Trial, points: Floats | None
) -> Iterator[tuple[Trial, Floats | None]]:
    """Surfaces that are all but the same as this one, and that end on the ground.

    One that grazes a weak soil counts as in it, by its depth at the middle of each interval. The
    short intervals under a surveyed line would find a part of it outside, so it is also shifted.
    """
    for lift in (0.0, 2 * GRAZING, -2 * GRAZING):
        lifted = None if points is None else points + np.array([0, lift])
        yield from _with_ends_on(ground, trial._replace(yc=trial.yc + lift), lifted)


def _with_ends_on(
    ground: Floats, trial: Trial, points: Floats | None
) -> Iterator[tuple[Trial, Floats | None]]:
    """The surface with each end left at its x, or taken to where the surface itself comes out.

    The first keeps an end clear of a footing. The second keeps the surface in a thin seam, which it
    may leave if its end is raised or lowered by a centimetre.
    """
    heads = trial.start, _emerges(ground, trial, points, -1)
    toes = trial.end, _emerges(ground, trial, points, 1)
    for start, end in dict.fromkeys(product(heads, toes)):
        moved = None
        if points is not None:
            inner = points[1:-1, 0]
            x = np.array([start, *inner[(inner > start + GRAZING) & (inner < end - GRAZING)], end])
            moved = np.column_stack([x, _levels(trial, points, x)])
        yield trial._replace(start=start, end=end), moved


def _levels(trial: Trial, points: Floats | None, x: Floats) -> Floats:
    """A polyline goes straight on beyond its ends."""
    if points is None:
        return trial.yc - np.sqrt(np.maximum(trial.radius**2 - (x - trial.xc) ** 2, 0))
    at = np.searchsorted(points[1:-1, 0], x)
    (left, y_left), (right, y_right) = points[at].T, points[at + 1].T
    return y_left + (x - left) * (y_right - y_left) / (right - left)


def _emerges(ground: Floats, trial: Trial, points: Floats | None, way: int) -> float:
    """The first x at which the surface comes out, from its middle to its head (-1) or toe (1)."""
    _, x, y = ground[::way].T
    cover = y - _levels(trial, points, x)
    at = np.flatnonzero((cover[1:] <= 0) & (cover[:-1] > 0))
    crossings = x[at] + (x[at + 1] - x[at]) * cover[at] / (cover[at] - cover[at + 1])
    if len(beyond := crossings[way * (crossings - (trial.start + trial.end) / 2) > GRAZING]):
        return float(beyond[0])
    return trial.end if way > 0 else trial.start
