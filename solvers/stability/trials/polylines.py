"""Trial polylines: which are admissible, and how one is moved downhill.

A shape is an array with a row (x, y) for each vertex. The two ends are on the ground, so their rows
hold a distance along it instead.
"""

import math

import numpy as np

from solvers.runtime.counter import take_next
from solvers.runtime.kernel import (
    Floats,
    Table,
    brief_kernel,
    inline_kernel,
    inner_kernel,
    kernel,
    merged_kernel,
)
from solvers.stability.slices.problem import ABSENT, FLOOR, LEAST_DEPTH, Problem, Trial
from solvers.stability.slices.surface import TOUCHING, segment_holding, strip_holding
from solvers.stability.trials.arcs import ground_point
from solvers.stability.trials.values import Search, describe, value_of

# A mass cannot slide over a surface beyond these, although the equations may balance on it.
STEEPEST_FALL = math.tan(math.radians(80))
STEEPEST_RISE = math.tan(math.radians(55))
SHARPEST_BEND = math.tan(math.radians(70))
MOST_REVERSE_BEND = math.radians(25)  # in all
# Added to the value for each radian while searching. Without it a descent spends the whole
# allowance on trifling gains, and then cannot move.
REVERSE_BEND_COST = 0.02
# In its place under a footing whose settlement is sought, or the search would put a step there.
STEP_COST = 0.3
# And beside a bar, whose whole force a search would otherwise turn against a tiny steep step.
BAR_STEP_COST = 2.0

LONGEST_STEP = 0.06  # of the span
GAIN_PER_STEP = 1.0  # a descent ends once it gains less than this share for each unit of tolerance
SCRATCH_SHAPES = 5
Pace = tuple[float, float, int, int]  # the first step, the tolerance, the sweeps and the slices

HEAD_RAMPS = (math.radians(45), math.radians(62))
TOE_RAMPS = (math.radians(12), math.radians(32))


@inline_kernel
def _guide_level(problem: Problem, guide: int, x: float) -> float:
    low = strip_holding(problem.strips, x)
    strip, left = problem.strips[low], problem.guides[guide, low, 0]
    share = (x - strip.left) / (strip.right - strip.left)
    return left + share * (problem.guides[guide, low, 1] - left)


@brief_kernel
def place(problem: Problem, shape: Floats, windows: Floats, points: Floats) -> None:
    """Bring a shape inside its limits and its windows, and write out its points."""
    last = len(shape) - 1
    for end, at in ((0, 0), (last, 2)):
        shape[end, 0] = min(max(shape[end, 0], problem.limits[at]), problem.limits[at + 1])
        points[end, 0], points[end, 1] = ground_point(problem.ground, shape[end, 0])
    for vertex in range(1, last):
        for axis in range(2 if len(windows) else 0):
            low, high = windows[vertex - 1, 2 * axis], windows[vertex - 1, 2 * axis + 1]
            shape[vertex, axis] = min(max(shape[vertex, axis], low), high)
        floor = _guide_level(problem, FLOOR, shape[vertex, 0]) + 10 * TOUCHING
        if len(windows) == 0 or floor <= windows[vertex - 1, 3] + 100 * TOUCHING:
            shape[vertex, 1] = max(shape[vertex, 1], floor)
        points[vertex, 0], points[vertex, 1] = shape[vertex, 0], shape[vertex, 1]


@brief_kernel
def set_ends_along(ground: Floats, points: Floats) -> None:
    """Make a shape of some points. On a vertical face, an end's x alone does not place it."""
    for end in (0, len(points) - 1):
        first = _distance_at(ground, points[end, 0] - 1e-8)
        last = _distance_at(ground, points[end, 0] + 1e-8)
        upper, lower = ground_point(ground, first)[1], ground_point(ground, last)[1]
        share = 0.5 if abs(lower - upper) < 1e-6 else (points[end, 1] - upper) / (lower - upper)
        points[end, 0], points[end, 1] = first + min(max(share, 0.0), 1.0) * (last - first), 0.0


