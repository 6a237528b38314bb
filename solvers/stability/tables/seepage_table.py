"""The pressures of steady seepage, as the kernels read them."""

import numpy as np

from models.ground.seepage import RoughSeepage
from solvers.ground.model import GroundModel
from solvers.runtime.kernel import Floats, Table
from solvers.stability.slices.problem import Frame

STATIONS = 300  # across the section
STEPS = 24  # down each layer, so that a thin one is followed as closely as a thick one


def seepage_table(ground_model: GroundModel, frame: Frame, strips: Table, bands: Table) -> Floats:
    """`Problem.seepage`. It also gives the strips their stations."""
    if (field := ground_model.seepage) is None:
        return np.empty((0, 0, 0))
    widths, base = strips["right"] - strips["left"], frame.y(ground_model.section.base_level)
    stations = STATIONS / (3 if isinstance(ground_model.section.seepage, RoughSeepage) else 1)
    counts = np.ceil(stations * widths / widths.sum() - 1e-6).clip(1).astype(int) + 1
    strips["stations"], strips["first_station"] = counts, 1 + np.cumsum(counts) - counts
    strip = np.repeat(np.arange(len(strips)), counts)
    runs = np.concatenate([np.linspace(1e-6, 1 - 1e-6, count) for count in counts]) * widths[strip]
    xs = frame.section_x(strips["left"][strip] + runs)
    tops = np.maximum(bands["top"][strip] + bands["slope"][strip] * runs[:, None], base)
    bottoms = np.column_stack([tops[:, 1:], np.full(len(strip), base)])
    ys = frame.y0 + np.linspace(tops, bottoms, STEPS + 1, axis=-1)
    heads = np.empty_like(ys)
    thick = tops - bottoms > 1e-9
    everywhere = np.broadcast_to(xs[:, None, None], ys.shape)
    heads[thick] = field.pressure_heads(everywhere[thick], ys[thick])
    heads[~thick] = field.pressure_heads(everywhere[~thick][:, :1], ys[~thick][:, :1])

    table = np.full((1 + len(strip), bands.shape[1], STEPS + 2), base)
    table[1:, :, 0] = (ground_model.free_surface_at(xs) - frame.y0)[:, None]
    table[1:, :, 1:] = ground_model.water_unit_weight * heads
    return table
