"""Moves one trial arc downhill to the nearest minimum."""

import math

import numpy as np

from solvers.runtime.counter import take_next
from solvers.runtime.kernel import (
    Floats,
    brief_kernel,
    inline_kernel,
    inner_kernel,
    kernel,
    merged_kernel,
)
from solvers.stability.slices.problem import Problem, Trial
from solvers.stability.trials.arcs import FREE, arc, chord_between, guided_depth, has_arcs
from solvers.stability.trials.values import Search, describe, value_of

# The columns of a candidate. Its ends are distances along the ground.
HEAD, TOE, DEPTH, GUIDE, VALUE, COLUMNS = range(6)
SCRATCH_ROWS = 7
FINE = 0.0015  # a descent to a tolerance below this also follows the edges


@inner_kernel
def _evaluate(search: Search, candidate: Floats, slices: int, best: float) -> float:
    """Bring a candidate inside its limits and set its value."""
    problem = search.problem
    candidate[HEAD] = min(max(candidate[HEAD], problem.limits[0]), problem.limits[1])
    candidate[TOE] = min(max(candidate[TOE], problem.limits[2]), problem.limits[3])
    candidate[VALUE] = math.inf
    chord = chord_between(problem, candidate[HEAD], candidate[TOE])
    if has_arcs(chord):
        if candidate[GUIDE] != FREE:
            candidate[DEPTH] = guided_depth(problem, chord, int(candidate[GUIDE]))
        candidate[DEPTH] = min(max(candidate[DEPTH], 0.0), 1.0)
        trial = arc(chord, candidate[DEPTH])
        candidate[VALUE] = value_of(search, trial, search.points, slices, math.inf, best)
    return candidate[VALUE]


@inline_kernel
def _copy(source: Floats, target: Floats) -> None:
    for column in range(len(source)):
        target[column] = source[column]


@inner_kernel
def _sort_by_value(candidates: Floats) -> None:
    for row in range(1, len(candidates)):
        while row > 0 and candidates[row, VALUE] < candidates[row - 1, VALUE]:
            for column in range(COLUMNS):
                upper, lower = candidates[row - 1, column], candidates[row, column]
                candidates[row - 1, column], candidates[row, column] = lower, upper
            row -= 1


@inline_kernel
def _blend(start: Floats, end: Floats, share: float, out: Floats) -> Floats:
    for column in range(GUIDE + 1):
        out[column] = start[column] + share * (end[column] - start[column])
    return out


@inline_kernel
def _unit(candidate: Floats, axis: int) -> float:
    """What a step of 1 is along an axis, so that small and large arcs are refined alike."""
    return 2.0 if axis == DEPTH else candidate[TOE] - candidate[HEAD]


@merged_kernel
def _simplex(
    search: Search, best: Floats, scratch: Floats, step: float, tolerance: float, slices: int
) -> None:
    """Improve `best` in place by Nelder and Mead's method. A guided arc has only its ends free."""
    size = 3 if best[GUIDE] == FREE else 2
    corners, centre, first, second = scratch[: size + 1], scratch[4], scratch[5], scratch[6]
    worst = corners[size]
    _evaluate(search, best, slices, math.inf)
    _copy(best, worst)
    for axis in range(size):
        corner = corners[axis]
        for move in (step * _unit(best, axis), -step * _unit(best, axis)):
            _copy(best, corner)
            corner[axis] += move
            solved = _evaluate(search, corner, slices, best[VALUE]) < math.inf
            if solved and abs(corner[axis] - best[axis]) > abs(move) / 4:
                break
    for _ in range(150):
        _sort_by_value(corners)
        _copy(corners[0], centre)
        extent = 0.0
        for axis in range(size):
            for index in range(1, size + 1):
                gap = corners[index, axis] - corners[0, axis]
                extent = max(extent, abs(gap) / _unit(corners[0], axis))
                centre[axis] += gap / size if index < size else 0.0
        if extent < tolerance:
            break
        lowest = corners[0, VALUE]
        reflected = _evaluate(search, _blend(centre, worst, -1.0, first), slices, lowest)
        if corners[0, VALUE] <= reflected < corners[size - 1, VALUE]:
            _copy(first, worst)
            continue
        expanding = reflected < corners[0, VALUE]
        share = -2.0 if expanding else -0.5 if reflected < worst[VALUE] else 0.5
        value = _evaluate(search, _blend(centre, worst, share, second), slices, lowest)
        if value < min(reflected, worst[VALUE]):
            _copy(second, worst)
        elif expanding:
            _copy(first, worst)
        else:
            for index in range(1, size + 1):
                shrunk = _blend(corners[0], corners[index], 0.5, corners[index])
                _evaluate(search, shrunk, slices, lowest)
    _sort_by_value(corners)
    _copy(corners[0], best)


@merged_kernel
def _compass(
    search: Search, best: Floats, probe: Floats, step: float, tolerance: float, slices: int
) -> None:
    """Improve `best` along one axis at a time, which follows the edges that stop a simplex.

    An end at a vertex, at a load's edge or beside a pile row lies on such an edge.
    """
    for _ in range(80):
        improved = False
        for axis in range(3 if best[GUIDE] == FREE else 2):
            for direction in (1.0, -1.0):
                _copy(best, probe)
                probe[axis] += direction * step * _unit(best, axis)
                if _evaluate(search, probe, slices, best[VALUE]) < best[VALUE] - 1e-8:
                    _copy(probe, best)
                    improved = True
                    break
        step *= 1.5 if improved else 0.25
        if step < tolerance:
            break


@brief_kernel
def arc_of(problem: Problem, candidate: Floats) -> Trial:
    return arc(chord_between(problem, candidate[HEAD], candidate[TOE]), candidate[DEPTH])


@brief_kernel
def measure_arc(search: Search, candidate: Floats, slices: int) -> tuple[float, float, float]:
    """Solve a candidate, and give its value, its family and its depth."""
    if _evaluate(search, candidate, slices, math.inf) == math.inf:
        return math.inf, 0.0, 0.0
    family, depth, _ = describe(search, arc_of(search.problem, candidate), search.points)
    return candidate[VALUE], family, depth


@kernel
def descend_arcs(
    search: Search,
    candidates: Floats,
    found: Floats,
    counter: np.ndarray,
    scratch: Floats,
    step: float,
    tolerance: float,
    slices: int,
) -> None:
    """Improve in place those that no other thread takes, and measure each into its row of `found`.

    The step and the tolerance are shares of a candidate's span.
    """
    at = take_next(counter)
    while at < len(candidates):
        _simplex(search, candidates[at], scratch, step, tolerance, slices)
        if tolerance < FINE:
            _compass(search, candidates[at], scratch[0], 4 * tolerance, tolerance / 10, slices)
        found[at, 0], found[at, 1], found[at, 2] = measure_arc(search, candidates[at], slices)
        at = take_next(counter)
