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
    Vector,
    last_of,
    least_of,
    previous,
    running_sum,
    sum_of,
    vector,
    where,
)
from solvers.stability.slices.problem import (
    PSI,
    SAFETY,
    SARMA,
    SCALE,
    SPENCER,
    TO_BEAT,
    K,
)

# The thrust left at the toe and the moment left over, each with its rate of change with the
# unknown (ψ or k) and with λ; and the integral of E over x. The thrust is NaN where a slice locks.
Residuals = tuple[float, float, float, float, float, float, float]

LOCKED = 1e-9  # a slice whose divisor is no more than this cannot slide
LARGEST_SCALE = 3.5
LEAST_SCALE = -0.05  # a lower λ reverses the shear
OTHER_STARTS = (0.1, 0.5, 1.0, 2.0, -0.3)  # for λ


class Root(NamedTuple):
    """It `is_real` if the slices press on each other, and shear the way that the mass moves."""

    found: bool
    psi: float
    k: float
    scale: float
    is_real: bool


@inner_kernel
def _least_scale(slices: Table, count: int, method: int) -> float:
    """LEAST_SCALE, made smaller where the water carries more than half of the vertical load.

    E includes the water's thrust. Under a pond, a small share of that can outweigh all the soil.
    """
    total = water = vector(0.0)
    for first in range(0, count, LANES):
        s = group(slices, first)
        total, water = total + s.mass + s.load, water + s.u * s.width
    share = 1.0 if method == SARMA else 1 - sum_of(water) / sum_of(total)
    return LEAST_SCALE * max(min(1.0, 2 * share), 0.0)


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


class Sides(NamedTuple):
    """On the downslope sides of four slices: f and q of X = λ (f E + q), then E, and X/λ.

    The rest are terms of E's equation: its divisor, and the factor on the E before it.
    """

    f: Vector
    q: Vector
    e: Vector
    unit_x: Vector
    divisor: Vector
    factor: Vector


@inline_kernel
def no_sides() -> Sides:
    zero = vector(0.0)
    return Sides(zero, zero, zero, zero, zero, zero)


@inline_kernel
def next_sides(before: Sides, s: Table, method: int, psi: float, k: float, scale: float) -> Sides:
    f, q = where(method == SARMA, 0.0, s.shape), where(method == SARMA, s.shape, 0.0)
    a, b = s.cos + psi * s.tan_phi * s.sin, scale * (s.sin - psi * s.tan_phi * s.cos)
    divisor = a + b * f
    factor = (a + b * previous(before.f, f)) * (1 / divisor)
    own = (b * (previous(before.q, q) - q) - surplus(s, psi, k)) * (1 / divisor)
    e = running_sum(before.e, own, factor)
    return Sides(f, q, e, f * e + q, divisor, factor)


@inner_kernel
def _carried_residuals(
    slices: Table, count: int, method: int, goal: int, psi: float, k: float, scale: float
) -> Residuals:
    """Pass from the head of the mass to its toe, carrying E and X and their two rates."""
    sides, least = no_sides(), vector(1.0)
    e_z = e_scale = x_z = x_scale = moment = moment_z = moment_scale = squeeze = vector(0.0)
    for first in range(0, count, LANES):
        s, before = group(slices, first), sides
        sides, (by_psi, by_k) = (
            next_sides(before, s, method, psi, k, scale),
            surplus_rates(s, psi, k),
        )
        push = previous(before.e, sides.e) - sides.e
        unit_shear = previous(before.unit_x, sides.unit_x) - sides.unit_x
        if goal == SAFETY:
            own_z = s.tan_phi * (s.sin * push - s.cos * scale * unit_shear) - by_psi
            moment_z -= s.bar_moment
        else:
            own_z = -by_k
            moment_z -= s.mass_moment
        own_scale, inverse = (s.sin - psi * s.tan_phi * s.cos) * unit_shear, 1 / sides.divisor
        next_e_z = running_sum(e_z, own_z * inverse, sides.factor)
        next_e_scale = running_sum(e_scale, own_scale * inverse, sides.factor)
        next_x_z = scale * sides.f * next_e_z
        next_x_scale = sides.unit_x + scale * sides.f * next_e_scale
        run, rise = s.x - slices[0].x, s.y - slices[0].y
        moment += push * rise + scale * unit_shear * run
        moment -= s.thrust_moment + k * s.mass_moment + psi * s.bar_moment
        moment_z += (previous(e_z, next_e_z) - next_e_z) * rise
        moment_z += (previous(x_z, next_x_z) - next_x_z) * run
        moment_scale += (previous(e_scale, next_e_scale) - next_e_scale) * rise
        moment_scale += (previous(x_scale, next_x_scale) - next_x_scale) * run
        least, squeeze = min(least, sides.divisor), squeeze + (sides.e + push * 0.5) * s.width
        e_z, e_scale, x_z, x_scale = next_e_z, next_e_scale, next_x_z, next_x_scale
    e = last_of(sides.e) if least_of(least) > LOCKED else math.nan
    m, m_z, m_scale = sum_of(moment), sum_of(moment_z), sum_of(moment_scale)
    return e, last_of(e_z), last_of(e_scale), m, m_z, m_scale, sum_of(squeeze)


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
            is_forward = scale >= 0 or scale >= _least_scale(slices, count, method)
            return Root(True, psi, k, scale, is_forward and squeeze >= 0)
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
    (psi, k), scale = guess, _least_scale(slices, count, method)
    for _ in range(8):
        e, e_z, _, m, m_z, _, _ = _residuals(slices, count, method, goal, psi, k, scale)
        step = -e / e_z
        psi, k = (psi + step, k) if goal == SAFETY else (psi, k + step)
        if abs(step) < 2e-3:
            return Root(m + m_z * step > 0, psi, k, scale, False)
    return Root(False, psi, k, scale, False)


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
        if root.is_real:
            break
        again = _newton(slices, count, method, goal, guess[0], guess[1], OTHER_STARTS[other])
        if again.is_real or (again.found and not root.found):
            root = again
    return root
