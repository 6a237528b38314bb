"""The methods that balance both forces and moments, by scaling an assumed interslice shear X.

Spencer (1967) takes X = λ E, and Morgenstern and Price (1965) X = λ f E, here with a half-sine f.
Sarma (1973) takes X = λ Q, where Q is the shear strength of the side. The symbols are those of
`equilibrium.py`.
"""

import math
from typing import NamedTuple

from solvers.runtime.kernel import Floats, Table, inline_kernel, inner_kernel
from solvers.runtime.vector_table import group
from solvers.runtime.vectors import (
    LANES,
    least_of,
    sum_of,
    vector,
)
from solvers.stability.slices.curves import curve_tangent
from solvers.stability.slices.problem import (
    ABSENT,
    PSI,
    SAFETY,
    SARMA,
    SCALE,
    SPENCER,
    TO_BEAT,
    K,
    Problem,
    Trial,
)
from solvers.stability.slices.surface import surface_level
from solvers.stability.slices.weights import cohesion_at, seepage_at

# The thrust left at the toe and the moment left over, each with its rate of change with the
# unknown (ψ or k) and with λ; and the integral of E over x. The thrust is NaN where a slice locks.
Residuals = tuple[float, float, float, float, float, float, float]

LOCKED = 1e-9  # a slice whose divisor is no more than this cannot slide
LARGEST_SCALE = 3.5
LEAST_SCALE = -0.05  # a lower λ reverses the shear
OTHER_STARTS = (0.1, 0.5, 1.0, 2.0, -0.3)  # for λ


class Root(NamedTuple):
    found: bool
    psi: float
    k: float
    scale: float
    in_tension: bool


@inline_kernel
def is_real(root: Root) -> bool:
    """Whether the slices press on each other, and shear the way that the mass moves."""
    return not root.in_tension and root.scale >= LEAST_SCALE


@inline_kernel
def surplus(piece: Table, psi: float, k: float) -> float:
    """r: the strength that a slice has to spare along its base, with nothing on its sides."""
    strength = piece.strength + k * piece.strength_k + psi * piece.strength_psi
    return psi * strength - piece.drive - k * piece.drive_k


@inline_kernel
def surplus_rates(piece: Table, psi: float, k: float) -> tuple[float, float]:
    """∂r/∂ψ and ∂r/∂k."""
    by_psi = piece.strength + k * piece.strength_k + 2 * psi * piece.strength_psi
    return by_psi, psi * piece.strength_k - piece.drive_k


@inline_kernel
def _side_strength(problem: Problem, piece: Table, alpha: float) -> float:
    """Q on a slice's downslope side: Adinolfi et al. (2015), equations 14 to 16.

    They are written in effective stress, with the strength averaged over the side's height.
    """
    strip = int(piece.strip)
    run = piece.x + piece.width / 2 - problem.strips[strip].left
    base = piece.y - piece.sin * piece.length / 2
    top = problem.bands[strip, 0].top + problem.bands[strip, 0].slope * run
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
    sin_beta = math.sin(2 * alpha - math.atan(tan_phi))
    tilt = sin_beta * tan_phi * cos_phi
    thrust = (effective * (1 - tilt) - 2 * cohesion * cos_phi * sin_beta) / (1 + tilt)
    return max(thrust * tan_phi + cohesion, 0.0)


@inner_kernel
def set_side_shapes(
    problem: Problem, trial: Trial, points: Floats, slices: Table, count: int
) -> None:
    """Set each slice's `shape`: f, or Sarma's Q, on its downslope side. Spencer's stays at 1."""
    for index in range(0 if problem.method == SPENCER else count + -count % LANES):
        s = slices[index]
        if index >= count - 1:
            s.shape = 0.0
        elif problem.method == SARMA:
            # α is a secant's, or a search would bend a polyline just to reshape Q.
            x, reach = s.x + s.width / 2, 0.15 * (trial.end - trial.start)
            if trial.radius > 0:
                reach = min(s.width, slices[index + 1].width)
            left, right = max(x - reach, trial.start), min(x + reach, trial.end)
            fall = surface_level(trial, points, left) - surface_level(trial, points, right)
            s.shape = _side_strength(problem, s, math.atan2(fall, right - left))
        else:
            along = (s.x + s.width / 2 - trial.start) / (trial.end - trial.start)
            s.shape = math.sin(math.pi * along)


@inline_kernel
def divisor_of(piece: Table, psi: float, inclination: float) -> float:
    """a + b X/E, which is m-alpha where the side forces are level."""
    return (
        piece.cos
        + inclination * piece.sin
        + psi * piece.tan_phi * (piece.sin - inclination * piece.cos)
    )


