"""Finds the critical surface of each family of slides, with no hint and nothing random.

It scans grids of arcs, and of blocks that follow each layer, so it meets a seam however thin it is.
The lowest of each family, and the local minima of the grids, are moved downhill with few slices.
Those that stay in contention get more vertices, and are finished with all the slices.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from solvers.ground.envelopes import is_curved
from solvers.runtime.kernel import Floats
from solvers.runtime.threads import parallel_map
from solvers.stability.search.local_search import COARSE, MEDIUM, LocalSearch
from solvers.stability.search.shapes import Shape, distinct, near_lowest, ranked
from solvers.stability.slices.problem import JANBU
from solvers.stability.solution import Solution
from solvers.stability.trials.arc_descent import COLUMNS, DEPTH, VALUE
from solvers.stability.trials.first_guesses import through_windows
from solvers.stability.trials.polylines import add_ramps
from solvers.stability.trials.scans import (
    END,
    FAMILY,
    IS_MINIMUM,
    MASS_DEPTH,
    SEAM,
    START,
    block_shape,
    scan_arcs,
    scan_blocks,
)
from solvers.stability.trials.values import Objective

SCAN_SLICES = 16
MINIMA = 20
FAMILIES = 10
FINALISTS = 4
BLOCKS_TRIED = 4  # of each family, in case the lowest has no root by the chosen method
JANBU_STARTS = 3
# Each round splits the segments to this share of the length, for shapes this near the lowest.
ROUNDS = ((1 / 6, 0.25), (1 / 12, 0.06))
DEPTH_RATIO = 1.3


@dataclass(frozen=True, eq=False)
class Scan:
    """`table` has the solved surfaces, lowest first. `shape` makes one from its row."""

    table: Floats
    shape: Callable[[Floats], Shape]

    @staticmethod
    def of(table: Floats, shape: Callable[[Floats], Shape]) -> "Scan":
        return Scan(table.take(table[:, VALUE].argsort(kind="stable"), axis=0), shape)

    def lowest(self, chosen: np.ndarray, count: int) -> list[Shape]:
        return [self.shape(self.table[row]) for row in chosen.nonzero()[0][:count].tolist()]

    def families(self) -> Iterator[np.ndarray]:
        """The rows of each of the lowest families, as a mask."""
        families, is_left = self.table[:, FAMILY].copy(), np.ones(len(self.table), bool)
        for _ in range(FAMILIES):
            if is_left.any():
                is_left ^= (is_own := families == families[is_left.argmax()])
                yield is_own


class GlobalSearch:
    """Of circles, and with `free`, of polylines too.

    Given a `shallower` search, which differs only in its least depth, it scans only the shallowest
    arc of each chord again.
    """

    def __init__(
        self, local: LocalSearch, free: bool, shallower: "GlobalSearch | None" = None
    ) -> None:
        self.local, self.free = local, free
        grids, problem = local.slope.grids(local.frame.direction), local.problem
        slices = min(problem.slices, SCAN_SLICES)
        self._quick = local.by_janbu() if free else local

        def scanned(seam: int | None) -> Floats:
            if seam is None:
                return scan_arcs(local.search, grids, slices, shallower is not None)
            table = scan_blocks(self._quick.search, grids.seams[seam], slices)
            table[:, SEAM] = seam
            return table

        def block(row: Floats) -> Shape:
            line = grids.seams[int(row[SEAM])].line
            rows = np.empty((len(line) + 4, 2))
            return Shape(rows[: block_shape(problem, line, row, rows)])

        arcs, *blocks = parallel_map(scanned, (None, *range(len(grids.seams))))
        local.progress.check()
        if shallower is not None:
            known, least_depth = shallower.arcs.table, local.slope.settings.least_depth
            is_deep = (known[:, MASS_DEPTH] > least_depth) & (known[:, DEPTH] > 0)
            arcs = np.concatenate([arcs, known[is_deep]])
        self.arcs: Scan = Scan.of(arcs, lambda row: Shape(row[:COLUMNS], row[VALUE]))
        self.blocks = Scan.of(np.concatenate([arcs[:0], *blocks]), block)
        self.found: list[Shape] = []

    def lowest_surfaces(self) -> list[Solution]:
        """The lowest that was found of each family. The lowest arc is always among them."""
        local, arcs = self.local, self._lowered_arcs()
        finished = self._finished_arcs(arcs)
        self.found = distinct([*finished, *arcs])
        if not self.free:
            return list(local.best_of_each_family([*finished, *self._others(arcs, finished)]))
        self.found += (polylines := self._lowered_polylines([*finished[:1], *arcs]))
        finished_polylines = self._finished(polylines)
        others = self._others([*polylines, *arcs], finished_polylines)
        solutions = list(local.best_of_each_family([*finished_polylines, *others]))
        return solutions + list(local.best_of_each_family(finished[:1]))

    @staticmethod
    def _others(shapes: list[Shape], finished: list[Shape]) -> list[Shape]:
        """Those of the families that have no finished shape."""
        done = {shape.family for shape in finished}
        return [shape for shape in shapes if shape.family not in done]

    def _near(self, shapes: list[Shape], share: float) -> list[Shape]:
        return near_lowest(shapes, self.local.goal, share)

    def _lowered_arcs(self) -> list[Shape]:
        scan = self.arcs
        minima = self._near(scan.lowest(scan.table[:, IS_MINIMUM] > 0, MINIMA), 0.7)
        known = {shape.value for shape in minima}
        leaders = (scan.lowest(family, 1)[0] for family in scan.families())
        starts = [*minima, *(shape for shape in leaders if shape.value not in known)]
        return distinct(self.local.all_lowered(starts, COARSE), 0.03)

    def _finished_arcs(self, arcs: list[Shape]) -> list[Shape]:
        local, finalists = self.local, list[Shape]()
        for shape in arcs:  # One may have no value with all its slices, so go on until some do.
            if finalists and (finalists[FINALISTS:] or shape not in self._near(arcs, 0.05)):
                break
            finalists += ranked([local.lowered(shape, MEDIUM._replace(all_slices=True))])
        finalists = ranked(finalists)
        return ranked([*map(local.finished, finalists[:1]), *finalists])

    def _lowered_polylines(self, arcs: list[Shape]) -> list[Shape]:
        """Every round's shapes, ranked."""
        local, scan = self.local, self.blocks
        traced = [*distinct(arcs)[:FAMILIES], *distinct(arcs, 0.3)[:FINALISTS]]
        starts = [local.traced(arc) for arc in dict.fromkeys(traced)]
        for number, family in enumerate(scan.families()):
            blocks = scan.lowest(family, BLOCKS_TRIED)
            starts += ranked(map(local.solved, blocks))[:1]
            if number < JANBU_STARTS and local.problem.method != JANBU:
                starts.append(local.solved(self._quick.lowered(blocks[0], COARSE)))
        starts += map(local.solved, scan.lowest(scan.table[:, IS_MINIMUM] > 0, FAMILIES))
        starts = distinct(starts, 0.1)
        shapes = [*self._near(starts, 0.6), *map(local.traced, self._steep_arcs())]
        shapes = local.all_lowered(shapes, COARSE)
        shapes += self._bent_at_rows(local, shapes)
        every = [*starts, *shapes]
        for share, nearness in ROUNDS:
            kept = self._near(distinct(shapes, 0.1), nearness)[:FAMILIES]
            shapes = local.all_lowered([local.split(shape, share) for shape in kept], MEDIUM)
            # Splitting changes the slices, which can leave a shape unsolved.
            shapes = [min(pair, key=lambda s: s.value) for pair in zip(shapes, kept, strict=True)]
            every += shapes
        return ranked(every)

    def _steep_arcs(self) -> list[Shape]:
        """The lowest that falls at 45° or more. A wedge there can be far lower than any arc."""
        ends, (_, x, y) = self.arcs.table[:, [START, END]], self.local.problem.ground.T
        falls = np.interp(ends[:, 0], x, y) - np.interp(ends[:, 1], x, y)
        return self.arcs.lowest(falls > ends[:, 1] - ends[:, 0], 1)

    def _bent_at_rows(self, local: LocalSearch, shapes: list[Shape]) -> list[Shape]:
        lowest = self._near(distinct((shape for shape in shapes if not shape.is_arc), 0.1), 0.15)
        bent = filter(None, map(local.with_vertices_at_rows, lowest[:FINALISTS]))
        return local.all_lowered(bent, COARSE._replace(step=0.02))

    def _finished(self, shapes: list[Shape]) -> list[Shape]:
        """The lowest few, lowered with all the slices. Ranked shapes go in."""
        local = self.local
        finished = parallel_map(local.finished, self._near(distinct(shapes, 0.1), 0.015)[:2])
        if finished and finished[0].value == math.inf:
            # It was on the edge of what is admissible. The best that is not takes its place.
            solved = (local.lowered(shape, MEDIUM._replace(all_slices=True)) for shape in shapes)
            for shape in (shape for shape in solved if shape.value < math.inf):
                finished += [local.finished(local.split(shape, 1 / 8)), shape]
                break
        finished = ranked(finished)
        if finished and self._stalls:
            again = local.lowered(local.lowered(finished[0], COARSE), MEDIUM)
            finished = ranked([*finished, local.finished(again)])
        return finished

    @property
    def _stalls(self) -> bool:
        """Whether bars or curved strength may stop a descent early, so that it is begun again."""
        soils = self.local.slope.ground_model.soils
        return len(self.local.problem.bars) > 0 or any(map(is_curved, soils))

    def carrying(self, left: float, right: float) -> list[Solution]:
        """The slides under which a footing between these two x may settle most."""

        def carries(table: Floats) -> np.ndarray:
            return (table[:, START] < right) & (table[:, END] > left)

        def begins_just_behind(table: Floats) -> np.ndarray:
            behind = carries(table) & (table[:, START] < left + 1e-6)
            return behind & (table[:, START] > table[behind, START].max(initial=0) - 1.0)

        def ends_by_the_toe(table: Floats) -> np.ndarray:
            """Where the lowest runs far out under level ground, a shorter one may settle more."""
            slope, own = self.local.slope, carries(table)
            toes = [batter.toe_x for batter in slope.batters(self.local.frame.direction)]
            near = own & (table[:, END] < max(toes, default=math.inf) + 0.3 * slope.height)
            return near & (own.argmax() != near.argmax() if len(table) else False)

        choices = (carries, begins_just_behind, ends_by_the_toe)
        return self._sought(Objective(0.0, left, right), choices, 2)

    def at_each_depth(self) -> Iterator[Solution]:
        """The slide of lowest value at each of a series of depths."""
        depths = np.concatenate([scan.table[:, MASS_DEPTH] for scan in (self.arcs, self.blocks)])
        depth = max(depths.min(initial=math.inf), self.local.slope.skin_depth)
        while depth < DEPTH_RATIO * depths.max(initial=0):

            def is_near(table: Floats, depth: float = depth) -> np.ndarray:
                return np.abs(np.log(table[:, MASS_DEPTH] / depth + 1e-9)) < math.log(DEPTH_RATIO)

            yield from self._sought(Objective(depth), (is_near,), 1)
            depth *= DEPTH_RATIO

    def _sought(
        self, objective: Objective, choices: tuple[Callable[[Floats], np.ndarray], ...], count: int
    ) -> list[Solution]:
        """The best few surfaces for an objective. Each choice picks starts from a scan."""
        local = self.local.seeking(objective)
        starts = distinct(map(local.solved, self.found), 0.1)[:count]
        for scan in (self.arcs, self.blocks):
            for choice in choices:
                starts += ranked(map(local.solved, scan.lowest(choice(scan.table), 6)))[:1]
        shapes = distinct(local.all_lowered(starts, COARSE), 0.1)
        if self.free:
            traced = (local.traced(shape) for shape in shapes[: count + 1] if shape.is_arc)
            shapes += local.all_lowered(traced, COARSE)
            shapes = distinct(
                [*shapes, *self._bent_at_rows(local, ranked(shapes)[: count + 1])], 0.02
            )
        best = self._near(shapes, 0.05)[: count + 1]
        shapes += local.all_lowered(
            [s if s.is_arc else local.split(s, 1 / 7) for s in best], MEDIUM
        )
        solutions = local.best_of_each_family(shapes)
        return [solution for _, solution in zip(range(count), solutions, strict=False)]


def search_blocks(local: LocalSearch) -> list[Solution]:
    """The critical surfaces that have one vertex in each of the search's windows."""
    starts = []
    for rows in through_windows(local.problem, local.windows):
        value = add_ramps(local.search, rows, local.windows, np.empty_like(rows), local.few_slices)
        starts.append(Shape(rows, value))
    local.progress.check()
    effort = MEDIUM._replace(step=0.04)
    shapes = ranked(local.all_lowered(ranked(starts)[:FAMILIES], effort))
    finished = ranked(parallel_map(local.finished, shapes[:3]))
    return list(local.best_of_each_family(finished or [*shapes, *starts]))
