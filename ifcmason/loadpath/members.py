"""Walls with their loads and supports, as the design codes take them."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..records.materials import Role
from ..records.members import Bearing, Cavity, Chase, End, Holder, Load, Member, Racking
from ..structure import limits
from ..structure.model import Block, Kind, Part
from .bearings import find_bearings
from .bracing.piers import with_flange_loads
from .sections import find_sections, floors_on, floors_under
from .supports import Hold
from .takedown import whole
from .trace import LoadPath


class Setting(NamedTuple):
    """What the members need to know of the building and the run."""

    storeys: int
    height: float
    is_house: bool
    spread: float  # the code's
    checks: Collection[str]
    names: Mapping[int, str]  # of the elements, by key


def parts_to_check(parts: Sequence[Part]) -> list[Part]:
    """The masonry piers, and the aprons and spandrels of walls that have no masonry pier to speak for them."""
    masonry = [p for p in parts if p.carrier.material.masonry and p.kind in (Kind.PIER, Kind.APRON, Kind.SPANDREL)]
    piers = {part for part in masonry if part.kind == Kind.PIER and part.end - part.start > 2 * limits.TOUCH}
    known = {key for pier in piers for key in pier.keys}
    return [
        part
        for part in masonry
        if part in piers or (not known.issuperset(part.keys) and piers.isdisjoint(piers_beside(part)))
    ]


def piers_beside(part: Part) -> list[Part]:
    """The piers on each side of the opening that an apron or spandrel belongs to."""
    ends = [rest.on for rest in part.rests if isinstance(rest.on, Block)] if part.kind == Kind.SPANDREL else []
    blocks = *part.blocks[0].before, *part.blocks[-1].after, *ends
    return list(dict.fromkeys(block.part for block in blocks if block.part.kind == Kind.PIER))


def mean_base_loads(path: LoadPath) -> list[Load]:
    """For each part, in kN/m."""
    stations = path.takedown.stations
    means = stations.sums(path.takedown.base) / (stations.step * stations.count)[:, None]
    return [Load(*row) for row in np.round(means, 4).tolist()]


def load_members(
    path: LoadPath,
    walls: Sequence[Part],
    holds: Mapping[Part, Hold],
    setting: Setting,
    racking: Mapping[Part, tuple[Racking, ...]],
    external: Collection[Part],
) -> dict[Part, Member]:
    floors = floors_on(path)
    sections = find_sections(path, walls, setting.spread, floors)
    bearings: dict[Part, tuple[Bearing, ...]] = {}
    if "bearing" in setting.checks:
        bearings = find_bearings(path, set(walls), setting.spread, setting.names)
    means = mean_base_loads(path)
    members = {}
    for part in walls:
        carrier, hold = part.carrier, holds[part]
        assert carrier.material.masonry is not None
        chases, net_area_ratio = _chases(part) if carrier.recesses else ((), 1.0)
        eccentricity, mean_top = _in_plane(part, path)
        cavity = _cavity(part, hold)
        stack = _stack(part, path) if cavity and not cavity.is_outer else (0.0, 1)
        members[part] = Member(
            carrier.material.masonry,
            round(1000 * carrier.thickness, 1),
            round(1000 * (part.end - part.start), 1),
            round(1000 * hold.height, 1),
            hold.top,
            hold.base,
            sections[part],
            part.ends,
            (round(1000 * part.opening_heights[0], 1), round(1000 * part.opening_heights[1], 1)),
            with_flange_loads(part, means) if part in racking else tuple(part.stiffeners),
            cavity,
            round(1e6 * part.bonded_area),
            chases,
            net_area_ratio,
            eccentricity,
            setting.storeys,
            setting.is_house,
            mean_top,
            mean_base_kN_m=means[part.index],
            bearings=bearings.get(part, ()),
            beam_span_mm=_beam_span(part, path),
            racking=racking.get(part, ()),
            has_dpc=hold.base.holder == Holder.FOUNDATION,
            is_external=part in external,
            stack_height_mm=round(1000 * stack[0]),
            stack_storeys=stack[1],
            building_height_mm=round(1000 * setting.height),
            steel=carrier.rule.steel,
            base_floors=floors_under(part, path, floors) if hold.base.holder == Holder.FLOOR else (),
        )
    return members


def _cavity(part: Part, hold: Hold) -> Cavity | None:
    other = part.partner
    if other is None or other.carrier.material.role not in (Role.MASONRY, Role.CONCRETE):
        return None
    leaf, twin = part.carrier, other.carrier
    offset = abs(leaf.axis.across(*twin.axis.point(twin.axis.along(*leaf.axis.point(part.start)))))
    width = max(0.0, offset - (leaf.thickness + twin.thickness) / 2)
    bears = [any(band.bears for block in p.blocks for band in block.over) for p in (part, other)]
    if bears[0] != bears[1]:
        is_inner = bears[0]
    elif leaf.material.facing != twin.material.facing:
        is_inner = twin.material.facing
    else:  # a party wall has two inner leaves
        is_inner = not hold.top.through_ties
    return Cavity(round(1000 * width, 1), round(1000 * twin.thickness, 1), twin.material.masonry, is_inner)


def _stack(part: Part, path: LoadPath) -> tuple[float, int]:
    """The height and the number of storeys of outer leaf from a part's top down to whatever carries it."""
    lowest, storeys = part, int(part.height > 1.5)
    while rests := path.paths.rests[lowest.index]:
        on = max(rests, key=lambda rest: rest.end - rest.start).on
        if not isinstance(on, Block) or on.part.kind != Kind.PIER or any(b.cover > 0.05 for b in on.over):
            break
        lowest = on.part
        storeys += lowest.height > 1.5
    return part.top - lowest.base, max(storeys, 1)


