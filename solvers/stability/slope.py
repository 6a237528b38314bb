"""A slope with all that acts on it, and its statement as a problem for the kernels."""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from models.ground.section import Section
from models.project import Project
from models.settings.stability import Stability
from models.structures.load import LineLoad, Load
from models.structures.pile_row import PileRow, tie_backs
from models.structures.reinforcement import Reinforcement
from models.value import Line
from solvers.ground.model import GroundModel
from solvers.ground.outline import outline
from solvers.piles import DEPTH_STEPS, Resistance, resistance
from solvers.runtime.cache import cached
from solvers.runtime.kernel import Floats, Table
from solvers.stability.slices.problem import (
    GAIN,
    LEAST_DEPTH,
    METHODS,
    ROW,
    SHEAR,
    TIE,
    Frame,
    Problem,
)
from solvers.stability.tables.batters import Batter, batters_of
from solvers.stability.tables.point_forces import bar_table, line_load_table
from solvers.stability.tables.strips import Geometry, geometry, ground_levels
from solvers.stability.trials.stations import Grids, grids_for

# The shortest surface that is searched is this share of the slope's height, from 0.1 to 0.5 m.
LEAST_CHORD = 0.05
# A slide that carries a footing and drops less than this share of its width is a bearing failure.
LEAST_DROP = 0.25
# A ground line of more points than DENSE is searched through those that most shape it.
DENSE, MOST_KEPT, KEPT_WITHIN = 300, 100, 0.002  # points, points and m


class FootingSpan(NamedTuple):
    left: float
    right: float
    is_loaded: bool


class _Relief(NamedTuple):
    height: float
    directions: tuple[int, ...]
    batters: dict[int, tuple[Batter, ...]]


