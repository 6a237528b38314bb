"""Displacement against critical acceleration, for the project's own model."""

from dataclasses import dataclass

import numpy as np

from solvers.displacement.slider import Slider
from solvers.kernel import Floats
from solvers.sliding.suite import Suite
from solvers.stage import Watch, one_by_one

POINTS = 30


@dataclass(frozen=True, eq=False)
class SlipCurve:
    """The mass stays that of the present surface."""

    thresholds: Floats
    suites: list[Suite]
    designs: list[float | None]


def slip_curve(slider: Slider, present: float, watch: Watch) -> SlipCurve:
    top = max(slider.largest_pga or 3 * present, 2 * present, 0.1)
    thresholds = np.geomspace(min(0.02, present / 2), top, POINTS) / 2
    thresholds += np.linspace(thresholds[0], top / 2, POINTS)
    found = one_by_one(
        lambda ky: (slider.suite(ky, watch), slider.design(ky, watch)), thresholds.tolist(), watch
    )
    return SlipCurve(thresholds, [suite for suite, _ in found], [design for _, design in found])
