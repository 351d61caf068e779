"""A drawing habit changes no load and no verdict."""

import pytest
from pytest import approx

from tests.checked import BRICK, DEPTH, HEIGHT, STOREY, Checked, T, crosswalls, room, site
from tests.ifc_builder import rectangle

XS = (0, 4, 10)
PLAN = rectangle(-0.1, 0, 10.1, 6)


def drawn(lifts, slabs=None, pieces=((0, 6),), copies=1):
    model = site()
    for x in XS:
        for base, top in lifts:
            for start, end in pieces * copies:
                model.wall((x, start), (x, end), base, top, BRICK)
    for level in (STOREY, 2 * STOREY):
        for plan in slabs or [PLAN]:
            model.slab(plan, level - DEPTH, level)
    return model


TIDY = ((0, HEIGHT), (STOREY, STOREY + HEIGHT))
HABITS = {
    "no ground slab": lambda: drawn(TIDY),
    "through the slabs": lambda: drawn(((0, STOREY), (STOREY, 2 * STOREY))),
    "through the storeys": lambda: drawn(((0, 2 * STOREY),)),
    "small gaps": lambda: drawn(((0, HEIGHT - 0.015), (STOREY + 0.01, STOREY + HEIGHT - 0.015))),
    "split": lambda: drawn(TIDY, pieces=((0, 0.3), (2.5, 0.3), (2.5, 6))),
    "doubled": lambda: drawn(TIDY, copies=2),
    "slab by bay": lambda: drawn(TIDY, [rectangle(-0.1, 0, 4, 6), rectangle(4, 0, 10.1, 6)]),
    "planks": lambda: drawn(TIDY, [rectangle(-0.1, y, 10.1, y + 0.99) for y in range(6)]),
}


@pytest.mark.parametrize("habit", HABITS)
def test_the_same_building_gives_the_same_answer(habit):
    tidy, untidy = Checked(crosswalls(XS, storeys=2), "span = 0"), Checked(HABITS[habit](), "span = 0")
    for point in ((x, 3, z) for x in XS for z in (1, 4)):
        expected, found = tidy.at(*point), untidy.at(*point)
        assert found.dead_kN_per_m == approx(expected.dead_kN_per_m, rel=0.015)
        assert found.checks[0].utilisation == approx(expected.checks[0].utilisation, rel=0.025)
    assert set(untidy.statuses().values()) == {"PASS"}


def test_a_doubled_wall_and_a_missing_foundation_are_reported():
    checked = Checked(drawn(TIDY, copies=2))
    assert checked.flagged("duplicate_wall") == checked.flagged("assumed_foundation") == {"Wall"}


def test_a_piece_drawn_over_a_gap_makes_an_opening():
    whole, pieces = crosswalls((4,), roof=False), crosswalls((4,), roof=False)
    whole.wall((0, 0), (0, 6), 0, HEIGHT, BRICK, [(2, 3, 0, 2.1)])
    pieces.wall((0, 0), (0, 2), 0, HEIGHT, BRICK)
    pieces.wall((0, 2), (0, 3), 2.1, HEIGHT, BRICK, name="Head")
    pieces.wall((0, 3), (0, 6), 0, HEIGHT, BRICK)
    for model in (whole, pieces):
        model.slab(rectangle(-0.1, 0, 4.1, 6), HEIGHT, STOREY)
    found = Checked(pieces)
    assert found.at(0, 1).dead_kN_per_m == approx(Checked(whole).at(0, 1).dead_kN_per_m)
    assert found.walls["Head"].status == "PASS"


def test_a_window_does_not_join_the_piers_on_its_two_sides():
    model = site()
    model.wall((0, 0), (3, 0), 0, 2.0, BRICK, [(1, 2, 0.5, 1.5)])
    members = Checked(model).walls["Wall"].members
    assert [(member.start_m[0], member.end_m[0]) for member in members] == [(0, 1), (2, 3)]


