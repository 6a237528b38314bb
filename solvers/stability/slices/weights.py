"""A slice's weight, its loads, its pore pressure and the strength of its base."""

from solvers.runtime.kernel import Table, inline_kernel
from solvers.runtime.vectors import where
from solvers.stability.slices.problem import ABSENT, Problem
from solvers.stability.slices.surface import TOUCHING


@inline_kernel
def cohesion_at(soil: Table, top: float, y: float) -> float:
    datum = where(soil.datum == soil.datum, soil.datum, top)  # NaN is not equal to itself.
    return soil.cohesion + soil.gradient * max(datum - y, 0.0)


@inline_kernel
def seepage_at(problem: Problem, strip: int, layer: int, x: float, y: float) -> tuple[float, float]:
    """The level of the free surface at x, and the pore pressure at a point of a layer."""
    own, band, table = problem.strips[strip], problem.bands[strip, layer], problem.seepage
    run, steps = x - own.left, table.shape[2] - 2
    top = band.top + band.slope * run
    bottom = table[0, 0, 0]
    if layer + 1 < len(problem.soils):
        under = problem.bands[strip, layer + 1]
        bottom = max(bottom, under.top + under.slope * run)
    across = min(max(run / (own.right - own.left), 0.0), 1.0) * (own.stations - 1)
    down = min(max((top - y) / max(top - bottom, TOUCHING), 0.0), 1.0) * steps
    at, step = min(int(across), int(own.stations) - 2), min(int(down), steps - 1)
    across, down, level, pressure = across - at, down - step, 0.0, 0.0
    for side in range(2):
        station, share = int(own.first_station) + at + side, across if side else 1 - across
        upper, lower = table[station, layer, step + 1], table[station, layer, step + 2]
        level += share * table[station, layer, 0]
        pressure += share * (upper + down * (lower - upper))
    return level, max(pressure, 0.0)


@inline_kernel
def set_wet_soil(problem: Problem, piece: Table, strip: int, layer: int) -> None:
    """The pressure of seepage on a base, what saturation adds to its stress, and that moment."""
    run, y = piece.x - problem.strips[strip].left, piece.y
    free_surface, piece.seeping = ABSENT, 0.0
    if len(problem.seepage):
        free_surface, piece.seeping = seepage_at(problem, strip, layer, piece.x, y)
    total = moment = below = 0.0
    for above in range(layer, -1, -1):
        band = problem.bands[strip, above]
        height = max(band.top + band.slope * run - y, below)
        wet = min(max(max(band.head + band.head_slope * run, free_surface) - y, below), height)
        stress = problem.soils[above].wet_weight * (wet - below)
        total, moment, below = total + stress, moment + stress * (wet + below) / 2, height
    piece.wet_stress, piece.wet_moment = total, moment


@inline_kernel
def set_weights(problem: Problem, piece: Table, strip: Table, band: Table, soil: Table) -> None:
    """From the column above the middle of the base. It serves for one slice, and for a group."""
    has, water = problem.has, problem.water_unit_weight
    run, y, width = piece.x - strip.left, piece.y, piece.width
    below = strip.ground + strip.ground_slope * run - y
    piece.depth = below + abs(strip.ground_slope * width + piece.sin * piece.length) / 2
    cover, inside = band.cover + band.cover_slope * run, band.top + band.slope * run - y
    overburden = max(cover + soil.unit_weight * inside, 0.0)
    moment = band.moment + (band.moment_slope + band.moment_curve * run) * run - cover * y
    moment += soil.unit_weight * inside * inside / 2
    if has.wet_soil:
        overburden, moment = overburden + piece.wet_stress, moment + piece.wet_moment
    piece.weight = overburden * width
    if has.loads:
        below = max(below, 0.0)
        pond = water * max(strip.pond + strip.pond_slope * run - y - below, 0.0)
        inertial = strip.inertial_load + strip.inertial_slope * run
        load = strip.load + strip.load_slope * run + pond
        piece.mass = (overburden + inertial) * width
        piece.mass_moment = (moment + inertial * below) * width
        piece.load, piece.thrust = load * width, pond * strip.ground_slope * width
        piece.thrust_moment, total = piece.thrust * below, overburden + inertial + load
    else:
        piece.mass, piece.mass_moment, total = piece.weight, moment * width, overburden
        piece.load = piece.thrust = piece.thrust_moment = 0.0
    piece.u, piece.cohesion = 0.0, soil.cohesion
    if has.water:
        u = water * max(band.head + band.head_slope * run - y, 0.0) * band.head_share
        if has.wet_soil:
            u = max(u, piece.seeping)
        piece.u = where(soil.ru >= 0, soil.ru * overburden, u)
    if has.rising_cohesion:
        cohesion = cohesion_at(soil, band.datum + band.datum_slope * run, y)
        by_stress = max(cohesion, soil.ratio * (total - piece.u))
        piece.cohesion = where(soil.ratio > 0, by_stress, cohesion)
    piece.tan_phi = where(piece.length > 0, soil.tan_phi, 0.0)


@inline_kernel
def _press_face(piece: Table, foot: float, top: float, water: float, push: float) -> None:
    """Add the thrust of free water on a vertical face. `push` is ±γw, by the side that it is on."""
    wetted = min(top, water) - foot
    if wetted > TOUCHING:
        at_foot, at_top = push * (water - foot), push * (water - foot - wetted)
        force = (at_foot + at_top) / 2 * wetted
        piece.thrust += force
        piece.thrust_moment += force * (foot - piece.y) + (at_foot + 2 * at_top) * wetted**2 / 6


@inline_kernel
def add_water_on_faces(problem: Problem, piece: Table, at_crack: bool) -> None:
    strip = problem.strips[int(piece.strip)]
    fall, water = piece.sin * piece.length / 2, problem.water_unit_weight
    if at_crack:  # It holds its own water, or the water table's if that stands higher.
        run, foot = piece.x - piece.width / 2 - strip.left, piece.y + fall
        top = strip.ground + strip.ground_slope * run
        level = max(foot + problem.crack_water * (top - foot), strip.pond + strip.pond_slope * run)
        _press_face(piece, foot, top, level, water)
    elif piece.x - piece.width / 2 < strip.left + TOUCHING / 2:
        foot = max(strip.ground_before, piece.y + fall)
        _press_face(piece, foot, strip.ground, strip.water_before, water)
    if piece.x + piece.width / 2 > strip.right - TOUCHING / 2:
        top = strip.ground + strip.ground_slope * (strip.right - strip.left)
        _press_face(piece, max(strip.ground_after, piece.y - fall), top, strip.water_after, -water)
