"""The trial surfaces that a search keeps, and how it ranks them."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import TypeVar

from solvers.runtime.kernel import Floats
from solvers.stability.slices.problem import SAFETY
from solvers.stability.solution import Solution

SHIFTS = (0.003, 0.015, 0.05)  # of the span


@dataclass(eq=False, slots=True)
class Shape:
    """A trial surface with its value, which is infinite if it has none.

    `rows` is an arc's candidate, or a polyline's vertices as `polylines` has them.
    """

    rows: Floats
    value: float = math.inf
    family: float = 0.0
    depth: float = 0.0

    @property
    def is_arc(self) -> bool:
        return self.rows.ndim == 1

    @property
    def ends(self) -> tuple[float, float]:
        """As distances along the ground."""
        rows = self.rows
        return (rows.item(0), rows.item(1)) if self.is_arc else (rows.item(0), rows.item(-1, 0))


Valued = TypeVar("Valued", Shape, Solution)


def ranked(shapes: Iterable[Shape]) -> list[Shape]:
    """Those that have a value, lowest first."""
    return sorted([shape for shape in shapes if shape.value < math.inf], key=attrgetter("value"))


def distinct(shapes: Iterable[Shape], share: float = math.inf) -> list[Shape]:
    """Ranked, less each that differs from a lower one of its family by under a share of its size.

    By default, that leaves one of each family.
    """
    kept, families = [], dict[float, list[tuple[float, float, float]]]()
    for shape in ranked(shapes):
        (head, toe), depth, lower = shape.ends, shape.depth, families.setdefault(shape.family, [])
        for other_head, other_toe, other_depth in lower:
            apart = (abs(head - other_head) + abs(toe - other_toe)) / (toe - head)
            if apart + abs(depth - other_depth) / (2 * depth + 1e-9) < share:
                break
        else:
            kept.append(shape)
            lower.append((head, toe, depth))
    return kept


def with_ends_moved(shape: Shape) -> Iterator[Shape]:
    """A shape, and then with either end moved further and further, for where it does not fit."""
    yield shape
    head, toe = shape.ends
    for share in SHIFTS:
        for end, step in ((0, -share), (1, share), (0, share), (1, -share)):
            rows = shape.rows.copy()
            rows[end if shape.is_arc else (-end, 0)] += step * (toe - head)
            yield Shape(rows)


def near_lowest(ranking: Sequence[Valued], goal: int, share: float) -> list[Valued]:
    """Those whose FS is within a share of the first one's, or whose ky is about as near."""
    if not ranking:
        return []
    highest = (lowest := ranking[0].value) + share * size_of(lowest, goal)
    return [surface for surface in ranking if surface.value <= highest]


def size_of(value: float, goal: int) -> float:
    """That of which a difference in FS or in ky is taken as a share."""
    return value if goal == SAFETY else 0.4 + max(value, 0.0)
