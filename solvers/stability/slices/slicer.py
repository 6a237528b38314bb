"""Cuts the mass above a slip surface into slices. Every method uses these slices."""

import math

from solvers.runtime.kernel import Floats, Table, inline_kernel, separate_kernel
from solvers.runtime.vector_table import gather, group
from solvers.runtime.vectors import (
    LANES,
    Vector,
    count_of,
    lane_numbers,
    previous,
    set_vector_at,
    vector,
    vector_at,
    where,
)
from solvers.stability.slices.bars import add_bars, add_line_loads
from solvers.stability.slices.breaks import segment_count
from solvers.stability.slices.curves import start_curves
from solvers.stability.slices.intervals import along, set_intervals
from solvers.stability.slices.problem import Problem, Trial, Workspace
from solvers.stability.slices.rows import add_piles
from solvers.stability.slices.surface import surface_level
from solvers.stability.slices.weights import add_water_on_faces, set_weights, set_wet_soil

TO_NEAREST = 0.5 + 1e-9  # so that round-off does not decide how a half is rounded


@inline_kernel
def _set_ends(ends: Floats, first: int, x: Vector, y: Vector, interval: Table) -> None:
    set_vector_at(ends[0], first, x)
    set_vector_at(ends[1], first, y)
    set_vector_at(ends[2], first, interval.strip)
    set_vector_at(ends[3], first, interval.layer)


@inline_kernel
def _share_out(work: Workspace, segments: int, start: float, y: float, density: float) -> int:
    """Divide the intervals into slices. Fill `work.ends`, and give their count."""
    count, done, x, own = 0, 0.0, start, work.intervals[0]
    for at in range(segments):
        for index in range(int(work.segments[at].first), int(work.segments[at].last)):
            own = work.intervals[index]
            end, y_end, share = own.along, own.y, own.extent * density
            done += share
            parts = max(1, int(done + TO_NEAREST) - count, int(0.8 * share + TO_NEAREST))
            each, count = 1 / parts, count + parts
            while parts > 0:  # The next interval writes over any lanes that are left.
                back = ((parts - 1) - lane_numbers()) * each
                xs, ys = end - back * (end - x), y_end - back * (y_end - y)
                _set_ends(work.ends, count - parts, xs, ys, own)
                parts -= LANES
            x, y = end, y_end
    _set_ends(work.ends, count, vector(x), vector(y), own)
    return count


@inline_kernel
def _set_bases(trial: Trial, ends: Floats, slices: Table, count: int, y_start: float) -> None:
    """Short loops let the processor overlap the roots and the divisions of many slices."""
    x, y = vector(trial.start), vector(y_start)
    for first in range(0, count, LANES):
        s = group(slices, first)
        right, y_right = vector_at(ends[0], first), vector_at(ends[1], first)
        s.strip, s.layer = vector_at(ends[2], first), vector_at(ends[3], first)
        if trial.radius > 0:
            run = 2 * trial.radius / (1 + right * right) * right
            right, y_right = trial.xc + run, trial.yc - trial.radius + right * run
        left, y_left, x, y = previous(x, right), previous(y, y_right), right, y_right
        s.x, s.y, s.width, s.sin = (left + x) / 2, (y_left + y) / 2, x - left, y_left - y
    for first in range(0, count, LANES):
        s = group(slices, first)
        square = s.width * s.width + s.sin * s.sin
        s.length, inverse = math.sqrt(square), 1 / max(square, 1e-100)
        s.sin = s.sin * inverse * s.length
        s.cos = where(square > 0, s.width * inverse * s.length, 1.0)


@separate_kernel
def cut(
    problem: Problem, trial: Trial, points: Floats, work: Workspace, wanted: int, shaken: bool
) -> int:
    """Fill `work.slices` and return their count, or -1 where the surface is in impenetrable soil.

    Each base is the chord of the surface. There are more slices than `wanted` only where the
    breaks need them.
    """
    extent = set_intervals(problem, trial, points, work, (trial.end - trial.start) / wanted)
    if not extent > 0:
        return -1 if extent < 0 else 0
    slices, y = work.slices, surface_level(trial, points, trial.start)
    segments, start = segment_count(trial, points), along(trial, trial.start, y)
    count = _share_out(work, segments, start, y, wanted / extent)
    _set_bases(trial, work.ends, slices, count, y)
    strips, soils = problem.strips, problem.soils
    for index in range(count + -count % LANES if problem.has.wet_soil else 0):
        piece = slices[index]
        set_wet_soil(problem, piece, int(piece.strip), int(piece.layer))
    for first in range(0, count, LANES):
        s = group(slices, first)
        bands, one = s.strip * len(soils) + s.layer, slices[first]
        if count_of(bands == one.strip * len(soils) + one.layer) == LANES:
            strip, layer = int(one.strip), int(one.layer)
            set_weights(problem, s, strips[strip], problem.bands[strip, layer], soils[layer])
        else:
            band = gather(problem.bands, bands)
            set_weights(problem, s, gather(strips, s.strip), band, gather(soils, s.layer))
        s.bar_down = s.bar_down_whole = s.bar_moment = s.curve = 0.0
        s.pile_tangent = s.pile_tangent_whole = s.pile_horizontal = s.pile_horizontal_whole = 0.0
        s.shape = 1.0
    for index in range(count if problem.has.faces else 1):
        at_crack = problem.crack_depth > 0 and index == 0
        if at_crack or strips[int(slices[index].strip)].has_face > 0:
            add_water_on_faces(problem, slices[index], at_crack)
    add_piles(problem, trial, points, slices, count, shaken)
    if len(problem.bars):
        add_bars(problem.bars, trial, points, slices, count)
    if len(problem.line_loads):
        add_line_loads(problem.line_loads, trial, slices, count)
    if len(problem.curves):
        start_curves(problem.curves, soils, slices, count)
    return count
