"""The ground near a footing, cut into trapezoids in which every property is linear."""

from typing import NamedTuple

import numpy as np

from models.value import Line
from solvers.ground.envelopes import stress_ratio
from solvers.ground.lenses import origin_of
from solvers.ground.model import GroundModel
from solvers.ground.outline import outline
from solvers.runtime.cache import cached
from solvers.runtime.kernel import Floats, Table, columns

MOST_FRICTION = 50.0  # degrees: the published factors end here
SEEPAGE_DEPTHS = (0.05, 0.15, 0.4)  # of the mechanism's reach
MOST_POINTS = 60  # of one line, within the mechanism's reach

# A property f at (x, y) is f + f_x x + f_y y, and the bottom is at y = bottom + bottom_x x.
CELL = columns(
    "bottom bottom_x tan_phi impenetrable cohesion cohesion_x cohesion_y "
    "pore pore_x pore_y overburden overburden_x overburden_y"
)
# `along` is the distance along the ground, `pond` the pond's pressure, and `push` its force so far.
VERTEX = columns("x y along pond push_x push_y")
_DEEP = 1e7
_AT_ONCE = 12  # lines that are compared with the others in one array


class Ground(NamedTuple):
    """Vertical strips between `edges`, each with its cells from the top down.

    A strip's first cell is the air, and its last has no bottom. x runs from the footing's centre.
    """

    edges: Floats
    cells: Table
    vertices: Table


@cached(keep=8)
def ground_both_ways(
    ground_model: GroundModel, centre: float, reach: float, tolerance: float
) -> list[Ground]:
    """The ground within reach of a point, as it is drawn and in a mirror."""
    section = ground_model.section
    lines = [layer.top for layer in section.layers] + [t.points for t in section.water_tables]
    lines += ground_model.ponds
    xs = np.linspace(-reach, reach, 17)
    if ground_model.seepage:
        # Cells that follow the free surface and the ground keep the pressure nearly linear.
        within = (centre + xs).clip(section.left, section.right)
        levels = [np.maximum(ground_model.free_surface_at(within), section.base_level - 1)]
        surface = np.interp(within, *np.transpose(section.ground))
        levels += [surface - share * reach for share in SEEPAGE_DEPTHS]
        lines += [tuple(zip((centre + xs).tolist(), y.tolist(), strict=True)) for y in levels]
    near = [_near(line, centre, reach, tolerance) for line in lines]
    flat = {soil.cohesion_datum for soil in ground_model.soils if soil.cohesion_gradient} | {
        section.base
    }
    near += [np.array([[-reach, y], [reach, y]]) for y in flat if y is not None]
    edges = np.unique(np.concatenate([[-reach, reach], *(line[:, 0] for line in near)]))
    edges = _distinct(edges.clip(-reach, reach))
    edges = _distinct(np.union1d(edges, _crossings(edges, _levels(near, edges))))
    cells, level, pond = _cells(ground_model, centre, edges, _levels(near, edges))
    # Rounding gives a mirror image the same numbers, and so the same search.
    cells = cells.view(np.float64).round(11).view(CELL)
    edges, level, pond = edges.round(11), level.round(11), pond.round(11)

    mirrored = cells[::-1].copy()
    for name in ("bottom_x", "cohesion_x", "pore_x", "overburden_x"):
        mirrored[name] *= -1
    back, water = -edges[::-1], ground_model.water_unit_weight
    return [
        Ground(edges, cells, _vertices(edges, level, pond, water)),
        Ground(back, mirrored, _vertices(back, level[::-1, ::-1], pond[::-1, ::-1], water)),
    ]


@cached(keep=64)
def _near(line: Line, centre: float, reach: float, tolerance: float) -> Floats:
    """The part of a line that is within reach, thinned if it is a survey."""
    points = np.array(line) - (centre, 0.0)
    first = max(int(np.searchsorted(points[:, 0], -reach)) - 1, 0)
    points = points[first : int(np.searchsorted(points[:, 0], reach, side="right")) + 1]
    return points[outline(points, MOST_POINTS, tolerance)] if len(points) > 12 else points


def _distinct(edges: Floats) -> Floats:
    return edges[np.concatenate([[True], np.diff(edges) > 1e-7])]


