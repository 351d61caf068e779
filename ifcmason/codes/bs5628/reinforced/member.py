"""A member with steel in it: Part 2's checks in place of Part 1's, where they apply."""

from collections.abc import Mapping
from dataclasses import replace
from math import inf

from ....records.checks import Check, CheckStatus, Step
from ....records.members import Load, Member, TopLoad
from ....records.notes import Assumption
from ....records.steel import Form
from ..basis import Basis, Outcome, basis_of
from ..bearing import check_bearing
from ..factors import DEAD_IMPOSED, Combination
from ..judging import worst_first
from ..loading import load_cases
from ..vertical import check_vertical as check_plain
from . import detailing, tendons
from .leaf import Leaf, leaf_of, lies_in
from .racking import check_racking
from .strips import Strip, curve_of, in_plane_strip
from .verdicts import all_hold, cited, in_order, unmade, worst_use
from .vertical import buckling_of, check_vertical, strip_of

_IN_SERVICE = Combination("7.5.3.1 a)", 1.0, 1.0, 1.0, 0.0)
NOT_COUNTED = Assumption(
    "Design code",
    "Where a wall with steel in it passes as unreinforced and not as reinforced, Part 1 is used.",
    "BS 5628-2 8.4, 8.6.1",
)
_IN_TWO_LEAVES = (
    "It is drawn as two leaves, which cannot be shown to pass apart. To have them act with their grouted cavity, "
    "give the wall as one layer of masonry of its whole thickness."
)


def with_steel(basis: Basis, plain: Mapping[str, Outcome]) -> tuple[Basis, dict[str, Outcome]]:
    """The outcomes by name, and the basis with the slenderness that they used. Bearings stay with Part 1 (8.4)."""
    member, outcomes = basis.member, dict(plain)
    steel = lies_in(member.steel, member.cavity is not None and not member.cavity.is_outer)
    if steel is None:
        return basis, outcomes
    if steel.form is Form.GROUTED_CAVITY and member.cavity is not None:
        return basis, _leaves_apart(basis, outcomes)
    in_joints = steel.form is Form.BED_JOINT
    leaf = leaf_of(steel, member.masonry, member.thickness_mm, basis.quality, basis.may_be_narrow, in_joints)
    section = None
    if steel.tendons and not leaf.problem:
        found = tendons.prestressed(
            leaf, "vertical", member.length_mm, member.clear_height_mm, basis.slenderness.is_column
        )
        leaf, section = (leaf._replace(problem=found), None) if isinstance(found, str) else (leaf, found)
    if leaf.problem:
        unknown = ("detailing",) if in_joints else ("vertical", "detailing", *(["shear"] if member.racking else []))
        for name in outcomes.keys() & unknown:
            kept = outcomes[name].checks if name == "detailing" else ()
            outcomes[name] = Outcome(in_order([leaf.unusable(name), *kept]))
        return basis, outcomes

    buckling, strip = buckling_of(member, leaf, basis.slenderness), strip_of(member, leaf, basis.slenderness.is_column)
    if "vertical" in outcomes and _has_loads(member) and not basis.slenderness.doubt:
        if section is not None:
            outcomes["vertical"] = _prestressed_vertical(basis, section)
        elif strip is not None:
            checks, eccentricity_mm = check_vertical(basis, leaf, strip, buckling)
            reinforced = Outcome(
                in_order([*checks, *leaf.requirements("vertical")]), eccentricity_mm, assumptions=leaf.assumptions
            )
            outcomes["vertical"] = _better(reinforced, plain["vertical"])
            if outcomes["vertical"] is reinforced:
                slenderness = basis.slenderness._replace(
                    effective_height_mm=buckling.height_mm,
                    effective_thickness_mm=buckling.thickness_mm,
                    ratio=buckling.ratio,
                )
                basis = basis._replace(slenderness=slenderness)
    if section is not None and "bearing" in outcomes and member.bearings:
        outcomes["bearing"] = check_bearing(basis_of(_with_prestress(member, section, 0), basis.quality))
    has_bars = bool(in_plane_strip(leaf, member.length_mm, member.thickness_mm).layers)
    if "shear" in outcomes and member.racking and _has_loads(member) and (section or has_bars):
        racked = [*check_racking(member, leaf, buckling, section), *leaf.requirements("shear")]
        reinforced = Outcome(in_order(racked), assumptions=leaf.assumptions)
        outcomes["shear"] = reinforced if section else _better(reinforced, plain["shear"])
    if "detailing" in outcomes:
        detailed = [*outcomes["detailing"].checks, *in_order(_detailing(basis, leaf, strip))]
        outcomes["detailing"] = outcomes["detailing"]._replace(checks=worst_first(detailed))
    return basis, outcomes


def _has_loads(member: Member) -> bool:
    """Part 1 reports a member whose load is not known, or acts upwards."""
    cases = (case for one in member.sections for case in load_cases(one, member.thickness_mm, DEAD_IMPOSED))
    return bool(member.sections) and all(-1e-6 <= case.base_kN_m < inf for case in cases)


def _better(reinforced: Outcome, plain: Outcome) -> Outcome:
    if all_hold(reinforced.checks) or not all_hold(plain.checks):
        return reinforced
    return plain._replace(assumptions=(*plain.assumptions, NOT_COUNTED))


