"""What drives steady seepage: the known heads on the boundary, and the drains."""

from typing import Annotated

from pydantic import AfterValidator, Field

from models.value import Coordinate, Name, Point, Value


def _has_length(points: tuple[Point, ...]) -> tuple[Point, ...]:
    if len(set(points)) < 2:
        raise ValueError("needs two different points")
    return points


# Unlike the top of a layer, it may run in any direction.
Path = Annotated[
    tuple[Point, ...], Field(min_length=2, max_length=2000), AfterValidator(_has_length)
]


class Head(Value):
    """The total head, as a level in m, along a part of the ground, the ends or the base."""

    along: Path
    head: Coordinate


class Drain(Value):
    """A line at zero pressure. It lets water out of the soil, and never in."""

    name: Name
    points: Path


class Seepage(Value):
    heads: Annotated[tuple[Head, ...], Field(max_length=50)] = ()
    drains: Annotated[tuple[Drain, ...], Field(max_length=50)] = ()


class RoughSeepage(Seepage):
    """It is solved on a coarse mesh alone, for the provisional results of a drag."""
