"""A solved slip surface, in the section's own coordinates."""

import math
import threading
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from models.settings.stability import Method, Surface
from models.structures.pile_row import PileRow
from models.value import Point
from solvers.piles import Resistance
from solvers.runtime.kernel import Floats, Table, columns
from solvers.runtime.vector_table import first_groups, rows_of
from solvers.stability.methods.equilibrium import Balance
from solvers.stability.methods.solve import solve
from solvers.stability.slices.bars import crossing, tension, tie_force
from solvers.stability.slices.problem import (
    ESTIMATED,
    NO_POINTS,
    SAFETY,
    SLICE,
    UNCONVERGED,
    Frame,
    Problem,
    Trial,
    Workspace,
)
from solvers.stability.slices.surface import slip_depth
from solvers.stability.slope import Slope

# In m, degrees, kPa and kN per metre. `normal` is effective; `shear` is the soil's, as mobilised.
# `thrust` and `side_shear` are E and X on the slice's downslope side, at x = `side`, where E acts
# at `thrust_level`. That is NaN where it has no meaning.
SLICE_FORCES = columns(
    "left right base_left base_right top_left top_right layer inclination length cohesion "
    "friction_angle weight load u normal shear pile bar_down side thrust side_shear thrust_level"
)

_THREAD = threading.local()


def _workspace(problem: Problem, vertices: int) -> Workspace:
    """This thread's own. To make one takes longer than to solve a surface."""
    if hasattr(_THREAD, "work"):
        _THREAD.work = _THREAD.work.cleared_for(problem, vertices)
    else:
        _THREAD.work = Workspace.for_problem(problem, vertices, for_forces=True)
    return _THREAD.work


@dataclass(frozen=True)
class PileForce:
    """A row's part in one surface: `depth` is the surface's at the row, or None if it misses.

    `shear` is at the surface and `tie` is an anchor's horizontal force at the head, both in kN per
    pile. `force` is their sum for each metre of slope.
    """

    depth: float | None
    shear: float
    force: float
    mode: str | None
    tie: float = 0.0


Limit = Literal["tensile", "pull_out", "head"]
LIMITS: tuple[Limit, ...] = ("tensile", "pull_out", "head")


@dataclass(frozen=True)
class BarForce:
    """A reinforcement's part in one surface, which cuts it at `point`, `distance` from its head.

    `force` is in kN for each metre of slope, before any division by the FS. `bar_force` is the same
    for one bar. Both are 0, and the rest None, if the surface does not stretch it.
    """

    force: float = 0.0
    bar_force: float = 0.0
    limit: Limit | None = None
    point: Point | None = None
    distance: float | None = None


