"""Where along the ground the search first tries the two ends of an arc.

One wide grid covers the section. Small grids cover each feature, because a footing or a short
steep face can fail on its own at a scale that the wide grid would step over.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solvers.ground.outline import outline
from solvers.runtime.kernel import Floats
from solvers.stability.slices.problem import FIRST_LAYER_GUIDE, GUIDING_BARS, Problem
from solvers.stability.tables.strips import ground_levels
from solvers.stability.trials.first_guesses import seams

WIDE_STATIONS = 26
MOST_CORNERS = 12
MOST_FEATURES = 24
BESIDE_ROW = 1e-5  # m: an arc that ends this far short of a row does not feel it

_LOCAL_HEADS = np.array([-0.8, -0.25, 0.0, 0.45])
_LOCAL_TOES = np.array([-0.35, 0.0, 0.4, 1.5])


class Seam(NamedTuple):
    """A line that a block may follow, and the distances along the ground of the block's ends."""

    line: Floats
    heads: Floats
    toes: Floats


class Grids(NamedTuple):
    """Distances along the ground. `starts` cuts them into the heads and the toes of each grid."""

    stations: Floats
    starts: np.ndarray
    seams: tuple[Seam, ...]


def grids_for(problem: Problem, with_seams: bool) -> Grids:
    ends, ranges = [], (problem.limits[:2], problem.limits[2:])
    for number, grid in enumerate(_heads_and_toes(problem)):
        for stations, (low, high) in zip(grid, ranges, strict=True):
            inside = [station for station in stations.tolist() if low <= station <= high]
            if number == 0 and len(inside) < len(stations):
                inside = sorted({*inside, *np.linspace(low, high, 9).tolist()})
            ends.append(inside)

    def seam(line: Floats) -> Seam:
        """The wide grid, with the seam's own two ends."""
        distance, x, _ = problem.ground.T
        own = np.interp(line[:: len(line) - 1, 0], x, distance).tolist()
        heads, toes = (
            np.array(sorted({*wide, min(max(end, low), high)}))
            for wide, end, (low, high) in zip(ends[:2], own, ranges, strict=True)
        )
        return Seam(line, heads, toes)

    return Grids(
        np.concatenate(ends),
        np.cumsum([0, *map(len, ends)]),
        tuple(map(seam, seams(problem))) if with_seams else (),
    )


def _heads_and_toes(problem: Problem) -> list[tuple[Floats, Floats]]:
    distance, x, y = problem.ground.T
    strips, crack = problem.strips, problem.crack_depth
    corners = distance[outline(problem.ground[:, 1:], MOST_CORNERS, 1e-6)]
    rows = np.interp(problem.rows["x"], x, distance)
    loading = strips["load"] + strips["inertial_load"]
    rises = (strips["load_slope"] + strips["inertial_slope"]) * (strips["right"] - strips["left"])
    steps = np.abs(np.diff(loading) - rises[:-1]).round(9)
    heaviest = np.argsort(-steps, kind="stable")[: min(np.count_nonzero(steps), MOST_FEATURES)]
    load_edges = np.interp(strips["right"][heaviest], x, distance)
    lines = problem.line_loads[np.argsort(-problem.line_loads["down"], kind="stable")[:4]]
    load_edges = np.append(np.interp(lines["x"], x, distance), load_edges)
    outcrops = np.interp(_outcrops(problem), x, distance)

    features = np.unique(np.concatenate([corners, rows, load_edges, outcrops]))
    wide = _graded(problem.ground, features)
    marks = np.concatenate([corners, load_edges[:6], outcrops[:6]])
    # A slide that begins here has its crack just behind a footing, or about at a row.
    backs = np.concatenate([problem.footings[:, 0], problem.rows["x"]])[: 6 * (crack > 0)]
    behind = np.interp(
        backs - crack * np.where(np.isin(backs, problem.rows["x"]), 0.5, 1), x, distance
    )
    found = [(_with(wide, marks, rows + BESIDE_ROW, behind), _with(wide, marks, rows - BESIDE_ROW))]

    spans = set(pairwise(features.tolist())) | set(pairwise(corners.tolist()))
    spans |= set(pairwise(np.sort(load_edges).tolist()))
    steepest = np.argsort(np.diff(y) / np.diff(distance), kind="stable")[:3]
    spans |= {(distance[at], distance[at + 1]) for at in steepest}
    for start, end in sorted(spans):
        size = max(end - start, problem.least_chord)
        heads, toes = start + size * _LOCAL_HEADS, end - BESIDE_ROW + size * _LOCAL_TOES
        found.append((heads, toes))
    if len(problem.bars):
        found.append(_around_bars(problem, corners))
    # At the edge of a heavy load in weak soil, the smallest arcs are the worst.
    for edge in load_edges[:6]:
        reach = problem.least_chord * np.array([0.3, 0.8, 2.0])
        found.append((edge - reach[::-1], edge + reach))
    return found


