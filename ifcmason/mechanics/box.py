"""The usual panel, a rectangle with separate rectangular openings, in the plain numbers that the quick bounds need."""

from itertools import combinations
from typing import NamedTuple

from ifcmason.records.outline import Edge, Hole, Outline, Point

DIGITS = 6  # of a metre; it only removes the noise of arithmetic


class Window(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float
    glazed: bool


class Box(NamedTuple):
    """Its origin is at the bottom left."""

    length: float
    height: float
    bottom: Edge
    right: Edge
    top: Edge
    left: Edge
    windows: tuple[Window, ...]

    def rim_load(self, window: Window) -> float:
        """kN/m at 1 kN/m², on each side of the opening that is not on the panel's boundary."""
        left, bottom, right, top, glazed = window
        wide, high = right - left, top - bottom
        border = wide * ((bottom > 0.0) + (top < self.height)) + high * ((left > 0.0) + (right < self.length))
        return wide * high / border if glazed and border else 0.0

    def transposed(self) -> "Box":
        """With x and y exchanged."""
        windows = sorted(Window(y0, x0, y1, x1, glazed) for x0, y0, x1, y1, glazed in self.windows)
        return Box(self.height, self.length, self.left, self.top, self.right, self.bottom, tuple(windows))

    def mirrored(self) -> "Box":
        """Seen from its other face."""
        length = self.length
        windows = sorted(
            Window(round(length - x1, DIGITS), y0, round(length - x0, DIGITS), y1, glazed)
            for x0, y0, x1, y1, glazed in self.windows
        )
        return Box(length, self.height, self.bottom, self.left, self.top, self.right, tuple(windows))

    def outline(self) -> Outline:
        holes = tuple(Hole.rectangle(x0, y0, x1, y1, glazed=glazed) for x0, y0, x1, y1, glazed in self.windows)
        return Outline.rectangle(
            self.length, self.height, bottom=self.bottom, right=self.right, top=self.top, left=self.left, openings=holes
        )


def box_of(outline: Outline) -> tuple[Box, Point] | None:
    """The box and the place of its origin, or None for any other shape."""
    bounds = _bounds(outline.corners)
    if bounds is None:
        return None
    x, y, far_x, far_y = bounds
    length, height = round(far_x - x, DIGITS), round(far_y - y, DIGITS)
    if not (0.0 < length < 1e6 and 0.0 < height < 1e6):
        return None
    windows = []
    for hole in outline.openings:
        bounds = _bounds(hole.corners)
        if bounds is None:
            return None
        left, right = max(round(bounds[0] - x, DIGITS), 0.0), min(round(bounds[2] - x, DIGITS), length)
        bottom, top = max(round(bounds[1] - y, DIGITS), 0.0), min(round(bounds[3] - y, DIGITS), height)
        if left < right and bottom < top:
            windows.append(Window(left, bottom, right, top, hole.glazed))
    for a, b in combinations(windows, 2):
        if a.left <= b.right and b.left <= a.right and a.bottom <= b.top and b.bottom <= a.top:
            return None
    edges = {side_of(outline, index): edge for index, edge in enumerate(outline.edges)}
    return Box(length, height, edges[0], edges[1], edges[2], edges[3], tuple(sorted(windows))), (x, y)


def side_of(outline: Outline, index: int) -> int:
    """Which side of a rectangle runs on from a corner: 0 for the bottom, then right, top and left."""
    (x0, y0), (x1, y1), (x2, y2) = (outline.corners[(index + step) % 4] for step in range(3))
    if abs(x1 - x0) > abs(y1 - y0):
        return 0 if y2 > y1 else 2
    return 3 if x2 > x1 else 1


def _bounds(corners: tuple[Point, ...]) -> tuple[float, float, float, float] | None:
    """Of a rectangle that is square to the axes."""
    if len(corners) != 4:
        return None
    (x0, y0), (x1, y1), (x2, y2), (x3, y3) = corners
    first_level = abs(y1 - y0) + abs(x2 - x1) + abs(y3 - y2) + abs(x0 - x3) < 1e-7
    if first_level or abs(x1 - x0) + abs(y2 - y1) + abs(x3 - x2) + abs(y0 - y3) < 1e-7:
        return min(x0, x2), min(y0, y2), max(x0, x2), max(y0, y2)
    return None