def _levels(lines: list[Floats], edges: Floats) -> Floats:
    """Each line's y at both ends of each strip. The ground goes on level beyond the section.

    So does any line that reaches the section's end. Elsewhere a line that is absent is far below.
    """
    inside = edges[:-1, None] + np.diff(edges)[:, None] * (0.25, 0.75)
    within = inside.clip(lines[0][0, 0], lines[0][-1, 0])
    levels = np.array([np.interp(inside, line[:, 0], line[:, 1]) for line in lines])
    levels += (levels - levels[..., ::-1]) / 2
    firsts, lasts = (np.array([[line[end, 0]] for line in lines]) for end in (0, -1))
    levels[(within[:, 0] < firsts) | (within[:, 0] > lasts)] = -_DEEP
    return levels


def _crossings(edges: Floats, levels: Floats) -> Floats:
    found = [np.empty(0)]
    for first in range(0, len(levels), _AT_ONCE):
        gaps = levels[: first + _AT_ONCE, None] - levels[first : first + _AT_ONCE]
        crosses = gaps[..., 0] * gaps[..., 1] < -1e-12
        (left, right), strip = gaps[crosses].T, crosses.nonzero()[2]
        found.append(edges[strip] + (edges[strip + 1] - edges[strip]) * left / (left - right))
    return np.concatenate(found)


def _middle(ends: Floats) -> Floats:
    """The mean of the values at the two ends of each strip."""
    return (ends[..., 0] + ends[..., 1]) / 2


