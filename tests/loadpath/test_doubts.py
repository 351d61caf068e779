"""What cannot be judged is INCOMPLETE, and says why."""

from pytest import approx

from ifcmason.records.notes import Severity
from tests.checked import BRICK, HEIGHT, STOREY, Checked, WALL_kN_m, crosswalls, room, site
from tests.ifc_builder import rectangle


def adrift():
    model = crosswalls()
    model.wall((-3, 0), (-3, 6), STOREY, STOREY + HEIGHT, BRICK, name="Adrift")
    return model


def test_a_wall_on_air_is_incomplete_and_its_load_unsupported():
    checked = Checked(adrift())
    assert checked.statuses() == {"0/0": "PASS", "4/0": "PASS", "Adrift": "INCOMPLETE"}
    assert checked.result.dead.unsupported_kN == approx(6 * WALL_kN_m)
    assert checked.flagged("unsupported_wall") == {"Adrift"}


def test_the_project_file_can_found_it():
    checked = Checked(adrift(), rules='[[walls]]\nmatch = "Adrift"\nfounded = true')
    assert checked.result.dead.unsupported_kN == 0
    assert checked.walls["Adrift"].status != "INCOMPLETE"


def test_walls_under_a_floor_that_nothing_carries_do_not_pass_but_may_fail():
    model = crosswalls(storeys=2)
    model.slab(rectangle(-0.1, 0, 4.1, 6), 2 * STOREY + 2.5, 2 * STOREY + 2.7, name="Floating")
    checked = Checked(model)
    assert set(checked.statuses().values()) == {"INCOMPLETE"}
    assert checked.flagged("unsupported_floor") == {"Floating"}
    heavy = '[[walls]]\nmatch = "0/1"\nextra_dead_kN_m = 500'
    assert Checked(model, rules=heavy).walls["0/0"].status == "FAIL"


def test_a_room_with_no_roof_is_incomplete_and_passes_a_default_load_down():
    model = room(site())
    model.slab(rectangle(0, 0, 6, 4), HEIGHT, STOREY)
    bare = Checked(model)
    checked = Checked(room(model, base=STOREY, suffix=" above"))
    assert checked.walls["South above"].status == "INCOMPLETE"
    assert "no floor or roof" in checked.walls["South above"].reason
    assert checked.walls["South"].status == "PASS"
    assert checked.total("South")[1] > bare.total("South")[1] + 1


def test_a_garden_wall_needs_no_roof():
    model = site()
    model.wall((0, 0), (6, 0), 0, 2.0, BRICK)
    assert Checked(model).statuses() == {"Wall": "PASS"}


def test_an_element_that_cannot_be_located_heads_the_findings():
    model = crosswalls()
    slab = model.element("IfcSlab", "Lost", [model.extrusion(rectangle(0, 0, 1, 1), 0, 1)])
    slab.ObjectPlacement.PlacementRelTo = slab.ObjectPlacement
    first = Checked(model).result.findings[0]
    assert first.severity == Severity.CRITICAL
