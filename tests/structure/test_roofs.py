"""Roofs as they are drawn, against statics. The imposed load is 2 kN/m² of plan."""

import pytest
from pytest import approx

from tests.checked import BRICK, HEIGHT, Checked, room, site
from tests.ifc_builder import rectangle
from tests.structure.buildings import eaves_walls, gabled, pitched, roof


def imposed(checked, *names):
    return [checked.total(name)[1] for name in names]


def test_rafters_load_the_eaves_and_the_gable_is_held_at_its_middle_height():
    checked = Checked(pitched())
    assert imposed(checked, "South", "North", "West") == approx([2 * 8 * 3.3, 2 * 8 * 3.3, 0], abs=0.1)
    assert checked.at(0.1, 3).clear_height_mm == approx((2567 + 4500) / 2, abs=5)


def test_purlins_take_the_roof_to_the_gables():
    model = pitched()
    for y in (1.5, 4.5):
        model.beam((0, y, 3.38), (8, y, 3.38), 0.1, 0.25, "Timber")
    for y in (0, 6):
        model.beam((0, y, HEIGHT), (8, y, HEIGHT), 0.1, 0.05, "Timber", "Plate")
    assert imposed(Checked(model), "South", "West") == approx([2 * 8 * (0.3 + 0.75), 2 * 4 * 2 * 2.25], rel=0.01)


def test_a_ridge_beam_takes_half_of_each_slope():
    model = pitched()
    model.beam((0, 3, 4.35), (8, 3, 4.35), 0.15, 0.3, "Steel")
    assert imposed(Checked(model), "South", "West") == approx([2 * 8 * (0.3 + 1.5), 2 * 4 * 3], rel=0.01)


def test_the_webs_of_trussed_rafters_carry_no_deck():
    model = gabled()
    for x in (0.4 + 0.6 * k for k in range(13)):
        chords = ((-0.3, 2.4), (3, 4.6)), ((6.3, 2.4), (3, 4.6)), ((-0.1, 2.55), (6.1, 2.55))
        webs = ((2, 2.6), (1.5, 3.55)), ((2, 2.6), (3, 4.5)), ((4, 2.6), (3, 4.5)), ((4, 2.6), (4.5, 3.55))
        for a, b in (*chords, *webs):
            model.beam((x, *a), (x, *b), 0.05, 0.1, "Timber", ifc_class="IfcMember")
    # The slopes, and the loft on the ties.
    assert imposed(Checked(model), "South", "West") == approx([2 * 7.8 * (3.3 + 3.1), 0], rel=0.02, abs=0.1)


@pytest.mark.parametrize("facets", [8, 24])
def test_a_curved_roof_spans_from_eaves_to_eaves(facets):
    ys = [-0.1 + 6.2 * k / facets for k in range(facets + 1)]
    checked = Checked(roof(eaves_walls(), [(y, HEIGHT + 1.5 * (1 - (y / 3 - 1) ** 2)) for y in ys]))
    assert imposed(checked, "South", "North") == approx([2 * 8 * 3.1] * 2, rel=0.02)
    assert checked.at(4, 0).effective_height_mm == approx(2500, rel=0.03)


def test_a_hipped_roof_loads_each_wall_with_its_own_slope():
    model = room(site(), 8, 6)
    for start, turn, length in (((0, 0), 0, 8), ((8, 0), 90, 6), ((8, 6), 180, 8), ((0, 6), 270, 6)):
        plan = [(0, 0), (length, 0), (length - 3, 3), (3, 3)][: 4 if length > 6 else 3]
        body = model.clipped(model.extrusion(plan, 2, 6), (0, 0, 2.65), (0, -0.5, 1))
        body = model.clipped(body, (0, 0, 2.45), (0, 0.5, -1))
        slab = model.element("IfcSlab", "Roof", [body], at=(*start, 0), turn=turn, material="Timber")
        slab.PredefinedType = "ROOF"
    assert imposed(Checked(model), "South", "North", "East", "West") == approx([30, 30, 18, 18], rel=0.03)


def test_a_ceiling_does_not_stand_for_a_missing_roof():
    model = room(site())
    model.slab(rectangle(0.2, 0.2, 5.8, 3.8), 2.48, HEIGHT, "Plasterboard", name="Ceiling")
    assert set(Checked(model).statuses().values()) == {"INCOMPLETE"}


def test_a_floor_drawn_only_as_its_finish_is_a_missing_floor():
    model = room(site(), height=5.2)
    model.slab(rectangle(0, 0, 6, 4), 5.2, 5.4)
    model.slab(rectangle(0.2, 0.2, 5.8, 3.8), 2.68, 2.7, "Carpet", name="Floor finish")
    model.wall((3, 0.2), (3, 3.8), 2.7, 5.2, BRICK, name="Upstairs")
    assert Checked(model).walls["South"].status == "INCOMPLETE"


def test_eaves_far_above_do_not_roof_a_small_bay():
    model = room(site(), 2.6, 1.8, height=3)
    for y in (3, 7):
        model.wall((0, y), (2.6, y), 0, 6, BRICK)
    model.slab(rectangle(0, 0.8, 2.6, 7.1), 6, 6.2)
    assert Checked(model).walls["South"].status == "INCOMPLETE"
