"""One surface in full: its crack, its slices, its strength when shaken, its balance."""

import math

from solvers.runtime.kernel import Floats, Table, inline_kernel, inner_kernel, separate_kernel
from solvers.runtime.vector_table import gather, group
from solvers.runtime.vectors import (
    LANES,
    Mask,
    count_of,
    where,
)
from solvers.stability.methods.equilibrium import Balance, find_balance, set_forces, set_terms
from solvers.stability.methods.interslice import higher_root
from solvers.stability.methods.side_shapes import set_side_shapes
from solvers.stability.slices.bars import is_punched
from solvers.stability.slices.breaks import crack_position
from solvers.stability.slices.curves import follow_curves, misfit
from solvers.stability.slices.problem import (
    BEARING_FAILURE,
    ESTIMATED,
    IMPENETRABLE,
    NOT_DRIVEN,
    ORDINARY,
    SAFETY,
    SARMA,
    SOLVED,
    SPLITS_FOOTING,
    TO_BEAT,
    UNCONVERGED,
    UNDER_A_HEAD,
    WITHIN_CRACK,
    Problem,
    Trial,
    Workspace,
)
from solvers.stability.slices.slicer import cut
from solvers.stability.slices.surface import TOUCHING, surface_level

MOST_TANGENTS = 14


@inline_kernel
def _is_staged(problem: Problem, s: Table) -> Mask:
    """Dry soil with friction drains as it is shaken, unless the soil says otherwise."""
    stated = gather(problem.soils, s.layer).staged
    is_undrained = (s.u > 0) | ((s.tan_phi == 0) & (s.curve == 0))
    return ((stated > 0) | ((stated < 0) & is_undrained)) & (s.length > 0)


@inline_kernel
def _footing_status(problem: Problem, trial: Trial, points: Floats) -> int:
    """A searched slide carries a footing whole or not at all, and is more than its bearing."""
    for index in range(len(problem.footings)):
        left = problem.footings[index, 0] + 10 * TOUCHING
        right = problem.footings[index, 1] - 10 * TOUCHING
        if left < trial.start < right or left < trial.end < right:
            return SPLITS_FOOTING
        if trial.start <= left and right <= trial.end:
            head = surface_level(trial, points, trial.start) + problem.crack_depth
            if head - surface_level(trial, points, trial.end) < problem.footings[index, 2]:
                return BEARING_FAILURE
    return SOLVED


@inline_kernel
def _balance(
    problem: Problem,
    trial: Trial,
    points: Floats,
    work: Workspace,
    count: int,
    goal: int,
    shaking: tuple[float, float, float],
    ceiling: float,
) -> Balance:
    """The balance, with each curved strength read at its base's own normal stress."""
    slices, method, (kh, kv_fixed, kv_ratio), turn = work.slices, problem.method, shaking, 0
    while True:
        set_terms(slices, count, kv_fixed, kv_ratio)
        b = find_balance(problem, trial, points, work, count, goal, kh, ceiling)
        if len(problem.curves) == 0 or not math.isfinite(b.psi + b.k):
            return b
        set_forces(slices, count, method, b.psi, b.k, b.scale, kv_fixed + kv_ratio * b.k)
        turn += 1
        # A surface that swings between a root and an estimate settles no closer than the second.
        if misfit(problem.curves, problem.soils, slices, count) < (1e-4 if turn < 8 else 2e-3):
            return b
        if turn == MOST_TANGENTS:
            status = max(b.status, int(UNCONVERGED))
            return Balance(status, b.value, b.estimate, b.psi, b.k, b.scale, count, b.start)
        psi, inclination = 0.0 if method == ORDINARY else b.psi, 0.0 if method == SARMA else b.scale
        follow_curves(problem.curves, problem.soils, slices, count, psi, inclination)


