"""Small models checked for vertical load, with round loads so that statics gives the answers."""

import math
import tempfile
from pathlib import Path

import shapely

from ifcmason.ifc.read import read_building
from ifcmason.ifc.source import open_source
from ifcmason.pipeline import analyse_building
from ifcmason.specification.project import load_project
from ifcmason.verdict.result import gather_result
from tests.ifc_builder import Builder, rectangle

T, HEIGHT, DEPTH = 0.2, 2.5, 0.2
STOREY = HEIGHT + DEPTH
BRICK = (("Clay brick", T),)
CAVITY = (("Clay brick", 0.1), ("Mineral wool", 0.1), ("Dense concrete block", 0.1))
WALL_kN_m = 20 * T * HEIGHT
SLAB_kN_m2, IMPOSED_kN_m2 = 25 * DEPTH + 1.0, 2.0

_RULES = """
[[materials]]
match = "Clay brick"
weight_kN_m3 = 20
strength_MPa = {strength}
mortar = "{mortar}"

[[materials]]
match = "Reinforced concrete"
weight_kN_m3 = 25

[[floors]]
match = "*"
finishes_kN_m2 = 1.0
imposed_kN_m2 = 2.0
{floors}
"""


class Checked:
    """`floors` adds keys to the rule for every floor, and `rules` comes before the other rules."""

    def __init__(self, model, floors="", rules="", strength=20, checks='["vertical"]', mortar="M4"):
        with tempfile.TemporaryDirectory() as folder:
            project = Path(folder, "project.toml")
            text = f"checks = {checks}\n{rules}\n{_RULES.format(strength=strength, floors=floors, mortar=mortar)}"
            project.write_text(text, encoding="utf-8")
            source = open_source(model.write(Path(folder, "model.ifc")))
            self.analysis = analyse_building(read_building((source,)), load_project(project))
        self.result = gather_result(self.analysis, ("model.ifc",), True)
        self.walls = {wall.name: wall for wall in self.result.walls}

    def statuses(self):
        return {name: wall.status for name, wall in self.walls.items()}

    def at(self, x, y, z=1.0):
        """The member result at a point."""
        members = {member.id: member for wall in self.result.walls for member in wall.members}.values()
        (found,) = (
            member
            for member in members
            if shapely.LineString([member.start_m, member.end_m]).distance(shapely.Point(x, y)) < 0.03
            and member.base_m < z < member.top_m
        )
        return found

    def member(self, x, y, z=1.0):
        """The record that the design code was given for it."""
        index = int(self.at(x, y, z).id[1:]) - 1
        return self.analysis.members[self.analysis.path.structure.parts[index]]

    def total(self, name):
        """Dead and imposed kN at the base of a wall's members."""
        lengths = [(math.dist(m.start_m, m.end_m), m) for m in self.walls[name].members]
        return sum(n * m.dead_kN_per_m for n, m in lengths), sum(n * m.imposed_kN_per_m for n, m in lengths)

    def flagged(self, kind):
        return {name for finding in self.result.findings if finding.kind == kind for name in finding.names}


def crosswalls(xs=(0, 4), storeys=1, length=6.0, roof=True, **site):
    """Walls along Y, named by their X and storey, with a slab on each storey that reaches their outer faces."""
    model = Builder(**site)
    model.storey("Ground", 0)
    plan = rectangle(xs[0] - T / 2, 0, xs[-1] + T / 2, length)
    model.slab(plan, -DEPTH, 0, kind="BASESLAB", name="Ground slab")
    for storey in range(storeys):
        base = storey * STOREY
        for x in xs:
            model.wall((x, 0), (x, length), base, base + HEIGHT, BRICK, name=f"{x:g}/{storey}")
        if roof or storey < storeys - 1:
            model.slab(plan, base + HEIGHT, base + STOREY, name=f"Floor {storey + 1}")
    return model


def room(model, width=6.0, length=4.0, base=0.0, height=HEIGHT, openings=(), suffix=""):
    """Four walls within a rectangle from the origin. The south wall has the openings."""
    h = T / 2
    for name, start, end, holes in (
        ("South", (0, h), (width, h), openings),
        ("East", (width - h, T), (width - h, length - T), ()),
        ("North", (width, length - h), (0, length - h), ()),
        ("West", (h, length - T), (h, T), ()),
    ):
        model.wall(start, end, base, base + height, BRICK, holes, name + suffix)
    return model


def site(**options):
    model = Builder(**options)
    model.storey("Ground", 0)
    return model
