"""The `shear` check: a wall that braces the building in its own plane (clauses 16, 21, 26, 28.1 and 29)."""

from functools import lru_cache
from math import inf, isfinite
from typing import NamedTuple

from ...records.checks import Check, CheckStatus, Step, Working
from ...records.materials import Masonry
from ...records.members import Load, Racking
from ...records.notes import Origin
from . import in_plane
from .basis import Basis, Outcome
from .factors import DEAD_WIND, SHEAR_FACTOR
from .governing import Limit, compression_doubt, limit_of
from .in_plane import LIGHTEST, Bending, Toe, Wall
from .judging import Heading, design_strength, judged, ratio, rounded_up, strength_working, worst_first
from .shear_strength import BLOCK_VERTICAL_MPa, bed_joint, vertical_shear_strength

NAME = "shear"

_SLIDING = Heading(NAME, "29", "Horizontal shear", "Shear stress", "N/mm²")
_OVERTURNING = Heading(NAME, "16.1, 28.1", "Overturning in its plane", "Design moment", "kNm")
_TOE = Heading(NAME, "28.1", "Compression with in-plane bending", "Design load", "kN/m")
_JUNCTION = Heading(NAME, "21.2", "Vertical shear at a flange", "Shear stress", "N/mm²")
_MORE_WALL = "Add or lengthen walls in this direction"
_NO_LOADS = Check(
    NAME,
    "29",
    CheckStatus.INCOMPLETE,
    _SLIDING.title,
    message="The horizontal or vertical load on it is not known. Check it by hand.",
)
_TOO_SLENDER_TO_BRACE = (
    "It is beyond the slenderness limit of 24.1, so it cannot be relied on as a shear wall that lifts at its heel. "
    "Thicken it, or keep it clear of the floor above and give load_bearing = false in a [[walls]] rule."
)


class _Trial(NamedTuple):
    """The wall as one section. `toe` is None if it overturns."""

    wall: Wall
    lightest: Bending
    tipping: Bending
    toe: Toe | None
    utilisation: float

    @property
    def is_cracked(self) -> bool:
        return self.lightest.compressed_mm < self.wall.section.depth_mm


def check_shear(basis: Basis) -> Outcome:
    """Flanges are counted only where the web alone does not pass, since they need a bond to match."""
    member, base = basis.member, basis.member.mean_base_kN_m
    if not any(racking.shear_kN or racking.moment_kNm for racking in member.racking):
        return Outcome(())
    horizontal = sum(racking.shear_kN + racking.moment_kNm for racking in member.racking)
    if base is None or not member.sections or not isfinite(horizontal + sum(base) + sum(member.mean_top_kN_m or ())):
        return Outcome((_NO_LOADS,))

    racking = max(member.racking, key=lambda one: in_plane.load_factor(one, DEAD_WIND) * abs(one.shear_kN))
    shear_kN = in_plane.load_factor(racking, DEAD_WIND) * abs(racking.shear_kN)
    area_mm2 = max(member.thickness_mm * member.length_mm * member.net_area_ratio, 1e-6)
    shear_MPa = 1e3 * shear_kN / area_mm2
    least_kN_m = min(DEAD_WIND.least(base), DEAD_WIND.least(member.mean_top_kN_m or base))
    pressure_MPa = least_kN_m * member.length_mm / area_mm2
    checks = [_sliding(basis, racking, shear_MPa, pressure_MPa, least_kN_m < DEAD_WIND.least(base))]
    if member.has_dpc:
        checks.append(_damp_proof_course(max(0.05, rounded_up(SHEAR_FACTOR * shear_MPa, 0.05))))

    limit, junction_MPa = limit_of(member, basis.slenderness), 0.0
    trial = _trial(basis, limit, in_plane.web_alone(member, base))
    if trial.utilisation > 1 and (flanged := in_plane.with_flanges(member, trial.wall)):
        trial = min(trial, _trial(basis, limit, flanged), key=lambda one: (one.toe is None, one.utilisation))
    checks.append(_overturning(trial, base))
    if trial.toe:
        checks.append(_compression(basis, limit, trial, trial.toe))
    if trial.wall.flanges:
        flow_kN_m, thickness_mm = in_plane.junction(member, trial.wall, shear_kN, trial.is_cracked)
        junction_MPa = flow_kN_m / thickness_mm
        checks.append(_junction(member.masonry, racking, flow_kN_m, thickness_mm))

    def bonds(masonry: Masonry) -> bool:
        if SHEAR_FACTOR * shear_MPa > bed_joint(masonry).fv(pressure_MPa):
            return False
        if not junction_MPa:
            return True
        tied = vertical_shear_strength(member.masonry) is None
        vertical_MPa = vertical_shear_strength(masonry) or (BLOCK_VERTICAL_MPa if tied else 0.0)
        return SHEAR_FACTOR * junction_MPa <= vertical_MPa

    need_MPa = trial.toe.need_MPa if trial.toe else inf
    return Outcome(worst_first(checks), fk_needed_MPa=need_MPa * basis.quality.gamma_m / basis.area_factor, suits=bonds)


