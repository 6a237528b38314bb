"""Load cases: each picks its water and loads, and has its own strengths, shaking and target."""

from typing import Annotated

from pydantic import Field

from models.section import FrictionAngle, Soil
from models.settings import Shaking
from models.value import Fraction, Name, NonNegative, Positive, Value


class Strength(Value):
    """What a case changes in one soil. A value that is left out stays the soil's own.

    A rise with depth belongs to the strength that it was given with, so a new c or φ drops it.
    """

    soil: Name
    cohesion: NonNegative | None = None
    friction_angle: FrictionAngle | None = None
    cohesion_gradient: NonNegative | None = None
    ru: Fraction | None = None

    def applied_to(self, soil: Soil) -> Soil:
        changes = self.model_dump(exclude={"soil"}, exclude_none=True)
        if self.cohesion is not None or self.friction_angle is not None:
            changes.setdefault("cohesion_gradient", 0.0)
        return soil.model_copy(update=changes) if soil.name == self.soil else soil


class LoadCase(Shaking):
    """`water_tables` and `loads` name those that act; None stands for all of them."""

    name: Name
    target: Positive | None = None
    water_tables: tuple[Name, ...] | None = None
    loads: tuple[Name, ...] | None = None
    strengths: Annotated[tuple[Strength, ...], Field(max_length=100)] = ()

    def has(self, kind: str, name: str) -> bool:
        """Whether one of the "water_tables" or the "loads" acts in this case."""
        chosen = getattr(self, kind)
        return chosen is None or name in chosen
