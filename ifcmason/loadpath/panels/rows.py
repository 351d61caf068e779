"""A sheet as rows of upright strips, each from what holds its base to what holds its top, across any openings."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from ...structure import limits
from ...structure.model import Part
from ...structure.shapes import joined
from .sheets import TALLEST_OPENING, Cell

_HAIR = 0.004
_CRACK = 0.35  # a narrower break in a row is a joint, or a wall or column that passes through it
_LOWEST_OPENING = 0.3
_BASE, _TOP = 0, 1


@dataclass(slots=True)
class Strip:
    """Levels are at its start (0) and end (1). What its cells do not fill is an opening."""

    start: float
    end: float
    base0: float
    base1: float
    top0: float
    top1: float
    base_held: bool
    top_held: bool
    cells: list[Cell]  # from the bottom up

    def levels(self, x: float) -> tuple[float, float]:
        share = (x - self.start) / (self.end - self.start)
        return self.base0 + share * (self.base1 - self.base0), self.top0 + share * (self.top1 - self.top0)

    def between(self, start: float, end: float) -> "Strip":
        if start <= self.start and end >= self.end:
            return self
        start, end = max(start, self.start), min(end, self.end)
        (base0, top0), (base1, top1) = self.levels(start), self.levels(end)
        cells = [cell.between(start, end) for cell in self.cells]
        return Strip(start, end, base0, base1, top0, top1, self.base_held, self.top_held, cells)


@dataclass(slots=True, eq=False)
class _Row:
    strips: list[Strip]
    low: float  # of its last strip that was more than an apron or a spandrel
    high: float


def find_rows(cells: Sequence[Cell], in_the_open: Collection[Part]) -> Iterator[list[Strip]]:
    """`in_the_open` has weather on both faces."""
    rows: list[_Row] = []
    growing: list[_Row] = []
    for strips in _slices(cells):
        growing = [row for row in growing if strips[0].start - row.strips[-1].end <= limits.BRIDGE]
        met = [[row for row in growing if _overlap(row, strip)] for strip in strips]
        for strip, found in zip(strips, met, strict=True):
            if len(found) == 1 and sum(found[0] in others for others in met) == 1:
                row = found[0]
                row.strips.append(strip)
                if strip.base_held and strip.top_held:
                    row.low, row.high = strip.base1, max(strip.top1, strip.base1 + limits.SLIVER)
                else:
                    row.low, row.high = min(row.low, strip.base1), max(row.high, strip.top1)
            else:  # where one tall strip meets two storeys, neither is counted on to hold the other
                rows.append(_Row([strip], min(strip.base0, strip.base1), max(strip.top0, strip.top1)))
                growing = [*(row for row in growing if row not in found), rows[-1]]
    for row in rows:
        yield from _completed(row.strips, in_the_open)


def _overlap(row: _Row, strip: Strip) -> bool:
    low, high = strip.base0, max(strip.top0, strip.base0 + limits.SLIVER)
    return min(row.high, high) - max(row.low, low) > 0.3 * min(row.high - row.low, high - low)


def _slices(cells: Sequence[Cell]) -> Iterator[list[Strip]]:
    """The strips between each upright edge and the next."""
    waiting = sorted(cells, key=lambda cell: -cell.start)
    marks: list[float] = []
    for x in sorted({x for cell in cells for x in cell[:2]}):
        if not marks or x - marks[-1] > _HAIR:
            marks.append(x)
    active: list[Cell] = []
    for start, end in pairwise(marks):
        middle = (start + end) / 2
        while waiting and waiting[-1].start < middle:
            active.append(waiting.pop())
        active = [cell for cell in active if cell.end > middle]
        strips: list[Strip] = []
        cut = [cell if cell.start == start and cell.end == end else cell.between(start, end) for cell in active]
        for cell in sorted(cut, key=lambda cell: cell.base0 + cell.base1):
            if strips and _is_stacked(strips[-1], cell):
                strip = strips[-1]
                strip.cells.append(cell)
                if cell.top0 + cell.top1 > strip.top0 + strip.top1:
                    strip.top0, strip.top1, strip.top_held = cell.top0, cell.top1, cell.top_held
            else:
                base_held = cell.base_held or not cell.block.hangs
                strips.append(Strip(*cell[:6], base_held, cell.top_held, [cell]))
        if strips:
            yield strips


def _is_stacked(strip: Strip, cell: Cell) -> bool:
    gap = (cell.base0 + cell.base1 - strip.top0 - strip.top1) / 2
    if gap < -limits.SLIVER:
        return True
    if strip.top_held or cell.base_held:
        return False
    lower, upper = strip.cells[-1].block, cell.block
    return gap <= TALLEST_OPENING or (lower.carrier is upper.carrier and lower.lift == upper.lift)


def _completed(strips: Sequence[Strip], in_the_open: Collection[Part]) -> Iterator[list[Strip]]:
    """A row with its doors and tall windows. It breaks at a gap with no floor over it."""
    row = [strips[0]]
    for last, strip in pairwise(strips):
        if strip.start - last.end > _CRACK:
            middle = (max(last.base1, strip.base0) + min(last.top1, strip.top0)) / 2
            row += Strip(last.end, strip.start, middle, middle, middle, middle, False, False, []), strip
        elif strip.start > last.end:
            row.append(replace(strip, start=last.end, cells=[cell._replace(start=last.end) for cell in strip.cells]))
        else:
            row.append(strip)
    for run, before, after in _runs(row, [strip.base_held for strip in row]):
        for strip in run:
            base0, base1 = _across(strip, before, after, _BASE)
            if base0 + base1 < strip.base0 + strip.base1:
                strip.base0, strip.base1, strip.base_held = base0, base1, True
    for run, before, after in _runs(row, [strip.top_held for strip in row]):
        is_garden_wall = any(cell.block.part in in_the_open for strip in run for cell in strip.cells)
        if is_garden_wall or not ((before and after) or _is_under(run, before or after)):
            continue
        for strip in run:
            top0, top1 = _across(strip, before, after, _TOP)
            if not strip.cells or top0 + top1 > strip.top0 + strip.top1 + 2 * _LOWEST_OPENING:
                strip.top0, strip.top1, strip.top_held = top0, top1, True
    for is_wall, run_on in groupby(row, key=lambda strip: bool(strip.cells) or strip.top_held):
        if is_wall:
            yield list(run_on)


def _is_under(run: Sequence[Strip], held: Strip | None) -> bool:
    """Whether the floor that holds one strip runs on over some low masonry, which is then a sill and no garden wall."""
    bands = held.cells[-1].block.over if held and held.cells else []
    blocks = [strip.cells[-1].block for strip in run if strip.cells]
    reach = joined(((band.start, band.end) for band in bands if band.holds), limits.GAP)
    middles = [(block.start + block.end) / 2 for block in blocks]
    same = bool(bands) and held is not None and all(b.carrier is held.cells[-1].block.carrier for b in blocks)
    return same and all(any(start <= middle <= end for start, end in reach) for middle in middles)


def _runs(row: Sequence[Strip], held: Sequence[bool]) -> Iterator[tuple[Sequence[Strip], Strip | None, Strip | None]]:
    """Each run of strips that are not held, with the held strip on either side, if it has one."""
    for first, last in pairwise([-1, *(i for i, is_held in enumerate(held) if is_held), len(row)]):
        if last - first > 1 and last - first <= len(row):
            yield row[first + 1 : last], row[first] if first >= 0 else None, row[last] if last < len(row) else None


def _across(strip: Strip, before: Strip | None, after: Strip | None, k: int) -> tuple[float, float]:
    """At a strip's ends, the levels of the line that joins the bases or tops of two others, or that of the only one."""
    points = [(before.end, before.levels(before.end)[k])] if before else []
    points += [(after.start, after.levels(after.start)[k])] if after else []
    (x0, z0), (x1, z1) = points[0], points[-1]
    slope = (z1 - z0) / (x1 - x0) if x1 > x0 else 0.0
    return z0 + slope * (strip.start - x0), z0 + slope * (strip.end - x0)
