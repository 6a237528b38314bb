"""A sliding mass under one record, by any model and either scheme."""

import math
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from models.settings.sliding import Reduction
from models.units import GRAVITY
from solvers.motion.prepared import Motion
from solvers.runtime.kernel import Floats
from solvers.sliding import converged, rigid_block, slammer
from solvers.sliding.column import Column, Response
from solvers.sliding.one_way import MODES, Drive, Layer

_SCHEMES = {"converged": (converged, 1e-4), "slammer": (slammer, 0.05)}
_NO_LAYER, _NO_TRACE = Layer(1.0, 0.0), np.empty((4, 0))
_COARSE_STEP = 15  # degrees


@dataclass(frozen=True)
class Block:
    """All about a sliding mass but its critical acceleration.

    `kv_rate` is ∂ky/∂kv, and 0 leaves the vertical component out. The slip is `gain` times that of
    a block pushed along its own path.
    """

    model: str = "rigid"
    scheme: str = "converged"
    column: Column | None = None
    reduction: tuple[Reduction, ...] = ()
    kv_rate: float = 0.0
    gain: float = 1.0

    @property
    def is_plain(self) -> bool:
        return self.model == "rigid" and self.scheme == "converged" and not self.reduction


@dataclass(frozen=True, eq=False)
class History:
    """In s, g, m/s and m. Positive acceleration drives the mass downslope.

    `mean` is the acceleration of a flexible mass, and the ground's for a rigid one.
    """

    time: Floats
    acceleration: Floats
    mean: Floats
    threshold: Floats
    velocity: Floats
    slip: Floats


@dataclass(frozen=True, eq=False)
class Slide:
    """One record's displacements in m. `run_out` is the further slip of a mass left moving."""

    block: Block
    motion: Motion
    critical_acceleration: float
    angle: float
    displacement: float
    displacement_inverse: float
    run_out: float
    response: Response | None = None

    @property
    def larger(self) -> float:
        return max(self.displacement, self.displacement_inverse)

    @property
    def inverse_governs(self) -> bool:
        return self.displacement_inverse > self.displacement

    @property
    def azimuth(self) -> float | None:
        """The bearing that a record of several components was resolved onto."""
        return self.angle % 360 if self.motion.prepared.oriented else None

    def history(self, inverse: bool | None = None) -> History:
        """By default, in the polarity that slides further."""
        block, turn = self.block, 180 * (self.inverse_governs if inverse is None else inverse)
        drive = _drive(block, self.motion, self.critical_acceleration, self.angle + turn)
        drive = drive._replace(trace=np.empty((4, drive.rows.shape[1])))
        layer = self.response.layer if self.response else _NO_LAYER
        _SCHEMES[block.scheme][0].slide(drive, MODES[block.model], layer)
        time = np.arange(drive.rows.shape[1], dtype=np.float64) * drive.dt
        mean, threshold, velocity, slip = drive.trace
        scale = GRAVITY * block.gain
        return History(
            time,
            self.motion.along(self.angle + turn),
            mean,
            threshold,
            velocity * scale,
            slip * scale,
        )


def slide_along(block: Block, motion: Motion, threshold: float, angle: float) -> Slide:
    """Both polarities, at an angle from the first horizontal towards the second."""
    if block.is_plain:
        return _plain(block, motion, threshold, angle)
    if block.model == "rigid" and not block.reduction:
        return _as_slammer(block, motion, threshold, angle)
    (scheme, tolerance), drive = _SCHEMES[block.scheme], _drive(block, motion, threshold, angle)
    response = None
    if block.model != "rigid" and block.column is not None:
        response = block.column.response(partial(scheme.vibration, drive), tolerance)
    layer, mode = response.layer if response else _NO_LAYER, MODES[block.model]
    along, against = (
        scheme.slide(polarity, mode, layer)
        for polarity in (drive, drive._replace(cos=-drive.cos, sin=-drive.sin))
    )
    scale = GRAVITY * block.gain
    run_out = max(
        v**2 / (2 * np.interp(s, *drive.table.T)) if v else 0.0 for s, v in (along, against)
    )
    slips = (scale * max(float(value), 0.0) for value in (along[0], against[0], run_out))
    return Slide(block, motion, threshold, angle, next(slips), next(slips), next(slips), response)


