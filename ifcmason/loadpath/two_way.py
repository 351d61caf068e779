"""A floor that spans both ways: each place loads the nearest support."""

import numpy as np
import shapely

from ..structure.shapes import Floats, Geometries, Ints, expand
from .seating import Seating, Shares, cross, ring_edges
from .stations import totals

_SPACING = 0.6  # of the points that stand for a support
_JITTER = 2e-4  # points in a perfect grid have no one Voronoi diagram


def two_way_shares(seating: Seating, plans: Geometries, loads: Floats) -> Shares:
    """`loads` has a row for each plan: dead, imposed, allowance and area, for each square metre."""
    usable = np.flatnonzero(seating.is_drawn) if seating.is_drawn.any() else np.arange(len(seating.start))
    length = (seating.end - seating.start)[usable]
    count = np.maximum(np.ceil(length / _SPACING - 1e-3), 1).astype(np.intp)
    owner, k = expand(count)
    seat, step = usable[owner], (length / count)[owner]
    start = seating.start[seat] + k * step
    sites = seating.point(seat, start + step / 2)
    cells = _cells(sites, plans)

    zone, site = shapely.STRtree(cells).query(plans)
    shapely.prepare(plans)
    pieces = cells[site]
    edge = ~shapely.contains_properly(plans[zone], pieces)
    pieces[edge] = shapely.intersection(pieces[edge], plans[zone[edge]])
    a, b, piece = ring_edges(pieces)
    at = site[piece]
    a, b = a - sites[at], b - sites[at]
    whole, left = cross(a, b) / 2, _left_area(a, b, seating.direction[seat[at]])
    on_left = totals(site, np.bincount(piece, left, len(site))[:, None] * loads[zone], len(sites))
    on_right = totals(site, np.bincount(piece, whole - left, len(site))[:, None] * loads[zone], len(sites))

    side = seating.side[seat]
    both: Ints = np.flatnonzero(side == 0)
    first = np.where((side == 0)[:, None], on_left, on_left + on_right)
    rows = np.concatenate([np.arange(len(seat)), both])
    sides = np.concatenate([np.where(side == 0, 1, side), np.full(len(both), -1)])
    return Shares(seat[rows], start[rows], (start + step)[rows], sides, np.vstack([first, on_right[both]]))


def _cells(sites: Floats, plans: Geometries) -> Geometries:
    x0, y0, x1, y1 = shapely.total_bounds(plans)
    frame = shapely.box(x0 - 1, y0 - 1, x1 + 1, y1 + 1)
    if len(sites) == 1:
        return np.array([frame], dtype=object)
    moved = sites + np.random.default_rng(0).uniform(-_JITTER, _JITTER, sites.shape)
    diagram = shapely.voronoi_polygons(shapely.multipoints(moved), extend_to=frame, ordered=True)
    cells: Geometries = shapely.get_parts(diagram)
    return cells


def _left_area(a: Floats, b: Floats, direction: Floats) -> Floats:
    """What each side of a polygon adds to its area on the left of a line through the origin."""
    from_a, from_b = cross(direction, a), cross(direction, b)
    apart = np.abs(from_a) + np.abs(from_b)
    share = (np.maximum(from_a, 0) + np.maximum(from_b, 0)) / np.maximum(apart, 1e-12)
    area: Floats = share * cross(a, b) / 2
    return area
