import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog

from models.structures import PileRow
from solvers.piles import resistance
from solvers.piles.diagrams import pile_diagram
from solvers.piles.pressures import ito_matsui
from solvers.site import Site
from tests.samples import slope, soil, warnings_of

LEVEL = [[-10, 0], [10, 0]]


def pile(soils, tops, length, yield_moment, water=(), **more):
    layers = [(one["name"], [[-10, -z], [10, -z]]) for one, z in zip(soils[1:], tops, strict=True)]
    row = PileRow(
        x=0, diameter=1, length=length, yield_moment=yield_moment, **{"spacing": 3} | more
    )
    return resistance(Site.of(slope(LEVEL, soils, layers=layers, water=water)), row)


def viggiani(upper, lower, l1, l2, yield_moment):
    """Equations 2 to 7 of Adinolfi et al. (2015), from the limit pressures in kN/m."""
    chi, lam, m = upper / lower, l2 / l1, yield_moment / (upper * l1**2)
    ratio = (1 + lam) / (1 + chi)
    shares = {
        "A": lam / chi,
        "B": math.sqrt(ratio**2 + (chi + lam**2) / (chi * (1 + chi))) - ratio,
        "C": 1,
        "B1": lam / (chi + 2) * (math.sqrt((2 * chi + 2) / chi + 4 * (chi + 2) / lam**2 * m) - 1),
        "BY": 2 * math.sqrt(m / (1 + chi)),
        "B2": (math.sqrt(1 + (2 * chi + 1) * (1 + 4 * m)) - 1) / (2 * chi + 1),
    }
    mode = min(shares, key=shares.get)
    return shares[mode] * upper * l1, mode


def lower_bound(pressures, above, step, yield_moment):
    """The largest shear after `above` cells, by linear programming over the soil pressures."""
    z = (np.arange(len(pressures)) + 0.5) * step
    moments = np.maximum(z[:, None] + step / 2 - z, 0) * step
    best = linprog(
        -step * (np.arange(len(z)) < above),
        A_ub=np.vstack([moments, -moments]),
        b_ub=np.full(2 * len(z), yield_moment),
        A_eq=[np.ones_like(z), z],
        b_eq=[0, 0],
        bounds=np.column_stack([-pressures, pressures]),
    )
    return -best.fun


def test_two_clays_give_the_least_of_the_six_modes():
    rng, modes = np.random.default_rng(0), set()
    for _ in range(300):
        su1, su2 = rng.uniform(20, 120, 2)
        length, moment = rng.uniform(4, 20), 10 ** rng.uniform(2, 4.3)
        slip = length * rng.integers(20, 1020) / 1024
        found = pile([soil("a", 18, su1, 0), soil("b", 18, su2, 0)], [slip], length, moment)
        shear, mode = viggiani(4 * su1, 8 * su2, slip, length - slip, moment)
        assert (found.shear(slip), found.mode(slip)) == (approx(shear, rel=1e-6), mode)
        modes.add(mode)
    assert len(modes) == 6


@pytest.mark.parametrize("seed", range(12))
def test_layered_ground_with_water_matches_a_linear_programme(seed):
    rng, step, cells = np.random.default_rng(seed), 0.05, 240
    phis = [0 if rng.random() < 0.5 else rng.uniform(20, 38) for _ in range(3)]
    soils = [
        soil(str(i), rng.uniform(17, 21), rng.uniform(20, 90), phi) for i, phi in enumerate(phis)
    ]
    tops = np.sort(rng.choice(np.arange(10, 230), 2, replace=False)) * step
    water, above, moment = rng.uniform(0, 10), rng.integers(20, 220), 10 ** rng.uniform(2.3, 3.7)
    z = (np.arange(cells) + 0.5) * step
    layer = np.searchsorted(tops, z)
    gamma, su = (
        np.array([one[key] for one in soils])[layer] for key in ("unit_weight", "cohesion")
    )
    stress = (np.cumsum(gamma) - gamma / 2) * step - 9.81 * np.maximum(z - water, 0)
    sin = np.sin(np.radians(phis))[layer]
    clay = np.where(np.arange(cells) < above, 4, 8) * su
    pressures = np.where(sin > 0, 3 * (1 + sin) / (1 - sin) * stress, clay)
    found = pile(soils, tops.tolist(), 12, moment, water=[[[-10, -water], [10, -water]]])
    assert found.shear(above * step) == approx(
        lower_bound(pressures, above, step, moment), rel=0.003
    )


