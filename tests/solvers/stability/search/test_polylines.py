import math

import numpy as np
import pytest
from pytest import approx

from benchmarks.published.acads import ACADS_3A
from models.editing.edits import with_value, with_values
from models.errors import InputError
from solvers.analysis import analyse
from solvers.runtime.cache import clear_caches
from solvers.stability.trials.values import count_by_outcome, sample_of
from tests.random_slopes import random_project
from tests.samples import findings_of, slope, soil, stability_of
from tests.solvers.analysis.test_properties import moved

SURFACE = ("stability", "surface")
FREE = {"search": "noncircular"}
GROUND = [[-40, 12], [0, 12], [24, 0], [60, 0]]


def window(left, right, bottom, top):
    return {"left": left, "right": right, "bottom": bottom, "top": top}


def with_seam(left, right, thickness, surface):
    """A seam whose floor runs from one level to another across the section."""
    floor = np.array([[-40, left], [60, right]])
    layers = [("seam", (floor + np.array([0, thickness])).tolist()), ("clay", floor.tolist())]
    soils = [soil("clay", 19, 30, 22), soil("seam", 19, 0, 9)]
    return slope(GROUND, soils, -15, layers, stability={"surface": surface}), floor


@pytest.mark.parametrize(
    ("left", "right", "thickness"),
    [(-1.5, -1.5, 0.5), (-3, -3, 0.05), (8, -7, 0.5), (5, -9, 0.3), (-5, 0, 0.5)],
)
def test_a_seam_is_found_with_no_hint(left, right, thickness):
    """No block along the seam, of sixteen simple ones, may be lower."""
    project, floor = with_seam(left, right, thickness, FREE)
    blocks = []
    for back in (-4, 0, 4, 8):
        for front in (17, 20, 23, 25):
            y = np.interp([back, front], *floor.T) + thickness / 2
            toe = [front + 2 * max(np.interp(front, *np.transpose(GROUND)) - y[1], 0.1), 0]
            points = [[back - (12 - y[0]) / 1.4, 12], [back, y[0]], [front, y[1]], toe]
            blocks.append(stability_of(with_value(project, SURFACE, {"polyline": points})))
    sound = [
        block
        for block in blocks
        if block.safety_surface and block.safety_surface.balance.status == 0
    ]
    found = stability_of(project)
    assert found.factor_of_safety <= min(block.factor_of_safety for block in sound)
    assert found.critical_acceleration <= min(block.critical_acceleration for block in sound)
    assert found.factor_of_safety > 0.85 * min(block.factor_of_safety for block in sound)


def test_the_answer_is_the_same_on_every_run_and_mirrored():
    first = stability_of(ACADS_3A)
    clear_caches()
    for again in (stability_of(ACADS_3A), stability_of(moved(ACADS_3A, -1, 300, 40))):
        assert again is not first
        assert again.factor_of_safety == approx(first.factor_of_safety, rel=1e-9)


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.long(every=3)
def test_it_is_never_above_the_circle_and_gives_the_same_when_fixed(seed):
    project = random_project(seed, "spencer", 40)
    free = stability_of(with_value(project, SURFACE, FREE))
    assert free.factor_of_safety <= stability_of(project).factor_of_safety + 1e-6
    fixed = stability_of(with_value(project, SURFACE, free.safety_surface.as_given()))
    assert fixed.factor_of_safety == approx(free.factor_of_safety, rel=0.005)


def test_sand_still_gives_the_infinite_slope():
    result = stability_of(slope(GROUND, [soil("sand", 20, 0, 36)], stability={"surface": FREE}))
    assert result.factor_of_safety == approx(2 * math.tan(math.radians(36)), rel=0.003)


def test_a_block_keeps_a_vertex_in_each_window():
    boxes = [window(18, 26, -4, -0.2), window(-8, 10, -4, 2)]
    project, _ = with_seam(-1.5, -1.5, 0.5, {"search": "block", "windows": boxes})
    block, free = stability_of(project), stability_of(with_value(project, SURFACE, FREE))
    _, back, front, _ = block.safety_surface.as_given().polyline
    assert (back[1], front[1]) == (approx(-1.25, abs=0.26), approx(-1.25, abs=0.26))
    assert free.factor_of_safety <= block.factor_of_safety < 1.06 * free.factor_of_safety


def test_a_window_that_holds_the_block_back_is_pointed_out():
    boxes = [window(-20, -15, -1.4, -1.1), window(18, 26, -4, -0.2)]
    held, free = (
        with_seam(-1.5, -1.5, 0.5, s)[0] for s in ({"search": "block", "windows": boxes}, FREE)
    )
    (finding,) = (finding for finding in analyse(held).findings if finding.code == "blocks_only")
    assert f"the FS is {stability_of(free).factor_of_safety:.2f}" in finding.statement


