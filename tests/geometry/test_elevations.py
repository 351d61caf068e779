import math
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifcmason.geometry.elevations import lengths_of
from ifcmason.geometry.frames import Frame, ShapeError
from ifcmason.geometry.solids import Prism
from tests.geometry.shapes import arc, box, sideways, upright

ALONG = 1.0, 0.0
WALL = box(0, 0, 0, 6, 0.2, 3)


def plan_of(outline, holes=()):
    """(start, end, thickness) of each length of a wall 3 m high."""
    lengths = lengths_of([upright(outline, 0, 3, holes)], [], ALONG)
    return [tuple(round(value, 3) for value in (*each.start, *each.end, each.thickness)) for each in lengths]


def undirected(plan):
    return sorted((*min(line[:2], line[2:4]), *max(line[:2], line[2:4]), line[4]) for line in plan)


openings = st.lists(
    st.tuples(st.integers(-2, 28), st.integers(1, 8), st.integers(-1, 12), st.integers(1, 8)), max_size=3
)


@settings(derandomize=True, max_examples=40, deadline=None)
@given(openings)
def test_boxes_and_meshes_give_the_elevation_that_counting_squares_does(holes):
    solids = [box(x / 5, -0.1, z / 5, (x + wide) / 5, 0.3, (z + high) / 5) for x, wide, z, high in holes]
    squares = sum(
        not any(x <= i < x + wide and z <= j < z + high for x, wide, z, high in holes)
        for i in range(30)
        for j in range(15)
    )
    for wall, cutters in ((WALL, solids), (WALL.mesh(), [solid.mesh() for solid in solids])):
        (length,) = lengths_of([wall], cutters, ALONG)
        assert length.elevation.is_valid
        assert length.elevation.area == pytest.approx(squares / 25)
        assert length.volume == pytest.approx(0.2 * squares / 25)


def test_mitred_ends_stop_where_the_centre_lines_meet():
    assert plan_of([(0, 0), (6, 0), (5.8, 0.2), (0.2, 0.2)]) == [(0.1, 0.1, 5.9, 0.1, 0.2)]


def test_a_stepped_joint_is_one_length_of_the_same_area():
    assert plan_of([(0, 0), (6, 0), (6, 0.1), (5.7, 0.1), (5.7, 0.3), (0, 0.3)]) == [(0, 0.15, 5.8, 0.15, 0.3)]


@pytest.mark.parametrize("end", [6.0, 2.7])
def test_a_pier_is_a_thicker_length(end):
    outline = [(0, 0), (end, 0), (end, 0.2), (2.4, 0.2), (2.4, 0.4), (2, 0.4), (2, 0.2), (0, 0.2)]
    assert plan_of(outline) == [(0, 0.1, 2, 0.1, 0.2), (2, 0.2, 2.4, 0.2, 0.4), (2.4, 0.1, end, 0.1, 0.2)]


def test_a_pier_may_end_the_wall():
    outline = [(0, 0), (4, 0), (4, 0.4), (3.6, 0.4), (3.6, 0.2), (0, 0.2)]
    assert plan_of(outline) == [(0, 0.1, 3.6, 0.1, 0.2), (3.6, 0.2, 4, 0.2, 0.4)]


def test_an_l_meets_at_its_corner():
    outline = [(0, 0), (5, 0), (5, 0.2), (0.3, 0.2), (0.3, 3), (0, 3)]
    assert undirected(plan_of(outline)) == [(0.15, 0.1, 0.15, 3, 0.3), (0.15, 0.1, 5, 0.1, 0.2)]


def test_the_stem_of_a_t_butts_against_the_head():
    outline = [(0, 0), (5, 0), (5, 0.2), (2.2, 0.2), (2.2, 3), (2, 3), (2, 0.2), (0, 0.2)]
    assert undirected(plan_of(outline)) == [(0, 0.1, 5, 0.1, 0.2), (2.1, 0.2, 2.1, 3, 0.2)]


def test_four_walls_drawn_as_one():
    found = plan_of([(0, 0), (5, 0), (5, 4), (0, 4)], [[(0.2, 0.2), (4.8, 0.2), (4.8, 3.8), (0.2, 3.8)]])
    corners = [(0.1, 0.1, 0.1, 3.9), (0.1, 0.1, 4.9, 0.1), (0.1, 3.9, 4.9, 3.9), (4.9, 0.1, 4.9, 3.9)]
    assert undirected(found) == [(*line, 0.2) for line in corners]


@pytest.mark.parametrize(("radius", "degrees", "facets"), [(5, 90, (18, 18)), (2, 270, (50, 43)), (30, 12, (9, 8))])
def test_a_curve_is_a_chain_of_chords(radius, degrees, facets):
    outline = arc(radius + 0.1, 0, degrees, facets[0]) + arc(radius - 0.1, degrees, 0, facets[1])
    lengths = lengths_of([upright(outline, 0, 3)], [], ALONG)
    assert sum(each.volume for each in lengths) == pytest.approx(math.radians(degrees) * radius * 0.6, rel=0.015)
    assert all(math.dist(a.end, b.start) < 1e-3 for a, b in pairwise(lengths))
    for each in lengths:
        assert each.thickness == pytest.approx(0.2, abs=0.004)
        assert math.hypot(*each.start) + math.hypot(*each.end) == pytest.approx(2 * radius, abs=0.03)


