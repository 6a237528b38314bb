import numpy as np
import pytest
from pytest import approx

from models.earthquake.pulses import ricker_pulse
from models.editing.edits import with_value
from models.project import Project
from solvers.motion.prepared import Motion, Prepared
from solvers.sliding.block import Block, slide_along, slips_around
from tests.samples import (
    G,
    record,
    rectangular_pulse,
    results_of,
    slope,
    soil,
    warnings_of,
    wavelet,
)


def project_of(records, ky):
    return Project.model_validate({"records": records, "sliding": {"critical_acceleration": ky}})


def slide(entry, ky):
    return results_of(project_of([entry], ky)).sliding.suite.slides[0]


def by_small_steps(values, dt, ky, parts=2000):
    """The velocity is the running integral of the excess, less its lowest value so far."""
    fine = np.interp(
        np.arange((len(values) - 1) * parts + 1) / parts, np.arange(len(values)), values
    )
    free = np.concatenate([[0], np.cumsum((fine[1:] + fine[:-1]) / 2 - ky)]) * dt / parts
    return G * np.trapezoid(free - np.minimum.accumulate(free), dx=dt / parts)


def three_components(*azimuths, bearing=30):
    """Motion along one bearing, as instruments at these azimuths would record it."""
    parts = [
        {
            "dt": 0.01,
            "azimuth": azimuth,
            "samples": wavelet() * np.cos(np.radians(azimuth - bearing)),
        }
        for azimuth in azimuths
    ]
    return {"components": [{"dt": 0.01, "vertical": "up", "samples": 2 * wavelet()}, *parts]}


def test_a_rectangular_pulse_matches_newmarks_closed_form():
    found = slide(record(rectangular_pulse(0.5, 0.4, dt=1e-5), dt=1e-5), 0.2)
    assert found.displacement == approx(G * 0.3 * 0.4**2 / 2 * 0.5 / 0.2, rel=1e-4)
    assert found.displacement_inverse == 0


def test_a_slide_that_starts_and_stops_inside_steps_is_exact():
    """From 0 to 1 g and down to -1 g in two 1 s steps, with ky 0.5: the closed form, in g·s²."""
    rising, velocity = 0.5**3 / 6, 0.125
    stop = (0.5 + np.sqrt(0.25 + 4 * velocity)) / 2
    falling = velocity * stop + 0.25 * stop**2 - stop**3 / 3
    assert slide(record([0, 1, -1], dt=1), 0.5).displacement == approx(
        G * (rising + falling), rel=1e-12
    )


@pytest.mark.parametrize("seed", range(20))
def test_rough_records_match_very_small_steps(seed):
    rng = np.random.default_rng(seed)
    values, ky = rng.normal(0, 0.3, 150).round(1 + seed % 3), [0.1, 0.02, 0.3][seed % 3]
    found = slide(record(values, 0.02), ky)
    assert found.displacement == approx(by_small_steps(values, 0.02, ky), rel=1e-5)
    assert found.displacement_inverse == approx(by_small_steps(-values, 0.02, ky), rel=1e-5)
    assert found.history().slip[-1] == approx(found.larger, rel=1e-9)


def test_the_design_displacement_is_the_mean_of_the_larger_polarities():
    entries = [record(wavelet(), scale_to_pga=0.6), record(wavelet(), scale=-1)]
    expected = [by_small_steps(factor * wavelet(), 0.01, 0.1) for factor in (1.5, 1)]
    assert results_of(project_of(entries, 0.1)).sliding.design_displacement == approx(
        np.mean(expected), rel=1e-5
    )


@pytest.mark.parametrize("azimuths", [(0, 90), (90, 0), (164, 254), (291, 21)])
def test_with_no_azimuth_the_worst_direction_is_found(azimuths):
    found = slide(three_components(*azimuths, bearing=217), 0.1)
    assert found.azimuth == 217
    assert found.displacement == approx(by_small_steps(wavelet(), 0.01, 0.1), rel=1e-5)


def test_a_record_is_resolved_onto_the_sections_azimuth():
    given = {"records": [three_components(164, 254)], "sliding": {"critical_acceleration": 0.1}}
    project = with_value(
        slope([[0, 5], [10, 5], [20, 0], [30, 0]], **given), ("section", "azimuth"), 90
    )
    found = results_of(project).sliding.suite.slides[0]
    assert found.displacement == approx(by_small_steps(wavelet() / 2, 0.01, 0.1), rel=1e-5)


def test_a_vertical_record_is_left_out():
    vertical = {"components": three_components()["components"]}
    project = project_of([vertical, record(wavelet())], 0.1)
    assert results_of(project).sliding.design_displacement == approx(
        by_small_steps(wavelet(), 0.01, 0.1), rel=1e-5
    )
    assert "vertical only" in warnings_of(project)


def test_a_record_that_ends_mid_slide_is_pointed_out():
    """It ends at 0.3 g for 1 s over ky, so it would run on for (0.3 g s)² / (2 × 0.1 g)."""
    assert f"{G * 0.45:.2f} m more" in warnings_of(project_of([record([0.4, 0.4], dt=1)], 0.1))


def test_without_piles_is_the_same_project_with_no_rows():
    row = {"x": 10, "diameter": 1, "spacing": 3, "length": 14, "yield_moment": 900}
    ground, shaking = (
        [[-30, 10], [0, 10], [20, 0], [50, 0]],
        {"records": [record(wavelet())], "sliding": {}},
    )
    piled, bare = (
        results_of(slope(ground, pile_rows=[row], **shaking)),
        results_of(slope(ground, **shaking)),
    )
    assert piled.sliding.design_displacement_without_piles == bare.sliding.design_displacement
    expected = by_small_steps(wavelet(), 0.01, piled.stability.critical_acceleration)
    assert piled.sliding.design_displacement == approx(expected, rel=1e-5)


def test_a_slope_that_fails_at_rest_has_no_displacement():
    more = {"records": [record(wavelet())], "targets": {"displacement": 0.05}}
    results = results_of(
        slope([[-30, 10], [0, 10], [10, 0], [50, 0]], [soil("s", 20, 2, 15)], **more)
    )
    assert results.sliding.design_displacement is None
    assert results.check("displacement").met is False


@pytest.mark.parametrize("scheme", ["converged", "slammer"])
def test_passing_over_the_weak_parts_of_a_record_changes_no_slip(scheme):
    random = np.random.default_rng(4)
    block = Block("rigid", scheme, kv_rate=0.4, gain=1.1)
    parts, angles = ricker_pulse(0.3, 2.0).components, np.arange(0.0, 360, 45)
    for length in (2, 16, 17, 18, 400, 401):
        bursts = np.repeat(random.choice([0.02, 0.3], length), 20)[:length]
        rows = random.normal(0, 1, (3, length)) * bursts
        motion = Motion(Prepared(parts, rows, True), random.choice([-1.2, 0.8]))
        slides = [slide_along(block, motion, 0.1, angle) for angle in angles]
        stepped = approx([slide.history(False).slip[-1] for slide in slides], rel=1e-9, abs=1e-15)
        assert [slide.displacement for slide in slides] == stepped
        assert [slide.displacement_inverse for slide in slides[4:] + slides[:4]] == stepped
        assert slips_around(block, motion, 0.1, angles).tolist() == stepped