@pytest.mark.parametrize("surface", [{"search": "circular"}, FREE])
@pytest.mark.parametrize("direction", [1, -1])
def test_entry_and_exit_ranges_bound_the_search(surface, direction):
    ranges = {
        "entry": sorted((-20 * direction, -15 * direction)),
        "exit": sorted((30 * direction, 40 * direction)),
    }
    project = slope(
        [[direction * x, y] for x, y in GROUND], stability={"surface": surface} | ranges
    )
    for found in (stability_of(project).safety_surface, stability_of(project).yield_surface):
        head, toe = sorted(direction * found.points[[0, -1], 0])
        assert -20.001 <= head <= -14.999 and 29.999 <= toe <= 40.001
    assert "limited_search" in findings_of(project)


def test_a_least_depth_holds_for_polylines():
    project = slope(
        GROUND, [soil("sand", 20, 0, 36)], stability={"surface": FREE, "least_depth": 2}
    )
    assert stability_of(project).safety_surface.depth >= 2 - 1e-6


def test_a_method_for_circles_is_refused():
    with pytest.raises(InputError, match="needs Spencer"):
        with_values(slope(GROUND), {SURFACE: FREE, ("stability", "method"): "bishop"})


def test_rejections_are_counted_by_reason_and_trials_are_sampled():
    found = stability_of(slope(GROUND, stability={"crack_depth": 2})).safety
    tried, rejected = count_by_outcome(found.tried)
    assert 0 < rejected["no deeper than the tension crack"] < sum(rejected.values()) < tried
    values = [value for value, _ in sample_of(found.tried)]
    assert values == sorted(values, reverse=True)
    assert values[-1] == approx(found.value, rel=0.01)


@pytest.mark.parametrize("method", ["spencer", "morgenstern_price", "sarma"])
def test_a_thin_undulating_seam_is_followed(method):
    x = np.linspace(-30, 55, 25)
    floor = np.column_stack([x, 4.7 - 0.245 * x + 0.3 * np.sin(x / 2.8)])
    layers = [("seam", (floor + np.array([0, 0.05])).tolist()), ("soil", floor.tolist())]
    soils, ground = (
        [soil("soil", 19, 20, 30), soil("seam", 18, 2, 12)],
        [[-30, 10], [0, 10], [25, 0], [55, 0]],
    )
    project = slope(
        ground, soils, -12, layers, stability={"method": method, "surface": FREE, "crack_depth": 2}
    )
    along = floor[(x > 1) & (x < 24)] + np.array([0, 0.02])
    drawn = {"polyline": [[along[0, 0] - 3, 10], *along.tolist(), [25.5, 0]]}
    along_it = stability_of(with_value(project, SURFACE, drawn))
    assert stability_of(project).factor_of_safety <= along_it.factor_of_safety


@pytest.mark.parametrize("thickness", [0.05, 0.5])
def test_fixing_the_surface_keeps_it_in_its_seam(thickness):
    project, _ = with_seam(5, -9, thickness, FREE)
    free = stability_of(project)
    fixed = stability_of(with_value(project, SURFACE, free.yield_surface.as_given()))
    assert fixed.critical_acceleration == approx(free.critical_acceleration, abs=1e-4)


def test_a_false_root_is_not_taken_for_failure_at_rest():
    layers = [("seam", [[-30, 6.769], [40, -7.778]]), ("soil", [[-30, 6.719], [40, -7.828]])]
    block = {"surface": {"polyline": [[-10, 10], [-2.4, 1.008], [10.2, -1.61], [11.8, 0]]}}
    soils = [soil("soil", 19, 20, 30), soil("seam", 18, 2, 12)]
    result = stability_of(
        slope([[-30, 10], [0, 10], [10, 0], [40, 0]], soils, -12, layers, stability=block)
    )
    assert result.factor_of_safety > 1.2
    assert result.critical_acceleration != 0


def test_a_range_off_the_ground_is_refused():
    with pytest.raises(InputError, match="entry: lies beyond the ground"):
        with_value(slope(GROUND), ("stability", "entry"), (-100, -60))


@pytest.mark.parametrize("method", ["spencer", "morgenstern_price"])
@pytest.mark.parametrize(("run", "level"), [(15, 14), (15, 30), (20, 10), (30, 10), (30, 30)])
def test_sand_under_a_pond_is_as_stable_as_an_infinite_slope(method, run, level):
    """FS = tan φ / tan β. The soil's whole weight has inertia, so ky = tan(φ − β) γ′/γ."""
    ground, phi, beta = [[0, 10], [30, 10], [30 + run, 0], [90, 0]], 38, math.atan(10 / run)
    settings = {"method": method, "surface": FREE}
    dry = slope(ground, [soil("sand", 20, 0, phi)], -10, stability=settings)
    pond = [{"points": [[0, level], [90, level]]}]
    found = stability_of(with_value(dry, ("section", "water_tables"), pond))
    assert found.factor_of_safety == approx(math.tan(math.radians(phi)) / math.tan(beta), rel=0.002)
    ky = math.tan(math.radians(phi) - beta) * (20 - 9.81) / 20
    assert found.critical_acceleration == approx(ky, abs=0.001)
