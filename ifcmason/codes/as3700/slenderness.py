"""7.3.3.3 and 7.3.4.3 applied to a member: what holds it, and its slenderness ratios."""

from itertools import pairwise
from math import inf
from typing import NamedTuple

from ...mechanics.members import CONCRETE, TOLERANCE_MM, buckling_share, is_column, widest_bay
from ...records.checks import Step
from ...records.members import End, Holder, LateralSupport, Member, Stiffener
from ...records.notes import Assumption, Origin
from .options import Options
from .reduction import height_slenderness, panel_slenderness, thickness_coefficient

FREE, HELD, RESTRAINED = "free", "held", "restrained"  # the last is also partly held against rotation

_THINNEST_RETURN_MM = 90.0
_SUPPLIED = {"free": FREE, "simple": HELD, "enhanced": RESTRAINED}
_AV = (1.0, 0.85, 0.75)  # by the number of ends that are restrained
_RETURNS = Assumption(
    "Restraint",
    "Piers and return walls are bonded or tied to the walls that they meet, with no control joint between them.",
    "AS 3700 2.6.3, 4.11, 7.3.4.3",
)
_LOOSE_BASE = (
    "Nothing holds its base sideways, so its slenderness is not known. "
    'Model what holds it, or give base = "simple" in a [[walls]] rule.'
)


class Hold(NamedTuple):
    how: str
    reason: str
    origin: Origin


class Slenderness(NamedTuple):
    """A ratio that does not apply is infinite, but for `in_plane`, which is then 0."""

    is_pier: bool
    top: Hold
    base: Hold
    av: float
    kt: float
    thickness_mm: float
    by_height: float  # Sr
    by_panel: float
    simple: float  # Srs
    in_plane: float
    working: tuple[Step, ...]
    assumptions: tuple[Assumption, ...]
    doubt: str


def slab_bearing(leaf_mm: float) -> float:
    """7.3.4.5, note: the least bearing in mm of a concrete floor that spans from one side."""
    return max(85.0, 2 * leaf_mm / 3)


def hold_of(support: LateralSupport, thickness_mm: float, at_base: bool) -> Hold:
    """7.3.4.3: how a floor, roof, beam or foundation holds a leaf."""
    if support.supplied is not None:
        return Hold(_SUPPLIED[support.supplied], "as the project file says", Origin.SUPPLIED)
    origin = support.origin
    if support.holder is Holder.NOTHING:
        return Hold(FREE, "nothing holds it", origin)
    if support.holder is Holder.FOUNDATION:
        return Hold(RESTRAINED, "on a foundation", origin)
    if support.through_ties:
        return Hold(HELD, "through its ties", origin)
    if support.holder is Holder.FLOOR and support.construction in CONCRETE:
        if at_base:
            return Hold(RESTRAINED, "on a concrete slab", origin)
        leaf_mm = support.leaf_mm or thickness_mm
        seated = support.both_sides or support.bearing_mm + TOLERANCE_MM >= min(slab_bearing(leaf_mm), leaf_mm)
        if support.spans_onto and seated:
            return Hold(RESTRAINED, "a concrete slab bears on it", origin)
    return Hold(HELD, "by a beam" if support.holder is Holder.BEAM else "by a floor or roof", origin)


