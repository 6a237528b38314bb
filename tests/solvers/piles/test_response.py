import math

import numpy as np
import pytest
from pytest import approx

from solvers.ground.model import GroundModel
from solvers.piles import resistance
from solvers.piles.response import NoEquilibriumError, forces, nodes_of, on_springs, responses
from solvers.piles.response.beam import NODE, spring
from solvers.piles.response.mobilisation import least_socket, mobilisation
from solvers.piles.response.springs import p_multiplier, sand_coefficients
from tests.samples import slope, soil

GROUND = [[-30, 10], [0, 10], [20, 0], [50, 0]]
CLAY = soil("clay", 18, 45, 0, strain_50=0.01)
SAND = soil("sand", 18, 0, 30, subgrade_modulus=6800)


def pile(top=CLAY, below=None, **values):
    """The head is at y = 5, and any second soil begins 5 m under it."""
    row = {"x": 10, "diameter": 0.8, "spacing": 3.2, "length": 15}
    row |= {"bending_stiffness": 6e5, "p_multiplier": 1} | values
    layers = [(below["name"], [[-30, 0], [50, 0]])] if below else []
    project = slope(GROUND, [top, *filter(None, [below])], -30, layers, pile_rows=[row])
    return GroundModel.of(project), project.pile_rows[0]


def linear_springs(modulus, length, slip_depth):
    nodes = np.zeros(round(length / 0.05), NODE)
    nodes["length"], nodes["z"] = 0.05, 0.05 * (np.arange(len(nodes)) + 0.5)
    nodes["moves"], nodes["sand_stiffness"] = nodes["z"] < slip_depth, modulus
    nodes["sand_limit"] = 1e12
    return nodes


def test_the_force_alone_is_the_shear_and_the_anchor_s_force_together():
    anchor = {"length": 20, "tensile_strength": 400, "bond": 100, "bond_length": 6}
    (ground, row), slips = pile(below=SAND, anchor=anchor, yield_moment=900), [0.002, 0.3]
    whole = responses(ground, row, 4.03, slips)
    assert all(response.tie > 0 for response in whole)
    assert forces(ground, row, 4.03, np.array(slips), 1) == approx([r.shear + r.tie for r in whole])


def reaction_at(ground, row, depth, stretch):
    nodes = nodes_of(ground, row, 5)
    node = nodes[abs(nodes["z"] - depth).argmin()]
    return node["z"], spring(node, stretch)[0]


@pytest.mark.parametrize(("modulus", "stiffness"), [(20_000, 3e5), (5000, 5e4)])
def test_a_long_elastic_pile_has_the_closed_form(modulus, stiffness):
    nodes, slip = linear_springs(modulus, 50, 25), 0.01
    (found,) = on_springs(nodes, 25, stiffness, math.inf, False, [slip])
    wave = (modulus / (4 * stiffness)) ** 0.25
    shear = modulus * slip / (4 * wave)
    assert found.shear == approx(shear, rel=2e-3)
    assert found.largest_moment == approx(0.3224 * shear / wave, rel=2e-3)
    assert found.head_deflection == approx(slip, rel=2e-3)


def test_a_rigid_pile_whose_head_cannot_rotate_only_translates():
    """With 2 m of 6 in the slide, it moves by a third of the slip."""
    (found,) = on_springs(linear_springs(1000, 6, 2), 2, 1e9, math.inf, True, [0.03])
    assert found.deflections == approx(0.01, rel=1e-3)
    assert found.shear == approx(1000 * 0.02 * 2, rel=1e-3)
    assert abs(found.moments[0]) == approx(40 * 3, rel=1e-3)  # The two forces are 3 m apart.


def test_matlocks_curve():
    z, half = reaction_at(*pile(), 2, 2.5 * 0.01 * 0.8)
    limit = 0.8 * (3 * 45 + 18 * z + 0.5 * 45 * z / 0.8)
    assert half == approx(limit / 2)
    assert reaction_at(*pile(), 2, -1.0)[1] == approx(-limit)
    assert reaction_at(*pile(), 12, 1.0)[1] == approx(9 * 45 * 0.8)


