"""The searches for the critical polyline: a free one, and one through the user's windows.

The free search starts from the best arcs and from blocks that follow each layer, so it meets a thin
seam however thin it is. It moves the vertices downhill, adds more, and moves them again. Nothing in
it is random.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from solvers.kernel import Floats
from solvers.stability.first_guesses import along_seam, seams, through_windows
from solvers.stability.polylines import add_ramps, descend, place
from solvers.stability.problem import JANBU, Frame, Problem, Trial
from solvers.stability.stations import Grids
from solvers.stability.trials import Search, Tried, points_on
from solvers.stage import Watch

SCAN_SLICES = 20
MOST_VERTICES = 48
SEEDS = 10
SCOUTS = 3
# Each round keeps this many shapes, and splits their segments to this share of the span.
ROUNDS = ((8, 1 / 6), (3, 1 / 12))


@dataclass(frozen=True, eq=False)
class _Shape:
    value: float
    rows: Floats

    def is_like(self, other: "_Shape") -> bool:
        ends, others = self.rows[[0, -1], 0], other.rows[[0, -1], 0]
        return bool(np.abs(ends - others).sum() < 0.25 * min(np.ptp(ends), np.ptp(others)))


class _Polylines:
    def __init__(self, problem: Problem, goal: int, watch: Watch, windows: Floats) -> None:
        self.problem, self.windows, self.watch = problem, windows, watch
        self.search = Search.begin(problem, goal, watch, MOST_VERTICES)
        self.few = min(problem.slices, SCAN_SLICES)
        self.solved: list[_Shape] = []

    def points(self, shape: _Shape) -> Floats:
        points = np.empty_like(shape.rows)
        place(self.problem, shape.rows, self.windows, points)
        return points

    def best_of(self, guesses: Iterable[Floats], count: int) -> list[_Shape]:
        """The lowest few guesses that are unlike each other, with their ramps."""
        shapes = []
        for rows in guesses:
            value = add_ramps(self.search, rows, self.windows, np.empty_like(rows), self.few)
            shapes += [_Shape(value, rows)] if value < math.inf else []
        self.watch.check()
        self.solved += shapes
        kept: list[_Shape] = []
        for shape in _ranked(shapes):
            if len(kept) < count and not any(shape.is_like(other) for other in kept):
                kept.append(shape)
        return kept

    def best_blocks(self, seams: list[list[Floats]], count: int) -> list[_Shape]:
        best = (self.best_of((rows.copy() for rows in guesses), 2) for guesses in seams)
        return _ranked([shape for shapes in best for shape in shapes])[:count]

    def lowered(self, rows: Floats, first: float, last: float, slices: int) -> _Shape:
        rows, scratch = rows.copy(), np.empty((3, *rows.shape))
        value = descend(self.search, rows, self.windows, scratch, np.array([first, last]), slices)
        self.watch.check()
        self.solved += [_Shape(value, rows)] if value < math.inf else []
        return _Shape(value, rows)

    def split(self, shape: _Shape, share: float) -> Floats:
        """The same surface with a vertex in the middle of each long segment."""
        points = self.points(shape)
        lengths = np.hypot(*np.diff(points, axis=0).T)
        long = np.argsort(-lengths, kind="stable")[: MOST_VERTICES - len(points)]
        long = np.sort(long[lengths[long] > share * lengths.sum()])
        return np.insert(shape.rows, long + 1, (points[long] + points[long + 1]) / 2, axis=0)

    def finish(self, shapes: list[_Shape], frame: Frame) -> tuple[Floats | None, Tried]:
        """Lower the shapes with all the slices, and give the best one's points."""
        finished = [self.lowered(s.rows, 0.004, 2e-4, self.problem.slices) for s in shapes]
        # A shape on the edge of what is admissible can fall outside it once it has more slices.
        # The best earlier shape that does solve then takes its place.
        lowest = min((shape.value for shape in finished), default=math.inf)
        if not finished or finished[0].value == math.inf:
            for earlier in (shape for shape in _ranked(self.solved) if shape.value < lowest):
                shape = self.lowered(earlier.rows, 0.02, 2e-4, self.problem.slices)
                if shape.value < math.inf:
                    finished.append(
                        self.lowered(self.split(shape, 1 / 8), 0.01, 2e-4, self.problem.slices)
                    )
                    finished.append(shape)
                    break
        best = next(iter(_ranked(finished)), None)
        shown = _ranked(self.solved)[:200]
        tried = Tried.of(self.search, frame, *((s.value, self.points(s)) for s in shown))
        return (None if best is None else self.points(best)), tried


def search_polylines(
    frame: Frame, problem: Problem, grids: Grids, arcs: list[Trial], goal: int, watch: Watch
) -> tuple[Floats | None, Tried]:
    """The points of the critical polyline, given the best few arcs."""
    free, stations = np.empty((0, 4)), grids.stations[: grids.starts[1]]
    run = _Polylines(problem, goal, watch, free)
    guesses = [list(along_seam(problem, seam, stations)) for seam in seams(problem)]
    shapes = [s for arc in arcs for s in run.best_of(_tracing(problem, arc), 1)]
    shapes += run.best_blocks(guesses, SEEDS - len(shapes))
    if problem.method != JANBU:
        # Janbu's method solves every shape, so it crosses ground where this one has no root.
        scout = _Polylines(problem._replace(method=JANBU), goal, watch, free)
        for shape in scout.best_blocks(guesses, SCOUTS):
            shapes += run.best_of([scout.lowered(shape.rows, 0.04, 0.002, scout.few).rows], 1)
    shapes = [run.lowered(shape.rows, 0.04, 0.002, run.few) for shape in shapes]
    for count, share in ROUNDS:
        kept = _ranked(shapes)[:count]
        shapes = [run.lowered(run.split(shape, share), 0.02, 0.001, run.few) for shape in kept]
        # Splitting changes the slices, which can leave a shape unsolved.
        shapes = [
            new if new.value < math.inf else old for new, old in zip(shapes, kept, strict=True)
        ]
    return run.finish(_ranked(shapes), frame)


def search_blocks(
    frame: Frame, problem: Problem, windows: Floats, goal: int, watch: Watch
) -> tuple[Floats | None, Tried]:
    """The points of the critical block. `windows` are rows of (left, right, bottom, top)."""
    run = _Polylines(problem, goal, watch, windows)
    run.best_of(through_windows(problem, windows), 1)
    shapes = [run.lowered(s.rows, 0.04, 0.001, run.few) for s in _ranked(run.solved)[:SEEDS]]
    return run.finish(_ranked(shapes)[:3], frame)


def _ranked(shapes: list[_Shape]) -> list[_Shape]:
    return sorted((shape for shape in shapes if shape.value < math.inf), key=lambda s: s.value)


def _tracing(problem: Problem, arc: Trial) -> Iterable[Floats]:
    """Shapes with their vertices on an arc. The more there are, the likelier one is admissible."""
    distance, x, _ = problem.ground.T
    for count in (5, 9):
        rows = points_on(arc, count)
        for end in (0, -1):  # On a vertical face, x alone does not give the distance.
            near = np.clip(np.interp(rows[end, 0] + np.array([-1e-6, 1e-6]), x, distance), 0, None)
            level = np.interp(near, distance, problem.ground[:, 2])
            share = abs(rows[end, 1] - level[0]) / max(abs(level[1] - level[0]), 1e-5)
            rows[end] = near[0] + min(share, 1) * (near[1] - near[0]), 0
        yield rows
