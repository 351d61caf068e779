"""A model as plain shapes. Lengths are metres from `Building.origin`, along the model's world axes."""

from enum import StrEnum
from typing import NamedTuple

from shapely import Geometry, MultiPolygon, Polygon

from .notes import Finding
from .record import record

Point = tuple[float, float]
Point3 = tuple[float, float, float]


@record
class Element:
    """Who an element is. GlobalIds repeat in real files, so `key` is the identity."""

    key: int  # unique in the building, across federated files
    source: int  # index of its file
    step_id: int
    global_id: str
    ifc_class: str
    name: str = ""
    type_name: str = ""
    storey: str = ""
    tag: str = ""
    load_bearing: bool | None = None
    external: bool | None = None


@record
class NamedMaterial:
    """A material as the model names it, with the values that its property sets state."""

    name: str
    aliases: tuple[str, ...] = ()  # layer name, category, description, name of the part
    density_kg_m3: float | None = None
    strength_MPa: float | None = None


@record
class Layer:
    """One thickness of a wall or slab.

    `materials` is empty where the model names none, and has several where it lists them without thicknesses.
    """

    thickness: float
    materials: tuple[NamedMaterial, ...] = ()
    is_void: bool = False  # the model marks it as air, or it is the gap between two parts
    set_name: str = ""  # of the layer or constituent set


@record
class Recess:
    """A niche or chase that does not go through. Positions are as in the run's elevation."""

    start: float
    end: float
    base: float
    top: float
    depth: float  # from the face, linings included
    on_left: bool


@record
class Run:
    """A straight length of wall of one thickness.

    A curved or L-shaped wall, or one with piers, is several runs that meet end to end.
    """

    start: Point  # on the centre line of the whole thickness
    end: Point
    layers: tuple[Layer, ...]  # from the right face to the left, looking from start to end
    elevation: Polygon | MultiPolygon  # x is the distance from `start`, y is the level; openings are cut
    order_known: bool = True  # False where the file does not say which face the first layer is on
    recesses: tuple[Recess, ...] = ()

    @property
    def thickness(self) -> float:
        return sum(layer.thickness for layer in self.layers)


@record
class Wall:
    """An IfcWall. It has no runs if it is only a group of `parts`, or is also listed as unread."""

    element: Element
    runs: tuple[Run, ...]
    volume: float | None  # all layers, less openings
    parts: tuple[int, ...] = ()  # keys of the walls that it groups


class Plane(NamedTuple):
    """z = level + slope_x·x + slope_y·y"""

    level: float
    slope_x: float = 0.0
    slope_y: float = 0.0

    def at(self, x: float, y: float) -> float:
        return self.level + self.slope_x * x + self.slope_y * y


@record
class Plate:
    """One flat or sloping part of a slab."""

    plan: Polygon  # holes are cut
    underside: Plane
    top: Plane
    volume: float  # less than the space between the planes for ribs, cores or steps


class SlabKind(StrEnum):
    FLOOR = "floor"
    ROOF = "roof"
    GROUND = "ground"  # the model says that it bears on the ground
    LANDING = "landing"
    STAIR = "stair"  # a flight or ramp; its planes rise with it
    FOOTING = "footing"  # strip, pad, cap or pile


@record
class Slab:
    element: Element
    kind: SlabKind
    plates: tuple[Plate, ...]
    layers: tuple[Layer, ...]  # at least one
    span_degrees: float | None = None  # from the X axis, where the model states it


@record
class Beam:
    """A straight beam, lintel, joist, rafter or plate. A bent one is several with the same element."""

    element: Element
    start: Point3  # centre of the section's bounding box
    end: Point3
    width: float
    depth: float  # measured vertically
    volume: float
    materials: tuple[NamedMaterial, ...] = ()


@record
class Column:
    element: Element
    plan: Polygon  # convex outline
    base: float
    top: float
    volume: float
    materials: tuple[NamedMaterial, ...] = ()


@record
class Space:
    element: Element  # its type_name holds the long name and any stated occupancy
    plan: Polygon | MultiPolygon
    base: float
    top: float


class Rod(NamedTuple):
    """A straight length of round steel."""

    start: Point3
    end: Point3
    diameter: float


@record
class Reinforcement:
    """The straight lengths of one bar, mesh or tendon that enter one run of a wall. None is not stated."""

    rods: tuple[Rod, ...]
    grade: str = ""
    ribbed: bool | None = None
    tendon: str = ""  # its predefined type in lower case; empty for a bar or mesh
    area: float | None = None  # of a tendon
    tension_kN: float | None = None
    slip: float | None = None  # at its anchorage
    wall: int = -1  # the wall's key
    run: int = 0


@record
class Unread:
    """An element whose shape could not be read, so that its load is missing."""

    element: Element
    reason: str  # completes "Its shape cannot be read: ..."
    plan: Geometry | None = None  # its axis, box or insertion point, if it can be placed at all
    level: float | None = None  # of its base


@record
class Storey:
    name: str
    level: float


@record
class Building:
    walls: tuple[Wall, ...]  # every IfcWall once, in file order
    slabs: tuple[Slab, ...] = ()
    beams: tuple[Beam, ...] = ()
    columns: tuple[Column, ...] = ()
    spaces: tuple[Space, ...] = ()
    unread: tuple[Unread, ...] = ()
    storeys: tuple[Storey, ...] = ()  # from the lowest up
    origin: Point3 = (0.0, 0.0, 0.0)  # add it to get the model's world coordinates
    datum: float | None = None  # level of the building's ±0.00, where the model has one
    findings: tuple[Finding, ...] = ()
    reinforcement: tuple[Reinforcement, ...] = ()
