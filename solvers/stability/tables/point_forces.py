"""Reinforcement and line loads, as the kernels read them."""

import math

import numpy as np

from models.ground.section import level_at
from models.structures.load import LineLoad
from models.structures.reinforcement import Reinforcement
from models.value import Line
from solvers.runtime.kernel import Table
from solvers.stability.slices.problem import BAR, LINE_LOAD, Frame


def bar_table(bars: tuple[Reinforcement, ...], frame: Frame) -> Table:
    """The lowest, the highest and the middle bar come first, to guide the search."""
    table = np.zeros(len(bars), BAR)
    if not bars:
        return table
    for number, (row, bar) in enumerate(zip(table, bars, strict=True)):
        x, y = frame.x(bar.head[0]), frame.y(bar.head[1])
        run, rise = frame.x(bar.end[0]) - x, frame.y(bar.end[1]) - y
        row["x"], row["y"], row["number"] = x, y, number
        row["length"] = length = math.hypot(run, rise)
        row["dx"], row["dy"], row["free"] = run / length, rise / length, bar.free_length
        head = math.inf if bar.head_strength is None else bar.head_strength
        for key, strength in (
            ("tensile", bar.tensile_strength),
            ("bond", bar.bond),
            ("head", head),
        ):
            row[key] = (strength or 0.0) / bar.spacing
        row["tangent"], row["factored"] = bar.force_direction == "tangent", bar.force_factored
        row["is_anchor"] = bar.kind == "anchor"
    # Those that point into the slope go before any that face the other way.
    inward = np.flatnonzero(table["dx"] <= 0)
    inward = inward[np.argsort(table["y"][inward], kind="stable")].tolist()
    guiding = [inward[0], inward[-1], inward[len(inward) // 2]] if inward else []
    return table[list(dict.fromkeys([*guiding, *range(len(table))]))]


def line_load_table(loads: tuple[LineLoad, ...], ground: Line, frame: Frame) -> Table:
    rows = [
        (
            frame.x(load.x),
            frame.y(level_at(ground, load.x)),
            load.force * math.cos(math.radians(load.angle)),
            load.force * math.sin(math.radians(load.angle)) * frame.direction,
        )
        for load in loads
    ]
    return np.array(rows, LINE_LOAD)
