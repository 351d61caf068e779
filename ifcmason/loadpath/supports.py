"""What holds the top and base of each pier, and its clear height between them."""

import math
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from ..records.building import SlabKind
from ..records.materials import Construction
from ..records.members import Holder, LateralSupport
from ..records.notes import Origin
from ..records.record import altered
from ..structure import limits
from ..structure.model import Band, Block, Floor, Form, Kind, Part
from .graph import Paths

FREE = LateralSupport(Holder.NOTHING)
_BEAM = LateralSupport(Holder.BEAM)
_HALF = 0.4997  # a hair under, so that an exact half always counts
_ALONG_SPAN = 0.26  # sine of the angle within which a floor spans parallel to a wall
_support = cache(LateralSupport)


class Hold(NamedTuple):
    top: LateralSupport
    base: LateralSupport
    height: float


class _Floors(NamedTuple):
    spans: Mapping[Floor, float]
    seated: set[Band]  # the bands in which a floor bears


def find_holds(parts: Sequence[Part], paths: Paths, spans: Mapping[Floor, float]) -> dict[Part, Hold]:
    """For each of `parts`, which are walls. Piers that stand on one another with no floor between act as one."""
    floors = _Floors(spans, {seat.band for seats in paths.seats.values() for seat in seats})
    holds = {part: Hold(_top(part, floors), _base(part, paths, floors), part.height) for part in parts}
    for part, hold in holds.items():
        if part.partner in holds:
            other = holds[part.partner]
            top = _tied(hold.top, other.top, part.top - part.partner.top)
            holds[part] = Hold(top, _tied(hold.base, other.base, part.base - part.partner.base), hold.height)
    for part, hold in holds.items():
        if (rule := part.carrier.rule).top or rule.base:
            holds[part] = Hold(
                altered(hold.top, supplied=rule.top), altered(hold.base, supplied=rule.base), hold.height
            )
    return _stacked(holds, paths)


def is_free(support: LateralSupport) -> bool:
    return support.supplied == "free" or (support.holder == Holder.NOTHING and support.supplied is None)


def _tied(own: LateralSupport, other: LateralSupport, step: float) -> LateralSupport:
    if own.through_ties and other.holder != Holder.NOTHING and not other.through_ties and abs(step) <= limits.ROOF_GAP:
        return altered(other, through_ties=True)
    return own


def _top(part: Part, floors: _Floors) -> LateralSupport:
    return _held(part, [(block, band) for block in part.blocks for band in block.over if band.holds], floors)


def _base(part: Part, paths: Paths, floors: _Floors) -> LateralSupport:
    lengths: dict[LateralSupport, float] = {}
    for rest in paths.rests[part.index]:
        on = rest.on
        if isinstance(on, Block):
            support = FREE if on.carrier.form == Form.LEAF and not on.hangs else _BEAM
        elif not isinstance(on, Floor):
            support = _support(Holder.FOUNDATION, origin=Origin.ASSUMED)
        elif on.kind == SlabKind.FOOTING or (on.on_ground and on.spec.construction != Construction.TIMBER):
            support = _support(Holder.FOUNDATION)
        else:
            support = _support(Holder.FLOOR, on.spec.construction)
        lengths[support] = lengths.get(support, 0.0) + rest.end - rest.start + 1e-3
    stands = max(lengths, key=lengths.__getitem__, default=FREE)
    if stands.holder == Holder.FOUNDATION:
        return stands
    held = _held(part, [(block, band) for block in part.blocks for band in block.under if band.holds], floors)
    if part.kind == Kind.SPANDREL and held is FREE:
        return _support(Holder.BEAM, origin=Origin.ASSUMED)
    return stands if held is FREE else held


def _held(part: Part, met: Sequence[tuple[Block, Band]], floors: _Floors) -> LateralSupport:
    """The support that holds most of a part's length, if half of it is held."""
    if not met:
        return FREE
    lengths: dict[LateralSupport, float] = {}
    sides = {1: 0.0, -1: 0.0}
    length = part.end - part.start
    for block, band in met:
        support = _of_band(part, band, floors)
        held = min(band.end, block.end) - max(band.start, block.start)
        lengths[support] = lengths.get(support, 0.0) + held
        if support.spans_onto and not band.tied:
            for side in (1, -1) if band.two_sided else (band.side,) if band.side else ():
                sides[side] += held
    if sum(lengths.values()) < _HALF * length - 1e-6:
        return FREE
    # Of two that hold it equally, such as a floor on each side, the one that bears on it.
    support = max(lengths, key=lambda s: (round(min(lengths[s] / length, _HALF), 2), s.spans_onto, s.bearing_mm))
    return _from_both_sides(support) if min(sides.values()) >= _HALF * length else support


@cache
def _from_both_sides(support: LateralSupport) -> LateralSupport:
    return altered(support, both_sides=True)


def _of_band(part: Part, band: Band, floors: _Floors) -> LateralSupport:
    floor, leaf = band.source, part.carrier
    if not isinstance(floor, Floor) or band.is_ring:
        return _support(Holder.BEAM, through_ties=band.tied)
    if floor.kind == SlabKind.FOOTING:
        return _support(Holder.FOUNDATION)
    bears = band in floors.seated and (band.cover > 0 or band.aside(leaf) <= limits.ASIDE)
    if (span := floors.spans.get(floor)) is not None:
        angle = math.radians(span)
        across = abs(leaf.axis.dx * math.sin(angle) - leaf.axis.dy * math.cos(angle)) > _ALONG_SPAN
    else:
        across = True
    is_assumed = band.bears and band.cover < limits.TOUCH and not floor.spec.hangers
    cover = leaf.thickness if is_assumed and bears and across else 0.0 if floor.spec.hangers else band.cover
    origin = Origin.ASSUMED if is_assumed or floor.is_assumed else Origin.MODELLED
    sizes = round(1000 * cover, 1), round(1000 * leaf.thickness, 1)
    return _support(Holder.FLOOR, floor.spec.construction, *sizes, bears and across, False, band.tied, origin)


def _stacked(holds: dict[Part, Hold], paths: Paths) -> dict[Part, Hold]:
    under: dict[Part, Part] = {}
    over: dict[Part, Part] = {}
    for part, hold in holds.items():
        if hold.base.holder != Holder.NOTHING or hold.base.supplied:
            continue
        rests = sorted(paths.rests[part.index], key=lambda rest: rest.start - rest.end)
        lower = next((r.on.part for r in rests if isinstance(r.on, Block) and r.on.part in holds), None)
        if lower is None:
            continue
        if not is_free(holds[lower].top):  # the floor holds the lower one just under the joint
            holds[part] = hold._replace(base=holds[lower].top)
            continue
        under[part] = lower
        shared = min(part.end - part.start, sum(r.end - r.start for r in rests if r.on in lower.blocks))
        if shared >= _HALF * (lower.end - lower.start) and holds[lower].top.supplied is None:
            over[lower] = part
    found = dict(holds)
    for part in {*under, *over}:
        lowest = highest = part
        while lowest in under:
            lowest = under[lowest]
        while highest in over:
            highest = over[highest]
        height = max(part.height, highest.base + highest.height - lowest.base)
        found[part] = Hold(holds[highest].top, holds[lowest].base, height)
    return found
