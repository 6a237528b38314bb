"""Newmark's (1965) rigid block, integrated exactly for a record that is linear between samples.

Accelerations are in g and time is in s, so velocity is in g·s and slip in g·s².
"""

import math
from typing import NamedTuple

import numpy as np

from solvers.runtime.kernel import Floats, allocating_kernel, inline_kernel, kernel
from solvers.sliding.strong_spans import narrowed, strong_spans

SWEEP_STEP = 3  # degrees


class Shaking(NamedTuple):
    """Rows of two horizontals at right angles and the vertical, which drives with a share `lift`.

    `spans` are the first and last samples of each part in which sliding could start.
    """

    rows: Floats
    lift: float
    dt: float
    threshold: float
    spans: np.ndarray


@inline_kernel
def advance(velocity: float, start: float, end: float, dt: float) -> tuple[float, float]:
    """The velocity after one step, and the slip in it.

    The acceleration in excess of the critical one goes linearly from `start` to `end`.
    """
    rate, slip, excess, left = (end - start) * (1 / dt), 0.0, start, dt
    if velocity > 0 or start > 0:
        square = excess**2 - 2 * rate * velocity
        stop = math.inf
        if excess > 0 and rate < 0:
            stop = (excess + math.sqrt(square)) / -rate
        elif excess <= 0 and square >= 0:
            stop = 2 * velocity / (math.sqrt(square) - excess)
        t = min(stop, left) if stop >= 0 else left
        slip = t * (velocity + t * (excess / 2 + t * rate * (1 / 6)))
        if t == left:
            return max(velocity + t * (excess + t * rate / 2), 0.0), slip
    if start <= 0 < end:  # At rest, until the excess turns positive inside the step.
        t = end / rate
        return rate * t**2 / 2, slip + rate * t**3 / 6
    return 0.0, slip


@inline_kernel
def _excess(shaking: Shaking, cos: float, sin: float, index: int | np.int64) -> float:
    rows, at = shaking.rows, np.uint64(index)  # An unsigned index spares a test of its sign.
    excess = cos * rows[0, at] - shaking.threshold
    if sin == 0 and shaking.lift == 0:  # Fetching the other rows would take a fifth of the time.
        return excess
    return excess + sin * rows[1, at] + shaking.lift * rows[2, at]


@kernel
def _slide(shaking: Shaking, angle: float) -> tuple[float, float]:
    """The slip, and the velocity at the record's end, in one direction."""
    turn, way = math.radians(angle % 180), 1.0 if angle % 360 < 180 else -1.0
    cos, sin = way * math.cos(turn), way * math.sin(turn)
    dt, sixth, final = shaking.dt, shaking.dt**2 / 6, shaking.rows.shape[1] - 1
    slip, velocity, at = 0.0, 0.0, np.int64(0)
    for span in range(len(shaking.spans)):
        at, last = max(at, shaking.spans[span, 0]), shaking.spans[span, 1]
        while at <= last:
            end = _excess(shaking, cos, sin, at)
            if end > 0:
                if at > 0:  # It started inside the step before.
                    t = dt * end / (end - min(_excess(shaking, cos, sin, at - 1), 0.0))
                    velocity = end * t / 2
                    slip += velocity * t * (1 / 3)
                while at < final:
                    at += 1
                    start, end = end, _excess(shaking, cos, sin, at)
                    if velocity + dt * min(start, end, 0.0) > 0:  # It cannot stop in this step.
                        slip += dt * velocity + sixth * (2 * start + end)
                        velocity += dt / 2 * (start + end)
                        continue
                    velocity, gained = advance(velocity, start, end, dt)
                    slip += gained
                    if velocity == 0 and end <= 0:
                        break
            at += 1
    return slip, velocity


@allocating_kernel
def both_polarities(
    rows: Floats, peaks: Floats, lift: float, dt: float, threshold: float, angle: float
) -> tuple[float, float, float, float]:
    """The angle used, the slip along it and against it, and the larger velocity left at the end.

    The angle is in degrees from the first component towards the second. NaN asks for the worst.
    """
    spans = strong_spans(peaks, lift, threshold)
    if math.isnan(angle):
        spans = narrowed(spans, rows, lift, threshold)
    shaking = Shaking(rows, lift, dt, threshold, spans)
    if math.isnan(angle):
        angle, most = 0.0, 0.0
        for trial in range(0, 360, SWEEP_STEP):
            slip = _slide(shaking, float(trial))[0]
            if slip > most:
                angle, most = float(trial), slip
        centre = angle
        for offset in range(1 - SWEEP_STEP, SWEEP_STEP):
            slip = _slide(shaking, centre + offset)[0]
            if slip > most:
                angle, most = centre + offset, slip
    along, against = _slide(shaking, angle), _slide(shaking, angle + 180)
    return angle, along[0], against[0], max(along[1], against[1])


@allocating_kernel
def sweep(
    rows: Floats,
    peaks: Floats,
    lift: float,
    dt: float,
    threshold: float,
    angles: Floats,
    slips: Floats,
) -> None:
    """Fill in the slip at each angle."""
    spans = narrowed(strong_spans(peaks, lift, threshold), rows, lift, threshold)
    shaking = Shaking(rows, lift, dt, threshold, spans)
    for at in range(len(angles)):
        slips[at] = _slide(shaking, angles[at])[0]
