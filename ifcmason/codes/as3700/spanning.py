"""7.4 applied to a panel: the ways in which a leaf can span, and the pressure that the best of them takes."""

from math import inf, sqrt
from typing import NamedTuple

from ...mechanics import panel as yield_lines
from ...mechanics.box import Box, Window, box_of
from ...records.checks import Step
from ...records.outline import Edge, Mechanism, Method, Outline
from ...records.panels import PanelLeaf
from . import bending
from .moments import Moments, pier_modulus

SERVICE_HOLE_M = 0.3  # an opening no larger each way is left out, while such holes take under a tenth of the length
_NARROWEST_M = 0.05  # masonry narrower than this beside an opening is only its reveal
_STEEP = 3.0  # rise over run, beyond which a side is a vertical edge


class Strip(NamedTuple):
    """The masonry between openings, which are taken as full height. Lengths are mm."""

    length_mm: float
    opening_mm: float  # the width of openings whose load it takes
    sides: tuple[Edge, ...]  # those of its vertical edges that are held
    gathered: float = 1.0  # the load on its top, over that spread along the whole panel


class Shape(NamedTuple):
    """A panel, as the rectangle round it."""

    box: Box
    strips: tuple[Strip, ...]
    is_rectangle: bool


class Span(NamedTuple):
    pressure_kPa: float
    clause: str
    how: str
    working: tuple[Step, ...] = ()
    vertical_share: float = 0.0  # of Mcv, that the pressure uses at mid-height
    mechanism: Mechanism | None = None


_UNHELD = Span(0.0, "7.4", "nothing that it can span between")


def shape_of(outline: Outline) -> Shape | None:
    """None if it has no size."""
    boxed = box_of(outline)
    box = boxed[0] if boxed else _box_round(outline)
    if box is None:
        return None
    return Shape(box, _strips(box), boxed is not None)


def span_of(shape: Shape, one: PanelLeaf, moments: Moments, restraint: float) -> Span:
    """That of the weakest strip. `restraint` is Rf at an edge where the masonry is continuous."""
    box = shape.box
    span = min((_best(strip, box, moments, restraint) for strip in shape.strips), default=_UNHELD, key=_pressure)
    if one.piers and len(shape.strips) == 1 and not shape.strips[0].opening_mm:
        span = max(span, _with_piers(box, one, moments), key=_pressure)
    if box.windows and box.left.held and box.right.held:
        span = max(span, _in_bands(box, moments), key=_pressure)
    return span


def by_yield_lines(outline: Outline, shape: Shape, moments: Moments, restraint: float, needed_kPa: float) -> Span:
    """For what 7.4.4 does not cover: a panel that is no rectangle, or has masonry between openings.

    The result is scaled down by as much as yield lines exceed 7.4 on the plain rectangle round the panel.
    """
    horizontal, vertical = moments.horizontal / 1000, moments.vertical / 1000
    box = shape.box  # fixity is left out on both sides of the comparison
    bottom, right, top, left = (Edge(edge.held) for edge in (box.bottom, box.right, box.top, box.left))
    plain = Box(box.length, box.height, bottom, right, top, left, ())
    simple = Outline(outline.corners, tuple(Edge(edge.held) for edge in outline.edges), outline.openings)
    by_code = _best(_strips(plain)[0], plain, moments._replace(reinforced=0.0), restraint).pressure_kPa
    by_lines = yield_lines.capacity(plain.outline(), horizontal, vertical, 0.0).pressure_kn_m2
    scale = min(1.0, by_code / by_lines) if by_lines > 0 else 1.0
    if scale <= 0:
        return _UNHELD
    found = yield_lines.capacity(simple, horizontal, vertical, needed_kPa / scale)
    if found.method is Method.UNSOLVED:
        return _UNHELD
    step = Step("scale", scale, "", "7.4", "7.4 over yield lines, on the rectangle round it")
    pressure_kPa = scale * found.pressure_kn_m2
    if shape.is_rectangle:  # Table 7.5 still decides the strips that it covers
        covered = (_best(strip, box, moments, restraint).pressure_kPa for strip in shape.strips if strip.sides)
        pressure_kPa = min(pressure_kPa, min(covered, default=inf))
    return Span(pressure_kPa, "7.4", f"by {found.method}", (step,), 1.0, found.mechanism)


def _pressure(span: Span) -> float:
    return span.pressure_kPa


def _best(strip: Strip, box: Box, moments: Moments, restraint: float) -> Span:
    spans = [_vertically(strip, box, moments)]
    if strip.sides:
        fixities = [restraint * edge.fixity for edge in strip.sides]
        spans.append(_horizontally(strip, fixities, moments))
        if box.bottom.held and moments.diagonal:
            spans.append(_two_ways(strip, box, fixities, moments))
    return max(spans, key=_pressure)


