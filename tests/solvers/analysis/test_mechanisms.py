"""The worst of all the slides governs, and each is listed by name."""

import numpy as np
import pytest
from pytest import approx

from benchmarks.narrower import findings_in_doubt, misses_on
from benchmarks.ordinary_sections import ordinary_project
from models.editing.edits import with_value, with_values, without_items
from models.editing.seepage import HEADS, with_seepage
from reports.json.results import results_json
from solvers.analysis import solve
from solvers.runtime.progress import Progress
from solvers.stability.search.pool import WarmStart
from solvers.stability.search.warm_start import carried_over
from solvers.stability.slices.given_surface import polyline_trial
from solvers.stability.slices.problem import SAFETY
from solvers.stability.slope import Slope
from solvers.stability.solution import Solution
from tests.samples import record, results_of, slope, soil, stability_of, wavelet

FREE = {"surface": {"search": "noncircular"}}
GROUND = [[-40, 10], [0, 10], [20, 0], [60, 0]]
BENCH = [[-40, 12], [0, 12], [8, 6], [16, 6], [24, 0], [60, 0]]
SHAKEN = {"records": [record(wavelet(), scale=1.5)], "sliding": {}}
ROW = {"x": 8, "diameter": 1, "spacing": 2.5, "length": 15, "yield_moment": 3000}


def on_a_seam(stability=FREE, **more):
    soils = [soil("upper", 20, 12, 32), soil("seam", 19, 2, 14), soil("firm", 21, 60, 36)]
    layers = [("seam", [[-40, 3.5], [60, -2.5]]), ("firm", [[-40, 3], [60, -3]])]
    return slope(GROUND, soils, layers=layers, stability=stability, **more)


def names(results):
    return [mechanism.name for mechanism in results.mechanisms]


# The seeds give every kind of section, one and two rows, footings, and each kind of motion.
@pytest.mark.parametrize("seed", [0, 2, 3, 7, 10, 16, 81])
@pytest.mark.long(every=7)
def test_no_narrower_question_gets_a_worse_answer(seed):
    assert list(misses_on(ordinary_project(seed), seed)) == []


def test_a_steep_wedge_that_barely_stands_has_a_low_critical_acceleration():
    """On a plane at α, ky = (FS − 1) tan α with no friction, and is less with friction.

    The wedge that carries the footing falls 8.1 m in 6.3 m, and Spencer's method has no ky for it.
    """
    stability = solve(ordinary_project(75), Progress()).stability
    assert stability.critical_acceleration < (stability.factor_of_safety - 1) * 8.1 / 6.3


@pytest.mark.long
def test_an_ordinary_section_has_under_one_finding_in_doubt():
    assert sum(len(findings_in_doubt(ordinary_project(seed))) for seed in (0, 2, 3, 7, 10, 16)) < 6


def test_each_batter_of_a_bench_is_a_mechanism():
    found = names(results_of(slope(BENCH, [soil("s", 20, 8, 28)], stability=FREE)))
    assert {"Upper batter", "Lower batter"} <= set(found) and len(found) <= 6


def test_an_embankment_slides_either_way():
    ground = [[-50, 0], [-20, 0], [-4, 8], [4, 8], [20, 0], [50, 0]]
    by_name = {m.name: m for m in results_of(slope(ground, stability=FREE)).mechanisms}
    left, right = (by_name[f"Toe slide, to the {side}"] for side in ("left", "right"))
    assert left.factor_of_safety == approx(right.factor_of_safety, rel=1e-6)


def test_a_row_leaves_slides_below_it_and_through_it():
    results = results_of(on_a_seam(pile_rows=[ROW | {"spacing": 4, "yield_moment": 900}], **SHAKEN))
    assert {"Along seam, below row 1", "Along seam, through row 1"} <= set(names(results))
    listed = results_json(results)["mechanisms"]
    assert max(m["displacement"] or 0 for m in listed) == results.sliding.design_displacement
    assert min(m["factor_of_safety"] for m in listed) == results.stability.factor_of_safety


def test_a_wetter_case_never_reads_higher():
    tables = [
        {"name": f"At {y}", "points": [[-40, y], [0, y], [20, 0], [60, 0]]} for y in (1, 1.2, 1.4)
    ]
    cases = [{"name": table["name"], "water_tables": [table["name"]]} for table in tables]
    results = results_of(on_a_seam(water=tables, cases=cases, design_case="At 1", pile_rows=[ROW]))
    values = [case.safety.value for case in results.cases]
    assert values == sorted(values, reverse=True)


