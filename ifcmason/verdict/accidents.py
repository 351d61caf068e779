"""The `accidental` check of a building: each load-bearing member's ties, or the damage that its loss would do."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from ..codes import AccidentRules
from ..loadpath.removal import Removals
from ..loadpath.supports import Hold, is_free
from ..loadpath.trace import LoadPath
from ..records.accidents import Damage, Relief, Return, Service
from ..records.checks import Check, MemberCheck
from ..records.materials import Construction
from ..records.members import Member
from ..records.notes import Severity
from ..structure import limits
from ..structure.model import Duty, Floor, Kind, Part
from ..structure.notes import Notes
from .stability import with_checks

_LEAST_IMPOSED = 0.25  # kN/m: a wall with less than this carries no floor worth the name
_HEAVY = Construction.INSITU_CONCRETE, Construction.PRECAST_CONCRETE
_SQUARE = 0.7

Recheck = Callable[[Member], tuple[Check, ...]]


def largest_storey(path: LoadPath) -> float:
    """Its floor area in m². Floors less than a room's height apart count as one storey."""
    areas, level = [0.0], -np.inf
    for low, area in sorted((f.box[2], f.plan.area) for f in path.structure.floors if not f.is_pitched):
        if low >= level + limits.HEADROOM:
            areas.append(0.0)
            level = low
        areas[-1] += area
    return max(areas)


def check_accidents(
    rules: AccidentRules,
    path: LoadPath,
    holds: Mapping[Part, Hold],
    members: Mapping[Part, Member],
    checked: dict[Part, MemberCheck],
    names: Mapping[int, str],
    notes: Notes,
) -> dict[Part, Recheck]:
    """Adds to the checks in `checked`, and returns the means to make them again on a changed member."""
    for assumption in rules.assumptions:
        notes.assume(assumption)
    removals = Removals(path, holds) if rules.removes else None

    def damage(part: Part, start: float, end: float) -> Damage:
        assert removals is not None
        falls, moved, is_bridged = removals.without(part, start, end, rules.most_storeys)
        reliefs = (
            Relief(members[taker], load, names.get(taker.keys[0], "") if taker.keys else "")
            for taker, load in moved.items()
            if taker in members
        )
        return Damage(falls, tuple(reliefs), is_bridged)

    on_slabs: list[int] = []
    again: dict[Part, Recheck] = {}
    for part, service in _load_bearing(path, members):
        member = members[part]
        damages: list[tuple[float, Damage]] = []
        if ties := rules.check_ties(member, service, checked[part].kind == "column"):
            checked[part] = with_checks(checked[part], ties)
        if removals and (elements := rules.elements(member, service, list(_returns(part)))):
            damages = [(b - a, damage(part, part.start + a, part.start + b)) for a, b in elements]
            checked[part] = with_checks(checked[part], rules.check_removal(member, damages))
            floors = (rest.on for rest in path.paths.rests[part.index] if rest.end - rest.start > 1.0)
            on_slabs += [key for on in floors if isinstance(on, Floor) and not on.on_ground for key in on.keys]
        again[part] = partial(_recheck, rules, service, checked[part].kind == "column", damages)
    if removals is None:
        return again
    for part in path.structure.parts:
        if _is_vital_frame(part, path) and not rules.survives(damage(part, part.start, part.end)):
            message = f"The loss of any of these beams or columns would bring down too much. {rules.key_element}"
            notes.gather("key_element", Severity.ACTION, message, part.keys)
    if on_slabs:
        message = f"These floors carry load-bearing walls, and their loss is not examined. {rules.key_element}"
        notes.gather("key_element", Severity.ACTION, message, tuple(on_slabs))
    return again


def _recheck(
    rules: AccidentRules, service: Service, is_column: bool, damages: Sequence[tuple[float, Damage]], member: Member
) -> tuple[Check, ...]:
    """What would fall without it stays the same."""
    return (*rules.check_ties(member, service, is_column), *(rules.check_removal(member, damages) if damages else ()))


def _load_bearing(path: LoadPath, members: Mapping[Part, Member]) -> Iterator[tuple[Part, Service]]:
    """The piers that carry floor, their own or one higher up."""
    deposits, size = path.floors.deposits, len(path.structure.parts)
    load = np.bincount(deposits.part, deposits.load[:, 0] + deposits.load[:, 1], size)
    intensity = (load / np.maximum(np.bincount(deposits.part, deposits.load[:, 3], size), 1e-9)).tolist()
    for part, member in members.items():
        carries = member.mean_base_kN_m is not None and member.mean_base_kN_m.imposed >= _LEAST_IMPOSED
        has_size = min(member.thickness_mm, member.length_mm, member.clear_height_mm) > 0
        if part.kind != Kind.PIER or not (carries or intensity[part.index]) or not has_size:
            continue
        if is_free(member.top) and not carries:
            continue
        left = right = False
        is_light = True
        for block in part.blocks:
            for band in block.over:
                if isinstance(floor := band.source, Floor):
                    left, right = left or band.reach_left > limits.SPAN, right or band.reach_right > limits.SPAN
                    is_light = is_light and floor.spec.is_roof and floor.spec.construction not in _HEAVY
        is_light = is_light and intensity[part.index] > 0
        yield part, Service(intensity[part.index], left and right and not member.is_external, is_light)


def _returns(part: Part) -> Iterator[Return]:
    axis, half = part.carrier.axis, part.carrier.thickness / 2
    for other, at, _, sine in part.junctions:
        leaf = other.carrier
        if sine >= _SQUARE and other.kind == Kind.PIER and leaf.duty < Duty.STUD:
            reach = max(abs(axis.across(*leaf.axis.point(s))) for s in (other.start, other.end))
            yield Return(at - part.start, reach - half, leaf.thickness * leaf.material.weight_kN_m3)


def _is_vital_frame(part: Part, path: LoadPath) -> bool:
    """A column, or a beam under a column or a load-bearing wall."""
    if part.kind != Kind.BEAM:
        return part.kind == Kind.COLUMN
    over = (node for node in path.paths.graph.predecessors(part) if isinstance(node, Part))
    return any(o.kind == Kind.COLUMN or (o.kind == Kind.PIER and o.carrier.duty == Duty.BEARING) for o in over)
