"""The force that a pile gives, for a slip surface at any depth."""

import math
from dataclasses import dataclass, replace

import numpy as np

from models.ground.section import level_at
from models.structures.pile_row import PileRow
from solvers.ground.model import GroundModel, Stratum
from solvers.piles.pressures import (
    force_between,
    single_pile_pressures,
    squeezing_pressures,
    wall_pressures,
)
from solvers.piles.rigid_plastic import MODES, Pile, force_down_to, ultimate_shear
from solvers.piles.section_capacity import shear_capacity
from solvers.piles.tied_head import head_forces
from solvers.piles.yield_moment import yield_moment
from solvers.runtime.cache import cached
from solvers.runtime.kernel import Floats

DEPTH_STEPS = 1024
_SHARES = np.linspace(0, 1, DEPTH_STEPS + 1)
# Modes: the soil flows past, the pile reaches its shear limit, or the row acts as a solid wall.
FLOW, SHEARED, WALL = "C", "V", "W"


@dataclass(frozen=True, eq=False)
class Resistance:
    """A pile's shear in kN, for a slip surface at equal steps of depth from its head to its tip.

    It is the least that any of `piles` carries: the same pile under each theory's pressures. If
    not `capped`, it is the whole of the pressure above the surface, whatever the pile can carry.
    `wall` is one pile's share of the force on a solid wall, at the same steps, where that caps it.
    Only a `share` of all this is mobilised.

    With an anchor, `ties` is the horizontal force that the head takes from it, and `gains` is the
    shear that this adds. A slide that leaves it only an `anchor_force` gets a part of both.
    """

    head: float
    length: float
    shears: Floats
    piles: tuple[Pile, ...] = ()
    shear_limit: float = math.inf
    capped: bool = True
    wall: Floats | None = None
    share: float = 1.0
    ties: Floats | None = None
    gains: Floats | None = None
    anchor_force: float = math.inf

    def is_crossed_at(self, depth: float) -> bool:
        """A surface that only touches the heads or the tips does not cross the pile."""
        return 0 < depth < self.length

    def shear(self, depth: float) -> float:
        return self.share * self.limits(depth)[0]

    def tie(self, depth: float) -> float:
        return self.share * self.limits(depth)[1]

    def force(self, depth: float) -> float:
        """All that the pile gives to the slide."""
        return self.share * sum(self.limits(depth))

    @property
    def forces(self) -> Floats:
        """At each step of depth, with the whole of any anchor."""
        if self.ties is None or self.gains is None:
            return self.share * self.shears
        return self.share * (self.shears + self.gains + self.ties)

    def limits(self, depth: float) -> tuple[float, float]:
        """The shear at the slip surface and the force at the head, when both are mobilised."""
        if not self.is_crossed_at(depth):
            return 0.0, 0.0
        shear = self._at(depth, self.shears)
        if self.ties is None or self.gains is None or not (tie := self._at(depth, self.ties)):
            return shear, 0.0
        part = min(self.anchor_force / tie, 1.0)
        return shear + part * self._at(depth, self.gains), part * tie

    def wall_shear(self, depth: float) -> float:
        return math.inf if self.wall is None else self._at(depth, self.wall)

    def _at(self, depth: float, values: Floats) -> float:
        place = min(max(depth / self.length, 0.0), 1.0) * (len(values) - 1)
        lower, upper = values[(step := min(int(place), len(values) - 2)) : step + 2].tolist()
        return float(lower + (place - step) * (upper - lower))

    def weakest(self, depth: float) -> tuple[Pile, float, str]:
        """The pile that carries least at a depth, with its ultimate shear and its mode."""
        tie = self.limits(depth)[1]
        found = ((pile, *ultimate_shear(*pile, depth, tie)) for pile in self.piles)
        pile, shear, mode = min(found, key=lambda entry: entry[1])
        return pile, shear, MODES[mode]

    def mode(self, depth: float) -> str | None:
        """Viggiani's name for the way in which the pile fails; None for a given shear."""
        if not self.is_crossed_at(depth):
            return None
        shear, tie = self.limits(depth)
        if max(shear, tie) >= self.shear_limit * (1 - 1e-9):
            return SHEARED
        if shear + tie >= self.wall_shear(depth) * (1 - 1e-9):
            return WALL
        if not self.piles:
            return None
        if tie and shear + tie > 0.999 * min(
            force_between(pile.above, 0.0, depth) for pile in self.piles
        ):
            return FLOW
        return self.weakest(depth)[2] if self.capped else FLOW


