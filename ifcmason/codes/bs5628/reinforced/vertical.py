"""The `vertical` check of a member with upright bars: 8.3 and 8.4."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ....mechanics.members import chase_eccentricity
from ....records.checks import Check, Step
from ....records.members import Member
from ....records.notes import Origin
from ....records.steel import Form
from ..basis import Basis
from ..factors import DEAD_IMPOSED
from ..governing import in_plane_peak
from ..judging import ratio
from ..loading import LoadCase, describe, load_cases
from ..slenderness import Slenderness
from . import axial
from .axial import LEAST_ECCENTRICITY, SHORT, Curve
from .detailing import links_tie
from .leaf import Leaf
from .sketches import section_sketch
from .strips import METRE_MM, Strip, curve_of, in_plane_strip, section_working, wall_strip, whole_strip
from .verdicts import judged

NAME = "vertical"


class Buckling(NamedTuple):
    """8.3.2, across the leaf and, for a column, along it."""

    height_mm: float
    thickness_mm: float
    in_plane_height_mm: float
    ratio: float
    is_cantilever: bool


class Resisted(NamedTuple):
    """One load case, and the method that makes the most of the section under it."""

    used: float
    load_kN: float
    resistance_kN: float
    eccentricity_mm: float
    clause: str
    curve: Curve
    strip: Strip


def buckling_of(member: Member, leaf: Leaf, slenderness: Slenderness) -> Buckling:
    """8.3.2.3, Table 12, and 8.3.2.4. Part 2 takes no account of returns or piers."""
    top, base, clear_mm = slenderness.top, slenderness.base, member.clear_height_mm
    is_cantilever = "free" in (top.restraint, base.restraint)
    # Timber floors on one side are enhanced supports only in Part 1.
    enhanced = top.restraint == base.restraint == "enhanced" and "24.2.3.2 c)" not in (top.clause, base.clause)
    height_mm = clear_mm * (2.0 if is_cantilever else 0.75 if enhanced and not slenderness.is_column else 1.0)
    thickness_mm = effective_thickness(leaf, member.cavity.thickness_mm if member.cavity else 0.0)
    if slenderness.is_column:  # its grouted core is no cavity
        thickness_mm = max(thickness_mm, member.thickness_mm)
    thickness_mm = min(thickness_mm, slenderness.effective_thickness_mm)  # which knows of wide cavities and chases
    in_plane_mm = slenderness.in_plane * member.length_mm
    most = max(height_mm / thickness_mm, slenderness.in_plane)
    return Buckling(height_mm, thickness_mm, in_plane_mm, most, is_cantilever)


def effective_thickness(leaf: Leaf, other_leaf_mm: float) -> float:
    """8.3.2.4."""
    own_mm = leaf.thickness_mm
    if leaf.steel.form is Form.GROUTED_CAVITY:
        own_mm = axial.grouted_thickness(own_mm, leaf.steel.infill_depth_mm or 0.0)
    return max(2 * (own_mm + other_leaf_mm) / 3, own_mm, other_leaf_mm)


def strip_of(member: Member, leaf: Leaf, is_column: bool) -> Strip | None:
    """The section that resists load across the leaf. None where no bar is sure to lie in the member."""
    whole = whole_strip(leaf, "vertical", member.length_mm)
    if is_column or whole is None:
        return whole
    strip = wall_strip(leaf, "vertical", member.clear_height_mm)
    spacing_mm = max((bars.spacing_mm or 0.0 for bars in leaf.bars("vertical")), default=0.0)
    return strip if member.length_mm >= spacing_mm else None


def check_vertical(basis: Basis, leaf: Leaf, strip: Strip, buckling: Buckling) -> tuple[tuple[Check, Check], float]:
    """The load and the slenderness, and the eccentricity at the top in the governing case."""
    member, is_column = basis.member, basis.slenderness.is_column
    if member.net_area_ratio < 1:
        strip = strip._replace(fd_MPa=strip.fd_MPa * max(member.net_area_ratio, 0.01))
    cases = [case for section in member.sections for case in load_cases(section, member.thickness_mm, DEAD_IMPOSED)]
    given_mm = max(abs(section.base_eccentricity_mm or 0.0) for section in member.sections)
    cases = [case._replace(eccentricity_mm=max(case.eccentricity_mm, given_mm)) for case in cases]
    found = ((result, case) for case in cases for result in _resisted(basis, leaf, strip, buckling, case))
    worst, case = max(found, key=lambda pair: pair[0].used)
    unit, moment_unit = ("kN", "kNm") if is_column else ("kN/m", "kNm/m")
    moment_kNm = worst.load_kN * worst.eccentricity_mm / 1e3
    sizes = _size_working(basis, buckling)
    working = [*sizes, *leaf.working, *section_working(leaf, worst.strip)]
    working.append(Step("ex", case.eccentricity_mm, "mm", "Part 1 27", "resultant at the top"))
    if buckling.ratio > SHORT:
        added_mm = axial.slender_eccentricity(buckling.height_mm, member.thickness_mm)
        working.append(Step("Ma", worst.load_kN * added_mm / 1e3, moment_unit, "8.3.3.1.3", "N hef² / 2000 t"))
    working += (
        Step("N", worst.load_kN, unit, "7.5.2.1 a)", "design load at the base"),
        Step("M", moment_kNm, moment_unit, worst.clause, "with Ma and any second axis; at least 0.05 t N"),
        Step("Nd", worst.resistance_kN, unit, worst.clause, "at the same eccentricity"),
    )
    sketch = replace(
        section_sketch(leaf, "vertical", member.length_mm if is_column else None),
        curve=worst.curve,
        design_point=(moment_kNm, worst.load_kN),
        units=(moment_unit, unit),
    )
    load = judged(
        NAME,
        worst.clause,
        "Vertical load",
        (worst.load_kN, worst.resistance_kN, unit),
        working,
        describe(case, DEAD_IMPOSED),
        "It needs a larger section, stronger masonry or more steel.",
        sketch,
    )
    slenderness = buckling.ratio
    if buckling.is_cantilever and _is_unloaded(member):  # it is then in bending, and Table 9 limits its real height
        slenderness = member.clear_height_mm / buckling.thickness_mm
        sizes.append(Step("h / tef", slenderness, "", "8.2.3.2", "it carries little but its own weight"))
    most = axial.slenderness_limit(buckling.is_cantilever)
    return (load, judged(NAME, "8.3.2.1", "Slenderness limit", (slenderness, most, ""), sizes)), case.eccentricity_mm


def _resisted(basis: Basis, leaf: Leaf, strip: Strip, buckling: Buckling, case: LoadCase) -> Iterator[Resisted]:
    """For each way that the load case may bend the member. Which face the load lies towards is never counted on."""
    member, is_column = basis.member, basis.slenderness.is_column
    thickness_mm, length_mm = member.thickness_mm, member.length_mm
    across_mm, along_mm = case.eccentricity_mm + chase_eccentricity(member), abs(member.in_plane_eccentricity_mm)
    load_kN = case.base_kN_m * strip.gross_mm / METRE_MM
    slender = buckling.ratio > SHORT
    bowed_mm = across_mm + slender * axial.slender_eccentricity(buckling.height_mm, thickness_mm)
    if not is_column:
        if along_mm:
            load_kN = max(load_kN, min(in_plane_peak(member), 1e9))
        for face in strip.either_way():
            yield _best(face, load_kN, bowed_mm, False, "8.3.3.2")
        return

    swayed_mm = along_mm + (basis.slenderness.in_plane > SHORT) * axial.slender_eccentricity(
        buckling.in_plane_height_mm, length_mm
    )
    # A column that is bent about one axis only buckles one way at a time.
    pairs = {(bowed_mm, swayed_mm)} if along_mm and across_mm else {(bowed_mm, along_mm), (across_mm, swayed_mm)}
    tied, faces = links_tie(leaf, length_mm), strip.either_way()
    sideways = in_plane_strip(leaf, length_mm, thickness_mm)._replace(fd_MPa=strip.fd_MPa)
    # Table 13 is for symmetrical steel. Otherwise each axis takes the whole of both moments.
    lopsided = len(faces) > 1
    j = 1.0 if lopsided else axial.biaxial_coefficient(1e3 * load_kN / (thickness_mm * length_mm * leaf.fk_MPa))
    for x_mm, y_mm in sorted(pairs, reverse=True):
        clause = "8.3.3.1.2" if x_mm and y_mm else "8.3.3.1.3" if slender else "8.3.3.1.1"
        mainly_across = x_mm / thickness_mm >= y_mm / length_mm
        for face in faces if mainly_across or lopsided else ():
            yield _best(face, load_kN, axial.uniaxial_moment(x_mm, thickness_mm, y_mm, length_mm, j), tied, clause)
        if y_mm and (lopsided or not mainly_across):
            yield _best(sideways, load_kN, axial.uniaxial_moment(y_mm, length_mm, x_mm, thickness_mm, j), tied, clause)


def _best(strip: Strip, load_kN: float, eccentricity_mm: float, tied: bool, clause: str) -> Resisted:
    thickness_mm = strip.thickness_mm
    eccentricity_mm = max(eccentricity_mm, LEAST_ECCENTRICITY * thickness_mm)
    curve = curve_of(strip, tied)
    resistance_kN = axial.force_at(curve, eccentricity_mm)
    near, far = strip.layers[0], strip.layers[-1]
    if tied and len(strip.layers) == 2 and near.depth_mm <= thickness_mm / 4 and far.depth_mm >= 0.75 * thickness_mm:
        formulas = axial.column_curve(strip.fd_MPa, strip.width_mm, thickness_mm, near, far)
        if (by_formulas := axial.force_at(formulas, eccentricity_mm)) > resistance_kN:
            below = tuple(point for point in curve if point[1] < formulas[0][1])
            resistance_kN, curve = by_formulas, below + formulas
    if (
        plain_kN := axial.plain_resistance(strip.fd_MPa, strip.gross_mm, thickness_mm, eccentricity_mm)
    ) > 1.001 * resistance_kN:
        resistance_kN, clause = plain_kN, "8.3.3.1.1 a)"
        curve = curve_of(strip._replace(width_mm=strip.gross_mm, layers=()))
    return Resisted(ratio(load_kN, resistance_kN), load_kN, resistance_kN, eccentricity_mm, clause, curve, strip)


def _is_unloaded(member: Member) -> bool:
    return all(
        not section.floors and section.above_kN_m.dead + section.above_kN_m.imposed <= section.own_kN_m / 2
        for section in member.sections
    )


def _size_working(basis: Basis, buckling: Buckling) -> list[Step]:
    member, top, base = basis.member, basis.slenderness.top, basis.slenderness.base
    return [
        Step("t", member.thickness_mm, "mm", "8.3.2.4", "thickness of the leaf", Origin.MODELLED),
        Step("L", member.length_mm, "mm", "Part 1 3.8", "length on plan", Origin.MODELLED),
        Step("h", member.clear_height_mm, "mm", "8.3.2.3", "clear height", Origin.MODELLED),
        Step("top", top.restraint, "", "8.3.2.2", top.reason, top.origin),
        Step("base", base.restraint, "", "8.3.2.2", base.reason, base.origin),
        Step("hef", buckling.height_mm, "mm", "Table 12"),
        Step("tef", buckling.thickness_mm, "mm", "8.3.2.4"),
        Step("SR", buckling.ratio, "", "8.3.2.1", "slender" if buckling.ratio > SHORT else "short"),
    ]
