"""A view as a PNG: a parallel projection, painted from the back, in sixteen colours so that thousands stay quick."""

import math
import struct
import zlib
from collections.abc import Iterable, Sequence
from functools import cache

from PIL import Image, ImageDraw

from ...records.building import Point3
from ...records.drawings import FloorDrawing, Ring
from ...records.result import Status
from ..colours import COLOURS
from .scene import TILT, Plate, View, floor_points

# Places in the palette. A body has four: its face, top, end and outline.
_PAPER, _FLOOR, _FLOOR_EDGE, _OPENING, _NEIGHBOUR, _SUBJECT, _SOUND = 0, 1, 2, 3, 4, 8, 12
_TOP, _END, _LINE = 1, 2, 3
_GREYS = "FFFFFF ECEEF0 C9CDD2 F7FAFC D5D9DE 8B929B B9BFC7 7A828C"
_FILLED = 0.82  # of the picture's width or height, by the subject
_LEAST_HEIGHT = 7.5  # m in the picture
_MOST_SORTED = 150
_MOST_CLEARED = 16  # plates of a subject, for what hides them to be cut down
_RISE, _RECESSION = math.cos(TILT), math.sin(TILT)


def picture(view: View, status: Status, width: int, height: int) -> bytes:
    canvas = _Canvas(view, width, height)
    for floor in sorted(view.ground, key=lambda floor: floor.top.at(0, 0)):
        canvas.floor(floor, _FLOOR, _FLOOR_EDGE)
    subject = [_Seen(plate, view) for plate in view.plates]
    standing = []
    for seen in (_Seen(plate, view) for plate in view.neighbours):
        if len(subject) <= _MOST_CLEARED and any(seen.hides(other) for other in subject):
            canvas.footprint(seen.plate)
        else:
            standing.append(seen)
    for plate in _back_to_front(standing):
        canvas.plate(plate, _NEIGHBOUR)
    for floor in sorted(view.floors, key=lambda floor: floor.top.at(0, 0)):
        canvas.floor(floor, _SUBJECT, _SUBJECT + _LINE)
    for plate in _back_to_front(subject):
        canvas.plate(plate, _SOUND if view.failing else _SUBJECT, view.failing.get(plate, ()))
    return _png(canvas.image, _palette(status))


class _Seen:
    """A plate's centre line in plan, across the picture and away from the eye."""

    __slots__ = ("depth", "first", "last", "plate", "slope")

    def __init__(self, plate: Plate, view: View) -> None:
        x, y = view.sight
        across, away = plate.cos * y - plate.sin * x, plate.cos * x + plate.sin * y
        start, end = (plate.left, plate.right) if across > 0 else (plate.right, plate.left)
        self.plate = plate
        self.first = plate.x * y - plate.y * x + start * across
        self.last = self.first + (end - start) * across
        self.depth = plate.x * x + plate.y * y + start * away  # at `first`
        self.slope = away / across if abs(across) > 1e-6 else 0.0

    def depth_at(self, across: float) -> float:
        return self.depth + (across - self.first) * self.slope

    def hides(self, other: "_Seen") -> bool:
        if self.first > other.last - 0.05 or other.first > self.last - 0.05:
            return False
        if self.plate.top < other.plate.base + 0.05:  # the eye is above both
            return False
        if other.plate.top < self.plate.base + 0.05:
            return True
        middle = (max(self.first, other.first) + min(self.last, other.last)) / 2
        return self.depth_at(middle) < other.depth_at(middle)


def _back_to_front(plates: list[_Seen]) -> list[Plate]:
    plates.sort(key=lambda seen: (round(seen.plate.base / 2), -seen.depth_at((seen.first + seen.last) / 2)))
    if len(plates) > _MOST_SORTED:
        return [seen.plate for seen in plates]
    waiting, ordered = dict.fromkeys(plates), []

    def paint(seen: _Seen) -> None:
        del waiting[seen]
        for other in [other for other in waiting if seen.hides(other)]:
            if other in waiting:
                paint(other)
        ordered.append(seen.plate)

    while waiting:
        paint(next(iter(waiting)))
    return ordered


