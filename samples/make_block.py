"""Writes block.ifc: three storeys of flats in cavity masonry, with precast floors that span front to back.

    python samples/make_block.py [FILE]

The faults are meant. README.md in this folder explains each.
"""

import math
import sys
import uuid
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import ifcopenshell
import ifcopenshell.guid
import numpy as np
from ifcopenshell.api import run
from ifcopenshell.util.shape_builder import ShapeBuilder

Point = tuple[float, float]

WIDTH, DEPTH = 18.0, 10.2  # between the inner faces of the outside walls
CLEAR, SLAB = 2.6, 0.2
STOREY = CLEAR + SLAB
SPINE = DEPTH / 2
STAIR_WEST, STAIR_EAST = 7.6, 10.4
STOREYS = ("Ground floor", "First floor", "Second floor", "Roof")

BRICK, BLOCK, PLASTER = "Facing brick", "Dense concrete block", ("Plaster", 0.0125)
WALL_TYPES = {  # layers from the outside in
    "Cavity wall": ((BRICK, 0.1025), ("Mineral wool", 0.1), (BLOCK, 0.14), PLASTER),
    "Parapet": ((BRICK, 0.1025), ("Mineral wool", 0.1), (BLOCK, 0.14)),
    "Stair wall": (PLASTER, (BLOCK, 0.19), PLASTER),
    "Block 140": (PLASTER, (BLOCK, 0.14), PLASTER),
    "Stud partition": (("Plasterboard", 0.0125), ("Metal stud", 0.07), ("Plasterboard", 0.0125)),
}


class Opening(NamedTuple):
    start: float  # along the wall
    width: float
    sill: float = 0.9
    head: float = 2.1


def door(start: float, width: float = 0.9) -> Opening:
    return Opening(start, width, 0.0)


