"""The ends of rows that no return or column holds: some lean on the masonry beyond, and the rest take its wind."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from ...records.outline import Edge
from ...structure import limits
from ...structure.model import Carrier, Kind
from ...structure.shapes import in_elevation, joined, pairs
from .rows import Strip
from .sheets import Sheet
from .sides import Division

GLAZING = 0.5  # the width of whatever closes the building beside a free end, whose wind that end takes
_MOST_OF = 0.75
_MUCH_TALLER = 1.3


@dataclass(slots=True, eq=False)
class _End:
    row: Sequence[Strip]
    division: Division
    k: int  # 0 at the row's start, and -1 at its end
    at: float
    low: float
    high: float

    @property
    def is_firm(self) -> bool:
        strip = self.row[self.k]
        return strip.base_held and strip.top_held and bool(strip.cells)

    def lean(self) -> None:
        self.division.cuts[self.k] = self.division.cuts[self.k]._replace(edge=Edge.SIMPLE)


def settle_ends(
    rows: Sequence[Sequence[Strip]], divisions: Sequence[Division], sheet: Sheet, tied: Collection[Carrier]
) -> None:
    """A wall that runs past a floor leans on the storey-high walls in line with it, and they take a share of its wind.

    `tied` are outer leaves: a stretch of one with nothing behind it leans on the rest.
    """
    ends = [
        _End(row, division, k, x, *row[k].levels(x))
        for row, division in zip(rows, divisions, strict=True)
        for k, x in ((0, row[0].start), (-1, row[-1].end))
    ]
    beyond: list[list[_End]] = [[] for _ in ends]
    if len(rows) > 1:
        boxes = [
            in_elevation(0, e.at - limits.TOUCH, e.at + limits.TOUCH, e.low + 0.1, max(e.high - 0.1, e.low + 0.1))
            for e in ends
        ]
        for i, j in pairs(boxes, boxes):
            if ends[i].k != ends[j].k and ends[i].row is not ends[j].row:
                beyond[i].append(ends[j])
    for end, others in zip(ends, beyond, strict=True):
        if not others and end.division.is_loose[end.k]:
            if _runs_on(end, sheet, tied):
                end.lean()
            else:
                end.division.beside[end.k] = GLAZING
    for end, others in zip(ends, beyond, strict=True):
        cuts, firm = end.division.cuts, [other for other in others if other.is_firm]
        levels = [*((other.low, other.high) for other in firm), *end.division.partly_held[end.k]]
        if not firm or cuts[end.k].edge.held or cuts[end.k].is_given or not _is_covered(end, levels):
            continue
        start, stop = (cut.at for cut in (cuts[-2:] if end.k else cuts[:2]))
        strips = (strip for strip in end.row if strip.end > start and strip.start < stop)
        has_pier = any(cell.block.part.kind == Kind.PIER for strip in strips for cell in strip.cells)
        if not has_pier or all(end.high - end.low > _MUCH_TALLER * (o.high - o.low) for o in firm):
            end.lean()
            # Half of a tall wall's side reaction goes straight into the floors that end there.
            share = min(stop - start, end.high - end.low) / 4 if has_pier else (stop - start) / 2
            for other in firm:
                other.division.beside[other.k] += share


def _is_covered(end: _End, levels: Sequence[tuple[float, float]]) -> bool:
    spans = joined(
        (max(low, end.low), min(high, end.high)) for low, high in levels if high > end.low and low < end.high
    )
    return bool(spans) and sum(high - low for low, high in spans) >= _MOST_OF * (end.high - end.low)


def _runs_on(end: _End, sheet: Sheet, tied: Collection[Carrier]) -> bool:
    levels = []
    for cell in end.row[end.k].cells:
        block = cell.block
        if block.carrier in tied:
            place = sheet.places[block.carrier]
            s = place.on_carrier(end.at + (0.1 if end.k else -0.1))
            blocks = [block] if block.start < s < block.end else block.after if s >= block.end else block.before
            if blocks:  # across an opening too, since the inner leaf has its lintel and sill
                levels.append((min(b.low for b in blocks), max(b.high for b in blocks)))
    return _is_covered(end, levels)
