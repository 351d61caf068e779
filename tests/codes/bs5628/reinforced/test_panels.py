"""Panels with steel in them. Expected values are worked from statics, yield lines and the clauses."""

from dataclasses import replace
from math import pi

import pytest

from ifcmason.records.outline import Hole
from ifcmason.records.panels import Earth, Exposure, PanelLeaf
from ifcmason.records.steel import Bars, Form, Steel, Tendons
from tests.codes.bs5628.members import step, titled
from tests.codes.bs5628.reinforced.walls import BLOCK, BRICK, CODE, ladder, panel, status, upright

approx = pytest.approx
FORCE = pi * 64 * 2.5 * 500 / 1.15  # of 16 mm bars at 400 mm, in N/m


def bent(subject):
    return titled(CODE.check_panel(subject), "Bending")


def retaining(steel, **more):
    return panel(steel, 330, height=2.4, top=False, exposure=Exposure.INTERNAL, earth=Earth(2.4, 0, 15, 2), **more)


def test_a_wall_spanning_vertically_under_wind():
    result = CODE.check_panel(panel(upright(), wind_kN_m2=4))
    check = titled(result, "Bending")
    assert check.demand == approx(5.6 * 3.1075**2 / 8, rel=0.002)
    assert check.resistance == approx(FORCE * (107.5 - FORCE / 10_000) / 1e6)
    assert titled(result, "Span over depth").demand == approx(3107.5 / 107.5)
    for share, expected in ((0.99, "PASS"), (1.01, "FAIL")):
        assert status(CODE.check_panel(panel(upright(), wind_kN_m2=share * result.capacity_kN_m2))) == expected


def test_wind_finds_the_weaker_face():
    assert bent(panel(upright(depth=165), wind_kN_m2=4)).resistance == approx(0.4 * 5 * 50**2 / 1e3)


def test_a_retaining_wall_needs_its_bars_at_the_back():
    check = bent(retaining(upright(depth=270)))
    shear = 1.4 * 15 * 1.2 + 1.6 * 2 * 2.4
    assert check.demand == approx(1.4 * 15 * 2.4**2 / 6 + 1.6 * 2 * 2.4**2 / 2 + shear * 0.135)
    assert (check.status, check.resistance) == ("PASS", approx(FORCE * (270 - FORCE / 10_000) / 1e6))
    assert bent(retaining(upright(depth=60))).status == "FAIL"
    assert bent(retaining(upright(depth=270, front_known=False))).status == "FAIL"
    assert status(CODE.check_panel(retaining(upright(depth=270, anchored_at_base=False)))) == "FAIL"


def test_a_propped_basement_wall_needs_them_at_the_front():
    def basement(depth):
        return panel(upright(depth=depth), exposure=Exposure.INTERNAL, earth=Earth(3, 0, 16))

    assert [bent(basement(depth)).status for depth in (50, 165)] == ["PASS", "FAIL"]


def test_widely_spaced_bars_act_with_part_of_the_wall():
    assert step(bent(retaining(upright(25, 1350, 270))), "b") == approx(1000 * 990 / 1350)
    pockets = CODE.check_panel(retaining(upright(25, 1350, 270, Form.POCKET)))
    assert step(titled(pockets, "Bending"), "b") == approx(1000 * 800 / 1350)  # a third of the height
    between = titled(pockets, "Masonry between ribs")
    assert (between.demand, between.resistance) == approx((24.2 * 1.35**2 / 10, 2.0 / 2.5 * 330**2 / 6000))


def test_a_heavily_reinforced_cantilever_has_its_deflection_worked_out():
    check = titled(CODE.check_panel(retaining(upright(25, 300, 270))), "Deflection")
    rigidity = 4500 / 1.5 * 1000 * 330**3 / 12
    assert (check.demand, check.resistance) == approx(((15 / 30 + 2 / 8) * 2400**4 / rigidity, 19.2), rel=0.003)


def test_openings_load_the_strips_beside_them():
    holes = (Hole.rectangle(1, 1, 5, 2),)
    whole, pierced = (bent(panel(upright(), wind_kN_m2=2, openings=each)) for each in ((), holes))
    assert pierced.demand == approx(3 * whole.demand)


def test_heavy_vertical_load_brings_in_the_interaction_diagram():
    check = bent(panel(upright(), load=500, wind_kN_m2=3))
    assert check.clause.endswith("8.3.3.2")
    assert check.sketch.design_point == approx((4.2 * 3.1075**2 / 8 + 700 * 3000**2 / 2000 / 215 / 1e3, 700), rel=0.002)


def test_bond_beams_span_sideways():
    steel = Steel(Form.HOLLOW_BLOCK, (Bars("horizontal", 16, 400),), infill="C32/40")
    check = bent(panel(steel, length=3.5, height=12, top=False, sides=True, wind_kN_m2=6))
    assert check.resistance == approx(8 * FORCE * (107.5 - FORCE / 10_000) / 1e6 / 3.6075**2, rel=0.002)


