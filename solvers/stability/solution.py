"""A solved slip surface, in the section's own coordinates."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers.kernel import Floats, Table, columns
from solvers.piles import resistance
from solvers.stability.equilibrium import Balance, solve
from solvers.stability.problem import ORDINARY, SARMA, Frame, Problem, Trial, Workspace
from solvers.stability.slope import Slope

# In m, degrees, kPa and kN per metre. `normal` is effective; `shear` is the soil's, as mobilised.
# `thrust` and `side_shear` are E and X on the slice's downslope side.
SLICE_FORCES = columns(
    "left right base_left base_right top_left top_right layer inclination length "
    "weight load u normal shear pile thrust side_shear"
)


@dataclass(frozen=True)
class PileForce:
    """A row's part in one surface: `depth` is the surface's at the row, or None if it misses."""

    depth: float | None
    shear: float
    force: float
    mode: str | None


@dataclass(frozen=True, eq=False)
class Solution:
    """One surface solved for one goal. Its value counts only if the balance's status is SOLVED."""

    slope: Slope
    frame: Frame
    problem: Problem
    trial: Trial
    polyline: Floats | None
    balance: Balance
    raw_slices: Table

    @staticmethod
    def of(
        slope: Slope, sense: int, trial: Trial, polyline: Floats | None, goal: int
    ) -> "Solution":
        frame, problem = slope.problem(sense)
        work = Workspace.for_problem(problem, polyline, for_forces=True)
        balance = solve(problem, trial, work, problem.slices, goal, math.inf)
        slices = work.slices[: balance.slices].copy()
        return Solution(slope, frame, problem, trial, polyline, balance, slices)

    @property
    def value(self) -> float:
        return self.balance.value

    @property
    def circle(self) -> tuple[float, float, float] | None:
        if self.polyline is not None:
            return None
        xc = float(self.frame.section_x(self.trial.xc))
        return xc, self.frame.y0 + self.trial.yc, self.trial.radius

    @cached_property
    def points(self) -> Floats:
        """The surface from left to right, with a point at each side of a slice."""
        s = self.slices
        x, y = np.append(s["left"], s["right"][-1]), np.append(s["base_left"], s["base_right"][-1])
        return np.column_stack([x, y])

    @cached_property
    def depth(self) -> float:
        s = self.slices
        return float(
            max((s[f"top_{side}"] - s[f"base_{side}"]).max() for side in ("left", "right"))
        )

    @cached_property
    def piles(self) -> tuple[PileForce, ...]:
        found = []
        for row, local in zip(self.slope.rows, self.problem.rows, strict=True):
            if not self.trial.start + 1e-7 < local["x"] < self.trial.end - 1e-7:
                found.append(PileForce(None, 0.0, 0.0, None))
                continue
            pile, depth = resistance(self.slope.site, row), local["head"] - self._level(local["x"])
            shear = pile.shear(depth)
            found.append(PileForce(float(depth), shear, shear / row.spacing, pile.mode(depth)))
        return tuple(found)

    def slice_at(self, x: float, y: float) -> int | None:
        s = self.slices
        low, high = (
            np.minimum(s["base_left"], s["base_right"]),
            np.maximum(s["top_left"], s["top_right"]),
        )
        inside = (s["left"] <= x) & (x < s["right"]) & (low <= y) & (y <= high)
        return int(inside.argmax()) if inside.any() else None

    def fall_per_slip(self, left: float, right: float) -> float | None:
        """The most that the ground between two x falls for each metre of slip, if it slides at all.

        That is sin α of the surface beneath, which is exact for a rotation and for a plane.
        """
        start, end = sorted((self.frame.x(left), self.frame.x(right)))
        start, end = max(start, self.trial.start), min(end, self.trial.end)
        if end - start < 1e-3:
            return None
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
        strip = s["strip"].astype(int)
        ground = self.problem.bands[strip, 0]
        for side, sign in (("left", -frame.sense), ("right", frame.sense)):
            x = s["x"] + sign * s["width"] / 2
            run = x - self.problem.strips["left"][strip]
            table[side] = frame.section_x(x)
            table[f"base_{side}"] = frame.y0 + s["y"] - sign * s["sin"] * s["length"] / 2
            table[f"top_{side}"] = frame.y0 + ground["top"] + ground["slope"] * run
        for name in ("layer", "length", "weight", "u"):
            table[name] = s[name]
        table["inclination"] = np.degrees(np.arctan2(s["sin"], s["cos"]))
        table["load"] = s["load"] + s["mass"] - s["weight"]
        if math.isfinite(self.balance.psi):
            self._add_forces(table)
        return table[:: frame.sense]

    def _add_forces(self, table: Table) -> None:
        s, problem = self.raw_slices, self.problem
        psi, k, scale = self.balance.psi, self.balance.k, self.balance.scale
        surplus = psi * (s["strength"] + k * s["strength_k"] + psi * s["strength_psi"])
        surplus -= s["drive"] + k * s["drive_k"]
        a, b = s["cos"] + psi * s["tan_phi"] * s["sin"], s["sin"] - psi * s["tan_phi"] * s["cos"]
        shapes = s["shape"] if scale else np.zeros(len(s))
        thrust, side_shear = [0.0], [0.0]
        if problem.method != ORDINARY:
            for r, a_i, b_i, shape in np.column_stack([surplus, a, b, shapes]).tolist():
                f, q = (0.0, shape) if problem.method == SARMA else (shape, 0.0)
                carried = a_i * thrust[-1] + b_i * (side_shear[-1] - scale * q) - r
                thrust.append(carried / (a_i + scale * f * b_i))
                side_shear.append(scale * (f * thrust[-1] + q))
            table["thrust"], table["side_shear"] = thrust[1:], side_shear[1:]
        horizontal = psi * s["pile_horizontal"] + s["pile_horizontal_whole"]
        down = s["mass"] * (1 - problem.kv_fixed - problem.kv_ratio * k) + s["load"]
        down -= np.diff(table["side_shear"], prepend=0)
        outward = s["thrust"] + k * s["mass"] - horizontal - np.diff(table["thrust"], prepend=0)
        table["normal"] = down * s["cos"] - outward * s["sin"] - s["u"] * s["length"]
        table["shear"] = psi * (s["cohesion"] * s["length"] + table["normal"] * s["tan_phi"])
        table["pile"] = horizontal + psi * s["pile_tangent"] + s["pile_tangent_whole"]

    def _level(self, x: float) -> float:
        if self.polyline is not None:
            return float(np.interp(x, *self.polyline.T))
        return self.trial.yc - math.sqrt(max(self.trial.radius**2 - (x - self.trial.xc) ** 2, 0))
