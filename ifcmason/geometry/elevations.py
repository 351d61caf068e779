"""A wall's solids reduced to straight lengths, each with its elevation."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import shapely
from shapely import Polygon

from ifcmason.records.building import Point, Recess

from .bends import strips_of
from .frames import ShapeError, cross, heading, side_view, unit
from .meshes import Mesh
from .outlines import (
    SLIVER,
    Area,
    Box,
    area_of,
    box_of,
    distinct,
    joined,
    pieces,
    polygon,
    rings_of,
    tidied,
    without_strips,
)
from .solids import DIGITS, Cut, HalfSpace, Prism, Solid
from .strips import LEAST_STEP, LONGEST_JOINT, SAME, Strip

MOST_SLICES = 16
FACING = 0.94  # cosine of the angle within which a face looks out of the wall
LEAST_RECESS = 0.02  # wide and high
SKIN = 0.03  # an opening that leaves no more than this of the thickness goes through
WIDEST_REBATE = 0.25
LEAST_FACE = 0.6  # of the elevation; a face that covers less belongs to a plinth, cornice or batter


@dataclass(slots=True)
class Length:
    """A straight length of wall of one thickness, before its layers are known."""

    start: Point
    end: Point
    thickness: float
    elevation: Area
    volume: float
    recesses: tuple[Recess, ...] = ()


@dataclass(frozen=True, slots=True)
class _Slice:
    """The elevation between two offsets to the left of the centre line."""

    right: float
    left: float
    shape: Area

    @property
    def thickness(self) -> float:
        return self.left - self.right


def lengths_of(
    solids: Sequence[Solid], openings: Sequence[Solid], along: Point, stated_thickness: float | None = None
) -> list[Length]:
    """Reduce a wall. `along` is the way it is drawn, which is followed where the shape bears it out."""
    if len(solids) == 1 and isinstance(solids[0], Prism):
        plain = _plain_length(solids[0], openings, along, stated_thickness)
        if plain:
            return [plain]
    body = Cut(solids, openings)
    plan = tidied(body.shadow())
    if plan.is_empty:
        raise ShapeError("its body has no thickness")
    strips = strips_of(plan, _direction(plan, along, stated_thickness))
    lengths = [length for strip in strips if (length := _length(body, strip, stated_thickness))]
    if not lengths:
        raise ShapeError("nothing is left of its body once its cuts are made")
    return lengths


def _stands_along(length: float, width: float, stated_thickness: float | None) -> bool:
    if stated_thickness and abs(width - stated_thickness) < 0.01:
        return True
    return length >= width and not (stated_thickness and abs(length - stated_thickness) < 0.01)


def _direction(plan: Area, drawn: Point, stated_thickness: float | None) -> Point:
    """The direction of the wall's faces, in the sense that it is drawn."""
    edges = [(a, b) for ring in rings_of(plan) for a, b in pairwise(ring)]
    corners = [a for a, _ in edges]
    # A wall may be shorter than it is thick, so its longest edge is not always a face.
    ways = [heading(*edge) for edge in sorted(edges, key=lambda edge: -math.dist(*edge))[:4]]

    def is_as_stated(way: Point) -> bool:
        offsets = [y * way[0] - x * way[1] for x, y in corners]
        return abs(max(offsets) - min(offsets) - (stated_thickness or 0.0)) < 0.01

    def agreement(way: Point) -> float:
        return way[0] * drawn[0] + way[1] * drawn[1]

    way = max(filter(is_as_stated, ways), key=lambda way: abs(agreement(way)), default=ways[0])
    if abs(agreement(way)) > 1 - 1e-9:
        return drawn
    return way if agreement(way) > -1e-6 else (-way[0], -way[1])


def _plain_length(wall: Prism, openings: Sequence[Solid], along: Point, stated: float | None) -> Length | None:
    """The common case, with no booleans: a box with square openings right through."""
    ring = wall.rings[0]
    if len(ring) != 4:
        return None
    origin = ring[0][:2]
    view = side_view(origin, along)
    extent = _extent(wall.moved(view))
    if extent is None:
        return None
    (x0, base, x1, top), right, left = extent
    if not _stands_along(x1 - x0, left - right, stated) or min(x1 - x0, top - base, left - right) < SLIVER:
        return None
    holes = []
    for opening in openings:
        cut = _extent(opening.moved(view)) if isinstance(opening, Prism) else None
        if cut is None or cut[1] > right + SAME or cut[2] < left - SAME:
            return None
        first, sill, last, head = cut[0]
        holes.append((first - x0, sill, last - x0, head))
    elevation = _pierced(round(x1 - x0, DIGITS), round(base, DIGITS), round(top, DIGITS), holes)
    if elevation is None:
        return None
    cos, sin = along
    x, y = origin[0] - sin * (right + left) / 2, origin[1] + cos * (right + left) / 2
    start, end = (x + cos * x0, y + sin * x0), (x + cos * x1, y + sin * x1)
    thickness = round(left - right, DIGITS)
    return Length(start, end, thickness, elevation, elevation.area * thickness)