class Model:
    def __init__(self) -> None:
        self.file = ifcopenshell.file(schema="IFC4")
        self.shapes = ShapeBuilder(self.file)
        project = self.create("IfcProject", "Three-storey block")
        self.do("unit.assign_unit", units=[self.do("unit.add_si_unit", unit_type="LENGTHUNIT")])
        context = self.do("context.add_context", context_type="Model")
        view = {"context_identifier": "Body", "target_view": "MODEL_VIEW", "parent": context}
        self.body = self.do("context.add_context", context_type="Model", **view)
        site, building = self.create("IfcSite", "Site"), self.create("IfcBuilding", "Block A")
        self.storeys = [self.create("IfcBuildingStorey", name) for name in STOREYS]
        for whole, parts in ((project, [site]), (site, [building]), (building, self.storeys)):
            self.do("aggregate.assign_object", products=parts, relating_object=whole)
        for index, storey in enumerate(self.storeys):
            storey.Elevation = index * STOREY
            self.place(storey, (0, 0), index * STOREY)
        self.materials: dict[str, Any] = {}
        self.wall_types = {name: self._wall_type(name) for name in WALL_TYPES}

    def do(self, action: str, **arguments: Any) -> Any:
        return run(action, self.file, **arguments)

    def create(self, ifc_class: str, name: str, kind: str | None = None) -> Any:
        return self.do("root.create_entity", ifc_class=ifc_class, name=name, predefined_type=kind)

    def material(self, name: str) -> Any:
        if name not in self.materials:
            self.materials[name] = self.do("material.add_material", name=name)
        return self.materials[name]

    def place(self, product: Any, at: Point, level: float, angle: float = 0.0) -> None:
        cos, sin = round(math.cos(angle), 12), round(math.sin(angle), 12)
        matrix = np.array([[cos, -sin, 0, at[0]], [sin, cos, 0, at[1]], [0, 0, 1, level], [0, 0, 0, 1]], dtype=float)
        self.do("geometry.edit_object_placement", product=product, matrix=matrix)

    def box(self, product: Any, low: Sequence[float], high: Sequence[float]) -> None:
        """Give a product a body, in its own coordinates."""
        plan = self.shapes.rectangle(size=(high[0] - low[0], high[1] - low[1]), position=low[:2])
        solid = self.shapes.extrude(self.shapes.profile(plan), high[2] - low[2], position=(0, 0, low[2]))
        body = self.shapes.get_representation(self.body, [solid])
        self.do("geometry.assign_representation", product=product, representation=body)

    def element(self, ifc_class: str, name: str, storey: int, kind: str | None = None, material: str = "") -> Any:
        made = self.create(ifc_class, name, kind)
        made.Tag = str(100_000 + len(self.file.by_type("IfcElement")))
        self.do("spatial.assign_container", products=[made], relating_structure=self.storeys[storey])
        self.place(made, (0, 0), storey * STOREY)
        if material:
            self.do("material.assign_material", products=[made], material=self.material(material))
        return made

    def cut(self, host: Any, at: Point, level: float, angle: float, low: Sequence[float], high: Sequence[float]) -> Any:
        opening = self.create("IfcOpeningElement", "Opening")
        self.place(opening, at, level, angle)
        self.box(opening, low, high)
        self.do("feature.add_feature", feature=opening, element=host)
        return opening

    def _wall_type(self, name: str) -> Any:
        made = self.create("IfcWallType", name, "SOLIDWALL")
        layers = self.do("material.add_material_set", name=name, set_type="IfcMaterialLayerSet")
        for material, thickness in WALL_TYPES[name]:
            self.do("material.add_layer", layer_set=layers, material=self.material(material)).LayerThickness = thickness
        self.do("material.assign_material", products=[made], material=layers)
        return made

    def wall(
        self,
        name: str,
        storey: int,
        kind: str,
        ends: tuple[Point, Point],
        openings: Sequence[Opening] = (),
        height: float = CLEAR,
    ) -> None:
        """`ends` are on the centre line, or for an outside wall on the inner face of its blockwork."""
        external = kind in ("Cavity wall", "Parapet")
        thickness = sum(size for _, size in WALL_TYPES[kind])
        right = -0.3425 if external else -thickness / 2
        (x0, y0), (x1, y1) = ends
        length, angle, level = math.dist(*ends), math.atan2(y1 - y0, x1 - x0), storey * STOREY
        wall = self.element("IfcWall", name, storey)
        self.do("type.assign_type", related_objects=[wall], relating_type=self.wall_types[kind])
        usage = self.do("material.assign_material", products=[wall], type="IfcMaterialLayerSetUsage").RelatingMaterial
        usage.OffsetFromReferenceLine = right
        self.place(wall, ends[0], level, angle)
        self.box(wall, (0, right, 0), (length, right + thickness, height))
        flags = {"IsExternal": external, "LoadBearing": kind != "Stud partition"}
        self.do("pset.edit_pset", pset=self.do("pset.add_pset", product=wall, name="Pset_WallCommon"), properties=flags)
        for start, width, sill, head in openings:
            opening = self.cut(wall, ends[0], level, angle, (start, -0.5, sill), (start + width, 0.5, head))
            filling = self.element("IfcWindow" if sill else "IfcDoor", "Window" if sill else "Door", storey)
            filling.OverallWidth, filling.OverallHeight = width, head - sill
            self.place(filling, ends[0], level, angle)
            self.box(filling, (start, right + 0.05, sill), (start + width, right + 0.1, head))
            self.do("feature.add_filling", opening=opening, element=filling)

    def write(self, path: Path) -> None:
        for number, rooted in enumerate(sorted(self.file.by_type("IfcRoot"), key=lambda entity: entity.id())):
            rooted.GlobalId = ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, f"block {number}").hex)
        self.file.header.file_name.name, self.file.header.file_name.time_stamp = path.name, "2026-01-01T00:00:00"
        self.file.write(str(path))