def _vertically(strip: Strip, box: Box, moments: Moments) -> Span:
    """7.4.2. A continuous base cracks first, so only its weight holds it."""
    if not box.bottom.held:
        return _UNHELD
    height_mm, share = 1000 * box.height, strip.length_mm / (strip.length_mm + strip.opening_mm)
    working: tuple[Step, ...] = (Step("H", height_mm, "mm", "7.4.2"),)
    if strip.opening_mm:
        working += (Step("pier", strip.length_mm, "mm", "7.4.2", f"with {strip.opening_mm:.0f} mm of opening"),)
    slender = height_mm / moments.leaf.width_mm > (36 if box.top.held else 12)
    steel = 0.0 if slender or not (box.top.held or moments.anchored) else moments.reinforced
    if not box.top.held:
        moment = max(moments.base, steel)
        working += (Step("Mcv base", moments.base / 1000, "kNm/m", "7.4.2", moments.joint.name),)
        return Span(
            2000 * share * moment / height_mm**2, "8.6" if moment == steel > 0 else "7.4.2", "as a cantilever", working
        )
    vertical = moments.vertical
    if strip.gathered > 1 and moments.top_kN_m:  # it carries the load over the openings as well as their wind
        fd_MPa = moments.fd_MPa + moments.top_kN_m * (strip.gathered - 1) / moments.leaf.area_mm
        vertical = bending.vertical_moment(moments.fmt_MPa, fd_MPa, moments.leaf.modulus_mm2)
        working += (Step("fd pier", fd_MPa, "MPa", "7.4.2"), Step("Mcv pier", vertical / 1000, "kNm/m", "7.4.2"))
    moment, base = max(vertical, steel), box.bottom.fixity * moments.base_weight
    if base:
        working += (Step("M base", base / 1000, "kNm/m", "7.4.2", "from weight alone"),)
    pressure_kPa = 2000 * share * (sqrt(moment) + sqrt(moment + base)) ** 2 / height_mm**2
    if steel > vertical:
        return Span(pressure_kPa, "8.6", "spanning vertically", working)
    return Span(pressure_kPa, "7.4.2", "spanning vertically", working, vertical / (moments.vertical or 1.0))


def _horizontally(strip: Strip, fixities: list[float], moments: Moments) -> Span:
    """7.4.3, with elastic moments: a cracked perpend holds nothing."""
    length_mm = strip.length_mm
    if len(fixities) == 2:
        pressure = (8 + 4 * min(fixities)) * moments.horizontal / length_mm**2
    else:
        pressure = fixities[0] * moments.horizontal / (length_mm * (length_mm / 2 + strip.opening_mm))
    return Span(1000 * pressure, "7.4.3", "spanning horizontally", (Step("L", length_mm, "mm", "7.4.3"),))


def _two_ways(strip: Strip, box: Box, fixities: list[float], moments: Moments) -> Span:
    """7.4.4. Table 7.5's Lo is the whole width of an opening of which the strip takes half."""
    both = len(fixities) == 2
    ld_mm, hd_mm = strip.length_mm / len(fixities), (500 if box.top.held else 1000) * box.height
    slope, restraint = moments.bond.slope, sum(fixities) / len(fixities)
    factors = bending.two_way_factors(slope, ld_mm, hd_mm, restraint, both, 2 * strip.opening_mm)
    working = (
        Step("Ld", ld_mm, "mm", "7.4.4.2"),
        Step("Hd", hd_mm, "mm", "7.4.4.2"),
        *((Step("Lo", 2 * strip.opening_mm, "mm", "Table 7.5"),) if strip.opening_mm else ()),
        Step("G", slope, "", "7.4.4.2", "slope of the cracks"),
        Step("α", factors.alpha, "", "7.4.4.2"),
        Step("Rf", restraint, "", "Table 7.5"),
        Step("af", factors.af, "", "Table 7.5"),
        Step("k1", factors.k1, "", "Table 7.5"),
        Step("k2", factors.k2, "", "Table 7.5"),
    )
    pressure_kPa = 1000 * bending.two_way_pressure(factors, ld_mm, moments.horizontal, moments.diagonal)
    return Span(pressure_kPa, "7.4.4", "spanning two ways", working, 1.0 if box.top.held else 0.0)


def _in_bands(box: Box, moments: Moments) -> Span:
    """7.4.3: the masonry over and under the openings spans from side to side, with the load of all between."""
    sill, head = min(window.bottom for window in box.windows), max(window.top for window in box.windows)
    bands = [depth for depth in (sill, box.height - head) if depth >= _NARROWEST_M]
    if not bands:
        return _UNHELD
    share = min(bands) / (min(bands) + (box.height - sum(bands)) / len(bands))
    working = (Step("L", 1000 * box.length, "mm", "7.4.3"), Step("band", 1000 * min(bands), "mm", "7.4.3"))
    return Span(8 * share * moments.horizontal / 1000 / box.length**2, "7.4.3", "spanning past its openings", working)