@dataclass(frozen=True, eq=False)
class Solution:
    """One surface solved for one goal. Its value is used only if it `counts`.

    `trial` runs from ground to ground; the mass begins at `balance.start`, at any crack.
    """

    slope: Slope
    frame: Frame
    problem: Problem
    trial: Trial
    polyline: Floats | None
    goal: int
    balance: Balance
    groups: bytes  # of the slices, as the kernels have them

    @staticmethod
    def of(
        slope: Slope, direction: int, trial: Trial, polyline: Floats | None, goal: int
    ) -> "Solution":
        frame, problem = slope.problem(direction)
        points = NO_POINTS if polyline is None else polyline
        work = _workspace(problem, len(points))
        balance = solve(problem, trial, points, work, problem.slices, goal, math.inf)
        groups = first_groups(work.slices.groups, SLICE, balance.slices)
        return Solution(slope, frame, problem, trial, polyline, goal, balance, groups)

    def again(self, slope: Slope, goal: int) -> "Solution":
        """The same surface, for another goal or on another slope with the same ground."""
        return Solution.of(slope, self.frame.direction, self.trial, self.polyline, goal)

    @cached_property
    def raw_slices(self) -> Table:
        """From the head to the toe, in the kernels' frame."""
        return rows_of(self.groups, SLICE, self.balance.slices)

    @property
    def value(self) -> float:
        return self.balance.value

    @property
    def counts(self) -> bool:
        return self.balance.status <= ESTIMATED

    @property
    def is_estimate(self) -> bool:
        """Whether the chosen method has no sound root, so that a simpler one stands in."""
        return self.balance.status == ESTIMATED

    @property
    def simpler_method(self) -> Method:
        return "bishop" if self.polyline is None else "janbu"

    @property
    def key(self) -> tuple[int, Trial]:
        """The same for every solution of one surface."""
        return self.frame.direction, self.trial

    @property
    def circle(self) -> tuple[float, float, float] | None:
        if self.polyline is not None:
            return None
        xc = float(self.frame.section_x(self.trial.xc))
        return xc, self.frame.y0 + self.trial.yc, self.trial.radius

    def as_given(self) -> Surface:
        """The surface as a user would give it. Any coarser, and it could slip out of its seam."""
        if self.polyline is None:
            return Surface.model_validate({"circle": np.round(self.circle or (), 6).tolist()})
        return Surface.model_validate(
            {"polyline": self.frame.section_line(self.polyline).round(7).tolist()}
        )

    @cached_property
    def points(self) -> Floats:
        """The surface from left to right, with a point at each side of a slice and any crack."""
        s = self.slices
        x, y = np.append(s["left"], s["right"][-1]), np.append(s["base_left"], s["base_right"][-1])
        points = np.column_stack([x, y])
        if not self.problem.crack_depth:
            return points
        if self.frame.direction > 0:
            return np.vstack([(x[0], s["top_left"][0]), points])
        return np.vstack([points, (x[-1], s["top_right"][-1])])

    @cached_property
    def depth(self) -> float:
        return float(self.raw_slices["depth"].max(initial=0))

    @cached_property
    def outline(self) -> tuple[Floats, Floats]:
        """The x of each slice's two sides in the kernels' frame, and the mass's depth there."""
        s, sides = self.raw_slices, np.array([-0.5, 0.5])
        x = s["x"][:, None] + s["width"][:, None] * sides
        top = self._ground_at(x.T).T
        base = s["y"][:, None] - (s["sin"] * s["length"])[:, None] * sides
        return x.ravel(), (top - base).ravel()

    def _ground_at(self, x: Floats) -> Floats:
        """Its level at an x within each slice."""
        at, strips = self.raw_slices["strip"].astype(int), self.problem.strips
        return strips["ground"][at] + strips["ground_slope"][at] * (x - strips["left"][at])

    @property
    def is_skin(self) -> bool:
        return self.depth < 0.98 * self.slope.skin_depth

    def resistance(self, index: int) -> Resistance:
        """That of a row's piles, in the soil as it is for this solution."""
        pile = self.slope.pile(index, shaken=self.goal != SAFETY or self.problem.kh > 0)
        return pile if pile.ties is None else replace(pile, anchor_force=self.anchor_force(index))

    def anchor_force(self, index: int) -> float:
        """The horizontal force in kN that its anchor could give one pile, against this slide."""
        if (tie := int(self.problem.rows[index]["tie"])) < 0:
            return 0.0
        return tie_force(self.problem.bars[tie], *self._mass) * self.slope.rows[index].spacing

    def row(self, index: int) -> PileRow:
        """With its anchor as weak as this slide leaves it, rounded down to a twentieth."""
        if (anchor := (row := self.slope.rows[index]).anchor) is None:
            return row
        left = math.floor(
            20 * self.anchor_force(index) / anchor.on_a_pile / anchor.resistance + 1e-6
        )
        held = anchor.held_to(left / 20 * anchor.resistance) if left else None
        return row if left >= 20 else row.model_copy(update={"anchor": held})

    @cached_property
    def _mass(self) -> tuple[Trial, Floats]:
        points = NO_POINTS if self.polyline is None else self.polyline
        return self.trial._replace(start=self.balance.start), points

    def depth_at_row(self, index: int) -> float:
        """0 where the row is outside the mass."""
        return self._depths[index]

    @cached_property
    def _depths(self) -> list[float]:
        rows = self.problem.rows
        return [slip_depth(rows, index, *self._mass) for index in range(len(rows))]

    @cached_property
    def row_forces(self) -> tuple[float, ...]:
        """In kN per pile."""
        return tuple(d and self.resistance(index).force(d) for index, d in enumerate(self._depths))

    @cached_property
    def piles(self) -> tuple[PileForce, ...]:
        found = []
        for index, row in enumerate(self.slope.rows):
            pile, depth = self.resistance(index), self.depth_at_row(index)
            shear, tie = (pile.share * part for part in pile.limits(depth))
            force = (shear + tie) / row.spacing
            found.append(PileForce(depth or None, shear, force, pile.mode(depth), tie))
        return tuple(found)

    @cached_property
    def reinforcements(self) -> tuple[BarForce, ...]:
        """In the project's order."""
        found = [BarForce()] * len(self.slope.reinforcements)
        for bar in self.problem.bars:
            distance, way = crossing(bar, *self._mass)
            if way and not bar["is_tie"]:
                force, limit = tension(bar, distance, way)
                x = float(self.frame.section_x(bar["x"] + distance * bar["dx"]))
                point = x, float(self.frame.y0 + bar["y"] + distance * bar["dy"])
                spacing = self.slope.reinforcements[number := int(bar["number"])].spacing
                found[number] = BarForce(force, force * spacing, LIMITS[limit], point, distance)
        return tuple(found)

    @property
    def thrust_outside(self) -> int:
        """At how many sides the line of thrust is above the ground or below the surface."""
        s, side = self.slices, "right" if self.frame.direction > 0 else "left"
        return int(
            ((s["thrust_level"] > s[f"top_{side}"]) | (s["thrust_level"] < s[f"base_{side}"])).sum()
        )

    def slice_at(self, x: float, y: float) -> int | None:
        s = self.slices
        low, high = (
            np.minimum(s["base_left"], s["base_right"]),
            np.maximum(s["top_left"], s["top_right"]),
        )
        inside = (s["left"] <= x) & (x < s["right"]) & (low <= y) & (y <= high)
        return int(inside.argmax()) if inside.any() else None

    def carries(self, left: float, right: float) -> bool:
        """Whether any of the ground between two x slides."""
        start, end = sorted((self.frame.x(left), self.frame.x(right)))
        return min(end, self.trial.end) - max(start, self.balance.start) >= 1e-3

    def fall_per_slip(self, left: float, right: float) -> float | None:
        """The most that the ground between two x falls for each metre of slip, if it slides at all.

        That is sin α of the surface beneath, which is exact for a rotation and for a plane.
        """
        if not self.carries(left, right):
            return None
        start, end = sorted((self.frame.x(left), self.frame.x(right)))
        start, end = max(start, self.balance.start), min(end, self.trial.end)
        if self.polyline is None:
            return (self.trial.xc - start) / self.trial.radius
        s = self.raw_slices
        beneath = np.abs(s["x"] - (start + end) / 2) < (s["width"] + end - start) / 2 - 1e-6
        return float(s["sin"][beneath].max())

    @cached_property
    def slices(self) -> Table:
        """The slices from left to right, with the forces on them."""
        s, frame = self.raw_slices, self.frame
        table = np.zeros(len(s), SLICE_FORCES)
        for side, sign in (("left", -frame.direction), ("right", frame.direction)):
            x = s["x"] + sign * s["width"] / 2
            table[side] = frame.section_x(x)
            table[f"base_{side}"] = frame.y0 + s["y"] - sign * s["sin"] * s["length"] / 2
            table[f"top_{side}"] = frame.y0 + self._ground_at(x)
        for name in ("layer", "length", "cohesion", "weight", "u"):
            table[name] = s[name]
        table["inclination"] = np.degrees(np.arctan2(s["sin"], s["cos"]))
        table["friction_angle"] = np.degrees(np.arctan(s["tan_phi"]))
        table["side"], table["thrust_level"] = (
            table["right" if frame.direction > 0 else "left"],
            np.nan,
        )
        table["load"] = s["load"] + s["mass"] - s["weight"]
        if math.isfinite(self.balance.psi) and self.balance.status < UNCONVERGED:
            self._add_forces(table)
        return table[:: frame.direction]

    def _add_forces(self, table: Table) -> None:
        s, psi = self.raw_slices, self.balance.psi
        thrust, shear = s["side_thrust"], s["side_shear"]
        table["normal"], table["thrust"], table["side_shear"] = s["normal"], thrust, shear
        table["shear"] = psi * (s["cohesion"] * s["length"] + s["normal"] * s["tan_phi"])
        table["pile"] = psi * (s["pile_tangent"] + s["pile_horizontal"])
        table["pile"] += s["pile_tangent_whole"] + s["pile_horizontal_whole"]
        table["bar_down"] = psi * s["bar_down"] + s["bar_down_whole"]
        if self.balance.scale:  # Only the complete methods balance each slice's moments.
            moments = np.diff(thrust, prepend=0) * s["y"] + np.diff(shear, prepend=0) * s["x"]
            moments += s["thrust_moment"] + self.balance.k * s["mass_moment"]
            moments += psi * s["bar_moment"]
            carried = np.cumsum(moments) - shear * (s["x"] + s["width"] / 2)
            pressed = thrust > 0.01 * np.abs(thrust).max()
            table["thrust_level"][pressed] = self.frame.y0 + carried[pressed] / thrust[pressed]
