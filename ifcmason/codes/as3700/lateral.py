"""The `lateral` check: wind, the pressure for robustness, and earth (7.4, 7.5, 4.6)."""

from math import inf, isfinite

from ...mechanics import spans
from ...mechanics.failure import AnalysisError
from ...mechanics.members import base_load, has_size, presses_down
from ...mechanics.reactions import edge_reactions
from ...records.checks import Check, CheckStatus, PanelCheck, Step
from ...records.members import Holder
from ...records.notes import Assumption
from ...records.outcomes import incomplete, required, worst_first
from ...records.panels import Earth, Exposure, Panel, PanelLeaf
from .bending import vertical_moment
from .compression import Basis, by_refined_calculation, by_simple_rules
from .joints import dpc_requirement
from .leaf import leaf_of
from .loading import Combination, gravity_cases, load_cases
from .moments import Moments, moments_of
from .options import Options
from .outcomes import compare
from .slenderness import slenderness_of
from .spanning import Shape, Span, by_yield_lines, shape_of, span_of
from .strength import flexural_strength, shear_capacity
from .vertical import load_check

NAME = "lateral"
EARTH_FACTOR = 1.5
TIE_AREA_M2, PHI_TIES = 0.36, 0.95
_LEVELS = 40  # at which a retaining wall's moment is compared

_NO_SIZE = PanelCheck(
    (incomplete(NAME, "7.4", "Lateral load", "Its size or its load is not known. Check it by hand."),)
)
_SECTION_8 = required(
    NAME,
    "8",
    "Reinforcement",
    "It relies on its vertical bars. Check their cover, laps and least area, and deflection.",
)
_HOLD_DOWN = required(NAME, "2.6.3", "Holding down", "Wind may lift the roof. Anchor it to enough weight below.")
_THRUST = required(NAME, "2.6.3", "Thrust", "A pitched roof or an arch may push on it. Tie or buttress that thrust.")
_BY_YIELD_LINES = (
    " Its openings count as full height. It passes by yield lines, which AS 3700 does not give: "
    "to accept them, give [as3700] yield_lines = true."
)
_YIELD_LINES = Assumption(
    "Design code",
    "A panel that 7.4.4 does not cover is analysed by yield lines, scaled down to agree with it on a rectangle.",
    "AS 3700 7.4.4",
)


