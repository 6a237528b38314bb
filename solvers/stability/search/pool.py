"""Searches that share their surfaces: one that any of them finds is tried in all the others.

So a wetter case cannot read higher than a drier one through a search's miss.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from solvers.runtime.cache import cached
from solvers.runtime.progress import Progress
from solvers.runtime.threads import parallel_map
from solvers.stability.search.critical import Critical, critical, is_set_aside, searched_one_way
from solvers.stability.search.local_search import MEDIUM, QUICK, LocalSearch
from solvers.stability.search.shapes import distinct, near_lowest
from solvers.stability.search.warm_start import blocks_moved, carried_over
from solvers.stability.slope import Slope
from solvers.stability.solution import Solution

CONTENDING = 0.06  # a surface this near the lowest may pass it, once it is refined
MOST_REFINED = 2


class Task(NamedTuple):
    slope: Slope
    goal: int


class WarmStart(NamedTuple):
    """Surfaces of a like project, to refine in place of a search. A `quick` start does less.

    One `on_new_ground` is for a drag of the section itself. It leaves out the bearing capacities,
    and solves any seepage roughly.
    """

    surfaces: tuple[Solution, ...]
    quick: bool = False
    on_new_ground: bool = False


def _search_ahead(tasks: Iterable[Task], progress: Progress) -> None:
    """Run each task's searches on all cores, so that its result is then found cached."""
    tasks = [task for task in dict.fromkeys(tasks) if task.slope.settings.surface.search]
    # The searches for ky take longest, so they begin first.
    ways = [
        (task.slope, direction, task.goal)
        for task in sorted(tasks, key=lambda task: -task.goal)
        for direction in task.slope.directions
    ]
    if ways:  # Most searches share the first one's grids, which each thread would otherwise make.
        slope, direction, _ = ways[0]
        slope.thinned.grids(direction)
    parallel_map(lambda way: searched_one_way(*way, progress), ways)


@cached(keep=16)
def searched_together(tasks: tuple[Task, ...], progress: Progress) -> tuple[Critical, ...]:
    """Every slope must have the same ground."""
    _search_ahead(tasks, progress)
    alone = {task: critical(*task, progress) for task in tasks}
    pool = _pooled(alone[task].surfaces for task in tasks)

    def improved(task: Task) -> list[Solution]:
        if not _takes_the_pool(task.slope):
            return []
        own = alone[task].surfaces
        tried = _tried(task, pool, own)
        return tried + _refined(task, tried, own, False, progress)

    return _shared(tasks, parallel_map(improved, tasks), [alone[task] for task in tasks])


@cached(keep=16)
def refined_together(
    tasks: tuple[Task, ...], start: WarmStart, progress: Progress
) -> tuple[Critical, ...]:
    """With no search, unless none of the known surfaces suits a task."""
    searched = next((task for task in tasks if task.slope.settings.surface.search), None)
    pool = carried_over(start.surfaces, *searched, start.quick, progress) if searched else []

    def improved(task: Task) -> tuple[list[Solution], Critical | None]:
        tried = _tried(task, pool) if _takes_the_pool(task.slope) else []
        if has_windows := start.quick and task.slope.settings.surface.windows:
            tried = list(blocks_moved(start.surfaces, *task, progress))
        if not any(surface.counts and not is_set_aside(surface) for surface in tried):
            return [], critical(*task, progress)
        if has_windows:
            return tried, None
        return tried + _refined(task, tried, (), start.quick, progress), None

    if start.quick:  # So little of this is in the kernels that threads would only slow it.
        solved = zip(tasks, map(improved, tasks), strict=True)
        return tuple(alone or Critical.among(*task, found) for task, (found, alone) in solved)
    found, alone = zip(*parallel_map(improved, tasks), strict=True)
    return _shared(tasks, found, alone)


def _shared(
    tasks: Sequence[Task], found: Sequence[list[Solution]], alone: Sequence[Critical | None]
) -> tuple[Critical, ...]:
    """Each task's result, once what the others have refined is tried in it too."""
    pool = _pooled(found)
    results = []
    for task, surfaces, own in zip(tasks, found, alone, strict=True):
        if surfaces or own is None:
            own = Critical.among(*task, _tried(task, pool, surfaces), own.tried if own else ())
        results.append(own)
    return tuple(results)


def _pooled(found: Iterable[Sequence[Solution]]) -> list[Solution]:
    return [s for surfaces in found for s in surfaces if s.counts and s.problem.searched]


def _takes_the_pool(slope: Slope) -> bool:
    return slope.settings.surface.search in ("circular", "noncircular")


def _tried(task: Task, pool: Iterable[Solution], own: Iterable[Solution] = ()) -> list[Solution]:
    """A task's own solutions, and one for each other surface that its search could have found."""
    solutions = {surface.key: surface for surface in own}
    for surface in pool:
        if surface.key not in solutions and _is_within(task.slope, surface):
            is_solved = surface.slope is task.slope and surface.goal == task.goal
            solutions[surface.key] = surface if is_solved else surface.again(*task)
    return list(solutions.values())


def _is_within(slope: Slope, surface: Solution) -> bool:
    settings, frame = slope.settings, surface.frame
    if surface.polyline is not None and settings.surface.search == "circular":
        return False
    for x, ends in ((surface.trial.start, settings.entry), (surface.trial.end, settings.exit)):
        if (
            ends is not None
            and not ends[0] - 1e-6 <= frame.x0 + frame.direction * x <= ends[1] + 1e-6
        ):
            return False
    # The mass's depth is measured to the chords of an arc, which lie a little above it.
    return not settings.least_depth or surface.depth >= 0.995 * settings.least_depth


def _refined(
    task: Task, tried: list[Solution], own: Sequence[Solution], quick: bool, progress: Progress
) -> list[Solution]:
    """Move the surfaces that lead their families, and that came from elsewhere, downhill."""
    counted = sorted((s for s in tried if s.counts and not is_set_aside(s)), key=lambda s: s.value)
    contenders, refined = near_lowest(counted, task.goal, CONTENDING)[: 1 if quick else None], []
    for direction in sorted({surface.frame.direction for surface in contenders}):
        local = LocalSearch(task.slope, direction, task.goal, progress)
        surfaces = {
            local.solved(local.shape_of(surface.trial, surface.polyline)): surface
            for surface in contenders
            if surface.frame.direction == direction
        }
        for shape in distinct(surfaces)[:MOST_REFINED]:
            if surfaces[shape] not in own:
                shape = local.lowered(shape, QUICK if quick else MEDIUM)
                solution = local.solution(shape)
                if not quick and solution.value < counted[0].value:
                    refined.append(local.solution(local.finished(shape)))
                refined.append(solution)
    return refined
