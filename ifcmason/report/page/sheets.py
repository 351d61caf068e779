"""What each wall's sheet shows, in blocks that the page unpacks only when one of their walls is opened.

Lists without keys are the bulk of the file. scripts/data.js gives their fields names again.
"""

from collections.abc import Iterator, Mapping, Sequence

from ...records.checks import Check, Step
from ...records.drawings import Drawings, Link, MemberDrawing, Point
from ...records.result import MemberResult, WallResult
from ..ranking import shown_utilisation
from .packing import Pool, figure
from .shapes import face_row, panel_row, sketch_row

WALLS_IN_A_BLOCK = 500


def sheet_blocks(walls: Sequence[WallResult], drawings: Drawings | None, origin: Point) -> Iterator[object]:
    wall_of = {member.id: place for place, wall in reversed(list(enumerate(walls))) for member in wall.members}
    for first in range(0, len(walls), WALLS_IN_A_BLOCK):
        yield _Block(drawings, origin, wall_of).of(walls[first : first + WALLS_IN_A_BLOCK])


class _Block:
    def __init__(self, drawings: Drawings | None, origin: Point, wall_of: Mapping[str, int]) -> None:
        self._drawn_members = drawings.members if drawings else {}
        self._drawn_panels = drawings.panels if drawings else {}
        self._origin = origin
        self._wall_of = wall_of
        self._labels: Pool[tuple[str | None, ...]] = Pool(list)
        self._steps: Pool[Step] = Pool(self._step)
        self._checks: dict[int, int] = {}  # by identity, which is far quicker than by value
        self._check_rows: list[object] = []
        self._members: dict[str, object] = {}
        self._panels: dict[str, object] = {}

    def of(self, walls: Sequence[WallResult]) -> dict[str, object]:
        return {
            "walls": [self._wall(wall) for wall in walls],
            "members": self._members,
            "panels": self._panels,
            "checks": self._check_rows,
            "steps": self._steps.rows,
            "labels": self._labels.rows,
        }

    def _wall(self, wall: WallResult) -> dict[str, object]:
        for member in wall.members:
            if member.id not in self._members:
                self._members[member.id] = self._member(member)
        return {
            "members": [member.id for member in wall.members],
            "member": wall.governing_member.id if wall.governing_member else None,
            "check": self._check(wall.governing_check) if wall.governing_check else None,
            "remedies": [[remedy.text, shown_utilisation(remedy.utilisation)] for remedy in wall.remedies],
            "basis": wall.basis,
            "volume": figure(wall.volume_m3),
        }

    def _member(self, member: MemberResult) -> list[object]:
        panels = [name for name in member.panel_ids if name in self._drawn_panels]
        for name in panels:
            if name not in self._panels:
                self._panels[name] = panel_row(self._drawn_panels[name])
        (x0, y0), (x1, y1) = member.start_m, member.end_m
        sizes = (
            *(abs(complex(x1 - x0, y1 - y0)) * 1000, member.thickness_mm, member.clear_height_mm),
            *(member.effective_height_mm, member.effective_thickness_mm, member.slenderness, member.eccentricity_mm),
            *(member.dead_kN_per_m, member.imposed_kN_per_m),
        )
        drawing = self._drawn_members.get(member.id)
        return [
            self._labels[member.kind, member.material, member.least.text if member.least else ""],
            list(map(figure, sizes)),
            list(map(self._check, member.checks)),
            panels,
            self._drawing(drawing) if drawing else None,
        ]

    def _drawing(self, drawing: MemberDrawing) -> list[object]:
        return [
            face_row(drawing.face, self._origin),
            self._labels[drawing.top, drawing.base],
            [round(place * 1000) for place in drawing.returns],
            _hundredths(drawing.dead_kN_m),
            _hundredths(drawing.imposed_kN_m),
            list(map(self._link, drawing.carries)),
            list(map(self._link, drawing.rests_on)),
        ]

    def _link(self, link: Link) -> list[object]:
        return [
            self._labels[link.kind, link.name, link.global_id, link.member_id],
            *(figure(link.dead_kN), figure(link.imposed_kN), figure(link.area_m2)),
            self._wall_of.get(link.member_id),
        ]

    def _check(self, check: Check) -> int:
        if (place := self._checks.get(id(check))) is None:
            place = self._checks[id(check)] = len(self._check_rows)
            self._check_rows.append(
                [
                    self._labels[check.check, check.title, check.clause, check.status, check.combination, check.unit],
                    *(figure(check.demand), figure(check.resistance), shown_utilisation(check.utilisation)),
                    check.message,
                    list(map(self._steps.__getitem__, check.working)),
                    sketch_row(check.sketch) if check.sketch else None,
                ]
            )
        return place

    def _step(self, step: Step) -> object:
        symbol, value, unit, clause, note, origin = step
        return self._labels[symbol, unit, clause, note, origin], value if isinstance(value, str) else figure(value)


def _hundredths(loads: Sequence[float]) -> list[int]:
    """An even load is one value. One that is not a number is not drawn."""
    try:
        values = [round(load * 100) for load in loads]
    except (ValueError, OverflowError):
        return []
    return values if len(set(values)) > 1 else values[:1]
