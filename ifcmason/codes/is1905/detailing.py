"""The `detailing` check: least sizes (4.8), cavity walls (5.10.1.2), supports (4.2) and chases (6.5)."""

from math import inf

from ...mechanics.members import CONCRETE, TOLERANCE_MM, top_load
from ...records.checks import Check, CheckStatus
from ...records.members import Holder, Member
from ...records.outcomes import required, worst_first
from . import effective
from .basis import Basis
from .effective import JOINT_MM
from .loading import carries_floors, most
from .slenderness import THINNEST_LEAF_MM, longest_stretch
from .supports import LEAST_BEARING_MM

NAME = "detailing"
_HALF_BRICK_MM = 125.0


def check_detailing(basis: Basis) -> tuple[Check, ...]:
    member = basis.member
    checks = _least_sizes(basis) if basis.options.least_dimensions else []
    if member.cavity:
        checks += _cavity_wall(member)
    if basis.load_bearing and basis.worst and basis.slenderness.top.degree != "none" and not member.top.through_ties:
        checks.append(_support(member))
    if member.chases:
        checks += _chases(member, basis.load_bearing)
    return worst_first(checks)


def _size(clause: str, title: str, least_mm: float, actual_mm: float, what: str) -> list[Check]:
    """A size that is met is not reported: its ratio would pass for a wall's utilisation."""
    if actual_mm + TOLERANCE_MM >= least_mm:
        return []
    message = f"{what} is {actual_mm:.0f} mm, and must be at least {least_mm:.0f} mm."
    if clause.startswith("4.8"):
        message += " This is a rule of the draft: [is1905] least_dimensions = false leaves it out."
    utilisation = min(least_mm / actual_mm, 99.0)
    return [Check(NAME, clause, CheckStatus.FAIL, title, "", least_mm, actual_mm, "mm", utilisation, message)]


def _least_sizes(basis: Basis) -> list[Check]:
    """4.8, in nominal sizes. A cavity wall is measured overall."""
    member = basis.member
    other_mm = member.cavity.width_mm + member.cavity.thickness_mm if member.cavity else 0.0
    nominal_mm = member.thickness_mm + other_mm + JOINT_MM
    if carries_floors(member):
        if basis.slenderness.is_column:
            side_mm = min(nominal_mm, member.length_mm + JOINT_MM)
            return _size("4.8.3", "Least size of a column", 200, side_mm, "The lesser nominal side of this column")
        return _size("4.8.1", "Least thickness", 230, nominal_mm, "The nominal thickness of this load-bearing wall")
    on_roof = member.base.holder is Holder.FLOOR and member.is_external
    if on_roof and basis.slenderness.top.degree == "none" and not basis.load_bearing:
        least_mm = max(200.0, member.clear_height_mm / 3)
        return _size("4.8.2", "Least thickness of a parapet", least_mm, nominal_mm, "This parapet's nominal thickness")
    return []


def _cavity_wall(member: Member) -> list[Check]:
    """5.10.1.2 a) and b)."""
    checks = _size("5.10.1.2 a)", "Least leaf", THINNEST_LEAF_MM, member.thickness_mm, "This leaf of a cavity wall")
    is_outer = member.cavity is not None and not member.cavity.is_outer
    if is_outer and member.thickness_mm <= _HALF_BRICK_MM:
        if member.stack_storeys > 3 or member.stack_height_mm > 10_000:
            message = "Support this outer leaf at every third storey, and at least every 10 m of its height."
            checks.append(required(NAME, "5.10.1.2 b)", "Support of the outer leaf", message))
        if member.length_mm > 10_000:
            message = "Break or support this outer leaf at least every 10 m of its length."
            checks.append(required(NAME, "5.10.1.2 b)", "Length of the outer leaf", message))
    return checks


def _support(member: Member) -> Check:
    """4.2.1.2 and 4.2.2: what must hold the top of a load-bearing member."""
    top = member.top
    force_kN_m = 0.025 * max(most(top_load(section)) for section in member.sections)
    message = f"What holds its top must resist {force_kN_m:.2f} kN/m, besides the reaction to any lateral load."
    bears = top.construction in CONCRETE and top.bearing_mm + TOLERANCE_MM >= LEAST_BEARING_MM
    low = member.building_storeys <= 2
    if top.holder is Holder.FLOOR and not bears and not (member.is_house and low and top.construction not in CONCRETE):
        spacing_m = 2.0 if low or top.construction in CONCRETE else 1.25
        message += f" Anchor the floor with 6 × 30 mm ties, 600 mm long, at {spacing_m:g} m centres or closer."
    if why := _beyond_table_4(member):
        message += f" Stability is not deemed met by 4.2.2.2 ({why}), and rests on the lateral and shear checks."
    return required(NAME, "4.2.2", "Lateral support", message, force_kN_m, "kN/m")


def _beyond_table_4(member: Member) -> str:
    height_mm, spacing_mm = effective.stiffening_limits(member.thickness_mm)
    stretch_mm = longest_stretch(member)
    if member.building_storeys > 4:
        return "over four storeys"
    if not height_mm:
        return "it is too thin"
    if member.clear_height_mm > height_mm:
        return f"the storey is over {height_mm / 1000:g} m high"
    if (member.length_mm if stretch_mm == inf else stretch_mm) > spacing_mm:
        return f"cross walls are over {spacing_mm / 1000:g} m apart"
    return ""


def _chases(member: Member, load_bearing: bool) -> list[Check]:
    """6.5. Modelled chases are in the analysis, so the limits for those that are not (6.5.3) only call for notice."""
    checks = []
    thickness_mm = member.thickness_mm
    deep = any(one.depth_mm > thickness_mm / (3 if one.height_mm >= one.width_mm else 6) for one in member.chases)
    if load_bearing and (deep or thickness_mm <= _HALF_BRICK_MM or member.length_mm < 4 * thickness_mm):
        message = (
            "Its chases are beyond what 6.5.5, 6.5.9 and 6.5.12 allow without analysis. "
            "Form them as modelled, show them on the drawings, and cut no others."
        )
        checks.append(required(NAME, "6.5.2", "Chases", message))
    if any(one.width_mm > 300 + TOLERANCE_MM and one.height_mm > 60 for one in member.chases):
        message = "Carry the masonry over each recess wider than 300 mm on a lintel."
        checks.append(required(NAME, "6.5.10", "Lintel over a recess", message))
    return checks
