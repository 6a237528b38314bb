"""A slope with all that acts on it, and its statement as a problem for the kernels."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from models.project import Project
from models.settings import Stability
from models.structures import Load, PileRow
from solvers.piles import DEPTH_STEPS, resistance
from solvers.site import Site
from solvers.stability.problem import LEAST_DEPTH, METHODS, ROW, Frame, Problem
from solvers.stability.stations import Grids, grids_for
from solvers.stability.strips import Geometry, geometry
from solvers.stage import stage

# The shortest surface that is searched is this share of the slope's height, from 0.1 to 0.5 m.
LEAST_CHORD = 0.05


@dataclass(frozen=True)
class Slope:
    """All that stability depends on. Footings are among the loads."""

    site: Site
    loads: tuple[Load, ...]
    rows: tuple[PileRow, ...]
    settings: Stability

    @staticmethod
    def of(project: Project) -> "Slope":
        footings = (Load(start=f.left, end=f.right, pressure=f.pressure) for f in project.footings)
        loads = (*project.loads, *footings)
        return Slope(Site.of(project), loads, project.pile_rows, project.stability or Stability())

    def without_piles(self) -> "Slope":
        return replace(self, rows=())

    @property
    def height(self) -> float:
        levels = [y for _, y in self.site.section.ground]
        return max(levels) - min(levels)

    @property
    def senses(self) -> tuple[int, ...]:
        """The ways in which the ground falls anywhere: 1 to the right, -1 to the left."""
        rises = [after[1] - before[1] for before, after in pairwise(self.site.section.ground)]
        return tuple(sense for sense in (1, -1) if min(sense * r for r in rises) < 0) or (1, -1)

    @stage(keep=16)
    def grids(self, sense: int) -> Grids:
        return grids_for(self.problem(sense)[1])

    @stage(keep=16)
    def problem(self, sense: int) -> tuple[Frame, Problem]:
        shape, settings = geometry(self.site, self.loads, sense), self.settings
        frame, guides = shape.frame, shape.guides
        if settings.least_depth > 0:
            ground, widths = shape.bands[:, 0], shape.strips["right"] - shape.strips["left"]
            guides = guides.copy()
            guides[LEAST_DEPTH, :, 0] = ground["top"] - settings.least_depth
            guides[LEAST_DEPTH, :, 1] = guides[LEAST_DEPTH, :, 0] + ground["slope"] * widths
        rows, forces = np.empty(len(self.rows), ROW), np.empty((len(self.rows), DEPTH_STEPS + 1))
        for index, row in enumerate(self.rows):
            pile, tangent = resistance(self.site, row), row.force_direction == "tangent"
            rows[index] = (
                frame.x(row.x),
                frame.y(pile.head),
                row.length,
                tangent,
                row.force_factored,
            )
            forces[index] = pile.shears / row.spacing
        width = shape.ground[-1, 1]
        return frame, Problem(
            ground=shape.ground,
            strips=shape.strips,
            bands=shape.bands,
            soils=shape.soils,
            guides=guides,
            rows=rows,
            row_forces=forces,
            water_unit_weight=self.site.water_unit_weight,
            least_chord=float(min(max(LEAST_CHORD * round(self.height, 7), 0.1), 0.5, width / 20)),
            limits=(*_along(shape, settings.entry), *_along(shape, settings.exit)),
            crack_depth=settings.crack_depth,
            crack_water=settings.crack_water,
            method=METHODS[settings.method],
            slices=settings.slices,
            kh=settings.kh,
            kv_fixed=0.0 if settings.kh else settings.kv,
            kv_ratio=settings.kv / settings.kh if settings.kh else 0.0,
            staged=settings.staged,
            softening=settings.softening,
        )


def _along(shape: Geometry, ends: tuple[float, float] | None) -> tuple[float, float]:
    """A range of x as distances along the ground. It takes in a vertical face at either end."""
    distance, x, _ = shape.ground.T
    if ends is None:
        return 0.0, float(distance[-1])
    low, high = sorted(map(shape.frame.x, ends))
    return float(np.interp(low - 1e-9, x, distance)), float(np.interp(high + 1e-9, x, distance))
