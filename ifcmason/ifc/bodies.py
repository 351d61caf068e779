"""An element's representation as solids, in metres from the local origin."""

import math
from enum import Enum, auto

from ifcmason.geometry.frames import WORLD, Frame, ShapeError, scaled, unit
from ifcmason.geometry.meshes import Mesh, moulding
from ifcmason.geometry.solids import Cut, HalfSpace, Prism, Solid, mesh_of
from ifcmason.records.building import Point, Point3

from .entities import BROKEN, DEEPEST, Entity, attribute, references, text
from .faces import faceted_meshes, kernel_mesh, vertex_mesh
from .placements import Placements, axes_frame, operator_frame, triple
from .profiles import NeedsKernel, Profiles

FURTHEST = 1e5  # metres from the local origin
LARGEST = 2000.0  # metres across one solid
MOST_SOLIDS = 20_000  # in one element; nested maps can multiply without end
CUT_DEPTH = 7  # cuts within cuts branch, so each counts for several levels of nesting
REACH = 1e3  # metres each way, for the side of a bounded half space

_NOT_BODIES = {"axis", "footprint", "box", "annotation", "profile", "clearance", "lighting", "cog", "surface", "plan"}
_NOT_SOLID = {"curve2d", "curve3d", "curve", "geometriccurveset", "boundingbox", "annotation2d", "point", "pointcloud"}


class Form(Enum):
    """How a body is wanted."""

    EXACT = auto()
    MESHED = auto()  # with its booleans made by the kernel, for when the faces are needed
    ROUGH = auto()  # only its corners are needed


