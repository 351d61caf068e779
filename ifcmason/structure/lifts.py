"""Carriers cut into lifts at the floors that hold them, and lifts sliced into blocks at their openings."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from . import limits
from .model import Band, Block, Carrier, Floor, Form, Seat
from .shapes import Box, Trapezoid, array, in_elevation, pairs, polygons_of, trapezoids, uncovered

_JOIN = 0.006

Corners = tuple[tuple[float, float], ...]
Cut = tuple[Carrier, tuple[Corners, ...]]  # with the bands that hold it
Lifts = dict[Cut, list[tuple[BaseGeometry, list[Trapezoid]]]]


def cut_lifts(carriers: Sequence[Carrier], known: Lifts) -> list[Block]:
    """`known` gains the cuts that it lacks."""
    cuts = [(one, tuple(dict.fromkeys(_corners(band) for band in one.bands if band.holds))) for one in carriers]
    known.update(_lifts([cut for cut in cuts if cut not in known]))
    for carrier, cut in zip(carriers, cuts, strict=True):
        carrier.blocks, carrier.lifts = [], []
        least = 0.0 if carrier.form == Form.BEAM or not carrier.bands else limits.SLIVER
        for lift, shapes in known[cut]:
            tall = max((max(shape.high0 - shape.low0, shape.high1 - shape.low1) for shape in shapes), default=0.0)
            if tall > least:
                carrier.blocks += [
                    Block(carrier, len(carrier.lifts), *shape)
                    for shape in shapes
                    if max(shape.high0 - shape.low0, shape.high1 - shape.low1) > 0.004
                ]
                carrier.lifts.append(lift)
    blocks = [block for carrier in carriers for block in carrier.blocks]
    _find_neighbours(carriers)
    return blocks


def _lifts(cuts: Sequence[Cut]) -> Lifts:
    held = [(i, corners) for i, (_, bands) in enumerate(cuts) for corners in bands]
    outlines = array(carrier.outline for carrier, _ in cuts)
    if held:
        strips = np.asarray(shapely.polygons(np.array([corners for _, corners in held])))
        owner = np.array([i for i, _ in held])
        firsts = np.flatnonzero(np.diff(owner, prepend=-1))
        taken = array(shapely.union_all(group) for group in np.split(strips, firsts[1:]))
        outlines[owner[firsts]] = shapely.difference(outlines[owner[firsts]], taken)
    lifts, owner = polygons_of(outlines)
    lifts = shapely.simplify(lifts, 5e-4)
    found: list[list[tuple[BaseGeometry, list[Trapezoid]]]] = [[] for _ in cuts]
    for i, lift, shapes in zip(owner.tolist(), lifts, trapezoids(lifts), strict=True):
        found[i].append((lift, shapes))
    return dict(zip(cuts, found, strict=True))


def _corners(band: Band) -> Corners:
    # A little larger than the band, so that rounding leaves no film of masonry.
    a, b, e = band.start - 1e-4, band.end + 1e-4, 1e-5
    return (
        (a, band.under(a) - e),
        (b, band.under(b) - e),
        (b, max(band.top(b), band.under(b)) + e),
        (a, max(band.top(a), band.under(a)) + e),
    )


def _find_neighbours(carriers: Sequence[Carrier]) -> None:
    for carrier in carriers:
        starts: dict[tuple[int, int], list[Block]] = {}
        if len(carrier.blocks) > len(carrier.lifts):
            for block in carrier.blocks:
                starts.setdefault((block.lift, round(block.start / _JOIN)), []).append(block)
            for block in carrier.blocks:
                at = round(block.end / _JOIN)
                for other in (*starts.get((block.lift, at), ()), *starts.get((block.lift, at + 1), ())):
                    if (
                        other.start > block.start
                        and min(block.top1, other.top0) - max(block.base1, other.base0) > 0.003
                    ):
                        block.after.append(other)
                        other.before.append(block)


def _bounds(block: Block, above: float = 0.0) -> Box:
    return in_elevation(block.carrier.index, block.start + 1e-3, block.end - 1e-3, block.low, block.high + above)


def meet_bands(carriers: Sequence[Carrier], blocks: Sequence[Block]) -> dict[Floor, list[Seat]]:
    """Give each block the bands at its top and base. Returns every seat that each floor could use."""
    bands = [(carrier.index, band) for carrier in carriers for band in carrier.bands]
    bands.sort(key=lambda entry: entry[1].under((entry[1].start + entry[1].end) / 2))
    boxes = []
    for i, band in bands:
        low = min(band.under(band.start), band.under(band.end)) - limits.WIDEST_GAP
        boxes.append(in_elevation(i, band.start, band.end, low, max(band.top(band.start), band.top(band.end)) + 0.75))
    near: dict[int, list[Block]] = {}
    for i, j in pairs(boxes, [_bounds(block) for block in blocks]):
        near.setdefault(i, []).append(blocks[j])
    seats: dict[Floor, list[Seat]] = {}
    for i, found in near.items():
        band = bands[i][1]
        floor = band.source if isinstance(band.source, Floor) else None
        beneath = _meet(band, floor, found)
        if floor and band.bears and beneath:
            seats.setdefault(floor, []).extend(_uppermost(beneath))
    return seats


def closing_gap(band: Band) -> float:
    """The widest gap under a band that still counts as contact."""
    return limits.ROOF_GAP if isinstance(band.source, Floor) and band.source.is_pitched else limits.GAP


def _meet(band: Band, floor: Floor | None, blocks: Sequence[Block]) -> list[Seat]:
    beneath = []
    closes, stands = closing_gap(band), limits.STAND + (floor.build_up if floor else 0.0)
    for block in blocks:
        start, end = max(band.start, block.start), min(band.end, block.end)
        middle = (start + end) / 2
        under, over, base, top = band.under(middle), band.top(middle), block.base(middle), block.top(middle)
        if block.carrier.form == Form.BEAM:
            if base < over - limits.TOUCH and under - top <= limits.WIDEST_GAP:
                beneath.append(Seat(block, start, end, band, max(0.0, under - top)))
                if under - top <= closes:
                    block.built_up = max(block.built_up, over - top)
            elif under <= base <= over + stands:
                block.under.append(band)
        elif base < under - 2 * limits.TOUCH:
            # Under a slope the nearer end counts: a level wall top meets a gable's roof only at the eaves.
            gap = max(0.0, under - top - block.built_up)
            if gap <= limits.WIDEST_GAP:
                beneath.append(Seat(block, start, end, band, gap))
            if gap <= closes and top <= over:
                block.built_up = max(block.built_up, over - top)
                block.over.append(band)
        elif base <= over + stands and top > over:
            block.under.append(band)
    return beneath


def _uppermost(seats: list[Seat]) -> list[Seat]:
    """Where blocks lie one over another, the floor is on the higher."""
    seats.sort(key=lambda seat: seat.start)
    if all(a.end - b.start < 0.005 for a, b in zip(seats, seats[1:], strict=False)):  # noqa: RUF007
        return seats
    kept: list[Seat] = []
    for seat in sorted(seats, key=lambda seat: -seat.block.high):
        taken = [(other.start, other.end) for other in kept if other.start < seat.end and other.end > seat.start]
        kept += [seat._replace(start=start, end=end) for start, end in uncovered(seat.start, seat.end, taken)]
    return sorted(kept, key=lambda seat: seat.start)


def weigh(carriers: Sequence[Carrier], blocks: Sequence[Block]) -> None:
    """Give each block its weight and the elements that it is made of."""
    pieces = [(carrier.index, piece) for carrier in carriers for piece in carrier.pieces]
    boxes = [in_elevation(i, piece.start, piece.end, piece.base, piece.top) for i, piece in pieces]
    near: list[list[int]] = [[] for _ in blocks]
    for i, j in pairs([_bounds(block, block.built_up) for block in blocks], boxes):
        near[i].append(j)
    for block, found in zip(blocks, near, strict=True):
        low, high, length = block.low, block.high, block.end - block.start
        weighted = area = beside = 0.0
        keys, rim = [], []
        for j in found:
            piece = pieces[j][1]
            width = min(piece.end, block.end) - max(piece.start, block.start)
            height = min(piece.top, high) - max(piece.base, low)
            if height > 0.0:
                weighted, area = weighted + piece.weight * width * height, area + width * height
            depth = min(piece.top, high + block.built_up) - max(piece.base, high)
            beside += width * max(0.0, depth) * piece.weight
            if piece.is_wall or block.carrier.form != Form.LEAF:
                if height > min(0.05, (high - low) / 2) and width > min(limits.TOUCH, length / 2):
                    keys.append(piece.key)
                elif piece.base > high - 0.05 and piece.top < high + block.built_up + limits.SLIVER:
                    rim.append(piece.key)  # a wall no taller than the floor's edge
        block.keys = tuple(dict.fromkeys(keys + rim))
        per_area = weighted / area if area > 0 else 0.0
        block.weight = per_area * length * (block.top0 + block.top1 - block.base0 - block.base1) / 2
        if block.over and beside:
            # A slab wins over a wall, but only where it lies.
            covers = {id(band.source): band.cover for band in block.over}
            displaced = min(1.0, sum(covers.values()) / block.carrier.thickness)
            block.weight += min(beside, (per_area or beside) * length * block.built_up) * (1 - displaced)
