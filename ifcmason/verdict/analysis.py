"""Every member of a building, loaded and checked."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..codes import DesignCode
from ..loadpath.members import Setting, load_members, parts_to_check
from ..loadpath.supports import Hold, find_holds
from ..loadpath.trace import LoadPath
from ..records.building import Building, Element
from ..records.checks import MemberCheck
from ..records.members import Member
from ..records.specification import Specification
from ..specification.project import Project
from ..structure import limits
from ..structure.model import Duty, Form, Kind, Part
from ..structure.notes import Notes


@dataclass(frozen=True, slots=True)
class Analysis:
    building: Building
    elements: dict[int, Element]  # by key
    specification: Specification
    path: LoadPath
    code: DesignCode
    checks_run: tuple[str, ...]
    holds: dict[Part, Hold]
    members: dict[Part, Member]
    checked: dict[Part, MemberCheck]
    notes: Notes


def analyse(
    building: Building, specification: Specification, path: LoadPath, code: DesignCode, project: Project
) -> Analysis:
    notes = Notes()
    parts = path.structure.parts
    kinds = building.walls, building.slabs, building.beams, building.columns, building.spaces, building.unread
    elements = {thing.element.key: thing.element for things in kinds for thing in things}
    checks = tuple(name for name in code.checks if name in project.checks and name not in ("lateral", "shear"))
    walls = parts_to_check(parts)
    piers = [part for part in parts if part.kind == Kind.PIER and part.carrier.duty < Duty.FINISH]
    holds = find_holds(list(dict.fromkeys([*piers, *walls])), path.paths, path.floors.spans)
    setting = Setting(
        project.building.storeys or _storeys(piers),
        max((part.top for part in parts if part.carrier.form == Form.LEAF), default=0.0) - path.structure.ground_level,
        project.building.use == "house",
        code.spread,
        checks,
        {key: element.name for key, element in elements.items()},
    )
    members = load_members(path, walls, holds, setting, {}, ())
    checked = {part: code.check_member(member, checks) for part, member in members.items()}
    return Analysis(building, elements, specification, path, code, checks, holds, members, checked, notes)


def _storeys(piers: Sequence[Part]) -> int:
    """How many rooms' heights of wall stand one over another."""
    count, level = 0, -float("inf")
    for base in sorted({pier.base for pier in piers if pier.height >= limits.HEADROOM}):
        if base >= level + limits.HEADROOM:
            count, level = count + 1, base
    return max(count, 1)
