"""The `vertical` check: Fd against k Fo (7.3.3, 7.3.4)."""

from dataclasses import replace
from math import ceil, inf
from typing import NamedTuple

from ...mechanics.members import CONCRETE, TOLERANCE_MM, is_assumed, presses_down
from ...records.checks import Check, CheckStatus, LeastMasonry, Step
from ...records.members import Holder
from ...records.notes import Origin
from ...records.outcomes import incomplete, required
from .compression import Basis, Demand, factor_working, governing
from .leaf import NO_MASONRY, least_masonry
from .outcomes import compare
from .reduction import MOST_SLENDER
from .slenderness import FREE, hold_of, slab_bearing, slenderness_of

NAME, TITLE = "vertical", "Vertical load"
LEAST_BEARING_MM = 50

_NO_LOADS = incomplete(NAME, "7.3", TITLE, "Its load is not known, or acts upwards. Check it by hand.")
_CLOSE_TIES = required(NAME, "7.3.3.2", "Wall ties", "Space the ties at 300 mm or less at the floor that hangs on it.")


class Vertical(NamedTuple):
    checks: tuple[Check, ...]
    demand: Demand | None = None
    least: LeastMasonry | None = None


def check_vertical(basis: Basis) -> Vertical:
    member, options, leaf, slenderness = basis
    if not presses_down(member):
        return Vertical((_NO_LOADS,))
    demand = governing(basis, member.sections)
    if isinstance(demand, str):
        return Vertical((outside_simple_rules(NAME, TITLE, demand),))
    if demand.slenderness > MOST_SLENDER + 1e-9:
        return Vertical((_too_slender(basis, demand),), demand, NO_MASONRY)

    least: LeastMasonry | None = NO_MASONRY
    least_kN_m = 0.0
    if demand.needed_kN_m < inf:
        least, least_kN_m = least_masonry(member.masonry, member.thickness_mm, options, demand.needed_kN_m)
    load = load_check(basis, demand, NAME, TITLE, _advice(basis, demand, least))
    if slenderness.doubt:
        return Vertical((load,), demand, least if load.status is CheckStatus.FAIL else None)

    checks, masonry, passes = [load], member.masonry, load.status is CheckStatus.PASS
    relied_on = [leaf.capacity_kN_m] if passes else []
    given = masonry.masonry_strength_MPa is not None
    if least and least_kN_m and is_assumed(masonry):
        message = f"The masonry's strength is assumed. For vertical load, specify at least {least.text}."
        checks.append(required(NAME, "3.3.2", "Masonry strength", message))
        relied_on.append(least_kN_m)  # the least masonry and the least bearing must pass together
    if relied_on and (bearing := _floor_bearing(basis, min(relied_on))):
        checks.append(bearing)
    if demand.loading == "face" and member.cavity:
        checks.append(_CLOSE_TIES)
    return Vertical(tuple(checks), demand, None if passes and given else least)


def outside_simple_rules(name: str, title: str, why: str) -> Check:
    return incomplete(name, "7.3.3", title, f'Simple rules do not apply, as {why}. Give [as3700] method = "either".')


def load_check(basis: Basis, demand: Demand, name: str, title: str, advice: str = "", *more: Step) -> Check:
    """Walls are in kN/m, and isolated piers in kN."""
    member, _, leaf, slenderness = basis
    clause = "7.3.3.2" if demand.loading else "7.3.4.2"
    length_m, unit = (member.length_mm / 1000, "kN") if slenderness.is_pier else (1.0, "kN/m")
    load, resistance = demand.load_kN_m * length_m, demand.k * leaf.capacity_kN_m * length_m
    working = [*slenderness.working, *leaf.working, *more, *factor_working(basis, demand)]
    working.append(Step("Fd", load, unit, "AS/NZS 1170.0 4.2.2", "design load"))
    if demand.needed_kN_m == inf:
        load, resistance = max(load, 1e-6), 0.0
    elif leaf.doubt:
        resistance = inf
        working.append(Step("Fo needed", demand.needed_kN_m, "kN/m", "7.3.2"))
    working.append(Step("k Fo", resistance, unit, clause))
    doubt = leaf.doubt or slenderness.doubt
    return compare(name, clause, title, str(demand.case), load, resistance, unit, working, doubt=doubt, advice=advice)


def _too_slender(basis: Basis, demand: Demand) -> Check:
    slenderness = basis.slenderness
    advice = "Nothing holds its top." if slenderness.top.how == FREE else ""
    if slenderness.in_plane > slenderness.by_height:
        advice = f"It is only {basis.member.length_mm:.0f} mm wide."
    clause = "7.3.3.3" if demand.loading else "7.3.4.3"
    working = (*slenderness.working, Step("Sr", demand.slenderness, "", clause, demand.note))
    return compare(NAME, clause, "Slenderness limit", "", demand.slenderness, MOST_SLENDER, "", working, advice=advice)


def _advice(basis: Basis, demand: Demand, least: LeastMasonry | None) -> str:
    if demand.needed_kN_m <= basis.leaf.capacity_kN_m:
        return ""
    if demand.load_kN_m == inf:
        return "The load's resultant lies at or beyond its end, so it would overturn in its own plane."
    if demand.e1 >= 0.5:
        return "The load acts at or beyond its face, with too little weight above to bring the resultant in."
    if demand.needed_kN_m == inf:
        return f"It buckles at a slenderness of {demand.slenderness:.1f} with the load {demand.e1:.2f} t off centre."
    if least is None:
        return f"It needs Fo = {demand.needed_kN_m:.0f} kN/m."
    return f"It needs {least.text}." if least.mortar else f"{least.text.capitalize()}."


def _floor_bearing(basis: Basis, capacity_kN_m: float) -> Check | None:
    """The least bearing of a floor drawn only to the face, and that which 7.3.4.5's note asks of a concrete one."""
    member, top = basis.member, basis.member.top
    if top.holder is not Holder.FLOOR or top.through_ties:
        return None
    bearings = [f.bearing_mm for section in member.sections for f in section.floors if f.eccentricity_mm is None]
    taken_mm = max(bearings, default=0.0)
    if taken_mm <= 0:
        return None
    least_mm = float(LEAST_BEARING_MM)
    if top.construction in CONCRETE and not top.both_sides:
        least_mm = min(slab_bearing(member.thickness_mm), member.thickness_mm)
        if max(taken_mm, top.bearing_mm) + TOLERANCE_MM < least_mm:
            message = f"A concrete floor from one side must bear at least {ceil(least_mm)} mm on this leaf."
            return required(NAME, "7.3.4.5", "Floor bearing", message, ceil(least_mm), "mm")
    if top.origin is not Origin.ASSUMED:
        return None

    def passes(bearing_mm: float) -> bool:
        hold = hold_of(replace(top, bearing_mm=min(top.bearing_mm, bearing_mm)), member.thickness_mm, False)
        trial = basis
        if hold.how != basis.slenderness.top.how:
            trial = basis._replace(slenderness=slenderness_of(member, basis.options, hold))
        demand = governing(trial, member.sections, bearing_mm)
        return isinstance(demand, Demand) and demand.needed_kN_m <= capacity_kN_m

    needed_mm = next((mm for mm in range(10 * ceil(least_mm / 10), ceil(taken_mm), 10) if passes(mm)), taken_mm)
    message = f"The floor's bearing is assumed. Build it at least {needed_mm:.0f} mm into the wall."
    return required(NAME, "7.3.4.4", "Floor bearing", message, needed_mm, "mm")
