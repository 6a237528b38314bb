"""Divides a slip surface into intervals, each of which lies in one strip and in one soil.

A descent moves one vertex at a time. The segments that it has not moved keep their intervals.
"""

import math

from solvers.runtime.kernel import Floats, Table, inline_kernel, inner_kernel
from solvers.runtime.vectors import LANES, count_of, vector_at
from solvers.stability.slices.breaks import Piece, level_on, segment_count, segment_of, set_breaks
from solvers.stability.slices.curves import curve_tangent
from solvers.stability.slices.problem import Problem, Trial, Workspace
from solvers.stability.slices.surface import GRAZING, TOUCHING, arc_level, strip_holding
from solvers.stability.slices.weights import set_weights, set_wet_soil


@inner_kernel
def _weakest(problem: Problem, piece: Table, strip: int, upper: int, lower: int) -> int:
    """Of the layers that meet at a slice's base, the weakest under its overburden, or else -1."""
    weakest, least = -1, math.inf
    run = piece.x - problem.strips[strip].left
    for layer in range(lower, upper - 1, -1):
        band, under = problem.bands[strip, layer], problem.bands[strip, min(layer + 1, lower)]
        soil, thickness = (
            problem.soils[layer],
            band.top - under.top + (band.slope - under.slope) * run,
        )
        if (layer == lower or thickness > TOUCHING) and not soil.impenetrable:
            if problem.has.wet_soil:
                set_wet_soil(problem, piece, strip, layer)
            set_weights(problem, piece, problem.strips[strip], band, soil)
            stress = max(piece.weight + piece.load - piece.u, 0.0)
            if soil.last_row > 0:
                piece.cohesion, piece.tan_phi = curve_tangent(problem.curves, soil, stress)
            strength = piece.cohesion + stress * piece.tan_phi
            if strength < least:
                weakest, least = layer, strength
    return weakest


@inline_kernel
def _base_layer(problem: Problem, scratch: Table, strip: int, x: float, y: float) -> int:
    """The layer in which a surface slides at a point, or -1 if that is impenetrable.

    Along a boundary it is the weaker one, since the slide would move into it.
    """
    own, upper, lower = problem.strips[strip], 0, 0
    run = x - own.left
    ground = own.ground + own.ground_slope * run
    for first in range(0, problem.tops.shape[2], LANES):
        tops = vector_at(problem.tops[strip, 0], first)
        tops += vector_at(problem.tops[strip, 1], first) * run + TOUCHING
        lower += count_of(tops >= min(y, ground) - GRAZING)
        upper += count_of(tops >= min(y + GRAZING, ground))
    if upper == lower:
        return -1 if problem.soils[upper].impenetrable else upper
    scratch.x, scratch.y, scratch.width, scratch.length, scratch.sin = x, y, 1.0, 1.0, 0.0
    return _weakest(problem, scratch, strip, upper, lower)


@inline_kernel
def along(trial: Trial, x: float, y: float) -> float:
    """A polyline's x, or on an arc tan(θ/2), with θ measured from its lowest point."""
    return (x - trial.xc) / (trial.radius + trial.yc - y) if trial.radius > 0 else x


@inline_kernel
def _divide(
    problem: Problem, trial: Trial, segment: Piece, work: Workspace, width: float, own: Table
) -> bool:
    """Add a segment's intervals to those in use. It fails in impenetrable soil."""
    strip, at = strip_holding(problem.strips, segment.left), work.used[0]
    x, y, own.first = segment.left, segment.y_left, at
    start = before = along(trial, x, y)
    # Slices of equal width would be far too coarse where the surface is steep.
    slope = 0.0 if trial.radius > 0 else (segment.y_right - y) / (segment.right - x)
    stretch = math.sqrt(1 + slope**2)
    for index in range(1, set_breaks(problem, trial, segment, strip, work.breaks, width)):
        right = work.breaks[index]
        middle, y_right = (x + right) / 2, level_on(trial, segment, right)
        while strip < len(problem.strips) - 1 and problem.strips[strip].right < middle:
            strip += 1
        # Between breaks a surface crosses no line, but an arc may touch one. A point between the
        # arc and its chord is on the arc's side of that line, wherever it touches.
        inside = (y + y_right) / 2
        if trial.radius > 0:
            inside = (inside + 3 * arc_level(trial, middle)) / 4
        layer = _base_layer(problem, work.slices[0], strip, middle, inside)
        if layer < 0:
            return False
        interval, x, y, at = work.intervals[at], right, y_right, at + 1
        interval.along, interval.y = along(trial, x, y), y
        interval.strip, interval.layer = strip, layer
        interval.extent, before = (interval.along - before) * stretch, interval.along
    own.last, own.extent = at, (before - start) * stretch
    return True


@inline_kernel
def _is_beside_a_row(rows: Table, segment: Piece, width: float) -> bool:
    is_beside = False
    for index in range(len(rows)):
        is_beside |= segment.left - width < rows[index].x < segment.right + width
    return is_beside


@inline_kernel
def set_intervals(
    problem: Problem, trial: Trial, points: Floats, work: Workspace, width: float
) -> float:
    """Bring `work.segments` up to date. Give their whole extent, or -1 in impenetrable soil."""
    if 2 * work.used[0] > len(work.intervals):  # There may be no room for another surface.
        work.used[0] = 0
        for at in range(len(work.segments)):
            work.segments[at].left = math.nan
    extent = 0.0
    for at in range(segment_count(trial, points)):
        own, segment = work.segments[at], segment_of(trial, points, at)
        is_beside = _is_beside_a_row(problem.rows, segment, width)
        mass = (trial.start, trial.end, width) if is_beside else (0.0, 0.0, 0.0)
        is_kept = trial.radius == 0 and (own.left, own.y_left, own.right, own.y_right) == segment
        if not (is_kept and (own.start, own.end, own.width) == mass):
            own.left, own.first, own.last, own.extent = math.nan, 0.0, 0.0, 0.0
            if segment.right <= segment.left:
                continue
            if not _divide(problem, trial, segment, work, width, own):
                return -1.0
            if trial.radius == 0:
                own.left, own.y_left, own.right, own.y_right = segment
                own.start, own.end, own.width = mass
                work.used[0] = int(own.last)
        extent += own.extent
    return extent
