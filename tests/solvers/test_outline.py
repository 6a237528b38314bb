import numpy as np
import pytest

from solvers.ground.outline import outline
from solvers.ground.plain_outline import plain_outline


@pytest.mark.parametrize("simplified", [outline, plain_outline])
def test_the_corners_of_a_rough_slope_are_kept_with_the_sharpest_first(simplified):
    x = np.arange(61.0)
    levels = np.interp(x, [0, 20, 30, 45, 60], [20, 20, 0, 0, 1.5])
    levels[x % 5 > 0] += np.random.default_rng(0).uniform(-0.01, 0.01, 48)
    points = np.column_stack([x, levels])
    assert simplified(points, 200, 0.05) == [0, 20, 30, 45, 60]
    assert simplified(points, 4, 0.05) == [0, 20, 30, 60]


def test_the_window_and_the_solvers_keep_the_same_points():
    points = np.random.default_rng(1).uniform([0, -1], [1, 1], (900, 2)).cumsum(axis=0)
    for most, tolerance in ((2, 0.1), (24, 0.0), (200, 1.5), (900, 0.3)):
        assert plain_outline(points, most, tolerance) == outline(points, most, tolerance)
