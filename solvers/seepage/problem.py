"""All that seepage depends on, and nothing else, so that a result can be kept on it."""

from collections.abc import Iterable
from dataclasses import dataclass

from models.errors import InputError, MissingSoilPropertyError
from models.ground.section import Section, Soil
from models.ground.seepage import Drain, Head, RoughSeepage
from models.value import Point


class SeepageError(InputError):
    code = "no_seepage"


@dataclass(frozen=True)
class Zone:
    """A layer by its top, or a lens by its outline. The permeabilities are in m/s."""

    points: tuple[Point, ...]
    kh: float
    kv: float


@dataclass(frozen=True)
class Problem:
    layers: tuple[Zone, ...]
    lenses: tuple[Zone, ...]
    base: float
    heads: tuple[Head, ...]
    drains: tuple[Drain, ...]
    is_rough: bool

    @staticmethod
    def of(soils: Iterable[Soil], section: Section) -> "Problem":
        if section.seepage is None or not section.seepage.heads:
            raise SeepageError(
                "Seepage has no head.", "Give the level of the water along a part of the boundary."
            )
        by_name = {soil.name: soil for soil in soils}

        def zone(name: str, points: tuple[Point, ...]) -> Zone:
            soil = by_name[name]
            if soil.permeability is None:
                raise MissingSoilPropertyError("Seepage", "a permeability", name)
            return Zone(points, soil.permeability, soil.permeability * soil.permeability_ratio)

        return Problem(
            tuple(zone(layer.soil, layer.top) for layer in section.layers),
            tuple(zone(lens.soil, lens.outline) for lens in section.lenses),
            section.base_level,
            section.seepage.heads,
            section.seepage.drains,
            isinstance(section.seepage, RoughSeepage),
        )

    @property
    def ground(self) -> tuple[Point, ...]:
        return self.layers[0].points

    @property
    def left(self) -> float:
        return self.ground[0][0]

    @property
    def right(self) -> float:
        return self.ground[-1][0]

    @property
    def height(self) -> float:
        return max(y for _, y in self.ground) - self.base

    @property
    def snap(self) -> float:
        """Places nearer together than this, in m, are one place in the mesh."""
        return 1e-5 * min(self.height, self.right - self.left)
