"""24.2: how well floors, roofs and return walls hold a member."""

from typing import NamedTuple

from ...records.materials import Construction
from ...records.members import Holder, LateralSupport, Member, Stiffener
from ...records.notes import Origin
from ...records.specification import Restraint

TOLERANCE_MM = 0.5  # so that rounding in a model does not put a size on the wrong side of a limit

_CONCRETE = (Construction.INSITU_CONCRETE, Construction.PRECAST_CONCRETE)


class Hold(NamedTuple):
    """The resistance to lateral movement at one level, and the reason for it."""

    restraint: Restraint
    clause: str
    reason: str
    origin: Origin


def enhanced_bearing(leaf_mm: float) -> float:
    """24.2.3.2 b): the bearing in mm at which a concrete floor gives enhanced resistance."""
    return max(90.0, leaf_mm / 2)


def horizontal_support(support: LateralSupport, member: Member, at_base: bool = False) -> Hold:
    """24.2.3: the resistance that a floor, roof, beam or foundation gives."""
    origin = support.origin
    if support.supplied is not None:
        return Hold(support.supplied, "24.2.3", "as the project file says", Origin.SUPPLIED)
    if support.holder is Holder.NOTHING:
        return Hold("free", "24.2.3", "nothing holds it", origin)
    if support.holder is Holder.FOUNDATION:
        return Hold("enhanced", "24.3.1", "on a foundation", origin)
    if support.holder is Holder.BEAM:
        return Hold("simple", "24.2.3.1", "held by a beam", origin)
    concrete, bearing_mm = support.construction in _CONCRETE, support.bearing_mm + TOLERANCE_MM
    if concrete and at_base:
        return Hold("enhanced", "24.3.1", "on a concrete slab", origin)
    if support.both_sides and support.spans_onto:
        return Hold("enhanced", "24.2.3.2 a)", "floors span on to it from both sides", origin)
    if concrete and bearing_mm >= enhanced_bearing(support.leaf_mm or member.thickness_mm):
        return Hold("enhanced", "24.2.3.2 b)", "a concrete floor with enough bearing", origin)
    if at_base and origin is Origin.ASSUMED:
        bearing_mm = 0.0  # the wall below may be allowed less than was assumed
    low_house = member.is_house and member.building_storeys <= 3
    if low_house and support.construction is Construction.TIMBER and support.spans_onto and bearing_mm >= 90:
        return Hold("enhanced", "24.2.3.2 c)", "a timber floor in a house, bearing 90 mm or more", origin)
    return Hold("simple", "24.2.3.1", "held by a floor or roof", origin)


def vertical_support(stiffener: Stiffener, thickness_mm: float) -> Restraint:
    """24.2.4: the resistance that a return or intersecting wall gives to a leaf `thickness_mm` thick."""
    too_thin = stiffener.width_mm + TOLERANCE_MM < thickness_mm
    too_short = stiffener.projection_mm + TOLERANCE_MM < 10 * thickness_mm
    if stiffener.is_pier or too_thin or too_short:
        return "free"
    return "enhanced" if stiffener.bonded else "simple"
