"""The `shear` check: a wall under wind or earthquake in its own plane (5.9 and 5.10.4)."""

from itertools import groupby
from math import inf, isfinite

from ...mechanics.members import base_load, top_load
from ...mechanics.sections import Flange, wall_section
from ...records.checks import Check, Step
from ...records.members import WIND, Load, Member, Racking
from ...records.outcomes import worst_first
from .basis import STRESS, Basis, Outcome, compared, unmade
from .effective import flange_overhang
from .loading import least
from .strength import Need
from .stresses import BENDING_INCREASE, GRADES, permissible_shear, permissible_shear_1987
from .vertical import NO_LOADS

NAME = "shear"
_NO_TENSION = (
    "No tension is permitted in a shear wall. It needs more length or weight, or other walls to share the load."
)


def check_shear(basis: Basis) -> Outcome:
    member = basis.member
    acting = [racking for racking in member.racking if racking.shear_kN or racking.moment_kNm]
    if not acting:
        return Outcome()
    if basis.worst is None or not all(isfinite(one.shear_kN + one.moment_kNm) for one in acting):
        return Outcome((unmade(NAME, "Shear stress", NO_LOADS),))
    dead_kN_m = max(0.0, least(_base_load(member)))
    modulus_mm3, flanges = _section_modulus(basis, dead_kN_m)
    # Dead load that is off the wall's middle bends it too. The vertical check has that in its compression.
    top_kN_m = least(member.mean_top_kN_m or top_load(member.sections[0]))
    offset_MPa = max(0.0, top_kN_m) * member.length_mm * abs(member.in_plane_eccentricity_mm) / modulus_mm3
    section = (
        Step("L", member.length_mm, "mm", "5.10.4"),
        Step("t", basis.net_mm, "mm", "5.10.1.1"),
        Step("Z", modulus_mm3 / 1e9, "m³", "4.2.2.5", f"with {flanges} flange{'s' * (flanges != 1)}"),
    )
    checks: list[Check] = []
    stress_MPa = prism_MPa = 0.0
    for racking in acting:
        dead_factor, combination = (1.0, "DL + WL") if racking.cause == WIND else (0.9, "0.9 DL + EL")
        factor = basis.options.transient
        dead_MPa = factor * dead_factor * dead_kN_m / basis.net_mm
        bending_MPa = factor * 1e6 * abs(racking.moment_kNm) / modulus_mm3
        working = (
            *section,
            Step("V", abs(racking.shear_kN), "kN", "5.4", f"{racking.cause} {racking.direction}".strip()),
            Step("M", abs(racking.moment_kNm), "kNm", "5.4", "at its base"),
            Step("DL", dead_kN_m, "kN/m", "5.2.1", "mean at its base, less allowances"),
            Step("factor", factor, "", "5.2.5", "on all loads"),
            Step("fd", dead_MPa, STRESS, "5.9.1.1"),
            Step("fB", bending_MPa, STRESS, "5.10.4", "M / Z"),
        )
        combination = named(combination, factor)
        shear = _shear_stress(basis, racking, dead_MPa, combination, working)
        prism_MPa = max(prism_MPa, ((shear.demand or 0.0) / 0.125) ** 2)
        tension = compared(
            NAME,
            "5.10.4",
            "Bending stress against dead load",
            bending_MPa + factor * dead_factor * offset_MPa,
            dead_MPa,
            combination=combination,
            working=(*working, Step("fB of DL", offset_MPa, STRESS, "4.9.1", "off centre")) if offset_MPa else working,
            advice=_NO_TENSION,
        )
        checks += (shear, tension)
        if basis.worst.needed_MPa < inf:  # otherwise the vertical check has failed already
            with_imposed = "DL + IL + WL" if racking.cause == WIND else "DL + IL + EL"
            compression, needed_MPa = check_compression(basis, NAME, bending_MPa / factor, with_imposed, working)
            checks.append(compression)
            stress_MPa = max(stress_MPa, needed_MPa)
    is_1987 = basis.options.edition == "1987"
    return Outcome(worst_first(checks), Need(stress_MPa, 0.0 if is_1987 else prism_MPa, "M1" if is_1987 else GRADES[0]))