def _trial(basis: Basis, limit: Limit, wall: Wall) -> _Trial:
    states = in_plane.bendings(basis.member, wall)
    tipping = max(states, key=lambda one: ratio(one.moment_kNm, one.restoring_kNm))
    used = ratio(tipping.moment_kNm, tipping.restoring_kNm)
    if any(one.peak_kN_m == inf for one in states):
        return _Trial(wall, states[0], tipping, None, max(used, 1.001))
    toe = in_plane.toe(basis, limit, states)
    return _Trial(wall, states[0], tipping, toe, max(used, ratio(toe.need_MPa, design_strength(basis))))


def _sliding(basis: Basis, racking: Racking, shear_MPa: float, pressure_MPa: float, at_top: bool) -> Check:
    """29. The least dead load goes with the greatest shear, so 18 b) always governs."""
    member, joint = basis.member, bed_joint(basis.member.masonry)
    fv_MPa = joint.fv(pressure_MPa)
    working = Working(
        lambda: (
            Step("t", member.thickness_mm * member.net_area_ratio, "mm", "29", "less any chases", Origin.MODELLED),
            Step("L", member.length_mm, "mm", "29", "length on plan", Origin.MODELLED),
            Step("V", abs(racking.shear_kN), "kN", "26", f"its share of the {racking.cause}"),
            Step("γf", in_plane.load_factor(racking, DEAD_WIND), "", DEAD_WIND.clause),
            Step("vh", shear_MPa, "N/mm²", "29", "γf V / t L"),
            Step("mortar", member.masonry.mortar, "", "Table 1", "", member.masonry.mortar_origin),
            Step("fvko", joint.initial_MPa, "N/mm²", "21.1.2"),
            Step("gA", pressure_MPa, "N/mm²", "21.1.1", "0.9Gk at its top" if at_top else "0.9Gk at its base"),
            Step("fv", fv_MPa, "N/mm²", "21.1.1", "its upper limit" if fv_MPa == joint.most_MPa else "fvko + 0.6 gA"),
            Step("γmv", SHEAR_FACTOR, "", "23.4"),
        )
    )
    combination, remedy = in_plane.described(LIGHTEST, racking), f"{_MORE_WALL}, or thicken it."
    return judged(_SLIDING, combination, shear_MPa, fv_MPa / SHEAR_FACTOR, working, doubt=joint.doubt, remedy=remedy)


def _bending_working(trial: _Trial, bending: Bending) -> tuple[Step, ...]:
    combination = bending.state.combination
    return (
        *(
            Step("flange", flange.outstand_mm, "mm", "32.4.3", f"at {flange.position_mm:.0f} mm, with its load")
            for flange in trial.wall.flanges
        ),
        Step("D", trial.wall.section.depth_mm, "mm", "26", "overall length", Origin.MODELLED),
        Step("Mk", abs(bending.racking.moment_kNm), "kNm", "26", f"at its base, from the {bending.racking.cause}"),
        Step("M", bending.moment_kNm, "kNm", combination.clause),
        Step("ΣN", bending.axial_kN, "kN", combination.clause, bending.state.words),
    )