def slenderness_of(member: Member, options: Options, top: Hold | None = None) -> Slenderness:
    """Each leaf of a cavity wall stands alone (7.3.1)."""
    top = top or hold_of(member.top, member.thickness_mm, False)
    base = hold_of(member.base, member.thickness_mm, True)
    # A base that the model leaves loose is taken as well held, so that it fails only if it would fail anyway.
    loose = base.how == FREE and (member.base.supplied is None or top.how == FREE)
    held = top.how != FREE and (base.how != FREE or loose)
    av = (options.av or _AV[(top.how == RESTRAINED) + (base.how != HELD)]) if held else 2.5
    simple_av = max(av, 1.0)
    height_mm, thickness_mm = member.clear_height_mm, member.thickness_mm * buckling_share(member)
    pier = is_isolated_pier(member)
    working = [
        Step("t", member.thickness_mm, "mm", "7.3.4.3", "thickness of the leaf", Origin.MODELLED),
        Step("L", member.length_mm, "mm", "7.3.4.3", "length on plan", Origin.MODELLED),
        Step("H", height_mm, "mm", "7.3.4.3", "clear height", Origin.MODELLED),
        Step("top", top.how, "", "7.3.4.3", top.reason, top.origin),
        Step("base", base.how, "", "7.3.4.3", base.reason, base.origin),
    ]
    kt, length_mm = 1.0, inf
    if member.stiffeners:
        kt, length_mm = _pier_coefficient(member), supported_length(member, 2.5)
        if kt > 1:
            working.append(Step("kt", kt, "", "Table 7.2", "engaged piers"))
    by_height = height_slenderness(av, height_mm, kt, thickness_mm)
    simple = height_slenderness(simple_av, height_mm, kt, thickness_mm)
    by_panel = panel_slenderness(av, height_mm, length_mm, thickness_mm)
    if by_panel < by_height:
        working.append(Step("ah L", length_mm, "mm", "7.3.4.3", "the worst stretch between vertical supports"))
    else:
        by_panel = inf
    if not options.is_2018:
        simple = min(simple, panel_slenderness(simple_av, height_mm, length_mm, thickness_mm))

    opening_mm, in_plane = max(member.opening_heights_mm), 0.0
    if pier and held and member.ends == (End.OPENING, End.OPENING) and min(member.opening_heights_mm) > 0:
        by_height = min(by_height, 2 * opening_mm / thickness_mm)  # 7.3.4.3(4)
    if pier:
        # The masonry over and under an opening holds a pier in the plane of the wall.
        framed = End.OPENING in member.ends and 0 < opening_mm < height_mm
        in_plane = min(av * height_mm, opening_mm if framed else inf) / member.length_mm
    assumptions = (_RETURNS,) if kt > 1 or by_panel < inf else ()
    doubt = _LOOSE_BASE if loose else ""
    return Slenderness(
        pier, top, base, av, kt, thickness_mm, by_height, by_panel, simple, in_plane, tuple(working), assumptions, doubt
    )


def is_isolated_pier(member: Member) -> bool:
    """No longer than four thicknesses, and neither bonded nor tied to another wall (4.11)."""
    return is_column(member) and all(stiffener.is_pier for stiffener in member.stiffeners)


def supported_length(member: Member, free_edge: float) -> float:
    """The greatest ah·L of any stretch, where ah is `free_edge` beside an unsupported edge. Infinite if not known."""
    faces = [
        (stiffener.position_mm - stiffener.width_mm / 2, stiffener.position_mm + stiffener.width_mm / 2)
        for stiffener in member.stiffeners
        if _is_deep(stiffener, member)
        and stiffener.width_mm + TOLERANCE_MM >= min(member.thickness_mm, _THINNEST_RETURN_MM)
    ]
    if not faces:
        return inf
    longest_mm = max((after[0] - before[1] for before, after in pairwise(faces)), default=0.0)
    for end, overhang_mm in zip(member.ends, (faces[0][0], member.length_mm - faces[-1][1]), strict=True):
        if end is End.BONDED and overhang_mm > member.thickness_mm:
            return inf  # the wall goes on, and its next support is out of sight
        longest_mm = max(longest_mm, free_edge * overhang_mm)
    return max(longest_mm, 0.0)


def _is_deep(stiffener: Stiffener, member: Member) -> bool:
    """7.3.4.3: beyond 0.25 H a pier is a lateral support, and no longer counts in kt."""
    return member.thickness_mm + stiffener.projection_mm > 0.25 * member.clear_height_mm


def _pier_coefficient(member: Member) -> float:
    """Unequal piers count as the smallest at the widest spacing, and an end as half a bay."""
    piers = [one for one in member.stiffeners if one.bonded and one.width_mm > 0 and not _is_deep(one, member)]
    if not piers:
        return 1.0
    spacing_mm = widest_bay([pier.position_mm for pier in piers], member.length_mm)
    return thickness_coefficient(
        spacing_mm / min(pier.width_mm for pier in piers),
        1 + min(pier.projection_mm for pier in piers) / member.thickness_mm,
    )
