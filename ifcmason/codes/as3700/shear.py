"""The `shear` check: sliding, overturning and toe compression in the plane of a wall (7.5)."""

from collections.abc import Mapping, Sequence
from math import inf, isfinite

from ...mechanics.members import base_load
from ...records.checks import Check, Step
from ...records.members import WIND, Load, Member, Racking
from ...records.outcomes import incomplete, worst_first
from ...records.panels import Level
from .compression import Basis, Demand
from .joints import base_joint, dpc_requirement
from .loading import Combination, least
from .options import Options
from .outcomes import compare
from .strength import PHI_BENDING, shear_capacity

NAME = "shear"
NOTIONAL, EARTHQUAKE = "notional", "earthquake"
_FLANGE_THICKNESSES = 6.0


def level_forces(levels: Sequence[Level], options: Options) -> Mapping[str, Sequence[float]]:
    """The least lateral load of AS/NZS 1170.0 6.2.2, and a base shear shared by weight times height."""
    share = options.combination_factor
    weights = [level.weight_kN.dead + (0.0 if level.is_roof else share * level.weight_kN.imposed) for level in levels]
    forces = {}
    if options.notional_share:
        forces[NOTIONAL] = [options.notional_share * weight for weight in weights]
    moments = [weight * max(level.height_m, 0.0) for weight, level in zip(weights, levels, strict=True)]
    if options.earthquake_coefficient and sum(moments) > 0:
        forces[EARTHQUAKE] = [options.earthquake_coefficient * sum(weights) * one / sum(moments) for one in moments]
    return forces


def check_shear(basis: Basis, vertical: Demand | None) -> tuple[Check, ...]:
    """`vertical` gives the k at which the toe is compressed."""
    member = basis.member
    if not member.racking:
        return ()
    mean = member.mean_base_kN_m or min(map(base_load, member.sections), key=least, default=None)
    if mean is None or not isfinite(sum(mean) + sum(one.shear_kN + one.moment_kNm for one in member.racking)):
        return (incomplete(NAME, "7.5", "Shear", "Its loads are not known. Check it by hand."),)
    checks = []
    for racking in member.racking:
        checks += _sliding(basis, racking, mean)
        if racking.moment_kNm:
            checks.append(_overturning(basis, racking, mean, vertical))
    return worst_first(checks)


def _design(racking: Racking, options: Options) -> tuple[float, float, str]:
    factor, symbol = (options.wind_factor, "Wu") if racking.cause == WIND else (1.0, racking.cause)
    return factor * abs(racking.shear_kN), factor * abs(racking.moment_kNm), symbol


def _steadying(member: Member, weight_kN: float) -> tuple[float, float]:
    """The weight in kN, and its moment in kNm about the toe, for the worse way of tipping.

    A bonded return beyond the middle adds the weight of up to six times its own thickness.
    """
    length_mm, ways = member.length_mm, []
    top_kN = min(weight_kN, least(member.mean_top_kN_m) * length_mm / 1000) if member.mean_top_kN_m else weight_kN
    for toe_mm, sense in ((0.0, 1), (length_mm, -1)):
        total, moment = weight_kN, weight_kN * length_mm / 2 - top_kN * abs(member.in_plane_eccentricity_mm)
        for flange in member.stiffeners:
            lever_mm = min(sense * (flange.position_mm - toe_mm), length_mm)
            if flange.bonded and flange.base_kN_m and lever_mm > length_mm / 2:
                width_mm = min(flange.projection_mm, _FLANGE_THICKNESSES * flange.width_mm)
                added = max(0.0, least(flange.base_kN_m)) * width_mm / 1000
                total, moment = total + added, moment + added * lever_mm
        ways.append((moment / 1000, total))
    moment, total = min(ways)
    return total, moment


