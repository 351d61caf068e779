"""The `bearing` check: concentrated loads (7.3.5)."""

from math import ceil, floor, isfinite
from typing import NamedTuple

from ...records.checks import Check, CheckStatus, Step
from ...records.members import Bearing, Load, Section, TopLoad
from ...records.notes import Origin
from ...records.outcomes import incomplete, required, worst_first
from .compression import Basis, governing
from .loading import Combination, greatest
from .outcomes import compare
from .reduction import bearing_factor
from .vertical import load_check, outside_simple_rules

NAME = "bearing"
LEAST_LENGTH_MM, STEP_MM = 100, 10


class Seat(NamedTuple):
    """A bearing of one size."""

    load_kN: float
    combination: Combination
    capacity_kN: float
    area_mm2: float
    to_end_mm: float
    dispersed_mm: float
    kb: float


def check_bearings(basis: Basis) -> tuple[Check, ...]:
    return worst_first(check for bearing in basis.member.bearings for check in _checks(basis, bearing))


def _checks(basis: Basis, bearing: Bearing) -> list[Check]:
    member, leaf = basis.member, basis.leaf
    title = f"Bearing of {bearing.kind} {bearing.name}".strip()
    length_mm, depth_mm = bearing.padstone_mm or (bearing.length_mm, bearing.depth_mm)
    assumed = bearing.origin is Origin.ASSUMED and bearing.padstone_mm is None
    if assumed:
        length_mm, depth_mm = length_mm or LEAST_LENGTH_MM, depth_mm or member.thickness_mm
    if not (length_mm > 0 and depth_mm > 0 and isfinite(sum(bearing.load_kN))):
        return [incomplete(NAME, "7.3.5", title, "Its load or its area of bearing is not known. Check it by hand.")]
    if leaf.doubt:
        return [incomplete(NAME, "7.3.5", title, leaf.doubt)]

    checks, advice = [], ""
    seat = _seat(basis, bearing, length_mm, depth_mm)
    if assumed and bearing.kind == "lintel":
        found = _least_length(basis, bearing, LEAST_LENGTH_MM, depth_mm)
    elif seat.load_kN > seat.capacity_kN:
        found, depth_mm = _least_length(basis, bearing, length_mm, member.thickness_mm), member.thickness_mm
    else:
        found = (min(length_mm, member.length_mm), seat)
    if found is None:
        advice = "No length of bearing on this masonry will do."
    elif assumed:
        size = f"at least {found[0]:.0f} mm along the wall and {min(depth_mm, member.thickness_mm):.0f} mm across it"
        message = f"The {bearing.kind}'s bearing at {bearing.position_mm:.0f} mm is not drawn. Make it {size}."
        checks.append(required(NAME, "7.3.5", title, message, found[0], "mm"))
        seat = found[1]
    else:
        advice = f"It needs a padstone {found[0]:.0f} mm long, over the whole thickness."
    working = (
        *leaf.working,
        Step("x", bearing.position_mm, "mm", "7.3.5", "along the wall"),
        Step("G", bearing.load_kN.dead, "kN", "7.3.5"),
        Step("Q", bearing.load_kN.imposed, "kN", "7.3.5"),
        Step("Ads", seat.area_mm2, "mm²", "7.3.5.4", "bedded area under it", bearing.origin),
        Step("a1", seat.to_end_mm, "mm", "7.3.5.4", "to the nearer end"),
        Step("Le", seat.dispersed_mm, "mm", "7.3.5", "spread at 45° to mid-height"),
        Step("kb", seat.kb, "", "7.3.5.4"),
        Step("Fd", seat.load_kN, "kN", "7.3.5", "with the other load on that area"),
    )
    loads = (str(seat.combination), seat.load_kN, seat.capacity_kN, "kN")
    checks.append(compare(NAME, "7.3.5.4", title, *loads, working, advice=advice))
    # What is shed round an opening is in the member's sections, which the vertical check covers.
    if not (assumed and bearing.kind == "lintel") and checks[-1].status is CheckStatus.PASS:
        checks.append(_at_mid_height(basis, bearing, seat.dispersed_mm, f"{title}, at mid-height"))
    return checks


