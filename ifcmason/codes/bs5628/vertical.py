"""The `vertical` check: design load against resistance (clause 28), and the limit of slenderness (24.1)."""

from math import inf

from ...mechanics.members import chase_eccentricity
from ...records.checks import Check, CheckStatus, LeastMasonry, Step, Working
from ...records.members import Section
from ...records.notes import Origin
from . import requirements
from .basis import Basis, Outcome
from .capacity import vertical_resistance
from .factors import DEAD_IMPOSED
from .governing import Governing, Limit, governing_load, in_plane_peak, limit_of
from .judging import LEAST_UTILISATION, MOST_UTILISATION, bounded, strength_working
from .least import NO_MASONRY, least_masonry
from .loading import describe, floor_eccentricity

__all__ = ["LEAST_UTILISATION", "MOST_UTILISATION", "NAME", "check_vertical"]

NAME = "vertical"

_NO_LOADS = Check(
    NAME,
    "28.2",
    CheckStatus.INCOMPLETE,
    "Vertical load",
    message="Its load is not known, or acts upwards. Check it by hand.",
)


def check_vertical(basis: Basis) -> Outcome:
    """The load check comes first, unless the member is too slender."""
    member = basis.member
    limit = limit_of(member, basis.slenderness)
    slenderness = _slenderness_check(basis, limit)
    if not member.sections or not all(map(_presses_down, member.sections)):
        return Outcome((_NO_LOADS, slenderness) if limit.holds else (slenderness, _NO_LOADS))

    worst = governing_load(member, basis.slenderness, limit)
    to_design = basis.area_factor / basis.quality.gamma_m
    fk_needed_MPa = worst.stress_MPa / to_design
    least: LeastMasonry | None = NO_MASONRY
    least_fk_MPa = 0.0
    if limit.holds and fk_needed_MPa < inf:
        least, least_fk_MPa = least_masonry(member.masonry, member.thickness_mm, basis.may_be_narrow, fk_needed_MPa)
    load = _load_check(basis, worst, fk_needed_MPa, least)
    eccentricity_mm = worst.case.eccentricity_mm
    if not limit.holds:  # beyond the limit, Annex B can confirm a failure but cannot give a pass
        failed = (slenderness, load) if load.status is CheckStatus.FAIL else (slenderness,)
        return Outcome(failed, eccentricity_mm, least, inf)

    if basis.slenderness.doubt:  # what it needs depends on a height that is not known
        return Outcome(
            (load, slenderness), eccentricity_mm, least if load.status is CheckStatus.FAIL else None, fk_needed_MPa
        )

    checks = [load, slenderness]
    passes = load.status is CheckStatus.PASS
    relied_on = [basis.strength.fk_MPa] if passes else []
    if least and least_fk_MPa and requirements.strength_is_assumed(basis):
        checks.append(requirements.strength_requirement(least))
        relied_on.append(least_fk_MPa)  # the least masonry and the least bearing must pass together
    bearing = requirements.bearing_requirement(basis, min(relied_on) * to_design) if relied_on else None
    if bearing:
        checks.append(bearing)
    if limit.is_panel:
        checks.append(requirements.KEEP_UNLOADED)
    given = member.masonry.masonry_strength_MPa is not None
    if bearing:  # a shorter bearing uses up strength that the load as drawn does not need
        fk_needed_MPa = min(relied_on)
    return Outcome(tuple(checks), eccentricity_mm, None if passes and given else least, fk_needed_MPa)


def _presses_down(section: Section) -> bool:
    """False for net uplift, which clause 28 does not cover, and for a load that is not a number."""
    total = section.above_kN_m.dead + section.above_kN_m.imposed
    for floor in section.floors:
        total += floor.load_kN_m.dead + floor.load_kN_m.imposed
    return -1e-6 <= section.own_kN_m + total < inf


def _slenderness_check(basis: Basis, limit: Limit) -> Check:
    slenderness = basis.slenderness
    working, utilisation = slenderness.working, bounded(limit.ratio / limit.most)
    if limit.is_panel:
        working = (*working, Step("h / tef", limit.ratio, "", "32.3", "it carries only its own weight"))
    if not limit.holds:
        status = CheckStatus.FAIL
        message = f"Too slender: {limit.ratio:.1f} against a limit of {limit.most:g}{_why_slender(basis, limit)}."
    elif slenderness.doubt:
        status, message = CheckStatus.INCOMPLETE, slenderness.doubt
    else:
        status, utilisation = CheckStatus.PASS, min(utilisation, 1.0)
        message = f"Slenderness {limit.ratio:.1f} is within the limit of {limit.most:g}."
    clause = "32.3" if limit.is_panel else "24.1"
    known = None if status is CheckStatus.INCOMPLETE else utilisation
    return Check(NAME, clause, status, "Slenderness limit", "", limit.ratio, limit.most, "", known, message, working)


def _why_slender(basis: Basis, limit: Limit) -> str:
    slenderness = basis.slenderness
    if limit.is_panel:
        return " for a wall that carries only itself"
    if slenderness.in_plane > slenderness.across:
        return f", as it is only {basis.member.length_mm:.0f} mm wide"
    if slenderness.top.restraint == "free":
        return ", as nothing holds its top"
    return " for a leaf under 90 mm in a building of more than two storeys" if limit.most < 27 else ""