def test_two_leaves_act_as_one_with_a_grouted_cavity():
    leaf = PanelLeaf(BRICK, 102.5, 0, steel=upright(form=Form.GROUTED_CAVITY))
    check = bent(panel(None, leaves=(leaf, replace(leaf, steel=None)), cavity_mm=75, wind_kN_m2=4))
    assert step(check, "d") == 140


def test_a_post_tensioned_wall_is_limited_by_opening_joints():
    bar = Tendons(20, 1000, strength_MPa=1030, jacking_kN=200, guided=True, relaxation_percent=0, draw_in_mm=0)
    result = CODE.check_panel(panel(Steel(Form.DUCT, tendons=bar), wind_kN_m2=1))
    force = 200 * (1 - 2 * 165 / 9 * pi * 100 / 215e3)  # creep 1.5, and elastic shortening 0.5
    assert result.capacity_kN_m2 == approx(8 * force * 0.215 / 6 / 9, rel=0.002)
    free = Steel(Form.DUCT, tendons=replace(bar, guided=False), infill_depth_mm=100)
    assert step(bent(panel(free, wind_kN_m2=1)), "d") == 107.5 - 40


def light(steel, wind=0.5, **more):
    return panel(steel, 100, 4.0, 4.0, BLOCK, sides=True, wind_kN_m2=wind, **more)


ALPHA = ((3 + 0.25 / 0.6) ** 0.5 - (0.25 / 0.6) ** 0.5) ** 2 / 24  # Johansen's, for a square on four simple edges
UNREINFORCED = 0.6 / 2.5 * 100**2 / 6000 / (ALPHA * 16)
MOMENT = pi * 4 / 225 * 1e3 * 500 / 1.15 * (78 - pi * 4 / 225 * 500 / 1.15 / (2 * 6.4 / 2.5)) / 1e6


@pytest.mark.parametrize(
    ("method", "expected"),
    [(1, 1.5 * UNREINFORCED), (2, 1.3 * UNREINFORCED), (3, 1.5 * UNREINFORCED), (4, 1.4 * 2.5 / 1.5 * UNREINFORCED)],
)
def test_each_method_stops_at_its_limit(method, expected):
    check = titled(CODE.check_panel(light(ladder(method=method))), "Wind")
    assert step(check, "Md") == approx(MOMENT)
    assert step(check, "qlat") == approx(expected, rel=0.001)


def test_light_steel_governs_method_1_and_the_best_method_is_chosen():
    check = titled(CODE.check_panel(light(ladder(3, 450, method=1))), "Wind")
    assert step(check, "q method 1") == approx(8 * pi * 2.25 / 450 * 500 / 1.15 * 0.95 * 78 / 1e3 / 16)
    assert titled(CODE.check_panel(light(ladder())), "Wind").clause == "Part 2 A.6"


def test_too_little_steel_or_too_big_a_panel_gains_nothing():
    assert CODE.check_panel(light(ladder(5, 675))).capacity_kN_m2 == CODE.check_panel(light(None)).capacity_kN_m2
    huge = CODE.check_panel(panel(ladder(), 100, 5.5, 4.5, BLOCK, sides=True, wind_kN_m2=0.05))
    assert (huge.checks[0].title, huge.checks[0].status, huge.checks[0].resistance) == (
        "Limiting dimensions",
        "FAIL",
        2400,
    )


def test_in_a_cavity_wall_the_limit_is_on_the_reinforced_leaf():
    def strength(leaves):
        leaf = PanelLeaf(BLOCK, 100, 0, steel=ladder(method=3, leaves=leaves))
        return step(titled(CODE.check_panel(light(None, 0.7, leaves=(leaf, leaf), cavity_mm=75)), "Wind"), "qlat")

    assert [strength("inner"), strength("both")] == approx([2.5 * UNREINFORCED, 3 * UNREINFORCED], rel=0.001)


def test_the_least_reinforcement_that_saves_a_panel():
    assert CODE.reinforce(light(None, 0.2)) is None  # it passes as it is
    assert CODE.reinforce(light(None, 2.0)) is None
    saved, words = CODE.reinforce(light(None, 0.35))
    assert "two 3 mm wires" in words and "450 mm centres" in words
    heavier, _ = CODE.reinforce(light(None, 0.62))
    [wires] = heavier.leaves[0].steel.bars
    assert (wires.diameter_mm, wires.spacing_mm) != (3, 450)
    assert status(CODE.check_panel(saved)) == status(CODE.check_panel(heavier)) == "PASS"
    assert status(CODE.check_panel(replace(saved, wind_kN_m2=0.62))) == "FAIL"
