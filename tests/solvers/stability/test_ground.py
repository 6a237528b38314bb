"""Curved strength, bedding, lenses, weights, loads and seepage, against closed forms."""

import math

import numpy as np
import pytest
from pydantic import ValidationError

from models.editing.edits import with_values
from models.editing.uncertain_inputs import UncertainInput, changed
from models.ground.section import Soil
from models.structures.footing import Footing
from solvers.bearing import bearing_capacity
from solvers.ground.envelopes import shear_strength
from solvers.ground.model import GroundModel
from tests.samples import results_of, slope, soil, stability_of
from tests.wedge import DIP, GROUND, LENGTH, wedge, wedge_safety

PLANE = {"surface": {"polyline": [(10, 10), (30, 0)]}, "slices": 200}
CIRCLE = {"surface": {"circle": (26, 16, 17)}}
SIN, COS, TAN_20 = math.sin(DIP), math.cos(DIP), math.tan(math.radians(20))
LINE = {"table": [(0, 10), (1000, 10 + 1000 * TAN_20)]}
POWER = {"power": {"a": 2, "b": 0.7}}


def values(project):
    found = stability_of(project)
    return found.factor_of_safety, found.critical_acceleration


@pytest.mark.parametrize("shaking", [{}, {"kh": 0.1, "staged": True, "softening": 0.9}])
@pytest.mark.parametrize("method", ["ordinary", "bishop", "janbu", "spencer"])
def test_a_straight_table_is_a_cohesion_and_a_friction_angle(method, shaking):
    """So long as no base is in tension, where the table is level. Sarma's first base is."""

    def project(**more):
        soils = [soil(cohesion=10, free_draining=False, **more)]
        return slope(
            GROUND, soils, stability=CIRCLE | shaking | {"method": method, "crack_depth": 4.5}
        )

    assert values(project(strength=LINE)) == pytest.approx(values(project()), abs=2e-3)


@pytest.mark.parametrize("method", ["ordinary", "bishop", "janbu", "spencer", "sarma"])
def test_each_base_has_the_curve_at_its_own_stress(method):
    soils = [soil(strength={"power": {"a": 4, "b": 0.6}})]
    found = stability_of(slope(GROUND, soils, stability=CIRCLE | {"method": method}))
    for surface in (found.safety_surface, found.yield_surface):
        s = surface.slices
        curve = 4 * (s["normal"] / s["length"]).clip(0) ** 0.6 * s["length"]
        assert s["shear"].sum() == pytest.approx(surface.balance.psi * curve.sum(), rel=5e-4)


def test_hoek_brown_is_the_envelope_of_its_circles():
    rock = Soil(
        name="r", unit_weight=25, strength={"hoek_brown": {"ucs": 1e4, "gsi": 100, "mi": 10}}
    )
    minor = np.linspace(-999, 5000, 20001)
    radius = 1e4 * np.sqrt(10 * minor / 1e4 + 1) / 2
    for stress in (0, 500, 4000):
        highest = np.sqrt((radius**2 - (stress - minor - radius) ** 2).max())
        assert shear_strength(rock, stress) == pytest.approx(highest, rel=1e-3)


def test_a_stress_ratio_on_a_plane():
    soils = [soil(strength={"stress_ratio": {"ratio": 0.3}})]
    assert values(slope(GROUND, soils, stability=PLANE))[0] == pytest.approx(0.3 / (SIN * COS))


@pytest.mark.parametrize("method", ["spencer", "morgenstern_price"])
@pytest.mark.parametrize(("off", "share"), [(0, 1), (7, 0.8), (10, 0.5), (14, 0.1), (20, 0)])
def test_bedding_weakens_a_base_that_follows_it(off, share, method):
    bedding = {"dip": math.degrees(DIP) + off, "cohesion": 2, "friction_angle": 12}
    expected = share * wedge_safety(2, 12) + (1 - share) * wedge_safety(10, 20)
    project = slope(GROUND, [soil(bedding=bedding)], stability=PLANE | {"method": method})
    assert values(project)[0] == pytest.approx(expected, rel=1e-4)


