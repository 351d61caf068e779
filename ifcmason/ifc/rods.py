"""The body of a bar, mesh or tendon as straight lengths of round steel, in the file's units."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from ifcmason.geometry.frames import WORLD, Frame, ShapeError, cross, unit
from ifcmason.geometry.meshes import Mesh
from ifcmason.geometry.solids import Prism
from ifcmason.records.building import Point3, Rod

from .bodies import MOST_SOLIDS, Bodies, Form
from .entities import DEEPEST, Entity
from .faces import kernel_mesh
from .placements import axes_frame, operator_frame, triple
from .profiles import NeedsKernel

SHORTEST = 0.15  # metres; hooks and bends are left out
THICKEST = 0.08  # metres


class Rods:
    """Reads the steel of one model. A shape that is mapped many times is read once."""

    def __init__(self, bodies: Bodies) -> None:
        self._bodies = bodies
        self._shortest, self._thickest = SHORTEST / bodies.metres, THICKEST / bodies.metres
        self._shared: dict[int, list[Rod]] = {}

    def of(self, representation: Entity, frame: Frame, depth: int = 0) -> list[Rod]:
        """A bare centre line gives rods of no diameter."""
        rods: list[Rod] = []
        for item in representation.get_argument(3):
            rods += moved(self._item(item, depth), frame)
            if len(rods) > MOST_SOLIDS:
                raise ShapeError(f"its body has more than {MOST_SOLIDS} bars")
        return rods

    def _item(self, item: Entity, depth: int) -> list[Rod]:
        kind, get = item.is_a(), item.get_argument
        if depth > DEEPEST:
            raise ShapeError("its body refers to itself, or is nested too deeply")
        if kind == "IfcMappedItem":
            source = get(0)
            if source.id() not in self._shared:
                origin = axes_frame(source.get_argument(0))
                self._shared[source.id()] = self.of(source.get_argument(1), origin, depth + 1)
            return moved(self._shared[source.id()], operator_frame(get(1)))
        if kind.startswith("IfcSweptDiskSolid"):
            try:
                return self._along(get(0), 2 * get(1), get(3), get(4))
            except NeedsKernel:
                return list(self._in_mesh(kernel_mesh(item)))
        if item.is_a("IfcCurve"):
            return self._along(item, 0.0, None, None)
        if kind == "IfcExtrudedAreaSolid" and get(0).is_a() == "IfcCircleProfileDef":
            centre, way = np.array(axes_frame(get(0).get_argument(2)).origin), np.array(unit(triple(get(2))))
            start, end = axes_frame(get(1)).points([centre.tolist(), (centre + get(3) * way).tolist()])
            return [Rod(start, end, 2 * get(0).get_argument(3))]
        solids = self._bodies.item(item, WORLD, Form.MESHED)
        meshes = (solid.mesh() if isinstance(solid, Prism) else solid for solid in solids)
        return [rod for mesh in meshes if isinstance(mesh, Mesh) for rod in self._in_mesh(mesh)]

    def _along(self, curve: Entity, diameter: float, first: float | None, last: float | None) -> list[Rod]:
        legs = list(_legs(curve, 0))
        # Exporters give the whole of a path in many ways. Only parameters that stop short of it need the kernel.
        whole = len(curve.get_argument(0)) - 1 if curve.is_a() == "IfcPolyline" else 1
        if first or (last is not None and 0 < last < whole - 1e-6):
            raise NeedsKernel
        joined: list[tuple[Point3, Point3]] = []
        for start, end in legs:
            if joined and math.dist(joined[-1][1], start) < 1e-3 * self._shortest:
                before = joined[-1][0]
                if math.dist(before, start) + math.dist(start, end) < math.dist(before, end) * (1 + 1e-6):
                    start = joined.pop()[0]
            joined.append((start, end))
        return [Rod(start, end, diameter) for start, end in joined if math.dist(start, end) >= self._shortest]

    def _in_mesh(self, mesh: Mesh) -> Iterator[Rod]:
        """The long edges of a straight length join two rings of corners, whose centres are its ends."""
        edges = np.concatenate([mesh.triangles[:, pair] for pair in ((0, 1), (1, 2), (2, 0))])
        edges = edges[np.linalg.norm(edges[:, 1] - edges[:, 0], axis=1) >= self._shortest]
        edges = np.concatenate([edges, edges[:, ::-1]]).round(6)
        while len(edges):
            ends = edges[0].copy()
            rings = _rings(edges, ends, self._thickest)
            edges = edges[~(_near(edges, ends, self._thickest) | _near(edges, ends[::-1], self._thickest))]
            if min(map(len, rings)) >= 4:
                start, end = (ring.mean(axis=0) for ring in rings)
                way = (end - start) / np.linalg.norm(end - start)
                spokes = np.cross(rings[0] - start, way)
                radii, (wide, narrow, _) = np.linalg.norm(spokes, axis=1), np.linalg.svd(spokes, compute_uv=False)
                if radii.max() < 1.25 * radii.min() and wide < 1.25 * narrow:  # else it is a plate, or bars that touch
                    yield Rod(tuple(start.tolist()), tuple(end.tolist()), 2 * float(radii.mean()))


def _near(edges: np.ndarray, ends: np.ndarray, reach: float) -> np.ndarray:
    return np.asarray((np.linalg.norm(edges - ends, axis=2) <= reach).all(axis=1))


def _rings(edges: np.ndarray, ends: np.ndarray, reach: float) -> list[np.ndarray]:
    near = edges[_near(edges, ends, reach)]
    return [np.unique(near[:, end], axis=0) for end in (0, 1)]


def moved(rods: Iterable[Rod], frame: Frame) -> list[Rod]:
    scale = min(math.hypot(*axis) for axis in frame[:3])
    return [Rod(a, b, rod.diameter * scale) for rod in rods for a, b in [frame.points(rod[:2])]]


def _legs(curve: Entity, depth: int) -> Iterator[tuple[Point3, Point3]]:
    """The straight parts of a path."""
    kind, get = curve.is_a(), curve.get_argument
    if depth > DEEPEST:
        raise ShapeError("its path refers to itself")
    if kind == "IfcPolyline":
        yield from pairwise(map(triple, get(0)))
    elif kind == "IfcIndexedPolyCurve":
        points = [(*point, 0.0)[:3] for point in get(0).get_argument(0)]
        for line in [one.get_argument(0) for one in get(1) if one.is_a() == "IfcLineIndex"] if get(1) else [None]:
            yield from pairwise(points if line is None else [points[index - 1] for index in line])
    elif kind == "IfcCompositeCurve":
        for segment in get(0):
            yield from _legs(segment.get_argument(2), depth + 1)
    elif kind == "IfcTrimmedCurve" and get(0).is_a("IfcLine"):
        yield _on_line(get(0), get(1)), _on_line(get(0), get(2))
    elif not (kind == "IfcTrimmedCurve" and get(0).is_a("IfcConic")):
        raise NeedsKernel


def _on_line(line: Entity, trims: Sequence[Entity]) -> Point3:
    for trim in trims:
        if trim.is_a() == "IfcCartesianPoint":
            return triple(trim)
    vector = line.get_argument(1)
    (x, y, z), (dx, dy, dz) = triple(line.get_argument(0)), unit(triple(vector.get_argument(0)))
    step = vector.get_argument(1) * trims[0].get_argument(0)
    return x + dx * step, y + dy * step, z + dz * step


def in_sheet(sheet: Prism, wires: Sequence[tuple[float, float]], length: float | None) -> list[Rod]:
    """The wires of a mesh that is drawn as a plate, in metres. `wires` are diameter and spacing, along and across."""
    ring = np.array(sheet.rings[0])
    if len(sheet.rings) > 1 or len(ring) != 4 or np.linalg.norm(ring[0] + ring[2] - ring[1] - ring[3]) > 1e-3:
        return []
    thin, short, long = sorted((ring[1] - ring[0], ring[3] - ring[0], np.array(sheet.sweep)), key=np.linalg.norm)
    sizes = [float(np.linalg.norm(side)) for side in (long, short)]
    if np.linalg.norm(thin) > THICKEST or not math.hypot(*cross(tuple(long), tuple(short))) > 0:
        return []
    fits = [length is not None and abs(size - length) < 0.02 * size for size in sizes]
    if fits == [False, True]:
        wires = wires[::-1]
    elif fits != [True, False] and sizes[0] < 3 * sizes[1]:  # nothing tells which way it lies
        wires = [(min(diameter for diameter, _ in wires), max(spacing for _, spacing in wires))] * 2
    rods = []
    for (diameter, spacing), along, across, width in zip(wires, (long, short), (short, long), sizes[::-1], strict=True):
        gaps = math.floor(width / spacing + 1e-6) if diameter and spacing > 0.01 else -1
        for index in range(min(gaps + 1, MOST_SOLIDS)):
            start = ring[0] + thin / 2 + across * (0.5 + (index - gaps / 2) * spacing / width)
            rods.append(Rod(tuple(start.tolist()), tuple((start + along).tolist()), diameter))
    return rods