def check_panel(panel: Panel, options: Options) -> PanelCheck:
    shape = shape_of(panel.outline)
    sized = panel.leaves and all(one.thickness_mm > 0 and isfinite(sum(one.top_kN_m)) for one in panel.leaves)
    if shape is None or not sized or not isfinite(panel.wind_kN_m2):
        return _NO_SIZE
    wind_kPa = options.wind_factor * abs(panel.wind_kN_m2)
    least_kPa = options.robustness_kPa if options.is_2018 else 0.0
    pressure_kPa = max(wind_kPa, least_kPa)
    if not pressure_kPa and panel.earth is None and panel.exposure is Exposure.INTERNAL:
        return PanelCheck(())

    leaves = [moments_of(panel, one, 1000 * shape.box.height, options) for one in panel.leaves]
    found = [span_of(shape, one, m, options.edge_restraint) for one, m in zip(panel.leaves, leaves, strict=True)]
    capacity_kPa, shares, weakest = _together(leaves, found)
    assumptions = tuple(dict.fromkeys(one for moments in leaves for one in moments.leaf.assumptions))
    beyond, otherwise = _beyond_method(panel, shape), ""
    between_openings = len(shape.box.windows) > 1 and any(not strip.sides for strip in shape.strips)
    if capacity_kPa < pressure_kPa and (between_openings or not shape.is_rectangle):
        refined = []
        for span, moments, share in zip(found, leaves, _stiffness_shares(leaves), strict=True):
            lines = by_yield_lines(panel.outline, shape, moments, options.edge_restraint, share * pressure_kPa)
            refined.append(lines if lines.pressure_kPa > span.pressure_kPa else span)
        if options.yield_lines or not between_openings:
            found, assumptions = refined, (*assumptions, _YIELD_LINES)
            capacity_kPa, shares, weakest = _together(leaves, found)
        elif _together(leaves, refined)[0] >= pressure_kPa:
            otherwise = _BY_YIELD_LINES

    checks: list[Check] = []
    span, working = found[weakest], leaves[weakest].working
    if panel.earth is not None:
        checks, spare = _retaining(panel.earth, shape, leaves)
        if wind_kPa and 0 < spare < 1:
            capacity_kPa *= spare
            working.append(Step("left for wind", spare, "", "7.4.2", "of the moment, after earth"))
    if pressure_kPa:
        by_wind = wind_kPa >= least_kPa
        combination = "0.9G + Wu" if by_wind else f"0.9G + {least_kPa:g} kPa (4.6)"
        working += (*span.working, Step("w leaf", span.pressure_kPa, "kPa", span.clause, span.how))
        if len(leaves) > 1:
            working.append(Step("share", shares[weakest], "", "7.8.3", f"of leaf {weakest + 1}, counted from inside"))
        if by_wind:
            working += (
                Step("W", abs(panel.wind_kN_m2), "kPa", "AS/NZS 1170.2", "50-year", panel.wind_origin),
                Step("Wu/W", options.wind_factor, "", "AS/NZS 1170.0", "", options.origin("wind_factor")),
            )
        title = "Wind on the panel" if by_wind else "Robustness of the panel"
        doubt = next(
            (m.leaf.bond_doubt for m, share in zip(leaves, shares, strict=True) if share and m.leaf.bond_doubt), ""
        )
        advice = f"It is weakest {span.how}." if span.pressure_kPa or span.working else "Too few of its edges are held."
        loads = (combination, pressure_kPa, capacity_kPa, "kPa")
        checks.append(compare(NAME, span.clause, title, *loads, working, doubt=doubt, advice=advice + otherwise))
        if checks[-1].status is CheckStatus.FAIL and beyond:
            checks[-1] = incomplete(NAME, "7.4", title, beyond)
        elif checks[-1].status is not CheckStatus.FAIL:
            checks += _base_shear(panel, shape, leaves, pressure_kPa, combination, options)
            for one, moments, own, share in zip(panel.leaves, leaves, found, shares, strict=True):
                if wind_kPa and share and own.vertical_share:
                    moment = own.vertical_share * moments.vertical / 1000 * share * wind_kPa / own.pressure_kPa
                    checks += _with_compression(one, moment, options)
        if len(leaves) > 1:
            checks.append(_ties(pressure_kPa, options))
    if any(one.clause == "8.6" for one in found) or any(check.clause == "8.6" for check in checks):
        checks.append(_SECTION_8)
    if panel.under_light_roof:
        checks.append(_HOLD_DOWN)
    if panel.under_pitched_roof or panel.has_arch:
        checks.append(_THRUST)
    return PanelCheck(worst_first(checks), capacity_kPa / options.wind_factor, span.mechanism, assumptions)


def _beyond_method(panel: Panel, shape: Shape) -> str:
    """Why a panel that does not pass cannot be said to fail."""
    if not shape.box.bottom.held and panel.base.holder is Holder.NOTHING and panel.base.supplied is None:
        return 'Nothing holds its base sideways. Model what holds it, or give base = "simple" in a [[walls]] rule.'
    if not shape.strips:
        return "Openings take its whole length, which 7.4 does not cover. Check the masonry round them by hand."
    return ""


def _stiffness_shares(leaves: list[Moments]) -> list[float]:
    stiffness = [moments.leaf.modulus_mm2 * moments.leaf.width_mm for moments in leaves]
    return [one / sum(stiffness) for one in stiffness]