@inner_kernel
def _keep_static_strength(
    problem: Problem, trial: Trial, points: Floats, work: Workspace, count: int
) -> int:
    """Turn the strength that each staged base has at rest into a cohesion. Returns the status."""
    changes = 0
    for first in range(0, count, LANES):
        s = group(work.slices, first)
        changes += count_of(((s.tan_phi > 0) | (s.curve > 0)) & _is_staged(problem, s))
    if not changes:
        return SOLVED
    # A bare constant would have numba compile a second copy of the callee.
    static = _balance(problem, trial, points, work, count, int(SAFETY), (0.0, 0.0, 0.0), math.inf)
    psi, scale = static.psi, static.scale
    if static.status == UNCONVERGED:
        # Only an estimate can follow, so the simpler method's will do.
        scale = 0.0
    if not math.isfinite(psi):
        psi = 0.0
    set_forces(work.slices, count, problem.method, psi, 0.0, scale, 0.0)
    for first in range(0, count, LANES):
        s = group(work.slices, first)
        is_staged, kept = _is_staged(problem, s), s.cohesion + s.normal / s.length * s.tan_phi
        s.cohesion = where(is_staged, max(kept, 0.0), s.cohesion)
        s.tan_phi, s.curve = where(is_staged, 0.0, s.tan_phi), where(is_staged, 0.0, s.curve)
    return SOLVED if static.status == NOT_DRIVEN else static.status


@separate_kernel
def solve(
    problem: Problem,
    trial: Trial,
    points: Floats,
    work: Workspace,
    wanted: int,
    goal: int,
    ceiling: float,
) -> Balance:
    """Cut a surface into about `wanted` slices, and solve it for the goal.

    An estimate above `ceiling` is of no interest, and is returned without being made rigorous.
    A value above the one that `work.near` is to beat may be rough.
    """
    slices, nan = work.slices, math.nan
    if problem.crack_depth > 0:
        trial = Trial(
            crack_position(problem, trial, points, work.breaks),
            trial.end,
            trial.xc,
            trial.yc,
            trial.radius,
        )
        if trial.end - trial.start < 1e-4:
            return Balance(WITHIN_CRACK, nan, nan, nan, nan, 0.0, 0, trial.start)
    status = _footing_status(problem, trial, points)
    if status != SOLVED:
        return Balance(status, nan, nan, nan, nan, 0.0, 0, trial.start)
    shaken = goal != SAFETY or problem.kh > 0
    count = cut(problem, trial, points, work, wanted, shaken)
    if count <= 0:
        status = IMPENETRABLE if count < 0 else NOT_DRIVEN
        return Balance(status, nan, nan, nan, nan, 0.0, 0, trial.start)
    is_checked = problem.searched and len(problem.bars) > 0
    if is_checked and is_punched(problem.bars, trial, points, slices, count):
        return Balance(UNDER_A_HEAD, nan, nan, nan, nan, 0.0, 0, trial.start)
    if shaken and problem.staged:
        status = _keep_static_strength(problem, trial, points, work, count)
    for first in range(0, count if shaken and problem.softening < 1 else 0, LANES):
        s = group(slices, first)
        s.cohesion *= problem.softening
        s.tan_phi *= problem.softening
        s.curve *= problem.softening
    if work.near[TO_BEAT] < math.inf and status <= ESTIMATED and len(problem.curves) == 0:
        set_terms(slices, count, problem.kv_fixed, problem.kv_ratio)
        set_side_shapes(problem, trial, points, slices, count)
        root = higher_root(slices, count, problem.method, goal, work.near)
        if root.found:
            value = 1 / root.psi if goal == SAFETY else root.k
            return Balance(status, value, nan, root.psi, root.k, root.scale, count, trial.start)
    shaking = problem.kh, problem.kv_fixed, problem.kv_ratio
    b = _balance(problem, trial, points, work, count, goal, shaking, ceiling)
    if work.for_forces and b.status < UNCONVERGED and b.psi != math.inf:
        kv = problem.kv_fixed + problem.kv_ratio * b.k
        set_forces(slices, count, problem.method, b.psi, b.k, b.scale, kv)
    return Balance(max(b.status, status), b.value, b.estimate, b.psi, b.k, b.scale, count, b.start)
