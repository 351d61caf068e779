"""Steel, members and panels for the BS 5628-2 tests."""

from dataclasses import replace

from ifcmason.codes import design_code
from ifcmason.records.materials import Unit
from ifcmason.records.members import Load
from ifcmason.records.notes import Origin
from ifcmason.records.outline import Edge, Outline
from ifcmason.records.panels import Exposure, Panel, PanelLeaf
from ifcmason.records.steel import Bars, Form, Steel
from tests.codes.bs5628.members import FOOTING, FREE, SIMPLE, masonry

CODE = design_code("bs5628", {"unit_category": "I", "construction_control": "special"})  # γmm = γmv = 2
BRICK = masonry(Unit.CLAY_BRICK, 40, "M12", 65, shape_origin=Origin.SUPPLIED, water_absorption_percent=6)  # fk = 10
BLOCK = masonry(Unit.AGGREGATE_BLOCK, 7.3)
ALL = ("vertical", "bearing", "shear", "detailing")


def upright(diameter=16, spacing=400, depth=None, form=Form.HOLLOW_BLOCK, each_face=False, **more):
    bars = Bars("vertical", diameter, spacing, depth, each_face=each_face)
    return replace(Steel(form, (bars,), infill="C32/40", front_known=True), **more)


def ladder(wire=4, spacing=225, **more):
    return Steel(Form.BED_JOINT, (Bars("horizontal", wire, spacing, 22, each_face=True, ribbed=False),), **more)


def panel(steel, t=215.0, length=6.0, height=3.0, units=BRICK, top=True, sides=False, load=0.0, openings=(), **more):
    side = Edge.SIMPLE if sides else Edge.FREE
    edges = {"left": side, "right": side, "top": Edge.SIMPLE if top else Edge.FREE}
    outline = Outline.rectangle(length, height, openings=openings, **edges)
    leaf = PanelLeaf(units, t, 0.0, Load(load), steel=steel)
    return replace(Panel(outline, (leaf,), Exposure.EXTERNAL, SIMPLE if top else FREE, FOOTING), **more)


def status(result):
    found = {check.status for check in result.checks}
    return next(one for one in ("FAIL", "INCOMPLETE", "PASS") if one in found)
