"""The solids of a beam, column or room reduced to a line or an outline."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString, Polygon

from ifcmason.records.building import Point, Point3

from .bends import strips_of
from .frames import ShapeError, heading, side_view
from .outlines import Area, area_of, hull, joined, long_direction, tidied
from .solids import Cut, Prism, Solid, corners_of, uncut

WIDEST = 0.6  # the plan of a wider beam is looked at for bends


class Bar(NamedTuple):
    start: Point3
    end: Point3
    width: float
    depth: float
    volume: float


class Upright(NamedTuple):
    plan: Polygon
    base: float
    top: float
    volume: float


def volume_of(solids: Sequence[Solid]) -> float:
    """Before any cuts."""
    return sum(abs(solid.volume()) for solid in uncut(solids))


def is_upright(solids: Sequence[Solid]) -> bool:
    xs, ys, zs = zip(*corners_of(solids), strict=True)
    return bool(max(zs) - min(zs) > max(3 * math.hypot(max(xs) - min(xs), max(ys) - min(ys)), 0.5))


def bars_of(solids: Sequence[Solid]) -> list[Bar]:
    """One bar, or several if the beam bends in plan."""
    corners = corners_of(solids)
    origin = corners[0][:2]
    along = _direction(solids, corners)
    view = side_view(origin, along)
    seen = view.points(corners)
    right, left = min(z for _, _, z in seen), max(z for _, _, z in seen)
    volume = volume_of(solids)
    if left - right > WIDEST:
        plan = tidied(joined(solid.shadow() for solid in solids))
        if plan.area < 0.6 * plan.convex_hull.area and (bars := _bent(solids, plan, along, volume)):
            return bars
    side = [(x, y) for x, y, _ in seen]
    if any(isinstance(solid, Cut) for solid in solids):
        middle = (right + left) / 2
        whole = Cut(uncut(solids), ()).moved(view).section(middle)
        kept = Cut(solids, ()).moved(view).section(middle)
        # The middle of a channel or an angle says little of its outline.
        if not kept.is_empty and whole.convex_hull.area > 0.9 * hull(side).area:
            side = shapely.get_coordinates(kept).tolist()
            volume *= kept.area / whole.area
    cos, sin = along
    centre = origin[0] - sin * (right + left) / 2, origin[1] + cos * (right + left) / 2
    return [_bar(side, centre, along, left - right, volume)]


def _direction(solids: Sequence[Solid], corners: list[Point3]) -> Point:
    stock = uncut(solids)
    if len(stock) == 1 and isinstance(stock[0], Prism):
        dx, dy, _ = stock[0].sweep
        ring = stock[0].rings[0]
        if math.hypot(dx, dy) > max(1e-3, *(math.dist(ring[0][:2], corner[:2]) for corner in ring)):
            return heading((0.0, 0.0), (dx, dy))
    return long_direction(hull(corners))


def _bar(side: Sequence[Point], origin: Point, along: Point, width: float, volume: float) -> Bar:
    """A bar from the points of its side view, whose slope is that of the narrowest band round them."""
    points = np.array(side)
    first, last = float(points[:, 0].min()), float(points[:, 0].max())
    slope = 0.0
    if len(set(points[:, 1].round(4).tolist())) > 2:
        edges = np.diff(shapely.get_coordinates(hull(side)), axis=0)
        edges = edges[np.abs(edges[:, 0]) > 0.2 * (last - first)]
        slopes = np.append(0.0, edges[:, 1] / edges[:, 0])
        depths = np.ptp(points[:, 1:] - points[:, :1] * slopes, axis=0)
        slope = float(slopes[depths.argmin()]) if depths.min() < 0.9 * depths[0] else 0.0
    levels = points[:, 1] - slope * points[:, 0]
    low, high = float(levels.min()), float(levels.max())
    if min(last - first, high - low, width) < 1e-4:
        raise ShapeError("its body has no thickness")
    if slope:
        # The ends of a steep bar are cut square to it, so its centre line stops short of its corners.
        on_line = LineString([(x, (low + high) / 2 + slope * x) for x in (first, last)]) & hull(side)
        first, _, last, _ = on_line.bounds if on_line.length else (first, 0.0, last, 0.0)
    start, end = (
        (origin[0] + along[0] * x, origin[1] + along[1] * x, (low + high) / 2 + slope * x) for x in (first, last)
    )
    return Bar(start, end, width, high - low, min(volume, (last - first) * width * (high - low)))


def _bent(solids: Sequence[Solid], plan: Area, along: Point, volume: float) -> list[Bar]:
    strips = strips_of(plan, along)
    total = sum(math.dist(strip.start, strip.end) for strip in strips)
    bars = []
    for strip in strips:
        length, way = math.dist(strip.start, strip.end), heading(strip.start, strip.end)
        section = Cut(solids, ()).moved(side_view(strip.start, way)).section(0.0)
        side = area_of(section & shapely.box(0.0, -1e5, length, 1e5))
        if side.area > 1e-6:
            corners = shapely.get_coordinates(side).tolist()
            bars.append(_bar(corners, strip.start, way, strip.thickness, volume * length / total))
    return bars


def upright_of(solids: Sequence[Solid]) -> Upright:
    corners = corners_of(solids)
    plan = hull(corners)
    base, top = min(z for _, _, z in corners), max(z for _, _, z in corners)
    if not isinstance(plan, Polygon) or plan.area < 1e-8 or top - base < 1e-4:
        raise ShapeError("its body has no thickness")
    volume = volume_of(solids)
    if any(isinstance(solid, Cut) for solid in solids):
        x, y = plan.centroid.coords[0]
        kept = Cut(solids, ()).moved(side_view((x, y), long_direction(plan))).section(0.0)
        if not kept.is_empty:
            _, low, _, high = kept.bounds
            base, top, volume = low, high, volume * (high - low) / (top - base)
    return Upright(plan, base, top, min(volume, plan.area * (top - base)))