def _seat(basis: Basis, bearing: Bearing, length_mm: float, depth_mm: float) -> Seat:
    member, leaf = basis.member, basis.leaf
    length_mm = min(length_mm, member.length_mm)
    start_mm = min(max(bearing.position_mm - length_mm / 2, 0.0), member.length_mm - length_mm)
    if bearing.kind == "lintel":  # whatever its length, it starts at the reveal
        drawn_mm = bearing.length_mm / 2 + 1
        if bearing.position_mm <= drawn_mm:
            start_mm = 0.0
        elif bearing.position_mm >= member.length_mm - drawn_mm:
            start_mm = member.length_mm - length_mm
    before_mm, after_mm = start_mm, member.length_mm - start_mm - length_mm
    to_end_mm = min(before_mm, after_mm)
    for other in member.bearings:  # the spreads of neighbours meet half way
        gap_mm = max(0.0, abs(other.position_mm - bearing.position_mm) - (other.length_mm + length_mm) / 2)
        if other.position_mm < bearing.position_mm:
            before_mm = min(before_mm, gap_mm / 2)
        elif other.position_mm > bearing.position_mm:
            after_mm = min(after_mm, gap_mm / 2)
    reach_mm = member.clear_height_mm / 2
    dispersed_mm = length_mm + min(before_mm, reach_mm) + min(after_mm, reach_mm)

    area_mm2 = length_mm * _bedded_depth(basis, min(depth_mm, member.thickness_mm), bearing.side)
    kb = 1.0
    if not leaf.shell_mm and area_mm2 > 0:
        kb = bearing_factor(area_mm2, dispersed_mm * leaf.width_mm, to_end_mm, member.length_mm)
    share_m = area_mm2 / leaf.area_mm / 1000
    own, beside = bearing.load_kN, bearing.beside_kN_m
    load_kN, combination = greatest(Load(own.dead + share_m * beside.dead, own.imposed + share_m * beside.imposed))
    return Seat(load_kN, combination, kb * leaf.capacity_kN_m * share_m, area_mm2, to_end_mm, dispersed_mm, kb)


def _bedded_depth(basis: Basis, depth_mm: float, side: int) -> float:
    """How much mortar lies under a bearing that is centred, or runs in from a face."""
    leaf, thickness_mm = basis.leaf, basis.member.thickness_mm
    near_mm = (0.0 if side else (thickness_mm - depth_mm) / 2) - (thickness_mm - leaf.width_mm) / 2
    strip_mm = leaf.shell_mm or leaf.width_mm / 2
    return sum(
        max(0.0, min(near_mm + depth_mm, start_mm + strip_mm) - max(near_mm, start_mm))
        for start_mm in (0.0, leaf.width_mm - strip_mm)
    )


def _least_length(basis: Basis, bearing: Bearing, from_mm: float, depth_mm: float) -> tuple[float, Seat] | None:
    """Up to the member's length or its height, beyond which no padstone would spread the load."""
    most_mm = min(basis.member.length_mm, basis.member.clear_height_mm)
    for length_mm in (*range(STEP_MM * ceil(from_mm / STEP_MM), floor(most_mm), STEP_MM), most_mm):
        seat = _seat(basis, bearing, length_mm, depth_mm)
        if seat.load_kN <= seat.capacity_kN:
            return length_mm, seat
    return None


def _at_mid_height(basis: Basis, bearing: Bearing, dispersed_mm: float, title: str) -> Check:
    """The length that the load has spread over, as a wall in compression."""
    load = Load(*(part * 1000 / dispersed_mm for part in bearing.load_kN))
    line = TopLoad(load, bearing.side or 1, bearing.depth_mm, None if bearing.side else 0.0)
    demand = governing(basis, (Section(bearing.position_mm, bearing.spread_kN_m, (line,), 0.0),))
    if isinstance(demand, str):
        return outside_simple_rules(NAME, title, demand)
    return load_check(basis, demand, NAME, title, "", Step("Le", dispersed_mm, "mm", "7.3.5", "spread at 45°"))
