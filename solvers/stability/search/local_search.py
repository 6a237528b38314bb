"""Moves trial surfaces, arcs and polylines alike, downhill to their nearest minima."""

import math
from collections.abc import Iterable, Iterator
from copy import copy
from itertools import accumulate, groupby, pairwise
from operator import attrgetter
from threading import get_ident
from typing import NamedTuple

import numpy as np

from solvers.runtime.kernel import Floats
from solvers.runtime.progress import Progress
from solvers.runtime.threads import parallel_map
from solvers.stability.search.refitting import refitted
from solvers.stability.search.shapes import Shape, ranked, size_of, with_ends_moved
from solvers.stability.slices.given_surface import polyline_trial
from solvers.stability.slices.problem import JANBU, STATUSES, Frame, Problem, Trial, Workspace
from solvers.stability.slope import Slope
from solvers.stability.solution import Solution
from solvers.stability.trials.arc_descent import (
    COLUMNS,
    GUIDE,
    SCRATCH_ROWS,
    arc_of,
    descend_arcs,
    measure_arc,
)
from solvers.stability.trials.arcs import FREE, chord_between
from solvers.stability.trials.polylines import (
    SCRATCH_SHAPES,
    descend,
    measure,
    place,
    set_ends_along,
)
from solvers.stability.trials.values import (
    LAST_COUNT,
    LOG_ROWS,
    LOGGED,
    Objective,
    Search,
    Tried,
    points_on,
)

MOST_VERTICES = 48
FEW_SLICES = 20
BESIDE_ROW = 0.07  # of the span
MOST_ROWS = 4
AT_ROW = 0.15  # of the height: a slide that ends this near a row is not of the family through it


class Effort(NamedTuple):
    """A descent's first step and its tolerance, as shares of the span, and its most sweeps."""

    step: float
    tolerance: float
    sweeps: int
    all_slices: bool = False


QUICK = Effort(0.008, 0.002, 3)
COARSE = Effort(0.05, 0.003, 30)
MEDIUM = Effort(0.02, 0.001, 40)
FINE = Effort(0.004, 0.0002, 60, all_slices=True)


class _Scratch(NamedTuple):
    work: Workspace
    points: Floats
    tally: Floats
    log: Floats