def _extent(prism: Prism) -> tuple[Box, float, float] | None:
    """The bounds in x and y and the range in z of a prism, if it is a box that is square to the axes."""
    ring = prism.rings[0]
    if len(ring) != 4 or len(prism.rings) > 1:
        return None
    sizes = [abs(size) for size in prism.sweep]
    w = sizes.index(max(sizes))
    u, v = (w + 1) % 3, (w + 2) % 3
    face = box_of([(corner[u], corner[v]) for corner in ring])
    level = ring[0][w]
    if face is None or max(sizes[u], sizes[v], abs(ring[1][w] - level), abs(ring[2][w] - level)) > 2e-4:
        return None
    low, high = [0.0] * 3, [0.0] * 3
    low[u], low[v], high[u], high[v] = face
    low[w], high[w] = sorted((level, level + prism.sweep[w]))
    return (low[0], low[1], high[0], high[1]), low[2], high[2]


def _pierced(length: float, base: float, top: float, holes: list[Box]) -> Polygon | None:
    """A rectangle with windows and doors, or None if they meet each other or its sides or top."""
    outline, windows, reached = [(0.0, base)], [], 0.0
    for hole in sorted(holes):
        first, sill, last, head = (round(value, DIGITS) for value in hole)
        if min(first - reached, length - last, top - head, head - max(sill, base), last - first) < SLIVER:
            return None
        if sill < base + SLIVER:
            outline += [(first, base), (first, head), (last, head), (last, base)]
        else:
            windows.append([(first, sill), (first, head), (last, head), (last, sill)])
        reached = last
    outline += [(length, base), (length, top), (0.0, top)]
    return polygon(outline, windows)


def _length(body: Cut, strip: Strip, stated_thickness: float | None) -> Length | None:
    size = math.dist(strip.start, strip.end)
    cos, sin = along = heading(strip.start, strip.end)
    seen = body.moved(side_view(strip.start, along))
    slices = _slices(seen, strip, size)
    volume = sum(each.shape.area * each.thickness for each in slices)
    slices = _faced(slices, stated_thickness)
    if not slices:
        return None
    outline = tidied(_between(joined(each.shape for each in slices), 0.0, size))
    elevation, recesses = _hollowed(outline, slices, size) if len(slices) > 1 else (outline, [])
    if elevation.is_empty:
        return None
    first, _, last, _ = elevation.bounds
    if first > 0:
        elevation = shapely.transform(elevation, lambda points: points - (first, 0.0))
        recesses = [Recess(r.start - first, r.end - first, r.base, r.top, r.depth, r.on_left) for r in recesses]
    middle = (slices[0].right + slices[-1].left) / 2
    x, y = strip.start[0] - sin * middle, strip.start[1] + cos * middle
    start, end = (x + cos * first, y + sin * first), (x + cos * last, y + sin * last)
    return Length(start, end, round(slices[-1].left - slices[0].right, 5), elevation, volume, tuple(recesses))


def _between(shape: Area, first: float, last: float) -> Area:
    x0, y0, x1, y1 = shape.bounds
    if shape.is_empty or (x0 >= first and x1 <= last):
        return shape
    return area_of(shape & shapely.box(first, y0 - 1, last, y1 + 1))


