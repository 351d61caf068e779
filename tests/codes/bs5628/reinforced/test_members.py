"""Members and beams with steel in them. Expected values are worked from statics and the clauses."""

from dataclasses import replace
from math import isfinite, pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifcmason.records.lintels import MasonryBeam, PointLoad
from ifcmason.records.materials import Unit
from ifcmason.records.members import WIND, Bearing, Cavity, Load, Racking
from ifcmason.records.notes import Origin
from ifcmason.records.steel import Bars, Form, Links, Steel, Tendons
from tests.codes.bs5628.members import FREE, SIMPLE, floor, member, step, titled
from tests.codes.bs5628.reinforced.walls import ALL, BRICK, CODE, ladder, panel, status, upright

approx = pytest.approx
BAR = Tendons(20, 1000, strength_MPa=1030, jacking_kN=200, guided=True, relaxation_percent=3.5, draw_in_mm=1)


def checked(steel, names=ALL, units=BRICK, **more):
    return CODE.check_member(member(units, steel=steel, **more), names)


def test_bars_save_a_wall_whose_load_lies_outside_it():
    loads = {"above": (0, 0), "floors": [floor(40, 0, 0, eccentricity_mm=150)], "h": 2000}
    assert status(checked(None, ["vertical"], **loads)) == "FAIL"
    check = titled(checked(upright(12, 400), **loads), "Vertical load")
    # With the central bars at yield, 5000 x = N + T and N e = 5000 x (215 − x) / 2. They are just short of it.
    depth = (1e3 * check.resistance + pi * 36 * 2.5 * 500 / 1.15) / 5000
    assert 0.98 < 1e3 * check.resistance * 150 / (2500 * depth * (215 - depth)) <= 1
    assert (check.status, check.demand) == ("PASS", approx(56))
    assert check.sketch.design_point == approx((8.4, 56))
    assert len(check.sketch.bars) == 2


def test_a_slender_wall_takes_the_additional_moment():
    result = checked(upright(), above=(100, 0), h=4300, top=SIMPLE)
    assert result.slenderness == approx(20)
    assert step(titled(result, "Vertical load"), "Ma") == approx(140 * 4300**2 / 2000 / 215 / 1e3)


def test_slenderness_limits():
    assert titled(checked(upright(), h=6000, top=SIMPLE), "Slenderness limit").status == "FAIL"
    unloaded = checked(upright(), h=3600, top=FREE, above=(0, 0), own=15)
    assert titled(unloaded, "Slenderness limit").utilisation == approx(3600 / 215 / 18)
    assert titled(checked(upright(), h=3600, top=FREE), "Slenderness limit").status == "FAIL"


def column(links=None, **more):
    steel = Steel(Form.GROUTED_CAVITY, (Bars("vertical", 20, None, 340, 2, True, 100),), links, infill="C32/40")
    return checked(steel, t=440, length=440, h=3000, **more)


def test_column_bars_take_compression_only_within_links():
    loads = {"above": (1300, 0)}
    assert titled(column(**loads), "Vertical load").resistance == approx(5 * 440 * 440 * 0.9 / 1e3, rel=0.002)
    assert titled(column(**loads), "Links").status == "REQUIREMENT"
    assert titled(column(Links(8, 300), **loads), "Vertical load").resistance > 1200
    loose = column(Links(8, 450), **loads)
    assert titled(loose, "Link spacing").status == "FAIL"
    assert titled(loose, "Vertical load").resistance < 875


def test_a_column_bent_both_ways_uses_table_13():
    loads = {"above": (0, 0), "floors": [floor(193.6 / 0.44 / 1.4, 0, 0, eccentricity_mm=200)]}  # N = 0.1 Am fk
    check = titled(column(Links(8, 300), in_plane_eccentricity_mm=100, **loads), "Vertical load")
    assert step(check, "M") == approx(193.6 * (0.2 + 0.88 * 0.1))


@pytest.mark.parametrize(
    ("steel", "units", "words"),
    [
        (upright(depth=230), BRICK, "outside a section of 215 mm"),
        (upright(each_face=True), BRICK, "Give depth_mm"),
        (upright(), replace(BRICK, mortar="M4"), "M6 or M12"),
        (Steel(Form.DUCT, tendons=Tendons(20, 1000)), BRICK, "strength_MPa, jacking_kN"),
        (Steel(Form.DUCT, tendons=replace(BAR, guided=False)), BRICK, "infill_depth_mm"),
        (Steel(Form.DUCT, tendons=BAR), replace(BRICK, unit=Unit.AAC_BLOCK, unit_height_mm=215), "no creep"),
    ],
)
def test_steel_that_cannot_be_checked_is_incomplete(steel, units, words):
    for result in (checked(steel, units=units), CODE.check_panel(panel(steel, units=units, wind_kN_m2=0.1))):
        assert status(result) == "INCOMPLETE"
        assert words in result.checks[0].message


