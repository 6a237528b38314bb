import numpy as np

from solvers.ground.outline import outline


def test_the_corners_of_a_rough_slope_are_kept_with_the_sharpest_first():
    x = np.arange(61.0)
    levels = np.interp(x, [0, 20, 30, 45, 60], [20, 20, 0, 0, 1.5])
    levels[x % 5 > 0] += np.random.default_rng(0).uniform(-0.01, 0.01, 48)
    points = np.column_stack([x, levels])
    assert outline(points, 200, 0.05) == [0, 20, 30, 45, 60]
    assert outline(points, 4, 0.05) == [0, 20, 30, 60]
