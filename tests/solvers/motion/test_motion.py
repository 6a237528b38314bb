import math

import numpy as np
import pytest
from pytest import approx
from scipy import signal

from models.earthquake.pulses import ricker_pulse, sine_pulse
from models.earthquake.record import Record
from models.errors import InputError
from models.project import Project
from solvers.motion.intensity import histories, measures, rotated_peaks
from solvers.motion.oscillators import response_spectrum
from solvers.motion.scaling import motions_of
from solvers.motion.suite_spectra import suite_spectra
from solvers.runtime.progress import Progress
from tests.samples import G, record, results_of, slope, warnings_of, wavelet

TIME = np.arange(2001) * 0.01
NOISE = np.random.default_rng(0).normal(0, 0.1, 2001)


def motion(entry, **more):
    return motions_of(Project.model_validate({"records": [entry]} | more), Progress())[0]


def processed(values, **how):
    return motion(record(values, processing=how)).components[0].samples.values


def exact_spectrum(values, dt, period, damping):
    """By scipy's exact solution for a linear input, at 60 points or more to a cycle."""
    parts, omega = max(math.ceil(60 * dt / period), 4), 2 * math.pi / period
    time = np.arange((len(values) - 1) * parts + 1) * dt / parts
    fine = np.interp(time, np.arange(len(values)) * dt, values)
    system = [omega**2], [1, 2 * damping * omega, omega**2]
    top, bottom, _ = signal.cont2discrete(system, dt / parts, "foh")
    # That filter would ramp up to the first sample, so the step to it is solved apart.
    held, poles, _ = signal.cont2discrete(system, dt / parts, "zoh")
    step = signal.lfilter(held[0], poles, np.full(len(time), fine[0]))
    return np.abs(step + signal.lfilter(top[0], bottom, fine - fine[0])).max()


@pytest.mark.parametrize("damping", [0, 0.05, 0.3])
@pytest.mark.parametrize("dt", [0.02, 0.005])
def test_a_spectrum_is_exact_at_short_periods_on_a_coarse_record(dt, damping):
    periods, values = np.array([0.01, 0.02, 0.033, 0.04, 0.07, 0.15, 0.5, 2, 10]), NOISE[:120]
    expected = [exact_spectrum(values, dt, period, damping) for period in periods]
    assert response_spectrum(values, dt, periods, damping) == approx(expected, rel=0.003)


def test_a_step_overshoots_by_its_closed_form_and_a_rigid_oscillator_gives_the_pga():
    found = response_spectrum(np.ones(300), 0.02, np.array([0, 0.013, 1.0]), 0.05)
    overshoot = 1 + math.exp(-0.05 * math.pi / math.sqrt(1 - 0.05**2))
    assert found == approx([1, overshoot, overshoot], rel=1e-3)


def test_the_measures_of_a_sine():
    found = measures(Record.model_validate(record(0.3 * np.cos(2 * math.pi * TIME))).components[0])
    assert (found.pga, found.pgv) == approx((0.3, 0.3 * G / (2 * math.pi)), rel=1e-3)
    assert (found.arias, found.cav) == approx(
        (math.pi * G * 0.09 * 5, 0.3 * G * 40 / math.pi), rel=1e-3
    )
    assert (found.d5_95, found.mean_period) == approx((18, 1), rel=0.01)


def test_a_ramp_integrates_exactly():
    velocity, displacement, _ = histories(np.arange(5.0), 1.0)
    assert (velocity[-1], displacement[-1]) == approx((G * 4**2 / 2, G * 4**3 / 6))


@pytest.mark.parametrize("share", [0, 0.3, 1])
def test_rotd_is_the_median_and_the_largest_over_every_degree(share):
    first, second, turns = NOISE, share * NOISE[::-1] + 0.4 * NOISE, np.radians(np.arange(180))
    peaks = np.abs(np.outer(np.cos(turns), first) + np.outer(np.sin(turns), second)).max(axis=1)
    assert rotated_peaks(first, second) == approx((np.median(peaks), peaks.max()))


def test_the_band_pass_is_butterworths_both_ways():
    values = np.diff(NOISE * np.exp(-(((TIME - 10) / 3) ** 2)), prepend=0)  # with no offset
    hz = np.fft.rfftfreq(16384, 0.01)
    gain = np.prod(
        [np.abs(signal.freqs(*signal.butter(4, corner, kind, analog=True), hz)[1]) ** 2
         for corner, kind in ((0.5, "high"), (8, "low"))], axis=0)  # fmt: skip
    expected = np.fft.irfft(np.fft.rfft(values, 16384) * gain)[:2001]
    assert processed(values, low_cut=0.5, high_cut=8) == approx(expected, abs=1e-6)


