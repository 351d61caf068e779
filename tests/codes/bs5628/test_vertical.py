from dataclasses import replace
from math import nan, pi

import pytest
from pytest import approx

from ifcmason.codes import design_code
from ifcmason.errors import ProjectError
from ifcmason.records.materials import Unit
from ifcmason.records.members import Cavity, Chase, End, Load, Section
from ifcmason.records.notes import Origin
from tests.codes.bs5628.members import (
    BLOCK,
    BRICK,
    FREE,
    SIMPLE,
    SLAB,
    check,
    floor,
    masonry,
    member,
    step,
    titled,
)

ASSUMED_BLOCK = replace(BLOCK, strength_MPa=2.9, strength_origin=Origin.ASSUMED)
TO_THE_FACE = replace(SLAB, bearing_mm=100, origin=Origin.ASSUMED)
SQUAT_215 = 215 * 3.4 / 3.5  # kN/m at β = 1


@pytest.mark.parametrize(
    ("category", "control", "gamma"),
    [("I", "special", 2.5), ("I", "normal", 3.1), ("II", "special", 2.8), ("II", "normal", 3.5)],
)
def test_table_4(category, control, gamma):
    load = check(member(h=1000), unit_category=category, construction_control=control).checks[0]
    assert load.resistance == approx(215 * 3.4 / gamma)


def test_options_left_out_are_assumptions():
    def changes(options):
        return {assumption.change for assumption in design_code("bs5628", options).assumptions}

    assert changes({}) - changes({"unit_category": "I"}) == {"[bs5628] unit_category"}


@pytest.mark.parametrize("options", [{"unit_category": "III"}, {"construction_control": ["special"]}, {"gamma": 2}])
def test_a_bad_option_is_named(options):
    with pytest.raises(ProjectError, match=next(iter(options))):
        design_code("bs5628", options)


def test_checks_not_asked_for_are_not_made():
    assert design_code("bs5628", {}).check_member(member(), ["lateral"]).checks == ()


def test_one_floor_unloaded_can_govern():
    result = check(member(h=1000, above=(0, 0), floors=[floor(10, 30, 107.5), floor(10, 30, 107.5, side=-1)]))
    eccentricity = (62 - 9) / 71 / 3
    assert result.eccentricity_mm == approx(215 * eccentricity)
    assert result.checks[0].utilisation == approx(71 / (1.1 * (1 - 2 * eccentricity) * SQUAT_215))
    assert "0.9Gk" in result.checks[0].combination


def test_an_allowance_above_is_not_counted_on_to_help():
    result = check(member(above=(10, 0, 4), floors=[floor(10, 10, 0)]))
    assert result.eccentricity_mm == approx(107.5 * 30 / (30 + 0.9 * 6))


def test_the_worst_section_governs():
    sections = tuple(Section(x, Load(dead), (), 0) for x, dead in ((0, 10), (700, 50), (900, 30)))
    load = check(member(sections=sections)).checks[0]
    assert (load.demand, step(load, "x")) == approx((70, 700))


@pytest.mark.parametrize("top_load", [floor(5, 2, 0), floor(5, 2, 100, eccentricity_mm=200)])
def test_load_at_or_beyond_the_face_fails_whatever_the_masonry(top_load):
    result = check(member(above=(0, 0), floors=[top_load], own=10))
    load = result.checks[0]
    assert (load.status, load.resistance, load.utilisation, result.least.strength_MPa) == ("FAIL", 0, 99, None)
    assert "face" in load.message


@pytest.mark.parametrize(
    ("t", "h", "storeys", "status"),
    [
        (100, 2700, 5, "PASS"),
        (100, 2710, 1, "FAIL"),
        (75, 2000, 2, "PASS"),
        (75, 2000, 3, "FAIL"),
        (90, 2400, 3, "PASS"),
    ],
)
def test_slenderness_limit(t, h, storeys, status):
    result = check(member(BLOCK, t, h, above=(2, 1), top=SIMPLE, building_storeys=storeys))
    assert {one.status for one in result.checks} == {status}
    assert result.checks[0].title == ("Slenderness limit" if status == "FAIL" else "Vertical load")
    assert (result.least.strength_MPa is None) == (status == "FAIL")


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({}, "PASS"),
        ({"above": (1, 0), "ends": (End.OPENING, End.FREE)}, "PASS"),
        ({"h": 4100}, "FAIL"),
        ({"is_external": False}, "FAIL"),
        ({"is_external": False, "h": 2950}, "PASS"),
        ({"is_external": False, "ends": (End.BONDED, End.FREE)}, "PASS"),
        ({"units": masonry(Unit.RUBBLE, 30, "lime")}, "FAIL"),
        ({"above": (1, 0)}, "FAIL"),
        ({"floors": [floor(0.5, 0, 100)]}, "FAIL"),
        ({"top": FREE, "h": 1500}, "FAIL"),
        ({"length": 400}, "FAIL"),
    ],
)
def test_only_a_held_wall_that_carries_nothing_may_exceed_the_limit(changes, status):
    panel = {"units": BLOCK, "t": 100, "h": 3300, "above": (0, 0), "own": 6, "top": SIMPLE, "is_external": True}
    result = check(member(**panel | changes))
    assert result.checks[0].status == status
    assert (titled(result, "Non-loadbearing wall") is not None) == (status == "PASS")


