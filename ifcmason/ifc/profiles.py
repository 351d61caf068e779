"""Curves and profiles as lists of points, in the file's units."""

import math

import shapely

from ifcmason.geometry.frames import WORLD, Frame, ShapeError, dot
from ifcmason.geometry.outlines import pieces, rings_of
from ifcmason.records.building import Point

from .entities import DEEPEST, Entity
from .placements import axes_frame, operator_frame, triple

Ring = list[Point]
Outline = list[Ring]  # the outer ring, then the holes

ARC_ERROR = 0.002  # metres between an arc and its chords
WIDEST_CHORD = math.radians(15)


class NeedsKernel(ShapeError):
    """The entity is of a kind that only the geometry kernel reads."""

    def __str__(self) -> str:
        return "it uses a kind of curve that is not read"


class Profiles:
    def __init__(self, metres: float, radians: float) -> None:
        self._metres, self._radians = metres, radians
        self._outlines: dict[int, list[Outline]] = {}

    def outlines(self, profile: Entity, depth: int = 0) -> list[Outline]:
        key = profile.id()
        found = self._outlines.get(key)
        if found is None:
            if depth > DEEPEST:
                raise ShapeError("its profile refers to itself")
            found = self._outlines[key] = self._profile(profile, depth)
        return found

    def _profile(self, profile: Entity, depth: int) -> list[Outline]:
        kind, get = profile.is_a(), profile.get_argument
        if kind == "IfcArbitraryClosedProfileDef":
            return [[self.ring(get(2))]]
        if kind == "IfcArbitraryProfileDefWithVoids":
            return [[self.ring(get(2)), *(self.ring(hole) for hole in get(3) or ())]]
        if kind == "IfcCenterLineProfileDef":  # the kernel gets these wrong
            band = shapely.LineString(self.curve(get(2))).buffer(get(3) / 2, cap_style="flat", join_style="mitre")
            return [[ring[:-1] for ring in rings_of(piece)] for piece in pieces(band)]
        if kind == "IfcCompositeProfileDef":
            return [outline for part in get(2) for outline in self.outlines(part, depth + 1)]
        if kind == "IfcDerivedProfileDef":
            frame = operator_frame(get(3))
            return [[_moved(ring, frame) for ring in outline] for outline in self.outlines(get(2), depth + 1)]
        rings = self._section(kind, profile)
        frame = axes_frame(get(2))
        return [[_moved(ring, frame) for ring in rings]]

    def _section(self, kind: str, profile: Entity) -> Outline:
        """A standard section about the centre of its bounding box, without its root radii."""
        get = profile.get_argument
        if kind in ("IfcRectangleProfileDef", "IfcRoundedRectangleProfileDef"):
            return [_rectangle(get(3) / 2, get(4) / 2)]
        if kind == "IfcRectangleHollowProfileDef":
            return [_rectangle(get(3) / 2 - inset, get(4) / 2 - inset) for inset in (0, get(5))]
        if kind in ("IfcCircleProfileDef", "IfcCircleHollowProfileDef"):
            radii = [get(3), get(3) - get(4)] if "Hollow" in kind else [get(3)]
            return [self._arc(WORLD, radius, radius, 0.0, math.tau)[:-1] for radius in radii]
        if kind == "IfcIShapeProfileDef":
            x, y, web, flange = get(3) / 2, get(4) / 2, get(5) / 2, get(6)
            half = [(x, -y), (x, flange - y), (web, flange - y), (web, y - flange), (x, y - flange), (x, y)]
            return [half + [(-u, -v) for u, v in half]]
        if kind == "IfcUShapeProfileDef":
            y, x, web, flange = get(3) / 2, get(4) / 2, get(5), get(6)
            half = [(-x, -y), (x, -y), (x, flange - y), (web - x, flange - y)]
            return [half + [(u, -v) for u, v in reversed(half)]]
        if kind == "IfcLShapeProfileDef":
            y, x, leg = get(3) / 2, (get(4) or get(3)) / 2, get(5)
            return [[(-x, -y), (x, -y), (x, leg - y), (leg - x, leg - y), (leg - x, y), (-x, y)]]
        raise NeedsKernel

    def ring(self, curve: Entity) -> Ring:
        """A closed curve, without repeated points."""
        points = self.curve(curve)
        near = 1e-6 / self._metres
        ring = [b for a, b in zip(points, [*points[1:], points[0]], strict=True) if not math.dist(a, b) <= near]
        if len(ring) < 3:
            raise ShapeError("its profile encloses no area")
        return ring

    def curve(self, curve: Entity, depth: int = 0) -> Ring:
        kind, get = curve.is_a(), curve.get_argument
        if kind == "IfcPolyline":
            return [point.get_argument(0)[:2] for point in get(0)]
        if depth > DEEPEST:
            raise ShapeError("its outline refers to itself")
        if kind == "IfcIndexedPolyCurve":
            return self._indexed([point[:2] for point in get(0).get_argument(0)], get(1))
        if kind in ("IfcCompositeCurve", "Ifc2DCompositeCurve"):
            return self._composite(get(0), depth)
        if kind == "IfcTrimmedCurve":
            return self._trimmed(curve)
        if kind in ("IfcCircle", "IfcEllipse"):
            return self._arc(axes_frame(get(0)), get(1), get(2 if kind == "IfcEllipse" else 1), 0.0, math.tau)
        raise NeedsKernel

    def _composite(self, segments: tuple[Entity, ...], depth: int) -> Ring:
        points: Ring = []
        for index, segment in enumerate(segments):
            if segment.is_a() != "IfcCompositeCurveSegment":
                raise NeedsKernel
            part = self.curve(segment.get_argument(2), depth + 1)
            if segment.get_argument(1) is False:
                part.reverse()
            # Exporters get the sense wrong, so the ends that meet decide.
            if index == 1 and _gap(points[0], part) < _gap(points[-1], part) - 1e-4 / self._metres:
                points.reverse()
            if points and math.dist(points[-1], part[-1]) < math.dist(points[-1], part[0]) - 1e-4 / self._metres:
                part.reverse()
            points += part
        return points

    def _indexed(self, points: Ring, segments: tuple[Entity, ...] | None) -> Ring:
        line: Ring = []
        for segment in segments or ():
            part = [points[index - 1] for index in segment.get_argument(0)]
            line += self._through(*part) if segment.is_a() == "IfcArcIndex" else part
        return line or points

    def _through(self, a: Point, b: Point, c: Point) -> Ring:
        """The arc through three points."""
        bx, by, cx, cy = b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]
        turn, bb, cc = 2 * (bx * cy - by * cx), bx * bx + by * by, cx * cx + cy * cy
        if abs(turn) <= 1e-9 * cc:
            return [a, b, c]
        x, y = (cy * bb - by * cc) / turn, (bx * cc - cx * bb) / turn
        start, end, radius = math.atan2(-y, -x), math.atan2(cy - y, cx - x), math.hypot(x, y)
        sweep = (end - start) % math.tau - (0.0 if turn > 0 else math.tau)
        return [a, *self._arc(Frame(origin=(a[0] + x, a[1] + y, 0.0)), radius, radius, start, sweep)[1:-1], c]

    def _trimmed(self, curve: Entity) -> Ring:
        basis = curve.get_argument(0)
        kind, get = basis.is_a(), basis.get_argument
        # A point is surer than a parameter, whose unit exporters confuse.
        trims = [max(curve.get_argument(i), key=lambda trim: trim.is_a() == "IfcCartesianPoint") for i in (1, 2)]
        ends = [trim.get_argument(0) for trim in trims]
        if kind == "IfcLine":
            (x, y, _), (dx, dy, _) = triple(get(0)), triple(get(1).get_argument(0))
            step = get(1).get_argument(1) / math.hypot(dx, dy)
            return [end[:2] if isinstance(end, tuple) else (x + dx * step * end, y + dy * step * end) for end in ends]
        if kind not in ("IfcCircle", "IfcEllipse"):
            raise NeedsKernel
        frame, wide, high = axes_frame(get(0)), get(1), get(2 if kind == "IfcEllipse" else 1)
        in_degrees = any(not isinstance(end, tuple) and abs(end) * self._radians > 2 * math.tau + 0.1 for end in ends)

        def angle(end: float | tuple[float, ...]) -> float:
            if not isinstance(end, tuple):
                return math.radians(end) if in_degrees else end * self._radians
            offset = end[0] - frame.origin[0], end[1] - frame.origin[1], 0.0
            return math.atan2(dot(offset, frame.y) / high, dot(offset, frame.x) / wide)

        start, end = map(angle, ends)
        sense = -1.0 if curve.get_argument(3) is False else 1.0
        sweep = (end - start) * sense % math.tau
        return self._arc(frame, wide, high, start, sense * (sweep if sweep > 1e-9 else math.tau))

    def _arc(self, frame: Frame, wide: float, high: float, start: float, sweep: float) -> Ring:
        step = min(WIDEST_CHORD, math.sqrt(8 * ARC_ERROR / (max(wide, high) * self._metres)))
        count = min(max(2, math.ceil(abs(sweep) / step)), 720)
        angles = (start + sweep * index / count for index in range(count + 1))
        return _moved([(wide * math.cos(angle), high * math.sin(angle)) for angle in angles], frame)


def _gap(point: Point, line: Ring) -> float:
    return min(math.dist(point, line[0]), math.dist(point, line[-1]))


def _rectangle(x: float, y: float) -> Ring:
    return [(-x, -y), (x, -y), (x, y), (-x, y)]


def _moved(ring: Ring, frame: Frame) -> Ring:
    return ring if frame is WORLD else [(x, y) for x, y, _ in frame.flat_points(ring)]