def _around_bars(problem: Problem, corners: Floats) -> tuple[Floats, Floats]:
    """Slides that come out just above a bar's head, and begin anywhere up to behind the bars."""
    bars, (distance, x, _) = problem.bars, problem.ground.T
    starts, steps = problem.ground[:-1, 1:], np.diff(problem.ground[:, 1:], axis=0)
    offsets = np.column_stack([bars["x"], bars["y"]])[:, None] - starts
    shares = ((offsets * steps).sum(axis=2) / (steps**2).sum(axis=1)).clip(0, 1)
    nearest = ((offsets - shares[..., None] * steps) ** 2).sum(axis=2).argmin(axis=1)
    along = distance[nearest] + np.diff(distance)[nearest] * shares[range(len(bars)), nearest]
    along = np.unique(along.round(6))
    along = along[np.unique(np.linspace(0, len(along) - 1, MOST_CORNERS).round().astype(int))]
    ends = (bars["x"] + bars["length"] * bars["dx"])[:GUIDING_BARS]
    back = np.interp(ends.min() - np.ptp(problem.ground[:, 2]), x, distance)
    heads = np.concatenate([np.linspace(back, along[0], 10), along[:-1] + 0.01])
    toes = np.append(along - 0.002, corners[corners > along[-1]][:1])
    return np.unique(heads), np.unique(toes)


def _outcrops(problem: Problem) -> Floats:
    """The x at which a layer's top comes up to the ground."""
    strips, tops = problem.strips, problem.guides[FIRST_LAYER_GUIDE:]
    is_out = np.abs(tops - ground_levels(strips)) < 1e-5
    return np.array([strips["left"], strips["right"]])[is_out.any(axis=0).T][:MOST_FEATURES]


def _graded(ground: Floats, features: Floats) -> Floats:
    """Stations that lie close together where the ground falls, and wider apart away from there."""
    distance, _, y = ground.T
    spread = np.linspace(0, 1, 16, endpoint=False)
    fine = np.append((features[:-1, None] + np.diff(features)[:, None] * spread), distance[-1])
    middles, lengths = (fine[:-1] + fine[1:]) / 2, np.diff(fine)
    falls = np.maximum(-np.diff(np.interp(fine, distance, y)), 0)
    weights = lengths / distance[-1]
    if falls.sum() > 0:
        on_face = falls / lengths > 0.3 * (falls**2 / lengths).sum() / falls.sum()
        away = np.abs(middles[:, None] - middles[on_face]).min(axis=1)
        graded = lengths / (0.4 * lengths[on_face].sum() + away)
        weights = 0.15 * weights + 0.85 * graded / graded.sum()
    shares = np.concatenate([[0.0], np.cumsum(weights)])
    return np.interp(np.linspace(0, shares[-1], WIDE_STATIONS), shares, fine)


def _with(stations: Floats, *marks: Floats) -> Floats:
    """Add marks, and drop the stations that would crowd them."""
    marked = np.concatenate(marks).clip(0, stations[-1])
    apart = np.abs(stations[:, None] - marked).min(axis=1) > 0.35 * np.gradient(stations)
    return np.unique(np.concatenate([stations[apart], marked]))
