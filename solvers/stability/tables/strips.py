"""Cuts the section into vertical strips in which every line is straight, once for all trials."""

from dataclasses import dataclass

import numpy as np

from models.errors import InputError
from models.structures.load import Load
from solvers.ground.lenses import origin_of
from solvers.ground.model import GroundModel
from solvers.runtime.cache import cached
from solvers.runtime.kernel import Floats, Table, brief_kernel
from solvers.runtime.vectors import LANES
from solvers.stability.slices.problem import (
    ABSENT,
    BAND,
    FIRST_LAYER_GUIDE,
    FLOOR,
    STRIP,
    Features,
    Frame,
)
from solvers.stability.slices.surface import segment_holding, segment_level
from solvers.stability.tables.seepage_table import seepage_table
from solvers.stability.tables.soil_table import soil_table

MOST_BANDS = 1_000_000  # strips times layers
_NO_LINE = np.array([[ABSENT], [0.0]])


@dataclass(frozen=True, eq=False)
class Geometry:
    """The parts of a `Problem` that do not depend on the piles or on the analysis."""

    frame: Frame
    ground: Floats
    strips: Table
    bands: Table
    soils: Table
    tops: Floats
    lines: Floats
    has: Features
    guides: Floats
    curves: Floats
    seepage: Floats


@cached(keep=16)
def geometry(ground_model: GroundModel, loads: tuple[Load, ...], direction: int) -> Geometry:
    section = ground_model.section
    frame = Frame.of(section.ground, direction)
    layers = [frame.line(layer.top) for layer in section.layers]
    waters = [frame.line(table.points) for table in section.water_tables]
    spans = [sorted((frame.x(load.start), frame.x(load.end))) for load in loads]
    ponds = [frame.line(line) for line in ground_model.ponds]
    edges = _edges(layers, waters + ponds, spans)
    widths = np.diff(edges)

    # A layer's visible top is the highest of its own and the later ones', cut off by the ground.
    own = _levels(layers, edges)
    own = np.minimum(own, own[0])
    tops = np.maximum.accumulate(own[::-1])[::-1]
    origins = np.array([origin_of(section, index) for index in range(len(layers))])
    datums = np.where((origins == range(len(layers)))[:, None, None], tops, own[origins])
    visible = (tops - np.concatenate([tops[1:], np.full_like(tops[:1], ABSENT)])).sum(-1) > 1e-6
    heads = np.full_like(tops, ABSENT)
    shares = np.zeros(tops.shape[:2])
    for table, levels in zip(section.water_tables, _levels(waters, edges), strict=True):
        wet = np.array([table.acts_in(soil) for soil in ground_model.soils])
        heads[wet] = np.maximum(heads[wet], levels)
        is_corrected = table.cos2_correction & ((levels - tops[0]).sum(axis=1) < 1e-6)
        share = 1 / (1 + is_corrected * _slopes(levels, widths) ** 2)
        shares[wet] = np.maximum(shares[wet], share * (levels[:, 0] > ABSENT))

    bands = np.empty((len(widths), len(layers)), BAND)
    bands["top"], bands["slope"] = tops[..., 0].T, _slopes(tops, widths).T
    bands["head"], bands["head_slope"] = heads[..., 0].T, _slopes(heads, widths).T
    bands["datum"], bands["datum_slope"] = datums[..., 0].T, _slopes(datums, widths).T
    bands["head_share"] = shares.T

    pond = heads[visible.argmax(axis=0), np.arange(len(widths))]
    for levels in _levels(ponds, edges):
        pond = np.maximum(pond, levels)
    strips = _strips(edges, layers[0], tops[0], pond)
    for (x, level), (end, _) in ponds:
        if x == end:  # Its head lies on a vertical face alone, so no strip has its level.
            for side, water in (("left", "water_before"), ("right", "water_after")):
                beside = np.abs(strips[side] - x) < 1e-6
                strips[water][beside] = np.maximum(strips[water][beside], level)
    middles = edges[:-1] + widths / 2
    for load, (start, end) in zip(loads, spans, strict=True):
        covered = (middles > start) & (middles < end)
        first, last = load.pressures[::direction]
        slope = (last - first) / max(end - start, 1e-9)
        at_left = first + slope * (edges[:-1] - start)
        strips["inertial_load" if load.inertia else "load"] += at_left * covered
        strips["inertial_slope" if load.inertia else "load_slope"] += slope * covered

    soils, curves = soil_table(ground_model.soils, frame)
    _add_cover(bands, soils)
    seepage = seepage_table(ground_model, frame, strips, bands)
    guides = _guides(tops, visible, soils, frame.y(section.base_level))
    has = Features(
        loads=bool(loads or (pond - tops[0]).max() > 0),
        water=bool(waters or len(seepage) or soils["ru"].max() > 0),
        wet_soil=bool(len(seepage) or soils["wet_weight"].any()),
        rising_cohesion=bool(soils["gradient"].any() or soils["ratio"].any()),
        faces=bool(strips["has_face"].any()),
    )
    ground = _measured(layers[0])
    return Geometry(
        frame, ground, strips, bands, soils, *_lines(bands), has, guides, curves, seepage
    )


def ground_levels(strips: Table) -> Floats:
    """At the left and the right of each strip."""
    rises = strips["ground_slope"] * (strips["right"] - strips["left"])
    return np.array([strips["ground"], strips["ground"] + rises]).T


def _slopes(levels: Floats, widths: Floats) -> Floats:
    return (levels[..., 1] - levels[..., 0]) / widths


