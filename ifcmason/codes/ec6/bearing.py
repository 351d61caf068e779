"""The `bearing` check: masonry under a concentrated load (6.1.3)."""

from bisect import bisect_left
from math import ceil, inf, radians, tan
from typing import NamedTuple

from ...records.checks import Check, CheckStatus, Step
from ...records.members import Bearing, End
from ...records.notes import Origin
from ...records.outcomes import incomplete, required, worst_first
from .basis import Basis, Outcome, compared
from .capacity import end_factor
from .effective import initial_eccentricity
from .joints import bearing_eccentricity

NAME, CLAUSE = "bearing", "6.1.3"
SPREAD = tan(radians(30))  # load spreads at 60° to the horizontal
LEAST_LENGTH_MM = 90  # 8.1.6
_STEP_MM, _STRIDE, _LONGEST_PADSTONE_MM = 10, 24, 1500


class _Trial(NamedTuple):
    load_kN: float
    resistance_kN: float
    combination: str
    working: tuple[Step, ...]

    @property
    def passes(self) -> bool:
        return self.load_kN <= self.resistance_kN


def effective_length(length_mm: float, height_mm: float, before_mm: float, after_mm: float) -> float:
    """6.1.3: lefm, the length that a bearing has spread to at half of `height_mm`, with so much wall on each side."""
    reach_mm = SPREAD * height_mm / 2
    return length_mm + min(before_mm, reach_mm) + min(after_mm, reach_mm)


def enhancement(end_mm: float, height_mm: float, area_ratio: float) -> float:
    """6.1.3: β for Group 1 units, from a1, hc and Ab/Aef."""
    beta = (1 + 0.3 * end_mm / height_mm) * (1.5 - 1.1 * min(area_ratio, 0.45))
    return max(1.0, min(beta, 1.25 + end_mm / (2 * height_mm), 1.5))


def check_bearings(basis: Basis) -> Outcome:
    """The load that has spread to mid-height is in the vertical check."""
    return Outcome(worst_first([check for bearing in basis.member.bearings for check in _checks(basis, bearing)]))


def _checks(basis: Basis, bearing: Bearing) -> list[Check]:
    title = f"Bearing of {bearing.name or f'a {bearing.kind}'}"
    length_mm, depth_mm = bearing.padstone_mm or (bearing.length_mm, bearing.depth_mm)
    drawn = bearing.origin is not Origin.ASSUMED or bearing.padstone_mm is not None
    if basis.strength.doubt:
        return [incomplete(NAME, CLAUSE, title, basis.strength.doubt)]
    if not 0 <= bearing.load_kN.dead + bearing.load_kN.imposed + bearing.beside_kN_m.dead < inf:
        return [incomplete(NAME, CLAUSE, title, "Its load is not known, or acts upwards. Check it by hand.")]
    t = basis.member.thickness_mm
    if not drawn:
        needed_mm = _length_needed(basis, bearing)
        if needed_mm is not None:
            what = "Give the lintel a bearing" if bearing.kind == "lintel" else "Give it a bearing or padstone"
            message = f"The bearing is not drawn. {what} at least {needed_mm:.0f} mm long and {t:g} mm wide."
            return [required(NAME, CLAUSE, title, message, needed_mm, "mm")]
        length_mm, depth_mm = _longest(basis), t
    elif not (length_mm > 0 and depth_mm > 0):
        return [incomplete(NAME, CLAUSE, title, "Its bearing has no area. Check how it meets the wall in the model.")]

    trial, advice = _trial(basis, bearing, length_mm, depth_mm, True), ""
    if not trial.passes:
        needed_mm = _length_needed(basis, bearing, length_mm) if drawn else None
        advice = ": no padstone that fits will do, so it needs stronger masonry or more of it"
        if needed_mm is not None:
            advice = f": it needs a padstone {needed_mm:.0f} mm long and {t:g} mm wide"
    values = (trial.load_kN, trial.resistance_kN, "kN")
    checks = [compared(NAME, CLAUSE, title, trial.combination, values, trial.working, advice)]
    if checks[0].status is CheckStatus.PASS and bearing.kind == "lintel" and length_mm < LEAST_LENGTH_MM - 0.5:
        message = f"The lintel is drawn with a bearing of {length_mm:.0f} mm. Give it at least {LEAST_LENGTH_MM} mm."
        checks.append(required(NAME, "8.1.6", title, message, LEAST_LENGTH_MM, "mm"))
    return checks


def _room(basis: Basis) -> float:
    """The length of masonry in mm that a bearing can use. It may run on into masonry bonded to an end."""
    member = basis.member
    return member.length_mm + member.bonded_area_mm2 / member.thickness_mm


def _longest(basis: Basis) -> float:
    return min(_room(basis), _LONGEST_PADSTONE_MM)


