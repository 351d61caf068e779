from dataclasses import replace
from math import isfinite

from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from ifcmason.records.materials import Unit
from ifcmason.records.members import Bearing, Cavity, End, Load, Racking, Stiffener, TopLoad
from ifcmason.records.notes import Origin
from ifcmason.records.outline import Hole
from ifcmason.records.panels import Earth, Exposure
from tests.codes.ec6.walls import BLOCK, FOOTING, FREE, SLAB, TIMBER, code, masonry, member, panel, slab

quick = settings(derandomize=True, max_examples=80, deadline=None, database=None)
one_of = st.sampled_from
codes = one_of([code(), code(national_annex="recommended", combination="6.10ab")])
units = st.builds(
    masonry,
    one_of(Unit),
    one_of([2.9, 7.3, 20]),
    one_of(["M2", "M6", "thin_layer"]),
    one_of([215, 65]),
    voids_percent=one_of([0, 0, 40]),
    strength_origin=one_of(Origin),
)


@st.composite
def members(draw):
    t, length = draw(one_of([75, 100, 140, 215, 365])), draw(one_of([60, 390, 2000, 6000]))
    loads = one_of([0, 3, 25, 200])
    floors = [
        draw(one_of([slab(dead, 4, side, bearing), TopLoad(Load(dead, 2), side, bearing)]))
        for side in draw(one_of([(1,), (), (-1,), (1, -1)]))
        for dead, bearing in [(draw(one_of([3, 25])), draw(one_of([0, 50, t, t])))]
    ]
    beam = Bearing("lintel", Load(draw(loads)), 50, 100, draw(one_of([30, t])), 1, origin=draw(one_of(Origin)))
    return member(
        draw(units),
        t,
        draw(one_of([600, 2400, 3600])),
        length,
        (draw(loads), 0),
        floors,
        draw(one_of([0, 6])),
        top=replace(draw(one_of([SLAB, SLAB, TIMBER, FREE])), origin=draw(one_of(Origin))),
        base=draw(one_of([FOOTING, SLAB, TIMBER, FREE])),
        ends=(draw(one_of(End)), draw(one_of(End))),
        stiffeners=draw(one_of([(), (Stiffener(-50, 100, 900, True, base_kN_m=Load(20)),)])),
        cavity=draw(one_of([None, Cavity(50, 100, BLOCK, True), Cavity(50, 140, None)])),
        in_plane_eccentricity_mm=draw(one_of([0, 0, 100])),
        building_storeys=2,
        base_floors=draw(one_of([(), (slab(15, 4),), (slab(15, 4), slab(30, 8, -1))])),
        bearings=(beam,),
        racking=(Racking("wind", draw(loads), draw(loads)),),
        has_dpc=draw(st.booleans()),
    )


def assert_sound(checks):
    for one in checks:
        numbers = (one.demand, one.resistance, one.utilisation, *(step.value for step in one.working))
        assert all(isfinite(number) for number in numbers if isinstance(number, float))
        assert one.message
        if one.status == "PASS":
            assert 0 < one.utilisation <= 1
        elif one.status == "FAIL":
            assert one.utilisation > 1
    for name in {one.check for one in checks}:
        statuses = [one.status for one in checks if one.check == name]
        assert statuses[0] == next(s for s in ("FAIL", "INCOMPLETE", "PASS", "REQUIREMENT") if s in statuses)


@quick
@given(members(), codes)
def test_members_give_sound_checks_and_the_least_masonry_passes(subject, ec6):
    result = ec6.check_member(subject, ec6.checks)
    assert_sound(result.checks)
    if result.least and result.least.mortar:
        least = replace(subject.masonry, strength_MPa=result.least.strength_MPa, mortar=result.least.mortar)
        assert ec6.check_member(replace(subject, masonry=least), ["vertical"]).checks[0].status != "FAIL"


@quick
@given(members(), codes)
def test_left_and_right_are_alike(subject, ec6):
    [section] = subject.sections
    mirrored = replace(section, floors=tuple(replace(floor, side=-floor.side) for floor in section.floors))
    below = tuple(replace(floor, side=-floor.side) for floor in subject.base_floors)
    both = (subject, replace(subject, sections=(mirrored,), base_floors=below))
    first, second = (ec6.check_member(one, ["vertical"]) for one in both)
    assert first.checks[0].utilisation == approx(second.checks[0].utilisation)


@st.composite
def panels(draw):
    edges = draw(one_of(["ssss", "cccc", "-sss", "-c--", "ss--", "--ss", "sc-s", "s---", "---c"]))
    subject = panel(
        edges,
        draw(one_of([2.0, 6.0])),
        draw(one_of([1.0, 2.7])),
        draw(units),
        draw(one_of([100, 300])),
        draw(one_of([0, 3])),
        (draw(one_of([0, 10, 300])), 2),
        draw(one_of([(), (), (), (Hole.rectangle(0.8, 0, 1.6, 0.8),)])),
        members=draw(one_of([(), (member(above=(40, 5)),)])),
        piers=draw(one_of([(), (), (Stiffener(400, 300, 200, True, True),)])),
        wind_kN_m2=draw(one_of([0, 0.3, 3])),
        earth=draw(one_of([None, None, Earth(0.8, 0, 5, 2)])),
        exposure=draw(one_of(Exposure)),
        has_dpc=draw(st.booleans()),
        arches=draw(st.booleans()),
    )
    return replace(subject, leaves=subject.leaves + draw(one_of([(), panel().leaves])))


@quick
@given(panels(), codes)
def test_panels_give_sound_checks_and_take_the_wind_that_they_report(subject, ec6):
    result = ec6.check_panel(subject)
    assert_sound(result.checks)
    if result.capacity_kN_m2 is not None and subject.wind_kN_m2:
        assert isfinite(result.capacity_kN_m2)
        fails = any(one.status == "FAIL" and one.clause != "Annex F" for one in result.checks)
        assert fails == (result.capacity_kN_m2 < subject.wind_kN_m2)
