"""The largest shear that a rigid-plastic pile can carry across a slip surface.

Take the part of the pile on one side of the surface. To pass a shear T with the least moment at
the surface, it uses the limit pressure next to the surface, and balances the moment of that either
by reversed pressure at its far end (it stays rigid) or by a plastic hinge. T is the largest shear
at which the least moments of the two parts sum to zero. In two uniform clays this is exactly the
least of Viggiani's (1981) six modes, and it holds as it stands for any profile.

A rigid part's shear reverses, and is largest where its pressure does. Where that would pass the
pile's shear limit, a length with no pressure, and so with the limit as its shear, lies between the
forward and the reversed pressure.
"""

import math
from typing import NamedTuple

import numpy as np

from solvers.runtime.kernel import Floats, inline_kernel, kernel

MODES = ("A", "C", "B", "B1", "B2", "BY", "V")
_SHEARED = MODES.index("V")
_RIGID, _HINGED, _AT_SHEAR_LIMIT = range(3)
_DEPTH, _PRESSURE, _GRADIENT, _FORCE, _MOMENT = range(5)


class Pile(NamedTuple):
    """The tables of limit pressure for soil above and below the slip surface, and the strengths.

    `yield_moment` is in kN·m and `shear_limit` in kN. Both hold at every depth.
    """

    above: Floats
    below: Floats
    yield_moment: float
    shear_limit: float

    def shears(self, slips: Floats, ties: Floats | None = None) -> Floats:
        shears = np.empty_like(slips)
        _shear_against_depth(*self, slips, np.zeros_like(slips) if ties is None else ties, shears)
        return shears


def pressure_table(strata: Floats) -> Floats:
    """Add running integrals to rows of (top, bottom, pressure at top, pressure at bottom).

    The table has one more row than there are strata: the last stands for the tip.
    """
    top, bottom, upper, lower = strata.T
    thickness = bottom - top
    forces = (upper + lower) / 2 * thickness
    moments = forces * top + (upper + 2 * lower) * thickness**2 / 6
    table = np.zeros((len(strata) + 1, 5))
    table[1:, _DEPTH] = bottom
    table[:-1, _PRESSURE] = upper
    table[:-1, _GRADIENT] = (lower - upper) / thickness
    table[1:, _FORCE] = np.cumsum(forces)
    table[1:, _MOMENT] = np.cumsum(moments)
    return table


def _rows_at(table: Floats, depths: Floats) -> Floats:
    return table[np.searchsorted(table[1:-1, _DEPTH], depths, side="right")]


def force_down_to(table: Floats, depths: Floats) -> Floats:
    rows = _rows_at(table, depths)
    z = depths - rows[:, _DEPTH]
    return rows[:, _FORCE] + (rows[:, _PRESSURE] + rows[:, _GRADIENT] * z / 2) * z


def pressure_between(table: Floats, edges: Floats) -> Floats:
    """The limit pressure at the top and the bottom of each cell. No cell may span two strata."""
    ends = np.column_stack([edges[:-1], edges[1:]])
    rows = _rows_at(table, ends.mean(axis=1))
    return rows[:, [_PRESSURE]] + rows[:, [_GRADIENT]] * (ends - rows[:, [_DEPTH]])


@inline_kernel
def _row_holding(table: Floats, column: int, value: float) -> int:
    row, last = 0, len(table) - 2
    while row < last:
        middle = (row + last + 1) // 2
        if table[middle, column] <= value:
            row = middle
        else:
            last = middle - 1
    return row


@inline_kernel
def _down_to(table: Floats, row: int, depth: float) -> tuple[float, float]:
    top, pressure, gradient = table[row, _DEPTH], table[row, _PRESSURE], table[row, _GRADIENT]
    z = depth - top
    force = (pressure + gradient * z / 2) * z
    moment = force * top + (pressure / 2 + gradient * z * (1 / 3)) * z * z
    return table[row, _FORCE] + force, table[row, _MOMENT] + moment


@kernel
def down_to(table: Floats, depth: float) -> tuple[float, float]:
    """The force of the limit pressure down to a depth, and its moment about the head."""
    return _down_to(table, _row_holding(table, _DEPTH, depth), depth)


@inline_kernel
def _block(
    table: Floats, slip: float, at_slip: tuple[float, float], force: float, side: float
) -> tuple[float, float]:
    total = at_slip[0] + side * force
    row = _row_holding(table, _FORCE, total)
    rest, pressure = max(total - table[row, _FORCE], 0.0), table[row, _PRESSURE]
    mean = (pressure + math.sqrt(max(pressure**2 + 2 * table[row, _GRADIENT] * rest, 0.0))) / 2
    end = min(table[row, _DEPTH] + (rest / mean if mean > 0 else 0.0), table[row + 1, _DEPTH])
    return _down_to(table, row, end)[1] - at_slip[1] - side * force * slip, abs(end - slip)