@inline_kernel
def _distance_at(ground: Floats, x: float) -> float:
    at = segment_holding(ground, 1, x)
    share = min(max((x - ground[at, 1]) / (ground[at + 1, 1] - ground[at, 1]), 0.0), 1.0)
    return ground[at, 0] + share * (ground[at + 1, 0] - ground[at, 0])


@inline_kernel
def _bend(points: Floats, vertex: int) -> tuple[float, float]:
    """Numbers in the ratio of the sine and the cosine of the angle by which a line flattens."""
    x, y = points[vertex, 0], points[vertex, 1]
    dx, dy = x - points[vertex - 1, 0], y - points[vertex - 1, 1]
    next_dx, next_dy = points[vertex + 1, 0] - x, points[vertex + 1, 1] - y
    return dx * next_dy - dy * next_dx, dx * next_dx + dy * next_dy


@brief_kernel
def reverse_bend(points: Floats) -> float:
    """The sum of the angles by which a polyline steepens towards its toe."""
    total = 0.0
    for vertex in range(1, len(points) - 1):
        sin, cos = _bend(points, vertex)
        if sin < 0:
            total -= math.atan2(sin, cos)
    return total


@inline_kernel
def _is_beside_a_bar(bars: Table, x: float, y: float, reach: float) -> bool:
    for index in range(len(bars)):
        bar = bars[index]
        along = min(max((x - bar.x) * bar.dx + (y - bar.y) * bar.dy, 0.0), bar.length)
        square = (x - bar.x - along * bar.dx) ** 2 + (y - bar.y - along * bar.dy) ** 2
        if square < reach**2 and bar.tangent == 0 and bar.is_tie == 0:
            return True
    return False


@inline_kernel
def _cost_of_reverse_bends(search: Search, points: Floats) -> float:
    """It is infinite if they come to more than is allowed."""
    objective, last, cost, total = search.objective, len(points) - 1, 0.0, 0.0
    reach = 0.1 * (points[last, 0] - points[0, 0])
    for vertex in range(1, last):
        sin, cos = _bend(points, vertex)
        if sin < 0:
            left = min(points[vertex - 1, 0], points[vertex, 0] - reach)
            right = max(points[vertex + 1, 0], points[vertex, 0] + reach)
            is_under = max(left, objective.left) < min(right, objective.right)
            rate = STEP_COST if is_under else REVERSE_BEND_COST
            if _is_beside_a_bar(search.problem.bars, points[vertex, 0], points[vertex, 1], reach):
                rate = BAR_STEP_COST
            angle = -math.atan2(sin, cos)
            cost, total = cost + angle * rate, total + angle
    return cost if total <= MOST_REVERSE_BEND else math.inf


@inline_kernel
def _is_admissible(problem: Problem, shape: Floats, windows: Floats, points: Floats) -> bool:
    last, ground = len(points) - 1, problem.ground
    span = points[last, 0] - points[0, 0]
    if not span > 0 or span**2 + (points[last, 1] - points[0, 1]) ** 2 < problem.least_chord**2:
        return False
    deep = problem.guides[LEAST_DEPTH, 0, 0] <= ABSENT
    corner = segment_holding(ground, 0, shape[0, 0]) + 1
    for vertex in range(1, last + 1):
        x, y = points[vertex, 0], points[vertex, 1]
        run, fall = x - points[vertex - 1, 0], points[vertex - 1, 1] - y
        if run < 1e-3 * span or not -STEEPEST_RISE * run <= fall <= STEEPEST_FALL * run:
            return False
        # The corners of the ground that are over this segment.
        column, end = (1, x) if vertex < last else (0, shape[last, 0])
        while corner < len(ground) - 1 and ground[corner, column] <= end:
            level = y + fall * (x - ground[corner, 1]) / run
            if level > ground[corner, 2] + TOUCHING:
                return False
            deep = deep or level <= _guide_level(problem, LEAST_DEPTH, ground[corner, 1])
            corner += 1
        deep = deep or y <= _guide_level(problem, LEAST_DEPTH, x)
        if vertex < last:
            sin, cos = _bend(points, vertex)
            if sin > 0 and sin > SHARPEST_BEND * cos:
                return False
            if len(windows) and y < _guide_level(problem, FLOOR, x) - TOUCHING:
                return False
            left, top = ground[corner - 1, 1], ground[corner - 1, 2]
            if not (y - top) * (ground[corner, 1] - left) < (ground[corner, 2] - top) * (x - left):
                return False
    return deep


