"""Each floor's load, shared among its seats."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..cores import shared
from ..records.notes import Assumption, Severity
from ..structure.model import Floor
from ..structure.notes import Notes
from ..structure.shapes import Floats, Geometries, Ints, array
from .on_slabs import LONGEST_LEVER
from .one_way import one_way_shares, shorter_span
from .overhangs import LONGEST_OVERHANG, with_leverage
from .seating import Seating, Shares
from .two_way import two_way_shares

CONTINUITY = 1.25  # on the middle support of two equal spans
LONGEST_SPAN = 12.0

_SIMPLE_SPANS = Assumption(
    "Load path",
    "Floors span simply: to the nearest support if two-way, and in strips if one-way. A continuous slab can put up "
    "to 30% more on an inner wall.",
    change="continuous = true under [[floors]]",
)
_SHORTER_WAY = Assumption(
    "Floor span",
    "A joisted or precast floor whose direction is not modelled spans the shorter way.",
    change="span = degrees under [[floors]]",
)
_OVERHANG = (
    f"These floors or roofs reach more than {LONGEST_OVERHANG:g} m past their last support. Their load is taken to "
    f"the nearest one, with its leverage if they reach no more than {LONGEST_LEVER:.0f} m. Check whether a beam, "
    "column or wall is missing."
)
_LONG_SPAN = (
    f"These floors or roofs span more than {LONGEST_SPAN:g} m. Check whether a beam, column or wall is missing."
)


class Deposits(NamedTuple):
    """Floor load on stretches of parts. `load` has the columns dead, imposed, allowance and area."""

    floor: Ints
    part: Ints
    start: Floats
    end: Floats
    side: Ints
    bearing: Floats
    load: Floats


class FloorLoads(NamedTuple):
    """The last three have a row of dead, imposed and allowance for each floor."""

    deposits: Deposits
    spans: dict[Floor, float]  # degrees, for the floors that span one way
    applied: Floats
    grounded: Floats
    lost: Floats


class _Shared(NamedTuple):
    """One floor's load, as dead, imposed and allowance."""

    applied: Floats
    suspended: Floats
    shares: Shares | None = None  # None if nothing carries it
    span: float | None = None


def share_floors(floors: Sequence[Floor], seatings: Mapping[Floor, Seating], notes: Notes) -> FloorLoads:
    """`seatings` holds the floors that have seats."""
    applied, grounded, lost = (np.zeros((len(floors), 3)) for _ in range(3))
    none, nothing = np.zeros(0, np.intp), np.zeros(0)
    deposits = [Deposits(none, none, nothing, nothing, none, nothing, np.zeros((0, 4)))]
    spans = {}
    answers = shared(lambda floor: _share(floor, seatings.get(floor)), floors)
    for index, (floor, (own, suspended, shares, span)) in enumerate(zip(floors, answers, strict=True)):
        applied[index], grounded[index] = own, own - suspended
        if shares is None:
            lost[index] = suspended
            continue
        seating = seatings[floor]
        if span is not None:
            spans[floor] = span
            if floor.span is None:
                notes.assume(_SHORTER_WAY)
        if floor.spec.continuous:
            shares.load[seating.is_inner[shares.seat], :3] *= CONTINUITY
        else:
            notes.assume(_SIMPLE_SPANS)
        applied[index] += shares.load[:, :3].sum(axis=0) - suspended
        _report_reach(floor, seating, shares, notes)
        seat, start, end, side, load = shares
        deposits.append(
            Deposits(np.full(len(seat), index), seating.part[seat], start, end, side, seating.bearing[seat], load)
        )
    joined = Deposits(*(np.concatenate(column) for column in zip(*deposits, strict=True)))
    return FloorLoads(joined, spans, applied, grounded, lost)


def _share(floor: Floor, seating: Seating | None) -> _Shared:
    plans, loads = _zones(floor)
    applied = shapely.area(plans) @ loads[:, :3]
    if floor.on_ground:
        return _Shared(applied, np.zeros(3))
    if floor.ground_plan is not None:
        plans = shapely.difference(plans, floor.ground_plan)
    total = np.maximum(shapely.area(plans) @ loads, 0.0)
    if seating is None or total[3] < 1e-6:
        return _Shared(applied, total[:3])
    span = None
    if floor.one_way:
        span = shorter_span(seating, floor.shell_plan or floor.plan) if floor.span is None else floor.span
        if floor.shell_plan is not None:  # the strips run on over the other plates, which add no load
            plans, loads = array([*plans, floor.shell_plan]), np.vstack([loads, np.zeros(4)])
        shares = one_way_shares(seating, plans, loads, span, any(plate.is_pitched for plate in floor.shell or (floor,)))
    else:
        shares = two_way_shares(seating, plans, loads)
    shares = with_leverage(_in_balance(shares, total, seating, floor), seating, floor)
    return _Shared(applied, total[:3], shares, span)


def _zones(floor: Floor) -> tuple[Geometries, Floats]:
    """The floor's plan, which counts its area, and each other plan on it once."""
    merged: dict[bytes, tuple[BaseGeometry, Floats]] = {floor.plan.wkb: (floor.plan, np.array([0, 0, 0, 1.0]))}
    for plan, load in floor.zones:
        if plan.area > 0:
            merged.setdefault(plan.wkb, (plan, np.zeros(4)))[1][:3] += load
    return array(plan for plan, _ in merged.values()), np.array([load for _, load in merged.values()])


def _in_balance(shares: Shares, total: Floats, seating: Seating, floor: Floor) -> Shares:
    """Scaled so that the small errors of strips and cells neither make nor lose load."""
    load = np.maximum(shares.load, 0.0)
    if load[:, 3].sum() <= 1e-9:  # a sliver that no strip crosses
        point = shapely.get_coordinates(floor.plan.centroid)
        seat = seating.nearest(point)
        return Shares(seat, seating.start[seat], seating.end[seat], seating.side_of(seat, point), total[None].copy())
    found = load.sum(axis=0)
    load = np.where(found > 1e-9, load, load[:, 3:])
    keep = load.max(axis=1) > 1e-9
    load = load[keep] * (total / load[keep].sum(axis=0))
    return Shares(shares.seat[keep], shares.start[keep], shares.end[keep], shares.side[keep], load)


def _report_reach(floor: Floor, seating: Seating, shares: Shares, notes: Notes) -> None:
    if floor.is_assumed or floor.is_pitched or floor.spec.is_finish:
        return
    held = seating.hull.buffer(LONGEST_OVERHANG, quad_segs=2)
    if floor.plan.difference(held if floor.ground_plan is None else held.union(floor.ground_plan)).area > 1.0:
        notes.gather("long_overhang", Severity.ACTION, _OVERHANG, floor.keys)
        return
    length = shares.end - shares.start
    beyond = shares.load[(length > 0.25) & (shares.load[:, 3] > length * LONGEST_SPAN / 2), 3]
    if beyond.sum() > 0.25 * shares.load[:, 3].sum() and floor.plan.area > LONGEST_SPAN**2:
        notes.gather("long_span", Severity.NOTE, _LONG_SPAN, floor.keys)
