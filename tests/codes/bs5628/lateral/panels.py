"""Panels for the tests of clause 32."""

from dataclasses import replace

from ifcmason.codes import design_code
from ifcmason.records.materials import Unit
from ifcmason.records.members import Load
from ifcmason.records.outline import Edge, Outline
from ifcmason.records.panels import Exposure, Panel, PanelLeaf
from tests.codes.bs5628.members import FOOTING, FREE, SIMPLE, masonry

CLAY = masonry(Unit.CLAY_BRICK, 20, height=65, water_absorption_percent=5)  # fkx = 0.5 and 1.5; fk = 5.0
BLOCK = masonry(Unit.AGGREGATE_BLOCK, 7.3)  # fkx = 0.25 and 0.6 in a 100 mm leaf
Z = 102.5**2 / 6000  # kNm/m for each N/mm² in a half-brick leaf

_EDGES = {"-": Edge.FREE, "s": Edge.SIMPLE, "f": Edge.FIXED}


def leaf(units=CLAY, t=102.5, weight=0.0, top=0.0, **more):
    return PanelLeaf(units, t, weight, top if isinstance(top, Load) else Load(top), **more)


def panel(length, height, edges, *leaves, wind=0.3, holes=(), **more):
    """`edges` has a letter for the base, right, top and left: - free, s simple, f fixed."""
    bottom, right, top, left = (_EDGES[letter] for letter in edges)
    outline = Outline.rectangle(length, height, bottom=bottom, right=right, top=top, left=left, openings=tuple(holes))
    built = Panel(outline, leaves or (leaf(),), Exposure.EXTERNAL, SIMPLE if top.held else FREE, FOOTING, wind)
    return replace(built, **{"building_storeys": 2, **more})


def check(subject, **options):
    return design_code("bs5628", options).check_panel(subject)


def capacity(subject, **options):
    return check(subject, **options).capacity_kN_m2


def status(subject):
    return check(subject).checks[0].status