def test_a_case_keeps_to_its_own_search_although_surfaces_are_pooled():
    cases = [
        {"name": "Free"},
        {"name": "Circles", "surface": {"search": "circular"}, "entry": [-30, -20]},
    ]
    free, held = (case.safety.solution for case in results_of(on_a_seam(cases=cases)).cases)
    assert free.circle is None and held.circle is not None
    assert -30.001 < held.points[0, 0] < -19.999 and held.value > 1.1 * free.value


def test_the_shaken_case_that_moves_furthest_is_the_design_case():
    cases = [
        {"name": "Wet", "strengths": [{"soil": "soil", "cohesion": 6}]},
        {"name": "Shaken", "kh": 0.1},
        {"name": "Softened", "kh": 0.1, "softening": 0.9},
    ]
    results = results_of(slope(GROUND, cases=cases, **SHAKEN))
    alone = results_of(slope(GROUND, stability={"kh": 0.1, "softening": 0.9}, **SHAKEN))
    assert results.design_case.name == "Softened"
    assert results.sliding.design_displacement == approx(
        alone.sliding.design_displacement, rel=0.005
    )


def test_a_skin_slide_hides_no_other_and_can_be_set_aside():
    project = slope(GROUND, [soil("sand", 20, 0, 34)], stability=FREE)
    results = results_of(project)
    assert names(results)[0] == "Skin slide" and len(results.mechanisms) > 1
    assert results.stability.factor_of_safety == approx(np.tan(np.radians(34)) / 0.5, rel=0.005)
    aside = results_of(
        with_value(project, ("set_aside",), ({"mechanism": "Skin slide", "reason": "Grassed."},))
    )
    deeper = stability_of(with_value(project, ("stability", "least_depth"), 1.0))
    assert aside.stability.factor_of_safety == approx(deeper.factor_of_safety, rel=0.005)
    assert (aside.mechanisms[-1].name, aside.mechanisms[-1].set_aside) == ("Skin slide", "Grassed.")
    assert any("Grassed." in finding.statement for finding in aside.findings)


def test_removing_a_row_brings_back_what_was_set_aside_by_its_number():
    entry = {"mechanism": "Along seam, below row 1", "reason": "Buttressed."}
    project = on_a_seam(pile_rows=[ROW, ROW | {"x": 15}], set_aside=[entry])
    assert without_items(project, ("pile_rows",), {0}).set_aside == ()


def test_a_flexible_mass_of_higher_ky_can_move_furthest():
    """The deep mass is long in period, and the record is short, so the face slide governs."""
    soils = [
        soil("fill", 19, 3, 33, vs=220),
        soil("clay", 17, 46, 0, vs=60),
        soil("rock", 22, 300, 40, vs=800),
    ]
    layers = [("clay", [[-90, 0], [90, 0]]), ("rock", [[-90, -16], [90, -16]])]
    stated = {
        "records": [record(wavelet(), scale=1.2)],
        "sliding": {"model": "coupled"},
        "layers": layers,
    }
    ground = [[-90, 8], [0, 8], [14, 0], [90, 0]]
    results = results_of(slope(ground, soils, -20, **stated))
    face = results_of(
        slope(ground, soils, -20, stability={"entry": [-6, 10], "exit": [4, 14]}, **stated)
    )
    assert results.sliding.critical_acceleration > results.stability.critical_acceleration + 0.03
    assert results.sliding.design_displacement > 0.95 * face.sliding.design_displacement > 0


@pytest.mark.parametrize("stability", [FREE, {}])
def test_a_searched_slide_carries_a_footing_whole_or_not_at_all(stability):
    footing = {"x": -4, "width": 3, "pressure": 260}
    found = stability_of(
        slope(GROUND, [soil("s", 20, 25, 22)], stability=stability, footings=[footing])
    )
    for surface in (*found.safety.surfaces, *found.yielding.surfaces):
        assert not any(-5.499 < x < -2.501 for x in surface.points[[0, -1], 0])
        assert surface.points[0, 1] - surface.points[-1, 1] > 0.7 or surface.points[0, 0] > -2.501