def _beam_span(part: Part, path: LoadPath) -> float:
    beams = [r.on for r in path.paths.rests[part.index] if isinstance(r.on, Block) and r.on.part.kind == Kind.BEAM]
    return round(1000 * max((beam.end - beam.start for beam in beams), default=0.0))


def _in_plane(part: Part, path: LoadPath) -> tuple[float, Load | None]:
    """Where along it the top load acts, for a wall that nothing holds in its own plane."""
    if part.ends != (End.FREE, End.FREE) or part.stiffeners or any(block.over for block in part.blocks):
        return 0.0, None
    stations, length = path.takedown.stations, part.end - part.start
    top = whole(path.takedown.top[stations.of(part)])
    load = top[:, 0] + top[:, 1]
    if load.sum() < 1e-3:
        return 0.0, None
    eccentricity = float(load @ ((np.arange(len(load)) + 0.5) / len(load) - 0.5) / load.sum()) * length
    return round(1000 * eccentricity, 1), Load(*(top.sum(axis=0) / length).tolist())


def _chases(part: Part) -> tuple[tuple[Chase, ...], float]:
    """The recesses in a part, and the share of its plan area that they leave at the worst level."""
    cuts = []
    for recess in part.carrier.recesses:
        start, end = max(recess.start, part.start), min(recess.end, part.end)
        if end - start <= 0.005:
            continue
        middle = (start + end) / 2
        block = min(part.blocks, key=lambda block: max(block.start - middle, middle - block.end))
        low, high = max(recess.base, block.base(middle)), min(recess.top, block.top(middle))
        # The end of a joist or beam fills its pocket.
        is_pocket = block.over and end - start <= limits.POCKET[0] and low >= block.top(middle) - limits.POCKET[1]
        if high - low > 0.005 and not is_pocket:
            cuts.append((end - start, low, high, recess.depth))
    lost = max((sum(w * d for w, low, high, d in cuts if low <= level < high) for _, level, _, _ in cuts), default=0.0)
    chases = tuple(Chase(round(1000 * w), round(1000 * (high - low)), round(1000 * d, 1)) for w, low, high, d in cuts)
    return chases, round(max(1 - lost / (part.carrier.thickness * (part.end - part.start)), 0.0), 4)