class Bodies:
    """Reads the shapes of one model."""

    def __init__(self, metres: float, radians: float, origin: Point3, shift: Frame = WORLD) -> None:
        """`shift` takes the world of this file to that of the building, in metres."""
        self.metres = metres
        self.profiles = Profiles(metres, radians)
        self.placements = Placements(metres, origin, self.profiles.curve, shift)
        self.may_use_kernel = True
        self._shared: dict[tuple[int, Form], list[Solid]] = {}

    def representation(self, product: Entity) -> Entity | None:
        """The first that holds the product's solid body."""
        return next(iter(self._representations(product)), None)

    def _representations(self, product: Entity) -> list[Entity]:
        """A body that is partly swept and partly faceted may be written as one representation of each kind."""
        shape = product.get_argument(6)
        bodies, others = [], []
        for representation in () if shape is None else shape.get_argument(2):
            name = representation.get_argument(1)
            if name == "Body":
                bodies.append(representation)
            elif (name or "").lower() not in _NOT_BODIES:
                others.append(representation)
        if len(bodies) > 1:  # those of other contexts are the same body in other detail
            return [body for body in bodies if body.get_argument(0) == bodies[0].get_argument(0)]
        return bodies or [other for other in others if text(other, 2).lower() not in _NOT_SOLID][:1]

    def solids(self, product: Entity, form: Form = Form.EXACT, anywhere: bool = False) -> list[Solid]:
        """The body without its openings; empty if there is none."""
        solids = []
        for representation in self._representations(product):
            solids += self.items(representation, self.placements.of(product), form)
        if not anywhere:
            for solid in solids:
                _check_size(solid)
        return solids

    def items(self, representation: Entity, frame: Frame, form: Form = Form.EXACT, depth: int = 0) -> list[Solid]:
        solids = []
        for item in representation.get_argument(3):
            solids += self._item(item, frame, form, depth)
            if len(solids) > MOST_SOLIDS:
                raise ShapeError(f"its body has more than {MOST_SOLIDS} solids")
        return _assembled(solids) if len(solids) > 3 else solids

    def item(self, item: Entity, frame: Frame, form: Form = Form.EXACT) -> list[Solid]:
        return self._item(item, frame, form, 0)

    def _item(self, item: Entity, frame: Frame, form: Form, depth: int) -> list[Solid]:
        kind = item.is_a()
        if depth > DEEPEST:
            raise ShapeError("its body refers to itself, or is nested too deeply")
        try:
            if kind == "IfcExtrudedAreaSolid":
                return self._extrusion(item, frame)
            if kind == "IfcMappedItem":
                return self._mapped(item, frame, form, depth)
            if kind == "IfcCsgSolid":
                return self._item(item.get_argument(0), frame, form, depth + 1)
            if kind == "IfcBlock":
                x, y, z = (item.get_argument(position) for position in (1, 2, 3))
                frame = frame.place(axes_frame(item.get_argument(0)))
                return [Prism([frame.flat_points([(0, 0), (x, 0), (x, y), (0, y)])], scaled(frame.z, z))]
            if kind in ("IfcBooleanClippingResult", "IfcBooleanResult") and form is not Form.MESHED:
                return self._boolean(item, frame, depth)
            if kind == "IfcSurfaceCurveSweptAreaSolid":
                return self._moulding(item, frame)
            if kind == "IfcAdvancedBrep" and form is Form.ROUGH:
                return [vertex_mesh(item).moved(frame)]
            if item.is_a("IfcCurve") or item.is_a("IfcGeometricSet") or kind in ("IfcCartesianPoint", "IfcBoundingBox"):
                return []
            meshes: list[Solid] = [mesh.moved(frame) for mesh in faceted_meshes(item)]
            return [Cut(meshes[:1], meshes[1:])] if kind == "IfcFacetedBrepWithVoids" else meshes
        except NeedsKernel:
            key = item.id(), Form.MESHED
            if key not in self._shared:
                if not self.may_use_kernel:
                    raise
                self._shared[key] = [kernel_mesh(item)]
            return [mesh.moved(frame) for mesh in self._shared[key]]

    def _extrusion(self, item: Entity, frame: Frame) -> list[Solid]:
        get = item.get_argument
        frame = frame.place(axes_frame(get(1)))
        sweep = frame.vector(scaled(unit(triple(get(2))), get(3)))
        outlines = self.profiles.outlines(get(0))
        return [Prism([frame.flat_points(ring) for ring in outline], sweep) for outline in outlines]

    def _moulding(self, item: Entity, frame: Frame) -> list[Solid]:
        """A profile swept along straight lines in the XY plane, as parapets and footings may be."""
        get = item.get_argument
        path, surface = get(2), get(5)
        if not (path.is_a("IfcPolyline") and surface.is_a("IfcPlane") and axes_frame(surface[0]).z == WORLD.z):
            raise NeedsKernel
        points = [triple(point) for point in path.get_argument(0)]
        is_whole = not get(3) and get(4) in (None, 1.0, len(points) - 1)
        if not is_whole or len({z for _, _, z in points}) > 1:
            raise NeedsKernel
        frame = frame.place(axes_frame(get(1)))
        return [moulding(outline, points).moved(frame) for outline in self.profiles.outlines(get(0))]

    def _mapped(self, item: Entity, frame: Frame, form: Form, depth: int) -> list[Solid]:
        source = item.get_argument(0)
        key = source.id(), form
        if key not in self._shared:
            origin = axes_frame(source.get_argument(0))
            self._shared[key] = self.items(source.get_argument(1), origin, form, depth + 1)
        frame = frame.place(operator_frame(item.get_argument(1)))
        return [solid.moved(frame) for solid in self._shared[key]]

    def _boolean(self, item: Entity, frame: Frame, depth: int) -> list[Solid]:
        # A wall under a roof may have hundreds of cuts in a chain, so the chain is not followed by recursion.
        cutters: list[Solid | HalfSpace] = []
        seen = set()
        while item.is_a("IfcBooleanResult") and item.get_argument(0) == "DIFFERENCE":
            if item.id() in seen or len(cutters) > MOST_SOLIDS:
                raise ShapeError("its body refers to itself, or is nested too deeply")
            seen.add(item.id())
            cutter = item.get_argument(2)
            if cutter.is_a("IfcHalfSpaceSolid"):
                cutters.append(self._half_space(cutter, frame))
            else:
                cutters += self._operand(cutter, frame, depth + CUT_DEPTH)
            item = item.get_argument(1)
        if seen:
            return [Cut(self._operand(item, frame, depth + CUT_DEPTH), cutters)]
        if item.get_argument(0) == "INTERSECTION" and item.get_argument(2).is_a() == "IfcHalfSpaceSolid":
            kept = self._half_space(item.get_argument(2), frame).frame
            stock = self._operand(item.get_argument(1), frame, depth + CUT_DEPTH)
            return [Cut(stock, [HalfSpace(kept._replace(z=scaled(kept.z, -1.0)))])]
        if item.get_argument(0) != "UNION":
            raise NeedsKernel
        solids = [solid for position in (1, 2) for solid in self._operand(item.get_argument(position), frame, depth)]
        if len(solids) > MOST_SOLIDS:
            raise ShapeError(f"its body has more than {MOST_SOLIDS} solids")
        return solids

    def _operand(self, item: Entity, frame: Frame, depth: int) -> list[Solid]:
        solids = self._item(item, frame, Form.EXACT, depth + 1)
        if not solids:
            raise ShapeError("one side of a boolean is not a solid")
        return solids

    def _half_space(self, item: Entity, frame: Frame) -> HalfSpace:
        get = item.get_argument
        if not get(0).is_a("IfcPlane"):
            raise NeedsKernel
        plane = frame.place(axes_frame(get(0).get_argument(0)))
        if get(1):  # the normal points away from the half space
            plane = plane._replace(z=scaled(plane.z, -1.0))
        if item.is_a() != "IfcPolygonalBoundedHalfSpace":
            return HalfSpace(plane)
        reach = REACH / self.metres
        base = frame.place(axes_frame(get(2))).place(WORLD._replace(origin=(0.0, 0.0, -reach)))
        return HalfSpace(plane, Prism([base.flat_points(self.profiles.ring(get(3)))], scaled(base.z, 2 * reach)))

    def axis(self, product: Entity) -> list[Point]:
        """The points in plan of the product's axis, if it has one that can be read."""
        representation = _named(product, "Axis")
        try:
            curve = self.profiles.curve(representation.get_argument(3)[0]) if representation else []
            return [(x, y) for x, y, _ in self.placements.of(product).flat_points(curve)]
        except BROKEN:
            return []

    def box(self, product: Entity) -> list[Point3]:
        """The corners of the product's stated bounding box, if it has one that can be read."""
        try:
            get = references(_named(product, "Box"), 3)[0].get_argument
            x, y, z = triple(get(0))
            corners = [(x + dx, y + dy, z + dz) for dx in (0, get(1)) for dy in (0, get(2)) for dz in (0, get(3))]
            return self.placements.of(product).points(corners)
        except BROKEN:
            return []


def _assembled(solids: list[Solid]) -> list[Solid]:
    """A body that is written as one item for each face, as one solid."""
    are_faces = all(isinstance(solid, Mesh) and solid.flat_normal() for solid in solids)
    return [Mesh.of(mesh_of(solids).triangles)] if are_faces else solids


def _named(product: Entity, name: str) -> Entity | None:
    return next((each for each in references(attribute(product, 6), 2) if text(each, 1) == name), None)


def _check_size(solid: Solid) -> None:
    if isinstance(solid, Cut):
        for part in solid.stock:
            _check_size(part)
        return
    if isinstance(solid, Prism):
        first = solid.rings[0][0]
        sizes = [math.hypot(*solid.sweep), *[math.dist(first, corner) for corner in solid.rings[0]]]
    else:
        first = solid.triangles[0, 0]
        sizes = [float(abs(solid.triangles - first).max())]
    if not (max(sizes) < LARGEST and math.isfinite(sum(sizes))):
        raise ShapeError(f"its body is more than {LARGEST:.0f} m across")
    if not math.hypot(*first) < FURTHEST:
        raise ShapeError(f"it lies more than {FURTHEST / 1000:.0f} km from the rest of the model")