def test_the_factors_can_be_changed():
    found = pile(
        [soil("clay", 18, 50, 0)], [], 16, 800, bearing_factor_above=3, bearing_factor_below=9
    )
    assert found.shear(4) == approx(viggiani(150, 450, 4, 12, 800)[0], rel=1e-6)


def test_a_socket_in_rock_of_no_stated_strength_holds_the_pile_fast():
    soils = [soil("clay", 18, 50, 0), soil("rock", 22, 0, 0, impenetrable=True)]
    assert pile(soils, [4], 8, 300).shear(4) == approx(viggiani(200, 1e9, 4, 4, 300)[0], rel=1e-3)


def test_a_row_with_no_yield_moment_is_rigid_and_says_so():
    assert pile([soil("clay", 18, 50, 0)], [], 16, None).shear(2) == approx(4 * 50 * 2)
    row = {"x": 5, "diameter": 1, "spacing": 3, "length": 9}
    assert "no yield moment" in warnings_of(
        slope([[-20, 5], [0, 5], [10, 0], [30, 0]], pile_rows=[row])
    )


def test_the_limit_pressure_follows_a_strength_that_rises_with_depth():
    found = pile([soil("clay", 18, 10, 0, cohesion_gradient=5)], [], 16, None)
    assert (found.shear(2), found.mode(2)) == (approx(4 * (10 * 2 + 5 * 2**2 / 2)), "C")


def test_ito_and_matsuis_worked_example():
    """D1 3, D2 2, c 10, φ 20° and γ 18 give 724.2 kN over 5 m; xslope has the same coefficients."""
    assert ito_matsui(3, 1, 20) == approx((3.785, 2.377), abs=5e-4)
    assert ito_matsui(3, 1, 0) == approx((2.271, 1), abs=5e-4)
    assert ito_matsui(3, 1, 0.011) == approx(ito_matsui(3, 1, 0), rel=2e-3)
    assert [ito_matsui(s, 1, 30)[1] for s in (8, 4, 2)] == approx([2.26, 3.41, 14.2], rel=3e-3)
    found = pile([soil("s", 18, 10, 20)], [], 16, None, resistance="ito_matsui")
    assert (found.shear(5), found.mode(5), found.shear(16.1)) == (approx(724.2, abs=0.1), "C", 0)


def test_ito_matsui_sums_its_layers_in_effective_stress():
    soils, water = [soil("a", 18, 10, 20), soil("b", 20, 30, 0)], [[[-10, -2], [10, -2]]]
    found = pile(soils, [2], 16, None, water, resistance="ito_matsui")
    upper, lower = 3.785 * 20 + 2.377 * 36, 2.271 * 90 + 36 * 3 + 10.19 * 4.5
    assert found.shear(5) == approx(upper + lower, rel=3e-4)


@pytest.mark.parametrize("spacing", [1.001, 1.5, 3, 8])
@pytest.mark.parametrize("moment", [300, 1e6])
def test_ito_matsui_is_capped_by_the_pile_under_either_pressure(spacing, moment):
    z, clay = (np.arange(320) + 0.5) * 0.05, [soil("clay", 18, 50, 0)]
    a_c, a_gamma = ito_matsui(spacing, 1, 0)
    squeezed = np.where(z < 5, 50 * a_c + 18 * z * a_gamma, 400)
    least = min(lower_bound(squeezed, 100, 0.05, moment), viggiani(200, 400, 5, 11, moment)[0])
    found = pile(clay, [], 16, moment, resistance="ito_matsui", spacing=spacing)
    assert found.shear(5) == approx(least, rel=0.003)


