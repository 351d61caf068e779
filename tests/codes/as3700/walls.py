"""Members and panels for the AS 3700 tests."""

from dataclasses import replace

from ifcmason.codes import design_code
from ifcmason.records.materials import Unit
from ifcmason.records.members import Load, Member, Section
from ifcmason.records.outline import Outline
from ifcmason.records.panels import Exposure, Panel, PanelLeaf
from tests.codes.bs5628.members import FOOTING, SLAB, masonry

BRICK = masonry(Unit.CLAY_BRICK, 20, "M3", 76)  # Fo = 515 kN/m at 110 mm
HOLLOW = masonry(Unit.AGGREGATE_BLOCK, 15, "M3", 190, voids_percent=45)


def wall(units=BRICK, t=110.0, h=2700.0, length=4000.0, above=(50, 0), floors=(), own=0.0, e_base=None, **more):
    section = Section(length / 2, Load(*above), tuple(floors), own, e_base)
    return replace(Member(units, t, length, h, SLAB, FOOTING, (section,)), **more)


def checked(member, name="vertical", **options):
    return design_code("as3700", options).check_member(member, [name])


def first(member, name="vertical", **options):
    return checked(member, name, **options).checks[0]


def panel(length=4.0, height=3.0, wind=0.5, leaves=None, outline=None, **more):
    edges = {key: more.pop(key) for key in ("bottom", "right", "top", "left", "openings") if key in more}
    outline = outline or Outline.rectangle(length, height, **edges)
    leaves = leaves or (PanelLeaf(BRICK, 110.0, 0.0),)
    return replace(Panel(outline, leaves, Exposure.EXTERNAL, SLAB, FOOTING, wind), **more)


def bent(subject, **options):
    """With the wind taken as ultimate."""
    return design_code("as3700", {"wind_factor": 1} | options).check_panel(subject)
