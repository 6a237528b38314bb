"""The arcs between two points of the ground.

They form one family, nested by their bulge: the sagitta over half the chord. Staying under the
ground, above the floor and short of an overhang each bounds the bulge, so the search works inside
a plain box and can land exactly on any of those limits.
"""

import math
from typing import NamedTuple

from solvers.runtime.kernel import Floats, brief_kernel, inline_kernel, inner_kernel
from solvers.stability.slices.problem import (
    ABSENT,
    FIRST_LAYER_GUIDE,
    FLOOR,
    GUIDING_BARS,
    LEAST_DEPTH,
    Problem,
    Trial,
)
from solvers.stability.slices.surface import TOUCHING, segment_holding, strip_holding

FREE = -1  # in place of a guide: the arc's depth is a variable of its own
LEAST_BULGE = 0.01
CLEARANCE = 1e-7  # the share of the bulge by which an arc keeps clear of what it touches


class Chord(NamedTuple):
    """By its ends' x, its middle, half its length, and the direction (cos, sin) from its head."""

    start: float
    end: float
    x: float
    y: float
    half: float
    cos: float
    sin: float
    least_bulge: float
    most_bulge: float


@inline_kernel
def ground_point(ground: Floats, distance: float) -> tuple[float, float]:
    at = segment_holding(ground, 0, distance)
    share = (distance - ground[at, 0]) / (ground[at + 1, 0] - ground[at, 0])
    x = ground[at, 1] + share * (ground[at + 1, 1] - ground[at, 1])
    return x, ground[at, 2] + share * (ground[at + 1, 2] - ground[at, 2])


@inline_kernel
def _height(chord: Chord, x: float, y: float) -> float:
    return (y - chord.y) * chord.cos - (x - chord.x) * chord.sin


@inline_kernel
def _bulge(chord: Chord, offset: float) -> float:
    """The bulge of the arc whose centre lies this far above the chord."""
    return chord.half / (math.sqrt(offset**2 + chord.half**2) + offset)


@inline_kernel
def _through(chord: Chord, x: float, y: float) -> float:
    """The bulge of the arc through a point below the chord."""
    square = (x - chord.x) ** 2 + (y - chord.y) ** 2 - chord.half**2
    return _bulge(chord, square / (2 * _height(chord, x, y)))


@inline_kernel
def _tangent(chord: Chord, left: float, right: float, y: float, slope: float) -> float:
    """The bulge of the arc that touches a line between left and right. y is its level at left."""
    norm = math.sqrt(1 + slope**2)
    clear = (chord.y - y - slope * (chord.x - left)) / norm
    cos, sin = (chord.cos + slope * chord.sin) / norm, (chord.sin - slope * chord.cos) / norm
    if clear < chord.half * abs(sin) - TOUCHING or clear <= 0:
        return math.inf
    root = math.sqrt(max(clear**2 - (chord.half * sin) ** 2, 0.0))
    offset = (chord.half**2 - clear**2) / (clear * cos + root)
    x = chord.x - offset * chord.sin + math.sqrt(offset**2 + chord.half**2) * slope / norm
    return _bulge(chord, offset) if left - 1e-4 <= x <= right + 1e-4 else math.inf


@inner_kernel
def _first_touch(problem: Problem, chord: Chord, guide: int) -> float:
    """The bulge at which a deepening arc first touches a guide line.

    Where the line rises above the chord, every arc crosses it. That leaves no room over the floor
    and meets the least depth (0 is returned); of a layer's top, that part is passed over.
    """
    strips, levels = problem.strips, problem.guides[guide]
    least, last = math.inf, strip_holding(strips, chord.start) - 1
    while last < len(strips) - 1 and (last < 0 or strips[last].right < chord.end):
        last += 1
        start, level = strips[last].left, levels[last, 0]
        left, right = max(start, chord.start), min(strips[last].right, chord.end)
        if right - left < TOUCHING or level <= ABSENT:
            continue
        slope = (levels[last, 1] - level) / (strips[last].right - start)
        y_left, y_right = level + slope * (left - start), level + slope * (right - start)
        if max(_height(chord, left, y_left), _height(chord, right, y_right)) > TOUCHING:
            if guide < FIRST_LAYER_GUIDE:
                return 0.0
            continue
        # The strips across which the line goes straight on, under the chord, are taken as one.
        while right < chord.end and last < len(strips) - 1:
            edge = strips[last + 1].right
            x = min(edge, chord.end)
            y, step = level + slope * (x - start), abs(levels[last + 1, 0] - y_right)
            bend = abs(levels[last + 1, 1] - level - slope * (edge - start))
            if step + bend > 1e-11 or _height(chord, x, y) > -TOUCHING:
                break
            last, right, y_right = last + 1, x, y
        least = min(least, _tangent(chord, left, right, y_left, slope))
        for x, y in ((left, y_left), (right, y_right)):
            if chord.start + TOUCHING < x < chord.end - TOUCHING:
                below = _height(chord, x, y) < -TOUCHING
                least = min(least, _through(chord, x, y) if below else 0.0)
    return least


