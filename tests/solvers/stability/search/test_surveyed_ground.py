"""A centimetre of roughness moves almost no weight, so it must not change the factor of safety."""

import numpy as np
import pytest

from models.editing.edits import with_value
from solvers.runtime.progress import Progress
from solvers.stability.search.critical import critical
from solvers.stability.slices.problem import SAFETY
from solvers.stability.slope import Slope
from tests.samples import slope, soil

GROUND = [[0, 7], [20, 7], [30.5, 0], [55, 0]]


def seam_that_comes_out_at_the_toe():
    soils = [soil("rock", 21, 15, 28), soil("seam", 19, 0, 16)]
    search = {
        "method": "spencer",
        "surface": {"search": "noncircular"},
        "entry": [18.7, 22],
        "least_depth": 2,
    }
    smooth = slope(GROUND, soils, -6, stability=search)
    layers = [("rock", GROUND), ("seam", [[0, 2.5], [55, -1.1]]), ("rock", [[0, 2.1], [55, -1.5]])]
    return with_value(smooth, ("section", "layers"), [{"soil": s, "top": t} for s, t in layers])


def safety(project):
    return critical(Slope.of(project), SAFETY, Progress()).value


@pytest.mark.parametrize("seed", range(7, 13))
def test_a_slide_stays_in_its_seam_under_a_rough_line(seed):
    smooth, (x, y) = seam_that_comes_out_at_the_toe(), np.transpose(GROUND)
    along = np.unique([*x, *np.linspace(0, 55, 1500)])
    levels = np.interp(along, x, y) + np.random.default_rng(seed).normal(0, 0.01, len(along))
    ground = np.column_stack([along, levels]).tolist()
    rough = with_value(smooth, ("section", "layers", 0, "top"), ground)
    assert safety(rough) == pytest.approx(safety(smooth), rel=0.015)
