"""4.3 to 4.7 applied to a member: whether it is a wall or a column, and how slender."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from ...mechanics.members import CONCRETE, TOLERANCE_MM, buckling_share, is_column, widest_bay
from ...records.checks import Step
from ...records.members import End, Holder, Member, Stiffener
from ...records.notes import Assumption, Origin
from . import effective
from .options import Options
from .supports import Hold, column_is_held, hold_of, side_supports

THINNEST_LEAF_MM = 75.0  # 5.10.1.2 a)

_CROSS_WALLS_HOLD = Assumption(
    "Restraint",
    "Where cross walls or pilasters reduce a wall's slenderness, they are bonded to it or anchored at 1.2 m centres.",
    "IS 1905 4.2.1.2, 4.2.2.2",
)
_LEAVES_TIED = Assumption(
    "Restraint", "The leaves of a cavity wall are tied together.", "IS 1905 4.5.4", "[[walls]] tied = false"
)
_LOOSE_BASE = (
    "Nothing holds its base sideways, so its effective height is not known. "
    'Model what holds it, or give base = "simple" in a [[walls]] rule.'
)


class Slenderness(NamedTuple):
    """`ratio` is that of the whole wall, and `alone` that of the leaf without the other leaf of a cavity wall."""

    is_column: bool
    top: Hold
    effective_height_mm: float
    effective_thickness_mm: float
    ratio: float
    alone: float
    working: tuple[Step, ...]
    assumptions: tuple[Assumption, ...]
    doubt: str  # why the ratio may be greater than this


def raked(thickness_mm: float, options: Options) -> float:
    """5.10.1.1: a leaf's thickness for design."""
    return max(thickness_mm - options.raking_mm, thickness_mm / 100)


def slenderness_of(member: Member, options: Options) -> Slenderness:
    """4.7: for a wall the lesser of the ratios by height and by length, and for a column the greater of its two."""
    top = hold_of(member.top)
    base = hold_of(member.base, True, member.has_dpc and options.dpc == "membrane")
    column, height_mm = is_column(member), height_between_centres(member)
    leaf_mm, other_mm = _stiff_thickness(member, options), _other_leaf(member, options)
    working = [
        Step("t", raked(member.thickness_mm, options), "mm", "5.10.1.1", "of the leaf, less raking", Origin.MODELLED),
        Step("b" if column else "L", member.length_mm, "mm", "2.3.1", "length on plan", Origin.MODELLED),
        Step("H", height_mm, "mm", "Table 6", "between supports", Origin.MODELLED),
        Step("top", top.degree, "", "Table 6", top.reason, top.origin),
        Step("base", base.degree, "", "Table 6", base.reason, base.origin),
    ]
    doubt = _LOOSE_BASE if base.degree == "none" and (top.degree == "none" or member.base.supplied is None) else ""
    if doubt:  # taken as well held, so that it fails only if it would fail anyway
        base = base._replace(degree="full")
    assumptions: tuple[Assumption, ...] = ()
    if other_mm:
        working.append(Step("t2", other_mm, "mm", "4.5.4", "the other leaf", Origin.MODELLED))
        assumptions = (_LEAVES_TIED,)

    stiffening, length_mm, in_plane = 1.0, inf, 0.0
    if column:
        effective_mm, along_mm, clause = _column_heights(member, height_mm, top, base)
        in_plane = along_mm / member.length_mm
    else:
        effective_mm, clause = _wall_height(height_mm, top, base), "Table 6"
        if member.stiffeners:
            stiffening, length_mm = _stiffening(member), _effective_length(member, height_mm)

    # 4.5.2: pilasters thicken a wall only where its slenderness is by height.
    alone = min(effective_mm / (stiffening * leaf_mm), length_mm / leaf_mm)
    by_height_mm = max(stiffening * leaf_mm, effective.cavity_thickness(stiffening * leaf_mm, other_mm))
    by_length_mm = max(leaf_mm, effective.cavity_thickness(leaf_mm, other_mm))
    ratio, thickness_mm, basis = effective_mm / by_height_mm, by_height_mm, "by height"
    if length_mm / by_length_mm < ratio:
        ratio, thickness_mm, basis, doubt = length_mm / by_length_mm, by_length_mm, "by length", ""
        working.append(Step("l", length_mm, "mm", "Table 7", "effective length of the longest stretch"))
        assumptions += (_CROSS_WALLS_HOLD,)
    elif stiffening > 1:
        working.append(Step("K", stiffening, "", "Table 8", "for pilasters and cross walls"))
        assumptions += (_CROSS_WALLS_HOLD,)
    if in_plane > ratio:
        ratio, basis = in_plane, "in the plane of the wall"
    working += (
        Step("h", effective_mm, "mm", clause, "effective height"),
        Step("te", thickness_mm, "mm", "4.5", "effective thickness"),
        Step("SR", ratio, "", "4.7", basis),
    )
    alone = max(alone, in_plane)
    return Slenderness(column, top, effective_mm, thickness_mm, ratio, alone, tuple(working), assumptions, doubt)


