"""Turns a circle or polyline that the user gives into the masses above it."""

import math
from itertools import pairwise

import numpy as np

from models.ground.section import levels_at
from models.settings.stability import Surface
from models.value import Line
from solvers.runtime.kernel import Floats, brief_kernel
from solvers.stability.slices.problem import Frame, Problem, Trial
from solvers.stability.slices.surface import GRAZING, segment_level

_STEPS = 100  # along a polyline, for the circle that fits it


class NoMassError(Exception):
    """The surface bounds no mass that can slide. The message says why, as part of a sentence."""


def snapped(polyline: Line, ground: Line) -> Line:
    """The polyline with each end moved straight up or down onto the ground."""
    points = list(polyline)
    for end in (0, -1):
        x, y = points[end]
        low, high = levels_at(ground, x)
        points[end] = (x, min(max(y, low), high))
    return tuple(points)


def masses(
    surface: Surface, ground: Line, base: float, frame: Frame, problem: Problem
) -> tuple[list[Trial], Floats | None]:
    """The trial for each separate mass, and the points of a polyline, in the kernels' frame.

    The main mass, which is the one of greatest height, comes first.
    """
    if surface.polyline is not None:
        points = frame.line(snapped(surface.polyline, ground))
        return _polyline_masses(points, frame.y(base), problem), points
    assert surface.circle is not None
    xc, yc, radius = surface.circle
    return _circle_masses(frame.x(xc), frame.y(yc), radius, frame.y(base), problem), None


def _circle_masses(
    xc: float, yc: float, radius: float, base: float, problem: Problem
) -> list[Trial]:
    _, x, y = problem.ground.T

    def depth(at: Floats | float, level: Floats | float) -> Floats:
        return level - yc + np.sqrt(np.maximum(radius**2 - (np.asarray(at) - xc) ** 2, 0))

    left, right = max(xc - radius, 0.0), min(xc + radius, float(x[-1]))
    # Each mass lies between two of these: crossings, and vertices that the arc only touches.
    ends = {*_crossings(problem.ground[:, 1:], xc, yc, radius)}
    ends.update(x[(np.abs(depth(x, y)) < GRAZING) & (x >= left) & (x <= right)].tolist())
    pieces: list[tuple[float, Trial | str]] = []
    for start, end in pairwise(sorted({left, right, *ends}) if left < right else ()):
        middle = (start + end) / 2
        if end - start < 10 * GRAZING or depth(middle, np.interp(middle, x, y)) < GRAZING:
            continue
        loose = [at for at in (start, end) if not any(abs(at - e) < GRAZING for e in ends)]
        piece: Trial | str = Trial(start, end, xc, yc, radius)
        if loose and loose[0] in (0.0, x[-1]):
            piece = "leaves the section through its side"
        elif loose:
            piece = "overhangs, as its centre is lower than the ground where it enters"
        elif depth(min(max(xc, start), end), base) > GRAZING:
            piece = "goes below the base"
        inside = np.append(y[(x > start) & (x < end)], np.interp([start + 1e-9, end - 1e-9], x, y))
        pieces.append((float(np.ptp(inside) + abs(depth(start, 0) - depth(end, 0))), piece))
    ranked = [piece for _, piece in sorted(pieces, key=lambda entry: -entry[0])]
    if not ranked or isinstance(ranked[0], str):
        raise NoMassError(ranked[0] if ranked else "does not cut the ground")
    return [piece for piece in ranked if isinstance(piece, Trial)]


def _crossings(ground: Floats, xc: float, yc: float, radius: float) -> list[float]:
    """The x at which the ground crosses the lower half of a circle."""
    start, step = ground[:-1] - (xc, yc), np.diff(ground, axis=0)
    a, b = (step**2).sum(axis=1), (start * step).sum(axis=1)
    square = b**2 - a * ((start**2).sum(axis=1) - radius**2)
    found: list[float] = []
    for sign in (-1, 1):
        share = (sign * np.sqrt(np.maximum(square, 0)) - b) / a
        low = start[:, 1] + share * step[:, 1] <= GRAZING
        hit = (square > 0) & (share >= 0) & (share <= 1) & low
        found += (ground[:-1, 0] + share * step[:, 0])[hit].tolist()
    return found


def _polyline_masses(points: Floats, base: float, problem: Problem) -> list[Trial]:
    """A polyline that comes up to the ground between its ends bounds separate masses."""
    _, x, y = problem.ground.T
    start, end = float(points[0, 0]), float(points[-1, 0])
    if start < 0 or end > x[-1]:
        raise NoMassError("reaches beyond the ends of the section")
    if points[:, 1].min() < base - GRAZING:
        raise NoMassError("goes below the base")
    corners = np.unique([*x[(x > start) & (x < end)], *points[:, 0]])
    # The depth just left and just right of each corner, which differ at a vertical face.
    before, after = (
        np.interp(corners + side, x, y) - np.interp(corners + side, *points.T)
        for side in (-1e-9, 1e-9)
    )
    if min(before[1:].min(), after[:-1].min()) < -10 * GRAZING:
        raise NoMassError("rises above the ground between its ends")
    touches = np.flatnonzero(np.minimum(before, after)[1:-1] < GRAZING) + 1
    whole, pieces = polyline_trial(points), []
    for first, last in pairwise([0, *touches, len(corners) - 1]):
        if max(after[first:last].max(), before[first + 1 : last + 1].max()) >= GRAZING:
            height = np.ptp(np.interp(corners[first : last + 1], *points.T))
            piece = whole._replace(start=float(corners[first]), end=float(corners[last]))
            pieces.append((float(height), piece))
    if not pieces:
        raise NoMassError("has no soil above it")
    return [piece for _, piece in sorted(pieces, reverse=True)]


def polyline_trial(points: Floats) -> Trial:
    return Trial(points.item(0, 0), points.item(-1, 0), *_axis(points), 0.0)


@brief_kernel
def _axis(points: Floats) -> tuple[float, float]:
    """The centre of the circle through a polyline's ends that best fits the rest of it.

    A polyline that traces an arc gets that arc's centre. A plane gets a very distant one, about
    which a balance of moments is a balance of forces.
    """
    last = len(points) - 1
    x0, y0, x1, y1 = points[0, 0], points[0, 1], points[last, 0], points[last, 1]
    half = math.hypot(x1 - x0, y1 - y0) / 2
    normal_x, normal_y = (y0 - y1) / (2 * half), (x1 - x0) / (2 * half)
    at, products, squares = 0, 0.0, 0.0
    for step in range(1, _STEPS):
        x = x0 + (x1 - x0) * step / _STEPS
        while at < last - 1 and points[at + 1, 0] <= x:
            at += 1
        run, rise = x - (x0 + x1) / 2, segment_level(points, at, x) - (y0 + y1) / 2
        power = run**2 + rise**2 - half**2
        products += (run * normal_x + rise * normal_y) * power
        squares += power**2
    nearness = max(2 * products / squares, 1e-7 / half)
    return (x0 + x1) / 2 + normal_x / nearness, (y0 + y1) / 2 + normal_y / nearness