def _load_check(basis: Basis, worst: Governing, fk_needed_MPa: float, least: LeastMasonry | None) -> Check:
    member, strength = basis.member, basis.strength
    fk_MPa, net_mm = strength.fk_MPa * basis.area_factor, member.thickness_mm * member.net_area_ratio
    demand, resistance = worst.load_kN_m, vertical_resistance(worst.factor, net_mm, fk_MPa, basis.quality.gamma_m)
    clause, unit = "28.2.2", "kN/m"
    if basis.slenderness.is_column:
        width_m = member.length_mm / 1000
        clause, unit, demand, resistance = "28.2.3", "kN", demand * width_m, resistance * width_m

    utilisation: float | None = bounded(fk_needed_MPa / strength.fk_MPa if strength.fk_MPa > 0 else inf)
    if fk_needed_MPa == inf:
        status, message = CheckStatus.FAIL, _why_no_resistance(basis, worst)
    elif fk_needed_MPa > strength.fk_MPa:
        status = CheckStatus.FAIL
        assumed = " with the masonry assumed" if requirements.strength_is_assumed(basis) else ""
        message = f"Design load {demand:.1f} {unit} exceeds the resistance of {resistance:.1f} {unit}{assumed}"
        if least is None:
            message += f": it needs fk = {fk_needed_MPa:.1f} N/mm²."
        else:
            message += f": it needs {least.text}." if least.mortar else f": {least.text}."
    elif doubt := strength.doubt or basis.slenderness.doubt:
        status, message, utilisation = CheckStatus.INCOMPLETE, doubt, None
    else:
        status = CheckStatus.PASS
        message = f"Design load {demand:.1f} {unit} is within the resistance of {resistance:.1f} {unit}."

    working = Working(
        lambda: (
            *basis.slenderness.working,
            *strength_working(basis),
            *_load_working(basis, worst),
            Step("β", worst.factor, "", worst.source),
            Step("N", demand, unit, DEAD_IMPOSED.clause, "design load at the base"),
            Step("NR", resistance, unit, clause, "β b t fk / γm" if basis.slenderness.is_column else "β t fk / γm"),
        )
    )
    combination = describe(worst.case, DEAD_IMPOSED)
    known = None if utilisation is None else resistance
    return Check(NAME, clause, status, "Vertical load", combination, demand, known, unit, utilisation, message, working)


def _load_working(basis: Basis, worst: Governing) -> list[Step]:
    member, section = basis.member, worst.section
    steps = [Step("x", section.position_mm, "mm", "28.1", "the worst place along it")]
    if section.above_kN_m.dead or section.above_kN_m.imposed:
        steps += (
            Step("Gk above", section.above_kN_m.dead, "kN/m", "17", "axial"),
            Step("Qk above", section.above_kN_m.imposed, "kN/m", "17", "axial"),
        )
    for floor in section.floors:
        side = "left" if floor.side > 0 else "right"
        if floor.eccentricity_mm is None:
            note, origin = f"on a bearing of {floor.bearing_mm:.0f} mm", member.top.origin
        else:
            note, origin = "its line of action is fixed", None
        steps += (
            Step(f"Gk {side}", floor.load_kN_m.dead, "kN/m", "17"),
            Step(f"Qk {side}", floor.load_kN_m.imposed, "kN/m", "17"),
            Step(f"e {side}", floor_eccentricity(floor, member.thickness_mm), "mm", "27", note, origin),
        )
    steps += (
        Step("Gk own", section.own_kN_m, "kN/m", "17", "top to base"),
        Step("ex", worst.case.eccentricity_mm, "mm", "27", "resultant at the top"),
    )
    if member.net_area_ratio < 1:
        steps += (
            Step("t net", member.thickness_mm * member.net_area_ratio, "mm", "10", "less chases", Origin.MODELLED),
            Step("e chases", chase_eccentricity(member), "mm", "10", "adds to ex"),
        )
    if along_mm := abs(member.in_plane_eccentricity_mm):
        steps.append(Step("ey", along_mm, "mm", "26", "in the plane of the wall"))
        if worst.load_kN_m > worst.case.base_kN_m:
            steps.append(Step("peak", in_plane_peak(member), "kN/m", "28.1", "at its more heavily loaded end"))
    if worst.slenderness != basis.slenderness.ratio:
        steps.append(Step("SR for β", worst.slenderness, "", "24.3.1", "its weight is spread down its height"))
    return steps


def _why_no_resistance(basis: Basis, worst: Governing) -> str:
    member, eccentricity_mm = basis.member, worst.case.eccentricity_mm
    beyond_end = abs(member.in_plane_eccentricity_mm) >= member.length_mm / 2
    if beyond_end and (basis.slenderness.is_column or in_plane_peak(member) == inf):
        return "The load's resultant lies at or beyond its end, so it would overturn in its own plane."
    if eccentricity_mm >= member.thickness_mm / 2 * (1 - 1e-6):
        hung = any(floor.bearing_mm == 0 and floor.eccentricity_mm is None for floor in worst.section.floors)
        cause = "a floor hangs on the face" if hung else "a load is applied there"
        return (
            f"The load acts {eccentricity_mm:.0f} mm from the centre of a {member.thickness_mm:g} mm leaf, at or "
            f"beyond its face: {cause}, with too little weight above to bring the resultant in."
        )
    chases = ", and what its chases take" if member.net_area_ratio < 1 else ""
    return (
        f"With a slenderness of {basis.slenderness.ratio:.1f} and an eccentricity of {eccentricity_mm:.0f} mm{chases}, "
        "the line of thrust leaves the masonry."
    )