def slide_at_worst(block: Block, motion: Motion, threshold: float) -> Slide:
    """In the direction that slides furthest."""
    if block.is_plain:
        return _plain(block, motion, threshold, math.nan)

    @cache
    def at(angle: int) -> Slide:
        return slide_along(block, motion, threshold, float(angle))

    best = max(range(0, 180, _COARSE_STEP), key=lambda angle: at(angle).larger)
    for step in (8, 4, 2):
        best = max((best, best - step, best + step), key=lambda angle: at(angle).larger)
    return at(best + 180 * at(best).inverse_governs)


def slips_around(block: Block, motion: Motion, threshold: float, angles: Floats) -> Floats:
    """The displacement in m, with the motion along each angle driving the mass downslope."""
    if block.is_plain:
        slips = np.empty(len(angles))
        rigid_block.sweep(
            *_shaking(block, motion, threshold), angles + 180.0 * (motion.factor < 0), slips
        )
        return slips * (GRAVITY * block.gain * abs(motion.factor))
    slides = {a: slide_along(block, motion, threshold, a) for a in set((angles % 180).tolist())}
    pairs = ((slides[angle % 180], angle % 360 < 180) for angle in angles.tolist())
    return np.array(
        [slide.displacement if ahead else slide.displacement_inverse for slide, ahead in pairs]
    )


def _shaking(
    block: Block, motion: Motion, threshold: float
) -> tuple[Floats, Floats, float, float, float]:
    """Slip is in proportion to the record and the threshold together, so neither is scaled."""
    prepared, lift = motion.prepared, block.kv_rate * math.copysign(1, motion.factor)
    return prepared.rows, prepared.peaks, lift, prepared.dt, threshold / abs(motion.factor)


def _plain(block: Block, motion: Motion, threshold: float, angle: float) -> Slide:
    turn, shaking = 180.0 * (motion.factor < 0), _shaking(block, motion, threshold)
    angle, along, against, velocity = rigid_block.both_polarities(*shaking, angle + turn)
    scale, run_out = GRAVITY * block.gain * abs(motion.factor), velocity**2 / (2 * shaking[4])
    return Slide(
        block, motion, threshold, angle - turn, along * scale, against * scale, run_out * scale
    )


def _as_slammer(block: Block, motion: Motion, threshold: float, angle: float) -> Slide:
    prepared, shares = motion.prepared, _shares(block, motion, angle)
    along, against, velocity = slammer.rigid_polarities(
        prepared.rows, prepared.peaks, *shares, prepared.dt, threshold
    )
    scale, run_out = GRAVITY * block.gain, velocity**2 / (2 * threshold) if velocity else 0.0
    return Slide(block, motion, threshold, angle, along * scale, against * scale, run_out * scale)


def _drive(block: Block, motion: Motion, threshold: float, angle: float) -> Drive:
    scale = GRAVITY * block.gain
    rows = [(row.displacement / scale, row.applied_to(threshold)) for row in block.reduction]
    shares, table = _shares(block, motion, angle), np.array([(0.0, threshold), *rows])
    return Drive(motion.prepared.rows, *shares, table, motion.dt, _NO_TRACE)


def _shares(block: Block, motion: Motion, angle: float) -> tuple[float, float, float]:
    """Of each row. The mass feels the negative of the ground's acceleration, so kv is −up."""
    factor, turn = motion.factor, math.radians(angle)
    return factor * math.cos(turn), factor * math.sin(turn), -block.kv_rate * factor
