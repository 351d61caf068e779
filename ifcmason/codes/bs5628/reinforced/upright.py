"""The `lateral` check of a leaf whose bars or tendons make it span up and down: 8.2, 8.3.3.2, and clause 9."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf
from typing import NamedTuple

from ....mechanics import spans
from ....mechanics.shape import Side
from ....records.checks import Check, Step
from ....records.notes import Origin
from ....records.panels import Exposure, PanelLeaf
from ..factors import DEAD_IMPOSED
from ..lateral.resistance import Subject
from . import annexes, axial, bending, tendons
from .actions import Case, Thrust, crowding, holds_all, service_cases, thrust_of, ultimate_cases
from .leaf import Leaf
from .materials import GAMMA_MM_SERVICE, masonry_modulus
from .sketches import section_sketch
from .strips import METRE_MM, Strip, bending_working, curve_of, section_working, shear_resistance
from .verdicts import judged, required

NAME = "lateral"
_LITTLE_MORE = 1.5  # times its own weight
_AT_MID_HEIGHT = 0.6  # of the moment at the top, as in Part 1's Annex B


class Upright(NamedTuple):
    """A reinforced leaf of a panel, with the share of the lateral load that it takes."""

    subject: Subject
    given: PanelLeaf
    leaf: Leaf
    effective_mm: float  # tef
    share: float = 1.0

    @property
    def is_cantilever(self) -> bool:
        return not holds_all(self.subject, Side.TOP)

    @property
    def height_mm(self) -> float:
        return 1e3 * self.subject.shape.height

    @property
    def can_span(self) -> bool:
        stands = self.leaf.steel.anchored_at_base or not self.is_cantilever
        return stands and holds_all(self.subject, Side.BASE) and crowding(self.subject.shape) < inf

    def thrust(self, case: Case, level_m: float) -> Thrust:
        return thrust_of(self.subject.panel, self.given, case.combination, self.subject.shape.height, level_m)

    def cases(self, wind_kN_m2: float | None, in_service: bool = False) -> list[Case]:
        share = self.share * crowding(self.subject.shape)
        return (service_cases if in_service else ultimate_cases)(
            self.subject, wind_kN_m2, share, self.leaf.steel.front_known
        )

    def slender_mm(self, thrust: Thrust) -> float:
        """8.3.3.2.2: Ma / N. It is nothing for a short wall, or one that carries little but itself (8.2.1)."""
        effective_mm = self.height_mm * (2 if self.is_cantilever else 1)
        own_kN_m = DEAD_IMPOSED.dead_most * self.given.weight_kN_m2 * self.subject.shape.height
        is_unloaded = self.is_slight(thrust) and thrust.most <= _LITTLE_MORE * own_kN_m
        if effective_mm / self.effective_mm <= axial.SHORT or is_unloaded:
            return 0.0
        return axial.slender_eccentricity(effective_mm, self.leaf.thickness_mm)

    def is_slight(self, thrust: Thrust) -> bool:
        return thrust.most <= bending.negligible_thrust(self.leaf.fk_MPa, METRE_MM * self.leaf.thickness_mm)

    def statics(self, case: Case, base_kNm_m: float = 0.0) -> spans.Actions:
        height_m = self.subject.shape.height
        if self.is_cantilever:
            return spans.cantilever(height_m, case.pressures)
        return spans.propped(height_m, case.pressures, base_kNm_m)


def check_bars(wall: Upright, strip: Strip, wind_kN_m2: float | None) -> list[Check]:
    """`strip` has its back in tension, as a load from the back leaves it at a fixed base."""
    leaf, shape = wall.leaf, wall.subject.shape
    fixity = shape.supports[Side.BASE].fixity * leaf.steel.anchored_at_base
    checks, reactions, pulled = [], [], []
    for case in wall.cases(wind_kN_m2):
        at_base = strip if case.from_back else strip.turned()
        slight = wall.is_slight(wall.thrust(case, 0.0))
        actions = wall.statics(case, fixity * at_base.moment_kNm if slight else 0.0)
        face = at_base if wall.is_cantilever else at_base.turned()
        checks.append(_bending(wall, face, case, actions, wind_kN_m2))
        shear_kN = max(actions.base_kn_m, actions.top_kn_m)
        retains = wall.is_cantilever and case.is_long_term and shear_kN > 0
        span_mm = 1e3 * actions.base_knm_m / shear_kN if retains else None
        for side in (face, at_base) if actions.base_knm_m else (face,):
            strength, working = shear_resistance(leaf, side, leaf.in_concrete("vertical"), span_mm)
            stress = bending.shear_stress(shear_kN, side.width_mm, side.tension.depth_mm)
            steps = (Step("V", shear_kN, "kN/m", "7.5.2.1"), *section_working(leaf, side), *working)
            checks.append(judged(NAME, "8.2.5.1", "Shear", (stress, strength, "N/mm²"), steps, case.words))
        reactions.append(actions)
        pulled.append(face)
    if not pulled:
        return []
    checks.append(_stiffness(wall, min(pulled, key=lambda face: face.tension.depth_mm), wind_kN_m2))
    return [*checks, *_between_bars(wall, wind_kN_m2), *_requirements(wall, reactions)]


def check_tendons(wall: Upright, section: tendons.Prestressed, wind_kN_m2: float | None) -> list[Check]:
    """A wall held at its top is taken as simply supported."""
    checks, reactions = [], []
    for in_service in (False, True):
        for case in wall.cases(wind_kN_m2, in_service):
            actions = wall.statics(case)
            moment, thrust = _moment(wall, case, actions)
            sign = 1 if case.from_back == wall.is_cantilever else -1
            if in_service:
                checks += tendons.service_checks(NAME, section, sign * moment, thrust[:2], case.words)
                continue
            for load in thrust[:2]:
                with_slender = moment + load * wall.slender_mm(thrust) / 1e3
                checks.append(tendons.bending_check(NAME, section, sign * with_slender, load, case.words))
            shear_kN = max(actions.base_kn_m, actions.top_kn_m)
            checks.append(tendons.shear_check(NAME, section, shear_kN, moment, case.words))
            reactions.append(actions)
    if not reactions:
        return []
    checks += tendons.transfer_checks(NAME, section)
    return [*checks, _deflection(wall, wind_kN_m2, "9.3.4", section.camber_kNm), *_requirements(wall, reactions)]


def load_working(subject: Subject, wind_kN_m2: float | None) -> Iterator[Step]:
    panel, earth = subject.panel, subject.panel.earth
    yield Step("L", subject.shape.length, "m", "8.2.2", "length of the panel", Origin.MODELLED)
    yield Step("h", subject.shape.height, "m", "8.2.2", "height of the panel", Origin.MODELLED)
    if wind_kN_m2 is not None:
        yield Step("Wk", wind_kN_m2, "kN/m²", "7.3", "characteristic and net", panel.wind_origin)
    if earth:
        yield Step("retained", earth.height_m, "m", "7.2.2", "", earth.origin)
        yield Step("Ek base", earth.base_kN_m2, "kN/m²", "7.3", f"{earth.top_kN_m2:g} at its top", earth.origin)
        yield Step("Qk", earth.surcharge_kN_m2, "kN/m²", "7.3", "surcharge, horizontal", earth.origin)
        yield Step("water", earth.water_height_m, "m", "7.3", "", earth.origin)


def rigidity(leaf: Leaf, fk_MPa: float, is_long_term: bool, width_mm: float = METRE_MM) -> float:
    """Annex C and 7.5.3.2: EI in Nmm² of the gross section."""
    modulus = annexes.long_term_modulus(fk_MPa, leaf.masonry.unit) if is_long_term else masonry_modulus(fk_MPa)
    return modulus / GAMMA_MM_SERVICE * width_mm * leaf.thickness_mm**3 / 12


def _moment(wall: Upright, case: Case, actions: spans.Actions) -> tuple[float, Thrust]:
    """At the base of a cantilever or else in the span, with what eccentric vertical load adds."""
    thrust = wall.thrust(case, actions.span_at_m)
    if wall.is_cantilever:
        return actions.base_knm_m + thrust.moment, thrust
    return actions.span_knm_m + max(
        _AT_MID_HEIGHT, actions.span_at_m / wall.subject.shape.height
    ) * thrust.moment, thrust


def _bending(wall: Upright, face: Strip, case: Case, actions: spans.Actions, wind_kN_m2: float | None) -> Check:
    # 8.2.2: the effective span reaches d / 2 into each support.
    reach_m = face.tension.depth_mm / 2e3
    if wall.is_cantilever:
        actions = actions._replace(base_knm_m=actions.base_knm_m + actions.base_kn_m * reach_m)
    else:
        actions = actions._replace(span_knm_m=actions.span_knm_m + max(actions.base_kn_m, actions.top_kn_m) * reach_m)
    leaf, (moment, thrust) = wall.leaf, _moment(wall, case, actions)
    working = [*load_working(wall.subject, wind_kN_m2), *leaf.working]
    if (share := wall.share * crowding(wall.subject.shape)) != 1:
        working.append(Step("share", share, "", "7.4.2", "of the pressure, for openings and any other leaf"))
    where = "d / 2 below the base" if wall.is_cantilever else f"{actions.span_at_m:.2f} m up, on the effective span"
    sketch, advice = section_sketch(leaf, "vertical"), "It needs more steel, or a greater depth to the face in tension."
    if wall.is_slight(thrust) and not wall.slender_mm(thrust):
        working += (*bending_working(leaf, face), Step("M", moment, "kNm/m", "7.5.2.1", where))
        clause = "8.2.4.3.1" if face.is_flanged else "8.2.4.2"
        return judged(NAME, clause, "Bending", (moment, face.moment_kNm, "kNm/m"), working, case.words, advice, sketch)
    # The masonry between the widths that act with the bars takes its part of the vertical load, and no bending.
    curve, part = curve_of(face), face.width_mm / face.gross_mm
    points = [(moment + load * wall.slender_mm(thrust) / 1e3, part * load) for load in thrust[:2]]
    moment, load = max(points, key=lambda point: point[0] / max(axial.moment_at(curve, point[1]), 1e-9))
    working += (
        *section_working(leaf, face),
        Step("N", load, "kN/m", "7.5.2.1", "on the width b"),
        Step("Ma / N", wall.slender_mm(thrust), "mm", "8.3.3.1.3"),
        Step("M", moment, "kNm/m", "7.5.2.1", f"{where}, with Ma"),
    )
    sketch = replace(sketch, curve=curve, design_point=(moment, load), units=("kNm/m", "kN/m"))
    sizes = (moment, axial.moment_at(curve, load), "kNm/m")
    return judged(NAME, "8.3.3.2", "Bending", sizes, working, case.words, advice, sketch)


def _stiffness(wall: Upright, face: Strip, wind_kN_m2: float | None) -> Check:
    """Table 9, or failing that the deflection itself (8.2.6)."""
    panel, depth_mm = wall.subject.panel, face.tension.depth_mm
    in_garden = wall.is_cantilever and panel.exposure is Exposure.FREE_STANDING and panel.earth is None
    most = bending.wall_span_limit("cantilever" if wall.is_cantilever else "simple", in_garden)
    span_mm = bending.effective_span(wall.height_mm, depth_mm, depth_mm, wall.is_cantilever)
    heavy = wall.is_cantilever and face.steel_ratio > bending.CANTILEVER_STEEL_RATIO
    if heavy or span_mm / depth_mm > most:
        return _deflection(wall, wind_kN_m2, "8.2.6")
    working = [Step("span", span_mm, "mm", "8.2.2"), Step("d", depth_mm, "mm", "3.7")]
    working += [Step("increase", 1.3, "", "8.2.3.2", "for a free-standing wall with no finish to crack")] * in_garden
    return judged(NAME, "8.2.3.2", "Span over depth", (span_mm / depth_mm, most, ""), working)


def _deflection(wall: Upright, wind_kN_m2: float | None, clause: str, camber_kNm: float = 0.0) -> Check:
    """Camber from tendons is added, whichever way it bends the wall."""
    leaf, height_mm, worst = wall.leaf, wall.height_mm, (-1.0, 0.0, "")
    cambered = annexes.deflection(
        height_mm, lambda _: camber_kNm, rigidity(leaf, leaf.fk_MPa, True), wall.is_cantilever
    )
    for case in wall.cases(wind_kN_m2, in_service=True):
        stiffness = rigidity(leaf, leaf.fk_MPa, case.is_long_term)
        worst = max(worst, (cambered + _bent(wall, case, stiffness), stiffness, case.words))
    working = (Step("EI", worst[1] / 1e9, "kNm²/m", "Annex C", "gross section, with Em / 1.5; long-term under earth"),)
    sizes = (worst[0], annexes.deflection_limit(height_mm, wall.is_cantilever), "mm")
    return judged(NAME, f"{clause}, Annex C", "Deflection", sizes, working, worst[2], "It needs a thicker section.")


def _bent(wall: Upright, case: Case, stiffness: float) -> float:
    actions = wall.statics(case)
    return annexes.deflection(
        wall.height_mm,
        lambda at_mm: spans.moment_at(at_mm / 1e3, case.pressures, actions),
        stiffness,
        wall.is_cantilever,
    )


def _between_bars(wall: Upright, wind_kN_m2: float | None) -> list[Check]:
    """8.2.4.3.1: unreinforced masonry, continuous over the ribs, at Part 1's flexural strength."""
    spacing_mm = max((bars.spacing_mm or 0.0 for bars in wall.leaf.bars("vertical")), default=0.0)
    if spacing_mm <= bending.WIDEST_RIB_SPACING_MM:
        return []
    plain = next(one for one in wall.subject.leaves if one.given is wall.given).at_its_least()
    cases = ultimate_cases(wall.subject, wind_kN_m2, wall.share, True)
    pressure, words = max(
        (spans.greatest_pressure(wall.subject.shape.height, one.pressures), one.words) for one in cases
    )
    working = (*plain.flexural.working, Step("p", pressure, "kN/m²", "7.5.2.1", "M = p s² / 10"))
    sizes = (pressure * (spacing_mm / 1e3) ** 2 / 10, plain.horizontal, "kNm/m")
    return [judged(NAME, "8.2.4.3.1", "Masonry between ribs", sizes, working, words, "Put the ribs closer.")]


def _requirements(wall: Upright, reactions: list[spans.Actions]) -> Iterator[Check]:
    spread = wall.share * crowding(wall.subject.shape)  # the supports take the whole wall's mean
    _, _, base_kNm, _, base_kN, top_kN = (max(values) / spread for values in zip(*reactions, strict=True))
    message = f"Its base must take a design shear of {base_kN:.1f} kN/m, across any damp-proof course"
    if base_kNm:
        message += f", and a moment of {base_kNm:.1f} kNm/m, with the steel fully anchored into it"
    message += "." if wall.is_cantilever else f". Its top must be held against {top_kN:.1f} kN/m."
    yield required(NAME, "8.3.2.2", "Supports", message)
    if wall.subject.shape.openings:
        message = (
            "Give each pier its share of the upright steel, with some at each jamb, and span the masonry over and "
            "under each opening to them."
        )
        yield required(NAME, "7.4.2", "Steel at openings", message)
    if len(wall.subject.leaves) == 2:
        yield required(NAME, "10.4", "Cavity ties", "The ties must pass the whole pressure on one leaf to the other.")
