"""The `lateral` check: wind, earthquake and earth on a panel's face (5.8, 5.10.2, 5.10.3, 5.10.5, Appendix D)."""

from dataclasses import replace
from math import inf, isfinite

from ...mechanics.members import has_size
from ...records.checks import Check, CheckStatus, PanelCheck, Step
from ...records.members import Holder
from ...records.notes import Origin
from ...records.outcomes import required, worst_first
from ...records.panels import Exposure, Panel
from .basis import STRESS, basis_of, compared, unmade
from .effective import cavity_thickness, partition_ratio
from .flexure import Leaf, Span, Way, leaf_of, on_piers, span_of, ways
from .loading import is_load_bearing
from .options import Options
from .retaining import check_earth, deemed_to_hold
from .shear import check_compression
from .stresses import UNIT_STRENGTHS, at_least

NAME = "lateral"
PARTITION_KN_M2 = 0.25  # Table C5, Note
_UNUSABLE = "It has no size, or the pressure on it is not known. Check its shape in the model."
_NOT_HELD = Way(0.0, "5.10.5", "with the supports that it has", 0.0)


def check_lateral(panel: Panel, options: Options) -> PanelCheck:
    span = span_of(panel.outline)
    has_leaves = panel.leaves and all(0 < leaf.thickness_mm < inf for leaf in panel.leaves)
    if span is None or not has_leaves or not isfinite(panel.wind_kN_m2):
        return PanelCheck((unmade(NAME, "Lateral load", _UNUSABLE),))
    leaves = [leaf_of(leaf, panel, span, options) for leaf in panel.leaves]
    wind_kN_m2, checks = abs(panel.wind_kN_m2), []
    if panel.exposure is Exposure.INTERNAL:
        wind_kN_m2 *= panel.wind_origin is not Origin.ASSUMED
        if panel.earth is None and not _bears_load(panel):
            if rule := _by_proportions(span, leaves):
                checks.append(rule)
            else:
                wind_kN_m2 = max(wind_kN_m2, PARTITION_KN_M2)

    if panel.earth is not None and max(panel.earth.height_m, panel.earth.water_height_m) > 0:
        if deemed := deemed_to_hold(panel.earth, span, leaves):
            checks.append(deemed)
        else:
            earth, bending_MPa = check_earth(panel.earth, span, on_piers(leaves, span), wind_kN_m2)
            checks.append(earth)
            if earth.status is not CheckStatus.FAIL:
                # Earth is always there, so 5.2.5's relief is cancelled.
                checks += _compression(leaves, options, [bending_MPa] * len(leaves), "DL + IL + earth", lasting=True)

    quake_kN_m2 = options.seismic_coefficient * sum(leaf.weight_kN_m2 for leaf in panel.leaves)
    if panel.exposure is Exposure.PARAPET:
        quake_kN_m2 *= options.seismic_parapet_factor
    capacity_kN_m2 = mechanism = None
    on_membrane = panel.has_dpc and options.dpc == "membrane"
    for load, pressure_kN_m2, dead_factor in (("WL", wind_kN_m2, 1.0), ("EL", quake_kN_m2, 0.9)):
        if not pressure_kN_m2:
            continue
        way = _best(span, leaves, pressure_kN_m2, dead_factor, on_membrane)
        acting = on_piers(leaves, span) if way.by_piers else leaves
        check = _tension(panel, span, acting, way, pressure_kN_m2, load, dead_factor)
        checks.append(check)
        if load == "WL" and not way.problem:
            capacity_kN_m2, mechanism = way.pressure_kN_m2, way.mechanism
        if check.status is CheckStatus.PASS:
            # The vertical moment is no more than this share of what the leaves can resist.
            used = pressure_kN_m2 / way.pressure_kN_m2
            resisted_kNm = sum(leaf.vertical_kNm(way.depth_m, dead_factor) for leaf in acting)
            used *= max(1.0, way.vertical_kNm / resisted_kNm) if resisted_kNm else 0.0
            bending = [used * leaf.vertical_kNm(way.depth_m, dead_factor) / leaf.upright_m3 / 1e3 for leaf in acting]
            checks += _compression(leaves, options, bending, f"DL + IL + {load}")
    if checks and all(check.status is CheckStatus.PASS for check in checks):
        checks += _relied_on(leaves, {check.clause for check in checks})
    return PanelCheck(worst_first(checks), capacity_kN_m2, mechanism)


def _bears_load(panel: Panel) -> bool:
    members = [member for leaf in panel.leaves for member in leaf.members if has_size(member)]
    return any(map(is_load_bearing, members)) if members else any(any(leaf.top_kN_m) for leaf in panel.leaves)


def _by_proportions(span: Span, leaves: list[Leaf]) -> Check | None:
    """D3: a partition that needs no calculation."""
    sound = all(
        leaf.given.masonry.strength_MPa >= UNIT_STRENGTHS[0] and at_least(leaf.strength.grade, "M2") for leaf in leaves
    )
    sizes = [leaf.given.thickness_mm for leaf in leaves]
    thickness_mm = max(*sizes, cavity_thickness(sizes[0], sum(sizes[1:])))
    ratio = partition_ratio(1e3 * span.height_m, 1e3 * span.length_m, thickness_mm, span.top, span.ends)
    if ratio > 1 or not sound or not span.base or any(leaf.strength.doubt for leaf in leaves):
        return None
    held = " and ".join(name for name, is_held in (("top", span.top), ("ends", span.ends)) if is_held)
    working = (
        Step("t", thickness_mm, "mm", "Appendix D3.1", "", Origin.MODELLED),
        Step("H / t", 1e3 * span.height_m / thickness_mm, "", "Appendix D3.1"),
        Step("L / t", 1e3 * span.length_m / thickness_mm, "", "Appendix D3.1"),
        Step("held at", held or "base only", "", "Appendix D3.1"),
    )
    return compared(NAME, "Appendix D3", "Proportions of a partition", ratio, 1.0, "", working=working)