def _sliding(basis: Basis, racking: Racking, mean: Load) -> list[Check]:
    """Bond acts only over the length that stays in compression."""
    member, options, leaf, _ = basis
    joint = base_joint(member.masonry, member.base, member.has_dpc, options)
    shear_kN, moment_kNm, symbol = _design(racking, options)
    weight_kN = max(0.0, least(mean)) * member.length_mm / 1000
    total_kN, steadying_kNm = _steadying(member, weight_kN)
    length_mm = member.length_mm
    tension_MPa = 6e6 * moment_kNm / (leaf.area_mm * length_mm**2) - 1000 * weight_kN / (leaf.area_mm * length_mm)
    if tension_MPa > PHI_BENDING * joint.fmt_MPa:
        to_toe_mm = 1000 * (steadying_kNm - moment_kNm) / total_kN if total_kN > 0 else 0.0
        length_mm = min(length_mm, max(3 * to_toe_mm, 0.0))
    if length_mm <= 0:
        return []  # it overturns, and that check says so
    area_mm2 = length_mm * leaf.area_mm * max(member.net_area_ratio, 1e-6)
    fd_MPa = 1000 * weight_kN / area_mm2
    capacity_kN = shear_capacity(joint.fms_MPa, joint.kv, fd_MPa, area_mm2) / 1000
    working = (
        Step("V", abs(racking.shear_kN), "kN", "7.5", f"{racking.cause} {racking.direction}".strip()),
        Step("Vd", shear_kN, "kN", "AS/NZS 1170.0 4.2.2"),
        Step("Lc", length_mm, "mm", "7.5", "the length in compression"),
        Step("Ad", area_mm2, "mm²", "4.5.6"),
        Step("fd", fd_MPa, "MPa", "7.5.4.1", "from 0.9G; at most 2 counts"),
        *joint.working,
    )
    friction_kN = shear_capacity(0.0, joint.kv, fd_MPa, area_mm2) / 1000
    doubt = leaf.bond_doubt if shear_kN > friction_kN else ""
    check = compare(NAME, "7.5.4.1", "Shear", f"0.9G + {symbol}", shear_kN, capacity_kN, "kN", working, doubt=doubt)
    return [check, *dpc_requirement(NAME, joint, check.utilisation, options)]


def _overturning(basis: Basis, racking: Racking, mean: Load, vertical: Demand | None) -> Check:
    """The wall rocks on a toe that is stressed to k Fo, under its least and its greatest weight."""
    member, options, leaf, _ = basis
    _, moment_kNm, symbol = _design(racking, options)
    doubt = leaf.doubt or ("" if vertical else "Its vertical load could not be checked, so nor can its toe.")
    toe_kN_m = vertical.k * leaf.capacity_kN_m if vertical and not doubt else inf
    heavy = Combination(1.2, options.combination_factor)
    trials = []
    for name, load_kN_m in (("0.9G", least(mean)), (str(heavy), heavy.of(mean))):
        total_kN, steadying_kNm = _steadying(member, max(0.0, load_kN_m) * member.length_mm / 1000)
        toe_m = total_kN / toe_kN_m if toe_kN_m > 0 else member.length_mm / 1000
        trials.append((max(0.0, steadying_kNm - total_kN * toe_m / 2), name, total_kN, toe_m))
    resistance_kNm, name, total_kN, toe_m = min(trials)
    working = (
        Step("M", abs(racking.moment_kNm), "kNm", "7.5", f"{racking.cause} {racking.direction}".strip()),
        Step("Md", moment_kNm, "kNm", "AS/NZS 1170.0 4.2.2"),
        Step("Fd", total_kN, "kN", "7.5", "with the returns that would lift"),
        Step("k Fo", toe_kN_m, "kN/m", "7.3"),
        Step("toe", 1000 * toe_m, "mm", "7.5", "the length that carries Fd"),
    )
    title, advice = "Overturning in its plane", "It needs more length, more weight or holding down."
    loads = (f"{name} + {symbol}", moment_kNm, resistance_kNm, "kNm")
    return compare(NAME, "7.5", title, *loads, working, doubt=doubt, advice=advice)
