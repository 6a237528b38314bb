"""Limit equilibrium of the slices, solved for the factor of safety or directly for ky.

With ψ = 1/FS and the horizontal coefficient k, a slice with nothing on its sides has a surplus of
strength along its base of

    r = ψ (strength + k strength_k + ψ strength_psi) − (drive + k drive_k).

Its neighbours must add a net push ΔE towards the toe, and a net downward shear ΔX, such that

    a ΔE + b ΔX = r,    a = cos α + ψ tan φ sin α,    b = sin α − ψ tan φ cos α.

The methods differ only in what they assume of ΔX, and in which sums they set to zero.
Fellenius (1936) takes no side forces, and balances moments. With ΔX = 0, Bishop (1955) balances
moments, and Janbu (1954) horizontal forces. The other methods are in `interslice.py`.
"""

import math
from typing import NamedTuple

from solvers.runtime.kernel import Floats, Table, inline_kernel, inner_kernel, separate_kernel
from solvers.runtime.vector_table import group
from solvers.runtime.vectors import (
    LANES,
    count_of,
    least_of,
    previous,
    sum_of,
    vector,
)
from solvers.stability.methods.interslice import (
    OTHER_STARTS,
    Root,
    divisor_of,
    first_root,
    is_in_tension,
    next_sides,
    no_sides,
    other_root,
    surplus,
    surplus_rates,
    without_reversed_shear,
)
from solvers.stability.methods.side_shapes import set_side_shapes
from solvers.stability.slices.problem import (
    BISHOP,
    ESTIMATED,
    FALSE_ROOT,
    JANBU,
    NOT_DRIVEN,
    ORDINARY,
    SAFETY,
    SARMA,
    SMALL_M_ALPHA,
    SOLVED,
    UNCONVERGED,
    Problem,
    Trial,
    Workspace,
)

LEAST_M_ALPHA = 0.2  # Whitman and Bailey (1967)
LARGEST_SAFETY = 1e4  # beyond it nothing drives the mass; below its inverse nothing holds it


class Balance(NamedTuple):
    """`value` is the FS or the critical acceleration; `estimate` is the same with no side shear.

    `scale` is λ, the multiplier of the interslice shear, and `start` is the x of any crack.
    """

    status: int
    value: float
    estimate: float
    psi: float
    k: float
    scale: float
    slices: int
    start: float


@inline_kernel
def set_terms(slices: Table, count: int, kv_fixed: float, kv_ratio: float) -> None:
    for first in range(0, count, LANES):
        s = group(slices, first)
        down = s.mass * (1 - kv_fixed) + s.load + s.bar_down_whole
        outward = s.thrust - s.pile_horizontal_whole
        down_k = -kv_ratio * s.mass
        normal = down * s.cos - outward * s.sin - s.u * s.length
        s.strength = s.cohesion * s.length + normal * s.tan_phi
        s.strength += s.pile_tangent + s.pile_horizontal * s.cos - s.bar_down * s.sin
        s.strength_k = (down_k * s.cos - s.mass * s.sin) * s.tan_phi
        s.strength_psi = (s.pile_horizontal * s.sin + s.bar_down * s.cos) * s.tan_phi
        s.drive = down * s.sin + outward * s.cos - s.pile_tangent_whole
        s.drive_k = down_k * s.sin + s.mass * s.cos


class _Sum(NamedTuple):
    """`curvature` is half of the second derivative with ψ. `least` is the lowest m-alpha."""

    total: float
    by_psi: float
    by_k: float
    curvature: float
    least: float


@inline_kernel
def _total_surplus(
    slices: Table, count: int, trial: Trial, method: int, psi: float, k: float
) -> _Sum:
    """The one sum that a method with no side shear sets to zero.

    Janbu's is of horizontal forces; Bishop's and the ordinary method's are of moments.
    """
    total = by_psi = by_k = curvature = vector(0.0)
    least = vector(1.0)
    for first in range(0, count, LANES):
        s = group(slices, first)
        r, (rate, rate_k) = surplus(s, psi, k), surplus_rates(s, psi, k)
        if method == ORDINARY:
            arm = (trial.xc - s.x) * s.sin + (trial.yc - s.y) * s.cos
            curvature += s.strength_psi * arm
        else:
            m_alpha = s.cos + psi * (s.tan_phi * s.sin)
            least, inverse = min(least, m_alpha), 1 / m_alpha
            arm = inverse if method == JANBU else inverse * (trial.yc - s.y)
            rise = s.tan_phi * s.sin * inverse
            rate -= r * rise
            curvature += (s.strength_psi - rate * rise) * arm
        total, by_psi, by_k = total + r * arm, by_psi + rate * arm, by_k + rate_k * arm
        if method != JANBU:
            total = total + s.thrust_moment + k * s.mass_moment + psi * s.bar_moment
            by_psi, by_k = by_psi + s.bar_moment, by_k + s.mass_moment
    return _Sum(sum_of(total), sum_of(by_psi), sum_of(by_k), sum_of(curvature), least_of(least))