class LocalSearch:
    """For one slope, direction and goal. `windows` are rows of (left, right, bottom, top)."""

    def __init__(
        self, slope: Slope, direction: int, goal: int, progress: Progress, thin: bool = True
    ) -> None:
        self.slope, self.goal, self.progress = slope.thinned if thin else slope, goal, progress
        self._whole, (self.frame, self.problem) = slope, self.slope.problem(direction)
        self.windows = _windows(slope, self.frame)
        self.few_slices = min(self.problem.slices, FEW_SLICES)
        self._polylines: list[Shape] = []
        self._lowest = math.inf
        batters = slope.batters(direction)
        rows, footings = self.problem.rows["x"], self.problem.footings[:, :2].mean(axis=1)
        beside = AT_ROW * slope.height
        self._landmarks = (
            np.array([*(rows - beside), *footings, *(batter.toe_x for batter in batters[:-1])]),
            np.array([*(rows + beside), *footings, *(batter.crest_x for batter in batters[1:])]),
        )
        self._solved_as, self._objective = self.problem, Objective()
        # By thread: its scratch space, which every copy of this search shares, and its statement.
        self._scratch: dict[int, _Scratch] = {}
        self._searches: dict[int, Search] = {}

    @property
    def search(self) -> Search:
        """For the kernels, on this thread. No result depends on which thread finds it."""
        if (thread := get_ident()) not in self._searches:
            if thread not in self._scratch:
                self._scratch[thread] = _Scratch(
                    Workspace.for_problem(self.problem, MOST_VERTICES),
                    np.empty((MOST_VERTICES, 2)),
                    np.zeros(LAST_COUNT + 1),
                    np.empty((LOG_ROWS, 6)),
                )
            aim = self._solved_as, self.goal, self._objective, self._landmarks, self.progress.stop
            self._searches[thread] = Search(*aim, *self._scratch[thread])
        return self._searches[thread]

    def seeking(self, objective: Objective) -> "LocalSearch":
        return self._with(self._solved_as, objective)

    def by_janbu(self) -> "LocalSearch":
        """Janbu's method is quick, and crosses ground where a complete one has no root."""
        return self._with(self.problem.with_member("method", JANBU), self._objective)

    def _with(self, problem: Problem, objective: Objective) -> "LocalSearch":
        changed = copy(self)
        changed._solved_as, changed._objective = problem, objective
        changed._searches, changed._polylines = {}, []
        return changed

    def all_lowered(self, shapes: Iterable[Shape], effort: Effort) -> list[Shape]:
        """Each run of arcs, or of polylines, is one batch that the idle cores share."""
        runs = groupby(shapes, attrgetter("is_arc"))
        return [shape for _, run in runs for shape in self._lowered(list(run), effort)]

    def lowered(self, shape: Shape, effort: Effort) -> Shape:
        return self._lowered([shape], effort)[0]

    def _lowered(self, shapes: list[Shape], effort: Effort) -> list[Shape]:
        step, tolerance, sweeps, all_slices = effort
        slices, is_arc = self.problem.slices if all_slices else self.few_slices, shapes[0].is_arc
        rows = np.concatenate([shape.rows for shape in shapes])
        starts = [0, *accumulate(len(shape.rows) for shape in shapes)]
        found, counter = np.empty((len(shapes), 3)), np.zeros(1, np.intp)

        def take_shapes(_: Shape) -> None:
            if counter[0] >= len(shapes):
                return
            if is_arc:
                arcs, scratch = rows.reshape(-1, COLUMNS), np.empty((SCRATCH_ROWS, COLUMNS))
                descend_arcs(self.search, arcs, found, counter, scratch, step, tolerance, slices)
            else:
                batch, pace = (rows, np.array(starts), found), (step, tolerance, sweeps, slices)
                room = np.zeros((len(rows), SCRATCH_SHAPES, 2))
                descend(self.search, *batch, counter, self.windows, room, pace)

        parallel_map(take_shapes, shapes)
        self.progress.check()
        parts = (rows[first:last] for first, last in pairwise(starts))
        lowered = [Shape(part, *own) for part, own in zip(parts, found.tolist(), strict=True)]
        if not is_arc:
            self._polylines.extend(lowered)
        return lowered

    def solved(self, shape: Shape) -> Shape:
        self.progress.check()
        if (rows := shape.rows.copy()).ndim == 1:
            return Shape(rows, *measure_arc(self.search, rows, self.few_slices))
        shape = Shape(rows, *measure(self.search, rows, self.windows, self.few_slices))
        self._polylines.append(shape)
        return shape

    def finished(self, shape: Shape) -> Shape:
        """Lowered with all the slices. An arc goes along its guide, and then free of it."""
        if not shape.is_arc:
            return self.lowered(shape, FINE)
        for _ in range(1 if shape.rows[GUIDE] == FREE else 2):
            shape = self.lowered(shape, FINE._replace(step=0.02))
            shape.rows[GUIDE] = FREE
        return shape

    def points(self, shape: Shape) -> Floats:
        points = np.empty_like(shape.rows)
        place(self.problem, shape.rows, self.windows, points)
        return points

    def split(self, shape: Shape, share: float) -> Shape:
        """A polyline with a vertex in the middle of each segment longer than a share of it."""
        points = self.points(shape)
        sides = list(pairwise(points.tolist()))
        lengths = [math.dist(*side) for side in sides]
        longest = sorted(range(len(sides)), key=lambda at: -lengths[at])
        least, reach = share * sum(lengths), BESIDE_ROW * (sides[-1][1][0] - sides[0][0][0])
        rows, row_x = shape.rows.tolist(), self.problem.rows["x"].tolist()
        for at in sorted(longest[: MOST_VERTICES - len(points)], reverse=True):
            x, y = ((first + last) / 2 for first, last in zip(*sides[at], strict=True))
            # The segments beside a row keep their length.
            if lengths[at] > least and all(abs(x - row) >= reach for row in row_x):
                rows.insert(at + 1, [x, y])
        return Shape(np.array(rows))

    def with_vertices_at_rows(self, shape: Shape) -> Shape | None:
        """A polyline that can rise or bend at each row that it crosses, to take less force there.

        It is None if the polyline crosses no row.
        """
        points = self.points(shape)
        own = points[:, 0].tolist()
        start, end, reach = own[0], own[-1], BESIDE_ROW * (own[-1] - own[0])
        rows = self.problem.rows["x"].tolist()
        crossed = [x for x in rows if start + reach < x < end - reach][:MOST_ROWS]
        if not crossed:
            return None
        inner = [*crossed, *(x + 0.15 * reach for x in crossed)]
        for x in (*(x + side * 1.5 * reach for x in crossed for side in (-1, 1)), *own[1:-1]):
            taken, least = (crossed, 0.6 * reach) if x in own else ([*inner, *own], 0.5 * reach)
            if start < x < end and all(abs(other - x) > least for other in taken):
                inner.append(x)
        inner = sorted(inner[: MOST_VERTICES - 2])
        vertices = np.column_stack([inner, np.interp(inner, *points.T)])
        return Shape(np.vstack([shape.rows[0], vertices, shape.rows[-1]]))

    def traced(self, arc: Shape) -> Shape:
        """A polyline with its vertices on an arc. More of them are tried if it has no value."""
        trial = arc_of(self.problem, arc.rows)
        for count in (5, 9, 13):
            rows = points_on(trial, count)
            rows[0], rows[-1] = (arc.ends[0], 0), (arc.ends[1], 0)
            if (shape := self.solved(Shape(rows))).value < math.inf:
                break
        return shape

    def shape_of(self, trial: Trial, polyline: Floats | None) -> Shape:
        """The shape that is nearest to a surface."""
        rows = points_on(trial, 2) if polyline is None else polyline.copy()
        set_ends_along(self.problem.ground, rows)
        if polyline is not None:
            return Shape(rows)
        head, toe = rows[:, 0].tolist()
        chord, depth = chord_between(self.problem, head, toe), 0.0
        if chord.least_bulge < chord.most_bulge:
            bulge = math.tan(math.asin(min(chord.half / trial.radius, 1)) / 2)
            depth = (bulge - chord.least_bulge) / (chord.most_bulge - chord.least_bulge)
        return Shape(np.array([head, toe, depth, FREE, math.inf]))

    def solution(self, shape: Shape) -> Solution:
        if shape.is_arc:
            trial, points = arc_of(self.problem, shape.rows), None
        else:
            trial = polyline_trial(points := self.points(shape))
        solution = Solution.of(self.slope, self.frame.direction, trial, points, self.goal)
        return solution if self._whole is self.slope else self._on_the_whole_line(solution, shape)

    def _on_the_whole_line(self, thinned: Solution, shape: Shape) -> Solution:
        """Thinning can move a sharp minimum. One that may govern is then sought again."""
        whole = LocalSearch(self._whole, self.frame.direction, self.goal, self.progress, False)
        self._lowest = min(self._lowest, shape.value)
        size, tried = size_of(self._lowest, self.goal), list[tuple[Solution, Shape]]()
        near_enough = (thinned.value if thinned.counts else shape.value) + 0.005 * size
        for surface in refitted(whole.problem.ground, thinned.trial, thinned.polyline):
            tried.append((found := whole.solution(moved := whole.shape_of(*surface)), moved))
            if _rank(found) < near_enough:
                return found
        found, moved = min(tried, key=lambda pair: _rank(pair[0]))
        if shape.value > self._lowest + 0.15 * size:
            return found
        fitting = (s for s in map(whole.solved, with_ends_moved(moved)) if s.value < math.inf)
        if (start := next(fitting, None)) is None:
            return found
        again = whole.solution(whole.lowered(start, QUICK._replace(all_slices=True)))
        return min(found, again, key=_rank)

    def best_of_each_family(self, shapes: Iterable[Shape]) -> Iterator[Solution]:
        """A shape on the edge of what is admissible can fall outside it with all its slices."""
        found = set()
        for shape in ranked(shapes):
            if shape.family not in found and (solution := self.solution(shape)).counts:
                found.add(shape.family)
                yield solution

    def record(self) -> Tried:
        used, shown = self._scratch.values(), ranked(self._polylines)[:60]
        arcs = np.concatenate([own.log[: int(own.tally[LOGGED])] for own in used])
        counts = np.sum([own.tally[:STATUSES] for own in used], 0)
        polylines = tuple((shape.value, shape.rows) for shape in shown)
        return Tried(self.frame, self.problem.ground, counts, arcs, polylines)


def _rank(solution: Solution) -> float:
    return solution.value if solution.counts else math.inf


def _windows(slope: Slope, frame: Frame) -> Floats:
    rows = [
        (
            *sorted((frame.x(window.left), frame.x(window.right))),
            frame.y(window.bottom),
            frame.y(window.top),
        )
        for window in slope.settings.surface.windows or ()
    ]
    return np.array(sorted(rows, key=lambda row: row[0] + row[1])).reshape(-1, 4)
