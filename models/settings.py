"""What to compute, and the targets to meet."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from models.value import Coordinate, Count, Line, NonNegative, Number, Positive, Value

FEWEST_SLICES, MOST_SLICES = 4, 2000

Method = Literal["bishop", "spencer", "sarma", "morgenstern_price", "janbu", "ordinary"]

METHOD_NAMES: dict[Method, str] = {
    "bishop": "Bishop",
    "spencer": "Spencer",
    "sarma": "Sarma",
    "morgenstern_price": "Morgenstern-Price",
    "janbu": "Janbu",
    "ordinary": "Ordinary",
}


class Surface(Value):
    search: Literal["circular"] | None = None
    circle: tuple[Coordinate, Coordinate, Positive] | None = None
    polyline: Line | None = None

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        if sum(kind is not None for kind in (self.search, self.circle, self.polyline)) != 1:
            raise ValueError('give exactly one of "search", "circle" and "polyline"')
        for number, (before, after) in enumerate(pairwise(self.polyline or ()), 2):
            if after[0] - before[0] < 1e-6:
                raise ValueError(
                    f"points {number - 1} and {number} of the polyline have the same x; "
                    "a slip surface cannot be vertical"
                )
        return self


class Stability(Value):
    method: Method = "spencer"
    slices: Annotated[Count, Field(ge=FEWEST_SLICES, le=MOST_SLICES)] = 50
    surface: Surface = Surface(search="circular")
    kh: Annotated[Number, Field(ge=0, le=3)] = 0.0
    kv: Annotated[Number, Field(gt=-1, lt=1)] = 0.0
    least_depth: NonNegative = 0.0


class Sliding(Value):
    model: Literal["rigid"] = "rigid"
    scheme: Literal["converged"] = "converged"
    critical_acceleration: Annotated[Number, Field(ge=0, le=10)] | None = None


class Targets(Value):
    displacement: Positive | None = None
    factor_of_safety: Positive | None = None
