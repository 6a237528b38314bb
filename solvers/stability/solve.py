"""One surface in full: its crack, its slices, its strength when shaken, its balance."""

import math

from solvers.kernel import kernel
from solvers.stability.equilibrium import Balance, find_balance, set_forces, set_terms
from solvers.stability.problem import (
    IMPENETRABLE,
    NOT_DRIVEN,
    SAFETY,
    SOLVED,
    UNCONVERGED,
    WITHIN_CRACK,
    Problem,
    Trial,
    Workspace,
)
from solvers.stability.slicer import crack_position, cut


@kernel
def _keep_static_strength(problem: Problem, trial: Trial, work: Workspace, count: int) -> int:
    """Turn the strength that each base has at rest into a cohesion. Returns the static status."""
    set_terms(work.slices, count, 0.0, 0.0)
    # A bare constant would have numba compile a second copy of the callee.
    static = find_balance(problem, trial, work, count, int(SAFETY), 0.0, math.inf)
    psi, scale = static.psi, static.scale
    if static.status == UNCONVERGED:
        # Only an estimate can follow, so the simpler method's will do.
        scale = 0.0
    if not math.isfinite(psi):
        psi = 0.0
    set_forces(work.slices, count, problem.method, psi, 0.0, scale, 0.0)
    for index in range(count):
        s = work.slices[index]
        s.cohesion, s.tan_phi = max(s.cohesion + s.normal / s.length * s.tan_phi, 0.0), 0.0
    return SOLVED if static.status == NOT_DRIVEN else static.status


@kernel
def solve(
    problem: Problem, trial: Trial, work: Workspace, wanted: int, goal: int, ceiling: float
) -> Balance:
    """Cut a surface into about `wanted` slices, and solve it for the goal.

    An estimate above `ceiling` is of no interest, and is returned without being made rigorous.
    """
    slices, nan = work.slices, math.nan
    if problem.crack_depth > 0:
        trial = Trial(
            crack_position(problem, trial, work), trial.end, trial.xc, trial.yc, trial.radius
        )
        if trial.end - trial.start < 1e-4:
            return Balance(WITHIN_CRACK, nan, nan, nan, nan, 0.0, 0, trial.start)
    count = cut(problem, trial, work, wanted)
    if count <= 0:
        status = IMPENETRABLE if count < 0 else NOT_DRIVEN
        return Balance(status, nan, nan, nan, nan, 0.0, 0, trial.start)
    shaken, doubt = goal != SAFETY or problem.kh > 0, SOLVED
    if shaken and problem.staged:
        doubt = _keep_static_strength(problem, trial, work, count)
    for index in range(count if shaken and problem.softening < 1 else 0):
        slices[index].cohesion *= problem.softening
        slices[index].tan_phi *= problem.softening
    set_terms(slices, count, problem.kv_fixed, problem.kv_ratio)
    b = find_balance(problem, trial, work, count, goal, problem.kh, ceiling)
    if work.for_forces and b.status < UNCONVERGED and b.psi != math.inf:
        kv = problem.kv_fixed + problem.kv_ratio * b.k
        set_forces(slices, count, problem.method, b.psi, b.k, b.scale, kv)
    return Balance(max(b.status, doubt), b.value, b.estimate, b.psi, b.k, b.scale, count, b.start)
