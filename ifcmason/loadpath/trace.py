"""The steps from a Structure to its load path, in order."""

from collections.abc import Sequence

import numpy as np
import shapely

from ..records.building import Unread
from ..records.notes import Assumption, Finding, Severity
from ..records.record import record
from ..records.result import Balance
from ..structure.model import Doubt, Duty, Floor, Form, Kind, Part, Structure
from ..structure.notes import Notes
from .doubts import find_doubts
from .graph import Paths, find_paths
from .nibs import BONDED
from .on_slabs import floor_transfers
from .seating import Seating
from .stations import lay_stations
from .takedown import Takedown, take_down
from .transfers import Share, Transfer, direct_transfers, nib_transfers
from .tributary import FloorLoads, share_floors

_ON_SLAB = (
    "These walls stand on a suspended floor with no wall under them. Their load goes to the floor's supports by the "
    "lever rule. The floor has to be designed for it."
)
_ON_BEAM = "These walls stand on a beam, which has to be designed for them."


@record
class LoadPath:
    structure: Structure
    paths: Paths
    floors: FloorLoads
    takedown: Takedown
    doubts: dict[Part, Doubt]
    dead: Balance
    imposed: Balance
    findings: tuple[Finding, ...]
    assumptions: tuple[Assumption, ...]


def trace(structure: Structure, unread: Sequence[Unread] = ()) -> LoadPath:
    notes = Notes()
    paths = find_paths(structure)
    seatings = {floor: Seating(floor, seats) for floor, seats in paths.seats.items() if seats}
    floors = share_floors(structure.floors, seatings, notes)
    direct, on_floors = direct_transfers(structure.parts, paths.rests)
    direct += nib_transfers(paths.nibs)
    if paths.nibs:
        notes.assume(BONDED)
    transfers = [np.array(direct, dtype=float).reshape(-1, len(Transfer._fields))]
    for floor, standing in on_floors.items():
        transfers.append(floor_transfers(floor, standing, seatings.get(floor), floors.spans.get(floor)))
        _report_standing(floor, standing, notes)
    _report_on_beams(structure.parts, paths, notes)
    stations = lay_stations(structure.parts, paths.generations)
    takedown = take_down(structure.parts, stations, floors.deposits, np.vstack(transfers))
    doubts = find_doubts(structure, paths, floors, takedown, unread, notes)

    applied = floors.applied.sum(axis=0) + takedown.extra + (takedown.own.sum(), 0.0, 0.0)
    grounded = floors.grounded.sum(axis=0) + takedown.grounded
    lost = floors.lost.sum(axis=0) + takedown.lost.sum(axis=0)
    dead, imposed = (Balance(float(applied[k]), float(grounded[k]), float(lost[k])) for k in (0, 1))
    return LoadPath(structure, paths, floors, takedown, doubts, dead, imposed, notes.findings, notes.assumptions)


def _report_standing(floor: Floor, standing: Sequence[tuple[Part, Share]], notes: Notes) -> None:
    lengths: dict[Part, float] = {}
    for part, share in standing:
        lengths[part] = lengths.get(part, 0.0) + (share.end - share.start) * (share.share_start + share.share_end) / 2
    for part, length in lengths.items():
        is_wall = part.carrier.form == Form.LEAF and part.carrier.duty < Duty.STUD and part.kind == Kind.PIER
        if not is_wall or floor.is_assumed or length <= min(1.0, (part.end - part.start) / 2):
            continue
        if floor.ground_plan is None or not floor.ground_plan.intersects(_middle(part)):
            notes.gather("wall_on_slab", Severity.ACTION, _ON_SLAB, part.keys)


def _middle(part: Part) -> shapely.Point:
    return shapely.Point(part.carrier.axis.point((part.start + part.end) / 2))


def _report_on_beams(parts: Sequence[Part], paths: Paths, notes: Notes) -> None:
    for beam in parts:
        if beam.kind == Kind.BEAM:
            for part in paths.graph.predecessors(beam):
                if isinstance(part, Part) and part.kind == Kind.PIER and part.carrier.material.masonry:
                    notes.gather("wall_on_beam", Severity.NOTE, _ON_BEAM, part.keys)
