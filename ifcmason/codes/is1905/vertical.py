"""The `vertical` check: compressive stress under dead and imposed load (5.6, 5.7), and slenderness (4.7)."""

from bisect import bisect_left
from math import ceil, inf

from ...mechanics.members import chase_eccentricity, is_assumed
from ...records.checks import Check, CheckStatus, LeastMasonry, Step
from ...records.members import Holder
from ...records.notes import Origin
from ...records.outcomes import required
from .basis import STRESS, Basis, compared, unmade
from .effective import partition_ratio, wall_slenderness_limit
from .governing import Governing, governing_stress
from .loading import floor_eccentricities
from .slenderness import longest_stretch
from .supports import LEAST_BEARING_MM

NAME = "vertical"
NO_LOADS = "Its load is not known, or acts upwards. Check it by hand."

_KEEP_UNLOADED = required(
    NAME,
    "Appendix D3",
    "Non-load-bearing wall",
    "It is too slender to carry load: restrain its edges, with a joint at its head that passes no load on to it.",
)


def slenderness_limit(basis: Basis, lime: bool) -> float:
    """4.7.1 and 4.7.2."""
    limit = wall_slenderness_limit(lime, basis.member.building_storeys)
    return min(limit, basis.options.column_slenderness) if basis.slenderness.is_column else limit


def check_slenderness(basis: Basis) -> tuple[Check, ...]:
    """4.7, which is for load-bearing members. One beyond it that carries only itself is judged as a partition."""
    member, slenderness = basis.member, basis.slenderness
    limit, held = slenderness_limit(basis, basis.strength.is_lime), slenderness.top.degree != "none"
    working, doubt = slenderness.working, slenderness.doubt
    if slenderness.ratio > limit and not basis.load_bearing:
        stretch_mm = longest_stretch(member)
        ratio = partition_ratio(
            member.clear_height_mm, stretch_mm, slenderness.effective_thickness_mm, held, stretch_mm < inf
        )
        working += (Step("size over the limit", ratio, "", "Appendix D3.1", "it carries only itself"),)
        advice = "It is too slender even for a wall that carries only itself."
        check = compared(
            NAME, "Appendix D3.1", "Slenderness limit", ratio, 1.0, "", working=working, doubt=doubt, advice=advice
        )
        return (check, _KEEP_UNLOADED) if check.status is CheckStatus.PASS else (check,)
    advice = "" if held else "Nothing holds its top."
    if slenderness.is_column:
        advice = f"It is a column, being {member.length_mm:.0f} mm wide. {advice}"
    if limit < slenderness_limit(basis, False):
        advice += " The limit is that for lime mortar."
    clause = "4.7.2" if slenderness.is_column else "4.7.1"
    ratio, advice = slenderness.ratio, advice.strip()
    return (compared(NAME, clause, "Slenderness limit", ratio, limit, "", working=working, doubt=doubt, advice=advice),)


def check_stress(basis: Basis, least: LeastMasonry | None) -> Check:
    """5.6.2 and 5.10.1."""
    worst = basis.worst
    if worst is None:
        return unmade(NAME, "Compressive stress", NO_LOADS)
    permissible = basis.stocky_MPa * worst.ks
    bends = worst.stress_MPa > worst.axial_MPa
    clause = "5.7" if bends and basis.options.unity_equation else "5.6.2"
    working = (
        *basis.slenderness.working,
        *basis.strength.working,
        *_load_working(basis, worst),
        Step("fA", worst.axial_MPa, STRESS, "5.10.1", f"axial, at the {worst.place}"),
        Step("f", worst.stress_MPa, STRESS, clause, "with bending, less its 25% allowance" if bends else ""),
        Step("ks", worst.ks, "", "Table 11", worst.ks_basis),
        Step("ka", basis.ka, "", "5.6.2.2", f"A = {basis.area_m2:.3f} m²"),
        Step("fb kp needed", worst.needed_MPa / basis.ka, STRESS, "5.6.2"),
        Step("Fa", permissible, STRESS, "5.6.2", "fb ks ka kp"),
    )
    return compared(
        NAME,
        clause,
        "Compressive stress",
        worst.stress_MPa,
        permissible,
        combination=worst.case.name,
        working=working,
        doubt=basis.strength.doubt or basis.slenderness.doubt,
        advice=_advice(basis, worst, least) if worst.stress_MPa >= permissible else "",
    )


