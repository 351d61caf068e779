"""The parts that cannot be judged: those with no way to the ground, under load that was lost, or under no roof."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..records.building import Unread
from ..records.notes import Finding, Severity
from ..structure import limits
from ..structure.model import Doubt, Duty, Floor, Form, Kind, Part, Structure
from ..structure.notes import Notes
from ..structure.shapes import Box, pairs, uncovered
from .graph import Paths
from .takedown import Takedown
from .tributary import FloorLoads

LEAST_LOST = 5.0  # kN: less than this, such as a canopy or a stair tread, puts no wall in doubt
_STOREY = 4.5
_BESIDE = 0.3
_SLAB_REACH = 4.0  # load on a floor can reach its supports within this

_UNSUPPORTED = (
    "Nothing in the model carries it down to the ground. Model the wall, beam or slab under it, or say "
    "founded = true under [[walls]]."
)
_HANGING = (
    "Much of it stands on nothing, and spans to its ends. Model the wall, beam or slab under it, or design it as a "
    "deep beam."
)
_NO_ROOF = (
    "It encloses a space with no floor or roof modelled over it, so its load and restraint are not known. Model the "
    'floor or roof, add its file with --federate, or say top = "free" under [[walls]].'
)
_NO_FLOOR = (
    "No floor is modelled at its base, so its restraint there is not known. Model the floor, or add its file with "
    "--federate."
)


class _Loss(NamedTuple):
    """Load that should come down somewhere within `plan`, from between two levels."""

    plan: BaseGeometry
    low: float
    high: float
    reason: str


def find_doubts(
    structure: Structure, paths: Paths, floors: FloorLoads, takedown: Takedown, unread: Sequence[Unread], notes: Notes
) -> dict[Part, Doubt]:
    doubts: dict[Part, Doubt] = {}
    losses = [*_lost_loads(structure, floors, takedown, notes), *_unread(unread, notes)]
    if losses:
        doubts = _downwards(_under(losses, structure, paths), structure.parts, takedown)
    grounded = paths.grounded
    for part in structure.parts:
        if part.carrier.form != Form.LEAF:
            continue
        if part not in grounded or _hangs(part, paths):
            doubts[part] = Doubt(_HANGING if part in grounded else _UNSUPPORTED, overrides_failure=True)
            if part.carrier.duty < Duty.STUD:
                message = "These walls have nothing under them in the model, or too little. Model what carries them."
                notes.gather("unsupported_wall", Severity.ACTION, message, part.keys)
        elif _is_cantilever(part, paths):
            message = (
                "Masonry over an opening in these walls has a support at one end only. All its load goes to that "
                "end, without its leverage: provide a post, or a lintel that can cantilever."
            )
            notes.gather("cantilever_lintel", Severity.ACTION, message, part.keys)
        if part in doubts and doubts[part].overrides_failure:
            continue
        if reason := _without_floor(part):
            doubts[part] = Doubt(reason, overrides_failure=True)
            if reason == _NO_ROOF and part.kind == Kind.PIER and part.carrier.duty < Duty.STUD:
                message = (
                    "No floor or roof is modelled over the space that these walls enclose. A default load stands in."
                )
                notes.gather("missing_floor", Severity.ACTION, message, part.keys)
    return doubts


def _is_cantilever(part: Part, paths: Paths) -> bool:
    is_long = part.end - part.start > limits.LOOSE_END and part.carrier.duty < Duty.STUD
    return part.kind == Kind.SPANDREL and is_long and len(paths.rests[part.index]) == 1


def _hangs(part: Part, paths: Paths) -> bool:
    """Whether a wall spans further than masonry over an opening ordinarily does."""
    rests, length = paths.rests[part.index], part.end - part.start
    if part.kind == Kind.SPANDREL:
        beside_piers = part.blocks[0].before or part.blocks[-1].after
        longest = limits.LOOSE_END if len(rests) < 2 else limits.BRIDGE
        return part.height >= limits.HEADROOM and length > longest and (len(rests) < 2 or not beside_piers)
    if len(rests) == 1 and rests[0].end - rests[0].start > length - limits.LOOSE_END:
        return False
    gaps = uncovered(part.start, part.end, [(rest.start, rest.end) for rest in rests])
    return any(b - a > (limits.LOOSE_END if a == part.start or b == part.end else limits.BRIDGE) for a, b in gaps)


def _without_floor(part: Part) -> str:
    rule = part.carrier.rule
    for bands, given, reason in (("over", rule.top, _NO_ROOF), ("under", rule.base, _NO_FLOOR)):
        assumed = drawn = 0.0
        for block in part.blocks:
            for band in getattr(block, bands):
                length = min(band.end, block.end) - max(band.start, block.start)
                if isinstance(band.source, Floor) and band.source.is_assumed:
                    assumed += length
                else:
                    drawn += length
        if given is None and assumed > min(1.0, 0.3 * (part.end - part.start)) and (bands == "over" or assumed > drawn):
            return reason
    return ""


def _lost_loads(structure: Structure, floors: FloorLoads, takedown: Takedown, notes: Notes) -> Iterator[_Loss]:
    advice = "has no support in the model, so its load may belong on this wall. Model what carries it."
    for floor, lost in zip(structure.floors, floors.lost[:, :2].sum(axis=1).tolist(), strict=True):
        if lost > 1e-3 and not floor.is_assumed:
            message = "Nothing in the model carries these floors, roofs or stairs. Their load is not in any wall."
            notes.gather("unsupported_floor", Severity.ACTION, message, floor.keys)
            if lost > LEAST_LOST:
                yield _Loss(floor.plan, floor.box[2], floor.box[5], f"A floor or roof above it {advice}")
    lost = takedown.lost[:, :2].sum(axis=1)
    for index in np.flatnonzero(lost > 1e-3).tolist():
        part = structure.parts[index]
        if part.kind in (Kind.BEAM, Kind.COLUMN):
            message = "Nothing in the model carries these beams or columns. Their load is not in any wall."
            notes.gather("unsupported_frame", Severity.ACTION, message, part.keys)
        if lost[index] > LEAST_LOST:
            noun = part.kind.value if part.kind in (Kind.BEAM, Kind.COLUMN) else "wall"
            yield _Loss(_line(part), part.base, part.base, f"A {noun} above it {advice}")


def _unread(unread: Sequence[Unread], notes: Notes) -> Iterator[_Loss]:
    for item in unread:
        element = item.element
        what = f"{element.ifc_class} {element.name!r}" if element.name else element.ifc_class
        message = f"The shape of {what} cannot be read: {item.reason}."
        if item.plan is None or item.level is None:
            message += " It cannot be located, so its load may be missing from any wall."
            notes.add(Finding("unread_element", Severity.CRITICAL, message, (element.key,)))
            continue
        notes.add(Finding("unread_element", Severity.ACTION, message, (element.key,)))
        reason = f"{what} ({element.global_id}) cannot be read, and may load or weaken it. Repair it in the model."
        # An insertion point says little of where the rest of a slab or wall is.
        plan = shapely.buffer(item.plan, 1.0 if shapely.length(item.plan) == 0 else 0.01)
        yield _Loss(plan, item.level, item.level, reason)


def _line(part: Part) -> BaseGeometry:
    return shapely.LineString([part.carrier.axis.point(part.start), part.carrier.axis.point(part.end)])


def _under(losses: Sequence[_Loss], structure: Structure, paths: Paths) -> dict[int, str]:
    """The parts just beneath each loss, and those that carry a floor beneath it."""
    boxes: list[Box] = []
    for plan, low, high, _ in losses:
        x0, y0, x1, y1 = plan.bounds
        boxes.append((x0 - _BESIDE, y0 - _BESIDE, low - _STOREY, x1 + _BESIDE, y1 + _BESIDE, high + limits.TOUCH))
    parts = [part for part in structure.parts if part.carrier.duty < Duty.STUD]
    found: dict[int, str] = {}
    for i, j in pairs(boxes, [p.carrier.axis.box(p.start, p.end, p.carrier.thickness, p.base, p.top) for p in parts]):
        loss, part = losses[i], parts[j]
        below = part.base < loss.high - limits.MISSING_SLAB
        if below and part.index not in found and loss.plan.dwithin(_line(part), _BESIDE + part.carrier.thickness / 2):
            found[part.index] = loss.reason
    for i, j in pairs(boxes, [floor.box for floor in structure.floors]):
        loss, floor = losses[i], structure.floors[j]
        if floor.box[2] < loss.low and floor.plan.intersects(loss.plan):
            for part in dict.fromkeys(seat.block.part for seat in paths.seats[floor]):
                if part.index not in found and loss.plan.dwithin(_line(part), _SLAB_REACH):
                    found[part.index] = loss.reason
    return found


def _downwards(reasons: dict[int, str], parts: Sequence[Part], takedown: Takedown) -> dict[Part, Doubt]:
    below: dict[int, list[int]] = {}
    for source, target in np.unique(takedown.transfers[:, [0, 5]].astype(np.intp), axis=0).tolist():
        if target >= 0:
            below.setdefault(source, []).append(target)
    waiting = list(reasons)
    while waiting:
        source = waiting.pop()
        for target in below.get(source, ()):
            if target not in reasons:
                reasons[target] = reasons[source]
                waiting.append(target)
    return {parts[index]: Doubt(reason) for index, reason in reasons.items()}
