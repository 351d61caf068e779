"""Where posts can stand in a panel, and the smaller panels between them. Metres."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from ...mechanics.shape import extent_of
from ...records.members import Load
from ...records.outline import Edge, Hole, Outline, Point
from ...records.panels import Panel, PanelLeaf
from ...records.record import altered

_JAMB = 0.15  # from a post to an opening, where the pier has room
_LEAST_PIER = 0.2
_LEAST_BAY = 0.6
_GRID = 0.05
_BAYS = (math.inf, 3.0, 2.0, 1.4)  # the widest, in turn, between the posts beside openings
_MOST_POSTS = 6


@lru_cache(maxsize=64)  # every wall of a panel asks
def layouts_of_posts(outline: Outline) -> Sequence[tuple[float, ...]]:
    """Fewest posts first. Each is evenly spaced over the panel, or else between posts beside every opening."""
    left, _, right, _ = extent_of(outline.corners)
    rooms, jambs = [], []
    for start, end in _solid(outline):
        margin = min(_JAMB, (end - start) / 2)
        low, high = max(start + margin, left + _LEAST_BAY), min(end - margin, right - _LEAST_BAY)
        if end - start >= _LEAST_PIER and low <= high + 1e-9:
            rooms.append((low, high))
            jambs += [low] * (start > left) + [high] * (end < right)
    wanted = [_between(left, right, count) for count in range(1, _MOST_POSTS + 1)] if rooms else []
    for widest in _BAYS if jambs else ():
        stretches = pairwise((left, *jambs, right))
        wanted.append(sorted([*jambs, *(x for a, b in stretches for x in _between(a, b, int((b - a) / widest)))]))
    layouts = dict.fromkeys(_in_masonry(places, rooms, outline) for places in wanted)
    return sorted((places for places in layouts if 0 < len(places) <= _MOST_POSTS), key=len)


def _between(start: float, end: float, count: int) -> list[float]:
    return [start + (end - start) * number / (count + 1) for number in range(1, count + 1)]


def _in_masonry(wanted: Sequence[float], rooms: Sequence[tuple[float, float]], outline: Outline) -> tuple[float, ...]:
    """Each is moved to the nearest room for a post, and left out if that is too close to the last."""
    places: list[float] = []
    for place in wanted:
        nearest = min((min(max(place, low), high) for low, high in rooms), key=lambda x: round(abs(x - place), 3))
        x = round(_GRID * round(nearest / _GRID), 2)
        if (not places or x - places[-1] >= _LEAST_BAY - 1e-9) and _divides(outline, x):
            places.append(x)
    return tuple(places)


def _solid(outline: Outline) -> list[tuple[float, float]]:
    """The stretches with no opening at any level."""
    start, _, end, _ = extent_of(outline.corners)
    stretches = []
    for left, _, right, _ in sorted(extent_of(hole.corners) for hole in outline.openings):
        stretches.append((start, min(left, end)))
        start = max(start, right)
    return [(low, high) for low, high in (*stretches, (start, end)) if high > low]


def _divides(outline: Outline, x: float) -> bool:
    """Whether a post there leaves one piece on each side, and stands at the panel's lowest level."""
    corners = outline.corners
    levels = [_at(a, b, x)[1] for a, b in pairwise((*corners, corners[0])) if (a[0] < x) != (b[0] < x)]
    return len(levels) == 2 and min(levels) < 1e-6


def _at(a: Point, b: Point, x: float) -> Point:
    return x, a[1] + (b[1] - a[1]) * (x - a[0]) / (b[0] - a[0])


def bays_between(panel: Panel, places: Sequence[float]) -> list[Panel]:
    """A post is a simple support, and takes no thrust."""
    bays = []
    for outline, start, end, share in _divided(panel.outline, tuple(places)):
        leaves = tuple(_leaf(leaf, start, end, share) for leaf in panel.leaves)
        bays.append(altered(panel, outline=outline, leaves=leaves, arches=False))
    return bays


@lru_cache(maxsize=256)
def _divided(whole: Outline, places: tuple[float, ...]) -> Sequence[tuple[Outline, float, float, float]]:
    """Each bay, where it starts and ends, and its share of the load on each metre of the top."""
    left, _, right, _ = extent_of(whole.corners)
    bays = []
    for start, end in pairwise((left, *places, right)):
        outline = whole if start == left else _beyond(whole, start, 1)
        outline = _shifted(outline if end == right else _beyond(outline, end, -1), start)
        # Load on the top comes down the piers, so a bay with more than its share of openings has less of it.
        bays.append((outline, start, end, min(1.0, _solidity(outline) / max(_solidity(whole), 1e-9))))
    return bays


def _beyond(outline: Outline, x: float, sense: int) -> Outline:
    """What lies to the right (+1) or left (-1) of a post."""
    sides: dict[Point, Edge] = {}
    for (a, b), edge in zip(pairwise((*outline.corners, outline.corners[0])), outline.edges, strict=True):
        starts_within, ends_within = sense * (a[0] - x) > 0, sense * (b[0] - x) > 0
        if starts_within:
            sides[a] = edge
        if starts_within != ends_within:
            sides[_at(a, b, x)] = Edge.SIMPLE if starts_within else edge
    holes = tuple(hole for hole in outline.openings if any(sense * (corner[0] - x) > 0 for corner in hole.corners))
    return Outline(tuple(sides), tuple(sides.values()), holes)


def _shifted(outline: Outline, start: float) -> Outline:
    def moved(corners: Sequence[Point]) -> tuple[Point, ...]:
        return tuple((round(x - start, 4), round(y, 4)) for x, y in corners)

    holes = tuple(Hole(moved(hole.corners), hole.glazed) for hole in outline.openings)
    return Outline(moved(outline.corners), outline.edges, holes)


def _solidity(outline: Outline) -> float:
    left, _, right, _ = extent_of(outline.corners)
    return sum(end - start for start, end in _solid(outline)) / (right - left)


def _leaf(leaf: PanelLeaf, start: float, end: float, share: float) -> PanelLeaf:
    within = (pier for pier in leaf.piers if 1000 * start < pier.position_mm < 1000 * end)
    piers = tuple(altered(pier, position_mm=pier.position_mm - 1000 * start) for pier in within)
    return altered(leaf, top_kN_m=Load(*(share * load for load in leaf.top_kN_m)), piers=piers)
