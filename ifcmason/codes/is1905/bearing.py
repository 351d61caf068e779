"""The `bearing` check: concentrated loads (5.3.3, 5.6.2.5 and Appendix C)."""

from math import ceil, inf, radians, tan

from ...mechanics.members import TOLERANCE_MM
from ...records.checks import Check, CheckStatus, Step
from ...records.members import Bearing, End, Member
from ...records.notes import Origin
from ...records.outcomes import required, worst_first
from .basis import STRESS, Basis, Outcome, compared, unmade
from .lintels import arched, least_lintel_bearing, lintel_load
from .loading import most
from .pilasters import check_pilaster
from .strength import Need
from .stresses import concentric_increase, dispersal_length
from .supports import LEAST_BEARING_MM

NAME = "bearing"
SPREAD = tan(radians(30))  # 5.3.1
_LINTEL_INCREASE = 1.5  # C2.4
_STEP_MM = 10


def check_bearings(basis: Basis) -> Outcome:
    """One that is not drawn fails only if no length would do. `bearing_lengths` says how long it must be."""
    checks: list[Check] = []
    needed_MPa = 0.0
    for bearing in basis.member.bearings:
        if not 0 <= most(bearing.load_kN) < inf:
            checks.append(
                unmade(NAME, "Bearing stress", f"The load of {_named(bearing)} is not known, or acts upwards.")
            )
            continue
        found = []
        if relieved := arched(basis.member, bearing):
            bearing = relieved
            found.append(_beside_arch(basis, bearing))
        if bearing.kind == "lintel" and bearing.span_mm:
            checks.append(lintel_load(bearing, relieved is not None))
        if _is_undrawn(bearing):
            check, stress_MPa = _at_best(basis, bearing)
            needed_MPa = max(needed_MPa, stress_MPa / basis.ka)
            checks += [] if check.status is CheckStatus.PASS else [check]
        else:
            found.append(_under(basis, bearing))
        if bearing.kind != "lintel" and basis.worst and basis.worst.ks:
            found.append(_below(basis, bearing, basis.worst.ks))
            found += check_pilaster(basis, bearing)
        for check, stress_MPa in found:
            checks.append(check)
            needed_MPa = max(needed_MPa, stress_MPa / basis.ka)
        if bearing.kind != "lintel":
            if not bearing.padstone_mm and min(_wall_beside(basis.member, bearing, bearing.length_mm)) <= TOLERANCE_MM:
                message = f"{_named(bearing).capitalize()} bears on the wall's end. Seat it on an M15 RCC bed block."
                checks.append(required(NAME, "Appendix C3.1", "Bed block", message))
        elif not _is_undrawn(bearing) and bearing.length_mm + TOLERANCE_MM < _least_length(bearing):
            advice = f"Lengthen the bearing of {_named(bearing)}."
            title = "Least bearing of a lintel"
            checks.append(
                compared(NAME, "5.3.3", title, _least_length(bearing), bearing.length_mm, "mm", advice=advice)
            )
    return Outcome(worst_first(checks), Need(needed_MPa))


def bearing_lengths(basis: Basis, masonry_MPa: float, masonry: str) -> list[Check]:
    """The length that each bearing which is not drawn needs, on masonry whose fb kp is `masonry_MPa`."""
    member, stocky_MPa = basis.member, masonry_MPa * basis.ka
    checks = []
    for bearing in member.bearings:
        if not (_is_undrawn(bearing) and 0 <= most(bearing.load_kN) < inf):
            continue
        bearing = arched(member, bearing) or bearing
        least_mm = _least_length(bearing)
        depth_mm, beside_MPa = _depth(basis, bearing.depth_mm or inf), most(bearing.beside_kN_m) / basis.net_mm
        # The increase holds only while the bearing is short, so each of the two cases has its own least length.
        length_mm = inf
        for increase in {_increase(basis, bearing, 0.0, depth_mm), 1.0}:
            spare_MPa = increase * stocky_MPa - beside_MPa
            if spare_MPa > 0:
                exact_mm = max(min(least_mm, _room(member)), 1e3 * most(bearing.load_kN) / (spare_MPa * depth_mm))
                trial_mm = _STEP_MM * ceil(exact_mm / _STEP_MM - 1e-9)
                if exact_mm <= _room(member) and _increase(basis, bearing, exact_mm, depth_mm) >= increase:
                    length_mm = min(length_mm, trial_mm, _room(member))
        if length_mm == inf:
            continue
        span = ", with a bed block if need be"
        if bearing.kind == "lintel":
            span = "" if bearing.span_mm else ", and a tenth of its span"
            if least_mm > length_mm + TOLERANCE_MM:
                length_mm, span = least_mm, ", so it must run on past this pier"
        message = (
            f"The bearing of {_named(bearing)} is not drawn. For {most(bearing.load_kN):.1f} kN it needs at least "
            f"{length_mm:.0f} mm along the wall by {depth_mm:.0f} mm across it{span}, on {masonry}."
        )
        checks.append(required(NAME, "5.3.3, Appendix C", "Bearing length", message, length_mm, "mm"))
    return checks