@cached(keep=64)
def resistance(ground_model: GroundModel, row: PileRow) -> Resistance:
    # The pile is stated without what it does not depend on, so that it is more often found cached.
    spacing = row.spacing if row.resistance == "ito_matsui" else row.diameter
    pile = _one_pile(
        strata_beside(ground_model, row.x, row.length),
        level_at(ground_model.section.ground, row.x),
        row.model_copy(update={"spacing": spacing, "anchor": None}),
        row.anchor.resistance * row.anchor.on_a_pile if row.anchor else None,
    )
    if row.resistance == "given" or row.limit_pressure == "broms":
        return pile
    wall = wall_forces(ground_model, row.x, row.length) * row.spacing
    capped = replace(pile, shears=np.minimum(pile.shears, wall), wall=wall)
    if pile.ties is None or pile.gains is None:
        return capped
    part = ((wall - capped.shears) / np.maximum(pile.ties + pile.gains, 1e-9)).clip(0, 1)
    return replace(capped, ties=part * pile.ties, gains=part * pile.gains)


def shear_limit(row: PileRow) -> float:
    """As typed, or else the design shear of a section whose links are stated."""
    has_links = row.concrete is not None and row.checks_shear
    capacity = shear_capacity(row) if has_links and row.resistance != "given" else None
    return row.shear_limit or (capacity.value if capacity else math.inf)


def depth_steps(length: float) -> Floats:
    return _SHARES * length


def wall_forces(ground_model: GroundModel, x: float, length: float) -> Floats:
    """The passive force on a solid wall in kN/m, down to each of the steps of depth."""
    return _wall_forces(strata_beside(ground_model, x, length))


@cached(keep=64)
def strata_beside(ground_model: GroundModel, x: float, length: float) -> tuple[Stratum, ...]:
    return tuple(ground_model.column(x, length))


@cached(keep=64)
def _wall_forces(strata: tuple[Stratum, ...]) -> Floats:
    return force_down_to(wall_pressures(strata), depth_steps(strata[-1].bottom))


@cached(keep=64)
def _one_pile(
    strata: tuple[Stratum, ...], head: float, row: PileRow, anchor: float | None
) -> Resistance:
    """`anchor` is the largest horizontal force with which one holds the head."""
    limit = shear_limit(row)
    depths = depth_steps(row.length)
    if row.resistance == "given":
        shears = np.full_like(depths, min(row.shear or 0.0, limit))
        return Resistance(head, row.length, shears, (), limit)
    moment = yield_moment(row)
    piles = [Pile(*single_pile_pressures(strata, row), moment or math.inf, limit)]
    if row.resistance == "ito_matsui":
        squeezed = piles[0]._replace(above=squeezing_pressures(strata, row))
        if moment is None and math.isinf(limit):
            shears = force_down_to(squeezed.above, depths)
            return Resistance(head, row.length, shears, (squeezed,), capped=False)
        piles = [squeezed] if moment is None else [squeezed, *piles]
    shears = np.min([pile.shears(depths) for pile in piles], axis=0)
    free = Resistance(head, row.length, shears, tuple(piles), limit)
    if anchor is None:
        return free
    # Under two theories, the head takes the lesser force, and the shear is the lesser under that.
    ties = np.min([head_forces(pile, anchor, depths) for pile in piles], axis=0)
    tied = np.min([pile.shears(depths, ties) for pile in piles], axis=0)
    return replace(free, ties=ties, gains=np.maximum(tied - shears, 0))
