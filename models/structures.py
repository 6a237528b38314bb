"""What stands on or in the ground: loads, pile rows and footings."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from models.value import Coordinate, Flag, Fraction, Length, NonNegative, Number, Positive, Value


class Load(Value):
    name: str = ""
    start: Coordinate = Field(alias="from")
    end: Coordinate = Field(alias="to")
    pressure: NonNegative
    inertia: Flag = False

    @model_validator(mode="after")
    def _has_width(self) -> Self:
        if self.end <= self.start:
            raise ValueError(f'"to" ({self.end:g}) must be more than "from" ({self.start:g})')
        return self


class PileRow(Value):
    x: Coordinate
    diameter: Length
    spacing: Length
    length: Length
    resistance: Literal["viggiani", "given"] = "viggiani"
    yield_moment: Positive | None = None
    shear: NonNegative | None = None
    force_direction: Literal["tangent", "horizontal"] = "tangent"
    force_factored: Flag = True
    bearing_factor_above: Positive = 4.0
    bearing_factor_below: Positive = 8.0
    passive_factor: Positive = 3.0

    @model_validator(mode="after")
    def _is_buildable(self) -> Self:
        if self.spacing < self.diameter:
            raise ValueError(
                f"spacing ({self.spacing:g} m) is less than the diameter ({self.diameter:g} m), "
                "so the piles overlap"
            )
        if self.resistance == "given" and self.shear is None:
            raise ValueError('a "given" resistance needs a shear, in kN per pile')
        return self


class Footing(Value):
    x: Coordinate
    width: Length
    length: Length | None = None
    pressure: NonNegative = 0.0
    load_amplitude: NonNegative = 0.0
    frequency: Annotated[Number, Field(ge=0, le=1000)] | None = None
    edge_stiffness: Fraction = 0.0
    mass: NonNegative | None = None
    layer_depth: Length | None = None

    @property
    def left(self) -> float:
        return self.x - self.width / 2

    @property
    def right(self) -> float:
        return self.x + self.width / 2

    @property
    def area(self) -> float:
        """Plan area in m², or in m² per metre for a strip."""
        return self.width * (self.length or 1.0)

    @model_validator(mode="after")
    def _has_frequency(self) -> Self:
        if self.load_amplitude > 0 and self.frequency is None:
            raise ValueError("a load_amplitude needs a frequency, in Hz")
        return self