def _with_piers(box: Box, one: PanelLeaf, moments: Moments) -> Span:
    """The leaf spans sideways to its engaged piers, and they span vertically."""
    modulus, spacing_mm, overhang_mm = pier_modulus(one, moments.leaf, 1000 * box.length)
    if not modulus:
        return _UNHELD
    gain = modulus / moments.leaf.modulus_mm2
    stiffened = moments._replace(
        vertical=gain * moments.vertical, base=gain * moments.base, base_weight=0.0, reinforced=0.0
    )
    piers = _vertically(Strip(1000 * box.length, 0.0, ()), box, stiffened)
    reach_mm = max(spacing_mm, overhang_mm if box.left.held and box.right.held else 2 * overhang_mm)
    between_kPa = 8000 * moments.horizontal / reach_mm**2 if reach_mm else inf
    working = (
        *piers.working,
        Step("Zd piers", 1000 * modulus, "mm³/m", "4.5"),
        Step("w between", between_kPa, "kPa", "7.4.3", "sideways to the piers"),
    )
    return Span(min(piers.pressure_kPa, between_kPa), "7.4.2", "on its engaged piers", working)


def _strips(box: Box) -> tuple[Strip, ...]:
    """Each takes half of the openings beside it, or the whole of one that has no support on its far side."""
    small = [w for w in box.windows if max(w.right - w.left, w.top - w.bottom) <= SERVICE_HOLE_M + 1e-6]
    if sum(w.right - w.left for w in small) > box.length / 10:
        small = []
    gaps: list[tuple[float, float, float]] = []  # left, right, and the width that takes wind
    for window in sorted(w for w in box.windows if w not in small):
        left, right = window.left, window.right
        loaded = (right - left) * (1.0 if window.glazed else 1 - (window.top - window.bottom) / box.height)
        if gaps and left < gaps[-1][1] + _NARROWEST_M:
            left, reached, _ = gaps.pop()
            right = max(right, reached)
            loaded = right - left
        gaps.append((left, right, loaded))
    return _between(box, gaps)


def _between(box: Box, gaps: list[tuple[float, float, float]]) -> tuple[Strip, ...]:
    strips = []
    for index in range(len(gaps) + 1):
        start, end, opening, sides = 0.0, box.length, 0.0, []
        if index:
            left, start, loaded = gaps[index - 1]
            opening += loaded if left < _NARROWEST_M and not box.left.held else loaded / 2
        elif box.left.held:
            sides.append(box.left)
        if index < len(gaps):
            end, right, loaded = gaps[index]
            opening += loaded if right > box.length - _NARROWEST_M and not box.right.held else loaded / 2
        elif box.right.held:
            sides.append(box.right)
        if end - start >= _NARROWEST_M - 1e-9 or not gaps:
            strips.append(Strip(1000 * (end - start), 1000 * opening, tuple(sides)))
    # No pier is counted on to gather more load than the piers do on average.
    mean = 1000 * box.length / sum(strip.length_mm for strip in strips) if strips else 1.0
    return tuple(strip._replace(gathered=min(mean, 1 + strip.opening_mm / strip.length_mm)) for strip in strips)


def _box_round(outline: Outline) -> Box | None:
    """A side of the box is held as the least held of the sides that face that way. One that none faces is free."""
    xs, ys = zip(*outline.corners, strict=True)
    x, y, length, height = min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys)
    if not (1e-6 < length < 1e6 and 1e-6 < height < 1e6):
        return None
    runs = list(zip(outline.corners, (*outline.corners[1:], outline.corners[0]), strict=True))
    turn = 1.0 if sum(a[0] * b[1] - b[0] * a[1] for a, b in runs) > 0 else -1.0
    facing: list[list[tuple[Edge, float]]] = [[], [], [], []]  # bottom, right, top, left
    for (a, b), edge in zip(runs, outline.edges, strict=True):
        dx, dy = turn * (b[0] - a[0]), turn * (b[1] - a[1])
        if abs(dy) > _STEEP * abs(dx):
            facing[1 if dy > 0 else 3].append((edge, abs(dy)))
        elif dx:
            facing[0 if dx > 0 else 2].append((edge, abs(dx)))
    edges = []
    for sides, size in zip(facing, (length, height, length, height), strict=True):
        # A short step or notch does not free a whole side.
        held = [(edge, run) for edge, run in sides if edge.held]
        free_m = sum(run for edge, run in sides if not edge.held)
        edges.append(min(held)[0] if held and free_m <= 0.1 * size and sum(r for _, r in held) > free_m else Edge.FREE)
    windows = []
    for hole in outline.openings:
        hx, hy = zip(*hole.corners, strict=True)
        left, right = max(min(hx) - x, 0.0), min(max(hx) - x, length)
        bottom, top = max(min(hy) - y, 0.0), min(max(hy) - y, height)
        if left < right and bottom < top:
            windows.append(Window(left, bottom, right, top, hole.glazed))
    return Box(length, height, edges[0], edges[1], edges[2], edges[3], tuple(sorted(windows)))