@inline_kernel
def _toe(slices: Table, count: int) -> float:
    return slices[count - 1].x + slices[count - 1].width / 2


@inline_kernel
def _parallel_residuals(
    slices: Table, count: int, goal: int, psi: float, k: float, scale: float
) -> Residuals:
    """Where all the side forces are parallel, each slice's ΔE does not depend on the others."""
    x, y, least = slices[0].x, slices[0].y, vector(1.0)
    push = push_z = push_scale = moment = moment_z = moment_scale = spread = vector(0.0)
    for first in range(0, count, LANES):
        s = group(slices, first)
        divisor, (by_psi, by_k) = divisor_of(s, psi, scale), surplus_rates(s, psi, k)
        least, inverse, run = min(least, divisor), 1 / divisor, s.x - x
        own, arm = surplus(s, psi, k) * inverse, s.y - y + scale * run
        own_scale = own * (psi * s.tan_phi * s.cos - s.sin) * inverse
        if goal == SAFETY:
            own_z = (by_psi - own * s.tan_phi * (s.sin - scale * s.cos)) * inverse
            moment_z += own_z * arm - s.bar_moment
        else:
            own_z = by_k * inverse
            moment_z += own_z * arm - s.mass_moment
        push, push_z, push_scale = push + own, push_z + own_z, push_scale + own_scale
        moment += own * arm - s.thrust_moment - k * s.mass_moment - psi * s.bar_moment
        moment_scale, spread = moment_scale + own_scale * arm, spread + own * run
    e = -sum_of(push) if least_of(least) > LOCKED else math.nan
    by_scale, squeeze = (
        sum_of(moment_scale + spread),
        sum_of(spread) + e * (_toe(slices, count) - x),
    )
    return (
        e,
        -sum_of(push_z),
        -sum_of(push_scale),
        sum_of(moment),
        sum_of(moment_z),
        by_scale,
        squeeze,
    )


@inline_kernel
def _residuals(
    slices: Table, count: int, method: int, goal: int, psi: float, k: float, scale: float
) -> Residuals:
    if method == SPENCER:
        return _parallel_residuals(slices, count, goal, psi, k, scale)
    return _carried_residuals(slices, count, method, goal, psi, k, scale)


@inner_kernel
def _carried_residuals(
    slices: Table, count: int, method: int, goal: int, psi: float, k: float, scale: float
) -> Residuals:
    """Pass from the head of the mass to its toe, carrying E and X and their two rates."""
    d_psi = 1.0 if goal == SAFETY else 0.0
    d_k = 1.0 - d_psi
    e = e_z = e_scale = x = x_z = x_scale = moment = moment_z = moment_scale = squeeze = 0.0
    for index in range(count):
        s = slices[index]
        r, (by_psi, by_k) = surplus(s, psi, k), surplus_rates(s, psi, k)
        r_z = d_psi * by_psi + d_k * by_k
        a, b = s.cos + psi * s.tan_phi * s.sin, s.sin - psi * s.tan_phi * s.cos
        # On the downslope side X = λ (f E + q).
        f, q = (0.0, s.shape) if method == SARMA else (s.shape, 0.0)
        divisor = a + scale * f * b
        if divisor <= LOCKED:
            return math.nan, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0
        inverse = 1 / divisor
        next_e = (a * e + b * (x - scale * q) - r) * inverse
        unit_x = f * next_e + q
        push, shear = e - next_e, x - scale * unit_x
        turning = d_psi * s.tan_phi * (s.sin * push - s.cos * shear)
        next_e_z = (a * e_z + b * x_z + turning - r_z) * inverse
        next_e_scale = (a * e_scale + b * (x_scale - unit_x)) * inverse
        next_x_z, next_x_scale = scale * f * next_e_z, unit_x + scale * f * next_e_scale
        run, rise = s.x - slices[0].x, s.y - slices[0].y
        moment += push * rise + shear * run - s.thrust_moment - k * s.mass_moment
        moment_z += (e_z - next_e_z) * rise + (x_z - next_x_z) * run - d_k * s.mass_moment
        moment -= psi * s.bar_moment
        moment_z -= d_psi * s.bar_moment
        moment_scale += (e_scale - next_e_scale) * rise + (x_scale - next_x_scale) * run
        squeeze += (e + next_e) / 2 * s.width
        e, e_z, e_scale = next_e, next_e_z, next_e_scale
        x, x_z, x_scale = scale * unit_x, next_x_z, next_x_scale
    return e, e_z, e_scale, moment, moment_z, moment_scale, squeeze


@inner_kernel
def is_in_tension(slices: Table, count: int, psi: float, k: float) -> bool:
    """Whether, with no shear between them, the slices pull on each other more than they press."""
    toe, total = _toe(slices, count), vector(0.0)
    for first in range(0, count, LANES):
        s = group(slices, first)
        total += surplus(s, psi, k) / divisor_of(s, psi, 0.0) * (toe - s.x)
    return sum_of(total) > 0