@inner_kernel
def _balance_simply(
    slices: Table, count: int, trial: Trial, method: int, goal: int, kh: float, failing: float
) -> tuple[int, float, float, float]:
    """The status, ψ, k and about the lowest m-alpha, by the ordinary method, Bishop's or Janbu's.

    ky is for ψ = `failing`. Where an m-alpha is not above 0, a slice near the toe has locked.
    """
    if goal != SAFETY:
        total, _, by_k, _, least = _total_surplus(slices, count, trial, method, failing, 0.0)
        status = UNCONVERGED if least <= 0 else SOLVED if by_k < 0 else NOT_DRIVEN
        return status, failing, -total / by_k if status == SOLVED else math.nan, least
    low, high, psi = 0.0, math.inf, 0.5
    for _ in range(60):
        total, by_psi, _, curvature, least = _total_surplus(slices, count, trial, method, psi, kh)
        if least <= 0:
            high, psi = psi, (low + psi) / 2
            continue
        if total >= 0 and psi <= 1 / LARGEST_SAFETY:
            return NOT_DRIVEN, math.nan, kh, least
        if total <= 0 and psi >= LARGEST_SAFETY:
            return SOLVED, math.inf, kh, least
        low, high = (psi, high) if total < 0 else (low, psi)
        # Halley's step is exact for one slice. Its error is about the cube of the step.
        step = -total / by_psi
        bend = step * curvature / by_psi
        following = psi + step / max(1 + bend, 0.2)
        if by_psi > 0 and abs(step) < 0.01 * min(psi, least) and abs(bend) < 0.005:
            return SOLVED, following, kh, least
        if not (by_psi > 0 and low < following < high):
            following = 0.0 if low == 0 else min((low + high) / 2, 4 * psi)
        psi = min(max(following, 1 / LARGEST_SAFETY), LARGEST_SAFETY)
    return UNCONVERGED, math.nan, kh, 0.0


@inner_kernel
def janbu_correction(slices: Table, count: int) -> float:
    """f0 = 1 + b (d/L − 1.4 (d/L)²), for a surface that lies d below its chord of length L."""
    first, last = slices[0], slices[count - 1]
    x, y = first.x - first.width / 2, first.y + first.sin * first.length / 2
    run, rise = last.x + last.width / 2 - x, last.y - last.sin * last.length / 2 - y
    ratio, cohesive, frictional = 0.0, False, False
    for index in range(count):
        s = slices[index]
        across = (s.x + s.width / 2 - x) * rise - (s.y - s.sin * s.length / 2 - y) * run
        ratio = max(ratio, across / (run**2 + rise**2))
        cohesive, frictional = cohesive or s.cohesion > 0, frictional or s.tan_phi > 0
    b = 0.31 if not cohesive else 0.5 if frictional else 0.69
    return 1 + b * (ratio - 1.4 * ratio**2)


@inline_kernel
def _is_determinate(slices: Table, count: int, trial: Trial) -> bool:
    """Whether statics alone gives the answer: on a frictionless arc, or a plane of one friction."""
    for index in range(count):
        s = slices[index]
        if trial.radius > 0:
            if s.tan_phi > 0:
                return False
        elif abs(s.tan_phi - slices[0].tan_phi) > 1e-6 or abs(s.sin - slices[0].sin) > 1e-6:
            return False
    return True


@inline_kernel
def _has_small_m_alpha(slices: Table, count: int, psi: float, inclination: float) -> bool:
    """Whether friction or the side forces all but lock a slice. `inclination` is X/E at shape 1.

    A base that is merely steep does not count: its small m-alpha is only its small width.
    """
    small = 0
    for first in range(0, count, LANES):
        s = group(slices, first)
        tangent = inclination * s.shape
        m_alpha, least = divisor_of(s, psi, tangent), min(0.9 * s.cos, LEAST_M_ALPHA)
        is_small = m_alpha * abs(m_alpha) < least * least * (1 + tangent * tangent)
        small += count_of(is_small & (s.length > 0))
    return small > 0


@inline_kernel
def _is_false(
    slices: Table, count: int, trial: Trial, method: int, goal: int, root: Root, estimate: float
) -> bool:
    """Whether a root is an artefact.

    Side forces that pull, that shear backwards or that all but lock a slice can balance at almost
    any value, and a search would seek those roots out. On an arc they do no harm while the value
    stays near Bishop's; a polyline has no such yardstick.
    """
    if goal == SAFETY:
        lower, higher = 1 / root.psi < 0.995 * estimate, 1 / root.psi > 1.05 * estimate
    else:
        lower, higher = root.k < estimate - 0.003, root.k > estimate + 0.04
    lower = lower or math.isnan(estimate) or trial.radius == 0
    if not root.is_real:
        return lower or higher
    return lower and method != SARMA and _has_small_m_alpha(slices, count, root.psi, root.scale)


