"""The ground alone, and the column of soil under a point of it."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from models.ground.section import Section, Soil, level_at
from models.project import Project
from models.value import Line
from solvers.ground.envelopes import as_used, is_curved, straightened, stress_ratio
from solvers.ground.lenses import as_layers, origin_of
from solvers.runtime.kernel import Floats

if TYPE_CHECKING:
    from solvers.seepage import SeepageField

# The line that stands for a curve holds up to this many times σ′v, as in front of a pile.
PASSIVE_STRESS = 10.0
STEP = 1.0  # m: the thickest stratum where strength or pore pressure is not linear in depth


@dataclass(frozen=True)
class Stratum:
    """Part of a column, in which effective stress and cohesion (kPa) are linear in depth (m).

    Its soil has the friction angle that stands there for any curved strength or bedding.
    """

    soil: Soil
    top: float
    bottom: float
    stress_at_top: float
    stress_at_bottom: float
    cohesion_at_top: float
    cohesion_at_bottom: float


@dataclass(frozen=True)
class GroundModel:
    """The section with one soil for each of its layers. Its lenses have been made into layers."""

    section: Section
    soils: tuple[Soil, ...]
    water_unit_weight: float
    seepage: "SeepageField | None" = None

    @staticmethod
    def of(project: Project) -> "GroundModel":
        assert project.section is not None
        by_name, water = {soil.name: soil for soil in project.soils}, project.water_unit_weight
        section = as_layers(project.section) if project.section.lenses else project.section
        soils = tuple(as_used(by_name[layer.soil]) for layer in section.layers)
        if section.seepage is None:
            return GroundModel(section, soils, water)
        # Imported only here, so that a project with no seepage does not wait for it to load.
        from solvers.seepage import seepage_of

        return GroundModel(section, soils, water, seepage_of(project.soils, project.section, water))

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Kept, since many results are cached on the ground."""
        return hash((self.section, self.soils, self.water_unit_weight, self.seepage))

    @property
    def ponds(self) -> list[Line]:
        """The level of each pond that a head of the seepage makes."""
        ponds = self.seepage.ponds if self.seepage else ()
        return [((left, level), (right, level)) for left, right, level in ponds]

    def free_surface_at(self, xs: Floats) -> Floats:
        """It is far below the base where there is none."""
        line = np.reshape(self.seepage.free_surface if self.seepage else (), (-1, 2))
        dry = self.section.base_level - 1e3
        return np.interp(xs, line[:, 0], line[:, 1], dry, dry) if len(line) else xs * 0 + dry

    def top_of(self, layer: int, x: float) -> float:
        """The level from which a layer's cohesion and Vs rise. A lens does not change it."""
        top = self.section.layers[origin_of(self.section, layer)].top
        return min(level_at(self.section.ground, x), level_at(top, x))

    def softened(self, factor: float) -> "GroundModel":
        return (
            replace(self, soils=tuple(s.softened(factor) for s in self.soils))
            if factor < 1
            else self
        )

    def layer_at(self, x: float, y: float) -> int:
        layers = self.section.layers
        for index in range(len(layers) - 1, 0, -1):
            if _spans(top := layers[index].top, x) and level_at(top, x) >= y:
                return index
        return 0

    def soil_at(self, x: float, y: float) -> Soil:
        return self.soils[self.layer_at(x, y)]

    def column(self, x: float, depth: float) -> list[Stratum]:
        """The strata from the ground down to a depth. The lowest soil goes on below the base."""
        section = self.section
        ground = level_at(section.ground, x)
        lines = [layer.top for layer in section.layers] + [t.points for t in section.water_tables]
        depths = {ground - level_at(line, x) for line in lines if _spans(line, x)}
        depths |= {ground - s.cohesion_datum for s in self.soils if s.cohesion_datum is not None}
        free_surface = -np.inf
        if self.seepage:
            free_surface = float(self.free_surface_at(np.array([x]))[0])
            depths.add(ground - free_surface)
        if self.seepage or any(soil.strength or soil.bedding for soil in self.soils):
            depths |= set(np.arange(0, depth, max(STEP, depth / 60)).tolist())
        cuts = [0.0, *sorted(z for z in depths if 1e-9 < z < depth - 1e-9), depth]
        strata: list[Stratum] = []
        overburden = pond = 0.0
        seeping = dict.fromkeys(cuts, 0.0)
        if self.seepage:
            levels = np.maximum(ground - np.array(cuts), section.base_level)
            heads = self.seepage.pressure_heads(np.full_like(levels, x), levels)
            heads = heads + levels - (ground - np.array(cuts))  # hydrostatic below the base
            seeping = dict(zip(cuts, (self.water_unit_weight * heads).tolist(), strict=True))
        for top, bottom in pairwise(cuts):
            layer = self.layer_at(x, ground - (top + bottom) / 2)
            soil, datum = self.soils[layer], self.soils[layer].cohesion_datum
            if datum is None:
                datum = self.top_of(layer, x) if soil.cohesion_gradient else ground
            if not strata:
                pond = self._water_pressure(soil, x, ground)
                for line in (line for line in self.ponds if _spans(line, x)):
                    pond = max(pond, self.water_unit_weight * (line[0][1] - ground))
            unit_weight, middle = soil.unit_weight, ground - (top + bottom) / 2
            if soil.saturated_unit_weight and (
                middle < free_surface or self._water_pressure(soil, x, middle) > 0
            ):
                unit_weight = soil.saturated_unit_weight
            stresses, cohesions = [], []
            for z in (top, bottom):
                weight = overburden + unit_weight * (z - top)
                water = max(self._water_pressure(soil, x, ground - z), seeping[z])
                pore = water if soil.ru is None else soil.ru * weight
                stresses.append(max(pond + weight - pore, 0))
                cohesions.append(
                    soil.cohesion + soil.cohesion_gradient * max(datum - ground + z, 0)
                )
            if is_curved(soil) or soil.bedding:
                straight = straightened(soil, PASSIVE_STRESS * max(stresses))
                if straight is not soil:
                    soil, cohesions = straight, [straight.cohesion] * 2
            if ratio := stress_ratio(soil):
                cohesions = [max(soil.cohesion, ratio * stress) for stress in stresses]
            strata.append(Stratum(soil, top, bottom, *stresses, *cohesions))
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