def test_an_assumed_mortar_becomes_a_requirement():
    result = checked(upright(), units=replace(BRICK, mortar="M4", mortar_origin=Origin.ASSUMED))
    assert (status(result), titled(result, "Mortar").status) == ("PASS", "REQUIREMENT")


def test_steel_is_counted_only_where_it_is_sure_to_be():
    def clause(steel, **more):
        return titled(checked(steel, **more), "Vertical load").clause

    assert clause(upright()).startswith("Part 2")
    assert clause(upright(leaves="inner"), cavity=Cavity(50, 100, BRICK, is_outer=False)) == "28.2.2"
    assert clause(upright(spacing=1200), length=1000) == "28.2.2"
    assert clause(ladder()) == "28.2.2"


def test_a_shear_wall():
    wires = Bars("horizontal", 6, 450)
    steel = Steel(Form.QUETTA, (Bars("vertical", 20, None, None, 2, edge_mm=150), wires), infill="mortar")
    more = {"length": 2000, "h": 3200, "racking": (Racking(WIND, 60, 192),), "mean_base_kN_m": Load(50), "t": 330}
    result = checked(steel, **more)
    shear, bent = titled(result, "Racking shear"), titled(result, "In-plane bending")
    assert shear.demand == approx(84 / 660)
    assert shear.resistance == approx((0.35 + 0.6 * 90 / 660) / 2 + 4 * pi * 9 * 500 / 1.15 / 660e3)
    force = pi * 100 * 500 / 1.15 / 1e3
    block = (force + 90) / (5 * 330)
    assert bent.resistance == approx(force * (1.85 - block / 2) + 90 * (1 - block / 2), rel=0.003)
    assert (bent.demand, status(result)) == (approx(268.8), "PASS")
    assert status(checked(replace(steel, anchored_at_base=False), **more)) == "FAIL"


def test_every_loss_of_prestress():
    tendons = replace(BAR, friction_per_m=0.002, warmer_K=10, length_mm=3000)
    blocks = replace(BRICK, unit=Unit.AGGREGATE_BLOCK, masonry_strength_MPa=10)
    check = titled(checked(Steel(Form.DUCT, tendons=tendons), units=blocks), "Jacking stress")
    jacked = 200e3 / (pi * 100)
    elastic = 165 / 9 * (jacked - 55) * pi * 100 / 215e3
    losses = {"relaxation": 0.035 * jacked, "elastic": elastic / 2, "moisture": 82.5, "creep": 3 * elastic}
    losses |= {"draw-in": 55, "friction": 0.005982 * jacked, "thermal": 19.8}
    assert {name: step(check, f"{name} loss") for name in losses} == approx(losses, rel=1e-3)
    assert step(check, "fpe") == approx(jacked - sum(losses.values()), rel=1e-3)


@pytest.mark.parametrize(
    ("change", "title"),
    [
        ({"jacking_kN": 230}, "Jacking stress"),
        ({"depth_mm": 150}, "Tension at transfer"),
        ({"transfer_strength_MPa": 2}, "Compression at transfer"),
        ({"anchor_area_mm2": 20_000}, "Anchorage"),
    ],
)
def test_limits_at_transfer(change, title):
    assert status(checked(Steel(Form.DUCT, tendons=BAR))) == "PASS"
    assert titled(checked(Steel(Form.DUCT, tendons=replace(BAR, **change))), title).status == "FAIL"


def test_prestress_adds_to_the_stress_under_a_bearing():
    def used(steel):
        bearings = (Bearing("beam", Load(50), 2000, 200, 215),)
        return checked(steel, ["bearing"], bearings=bearings).checks[0].utilisation

    assert used(Steel(Form.DUCT, tendons=BAR)) > used(None)


@pytest.mark.parametrize(
    ("steel", "title", "expected"),
    [
        (upright(32), "Bar size", "FAIL"),
        (upright(32, 900, 150, Form.POCKET), "Bar size", "PASS"),
        (upright(12, 600, form=Form.GROUTED_CAVITY), "Bar spacing", "FAIL"),
        (upright(), "Secondary steel", "REQUIREMENT"),
        (upright(infill_depth_mm=90, exposure="E2"), "Cover", "PASS"),
        (upright(infill_depth_mm=90, exposure="E3"), "Cover", "FAIL"),
        (upright(infill_depth_mm=90, exposure="E3", protection="stainless"), "Cover", "PASS"),
        (upright(depth=190, infill_depth_mm=90), "Cover", "INCOMPLETE"),
        (upright(exposure="E4", protection="carbon"), "Protection", "FAIL"),
        (ladder(exposure="E3", protection="galvanized"), "Protection in the bed joints", "FAIL"),
        (ladder(exposure="E2"), "Protection in the bed joints", "REQUIREMENT"),
    ],
)
def test_detailing_and_durability(steel, title, expected):
    assert titled(checked(steel), title).status == expected


