"""Clause 30: the stresses that one concentrated load causes, on a seat of any size."""

from collections.abc import Callable, Sequence
from math import inf
from typing import NamedTuple

from ...records.members import Bearing, Member, Section
from .basis import Basis
from .factors import DEAD_IMPOSED
from .governing import Limit, capacity_factor
from .loading import bearing_eccentricity, in_plane_peak_factor, load_cases

_LOCAL_FACTORS = {0: 1.0, 1: 1.25, 2: 1.5}
_SPREADER_FACTOR = 2.0


class Seat(NamedTuple):
    """The area of masonry that takes a load: the bearing itself, or its padstone."""

    length_mm: float
    depth_mm: float
    is_padstone: bool = False


class Stresses(NamedTuple):
    """`local_need_MPa` and `lower_need_MPa` are the values of fk / γm at which the two levels just pass."""

    seat: Seat
    local_MPa: float
    peak: float  # greatest over mean stress under the seat
    factor: float  # on fk / γm, under the seat
    spread_mm: float
    lower_kN_m: float
    eccentricity_mm: float
    beta: float
    source: str
    local_need_MPa: float
    lower_need_MPa: float

    @property
    def need_MPa(self) -> float:
        return max(self.local_need_MPa, self.lower_need_MPa)


def local_strength_factor(bearing_type: int, peak: float = 1.0) -> float:
    """30: the local design strength over fk / γm. Type 0 is a bearing whose type is not stated.

    A padstone that is loaded off its centre is a type 3 spreader. Its peak stress may reach 2.0 fk / γm, but its
    mean stress gains nothing.
    """
    return max(_LOCAL_FACTORS[bearing_type], min(peak, _SPREADER_FACTOR))


def spread_length(start_mm: float, end_mm: float, clear_height_mm: float, length_mm: float) -> float:
    """30 b): the length in mm that a seat loads 0.4h below it, at 45° and within the member's ends."""
    run_mm = 0.4 * clear_height_mm
    return min(length_mm, end_mm + run_mm) - max(0.0, start_mm - run_mm)


def extent(member: Member) -> tuple[float, float]:
    """Where a seat can start and end: the member, with the corners that it shares with bonded returns."""
    start_mm, end_mm = 0.0, member.length_mm
    for stiffener in member.stiffeners:
        if stiffener.bonded and not 0 <= stiffener.position_mm <= member.length_mm:
            start_mm = min(start_mm, -stiffener.width_mm if stiffener.position_mm < 0 else 0.0)
            end_mm = max(end_mm, member.length_mm + (stiffener.width_mm if stiffener.position_mm > 0 else 0.0))
    return start_mm, end_mm


def stresses_under(basis: Basis, limit: Limit, bearing: Bearing) -> Callable[[Seat], Stresses]:
    """30 a) and b), for any seat that has an area and is no longer than the member's extent."""
    member = basis.member
    first_mm, last_mm = extent(member)
    load_N, net_mm = 1e3 * DEAD_IMPOSED.most(bearing.load_kN), max(member.thickness_mm * member.net_area_ratio, 1e-6)
    beside_MPa = DEAD_IMPOSED.most(bearing.beside_kN_m) / net_mm
    section = _nearest(member.sections, bearing.position_mm)
    floors_mm = 0.0
    if section and section.floors:
        floors_mm = next(load_cases(section, member.thickness_mm, DEAD_IMPOSED)).eccentricity_mm
    moment_Nmm = _moment(bearing, member.bearings, member.thickness_mm)
    # Less of the other load can be worse, as it leaves the resultant nearer the face.
    others = ((DEAD_IMPOSED.most, floors_mm), (DEAD_IMPOSED.least, 0.0))[: 2 if moment_Nmm else 1]

    def on(seat: Seat) -> Stresses:
        centre_mm = _fitted(bearing.position_mm, seat.length_mm, first_mm, last_mm)
        peak, loaded_mm = 1.0, seat.length_mm
        if seat.is_padstone:
            load_mm = _fitted(bearing.position_mm, min(max(bearing.length_mm, 1.0), seat.length_mm), first_mm, last_mm)
            offset_mm = abs(load_mm - centre_mm)
            peak = in_plane_peak_factor(offset_mm / seat.length_mm)
            loaded_mm = min(seat.length_mm, 3 * (seat.length_mm / 2 - offset_mm))  # the rest of it lifts off
            centre_mm = _fitted(load_mm, loaded_mm, first_mm, last_mm)
        local_MPa = peak * load_N / (seat.length_mm * seat.depth_mm) + beside_MPa
        if seat.is_padstone:
            local_MPa += _shared_load(bearing, member.bearings, centre_mm, loaded_mm) / (loaded_mm * seat.depth_mm)
        factor = local_strength_factor(basis.quality.bearing_type, peak)

        start_mm, end_mm = centre_mm - loaded_mm / 2, centre_mm + loaded_mm / 2
        spread_mm = max(spread_length(start_mm, end_mm, member.clear_height_mm, member.length_mm), loaded_mm)
        line_kN_m, moment = load_N / spread_mm, moment_Nmm / spread_mm
        cases = []
        for other, at_least_mm in others:
            off_mm = max(at_least_mm, moment / (line_kN_m + max(0.0, other(bearing.beside_kN_m))))
            beta, source = capacity_factor(member, basis.slenderness, limit, section, off_mm)
            lower_kN_m = line_kN_m + other(bearing.spread_kN_m)
            cases.append((lower_kN_m / (beta * net_mm) if beta > 1e-9 else inf, lower_kN_m, off_mm, beta, source))
        need_MPa, lower_kN_m, off_mm, beta, source = max(cases)
        return Stresses(
            seat, local_MPa, peak, factor, spread_mm, lower_kN_m, off_mm, beta, source, local_MPa / factor, need_MPa
        )

    return on


def _nearest(sections: Sequence[Section], position_mm: float) -> Section | None:
    if len(sections) == 1:
        return sections[0]
    return min(sections, key=lambda one: abs(one.position_mm - position_mm), default=None)


def _fitted(centre_mm: float, length_mm: float, first_mm: float, last_mm: float) -> float:
    return max(first_mm + length_mm / 2, min(centre_mm, last_mm - length_mm / 2))


def _shared_load(bearing: Bearing, bearings: Sequence[Bearing], centre_mm: float, length_mm: float) -> float:
    """The design load in N of the other bearings that a padstone reaches under."""
    return 1e3 * sum(
        max(0.0, DEAD_IMPOSED.most(other.load_kN))
        for other in bearings
        if other is not bearing and abs(other.position_mm - centre_mm) < (length_mm + other.length_mm) / 2
    )


def _moment(bearing: Bearing, bearings: Sequence[Bearing], thickness_mm: float) -> float:
    """27: design moment in Nmm about the leaf's centre, less that of the dead load on a bearing just opposite."""
    if not bearing.side:
        return 0.0
    moment = DEAD_IMPOSED.most(bearing.load_kN) * bearing_eccentricity(thickness_mm, max(bearing.depth_mm, 0.0))
    for other in bearings:
        if other.side == -bearing.side and abs(other.position_mm - bearing.position_mm) <= thickness_mm:
            moment -= DEAD_IMPOSED.least(other.load_kN) * bearing_eccentricity(thickness_mm, max(other.depth_mm, 0.0))
    return 1e3 * max(0.0, moment)
