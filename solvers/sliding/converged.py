"""Rigid, decoupled and coupled sliding, in steps so fine that the record's own does not matter.

The record is linear between samples, and each start and stop is found inside its step. With q the
top's displacement from the base, v the sliding velocity and R = 2ξω q̇ + ω² q, the state is q and
p = q̇ − Γv. Then ṗ = −Γa − R whether the mass slides or not, and while it slides
v̇ = (da − μR − ay)/d, with d = 1 − Γμ. The decoupled model leaves v out of the vibration.
The flexible models are those of Rathje and Bray (1999, 2000).
"""

import math

from solvers.runtime.kernel import inline_kernel, kernel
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
from solvers.sliding.rigid_block import advance

FINE_ANGLE = 0.06  # radians of the stuck layer's swing in a step
MOST_PARTS = 400
TABLE_STEP = 0.001  # s: the threshold follows the slip this often

_State = tuple[float, float, float]  # q, q̇ and v


@inline_kernel
def _mean(layer: Layer, state: _State, ground: float) -> float:
    """The mean acceleration that the mass would have if it were stuck."""
    restoring = layer.omega * (2 * layer.damping * state[1] + layer.omega * state[0])
    return RESIDUE * ground - MEAN_SHAPE * restoring


@inline_kernel
def _vibrated(
    layer: Layer, mass: float, state: _State, load: float, h: float
) -> tuple[float, float]:
    """q and q̇ after a trapezoidal step of m q̈ + R = −Γ × the mean load."""
    spring, dashpot = layer.omega**2, 2 * layer.damping * layer.omega
    gain = h / (mass + h * (dashpot / 2 + h * spring / 4))
    change = gain * (
        -PARTICIPATION * load - (dashpot + h * spring / 2) * state[1] - spring * state[0]
    )
    return state[0] + h * (state[1] + change / 2), state[1] + change


@inline_kernel
def _stuck(layer: Layer, state: _State, ground: float, h: float) -> _State:
    q, rate = _vibrated(layer, 1.0, state, ground, h)
    return q, rate, 0.0


@inline_kernel
def _sliding(layer: Layer, state: _State, ground: float, limit: float, h: float) -> _State:
    q, rate = _vibrated(layer, RESIDUE, state, limit, h)
    return q, rate, state[2] + h * (ground - limit) + MEAN_SHAPE * (rate - state[1])


@inline_kernel
def _coupled_step(
    layer: Layer, state: _State, ground: tuple[float, float], limit: tuple[float, float], h: float
) -> tuple[_State, float]:
    """The state after a step over which the ground and the limit are linear, and the slip in it."""
    middle, excess = (ground[0] + ground[1]) / 2, _mean(layer, state, ground[0]) - limit[0]
    rise, lift = ground[1] - ground[0], limit[1] - limit[0]
    if state[2] > 0 or excess > 0:
        after = _sliding(layer, state, middle, limit[0] + lift / 2, h)
        if after[2] > 0:
            return after, h * (state[2] + after[2]) / 2
        share = state[2] / (state[2] - after[2]) if state[2] > 0 else 0.0
        stop = _sliding(
            layer, state, ground[0] + rise * share / 2, limit[0] + lift * share / 2, h * share
        )
        # What is left of v is an error of the step. It goes to the vibration, so momentum is kept.
        stop = stop[0], stop[1] - PARTICIPATION * stop[2], 0.0
        return _stuck(layer, stop, middle + rise * share / 2, h * (1 - share)), h * share * state[
            2
        ] / 2
    after = _stuck(layer, state, middle, h)
    later = _mean(layer, after, ground[1]) - limit[1]
    if later <= 0:
        return after, 0.0
    rest = later / (later - excess)
    start = _stuck(layer, state, middle - rise * rest / 2, h * (1 - rest))
    after = _sliding(
        layer, start, ground[1] - rise * rest / 2, limit[1] - lift * rest / 2, h * rest
    )
    return (after[0], after[1], max(after[2], 0.0)), h * rest * max(after[2], 0.0) / 3


@kernel
def parts_of(layer: Layer, dt: float) -> int:
    return min(math.ceil(layer.omega * dt / FINE_ANGLE), MOST_PARTS)


@kernel
def vibration(drive: Drive, layer: Layer) -> tuple[float, float]:
    """The peaks of q and of the mean acceleration, for a mass that never slides.

    A `trace` with columns takes the mean acceleration in its first row, and the shift of the
    threshold in its last, at each of the fine steps.
    """
    parts, trace = parts_of(layer, drive.dt), drive.trace
    state, swing, peak = (0.0, 0.0, 0.0), 0.0, 0.0
    if trace.shape[1]:
        trace[0, 0], trace[-1, 0] = _mean(layer, state, ground_at(drive, 0)), shift_at(drive, 0)
    for at in range(1, drive.rows.shape[1]):
        rise = (ground_at(drive, at) - ground_at(drive, at - 1)) / parts
        ground, shift = ground_at(drive, at - 1), shift_at(drive, at - 1)
        lift = (shift_at(drive, at) - shift) / parts
        for part in range(parts):
            end = ground + (part + 1) * rise
            state = _stuck(layer, state, end - rise / 2, drive.dt / parts)
            mean = _mean(layer, state, end)
            swing, peak = max(swing, abs(state[0])), max(peak, abs(mean))
            if trace.shape[1]:
                step = (at - 1) * parts + part + 1
                trace[0, step], trace[-1, step] = mean, shift + (part + 1) * lift
    return swing, peak


@kernel
def slide(drive: Drive, mode: int, layer: Layer) -> tuple[float, float]:
    """The slip, and the velocity at the record's end."""
    table = drive.table
    parts = 1 if mode == RIGID else parts_of(layer, drive.dt)
    if len(table) > 1:
        parts = max(parts, min(math.ceil(drive.dt / TABLE_STEP), MOST_PARTS))
    h, state, slip, threshold = drive.dt / parts, (0.0, 0.0, 0.0), 0.0, threshold_at(table, 0.0)
    mean = ground_at(drive, 0) if mode == RIGID else _mean(layer, state, ground_at(drive, 0))
    record(drive, 0, mean, threshold + shift_at(drive, 0), 0.0, 0.0)
    for at in range(1, drive.rows.shape[1]):
        rise, lift = (
            (ground_at(drive, at) - ground_at(drive, at - 1)) / parts,
            (shift_at(drive, at) - shift_at(drive, at - 1)) / parts,
        )
        for part in range(parts):
            start, limit = (
                ground_at(drive, at - 1) + part * rise,
                threshold + shift_at(drive, at - 1) + part * lift,
            )
            velocity, gained = state[2], 0.0
            if mode == COUPLED:
                state, gained = _coupled_step(
                    layer, state, (start, start + rise), (limit, limit + lift), h
                )
                mean = limit + lift if state[2] > 0 else _mean(layer, state, start + rise)
            else:
                before, mean = mean - limit, start + rise
                if mode != RIGID:
                    state = _stuck(layer, state, start + rise / 2, h)
                    mean = _mean(layer, state, start + rise)
                if velocity > 0 or before > 0 or mean > limit + lift:
                    velocity, gained = advance(velocity, before, mean - limit - lift, h)
                state = state[0], state[1], velocity
            if gained > 0:
                slip += gained
                threshold = threshold_at(table, slip)
        record(drive, at, mean, threshold + shift_at(drive, at), state[2], slip)
    return slip, state[2]
