"""The design lateral strength of a panel between its supports, by the best valid scheme and method."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf
from typing import NamedTuple

from ....mechanics import earth, spans
from ....mechanics import panel as yield_lines
from ....mechanics.shape import Shape, Side, with_sides
from ....records.checks import Step, Working
from ....records.notes import Origin
from ....records.outline import Edge, Mechanism, Method, Outline
from ....records.panels import Panel
from .fixity import cantilever_moment, supports_of
from .leaves import Leaf
from .methods import ARCHING, ways_of
from .schemes import Scheme, Span, schemes_of, worth_trying

_LEAF_NAMES = ("inner", "outer")
_NOTHING_KN_M2 = 1e-6  # what arithmetic leaves of a panel with no strength


class Loading(NamedTuple):
    """`wind_kN_m2` is characteristic: 0 asks for the capacity and not a bound on it, and None means no wind can act."""

    wind_kN_m2: float | None
    gamma_f: float  # on wind
    ground: spans.Pressures = ()  # design


class Resistance(NamedTuple):
    scheme: Scheme
    effective_mm: float  # tef
    pressure_kN_m2: float  # design, even, with no earth
    earth_share: float  # of that strength, used up by earth and water
    method: Method
    clauses: tuple[str, ...]  # of the method of each leaf
    working: Sequence[Step]
    outline: Outline  # with the supports that it counts on
    ratio: float  # μ
    mechanism: Mechanism | None = None
    problem: str = ""
    earth_kN_m2: float = 0.0  # a safe even pressure for the earth
    part: str = ""  # where piers divide the panel, the one that governs
    shear_share: float = 1.0  # of the masonry at the base, which takes the wind's reaction there

    @property
    def spare_kN_m2(self) -> float:
        """The design pressure that is left for wind."""
        return self.pressure_kN_m2 * (1 - self.earth_share) if self.earth_share < 1 else 0.0


def rank(resistance: Resistance, loading: Loading) -> tuple[float, ...]:
    """The least is the best."""
    beyond = 0.0 if resistance.scheme.holds else resistance.scheme.thickening
    by_earth = resistance.earth_share if loading.wind_kN_m2 is None else max(resistance.earth_share, 1.0)
    return beyond, bool(resistance.problem), by_earth, -resistance.spare_kN_m2


def suffices(resistance: Resistance, loading: Loading) -> bool:
    """Whether it carries the loading, within its limiting dimensions or not."""
    if resistance.problem or resistance.earth_share > 1:
        return False
    if loading.wind_kN_m2 is None:
        return True
    return resistance.spare_kN_m2 > 0 and resistance.spare_kN_m2 >= loading.gamma_f * loading.wind_kN_m2


def best_span(
    panel: Panel, outline: Outline, shape: Shape, leaves: Sequence[Leaf], effective_mm: float, loading: Loading
) -> Resistance | None:
    """None if nothing holds it. Beyond every limit, it has its best supports and the limit that it comes nearest."""
    schemes = schemes_of(shape, effective_mm, panel.has_dpc)
    if not schemes:
        return None
    found = []
    for scheme in worth_trying(schemes) or schemes[:1]:
        analyse = _by_leaf if shape.is_plain and scheme.span is not Span.CORNER else _together
        found.append(analyse(panel, outline, shape, scheme, leaves, loading)._replace(effective_mm=effective_mm))
        if loading.ground and ARCHING in found[-1].clauses:  # an arch takes the peak pressure, so may do worse
            bending = analyse(replace(panel, arches=False), outline, shape, scheme, leaves, loading)
            found.append(bending._replace(effective_mm=effective_mm))
        if not shape.is_plain and loading.wind_kN_m2 != 0 and suffices(found[-1], loading):
            break
    best = min(found, key=lambda one: rank(one, loading))
    if best.scheme.holds or best.scheme.span is Span.CORNER:
        return best
    return best._replace(scheme=min(schemes, key=lambda scheme: scheme.thickening))


def _by_leaf(
    panel: Panel, outline: Outline, shape: Shape, scheme: Scheme, leaves: Sequence[Leaf], loading: Loading
) -> Resistance:
    """32.4.5: the sum of the leaves' strengths, each by its best method."""
    depth_m = shape.height if scheme.span is Span.CANTILEVER else shape.height / 2
    pressure = strip = 0.0
    working, used, only_bends = [], [], True
    for name, leaf in zip(_LEAF_NAMES, leaves, strict=False):
        supports = _held(shape, supports_of(panel, shape, scheme, [leaf]))
        ways = ways_of(panel, shape, scheme, leaf, supports, loading.gamma_f)
        best = max(ways, key=lambda way: way.pressure_kN_m2)
        pressure += best.pressure_kN_m2
        strip += max(leaf.vertical(depth_m), *(way.strip_kNm_m for way in ways))
        only_bends = only_bends and best is ways[0]
        used.append(best.clause)
        if len(leaves) > 1:
            working.append(Step("leaf", name, "", "32.4.5"))
        working += (*leaf.working(depth_m), *_fixities(shape, supports))
        for way in ways:
            working += (*way.working, Step("q", way.pressure_kN_m2, "kN/m²", way.clause, f"as {way.name}"))

    bent = _bending_of(panel, outline, shape, scheme, leaves, loading)
    mechanism = None
    if only_bends:
        mechanism = yield_lines.capacity(bent.outline, bent.across, bent.upwards, 0.0).mechanism
    share, even = bent.strip_share, bent.earth_kN_m2
    if loading.ground:
        if ARCHING in used:
            even = spans.greatest_pressure(shape.height, loading.ground)
        if shape.holds(Side.TOP):
            share = min(share, earth.strip_share(shape, loading.ground, bent.across, strip, 0.0))
        share = min(share, even / pressure if pressure > 0 else inf)
    return Resistance(
        scheme, 0.0, pressure, share, Method.COEFFICIENT, tuple(used), tuple(working), bent.outline, bent.ratio,
        mechanism, earth_kN_m2=even,
    )  # fmt: skip