@pytest.mark.parametrize(
    "changes",
    [
        {("pile_rows", 0, "x"): 8.3},
        {("footings", 0, "x"): -5.4},
        {("section", "layers", 1, "top", 0, 1): 3.0, ("section", "layers", 2, "top", 0, 1): 2.5},
        {("section", "layers", 0, "top", 2, 0): 20.5},
    ],
)
def test_refining_the_known_mechanisms_comes_close_to_a_search(changes):
    project = on_a_seam(pile_rows=[ROW], footings=[{"x": -5, "width": 2, "pressure": 50}])
    edited, start = with_values(project, changes), WarmStart(results_of(project).known, quick=True)
    quick, full = solve(edited, Progress(), start), results_of(edited)
    assert quick.stability.factor_of_safety == approx(full.stability.factor_of_safety, rel=0.03)
    assert (quick.verdict, full.provisional) == ("unchecked", False)


def known_on(project, points):
    """A polyline as a search of the project would have left it."""
    own, points = Slope.of(project), np.array(points, float) - GROUND[0]
    return Solution.of(own, 1, polyline_trial(points), points, SAFETY)


def test_the_bend_of_a_slide_at_a_row_follows_the_row():
    project = on_a_seam(pile_rows=[ROW])
    known = known_on(project, [[-6, 10], [1, 0.8], [8, 1.5], [9.5, 1.0], [13, 0.1], [19.6, 0.2]])
    edited = Slope.of(with_value(project, ("pile_rows", 0, "x"), 8.5))
    (moved,) = carried_over([known], edited, SAFETY, True, Progress())
    assert moved.polyline[:, 0] - known.polyline[:, 0] == approx([0, 0, 0.5, 0.5, 0, 0], abs=1e-6)
    assert moved.value < known.again(edited, SAFETY).value


def test_a_drag_eases_a_reverse_bend_rather_than_lose_the_slide():
    """The slide steepens by 26.6° at x = 6, and 25° is allowed."""
    project = on_a_seam()
    known = known_on(project, [[-6, 10], [2, 2], [6, 2], [9, 0.5], [19.6, 0.2]])
    edited = Slope.of(with_value(project, ("section", "layers", 0, "top", 3, 0), 61.0))
    assert carried_over([known], edited, SAFETY, False, Progress()) == []
    (eased,) = carried_over([known], edited, SAFETY, True, Progress())
    assert eased.counts and eased.polyline == approx(known.polyline, abs=0.1)


def test_a_block_follows_its_window_with_no_search():
    windows = [
        {"left": -4, "right": -2, "bottom": 0.5, "top": 1.5},
        {"left": 12, "right": 14, "bottom": -0.5, "top": 0.5},
    ]
    project = on_a_seam({"surface": {"search": "block", "windows": windows}})
    first = ("stability", "surface", "windows", 0)
    edited = with_values(project, {(*first, "left"): -6.5, (*first, "right"): -4.5})
    quick = solve(edited, Progress(), WarmStart(results_of(project).known, quick=True)).stability
    assert not quick.safety.tried and not quick.yielding.tried
    surface = quick.safety_surface
    assert -6.5 <= surface.frame.section_line(surface.polyline)[1, 0] <= -4.5
    full = results_of(edited).stability
    assert quick.factor_of_safety == approx(full.factor_of_safety, rel=0.03)


def test_a_slide_under_a_line_load_follows_it_with_no_search():
    project = on_a_seam(line_loads=[{"x": -5, "force": 60}])
    before, edited = results_of(project), with_value(project, ("line_loads", 0, "x"), -8.0)
    assert before.stability.safety_surface.is_skin
    quick = solve(edited, Progress(), WarmStart(before.known, quick=True)).stability
    # The ground is level and uniform there, so the same slide has the same FS.
    assert not quick.safety.tried and quick.safety_surface.carries(-8.01, -7.99)
    assert quick.factor_of_safety == approx(before.stability.factor_of_safety, rel=0.05)


def test_a_drag_of_a_head_solves_the_seepage_roughly_and_comes_close():
    soils = [soil("sand", 19, 8, 30) | {"permeability": 1e-6}]
    project = with_seepage(slope(GROUND, soils, stability={"surface": {"search": "circular"}}))
    edited = with_value(project, (*HEADS, 0, "head"), project.section.seepage.heads[0].head - 1)
    start = WarmStart(results_of(project).known, quick=True, on_new_ground=True)
    quick, full = solve(edited, Progress(), start).stability, results_of(edited).stability
    rough, fine = (found.safety_surface.slope.ground_model.seepage for found in (quick, full))
    assert len(rough.mesh.nodes) < len(fine.mesh.nodes) / 4
    assert quick.factor_of_safety == approx(full.factor_of_safety, rel=0.01)
