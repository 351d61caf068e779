"""The plan of a straight wall, divided into lengths of one thickness."""

import math
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

from ifcmason.records.building import Point
from ifcmason.records.record import record

from .outlines import Area, distinct, rings_of

SAME = 0.003  # faces closer than this are one face
WIDEST_CHASE = 0.6  # a wider notch in the plan is a thinner length of wall
LEAST_STEP = 0.02  # a face that steps by less is a finish or a moulding, not a pier
LONGEST_JOINT = 2.5  # thicknesses that a mitre or stepped joint may take up
WIDEST_STEP = 0.25  # of a stepped joint in a thin wall
TAPER_STEP = 0.1  # of the thickness, from one length of a tapering wall to the next


@record
class Strip:
    """A rectangle of the plan, on its centre line."""

    start: Point
    end: Point
    thickness: float
    before: float = 0.0  # how far the point of a mitre reaches past each end
    after: float = 0.0
    approximate: bool = False  # the faces curve or taper, so only the centre line is sure to be in the wall


@record
class _Length:
    """Part of the plan between two stations, with the offsets of its faces at each."""

    start: float
    end: float
    right: Point
    left: Point

    @property
    def size(self) -> float:
        return self.end - self.start

    @property
    def thickness(self) -> float:
        return (sum(self.left) - sum(self.right)) / 2

    @property
    def is_even(self) -> bool:
        return abs(self.right[0] - self.right[1]) <= SAME and abs(self.left[0] - self.left[1]) <= SAME

    @property
    def veers(self) -> bool:
        right, left = self.right[1] - self.right[0], self.left[1] - self.left[0]
        return right * left > 0 and min(abs(right), abs(left)) > SAME

    def strays_from(self, other: "_Length") -> float:
        return max(abs(a - b) for a, b in zip(self.right + self.left, other.right + other.left, strict=True))

    def lies_within(self, other: "_Length") -> bool:
        return min(self.right) >= min(other.right) - LEAST_STEP and max(self.left) <= max(other.left) + LEAST_STEP


def straight_strips(plan: Area, along: Point) -> list[Strip] | None:
    """The strips of a plan in order along a direction, or None if the wall veers from it."""
    lengths = _merged(_lengths(plan, along))
    if not lengths:
        return []
    usual = _usual(lengths)
    if sum(length.size for length in lengths if length.veers) > usual.thickness:
        return None
    first, last = lengths[0].start, lengths[-1].end
    lengths = _without_chases(lengths, usual)
    lengths = _without_joint(_without_joint(lengths, usual, at_start=True), usual, at_start=False)
    cos, sin = along
    strips = []
    for length in lengths:
        for part in _steps(length):
            middle = (sum(part.right) + sum(part.left)) / 4
            start, end = ((x * cos - middle * sin, x * sin + middle * cos) for x in (part.start, part.end))
            strips.append(Strip(start, end, part.thickness, approximate=not length.is_even))
    strips[0] = replace(strips[0], before=lengths[0].start - first)
    strips[-1] = replace(strips[-1], after=last - lengths[-1].end)
    return strips


def _lengths(plan: Area, along: Point) -> list[_Length]:
    cos, sin = along
    rings = [[(x * cos + y * sin, y * cos - x * sin) for x, y in ring] for ring in rings_of(plan)]
    edges = sorted((min(a, b), max(a, b)) for ring in rings for a, b in pairwise(ring))
    lengths = []
    passing: list[tuple[Point, Point]] = []
    reached = 0
    for start, end in pairwise(distinct((x for ring in rings for x, _ in ring), SAME)):
        middle = (start + end) / 2
        while reached < len(edges) and edges[reached][0][0] <= middle:
            passing.append(edges[reached])
            reached += 1
        passing = [edge for edge in passing if edge[1][0] > middle]
        faces = [(_offset(edge, start), _offset(edge, end)) for edge in passing]
        if faces:
            length = _Length(start, end, min(faces, key=sum), max(faces, key=sum))
            if length.thickness > SAME:
                lengths.append(length)
    return lengths


def _offset(edge: tuple[Point, Point], x: float) -> float:
    (x0, y0), (x1, y1) = edge
    return y0 + (y1 - y0) * min(1.0, max(0.0, (x - x0) / (x1 - x0)))


def _merged(lengths: list[_Length]) -> list[_Length]:
    """Neighbours with the same faces become one, across any doorway between them."""
    kept: list[_Length] = []
    for length in lengths:
        if kept and length.strays_from(kept[-1]) <= SAME and length.is_even:
            kept[-1] = replace(kept[-1], end=length.end)
        else:
            kept.append(length)
    return kept


def _usual(lengths: list[_Length]) -> _Length:
    """A length whose faces make up more of the plan than any others do."""
    groups = defaultdict(list)
    for length in lengths:
        groups[round(sum(length.right), 2), round(sum(length.left), 2)].append(length)
    return max(groups.values(), key=lambda group: sum(each.size * each.thickness for each in group))[0]


def _without_chases(lengths: list[_Length], usual: _Length) -> list[_Length]:
    """Fill notches and small steps. The elevation finds the notches again, as recesses."""
    if usual.is_even:
        lengths = [
            replace(length, right=usual.right, left=usual.left) if length.strays_from(usual) < LEAST_STEP else length
            for length in lengths
        ]
    kept: list[_Length] = []
    for length in _merged(lengths):
        for index in range(len(kept) - 1, -1, -1):
            earlier = kept[index]
            if length.start - earlier.end > WIDEST_CHASE:
                break
            if length.is_even and earlier.strays_from(length) <= SAME:
                length = replace(length, start=earlier.start)
                del kept[index:]
                break
            if not earlier.lies_within(length) and earlier.size > 2 * LEAST_STEP:
                break
        kept.append(length)
    return kept


def _without_joint(lengths: list[_Length], usual: _Length, at_start: bool) -> list[_Length]:
    """Square off a mitred or stepped end, keeping the area of the plan."""
    inwards = lengths if at_start else lengths[::-1]
    for index in range(len(inwards) - 1, 0, -1):
        body, joint = inwards[index], inwards[:index]
        reach = body.start - joint[0].start if at_start else joint[0].end - body.end
        if reach > LONGEST_JOINT * body.thickness or not (body.is_even or body.size > reach):
            continue
        # A length that runs on for long, or runs on beyond a pier, is wall in its own right.
        if any(
            part.is_even and (part.size > max(1.05 * body.thickness, WIDEST_STEP) or part.strays_from(usual) <= SAME)
            for part in joint
        ):
            continue
        # The tip of a layer that wraps round the corner stands proud, but is too short for a pier.
        if all(part.lies_within(body) or part.size < 0.06 for part in joint):
            extra = min(reach, sum(part.size * part.thickness for part in joint) / body.thickness)
            if at_start:
                return [replace(body, start=body.start - extra), *lengths[index + 1 :]]
            return [*lengths[: -index - 1], replace(body, end=body.end + extra)]
    return lengths


def _steps(length: _Length) -> list[_Length]:
    """A tapering length as several of even thickness."""
    change = abs(length.left[1] - length.right[1] - length.left[0] + length.right[0])
    count = min(math.ceil(change / (TAPER_STEP * length.thickness)), int(length.size / max(length.thickness, 0.5)))
    if count < 2:
        return [length]

    def part(ends: Point, index: int) -> Point:
        step = (ends[1] - ends[0]) / count
        return ends[0] + step * index, ends[0] + step * (index + 1)

    stations = length.start, length.end
    return [_Length(*part(stations, i), part(length.right, i), part(length.left, i)) for i in range(count)]