def _together(leaves: list[Moments], found: list[Span]) -> tuple[float, list[float], int]:
    """Tied leaves share pressure by stiffness until one cracks, or the stronger takes it all.

    This gives the capacity, each leaf's share, and which leaf decides.
    """
    shares = _stiffness_shares(leaves)
    shared_kPa, first = min((span.pressure_kPa / shares[index], index) for index, span in enumerate(found))
    alone_kPa, strongest = max((span.pressure_kPa, index) for index, span in enumerate(found))
    if shared_kPa >= alone_kPa:
        return shared_kPa, shares, first
    return alone_kPa, [float(index == strongest) for index in range(len(found))], strongest


def _sliding_kN_m(moments: Moments, height_mm: float, bonded: bool) -> float:
    area_mm, joint = moments.leaf.area_mm, moments.joint
    fms_MPa = joint.fms_MPa if bonded and not moments.leaf.bond_doubt else 0.0
    return shear_capacity(fms_MPa, joint.kv, moments.load_kN_m(height_mm) / area_mm, area_mm)


def _base_shear(
    panel: Panel, shape: Shape, leaves: list[Moments], pressure_kPa: float, combination: str, options: Options
) -> list[Check]:
    """7.5.4.1 along the base, and the force that the top's support must take."""
    box, first = shape.box, leaves[0]
    if not box.bottom.held:
        return []
    try:
        ratio = first.vertical / first.horizontal if first.horizontal else 1e4
        base, _, top, _ = edge_reactions(box.outline(), ratio)
    except AnalysisError:
        return [incomplete(NAME, "7.5.4.1", "Shear at the base", "Its reactions could not be found. Check by hand.")]
    shear_kN_m = pressure_kPa * base.kn_m
    capacity_kN_m = sum(_sliding_kN_m(moments, 1000 * box.height, True) for moments in leaves)
    working = (Step("Vd", shear_kN_m, "kN/m", "7.5.4.1", "by tributary area"), *first.joint.working)
    doubt = next((moments.leaf.bond_doubt for moments in leaves if moments.leaf.bond_doubt), "")
    title, advice = "Shear at the base", "Fix it to what it stands on."
    if doubt and shear_kN_m > capacity_kN_m and not first.joint.is_dpc:
        return [incomplete(NAME, "7.5.4.1", title, doubt)]
    checks = [compare(NAME, "7.5.4.1", title, combination, shear_kN_m, capacity_kN_m, "kN/m", working, advice=advice)]
    checks += dpc_requirement(NAME, first.joint, checks[0].utilisation, options)
    if top.kn_m:
        force = pressure_kPa * top.kn_m
        message = f"Hold its top against {force:.2f} kN/m, and 2.5% of its vertical load."
        checks.append(required(NAME, "2.6.3", "Support at the top", message, force, "kN/m"))
    return checks


def _with_compression(one: PanelLeaf, moment_kNm_m: float, options: Options) -> list[Check]:
    """7.2(b): over 3 f'mt, wind is an eccentricity in 7.3.4, unless simple rules pass (7.3.3.1). The worst member."""
    combination, checks = Combination(1.2, options.combination_factor), []
    for member in one.members:
        if not (has_size(member) and presses_down(member)):
            continue
        leaf = leaf_of(member.masonry, member.thickness_mm, options)
        limit_kN_m = 3 * flexural_strength(member.masonry.flexural_parallel_MPa) * leaf.area_mm
        heavy = [s for s in member.sections if combination.of(base_load(s)) > limit_kN_m]
        if not heavy:
            continue
        basis = Basis(member, options, leaf, slenderness_of(member, options))
        if options.method != "refined":
            simple = by_simple_rules(
                basis, [(s, case) for s in heavy for case in gravity_cases(s, member.thickness_mm)]
            )
            if not isinstance(simple, str) and simple.needed_kN_m <= leaf.capacity_kN_m:
                continue
        cases = [(section, next(load_cases(section, member.thickness_mm, combination))) for section in heavy]
        demand = by_refined_calculation(basis, cases, moment_kNm_m)
        step = Step("M wind", moment_kNm_m, "kNm/m", "7.2", "with Wu, at mid-height")
        checks.append(load_check(basis, demand, NAME, "Compression with wind", "", step))
    return list(worst_first(checks)[:1])


