"""Annex A: a panel under wind with reinforcement in the bed joints of one leaf or both."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf
from typing import NamedTuple

from ....mechanics import panel as yield_lines
from ....mechanics.failure import AnalysisError
from ....mechanics.shape import Side, with_sides
from ....records.checks import CheckStatus, PanelCheck, Step
from ....records.outline import Edge, Mechanism, Method, Outline
from ..lateral import leaves as plain_leaves
from ..lateral.edges import reactions_of
from ..lateral.fixity import supports_of
from ..lateral.requirements import requirements_of
from ..lateral.resistance import Subject
from ..lateral.schemes import Scheme, Span
from ..lateral.spanning import Resistance
from . import annexes
from .actions import crowding
from .leaf import Leaf
from .materials import GAMMA_MM_SERVICE
from .sketches import section_sketch
from .strips import Strip, bending_working, wall_strip
from .upright import NAME, load_working, rigidity
from .verdicts import in_order, judged, required, unmade

_NAMES = ("inner", "outer")
_CONTINUOUS = "Run the reinforcement the whole length of the panel, and on past each side where it is continuous."


class _Found(NamedTuple):
    """A design pressure, and the supports and ratio of moments that carry it."""

    pressure_kN_m2: float
    outline: Outline
    ratio: float
    mechanism: Mechanism | None


class _Strength(NamedTuple):
    pressure_kN_m2: float
    clause: str
    ways: tuple[_Found, ...]  # all that it draws on
    working: tuple[Step, ...]


def has_least_steel(leaf: Leaf) -> bool:
    """A.2.4, with the wires at one course taken together."""
    spaced = [
        bars for bars in leaf.bars("horizontal") if bars.spacing_mm and bars.spacing_mm <= annexes.WIDEST_COURSES_MM
    ]
    return sum(bars.area_mm2 * (1 + bars.each_face) for bars in spaced) >= annexes.LEAST_WIRE_MM2


def scheme_of(subject: Subject, effective_mm: float) -> Scheme | None:
    """A.2.3. None for a panel that horizontal steel cannot help: one with neither three edges held nor both sides."""
    shape = subject.shape
    held = [side for side in Side if shape.holds(side)]
    length, height = (1e3 * size / effective_mm for size in (shape.length, shape.span_height))
    if len(held) < 3:
        sideways = Scheme(Span.HORIZONTAL, (Side.BASE, Side.TOP), "L / tef", length, annexes.LONGEST_SIDE, "A.2.3")
        return sideways if shape.holds(Side.LEFT, Side.RIGHT) else None
    continuous = sum(
        shape.supports[side] == Edge.FIXED for side in held if not (subject.panel.has_dpc and side is Side.BASE)
    )
    span = Span.FOUR_EDGES if len(held) == 4 else Span.THREE_EDGES
    by_area = Scheme(span, (), "h L / tef²", height * length, annexes.greatest_area(len(held), continuous), "A.2.3")
    by_side = Scheme(span, (), "longer side / tef", max(height, length), annexes.LONGEST_SIDE, "A.2.3")
    return max(by_area, by_side, key=lambda scheme: scheme.thickening)


def check_bed_joints(
    subject: Subject, steels: Sequence[Leaf | None], scheme: Scheme, effective_mm: float
) -> PanelCheck:
    """A.7: the leaves' strengths add, and each limit applies to its own leaf."""
    wind, gamma_f = subject.loading.wind_kN_m2 or 0.0, subject.loading.gamma_f
    working = list(load_working(subject, wind))
    try:
        strengths = [
            _strength(subject, scheme, plain, leaf) for plain, leaf in zip(subject.leaves, steels, strict=True)
        ]
        as_carried = [
            Resistance(
                scheme, effective_mm, way.pressure_kN_m2, 0.0, Method.YIELD_LINES, (), (), way.outline, way.ratio
            )
            for strength in strengths
            for way in strength.ways
        ]
        every = [reaction for one in as_carried for reaction in reactions_of(subject, one)]
    except AnalysisError as error:
        return PanelCheck((unmade(NAME, "Annex A", "Wind", f"Its yield lines could not be found: {error}."),))
    reactions = list({one.side: one for one in sorted(every, key=lambda one: one.per_kN_m2)}.values())
    for name, strength in zip(_NAMES, strengths, strict=False):
        working += [Step("leaf", name, "", "A.7")] * (len(strengths) > 1) + list(strength.working)
    pressure = sum(strength.pressure_kN_m2 for strength in strengths)
    working += (
        Step("qlat", pressure, "kN/m²", "A.7", "design lateral strength"),
        Step("γf", gamma_f, "", "7.5.2.1 b)"),
    )
    reinforced = [(leaf, strength) for leaf, strength in zip(steels, strengths, strict=True) if leaf]
    clause, words = ", ".join(dict.fromkeys(strength.clause for _, strength in reinforced)), f"0.9Gk + {gamma_f:g}Wk"
    sketch, capacity = section_sketch(reinforced[0][0], "horizontal"), pressure / gamma_f
    advice = "What would help: more reinforcement, up to the method's limit, a wind post, or a thicker leaf."
    size = (
        Step("tef", effective_mm, "mm", "8.3.2.4"),
        Step(scheme.symbol, scheme.size, "", "A.2.3", f"taken as {scheme.span}"),
    )
    checks = [
        judged(NAME, clause, "Wind", (wind, capacity, "kN/m²"), working, words, advice, sketch),
        judged(NAME, "A.2.3", "Limiting dimensions", (scheme.size, scheme.most, ""), size, advice="Divide the panel."),
        required(NAME, "A.2.2", "Bed-joint reinforcement", _CONTINUOUS),
        *requirements_of(subject, as_carried[0], reactions),
    ]
    for reaction in reactions:
        if reaction.side is Side.BASE:
            sizes = (reaction.total(gamma_f * wind), reaction.resistance_kN_m, "kN/m")
            checks.append(judged(NAME, "A.2.2", "Edge shear", sizes, (), words))
            capacity = min(capacity, reaction.spare_kN_m2 / gamma_f)
    ordered = in_order(checks)
    if ordered[0].status is CheckStatus.PASS:  # a panel that passes is known by its strength, not its size
        ordered = (checks[0], *(check for check in ordered if check is not checks[0]))
    assumptions = [one for plain in subject.leaves for one in plain.flexural.assumptions]
    assumptions += [one for leaf, _ in reinforced for one in leaf.assumed("horizontal")]
    return PanelCheck(ordered, capacity, reinforced[0][1].ways[0].mechanism, tuple(dict.fromkeys(assumptions)))


