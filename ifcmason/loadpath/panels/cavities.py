"""The outer leaves of cavity walls, which join the bays of their inner leaves."""

from collections.abc import Iterator, Sequence

from ...records.materials import Role
from ...structure import limits
from ...structure.model import Carrier, Part
from ...structure.shapes import in_elevation, pairs, uncovered
from .bays import Bay, leaf_of
from .sheets import Cell

_OVERRUN = 0.75  # an outer leaf may run on this far past its inner leaf: round a corner, or down to its footing
_MOST_OF = 0.8  # of an inner leaf's area, for an outer leaf to share its load
_LIGHTEST_FRAME = 0.085  # thinner studs are a lining


def _offset(leaf: Carrier, other: Carrier) -> float:
    piece = other.pieces[0]
    return leaf.axis.across(*other.axis.point((piece.start + piece.end) / 2))


def cavity_between(leaf: Carrier, other: Carrier) -> float:
    return max(0.0, abs(_offset(leaf, other)) - (leaf.thickness + other.thickness) / 2)


def tied_leaves(leaf: Carrier) -> list[Carrier]:
    """The other leaves that ties can join it to."""
    if not (leaf.partners and leaf.rule.tied):
        return []
    keys = {piece.key for piece in leaf.pieces}
    return [
        other
        for other in leaf.partners
        if other.rule.tied
        and (
            cavity_between(leaf, other) <= limits.WIDEST_DRAWN_CAVITY + 1e-3 or any(p.key in keys for p in other.pieces)
        )
    ]


def _rank(leaf: Carrier) -> tuple[bool, bool, float, int]:
    """The inner leaf has the higher."""
    return not leaf.material.facing, any(band.bears for band in leaf.bands), round(leaf.thickness, 3), -leaf.index


def is_outer(leaf: Carrier) -> bool:
    return any(other.material.masonry and _rank(other) > _rank(leaf) for other in tied_leaves(leaf))


def backing(part: Part) -> Role | None:
    """What a veneer is tied to, if that is a wall of something other than masonry."""
    leaf = part.carrier
    for other in leaf.partners:
        role = other.material.role
        if role in (Role.MASONRY, Role.FINISH, Role.VOID) or other.thickness < _LIGHTEST_FRAME or not leaf.rule.tied:
            continue
        start, end = sorted(other.axis.along(*leaf.axis.point(s)) for s in (part.start, part.end))
        middle = (part.base + part.top) / 2
        behind = [(piece.start, piece.end) for piece in other.pieces if piece.base < middle < piece.top]
        if not uncovered(start, end, behind, min(_OVERRUN, (end - start) * 0.99)):
            return role
    return None


def pair_leaves(bays: Sequence[Bay], outer: Sequence[Cell]) -> list[Cell]:
    """Give each bay its outer leaf. Returns what is left of `outer`, which stands alone."""
    tied = {leaf: tied_leaves(leaf) for leaf in {cell.block.carrier for cell in outer}}
    behind: dict[Carrier, list[Carrier]] = {}
    for leaf in sorted(tied, key=lambda leaf: leaf.index):
        for inner in tied[leaf]:
            behind.setdefault(inner, []).append(leaf)
    seen: list[tuple[Bay, Carrier, float, float]] = []  # with where the bay's start and end are on an outer leaf
    boxes = []
    for bay in bays:
        inners = dict.fromkeys(cell.block.carrier for cell in bay.leaves[0].cells)
        for leaf, inner in {leaf: inner for inner in inners for leaf in behind.get(inner, ())}.items():
            a, b = (leaf.axis.along(*inner.axis.point(bay.places[inner].on_carrier(x))) for x in (bay.start, bay.end))
            seen.append((bay, inner, a, b))
            high = bay.traced.base + max(y for _, y in bay.traced.outline.corners)
            boxes.append(in_elevation(leaf.index, min(a, b), max(a, b), bay.traced.base, high))
    wide = [
        in_elevation(c.block.carrier.index, c.start - _OVERRUN, c.end + _OVERRUN, c.block.low, c.block.high)
        for c in outer
    ]
    covers: list[list[tuple[float, float, float, float]]] = [[] for _ in outer]
    found: dict[Bay, list[Cell]] = {}
    beside: dict[Part, Bay] = {}
    for i, j in pairs(wide, boxes):
        cell, (bay, inner, a, b), (left, low, _, right, high, _) = outer[i], seen[j], boxes[j]
        common = min(high, cell.block.high) - max(low, cell.block.low)
        if common < min(limits.MISSING_SLAB, 0.5 * (cell.block.high - cell.block.low)):
            continue
        start, end = max(left, cell.start), min(right, cell.end)
        beside.setdefault(cell.block.part, bay)
        covers[i].append((left, right, low, high))
        if end - start > min(0.15, 0.5 * (cell.end - cell.start)):
            shared = cell.between(start, end)
            x0, x1 = sorted(bay.start + (s - a) * (bay.end - bay.start) / (b - a) for s in (start, end))
            found.setdefault(bay, []).append(Cell(x0, x1, *shared[2:]))
            bay.parts[cell.block.part] = None
            bay.cavity = max(bay.cavity, cavity_between(inner, cell.block.carrier))
    for bay, cells in found.items():
        leaf = leaf_of(cells)
        if leaf.area >= _MOST_OF * bay.leaves[0].area:
            bay.leaves.append(leaf)
    placed = {cell.block.part for cells in found.values() for cell in cells}
    for part, bay in beside.items():
        if part not in placed:
            bay.parts[part] = None
    return [rest for cell, covered in zip(outer, covers, strict=True) for rest in _left_over(cell, covered)]


def _left_over(cell: Cell, covers: Sequence[tuple[float, float, float, float]]) -> Iterator[Cell]:
    if not covers:
        yield cell
        return
    for start, end in uncovered(cell.start, cell.end, [cover[:2] for cover in covers], _OVERRUN):
        yield cell.between(start, end)
    start, end = max(cell.start, min(c[0] for c in covers)), min(cell.end, max(c[1] for c in covers))
    if end - start > limits.SLIVER:
        for low, high in uncovered(cell.block.low, cell.block.high, [cover[2:] for cover in covers], _OVERRUN):
            piece = cell.between(start, end)
            if low > cell.block.low:
                piece = piece._replace(base0=low, base1=low, top0=max(piece.top0, low), top1=max(piece.top1, low))
                piece = piece._replace(base_held=True)
            if high < cell.block.high:
                piece = piece._replace(top0=max(high, piece.base0), top1=max(high, piece.base1), top_held=True)
            yield piece
