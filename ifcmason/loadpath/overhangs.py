"""The leverage of a floor that runs on past its last support, as a balcony does."""

import numpy as np
import shapely

from ..structure import limits
from ..structure.model import Floor
from ..structure.shapes import Floats
from .on_slabs import cast
from .seating import Seating, Shares, joined_shares

_LONGEST = 2.5  # a longer overhang is reported instead: a support is probably missing
_MOST_RELIEF = 0.5  # of the load on the support behind


def with_leverage(shares: Shares, seating: Seating, floor: Floor) -> Shares:
    """An overhang of length a moves a/2L of its load from the support at L behind it to the one that it crosses."""
    if floor.is_pitched or floor.shell or floor.is_assumed or floor.ground_plan is not None:
        return shares
    inner = np.flatnonzero(seating.is_inner)
    if not len(inner):
        return shares
    ends = np.vstack([seating.point(slice(None), s) for s in (seating.start, seating.end)])
    held = shapely.convex_hull(shapely.multipoints(ends))
    middles = seating.point(inner, (seating.start + seating.end)[inner] / 2)
    added, relief = [], np.zeros((len(seating.start), 4))
    for side in (1, -1):
        outwards = side * seating.direction[inner][:, ::-1] * (-1, 1)
        outer = np.flatnonzero(~shapely.intersects_xy(held, *(middles + limits.SPAN * outwards).T))
        if not len(outer):
            continue
        behind, span = cast(middles[outer] - limits.SPAN * outwards[outer], -outwards[outer], seating)
        for k, back, length in zip(outer.tolist(), behind.tolist(), (span + limits.SPAN).tolist(), strict=True):
            reach = _reach(floor, middles[k], outwards[k])
            rows = np.flatnonzero((shares.seat == inner[k]) & (shares.side == side))
            if reach <= min(_LONGEST + limits.HAIR, length) and np.isfinite(length):
                load = shares.load[rows] * (1, 1, 1, 0) * reach / (2 * length)
                more = Shares(shares.seat[rows], shares.start[rows], shares.end[rows], -shares.side[rows], load)
                added.append((back, more))
                relief[back] += load.sum(axis=0)
    if not added:
        return shares
    # Relief is spread along the whole wall behind, and what that wall cannot give up is not moved.
    _, wall = np.unique(seating.part, return_inverse=True)
    has, wanted = np.zeros_like(relief), np.zeros_like(relief)
    np.add.at(has, wall[shares.seat], shares.load)
    np.add.at(wanted, wall, relief)
    given = np.minimum(wanted, _MOST_RELIEF * has)
    left = shares._replace(load=shares.load * (1 - given / np.maximum(has, 1e-12))[wall[shares.seat]])
    moved = given / np.maximum(wanted, 1e-12)
    return joined_shares([left, *(more._replace(load=more.load * moved[wall[back]]) for back, more in added)])


def _reach(floor: Floor, point: Floats, outwards: Floats) -> float:
    return floor.plan.intersection(shapely.LineString([point, point + 2 * _LONGEST * outwards])).length
