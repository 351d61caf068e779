"""The `shear` check of a member with upright bars or tendons: 8.5, and 9.2.3."""

from collections.abc import Iterator
from dataclasses import replace
from math import floor

from ....records.checks import Check, Step
from ....records.members import WIND, Load, Member, Racking
from ..factors import DEAD_IMPOSED_WIND, DEAD_WIND
from . import axial, bending, tendons
from .leaf import Leaf
from .materials import GAMMA_MS, SERVICE, racking_strength
from .prestress import SERVICE_SHARE
from .sketches import section_sketch
from .strips import Strip, curve_of, in_plane_strip
from .verdicts import judged, required
from .vertical import Buckling

NAME = "shear"
_AT_DPC = "Use a damp-proof course that is as strong in shear as a mortar joint, or take the shear across it by dowels."


def check_racking(member: Member, leaf: Leaf, buckling: Buckling, section: tendons.Prestressed | None) -> list[Check]:
    """Flanges are left out. Each cause of load gives its own checks."""
    thickness_mm = member.thickness_mm * max(member.net_area_ratio, 0.01)
    width_mm = thickness_mm
    if buckling.ratio > axial.SHORT:  # 8.5.2: the compressed end is a slender column, by 8.3.3.1.1 a)
        width_mm = max(1.0, width_mm - 2 * axial.slender_eccentricity(buckling.height_mm, member.thickness_mm))
    strip = in_plane_strip(leaf, member.length_mm, width_mm)
    least, most = _base_loads(member)
    checks = [required(NAME, "7.4.1.3.1", "Damp-proof course", _AT_DPC)] if member.has_dpc else []
    for racking in member.racking:
        for words, factor, load_kN in _combinations(racking, least, most, member.length_mm / 1e3):
            shear_kN = factor * racking.shear_kN
            moment_kNm = factor * racking.moment_kNm + load_kN * abs(member.in_plane_eccentricity_mm) / 1e3
            if section is None:
                checks.append(
                    _shear(member, leaf, thickness_mm, shear_kN, load_kN, words, _wall_height(member, racking))
                )
                checks.append(_bending(member, leaf, strip, moment_kNm, load_kN, words))
            else:
                plan_mm, held_kN = (
                    (thickness_mm, member.length_mm),
                    section.effective_kN * member.length_mm / section.width_mm,
                )
                checks.append(tendons.shear_check(NAME, section, shear_kN, moment_kNm, words, plan_mm))
                checks.append(_bending(member, leaf, strip._replace(layers=()), moment_kNm, load_kN + held_kN, words))
        if section is not None:
            checks += _in_service(member, section, racking, least, most)
    return checks


def _base_loads(member: Member) -> tuple[Load, Load]:
    """In kN/m: the mean at the base, or failing that no more than its weight, and its heaviest section."""
    if member.mean_base_kN_m is not None:
        return member.mean_base_kN_m, member.mean_base_kN_m
    totals = [
        Load(
            *map(
                sum,
                zip(section.above_kN_m, Load(section.own_kN_m), *(f.load_kN_m for f in section.floors), strict=True),
            )
        )
        for section in member.sections
    ]
    return Load(min(section.own_kN_m for section in member.sections)), max(totals, key=DEAD_IMPOSED_WIND.most)


def _combinations(racking: Racking, least: Load, most: Load, length_m: float) -> Iterator[tuple[str, float, float]]:
    """7.5.2.1 b) and c): the words, the factor on the horizontal load, and the vertical load in kN."""
    for combination, load_kN_m, words in (
        (DEAD_WIND, DEAD_WIND.least(least), "0.9Gk"),
        (DEAD_WIND, DEAD_WIND.most(most), "1.4Gk"),
        (DEAD_IMPOSED_WIND, DEAD_IMPOSED_WIND.most(most), "1.2Gk + 1.2Qk"),
    ):
        is_wind = racking.cause == WIND  # the notional load is a design value already
        cause = f"{combination.wind:g}Wk" if is_wind else racking.cause
        yield f"{words} + {cause}", combination.wind if is_wind else 1.0, load_kN_m * length_m


def _wall_height(member: Member, racking: Racking) -> float:
    """Of the whole wall. Where load comes from higher storeys, it is taken as spread evenly up them."""
    lever_mm = 1e3 * racking.moment_kNm / racking.shear_kN if racking.shear_kN > 0 else 0.0
    return max(member.clear_height_mm, lever_mm if lever_mm < 1.2 * member.clear_height_mm else 2 * lever_mm)


