"""Newmark's (1965) rigid block, integrated exactly for a record that is linear between samples.

Accelerations are in g and time is in s, so velocity is in g·s and slip in g·s².
"""

import math
from typing import NamedTuple

import numpy as np

from solvers.kernel import Floats, kernel

SWEEP_STEP = 3  # degrees


class Shaking(NamedTuple):
    """Two horizontal components at right angles. `steps` is scratch, one entry a sample."""

    first: Floats
    second: Floats
    dt: float
    threshold: float
    steps: np.ndarray


@kernel
def advance(velocity: float, start: float, end: float, dt: float) -> tuple[float, float]:
    """The velocity after one step, and the slip in it.

    The acceleration in excess of the critical one goes linearly from `start` to `end`.
    """
    rate, slip, excess, left = (end - start) / dt, 0.0, start, dt
    if velocity > 0 or start > 0:
        square = excess**2 - 2 * rate * velocity
        stop = math.inf
        if excess > 0 and rate < 0:
            stop = (excess + math.sqrt(square)) / -rate
        elif excess <= 0 and square >= 0:
            stop = 2 * velocity / (math.sqrt(square) - excess)
        t = min(stop, left) if stop >= 0 else left
        slip = t * (velocity + t * (excess / 2 + t * rate / 6))
        if t == left:
            return max(velocity + t * (excess + t * rate / 2), 0.0), slip
    if start <= 0 < end:  # At rest, until the excess turns positive inside the step.
        t = end / rate
        return rate * t**2 / 2, slip + rate * t**3 / 6
    return 0.0, slip


@kernel
def _strong_steps(shaking: Shaking) -> int:
    """List the steps in which sliding could start in some direction, and return their count."""
    count, before, limit = 0, False, shaking.threshold**2
    for sample in range(len(shaking.first)):
        strong = shaking.first[sample] ** 2 + shaking.second[sample] ** 2 > limit
        if sample > 0 and (strong or before):
            shaking.steps[count] = sample - 1
            count += 1
        before = strong
    return count


@kernel
def _slide(shaking: Shaking, count: int, cos: float, sin: float) -> tuple[float, float]:
    """The slip, and the velocity at the record's end, in one direction."""
    first, second = shaking.first, shaking.second
    slip = velocity = 0.0
    step = 0
    for index in range(count):
        if shaking.steps[index] < step:
            continue
        step = shaking.steps[index]
        end = cos * first[step] + sin * second[step] - shaking.threshold
        while step < len(first) - 1:
            step += 1
            start, end = end, cos * first[step] + sin * second[step] - shaking.threshold
            coasting = velocity + shaking.dt * min(start, end, 0.0) > 0
            if coasting:  # It cannot stop in this step.
                slip += shaking.dt * (velocity + shaking.dt * (2 * start + end) / 6)
                velocity += shaking.dt * (start + end) / 2
            elif velocity > 0 or start > 0 or end > 0:
                velocity, gained = advance(velocity, start, end, shaking.dt)
                slip += gained
            if velocity == 0:
                break
    return slip, velocity


@kernel
def _slide_at(shaking: Shaking, count: int, angle: float) -> tuple[float, float]:
    return _slide(shaking, count, math.cos(math.radians(angle)), math.sin(math.radians(angle)))


@kernel
def both_polarities(shaking: Shaking, angle: float) -> tuple[float, float, float, float]:
    """The angle used, the slip along it and against it, and the larger velocity left at the end.

    The angle is in degrees from the first component towards the second. NaN asks for the worst.
    """
    count = _strong_steps(shaking)
    if math.isnan(angle):
        angle, most = 0.0, 0.0
        for trial in range(0, 360, SWEEP_STEP):
            slip = _slide_at(shaking, count, float(trial))[0]
            if slip > most:
                angle, most = float(trial), slip
        centre = angle
        for offset in range(1 - SWEEP_STEP, SWEEP_STEP):
            slip = _slide_at(shaking, count, centre + offset)[0]
            if slip > most:
                angle, most = centre + offset, slip
    along, against = _slide_at(shaking, count, angle), _slide_at(shaking, count, angle + 180)
    return angle, along[0], against[0], max(along[1], against[1])


@kernel
def trace(excess: Floats, dt: float, velocity: Floats, slip: Floats) -> None:
    """Fill in the velocity and slip at each sample, from the excess over the threshold."""
    velocity[0] = slip[0] = 0.0
    for step in range(1, len(excess)):
        velocity[step], gained = advance(velocity[step - 1], excess[step - 1], excess[step], dt)
        slip[step] = slip[step - 1] + gained