def _overturning(trial: _Trial, base: Load) -> Check:
    tipping = trial.tipping
    demand, resistance, remedy = tipping.moment_kNm, tipping.restoring_kNm, ""
    working = Working(
        lambda: (
            *_bending_working(trial, tipping),
            Step("Gk", base.dead - base.allowance, "kN/m", "17", "mean at its base, less any allowance"),
            Step("MR", resistance, "kNm", "28.1", "of ΣN about the toe, with no tension"),
        )
    )
    combination = in_plane.described(tipping.state, tipping.racking)
    if trial.toe is None and demand <= resistance:
        message = f"The resultant lies at or beyond its end, so it would overturn. {_MORE_WALL}."
        name, clause, title, _, unit = _OVERTURNING
        return Check(
            name, clause, CheckStatus.FAIL, title, combination, demand, resistance, unit, 1.001, message, working
        )
    if demand > resistance:
        tie_kN = 1e3 * (demand - resistance) / (0.8 * trial.wall.section.depth_mm)
        remedy = f"{_MORE_WALL}, or hold each end down for about {rounded_up(tie_kN, 1):.0f} kN."
    return judged(_OVERTURNING, combination, demand, resistance, working, remedy=remedy)


def _compression(basis: Basis, limit: Limit, trial: _Trial, toe: Toe) -> Check:
    member, bending = basis.member, toe.bending
    resistance = toe.beta * member.thickness_mm * member.net_area_ratio * design_strength(basis)
    working = Working(
        lambda: (
            *strength_working(basis),
            *_bending_working(trial, bending),
            Step("lc", bending.compressed_mm, "mm", "28.1", "length in compression"),
            Step("N", toe.load_kN_m, "kN/m", "28.1", "at its most"),
            Step("SR", basis.slenderness.ratio, "", "24.1"),
            Step("ex", toe.eccentricity_mm, "mm", "27", "resultant at the top"),
            Step("β", toe.beta, "", toe.source),
            Step("NR", resistance, "kN/m", "28.2.2", "β t fk / γm"),
        )
    )
    doubt = _TOO_SLENDER_TO_BRACE if limit.is_panel and trial.is_cracked else compression_doubt(basis, limit)
    combination, remedy = in_plane.described(bending.state, bending.racking), f"{_MORE_WALL}, or use stronger masonry."
    return judged(_TOE, combination, toe.load_kN_m, resistance, working, doubt=doubt, remedy=remedy)


def _junction(masonry: Masonry, racking: Racking, flow_kN_m: float, thickness_mm: float) -> Check:
    """Masonry that 21.2 leaves out is tied, up to the shear that the weakest masonry it covers could take."""
    given_MPa, shear_MPa = vertical_shear_strength(masonry), flow_kN_m / thickness_mm
    fv_MPa = given_MPa or BLOCK_VERTICAL_MPa
    if given_MPa is None and shear_MPa <= fv_MPa / SHEAR_FACTOR:
        return _junction_ties(max(0.5, rounded_up(flow_kN_m, 0.5)))
    working = Working(
        lambda: (
            Step("q", flow_kN_m, "kN/m", "26", "design shear up the junction"),
            Step("t", thickness_mm, "mm", "21.2", "the thinner of web and flange", Origin.MODELLED),
            Step("fv", fv_MPa, "N/mm²", "21.2", "" if fv_MPa > BLOCK_VERTICAL_MPa else "for dense solid blocks"),
            Step("γmv", SHEAR_FACTOR, "", "23.4"),
        )
    )
    combination, remedy = in_plane.described(LIGHTEST, racking), f"{_MORE_WALL}, or reinforce the junction."
    return judged(_JUNCTION, combination, shear_MPa, fv_MPa / SHEAR_FACTOR, working, remedy=remedy)


@lru_cache(maxsize=256)
def _junction_ties(flow_kN_m: float) -> Check:
    message = (
        "It needs its returns as flanges, and 21.2 gives this masonry no vertical shear strength. "
        f"Bond each junction, and tie it for a design shear of {flow_kN_m:g} kN per metre of height."
    )
    return Check(NAME, "21.2", CheckStatus.REQUIREMENT, "Ties at a flange", "", flow_kN_m, None, "kN/m", None, message)


@lru_cache(maxsize=256)
def _damp_proof_course(fv_MPa: float) -> Check:
    message = f"Its damp-proof course needs a characteristic shear strength of {fv_MPa:g} N/mm² under 0.9Gk."
    title = "Shear at the damp-proof course"
    return Check(NAME, "11, 29", CheckStatus.REQUIREMENT, title, "", fv_MPa, None, "N/mm²", None, message)
