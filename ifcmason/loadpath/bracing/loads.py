"""The horizontal loads on each storey: wind on its outline, and what a code derives from its weight."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ...records.members import Load
from ...records.panels import Level
from ...structure.model import Floor, Kind
from ...structure.shapes import Floats, Ints, expand
from ..takedown import takes_extra_load
from ..trace import LoadPath
from .storeys import Layout, Storey

LevelForces = Callable[[Sequence[Level]], Mapping[str, Sequence[float]]]

_STRIP = 0.1
_MOST_STRIPS = 4000


class Push(NamedTuple):
    """Forces in kN on a storey, along one axis, at places measured to the left of that axis."""

    place: Floats
    force: Floats
    lever: float = 0.0  # kNm about the storey's head, from what stands higher


class Lines(NamedTuple):
    """Every part's axis and extent, by Part.index."""

    origin: Floats
    direction: Floats
    start: Floats
    end: Floats

    def point(self, part: Ints, s: Floats) -> Floats:
        return self.origin[part] + self.direction[part] * s[:, None]


def lines_of(path: LoadPath) -> Lines:
    table = np.array([(*p.carrier.axis, p.start, p.end) for p in path.structure.parts], dtype=float).reshape(-1, 6)
    return Lines(table[:, 0:2], table[:, 2:4], table[:, 4], table[:, 5])


def across(angle: float) -> Floats:
    return np.array([-math.sin(angle), math.cos(angle)])


def skylines(path: LoadPath, layout: Layout) -> list[Floats]:
    """For each storey, the top edges of its walls, its roofs and what stands free on it: rows of x, y, z, x, y, z."""
    edges: list[list[Sequence[float]]] = [[] for _ in layout.storeys]
    for part in path.structure.parts:
        if part.kind in (Kind.PIER, Kind.SPANDREL) and (storey := layout.home(part)):
            point = part.carrier.axis.point
            for b in part.blocks:
                edges[storey.index].append((*point(b.start), b.top0, *point(b.end), b.top1))
    for floor in path.structure.floors:
        if not floor.on_ground and (storey := layout.home(floor)):
            edges[storey.index] += _edges(floor)
    return [np.array(rows, dtype=float).reshape(-1, 6) for rows in edges]


def _edges(floor: Floor) -> list[Sequence[float]]:
    hull = [(x, y, floor.top.at(x, y)) for x, y in shapely.get_coordinates(floor.plan.convex_hull).tolist()]
    return [(*hull[k - 1], *corner) for k, corner in enumerate(hull)]


def wind_pushes(
    block: Sequence[Storey], skyline: Sequence[Floats], angle: float, pressure: float, ground: float
) -> dict[Storey, Push]:
    """The pressure on the block's whole outline above the ground, openings included.

    The lower half of a storey's height goes to the floor that it stands on.
    """
    left = across(angle)
    ends = {s: (skyline[s.index][:, 0:2] @ left, skyline[s.index][:, 3:5] @ left) for s in block}
    low = min(min(a.min(), b.min()) for a, b in ends.values())
    width = max(max(a.max(), b.max()) for a, b in ends.values()) - low
    count = int(min(max(math.ceil(width / _STRIP - 1e-3), 1), _MOST_STRIPS))
    step = max(width, 1e-6) / count
    places = low + step * (np.arange(count) + 0.5)
    pushes: dict[Storey, Push] = {}
    handed: dict[Storey, list[tuple[Floats, Floats]]] = {}  # the force, and the level from which it was counted
    for storey in block:
        a, b = ((u - low) / step for u in ends[storey])
        top = _tops(a, b, skyline[storey.index][:, 2], skyline[storey.index][:, 5], count)
        force = np.zeros(count)
        for more, counted in handed.pop(storey, ()):
            force += more
            top = np.where(np.isfinite(counted), counted, top)
        middle = (storey.base + storey.head) / 2
        foot = max(storey.base, ground)
        force += pressure * step * np.maximum(top - max(middle, ground), 0.0)
        lever = pressure * step * float((np.maximum(top - max(storey.head, ground), 0.0) ** 2).sum()) / 2
        if storey.below is not None:
            lower = pressure * step * np.maximum(np.minimum(top, middle) - foot, 0.0)
            handed.setdefault(storey.below, []).append((lower, np.where(top > storey.base, storey.base, np.inf)))
        loaded = force > 0
        pushes[storey] = Push(places[loaded], force[loaded], lever)
    return pushes


