"""The places at which a slice must end, and at which a tension crack meets a surface."""

import math
from typing import NamedTuple

from solvers.runtime.kernel import Floats, inline_kernel, inner_kernel
from solvers.runtime.vectors import LANES, Vector, count_of, least_of, vector, vector_at, where
from solvers.stability.slices.problem import Problem, Trial
from solvers.stability.slices.surface import TOUCHING, arc_level, segment_level, strip_holding


class Piece(NamedTuple):
    """A part of a surface that has no vertex."""

    left: float
    y_left: float
    right: float
    y_right: float


@inline_kernel
def segment_count(trial: Trial, points: Floats) -> int:
    return 1 if trial.radius > 0 else len(points) - 1


@inline_kernel
def segment_of(trial: Trial, points: Floats, at: int) -> Piece:
    """The whole of an arc, or what is under the mass of a polyline's segment. That may be none."""
    if trial.radius > 0:
        return Piece(
            trial.start, arc_level(trial, trial.start), trial.end, arc_level(trial, trial.end)
        )
    left, y_left, right, y_right = (
        points[at, 0],
        points[at, 1],
        points[at + 1, 0],
        points[at + 1, 1],
    )
    if left < trial.start:
        left, y_left = trial.start, segment_level(points, at, trial.start)
    if right > trial.end:
        right, y_right = trial.end, segment_level(points, at, trial.end)
    return Piece(left, y_left, right, y_right)


@inline_kernel
def level_on(trial: Trial, segment: Piece, x: float) -> float:
    if trial.radius > 0:
        return arc_level(trial, x)
    slope = (segment.y_right - segment.y_left) / (segment.right - segment.left)
    return segment.y_right - slope * (segment.right - x)


@inline_kernel
def _next_piece(trial: Trial, segment: Piece, before: Piece, edge: float) -> Piece:
    """It ends at a strip's edge, or at the end of its segment."""
    if edge >= segment.right:
        return Piece(before.right, before.y_right, segment.right, segment.y_right)
    return Piece(before.right, before.y_right, edge, level_on(trial, segment, edge))


@inline_kernel
def _first_point(segment: Piece) -> Piece:
    return Piece(segment.left, segment.y_left, segment.left, segment.y_left)


@inline_kernel
def _with_break(breaks: Floats, count: int, x: float) -> int:
    """Insert x among the sorted breaks, unless it is there already, and return their count."""
    at = count
    while at > 0 and breaks[at - 1] > x:
        at -= 1
    if at == 0 or x - breaks[at - 1] < TOUCHING or (at < count and breaks[at] - x < TOUCHING):
        return count
    for later in range(at, count):
        breaks[later], x = x, breaks[later]
    breaks[count] = x
    return count + 1


@inline_kernel
def _arc_crossing(trial: Trial, piece: Piece, y: Vector, slope: Vector, x: Vector) -> Vector:
    """x where it is on the piece, and not on the upper half of its circle. Elsewhere, infinity."""
    is_on = (x > piece.left) & (x < piece.right - TOUCHING)
    return where(is_on & (y + slope * (x - piece.left) < trial.yc), x, math.inf)


@inline_kernel
def _with_crossings(
    trial: Trial, breaks: Floats, count: int, piece: Piece, y: Vector, slope: Vector
) -> int:
    """Break where a piece crosses some straight lines, which have the levels y at its left end."""
    left, right, xc, yc = piece.left, piece.right, trial.xc, trial.yc
    before, after = piece.y_left - y, piece.y_right - y - slope * (right - left)
    if trial.radius > 0:
        offset, stretch = y + slope * (xc - left) - yc, 1 + slope * slope
        square = trial.radius**2 * stretch - offset * offset
        # An arc that is above a line at both ends can dip under it only where it runs parallel.
        dips = slope * (yc - piece.y_left) > left - xc
        dips &= slope * (yc - piece.y_right) < right - xc
        crosses = (min(before, after) < TOUCHING) | dips
        crosses &= (max(before, after) >= -TOUCHING) & (square > 0)
        if not count_of(crosses):
            return count
        root, inverse = math.sqrt(where(crosses, square, math.nan)), 1 / stretch
        down = _arc_crossing(trial, piece, y, slope, xc - (root + offset * slope) * inverse)
        up = _arc_crossing(trial, piece, y, slope, xc + (root - offset * slope) * inverse)
    else:
        crosses = (before * after < 0) & (min(abs(before), abs(after)) > TOUCHING)
        if not count_of(crosses):
            return count
        down = where(crosses, left + (right - left) * before / (before - after), math.inf)
        up = vector(math.inf)
    x = least_of(min(down, up))
    while x < math.inf:
        count = _with_break(breaks, count, x)
        down, up = where(down > x, down, math.inf), where(up > x, up, math.inf)
        x = least_of(min(down, up))
    return count


@inline_kernel
def set_breaks(
    problem: Problem, trial: Trial, segment: Piece, strip: int, breaks: Floats, width: float
) -> int:
    """Break at the strips' edges, at crossings and at the two sides of a pile row. Give the count.

    The segment begins in `strip`, and its own two ends are among the breaks.
    """
    piece, count, breaks[0] = _first_point(segment), 1, segment.left
    for index in range(strip, len(problem.strips)):
        own = problem.strips[index]
        piece = _next_piece(trial, segment, piece, own.right)
        for first in range(0, problem.lines.shape[2], LANES):
            slope = vector_at(problem.lines[index, 1], first)
            y = vector_at(problem.lines[index, 0], first) + slope * (piece.left - own.left)
            count = _with_crossings(trial, breaks, count, piece, y, slope)
        count = _with_break(breaks, count, piece.right)
        if own.right >= segment.right:
            break
    # A slice centred on the row keeps the pile force smooth as the row or the surface moves.
    for index in range(len(problem.rows)):
        x = problem.rows[index].x
        half = min(width / 2, x - trial.start, trial.end - x)
        for side in (x - half, x + half):
            if half > 0 and side < segment.right:
                count = _with_break(breaks, count, side)
    return count


@inner_kernel
def crack_position(problem: Problem, trial: Trial, points: Floats, breaks: Floats) -> float:
    """The first x at which the surface is as deep as the tension crack, or else its end."""
    for at in range(segment_count(trial, points)):
        segment = segment_of(trial, points, at)
        piece = _first_point(segment)
        for index in range(strip_holding(problem.strips, segment.left), len(problem.strips)):
            strip = problem.strips[index]
            if piece.right >= segment.right:
                break
            if piece.right >= strip.right:
                continue
            piece = _next_piece(trial, segment, piece, strip.right)
            y = strip.ground + strip.ground_slope * (piece.left - strip.left) - problem.crack_depth
            if piece.y_left <= y + 10 * TOUCHING:
                return piece.left
            breaks[0] = piece.left
            if _with_crossings(trial, breaks, 1, piece, vector(y), vector(strip.ground_slope)) > 1:
                return breaks[1]
    return trial.end