def lintel(units=BRICK, infill="C32/40", links=None, depth=380, **more):
    steel = Steel(Form.GROUTED_CAVITY, (Bars("horizontal", 16, None, depth, 2),), links, infill=infill)
    return CODE.check_beam(replace(MasonryBeam(units, steel, 330, 440, 3000, 200, 0, Load(20)), **more), ALL)


def test_a_lintel():
    result, force = lintel(), 2 * pi * 64 * 500 / 1.15
    bent, shear = titled(result, "Bending"), titled(result, "Shear")
    assert (bent.demand, bent.resistance) == approx((28 * 3.2**2 / 8, force * (380 - force / 3300) / 1e6))
    fv = (0.35 + 17.5 * 2 * pi * 64 / 330 / 380) * (2.5 - 0.25 * 800 / 380)
    assert (shear.demand, shear.resistance) == approx((44.8e3 / 330 / 380, fv / 2))
    perforated = titled(lintel(replace(BRICK, voids_percent=20)), "Bending")
    assert perforated.resistance == approx(0.4 * 10 / 3 / 2 * 330 * 380**2 / 1e6)


def test_links_and_loads_near_a_support():
    assert titled(lintel(infill="mortar"), "Shear").status == "FAIL"
    linked = titled(lintel(infill="mortar", links=Links(6, 250)), "Shear")
    assert linked.resistance == approx(0.175 + 2 * pi * 9 * 500 / 1.15 / 250 / 330)
    assert titled(lintel(infill="mortar", links=Links(6, 300)), "Shear").resistance == approx(0.175)
    near = lintel(infill="mortar", load_kN_m=Load(), point_loads=(PointLoad(500, Load(20)),))
    assert titled(near, "Shear").resistance == approx(0.175 * 760 / 500)
    assert "320 mm" in titled(near, "At the supports").message


def test_a_cantilever_needs_its_bars_at_the_top_and_a_deep_beam_is_a_wall_beam():
    more = {"is_cantilever": True, "clear_span_mm": 1200}
    assert titled(lintel(**more), "Bending").status == "FAIL"
    right = titled(lintel(depth=60, **more), "Bending")
    assert (right.status, right.demand) == ("PASS", approx(28 * 1.3**2 / 2))
    assert step(titled(lintel(clear_span_mm=400), "Bending"), "moment arm") == approx(2 * 440 / 3)


def test_a_prestressed_beam_stays_closed_in_service():
    def beam(load):
        steel = Steel(Form.DUCT, tendons=replace(BAR, spacing_mm=None, depth_mm=290))
        return CODE.check_beam(MasonryBeam(BRICK, steel, 330, 440, 3000, 200, 0, Load(load)), ALL)

    force = step(titled(beam(10), "Tension in service"), "P")
    most = 8 * force * (0.44 / 6 + 0.07) / 3.2**2
    assert [titled(beam(share * most), "Tension in service").status for share in (0.99, 1.01)] == ["PASS", "FAIL"]


@settings(derandomize=True, max_examples=120, deadline=None)
@given(
    st.sampled_from(list(Form)),
    st.sampled_from([None, 50.0, 400.0, 2500.0]),
    st.none() | st.floats(1, 400),
    st.booleans(),
    st.sampled_from([100.0, 215.0, 440.0]),
    st.sampled_from([150.0, 440.0, 5000.0]),
    st.sampled_from([0.0, 30.0, 3000.0]),
    st.sampled_from([None, BAR, replace(BAR, bonded=True, spacing_mm=None, depth_mm=60, draw_in_mm=25)]),
    st.booleans(),
)
def test_any_steel_gives_sound_checks(form, spacing, depth, each_face, t, length, load, tendons, held):
    bars = tuple(Bars(way, 12, spacing, depth, 2, each_face) for way in ("vertical", "horizontal"))
    steel = Steel(form, bars, Links(6, 150), tendons)
    more = {"racking": (Racking(WIND, load, 3 * load),), "top": SIMPLE if held else FREE}
    results = (
        checked(steel, t=t, length=length, above=(load, 0), **more),
        CODE.check_panel(panel(steel, t, length / 1e3, top=held, sides=each_face, load=load, wind_kN_m2=load / 30)),
        CODE.check_beam(MasonryBeam(BRICK, steel, t, 440, length, 100, 0, Load(load), (), held), ALL),
    )
    for check in (check for result in results for check in result.checks):
        numbers = (check.demand, check.resistance, check.utilisation, *(line.value for line in check.working))
        assert all(isfinite(number) for number in numbers if isinstance(number, float)), check
        assert check.status != "PASS" or 0 < check.utilisation <= 1
