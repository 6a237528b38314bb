"""The forces that act at one point of a slice: those of reinforcement, and line loads."""

import math

from solvers.runtime.kernel import Floats, Table, brief_kernel, inline_kernel, inner_kernel
from solvers.stability.slices.problem import Problem, Trial
from solvers.stability.slices.surface import slice_at

TENSILE, PULL_OUT, HEAD = range(3)  # what limits a bar's force
_NEAR = 1e-6  # m
AT_THE_HEAD = 1.0  # m


@inline_kernel
def _is_pulled(bar: Table, leaves: bool, cos: float, sin: float) -> bool:
    """Whether a bar is in tension where it leaves the mass on the way to its end, or enters it.

    One that the mass pushes on gives nothing. An anchor is stressed, so it always pulls.
    """
    along = bar.dx * cos - bar.dy * sin
    if leaves:
        return bool(bar.is_anchor > 0 or bar.dx <= 0 or along < 0)
    return bool(bar.is_anchor == 0 and bar.dx > 0 and along > 0)


@brief_kernel
def crossing(bar: Table, trial: Trial, points: Floats) -> tuple[float, float]:
    """The distance from a bar's head to where the surface stretches it, or else NaN.

    With it goes 1 if the bar pulls the mass towards its end, and −1 if towards its head.
    """
    nearest, way, entry = math.inf, 0.0, math.inf
    for piece in range(2 if trial.radius > 0 else len(points) - 1):
        if trial.radius > 0:
            x, y = bar.x - trial.xc, bar.y - trial.yc
            middle = -(x * bar.dx + y * bar.dy)
            square = middle**2 + trial.radius**2 - x**2 - y**2
            if square <= 0:
                continue
            distance = middle + (2 * piece - 1) * math.sqrt(square)
            cos = -(y + distance * bar.dy) / trial.radius
            sin = -(x + distance * bar.dx) / trial.radius
            if cos < 0:
                continue
        else:  # These two are not divided by the piece's length, since only signs are needed.
            cos = points[piece + 1, 0] - points[piece, 0]
            sin = points[piece, 1] - points[piece + 1, 1]
            x, y = points[piece, 0] - bar.x, points[piece, 1] - bar.y
            distance = (x * sin + y * cos) / (bar.dx * sin + bar.dy * cos)
            if not -_NEAR <= distance * bar.dx - x <= cos + _NEAR:
                continue
        leaves = bar.dx * sin + bar.dy * cos < 0
        if not (
            _NEAR < distance < bar.length - _NEAR
            and trial.start - _NEAR < bar.x + distance * bar.dx < trial.end + _NEAR
        ):
            continue
        if distance < nearest and _is_pulled(bar, leaves, cos, sin):
            nearest, way = distance, 1.0 if leaves else -1.0
        entry = entry if leaves else min(entry, distance)
    if way == 0 or (bar.is_anchor > 0 and entry < nearest):  # The anchor's head is in firm ground.
        return math.nan, 0.0
    return nearest, way


@brief_kernel
def tension(bar: Table, distance: float, way: float) -> tuple[float, int]:
    """The force for each metre of slope at a distance from the head, and what limits it."""
    force, limit = bar.tensile, int(TENSILE)
    if bar.bond > 0:
        beyond = bar.bond * (bar.length - max(distance, bar.free))
        # A head that is left behind in firm ground holds only what it is said to.
        head = 0.0 if way < 0 and bar.head == math.inf else bar.head
        before = head + bar.bond * max(distance - bar.free, 0.0)
        if beyond < force:
            force, limit = beyond, int(PULL_OUT)
        if before < force:
            force, limit = before, int(HEAD)
    return force, limit


@brief_kernel
def tie_force(bar: Table, trial: Trial, points: Floats) -> float:
    """The horizontal force with which an anchor can hold a row back against this slide."""
    distance, way = crossing(bar, trial, points)
    return max(-bar.dx, 0.0) * tension(bar, distance, way)[0] if way > 0 else 0.0


@inner_kernel
def add_bars(bars: Table, trial: Trial, points: Floats, slices: Table, count: int) -> None:
    for index in range(len(bars)):
        bar = bars[index]
        distance, way = crossing(bar, trial, points)
        if way == 0 or bar.is_tie > 0:
            continue
        force = tension(bar, distance, way)[0]
        x, y = bar.x + distance * bar.dx, bar.y + distance * bar.dy
        s = slices[slice_at(slices, count, x - _NEAR)]
        factored, whole = force * bar.factored, force * (1 - bar.factored)
        if bar.tangent > 0:
            s.pile_tangent += factored
            s.pile_tangent_whole += whole
            continue
        back, down = -way * bar.dx, -way * bar.dy
        arm = down * (x - s.x) - back * (y - s.y)
        s.pile_horizontal += factored * back
        s.pile_horizontal_whole += whole * back
        s.bar_down += factored * down
        s.bar_down_whole += whole * down
        s.bar_moment += factored * arm
        s.thrust_moment += whole * arm


@inner_kernel
def is_punched(bars: Table, trial: Trial, points: Floats, slices: Table, count: int) -> bool:
    """Whether a mass begins at a bar's head, and is driven by a force that is above its weight.

    That is the ground's bearing failure under the head. With no plate, it has no lower limit.
    """
    top, weight = slices[0].y + slices[0].sin * slices[0].length / 2, 0.0
    for index in range(count):
        weight += slices[index].mass + slices[index].load
    for index in range(len(bars)):
        bar = bars[index]
        is_near = (bar.x - trial.start) ** 2 + (bar.y - top) ** 2 < AT_THE_HEAD**2
        if is_near and bar.tangent == 0 and bar.is_tie == 0:
            distance, way = crossing(bar, trial, points)
            if way > 0 and tension(bar, distance, way)[0] > weight:
                s = slices[slice_at(slices, count, bar.x + distance * bar.dx - _NEAR)]
                if bar.dx * s.cos - bar.dy * s.sin > 0:
                    return True
    return False


@inner_kernel
def add_line_loads(loads: Table, trial: Trial, slices: Table, count: int) -> None:
    for index in range(len(loads)):
        load = loads[index]
        if trial.start - _NEAR < load.x < trial.end + _NEAR:
            s = slices[slice_at(slices, count, load.x - _NEAR)]
            s.load += load.down
            s.thrust += load.outward
            s.thrust_moment += load.down * (load.x - s.x) + load.outward * (load.y - s.y)


@inline_kernel
def bar_family(problem: Problem, trial: Trial, points: Floats, toe: float) -> float:
    """1 if a surface cuts any bar, and 2 more if it comes out at a level above any head."""
    cuts = above = 0.0
    for index in range(len(problem.bars)):
        bar = problem.bars[index]
        if crossing(bar, trial, points)[0] < 0.97 * bar.length:
            cuts = 1.0
        if bar.y < toe:
            above = 2.0
    return cuts + above
