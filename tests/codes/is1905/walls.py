"""Members and panels for the IS 1905 tests."""

from dataclasses import replace

from ifcmason.codes import design_code
from ifcmason.records.materials import Unit
from ifcmason.records.members import Load
from ifcmason.records.outline import Outline
from ifcmason.records.panels import Exposure, Panel, PanelLeaf
from tests.codes.bs5628.members import FOOTING, SLAB, masonry, member

BRICK = masonry(Unit.CLAY_BRICK, 10, "M1", 70)  # fb = 0.96
ALL = ("vertical", "bearing", "shear", "detailing")


def wall(units=BRICK, t=230.0, h=3000.0, **more):
    return member(units, t, h, **more)


def checked(subject, names=ALL, **options):
    return design_code("is1905", options).check_member(subject, names)


def panel(length=4.0, height=3.0, t=230.0, units=BRICK, top_kN_m=0.0, wind=0.5, edges=None, holes=(), **more):
    leaf = PanelLeaf(units, t, 0.02 * t, Load(top_kN_m))
    outline = Outline.rectangle(length, height, openings=holes, **(edges or {}))
    return replace(Panel(outline, (leaf,), Exposure.EXTERNAL, SLAB, FOOTING, wind), **more)


def bent(subject, **options):
    return design_code("is1905", options).check_panel(subject)