def _tops(a: Floats, b: Floats, za: Floats, zb: Floats, count: int) -> Floats:
    """The highest edge over the middle of each strip. `a` and `b` are in strips."""
    first = np.clip(np.ceil(np.minimum(a, b) - 0.5 - 1e-4), 0, count).astype(np.intp)
    after = np.clip(np.floor(np.maximum(a, b) + 0.5 + 1e-4), 0, count).astype(np.intp)
    edge, k = expand(np.where(np.abs(b - a) > 1e-3, after - first, 0))
    strip = first[edge] + k
    along = np.clip((strip + 0.5 - a[edge]) / (b - a)[edge], 0.0, 1.0)
    top = np.full(count, -np.inf)
    np.maximum.at(top, strip, za[edge] + (zb - za)[edge] * along)
    return top


class Weights:
    """The weight at each storey's level, as loads at points: its floors, and half of the walls above and below."""

    def __init__(self, path: LoadPath, layout: Layout, lines: Lines) -> None:
        parts, stations, deposits = path.structure.parts, path.takedown.stations, path.floors.deposits
        upper = np.array([storey.index if (storey := layout.home(part)) else -1 for part in parts], dtype=np.intp)
        lower = upper.copy()
        for storey in layout.storeys:
            lower[[pier.index for pier in storey.piers]] = storey.below.index if storey.below else -1
        own = np.zeros((len(stations.part), 3))
        own[:, 0] = path.takedown.own / 2
        extra = np.zeros((len(parts), 3))
        for part in parts:
            rule = part.carrier.rule
            if (rule.extra_dead_kN_m or rule.extra_imposed_kN_m) and takes_extra_load(part):
                extra[part.index, :2] = rule.extra_dead_kN_m, rule.extra_imposed_kN_m
        at = stations.part
        s = stations.start[at] + stations.step[at] * (np.arange(len(at)) - stations.first[at] + 0.5)
        points = lines.point(at, s)
        owner = np.concatenate([upper[at], lower[at], upper[deposits.part]])
        order = np.argsort(owner, kind="stable")
        seats = lines.point(deposits.part, (deposits.start + deposits.end) / 2)
        self._points = np.vstack([points, points, seats])[order]
        self._loads = np.vstack([own + extra[at] * stations.step[at, None], own, deposits.load[:, :3]])[order]
        self._bounds = np.searchsorted(owner[order], np.arange(len(layout.storeys) + 1)).tolist()

    def _of(self, storey: Storey) -> slice:
        return slice(self._bounds[storey.index], self._bounds[storey.index + 1])

    def forces(self, block: Sequence[Storey], level_forces: LevelForces) -> dict[str, dict[Storey, float]]:
        """By cause, the force on each storey for each kN of its dead load."""
        weights: dict[float, Floats] = {}
        for storey in reversed(block):
            weights[storey.level] = weights.get(storey.level, 0.0) + self._loads[self._of(storey)].sum(axis=0)
        base = min(storey.base for storey in block)
        levels = [Level(z - base, Load(*load.tolist()), z == block[0].level) for z, load in weights.items()]
        found = {}
        for cause, forces in level_forces(levels).items():
            ratios = {z: force / max(load[0], 1e-9) for (z, load), force in zip(weights.items(), forces, strict=True)}
            found[cause] = {storey: float(ratios[storey.level]) for storey in block}
        return found

    def push(self, storey: Storey, angle: float, ratio: float) -> Push:
        own = self._of(storey)
        return Push(self._points[own] @ across(angle), ratio * self._loads[own, 0])
