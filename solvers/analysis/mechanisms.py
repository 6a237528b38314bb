"""The competing mechanisms: the pooled surfaces, grouped under the names that an engineer uses."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from solvers.analysis.cases import CaseResult
from solvers.stability.naming import name_of
from solvers.stability.search.shapes import near_lowest
from solvers.stability.slices.problem import YIELD, Trial
from solvers.stability.solution import Solution

MOST_LISTED = 6
COMPETING = (
    0.5  # A mechanism is listed if its FS is within this share of the lowest, or its ky is as near.
)
FAR_SAFER = 2.5  # times the lowest FS: such a mechanism is listed only if it governs a result
NEAR_TWINS = 0.7  # the share of their joint area that two masses have in common

Key = tuple[int, Trial]


@dataclass(frozen=True)
class Mechanism:
    """`safety` has its surface of lowest FS in each case; the rest is for the design case.

    `surface` is the one that moves furthest, or else the one of lowest ky. `set_aside` is the
    reason for which it governs nothing.
    """

    name: str
    surface: Solution
    safety: tuple[Solution | None, ...]
    factor_of_safety: float | None
    critical_acceleration: float | None
    displacement: float | None
    set_aside: str | None
    keys: frozenset[Key]

    @property
    def is_estimate(self) -> bool:
        return any(surface.is_estimate for surface in (self.surface, *self.safety) if surface)

    def holds(self, surface: Solution | None) -> bool:
        return surface is not None and surface.key in self.keys


def mechanisms_of(
    cases: Sequence[CaseResult], design: CaseResult, governing: Collection[Solution]
) -> tuple[Mechanism, ...]:
    """The worst first, and those that are set aside last. Each that governs a result is listed."""
    assert design.stability is not None
    yielding, reasons = (
        design.stability.yielding,
        {e.mechanism: e.reason for e in design.project.set_aside},
    )
    searches = [yielding, *(case.safety for case in cases)]
    competing = [
        *governing,
        *(s for found in searches for s in near_lowest(found.counted, found.goal, COMPETING)),
        *(s for found in searches for s in found.surfaces if s not in found.counted),
    ]
    # Long slides under level ground have a low ky, though nothing drives them at rest.
    stable = FAR_SAFER * (design.safety.value or np.inf)
    idle = {surface.key for surface in design.safety.counted if surface.value > stable}
    competing = [s for s in competing if s.key not in idle or s in governing]
    groups: dict[str, list[Solution]] = {}
    firsts = {surface.key: surface for surface in reversed(competing)}
    for surface in (surface for surface in competing if firsts[surface.key] is surface):
        groups.setdefault(name_of(surface), []).append(surface)

    listed: dict[str, list[Solution]] = {}
    for name, group in groups.items():
        twins = (other for other in listed if _overlap(group[0], listed[other][0]) > NEAR_TWINS)
        twin = None if name in reasons else next((t for t in twins if t not in reasons), None)
        if twin is not None:
            listed[twin] += group
        elif name in reasons or group[0] in governing or len(listed) < MOST_LISTED:
            listed[name] = group

    def mechanism(name: str, group: list[Solution]) -> Mechanism:
        keys = frozenset(surface.key for surface in group)
        own = [surface for surface in yielding.surfaces if surface.key in keys]
        safety = tuple(next((s for s in c.safety.surfaces if s.key in keys), None) for c in cases)
        lowest = next((s for s in design.safety.surfaces if s.key in keys), None)
        ky = max(own[0].value, 0.0) if own and yielding.goal == YIELD else None
        if lowest and lowest.value <= 1 and not lowest.problem.kh:
            ky = 0.0
        surface, moved = own[0] if own else lowest or group[0], None
        if ky and design.sliding and (slides := design.sliding.displacements):
            surface = slides.furthest(own) or surface
            moved = slides.of(surface)
        fs = lowest.value if lowest else None
        return Mechanism(name, surface, safety, fs, ky, moved, reasons.get(name), keys)

    def rank(found: Mechanism) -> tuple[bool, bool, float, float, float]:
        ky, fs = found.critical_acceleration, found.factor_of_safety
        lowest = (np.inf if value is None else value for value in (ky, fs))
        return (
            found.set_aside is not None,
            ky != 0,
            -(found.displacement or 0.0),
            next(lowest),
            next(lowest),
        )

    return tuple(sorted((mechanism(*entry) for entry in listed.items()), key=rank))


def _overlap(first: Solution, second: Solution) -> float:
    own_trial, other_trial = first.trial, second.trial
    is_apart = own_trial.end < other_trial.start or other_trial.end < own_trial.start
    if is_apart or first.frame != second.frame:
        return 0.0
    (x, depths), (other_x, other_depths) = first.outline, second.outline
    along = np.linspace(min(x[0], other_x[0]), max(x[-1], other_x[-1]), 60)
    own, other = np.interp(along, x, depths, 0, 0), np.interp(along, other_x, other_depths, 0, 0)
    return float(np.minimum(own, other).sum() / (np.maximum(own, other).sum() + 1e-12))
