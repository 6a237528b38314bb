"""The forces that the pile rows add to the slices."""

from solvers.runtime.kernel import Floats, Table, inline_kernel
from solvers.stability.slices.bars import tie_force
from solvers.stability.slices.problem import GAIN, SHEAR, TIE, Problem, Trial
from solvers.stability.slices.surface import TOUCHING, slice_at, slip_depth


@inline_kernel
def _at_depth(forces: Floats, share_of_length: float) -> float:
    place = share_of_length * (len(forces) - 1)
    step = min(int(place), len(forces) - 2)
    return forces[step] + (place - step) * (forces[step + 1] - forces[step])


@inline_kernel
def add_piles(
    problem: Problem, trial: Trial, points: Floats, slices: Table, count: int, shaken: bool
) -> None:
    """An anchor's force acts horizontally at the heads. The piles take its downward part."""
    for index in range(len(problem.rows)):
        row, depth = problem.rows[index], slip_depth(problem.rows, index, trial, points)
        if not 0 < depth < row.length - TOUCHING:
            continue
        piece = slices[slice_at(slices, count, row.x + TOUCHING)]
        forces = problem.row_forces[int(shaken), index]
        share = row.share if shaken else 1.0
        force = _at_depth(forces[SHEAR], depth / row.length)
        needed = _at_depth(forces[TIE], depth / row.length) if row.tie >= 0 else 0.0
        if needed > 0:
            tie = min(tie_force(problem.bars[int(row.tie)], trial, points), needed)
            force += tie / needed * _at_depth(forces[GAIN], depth / row.length)
            factored, whole = share * tie * row.factored, share * tie * (1 - row.factored)
            piece.pile_horizontal += factored
            piece.pile_horizontal_whole += whole
            piece.bar_moment -= factored * (row.head - piece.y)
            piece.thrust_moment -= whole * (row.head - piece.y)
        force *= share
        piece.pile_tangent += force * row.tangent * row.factored
        piece.pile_tangent_whole += force * row.tangent * (1 - row.factored)
        piece.pile_horizontal += force * (1 - row.tangent) * row.factored
        piece.pile_horizontal_whole += force * (1 - row.tangent) * (1 - row.factored)