def _length_needed(basis: Basis, bearing: Bearing, from_mm: float = LEAST_LENGTH_MM) -> float | None:
    """The shortest bearing as wide as the leaf that passes. None if none fits."""
    t, longest_mm = basis.member.thickness_mm, _longest(basis)
    load_kN = max(combination.most(bearing.load_kN) for combination in basis.settings.gravity)
    at_best_mm = 1000 * load_kN / (1.5 * t * basis.fd_MPa) if basis.fd_MPa > 0 else longest_mm
    first = ceil(max(from_mm, LEAST_LENGTH_MM, at_best_mm) / _STEP_MM) * _STEP_MM
    lengths = [*range(first, ceil(longest_mm), _STEP_MM), longest_mm]

    def passes(length_mm: float) -> bool:
        return _trial(basis, bearing, length_mm, t, False).passes

    # β falls as the bearing grows, so the longest need not be the best: stride out, then search the last stride.
    failed = -1
    for index in (*range(0, len(lengths) - 1, _STRIDE), len(lengths) - 1):
        if passes(lengths[index]):
            return lengths[bisect_left(lengths, True, failed + 1, index, key=passes)]
        failed = index
    return None


def _trial(basis: Basis, bearing: Bearing, length_mm: float, depth_mm: float, shown: bool) -> _Trial:
    member, t = basis.member, basis.member.thickness_mm
    length_mm, depth_mm = min(length_mm, _room(basis)), min(depth_mm, t)
    spare_mm = max(0.0, member.length_mm - length_mm)
    before_mm = min(max(0.0, bearing.position_mm - length_mm / 2), spare_mm)
    end_mm = min(before_mm, spare_mm - before_mm)
    height_mm, nearer = member.clear_height_mm, 0 if before_mm == end_mm else 1
    if bearing.kind == "lintel" and member.ends[nearer] is End.OPENING:
        height_mm = min(height_mm, member.opening_heights_mm[nearer] or inf)
    area_mm2 = length_mm * depth_mm
    spread_mm = effective_length(length_mm, height_mm, before_mm, spare_mm - before_mm)
    solid = basis.strength.group == 1 and member.masonry.shell_bedded_ratio is None
    off_centre = bool(bearing.side) and (t - depth_mm) / 2 > t / 4 + 0.5

    # An off-centre bearing is checked with the whole thickness of wall under it, and so with all the load there.
    share_m = length_mm / 1000 * (1.0 if off_centre else depth_mm / t)
    trials = []
    for combination in basis.settings.gravity:
        point_kN = combination.most(bearing.load_kN)
        load_kN = point_kN + combination.most(bearing.beside_kN_m) * share_m
        if off_centre:
            eccentricity_mm = initial_eccentricity(basis.slenderness.pinned.effective_mm)
            eccentricity_mm += bearing_eccentricity(t, depth_mm) * (point_kN / load_kN if load_kN > 0 else 1.0)
            factor = min(0.9, end_factor(eccentricity_mm, t))
            by_strip_kN = factor * t * length_mm * basis.fd_MPa / 1000
            resistance_kN = min(by_strip_kN, area_mm2 * basis.fd_MPa / 1000 + load_kN - point_kN)
        else:
            factor = enhancement(end_mm, height_mm, area_mm2 / (spread_mm * t)) if solid else 1.0
            resistance_kN = factor * area_mm2 * basis.fd_MPa / 1000
        trials.append(
            (load_kN / resistance_kN if resistance_kN > 0 else inf, load_kN, resistance_kN, factor, combination)
        )
    _, load_kN, resistance_kN, factor, combination = max(trials)
    if not shown:
        return _Trial(load_kN, resistance_kN, "", ())

    origin = Origin.SUPPLIED if bearing.padstone_mm else bearing.origin
    working = [
        *basis.strength_working(),
        Step("Gk", bearing.load_kN.dead, "kN", "2.3.1"),
        Step("Qk", bearing.load_kN.imposed, "kN", "2.3.1"),
        Step("Ab", area_mm2, "mm²", CLAUSE, f"{length_mm:.0f} mm along by {depth_mm:.0f} mm across", origin),
    ]
    if off_centre:
        note = "it acts over t/4 from the centre, so the wall under it is checked by 6.1.2 with no spread"
        working.append(Step("Φi", factor, "", "6.1.2.2", note))
    else:
        working += (
            Step("a1", end_mm, "mm", CLAUSE, "to the nearer end", Origin.MODELLED),
            Step("hc", height_mm, "mm", CLAUSE, "up to the load", Origin.MODELLED),
            Step("lefm", spread_mm, "mm", CLAUSE, "at half of hc"),
            Step("Ab / Aef", area_mm2 / (spread_mm * t), "", CLAUSE),
            Step("β", factor, "", CLAUSE, "" if solid else "only fully bedded Group 1 units gain"),
        )
    working += (
        Step("NEdc", load_kN, "kN", combination.clause, "with the other load over the bearing"),
        Step("NRdc", resistance_kN, "kN", CLAUSE, "" if off_centre else "β Ab fd"),
    )
    return _Trial(load_kN, resistance_kN, str(combination), tuple(working))
