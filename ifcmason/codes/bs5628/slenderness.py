"""Clause 24 applied to a member: whether it is a wall or a column, and how slender."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf
from typing import NamedTuple

from ...mechanics.members import is_column
from ...records.checks import Step, Working
from ...records.members import End, Member, Stiffener
from ...records.notes import Assumption, Origin
from . import effective
from .supports import TOLERANCE_MM, Hold, horizontal_support, vertical_support

_THINNEST_LEAF_MM, _WIDEST_CAVITY_MM = 75.0, 300.0  # 25.2.2 and 25.2.3

_RETURNS_HOLD = Assumption(
    "Restraint",
    "Where returns, cross walls or piers reduce a wall's slenderness, masonry is bonded to masonry, "
    "and anything else is anchored at 300 mm centres or closer.",
    "BS 5628-1 24.2.4, 24.4.3",
)
_LEAVES_TIED = Assumption(
    "Restraint",
    "The leaves of a cavity wall are tied together, so that each stiffens the other.",
    "BS 5628-1 24.4.2, 25.2",
    "[[walls]] tied = false",
)


class Slenderness(NamedTuple):
    """`ratio` governs. `across` and `in_plane` are a column's ratios for its two directions of buckling."""

    is_column: bool
    top: Hold
    base: Hold
    effective_height_mm: float
    effective_thickness_mm: float
    ratio: float
    across: float
    in_plane: float
    working: Sequence[Step]
    assumptions: tuple[Assumption, ...]
    doubt: str  # why the ratio may be greater than this


def slenderness_of(member: Member, top: Hold | None = None) -> Slenderness:
    """24: the lesser of effective height and length, over effective thickness. `top` replaces the member's own."""
    top = top or horizontal_support(member.top, member)
    base = horizontal_support(member.base, member, at_base=True)
    column = is_column(member)
    leaf_mm, other_mm = _stiff_thickness(member), _other_leaf(member)
    height_mm, height_clause = _effective_height(member, top, base, column)
    thickness_mm = effective.effective_thickness(leaf_mm, other_mm)
    across, basis = height_mm / thickness_mm, "hef / tef"
    assumptions: tuple[Assumption, ...] = (_LEAVES_TIED,) if other_mm else ()

    by_returns: Step | None = None
    if member.stiffeners and not column:
        # Returns count as piers or as vertical supports, never as both.
        length_mm = _effective_length(member)
        by_length = length_mm / thickness_mm
        stiffness = _stiffness(member)
        stiffened_mm = effective.effective_thickness(leaf_mm, other_mm, stiffness) if stiffness != 1 else thickness_mm
        with_piers = _effective_height(member, top, base, True) if _is_lone_pier(member) else (height_mm, height_clause)
        by_piers = with_piers[0] / stiffened_mm
        if min(by_length, by_piers) < across:
            assumptions += (_RETURNS_HOLD,)
            if by_length <= by_piers:
                across, basis = by_length, "lef / tef"
                by_returns = Step("lef", length_mm, "mm", "24.3.3", "the longest between vertical supports")
            else:
                across, thickness_mm, (height_mm, height_clause) = by_piers, stiffened_mm, with_piers
                by_returns = Step("K", stiffness, "", "Table 5", "for piers and intersecting walls")

    in_plane = _in_plane_height(member, top, base) / member.length_mm if column else 0.0
    if in_plane > across:
        basis = "in the plane of the wall, on the width b"
    ratio = max(across, in_plane)

    def working() -> Iterator[Step]:
        yield Step("t", member.thickness_mm, "mm", "24.4", "thickness of the leaf", Origin.MODELLED)
        yield Step("b" if column else "L", member.length_mm, "mm", "3.8", "length on plan", Origin.MODELLED)
        yield Step("h", member.clear_height_mm, "mm", "24.3.2", "clear height", Origin.MODELLED)
        yield Step("top", top.restraint, "", top.clause, top.reason, top.origin)
        yield Step("base", base.restraint, "", base.clause, base.reason, base.origin)
        if other_mm:
            yield Step("t2", other_mm, "mm", "24.4.2", "the other leaf", Origin.MODELLED)
        if by_returns:
            yield by_returns
        yield Step("hef", height_mm, "mm", height_clause)
        yield Step("tef", thickness_mm, "mm", "24.4")
        yield Step("SR", ratio, "", "24.1", basis)

    doubt = ""
    if base.restraint == "free" and basis != "lef / tef" and (top.restraint == "free" or member.base.supplied is None):
        doubt = (
            "Nothing holds its base sideways, so its effective height is not known. "
            'Model what holds it, or give base = "simple" in a [[walls]] rule.'
        )
    return Slenderness(
        column, top, base, height_mm, thickness_mm, ratio, across, in_plane, Working(working), assumptions, doubt
    )


