"""Sliding stepped as SLAMMER 1.1 steps it: at the record's own time step, switching between steps.

It is here so that a reviewer's figures can be reproduced. All is at rest before the first sample.
"""

import math
from typing import Any

import numpy as np

from solvers.runtime.kernel import Floats, allocating_kernel, inline_kernel, kernel
from solvers.sliding.one_way import (
    COUPLED,
    MEAN_SHAPE,
    PARTICIPATION,
    RESIDUE,
    RIGID,
    Drive,
    Layer,
    ground_at,
    record,
    shift_at,
    threshold_at,
)
from solvers.sliding.strong_spans import strong_spans

_State = tuple[float, float, float]  # q, q̇ and q̈
_Reached = tuple[float, float, Any]  # the slip, the velocity and the next sample


@inline_kernel
def _stepped(layer: Layer, mass: float, state: _State, old: float, new: float, dt: float) -> _State:
    """The constant-average-acceleration rule, in incremental form."""
    q, rate, acceleration = state
    spring, dashpot = layer.omega**2, 2 * layer.damping * layer.omega
    load = (
        -PARTICIPATION * (new - old)
        + (4 * mass / dt + 2 * dashpot) * rate
        + 2 * mass * acceleration
    )
    change = load * (1 / (spring + 2 * dashpot / dt + 4 * mass / dt**2))
    q, rate = q + change, change * (2 / dt) - rate
    return q, rate, (-PARTICIPATION * new - dashpot * rate - spring * q) * (1 / mass)


@kernel
def vibration(drive: Drive, layer: Layer) -> tuple[float, float]:
    """The peaks of q and of the mean acceleration, for a mass that never slides."""
    state, swing, peak, before = (0.0, 0.0, 0.0), 0.0, 0.0, 0.0
    for at in range(drive.rows.shape[1]):
        now = ground_at(drive, at)
        state, before = _stepped(layer, 1.0, state, before, now, drive.dt), now
        swing, peak = max(swing, abs(state[0])), max(peak, abs(now + MEAN_SHAPE * state[2]))
    return swing, peak


@kernel
def slide(drive: Drive, mode: int, layer: Layer) -> tuple[float, float]:
    """The slip, and the velocity at the record's end."""
    if mode == RIGID:
        return _rigid(drive, (0.0, 0.0, np.int64(0)), np.int64(0), drive.rows.shape[1] - 1)[:2]
    return _coupled(drive, layer) if mode == COUPLED else _decoupled(drive, layer)


@allocating_kernel
def rigid_polarities(
    rows: Floats, peaks: Floats, cos: float, sin: float, lift: float, dt: float, threshold: float
) -> tuple[float, float, float]:
    """A rigid block's slip both ways, and the larger velocity left at the end, at a constant ky.

    The arguments are those of a `Drive`, with the `peaks` of `Prepared`.
    """
    size, table, no_trace = math.hypot(cos, sin), np.zeros((1, 2)), np.empty((4, 0))
    spans, table[0, 1] = strong_spans(peaks, lift / size, threshold / size), threshold
    along = against = 0.0, 0.0, np.int64(0)
    for span in range(len(spans)):
        first, last = spans[span, 0], spans[span, 1]
        along = _rigid(Drive(rows, cos, sin, lift, table, dt, no_trace), along, first, last)
        against = _rigid(Drive(rows, -cos, -sin, lift, table, dt, no_trace), against, first, last)
    return along[0], against[0], max(along[1], against[1])


