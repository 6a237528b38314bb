"""Carries the surfaces of one project over to an edit of it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import numpy as np

from solvers.runtime.kernel import Floats
from solvers.runtime.progress import Progress
from solvers.stability.search.local_search import QUICK, LocalSearch
from solvers.stability.search.shapes import Shape, ranked, with_ends_moved
from solvers.stability.slices.problem import FLOOR, Problem, Trial
from solvers.stability.slope import Slope
from solvers.stability.solution import Solution

AT_A_LOAD = 0.1  # of its span: a slide that begins this near a line load is there because of it


def carried_over(
    surfaces: Iterable[Solution], slope: Slope, goal: int, progress: Progress
) -> list[Solution]:
    """Each surface as it lies in another slope. One that no longer fits is left out."""
    free = slope.with_settings(entry=None, exit=None, least_depth=0.0)
    free, searches, carried = slope if free == slope else free, {}, []
    for surface in surfaces:
        if (direction := surface.frame.direction) not in slope.directions:
            continue
        old, new = surface.slope.ground_model.section, slope.ground_model.section
        is_unmoved = (old.layers, old.base) == (new.layers, new.base)
        if is_unmoved and (solution := surface.again(slope, goal)).balance.slices:
            carried.append(solution)
            continue
        if direction not in searches:
            searches[direction] = LocalSearch(free, direction, goal, progress).by_janbu()
        local = searches[direction]
        if not len(local.windows):
            carried += _fitted(local, _moved(local, surface))
    return carried


def with_their_line_loads(
    surfaces: Iterable[Solution], slope: Slope, goal: int, progress: Progress
) -> Iterator[Solution]:
    """Each slide that begins at a line load which has moved, taken along with it."""
    for surface in surfaces:
        before, (start, end) = surface.problem.line_loads, surface.trial[:2]
        if not len(before) or (direction := surface.frame.direction) not in slope.directions:
            continue
        after = slope.problem(direction)[1].line_loads
        for old, new in zip(before, after, strict=True) if len(before) == len(after) else ():
            if old["x"] != new["x"] and abs(old["x"] - start) < AT_A_LOAD * (end - start):
                local = LocalSearch(slope, direction, goal, progress).by_janbu()
                shift = np.array([new["x"] - old["x"], new["y"] - old["y"]])
                yield from _fitted(local, _moved(local, surface, shift))


def blocks_moved(
    surfaces: Sequence[Solution], slope: Slope, goal: int, progress: Progress
) -> Iterator[Solution]:
    """For a search through windows: the lowest known block each way, moved downhill."""
    for direction in slope.directions:
        local = LocalSearch(slope, direction, goal, progress)
        shapes = (
            local.solved(_moved(local, surface))
            for surface in surfaces
            if surface.frame.direction == direction
            and surface.polyline is not None
            and len(surface.polyline) == len(local.windows) + 2
        )
        for shape in ranked(shapes)[:1]:
            yield local.solution(local.lowered(shape, QUICK))


def _fitted(local: LocalSearch, shape: Shape) -> list[Solution]:
    """Its solution, if it has a value as it is or with an end moved."""
    fitting = (s for s in map(local.solved, with_ends_moved(shape)) if s.value < math.inf)
    return [local.solution(found) for found in islice(fitting, 1)]


def _moved(local: LocalSearch, surface: Solution, by: Floats | float = 0.0) -> Shape:
    old, new = surface.frame, local.frame
    shift = np.array([new.x(old.x0), new.y(old.y0)]) + by
    if surface.polyline is None:
        start, end, xc, yc, radius = surface.trial
        moved = Trial(start + shift[0], end + shift[0], xc + shift[0], yc + shift[1], radius)
        shape = local.shape_of(moved, None)
    else:
        points = _following_the_layers(surface.polyline, shift, surface.problem, local.problem)
        shape = local.shape_of(surface.trial, points)
    return shape


def _following_the_layers(points: Floats, shift: Floats, old: Problem, new: Problem) -> Floats:
    """Each vertex keeps its share of the way down its layer, so a surface stays in its seam."""
    moved = points + shift
    if len(old.soils) == len(new.soils):
        before, after = _levels(old, points[:, 0]), _levels(new, moved[:, 0])
        each = np.arange(len(points))
        layer = ((before >= points[:, 1:]).sum(axis=1) - 1).clip(0, len(old.soils) - 1)
        top, bottom = before[each, layer], before[each, layer + 1]
        share = (top - points[:, 1]) / np.maximum(top - bottom, 1e-9)
        moved[:, 1] = after[each, layer] + share * (after[each, layer + 1] - after[each, layer])
    return moved


def _levels(problem: Problem, x: Floats) -> Floats:
    """At each x, the top of every layer and then the floor."""
    strip = np.searchsorted(problem.strips["right"][:-1], x)
    bands, runs = problem.bands, x - problem.strips["left"][strip]
    floor = np.minimum(*problem.guides[FLOOR, strip].T)[:, None]
    tops = bands["top"][strip] + bands["slope"][strip] * runs[:, None]
    return np.maximum(np.concatenate([tops, floor], axis=1), floor)