@pytest.mark.parametrize(
    ("degree", "name"), [*enumerate(["constant", "linear", "quadratic", "cubic"])]
)
def test_a_baseline_of_its_degree_is_wholly_removed(degree, name):
    drift = np.polyval([0.02, -0.03, 0.01, 0.05][-degree - 1 :], TIME / 20)
    assert processed(drift, baseline=name) == approx(0, abs=1e-9)
    assert processed(NOISE + drift, baseline=name) == approx(processed(NOISE, baseline=name))


def test_trim_and_flip_leave_the_original_and_the_vertical_alone():
    parts = [
        {"dt": 0.01, "samples": NOISE},
        {"dt": 0.01, "vertical": "down", "samples": NOISE[:150]},
    ]
    entry = Record.model_validate(
        {"components": parts, "processing": {"trim": [1, 2], "flip": True}}
    )
    found = motion(entry)
    assert found.along(0) == approx(-NOISE[100:201])
    assert found.up == approx(np.pad(-NOISE[100:150], (0, 51)))
    assert entry.components[0].samples.values == approx(NOISE)


@pytest.mark.parametrize(
    ("how", "complaint"),
    [
        ({"trim": [30, 40]}, "leaves nothing"),
        ({"low_cut": 60}, "leaves nothing"),
        ({"low_cut": 5, "high_cut": 2}, "below"),
    ],
)
def test_processing_that_leaves_nothing_is_refused(how, complaint):
    with pytest.raises(ValueError, match=complaint):
        processed(NOISE, **how)


def test_each_way_of_scaling_meets_its_aim():
    trimmed = motion(record(wavelet(), scale_to_pga=0.5, processing={"trim": [1, 2]}))
    assert np.abs(trimmed.along(0)).max() == approx(0.5)
    spectral = motion(record(wavelet(), scale_to_spectral={"period": 0.4, "acceleration": 0.7}))
    assert exact_spectrum(spectral.along(0), 0.01, 0.4, 0.05) == approx(0.7, rel=0.003)
    parts = [{"dt": 0.01, "azimuth": a, "samples": k * wavelet()} for a, k in ((0, 1), (90, 0))]
    given = {"sliding": {"critical_acceleration": 0.1}}
    demand = motion({"components": parts, "scale_to_demand": 0.25}, **given)
    assert demand.factor * 0.4 * math.cos(math.pi / 4) == approx(0.1 / 0.25)


def test_a_fit_to_the_target_recovers_the_factor_and_two_components_give_their_geometric_mean():
    periods = np.geomspace(0.08, 2.5, 60)
    target = [
        {"period": t, "acceleration": 3 * exact_spectrum(wavelet(), 0.01, t, 0.05)} for t in periods
    ]
    parts = [{"dt": 0.01, "samples": k * wavelet()} for k in (1, 0.25)]
    stated = {
        "records": [{"components": parts, "scale_to_target": True}],
        "spectrum": {"target": target},
    }
    project = Project.model_validate(stated)
    assert motions_of(project, Progress())[0].factor == approx(6, rel=0.01)
    assert suite_spectra(project, Progress()).fit == approx((1, 1), abs=0.05)
    with pytest.raises(ValueError, match="fitted to it"):
        Project.model_validate(stated | {"spectrum": {}})


def test_a_demand_ratio_does_not_follow_the_piles():
    stated = {"records": [record(wavelet(), scale_to_demand=0.3)], "sliding": {}}
    ground, row = (
        [[-30, 10], [0, 10], [20, 0], [50, 0]],
        {"x": 10, "diameter": 1, "spacing": 3, "length": 14},
    )
    bare, piled = (
        results_of(slope(ground, pile_rows=rows, **stated)).sliding for rows in ([], [row])
    )
    assert piled.design_displacement_without_piles == approx(bare.design_displacement, rel=0.01)
    assert piled.design_displacement < bare.design_displacement
    with pytest.raises(InputError, match="needs a critical acceleration"):
        motion(stated["records"][0])


def test_an_unticked_record_is_left_out_and_a_far_weaker_one_is_pointed_out():
    entries = [
        record(wavelet()),
        record(wavelet(), scale=0.01),
        record(wavelet(), scale=9, used=False),
    ]
    project = Project.model_validate(
        {"records": entries, "sliding": {"critical_acceleration": 0.1}}
    )
    found = results_of(project).sliding
    assert found.design_displacement == found.suite.slides[0].larger / 2
    assert "pulls the design value down" in warnings_of(project)


def test_the_pulses_have_their_peak_and_their_frequency():
    (ricker,) = ricker_pulse(0.45, 0.8).components
    amplitudes = np.abs(np.fft.rfft(ricker.samples.values, 1 << 16))
    assert (ricker.samples.peak, amplitudes.argmax() / ricker.dt / (1 << 16)) == approx(
        (0.45, 0.8), rel=0.005
    )
    (sine,) = sine_pulse(0.3, 2, cycles=3).components
    assert measures(sine).cav == approx(0.3 * G * 1.5 * 2 / math.pi, rel=1e-3)