def _collapse(subject: Subject, scheme: Scheme, plain: plain_leaves.Leaf, across_kNm_m: float) -> _Found:
    shape = subject.shape
    outline = with_sides(subject.outline, shape, supports_of(subject.panel, shape, scheme, [plain]))
    upwards = plain.vertical(shape.mean_height / 2)
    found = yield_lines.capacity(outline, across_kNm_m, upwards, 0.0, refine=True)
    if found.problem:
        raise AnalysisError(found.problem)
    return _Found(found.pressure_kn_m2, outline, upwards / across_kNm_m if across_kNm_m else 1e4, found.mechanism)


def _strength(subject: Subject, scheme: Scheme, plain: plain_leaves.Leaf, leaf: Leaf | None) -> _Strength:
    """The method that was asked for, or the one that gives most. A leaf is never weaker for its steel."""
    unreinforced = _collapse(subject, scheme, plain, plain.horizontal)
    working = [
        *(step._replace(clause=f"Part 1 {step.clause}") for step in plain.working(subject.shape.mean_height / 2)),
        Step("MR perpendicular", plain.horizontal, "kNm/m", "Part 1 32.4.3", "unreinforced"),
        Step("q0", unreinforced.pressure_kN_m2, "kN/m²", "Part 1 32.4", "design strength, unreinforced"),
    ]
    options = [_Strength(unreinforced.pressure_kN_m2, "A.2.1", (unreinforced,), ())]
    strip = leaf and wall_strip(leaf, "horizontal", 1e3 * subject.shape.length, plain.gamma_m)  # A.2.6
    if leaf and strip:
        strip = min(strip.either_way(), key=lambda face: face.moment_kNm)
        working += bending_working(leaf, strip)
        options += _methods(subject, scheme, plain, leaf, strip, unreinforced)
    best = max(reversed(options), key=lambda option: option.pressure_kN_m2)
    return best._replace(working=(*working, *(step for option in options for step in option.working)))


