"""What a topic shows, what stands round it, and from where it is seen."""

import math
from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

from ...records.building import Point3
from ...records.checks import CheckStatus
from ...records.drawings import Drawings, Face, FloorDrawing, Ring
from ...records.result import Result
from .topics import Topic

TILT = math.radians(32)  # of the line of sight, downwards
_TURN = math.radians(28)  # from square on to the wall
_REACH = 6.0  # m round the subject, within which others are shown
_WIDEST = 40.0  # m; what lies further from the first element is selected, but not in the picture
_SAME_LEVEL = 0.45  # m
_UNDER_A_FLOOR = 2.0  # m
_LEVEL = 0.15  # the slope over which a floor is a stair or a roof
_CELL = (8.0, 8.0, 6.0)  # m
_MOST_CELLS = 4000

Box = tuple[float, float, float, float, float, float]  # its lowest corner, then its highest


class Plate:
    """A face, with its extent. `left` and `right` are along it, from (x, y)."""

    __slots__ = ("base", "cos", "half", "left", "right", "rings", "sin", "top", "x", "y")

    def __init__(self, face: Face) -> None:
        self.x, self.y = face.start
        angle = math.atan2(face.end[1] - self.y, face.end[0] - self.x)
        self.cos, self.sin, self.half, self.rings = math.cos(angle), math.sin(angle), face.thickness / 2, face.rings
        along, levels = zip(*face.rings[0], strict=True)
        self.left: float = min(along)
        self.right: float = max(along)
        self.base: float = min(levels)
        self.top: float = max(levels)

    def at(self, along: float, level: float) -> Point3:
        return self.x + along * self.cos, self.y + along * self.sin, level

    def corners(self) -> list[Point3]:
        return [self.at(along, level) for along in (self.left, self.right) for level in (self.base, self.top)]


class View(NamedTuple):
    plates: list[Plate]  # the subject
    floors: list[FloorDrawing]  # the subject, too
    failing: dict[Plate, list[Ring]]  # the parts of each plate that fail; empty if all do
    neighbours: list[Plate]
    ground: list[FloorDrawing]  # the floors that it stands on
    corners: list[Point3]  # which have to be in sight
    facing: tuple[float, float]  # in plan, square to the subject and towards the eye
    sight: tuple[float, float]  # in plan, away from the eye


def floor_points(floor: FloorDrawing, ring: int = 0) -> list[Point3]:
    east, north = floor.rings[0][0]
    return [(x, y, floor.top.at(x - east, y - north)) for x, y in floor.rings[ring]]


class _Index:
    """Finds boxes near a box. Each is listed under the cells of a grid that it touches."""

    def __init__(self, boxes: Sequence[Box]) -> None:
        self._boxes = boxes
        self._cells: dict[tuple[int, ...], list[int]] = {}
        self._vast: list[int] = []
        for index, box in enumerate(boxes):
            if (cells := _cells(box)) is None:
                self._vast.append(index)
            for cell in cells or ():
                self._cells.setdefault(cell, []).append(index)

    def near(self, low: Point3, high: Point3, most: int) -> list[int]:
        """Those within reach in plan that overlap it in height, the nearest first."""
        (x0, y0, z0), (x1, y1, z1), boxes = low, high, self._boxes
        cells = _cells((x0 - _REACH, y0 - _REACH, z0, x1 + _REACH, y1 + _REACH, z1))
        lists = [range(len(boxes))] if cells is None else [self._vast, *(self._cells.get(cell, ()) for cell in cells)]
        gaps = []
        for index in {index for listed in lists for index in listed if boxes[index][2] < z1 and boxes[index][5] > z0}:
            west, south, _, east, north, _ = boxes[index]
            if (gap := max(x0 - east, west - x1, y0 - north, south - y1)) < _REACH:
                gaps.append((gap, index))
        return [index for _, index in sorted(gaps)[:most]]