@dataclass(frozen=True)
class Slope:
    """All that stability depends on. The footings' pressures are among the loads.

    With `by_depth`, the search also finds the lowest ky at each depth, since masses of different
    depths are shaken differently. With `by_footing`, it finds the slides under which each footing
    settles most. `set_aside` names the mechanisms that govern nothing. `shares` are those of each
    row's limit force that it gives when shaken; with none, it gives all.
    """

    ground_model: GroundModel
    loads: tuple[Load, ...]
    rows: tuple[PileRow, ...]
    settings: Stability
    footings: tuple[FootingSpan, ...] = ()
    by_depth: bool = False
    set_aside: frozenset[str] = frozenset()
    by_footing: bool = True
    shares: tuple[float, ...] = ()
    reinforcements: tuple[Reinforcement, ...] = ()
    line_loads: tuple[LineLoad, ...] = ()

    @staticmethod
    def of(project: Project) -> "Slope":
        footings, sliding = project.footings, project.sliding
        pressures = (
            Load(start=f.left, end=f.right, pressure=f.pressure, inertia=f.inertia)
            for f in footings
        )
        return Slope(
            GroundModel.of(project),
            (*project.loads, *pressures),
            project.pile_rows,
            project.stability or Stability(),
            tuple(FootingSpan(f.left, f.right, f.pressure > 0) for f in footings),
            sliding is not None and sliding.uses_the_section and sliding.depends_on_the_mass,
            frozenset(entry.mechanism for entry in project.set_aside),
            reinforcements=project.reinforcements,
            line_loads=project.line_loads,
        )

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Kept, since many results are cached on a slope."""
        return hash(tuple(getattr(self, field.name) for field in fields(self)))

    def without_piles(self) -> "Slope":
        return replace(self, rows=(), by_footing=False, shares=()) if self.rows else self

    def for_lowest_value(self) -> "Slope":
        """For a search that needs no slide but the one of lowest FS or ky."""
        return replace(self, by_depth=False, by_footing=False)

    def with_settings(self, **changes: object) -> "Slope":
        return replace(self, settings=self.settings.model_copy(update=changes))

    def with_shares(self, shares: tuple[float, ...]) -> "Slope":
        """Its problems are taken from this slope's, since many shares are tried on one slope."""
        changed = replace(self, shares=shares)
        for direction, (frame, problem) in self._problems.copy().items():
            (rows := problem.rows.copy())["share"] = shares or 1
            changed._problems[direction] = frame, problem.with_member("rows", rows)
        return changed

    @cached_property
    def thinned(self) -> "Slope":
        """For a search. Each point of the ground ends a slice, so a survey would make it slow."""
        section = self.ground_model.section
        if len(section.ground) <= DENSE:
            return self
        return replace(self, ground_model=replace(self.ground_model, section=_thinned(section)))

    @cached_property
    def shaken_ground(self) -> GroundModel:
        """Shaking softens the soil around the piles too."""
        return self.ground_model.softened(self.settings.softening)

    def limit(self, index: int, shaken: bool) -> Resistance:
        return resistance(self.shaken_ground if shaken else self.ground_model, self.rows[index])

    def pile(self, index: int, shaken: bool) -> Resistance:
        limit = self.limit(index, shaken)
        return replace(limit, share=self.shares[index]) if shaken and self.shares else limit

    @cached_property
    def skin_depth(self) -> float:
        """A slide that is shallower than this is a skin slide."""
        return min(max(0.1 * round(self.height, 7), 0.3), 1.0)

    @cached_property
    def _relief(self) -> _Relief:
        return _relief_of(self.ground_model.section.ground)

    @property
    def height(self) -> float:
        return self._relief.height

    @property
    def directions(self) -> tuple[int, ...]:
        """The ways in which the ground falls anywhere: 1 to the right, -1 to the left."""
        return self._relief.directions

    def batters(self, direction: int) -> tuple[Batter, ...]:
        return self._relief.batters[direction]

    def grids(self, direction: int) -> Grids:
        """They are the same for any shaking, and for any least depth."""
        still = self.with_settings(kh=0.0, kv=0.0, staged=False, softening=1.0, least_depth=0.0)
        return _grids(replace(still.for_lowest_value(), shares=()), direction)

    def problem(self, direction: int) -> tuple[Frame, Problem]:
        if direction not in self._problems:
            self._problems[direction] = self._problem(direction)
        return self._problems[direction]

    @cached_property
    def _problems(self) -> dict[int, tuple[Frame, Problem]]:
        return {}

    @cached_property
    def tie_backs(self) -> dict[int, Reinforcement]:
        return tie_backs(self.ground_model.section, self.rows)

    def _row_tables(self, frame: Frame, bars: Table) -> tuple[Table, Floats]:
        rows = np.empty(len(self.rows), ROW)
        forces = np.zeros((2, len(self.rows), 3, DEPTH_STEPS + 1))
        places = np.argsort(bars["number"])[len(self.reinforcements) :].tolist()
        ties = dict(zip(self.tie_backs, places, strict=True))
        for index, row in enumerate(self.rows):
            for shaken, table in enumerate(forces[:, index]):
                pile = self.limit(index, bool(shaken))
                table[SHEAR] = pile.shears / row.spacing
                if pile.ties is not None and pile.gains is not None:
                    table[TIE], table[GAIN] = pile.ties / row.spacing, pile.gains / row.spacing
            place = frame.x(row.x), frame.y(pile.head), row.length
            acts = row.force_direction == "tangent", row.force_factored
            rows[index] = (
                *place,
                *acts,
                ties.get(index, -1),
                self.shares[index] if self.shares else 1,
            )
        return rows, forces

    def _problem(self, direction: int) -> tuple[Frame, Problem]:
        shape, settings = geometry(self.ground_model, self.loads, direction), self.settings
        frame, guides = shape.frame, shape.guides
        if settings.least_depth > 0:
            guides = guides.copy()
            guides[LEAST_DEPTH] = ground_levels(shape.strips) - settings.least_depth
        bars = bar_table((*self.reinforcements, *self.tie_backs.values()), frame)
        bars["is_tie"] = bars["number"] >= len(self.reinforcements)
        rows, forces = self._row_tables(frame, bars)
        footings = []
        for left, right, is_loaded in self.footings if settings.surface.search else ():
            # On ground with no slope to speak of, the bearing failure is the only slide.
            drop = LEAST_DROP * (right - left)
            ends = sorted((frame.x(left), frame.x(right)))
            footings += [(*ends, drop if self.height > 2 * drop else -np.inf)] * is_loaded
        width = shape.ground[-1, 1]
        return frame, Problem(
            ground=shape.ground,
            strips=shape.strips,
            bands=shape.bands,
            soils=shape.soils,
            tops=shape.tops,
            lines=shape.lines,
            has=shape.has,
            guides=guides,
            rows=rows,
            row_forces=forces,
            footings=np.array(footings, dtype=float).reshape(-1, 3),
            bars=bars,
            line_loads=line_load_table(self.line_loads, self.ground_model.section.ground, frame),
            curves=shape.curves,
            seepage=shape.seepage,
            searched=settings.surface.search is not None,
            water_unit_weight=self.ground_model.water_unit_weight,
            least_chord=float(min(max(LEAST_CHORD * round(self.height, 7), 0.1), 0.5, width / 20)),
            limits=(*_along(shape, settings.entry), *_along(shape, settings.exit)),
            crack_depth=settings.crack_depth,
            crack_water=settings.crack_water,
            method=METHODS[settings.method],
            corrected=settings.method == "janbu_corrected",
            slices=settings.slices,
            kh=settings.kh,
            kv_fixed=0.0 if settings.kh else settings.kv,
            kv_ratio=settings.kv / settings.kh if settings.kh else 0.0,
            staged=settings.staged,
            softening=settings.softening,
        )


@cached(keep=32)
def _grids(slope: Slope, direction: int) -> Grids:
    return grids_for(slope.problem(direction)[1], slope.settings.surface.search == "noncircular")


@cached(keep=8)
def _relief_of(ground: Line) -> _Relief:
    levels = np.array(ground)[:, 1]
    falling = tuple(way for way in (1, -1) if (way * np.diff(levels)).min() < 0)
    return _Relief(float(np.ptp(levels)), falling or (1, -1), batters_of(ground))


@cached(keep=8)
def _thinned(section: Section) -> Section:
    ground = section.ground
    top = tuple(ground[at] for at in outline(np.array(ground), MOST_KEPT, KEPT_WITHIN))
    layers = (section.layers[0].model_copy(update={"top": top}), *section.layers[1:])
    return section.model_copy(update={"layers": layers, "base": section.base_level})


def _along(shape: Geometry, ends: tuple[float, float] | None) -> tuple[float, float]:
    """A range of x as distances along the ground. It takes in a vertical face at either end."""
    distance, x, _ = shape.ground.T
    if ends is None:
        return 0.0, float(distance[-1])
    low, high = sorted(map(shape.frame.x, ends))
    return float(np.interp(low - 1e-9, x, distance)), float(np.interp(high + 1e-9, x, distance))