def _lines(bands: Table) -> tuple[Floats, Floats]:
    """A problem's `tops` and `lines`."""
    tops = np.stack([bands["top"], bands["slope"]], axis=1)
    heads = np.stack([bands["head"], bands["head_slope"]], axis=1)
    every = np.concatenate([tops, heads], axis=2)
    is_new = (every[..., 1:] != every[..., :-1]).any(axis=1)
    is_new[:, bands.shape[1] - 1] = True
    is_new &= every[:, 0, 1:] > ABSENT
    order = np.argsort(~is_new, kind="stable")[:, None, : is_new.sum(axis=1).max()]
    lines = np.where(is_new[:, None], every[..., 1:], _NO_LINE)
    return _in_vectors(tops[..., 1:]), _in_vectors(np.take_along_axis(lines, order, axis=2))


def _in_vectors(lines: Floats) -> Floats:
    strips, _, count = lines.shape
    filled = np.full((strips, 2, -(-count // LANES) * LANES), _NO_LINE)
    filled[..., :count] = lines
    return filled


def _add_cover(bands: Table, soils: Table) -> None:
    top, slope, weights = bands["top"], bands["slope"], soils["unit_weight"][:-1]
    terms = np.array([top, slope, top**2 / 2, top * slope, slope**2 / 2])
    sums = np.zeros_like(terms)
    np.cumsum((terms[..., :-1] - terms[..., 1:]) * weights, axis=-1, out=sums[..., 1:])
    names = ("cover", "cover_slope", "moment", "moment_slope", "moment_curve")
    for name, values in zip(names, sums, strict=True):
        bands[name] = values


def _levels(lines: list[Floats], edges: Floats) -> Floats:
    """Each line's level at the left and right of each strip, given that no strip holds a vertex."""
    levels = np.full((len(lines), len(edges) - 1, 2), ABSENT)
    for line, own in zip(lines, levels, strict=True):
        _set_levels(line, edges, own)
    return levels


@brief_kernel
def _set_levels(line: Floats, edges: Floats, levels: Floats) -> None:
    for strip in range(len(levels)):
        middle = (edges[strip] + edges[strip + 1]) / 2
        if line[0, 0] < middle < line[len(line) - 1, 0]:
            at = segment_holding(line, 0, middle)
            for side in range(2):
                levels[strip, side] = segment_level(line, at, edges[strip + side])


def _edges(layers: list[Floats], waters: list[Floats], spans: list[list[float]]) -> Floats:
    """The x of every vertex, of every load's ends, and of every crossing that matters."""
    every = np.concatenate([*(line[:, 0] for line in layers + waters), *spans])
    edges = np.unique(every.clip(0, layers[0][-1, 0]))
    found, count = [edges], len(edges)
    levels = _levels(layers + waters, edges)
    for lines in (levels[: len(layers)], levels[[0, *range(len(layers), len(levels))]]):
        for first in range(len(lines) - 1):
            gaps = lines[first] - lines[first + 1 :]
            other, strip = (gaps[..., 0] * gaps[..., 1] < 0).nonzero()
            if not len(strip):
                continue
            left, right = gaps[other, strip].T
            cross = np.minimum(abs(left), abs(right)) > 1e-9
            share, strip = (left / (left - right))[cross], strip[cross]
            found.append((edges[strip] + share * (edges[strip + 1] - edges[strip])).round(7))
            if (count := count + len(share)) * len(layers) > MOST_BANDS:
                raise InputError(
                    "The section is too intricate: its points and crossings, times its layers, "
                    f"come to over the limit of {MOST_BANDS:,}. Thin its lines, or join "
                    "some layers."
                )
    return np.unique(np.concatenate(found))


def _strips(edges: Floats, ground: Floats, levels: Floats, pond: Floats) -> Table:
    strips = np.zeros(len(levels), STRIP)
    strips["left"], strips["right"], widths = edges[:-1], edges[1:], edges[1:] - edges[:-1]
    strips["ground"], strips["ground_slope"] = levels[:, 0], _slopes(levels, widths)
    strips["pond"], strips["pond_slope"] = pond[:, 0], _slopes(pond, widths)
    strips["ground_before"] = np.concatenate([ground[:1, 1], levels[:-1, 1]])
    strips["ground_after"] = np.concatenate([levels[1:, 0], ground[-1:, 1]])
    strips["water_before"] = np.concatenate([pond[:1, 0], pond[:-1, 1]])
    strips["water_after"] = np.concatenate([pond[1:, 0], pond[-1:, 1]])
    drops = np.maximum(
        levels[:, 0] - strips["ground_before"], levels[:, 1] - strips["ground_after"]
    )
    strips["has_face"] = drops > 1e-8
    return strips


def _guides(tops: Floats, visible: np.ndarray, soils: Table, base: float) -> Floats:
    """The floor, a row left for the least depth, and each layer's top where it lies underground."""
    guides = np.full((FIRST_LAYER_GUIDE + len(tops) - 1, *tops.shape[1:]), ABSENT)
    floor = guides[FLOOR]
    floor[:] = base
    # Impenetrable soil raises the floor, unless a surface could pass beneath it.
    solid = np.ones(tops.shape[1], dtype=bool)
    for layer in reversed(range(len(tops))):
        present = visible[layer] & (tops[layer].max(axis=1) > base)
        solid &= ~present | bool(soils["impenetrable"][layer])
        floor[solid & present] = np.maximum(floor, tops[layer])[solid & present]
        if layer > 0:
            buried = present & ((tops[0] - tops[layer]).sum(axis=1) > 1e-6)
            guides[FIRST_LAYER_GUIDE + layer - 1][buried] = tops[layer][buried]
    return guides


def _measured(line: Floats) -> Floats:
    """The line with the distance along it as a first column, and no point repeated."""
    steps = np.hypot(*np.diff(line, axis=0).T)
    distances = np.concatenate([[0.0], np.cumsum(steps)])
    return np.column_stack([distances, line])[np.concatenate([[True], steps > 0])]