def _cells(box: Box) -> list[tuple[int, ...]] | None:
    """None if there would be too many."""
    steps = [range(int(box[k] // size), int(box[k + 3] // size) + 1) for k, size in enumerate(_CELL)]
    return list(product(*steps)) if math.prod(map(len, steps)) <= _MOST_CELLS else None


class Scene:
    def __init__(self, result: Result, drawings: Drawings) -> None:
        self._result, self._drawings = result, drawings
        self._walls = [[Plate(face) for face in faces] for faces in drawings.walls]
        frame = [Plate(face) for face in drawings.frame]
        self._plates = [plate for plates in self._walls for plate in plates] + frame
        self._plate_index = _Index([_box(p.at(p.left, p.base), p.at(p.right, p.top)) for p in self._plates])
        self._level_floors = [f for f in drawings.floors if math.hypot(f.top.slope_x, f.top.slope_y) < _LEVEL]
        self._floor_index = _Index([_box(*floor_points(floor)) for floor in self._level_floors])
        self._elements: dict[str, list[Plate | FloorDrawing]] = {}
        for wall, plates in zip(result.walls, self._walls, strict=True):
            self._elements.setdefault(wall.global_id, []).extend(plates)
        shapes: list[tuple[Plate | FloorDrawing, tuple[str, ...]]] = [(f, f.global_ids) for f in drawings.floors]
        for shape, global_ids in (*shapes, *zip(frame, drawings.frame_ids, strict=False)):
            for global_id in global_ids:
                self._elements.setdefault(global_id, []).append(shape)

    def view(self, topic: Topic, most_neighbours: int) -> View | None:
        """A topic about nothing that has a shape shows the building. There is no view of an empty one."""
        failing: dict[Plate, list[Ring]] = {}
        if topic.wall is None:
            named = (shape for global_id, _ in topic.selection for shape in self._elements.get(global_id, ()))
            subject = _together({id(shape): shape for shape in named}.values())
        else:
            plates, failing = self._of_wall(topic.wall)
            subject = [*plates]
        framed = subject or _together([*self._plates, *self._drawings.floors])
        if not framed:
            return None
        plates = [shape for shape in subject if isinstance(shape, Plate)]
        floors = [shape for shape in subject if not isinstance(shape, Plate)]
        corners = [corner for shape in framed for corner in _corners(shape)]
        west, south, base, east, north, top = _box(*corners)
        is_tall = not floors and top - base > 3 * _SAME_LEVEL
        lowest, highest = (base + _SAME_LEVEL, top - _SAME_LEVEL) if is_tall else (base - _UNDER_A_FLOOR, top - 0.01)
        most = most_neighbours * min(len(framed), 30) + len(plates)
        near = [self._plates[i] for i in self._plate_index.near((west, south, lowest), (east, north, highest), most)]
        own = set(plates)
        neighbours = [plate for plate in near if plate not in own]
        level = min([base, *(plate.base for plate in neighbours)]) if not is_tall else base
        under = self._floor_index.near((west, south, level - _SAME_LEVEL), (east, north, level + _SAME_LEVEL), most)
        x, y = _facing([shape for shape in framed if isinstance(shape, Plate)], neighbours)
        sight = -x * math.cos(_TURN) + y * math.sin(_TURN), -y * math.cos(_TURN) - x * math.sin(_TURN)
        ground = [self._level_floors[index] for index in under]
        return View(plates, floors, failing, neighbours, ground, corners, (x, y), sight)

    def _of_wall(self, index: int) -> tuple[list[Plate], dict[Plate, list[Ring]]]:
        plates, members = self._walls[index], self._result.walls[index].members
        failing = [
            Plate(self._drawings.members[member.id].face)
            for member in members
            if member.id in self._drawings.members and any(c.status is CheckStatus.FAIL for c in member.checks)
        ]
        if not plates:  # a group of other walls
            return failing, {}
        if len(failing) == len(members):
            return plates, {}
        parts = {plate: [ring for member in failing if (ring := _within(member, plate))] for plate in plates}
        return plates, parts if any(parts.values()) else {}


def _within(member: Plate, wall: Plate) -> Ring:
    """The part of a wall's face that a member lies behind. The member may run on into the next wall."""
    ends = [(x - wall.x, y - wall.y) for x, y, _ in (member.at(member.left, 0.0), member.at(member.right, 0.0))]
    a, b = (min(max(x * wall.cos + y * wall.sin, wall.left), wall.right) for x, y in ends)
    base, top = max(member.base, wall.base), min(member.top, wall.top)
    is_aside = any(abs(y * wall.cos - x * wall.sin) > wall.half + member.half for x, y in ends)
    return () if is_aside or min(abs(b - a), top - base) < 0.01 else ((a, base), (b, base), (b, top), (a, top))


def _box(*points: Point3) -> Box:
    x, y, z = zip(*points, strict=True)
    return min(x), min(y), min(z), max(x), max(y), max(z)


def _corners(shape: Plate | FloorDrawing) -> list[Point3]:
    return shape.corners() if isinstance(shape, Plate) else floor_points(shape)


def _together(shapes: Iterable[Plate | FloorDrawing]) -> list[Plate | FloorDrawing]:
    places = [(shape, (shape.x, shape.y) if isinstance(shape, Plate) else shape.rings[0][0]) for shape in shapes]
    return [shape for shape, place in places if math.dist(place, places[0][1]) <= _WIDEST]


def _facing(plates: Sequence[Plate], neighbours: Sequence[Plate]) -> tuple[float, float]:
    """The side of the longest plate on which less stands, so that an outer wall is seen from outside."""
    if not plates:
        return 0.0, -1.0
    main = max(plates, key=lambda plate: plate.right - plate.left)
    x, y = main.sin, -main.cos
    middles = (plate.at((plate.left + plate.right) / 2, 0.0) for plate in neighbours)
    ahead = sum((east - main.x) * x + (north - main.y) * y for east, north, _ in middles)
    return (-x, -y) if ahead > 0.01 else (x, y)