def test_the_curve_of_sand():
    assert sand_coefficients(30) == approx((1.912, 2.667, 28.75), rel=1e-3)
    z, found = reaction_at(*pile(SAND), 4, 0.01)
    limit = 0.9 * 18 * z * (1.912 * z + 2.667 * 0.8)
    assert found == approx(limit * math.tanh(6800 * z * 0.01 / limit), rel=1e-3)


def test_a_soil_with_both_strengths_tends_to_each_published_curve():
    for pure, mixed in ((SAND, {"cohesion": 1e-4}), (CLAY, {"friction_angle": 1e-4})):
        expected = reaction_at(*pile(pure), 3, 0.02)[1]
        assert reaction_at(*pile(pure | mixed), 3, 0.02)[1] == approx(expected, rel=1e-3)


def test_deep_in_weak_rock_the_limit_is_reeses():
    rock = soil("rock", 24, 200, 40, rock_strength=3000, rqd=0)
    assert reaction_at(*pile(below=rock), 10, 1.0)[1] == approx(5.2 * 3000 * 0.8)


def test_the_multiplier_follows_the_spacing_and_is_never_above_one():
    close, wide = (pile(p_multiplier=None, spacing=s)[1] for s in (0.8, 8))
    assert (p_multiplier(close), p_multiplier(wide)) == (0.64, 1)


def test_a_long_weak_pile_ends_with_two_hinges():
    """With p on both sides, the shear between two hinges is √(2 My p)."""
    (found,) = responses(*pile(length=24, yield_moment=300, bending_stiffness=1e6), 12, [3.0])
    assert found.largest_moment == approx(300, rel=2e-3)
    assert found.shear == approx(math.sqrt(2 * 300 * 9 * 45 * 0.8), rel=0.01)


@pytest.mark.parametrize("seed", range(12))
def test_any_pile_is_in_equilibrium_and_is_never_credited_above_its_limit(seed):
    rng = np.random.default_rng(seed)
    upper = soil("upper", 19, rng.uniform(1, 40), rng.choice([0, 18, 32]))
    lower = soil("lower", 21, rng.uniform(5, 200), rng.choice([0, 28, 40]))
    sizes = {"diameter": rng.uniform(0.4, 1.5), "length": rng.uniform(8, 22)}
    moment = rng.uniform(200, 3000)
    ground, row = pile(upper, lower, yield_moment=moment, fixed_head=seed % 3 == 0, **sizes)
    depth = rng.uniform(0.1, 0.9) * row.length
    found = responses(ground, row, depth, [0.002, 0.05, 1.0])
    assert found[0].shear < found[1].shear <= 1.001 * found[2].shear
    for each in found:
        assert abs(each.shears[-1]) < 2e-3 * each.largest_shear
        assert abs(each.moments[-1]) < 0.01 * each.largest_moment <= 0.0101 * moment
    curve = mobilisation(ground, row, depth)
    assert curve.credited.max() <= resistance(ground, row).shear(depth)
    assert (np.diff(curve.credited) >= -1e-6).all()


@pytest.mark.parametrize(
    ("depth", "below", "cause"),
    [(15, None, "under the tips"), (5, soil("slurry", 16, 0, 0), "no strength")],
)
def test_a_pile_with_no_equilibrium_says_why(depth, below, cause):
    with pytest.raises(NoEquilibriumError, match=cause):
        responses(*pile(below=below), depth, [0.05])


def test_more_than_the_least_socket_adds_almost_nothing():
    ground, row = pile(yield_moment=900)
    socket = least_socket(ground, row, 5, 0.1)

    def shears(below):
        tried = row.model_copy(update={"length": 5 + below})
        moved = responses(ground, tried, 5, [0.1])[0].shear
        return np.array([moved, resistance(ground, tried).shear(5)])

    assert (shears(socket) > 0.975 * shears(15)).all()
    assert (shears(socket - 0.5) < 0.98 * shears(15)).any()
