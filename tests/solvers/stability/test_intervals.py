"""A polyline's segments keep their intervals from one trial to the next, and only if they may."""

import math

import numpy as np
import pytest

from solvers.runtime.vector_table import first_groups, rows_of
from solvers.stability.methods.solve import solve
from solvers.stability.slices.given_surface import polyline_trial
from solvers.stability.slices.problem import NO_POINTS, SAFETY, SLICE, Trial, Workspace
from solvers.stability.slope import Slope
from tests.random_slopes import random_project


def sliced(problem, trial, points, work, wanted):
    balance = solve(problem, trial, points, work, wanted, SAFETY, math.inf)
    rows = rows_of(first_groups(work.slices.groups, SLICE, balance.slices), SLICE, balance.slices)
    return balance.status, rows[["x", "y", "layer", "weight", "u", "pile_horizontal"]].tolist()


def sagging(problem, vertices):
    _, x, y = problem.ground.T
    along = np.linspace(0.1, 0.9, vertices) * x[-1]
    sag = 0.6 * np.ptp(y) * np.sin(np.linspace(0, np.pi, vertices))
    return np.column_stack([along, np.interp(along, x, y) - sag])


@pytest.mark.parametrize("seed", range(6))
def test_a_used_workspace_gives_the_slices_of_a_new_one(seed):
    slope = Slope.of(random_project(seed, "bishop", piles=seed % 3))
    problem = slope.problem(slope.directions[0])[1]
    random, used, with_slices = np.random.default_rng(seed), Workspace.for_problem(problem, 9), 0
    points, wanted = sagging(problem, 9), 20
    for step in range(300):
        if step % 50 == 49:
            points = sagging(problem, random.integers(3, 10))
        if step % 20 == 19:
            wanted = int(random.integers(10, 30))
        points[random.integers(len(points)), random.integers(2)] += random.normal(0, 0.1)
        trial, vertices = polyline_trial(points), points
        if step % 7 == 6:
            trial, vertices = Trial(*trial[:4], math.dist(trial[2:4], points[0])), NO_POINTS
        found = sliced(problem, trial, vertices, used, wanted)
        assert found == sliced(problem, trial, vertices, Workspace.for_problem(problem, 9), wanted)
        with_slices += bool(found[1])
    assert with_slices > 50


def test_a_moved_vertex_has_only_its_two_segments_divided_again():
    slope = Slope.of(random_project(0, "bishop"))
    problem = slope.problem(slope.directions[0])[1]
    points, work = sagging(problem, 9), Workspace.for_problem(problem, 9)
    sliced(problem, polyline_trial(points), points, work, 20)
    before = work.segments["first"].copy()
    points[4, 1] -= 0.1
    sliced(problem, polyline_trial(points), points, work, 20)
    assert np.flatnonzero(work.segments["first"] != before).tolist() == [3, 4]