def outside_walls(model: Model, storey: int) -> None:
    name, out = STOREYS[storey].split()[0].lower(), 0.3425
    windows = [Opening(x + out, 1.2) for x in (1.3, 5.1, 11.7, 15.5)]
    south = [*windows, Opening(8.5 + out, 1.0, 0.9 if storey else 0.0)]
    north = [*windows, Opening(8.5 + out, 1.0)]
    west = east = [Opening(2.0, 0.9), Opening(7.3, 0.9)]
    if storey == 0:  # two patio doors, with a slender pier between them
        south[:2] = door(0.6 + out, 1.5), door(2.43 + out, 1.2), windows[1]
    if storey == 2:  # a picture window, with little weight above it to help against the wind
        east = [Opening(0.3, 4.4, 0.3, 2.4), east[1]]
    for side, ends, openings in (
        ("South", ((-out, 0), (WIDTH + out, 0)), south),
        ("East", ((WIDTH, 0), (WIDTH, DEPTH)), east),
        ("North", ((WIDTH + out, DEPTH), (-out, DEPTH)), north),
        ("West", ((0, DEPTH), (0, 0)), west),
    ):
        if storey < 3:
            model.wall(f"{side} wall, {name}", storey, "Cavity wall", ends, openings, STOREY)
        else:
            model.wall(f"{side} parapet", storey, "Parapet", ends, height=0.45)


def inside_walls(model: Model, storey: int) -> None:
    name = STOREYS[storey].split()[0].lower()
    for side, x in (("west", STAIR_WEST), ("east", STAIR_EAST)):
        model.wall(f"Stair wall {side}, {name}", storey, "Stair wall", ((x, 0), (x, DEPTH)), [door(6.0)])
    west, east = STAIR_WEST - 0.095, STAIR_EAST + 0.095
    if storey == 2:  # a beam carries the roof over an open-plan living room
        model.wall(f"Spine west, {name}", storey, "Block 140", ((0, SPINE), (3.83, SPINE)), [door(1.4)])
        beam = model.element("IfcBeam", "Beam over the living room", storey, "BEAM", "Reinforced concrete")
        model.box(beam, (3.6, SPINE - 0.07, CLEAR - 0.3), (west + 0.1, SPINE + 0.07, CLEAR))
    else:
        model.wall(f"Spine west, {name}", storey, "Block 140", ((0, SPINE), (west, SPINE)), [door(1.4), door(5.4)])
    y = SPINE + 0.6 * (storey == 2)  # on the top floor it misses the wall below
    model.wall(f"Spine east, {name}", storey, "Block 140", ((east, y), (WIDTH, y)), [door(1.2), door(5.2)])
    for side, x in (("west", 3.9), ("east", 14.2)):
        y = SPINE + 0.6 * (storey == 2 and side == "east")
        model.wall(f"Cross wall {side} front, {name}", storey, "Block 140", ((x, 0), (x, y - 0.07)))
        model.wall(f"Cross wall {side} back, {name}", storey, "Block 140", ((x, y + 0.07), (x, DEPTH)))
    model.wall(f"Bathroom partition, {name}", storey, "Stud partition", ((3.98, 7.4), (west, 7.4)), [door(0.4, 0.8)])
    landing = (STAIR_WEST + 0.095, SPINE), (STAIR_EAST - 0.095, SPINE)
    model.wall(f"Landing wall, {name}", storey, "Block 140", landing, [door(0.8, 1.0)])


def floors(model: Model) -> None:
    ground = model.element("IfcSlab", "Ground slab", 0, "BASESLAB", "Reinforced concrete")
    model.box(ground, (-0.35, -0.35, -0.25), (WIDTH + 0.35, DEPTH + 0.35, 0))
    for storey, name in enumerate(STOREYS[1:], 1):
        slab = model.element("IfcSlab", name, storey, "ROOF" if storey == 3 else "FLOOR", "Hollowcore plank")
        model.box(slab, (-0.14, -0.14, -SLAB), (WIDTH + 0.14, DEPTH + 0.14, 0))
        if storey < 3:
            model.cut(slab, (0, 0), storey * STOREY, 0, (STAIR_WEST + 0.1, 1.2, -0.3), (STAIR_EAST - 0.1, 4.0, 0.1))


def make_block(path: Path) -> None:
    model = Model()
    floors(model)
    for storey in range(4):
        outside_walls(model, storey)
        if storey < 3:
            inside_walls(model, storey)
    model.write(path)


if __name__ == "__main__":
    make_block(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).with_name("block.ifc"))
