"""The displacement at which a slide and the piles that it crosses agree.

A row's force rises with the slide's movement, and the movement falls as that force rises. Where
the two curves cross, the force is the one that the movement mobilises (NCHRP Report 472).
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from models.project import Project
from solvers.displacement.worst import Displacements, are_alike
from solvers.piles.response.mobilisation import SLIPS, Mobilisation, mobilisation
from solvers.runtime.progress import Progress
from solvers.stability.slices.problem import YIELD
from solvers.stability.slope import Slope
from solvers.stability.solution import Solution

TOLERANCE = 0.004  # of the logarithm of the slip
MOST_STEPS = 30
_DEMAND_SLIPS = (0, 0.1, 0.3, 0.6, 1, 1.7, 4, 100)  # as factors on the compatible slip

Curves = tuple[Mobilisation | None, ...]


@dataclass(frozen=True, eq=False)
class Crossing:
    """`surface` is solved for its ky under the forces that `slip` mobilises.

    `curves` has one for each row, which is None where the row gives the surface a fixed force or
    none. The `slip` is infinite where no movement mobilises enough to stop the slide.
    """

    surface: Solution
    slip: float
    curves: Curves

    def shares(self, slip: float) -> tuple[float, ...]:
        return tuple(1.0 if curve is None else curve.share(slip) for curve in self.curves)

    def under(self, shares: tuple[float, ...]) -> Solution:
        return self.surface.again(self.surface.slope.with_shares(shares), YIELD)


def is_held(surface: Solution) -> bool:
    return any(force > 0 for force in surface.row_forces)


def distinct_masses(surfaces: Iterable[Solution], most: int) -> list[Solution]:
    """The lowest of each set of like masses, from the lowest up."""
    kept: list[Solution] = []
    for surface in sorted(surfaces, key=lambda surface: surface.value):
        if len(kept) < most and not any(are_alike(surface, other) for other in kept):
            kept.append(surface)
    return kept


def curves_of(surface: Solution) -> Curves:
    """Raises InputError."""
    slope = surface.slope
    return tuple(
        mobilisation(slope.shaken_ground, surface.row(index), surface.depth_at_row(index))
        if _limit(slope, surface, index) > 0
        else None
        for index in range(len(slope.rows))
    )


def crossing_of(
    surface: Solution, curves: Curves, slides: Displacements, near: float | None = None
) -> Crossing:
    """Raises InputError. The surface must be solved for its ky. `near` is a guess at the slip."""
    start = Crossing(surface, math.inf, curves)

    def trial(log_slip: float) -> tuple[float, Solution]:
        """How far the slide moves beyond this slip, as a logarithm."""
        solved = start.under(start.shares(math.exp(log_slip)))
        moved = displacement_under(solved, surface, slides)
        return math.log(min(max(moved, SLIPS[0] / 10), 10 * SLIPS[-1])) - log_slip, solved

    # More slip gives more force and so less movement: a slip and its movement lie on either side.
    first, last = math.log(SLIPS[0]), math.log(SLIPS[-1])
    low = high = min(max(math.log(near or 0.05), first), last)
    at_low, least = at_high, most = trial(low)
    while at_low <= 0:
        if low == first:
            return Crossing(least, math.exp(low + at_low), curves)
        high, at_high, low = low, at_low, max(low + at_low - TOLERANCE / 2, first)
        at_low, least = trial(low)
    while at_high > 0:
        if high == last:
            return Crossing(most, math.inf, curves)
        low, at_low, least, high = high, at_high, most, min(high + at_high + TOLERANCE, last)
        at_high, most = trial(high)
    # By false position, halving the value at an end that stays. The lower end gives less force.
    side, excess = 0, at_low
    for _ in range(MOST_STEPS):
        if excess < TOLERANCE or high - low < TOLERANCE / 10:
            break
        middle = low + (high - low) * at_low / (at_low - at_high) - TOLERANCE / 50
        value, solved = trial(middle)
        if value > 0:
            low, at_low, least, excess = middle, value, solved, value
            at_high, side = at_high / (1 + (side > 0)), 1
        else:
            high, at_high = middle, value
            at_low, side = at_low / (1 + (side < 0)), -1
    return Crossing(least, min(math.exp(low + excess), math.exp(high) * (1 + TOLERANCE)), curves)


def demand_curve(
    crossing: Crossing, index: int, project: Project, progress: Progress
) -> tuple[tuple[float, float], ...]:
    """The slide's displacement, and the shear of one pile that leads to it, for some shears.

    Any other row gives the force that the same slip would mobilise. Raises InputError.
    """
    if (curve := crossing.curves[index]) is None or math.isinf(crossing.slip):
        return ()
    slides, points = Displacements(project, progress), []
    for factor in _DEMAND_SLIPS:
        shares = crossing.shares(factor * crossing.slip)
        if (solved := crossing.under(shares)).counts:
            moved = displacement_under(solved, crossing.surface, slides)
            points += [(moved, shares[index] * curve.limit)] * math.isfinite(moved)
    return tuple(points)


def displacement_under(solved: Solution, like: Solution, slides: Displacements) -> float:
    """Infinite where the mass cannot stand. `like` is the same mass under other forces."""
    if not solved.value > 0:
        return math.inf
    if math.isinf(solved.value):
        return 0.0 if solved.counts else math.inf
    return slides.at(like, solved.value)


def leading_shares(crossings: Sequence[Crossing], count: int) -> tuple[float, ...]:
    """For each row, the share that it gives the furthest slide which it holds."""
    order = sorted(crossings, key=lambda crossing: -crossing.slip)
    held = ([c for c in order if c.curves[index]] for index in range(count))
    return tuple(
        round(own[0].surface.slope.shares[index], 2) if own else 1.0
        for index, own in enumerate(held)
    )


def _limit(slope: Slope, surface: Solution, index: int) -> float:
    if slope.rows[index].resistance == "given":
        return 0.0
    return slope.limit(index, shaken=True).force(surface.depth_at_row(index))