def floor_bearing(basis: Basis, spare: float) -> Check | None:
    """The least bearing of a floor drawn only to the wall's face, for masonry `spare` times as strong as needed."""
    member, top, worst = basis.member, basis.member.top, basis.worst
    if top.origin is not Origin.ASSUMED or top.holder is not Holder.FLOOR or worst is None:
        return None
    bearings = [f.bearing_mm for section in member.sections for f in section.floors if f.eccentricity_mm is None]
    assumed_mm = max([top.bearing_mm, *bearings])
    if assumed_mm <= 0 or not (bearings or basis.load_bearing):
        return None

    def passes(bearing_mm: float) -> bool:
        trial = governing_stress(member, basis.slenderness, basis.options, basis.load_bearing, bearing_mm)
        return trial.needed_MPa <= spare * worst.needed_MPa

    # From 90 mm up the restraint stays as it was assumed.
    trials = range(int(LEAST_BEARING_MM), ceil(assumed_mm), 10)
    index = 0 if not (trials and bearings) or passes(trials[0]) else bisect_left(trials, True, lo=1, key=passes)
    least_mm = trials[index] if index < len(trials) else assumed_mm
    leaf = "the inner leaf" if top.through_ties else "the wall"
    message = f"The floor's bearing is assumed. Build it at least {least_mm:.0f} mm into {leaf}."
    return required(NAME, "4.2.1.2, Appendix A", "Floor bearing", message, least_mm, "mm")


def _advice(basis: Basis, worst: Governing, least: LeastMasonry | None) -> str:
    if worst.axial_MPa == inf:
        return "The load's resultant lies at or beyond its end, so it would overturn in its own plane."
    if worst.stress_MPa == inf:
        return (
            f"The load acts {worst.case.eccentricity_mm:.0f} mm from the centre of a {basis.member.thickness_mm:g} mm "
            "leaf, and its resultant is at or beyond a face or an end."
        )
    if worst.ks == 0:
        return f"Table 11 permits no stress at {worst.ks_basis}."
    assumed = "The masonry is assumed. " if is_assumed(basis.member.masonry) else ""
    if least is None:
        return f"{assumed}It needs a basic stress of {worst.needed_MPa / basis.ka:.2f} {STRESS}."
    return assumed + (f"It needs {least.text}." if least.mortar else f"{least.text[0].upper()}{least.text[1:]}.")


def _load_working(basis: Basis, worst: Governing) -> list[Step]:
    member, section = basis.member, worst.section
    steps = [Step("x", section.position_mm, "mm", "5.3.1", "the worst place along it")]
    if section.above_kN_m.dead or section.above_kN_m.imposed:
        steps.append(Step("DL above", section.above_kN_m.dead, "kN/m", "5.2.1", "axial, by A6"))
        steps.append(Step("IL above", section.above_kN_m.imposed, "kN/m", "5.2.2"))
    for floor, lever_mm in zip(section.floors, floor_eccentricities(section, member.thickness_mm), strict=True):
        side = "left" if floor.side > 0 else "right"
        note = f"on a bearing of {floor.bearing_mm:.0f} mm" if floor.eccentricity_mm is None else "a fixed line"
        steps += (
            Step(f"DL {side}", floor.load_kN_m.dead, "kN/m", "5.2.1"),
            Step(f"IL {side}", floor.load_kN_m.imposed, "kN/m", "5.2.2"),
            Step(f"e {side}", lever_mm, "mm", "Appendix A", note, member.top.origin),
        )
    steps.append(Step("DL own", section.own_kN_m, "kN/m", "5.2.1", "top to base"))
    steps.append(Step("e", worst.case.eccentricity_mm, "mm", "4.9.1", "resultant at the top"))
    if basis.slenderness.is_column and basis.load_bearing:
        steps.append(Step("least e/t", basis.options.column_eccentricity, "", "4.9.2", "about each axis in turn"))
    if member.net_area_ratio < 1:
        steps.append(Step("t net", basis.net_mm, "mm", "6.5.2", "less chases", Origin.MODELLED))
        steps.append(Step("e chases", chase_eccentricity(member), "mm", "6.5.2", "adds to e"))
    if member.in_plane_eccentricity_mm:
        steps.append(Step("e along", abs(member.in_plane_eccentricity_mm), "mm", "4.9.1", "in the plane of the wall"))
    return steps