def _methods(
    subject: Subject, scheme: Scheme, plain: plain_leaves.Leaf, leaf: Leaf, strip: Strip, unreinforced: _Found
) -> Iterator[_Strength]:
    asked, q0 = leaf.steel.method, unreinforced.pressure_kN_m2
    unlimited: dict[int, _Strength] = {}
    if subject.shape.holds(Side.LEFT, Side.RIGHT) and asked != 3:
        sideways = _collapse(
            subject, scheme._replace(span=Span.HORIZONTAL, released=(Side.BASE, Side.TOP)), plain, strip.moment_kNm
        )
        unlimited[1] = _Strength(sideways.pressure_kN_m2, "A.3", (sideways,), ())
        unlimited[2] = _Strength(q0 + sideways.pressure_kN_m2, "A.4", (unreinforced, sideways), ())
    if asked not in (1, 2):
        both_ways = _collapse(subject, scheme, plain, strip.moment_kNm)
        unlimited[3] = _Strength(both_ways.pressure_kN_m2, "A.5", (both_ways,), ())
    for method, one in unlimited.items():
        if asked in (None, method):
            gain = annexes.GREATEST_GAIN[method]
            pressure = min(one.pressure_kN_m2, (1 + gain) * q0)
            note = f"{one.pressure_kN_m2:.3f}, but at most {1 + gain:g} q0"
            yield one._replace(
                pressure_kN_m2=pressure, working=(Step(f"q method {method}", pressure, "kN/m²", one.clause, note),)
            )
    if asked in (None, 4):
        # Method 2 adds an uncracked section to a cracked one, so it is not relied on without its limit.
        ultimate = max((one for method, one in unlimited.items() if method != 2), key=lambda one: one.pressure_kN_m2)
        uncracked = replace(plain, gamma_flexure=1.0)
        cracking = _collapse(subject, scheme, uncracked, uncracked.horizontal).pressure_kN_m2 / GAMMA_MM_SERVICE
        bending = _stiff_enough(subject, leaf)
        pressure = min(ultimate.pressure_kN_m2, subject.loading.gamma_f * min(cracking, bending))
        working = (
            Step(
                "q ultimate",
                ultimate.pressure_kN_m2,
                "kN/m²",
                "A.6",
                f"by {ultimate.clause}, with no limit on the gain",
            ),
            Step("Wk cracking", cracking, "kN/m²", "A.6", "unreinforced with γm = 1, over 1.5"),
            Step("Wk deflection", bending, "kN/m²", "A.6", "at span / 250"),
            Step("q method 4", pressure, "kN/m²", "A.6", "the least of these, as a design pressure"),
        )
        yield _Strength(pressure, "A.6", ultimate.ways, working)


def _stiff_enough(subject: Subject, leaf: Leaf) -> float:
    """A.6: the service pressure at span / 250. Crossing simple strips, with no twist, are softer than the plate."""
    shape, stiffness = subject.shape, rigidity(leaf, leaf.fk_MPa, False)
    pairs = (((Side.LEFT, Side.RIGHT), 1e3 * shape.length), ((Side.BASE, Side.TOP), 1e3 * shape.span_height))
    spans_mm = [span_mm for sides, span_mm in pairs if shape.holds(*sides)]
    per_mm = sum(1 / annexes.even_deflection(span_mm, 1.0, stiffness) for span_mm in spans_mm)
    softening = crowding(shape)
    return annexes.deflection_limit(min(spans_mm), False) * per_mm / softening if softening < inf else 0.0