def _ties(pressure_kPa: float, options: Options) -> Check:
    force_kN = 1.3 * pressure_kPa * TIE_AREA_M2
    for duty, strength_kN in zip(("light", "medium", "heavy"), options.rules.ties_kN, strict=True):
        if force_kN <= PHI_TIES * strength_kN:
            words = f"{duty} duty ties at 600 mm each way"
            break
    else:
        words = f"heavy duty ties, one to each {TIE_AREA_M2 * PHI_TIES * strength_kN / force_kN:.2f} m²"
    return required(NAME, "7.8.3", "Wall ties", f"Join the leaves with at least {words}.", force_kN, "kN")


def _retaining(earth: Earth, shape: Shape, leaves: list[Moments]) -> tuple[list[Check], float]:
    """A lasting load has no f'mt (3.3.3), so the wall spans vertically on its weight or its bars.

    With the checks goes the share of the moment of resistance that is left for wind.
    """
    box, pressures = shape.box, spans.ground(earth, EARTH_FACTOR, EARTH_FACTOR, EARTH_FACTOR)
    if not pressures:
        return [], 1.0
    title, combination = "Earth on the panel", f"0.9G + {EARTH_FACTOR:g}Fe"
    if not box.bottom.held:
        return [incomplete(NAME, "7.4.2", title, "Nothing holds its base against the earth. Model what does.")], 1.0

    def resistance(level_m: float, brief: bool = False) -> float:
        total = 0.0
        for moments in leaves:
            fd_MPa = moments.load_kN_m(1000 * (box.height - level_m)) / moments.leaf.area_mm
            fmt_MPa = (moments.fmt_MPa if level_m else moments.joint.fmt_MPa) if brief else 0.0
            steel = moments.reinforced if level_m or moments.anchored else 0.0
            total += max(vertical_moment(fmt_MPa, fd_MPa, moments.leaf.modulus_mm2), steel) / 1000
        return total

    # Only openings that reach into the ground hand its pressure to the masonry beside them.
    buried = any(window.bottom < max(earth.height_m, earth.water_height_m) for window in box.windows)
    scale = max((1 + s.opening_mm / s.length_mm for s in shape.strips), default=1.0) if buried else 1.0
    if box.top.held:
        at_base = box.bottom.fixity * sum(moments.base_weight for moments in leaves) / 1000
        actions = spans.propped(box.height, pressures, at_base / scale)
        levels = [actions.span_at_m, *(box.height * index / _LEVELS for index in range(1, _LEVELS))]
        bent = [(level, scale * max(0.0, spans.moment_at(level, pressures, actions))) for level in levels]
    else:
        actions = spans.cantilever(box.height, pressures)
        bent = [(0.0, scale * actions.base_knm_m)]
    level_m, moment = max(bent, key=lambda at: at[1] / max(resistance(at[0]), 1e-9))
    working = (
        Step("retained", earth.height_m, "m", "7.4.2", "", earth.origin),
        Step("p base", earth.base_kN_m2, "kPa", "7.4.2", "characteristic", earth.origin),
        Step("f'mt", 0.0, "MPa", "3.3.3", "under a lasting load"),
        Step("y", level_m, "m", "7.4.2", "the worst level"),
    )
    clause = "8.6" if any(moments.reinforced for moments in leaves) else "7.4.2"
    advice = "Masonry has no bond strength under a lasting load: it needs reinforcement or more weight."
    sliding = sum(_sliding_kN_m(moments, 1000 * box.height, True) for moments in leaves)
    shear = (scale * actions.base_kn_m, sliding, "kN/m", leaves[0].joint.working)
    checks = [
        compare(NAME, clause, title, combination, moment, resistance(level_m), "kNm/m", working, advice=advice),
        compare(NAME, "7.5.4.1", "Shear at the base, from earth", combination, *shear),
    ]
    used = max(moment / brief if (brief := resistance(level, True)) else inf for level, moment in bent)
    return checks, 1 - used
