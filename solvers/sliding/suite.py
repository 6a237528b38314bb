"""A sliding mass under every record."""

from dataclasses import dataclass

import numpy as np

from models.settings.sliding import Statistic
from solvers.motion.prepared import Motion
from solvers.runtime.cache import cached
from solvers.runtime.progress import Progress
from solvers.runtime.threads import parallel_map
from solvers.sliding.block import Block, Slide, slide_along, slide_at_worst

_PERCENTILES = {"median": 50, "percentile_84": 84, "largest": 100}


@dataclass(frozen=True)
class Suite:
    """One slide for each record, or None where it is not in use or has no horizontal component."""

    slides: tuple[Slide | None, ...]

    def statistic(self, name: Statistic) -> float | None:
        """Of the larger polarity. A percentile is linear between the ranked records."""
        slips = [slide.larger for slide in self.slides if slide is not None]
        return statistic_of(slips, name) if slips else None


def statistic_of(slips: list[float], name: Statistic) -> float:
    if name == "mean":
        return float(sum(slips) / len(slips))
    return float(np.percentile(slips, _PERCENTILES[name]))


@cached(keep=48)
def slide_suite(
    motions: tuple[Motion | None, ...],
    block: Block,
    threshold: float,
    azimuth: float | None,
    progress: Progress,
) -> Suite:
    def slide(motion: Motion | None) -> Slide | None:
        progress.check()
        if motion is None or not motion.prepared.horizontals:
            return None
        if not motion.prepared.has_two_components:
            return slide_along(block, motion, threshold, 0.0)
        if azimuth is not None and motion.prepared.oriented:
            return slide_along(block, motion, threshold, azimuth)
        return slide_at_worst(block, motion, threshold)

    if block.is_plain and not any(m and m.prepared.has_two_components for m in motions):
        return Suite(tuple(map(slide, motions)))  # That takes less time than waking a thread.
    return Suite(tuple(parallel_map(slide, motions)))