def _best(span: Span, leaves: list[Leaf], pressure_kN_m2: float, dead_factor: float, on_membrane: bool) -> Way:
    """The first way that passes. Failing that, one that could not be worked out, or else the strongest."""
    best = _NOT_HELD
    for way in ways(span, leaves, pressure_kN_m2, dead_factor, on_membrane):
        if way.pressure_kN_m2 >= pressure_kN_m2 or way.problem:
            return way
        if best is _NOT_HELD or way.pressure_kN_m2 > best.pressure_kN_m2:
            best = way
    return best


def _tension(
    panel: Panel, span: Span, leaves: list[Leaf], way: Way, pressure_kN_m2: float, load: str, dead_factor: float
) -> Check:
    """As in the draft's Example 2, flexural tension takes no increase for wind."""
    title = "Wind on the face" if load == "WL" else "Earthquake on the face"
    if way.problem:
        return unmade(NAME, title, f"The panel could not be analysed: {way.problem}. Check it by hand.")
    loose = not span.base and panel.base.holder is Holder.NOTHING and panel.base.supplied is None
    if loose and way.pressure_kN_m2 < pressure_kN_m2:
        return unmade(
            NAME, title, 'Nothing holds its base. Model what does, or give base = "simple" in a [[walls]] rule.'
        )
    working = [
        Step("L", span.length_m, "m", "Appendix D1", "", Origin.MODELLED),
        Step("H", span.height_m, "m", "Appendix D1", "", Origin.MODELLED),
        Step("p", pressure_kN_m2, "kN/m²", "5.2", "", panel.wind_origin if load == "WL" else Origin.SUPPLIED),
    ]
    for leaf in leaves:
        masonry = leaf.given.masonry
        working += (
            Step("t", leaf.thickness_mm, "mm", "5.10.1.1", "", Origin.MODELLED),
            Step("Z", leaf.upright_m3, "m³/m", "5.8", "with pilasters" if leaf.upright_m3 > leaf.modulus_m3 else ""),
            Step("ft normal", leaf.normal_MPa, STRESS, "5.8", f"{masonry.mortar} mortar", masonry.mortar_origin),
            Step("ft parallel", leaf.parallel_MPa, STRESS, "5.8", f"{masonry.strength_MPa:g} N/mm² units"),
            Step("fd", leaf.dead_MPa(way.depth_m, dead_factor), STRESS, "5.10.3", f"{way.depth_m:.2f} m below the top"),
        )
    working.append(Step("M vertical", way.vertical_kNm, "kNm/m", "5.8", "permissible"))
    if span.openings > 1 and way.by_piers:
        working.append(Step("openings", min(span.openings, 99.0), "", "C5.10.5", "load on the worst pier over its own"))
    working.append(Step("p permissible", way.pressure_kN_m2, "kN/m²", way.clause, way.text))
    advice = f"It was checked {way.text}."
    if not way.pressure_kN_m2:
        advice = f"It can take no pressure {way.text}."
    if not any(leaf.parallel_MPa for leaf in leaves):
        advice += " To span horizontally too it needs units of 7.5 N/mm² or more, in mortar M2 or better."
    return compared(
        NAME,
        way.clause,
        title,
        pressure_kN_m2,
        way.pressure_kN_m2,
        "kN/m²",
        combination="DL + WL" if load == "WL" else "0.9 DL + EL",
        working=tuple(working),
        doubt=next((leaf.strength.doubt for leaf in leaves if leaf.strength.doubt), ""),
        advice=advice,
    )


def _compression(
    leaves: list[Leaf], options: Options, bending_MPa: list[float], combination: str, lasting: bool = False
) -> list[Check]:
    """5.10.3: the worst of the panel's members. One that no masonry would save is left to the vertical check."""
    if lasting:
        options = replace(options, stress_increase=False)
    checks = []
    for leaf, stress_MPa in zip(leaves, bending_MPa, strict=True):
        working = (Step("fB", stress_MPa, STRESS, "5.10.3", "M / Z, unfactored"),)
        for member in filter(has_size, leaf.given.members):
            basis = basis_of(member, options)
            if basis.worst and basis.worst.needed_MPa < inf:
                checks.append(check_compression(basis, NAME, stress_MPa, combination, working)[0])
    return list(worst_first(checks)[:1])


def _relied_on(leaves: list[Leaf], clauses: set[str]) -> list[Check]:
    """A member's least masonry knows nothing of its panel, so what a pass here took from assumed values is stated."""
    texts = {
        f"{masonry.strength_MPa:g} N/mm² units in {masonry.mortar if clauses != {'Appendix D3'} else 'M2'} mortar"
        for masonry in (leaf.given.masonry for leaf in leaves)
        if Origin.ASSUMED in (masonry.strength_origin, masonry.mortar_origin)
    }
    message = f"The masonry is assumed. For lateral load, specify at least {' and '.join(sorted(texts))}."
    return [required(NAME, "5.8", "Masonry for lateral load", message)] if texts else []