def test_a_film_of_masonry_between_two_windows_is_no_pier():
    model = room(site(), openings=[(1, 2.5, 0.9, 2.1), (2.51, 4, 0.9, 2.1)])
    model.slab(rectangle(0, 0, 6, 4), HEIGHT, STOREY)
    south = Checked(model).walls["South"]
    assert (south.status, len(south.members)) == ("PASS", 2)


def test_a_stud_partition_carries_nothing():
    model = crosswalls()
    model.wall((2, 0), (2, 6), 0, HEIGHT, [("Plasterboard", 0.0125), ("Metal stud", 0.07)], name="Stud")
    checked = Checked(model, "span = 0")
    assert checked.walls["Stud"].status == "NOT_MASONRY"
    assert checked.at(0, 3).imposed_kN_per_m == approx(2.0 * 2.1, rel=1e-3)


def test_a_wall_flagged_as_not_bearing_carries_a_floor_that_has_nothing_else():
    model = site()
    model.wall((0, 0), (0, 6), 0, HEIGHT, BRICK, name="Bearing", LoadBearing=True)
    model.wall((2, 0), (2, 6), 0, HEIGHT, BRICK, name="Partition", LoadBearing=False)
    model.wall((5, 0), (5, 6), 0, HEIGHT, BRICK, name="Other bearing", LoadBearing=True)
    model.wall((9, 0), (9, 6), 0, HEIGHT, BRICK, name="Needed", LoadBearing=False)
    model.slab(rectangle(-0.1, 0, 9.1, 6), HEIGHT, STOREY)
    checked = Checked(model, "span = 0")
    assert checked.at(2, 3).imposed_kN_per_m == 0
    assert checked.at(9, 3).imposed_kN_per_m == approx(2.0 * 2.1, rel=1e-3)
    assert checked.flagged("carries_after_all") == {"Needed"}


def test_bare_joists_make_a_floor_that_reaches_the_walls_beside_them():
    model = room(site())
    for x in (1.0, 2.0, 3.0, 4.0, 5.0):
        model.beam((x, 0.05, HEIGHT - 0.1), (x, 3.95, HEIGHT - 0.1), 0.08, 0.2, material="Timber")
    checked = Checked(model)
    assert set(checked.statuses().values()) == {"PASS"}
    assert checked.member(T / 2, 2).top.holder == "floor"
    assert checked.total("South")[1] == approx(2.0 * 5.6 * 3.9 / 2, rel=0.05)


def test_a_suspended_ground_floor_with_nothing_drawn_under_it_is_founded():
    model = room(site())
    model.slab(rectangle(0, 0, 6, 4), -0.2, 0, name="Suspended beam and block floor", material="Precast concrete")
    model.slab(rectangle(0, 0, 6, 4), HEIGHT, STOREY)
    checked = Checked(model)
    assert set(checked.statuses().values()) == {"PASS"}
    assert checked.result.dead.unsupported_kN == 0


def test_brick_too_thin_to_be_a_leaf_is_not_checked_as_one():
    model = site()
    model.wall((0, 0), (4, 0), 0, 1.0, [("Clay brick", 0.02), ("Mineral wool", 0.2)])
    assert Checked(model).statuses() == {"Wall": "NOT_MASONRY"}


def test_the_frame_behind_a_veneer_carries_the_floor():
    def checked(layers):
        model = site()
        model.wall((0, 0), (6, 0), 0, HEIGHT, layers, name="South")
        model.wall((6, 4), (0, 4), 0, HEIGHT, layers, name="North")
        model.slab(rectangle(0, -0.15, 6, 4.15), HEIGHT, STOREY)
        return Checked(model, "span = 90")

    veneer = checked([("Facing brick", 0.1025), ("Air", 0.05), ("Timber stud", 0.14)])
    lined = checked([("Facing brick", 0.1025), ("Air", 0.05), ("Timber stud", 0.05)])
    assert (veneer.total("South")[1], veneer.walls["South"].status) == (0, "PASS")
    assert veneer.flagged("veneer") == {"South", "North"}
    assert lined.total("South")[1] > 20
