"""A mesh of triangles that follows the ground, the layers and their pinch-outs.

Vertical lines cut the section into strips in which every boundary is straight. Each line has nodes
at the boundaries on both its sides, and each layer of a strip is zipped up between its two lines.
So any section that can be drawn has a conforming mesh. Beyond its ends the ground goes on level.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

import numpy as np

from models.ground.section import Layer
from solvers.ground.lenses import origin_of
from solvers.ground.model import GroundModel
from solvers.ground.outline import outline
from solvers.runtime.kernel import Floats
from solvers.seepage.triangles import Mesh as Mesh
from solvers.seepage.triangles import zipped_mesh
from solvers.stability.tables.strips import geometry

ABSORBING_STRIPS = 6
SHARP = math.radians(12)


@dataclass(frozen=True)
class Sizes:
    """In m. `down` is the largest element in each layer, and `at_ground` the tallest at the top.

    They grow by `growth` times their distance from a corner, or from the ground. `detail` is the
    most by which a buried boundary may be moved. In a layer whose Vs rises, `down` grows with it,
    by the share `rise` for each metre.
    """

    across: float
    down: tuple[float, ...]
    rise: tuple[float, ...]
    at_corners: float
    at_ground: tuple[float, ...]
    margin: float
    growth: float
    detail: float


def mesh_of(ground_model: GroundModel, sizes: Sizes, most: int) -> Mesh | None:
    """None if it would have more than `most` triangles."""
    snap = min(min(sizes.at_corners, *sizes.at_ground) / 50, sizes.detail)
    section = ground_model.section
    if (section.right - section.left + 2 * sizes.margin) / sizes.across > most:
        return None
    lines, tops, local = _strips(_simplified(ground_model, sizes), sizes, snap)
    levels: list[Floats] = []
    for at in range(len(lines)):
        sides = [
            tops[strip, :, side] for strip, side in ((at - 1, 1), (at, 0)) if 0 <= strip < len(tops)
        ]
        levels.append(_levels(sides, sizes, local[at], snap))
        if at % 16 == 0 and 2 * sum(map(len, levels)) > 1.2 * most:
            return None
    mesh = zipped_mesh(lines, levels, tops)
    return mesh if len(mesh.triangles) <= most else None


def depths_in_layers(ground_model: GroundModel, mesh: Mesh) -> Floats:
    """Of each triangle's three nodes, below the level from which its soil's Vs rises."""
    depths, section = mesh.depths_in_layer, ground_model.section
    for layer, soil in enumerate(ground_model.soils):
        if soil.vs_gradient and origin_of(section, layer) != layer:  # It lies under a lens.
            own = mesh.layers == layer
            x, y = mesh.nodes[mesh.triangles[own]].T
            # From inside the triangle, because a vertical step has two levels at its x.
            x = x.clip(section.left + 1e-6, section.right - 1e-6) + 1e-7 * np.sign(x.mean(0) - x)
            places, at = np.unique(x, return_inverse=True)
            tops = np.array([ground_model.top_of(layer, place) for place in places.tolist()])
            depths[own] = np.maximum(tops[at].reshape(y.shape) - y, 0).T
    return depths


def thickest(ground_model: GroundModel) -> tuple[Floats, Floats]:
    """Each layer's greatest thickness at the middle of a strip, and the x of it."""
    shape, section = geometry(ground_model, (), 1), ground_model.section
    left, right = shape.strips["left"], shape.strips["right"]
    tops = shape.bands["top"] + shape.bands["slope"] * (right - left)[:, None] / 2
    heights = np.maximum(tops + shape.frame.y0 - section.base_level, 0)
    thickness = -np.diff(heights, axis=1, append=0)
    return thickness.max(axis=0), (left + right)[thickness.argmax(axis=0)] / 2 + shape.frame.x0


def _simplified(ground_model: GroundModel, sizes: Sizes) -> GroundModel:
    """Without the bumps of a survey, which no wave can see, and without its water."""
    tolerances = [sizes.at_corners / 10] + [sizes.detail] * (len(ground_model.soils) - 1)
    layers = tuple(
        Layer(
            soil=layer.soil,
            top=tuple(layer.top[at] for at in outline(np.array(layer.top), 300, tolerance)),
        )
        for layer, tolerance in zip(ground_model.section.layers, tolerances, strict=True)
    )
    return replace(
        ground_model,
        section=ground_model.section.model_copy(update={"layers": layers, "water_tables": ()}),
    )


