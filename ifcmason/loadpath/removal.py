"""What happens without a stretch of wall, a beam or a column: the floor that falls, and where other load goes.

It follows the finished takedown upwards from the gap, and never further than a few storeys.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ..records.accidents import Fall
from ..records.members import Load
from ..structure.model import Duty, Kind, Part
from ..structure.shapes import Interval
from .bracing.storeys import Layout, Storey
from .supports import Hold
from .trace import LoadPath
from .transfers import SIDEWAYS

LONGEST_ARCH = 3.0  # of its height: the longest gap that a wall spans as a deep beam
LONGEST_CORBEL = 0.5  # of its height: the furthest that it overhangs
_NEAR = 0.35  # a return this close to the edge of a gap stands at it
_LEAST_SEAT = 0.2
_VITAL = 0.25  # a beam, or a wall on a slab, falls with a support that takes this share of its load
_SQUARE = 0.7


class Loss(NamedTuple):
    falls: tuple[Fall, ...]
    moved: dict[Part, Load]  # kN, on the piers beside the gap
    is_bridged: bool


class _Link(NamedTuple):
    """A stretch of one part that rests on a stretch of another."""

    source: int
    start: float
    end: float
    target: int
    on_start: float
    on_end: float
    is_gathered: bool
    dead: float
    imposed: float


class Removals:
    def __init__(self, path: LoadPath, holds: Mapping[Part, Hold]) -> None:
        self._parts, self._layout = path.structure.parts, Layout(path.paths, holds)
        takedown, deposits = path.takedown, path.floors.deposits
        stations = self._stations = takedown.stations
        row, station, begins, ends = stations.cut(deposits.part, deposits.start, deposits.end)
        areas = np.bincount(station, deposits.load[row, 3] * (ends - begins), len(stations.part))
        self._areas: list[float] = np.concatenate([[0.0], np.cumsum(areas)]).tolist()
        self._places = list(zip(stations.first.tolist(), stations.count.tolist(), stations.step.tolist(), strict=True))
        self._on: list[list[_Link]] = [[] for _ in self._parts]
        self._from: list[list[_Link]] = [[] for _ in self._parts]
        table = np.column_stack([takedown.transfers[:, [0, 1, 2, 5, 6, 7, 8]], takedown.carried[:, :2]])
        for source, a, b, target, c, d, gathered, dead, imposed in table[
            takedown.transfers[:, 11] != SIDEWAYS
        ].tolist():
            link = _Link(int(source), a, b, int(target), c, d, gathered > 0, dead, imposed)
            self._from[link.source].append(link)
            if link.target >= 0:
                self._on[link.target].append(link)
        self._storey_areas = {s: sum(floor.plan.area for floor in s.floors) for s in self._layout.storeys}

    def without(self, part: Part, start: float, end: float, most_storeys: int) -> Loss:
        """Positions are on the part's own axis. Floors span simply, so one that loses a support loses its whole bay."""
        gone: dict[int, Interval] = {part.index: (start, end)}
        spanning: dict[int, list[tuple[int, float, float]]] = {}
        storeys = {self._layout.home(part)}
        waiting = [part.index]
        while waiting and len(storeys) <= most_storeys:
            for source in dict.fromkeys(link.source for link in self._on[waiting.pop(0)]):
                fallen, spanning[source] = self._fate(self._parts[source], gone)
                if fallen:
                    before = gone.get(source, fallen)
                    fallen = min(fallen[0], before[0]), max(fallen[1], before[1])
                    if fallen != gone.get(source):
                        gone[source] = fallen
                        waiting.append(source)
                        if self._floor_area(source, *fallen) > 0.05:
                            storeys.add(self._layout.home(self._parts[source]))
        areas: dict[Storey | None, float] = {}
        for index, stretch in gone.items():
            if (area := 2 * self._floor_area(index, *stretch)) > 0.1:
                storey = self._layout.home(self._parts[index])
                areas[storey] = areas.get(storey, 0.0) + area
        falls = []
        for storey, area in areas.items():
            whole = (self._storey_areas[storey] if storey else 0.0) or area
            falls.append(Fall(min(area, whole), whole))
        moved: dict[Part, Load] = {}
        for target, dead, imposed in (move for moves in spanning.values() for move in moves):
            for taker, share in self._piers_under(target):
                so_far = moved.get(taker, Load())
                moved[taker] = Load(so_far.dead + share * dead, so_far.imposed + share * imposed)
        return Loss(tuple(falls), moved, any(spanning.values()))

    def _piers_under(self, index: int) -> Iterator[tuple[Part, float]]:
        """A lintel or beam hands on what it is given as it does the rest of its load."""
        if index < 0:
            return
        if (part := self._parts[index]).kind not in (Kind.SPANDREL, Kind.BEAM):
            yield part, 1.0
            return
        total = max(sum(link.dead for link in self._from[index]), 1e-9)
        for link in self._from[index]:
            if link.target >= 0:
                yield self._parts[link.target], link.dead / total

    def _floor_area(self, index: int, start: float, end: float) -> float:
        first, count, step = self._places[index]
        found = 0.0
        for sign, s in ((-1, start), (1, end)):
            at = min(max((s - self._parts[index].start) / step, 0.0), count)
            k = first + min(int(at), count - 1)
            found += sign * (self._areas[k] + (self._areas[k + 1] - self._areas[k]) * (at + first - k))
        return found

    def _fate(self, part: Part, gone: Mapping[int, Interval]) -> tuple[Interval | None, list[tuple[int, float, float]]]:
        """The stretch of a part that falls, or else the dead and imposed load that it moves to each other support."""
        links = self._from[part.index]
        dead = imposed = 0.0
        gap: list[float] = []
        seats: list[tuple[float, float, int]] = []
        for link in links:
            share, a, b = _lost(link, gone[link.target]) if link.target in gone else (0.0, link.end, link.end)
            dead, imposed = dead + share * link.dead, imposed + share * link.imposed
            if not link.is_gathered:
                gap += (a, b) if share else ()
                seats += [(c, d, link.target) for c, d in ((link.start, a), (b, link.end)) if d - c >= _LEAST_SEAT]
        if not gap or part.kind not in (Kind.PIER, Kind.APRON):
            is_vital = dead > _VITAL * sum(link.dead for link in links)
            return ((part.start, part.end) if is_vital else None), []
        a, b = min(gap), max(gap)
        seats += self._returns(part, gone)
        before = max(((min(d, a), on) for c, d, on in seats if c < a + (_NEAR if c == d else -1e-3)), default=None)
        after = min(((max(c, b), on) for c, d, on in seats if d > b - (_NEAR if c == d else -1e-3)), default=None)
        if before and after and 0 < (span := after[0] - before[0]) <= LONGEST_ARCH * part.height:
            far = ((a + b) / 2 - before[0]) / span
            return None, [(before[1], (1 - far) * dead, (1 - far) * imposed), (after[1], far * dead, far * imposed)]
        for side, reach in ((before, b), (after, a)):
            if side and abs(reach - side[0]) <= LONGEST_CORBEL * part.height:
                return None, [(side[1], dead, imposed)]
        return (a, b), []

    def _returns(self, part: Part, gone: Mapping[int, Interval]) -> Iterator[tuple[float, float, int]]:
        """The bonded walls across a part, as seats of no length on whatever carries each of them there."""
        for other, at, on_other, sine in part.junctions:
            is_bearing = other.kind == Kind.PIER and other.carrier.duty == Duty.BEARING
            if sine >= _SQUARE and is_bearing and other.index not in gone:
                near = [
                    link
                    for link in self._from[other.index]
                    if not link.is_gathered and link.start - _NEAR <= on_other <= link.end + _NEAR
                ]
                if near and near[0].target not in gone:
                    yield at, at, near[0].target


def _lost(link: _Link, gap: Interval) -> tuple[float, float, float]:
    """The share of a link that lies over a gap in its support, and the stretch of the part above which that is."""
    run = link.on_end - link.on_start
    if abs(run) < 1e-6:
        is_lost = gap[0] - 1e-3 <= link.on_start <= gap[1] + 1e-3
        return (1.0, link.start, link.end) if is_lost else (0.0, link.end, link.end)
    t0, t1 = sorted(min(max((s - link.on_start) / run, 0.0), 1.0) for s in gap)
    if t1 - t0 < 1e-3:
        return 0.0, link.end, link.end
    return t1 - t0, link.start + t0 * (link.end - link.start), link.start + t1 * (link.end - link.start)