def test_the_search_finds_the_plane_of_the_bedding():
    bedding = {"dip": math.degrees(DIP), "friction_angle": 15, "tolerance": 1, "transition": 0}
    soils = [soil(cohesion=60, friction_angle=35, bedding=bedding)]
    project = slope(GROUND, soils, stability={"surface": {"search": "noncircular"}})
    assert values(project)[0] <= 1.001 * wedge_safety(0, 15)


def test_partial_factors():
    factors = {"cohesion": 1.25, "friction": 1.25, "undrained": 1.4}
    cases = [{"name": "M2", "partial_factors": factors}]
    assert values(wedge(25, 0, cases=cases))[0] == pytest.approx(wedge_safety(25) / 1.4)
    assert values(wedge(25, 20, cases=cases))[0] == pytest.approx(wedge_safety(25, 20) / 1.25)


def test_a_lens_changes_the_weight_and_leaves_the_rise_of_cohesion():
    soils = [soil(cohesion_gradient=2, friction_angle=0), soil("heavy", unit_weight=30)]
    hook = [(18, 9), (20, 9), (20, 8.5), (19, 8.5), (19, 8), (20, 8), (20, 7), (18, 7)]
    project = slope(GROUND, soils, stability=PLANE)
    lensed = with_values(project, {("section", "lenses"): [{"soil": "heavy", "outline": hook}]})
    assert values(lensed)[0] == pytest.approx(values(project)[0] * 1000 / 1035)
    column = GroundModel.of(lensed).column(19.5, 5)
    assert [s.soil.name for s in column] == ["soil", "heavy", "soil", "heavy", "soil"]
    assert (column[-1].stress_at_bottom, column[-1].cohesion_at_bottom) == pytest.approx((115, 20))


def test_an_outline_may_not_cross_itself():
    lens = {"soil": "soil", "outline": [(0, 0), (4, 3), (4, 0), (0, 2)]}
    section = wedge().section.model_dump() | {"lenses": [lens]}
    with pytest.raises(ValidationError, match="crosses itself"):
        type(wedge().section).model_validate(section)


@pytest.mark.parametrize("corrected", [False, True])
def test_water_along_the_face(corrected):
    table = {"points": GROUND, "cos2_correction": corrected}
    project = slope(GROUND, [soil(saturated_unit_weight=22)], water=[table], stability=PLANE)
    uplift = 9.81 * (25 + 25 * (0.5 if corrected else 1)) / COS
    expected = (10 * LENGTH + (1100 * COS - uplift) * TAN_20) / (1100 * SIN)
    assert values(project)[0] == pytest.approx(expected, rel=1e-4)


def test_janbus_correction_holds_for_ky_too():
    bent = {"surface": {"polyline": [(10, 10), (18, 1), (30, 0)]}, "method": "janbu"}
    plain = slope(GROUND, [soil(cohesion=25)], stability=bent)
    project = with_values(plain, {("stability", "method"): "janbu_corrected"})
    safety, ky = values(project)
    assert safety == pytest.approx(values(plain)[0] * (1 + 0.5 * (0.2 - 1.4 * 0.2**2)))
    assert values(with_values(project, {("stability", "kh"): ky}))[0] == pytest.approx(1, abs=1e-4)


def test_still_water_by_seepage_is_a_water_table():
    soils = [soil(cohesion=20, permeability=1e-6, saturated_unit_weight=22)]
    footing = Footing(x=17, width=2, pressure=50)
    by_table = slope(GROUND, soils, water=[[(0, 6), (50, 6)]], stability=CIRCLE)
    heads = [{"along": [(24, 6), (30, 0), (50, 0)], "head": 6}]
    by_seepage = with_values(
        by_table, {("section", "water_tables"): (), ("section", "seepage"): {"heads": heads}}
    )
    assert values(by_seepage) == pytest.approx(values(by_table), abs=3e-3)
    models = [GroundModel.of(project) for project in (by_seepage, by_table)]
    for x in (10, 40):
        seeping, still = (model.column(x, 9)[-1].stress_at_bottom for model in models)
        assert seeping == pytest.approx(still, rel=5e-3)
    seeping, still = (bearing_capacity(model, footing, 0, 0).capacity for model in models)
    assert seeping == pytest.approx(still, rel=0.01)