def _slices(seen: Cut, strip: Strip, size: float) -> list[_Slice]:
    half = strip.thickness / 2
    inner = [] if strip.approximate else distinct((z for z in _offsets(seen) if abs(z) < half - SAME), SAME)
    if len(inner) >= MOST_SLICES:
        bounds = [-half, *inner, half]
        widest = sorted(pairwise(bounds), key=lambda pair: pair[0] - pair[1])[: MOST_SLICES // 2]
        inner = sorted({offset for pair in widest for offset in pair} - {-half, half})
    return [
        _Slice(right, left, _between(seen.section((right + left) / 2), -strip.before, size + strip.after))
        for right, left in pairwise([-half, *inner, half])
    ]


def _offsets(solid: Solid | HalfSpace) -> list[float]:
    """Where the faces that look out of the wall lie across it. Between them a section changes only gradually."""
    if isinstance(solid, Cut):
        return [z for part in (*solid.stock, *solid.cutters) for z in _offsets(part)]
    if isinstance(solid, HalfSpace):
        own = [solid.frame.origin[2]] if abs(unit(solid.normal())[2]) > 0.999 else []
        return own + (_offsets(solid.boundary) if solid.boundary else [])
    if isinstance(solid, Mesh):
        normals = solid.normals()
        facing = abs(normals[:, 2]) > FACING * (normals**2).sum(axis=1) ** 0.5 + 1e-6
        return list(set(solid.triangles[facing, :, 2].round(5).ravel().tolist()))
    dx, dy, dz = solid.sweep
    if abs(dz) > FACING * math.hypot(dx, dy, dz):
        levels = [z for _, _, z in solid.rings[0]]
        return [z + shift for z in (min(levels), max(levels)) for shift in (0.0, dz)]
    offsets = []
    for ring in solid.rings:
        for a, b in pairwise([*ring, ring[0]]):
            normal = cross((b[0] - a[0], b[1] - a[1], b[2] - a[2]), solid.sweep)
            if abs(normal[2]) > FACING * math.hypot(*normal):
                offsets += [a[2], b[2]]
    return offsets


def _faced(slices: list[_Slice], stated_thickness: float | None) -> list[_Slice]:
    """The slices from one true face of the wall to the other."""
    areas = [each.shape.area for each in slices]
    if max(areas) < SLIVER**2:
        return []
    as_stated = stated_thickness and abs(slices[-1].left - slices[0].right - stated_thickness) < 0.01
    full = [index for index, area in enumerate(areas) if area >= (0.01 if as_stated else LEAST_FACE) * max(areas)]
    return slices[full[0] : full[-1] + 1]


def _hollowed(outline: Area, slices: list[_Slice], size: float) -> tuple[Area, list[Recess]]:
    """Sort what is missing from each face into recesses, and openings that as good as go through."""
    thickness = slices[-1].left - slices[0].right
    openings = outline.convex_hull - outline
    recesses, through = [], []
    for on_left, inwards in ((False, slices), (True, slices[::-1])):
        missing, depth = outline, 0.0
        for each, behind in pairwise(inwards):
            missing = area_of(missing - each.shape)
            if missing.area < LEAST_RECESS**2:
                break
            depth += each.thickness
            for hollow in pieces(without_strips(missing & behind.shape, 2 * SLIVER)):
                if _is_joint(hollow, size, thickness):
                    continue
                is_rebate = _is_rebate(hollow, openings)
                if (is_rebate and depth > thickness / 2) or thickness - depth <= min(SKIN, thickness / 4):
                    through.append(hollow)
                elif not is_rebate and depth >= LEAST_STEP / 2:
                    recesses += [Recess(x0, x1, y0, y1, round(depth, 5), on_left) for x0, y0, x1, y1 in _boxes(hollow)]
    # An opening may also stop just short of both faces.
    core = [each for each in slices if each.left > slices[0].right + SKIN and each.right < slices[-1].left - SKIN]
    if (
        len(core) < len(slices)
        and outline.area / 2 < (solid := joined(each.shape for each in core)).area < outline.area
    ):
        inner = pieces(without_strips(outline - solid, WIDEST_REBATE))
        through += [hollow for hollow in inner if hollow.bounds[0] > SLIVER and hollow.bounds[2] < size - SLIVER]
    return (tidied(outline - joined(through)) if through else outline), recesses


def _is_joint(hollow: Polygon, size: float, thickness: float) -> bool:
    """Whether it is only where the next wall is let into an end, or too slight to matter."""
    first, base, last, top = hollow.bounds
    at_end = first < LEAST_RECESS or last > size - LEAST_RECESS
    return min(last - first, top - base) < LEAST_RECESS or (
        at_end and last - first <= min(LONGEST_JOINT * thickness, 0.6)
    )


def _is_rebate(hollow: Polygon, openings: shapely.Geometry) -> bool:
    """Whether it is a narrow step or splay in the reveal of an opening."""
    return bool(shapely.dwithin(hollow, openings, 2 * SLIVER)) and without_strips(hollow, WIDEST_REBATE).is_empty


def _boxes(hollow: Polygon) -> list[Box]:
    """Rectangles that cover a hollow closely."""
    x0, y0, x1, y1 = hollow.bounds
    if hollow.area > 0.75 * (x1 - x0) * (y1 - y0):
        return [(x0, y0, x1, y1)]
    stations = distinct(shapely.get_coordinates(hollow)[:, 0].tolist(), 0.05)
    stations[-1:] = [x1] if len(stations) > 1 else [x0, x1]
    return [part.bounds for first, last in pairwise(stations) for part in pieces(_between(hollow, first, last))]