@inline_kernel
def _is_steep(slices: Table, count: int) -> bool:
    """Whether the mass is a wedge that slides at 45° or more, from its head to its toe."""
    head, toe = slices[0], slices[count - 1]
    return bool(head.y - toe.y > toe.x - head.x)


@inline_kernel
def _balance_completely(
    problem: Problem, trial: Trial, slices: Table, count: int, goal: int, simple: Root
) -> tuple[int, Root]:
    """The status and the root by a complete method, given Bishop's or Janbu's `simple` one.

    A searched surface with no sound root takes an estimate. On an arc, that is Bishop's value. A
    polyline that needs reversed shear has that shear cut off, and one that hangs in tension or is
    steep takes Janbu's value. Other polylines lack a root because they cannot slide.
    """
    method, guess, is_arc = problem.method, (simple.psi, simple.k), trial.radius > 0
    may_estimate = problem.searched and simple.found
    root = first_root(slices, count, method, goal, guess)
    if may_estimate and not is_arc and not root.is_real:
        limited = without_reversed_shear(slices, count, method, goal, guess)
        if limited.found:
            return ESTIMATED, limited
        if is_in_tension(slices, count, simple.psi, simple.k):
            return ESTIMATED, simple
    if not (is_arc and root.found):
        starts = 2 if may_estimate and is_arc else len(OTHER_STARTS)
        root = other_root(slices, count, method, goal, guess, root, starts)
    estimate = math.nan if not simple.found else 1 / simple.psi if goal == SAFETY else simple.k
    if root.found and not _is_false(slices, count, trial, method, goal, root, estimate):
        return SOLVED, root
    if may_estimate and (is_arc or _is_steep(slices, count)):
        return ESTIMATED, simple
    return FALSE_ROOT if root.found else UNCONVERGED, root


@separate_kernel
def find_balance(
    problem: Problem,
    trial: Trial,
    points: Floats,
    work: Workspace,
    count: int,
    goal: int,
    kh: float,
    ceiling: float,
) -> Balance:
    slices, method = work.slices, problem.method
    simple = method if method <= JANBU else BISHOP if trial.radius > 0 else JANBU
    correction = janbu_correction(slices, count) if problem.corrected else 1.0
    status, psi, k, least = _balance_simply(slices, count, trial, simple, goal, kh, correction)
    estimate = correction / psi if goal == SAFETY else k
    scale = 0.0
    if method != simple and status != NOT_DRIVEN and psi != math.inf and not estimate > ceiling:
        determinate = status == SOLVED and _is_determinate(slices, count, trial)
        if work.for_forces or not determinate:
            set_side_shapes(problem, trial, points, slices, count)
            start = (
                Root(True, psi, k, 0.0, False)
                if status == SOLVED
                else Root(False, 1.0, kh, 0.0, False)
            )
            outcome, root = _balance_completely(problem, trial, slices, count, goal, start)
            if determinate:
                scale = root.scale if root.found else 0.0
            else:
                status, least = outcome, 0.0
                psi, k, scale = (root.psi, root.k, root.scale) if root.found else (psi, k, 0.0)
    checked = status <= ESTIMATED and least < 1.1 * LEAST_M_ALPHA and psi != math.inf
    if checked and _has_small_m_alpha(slices, count, psi, 0.0):
        status = SMALL_M_ALPHA
    value = correction / psi if goal == SAFETY else k
    return Balance(status, value, estimate, psi, k, scale, count, trial.start)


@inner_kernel
def set_forces(
    slices: Table, count: int, method: int, psi: float, k: float, scale: float, kv: float
) -> None:
    """Set the effective normal force on each base, and E and X on each downslope side."""
    sides, e, x = no_sides(), vector(0.0), vector(0.0)
    for first in range(0, count, LANES):
        s = group(slices, first)
        if method != ORDINARY:
            sides = next_sides(sides, s, method, psi, k, scale)
        s.side_thrust, s.side_shear = sides.e, scale * sides.unit_x
        push = previous(e, s.side_thrust) - s.side_thrust
        shear = previous(x, s.side_shear) - s.side_shear
        down = s.mass * (1 - kv) + s.load + shear + psi * s.bar_down + s.bar_down_whole
        piles = psi * s.pile_horizontal + s.pile_horizontal_whole
        outward = s.thrust + k * s.mass - piles + push
        s.normal = down * s.cos - outward * s.sin - s.u * s.length
        e, x = s.side_thrust, s.side_shear