@pytest.mark.parametrize("kind", ["viggiani", "ito_matsui", "given"])
def test_a_shear_limit_caps_every_resistance(kind):
    found = pile([soil("clay", 18, 50, 0)], [], 16, 900, resistance=kind, shear=500, shear_limit=90)
    assert (found.shear(4), found.mode(4)) == (approx(90), "V")


def test_the_diagram_of_two_hinges_is_viggianis():
    found = pile([soil("clay", 18, 50, 0)], [], 20, 300)
    shear, diagram = viggiani(200, 400, 10, 10, 300)[0], pile_diagram(found, 10)
    hinges = diagram.depth[[diagram.moment.argmin(), diagram.moment.argmax()]]
    assert hinges == approx([10 - shear / 200, 10 + shear / 400])
    assert (diagram.moment.min(), diagram.moment.max()) == approx((-300, 300))


def test_every_diagram_is_in_balance_and_within_its_limits():
    rng, modes = np.random.default_rng(1), set()
    for _ in range(400):
        soils = [soil(str(i), 19, rng.uniform(20, 90), rng.choice([0, 30])) for i in range(3)]
        moment, slip = 10 ** rng.uniform(2, 4.3), 12 * rng.integers(20, 1015) / 1024
        more = {"resistance": rng.choice(["viggiani", "ito_matsui"]), "shear_limit": 1500}
        found = pile(soils, np.sort(rng.uniform(0.5, 11.5, 2)).tolist(), 12, moment, **more)
        d, shear, mode = pile_diagram(found, slip), found.shear(slip), found.mode(slip)
        upper = slice(np.searchsorted(d.depth, slip) + 1)
        assert np.trapezoid(d.pressure[upper], d.depth[upper]) == approx(shear, rel=1e-6)
        assert np.trapezoid(d.pressure, d.depth) == approx(0, abs=1e-6 * shear)
        assert np.trapezoid(d.pressure * d.depth, d.depth) == approx(0, abs=2e-3 * shear)
        assert (d.shear[-1], d.moment[-1]) == approx((0, 0), abs=1e-5 * shear)
        assert np.all(np.abs(d.pressure) <= d.limit * (1 + 1e-9))
        peak = np.abs(d.moment).max()
        assert peak == approx(moment) if mode in ("B1", "B2", "BY") else peak < moment * 1.000001
        modes.add(mode)
    assert len(modes) == 7


@pytest.mark.parametrize(
    ("rows", "warning"),
    [
        ([{"spacing": 2.9}], "do not act singly"),
        ([{"spacing": 5.1}], "may not arch"),
        ([{"spacing": 1.9, "resistance": "ito_matsui"}], "outside Ito and Matsui's range"),
        ([{"spacing": 8.5, "resistance": "ito_matsui"}], "outside Ito and Matsui's range"),
        ([{}, {"x": 9}], "One shadows the other"),
        ([{"yield_moment": None, "steel_tube": {"wall": 0.01}}], "may buckle"),
        ([{"yield_moment": None, "resistance": "ito_matsui", "spacing": 2, "length": 5}], "hold"),
    ],
)
def test_doubtful_rows_are_warned_of(rows, warning):
    sound = {"x": 5, "diameter": 1, "spacing": 3, "length": 9, "yield_moment": 900}
    ground = [[-20, 5], [0, 5], [10, 0], [30, 0]]
    fixed = {"surface": {"circle": [7, 9, 10.5]}}
    assert "Pile row" not in warnings_of(slope(ground, stability=fixed, pile_rows=[sound]))
    assert warning in warnings_of(
        slope(ground, stability=fixed, pile_rows=[sound | r for r in rows])
    )