def _least_length(bearing: Bearing) -> float:
    return least_lintel_bearing(bearing.span_mm if bearing.kind == "lintel" else 0.0)


def _beside_arch(basis: Basis, bearing: Bearing) -> tuple[Check, float]:
    """5.3.2: the wall that takes an arch's load gains nothing from Appendix C."""
    line_kN_m = most(bearing.beside_kN_m)
    stress_MPa = line_kN_m / basis.net_mm
    working = (
        Step("w", line_kN_m, "kN/m", "C5.3.2", "with the arch's load, spread over half its span"),
        *basis.strength.working,
        Step("ka", basis.ka, "", "5.6.2.2"),
    )
    check = compared(
        NAME,
        "5.3.2",
        "Stress from arching",
        stress_MPa,
        basis.stocky_MPa,
        combination="DL + IL",
        working=working,
        doubt=basis.strength.doubt,
        advice="It needs stronger masonry.",
    )
    return check, stress_MPa


def _is_undrawn(bearing: Bearing) -> bool:
    no_size = not (bearing.length_mm > 0 and bearing.depth_mm > 0)
    return bearing.padstone_mm is None and (bearing.origin is Origin.ASSUMED or no_size)


def _room(member: Member) -> float:
    """The longest bearing in mm that there is wall for."""
    return max(member.length_mm + member.bonded_area_mm2 / member.thickness_mm, LEAST_BEARING_MM)


def _at_best(basis: Basis, bearing: Bearing) -> tuple[Check, float]:
    """An undrawn bearing on all the wall there is, or on the most that still earns C2's increase."""
    member, depth_mm = basis.member, bearing.depth_mm or inf
    longest = _under(basis, bearing, (_room(member), depth_mm))
    if bearing.kind == "lintel":
        short_mm = _lintel_area(basis) / 3 / _depth(basis, depth_mm) - TOLERANCE_MM
    else:
        short_mm = min(2 * member.thickness_mm, _room(member) / 3)
    if not _least_length(bearing) <= short_mm < _room(member):
        return longest
    return min(longest, _under(basis, bearing, (short_mm, depth_mm)), key=lambda found: found[1])


def _lintel_area(basis: Basis) -> float:
    """The supporting area in mm² of C2.4. Two lintels share a pier."""
    return basis.area_m2 * 1e6 / (2 if basis.member.ends == (End.OPENING, End.OPENING) else 1)


def _named(bearing: Bearing) -> str:
    return f"the {bearing.kind} at {bearing.position_mm / 1000:.2f} m"


def _depth(basis: Basis, depth_mm: float) -> float:
    return min(depth_mm, basis.member.thickness_mm - min(basis.options.raking_mm, basis.member.thickness_mm / 2))


def _wall_beside(member: Member, bearing: Bearing, length_mm: float) -> tuple[float, float]:
    """The wall on each side of a bearing. Where the masonry goes on, half of what is bonded to the member counts."""
    bonded_mm = member.bonded_area_mm2 / member.thickness_mm / 2
    before, after = (bonded_mm if end is End.BONDED else 0.0 for end in member.ends)
    start_mm = min(max(0.0, bearing.position_mm - length_mm / 2), max(0.0, member.length_mm - length_mm))
    return before + start_mm, after + max(0.0, member.length_mm - start_mm - length_mm)


def _between_loads(
    member: Member, bearing: Bearing, length_mm: float, sides_mm: tuple[float, float]
) -> tuple[float, float]:
    """C1.1: the wall on each side of a bearing, up to half way to the next beam or column."""
    before_mm, after_mm = sides_mm
    for other in member.bearings:
        apart_mm = other.position_mm - bearing.position_mm
        if apart_mm and other.kind != "lintel":
            room_mm = max(0.0, (abs(apart_mm) - length_mm) / 2)
            if apart_mm < 0:
                before_mm = min(before_mm, room_mm)
            else:
                after_mm = min(after_mm, room_mm)
    return before_mm, after_mm


def _increase(basis: Basis, bearing: Bearing, length_mm: float, depth_mm: float) -> float:
    """5.6.2.5 and C2: none unless the supporting area is three times the bearing's."""
    member = basis.member
    if bearing.kind == "lintel":
        return _LINTEL_INCREASE if _lintel_area(basis) >= 3 * length_mm * depth_mm else 1.0
    whole_mm = _depth(basis, inf)
    spread_mm = dispersal_length(length_mm, member.thickness_mm, *_wall_beside(member, bearing, length_mm))
    concentric = bearing.side == 0 or depth_mm + TOLERANCE_MM >= whole_mm
    if concentric and spread_mm * whole_mm >= 3 * length_mm * depth_mm:
        return concentric_increase(depth_mm / whole_mm)
    return 1.0


