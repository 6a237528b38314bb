"""What the stability kernels work on.

Kernels see the section in a frame of their own: it starts at x = 0, and the mass slides towards
positive x. A section and its mirror image therefore give them the same numbers.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from models.value import Line
from solvers.runtime.kernel import Floats, Table, columns
from solvers.runtime.references import ByReference
from solvers.runtime.vector_table import empty_groups, vector_table
from solvers.runtime.vectors import LANES

ABSENT = -1e9  # the level of a line where it does not reach

ORDINARY, BISHOP, JANBU, SPENCER, MORGENSTERN_PRICE, SARMA = range(6)
METHODS = {
    "ordinary": ORDINARY,
    "bishop": BISHOP,
    "janbu": JANBU,
    "janbu_corrected": JANBU,
    "spencer": SPENCER,
    "morgenstern_price": MORGENSTERN_PRICE,
    "sarma": SARMA,
}

SAFETY, YIELD = range(2)  # what to solve for: the factor of safety, or the critical acceleration

# The first two count. The next two have a value, but one that a search must not use.
SOLVED, ESTIMATED, SMALL_M_ALPHA, FALSE_ROOT, UNCONVERGED = range(5)
NOT_DRIVEN, IMPENETRABLE, WITHIN_CRACK, SPLITS_FOOTING, BEARING_FAILURE = range(5, 10)
UNDER_A_HEAD = BEARING_FAILURE + 1
STATUSES = UNDER_A_HEAD + 1

PSI, K, SCALE, TO_BEAT, COST, GAP = range(6)  # of `Workspace.near`
FLOOR, LEAST_DEPTH, FIRST_LAYER_GUIDE = range(3)  # the first rows of `Problem.guides`

# Within a strip every line is straight and none crosses another. `*_before` and `*_after` are the
# ground and the free water just outside it, which press on it if it `has_face`.
# It has the `stations` of `Problem.seepage` from `first_station` on, evenly from edge to edge.
STRIP = columns(
    "left right ground ground_slope load load_slope inertial_load inertial_slope pond pond_slope "
    "ground_before ground_after water_before water_after first_station stations has_face"
)
# One layer in one strip, by its levels at the strip's left edge. A layer that is hidden there has
# no thickness. `head` is the highest water table that acts in it, and `head_share` the part of
# its height that gives pressure. `datum` is the layer's top as it would be with no lenses.
# `cover` is the vertical stress of the layers above, and `moment` its moment about the level 0,
# which is a parabola in x. Neither counts the `wet_weight` that this layer or one above may have.
BAND = columns(
    "top slope head head_slope datum datum_slope cover cover_slope moment moment_slope "
    "moment_curve head_share"
)
# ru is -1 where there is none. Cohesion rises below `datum`, or if that is NaN, the layer's top.
# `staged` is 1 or 0, or -1 where that depends on the water.
# `wet_weight` is added below the water, and `ratio` is su/σ′v. A curve is from `first_row` to
# `last_row` of `Problem.curves`. The angles of bedding are in radians, with its dip as for α.
SOIL = columns(
    "unit_weight cohesion tan_phi ru gradient datum ratio staged impenetrable wet_weight "
    "first_row last_row bed_cohesion bed_tan_phi bed_dip bed_tolerance bed_transition"
)
# A bar runs from its head (x, y) along (dx, dy), with no bond on its first `free` metres. Its
# strengths are for a metre of slope. `number` is its index in the project. One that `is_tie`
# acts only through its pile row.
BAR = columns("x y dx dy length free tensile bond head tangent factored is_anchor is_tie number")
LINE_LOAD = columns("x y down outward")
GUIDING_BARS = 3  # the search aims at the ends of the first so many bars
# `tie` is the place of the row's anchor among the bars, or -1. Only a `share` of the row's force
# is mobilised when the slope is shaken.
ROW = columns("x head length tangent factored tie share")
SHEAR, TIE, GAIN = range(3)  # of `Problem.row_forces`; see `Resistance`
# (x, y) is the middle of the base, and α is positive where the base falls towards the toe.
# `mass` is the weight that has inertia; moments are about (x, y), positive driving outwards.
# `strength` to `drive_k` are its terms in `equilibrium.py`, and the last three its solved forces.
# Reinforcement adds to the `pile_*` forces and to `bar_*`. The moment of a force that is applied
# whole is in `thrust_moment`. `curve` multiplies a strength that is not straight, or else is 0.
# `depth` is the mass's greatest there. The three from `wet_stress` on are set only in wet soil.
SLICE = columns(
    "x y width length sin cos strip layer depth weight mass load thrust u cohesion tan_phi "
    "pile_tangent pile_tangent_whole pile_horizontal pile_horizontal_whole shape "
    "thrust_moment mass_moment strength strength_k strength_psi drive drive_k "
    "bar_down bar_down_whole bar_moment curve own_cohesion bedded "
    "wet_stress wet_moment seeping normal side_thrust side_shear"
)
# A part of a surface between two breaks, by its downslope end. `along` is a polyline's x there, or
# an arc's half angle. Slices are shared out by `extent`, which is a length or a half angle.
INTERVAL = columns("along y extent strip layer")
# An arc, or a straight part of a polyline, as it was last divided: into the intervals from `first`
# up to `last`. Beside a pile row they also depend on the mass's ends, and on a slice's `width`.
SEGMENT = columns("left y_left right y_right start end width first last extent")


@vector_table(SLICE)
class Slices(NamedTuple):
    """The last group of four is filled up with slices of no length, which add to no sum."""

    groups: Floats


class Features(NamedTuple):
    """What a section has anywhere, so that the slices need not look for the rest."""

    loads: bool  # or a pond
    water: bool  # a water table, ru or seepage
    wet_soil: bool  # seepage, or a saturated unit weight
    rising_cohesion: bool  # with depth or with stress
    faces: bool


@dataclass(frozen=True, eq=False)
class Problem(ByReference):
    ground: Floats  # rows of (distance along the ground, x, y)
    strips: Table
    bands: Table  # [strip, layer]
    soils: Table  # [layer]
    # These two are [strip, level at its left edge or slope, line], filled up to whole vectors.
    tops: Floats  # of every layer but the first
    lines: Floats  # the buried tops and the water tables, each once
    has: Features
    guides: Floats  # [line, strip, left or right]: levels that a critical arc is apt to touch
    rows: Table
    row_forces: Floats  # [at rest or shaken, row, part, step of depth], in kN per metre of slope
    footings: Floats  # rows of (left, right, the least drop of a slide that carries it)
    bars: Table
    line_loads: Table
    curves: Floats  # rows of (σ′n, τ); there are none unless a soil has a curve or bedding
    # [station, layer]: the free surface, then the pressures from the layer's top to its bottom.
    # Station 0 holds only the level of the base.
    seepage: Floats
    searched: bool
    water_unit_weight: float
    least_chord: float
    limits: tuple[float, float, float, float]  # the head's range along the ground, then the toe's
    crack_depth: float
    crack_water: float
    method: int
    corrected: bool  # by Janbu's factor
    slices: int
    kh: float
    kv_fixed: float  # kv = kv_fixed + kv_ratio × the horizontal coefficient
    kv_ratio: float
    staged: bool
    softening: float


NO_POINTS = np.empty((0, 2))  # in place of a polyline's vertices, for an arc


class Trial(NamedTuple):
    """A slip surface from x = `start` to `end`: an arc, or where `radius` is 0, a polyline.

    Moments are taken about (xc, yc).
    """

    start: float
    end: float
    xc: float
    yc: float
    radius: float


@dataclass(frozen=True, eq=False)
class Workspace(ByReference):
    """Scratch arrays for one problem on one thread. `used` counts the `intervals` that are taken.

    `ends` has four rows: `along` and y at each slice's downslope end, its strip and its layer.
    With `for_forces`, the interslice shear is sought even where the value does not depend on it.
    `near` holds ψ, k and λ of a like surface, and a value to beat, or infinity if there is none.
    A search also keeps there what its objective added to that surface, and how far the simpler
    method's value lay above an estimated one.
    """

    breaks: Floats
    segments: Table
    intervals: Table
    used: np.ndarray
    ends: Floats
    slices: Table
    near: Floats
    for_forces: bool

    @staticmethod
    def for_problem(problem: Problem, vertices: int = 0, for_forces: bool = False) -> "Workspace":
        """For arcs, and for polylines of up to so many vertices."""
        breaks, slices = _room(problem, vertices)
        return Workspace(
            np.empty(breaks),
            np.zeros(vertices + 1, SEGMENT),
            np.empty(2 * breaks, INTERVAL),
            np.zeros(1, np.intp),
            np.empty((4, slices)),
            Slices(empty_groups(SLICE, slices)),
            np.full(GAP + 1, np.inf),
            for_forces,
        )

    def cleared_for(self, problem: Problem, vertices: int) -> "Workspace":
        """This one with its intervals forgotten, or else a new one that has more room."""
        breaks, slices = _room(problem, vertices)
        if (
            breaks > len(self.breaks)
            or vertices >= len(self.segments)
            or slices > self.ends.shape[1]
        ):
            return Workspace.for_problem(problem, vertices, self.for_forces)
        self.used[0] = len(self.intervals)
        return self


def _room(problem: Problem, vertices: int) -> tuple[int, int]:
    """The most breaks and the most slices that a surface can have."""
    pieces = len(problem.strips) + vertices
    breaks = pieces * (1 + 2 * problem.lines.shape[2]) + 2 * len(problem.rows) + 2
    return breaks, breaks + 2 * problem.slices + LANES


@dataclass(frozen=True)
class Frame:
    """The kernels' frame: `direction` is 1 for a slide to the right, and -1 for one to the left."""

    direction: int
    x0: float
    y0: float

    @staticmethod
    def of(ground: Line, direction: int) -> "Frame":
        return Frame(direction, *ground[0 if direction > 0 else -1])

    # Rounding to 0.1 µm takes out the round-off of a shift, even from survey coordinates.
    def x(self, x: float) -> float:
        return round((x - self.x0) * self.direction, 7)

    def y(self, y: float) -> float:
        return round(y - self.y0, 7)

    def line(self, points: object) -> Floats:
        local = (np.array(points, dtype=float) - (self.x0, self.y0)).round(7)
        return local if self.direction > 0 else local[::-1] * (-1, 1)

    def section_x(self, x: Floats | float) -> Floats:
        return self.x0 + self.direction * np.asarray(x)

    def section_line(self, points: Floats) -> Floats:
        return (self.x0, self.y0) + points * (self.direction, 1)