class _Canvas:
    def __init__(self, view: View, width: int, height: int) -> None:
        self.image = Image.new("P", (width, height), _PAPER)
        self._polygon = ImageDraw.Draw(self.image).polygon
        self._sight, self._origin = view.sight, view.corners[0]
        self._scale, self._left, self._top = 1.0, 0.0, 0.0
        across, down = zip(*self._points(view.corners), strict=True)
        wide, high = max(across) - min(across), max(down) - min(down)
        self._scale = height / max(_LEAST_HEIGHT, high / _FILLED, wide / _FILLED * height / width)
        self._left = width / 2 - self._scale * (min(across) + wide / 2)
        self._top = height / 2 - self._scale * (min(down) + high / 2)

    def _step(self, east: float, north: float) -> tuple[float, float]:
        """A move in plan, in pixels."""
        x, y = self._sight
        return (east * y - north * x) * self._scale, -(east * x + north * y) * _RECESSION * self._scale

    def _points(self, points: Iterable[Point3]) -> list[tuple[float, float]]:
        (east, north, up), rise = self._origin, _RISE * self._scale
        (eu, ev), (nu, nv), left, top = self._step(1, 0), self._step(0, 1), self._left, self._top
        return [
            (left + (x - east) * eu + (y - north) * nu, top + (x - east) * ev + (y - north) * nv - (z - up) * rise)
            for x, y, z in points
        ]

    def floor(self, floor: FloorDrawing, fill: int, edge: int) -> None:
        outline, drop = self._points(floor_points(floor)), max(1.0, floor.depth * _RISE * self._scale)
        self._polygon([(u, v + drop) for u, v in outline], edge)
        self._polygon(outline, fill)
        for hole in range(1, len(floor.rings)):
            self._polygon(self._points(floor_points(floor, hole)), _PAPER, edge)

    def footprint(self, plate: Plate) -> None:
        (u0, v0), (u1, v1) = self._points((plate.at(plate.left, plate.base), plate.at(plate.right, plate.base)))
        du, dv = self._step(plate.sin * plate.half, -plate.cos * plate.half)
        self._polygon([u0 + du, v0 + dv, u1 + du, v1 + dv, u1 - du, v1 - dv, u0 - du, v0 - dv], _NEIGHBOUR + _TOP)

    def plate(self, plate: Plate, body: int, failing: Sequence[Ring] = ()) -> None:
        """`failing` are painted on its face, and measured as it is."""
        polygon, rise, line = self._polygon, _RISE * self._scale, body + _LINE
        su, sv = self._step(plate.cos, plate.sin)
        du, dv = self._step(plate.sin * plate.half, -plate.cos * plate.half)
        if dv > 0:  # so that it leads from the near face to the far one
            du, dv = -du, -dv
        u, v = self._step(plate.x - self._origin[0], plate.y - self._origin[1])
        u, v = u + self._left - du, v + self._top + self._origin[2] * rise - dv
        outline, *holes = ([(u + s * su, v + s * sv - z * rise) for s, z in ring] for ring in plate.rings)
        du, dv = 2 * du, 2 * dv
        edges = list(zip(outline, (*outline[1:], outline[0]), strict=True))
        turn = sum([u0 * v1 - u1 * v0 for (u0, v0), (u1, v1) in edges])
        for (u0, v0), (u1, v1) in edges:
            if ((v1 - v0) * du - (u1 - u0) * dv) * turn > 0:  # the far face stands out beyond this edge
                side = body + (_END if abs(u1 - u0) < 0.01 else _TOP)
                polygon(
                    [u0, v0, u1, v1, u1 + du, v1 + dv, u0 + du, v0 + dv], side, None if body == _NEIGHBOUR else line
                )
        polygon(outline, body, line)
        for ring in failing:
            polygon([(u + s * su, v + s * sv - z * rise) for s, z in ring], _SUBJECT, _SUBJECT + _LINE)
        for hole in holes:
            polygon(hole, _OPENING, line)


@cache
def _palette(status: Status) -> bytes:
    mark = bytes.fromhex(COLOURS[status].mark)

    def mixed(grey: int, share: float) -> bytes:
        return bytes(round(channel + (grey - channel) * share) for channel in mark)

    subject = mark + mixed(255, 0.25) + mixed(0, 0.2) + mixed(0, 0.5)
    return bytes.fromhex(_GREYS) + subject + mixed(255, 0.6) + mixed(255, 0.72) + mixed(255, 0.45) + mixed(0, 0.3)


def _png(image: Image.Image, palette: bytes) -> bytes:
    """Pillow's own writer takes longer than the drawing."""
    # Four bits a pixel. Two pixels of paper on the left make the zero byte that starts each row.
    rows = image.crop((-2, 0, *image.size)).tobytes("raw", "P;4")
    chunks = (
        b"IHDR" + struct.pack(">IIBBBBB", *image.size, 4, 3, 0, 0, 0),
        b"PLTE" + palette,
        b"IDAT" + zlib.compress(rows, 1),
        b"IEND",
    )
    framed = (struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)