def _together(
    panel: Panel, outline: Outline, shape: Shape, scheme: Scheme, leaves: Sequence[Leaf], loading: Loading
) -> Resistance:
    """Annex E: yield lines. The ties make the leaves fail by one mechanism, so their moments add."""
    bent = _bending_of(panel, outline, shape, scheme, leaves, loading)
    wind = loading.gamma_f * (loading.wind_kN_m2 or 0.0)
    needed = min(wind + bent.earth_kN_m2, wind / (1 - bent.strip_share) if bent.strip_share < 1 else inf)
    found = yield_lines.capacity(bent.outline, bent.across, bent.upwards, needed, refine=loading.wind_kN_m2 == 0)
    by_even_pressure = 0 < bent.earth_kN_m2 < min(1.0, bent.strip_share) * found.pressure_kn_m2
    if by_even_pressure and found.method is Method.UPPER_BOUND:  # which fails the wind, but cannot pass the earth
        found = yield_lines.capacity(bent.outline, bent.across, bent.upwards, needed, refine=True)
    pressure = found.pressure_kn_m2 if found.pressure_kn_m2 > _NOTHING_KN_M2 else 0.0

    def working() -> Iterator[Step]:
        for name, leaf in zip(_LEAF_NAMES, leaves, strict=False):
            if len(leaves) > 1:
                yield Step("leaf", name, "", "32.4.5")
            yield from leaf.working(shape.mean_height / 2)
            yield Step("MR perpendicular", leaf.horizontal, "kNm/m", "32.4.3", "fkx Z / γm")
        yield from _fixities(shape, bent.supports)
        yield Step("openings", len(shape.openings), "", "Annex E", "", Origin.MODELLED)
        yield Step("μ", bent.ratio, "", "32.4.2")
        yield Step("q", pressure, "kN/m²", "Annex E", found.method)

    share = min(bent.strip_share, bent.earth_kN_m2 / pressure if pressure > 0 else inf)
    return Resistance(
        scheme, 0.0, pressure, share, found.method, ("Annex E",), Working(working), bent.outline, bent.ratio,
        found.mechanism, found.problem, bent.earth_kN_m2,
    )  # fmt: skip


class _Bending(NamedTuple):
    """All the leaves as one plate."""

    outline: Outline
    supports: dict[Side, Edge]
    across: float
    upwards: float
    ratio: float
    strip_share: float
    earth_kN_m2: float


def _bending_of(
    panel: Panel, outline: Outline, shape: Shape, scheme: Scheme, leaves: Sequence[Leaf], loading: Loading
) -> _Bending:
    supports = supports_of(panel, shape, scheme, leaves)
    across = sum(leaf.horizontal for leaf in leaves)
    upwards = sum(leaf.vertical(shape.mean_height / 2) for leaf in leaves)
    ratio = min(upwards / across, 1e4) if across > 0 else 1e4
    share = even = 0.0
    if loading.ground:
        strip, base = upwards, supports[Side.BASE].fixity * upwards
        if scheme.span is Span.CANTILEVER and shape.is_plain:
            strip = base = sum(cantilever_moment(panel, shape, leaf) for leaf in leaves)
        share = earth.strip_share(shape, loading.ground, across, strip, base)
        even = earth.equivalent_pressure(shape._replace(supports=_held(shape, supports)), loading.ground, ratio)
    return _Bending(with_sides(outline, shape, supports), _held(shape, supports), across, upwards, ratio, share, even)


def _held(shape: Shape, supports: dict[Side, Edge]) -> dict[Side, Edge]:
    return {side: edge if shape.supports[side].held else Edge.FREE for side, edge in supports.items()}


def _fixities(shape: Shape, supports: dict[Side, Edge]) -> list[Step]:
    """The sides that are not taken as they are built."""
    changed = (side for side, edge in supports.items() if edge != shape.supports[side])
    return [Step(f"{side} taken as", str(supports[side]), "", "32.2") for side in changed]
