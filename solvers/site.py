"""The ground alone, and the column of soil under a point of it."""

from dataclasses import dataclass
from itertools import pairwise

from models.project import Project
from models.section import Section, Soil, level_at
from models.value import Line


@dataclass(frozen=True)
class Stratum:
    """Part of a column, within which the effective vertical stress (kPa) is linear in depth (m)."""

    soil: Soil
    top: float
    bottom: float
    stress_at_top: float
    stress_at_bottom: float


@dataclass(frozen=True)
class Site:
    """The section with one soil for each of its layers."""

    section: Section
    soils: tuple[Soil, ...]
    water_unit_weight: float

    @staticmethod
    def of(project: Project) -> "Site":
        assert project.section is not None
        by_name = {soil.name: soil for soil in project.soils}
        soils = tuple(by_name[layer.soil] for layer in project.section.layers)
        return Site(project.section, soils, project.water_unit_weight)

    def soil_at(self, x: float, y: float) -> Soil:
        for layer, soil in zip(self.section.layers[::-1], self.soils[::-1], strict=True):
            if _spans(layer.top, x) and level_at(layer.top, x) >= y:
                return soil
        return self.soils[0]

    def column(self, x: float, depth: float) -> list[Stratum]:
        """The strata from the ground down to a depth. The lowest soil goes on below the base."""
        section = self.section
        ground = level_at(section.ground, x)
        lines = [layer.top for layer in section.layers] + [t.points for t in section.water_tables]
        depths = {ground - level_at(line, x) for line in lines if _spans(line, x)}
        cuts = [0.0, *sorted(z for z in depths if 1e-9 < z < depth - 1e-9), depth]
        strata: list[Stratum] = []
        overburden = pond = 0.0
        for top, bottom in pairwise(cuts):
            soil = self.soil_at(x, ground - (top + bottom) / 2)
            if not strata:
                pond = self._water_pressure(soil, x, ground)
            stresses = []
            for z in (top, bottom):
                weight = overburden + soil.unit_weight * (z - top)
                water = self._water_pressure(soil, x, ground - z)
                stresses.append(pond + weight - (water if soil.ru is None else soil.ru * weight))
            strata.append(Stratum(soil, top, bottom, max(stresses[0], 0), max(stresses[1], 0)))
            overburden = weight
        return strata

    def _water_pressure(self, soil: Soil, x: float, y: float) -> float:
        heads = [
            level_at(table.points, x) - y
            for table in self.section.water_tables
            if table.acts_in(soil) and _spans(table.points, x)
        ]
        return self.water_unit_weight * max([0.0, *heads])


def _spans(line: Line, x: float) -> bool:
    return line[0][0] <= x <= line[-1][0]
