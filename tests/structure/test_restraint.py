"""What holds a wall, and what only seems to."""

import pytest
from pytest import approx

from tests.checked import BRICK, CAVITY, HEIGHT, STOREY, Checked, crosswalls, room, site
from tests.ifc_builder import rectangle
from tests.structure.buildings import across


def hall():
    model = room(site(), height=5)
    model.slab(rectangle(0, 0, 6, 4), 5, 5.2)
    return model


@pytest.mark.parametrize(
    ("plan", "material", "depth"),
    [
        (rectangle(0.2, 0.2, 5.8, 3.8), "Plasterboard", 0.02),
        (rectangle(0.5, -1.2, 5.5, 0), "Reinforced concrete", 0.15),
    ],
    ids=["ceiling", "canopy"],
)
def test_it_does_not_halve_the_height_of_a_wall(plan, material, depth):
    model = hall()
    model.slab(plan, HEIGHT, HEIGHT + depth, material)
    assert Checked(model).at(3, 0.1).clear_height_mm == approx(5000)


def test_a_slab_on_one_wall_leaves_it_a_cantilever():
    model = site()
    model.wall((0, 0), (6, 0), 0, HEIGHT, BRICK)
    model.slab(rectangle(0, -0.8, 6, 0.8), HEIGHT, 2.6)
    assert Checked(model).at(3, 0).effective_height_mm == approx(5000)


@pytest.mark.parametrize(
    ("gap", "effective_height", "is_flagged"), [(0.0, 1875, False), (0.12, 2500, True), (0.2, 3750, False)]
)
def test_a_floor_that_passes_near_holds_less_or_not_at_all(gap, effective_height, is_flagged):
    model = hall()
    model.slab(rectangle(0, 0.2 + gap, 6, 4), HEIGHT, STOREY)
    checked = Checked(model)
    assert checked.at(3, 0.1).effective_height_mm == approx(effective_height)
    assert ("South" in checked.flagged("gap")) == is_flagged


@pytest.mark.parametrize(("length", "height"), [(4.6, 2500), (5.6, 5200)])
def test_the_slab_in_a_stairwell_wall_holds_it_as_a_ring_beam(length, height):
    model = room(room(site(), length + 0.4, 6), length + 0.4, 6, base=STOREY)
    model.slab(rectangle(0, 0, length + 0.4, 6), HEIGHT, STOREY, holes=[rectangle(0.2, 0.2, length + 0.2, 2.5)])
    model.slab(rectangle(0, 0, length + 0.4, 6), STOREY + HEIGHT, 2 * STOREY)
    assert Checked(model).at(2, 0.1).clear_height_mm == approx(height)


def test_a_short_return_is_held_with_its_wall():
    model = site()
    for x in (0, 4):
        model.wall((x, 0), (x, 6), 0, 2 * STOREY, BRICK)
    model.wall((-0.1, 3), (-0.6, 3), 0, 2 * STOREY, BRICK)
    for level in (STOREY, 2 * STOREY):
        model.slab(rectangle(0.1, 0, 3.9, 6), level - 0.2, level)
    assert Checked(model).at(-0.4, 3).clear_height_mm == approx(2500)


def test_the_end_of_a_wall_that_pokes_into_a_floor_draws_no_load():
    model = crosswalls()
    model.wall((2, 0.1), (2, -2), 0, HEIGHT, BRICK, name="Fin")
    assert Checked(model).total("Fin")[1] == 0


def test_a_floor_does_not_cross_the_cavity_where_the_inner_leaf_stops():
    model = site()
    for y0, y1 in ((0, 2), (4, 6)):
        model.wall((0, y1), (0, y0), 0, STOREY, CAVITY)
    model.wall((-0.1, 4), (-0.1, 2), 0, STOREY, CAVITY[:1])
    model.wall((4, 0), (4, 6), 0, HEIGHT, BRICK)
    model.slab(rectangle(0.05, 0, 4.1, 6), HEIGHT, STOREY)
    assert Checked(model).at(-0.1, 3).imposed_kN_per_m == 0


def test_stairs_and_their_landing_reach_the_walls():
    model = room(site(), 2.6, 5, height=5.2)
    model.slab(rectangle(0, 0, 2.6, 1.3), HEIGHT, STOREY)
    model.slab(rectangle(0.2, 3.7, 2.4, 4.8), 1.15, 1.35, kind="LANDING")
    model.slab(rectangle(0, 0, 2.6, 5), 5.2, 5.4)
    section = [(1.3, 2.5), (3.7, 1.15), (3.7, 1.4), (1.3, 2.75)]
    across(model, "IfcStairFlight", "Flight", section, 1.35, 2.4, "Reinforced concrete")
    checked = Checked(model)
    area = 2.6 * 1.3 + 2.2 * 1.1 + 2.6 * 5 + 1.05 * 2.4
    assert sum(checked.total(name)[1] for name in checked.walls) >= 2 * area * 0.99
    assert checked.analysis.path.dead.unsupported_kN == approx(0, abs=1e-6)
