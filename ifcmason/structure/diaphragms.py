"""Which floors can hold a wall sideways. A ceiling cannot, nor a canopy that has only that wall to lean on."""

from collections.abc import Sequence

import shapely

from ..records.building import Building, SlabKind
from ..records.specification import Specification
from . import limits
from .floors import area_load
from .model import Carrier, Duty, Floor, Zone
from .shapes import Box, pairs

_ONE_WALL = 0.6  # carriers this near one line are the leaves of one wall
_SMALLEST_FLOOR = 4.0  # m²
_BESIDE = 0.35


def stand_in_for_structure(
    floors: Sequence[Floor], leaves: Sequence[Carrier], building: Building, specification: Specification, ground: float
) -> None:
    """An upper floor of which only the finish is drawn takes a default load, and is marked as assumed."""
    bare = [
        floor
        for floor in floors
        if floor.spec.is_finish and floor.plan.area > _SMALLEST_FLOOR and floor.box[2] > ground + limits.NEAR_GROUND
    ]
    if not bare:
        return
    feet = [(space.plan.representative_point(), space.base) for space in building.spaces if not space.plan.is_empty]
    feet += [
        (shapely.Point(leaf.axis.point((piece.start + piece.end) / 2)), piece.base)
        for leaf in leaves
        for piece in leaf.pieces
        if piece.top - piece.base > limits.HEADROOM
    ]
    r = _BESIDE
    boxes: list[Box] = [(p.x - r, p.y - r, z - limits.STAND, p.x + r, p.y + r, z + limits.GAP) for p, z in feet]
    for i, j in pairs([floor.box for floor in bare], boxes):
        floor = bare[i]
        if not floor.is_assumed and floor.plan.dwithin(feet[j][0], r):
            floor.is_assumed, floor.spec = True, specification.missing_floor
            floor.zones.append(Zone(floor.plan, area_load(floor.spec)))


def find_diaphragms(carriers: Sequence[Carrier], floors: Sequence[Floor], ground: float) -> None:
    """The carriers have their bands."""
    met: dict[Floor, dict[Carrier, None]] = {floor: {} for floor in floors}
    for carrier in carriers:
        for band in carrier.bands if carrier.duty != Duty.FINISH else ():
            if isinstance(band.source, Floor):
                met[band.source][carrier] = None
    lone = []
    for floor in floors:
        grounded = floor.kind in (SlabKind.GROUND, SlabKind.FOOTING) or floor.box[2] <= ground + limits.STAND
        floor.restrains = floor.kind != SlabKind.STAIR and not floor.spec.is_finish
        if floor.restrains and not grounded and not floor.shell and _in_one_line(list(met[floor])):
            floor.restrains = False
            lone.append(floor)
    r = _BESIDE
    boxes = [(x0 - r, y0 - r, z0 - r, x1 + r, y1 + r, z1 + r) for x0, y0, z0, x1, y1, z1 in (f.box for f in lone)]
    for i, j in pairs(boxes, [floor.box for floor in floors] if lone else []):
        floor, other = lone[i], floors[j]
        if other.kind != SlabKind.STAIR and not other.spec.is_finish and floor.plan.dwithin(other.plan, limits.GAP):
            floor.restrains |= not _in_one_line([*met[floor], *met[other]])


def _in_one_line(carriers: Sequence[Carrier]) -> bool:
    return all(
        abs(carriers[0].axis.across(*carrier.axis.point(s))) < _ONE_WALL
        for carrier in carriers[1:]
        for s in carrier.outline.bounds[::2]
    )