def longest_stretch(member: Member) -> float:
    """The greatest distance between side supports, with a free end as half a bay. Infinite if it is not known."""
    return _widest_bay(member, side_supports(member))


def _widest_bay(member: Member, stiffeners: Sequence[Stiffener]) -> float:
    places = [one.position_mm for one in stiffeners]
    return widest_bay(places, member.length_mm) if places and not _runs_out_of_sight(member, places) else inf


def height_between_centres(member: Member) -> float:
    """Table 6, Note 1: to the centres of floors. The floor below is taken to be as deep as the one above."""
    depth_mm = max((floor.depth_mm for section in member.sections for floor in section.floors), default=0.0)
    return member.clear_height_mm + (depth_mm if member.base.holder is Holder.FLOOR else depth_mm / 2)


def _wall_height(height_mm: float, top: Hold, base: Hold) -> float:
    if "none" in (top.degree, base.degree):
        return effective.cantilever_height(height_mm, base.degree == "full")
    return effective.wall_height(height_mm, (top.degree == "full") + (base.degree == "full"))


def _column_heights(member: Member, height_mm: float, top: Hold, base: Hold) -> tuple[float, float, str]:
    if member.ends == (End.OPENING, End.OPENING) and "none" not in (top.degree, base.degree):
        # C4.3.3: between openings a timber floor gives only partial restraint, though it spans on to the wall.
        full = top.degree == "full" and (member.top.supplied is not None or member.top.construction in CONCRETE)
        taller_mm = max(member.opening_heights_mm) or height_mm
        return *effective.heights_between_openings(height_mm, taller_mm, full), "4.3.3"
    across, along = column_is_held(member, top) if base.degree != "none" else (False, False)
    clear_mm = member.clear_height_mm  # C4.3.2
    return effective.column_height(clear_mm, across), effective.column_height(clear_mm, along), "4.3.2"


def _stiff_thickness(member: Member, options: Options) -> float:
    """Skins that are only tied act as a cavity wall, and tall recesses leave a thinner wall (6.5.2)."""
    thickness_mm = raked(member.thickness_mm, options)
    if member.masonry.collar_jointed:
        thickness_mm = effective.cavity_thickness(thickness_mm / 2, thickness_mm / 2)
    return thickness_mm * buckling_share(member)


def _other_leaf(member: Member, options: Options) -> float:
    if member.cavity is None or member.cavity.thickness_mm + TOLERANCE_MM < THINNEST_LEAF_MM:
        return 0.0
    return raked(member.cavity.thickness_mm, options)


def _runs_out_of_sight(member: Member, places: Sequence[float]) -> bool:
    """The wall goes on beyond the member, and its next support is not known."""
    overhangs = (places[0], member.length_mm - places[-1])
    return any(
        end is End.BONDED and overhang > 2 * member.thickness_mm
        for end, overhang in zip(member.ends, overhangs, strict=True)
    )


def _effective_length(member: Member, height_mm: float) -> float:
    """4.4: the greatest of any stretch, to the centres of its supports. Every opening is a free end."""
    supports = side_supports(member)
    places = [one.position_mm for one in supports]
    if not supports or _runs_out_of_sight(member, places):
        return inf
    # A wall is continuous over a support where H/8 of it, with no opening, lies beyond.
    before = [one.position_mm - one.width_mm / 2 >= height_mm / 8 for one in supports]
    after = [member.length_mm - one.position_mm - one.width_mm / 2 >= height_mm / 8 for one in supports]
    return max(
        0.0,
        effective.length_to_free_end(places[0], after[0]),
        effective.length_to_free_end(member.length_mm - places[-1], before[-1]),
        *(
            effective.length_between_supports(places[i + 1] - places[i], before[i] + after[i + 1])
            for i in range(len(places) - 1)
        ),
    )


def _stiffening(member: Member) -> float:
    """4.5.2 and 4.5.3. Unequal stiffeners count as the smallest at the widest spacing, and an end as half a bay."""
    thickness_mm = member.thickness_mm
    stiff: list[Stiffener] = [
        one for one in member.stiffeners if one.bonded and one.width_mm > 0 and one.projection_mm > thickness_mm / 2
    ]
    if not stiff:
        return 1.0
    spacing_ratio = _widest_bay(member, stiff) / min(one.width_mm for one in stiff)
    if spacing_ratio >= effective.PILASTER_SPACINGS[-1]:
        return 1.0
    return effective.stiffening_coefficient(spacing_ratio, 1 + min(one.projection_mm for one in stiff) / thickness_mm)