def test_a_case_switches_a_drain_off():
    drain = {"name": "Toe", "points": [(15, 1), (29, 1)]}
    seepage = {"heads": [{"along": [(0, -10), (0, 8)], "head": 8}], "drains": [drain]}
    project = slope(GROUND, [soil(permeability=1e-6)], stability=CIRCLE)
    cases = [{"name": "Working"}, {"name": "Failed", "drains_off": ["Toe"]}]
    project = with_values(project, {("section", "seepage"): seepage, ("cases",): cases})
    working, failed = results_of(project).cases
    assert failed.safety.value < 0.97 * working.safety.value


def test_piles_and_footings_read_the_new_strengths():
    def model(**more):
        return GroundModel.of(slope([(0, 0), (60, 0)], [soil(**more)], base=-30))

    footing = Footing(x=30, width=2, pressure=50)
    straight, ratio = {"table": [(0, 10), (1e5, 10 + 1e5 * TAN_20)]}, {"ratio": 0.25, "minimum": 10}
    stratum = model(strength=straight).column(30, 5)[-1]
    assert (stratum.cohesion_at_top, stratum.soil.friction_angle) == pytest.approx((10, 20))
    undrained = model(strength={"stress_ratio": ratio})
    assert [s.cohesion_at_bottom for s in undrained.column(30, 4)] == pytest.approx(
        [10, 10, 15, 20]
    )
    rising = model(cohesion=0, friction_angle=0, cohesion_gradient=5)
    for new, old in (
        (model(strength=straight), model()),
        (model(strength={"stress_ratio": {"ratio": 0.25}}), rising),
    ):
        found, expected = (bearing_capacity(each, footing, 0, 0).capacity for each in (new, old))
        assert found == pytest.approx(expected, rel=0.01)


def test_the_scatter_of_cohesion_scales_a_whole_curve():
    project = slope(GROUND, [soil(strength=POWER)], stability=CIRCLE | {"method": "bishop"})
    weaker = changed(project, {UncertainInput("cohesion", "soil", 0.3): 0.8})
    assert values(weaker)[0] == pytest.approx(0.8 * values(project)[0], rel=5e-4)


def test_a_mirror_image_gives_the_same_search():
    def project(way):
        def line(*points):
            return [(way * x, y) for x, y in points]

        bedding = {"dip": 15 * way, "cohesion": 6, "friction_angle": 22}
        soils = [
            soil(cohesion=18, friction_angle=28, saturated_unit_weight=22, bedding=bedding),
            soil("lens", strength=POWER),
        ]
        (start, left), (end, right) = sorted(line((8, 5), (16, 30)))
        found = slope(
            line(*GROUND),
            soils,
            water=[{"points": line((0, 6), (30, 0), (50, 0)), "cos2_correction": True}],
            loads=[{"from": start, "to": end, "pressure": left, "pressure_to": right}],
            line_loads=[{"x": 6 * way, "force": 10, "angle": 20 * way}],
            reinforcements=[
                {"kind": "nail", "head": (25 * way, 5), "end": (17 * way, 3), "bond": 20}
                | {"tensile_strength": 100}
            ],
        )
        lens = {"soil": "lens", "outline": line((12, 4), (20, 1), (27, 1.5), (18, 5))}
        return with_values(found, {("section", "lenses"): [lens]})

    assert values(project(-1)) == pytest.approx(values(project(1)), abs=1e-4)


@pytest.mark.parametrize("side", [1, -1])
def test_a_head_on_a_vertical_face_alone_presses_on_it(side):
    def placed(*points):
        return [(side * x, y) for x, y in points][::side]

    heads = [
        {"along": placed((0, 0), (0, 4)), "head": 4},
        {"along": placed((20, -4), (20, 6)), "head": 5},
    ]
    clay = soil(cohesion=30, friction_angle=0, permeability=1e-6)
    plane = {"surface": {"polyline": placed((0, 0), (6, 6))}}
    dry = slope(placed((-10, 0), (0, 0), (0, 6), (20, 6)), [clay], -4, stability=plane)
    found = stability_of(with_values(dry, {("section", "seepage"): {"heads": heads}}))
    assert found.factor_of_safety == pytest.approx(30 * 6 * 2 / (360 - 9.81 * 8), rel=1e-4)
