"""Restraint, heights and eccentricity, against clauses 24 and 27 of BS 5628-1."""

from pytest import approx

from ifcmason.records.members import End, Holder
from tests.checked import BRICK, CAVITY, HEIGHT, STOREY, Checked, T, crosswalls, site
from tests.ifc_builder import rectangle


def test_concrete_floors_give_enhanced_restraint_and_a_sixth_of_the_thickness():
    member = Checked(crosswalls()).at(0, 3)
    assert member.effective_height_mm == approx(0.75 * 2500)
    assert member.eccentricity_mm == approx(200 / 6, rel=1e-3)


def test_a_timber_floor_gives_simple_restraint():
    assert Checked(crosswalls(), floors='construction = "timber"').at(0, 3).effective_height_mm == approx(2500)


def test_hangers_put_the_load_at_the_face():
    assert Checked(crosswalls(), floors="hangers = true").at(0, 3).eccentricity_mm == approx(100)


def test_a_floor_that_stops_at_the_face_is_built_in():
    model = crosswalls(roof=False)
    model.slab(rectangle(T / 2, 0, 4 - T / 2, 6), HEIGHT - 0.2, HEIGHT)
    member = Checked(model).member(0, 3)
    assert (member.top.bearing_mm, member.top.origin) == (200, "assumed")


def test_a_parapet_is_a_cantilever():
    model = crosswalls()
    model.wall((0, 0), (0, 6), STOREY, STOREY + 1.0, BRICK)
    assert Checked(model).at(0, 3, STOREY + 0.5).effective_height_mm == approx(2000)


def test_walls_on_one_another_with_no_floor_between_have_their_joint_height():
    model = site()
    for x in (0, 4):
        model.wall((x, 0), (x, 6), 0, 1.0, [("Clay brick", 0.3)])
        model.wall((x, 0), (x, 6), 1.0, 3.0, BRICK)
    model.slab(rectangle(-0.1, 0, 4.1, 6), 3.0, 3.2)
    checked = Checked(model)
    for level in (0.5, 2.0):
        member = checked.member(0, 3, level)
        assert (member.clear_height_mm, member.top.holder, member.base.holder) == (3000, "floor", "foundation")


def test_the_floor_loads_the_inner_leaf_and_holds_the_outer_through_its_ties():
    model = site()
    model.wall((0, 0), (6, 0), 0, STOREY, CAVITY)
    model.wall((6, 4), (0, 4), 0, STOREY, CAVITY)
    model.slab(rectangle(0, 0.05, 6, 3.95), HEIGHT, STOREY)
    checked = Checked(model)
    inner, outer = checked.member(3, 0.1), checked.member(3, -0.1)
    assert (inner.cavity.is_outer, outer.cavity.is_outer, inner.cavity.width_mm) == (True, False, 100)
    assert (outer.top.holder, outer.top.through_ties, outer.mean_base_kN_m.imposed) == (Holder.FLOOR, True, 0)
    assert checked.at(3, 0.1).effective_thickness_mm == approx(2 / 3 * 200)


def test_a_pier_between_windows_is_a_column():
    model = crosswalls((4,), roof=False)
    model.wall((0, 0), (0, 6), 0, HEIGHT, BRICK, [(1.5, 2.75, 0.9, 2.1), (3.25, 4.5, 0.9, 2.1)])
    model.slab(rectangle(-0.1, 0, 4.1, 6), HEIGHT, STOREY)
    checked = Checked(model)
    assert checked.at(0, 3).kind == "column"
    assert checked.member(0, 3).ends == (End.OPENING, End.OPENING)
    assert checked.at(0, 3).effective_height_mm == approx(0.75 * 2500 + 0.25 * 1200)