def _under(basis: Basis, bearing: Bearing, size_mm: tuple[float, float] | None = None) -> tuple[Check, float]:
    """Straight under the bearing, where Note 3 of Table 11 makes ks 1. Also the stocky stress that it needs."""
    length_mm, depth_mm = size_mm or bearing.padstone_mm or (bearing.length_mm, bearing.depth_mm)
    depth_mm = _depth(basis, depth_mm)
    increase, load_kN = _increase(basis, bearing, length_mm, depth_mm), most(bearing.load_kN)
    beside_MPa = most(bearing.beside_kN_m) / basis.net_mm
    stress_MPa = 1e3 * load_kN / (length_mm * depth_mm) + beside_MPa
    permissible_MPa = increase * basis.stocky_MPa
    advice = "It needs stronger masonry."
    if size_mm is None and basis.stocky_MPa > beside_MPa:
        area_m2 = load_kN / (basis.stocky_MPa - beside_MPa) / 1e3
        advice = f"Seat {_named(bearing)} on an M15 bed block of {area_m2:.3f} m², or use stronger masonry."
    seat = "of the bed block" if bearing.padstone_mm else "of the bearing"
    working = (
        Step("P", load_kN, "kN", "5.2.4 a)", bearing.name or _named(bearing)),
        Step("b", length_mm, "mm", "Appendix C", f"{seat}, along the wall", bearing.origin),
        Step("d", depth_mm, "mm", "Appendix C", f"{seat}, across the wall", bearing.origin),
        Step("f other", beside_MPa, STRESS, "5.3.3", "from the wall's other load"),
        *basis.strength.working,
        Step("ka", basis.ka, "", "5.6.2.2"),
        Step("increase", increase, "", "Appendix C2"),
    )
    check = compared(
        NAME,
        "Appendix C2",
        "Bearing stress",
        stress_MPa,
        permissible_MPa,
        combination="DL + IL",
        working=working,
        doubt=basis.strength.doubt,
        advice=advice,
    )
    return check, stress_MPa / increase


def _below(basis: Basis, bearing: Bearing, ks: float) -> tuple[Check, float]:
    """C1.1 and C5.6.2.1: H/8 down, where ks starts to apply, and at the base, with the load on at most b + 4t."""
    member = basis.member
    length_mm = bearing.padstone_mm[0] if bearing.padstone_mm else bearing.length_mm
    sides = _wall_beside(member, bearing, length_mm)
    own_kN_m, load_kN = max(section.own_kN_m for section in member.sections), most(bearing.load_kN)
    beside_kN_m = most(bearing.beside_kN_m)
    levels = [(1.0, sides, max(most(bearing.spread_kN_m), 0.4 * own_kN_m) + 0.6 * own_kN_m, "at the base")]
    if (between := _between_loads(member, bearing, length_mm, sides)) != sides:
        levels.append((1.0, between, beside_kN_m + own_kN_m, "at the base, half way to the next loads"))
    if not _is_undrawn(bearing):  # otherwise the length that is asked for settles the top
        levels.append((1 / 8, between, beside_kN_m + own_kN_m / 8, "H/8 below it"))
    stresses = []
    for share, room, other_kN_m, where in levels:
        reach_mm = SPREAD * share * member.clear_height_mm
        spread_mm = max(1.0, dispersal_length(length_mm, member.thickness_mm, *(min(s, reach_mm) for s in room)))
        stresses.append(((1e3 * load_kN / spread_mm + other_kN_m) / basis.net_mm, spread_mm, other_kN_m, where))
    stress_MPa, spread_mm, other_kN_m, where = max(stresses)
    working = (
        Step("P", load_kN, "kN", "5.2.4 a)", bearing.name or _named(bearing)),
        Step("spread", spread_mm, "mm", "Appendix C1.1", where),
        Step("w", other_kN_m, "kN/m", "5.2.4 a)", "the wall's other load there"),
        *basis.strength.working,
        Step("ks", ks, "", "Table 11", "as for vertical load"),
        Step("ka", basis.ka, "", "5.6.2.2"),
    )
    check = compared(
        NAME,
        "Appendix C1",
        "Stress below a concentrated load",
        stress_MPa,
        ks * basis.stocky_MPa,
        combination="DL + IL",
        working=working,
        doubt=basis.strength.doubt or basis.slenderness.doubt,
        advice=f"Spread the load of {_named(bearing)} with a longer bed block or a pilaster, or use stronger masonry.",
    )
    return check, stress_MPa / ks
