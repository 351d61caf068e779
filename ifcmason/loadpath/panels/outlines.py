"""The strips between two supports as an outline with few corners, and its openings."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely

from ...records.outline import Edge, Hole, Outline, Point
from ...structure import limits
from .rows import Strip

_ROUGH = 0.12  # a step or bow of up to this in a base or top is smoothed over
_NOTCH = 0.4  # as is a stretch up to this long
_SLIT = 0.05  # a thinner opening is filled, and thinner masonry beside one is left out
_POCKET = 0.3  # a narrower and low opening is filled by the end of a lintel or beam
_LOWEST_OPENING = 0.2  # between two pieces of masonry: a lower one is a joint, or a lintel


class _Line(NamedTuple):
    start: float
    end: float
    level0: float
    level1: float
    held: bool

    def at(self, x: float) -> float:
        return self.level0 + (self.level1 - self.level0) * (x - self.start) / (self.end - self.start)


class Traced(NamedTuple):
    outline: Outline
    base: float  # the level of its y = 0; its x = 0 is at the first strip's start
    base_held: bool  # over half its length
    top_held: bool
    has_arch: bool


class Edges(NamedTuple):
    """The base and the top have these conditions where they are held, or all along if they are `given`."""

    left: Edge
    right: Edge
    base: Edge
    top: Edge
    base_given: bool = False
    top_given: bool = False


def trace_outline(strips: Sequence[Strip], edges: Edges, thinnest: float, glazed: bool) -> Traced | None:
    """None if it has no area. Masonry under `thinnest` counts as an opening. Sizes are rounded to 5 mm."""
    base = _smoothed([_Line(s.start, s.end, s.base0, s.base1, s.base_held or edges.base_given) for s in strips], -1)
    top = _smoothed([_Line(s.start, s.end, s.top0, s.top1, s.top_held or edges.top_given) for s in strips], 1)
    left, right = strips[0].start, strips[-1].end
    level = min(min(line.level0, line.level1) for line in base)

    def point(x: float, z: float) -> Point:
        return round((x - left) * 200 + 1e-3) / 200, round((z - level) * 200 + 1e-3) / 200

    backwards = [_Line(line.end, line.start, line.level1, line.level0, line.held) for line in reversed(top)]
    sides: list[tuple[Point, Edge]] = []
    for lines, edge, side in ((base, edges.base, edges.right), (backwards, edges.top, edges.left)):
        for line, following in zip(lines, [*lines[1:], None], strict=True):
            step = side if following is None else edge if line.held and following.held else Edge.FREE
            sides += (
                (point(line.start, line.level0), edge if line.held else Edge.FREE),
                (point(line.end, line.level1), step),
            )
    sides = [
        (a, edge)
        for (a, edge), (b, _) in zip(sides, [*sides[1:], sides[0]], strict=True)
        if abs(a[0] - b[0]) + abs(a[1] - b[1]) > 0.021
    ]
    corners = tuple(corner for corner, _ in sides)
    if len(corners) < 3 or max(y for _, y in corners) <= 0:
        return None
    is_plain = len(base) == len(top) == 1 and top[0].level0 >= base[0].level0 and top[0].level1 >= base[0].level1
    if not is_plain and not shapely.Polygon(corners).is_valid:
        return None
    holes, has_arch = [], False
    for pieces in _openings(strips, base, top, thinnest):
        x0, x1 = pieces[0][0], pieces[-1][1]
        x0, x1 = left if x0 - left < _SLIT else x0, right if right - x1 < _SLIT else x1
        _, _, low0, low1, high0, high1 = pieces[0]
        if len(pieces) > 1:  # the rectangle round it
            has_arch |= len(pieces) > 2 and max(pieces[0][4], pieces[-1][5]) < max(p[4] for p in pieces) - _SLIT
            low0 = low1 = min(min(piece[2:4]) for piece in pieces)
            high0 = high1 = max(max(piece[4:]) for piece in pieces)
        is_pocket = x1 - x0 <= _POCKET and max(high0 - low0, high1 - low1) <= limits.POCKET[1]
        if x1 - x0 >= _SLIT and not is_pocket:
            around = point(x0, low0), point(x1, low1), point(x1, max(high1, low1)), point(x0, max(high0, low0))
            holes.append(Hole(tuple(dict.fromkeys(around)), glazed))
    held = (2 * sum(line.end - line.start for line in lines if line.held) > right - left for lines in (base, top))
    outline = Outline(corners, tuple(edge for _, edge in sides), tuple(holes))
    return Traced(outline, level, next(held) and edges.base.held, next(held) and edges.top.held, has_arch)


def _smoothed(lines: Sequence[_Line], outwards: int) -> list[_Line]:
    """Level lines merge at the outer of their levels, so that a span is never shortened."""
    found = _merged(lines, outwards)
    if len(found) == 1:
        return found
    wide = [line for line in found if line.end - line.start > _NOTCH]
    if sum(line.end - line.start for line in wide) < 0.6 * (found[-1].end - found[0].start):
        return found
    ends = [found[0].start, *((a.end + b.start) / 2 for a, b in zip(wide, wide[1:], strict=False)), found[-1].end]  # noqa: RUF007
    return _merged(
        [_Line(a, b, w.at(a), w.at(b), w.held) for w, a, b in zip(wide, ends, ends[1:], strict=False)], outwards
    )


def _merged(lines: Sequence[_Line], outwards: int) -> list[_Line]:
    found, passed = [lines[0]], list[Point]()
    for line in lines[1:]:
        last = found[-1]
        if last.held == line.held and last.level0 == last.level1 == line.level0 == line.level1:
            found[-1] = _Line(last.start, line.end, *last[2:])
            continue
        passed += (last.end, last.level1), (line.start, line.level0)
        chord = _Line(last.start, line.end, last.level0, line.level1, last.held)
        if abs(last.level0 - last.level1) + abs(line.level0 - line.level1) < 0.01:
            level = outwards * max(outwards * last.level0, outwards * line.level0)
            chord = chord._replace(level0=level, level1=level)
        if last.held == line.held and all(abs(chord.at(x) - z) <= _ROUGH for x, z in passed):
            found[-1] = chord
        else:
            found.append(line)
            passed = []
    return found


def _level(lines: Sequence[_Line], strip: Strip) -> tuple[float, float]:
    line = next((line for line in lines if 2 * line.end >= strip.start + strip.end), lines[-1])
    return line.at(strip.start), line.at(strip.end)


def _openings(
    strips: Sequence[Strip], base: Sequence[_Line], top: Sequence[_Line], thinnest: float
) -> Iterator[list[tuple[float, ...]]]:
    """Each as trapezoids in a row: start, end, and the levels of its sill and then its head at each."""
    growing: list[list[tuple[float, ...]]] = []
    for strip in strips:
        gaps = []
        low0, low1 = strip.base0, strip.base1
        solid = [
            (*cell[2:6], _LOWEST_OPENING if cell.block.hangs else limits.MISSING_SLAB)
            for cell in strip.cells
            if cell.block.carrier.thickness >= thinnest
        ]
        for base0, base1, top0, top1, least in (*solid, (*(strip.top0, strip.top1) * 2, _LOWEST_OPENING)):
            if max(base0 - low0, base1 - low1) > least:
                sill = _level(base, strip) if low0 + low1 < strip.base0 + strip.base1 + 2 * _SLIT else (low0, low1)
                head = _level(top, strip) if base0 + base1 > strip.top0 + strip.top1 - 2 * _SLIT else (base0, base1)
                gaps.append((strip.start, strip.end, *sill, *head))
            low0, low1 = max(low0, top0), max(low1, top1)
        grown = []
        for gap in gaps:
            pieces = next((p for p in growing if abs(p[-1][3] - gap[2]) + abs(p[-1][5] - gap[4]) < _SLIT), None)
            if pieces is None:
                pieces = []
            else:
                growing.remove(pieces)
            grown.append([*pieces, gap])
        yield from growing
        growing = grown
    yield from growing
