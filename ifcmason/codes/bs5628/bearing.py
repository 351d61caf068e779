"""The `bearing` check: beams, lintels and columns on masonry (clause 30), and masonry on a beam (clause 31)."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from math import inf, isfinite

from ...records.checks import Check, CheckStatus, Step, Working
from ...records.members import PADSTONES_MM, Bearing, Member
from ...records.notes import Assumption, Origin
from .basis import Basis, Outcome
from .concentrated import Seat, Stresses, extent, stresses_under
from .factors import DEAD_IMPOSED
from .governing import Limit, compression_doubt, limit_of
from .judging import Heading, design_strength, judged, rounded_up, strength_working, worst_first

NAME = "bearing"
LEAST_LINTEL_BEARING_MM, LINTEL_STEP_MM = 100, 25
LONGEST_LINTEL_BEARING_MM = 450  # a lintel bends, and does not press evenly on more
LEAST_PADSTONE_HEIGHT_MM = 100.0

_OnSeat = Callable[[Seat], Stresses]

_COMBINATION = "1.4Gk + 1.6Qk"
_LOCAL = Heading(NAME, "30 a)", "Stress under a bearing", "Bearing stress", "N/mm²")
_LOWER = Heading(NAME, "30 b)", "Load at 0.4h under a bearing", "Design load", "kN/m")
_NO_LOAD = Check(
    NAME,
    "30",
    CheckStatus.INCOMPLETE,
    _LOCAL.title,
    message="The load on a bearing, or its size, is not known, or the load acts upwards. Check it by hand.",
)
_NO_TYPE = Assumption(
    "Design code",
    "The stress under a bearing is limited to fk / γm, with no increase for its type.",
    "BS 5628-1 clause 30, Figure 4",
    "[bs5628] bearing_type",
)


def check_bearing(basis: Basis) -> Outcome:
    """Of the bearings that pass, only the worst at each level is reported."""
    member = basis.member
    checks = [_on_a_beam(member)] if member.beam_span_mm > 0 else []
    if not member.bearings:
        return Outcome(tuple(checks))
    known = list(filter(_is_known, member.bearings))
    if len(known) < len(member.bearings):
        checks.append(_NO_LOAD)
    loaded = [bearing for bearing in known if DEAD_IMPOSED.most(bearing.load_kN) > 0]
    limit, strength_MPa = limit_of(member, basis.slenderness), design_strength(basis)
    local, lower, need_MPa = [], [], 0.0
    for bearing in loaded:
        is_drawn, on = _is_drawn(bearing), stresses_under(basis, limit, bearing)
        found = on(_seat(member, bearing)) if is_drawn else _chosen(member, bearing, loaded, on, strength_MPa)
        if not is_drawn and found.need_MPa <= strength_MPa:
            checks.append(_requirement(bearing, found))
        else:
            local.append((found.local_need_MPa, bearing, found))
        lower.append((found.lower_need_MPa, bearing, found))
        need_MPa = max(need_MPa, found.need_MPa)
    for level, check in ((local, _local_check), (lower, _lower_check)):
        level.sort(key=lambda entry: -entry[0])
        for rank, (asked_MPa, bearing, found) in enumerate(level):
            if asked_MPa > strength_MPa:
                checks.append(check(basis, limit, bearing, found, _remedy(basis, limit, bearing)))
            elif rank == 0:
                checks.append(check(basis, limit, bearing, found, ""))
    return Outcome(
        worst_first(checks),
        fk_needed_MPa=need_MPa * basis.quality.gamma_m / basis.area_factor,
        assumptions=(_NO_TYPE,) if loaded and not basis.quality.bearing_type else (),
    )


def _is_known(bearing: Bearing) -> bool:
    numbers = (bearing.position_mm, bearing.length_mm, bearing.depth_mm, *(bearing.padstone_mm or ()))
    total = sum(numbers) + sum(bearing.load_kN) + sum(bearing.beside_kN_m) + sum(bearing.spread_kN_m)
    return isfinite(total) and DEAD_IMPOSED.most(bearing.load_kN) > -1e-6


def _is_drawn(bearing: Bearing) -> bool:
    """Whether its seat is fixed, by the model or by a padstone that is specified."""
    if _has_padstone(bearing):
        return True
    return bearing.origin is not Origin.ASSUMED and bearing.length_mm > 0 and bearing.depth_mm > 0


def _has_padstone(bearing: Bearing) -> bool:
    return bearing.padstone_mm is not None and min(bearing.padstone_mm) > 0


def _room(member: Member) -> float:
    first_mm, last_mm = extent(member)
    return last_mm - first_mm


def _seat(member: Member, bearing: Bearing) -> Seat:
    """What overhangs the masonry bears on nothing."""
    padstone = _has_padstone(bearing) and bearing.padstone_mm
    length_mm, depth_mm = padstone or (bearing.length_mm, bearing.depth_mm)
    return Seat(min(length_mm, _room(member)), min(depth_mm, member.thickness_mm), bool(padstone))


def _chosen(member: Member, bearing: Bearing, loaded: Sequence[Bearing], on: _OnSeat, strength_MPa: float) -> Stresses:
    """For a bearing that is not drawn: the shortest plain seat that passes, and a padstone only if none does."""
    found, least_mm = None, -inf
    if bearing.kind == "lintel":
        found = _first_that_passes(_lintel_seats(member, bearing, loaded), on, strength_MPa)
        least_mm = found.seat.length_mm
        if least_mm < LONGEST_LINTEL_BEARING_MM:  # it passes, or the pier has no room for more
            return found
    elif bearing.length_mm > 0 and bearing.depth_mm > 0:
        found = on(_seat(member, bearing))
    if found and found.need_MPa <= strength_MPa:
        return found
    padstones = [seat for seat in _padstones(member, bearing) if seat.length_mm > least_mm]
    return found if found and not padstones else _first_that_passes(padstones, on, strength_MPa)


def _lintel_seats(member: Member, bearing: Bearing, loaded: Sequence[Bearing]) -> Sequence[Seat]:
    """Lintels that are not drawn share by load what the others leave of the pier."""
    room_mm, total_kN = _room(member), DEAD_IMPOSED.most(bearing.load_kN)
    for other in loaded:
        if other.kind == "lintel" and other is not bearing:
            if _is_drawn(other):
                room_mm = max(room_mm - other.length_mm, room_mm / 2)
            else:
                total_kN += DEAD_IMPOSED.most(other.load_kN)
    depth_mm = bearing.depth_mm if 0 < bearing.depth_mm < member.thickness_mm else member.thickness_mm
    share_mm = room_mm * DEAD_IMPOSED.most(bearing.load_kN) / total_kN
    return _lengths(int(min(share_mm, LONGEST_LINTEL_BEARING_MM) // LINTEL_STEP_MM), depth_mm) or [
        Seat(share_mm, depth_mm)
    ]


@lru_cache(maxsize=2048)
def _lengths(steps: int, depth_mm: float) -> tuple[Seat, ...]:
    lengths = range(LEAST_LINTEL_BEARING_MM, steps * LINTEL_STEP_MM + 1, LINTEL_STEP_MM)
    return tuple(Seat(float(length), depth_mm) for length in lengths)


def _padstones(member: Member, bearing: Bearing) -> list[Seat]:
    room_mm = _room(member)
    lengths = sorted({min(max(length, bearing.length_mm), room_mm) for length in PADSTONES_MM})
    return [Seat(length, member.thickness_mm, True) for length in lengths]


def _first_that_passes(seats: Sequence[Seat], on: _OnSeat, strength_MPa: float) -> Stresses:
    """The stresses on the smallest seat that passes, or else on the largest. All are padstones, or none."""
    tried: dict[Seat, Stresses] = {}

    def passes(seat: Seat) -> bool:
        found = tried[seat] = on(seat)
        return found.need_MPa <= strength_MPa

    if seats[0].is_padstone:  # a longer one can be worse, where it reaches under another bearing
        return tried[next(filter(passes, seats), seats[-1])]
    index = 0 if passes(seats[0]) else bisect_left(seats, True, lo=1, key=passes)
    return tried[seats[min(index, len(seats) - 1)]]


def _remedy(basis: Basis, limit: Limit, bearing: Bearing) -> str:
    member, strength_MPa, ways = basis.member, design_strength(basis), []
    if _is_drawn(bearing):
        on = stresses_under(basis, limit, bearing)
        if bearing.kind == "lintel" and not _has_padstone(bearing):
            longer = _first_that_passes(_lintel_seats(member, bearing, member.bearings), on, strength_MPa)
            if longer.need_MPa <= strength_MPa:
                ways.append(f"a bearing {longer.seat.length_mm:.0f} mm long")
        padded = _first_that_passes(_padstones(member, bearing), on, strength_MPa)
        if padded.need_MPa <= strength_MPa:
            ways.append(_padstone_words(bearing, padded))
    if ways:
        return f"{_named(bearing.kind, bearing.name)} passes on {' or '.join(ways)}."
    return (
        f"{_named(bearing.kind, bearing.name)} passes on no bearing or padstone that fits: "
        "it needs stronger masonry, a larger pier or a post."
    )


def _named(kind: str, name: str) -> str:
    return f"The {kind} {name!r}" if name else f"The {kind}"


def _padstone_words(bearing: Bearing, found: Stresses) -> str:
    """It is as high as it projects, so that the load crosses it at 45°."""
    seat, sides = found.seat, 1 if found.peak > 1 + 1e-9 else 2
    projection_mm = max(
        (seat.length_mm - bearing.length_mm) / sides, seat.depth_mm - bearing.depth_mm, LEAST_PADSTONE_HEIGHT_MM
    )
    return (
        f"a padstone {seat.length_mm:.0f} mm long, {seat.depth_mm:.0f} mm wide "
        f"and {rounded_up(projection_mm, 25):.0f} mm high"
    )


def _requirement(bearing: Bearing, found: Stresses) -> Check:
    seat = found.seat
    if seat.is_padstone:
        return _seating(bearing.kind, bearing.name, _padstone_words(bearing, found), round(seat.length_mm))
    length_mm = round(seat.length_mm)
    seating = f"a bearing at least {length_mm} mm long and {round(seat.depth_mm)} mm wide"
    return _seating(bearing.kind, bearing.name, seating, length_mm)


@lru_cache(maxsize=4096)
def _seating(kind: str, name: str, seating: str, length_mm: int) -> Check:
    message = f"{_named(kind, name)} has no bearing in the model. Give it {seating}."
    if kind == "lintel" and length_mm > 300:
        message += " It must be stiff enough to load all of that length."
    title = f"{kind.capitalize()} bearing"
    return Check(NAME, "30", CheckStatus.REQUIREMENT, title, "", float(length_mm), None, "mm", None, message)


def _load_working(bearing: Bearing, seat: Seat) -> tuple[Step, ...]:
    origin = Origin.SUPPLIED if _has_padstone(bearing) else bearing.origin
    what = "padstone" if seat.is_padstone else "bearing"
    return (
        Step("x", bearing.position_mm, "mm", "30", f"{bearing.kind} {bearing.name}".strip()),
        Step("Gk", bearing.load_kN.dead, "kN", "17"),
        Step("Qk", bearing.load_kN.imposed, "kN", "17"),
        Step("P", DEAD_IMPOSED.most(bearing.load_kN), "kN", DEAD_IMPOSED.clause),
        Step("lb", seat.length_mm, "mm", "30", f"{what}, along the wall", origin),
        Step("db", seat.depth_mm, "mm", "30", f"{what}, across the leaf", origin),
    )


def _local_check(basis: Basis, limit: Limit, bearing: Bearing, found: Stresses, remedy: str) -> Check:
    stated, resistance = basis.quality.bearing_type, found.factor * design_strength(basis)

    def working() -> Iterator[Step]:
        yield from (*strength_working(basis), *_load_working(bearing, found.seat))
        note = f"bearing type {stated}" if stated else "its type is not stated"
        if found.peak > 1 + 1e-9:
            yield Step("peak / mean", found.peak, "", "30", "the wall's end keeps the padstone off centre")
            note = "bearing type 3" if found.factor == min(found.peak, 2.0) else note
        yield Step("w", DEAD_IMPOSED.most(bearing.beside_kN_m), "kN/m", "30", "other design load at that place")
        under = "under the bearing, with w / t and any load that shares a padstone"
        yield Step("σ", found.local_MPa, "N/mm²", "30", under)
        yield Step("k", found.factor, "", "Figure 4", note, Origin.SUPPLIED if stated else Origin.ASSUMED)
        yield Step("σR", resistance, "N/mm²", "30 a)", "k fk / γm")

    doubt = basis.strength.doubt
    return judged(_LOCAL, _COMBINATION, found.local_MPa, resistance, Working(working), doubt=doubt, remedy=remedy)


def _lower_check(basis: Basis, limit: Limit, bearing: Bearing, found: Stresses, remedy: str) -> Check:
    member = basis.member
    resistance = found.beta * member.thickness_mm * member.net_area_ratio * design_strength(basis)
    working = Working(
        lambda: (
            *strength_working(basis),
            *_load_working(bearing, found.seat),
            Step("ls", found.spread_mm, "mm", "30 b)", "at 45° down to 0.4h, within its ends"),
            Step("N", found.lower_kN_m, "kN/m", "30 b)", "P / ls, with the other design load there"),
            Step("SR", basis.slenderness.ratio, "", "24.1"),
            Step("ex", found.eccentricity_mm, "mm", "27", "resultant at the top"),
            Step("β", found.beta, "", found.source),
            Step("NR", resistance, "kN/m", "28.2.2", "β t fk / γm"),
        )
    )
    doubt = compression_doubt(basis, limit)
    return judged(_LOWER, _COMBINATION, found.lower_kN_m, resistance, working, doubt=doubt, remedy=remedy)


def _on_a_beam(member: Member) -> Check:
    base_kN_m = DEAD_IMPOSED.most(member.mean_base_kN_m) if member.mean_base_kN_m else 0.0
    reaction_kN = base_kN_m * min(member.beam_span_mm, 2 * member.length_mm) / 2e3
    return _composite_action(rounded_up(reaction_kN, 5) if isfinite(reaction_kN) else 0.0)


@lru_cache(maxsize=256)
def _composite_action(reaction_kN: float) -> Check:
    load = f"up to {reaction_kN:g} kN" if reaction_kN > 0 else "its load"
    message = (
        f"It stands on a beam, and as that sags it will arch and put {load} on the masonry over each support. "
        "Make the beam stiff enough to carry it evenly, or check those places by clause 30."
    )
    unit = "kN" if reaction_kN > 0 else ""
    return Check(
        NAME, "31", CheckStatus.REQUIREMENT, "Wall on a beam", "", reaction_kN or None, None, unit, None, message
    )