def named(combination: str, factor: float) -> str:
    return combination if factor == 1 else f"{factor:g} ({combination})"


def check_compression(
    basis: Basis, name: str, bending_MPa: float, combination: str, working: tuple[Step, ...]
) -> tuple[Check, float]:
    """5.7 and 5.10.3: an unfactored bending stress added to the worst vertical stress. Also the fb kp that it needs."""
    worst, factor = basis.worst, basis.options.transient
    assert worst is not None
    assert worst.ks > 0
    stress_MPa = factor * (worst.stress_MPa + bending_MPa / BENDING_INCREASE)
    permissible_MPa = basis.stocky_MPa * worst.ks
    working += (
        Step("f vertical", worst.stress_MPa, STRESS, "5.6.2", "under DL + IL"),
        Step("f", stress_MPa, STRESS, "5.7", "with the bending stress over 1.25"),
        Step("Fa", permissible_MPa, STRESS, "5.6.2", "fb ks ka kp"),
    )
    check = compared(
        name,
        "5.7",
        "Compression with bending",
        stress_MPa,
        permissible_MPa,
        combination=named(combination, factor),
        working=working,
        doubt=basis.strength.doubt or basis.slenderness.doubt,
        advice="It needs stronger masonry.",
    )
    return check, stress_MPa / (worst.ks * basis.ka)


def _shear_stress(
    basis: Basis, racking: Racking, dead_MPa: float, combination: str, working: tuple[Step, ...]
) -> Check:
    strength = basis.strength
    area_mm2 = basis.net_mm * basis.member.length_mm * strength.bedded
    stress_MPa = basis.options.transient * 1e3 * abs(racking.shear_kN) / area_mm2
    if basis.options.edition == "1987":
        clause, note = "5.4.3 (1987)", "mean on the bed joint"
        permissible_MPa = permissible_shear_1987(dead_MPa, strength.grade)
    else:
        clause, note, stress_MPa = "5.9.1.1", "1.5 V / A", 1.5 * stress_MPa
        permissible_MPa = permissible_shear(dead_MPa, strength.prism_MPa)
    return compared(
        NAME,
        clause,
        "Shear stress",
        stress_MPa,
        permissible_MPa,
        combination=combination,
        working=(*working, Step("fv", stress_MPa, STRESS, clause, note), Step("Fv", permissible_MPa, STRESS, clause)),
        doubt=strength.doubt,
        advice="" if permissible_MPa else "Shear is permitted only in mortar of grade M1 or better.",
    )


def _base_load(member: Member) -> Load:
    """In kN/m. Without a mean, the lightest section stands for the whole length."""
    return member.mean_base_kN_m or min(map(base_load, member.sections), key=least)


def _section_modulus(basis: Basis, dead_kN_m: float) -> tuple[float, int]:
    """The lesser Z in mm³, with flanges by 4.2.2.5 if they help, and how many there are.

    H is the member's own height. A flange with less dead stress than the web counts in proportion.
    """
    member = basis.member
    plain_mm3 = basis.net_mm * member.length_mm**2 / 6
    returns = [one for one in member.stiffeners if one.bonded and not one.is_pier and one.width_mm > 0]
    flanges = []
    for _, group in groupby(returns, key=lambda one: round(one.position_mm / 50)):
        sides = list(group)[:2]
        outstand_mm = 0.0
        for one in sides:
            limit_mm = flange_overhang(one.width_mm, member.clear_height_mm, len(sides) == 2)
            if one.base_kN_m is not None and dead_kN_m > 0:
                share = least(one.base_kN_m) / one.width_mm / (dead_kN_m / member.thickness_mm)
                outstand_mm += min(one.projection_mm, limit_mm) * min(1.0, max(0.0, share))
        if outstand_mm > 0:
            flanges.append(Flange(sides[0].position_mm, min(one.width_mm for one in sides), outstand_mm))
    if not flanges:
        return plain_mm3, 0
    section = wall_section(member.length_mm, basis.net_mm, flanges)
    flanged_mm3 = section.inertia_mm4 / max(
        section.centroid_mm - section.start_mm, section.end_mm - section.centroid_mm
    )
    return (flanged_mm3, len(flanges)) if flanged_mm3 > plain_mm3 else (plain_mm3, 0)
