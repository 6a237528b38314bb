"""Carries the surfaces of one project over to an edit of it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain, islice

import numpy as np

from solvers.runtime.kernel import Floats, brief_kernel, inner_kernel
from solvers.runtime.progress import Progress
from solvers.stability.search.local_search import QUICK, LocalSearch
from solvers.stability.search.shapes import Shape, ranked, with_ends_moved
from solvers.stability.slices.problem import FLOOR, Problem, Trial
from solvers.stability.slices.surface import strip_holding
from solvers.stability.slope import Slope
from solvers.stability.solution import Solution

NEAR = 0.1  # of its span: a slide is shaped by a line load or a pile row that is this near
AT_A_ROW = 0.02  # of its span: the slide must also have a vertex this near the row
EASING = (0.1, 0.3, 1.0)  # of the height of each reverse bend


def carried_over(
    surfaces: Iterable[Solution], slope: Slope, goal: int, is_drag: bool, progress: Progress
) -> list[Solution]:
    """Each surface as it lies in another slope. One that no longer fits is left out.

    In a drag it would be lost for every later step, so it is first tried with gentler bends. It
    also moves with a line load or a pile row that shapes it, if that lowers its value.
    """
    free = slope.with_settings(entry=None, exit=None, least_depth=0.0)
    free = slope if free == slope else free

    @cache
    def search(direction: int) -> LocalSearch:
        return LocalSearch(free, direction, goal, progress).by_janbu()

    def fitted(surface: Solution, shift: Floats | float) -> list[Solution]:
        if len((local := search(surface.frame.direction)).windows):
            return []
        shape = _moved(local, surface, shift)
        return _fitted(local, shape, _eased(local, shape) if is_drag else ())

    carried = []
    for surface in surfaces:
        if (direction := surface.frame.direction) not in slope.directions:
            continue
        old, new = surface.slope.ground_model.section, slope.ground_model.section
        is_unmoved = (old.layers, old.base) == (new.layers, new.base)
        if is_unmoved and (solution := surface.again(slope, goal)).balance.slices:
            found = [solution]
        else:
            found = fitted(surface, 0.0)
        if is_drag and is_unmoved:
            for shift in _shifts(surface, slope.problem(direction)[1]):
                found += fitted(surface, shift)
        carried += sorted(found, key=lambda s: (not s.counts, s.value))[:1]
    return carried


def _shifts(surface: Solution, new: Problem) -> Iterator[Floats]:
    """The whole of a slide that begins at a line load, and the vertices beside a row."""
    old, (start, end) = surface.problem, surface.trial[:2]
    near = NEAR * (end - start)
    for before, after in zip(old.line_loads, new.line_loads, strict=False):
        if before["x"] != after["x"] and abs(before["x"] - start) < near:
            yield np.array([after["x"] - before["x"], after["y"] - before["y"]])
    for before, after in zip(old.rows["x"].tolist(), new.rows["x"].tolist(), strict=False):
        if before != after and surface.polyline is not None:
            gaps = np.abs(surface.polyline[:, :1] - before)
            if gaps.min() < AT_A_ROW * (end - start):
                yield (gaps < near) * np.array([after - before, 0])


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


def _fitted(local: LocalSearch, shape: Shape, others: Iterable[Shape]) -> list[Solution]:
    """The solution of the first that has a value: a shape, it with an end moved, or some others."""
    tried = map(local.solved, chain(with_ends_moved(shape), others))
    return [local.solution(s) for s in islice((s for s in tried if s.value < math.inf), 1)]


def _eased(local: LocalSearch, shape: Shape) -> Iterator[Shape]:
    """A polyline with more and more of its reverse bends taken out.

    A search uses up the whole allowance for those, so the slightest move may exceed it.
    """
    if shape.is_arc:
        return
    x, y = local.points(shape).T
    chords = y[:-2] + (y[2:] - y[:-2]) * (x[1:-1] - x[:-2]) / np.maximum(x[2:] - x[:-2], 1e-9)
    for share in EASING:
        (rows := shape.rows.copy())[1:-1, 1] -= share * np.maximum(y[1:-1] - chords, 0)
        yield Shape(rows)


def _moved(local: LocalSearch, surface: Solution, by: Floats | float = 0.0) -> Shape:
    old, new = surface.frame, local.frame
    shift = np.array([new.x(old.x0), new.y(old.y0)]) + by
    if surface.polyline is None:
        start, end, xc, yc, radius = surface.trial
        moved = Trial(start + shift[0], end + shift[0], xc + shift[0], yc + shift[1], radius)
        shape = local.shape_of(moved, None)
    else:
        points = surface.polyline + shift
        if len(surface.problem.soils) == len(local.problem.soils):
            _follow_the_layers(surface.problem, surface.polyline, local.problem, points)
        shape = local.shape_of(surface.trial, points)
    return shape


@brief_kernel
def _follow_the_layers(old: Problem, points: Floats, new: Problem, moved: Floats) -> None:
    """Each vertex keeps its share of the way down its layer, so a surface stays in its seam."""
    for at in range(len(points)):
        x, y, layer = points[at, 0], points[at, 1], len(old.soils) - 1
        while layer > 0 and _top(old, layer, x) < y:
            layer -= 1
        top, bottom = _top(old, layer, x), _top(old, layer + 1, x)
        share = (top - y) / max(top - bottom, 1e-9)
        top, bottom = _top(new, layer, moved[at, 0]), _top(new, layer + 1, moved[at, 0])
        moved[at, 1] = top + share * (bottom - top)


@inner_kernel
def _top(problem: Problem, layer: int, x: float) -> float:
    """The floor stands for the top of a layer that is under it, and of one beyond the last."""
    strip = strip_holding(problem.strips, x)
    floor = min(problem.guides[FLOOR, strip, 0], problem.guides[FLOOR, strip, 1])
    if layer == len(problem.soils):
        return floor
    band = problem.bands[strip, layer]
    return max(band.top + band.slope * (x - problem.strips[strip].left), floor)
