"""What the reports draw. Metres, in the model's world coordinates."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from .outline import Mechanism, Outline
from .record import record

if TYPE_CHECKING:  # the terminal summary loads this module, and has no need of shapely
    from .building import Plane, Storey

Point = tuple[float, float]
Ring = tuple[Point, ...]  # not closed


class Face(NamedTuple):
    """An upright plate. In its rings, the outside one first, x runs from `start` towards `end` and y is the level."""

    start: Point  # on its centre line
    end: Point
    thickness: float
    rings: tuple[Ring, ...]


class Link(NamedTuple):
    """Something that a member carries or rests on, and the characteristic load that passes between them."""

    kind: str  # "floor", "roof", "wall", "opening", "beam", "column", "ground"
    name: str
    global_id: str
    dead_kN: float
    imposed_kN: float
    area_m2: float | None = None  # of a floor or roof
    member_id: str = ""  # if it is itself a member


@record
class MemberDrawing:
    face: Face  # from the member's start to its end
    top: str  # what holds it, in words
    base: str
    returns: tuple[float, ...]  # where other walls meet it, from its start
    dead_kN_m: tuple[float, ...]  # at its base, in equal steps along it
    imposed_kN_m: tuple[float, ...]
    carries: tuple[Link, ...]
    rests_on: tuple[Link, ...]


@record
class PanelDrawing:
    origin: Point  # in plan, of the outline's x = 0
    direction: Point  # of its x axis
    base: float  # level of its y = 0
    outline: Outline
    mechanism: Mechanism | None
    capacity_kN_m2: float | None


class FloorDrawing(NamedTuple):
    name: str
    rings: tuple[Ring, ...]  # in plan, the outside one first
    top: Plane  # x and y are measured from the first point of the outside ring
    depth: float
    is_assumed: bool = False
    global_ids: tuple[str, ...] = ()


@record
class Drawings:
    walls: tuple[tuple[Face, ...], ...]  # for each of Result.walls: its whole thickness, openings cut
    members: Mapping[str, MemberDrawing]  # by MemberResult.id
    panels: Mapping[str, PanelDrawing]
    floors: tuple[FloorDrawing, ...]
    frame: tuple[Face, ...]  # beams and columns
    storeys: tuple[Storey, ...]
    frame_ids: tuple[tuple[str, ...], ...] = ()  # the GlobalIds of each of `frame`