def _leaves_apart(basis: Basis, outcomes: dict[str, Outcome]) -> dict[str, Outcome]:
    """A grouted cavity drawn as two leaves. Neither knows the other's load, so together they cannot be checked."""
    member, cavity = basis.member, basis.member.cavity
    assert cavity is not None and member.steel is not None
    for name in outcomes.keys() & {"vertical", "shear"}:
        if member.steel.tendons or any(check.status is CheckStatus.FAIL for check in outcomes[name].checks):
            outcomes[name] = Outcome((unmade(name, "8.3.2.4", "Grouted cavity", _IN_TWO_LEAVES),))
    if "detailing" in outcomes:
        steel = replace(member.steel, infill_depth_mm=cavity.width_mm)
        overall_mm = member.thickness_mm + cavity.width_mm + cavity.thickness_mm
        leaf = leaf_of(steel, member.masonry, overall_mm, basis.quality, False)
        made = [leaf.unusable("detailing")] if leaf.problem else _detailing(basis, leaf, strip_of(member, leaf, False))
        outcomes["detailing"] = Outcome(worst_first([*outcomes["detailing"].checks, *in_order(made)]))
    return outcomes


def _detailing(basis: Basis, leaf: Leaf, strip: Strip | None) -> list[Check]:
    member = basis.member
    is_inner = member.cavity is not None and member.cavity.is_outer and leaf.steel.form is not Form.GROUTED_CAVITY
    stands_free = basis.slenderness.top.restraint == "free"
    is_external = not is_inner and (member.is_external or stands_free or member.cavity is not None)
    checks = detailing.check_steel(leaf, member.length_mm, not is_inner and not is_external, is_external)
    if strip is not None and not basis.slenderness.is_column:
        checks += detailing.check_secondary(leaf, strip)
    elif strip is not None and _has_loads(member):
        most = max(next(load_cases(one, member.thickness_mm, DEAD_IMPOSED)).base_kN_m for one in member.sections)
        checks += detailing.check_column_links(leaf, strip, most * member.length_mm / 1e3 / curve_of(strip)[-1][1])
    return checks


def _with_prestress(member: Member, section: tendons.Prestressed, side: int) -> Member:
    """The prestress as a dead load, at its least after losses. It lies towards one side, or for 0 at the centre."""
    per_m = 1e3 / section.width_mm
    force = Load(per_m * section.locked_kN, 0.0, per_m * (section.locked_kN - section.effective_kN))
    off_centre = TopLoad(force, side, 0.0, abs(section.depth_mm - member.thickness_mm / 2))

    def added(load: Load) -> Load:
        return Load(*map(sum, zip(load, force, strict=True)))

    sections = tuple(
        replace(one, floors=(*one.floors, off_centre)) if side else replace(one, above_kN_m=added(one.above_kN_m))
        for one in member.sections
    )
    bearings = (
        replace(one, beside_kN_m=added(one.beside_kN_m), spread_kN_m=added(one.spread_kN_m)) for one in member.bearings
    )
    return replace(member, masonry=section.leaf.masonry, sections=sections, bearings=tuple(bearings))


def _prestressed_vertical(basis: Basis, section: tendons.Prestressed) -> Outcome:
    """9.2.2: Part 1's method with γmm. Then the stresses at transfer and in service."""
    member, leaf = basis.member, section.leaf
    per_m = 1e3 / section.width_mm
    gamma_mm = leaf.factors.compression
    quality = basis.quality._replace(gamma_m=gamma_mm, step=Step("γmm", gamma_mm, "", cited("Table 7")))
    sides = (1, -1) if section.camber_kNm else (0,)
    found = [check_plain(basis_of(_with_prestress(member, section, side), quality)) for side in sides]
    worst = max(found, key=lambda outcome: (not all_hold(outcome.checks), worst_use(outcome.checks)))
    note = Step("P", per_m * section.locked_kN, "kN/m", cited("9.2.2"), "prestress at transfer, included in Gk below")
    checks = [
        replace(check, clause=f"{cited('9.2.2')}, Part 1 {check.clause}", working=(note, *check.working))
        for check in worst.checks
    ]
    dead_kN = (
        max(one.above_kN_m.dead + one.own_kN_m + sum(f.load_kN_m.dead for f in one.floors) for one in member.sections)
        / per_m
    )
    checks += tendons.transfer_checks("vertical", section, dead_kN)
    for one in member.sections:
        most = next(load_cases(one, member.thickness_mm, _IN_SERVICE))
        for case in load_cases(one, member.thickness_mm, _IN_SERVICE):
            top_kN = (case.base_kN_m - one.own_kN_m) / per_m
            for sign in (1, -1):
                moment_kNm, loads_kN = sign * top_kN * case.eccentricity_mm / 1e3, (top_kN, most.base_kN_m / per_m)
                checks += tendons.service_checks("vertical", section, moment_kNm, loads_kN, "Gk + Qk")
    checks += leaf.requirements("vertical")
    return Outcome(in_order(checks), worst.eccentricity_mm, assumptions=leaf.assumptions)