def _cells(
    ground_model: GroundModel, centre: float, edges: Floats, levels: Floats
) -> tuple[Table, Floats, Floats]:
    """The cells, and the ground's level and the pond's pressure at both ends of each strip.

    The rules for soil, cohesion and water are those of `Site.column`. No lines cross in a strip.
    """
    section, soils, water = ground_model.section, ground_model.soils, ground_model.water_unit_weight
    ground, strips = levels[0], np.arange(len(edges) - 1)
    tops = -np.sort(-np.minimum(levels, ground), axis=0)  # by cell, strip and end
    bottoms = np.concatenate([tops[1:], np.full_like(tops[:1], -2 * _DEEP)])
    below_top = _middle(tops) - 1e-7
    layer = np.zeros(below_top.shape, dtype=np.intp)
    for index in range(1, len(soils)):
        layer[_middle(levels[index]) >= below_top] = index

    properties = [
        (s.unit_weight, s.cohesion, s.cohesion_gradient, s.cohesion_datum, s.ru, s.impenetrable)
        for s in soils
    ]
    weight, cohesion, gradient, datum, ru, solid = np.array(properties, dtype=float).T[:, layer]
    table = np.full_like(tops, -3 * _DEEP)
    for index, water_table in enumerate(section.water_tables, len(soils)):
        acts = np.array([water_table.acts_in(soil) for soil in soils])[layer]
        table = np.where(acts[..., None], np.maximum(table, levels[index]), table)
    is_under = _middle(table) >= below_top
    first_pond, ponds = len(soils) + len(section.water_tables), len(ground_model.ponds)
    if ground_model.seepage:
        is_under |= _middle(levels[first_pond + ponds]) >= below_top
    saturated = np.array([s.saturated_unit_weight or s.unit_weight for s in soils])[layer]
    weight = np.where(is_under, saturated, weight)
    heavy = weight[..., None] * (tops - bottoms)
    overburden = np.concatenate([np.zeros_like(heavy[:1]), heavy[:-1].cumsum(axis=0)])

    origins = np.array([origin_of(section, index) for index in range(len(soils))])
    own_top = np.minimum(levels[origins[layer], strips], ground)
    datum = np.where(np.isnan(datum)[..., None], own_top, datum[..., None])
    gradient = gradient * (_middle(datum) >= below_top)
    cohesion = cohesion[..., None] + gradient[..., None] * (datum - tops)

    wet = water * (_middle(table) >= below_top)
    pore = wet[..., None] * (table - tops)
    pond, by_ru = np.maximum(pore[0], 0.0), ~np.isnan(ru)
    thickness = _middle(tops - bottoms).clip(1e-3, (edges[-1] - edges[0]) / 4)
    if seepage := ground_model.seepage:
        for level in levels[first_pond : first_pond + ponds]:
            pond = np.maximum(pond, water * (level - ground))
        xs = (centre + np.column_stack([edges[:-1], edges[1:]])).clip(section.left, section.right)

        def pressures(ys: Floats) -> Floats:
            inside = np.maximum(ys, section.base_level)
            heads = seepage.pressure_heads(np.broadcast_to(xs, ys.shape).copy(), inside)
            return water * np.maximum(heads + inside - ys, 0)

        upper, lower = pressures(tops), pressures(tops - thickness[..., None])
        governs = _middle(upper + lower) > 2 * _middle(pore) + wet * thickness
        pore = np.where(governs[..., None], upper, pore)
        wet = np.where(governs, _middle(lower - upper) / thickness, wet)
    pore = np.where(by_ru[..., None], ru[..., None] * overburden, pore)
    wet = np.where(by_ru, ru * weight, wet)

    # A cell has su = ratio × σ′v or else the minimum, whichever is more at its middle.
    ratio = np.array([stress_ratio(soil) for soil in soils], dtype=float)[layer]
    by_stress, rise = ratio[..., None] * (overburden + pond - pore), ratio * (weight - wet)
    middle = _middle(by_stress) + rise * thickness / 2
    is_by_stress = (ratio > 0) & (middle > _middle(cohesion))
    cohesion = np.where(is_by_stress[..., None], by_stress, cohesion)
    gradient = np.where(is_by_stress, rise, gradient)

    cells = np.zeros((len(strips), len(tops) + 1), CELL)
    soil_cells, widths = cells[:, 1:].T, np.diff(edges)

    def plane(at_left_and_right: Floats) -> tuple[Floats, Floats]:
        slope = (at_left_and_right[..., 1] - at_left_and_right[..., 0]) / widths
        return at_left_and_right[..., 0] - slope * edges[:-1], slope

    cells["bottom"].T[:], cells["bottom_x"].T[:] = plane(np.concatenate([tops[:1], bottoms]))
    for name, at_top, with_depth in (
        ("cohesion", cohesion, gradient),
        ("pore", pore, wet),
        ("overburden", overburden, weight),
    ):
        soil_cells[name], soil_cells[f"{name}_x"] = plane(at_top + with_depth[..., None] * tops)
        soil_cells[f"{name}_y"] = -with_depth
    angles = np.minimum([soil.friction_angle for soil in soils], MOST_FRICTION)
    soil_cells["tan_phi"] = np.tan(np.radians(angles))[layer]
    base = -np.inf if section.base is None else section.base
    soil_cells["impenetrable"] = (solid > 0) | (below_top < base)
    return cells, ground, pond


def _vertices(edges: Floats, level: Floats, pond: Floats, water: float) -> Table:
    """The ground line: each strip's two ends, and where the pond meets the face up to the next."""
    x, y, pressure = np.empty((3, len(level), 3))
    x[:, 0], x[:, 1:] = edges[:-1], edges[1:, None]
    y[:, :2], y[:, 2] = level, level[:, 1]
    pressure[:, :2], pressure[:, 2] = pond, pond[:, 1]
    before, after = level[:-1, 1], level[1:, 0]
    low, at_foot = np.minimum(before, after), np.where(before < after, pond[:-1, 1], pond[1:, 0])
    y[:-1, 2] = np.minimum(low + at_foot / water, np.maximum(before, after))
    pressure[:-1, 2] = at_foot - water * (y[:-1, 2] - low)

    vertices = np.zeros(x.size, VERTEX)
    x, y, pressure = x.ravel(), y.ravel(), pressure.ravel()
    run, rise, mean = x[1:] - x[:-1], y[1:] - y[:-1], (pressure[1:] + pressure[:-1]) / 2
    vertices["x"], vertices["y"], vertices["pond"] = x, y, pressure
    vertices["along"][1:] = np.hypot(run, rise).cumsum()
    vertices["push_x"][1:], vertices["push_y"][1:] = (mean * rise).cumsum(), -(mean * run).cumsum()
    return vertices