def _shear(
    member: Member, leaf: Leaf, thickness_mm: float, shear_kN: float, load_kN: float, words: str, wall_mm: float
) -> Check:
    length_mm, height_mm, gamma_mv = member.length_mm, member.clear_height_mm, leaf.factors.shear
    area_mm2 = thickness_mm * length_mm
    fv = racking_strength(1e3 * load_kN / area_mm2, leaf.in_concrete("vertical"), wall_mm / length_mm)
    # Only the bars that one crack at 45° is sure to cross are counted.
    crossing_N = sum(
        floor(min(height_mm, length_mm) / bars.spacing_mm) * bars.area_mm2 * (1 + bars.each_face) * bars.strength_MPa
        for bars in leaf.bars("horizontal")
        if bars.spacing_mm
    )
    added = crossing_N / GAMMA_MS / area_mm2
    working = (
        Step("V", shear_kN, "kN", "7.5.2.1"),
        Step("gB", 1e3 * load_kN / area_mm2, "N/mm²", "7.4.1.3.3"),
        Step("fv", fv, "N/mm²", "7.4.1.3.3"),
        Step("γmv", gamma_mv, "", "Table 8"),
        Step("Asv fy / γms L t", added, "N/mm²", "8.5.1.2", "from horizontal bars"),
    )
    strength = min(fv / gamma_mv + added, bending.greatest_shear_stress(gamma_mv))
    stress = bending.shear_stress(shear_kN, thickness_mm, length_mm)
    advice = "It needs horizontal bars, or a larger section."
    return judged(NAME, "8.5.1", "Racking shear", (stress, strength, "N/mm²"), working, words, advice)


def _bending(member: Member, leaf: Leaf, strip: Strip, moment_kNm: float, load_kN: float, words: str) -> Check:
    if not leaf.steel.anchored_at_base:
        strip = strip._replace(layers=())
    curve = curve_of(strip)
    resistance = axial.moment_at(curve, load_kN)
    working = [
        *leaf.working,
        Step("b", strip.width_mm, "mm", "8.5.2", "the thickness, less 2 Ma / N if it is slender"),
        Step("As", sum(layer.area_mm2 for layer in strip.layers), "mm²", "8.5.2", "in all", leaf.steel.origin),
        Step("N", load_kN, "kN", "7.5.2.1", "with the prestress" if leaf.steel.tendons else ""),
        Step("Md", resistance, "kNm", "8.2.4.1"),
    ]
    if strip.layers and member.clear_height_mm < bending.WALL_BEAM_RATIO * member.length_mm:
        # A cantilever is half of a beam twice as long.
        lever_mm = bending.wall_beam_lever(member.length_mm, 2 * member.clear_height_mm)
        by_weight = axial.moment_at(curve_of(strip._replace(layers=())), load_kN)
        as_wall_beam = by_weight + strip.tension.force_N * lever_mm / 1e6
        working.append(Step("Md as a wall beam", as_wall_beam, "kNm", "8.2.4.2.2", f"moment arm {lever_mm:.0f} mm"))
        resistance = min(resistance, as_wall_beam)
    sketch = section_sketch(leaf, "vertical", member.length_mm, tendons=True)
    sketch = replace(sketch, curve=curve, design_point=(moment_kNm, load_kN))
    advice = "It needs more steel at its ends, or a larger section."
    return judged(NAME, "8.5.2", "In-plane bending", (moment_kNm, resistance, "kNm"), working, words, advice, sketch)


def _in_service(
    member: Member, section: tendons.Prestressed, racking: Racking, least: Load, most: Load
) -> Iterator[Check]:
    """9.3, in the plane of the wall."""
    area_mm2 = section.elastic.area_mm2 / section.width_mm  # of each mm along it
    prestress = 1e3 * section.effective_kN / section.elastic.area_mm2
    for service in SERVICE[1:]:
        load_kN_m = most.dead + service.imposed * most.imposed
        off_centre_kNm = load_kN_m * member.length_mm * abs(member.in_plane_eccentricity_mm) / 1e6
        bent = 6e6 * (service.wind * racking.moment_kNm + off_centre_kNm) / (area_mm2 * member.length_mm**2)
        holding = prestress + (least.dead - least.allowance) / area_mm2
        greatest = prestress + load_kN_m / area_mm2 + bent
        yield judged(NAME, "9.3.1 c)", "Tension in service", (bent, holding, "N/mm²"), (), service.clause)
        limit = SERVICE_SHARE * section.fk_MPa
        yield judged(NAME, "9.3.2", "Compression in service", (greatest, limit, "N/mm²"), (), service.clause)