@inner_kernel
def _newton(
    slices: Table, count: int, method: int, goal: int, psi: float, k: float, scale: float
) -> Root:
    step_z, step_scale = 0.0, scale
    for _ in range(16):
        residuals = _residuals(slices, count, method, goal, psi, k, scale)
        e, e_z, e_scale, m, m_z, m_scale, squeeze = residuals
        if math.isnan(e):  # Go back half way.
            step_z, step_scale = step_z / 2, step_scale / 2
            direction, converged = -1.0, False
        else:
            determinant = e_z * m_scale - e_scale * m_z
            step_z = (e_scale * m - e * m_scale) / determinant
            step_scale = (e * m_z - e_z * m) / determinant
            reach = 0.5 * psi if goal == SAFETY else 0.5
            # The error after a step is about the square of the step.
            converged = abs(step_z) < 4e-4 * reach and abs(step_scale) < 1e-3
            excess = max(1.0, abs(step_z) / reach, abs(step_scale) / (0.3 * (1 + scale**2)))
            direction, step_z, step_scale = 1.0, step_z / excess, step_scale / excess
        scale += direction * step_scale
        psi, k = (psi + direction * step_z, k) if goal == SAFETY else (psi, k + direction * step_z)
        if not (abs(scale) < LARGEST_SCALE and math.isfinite(psi + k)):
            break
        if converged:
            return Root(True, psi, k, scale, squeeze < 0)
    return Root(False, psi, k, scale, False)


@inner_kernel
def higher_root(slices: Table, count: int, method: int, goal: int, near: Floats) -> Root:
    """A rough root from that of a like surface. It is found only if it is plainly no better.

    Most trials of a descent are no better, and one or two of Newton's steps show that.
    """
    psi, k, scale = near[PSI], near[K], near[SCALE]
    for _ in range(3):
        residuals = _residuals(slices, count, method, goal, psi, k, scale)
        e, e_z, e_scale, m, m_z, m_scale, squeeze = residuals
        determinant = e_z * m_scale - e_scale * m_z
        step_z = (e_scale * m - e * m_scale) / determinant
        step_scale = (e * m_z - e_z * m) / determinant
        size = abs(step_z) / (psi if goal == SAFETY else 1.0) + abs(step_scale) / 2
        scale += step_scale
        if not (size < 0.3 and squeeze > 0 and scale > LEAST_SCALE):
            break
        psi, k = (psi + step_z, k) if goal == SAFETY else (psi, k + step_z)
        excess = 1 - psi * near[TO_BEAT] if goal == SAFETY else k - near[TO_BEAT]
        if excess > 4 * size**2:  # The error after a step is about the square of the step.
            return Root(True, psi, k, scale, False)
        if excess < -(size**2):
            break
    return Root(False, psi, k, scale, False)


@inner_kernel
def without_reversed_shear(
    slices: Table, count: int, method: int, goal: int, guess: tuple[float, float]
) -> Root:
    """Balance the forces alone at the least λ. It is found only if moments need a lower λ."""
    psi, k = guess
    for _ in range(8):
        e, e_z, _, m, m_z, _, squeeze = _residuals(slices, count, method, goal, psi, k, LEAST_SCALE)
        step = -e / e_z
        psi, k = (psi + step, k) if goal == SAFETY else (psi, k + step)
        if abs(step) < 2e-3:
            return Root(m + m_z * step > 0, psi, k, LEAST_SCALE, squeeze < 0)
    return Root(False, psi, k, LEAST_SCALE, False)


@inner_kernel
def first_root(
    slices: Table, count: int, method: int, goal: int, guess: tuple[float, float]
) -> Root:
    """Seek a balance from a guess at ψ and k, and from the likeliest λ."""
    first, last = slices[0], slices[count - 1]
    chord = (first.y - last.y) / max(last.x - first.x, 1e-9)
    start = 0.3 if method == SARMA else min(max(0.7 * chord + 0.8 * guess[1], -1.0), 1.2)
    return _newton(slices, count, method, goal, guess[0], guess[1], start)


@inner_kernel
def other_root(
    slices: Table,
    count: int,
    method: int,
    goal: int,
    guess: tuple[float, float],
    root: Root,
    starts: int,
) -> Root:
    """Try some other starts for λ. A real root takes the place of one that is not."""
    for other in range(starts):
        if root.found and is_real(root):
            break
        again = _newton(slices, count, method, goal, guess[0], guess[1], OTHER_STARTS[other])
        if again.found and (is_real(again) or not root.found):
            root = again
    return root
