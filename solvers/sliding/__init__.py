"""Permanent displacement of the sliding mass under a suite of records."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from models.formats.records import PLAUSIBLE_PEAK, PLAUSIBLE_STEPS
from models.record import Record
from models.units import GRAVITY
from solvers.doubt import Doubt
from solvers.kernel import Floats
from solvers.motion.horizontal import HorizontalMotion, horizontal_motion
from solvers.sliding.rigid_block import Shaking, both_polarities, trace
from solvers.stage import Watch, side_by_side, stage


@dataclass(frozen=True, eq=False)
class History:
    """In s, g, m/s and m. Positive acceleration drives the mass downslope."""

    time: Floats
    acceleration: Floats
    velocity: Floats
    slip: Floats


@dataclass(frozen=True, eq=False)
class Slide:
    """One record's displacements in m. `run_out` is the further slip of a mass left moving."""

    motion: HorizontalMotion
    critical_acceleration: float
    angle: float
    displacement: float
    displacement_inverse: float
    run_out: float

    @property
    def larger(self) -> float:
        return max(self.displacement, self.displacement_inverse)

    @property
    def inverse_governs(self) -> bool:
        return self.displacement_inverse > self.displacement

    @property
    def azimuth(self) -> float | None:
        """The bearing that a record of several components was resolved onto."""
        return self.angle % 360 if self.motion.oriented else None

    def history(self) -> History:
        """The history in the polarity that slides further."""
        acceleration = self.motion.along(self.angle + 180 * self.inverse_governs)
        velocity, slip = np.empty_like(acceleration), np.empty_like(acceleration)
        trace(acceleration - self.critical_acceleration, self.motion.dt, velocity, slip)
        time = np.arange(len(acceleration), dtype=np.float64) * self.motion.dt
        return History(time, acceleration, velocity * GRAVITY, slip * GRAVITY)


@dataclass(frozen=True)
class Suite:
    """One slide for each record, or None where the record has no horizontal component."""

    slides: tuple[Slide | None, ...]

    @property
    def design_displacement(self) -> float | None:
        """The mean over the records of the larger polarity."""
        return fmean(self._larger) if self._larger else None

    def percentile(self, percent: float) -> float | None:
        """Of the larger polarity, linear between the ranked records."""
        return float(np.percentile(self._larger, percent)) if self._larger else None

    @property
    def _larger(self) -> list[float]:
        return [slide.larger for slide in self.slides if slide is not None]


@stage(keep=16)
def slide_suite(
    records: tuple[Record, ...], critical_acceleration: float, azimuth: float | None, watch: Watch
) -> Suite:
    def slide_all(motions: list[HorizontalMotion | None]) -> list[Slide | None]:
        slides = []
        for motion in motions:
            watch.check()
            slides.append(_slide(motion, critical_acceleration, azimuth) if motion else None)
        return slides

    motions = [horizontal_motion(record) for record in records]
    half = len(motions) // 2
    earlier, later = side_by_side(slide_all, (motions[:half], motions[half:]))
    return Suite((*earlier, *later))


def _slide(motion: HorizontalMotion, threshold: float, azimuth: float | None) -> Slide:
    if not motion.has_two_components:
        angle = 0.0
    else:
        angle = azimuth if azimuth is not None and motion.oriented else math.nan
    scratch = np.empty(len(motion.first), np.int64)
    shaking = Shaking(motion.first, motion.second, motion.dt, threshold, scratch)
    angle, along, against, velocity = both_polarities(shaking, angle)
    run_out = GRAVITY * velocity**2 / (2 * threshold)
    return Slide(motion, threshold, angle, along * GRAVITY, against * GRAVITY, run_out)


def record_doubts(
    records: tuple[Record, ...], suite: Suite, azimuth: float | None
) -> Iterator[Doubt]:
    for record, slide in zip(records, suite.slides, strict=True):
        remarks = []
        if slide is None:
            remarks.append("is vertical only, so it is left out of the design displacement.")
        else:
            if record.pga > PLAUSIBLE_PEAK:
                remarks.append(f"peaks at {record.pga:.3g} g: check its units and scale.")
            if not PLAUSIBLE_STEPS[0] <= slide.motion.dt <= PLAUSIBLE_STEPS[1]:
                remarks.append(f"has a time step of {slide.motion.dt:g} s: check it.")
            if slide.run_out > max(0.01 * slide.larger, 1e-4):
                far = slide.run_out >= 0.0995
                more = f"{slide.run_out:.2f} m" if far else f"{slide.run_out * 1000:.2g} mm"
                remarks.append(
                    "ends with the mass still sliding. On still ground it would slide "
                    f"{more} more, which is not counted."
                )
            if (
                azimuth is not None
                and slide.motion.has_two_components
                and not slide.motion.oriented
            ):
                remarks.append("does not state its directions, so its worst direction is used.")
        yield from (Doubt("displacement", f'The record "{record.name}" {text}') for text in remarks)
    if any(record.synthetic for record in records):
        yield Doubt("displacement", "The suite holds synthetic records. Load real ones for design.")
