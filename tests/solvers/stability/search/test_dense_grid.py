"""The circular search against every circle of a dense grid of centres and radii."""

import math

import numba
import numpy as np
import pytest

from solvers.stability.methods.solve import solve
from solvers.stability.slices.problem import SAFETY, SOLVED, YIELD, Trial, Workspace
from solvers.stability.slope import Slope
from tests.random_slopes import random_project
from tests.samples import stability_of


@numba.njit
def lowest_of(problem, work, trials, goal):
    lowest, points = math.inf, np.empty((0, 2))
    for start, end, xc, yc, radius in trials:
        balance = solve(
            problem, Trial(start, end, xc, yc, radius), points, work, 30, goal, math.inf
        )
        if balance.status == SOLVED:
            lowest = min(lowest, balance.value)
    return lowest


def dense_grid(problem, base):
    """Every mass that a circle cuts, from its crossings with the ground. It uses no search code."""
    _, x, y = problem.ground.T
    height = np.ptp(y)
    axes = (
        np.linspace(0, x[-1], 60),
        y.min() + np.geomspace(0.2, 8, 30) * height,
        np.linspace(base, y.max(), 30),
    )
    xc, yc, bottom = (values.reshape(-1, 1) for values in np.meshgrid(*axes))
    radius, slope = yc - bottom, np.diff(y) / np.diff(x)
    offset = y[:-1] + slope * (xc - x[:-1]) - yc
    with np.errstate(invalid="ignore"):
        root = np.sqrt(radius**2 * (1 + slope**2) - offset**2)
    crossings = []
    for sign in (-1, 1):
        at = xc + (sign * root - offset * slope) / (1 + slope**2)
        crossings.append(
            np.where((at >= x[:-1]) & (at < x[1:]) & (offset + slope * (at - xc) < 0), at, np.nan)
        )
    ends = np.sort(np.hstack(crossings))
    trials = np.vstack([np.hstack([ends[:, i : i + 2], xc, yc, radius]) for i in range(4)])
    start, end, xc, yc, radius = trials.T
    middle = (start + end) / 2
    buried = yc - np.sqrt(np.abs(radius**2 - (middle - xc) ** 2)) < np.interp(middle, x, y)
    return trials[buried & (end - start > 0.5) & (radius > 0)]


@pytest.mark.parametrize("seed", range(24))
@pytest.mark.long(every=12)
def test_the_search_is_within_one_percent_of_a_dense_grid(seed):
    project = random_project(seed, ["bishop", "spencer"][seed % 2], piles=seed % 3)
    result, slope = stability_of(project), Slope.of(project)
    for direction in slope.directions:
        frame, problem = slope.problem(direction)
        trials, work = (
            dense_grid(problem, frame.y(project.section.base)),
            Workspace.for_problem(problem),
        )
        assert len(trials) > 5000
        assert result.factor_of_safety <= 1.01 * lowest_of(problem, work, trials, SAFETY)
        assert (
            result.critical_acceleration
            <= 1.01 * max(lowest_of(problem, work, trials, YIELD), 0) + 1e-4
        )
