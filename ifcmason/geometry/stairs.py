"""The solids of a stair reduced to one sloping plate for each flight, and a level one for each landing."""

import math

from shapely import Polygon

from ifcmason.records.building import Plane, Plate
from ifcmason.records.record import record

from .meshes import Mesh
from .outlines import NOTHING, Area, grown, joined, pieces, tidied, without_gaps
from .plates import faces_of, meshed_plates

DEEPEST_TREAD = 0.6  # a deeper one is a landing
LEAST_WAIST = 0.05


@record
class _Tread:
    plan: Polygon
    x: float
    y: float
    level: float
    is_landing: bool


def stair_plates(mesh: Mesh) -> list[Plate]:
    treads = _treads(mesh)
    if len(treads) < 3:
        return meshed_plates(mesh)
    flights: list[list[_Tread]] = []
    for tread in treads:
        if flights and _continues(flights[-1], tread):
            flights[-1].append(tread)
        else:
            flights.append([tread])
    parts: list[tuple[Polygon, Plane]] = []
    for flight in flights:
        plan = tidied(without_gaps(joined(tread.plan for tread in flight), 0.1))
        parts += [(piece, _pitch(flight)) for piece in pieces(plan)]
    area = sum(plan.area for plan, _ in parts)
    volume = mesh.volume() if mesh.is_sound() else 0.2 * area
    depth = max(volume / area, LEAST_WAIST)
    return [Plate(plan, top._replace(level=top.level - depth), top, volume * plan.area / area) for plan, top in parts]


def _treads(mesh: Mesh) -> list[_Tread]:
    """The level faces that one can stand on, from the lowest up."""
    level_faces = [face for face in faces_of(mesh, upper=True) if math.hypot(*face[0][1:]) < 0.02]
    treads: list[_Tread] = []
    for plane, area in sorted(level_faces, key=lambda face: -face[0].level):
        # The finish of a tread hides the step under it.
        hidden: Area = joined(t.plan for t in treads if t.level < plane.level + 0.1) if treads else NOTHING
        for piece in pieces(area - hidden):
            if not grown(piece, -0.05).is_empty:
                x, y = piece.centroid.coords[0]
                treads.append(_Tread(piece, x, y, plane.at(x, y), not grown(piece, -DEEPEST_TREAD / 2).is_empty))
    return treads[::-1]


def _continues(flight: list[_Tread], tread: _Tread) -> bool:
    first, last = flight[0], flight[-1]
    if tread.is_landing or last.is_landing or tread.level - last.level < 0.05 or not tread.plan.dwithin(last.plan, 0.1):
        return False
    if len(flight) == 1:
        return True
    turn = math.atan2(tread.y - last.y, tread.x - last.x) - math.atan2(last.y - first.y, last.x - first.x)
    return math.cos(turn) > math.cos(math.radians(25))


def _pitch(flight: list[_Tread]) -> Plane:
    first, last = flight[0], flight[-1]
    dx, dy = last.x - first.x, last.y - first.y
    if math.hypot(dx, dy) < 0.1:
        return Plane(last.level)
    rise = (last.level - first.level) / (dx * dx + dy * dy)
    return Plane(first.level - rise * (dx * first.x + dy * first.y), rise * dx, rise * dy)