@kernel
def next_to_slip(table: Floats, slip: float, force: float, side: float) -> tuple[float, float]:
    """The moment about the slip surface of a block of limit pressure beside it, and its length.

    The block has the given force, and lies above the surface (side -1) or below it (side 1).
    """
    return _block(table, slip, down_to(table, slip), force, side)


@kernel
def rigid_part(
    table: Floats, slip: float, side: float, capacity: float, shear_limit: float, shear: float
) -> tuple[float, float, float]:
    """The least moment at the surface of a part that does not hinge, and two distances from it.

    The limit pressure acts forwards as far as the first, and is reversed beyond the second.
    `capacity` is the force of the limit pressure on the whole part.
    """
    at_slip = down_to(table, slip)
    whole = _block(table, slip, at_slip, capacity, side)[0]
    if capacity - shear <= 2 * shear_limit:
        forward, reversal = _block(table, slip, at_slip, (shear + capacity) / 2, side)
        return 2 * forward - whole, reversal, reversal
    forward, forward_to = _block(table, slip, at_slip, shear + shear_limit, side)
    unreversed, reversed_from = _block(table, slip, at_slip, capacity - shear_limit, side)
    return forward - (whole - unreversed), forward_to, reversed_from


@inline_kernel
def _least_moment(
    table: Floats,
    slip: float,
    side: float,
    capacity: float,
    yield_moment: float,
    shear_limit: float,
    shear: float,
    tie: float,
) -> tuple[float, float, int]:
    """One part's least moment at the surface, its rate of change with shear, and what limits it."""
    hinged, hinge_rate = next_to_slip(table, slip, shear, side)
    rigid, forward_to, reversed_from = rigid_part(
        table, slip, side, capacity, shear_limit - tie, shear + tie
    )
    rigid -= tie * slip
    if hinged - yield_moment > rigid:
        return hinged - yield_moment, hinge_rate, _HINGED
    return rigid, forward_to, _AT_SHEAR_LIMIT if reversed_from > forward_to else _RIGID


@kernel
def _lowered(
    above: Floats,
    below: Floats,
    yield_moment: float,
    shear_limit: float,
    slip: float,
    tie: float,
    guess: float,
) -> tuple[float, int]:
    """The ultimate shear and its mode, or else the `guess` if the pile can carry that."""
    upper_capacity = down_to(above, slip)[0]
    lower_capacity = max(below[len(below) - 1, _FORCE] - down_to(below, slip)[0], 0.0)
    shear = min(upper_capacity - tie, lower_capacity)
    mode = 0 if lower_capacity < upper_capacity - tie else 1
    if shear_limit < shear:
        shear, mode = shear_limit, _SHEARED
    shear = min(shear, guess)
    # The sum of the moments is convex in the shear, so Newton's steps fall steadily to its root.
    for _ in range(100):
        strengths = yield_moment, shear_limit
        upper = _least_moment(above, slip, -1.0, upper_capacity, *strengths, shear, tie)
        lower = _least_moment(below, slip, 1.0, lower_capacity, *strengths, shear, 0.0)
        excess, rate = upper[0] + lower[0], upper[1] + lower[1]
        if excess <= 1e-9 * shear * rate or shear <= 0:
            break
        shear = max(shear - excess / rate, 0.0)
        sheared = upper[2] == _AT_SHEAR_LIMIT or lower[2] == _AT_SHEAR_LIMIT
        mode = _SHEARED if sheared else 2 + upper[2] + 2 * lower[2]
        if guess < math.inf and excess < 2e-4 * shear * rate:  # The error is about its square.
            break
    return shear, mode


@kernel
def ultimate_shear(
    above: Floats, below: Floats, yield_moment: float, shear_limit: float, slip: float, tie: float
) -> tuple[float, int]:
    """The shear in kN for a slip surface at this depth, and the index of its mode in MODES.

    `tie` is the force with which an anchor holds the head back.
    """
    return _lowered(above, below, yield_moment, shear_limit, slip, tie, math.inf)


@kernel
def _shear_against_depth(
    above: Floats,
    below: Floats,
    yield_moment: float,
    shear_limit: float,
    slips: Floats,
    ties: Floats,
    shears: Floats,
) -> None:
    for step in range(len(shears)):
        slip, tie, guess = slips[step], ties[step], math.inf
        if step > 1:  # A start just above the line through the last two saves most of the steps.
            guess = 1.0001 * max(2 * shears[step - 1] - shears[step - 2], 0.0) + 1e-6
        shears[step] = _lowered(above, below, yield_moment, shear_limit, slip, tie, guess)[0]
        if shears[step] == guess:
            shears[step] = ultimate_shear(above, below, yield_moment, shear_limit, slip, tie)[0]