def _is_held(member: Member, top: Hold, base: Hold) -> bool:
    """A base that the model leaves loose is taken as well held, so that it fails only if it would fail anyway."""
    return top.restraint != "free" and (base.restraint != "free" or member.base.supplied is None)


def _effective_height(member: Member, top: Hold, base: Hold, column: bool) -> tuple[float, str]:
    clear_mm, held = member.clear_height_mm, _is_held(member, top, base)
    enhanced = top.restraint == "enhanced" and base.restraint != "simple"
    if held and not column:
        return effective.wall_height(clear_mm, enhanced), "24.3.2.1"
    if held and member.ends == (End.OPENING, End.OPENING):
        taller_mm = max(member.opening_heights_mm) or clear_mm
        return effective.column_between_openings_height(clear_mm, taller_mm, enhanced), "24.3.2.3"
    return effective.column_height(clear_mm, held), "24.3.2.2"


def _in_plane_height(member: Member, top: Hold, base: Hold) -> float:
    """A column's effective height along the wall, where the masonry over and under an opening holds it."""
    if any(not stiffener.is_pier for stiffener in member.stiffeners):
        return 0.0
    taller_mm = max(member.opening_heights_mm)
    if End.OPENING in member.ends and 0 < taller_mm < member.clear_height_mm:
        return taller_mm
    return effective.column_height(member.clear_height_mm, _is_held(member, top, base))


def _stiff_thickness(member: Member) -> float:
    """Clause 10: tall recesses that take over a tenth of the plan area leave a thinner wall to resist buckling."""
    if member.net_area_ratio < 0.9 and any(chase.height_mm > member.clear_height_mm / 3 for chase in member.chases):
        return member.thickness_mm * max(member.net_area_ratio, 0.01)
    return member.thickness_mm


def _other_leaf(member: Member) -> float:
    cavity = member.cavity
    if cavity is None or cavity.width_mm > _WIDEST_CAVITY_MM + TOLERANCE_MM:
        return 0.0
    return cavity.thickness_mm if cavity.thickness_mm + TOLERANCE_MM >= _THINNEST_LEAF_MM else 0.0


def _effective_length(member: Member) -> float:
    """The greatest of any stretch of the member, or infinity if some stretch has no known support."""
    supports = [
        (stiffener.position_mm - stiffener.width_mm / 2, stiffener.position_mm + stiffener.width_mm / 2, how)
        for stiffener in member.stiffeners
        if (how := vertical_support(stiffener, member.thickness_mm)) != "free"
    ]
    if not supports:
        return inf
    lengths = [
        effective.length_between_supports(start - end, first == second == "enhanced")
        for (_, end, first), (start, _, second) in pairwise(supports)
    ]
    overhangs = ((supports[0][0], supports[0][2]), (member.length_mm - supports[-1][1], supports[-1][2]))
    for ending, (clear_mm, how) in zip(member.ends, overhangs, strict=True):
        if ending is End.BONDED and clear_mm > member.thickness_mm:
            return inf  # the wall goes on, and the next support is out of sight
        lengths.append(effective.length_to_free_edge(clear_mm, how == "enhanced"))
    return max(0.0, *lengths)


def _stiffness(member: Member) -> float:
    """K from everything bonded in, or from the piers or the deep returns alone if that gives more."""
    bonded = [stiffener for stiffener in member.stiffeners if stiffener.bonded and stiffener.width_mm > 0]
    best = _stiffness_from(bonded, member)
    if len(bonded) < 2:
        return best
    piers = [stiffener for stiffener in bonded if stiffener.is_pier]
    deep = [stiffener for stiffener in bonded if stiffener.projection_mm >= 2 * member.thickness_mm]
    for some in (piers, deep):
        if 0 < len(some) < len(bonded):
            best = max(best, _stiffness_from(some, member))
    return best


def _stiffness_from(piers: Sequence[Stiffener], member: Member) -> float:
    """Unequal piers count as the smallest at the widest spacing. An end stands for half a bay."""
    if not piers:
        return 1.0
    spacing_mm = 2 * max(piers[0].position_mm, member.length_mm - piers[-1].position_mm)
    for first, second in pairwise(piers):
        spacing_mm = max(spacing_mm, second.position_mm - first.position_mm)
    spacing_ratio = spacing_mm / min([pier.width_mm for pier in piers])
    if spacing_ratio >= 20:
        return 1.0
    projection_mm = min([pier.projection_mm for pier in piers])
    return effective.stiffness_coefficient(spacing_ratio, 1 + projection_mm / member.thickness_mm)


def _is_lone_pier(member: Member) -> bool:
    """24.3.2.4: the member is a thick pier with too little wall beside it to be anything but a column."""
    projections_mm = [pier.projection_mm for pier in member.stiffeners if pier.is_pier]
    if not projections_mm:
        return False
    thickness_mm = member.thickness_mm
    pier_mm = thickness_mm + max(projections_mm)
    return effective.pier_is_column(pier_mm, thickness_mm) and member.length_mm <= 4 * pier_mm
