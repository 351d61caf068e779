"""An outline made ready for analysis: tidy rings, and the line load that glazing puts on the masonry round it."""

from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from ifcmason.records.outline import Edge, Outline
from ifcmason.records.record import record

from .failure import AnalysisError

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]

TOUCH = 1e-7  # m; nearer than this is the same place


@record
class Plate:
    """Segments are arrays of [start, end] by [x, y]."""

    sides: Floats  # anticlockwise
    edges: tuple[Edge, ...]
    order: tuple[int, ...]  # the place of each side in the outline
    rims: Floats  # the sides of the openings, with the opening on their left
    rim_loads: Floats  # kN/m at 1 kN/m²
    masonry: BaseGeometry
    convex: bool

    @property
    def segments(self) -> Floats:
        return np.concatenate([self.sides, self.rims])


@lru_cache(maxsize=64)
def plate_of(outline: Outline) -> Plate:
    """Openings are cut to the panel and merged. The wind on each is spread evenly along the masonry that borders it."""
    if not np.isfinite([*outline.corners, *(corner for hole in outline.openings for corner in hole.corners)]).all():
        raise AnalysisError("a corner of the panel or of an opening is not a number")
    whole = shapely.Polygon(outline.corners)
    if not whole.is_valid or whole.area < TOUCH:
        raise AnalysisError("the panel's outline crosses itself or has no area")
    sides = _segments(np.array(whole.exterior.coords))
    order = np.flatnonzero(lengths(sides) > TOUCH)
    if not whole.exterior.is_ccw:
        sides, order = sides[:, ::-1], order[::-1]
    sides = sides[order]

    openings = [hole for hole in outline.openings if len(hole.corners) > 2]
    holes = [shapely.make_valid(shapely.Polygon(hole.corners), method="structure") for hole in openings]
    glazing = shapely.union_all([shape for shape, hole in zip(holes, openings, strict=True) if hole.glazed])
    voids = shapely.union_all(holes)
    rims, rim_loads = [np.empty((0, 2, 2))], [np.empty(0)]
    for void in shapely.get_parts(shapely.orient_polygons(voids.intersection(whole))):
        if void.area < TOUCH**2:
            continue
        rim = np.concatenate([_segments(np.array(ring.coords)) for ring in (void.exterior, *void.interiors)])
        rim = rim[lengths(rim) > TOUCH]
        borders_masonry = project(rim.mean(axis=1), sides)[1].min(axis=1) > TOUCH
        border = max(lengths(rim)[borders_masonry].sum(), TOUCH)
        rims.append(rim)
        rim_loads.append(borders_masonry * void.intersection(glazing).area / border)
    masonry = whole.difference(voids) if holes else whole
    shapely.prepare(masonry)
    return Plate(
        sides=sides,
        edges=tuple(outline.edges[index] for index in order),
        order=tuple(order.tolist()),
        rims=np.concatenate(rims),
        rim_loads=np.concatenate(rim_loads),
        masonry=masonry,
        convex=whole.convex_hull.area - whole.area < TOUCH**2,
    )


def lengths(segments: Floats) -> Floats:
    return np.hypot(segments[:, 1, 0] - segments[:, 0, 0], segments[:, 1, 1] - segments[:, 0, 1])


def project(points: Floats, segments: Floats) -> tuple[Floats, Floats]:
    """For each point and segment: how far along the segment the nearest place is (0 to 1), and its distance."""
    run, rise = (segments[:, 1] - segments[:, 0]).T[:, :, None]  # a row for each segment, as long rows are faster
    x, y = points[:, 0] - segments[:, 0, :1], points[:, 1] - segments[:, 0, 1:]
    along = np.clip((x * run + y * rise) / (run * run + rise * rise), 0.0, 1.0)
    return along.T, np.sqrt((x - along * run) ** 2 + (y - along * rise) ** 2).T


def _segments(ring: Floats) -> Floats:
    return np.stack([ring[:-1], ring[1:]], axis=1)