@inner_kernel
def evaluate(search: Search, shape: Floats, windows: Floats, slices: int, best: float) -> float:
    points = search.points[: len(shape)]
    place(search.problem, shape, windows, points)
    if not _is_admissible(search.problem, shape, windows, points):
        return math.inf
    cost = _cost_of_reverse_bends(search, points)
    if cost == math.inf:
        return cost
    trial = Trial(points[0, 0], points[len(points) - 1, 0], 0.0, 0.0, 0.0)
    return value_of(search, trial, points, slices, math.inf, best - cost) + cost


@brief_kernel
def measure(
    search: Search, shape: Floats, windows: Floats, slices: int
) -> tuple[float, float, float]:
    """Solve a shape, and give its value, its family and its depth."""
    value, points = evaluate(search, shape, windows, slices, math.inf), search.points[: len(shape)]
    if value == math.inf:
        return value, 0.0, 0.0
    trial = Trial(points[0, 0], points[len(points) - 1, 0], 0.0, 0.0, 0.0)
    family, depth, _ = describe(search, trial, points)
    return value, family, depth


@inline_kernel
def _copy(source: Floats, target: Floats) -> None:
    for vertex in range(len(source)):
        target[vertex, 0], target[vertex, 1] = source[vertex, 0], source[vertex, 1]


@inner_kernel
def _emerge(ground: Floats, x: float, y: float, angle: float, direction: int) -> float:
    """The distance along the ground at which a ramp from a buried point comes out."""
    at = segment_holding(ground, 1, x) + (1 if direction > 0 else 0)
    while 0 <= at < len(ground):
        cover = ground[at, 2] - y - abs(ground[at, 1] - x) * math.tan(angle)
        if cover <= 0 and 0 <= at - direction < len(ground):
            before = (
                ground[at - direction, 2]
                - y
                - direction * (ground[at - direction, 1] - x) * math.tan(angle)
            )
            share = before / (before - cover) if before > 0 else 0.0
            return ground[at - direction, 0] + share * (ground[at, 0] - ground[at - direction, 0])
        at += direction
    return ground[len(ground) - 1, 0] if direction > 0 else 0.0


@kernel
def add_ramps(search: Search, shape: Floats, windows: Floats, probe: Floats, slices: int) -> float:
    """Set each end that is NaN to the best of a few ramps up to the ground, and give the value."""
    last, ground, best = len(shape) - 1, search.problem.ground, math.inf
    free_head, free_toe = math.isnan(shape[0, 0]), math.isnan(shape[last, 0])
    for head in range(len(HEAD_RAMPS) if free_head else 1):
        for toe in range(len(TOE_RAMPS) if free_toe else 1):
            _copy(shape, probe)
            if free_head:
                probe[0, 0] = _emerge(ground, shape[1, 0], shape[1, 1], HEAD_RAMPS[head], -1)
            if free_toe:
                x, y = shape[last - 1, 0], shape[last - 1, 1]
                probe[last, 0] = _emerge(ground, x, y, TOE_RAMPS[toe], 1)
            value = evaluate(search, probe, windows, slices, math.inf)
            if value < best:
                best = value
                _copy(probe, shape)
    return best


@inline_kernel
def _move(shape: Floats, points: Floats, vertex: int, way: int, step: float) -> None:
    """Move a vertex up, across, or along one of its segments, which keeps that one in its seam.

    An end moves along the ground, alone or with its neighbour.
    """
    last = len(shape) - 1
    if vertex == 0 or vertex == last:
        shape[vertex, 0] += step
        if way == 0 or last < 2:
            return
        vertex, way = (1, 3) if vertex == 0 else (last - 1, 2)
    if way < 2:
        shape[vertex, 1 - way] += step * (0.3 if way == 0 else 1.0)
        return
    start = vertex - 1 if way == 2 else vertex
    dx, dy = points[start + 1, 0] - points[start, 0], points[start + 1, 1] - points[start, 1]
    share = step / math.sqrt(dx**2 + dy**2)
    shape[vertex, 0] += share * dx
    shape[vertex, 1] += share * dy


