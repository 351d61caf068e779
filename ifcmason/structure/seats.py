"""What each floor rests on: the ground, or the walls, beams and columns that it can trust."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..records.building import SlabKind
from ..records.materials import Construction
from ..records.notes import Assumption, Severity
from . import limits
from .ledges import ledges
from .lifts import closing_gap
from .meetings import meetings
from .model import Block, Carrier, Duty, Floor, Form, Line, Rest, Seat
from .notes import Notes
from .shapes import Geometries, pairs

_STOREY = 1.5  # a support this tall has a room beside it, not earth
_TRUSTED, _PARTITION, _WIDE_GAP, _LEDGE, _STUD, _NEVER = range(6)


def seat_floors(
    floors: Sequence[Floor], candidates: dict[Floor, list[Seat]], ground_level: float, notes: Notes
) -> list[Carrier]:
    """Choose each floor's seats. Returns the ledges by which floors rest on one another."""
    over_rooms = _over_rooms(floors)
    wanting: list[tuple[Floor, list[list[Seat]]]] = []
    for floor in floors:
        ranked: list[list[Seat]] = [[] for _ in range(_NEVER + 1)]
        for seat in candidates.get(floor, ()):
            ranked[_rank(seat, floor)].append(seat)
        floor.seats, floor.ground_plan = [], None
        floor.on_ground = _on_ground(floor, ranked[_TRUSTED] + ranked[_PARTITION], floor in over_rooms, ground_level)
        if not floor.on_ground:
            floor.seats = ranked[_TRUSTED]
            _call_on(floor, ranked[_PARTITION], limits.FAR)
            _call_on(floor, ranked[_WIDE_GAP], math.inf)
            if _overhangs(floor):
                wanting.append((floor, ranked))
    found = ledges([floor for floor, _ in wanting], floors)
    for floor, ranked in wanting:
        _call_on(floor, found.get(floor, []), math.inf)
        _call_on(floor, ranked[_STUD], math.inf)
    for floor in floors:
        _report(floor, notes)
    return [seat.block.carrier for floor, _ in wanting for seat in floor.seats if seat.block.carrier.form == Form.LEDGE]


def lines_of(seats: Sequence[Seat]) -> Geometries:
    ends = [(seat.block.carrier.axis.point(seat.start), seat.block.carrier.axis.point(seat.end)) for seat in seats]
    return np.asarray(shapely.linestrings(np.array(ends, dtype=float).reshape(-1, 2, 2)))


def _rank(seat: Seat, floor: Floor) -> int:
    block, duty = seat.block, seat.block.carrier.duty
    if duty == Duty.FINISH:
        return _NEVER
    if block.carrier.form == Form.BEAM and (not block.rests or any(rest.on is floor for rest in block.rests)):
        return _NEVER
    if duty == Duty.STUD or (floor.kind == SlabKind.STAIR and abs(seat.band.under_slope) > 0.1):
        return _STUD
    if seat.gap > closing_gap(seat.band):
        return _WIDE_GAP
    return _TRUSTED if duty == Duty.BEARING else _PARTITION


def _over_rooms(floors: Sequence[Floor]) -> set[Floor]:
    """The floors that have another floor a storey beneath them."""
    boxes = [floor.box for floor in floors]
    beneath = [(x0, y0, z0 - 6.0, x1, y1, z0 - _STOREY) for x0, y0, z0, x1, y1, _ in boxes]
    found: set[Floor] = set()
    for i, j in pairs(beneath, boxes):
        upper, lower = floors[i], floors[j]
        if upper in found or lower.kind in (SlabKind.FOOTING, SlabKind.STAIR):
            continue
        if upper.plan.intersection(lower.plan).area > 0.2 * min(upper.plan.area, lower.plan.area):
            found.add(upper)
    return found


def _on_ground(floor: Floor, seats: Sequence[Seat], over_room: bool, ground_level: float) -> bool:
    low = floor.box[2]
    if floor.spec.on_ground is not None:
        # A suspended ground floor with no walls drawn under it spans to foundations that are not drawn either.
        return floor.spec.on_ground or (not seats and not over_room and low <= ground_level + limits.NEAR_GROUND)
    if floor.kind == SlabKind.FOOTING:
        return not over_room or low <= ground_level + limits.NEAR_GROUND
    if floor.kind != SlabKind.GROUND and low > ground_level + limits.NEAR_GROUND:
        return False
    if (
        floor.is_pitched
        and (seats or floor.kind == SlabKind.STAIR)
        and floor.box[5] > ground_level + limits.NEAR_GROUND
    ):
        return False
    tall = [seat for seat in seats if seat.band.under(seat.start) - seat.block.low > _STOREY]
    if not (tall or over_room):
        # A precast or timber ground floor spans to the low walls under it, if they are there all round.
        is_suspended = floor.spec.construction in (Construction.PRECAST_CONCRETE, Construction.TIMBER)
        return not (is_suspended and seats and floor.plan.difference(_hull(seats)).area < 0.1 * floor.plan.area)
    if seats and low <= ground_level + limits.NEAR_GROUND:
        cellar = shapely.GeometryCollection(list(lines_of(seats))).convex_hull.buffer(0.5, join_style="mitre")
        if (outside := floor.plan.difference(cellar)).area > 1.0:
            floor.ground_plan = outside
    return False


