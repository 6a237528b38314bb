"""How the interslice shear is shared among the sides: by a half-sine, or by Sarma's strength."""

import math

from solvers.runtime.kernel import Floats, Table, inline_kernel, inner_kernel
from solvers.runtime.vector_table import group
from solvers.runtime.vectors import (
    LANES,
    Vector,
    lane_numbers,
    vector,
    where,
)
from solvers.stability.slices.curves import curve_tangent
from solvers.stability.slices.problem import (
    ABSENT,
    MORGENSTERN_PRICE,
    SARMA,
    Problem,
    Trial,
)
from solvers.stability.slices.surface import surface_level
from solvers.stability.slices.weights import cohesion_at, seepage_at


@inline_kernel
def _side_strength(problem: Problem, piece: Table, tan_alpha: float) -> float:
    """Q on a slice's downslope side: Adinolfi et al. (2015), equations 14 to 16.

    They are written in effective stress, with the strength averaged over the side's height.
    """
    strip = int(piece.strip)
    run = piece.x + piece.width / 2 - problem.strips[strip].left
    base = piece.y - piece.sin * piece.length / 2
    top = problem.strips[strip].ground + problem.strips[strip].ground_slope * run
    height, water = top - base, problem.water_unit_weight
    if height <= 0:
        return 0.0
    pond = water * max(problem.strips[strip].pond + problem.strips[strip].pond_slope * run - top, 0)
    overburden = effective = cohesion = friction = 0.0
    for layer in range(int(piece.layer) + 1):
        soil, band, bottom = problem.soils[layer], problem.bands[strip, layer], base
        if layer < piece.layer:
            under = problem.bands[strip, layer + 1]
            bottom = min(max(under.top + under.slope * run, base), top)
        thickness, head = top - bottom, band.head + band.head_slope * run
        middle, free_surface, seeping = (top + bottom) / 2, ABSENT, 0.0
        if len(problem.seepage):
            x = piece.x + piece.width / 2
            free_surface, seeping = seepage_at(problem, strip, layer, x, middle)
        wet = min(max(max(head, free_surface) - bottom, 0.0), thickness)
        weight = (overburden + soil.unit_weight * thickness / 2) * thickness
        weight += soil.wet_weight * wet**2 / 2
        pore = water * (max(head - bottom, 0.0) ** 2 - max(head - top, 0.0) ** 2) / 2
        pore = max(pore * band.head_share, seeping * thickness)
        own = weight + pond * thickness - (soil.ru * weight if soil.ru >= 0 else pore)
        effective += own
        overburden += soil.unit_weight * thickness + soil.wet_weight * wet
        c, tan_phi = cohesion_at(soil, band.datum + band.datum_slope * run, middle), soil.tan_phi
        if soil.last_row > 0 and thickness > 0:
            c, tan_phi = curve_tangent(problem.curves, soil, own / thickness)
        cohesion += max(c * thickness, soil.ratio * own) if soil.ratio > 0 else c * thickness
        friction += tan_phi * thickness
        top = bottom
    tan_phi = friction / height
    cos_phi = 1 / math.sqrt(1 + tan_phi**2)
    # β = 2α − φ
    sin_beta = cos_phi * (2 * tan_alpha - (1 - tan_alpha**2) * tan_phi) / (1 + tan_alpha**2)
    tilt = sin_beta * tan_phi * cos_phi
    thrust = (effective * (1 - tilt) - 2 * cohesion * cos_phi * sin_beta) / (1 + tilt)
    return max(thrust * tan_phi + cohesion, 0.0)


@inner_kernel
def set_side_shapes(
    problem: Problem, trial: Trial, points: Floats, slices: Table, count: int
) -> None:
    """Set each slice's `shape`: f, or Sarma's Q, on its downslope side. Spencer's stays at 1."""
    for first in range(0, count if problem.method == MORGENSTERN_PRICE else 0, LANES):
        s = group(slices, first)
        along = (s.x + s.width / 2 - trial.start) * (1 / (trial.end - trial.start))
        s.shape = where(lane_numbers() < count - 1 - first, _half_sine(along), 0.0)
    for index in range(count + -count % LANES if problem.method == SARMA else 0):
        piece = slices[index]
        piece.shape = 0.0
        if index < count - 1:
            # α is a secant's, or a search would bend a polyline just to reshape Q.
            x, reach = piece.x + piece.width / 2, 0.15 * (trial.end - trial.start)
            if trial.radius > 0:
                reach = min(piece.width, slices[index + 1].width)
            left, right = max(x - reach, trial.start), min(x + reach, trial.end)
            fall = surface_level(trial, points, left) - surface_level(trial, points, right)
            piece.shape = _side_strength(problem, piece, fall / (right - left))


@inline_kernel
def _half_sine(share: Vector) -> Vector:
    """sin(π share) from 0 to 1, by its series about the middle. The error is below 1e-12."""
    square, total = math.pi**2 * (share - 0.5) * (share - 0.5), vector(1.0)
    for power in range(16, 0, -2):
        total = 1 - total * square * (1 / (power * (power - 1)))
    return total
