"""Clause 28 applied to a member: the place and load case that ask most of its masonry."""

from math import inf, sqrt
from typing import NamedTuple

from ...mechanics.members import chase_eccentricity
from ...records.members import End, Member, Section
from .basis import Basis
from .capacity import column_factor, wall_factor
from .effective import slenderness_limit
from .factors import DEAD_IMPOSED
from .loading import LoadCase, in_plane_peak_factor, load_cases
from .slenderness import Slenderness
from .strength import mortar_class
from .table2 import MORTARS

PANEL_LIMIT = 40.0  # 32.3 c): clear height over effective thickness
PARTITION_LIMIT = 30.0  # instead, for an internal wall with loose ends, which no wind check covers

_NO_LOAD_KN_M = 1e-3
# A pinned strut buckles under an evenly spread weight of 18.6 EI/h², against π² EI/h² at its top.
_OWN_WEIGHT_AT_TOP = 0.531


class Limit(NamedTuple):
    """A slenderness ratio and the most that it may be."""

    ratio: float
    most: float
    is_panel: bool

    @property
    def holds(self) -> bool:
        return self.ratio <= self.most + 1e-9


class Governing(NamedTuple):
    """`stress_MPa` is the design strength that the masonry needs: infinite where no strength would do."""

    stress_MPa: float
    load_kN_m: float
    factor: float
    source: str
    slenderness: float
    section: Section
    case: LoadCase


def limit_of(member: Member, slenderness: Slenderness) -> Limit:
    """24.1, or 32.3 c) for a wall beyond it that is held top and base and carries only itself."""
    limit = Limit(slenderness.ratio, slenderness_limit(member.thickness_mm, member.building_storeys), False)
    if limit.holds or slenderness.is_column or "free" in (slenderness.top.restraint, slenderness.base.restraint):
        return limit
    if not _carries_only_itself(member) or mortar_class(member.masonry.mortar) not in MORTARS:
        return limit
    most = PANEL_LIMIT if member.is_external or _has_a_return(member) else PARTITION_LIMIT
    panel = Limit(member.clear_height_mm / slenderness.effective_thickness_mm, most, True)
    return panel if panel.ratio / panel.most < limit.ratio / limit.most else limit


def in_plane_peak(member: Member) -> float:
    """26 and 28.1: the greatest design load in kN/m at a wall's base by Figure 3. Infinite if it overturns."""
    mean = member.mean_top_kN_m
    # Sections stand where the load is worst, so even the lightest of them overstates the mean.
    top = min(map(top_load, member.sections)) if mean is None else DEAD_IMPOSED.most(mean)
    if top <= 0:
        return 0.0
    own = min(section.own_kN_m for section in member.sections)
    moment = top * abs(member.in_plane_eccentricity_mm) / member.length_mm
    totals = (top + DEAD_IMPOSED.dead_most * own, top + DEAD_IMPOSED.dead_least * own)
    return max(total * in_plane_peak_factor(moment / total) for total in totals)


def governing_load(member: Member, slenderness: Slenderness, limit: Limit, bearing_limit_mm: float = inf) -> Governing:
    """28.1 and 28.2: the worst of every load case at every section. The member has at least one section."""
    net_mm = max(member.thickness_mm * member.net_area_ratio, 1e-6)
    shift_mm = chase_eccentricity(member)
    along = abs(member.in_plane_eccentricity_mm) / member.length_mm
    peak = in_plane_peak(member) if along and not slenderness.is_column else 0.0
    worst = None
    for section in member.sections:
        ratio = _panel_slenderness(section, limit) if limit.is_panel else slenderness.ratio
        scale = 1.0
        if 0 < peak < inf and (most := top_load(section) + DEAD_IMPOSED.dead_most * section.own_kN_m):
            scale = max(1.0, peak / most)
        for case in load_cases(section, member.thickness_mm, DEAD_IMPOSED, bearing_limit_mm):
            load, across = scale * case.base_kN_m, (case.eccentricity_mm + shift_mm) / net_mm
            if slenderness.is_column:
                factor, source = column_factor((slenderness.across, slenderness.in_plane), (across, along))
            else:
                factor, source = wall_factor(ratio, across)
                if peak == inf:
                    factor = 0.0
            stress = load / (factor * net_mm) if factor > 1e-9 else inf
            if worst is None or stress > worst[0]:
                worst = (stress, load, factor, source, ratio, section, case)
    assert worst is not None
    return Governing(*worst)


def capacity_factor(
    member: Member, slenderness: Slenderness, limit: Limit, section: Section | None, eccentricity_mm: float
) -> tuple[float, str]:
    """28.2: β and its source, for a load at one place that acts `eccentricity_mm` across the leaf."""
    across = (eccentricity_mm + chase_eccentricity(member)) / max(member.thickness_mm * member.net_area_ratio, 1e-6)
    if slenderness.is_column:
        along = abs(member.in_plane_eccentricity_mm) / member.length_mm
        return column_factor((slenderness.across, slenderness.in_plane), (across, along))
    return wall_factor(_panel_slenderness(section, limit) if limit.is_panel and section else slenderness.ratio, across)


def compression_doubt(basis: Basis, limit: Limit) -> str:
    """Why β t fk / γm can show that a member fails but not that it passes, if there is a reason."""
    too_slender = "" if limit.holds else "It is beyond the slenderness limit, so clause 28 gives it no resistance."
    return basis.strength.doubt or basis.slenderness.doubt or too_slender


def top_load(section: Section) -> float:
    """18 a): the greatest design load in kN/m on the top of a section."""
    return DEAD_IMPOSED.most(section.above_kN_m) + sum(DEAD_IMPOSED.most(floor.load_kN_m) for floor in section.floors)


def _has_a_return(member: Member) -> bool:
    return End.BONDED in member.ends or any(not stiffener.is_pier for stiffener in member.stiffeners)


def _carries_only_itself(member: Member) -> bool:
    """The masonry over an opening beside it counts as its own, up to half its weight."""
    if any(bearing.kind != "lintel" for bearing in member.bearings):
        return False
    share = 0.5 if End.OPENING in member.ends else 0.0
    return all(
        section.above_kN_m.imposed + sum(DEAD_IMPOSED.most(floor.load_kN_m) for floor in section.floors) < _NO_LOAD_KN_M
        and section.above_kN_m.dead < share * section.own_kN_m + _NO_LOAD_KN_M
        for section in member.sections
    )


def _panel_slenderness(section: Section, limit: Limit) -> float:
    """The slenderness at which a wall loaded at its top buckles under the same total as this one.

    It starts from the clear height, since a head joint that passes no load gives no enhanced restraint.
    """
    total = section.own_kN_m + section.above_kN_m.dead
    at_top = section.above_kN_m.dead / total if total > 0 else 0.0
    return limit.ratio * sqrt(at_top + _OWN_WEIGHT_AT_TOP * (1 - at_top))