def _hull(seats: Sequence[Seat]) -> BaseGeometry:
    return shapely.MultiLineString(list(lines_of(seats))).convex_hull.buffer(limits.OVERHANG, quad_segs=2)


def _held_plan(floor: Floor) -> BaseGeometry:
    hull = _hull(floor.seats)
    return hull if floor.ground_plan is None else hull.union(floor.ground_plan)


def _overhangs(floor: Floor) -> bool:
    return not floor.seats or floor.plan.difference(_held_plan(floor)).area > 0.25


def _call_on(floor: Floor, seats: Sequence[Seat], far: float) -> None:
    """Add those of the weaker seats without which the floor would overhang, or span further than `far`."""
    if seats and floor.seats:
        middles = shapely.centroid(lines_of(seats))
        needed = ~shapely.intersects(_held_plan(floor), middles)
        if far < math.inf:
            _, distance = shapely.STRtree(lines_of(floor.seats)).query_nearest(
                middles, return_distance=True, all_matches=False
            )
            needed |= distance > far
        # A wall that is called on carries along its whole length.
        called = {seat.block.carrier for seat, is_needed in zip(seats, needed.tolist(), strict=True) if is_needed}
        seats = [seat for seat in seats if seat.block.carrier in called]
    floor.seats += seats
    for block, _, _, band, gap in seats:
        if gap > closing_gap(band) and block.carrier.form != Form.BEAM:
            block.over.append(band)
            block.built_up = max(block.built_up, band.top(block.start) - block.top0)


def _report(floor: Floor, notes: Notes) -> None:
    if floor.is_assumed:
        return
    for block, _, _, band, gap in floor.seats:
        if block.carrier.form != Form.LEAF:
            continue
        keys = block.keys
        aside = -min(
            band.reach_left + block.carrier.left + block.carrier.right,
            band.reach_right + block.carrier.left + block.carrier.right,
        )
        if gap > closing_gap(band):
            notes.gather("gap", Severity.ACTION, _CLEAR, keys)
        elif max(gap, aside) > limits.TOUCH and not floor.is_pitched:
            notes.gather(
                "gap", Severity.NOTE, "A floor stops just short of these walls. It is taken to bear on them.", keys
            )
        if block.carrier.duty != Duty.BEARING and floor.kind != SlabKind.STAIR:
            notes.gather("carries_after_all", Severity.ACTION, CARRIES_AFTER_ALL, keys)
        if band.cover < limits.TOUCH and not floor.spec.hangers:
            notes.assume(_BUILT_IN)


_CLEAR = (
    "A floor or roof stands well clear of these walls, and has nothing else to rest on. It is taken to bear on them: "
    "draw the walls up to it."
)
CARRIES_AFTER_ALL = (
    "These walls are marked as not load-bearing, or are light partitions, but something rests on them that has no "
    "other support. They are taken to carry it: confirm that, or model the missing support."
)
_BUILT_IN = Assumption(
    "Structure",
    "A floor that stops at a wall's face is built in over the leaf.",
    change="hangers = true under [[floors]]",
)


def span_gaps(floors: Sequence[Floor]) -> list[Block]:
    """Assume a lintel wherever a floor passes over a gap of full height between two of its seats in one wall."""
    lintels: list[tuple[Floor, Seat]] = []
    for floor in floors:
        rows: dict[Carrier, list[Seat]] = {}
        for seat in floor.seats:
            if seat.block.carrier.form == Form.LEAF:
                rows.setdefault(seat.block.carrier, []).append(seat)
        for row in rows.values():
            row.sort(key=lambda seat: seat.start)
            for a, b in pairwise(row):
                if 0.3 < b.start - a.end <= limits.BRIDGE and a.end == a.block.end and b.start == b.block.start:
                    lintels.append((floor, Seat(_lintel(a, b), a.end, b.start, a.band)))
    if not lintels:
        return []
    others = list({seat.block: None for floor in floors for seat in floor.seats})
    blocks = [seat.block for _, seat in lintels]
    filled = [0.0] * len(blocks)
    tops = [(block.high - limits.GAP, block.high + block.built_up) for block in others]
    for meeting in meetings(blocks, [(b.low, b.high) for b in blocks], others, tops, 0.0, least=0.01):
        if meeting.overlap > limits.TOUCH:
            filled[meeting.this] += meeting.end - meeting.start
    kept = []
    for (floor, seat), length in zip(lintels, filled, strict=True):
        if length < 0.5 * (seat.end - seat.start):
            floor.seats.append(seat)
            seat.block.carrier.blocks.append(seat.block)
            kept.append(seat.block)
    return kept


def _lintel(a: Seat, b: Seat) -> Block:
    top0, top1 = a.band.under(a.end), b.band.under(b.start)
    lintel = Block(a.block.carrier, -1, a.end, b.start, top0 - 0.01, top1 - 0.01, top0, top1, hangs=True)
    lintel.built_up, lintel.over = a.band.top(a.end) - top0, [a.band]
    lintel.rests = [jamb(a.end, a.block), jamb(b.start, b.block)]
    return lintel


def jamb(s: float, pier: Block, bearing: float = limits.LINTEL_BEARING, is_drawn: bool = False) -> Rest:
    """The end, at `s`, of a lintel that is in line with its pier."""
    start, end = (s - bearing, s) if pier.end - s < s - pier.start else (s, s + bearing)
    return Rest(s, s, pier, start, end, pier.carrier.thickness, Line.KEPT, bearing, is_drawn)
