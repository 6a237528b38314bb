"""Rigid, decoupled and coupled sliding, in steps so fine that the record's own does not matter.

The record is linear between samples, and each start and stop is found inside its step. With q the
top's displacement from the base, v the sliding velocity and R = 2ξω q̇ + ω² q, the state is q and
p = q̇ − Γv. Then ṗ = −Γa − R whether the mass slides or not, and while it slides
v̇ = (da − μR − ay)/d, with d = 1 − Γμ. The decoupled model leaves v out of the vibration.
The flexible models are those of Rathje and Bray (1999, 2000).

While the mass is stuck, its vibration is a steady part that follows the ground, and a free part
whose energy cannot grow. That bounds its acceleration, so most of the record's steps are known to
start no slide, and the fine steps of each are taken in one leap.
"""

import math
from typing import NamedTuple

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
_Pair = tuple[float, float]


class _Leap(NamedTuple):
    """The free q and q̇ after a step of the record, from a unit of each.

    `reach` is the most that the free part adds to the mean acceleration, for a unit of its speed.
    """

    from_q: _Pair
    from_rate: _Pair
    reach: float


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


@inline_kernel
def _parts(layer: Layer, dt: float) -> int:
    return min(math.ceil(layer.omega * dt / FINE_ANGLE), MOST_PARTS)


@inline_kernel
def _leap_of(layer: Layer, dt: float, parts: int) -> _Leap:
    first, second = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0)
    for _ in range(parts):
        first, second = (
            _stuck(layer, first, 0.0, dt / parts),
            _stuck(layer, second, 0.0, dt / parts),
        )
    reach = MEAN_SHAPE * layer.omega * math.hypot(1.0, 2 * layer.damping)
    return _Leap(first[:2], second[:2], reach)


@inline_kernel
def _leapt(
    layer: Layer, leap: _Leap, state: _State, ground: _Pair, dt: float
) -> tuple[_State, float, float]:
    """The stuck state after a step of the record, and bounds on its parts during that step.

    Those are of the steady part's q, and of the free part's speed, √(q̇² + ω² q²). The steady part
    alone has the ground's own acceleration as its mean.
    """
    give = -PARTICIPATION / layer.omega**2
    rate = (ground[1] - ground[0]) * (give / dt)
    lag = rate * (2 * layer.damping / layer.omega)
    start, end = give * ground[0] - lag, give * ground[1] - lag
    free, free_rate = state[0] - start, state[1] - rate
    after = (
        end + leap.from_q[0] * free + leap.from_rate[0] * free_rate,
        rate + leap.from_q[1] * free + leap.from_rate[1] * free_rate,
        0.0,
    )
    return after, max(abs(start), abs(end)), math.sqrt(free_rate**2 + (layer.omega * free) ** 2)


@kernel
def vibration(drive: Drive, layer: Layer) -> tuple[float, float]:
    """The peaks of q and of the mean acceleration, for a mass that never slides."""
    parts = _parts(layer, drive.dt)
    state, swing, peak = (0.0, 0.0, 0.0), 0.0, 0.0
    leap = _leap_of(layer, drive.dt, parts)
    for at in range(1, drive.rows.shape[1]):
        if parts > 1:
            ground = ground_at(drive, at - 1), ground_at(drive, at)
            after, steady, speed = _leapt(layer, leap, state, ground, drive.dt)
            most = max(abs(ground[0]), abs(ground[1])) + leap.reach * speed
            if most <= peak and steady + speed * (1 / layer.omega) <= swing:
                state = after
                continue
        rise = (ground_at(drive, at) - ground_at(drive, at - 1)) / parts
        for part in range(parts):
            end = ground_at(drive, at - 1) + (part + 1) * rise
            state = _stuck(layer, state, end - rise / 2, drive.dt / parts)
            swing, peak = max(swing, abs(state[0])), max(peak, abs(_mean(layer, state, end)))
    return swing, peak


@kernel
def slide(drive: Drive, mode: int, layer: Layer) -> tuple[float, float]:
    """The slip, and the velocity at the record's end."""
    table = drive.table
    parts = 1 if mode == RIGID else _parts(layer, drive.dt)
    may_leap = parts > 1  # For a softer layer the two parts are large, and nearly cancel.
    if len(table) > 1:
        parts = max(parts, min(math.ceil(drive.dt / TABLE_STEP), MOST_PARTS))
    h, state, slip, threshold = drive.dt / parts, (0.0, 0.0, 0.0), 0.0, threshold_at(table, 0.0)
    mean = ground_at(drive, 0) if mode == RIGID else _mean(layer, state, ground_at(drive, 0))
    record(drive, 0, mean, threshold + shift_at(drive, 0), 0.0, 0.0)
    leap = _leap_of(layer, drive.dt, parts)
    for at in range(1, drive.rows.shape[1]):
        if may_leap and state[2] == 0:
            ground = ground_at(drive, at - 1), ground_at(drive, at)
            after, _, speed = _leapt(layer, leap, state, ground, drive.dt)
            most = max(ground[0] - shift_at(drive, at - 1), ground[1] - shift_at(drive, at))
            if most + leap.reach * speed < threshold:
                state, mean = after, _mean(layer, after, ground[1])
                record(drive, at, mean, threshold + shift_at(drive, at), 0.0, slip)
                continue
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