def _strips(ground_model: GroundModel, sizes: Sizes, snap: float) -> tuple[Floats, Floats, Floats]:
    """The lines; each layer's top and the base, by strip and side; and the size at each line."""
    shape, base = geometry(ground_model, (), 1), ground_model.section.base_level
    widths = shape.strips["right"] - shape.strips["left"]
    wide = (widths > snap) | (widths == widths.max())
    edges = np.append(shape.strips["left"][wide], shape.strips["right"][-1]) + shape.frame.x0
    left = shape.bands["top"][wide] + shape.frame.y0
    tops = np.stack([left, left + shape.bands["slope"][wide] * widths[wide, None]], axis=-1)
    tops = np.concatenate([tops, np.full_like(tops[:, :1], base)], axis=1)
    edges = np.array([edges[0] - sizes.margin, *edges, edges[-1] + sizes.margin])
    tops = np.concatenate([tops[:1, :, [0, 0]], tops, tops[-1:, :, [1, 1]]])

    ground = np.column_stack([edges.repeat(2)[1:-1], tops[:, 0].ravel()])
    ground = ground[np.append(True, np.hypot(*np.diff(ground, axis=0).T) > snap)]
    turns = np.abs(np.diff(np.arctan2(*np.diff(ground, axis=0).T[::-1])))
    corners = np.append(ground[1:-1, 0][turns > SHARP], np.inf)

    def size_at(x: Floats) -> Floats:
        return np.minimum(
            sizes.at_corners + sizes.growth * np.abs(x[:, None] - corners).min(axis=1), sizes.across
        )

    lines, pieces = [], []
    for (start, end), own in zip(pairwise(edges), tops, strict=True):
        shares = _divided(size_at, start, end, math.hypot(end - start, own[0, 1] - own[0, 0]))
        shares = _with_pinches(shares, own, base, snap / (end - start))
        lines += [*(start + shares[:-1] * (end - start))]
        along = own[:, :1] + np.diff(own) * shares
        pieces += [along[:, at : at + 2] for at in range(len(shares) - 1)]
    beyond = sizes.across * np.arange(ABSORBING_STRIPS + 1)
    every = np.array([*(edges[0] - beyond[:0:-1]), *lines, *(edges[-1] + beyond)])
    pieces = [pieces[0]] * ABSORBING_STRIPS + pieces + [pieces[-1]] * ABSORBING_STRIPS
    return every, np.maximum(pieces, base), size_at(every)


def _with_pinches(shares: Floats, tops: Floats, base: float, apart: float) -> Floats:
    """Add the places in a strip at which a layer's top passes through the base."""
    for left, right in tops[(tops[:, 0] - base) * (tops[:, 1] - base) < 0]:
        if np.abs(shares - (share := (base - left) / (right - left))).min() > apart:
            shares = np.sort(np.append(shares, share))
    return shares


def _divided(
    size_at: Callable[[Floats], Floats], start: float, end: float, length: float
) -> Floats:
    """Shares of a length, from 0 to 1, that cut it into pieces of a size that varies along it."""
    fine = (1 - np.cos(np.linspace(0, math.pi, 201))) / 2
    sizes = size_at(start + (end - start) * (fine[1:] + fine[:-1]) / 2)
    counts = np.append(0, np.cumsum(np.diff(fine) * length / sizes))
    return np.interp(
        np.linspace(0, counts[-1], max(math.ceil(counts[-1] - 0.1), 1) + 1), counts, fine
    )


def _levels(sides: list[Floats], sizes: Sizes, local: float, snap: float) -> Floats:
    """The nodes of one line from the base up, given the tops on each side of it."""
    breaks = np.unique(sides)
    breaks = breaks[np.append(True, np.diff(breaks) > snap)]
    ground, levels = max(side[0] for side in sides), [breaks[:1]]
    graded = local if local < sizes.across else math.inf
    for low, high in pairwise(breaks.tolist()):
        layers = [
            int((side[1:] > (low + high) / 2).sum()) for side in sides if side[0] > (low + high) / 2
        ]
        largest = min(sizes.down[layer] for layer in layers)
        rise = min(sizes.rise[layer] for layer in layers)
        smallest = min(graded, *(sizes.at_ground[layer] for layer in layers))
        graded_size = partial(_growing, sizes.growth, smallest, largest, rise, ground - high)
        shares = _divided(graded_size, ground - low, ground - high, high - low)
        levels.append(low + shares[1:] * (high - low))
    return np.concatenate(levels)


def _growing(
    growth: float, smallest: float, largest: float, rise: float, top: float, depth: Floats
) -> Floats:
    return np.minimum(smallest + growth * depth, largest * (1 + rise * (depth - top)))