@inline_kernel
def _rigid(drive: Drive, reached: _Reached, first: Any, last: int) -> _Reached:
    """Go on from one sample to another, and then until the block stops."""
    (slip, velocity, at), half = reached, drive.dt / 2
    at, threshold = max(at, first), threshold_at(drive.table, slip)
    while at <= last:
        ground, limit, relative = ground_at(drive, at), threshold + shift_at(drive, at), 0.0
        if ground > limit:
            while True:
                before, earlier, relative = velocity, relative, ground - limit
                velocity += half * (relative + earlier)
                if velocity <= 0:
                    velocity, slip = 0.0, slip + half * before
                    break
                slip += half * (velocity + before)
                if at == drive.rows.shape[1] - 1:
                    break
                record(drive, at, ground, limit, velocity, slip)
                at += 1
                ground = ground_at(drive, at)
                limit = threshold_at(drive.table, slip) + shift_at(drive, at)
            threshold = threshold_at(drive.table, slip)
        record(drive, at, ground, limit, velocity, slip)
        at += 1
    return slip, velocity, at


@inline_kernel
def _decoupled(drive: Drive, layer: Layer) -> tuple[float, float]:
    state, sliding, dt = (0.0, 0.0, 0.0), False, drive.dt
    velocity = slip = ground = mean = 0.0
    threshold = threshold_at(drive.table, 0.0)
    for at in range(drive.rows.shape[1]):
        state, ground = (
            _stepped(layer, 1.0, state, ground, ground_at(drive, at), dt),
            ground_at(drive, at),
        )
        before, mean, limit = mean, ground + MEAN_SHAPE * state[2], threshold + shift_at(drive, at)
        if sliding:
            excess = before - threshold - shift_at(drive, at - 1)
            rise = mean - limit - excess
            gained = dt * (velocity + dt * (excess / 2 + rise / 6))
            velocity += dt * (excess + rise / 2)
            sliding = velocity > 0
            velocity, slip = (velocity, slip + gained) if sliding else (0.0, slip)
            threshold = threshold_at(drive.table, max(slip, 0.0))
        else:
            sliding = at > 0 and mean > limit
        record(drive, at, mean, limit, velocity, slip)
    return slip, velocity


@inline_kernel
def _coupled(drive: Drive, layer: Layer) -> tuple[float, float]:
    state, sliding, dt = (0.0, 0.0, 0.0), False, drive.dt
    relative = velocity = slip = ground = 0.0
    threshold = limit = threshold_at(drive.table, 0.0)
    for at in range(drive.rows.shape[1]):
        earlier, ground = ground, ground_at(drive, at)
        old_limit, limit = limit, threshold + shift_at(drive, at)
        if not sliding:
            state = _stepped(layer, 1.0, state, earlier, ground, dt)
            sliding = ground + MEAN_SHAPE * state[2] > limit
            record(drive, at, ground + MEAN_SHAPE * state[2], limit, 0.0, slip)
            continue
        state = _stepped(layer, RESIDUE, state, old_limit, limit, dt)
        before, old_relative, relative = velocity, relative, ground + MEAN_SHAPE * state[2] - limit
        velocity += dt * (relative + old_relative) / 2
        if velocity > 0 or before == 0:
            slip += dt * (velocity + before) / 2
        else:
            share = before / (before - velocity)
            at_stop = relative - (1 - share) * (ground - earlier)
            slip += share * dt * (before + share * dt * (at_stop + old_relative) / 4)
            state = _after_a_stop(layer, state, ground - limit, (1 - share) * dt)
        if velocity <= 0:
            velocity, relative, sliding = 0.0, 0.0, False
        threshold = threshold_at(drive.table, max(slip, 0.0))
        record(drive, at, limit, limit, velocity, slip)
    return abs(slip), velocity


@inline_kernel
def _after_a_stop(layer: Layer, state: _State, excess: float, h: float) -> _State:
    """SLAMMER advances the layer again from the step's end, and so by more than one step."""
    q, rate, old = state
    w = layer.damping * layer.omega * h + (layer.omega * h) ** 2 / 4
    new = (-PARTICIPATION * excess + (RESIDUE - w) * old - layer.omega**2 * h * rate) / (1 + w)
    return q + h * rate + h**2 * (old + new) / 4, rate + h * (old + new) / 2, new
