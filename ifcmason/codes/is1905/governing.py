"""5.6.2 and 5.7 applied to a member: the place and load case that ask most of its masonry."""

from math import inf
from typing import NamedTuple

from ...mechanics.members import chase_eccentricity, top_load
from ...records.members import Member, Section
from .loading import LoadCase, carries_floors, load_cases, most
from .options import Options
from .slenderness import Slenderness, raked
from .stresses import NOISE, edge_factor, equivalent_stress, greatest_eccentricity, stress_reduction


class Governing(NamedTuple):
    """`stress_MPa` is what is set against the permissible axial stress."""

    needed_MPa: float  # stress over ks: infinite where no strength would do
    stress_MPa: float
    axial_MPa: float
    ks: float
    ks_basis: str
    place: str
    section: Section
    case: LoadCase


def net_thickness(member: Member, options: Options) -> float:
    """5.10.1.1 and 6.5.2: less raking and chases."""
    return max(raked(member.thickness_mm, options) * member.net_area_ratio, 1e-6)


def governing_stress(
    member: Member, slenderness: Slenderness, options: Options, load_bearing: bool, bearing_limit_mm: float = inf
) -> Governing:
    """The worst of every load case at every section. The member has at least one section."""
    net_mm, shift_mm = net_thickness(member, options), chase_eccentricity(member)
    least_ratio = options.column_eccentricity if slenderness.is_column and load_bearing else 0.0
    along = abs(member.in_plane_eccentricity_mm) / member.length_mm
    worst = None
    for section in member.sections:
        peak = _in_plane_peak(member, section, along) if along and not slenderness.is_column else 1.0
        for case in load_cases(section, member.thickness_mm, bearing_limit_mm):
            top, base = case.top_kN_m, max(0.0, case.top_kN_m + section.own_kN_m)
            eccentricity_mm = case.eccentricity_mm
            # The moment does not grow on the way down, so the wall's weight draws the resultant in.
            share = top / base if base > 0 and top > 0 else 0.0
            lower_mm = case.moment_kNmm_m / (top + 0.4 * section.own_kN_m) if share else 0.0
            levers = (max(lever + shift_mm, least_ratio * net_mm) for lever in (eccentricity_mm, lower_mm))
            ks, basis = _reduction(member, slenderness, load_bearing, net_mm, *levers)
            if slenderness.is_column and along:
                ks = min(ks, stress_reduction(min(slenderness.ratio, 27.0), along * share))
            places = [("base", base * peak, share / peak, ks, basis)]  # what the peak adds is axial
            if eccentricity_mm > net_mm / 6:
                places.append(("top", top, 1.0, 1.0, "Note 3: beside a support"))
            for place, load, part, factor, why in places:
                across = (eccentricity_mm * part + shift_mm) / net_mm
                edge = _edge(across, along * part if slenderness.is_column else 0.0, least_ratio)
                axial = load / net_mm
                stress = equivalent_stress(axial, axial * edge, options.unity_equation) if edge * peak < inf else inf
                needed = stress / factor if factor > 0 else inf
                if worst is None or needed > worst.needed_MPa:
                    worst = Governing(needed, stress, axial, factor, why, place, section, case)
    assert worst is not None
    return worst


def _edge(across: float, along: float, least_ratio: float) -> float:
    """Edge over mean stress. 4.9.2's least eccentricity is taken about one axis at a time."""
    if not along:
        across = max(across, least_ratio)
        return edge_factor(across) if across > 1 / 24 + NOISE else 1.0  # 5.6.2.4, Note
    factors = []
    for x, y in ((max(across, least_ratio), along), (across, max(along, least_ratio))):
        if x + y <= 1 / 24 + NOISE:
            factors.append(1.0)
        else:  # once a corner cracks, the product is on the safe side of the exact value
            factors.append(1 + 6 * (x + y) if x + y <= 1 / 6 else edge_factor(x) * edge_factor(y))
    return max(factors)


def _in_plane_peak(member: Member, section: Section, along: float) -> float:
    """The factor that raises a section's load to that at the heavier end of a wall loaded off its middle."""
    here = most(top_load(section))
    top = here if member.mean_top_kN_m is None else most(member.mean_top_kN_m)
    if top <= 0 or here + section.own_kN_m <= 0:
        return 1.0
    total = top + section.own_kN_m
    return max(1.0, total * edge_factor(along * top / total) / (here + section.own_kN_m))


def _reduction(
    member: Member, slenderness: Slenderness, load_bearing: bool, net_mm: float, top_mm: float, lower_mm: float
) -> tuple[float, str]:
    """Table 11, and 5.10.1.2 d) for a loaded leaf of a cavity wall."""
    if not load_bearing:  # its proportions are limited by Appendix D, and may lie beyond the table
        return _from_table(min(slenderness.ratio, 27.0), top_mm / net_mm, lower_mm / net_mm)
    cavity = member.cavity
    if cavity is None or slenderness.alone <= slenderness.ratio or not carries_floors(member):
        return _from_table(slenderness.ratio, top_mm / net_mm, lower_mm / net_mm)
    alone, basis = _from_table(slenderness.alone, top_mm / net_mm, lower_mm / net_mm)
    leaves_mm = member.thickness_mm + cavity.thickness_mm
    offset_mm = (cavity.width_mm + leaves_mm / 2) * cavity.thickness_mm / leaves_mm
    overall_mm = leaves_mm + cavity.width_mm
    whole, why = _from_table(slenderness.ratio, (offset_mm + top_mm) / overall_mm, (offset_mm + lower_mm) / overall_mm)
    if whole > alone:
        return whole, f"{why}: the whole wall, by 5.10.1.2 d)"
    return alone, f"{basis}: the leaf alone, by 5.10.1.2 d)"


def _from_table(ratio: float, at_top: float, at_critical: float) -> tuple[float, str]:
    """A light load far off centre leaves the table. Its last value serves if the critical section is within it."""
    greatest = greatest_eccentricity(ratio)
    eccentricity = greatest if at_critical <= greatest < at_top else at_top
    return stress_reduction(ratio, eccentricity), f"SR {ratio:.1f}, e/t {eccentricity:.3f}"
