"""The steps from a Building to its Structure, in order."""

from collections.abc import Sequence

from ..records.building import Building
from ..records.notes import Assumption, Severity
from ..records.specification import Specification
from . import limits
from .bands import Nearby, find_bands
from .beams import rest_beams
from .bonds import find_bonds
from .diaphragms import stand_in_for_structure
from .floors import slab_floors
from .footholds import find_footholds
from .frame import beam_carriers, build_in, column_carriers
from .joists import joist_floors
from .leaves import find_leaves
from .lifts import Lifts, cut_lifts, meet_bands, weigh
from .loading import load_floors
from .model import Carrier, Floor, Part, Structure
from .notes import Notes
from .overlaps import drop_slivers, fill_pockets, resolve_overlaps
from .parts import gather_parts
from .roofless import missing_floors
from .seats import seat_floors, span_gaps
from .shells import join_shells
from .sound import made_sound


def assemble(building: Building, specification: Specification, ground_level: float | None = None) -> Structure:
    """`ground_level` is in the building's own coordinates."""
    notes, building = Notes(), made_sound(building)
    joists, beams = joist_floors(building, specification)
    floors = load_floors(slab_floors(building, specification, notes), joists, building, specification, notes)
    leaves, covered = resolve_overlaps(find_leaves(building, specification, floors, notes), notes)
    columns = column_carriers(building.columns, specification)
    carriers = [*leaves, *columns, *build_in(beam_carriers(beams, specification), leaves, columns)]
    fill_pockets(leaves)
    drop_slivers(leaves)
    for index, carrier in enumerate(carriers):
        carrier.index = index
    if ground_level is None:
        ground_level = _ground_level(building, leaves, floors, notes)
    flagged = {wall.element.key for wall in building.walls if wall.element.load_bearing}
    for leaf in leaves:
        leaf.is_flagged = bool(leaf.rule.load_bearing) or leaf.pieces[0].key in flagged
    stand_in_for_structure(floors, leaves, building, specification, ground_level)
    join_shells(floors)
    nearby: Nearby = {}
    lifts: Lifts = {}
    parts, ledges, joints = _join(carriers, floors, ground_level, nearby, lifts)
    if missing := missing_floors(parts, floors, building.spaces, specification):
        floors += missing
        parts, ledges, joints = _join(carriers, floors, ground_level, nearby, lifts)
    find_bonds(parts)
    for column in columns:
        if column.material.masonry:
            message = "These masonry columns carry load but are not checked. Model them as walls to have them checked."
            notes.gather("masonry_column", Severity.ACTION, message, (column.pieces[0].key,))
    return Structure(
        (*carriers, *ledges),
        tuple(floors),
        tuple(parts),
        ground_level,
        covered,
        notes.findings + joints.findings,
        notes.assumptions + joints.assumptions,
    )


def _join(
    carriers: Sequence[Carrier], floors: Sequence[Floor], ground_level: float, nearby: Nearby, lifts: Lifts
) -> tuple[list[Part], list[Carrier], Notes]:
    """Find what meets what. It starts afresh each time, but for the shapes in `nearby` and `lifts`."""
    notes = Notes()
    find_bands(carriers, floors, ground_level, nearby)
    blocks = cut_lifts(carriers, lifts)
    candidates = meet_bands(carriers, blocks)
    weigh(carriers, blocks)
    rest_beams(blocks, ground_level)
    ledges = seat_floors(floors, candidates, ground_level, notes)
    for index, ledge in enumerate(ledges, len(carriers)):
        ledge.index = index
    blocks += span_gaps(floors)
    find_footholds(blocks, floors, ground_level, notes)
    return gather_parts([*blocks, *(ledge.blocks[0] for ledge in ledges)], floors), ledges, notes


def _ground_level(building: Building, leaves: Sequence[Carrier], floors: Sequence[Floor], notes: Notes) -> float:
    """The model's ±0.00 if that lies within the height of its walls, and else the foot of the lowest."""
    if not leaves:
        return min((floor.box[2] for floor in floors), default=0.0)
    foot = min(leaf.outline.bounds[1] for leaf in leaves)
    head = max(leaf.outline.bounds[3] for leaf in leaves)
    datum = building.datum
    level = datum if datum is not None and foot - 0.5 <= datum <= head - limits.HEADROOM else foot
    text = f"The ground is at level {level + building.origin[2]:.2f} m."
    notes.assume(Assumption("Structure", text, change="ground_level_m under [building]"))
    return level
