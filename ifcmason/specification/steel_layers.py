"""Which of the steel in a leaf reinforces all of it. Lengths are metres in the run's elevation."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple, TypeVar

import shapely
from shapely import MultiPolygon, Polygon

from ..records.building import Reinforcement

WIDEST = 1.5  # bars further apart than this are trimmers and ties
_SHORT_BY = 0.2  # cover and a bend, at the end of a bar
_LEAST_LAP = 0.15
_SAME_LAYER = 0.012
_ONE_POCKET = 0.2
_SMALL_HOLE = 0.4
_DOOR_HEAD = 1.5

Span = tuple[float, float]


class Line(NamedTuple):
    """A straight bar, or several that are lapped. It runs from `low` to `high`, upwards or along the wall."""

    at: float  # along the wall if it is upright, and otherwise its level
    across: float  # left of the wall's centre line
    low: float
    high: float
    diameter: float
    sources: tuple[Reinforcement, ...]


class SteelLayer(NamedTuple):
    """Lines at one depth: `number` every `spacing`, or in a column `number` in all, `edge` from its ends."""

    lines: tuple[Line, ...]
    spacing: float | None
    number: int = 1
    edge: float | None = None

    @property
    def across(self) -> float:
        return fmean(line.across for line in self.lines)

    @property
    def diameter(self) -> float:
        return min(line.diameter for line in self.lines)

    @property
    def sources(self) -> list[Reinforcement]:
        return [source for line in self.lines for source in line.sources]


class Face:
    """A run's elevation, without its pipe holes."""

    def __init__(self, elevation: Polygon | MultiPolygon) -> None:
        self._shape = shapely.union_all(
            [
                Polygon(part.exterior, [ring for ring in part.interiors if ring.length > 4 * _SMALL_HOLE])
                for part in shapely.get_parts(elevation)
            ]
        )
        self.start, self.base, self.end, self.top = self._shape.bounds

    def spans(self, at: float, upright: bool) -> list[Span]:
        """Where a line up the wall, or along it, is in masonry."""
        ends = [(at, self.base - 1), (at, self.top + 1)] if upright else [(self.start - 1, at), (self.end + 1, at)]
        parts = shapely.get_parts(self._shape.intersection(shapely.LineString(ends)))
        return sorted((box[upright], box[2 + upright]) for box in (part.bounds for part in parts if part.length))

    def piers(self) -> list[Span]:
        """The stretches that have no opening in them."""
        piers: list[Span] = []
        for a, b in pairwise(sorted(set(shapely.get_coordinates(self._shape)[:, 0].round(3).tolist()))):
            spans = self.spans((a + b) / 2, True)
            if len(spans) == 1 and spans[0][0] < self.base + _DOOR_HEAD:
                piers.append((piers.pop()[0] if piers and piers[-1][1] == a else a, b))
        return [(a, b) for a, b in piers if b - a > 0.05]


def upright_layers(lines: Sequence[Line], face: Face, thickness: float) -> list[SteelLayer]:
    """Bars count if they run the whole height, and a layer if it is spread along every pier."""
    piers, layers = face.piers(), []
    whole = [line for line in _lapped(lines) if _runs_through(line, face.spans(line.at, True))]
    for layer in _groups(whole, lambda line: line.across, _SAME_LAYER) if piers else ():
        places = [sorted(line.at for line in layer if a <= line.at <= b) for a, b in piers]
        if not all(places):
            continue
        lines = tuple(line for line in layer if any(a <= line.at <= b for a, b in piers))
        if len(piers) == 1 and face.end - face.start <= 4 * thickness:
            if abs(fmean(places[0]) - fmean(piers[0])) <= 0.05 * (face.end - face.start):
                edge = max(places[0][0] - face.start, face.end - places[0][-1])
                layers.append(SteelLayer(lines, None, len(lines), edge))
            continue
        bunches = [_groups(own, float, _ONE_POCKET) for own in places]
        count = min(len(bunch) for own in bunches for bunch in own)
        singly = max(map(_widest_share, places, piers))
        bunched = max(_widest_share([fmean(b) for b in own], pier) for own, pier in zip(bunches, piers, strict=True))
        if bunched <= WIDEST and count / bunched > 1.2 / singly:
            layers.append(SteelLayer(lines, bunched, count))
        elif singly <= WIDEST:
            layers.append(SteelLayer(lines, singly))
    return layers


def level_layers(lines: Sequence[Line], face: Face) -> list[SteelLayer]:
    """A course counts if its steel runs wherever it has masonry, and a layer if it is spread from base to top."""
    layers = []
    for layer in _groups(_lapped(lines), lambda line: line.across, _SAME_LAYER):
        courses = [
            course
            for course in _groups(layer, lambda line: line.at, _SAME_LAYER)
            if (spans := face.spans(course[0].at, False))
            and all(any(_runs_through(line, [span]) for line in course) for span in spans if span[1] - span[0] > 0.3)
        ]
        levels = [course[0].at for course in courses]
        if len(levels) < 2:
            continue
        spacing = max(b - a for a, b in pairwise(levels))
        ends = max(levels[0] - face.base, face.top - levels[-1])
        if ends <= 1.5 * spacing and max(spacing, ends) <= WIDEST and (len(levels) > 2 or ends <= spacing / 2):
            # A course may be built in a joint's thickness higher than its spacing alone would put it.
            layers.append(SteelLayer(tuple(line for one in courses for line in one), max(spacing, ends - 0.02)))
    return layers


def _widest_share(places: Sequence[float], pier: Span) -> float:
    """The widest gap, or the width of wall that an end bar serves if that is more."""
    first, last = places[0] - pier[0], pier[1] - places[-1]
    gaps = [b - a for a, b in pairwise(places)]
    if not gaps:
        return 2 * max(first, last)
    if max(first, last) > max(gaps) + _SHORT_BY:
        return float("inf")
    return max(*gaps, first + gaps[0] / 2, last + gaps[-1] / 2)


def _runs_through(line: Line, spans: Sequence[Span]) -> bool:
    return len(spans) == 1 and line.low <= spans[0][0] + _SHORT_BY and line.high >= spans[0][1] - _SHORT_BY


def _lapped(lines: Iterable[Line]) -> Iterator[Line]:
    """Bars that lie together and overlap are one, as thick as the thinnest. So is a bar that is drawn twice."""
    lines = list(lines)
    reach = 1.5 * max((line.diameter for line in lines), default=0.0) + 0.005
    for row in _groups(lines, lambda line: line.at, reach):
        for together in _groups(row, lambda line: line.across, reach):
            chain, *rest = sorted(together, key=lambda line: (line.low, -line.high))
            for line in rest:
                if line.high <= chain.high:
                    continue
                diameter = min(line.diameter, chain.diameter)
                if chain.high - line.low < max(_LEAST_LAP, 25 * diameter) - 1e-6:
                    yield chain
                    chain = line
                    continue
                longer = max(chain, line, key=lambda one: one.high - one.low)
                chain = Line(longer.at, longer.across, chain.low, line.high, diameter, chain.sources + line.sources)
            yield chain


_Item = TypeVar("_Item")


def _groups(items: Iterable[_Item], place: Callable[[_Item], float], width: float) -> list[list[_Item]]:
    groups: list[list[_Item]] = []
    for item in sorted(items, key=place):
        if groups and place(item) - place(groups[-1][0]) <= width:
            groups[-1].append(item)
        else:
            groups.append([item])
    return groups
