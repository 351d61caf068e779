"""4.2.1 and Table 6: how well floors, cross walls and pilasters hold a member."""

from typing import Literal, NamedTuple

from ...mechanics.members import CONCRETE, TOLERANCE_MM
from ...records.members import Holder, LateralSupport, Member, Stiffener
from ...records.notes import Origin
from .effective import gives_support

LEAST_BEARING_MM = 90.0  # 4.2.1.2 a) and Table 6 for slabs, 5.3.3 for lintels

Degree = Literal["none", "partial", "full"]
_SUPPLIED: dict[str, Degree] = {"free": "none", "simple": "partial", "enhanced": "full"}


class Hold(NamedTuple):
    """Partial restraint stops a wall moving sideways, and full restraint stops it turning too."""

    degree: Degree
    reason: str
    origin: Origin


def hold_of(support: LateralSupport, at_base: bool = False, on_membrane: bool = False) -> Hold:
    """Table 6: the restraint that a floor, roof, beam or foundation gives."""
    origin = support.origin
    if support.supplied is not None:
        return Hold(_SUPPLIED[support.supplied], "as the project file says", Origin.SUPPLIED)
    if support.holder is Holder.NOTHING:
        return Hold("none", "nothing holds it", origin)
    if on_membrane:
        return Hold("partial", "a membrane damp-proof course breaks the bond", Origin.ASSUMED)
    if support.holder is Holder.FOUNDATION:
        return Hold("full", "on a foundation", origin)
    if support.holder is Holder.BEAM:
        return Hold("partial", "held by a beam", origin)
    concrete = support.construction in CONCRETE
    if concrete and at_base:
        return Hold("full", "on a concrete slab", origin)
    if (concrete or support.spans_onto) and support.bearing_mm + TOLERANCE_MM >= LEAST_BEARING_MM:
        return Hold("full", "a floor or roof bears on it for 90 mm or more", origin)
    if support.spans_onto and support.both_sides and support.bearing_mm > 0:
        return Hold("full", "floors span on to it from both sides", origin)
    return Hold("partial", "anchored to a floor or roof", origin)


def column_is_held(member: Member, top: Hold) -> tuple[bool, bool]:
    """4.3.2: across the wall and along it. Joists and beams hold a column only in their own direction."""
    support = member.top
    if top.degree == "none":
        return False, False
    if support.supplied is not None or (support.holder is Holder.FLOOR and support.construction in CONCRETE):
        return True, True
    crossed = any(bearing.kind == "beam" and bearing.side for bearing in member.bearings)
    return crossed or support.holder is Holder.FLOOR, False


def side_supports(member: Member) -> list[Stiffener]:
    """4.2.1.2: the cross walls and pilasters that can be the ends of an effective length."""
    thickness_mm = member.thickness_mm
    return [
        one
        for one in member.stiffeners
        if gives_support(one.width_mm, one.projection_mm, thickness_mm, member.clear_height_mm)
    ]