@merged_kernel
def _sweep(
    search: Search,
    shape: Floats,
    windows: Floats,
    scratch: Floats,
    best: float,
    least: float,
    slices: int,
) -> float:
    """Try each move of each vertex once. A move that helps grows, and one that fails shrinks.

    Moves that have shrunk below `least` are passed over.
    """
    probe, points, last = scratch[0], scratch[2], len(shape) - 1
    span = shape[last, 0] - shape[0, 0]
    place(search.problem, shape, windows, points)
    for vertex in range(last + 1):
        for way in range(4 if 0 < vertex < last else 2):
            steps = scratch[3 + way // 2, vertex]
            step, following = steps[way % 2], steps[way % 2] * 0.4
            for move in (step, -step):
                if abs(move) < least:
                    following = step
                    break
                _copy(shape, probe)
                _move(probe, points, vertex, way, move * span)
                value = evaluate(search, probe, windows, slices, best)
                if value < best:
                    best, following = value, min(max(1.6 * move, -LONGEST_STEP), LONGEST_STEP)
                    _copy(probe, shape)
                    place(search.problem, shape, windows, points)
                    break
            steps[way % 2] = following
    return best


@merged_kernel
def _descend(search: Search, shape: Floats, windows: Floats, scratch: Floats, pace: Pace) -> None:
    """Improve a shape in place.

    It is Hooke and Jeeves's pattern search, with a step of its own for each move. The first step
    and the tolerance are shares of the shape's span.
    """
    step, tolerance, sweeps, slices = pace
    probe, before, last = scratch[0], scratch[1], len(shape) - 1
    best = at_restart = evaluate(search, shape, windows, slices, math.inf)
    restart = step
    for _ in range(sweeps if best < math.inf else 0):
        for vertex in range(last + 1 if restart else 0):
            for way in range(4):
                steps = scratch[3 + way // 2, vertex]
                steps[way % 2] = math.copysign(max(abs(steps[way % 2]), restart), steps[way % 2])
        _copy(shape, before)
        began, restart = best, 0.0
        best = _sweep(search, shape, windows, scratch, best, tolerance, slices)
        while best < began:  # Go on in the direction of the whole sweep.
            for vertex in range(last + 1):
                for axis in range(2):
                    probe[vertex, axis] = 2 * shape[vertex, axis] - before[vertex, axis]
            value = evaluate(search, probe, windows, slices, best)
            if not value < best:
                break
            best = value
            _copy(probe, shape)
        longest = 0.0
        for vertex in range(1, last):
            for way in range(4):
                longest = max(longest, abs(scratch[3 + way // 2, vertex, way % 2]))
        enough = GAIN_PER_STEP * tolerance * max(abs(best), 0.3)
        if began - best < 0.2 * enough and longest < 8 * tolerance:
            # Moves that were passed over may help again, now that the others have been made.
            if at_restart - best < enough:
                break
            restart, at_restart = min(6 * tolerance, step), best


@kernel
def descend(
    search: Search,
    vertices: Floats,
    starts: np.ndarray,
    found: Floats,
    counter: np.ndarray,
    windows: Floats,
    scratch: Floats,
    pace: Pace,
) -> None:
    """Improve the shapes that no other thread takes, and measure each into its row of `found`.

    `starts` cuts the vertices into shapes. `scratch` is all 0, and SCRATCH_SHAPES times as large.
    """
    at, slices = take_next(counter), pace[3]
    while at < len(found):
        first, last = starts[at], starts[at + 1]
        shape = vertices[first:last]
        own = scratch[first:last].reshape((SCRATCH_SHAPES, len(shape), 2))
        _descend(search, shape, windows, own, pace)
        found[at, 0], found[at, 1], found[at, 2] = measure(search, shape, windows, slices)
        at = take_next(counter)