@brief_kernel
def chord_between(problem: Problem, head: float, toe: float) -> Chord:
    """The chord between two distances along the ground. It may have no arcs: see `has_arcs`."""
    ground = problem.ground
    x0, y0 = ground_point(ground, head)
    x1, y1 = ground_point(ground, toe)
    length = math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2)
    x, y, cos, sin = (x0 + x1) / 2, (y0 + y1) / 2, (x1 - x0) / length, (y1 - y0) / length
    chord = Chord(x0, x1, x, y, length / 2, cos, sin, 1.0, 0.0)
    if length < problem.least_chord or not cos > 0:
        return chord
    least = LEAST_BULGE
    for at in range(segment_holding(ground, 0, head) + 1, segment_holding(ground, 0, toe) + 1):
        if _height(chord, ground[at, 1], ground[at, 2]) < -TOUCHING / 100:
            least = max(least, _through(chord, ground[at, 1], ground[at, 2]) * (1 + CLEARANCE))
    if problem.guides[LEAST_DEPTH, 0, 0] > ABSENT:
        least = max(least, _first_touch(problem, chord, LEAST_DEPTH))
    most = min(cos / (1 + abs(sin)), _first_touch(problem, chord, FLOOR)) * (1 - CLEARANCE)
    return Chord(x0, x1, x, y, length / 2, cos, sin, least, most)


@inline_kernel
def has_arcs(chord: Chord) -> bool:
    return chord.least_bulge < chord.most_bulge


def guide_count(problem: Problem) -> int:
    bars = min(len(problem.bars), GUIDING_BARS)
    return len(problem.guides) - FIRST_LAYER_GUIDE + len(problem.rows) + bars


@inner_kernel
def guided_depth(problem: Problem, chord: Chord, guide: int) -> float:
    """The depth of the arc that grazes a layer's top or just clears a row or a bar.

    A minimum often lies in the sharp valley along those arcs, which a free search would lose.
    """
    layers = len(problem.guides) - FIRST_LAYER_GUIDE
    bulge = math.inf
    if guide < layers:
        bulge = _first_touch(problem, chord, FIRST_LAYER_GUIDE + guide) * (1 - CLEARANCE)
    elif guide >= layers + len(problem.rows):
        bar = problem.bars[guide - layers - len(problem.rows)]
        x, y = bar.x + (bar.length + 1e-4) * bar.dx, bar.y + (bar.length + 1e-4) * bar.dy - 1e-4
        if chord.start < x < chord.end and _height(chord, x, y) < 0:
            bulge = _through(chord, x, y)
    else:
        row = problem.rows[guide - layers]
        tip = row.head - row.length - 100 * TOUCHING
        if chord.start < row.x < chord.end and _height(chord, row.x, tip) < 0:
            bulge = _through(chord, row.x, tip)
    return (bulge - chord.least_bulge) / (chord.most_bulge - chord.least_bulge)


@inline_kernel
def arc(chord: Chord, depth: float) -> Trial:
    """The arc at a depth from 0, the shallowest allowed, to 1, the deepest."""
    bulge = chord.least_bulge + depth * (chord.most_bulge - chord.least_bulge)
    offset = chord.half * (1 - bulge**2) / (2 * bulge)
    xc, yc = chord.x - offset * chord.sin, chord.y + offset * chord.cos
    return Trial(chord.start, chord.end, xc, yc, offset + chord.half * bulge)