def test_a_wall_that_tapers_in_plan_thins_by_steps():
    lengths = lengths_of([upright([(0, 0), (6, 0), (6, 0.2), (0, 0.4)], 0, 3)], [], ALONG)
    thicknesses = sorted(each.thickness for each in lengths)
    assert 0.2 < thicknesses[0] < 0.23
    assert 0.37 < thicknesses[-1] < 0.4
    assert sum(each.volume for each in lengths) == pytest.approx(6 * 0.3 * 3, rel=0.01)


def test_a_battered_wall_has_its_least_thickness_and_its_whole_volume():
    battered = Prism([[(0, 0, 0), (0, 0.6, 0), (0, 0.4, 3), (0, 0, 3)]], (6.0, 0.0, 0.0))
    (length,) = lengths_of([battered], [], ALONG)
    assert (length.thickness, length.volume) == pytest.approx((0.4, 6 * 0.5 * 3))


def test_a_gable_with_an_arched_door():
    gable = sideways([(0, 0), (6, 0), (6, 3), (3, 5), (0, 3)], 0, 0.2)
    door = sideways([(2.5, 0), (3.5, 0), *((3 + x, 2 + z) for x, z in arc(0.5, 0, 180, 60))], -1, 1)
    (length,) = lengths_of([gable], [door], ALONG)
    assert length.elevation.area == pytest.approx(18 + 6 - 2 - math.pi / 8, abs=1e-3)


def test_a_niche_is_a_recess_on_its_own_face():
    (length,) = lengths_of([WALL], [box(1, 0.12, 0.5, 2, 0.5, 2)], ALONG)
    (niche,) = length.recesses
    assert (niche.start, niche.end, niche.base, niche.top, niche.depth) == pytest.approx((1, 2, 0.5, 2, 0.08))
    assert niche.on_left
    assert (length.elevation.area, length.volume) == pytest.approx((18, 3.6 - 1.5 * 0.08))


def test_a_notch_in_the_plan_is_a_chase():
    outline = [(0, 0), (2, 0), (2, 0.05), (2.2, 0.05), (2.2, 0), (6, 0), (6, 0.2), (0, 0.2)]
    (length,) = lengths_of([upright(outline, 0, 3)], [], ALONG)
    (chase,) = length.recesses
    assert (chase.start, chase.end, chase.depth, chase.on_left) == pytest.approx((2, 2.2, 0.05, False))


@pytest.mark.parametrize("right", [-0.1, 0.015])
def test_an_opening_that_leaves_only_the_plaster_goes_through(right):
    (length,) = lengths_of([WALL], [box(1, right, 1, 2, 0.185, 2)], ALONG)
    assert length.elevation.area == pytest.approx(17)
    assert not length.recesses


def test_a_rebated_window_is_as_wide_as_most_of_its_reveal():
    (length,) = lengths_of([WALL], [box(1, -1, 1, 2, 1, 2), box(0.9, 0.05, 1, 2.1, 1, 2.1)], ALONG)
    assert length.elevation.area == pytest.approx(18 - 1.2 * 1.1)
    assert not length.recesses


def test_a_plinth_weighs_but_adds_no_thickness():
    (length,) = lengths_of([WALL, box(0, -0.05, 0, 6, 0, 0.5)], [], ALONG)
    assert (length.thickness, length.start[1], length.volume) == pytest.approx((0.2, 0.1, 3.75))


def test_a_wall_shorter_than_it_is_thick_follows_its_layers():
    turned = Frame((0.6, 0.8, 0.0), (-0.8, 0.6, 0.0))
    (length,) = lengths_of([box(0, 0, 0, 0.2, 0.4, 3).moved(turned)], [], ALONG, stated_thickness=0.4)
    assert (length.thickness, math.dist(length.start, length.end)) == pytest.approx((0.4, 0.2), abs=1e-4)


@pytest.mark.parametrize("lean", [0.6, 2.0])
def test_a_leaning_wall_is_refused(lean):
    with pytest.raises(ShapeError, match="leans"):
        lengths_of([Prism(WALL.rings, (0.0, lean, 3.0))], [], ALONG)


def test_two_curved_leaves_keep_their_cavity():
    leaves = [upright(arc(outer, 0, 90, 30) + arc(inner, 90, 0, 30), 0, 3) for inner, outer in ((5, 5.1), (5.2, 5.3))]
    lengths = lengths_of(leaves, [], ALONG)
    assert [each.cavities[0] for each in lengths] == [pytest.approx((0.1, 0.2), abs=0.005)] * len(lengths)
    assert sum(each.volume for each in lengths) == pytest.approx(math.pi / 2 * 5.15 * 0.6, rel=0.015)