@pytest.mark.parametrize("changes", [{"units": masonry(Unit.AAC_BLOCK, 2)}, {"base": FREE}])
def test_what_is_in_doubt_can_fail_but_not_pass(changes):
    light, heavy = (check(member(above=(dead, 0), **changes)).checks[0] for dead in (5, 500))
    assert (light.status, light.utilisation, heavy.status) == ("INCOMPLETE", None, "FAIL")


@pytest.mark.parametrize(
    "changes", [{"sections": ()}, {"above": (nan, 0)}, {"above": (-5, 0)}, {"length": 0}, {"t": 0}, {"h": nan}]
)
def test_a_member_with_no_usable_load_or_size_is_incomplete(changes):
    assert check(member(**changes)).checks[0].status == "INCOMPLETE"


def test_only_single_and_inner_leaves_are_narrow_walls():
    inner, outer = (check(member(t=102.5, cavity=Cavity(50, 100, BRICK, is_outer))) for is_outer in (True, False))
    assert (step(inner.checks[0], "fk"), step(outer.checks[0], "fk")) == approx((1.15 * 3.4, 3.4))


def test_bonded_masonry_counts_towards_the_plan_area():
    nib = member(length=400, h=1000, ends=(End.BONDED, End.FREE), bonded_area_mm2=14_000)
    assert check(nib).checks[0].resistance == approx(0.85 * SQUAT_215)


def test_a_horizontal_chase_leaves_a_thinner_section_loaded_off_centre():
    chased = member(h=1000, chases=(Chase(4000, 50, 40),), net_area_ratio=175 / 215)
    assert check(chased).checks[0].resistance == approx(1.1 * (175 - 2 * 20) * 3.4 / 3.5)


def test_load_eccentric_in_plane():
    assert check(member(above=(10, 0), length=1200, in_plane_eccentricity_mm=-100)).checks[0].demand == approx(21)
    assert "overturn" in check(member(length=1200, in_plane_eccentricity_mm=600)).checks[0].message


def test_an_assumed_strength_becomes_a_requirement():
    result = check(member(ASSUMED_BLOCK, 100, 1000, above=(110, 0)))  # needs fk = 154 × 3.5 / 100 = 5.39
    assert result.checks[0].status == "FAIL"
    assert result.least.text == "7.3 N/mm² aggregate blocks in M2 mortar"
    assert result.least.text in titled(result, "Masonry strength").message
    assert titled(check(member(BLOCK, 100)), "Masonry strength") is None


def test_no_unit_of_the_kind_may_be_enough():
    least = check(member(masonry(Unit.AAC_BLOCK, 3.6), 100, 1000, above=(200, 0))).least
    assert (least.strength_MPa, least.mortar, least.text) == (None, None, "no strength of AAC blocks will do")


def test_a_given_masonry_strength_that_passes_has_no_least_unit():
    given = replace(BRICK, masonry_strength_MPa=3.0)
    assert check(member(given)).least is None
    assert check(member(given, above=(150, 0))).least.strength_MPa == 10


@pytest.mark.parametrize(
    ("units", "h", "dead"), [(BLOCK, 2400, 2), (BLOCK, 2000, 50), (BLOCK, 3000, 2), (ASSUMED_BLOCK, 2400, 30)]
)
def test_the_required_bearing_is_the_least_that_passes_with_the_required_masonry(units, h, dead):
    result = check(member(units, 100, h, above=(0, 0), floors=[floor(dead, 3, 100)], own=4, top=TO_THE_FACE))
    least_mm = titled(result, "Floor bearing").demand
    if units is ASSUMED_BLOCK:
        units = masonry(units.unit, result.least.strength_MPa, result.least.mortar)

    def status(bearing):
        top = replace(SLAB, bearing_mm=bearing)
        return (
            check(member(units, 100, h, above=(0, 0), floors=[floor(dead, 3, bearing)], own=4, top=top))
            .checks[0]
            .status
        )

    assert status(least_mm) == "PASS"
    assert least_mm == 50 or status(least_mm - 10) == "FAIL"


def test_a_modelled_bearing_needs_no_requirement():
    assert titled(check(member(floors=[floor(5, 2, 215)])), "Floor bearing") is None


def test_a_load_on_the_end_of_a_wall_is_steadied_by_its_weight_and_not_counted_twice():
    wall = member(above=(10, 0), own=10, in_plane_eccentricity_mm=2000, mean_top_kN_m=Load(2))
    assert check(wall).checks[0].demand == approx(28)  # as spread; Figure 3 gives 16.8 + 6 × 2.8 / 2 = 25.2
    heavier = replace(wall, in_plane_eccentricity_mm=1000, mean_top_kN_m=Load(8))
    assert check(heavier).checks[0].demand == approx(25.2 + 6 * 11.2 / 4)


def test_a_wall_kept_clear_of_its_slab_gains_no_enhanced_restraint():
    under_slab, under_joists = (
        check(member(BLOCK, 100, 3900, above=(0, 0), own=7, top=top, is_external=True)).checks[0]
        for top in (SLAB, SIMPLE)
    )
    assert step(under_slab, "SR for β") == approx(39 * (pi**2 / 18.57) ** 0.5, rel=1e-3)
    assert under_slab.resistance == under_joists.resistance
