"""The ends of beams and lintels, and the feet of columns, as concentrated loads on walls."""

from collections.abc import Collection, Mapping
from typing import Literal, NamedTuple

import numpy as np

from ..records.members import Bearing, End, Load
from ..records.notes import Origin
from ..structure.model import Block, Kind, Line, Part, Rest
from .nibs import shed
from .sections import SPREAD_DEPTH, spread_reach
from .stations import totals
from .trace import LoadPath

_LEAST = 0.5  # kN
_KINDS: dict[Kind, Literal["beam", "lintel", "column"]] = {
    Kind.BEAM: "beam",
    Kind.SPANDREL: "lintel",
    Kind.COLUMN: "column",
}


class _End(NamedTuple):
    source: Part
    rest: Rest
    start: float  # on the wall
    end: float
    load: Load


def find_bearings(
    path: LoadPath, walls: Collection[Part], spread: float, names: Mapping[int, str]
) -> dict[Part, tuple[Bearing, ...]]:
    """`names` are those of the elements, by key."""
    parts, takedown = path.structure.parts, path.takedown
    stations = takedown.stations
    step = stations.step[stations.part][:, None]
    lower = stations.spread(takedown.even_top, spread_reach(parts, spread))
    lower[:, 0] += SPREAD_DEPTH * takedown.own
    beside, lower = np.round(takedown.even_top / step, 3), lower / step
    found = {}
    for wall, ends in _ends(path, walls).items():
        reach, length = SPREAD_DEPTH * spread * wall.height, wall.end - wall.start
        first, last = int(stations.first[wall.index]), int(stations.count[wall.index]) - 1
        bearings = []
        for end in ends:
            middle = (end.start + end.end) / 2
            station = first + min(last, int((middle - wall.start) / length * (last + 1)))
            others = lower[station].tolist()
            for other in ends:
                low, high = max(other.start - reach, wall.start), min(other.end + reach, wall.end)
                if other is not end and low <= middle <= high:
                    others = [sum_ + load / (high - low) for sum_, load in zip(others, other.load, strict=True)]
            loads = Load(*beside[station].tolist()), Load(*(round(load, 3) for load in others))
            bearings.append(_bearing(wall, end, *loads, names))
        found[wall] = tuple(bearings)
    return found


def _ends(path: LoadPath, walls: Collection[Part]) -> dict[Part, list[_End]]:
    parts, transfers = path.structure.parts, path.takedown.transfers
    source, rest = transfers[:, 0].astype(np.intp), transfers[:, 11].astype(np.intp)
    kinds = np.array([(part.kind in _KINDS, part.kind == Kind.COLUMN) for part in parts], dtype=bool).reshape(-1, 2)
    rows = np.flatnonzero(kinds[source, 0] & (kinds[source, 1] | (transfers[:, 8] > 0)) & (transfers[:, 5] >= 0))
    # A beam that lies along a wall for some way is concentrated only at the edge of it.
    keys = np.column_stack([source[rows], rest[rows], np.round(1000 * transfers[rows, 6:8])]).astype(np.int64)
    keys[kinds[source[rows], 1], 2:] = 0
    unique, inverse = np.unique(keys, axis=0, return_inverse=True)
    loads = np.round(totals(inverse.ravel(), path.takedown.carried[rows], len(unique)), 3).tolist()
    found: dict[Part, list[_End]] = {}
    for (index, k, c, d), load in zip(unique.tolist(), loads, strict=True):
        on = path.paths.rests[index][k]
        if isinstance(on.on, Block) and (wall := on.on.part) in walls and load[0] + load[1] > _LEAST:
            start, end = sorted((c / 1000, d / 1000) if c != d else (on.on_start, on.on_end))
            start = max(min(start, wall.end - 0.01), wall.start)
            end = min(max(end, start + 0.01), wall.end)
            if wall in path.paths.nibs:  # the bearing runs on over the junction
                load = [round(part * (1 - shed(wall, path.paths.nibs[wall])[0]), 3) for part in load]
            if end > start:
                found.setdefault(wall, []).append(_End(parts[index], on, start, end, Load(*load)))
    return found


def _bearing(wall: Part, end: _End, beside: Load, lower: Load, names: Mapping[int, str]) -> Bearing:
    source, rest, thickness = end.source, end.rest, wall.carrier.thickness
    side = rest.line if rest.line in (Line.LEFT, Line.RIGHT) else 0
    across = rest.line == Line.CENTRE and source.kind != Kind.COLUMN
    depth = min(thickness, rest.bearing if side or (across and rest.bearing) else rest.width)
    return Bearing(
        "beam" if source.kind == Kind.SPANDREL and side else _KINDS[source.kind],
        end.load,
        round(1000 * ((end.start + end.end) / 2 - wall.start), 1),
        round(1000 * (end.end - end.start), 1),
        round(1000 * max(depth, 0.01), 1),
        int(side),
        beside,
        lower,
        Origin.MODELLED if rest.is_drawn and (source.kind != Kind.SPANDREL or not side) else Origin.ASSUMED,
        "" if source.kind == Kind.SPANDREL else next((names.get(key, "") for key in source.keys), ""),
        None,
        *(_lintel(source) if source.kind == Kind.SPANDREL and not side else ()),
    )


def _lintel(spandrel: Part) -> tuple[float, float, float]:
    """In mm: its clear span, the masonry over it, and the shorter wall beside it. Two openings share a pier."""
    before, after = (
        max((_abutment(block.part) for block in beside if block.part.kind == Kind.PIER), default=0.0)
        for beside in (spandrel.blocks[0].before, spandrel.blocks[-1].after)
    )
    over = min(min(block.top0 - block.base0, block.top1 - block.base1) for block in spandrel.blocks)
    return round(1000 * (spandrel.end - spandrel.start)), round(1000 * max(over, 0.0)), round(1000 * min(before, after))


def _abutment(pier: Part) -> float:
    return (pier.end - pier.start) / max(1, pier.ends.count(End.OPENING))
