"""Walls, columns and ledges that stand on a suspended floor, and load its supports by the lever rule."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from ..records.building import SlabKind
from ..structure import limits
from ..structure.model import Floor, Part
from ..structure.shapes import Floats, Ints, expand
from .seating import Seating, cross
from .transfers import TO_GROUND, Share, Transfer

LONGEST_LEVER = 4.0 + limits.HAIR  # a longer overhang is not believed: a support is missing
ASSUMED_BACK_SPAN = 3.0  # where the support behind an overhang is not known. A short one levers more.
_PIECE = 0.5
_FURTHEST = 15.0
_SLACK = 0.12  # at the ends of a seat, so that a line does not slip through the joint between two walls
_BESIDE = 0.4  # even a one-way floor passes load sideways to a support this near
_BACK_SPAN = 4.0  # behind an overhang, for its stiffness
_FAN = 0.3  # a slab spreads a load along its support by this much of the distance to it


def floor_transfers(
    floor: Floor, standing: Sequence[tuple[Part, Share]], seating: Seating | None, span: float | None
) -> Floats:
    """Rows of Transfer. `span` is None for a two-way floor."""
    table = np.array([(part.index, *part.carrier.axis, *share) for part, share in standing], dtype=float)
    count = np.where(table[:, 12] > 0, 1, np.maximum(np.ceil((table[:, 6] - table[:, 5]) / _PIECE - 1e-3), 1))
    row, k = expand(count.astype(np.intp))
    source, x, y, dx, dy, a, b, share_a, share_b, rest, at_a, at_b, _ = table[row].T
    t0, t1 = k / count[row], (k + 1) / count[row]
    at = at_a + (at_b - at_a) * (t0 + t1) / 2
    points, along = np.column_stack([x + at * dx, y + at * dy]), np.column_stack([dx, dy])
    pieces = np.zeros((len(row), len(Transfer._fields)))
    pieces[:, :3] = np.column_stack([source, a + (b - a) * t0, a + (b - a) * t1])
    pieces[:, 3:5] = np.column_stack([share_a + (share_b - share_a) * t for t in (t0, t1)])
    pieces[:, 5], pieces[:, 8], pieces[:, 11] = TO_GROUND, True, rest

    grounded = np.zeros(len(row), dtype=bool)
    if floor.ground_plan is not None:
        grounded = shapely.intersects_xy(floor.ground_plan, points[:, 0], points[:, 1]) | (seating is None)
    if seating is None or grounded.all():
        return pieces[grounded]
    hanging = np.flatnonzero(~grounded)
    piece, seat, share, reach, hit, overhangs = _lever_rule(points[hanging], along[hanging], seating, span)
    piece = hanging[piece]
    rows = pieces[piece]
    rows[:, 3:5] *= share[:, None]
    rows[:, 5] = seating.part[seat]
    rows[:, 6], rows[:, 7] = seating.about(seat, hit, np.maximum(_FAN * reach, _PIECE / 2))
    rows[:, 9], rows[:, 10] = seating.side_of(seat, points[piece]), seating.bearing[seat]
    if len(overhangs) and can_lever(floor):
        rows[overhangs, 12] = _leverage(points[piece[overhangs]], hit[overhangs], seating)
    return np.vstack([rows, pieces[grounded]])


def can_lever(floor: Floor) -> bool:
    """Whether it is a level slab that spans on its own, and so may be a cantilever."""
    is_a_piece = floor.is_pitched or floor.shell or floor.kind == SlabKind.STAIR
    return not (is_a_piece or floor.is_assumed or floor.ground_plan is not None or floor.spec.is_finish)


def _leverage(points: Floats, hits: Floats, seating: Seating) -> Floats:
    """Load at a beyond the last support adds a/L of itself to it, where L is the span behind."""
    reach = np.hypot(*(hits - points).T)
    rays = (hits - points) / np.maximum(reach, 1e-9)[:, None]
    span = cast(hits + limits.SPAN * rays, rays, seating)[1] + limits.SPAN
    return np.where(reach <= LONGEST_LEVER, reach / np.where(np.isfinite(span), span, ASSUMED_BACK_SPAN), 0.0)


def _lever_rule(
    points: Floats, along: Floats, seating: Seating, span: float | None
) -> tuple[Ints, Ints, Floats, Floats, Floats, Ints]:
    """For each reaction: the point, the seat, its share, the distance, and where it lands. Then those of overhangs.

    Two strips cross under each point, and share its load by their stiffness there.
    """
    if span is not None:
        along = np.tile([math.cos(math.radians(span)), math.sin(math.radians(span))], (len(points), 1))
    rays = [sense * way for way in (along, along[:, ::-1] * (-1, 1)) for sense in (1, -1)]
    seat, reach = (np.array(found) for found in zip(*(cast(points, ray, seating) for ray in rays), strict=True))
    weights = np.zeros(reach.shape)
    for ahead, behind in ((0, 1), (1, 0), (2, 3), (3, 2)):
        near, far = np.maximum(reach[ahead], 0.02), np.maximum(reach[behind], 0.02)
        with np.errstate(invalid="ignore"):
            spanning = 1 / (near**2 * far)  # the strip's stiffness, times this support's share by the lever rule
        overhanging = np.where(near < _BACK_SPAN / 2, 1 / (near**2 * (near + _BACK_SPAN)), 0.0)
        weights[ahead] = np.where(np.isfinite(far), spanning, overhanging)
    if span is not None:
        weights[2:] *= (reach[2:].min(axis=0) < _BESIDE) | (weights[:2].sum(axis=0) == 0)
    total = weights.sum(axis=0)
    weights[weights < 0.02 * total] = 0.0
    ray, point = np.nonzero(weights)
    share = weights[ray, point] / weights.sum(axis=0)[point]
    hit = points[point] + np.array(rays)[ray, point] * reach[ray, point][:, None]
    loose = np.flatnonzero(total == 0)
    nearest = seating.nearest(points[loose])
    has_one_support = np.concatenate([np.isinf(reach[ray ^ 1, point]), np.ones(len(loose), dtype=bool)])
    is_outside = ~shapely.intersects_xy(seating.hull, points[:, 0], points[:, 1])
    return (
        np.concatenate([point, loose]),
        np.concatenate([seat[ray, point], nearest]),
        np.concatenate([share, np.ones(len(loose))]),
        np.concatenate([reach[ray, point], np.ones(len(loose))]),
        np.vstack([hit, seating.point(nearest, seating.along(nearest, points[loose]))]),
        np.flatnonzero(has_one_support & is_outside[np.concatenate([point, loose])]),
    )


def cast(points: Floats, rays: Floats, seating: Seating) -> tuple[Ints, Floats]:
    """The first seat that each ray meets and the distance to it, which is infinite if it meets none."""
    ends = points + _FURTHEST * rays
    low, high = np.minimum(points, ends) - _SLACK, np.maximum(points, ends) + _SLACK
    i, j = seating.tree.query(shapely.box(low[:, 0], low[:, 1], high[:, 0], high[:, 1]))
    sine = cross(rays[i], seating.direction[j])
    crosses = np.abs(sine) > 0.26
    i, j, sine = i[crosses], j[crosses], sine[crosses]
    offset = seating.origin[j] - points[i]
    distance, s = cross(offset, seating.direction[j]) / sine, cross(offset, rays[i]) / sine
    miss = np.maximum(np.maximum(seating.start[j] - s, s - seating.end[j]), 0.0)
    met = np.flatnonzero((distance > -1e-6) & (distance < _FURTHEST) & (miss <= _SLACK))
    met = met[np.lexsort((np.round(distance + miss, 4)[met], i[met]))]
    first = met[np.flatnonzero(np.diff(i[met], prepend=-1))]
    seat, reach = np.zeros(len(points), np.intp), np.full(len(points), np.inf)
    seat[i[first]], reach[i[first]] = j[first], np.maximum(distance[first], 0.0)
    return seat, reach
