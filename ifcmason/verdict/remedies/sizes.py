"""A thicker leaf, a wider pier, and a padstone."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial

from ...loadpath.panels.sides import can_fix
from ...mechanics.shape import shape_of, with_sides
from ...records.materials import Masonry, Unit
from ...records.members import PADSTONES_MM, Bearing, End, LateralSupport, Load, Member, Racking, Section, Stiffener
from ...records.notes import Origin
from ...records.outline import Edge
from ...records.panels import Panel, PanelLeaf
from ...records.record import altered
from .case import Carried, Case, CaseMember, Change, Ladder

_BRICKS = (Unit.CLAY_BRICK, Unit.CALCIUM_SILICATE_BRICK, Unit.CONCRETE_BRICK)
_BLOCKS_MM = (100.0, 140.0, 190.0, 215.0, 250.0, 300.0, 365.0, 440.0)
_JOINT_MM, _HALF_BRICK_MM = 10.0, (105.0, 125.0)  # the least and most, with a joint
_MOST_ADDED_MM = 250.0
_SAME_MM = 1.0
_SPREAD_DEPTH = 0.4  # of the clear height: the level of a bearing's `spread_kN_m`
_WIDEST_PIER_MM = 1200.0  # in a longer member, a load at one end does not spread to masonry added at the other
_WIDENING_MM, _WIDENINGS = 100.0, 8
_LEAST_BEARING_MM = 100.0
_LOWEST_PADSTONE_MM = 150.0
_MOST_PADSTONES = 8  # on one member

Make = tuple[Masonry, float]


def thicknesses(unit: Unit, thickness_mm: float) -> list[float]:
    """Those that can be built: brickwork grows by half bricks, blocks come in sizes, and stone is cut."""
    if unit in _BRICKS:
        half_mm = (thickness_mm + _JOINT_MM) / max(1, round(2 * (thickness_mm + _JOINT_MM) / sum(_HALF_BRICK_MM)))
        half_mm = min(max(half_mm, _HALF_BRICK_MM[0]), _HALF_BRICK_MM[1])
        return [round(thickness_mm + count * half_mm, 1) for count in (1, 2)]
    sizes = [50.0 * n for n in range(2, 25)] if unit in (Unit.STONE, Unit.RUBBLE) else _BLOCKS_MM
    return [size for size in sizes if 5 < size - thickness_mm <= _MOST_ADDED_MM]


def thicker_leaves(case: Case) -> Iterator[Ladder]:
    for make in dict.fromkeys((leaf.masonry, leaf.thickness_mm) for leaf in case.failing_leaves):
        if sizes := thicknesses(make[0].unit, make[1]):
            yield Ladder("thickness", len(sizes), partial(_thickened, case, make, sizes))


def _thickened(case: Case, make: Make, sizes: Sequence[float], index: int) -> Change:
    old_mm, new_mm = make[1], sizes[index]

    def member(now: Member, was: Member) -> Member:
        if (was.masonry, was.thickness_mm) == make:
            now = _thicker(now, new_mm, case.carried(was), case.in_building)
        if now.cavity and was.cavity and (was.cavity.masonry, was.cavity.thickness_mm) == make:
            now = altered(now, cavity=altered(now.cavity, thickness_mm=new_mm))
        return now

    def leaf(now: PanelLeaf, was: PanelLeaf) -> PanelLeaf:
        if (was.masonry, was.thickness_mm) != make:
            return now
        return altered(
            now,
            masonry=_units_for(now.masonry, old_mm, new_mm),
            thickness_mm=new_mm,
            weight_kN_m2=now.weight_kN_m2 * new_mm / old_mm,
            piers=_standing_proud(now.piers, new_mm - old_mm),
        )

    def panel(now: Panel, was: Panel) -> Sequence[Panel]:
        corners = next(one.corners for one in case.panels if one.panel is was)
        leaves = [leaf for leaf in was.leaves if (leaf.masonry, leaf.thickness_mm) == make]
        if not corners or all(_stays_fixed(leaf, new_mm) for leaf in leaves) or not (shape := shape_of(now.outline)):
            return (now,)
        return (altered(now, outline=with_sides(now.outline, shape, dict.fromkeys(corners, Edge.SIMPLE))),)

    return Change(f"thicken {_leaf_name(case, make)} from {old_mm:g} to {new_mm:g} mm", member, leaf, panel)


def _stays_fixed(leaf: PanelLeaf, new_mm: float) -> bool:
    """A leaf can outgrow the returns that fix it."""
    returns = [one for member in leaf.members for one in member.stiffeners if not one.is_pier]
    return bool(returns) and all(
        can_fix(one.width_mm, one.projection_mm + leaf.thickness_mm, new_mm) for one in returns
    )


def _leaf_name(case: Case, make: Make) -> str:
    names = set()
    for member in (one.member for one in case.members):
        is_own = (member.masonry, member.thickness_mm) == make
        if cavity := member.cavity:
            names |= {"inner" if cavity.is_outer else "outer"} if is_own else set()
            if (cavity.masonry, cavity.thickness_mm) == make:
                names.add("both" if is_own else "outer" if cavity.is_outer else "inner")
    return "the wall" if not names else f"the {names.pop()} leaf" if len(names) == 1 else "both leaves"


@lru_cache(maxsize=1024)  # every wall of a panel thickens all its members
def _thicker(member: Member, new_mm: float, carried: Carried, draws_more: bool) -> Member:
    """Whatever bore on all of the leaf, or on all its half of it, goes on doing so. Other bearings stay as they are."""
    old_mm, over_m = member.thickness_mm, carried.over_m
    face_kN_m2 = carried.weight_kN_m3 * (new_mm - old_mm) / 1000
    own = face_kN_m2 * member.clear_height_mm / 1000
    over = Load(face_kN_m2 * over_m, 0.0, face_kN_m2 * over_m)  # it is an estimate, so it may harm but not help

    def grown(bearing_mm: float, share: float = 1.0) -> float:
        return share * new_mm if bearing_mm >= share * old_mm - _SAME_MM else bearing_mm

    def section(old: Section) -> Section:
        share = 1 / max(1, len({floor.side for floor in old.floors}))
        floors = tuple(altered(floor, bearing_mm=grown(floor.bearing_mm, share)) for floor in old.floors)
        return altered(old, above_kN_m=_sum(old.above_kN_m, over), floors=floors, own_kN_m=old.own_kN_m + own)

    def support(old: LateralSupport) -> LateralSupport:
        if old.through_ties or abs(old.leaf_mm - old_mm) > _SAME_MM:
            return old
        return altered(old, bearing_mm=grown(old.bearing_mm), leaf_mm=new_mm)

    def bearing(old: Bearing) -> Bearing:
        depth_mm = grown(old.depth_mm) if old.kind == "lintel" else old.depth_mm
        spread = _sum(old.spread_kN_m, over, Load(_SPREAD_DEPTH * own))
        return altered(old, depth_mm=depth_mm, beside_kN_m=_sum(old.beside_kN_m, over), spread_kN_m=spread)

    return altered(
        member,
        masonry=_units_for(member.masonry, old_mm, new_mm),
        thickness_mm=new_mm,
        top=support(member.top),
        base=support(member.base),
        sections=tuple(map(section, member.sections)),
        stiffeners=_standing_proud(member.stiffeners, new_mm - old_mm),
        bearings=tuple(map(bearing, member.bearings)),
        mean_top_kN_m=member.mean_top_kN_m and _sum(member.mean_top_kN_m, over),
        mean_base_kN_m=member.mean_base_kN_m and _sum(member.mean_base_kN_m, over, Load(own)),
        racking=_racked(member.racking, new_mm / old_mm) if draws_more else member.racking,
    )


def _units_for(masonry: Masonry, old_mm: float, new_mm: float) -> Masonry:
    """Blocks as wide as the leaf stay so."""
    fills = masonry.unit not in _BRICKS and abs((masonry.unit_width_mm or 0.0) - old_mm) <= _SAME_MM
    return altered(masonry, unit_width_mm=new_mm) if fills else masonry


def _standing_proud(stiffeners: Sequence[Stiffener], added_mm: float) -> tuple[Stiffener, ...]:
    """A pier keeps its overall depth."""
    left = (altered(one, projection_mm=one.projection_mm - added_mm) if one.is_pier else one for one in stiffeners)
    return tuple(one for one in left if one.projection_mm > 0 or not one.is_pier)


def _sum(*loads: Load) -> Load:
    return Load(*map(sum, zip(*loads, strict=True)))


def _racked(racking: Sequence[Racking], stiffer: float) -> tuple[Racking, ...]:
    """Its share can grow no faster than its stiffness."""
    return tuple(altered(one, shear_kN=one.shear_kN * stiffer, moment_kNm=one.moment_kNm * stiffer) for one in racking)


def wider_piers(case: Case) -> Iterator[Ladder]:
    for one in case.failing_members:
        if one.member.length_mm <= _WIDEST_PIER_MM and one.member.ends != (End.BONDED, End.BONDED):
            yield Ladder("width", _WIDENINGS, partial(_widened, case, one))


def _widened(case: Case, one: CaseMember, index: int) -> Change:
    pier, old_mm = one.member, one.member.length_mm
    new_mm = _WIDENING_MM * (math.floor(old_mm / _WIDENING_MM + 0.25) + index + 1)
    # Where it grows into an opening, half the load over the new masonry was already its own.
    gained_mm = (new_mm - old_mm) * (1.0 if End.FREE in pier.ends else 0.5)
    heavier = 1 + gained_mm / (1000 * case.carried(pier).width_m)
    loaded_mm = new_mm
    if case.in_building or pier.bearings:  # load from a lintel or beam spreads only so far
        reach_mm = _SPREAD_DEPTH * case.spread * pier.clear_height_mm + _LEAST_BEARING_MM
        loaded_mm = min(new_mm, max(old_mm, reach_mm))

    def member(now: Member, was: Member) -> Member:
        if was is not pier:
            return now
        now = _wider(now, new_mm, heavier * old_mm / loaded_mm)
        return altered(now, racking=_racked(now.racking, (new_mm / old_mm) ** 3)) if case.in_building else now

    return Change(f"widen the {old_mm:.0f} mm pier to {new_mm:.0f} mm", member)


def _wider(member: Member, new_mm: float, ratio: float) -> Member:
    """`ratio` is that of its new load per metre to the old. What meets it near an end stays at that end."""
    old_mm = member.length_mm

    def thinned(load: Load, own_kN_m: float = 0.0) -> Load:
        return Load((load.dead - own_kN_m) * ratio + own_kN_m, load.imposed * ratio, load.allowance * ratio)

    def moved(position_mm: float) -> float:
        share = 0.0 if position_mm < 0.45 * old_mm else 1.0 if position_mm > 0.55 * old_mm else 0.5
        return position_mm + share * (new_mm - old_mm)

    def section(old: Section) -> Section:
        floors = tuple(altered(floor, load_kN_m=thinned(floor.load_kN_m)) for floor in old.floors)
        return altered(old, position_mm=moved(old.position_mm), above_kN_m=thinned(old.above_kN_m), floors=floors)

    def bearing(old: Bearing) -> Bearing:
        spread = thinned(old.spread_kN_m, min(_SPREAD_DEPTH * own, old.spread_kN_m.dead))
        return altered(old, position_mm=moved(old.position_mm), spread_kN_m=spread)

    own = max((one.own_kN_m for one in member.sections), default=0.0)
    return altered(
        member,
        length_mm=new_mm,
        sections=tuple(map(section, member.sections)),
        stiffeners=tuple(altered(one, position_mm=moved(one.position_mm)) for one in member.stiffeners),
        bearings=tuple(map(bearing, member.bearings)),
        in_plane_eccentricity_mm=member.in_plane_eccentricity_mm * new_mm / old_mm,
        mean_top_kN_m=member.mean_top_kN_m and thinned(member.mean_top_kN_m),
        mean_base_kN_m=member.mean_base_kN_m and thinned(member.mean_base_kN_m, own),
    )


def padstones(case: Case) -> Iterator[Ladder]:
    """Under bearings that are drawn. The codes themselves size those that are only assumed."""
    for member in (one.member for one in case.members if "bearing" in one.failing):
        drawn = [(index, one) for index, one in enumerate(member.bearings) if one.origin is not Origin.ASSUMED]
        drawn.sort(key=lambda pair: pair[1].load_kN.dead + pair[1].load_kN.imposed)
        for index, bearing in drawn[-_MOST_PADSTONES:]:
            now_mm = bearing.padstone_mm[0] if bearing.padstone_mm else bearing.length_mm
            if sizes := [size for size in PADSTONES_MM if now_mm < size <= member.length_mm]:
                yield Ladder("padstone", len(sizes), partial(_padded, member, index, sizes))


def _padded(wall: Member, which: int, sizes: Sequence[float], index: int) -> Change:
    bearing, length_mm, width_mm = wall.bearings[which], sizes[index], wall.thickness_mm

    def member(now: Member, was: Member) -> Member:
        if was is not wall:
            return now
        padded = altered(now.bearings[which], padstone_mm=(length_mm, width_mm))
        return altered(now, bearings=(*now.bearings[:which], padded, *now.bearings[which + 1 :]))

    # It is as high as it projects, so that the load crosses it at 45°.
    room_mm = min(bearing.position_mm, wall.length_mm - bearing.position_mm, length_mm / 2)
    projection_mm = max(length_mm - room_mm - bearing.length_mm / 2, width_mm - bearing.depth_mm, _LOWEST_PADSTONE_MM)
    name = f'the {bearing.kind} "{bearing.name}"' if bearing.name else f"the {bearing.kind}"
    if sum((other.kind, other.name) == (bearing.kind, bearing.name) for other in wall.bearings) > 1:
        name += f" at {bearing.position_mm / 1000:.2f} m along its member"
    size = f"{length_mm:g} mm long, {width_mm:g} mm wide and {25 * math.ceil(projection_mm / 25 - 1e-6)} mm high"
    return Change(f"seat {name} on a padstone {size}", member)
