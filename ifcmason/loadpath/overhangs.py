"""The leverage of a floor that runs on past its last support, as a balcony does."""

import numpy as np
import shapely

from ..structure import limits
from ..structure.model import Floor
from ..structure.shapes import Floats
from .on_slabs import ASSUMED_BACK_SPAN, LONGEST_LEVER, can_lever, cast
from .seating import Seating, Shares, joined_shares

LONGEST_OVERHANG = 2.5  # past this a support may be missing, so the one behind gets no relief
_MOST_RELIEF = 0.5  # of the load on the support behind


def with_leverage(shares: Shares, seating: Seating, floor: Floor) -> Shares:
    """An overhang of length a moves a/2L of its load from the support at L behind it to the one that it crosses.

    Where the relief is in doubt, that load is added and not moved, and is an allowance: it may harm but not help.
    """
    if not can_lever(floor):
        return shares
    middles = seating.point(slice(None), (seating.start + seating.end) / 2)
    added, moved, relief = [], [], np.zeros((len(seating.start), 4))
    for side in (1, -1):
        outwards = side * seating.direction[:, ::-1] * (-1, 1)
        outer = np.flatnonzero(seating.is_inner | (seating.side == side))
        outer = outer[~shapely.intersects_xy(seating.hull, *(middles + limits.SPAN * outwards)[outer].T)]
        if not len(outer):
            continue
        behind, span = cast(middles[outer] - limits.SPAN * outwards[outer], -outwards[outer], seating)
        # A slab that ends at its support is anchored in another one.
        span = np.where(seating.is_inner[outer], span + limits.SPAN, ASSUMED_BACK_SPAN)
        for seat, back, length in zip(outer.tolist(), behind.tolist(), span.tolist(), strict=True):
            reach = _reach(floor, middles[seat], outwards[seat])
            if not (limits.SPAN <= reach <= LONGEST_LEVER and np.isfinite(length)):
                continue
            rows = np.flatnonzero((shares.seat == seat) & (shares.side == side))
            load = shares.load[rows] * (1, 1, 1, 0) * reach / (2 * length)
            more = Shares(shares.seat[rows], shares.start[rows], shares.end[rows], shares.side[rows], load)
            if seating.is_inner[seat] and reach <= min(LONGEST_OVERHANG + limits.HAIR, length):
                moved.append((back, more._replace(side=-more.side)))
                relief[back] += load.sum(axis=0)
            else:
                added.append(_as_allowance(more))
    if moved:
        # Relief is spread along the whole wall behind. What that wall cannot give up is added.
        _, wall = np.unique(seating.part, return_inverse=True)
        has, wanted = np.zeros_like(relief), np.zeros_like(relief)
        np.add.at(has, wall[shares.seat], shares.load)
        np.add.at(wanted, wall, relief)
        given = np.minimum(wanted, _MOST_RELIEF * has)
        shares = shares._replace(load=shares.load * (1 - given / np.maximum(has, 1e-12))[wall[shares.seat]])
        for back, more in moved:
            share = given[wall[back]] / np.maximum(wanted[wall[back]], 1e-12)
            added.append(more._replace(load=more.load * share))
            if (given < wanted)[wall[back]].any():
                added.append(_as_allowance(more._replace(load=more.load * (1 - share))))
    return joined_shares([shares, *added]) if added else shares


def _as_allowance(shares: Shares) -> Shares:
    return shares._replace(load=shares.load[:, [0, 1, 0, 3]])


def _reach(floor: Floor, point: Floats, outwards: Floats) -> float:
    return floor.plan.intersection(shapely.LineString([point, point + (LONGEST_LEVER + 1) * outwards])).length
