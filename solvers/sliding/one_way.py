"""What the step-by-step sliding kernels share. Accelerations are in g, so slip is in g·s²."""

import math
from typing import NamedTuple

import numpy as np

from solvers.runtime.kernel import Floats, inline_kernel

RIGID, DECOUPLED, COUPLED = range(3)
MODES = {"rigid": RIGID, "decoupled": DECOUPLED, "coupled": COUPLED}

# Of a uniform shear layer's first mode: its participation Γ, the mean μ of its shape, and 1 − Γμ.
PARTICIPATION, MEAN_SHAPE = 4 / math.pi, 2 / math.pi
RESIDUE = 1 - PARTICIPATION * MEAN_SHAPE


class Drive(NamedTuple):
    """One direction of one record. `rows` are its two horizontals and its vertical.

    `cos` and `sin` resolve the first two, so that positive values drive the mass downslope. The
    threshold is `lift` times the third, plus the value that `table` gives at the slip so far.
    `trace` has no columns, or else takes the rows of a History at each sample.
    """

    rows: Floats
    cos: float
    sin: float
    lift: float
    table: Floats
    dt: float
    trace: Floats


class Layer(NamedTuple):
    """The first mode of the mass: its circular frequency and its whole damping ratio."""

    omega: float
    damping: float


@inline_kernel
def ground_at(drive: Drive, at: int) -> float:
    index = np.uint64(at)  # An unsigned index spares a test of its sign.
    return drive.cos * drive.rows[0, index] + drive.sin * drive.rows[1, index]


@inline_kernel
def shift_at(drive: Drive, at: int) -> float:
    return drive.lift * drive.rows[2, np.uint64(at)]


@inline_kernel
def threshold_at(table: Floats, slip: float) -> float:
    """Linear between rows of (slip, threshold), of which the first is at no slip."""
    row = 0
    while row + 1 < len(table) and table[row + 1, 0] <= slip:
        row += 1
    if row + 1 == len(table):
        return table[row, 1]
    share = (slip - table[row, 0]) / (table[row + 1, 0] - table[row, 0])
    return table[row, 1] + share * (table[row + 1, 1] - table[row, 1])


@inline_kernel
def record(drive: Drive, at: int, mean: float, limit: float, velocity: float, slip: float) -> None:
    trace = drive.trace
    if trace.shape[1]:
        trace[0, at], trace[1, at], trace[2, at], trace[3, at] = mean, limit, velocity, slip
