"""Builds small IFC models for tests. Every length given to it is in metres, whatever unit it writes.

model = Builder(schema="IFC2X3", unit="mm", turn=30, shift=(500_000, 0, 0))
model.storey("Ground", 0)
model.wall((0, 0), (4, 0), 0, 2.7, [("Brick", 0.1), ("Air", 0.05), ("Block", 0.1)], openings=[(1, 2, 0.9, 2.1)])
model.slab(rectangle(0, 0, 4, 3), 2.7, 2.9)
path = model.write(tmp_path / "house.ifc")
"""

import math
import uuid

import ifcopenshell
import ifcopenshell.guid

METRES = {"m": 1.0, "mm": 0.001, "ft": 0.3048}


def rectangle(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


class Builder:
    """`turn` is in degrees and, like `shift`, moves the whole site. Elements go in the storey last made."""

    def __init__(self, schema="IFC4", unit="m", turn=0.0, shift=(0.0, 0.0, 0.0)):
        self.file = f = ifcopenshell.file(schema=schema)
        self.unit, self._count, self._materials = unit, 0, {}
        firm = f.createIfcOrganization(Name="Tests")
        user = f.createIfcPersonAndOrganization(f.createIfcPerson(FamilyName="Tests"), firm)
        application = f.createIfcApplication(firm, "1", "Tests", "tests")
        self.history = f.createIfcOwnerHistory(user, application, None, "NOCHANGE", CreationDate=0)
        self.context = f.createIfcGeometricRepresentationContext(None, "Model", 3, 1e-5, self.axes())
        length = f.createIfcSIUnit(None, "LENGTHUNIT", "MILLI" if unit == "mm" else None, "METRE")
        if unit == "ft":
            foot = f.createIfcMeasureWithUnit(f.createIfcLengthMeasure(0.3048), length)
            exponents = f.createIfcDimensionalExponents(1, 0, 0, 0, 0, 0, 0)
            length = f.createIfcConversionBasedUnit(exponents, "LENGTHUNIT", "FOOT", foot)
        units = f.createIfcUnitAssignment([length, f.createIfcSIUnit(None, "PLANEANGLEUNIT", None, "RADIAN")])
        self.project = self.root("IfcProject", "Project", RepresentationContexts=[self.context], UnitsInContext=units)
        site = self._spatial("IfcSite", "Site", self.project, f.createIfcLocalPlacement(None, self.axes(shift, turn)))
        placement = f.createIfcLocalPlacement(site.ObjectPlacement, self.axes())
        self.building = self._host = self._spatial("IfcBuilding", "Building", site, placement)

    # Elements

    def storey(self, name, level):
        self._host = self._spatial("IfcBuildingStorey", name, self.building, self.placement((0, 0, level)))
        self._host.Elevation = self.size(level)
        return self._host

    def wall(self, start, end, base, top, layers=(("Clay brick", 0.215),), openings=(), name="Wall", **flags):
        """A wall on its centre line.

        Layers are (material, thickness) from its right face to its left. Openings are (from, to, sill, head),
        the last two above its base. Flags, such as LoadBearing=True, go in Pset_WallCommon.
        """
        length, half = math.dist(start, end), sum(thickness for _, thickness in layers) / 2
        turn = math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))
        body = self.extrusion(rectangle(0, -half, length, half), 0, top - base)
        wall = self.element("IfcWall", name, [body], at=(*start, base), turn=turn, axis=[(0, 0), (length, 0)])
        usage = self.file.createIfcMaterialLayerSetUsage(self.layer_set(layers), "AXIS2", "POSITIVE", self.size(-half))
        self.associate(wall, usage)
        for first, last, sill, head in openings:
            self.opening(wall, self.extrusion(rectangle(first, -2 * half, last, 2 * half), sill, head))
        if flags:
            self.properties(wall, "Pset_WallCommon", **flags)
        return wall

    def slab(self, outline, base, top, material="Reinforced concrete", kind="FLOOR", holes=(), name="Slab"):
        slab = self.element("IfcSlab", name, [self.extrusion(outline, base, top)], material=material)
        slab.PredefinedType = kind
        for hole in holes:
            self.opening(slab, self.extrusion(hole, base - 0.1, top + 0.1))
        return slab

    def beam(self, start, end, width, depth, material="Reinforced concrete", name="Beam", ifc_class="IfcBeam"):
        """`start` and `end` are the centres of its ends, in three dimensions."""
        along = [b - a for a, b in zip(start, end, strict=True)]
        axes = self.axes(start, up=along, along=(-along[1], along[0], 0))
        body = self.extrusion(rectangle(-width / 2, -depth / 2, width / 2, depth / 2), 0, math.hypot(*along), axes)
        return self.element(ifc_class, name, [body], material=material)

    def column(self, centre, size, base, top, material="Reinforced concrete", name="Column"):
        body = self.extrusion(rectangle(-size / 2, -size / 2, size / 2, size / 2), base, top)
        return self.element("IfcColumn", name, [body], at=(*centre, 0), material=material)

    def space(self, outline, base, top, use="Bedroom"):
        shape = self.shape([self.extrusion(outline, base, top)])
        space = self._spatial("IfcSpace", "Room", self._host, self.placement())
        space.Representation, space.LongName = shape, use
        if self.file.schema == "IFC2X3":
            space.InteriorOrExteriorSpace = "INTERNAL"
        return space

    def element(self, ifc_class, name, items, at=(0, 0, 0), turn=0.0, axis=None, material=None):
        """Any element, with a body of any items, or none."""
        shape = self.shape(items, axis) if items or axis else None
        made = self.root(ifc_class, name, ObjectPlacement=self.placement(at, turn), Representation=shape)
        self.root("IfcRelContainedInSpatialStructure", RelatedElements=[made], RelatingStructure=self._host)
        if material:
            self.associate(made, self.material(material))
        return made

    def opening(self, host, item):
        """`item` is in the host's own coordinates."""
        placement = self.file.createIfcLocalPlacement(host.ObjectPlacement, self.axes())
        opening = self.root("IfcOpeningElement", ObjectPlacement=placement, Representation=self.shape([item]))
        self.root("IfcRelVoidsElement", RelatingBuildingElement=host, RelatedOpeningElement=opening)
        return opening

    def write(self, path):
        self.file.write(str(path))
        return path

    # Materials, properties and relations

    def material(self, name):
        if name not in self._materials:
            self._materials[name] = self.file.createIfcMaterial(name)
        return self._materials[name]

    def layer_set(self, layers, name=None):
        f = self.file
        made = [f.createIfcMaterialLayer(each and self.material(each), self.size(size)) for each, size in layers]
        return f.createIfcMaterialLayerSet(made, name)

    def associate(self, target, material):
        self.root("IfcRelAssociatesMaterial", RelatedObjects=[target], RelatingMaterial=material)

    def aggregate(self, whole, parts):
        self.root("IfcRelAggregates", RelatingObject=whole, RelatedObjects=parts)

    def values(self, **values):
        kinds = {bool: "IfcBoolean", str: "IfcLabel", float: "IfcReal", int: "IfcInteger"}
        f = self.file
        return [f.createIfcPropertySingleValue(k, None, f.create_entity(kinds[type(v)], v)) for k, v in values.items()]

    def properties(self, target, set_name, **values):
        group = self.root("IfcPropertySet", set_name, HasProperties=self.values(**values))
        if target.is_a("IfcTypeObject"):
            target.HasPropertySets = [*(target.HasPropertySets or ()), group]
        else:
            self.root("IfcRelDefinesByProperties", RelatedObjects=[target], RelatingPropertyDefinition=group)

    def root(self, ifc_class, name=None, **attributes):
        self._count += 1
        guid = ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, str(self._count)).hex)
        return self.file.create_entity(ifc_class, guid, self.history, name, **attributes)

    def _spatial(self, ifc_class, name, whole, placement):
        made = self.root(ifc_class, name, ObjectPlacement=placement, CompositionType="ELEMENT")
        self.aggregate(whole, [made])
        return made

    # Geometry

    def size(self, metres):
        return float(metres) / METRES[self.unit]

    def point(self, coordinates):
        return self.file.createIfcCartesianPoint([self.size(value) for value in coordinates])

    def direction(self, ratios):
        return self.file.createIfcDirection([value / math.hypot(*ratios) for value in ratios])

    def axes(self, at=(0, 0, 0), turn=0.0, up=(0, 0, 1), along=None):
        along = along or (math.cos(math.radians(turn)), math.sin(math.radians(turn)), 0)
        return self.file.createIfcAxis2Placement3D(self.point(at), self.direction(up), self.direction(along))

    def placement(self, at=(0, 0, 0), turn=0.0):
        return self.file.createIfcLocalPlacement(self.building.ObjectPlacement, self.axes(at, turn))

    def polyline(self, points, closed=False):
        made = [self.point(point) for point in points]
        return self.file.createIfcPolyline(made + made[:1] if closed else made)

    def extrusion(self, outline, base, top, axes=None):
        """An outline, of points or as a curve, swept from one level to another, or as far along `axes`."""
        curve = self.polyline(outline, closed=True) if isinstance(outline, list) else outline
        profile = self.file.createIfcArbitraryClosedProfileDef("AREA", None, curve)
        up = self.direction((0, 0, 1))
        return self.file.createIfcExtrudedAreaSolid(profile, axes or self.axes((0, 0, base)), up, self.size(top - base))

    def side_extrusion(self, outline, right, left):
        """An outline of (x, z) swept across, from y = left to y = right."""
        return self.extrusion(outline, 0, left - right, self.axes((0, left, 0), up=(0, -1, 0), along=(1, 0, 0)))

    def clipped(self, item, point, normal):
        """An item without what lies on the side of a plane that its normal points to."""
        f = self.file
        plane = f.createIfcPlane(f.createIfcAxis2Placement3D(self.point(point), self.direction(normal)))
        return f.createIfcBooleanClippingResult("DIFFERENCE", item, f.createIfcHalfSpaceSolid(plane, False))

    def shape(self, items, axis=None):
        f, shapes = self.file, []
        if axis:
            shapes.append(f.createIfcShapeRepresentation(self.context, "Axis", "Curve2D", [self.polyline(axis)]))
        if items:
            kind = "Clipping" if items[0].is_a("IfcBooleanResult") else "SweptSolid"
            shapes.append(f.createIfcShapeRepresentation(self.context, "Body", kind, items))
        return f.createIfcProductDefinitionShape(None, None, shapes)
