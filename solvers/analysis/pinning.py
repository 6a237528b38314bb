"""Finds the compatible displacement of each competing slide that the pile rows hold."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from models.project import Project
from solvers.displacement.compatible import (
    Crossing,
    crossing_of,
    curves_of,
    distinct_masses,
    is_held,
    leading_shares,
)
from solvers.displacement.worst import Displacements
from solvers.runtime.progress import Progress
from solvers.runtime.threads import parallel_map
from solvers.stability.search.critical import Critical, critical, is_set_aside
from solvers.stability.search.pool import Task, WarmStart, refined_together
from solvers.stability.slices.problem import YIELD
from solvers.stability.slope import Slope
from solvers.stability.solution import Solution

MOST_MASSES, MOST_IN_A_DRAG = 5, 2
MOST_SEARCHES, SETTLED = 2, 0.08  # A search is repeated until the shares change by less than this.


@dataclass(frozen=True)
class Pinning:
    """`crossings` are of the slides that are held, the furthest first."""

    crossings: tuple[Crossing, ...]
    yielding: Critical


def pinning_of(
    project: Project,
    yielding: Critical,
    unpiled: Critical | None,
    start: WarmStart | None,
    progress: Progress,
) -> Pinning:
    """Raises InputError. The searches for ky are under the limit forces, and with no piles.

    Weaker rows let other slides govern, so those that are critical with no piles compete too, and
    so do those that are critical under the forces that are found. Those are searched for afresh
    where the verdict rests on them, and are otherwise refined from the known ones.
    """
    slope, slides = Slope.of(project), Displacements(project, progress)
    is_quick, found = start is not None and start.quick, dict[object, Crossing]()
    pool = {surface.key: surface for surface in yielding.surfaces}

    def search(weaker: Slope) -> tuple[Solution, ...]:
        if start is None and project.rests_on_pile_response:
            return critical(weaker, YIELD, progress).surfaces
        known = WarmStart((*pool.values(), *(start.surfaces if start else ())))
        return refined_together((Task(weaker, YIELD),), known, progress)[0].surfaces

    def cross(surfaces: Iterable[Solution], shares: tuple[float, ...]) -> None:
        pool.update((s.key, s.again(slope, YIELD)) for s in surfaces if s.key not in pool)
        weaker = slope.with_shares(shares)
        held = [s.again(weaker, YIELD) for s in pool.values() if is_held(s) and not is_set_aside(s)]
        held = [surface for surface in held if surface.counts]
        chosen = distinct_masses(held, MOST_IN_A_DRAG if is_quick else MOST_MASSES)
        for index in range(len(slope.rows)):
            chosen += distinct_masses((s for s in held if pool[s.key].row_forces[index]), 1)
        for left, right, _ in slope.footings:
            chosen += distinct_masses(
                (s for s in held if s.carries(left, right)), 1 + (not is_quick)
            )
        new = [surface for surface in dict.fromkeys(chosen) if surface.key not in found]
        for surface, curves in zip(new, parallel_map(curves_of, new), strict=True):
            progress.check()
            near = max((crossing.slip for crossing in counted()), default=None)
            found[surface.key] = crossing_of(surface, curves, slides, near)

    def counted() -> list[Crossing]:
        """As in any search, a surface with no sound solution governs nothing."""
        is_given = not slope.settings.surface.search
        return [crossing for crossing in found.values() if is_given or crossing.surface.counts]

    shares = tuple(float(row.resistance == "given") for row in slope.rows)
    if unpiled is not None:
        cross(unpiled.surfaces, shares)
    else:
        cross(() if is_quick else search(slope.without_piles()), shares)
    for _ in range(0 if is_quick or not found else MOST_SEARCHES):
        before, shares = shares, leading_shares(counted(), len(slope.rows))
        if max(abs(new - old) for new, old in zip(shares, before, strict=True)) < SETTLED:
            break
        cross(search(slope.with_shares(shares)), shares)

    free = (surface for surface in pool.values() if not is_held(surface) or is_set_aside(surface))
    surfaces = (*free, *(crossing.surface for crossing in found.values()))
    if slope.settings.surface.search:
        together = Critical.among(slope, YIELD, surfaces, yielding.tried)
    else:  # A given surface keeps its result even if that is in doubt.
        ordered = tuple(sorted(surfaces, key=lambda surface: surface.value))
        together = replace(yielding, solution=ordered[0], surfaces=ordered) if ordered else yielding
    return Pinning(tuple(sorted(counted(), key=lambda crossing: -crossing.slip)), together)
