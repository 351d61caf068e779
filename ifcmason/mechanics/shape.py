"""A panel of any shape as the codes see it: a length, a height and four sides. Metres."""

from collections.abc import Mapping
from enum import StrEnum
from math import hypot
from typing import NamedTuple

from ifcmason.records.outline import Edge, Hole, Outline, Point

STEEPEST_TOP = 3.0  # rise over run; a steeper edge is a side
_TOUCH = 1e-3


class Side(StrEnum):
    BASE = "base"
    RIGHT = "right"
    TOP = "top"
    LEFT = "left"


SIDES = tuple(Side)  # several times faster to go through than the enum


class Extent(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


class Shape(NamedTuple):
    extent: Extent
    span_height: float  # to the middle of the highest top edge: half-way up a gable
    mean_height: float  # area over length
    sides: tuple[Side, ...]  # which side each edge of the outline is part of
    supports: Mapping[Side, Edge]  # held if half its length is, with the least fixity of that part
    is_rectangle: bool
    openings: tuple[Extent, ...]  # those within the panel, cut off at its extent

    @property
    def length(self) -> float:
        return self.extent.right - self.extent.left

    @property
    def height(self) -> float:
        return self.extent.top - self.extent.bottom

    @property
    def is_plain(self) -> bool:
        return self.is_rectangle and not self.openings

    def holds(self, *sides: Side) -> bool:
        return all(self.supports[side].held for side in sides)


def extent_of(corners: tuple[Point, ...]) -> Extent:
    xs, ys = zip(*corners, strict=True)
    return Extent(min(xs), min(ys), max(xs), max(ys))


def shape_of(outline: Outline) -> Shape | None:
    """None for an outline with no area."""
    corners = outline.corners
    pairs = list(zip(corners, (*corners[1:], corners[0]), strict=True))
    twice_area = sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairs)
    if not 1e-8 < abs(twice_area) < 1e12:
        return None
    extent, sense = extent_of(corners), 1.0 if twice_area > 0 else -1.0
    length, height = extent.right - extent.left, extent.top - extent.bottom
    openings = tuple(cut for hole in outline.openings if (cut := _within(hole, extent)))
    sides, span_height = [], 0.0
    held, free, fixity = dict.fromkeys(SIDES, 0.0), dict.fromkeys(SIDES, 0.0), dict.fromkeys(SIDES, 1.0)
    for ((x0, y0), (x1, y1)), edge in zip(pairs, outline.edges, strict=True):
        run, rise = sense * (x1 - x0), sense * (y1 - y0)
        if abs(rise) <= STEEPEST_TOP * abs(run):
            side = Side.BASE if run > 0 else Side.TOP
        else:
            side = Side.RIGHT if rise > 0 else Side.LEFT
        sides.append(side)
        if side is Side.TOP:
            span_height = max(span_height, (y0 + y1) / 2 - extent.bottom)
        if edge.held:
            held[side] += hypot(run, rise)
            fixity[side] = min(fixity[side], edge.fixity)
        else:
            free[side] += hypot(run, rise)
    for opening in openings:
        if opening.right - opening.left > length - _TOUCH:
            held[Side.BASE] *= opening.bottom > extent.bottom + _TOUCH
            held[Side.TOP] *= opening.top < extent.top - _TOUCH
        if opening.top - opening.bottom > height - _TOUCH:
            held[Side.LEFT] *= opening.left > extent.left + _TOUCH
            held[Side.RIGHT] *= opening.right < extent.right - _TOUCH
    supports = {side: Edge(True, fixity[side]) if held[side] > max(0.0, free[side]) else Edge.FREE for side in SIDES}
    area = abs(twice_area) / 2
    is_rectangle = len(corners) == 4 and area > (1 - 1e-9) * length * height
    return Shape(extent, span_height or height, area / length, tuple(sides), supports, is_rectangle, openings)


def with_sides(outline: Outline, shape: Shape, changes: Mapping[Side, Edge]) -> Outline:
    """The outline with other conditions on the held edges of some sides. A free edge stays free."""
    pairs = zip(shape.sides, outline.edges, strict=True)
    edges = tuple(changes.get(side, edge) if edge.held else edge for side, edge in pairs)
    return Outline(outline.corners, edges, outline.openings)


def bay(outline: Outline, shape: Shape, left: float, right: float, left_edge: Edge, right_edge: Edge) -> Outline:
    """The part of a rectangle between two upright lines that cut no opening."""
    _, bottom, _, top = shape.extent
    holes = tuple(hole for hole in outline.openings if _within(hole, Extent(left, bottom, right, top)))
    edges = (shape.supports[Side.BASE], right_edge, shape.supports[Side.TOP], left_edge)
    return Outline(((left, bottom), (right, bottom), (right, top), (left, top)), edges, holes)


def concentration(shape: Shape) -> float:
    """The most wall that any masonry between openings stands for, over its own length. Infinite if none is left.

    Masonry against a held side is judged only with the rest, since the side relieves it.
    """
    gaps: list[tuple[float, float]] = []
    for left, _, right, _ in sorted(shape.openings):
        if gaps and left <= gaps[-1][1] + _TOUCH:
            gaps[-1] = (gaps[-1][0], max(right, gaps[-1][1]))
        else:
            gaps.append((left, right))
    solid = shape.length - sum(right - left for left, right in gaps)
    if solid <= _TOUCH:
        return float("inf")
    worst = shape.length / solid
    bounds = [(shape.extent.left,) * 2, *gaps, (shape.extent.right,) * 2]
    for index in range(len(gaps) + 1):
        (before, start), (end, after) = bounds[index], bounds[index + 1]
        relieved = (index == 0 and shape.holds(Side.LEFT)) or (index == len(gaps) and shape.holds(Side.RIGHT))
        if end - start > _TOUCH and not relieved:
            worst = max(worst, 1 + (start - before + after - end) / 2 / (end - start))
    return worst


def _within(hole: Hole, panel: Extent) -> Extent | None:
    left, bottom, right, top = extent_of(hole.corners)
    cut = Extent(max(left, panel.left), max(bottom, panel.bottom), min(right, panel.right), min(top, panel.top))
    return cut if cut.right - cut.left > 1e-6 and cut.top - cut.bottom > 1e-6 else None
