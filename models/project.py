"""The project: all that the user states."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from models.record import Record
from models.section import Section, Soil
from models.settings import Sliding, Stability, Targets
from models.structures import Footing, Load, PileRow
from models.value import Number, Value

MOST_RECORDS = 1000


class Project(Value):
    format: Literal[1] = 1
    title: str = ""
    water_unit_weight: Annotated[Number, Field(gt=0, le=100)] = 9.81
    soils: tuple[Soil, ...] = ()
    section: Section | None = None
    loads: tuple[Load, ...] = ()
    pile_rows: tuple[PileRow, ...] = ()
    footings: tuple[Footing, ...] = ()
    stability: Stability | None = None
    sliding: Sliding | None = None
    targets: Targets = Targets()
    records: Annotated[tuple[Record, ...], Field(max_length=MOST_RECORDS)] = ()

    @property
    def asks_for_sliding(self) -> bool:
        return self.sliding is not None or self.targets.displacement is not None

    @property
    def asks_for_stability(self) -> bool:
        given = self.sliding is not None and self.sliding.critical_acceleration is not None
        return (
            self.stability is not None
            or self.targets.factor_of_safety is not None
            or bool(self.pile_rows)
            or (self.asks_for_sliding and not given)
        )

    def asking_for_all(self) -> "Project":
        """The same project, asking for every part that it has the data for."""
        update: dict[str, object] = {}
        if self.section is not None and self.stability is None:
            update["stability"] = Stability()
        if self.records and self.sliding is None:
            update["sliding"] = Sliding()
        return self.model_copy(update=update) if update else self

    @model_validator(mode="after")
    def _soils_are_known(self) -> Self:
        names = [soil.name for soil in self.soils]
        for index, name in enumerate(names):
            if name in names[:index]:
                raise ValueError(f'soils[{index}].name: two soils are named "{name}"')
        if self.section is None:
            return self
        used = [(f"layers[{i}].soil", layer.soil) for i, layer in enumerate(self.section.layers)]
        for index, table in enumerate(self.section.water_tables):
            used += [(f"water_tables[{index}].soils", name) for name in table.soils or ()]
        for field, name in used:
            if name not in names:
                raise ValueError(f'section.{field}: there is no soil named "{name}"')
        return self

    @model_validator(mode="after")
    def _structures_are_on_the_ground(self) -> Self:
        # Each must reach these two x: all of a footing is on the ground, and some of a load.
        reaches = [(f"pile_rows[{i}].x", row.x, row.x) for i, row in enumerate(self.pile_rows)]
        reaches += [(f"footings[{i}].x", f.left, f.right) for i, f in enumerate(self.footings)]
        reaches += [(f"loads[{i}]", load.end, load.start) for i, load in enumerate(self.loads)]
        for field, leftmost, rightmost in reaches:
            if self.section is None:
                raise ValueError(f"{field}: needs a section to stand on")
            if leftmost < self.section.left - 1e-9 or rightmost > self.section.right + 1e-9:
                raise ValueError(
                    f"{field}: lies beyond the ground, which runs from "
                    f"x = {self.section.left:g} to {self.section.right:g}"
                )
        return self
