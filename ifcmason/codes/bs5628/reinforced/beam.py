"""A beam or lintel of reinforced or prestressed masonry: 8.2, and clause 9."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from ....records.checks import Check, MemberCheck, Step
from ....records.lintels import MasonryBeam
from ....records.members import Load
from ....records.notes import Origin
from ..basis import Quality
from ..factors import DEAD_IMPOSED
from . import annexes, bars, bending, detailing, tendons
from .leaf import Leaf, leaf_of
from .sketches import section_sketch
from .strips import Strip, bending_working, section_working, shear_resistance, whole_strip
from .upright import rigidity
from .verdicts import all_hold, enough, in_order, judged, required, unmade

_ULTIMATE = "1.4Gk + 1.6Qk"
_STATIONS = 100


class Loaded(NamedTuple):
    """A span in metres with its loads in kN, measured from its first support."""

    span_m: float
    even_kN_m: float
    points: tuple[tuple[float, float], ...]
    is_cantilever: bool

    def shares(self, first: bool) -> list[float]:
        """What each point load puts on one support."""
        if self.is_cantilever:
            return [load * first for _, load in self.points]
        return [load * (1 - at / self.span_m if first else at / self.span_m) for at, load in self.points]

    def reaction(self, first: bool) -> float:
        return self.even_kN_m * self.span_m * (first if self.is_cantilever else 0.5) + sum(self.shares(first))

    def moment(self, at_m: float) -> float:
        """Its size, in kNm."""
        beyond = sum(load * (place - at_m) for place, load in self.points if place > at_m)
        hogging = beyond + self.even_kN_m * (self.span_m - at_m) ** 2 / 2
        return abs(self.reaction(False) * (self.span_m - at_m) - hogging)

    @property
    def greatest_moment(self) -> float:
        places = [self.span_m * station / _STATIONS for station in range(_STATIONS + 1)]
        return max(map(self.moment, (*places, *(at for at, _ in self.points))))


def check_beam(beam: MasonryBeam, quality: Quality, names: Collection[str]) -> MemberCheck:
    """Bending and deflection are `vertical` checks. All the load given is carried: none is left to arching."""
    leaf = leaf_of(beam.steel, beam.masonry, beam.depth_mm, quality, False, False, beam.width_mm)
    strip = None if leaf.problem else whole_strip(leaf, "horizontal", beam.width_mm)
    checks: list[Check] = []
    if leaf.problem:
        checks.append(leaf.unusable("vertical"))
    elif beam.steel.tendons:
        checks += _prestressed(beam, leaf)
    elif strip is None:
        checks.append(unmade("vertical", "8.2.4", "Steel", "No horizontal bar lies in it. Give count, not spacing_mm."))
    else:
        checks += _reinforced(beam, leaf, strip.turned() if beam.is_cantilever else strip)
    if not leaf.problem:
        checks += (*detailing.check_steel(leaf, beam.width_mm, False, True), *leaf.requirements("vertical"))
    made = in_order(check for check in checks if check.check in names)
    return MemberCheck("beam", 0.0, 0.0, 0.0, 0.0, made, None, leaf.assumed("horizontal"))


def _loaded(beam: MasonryBeam, depth_mm: float, dead: float, imposed: float) -> Loaded:
    span_mm = bending.effective_span(beam.clear_span_mm, beam.bearing_mm, depth_mm, beam.is_cantilever)
    to_face_mm = (span_mm - beam.clear_span_mm) / (1 if beam.is_cantilever else 2)

    def factored(load: Load) -> float:
        return dead * load.dead + imposed * load.imposed

    points = tuple(((at_mm + to_face_mm) / 1e3, factored(load)) for at_mm, load in beam.point_loads)
    return Loaded(span_mm / 1e3, factored(beam.load_kN_m) + dead * beam.own_kN_m, points, beam.is_cantilever)


def _reinforced(beam: MasonryBeam, leaf: Leaf, strip: Strip) -> Iterator[Check]:
    depth_mm, _, force_N = strip.tension
    design = _loaded(beam, depth_mm, DEAD_IMPOSED.dead_most, DEAD_IMPOSED.imposed)
    span_mm, moment, resistance, clause = 1e3 * design.span_m, design.greatest_moment, strip.moment_kNm, "8.2.4.2"
    working = [*_load_working(beam, design), *leaf.working, *bending_working(leaf, strip)]
    if span_mm < bending.WALL_BEAM_RATIO * beam.depth_mm:
        lever_mm = bending.wall_beam_lever(beam.depth_mm, span_mm)
        resistance, clause = min(resistance, force_N * lever_mm / 1e6), "8.2.4.2.2"
        working.append(Step("moment arm", lever_mm, "mm", clause, "it is a wall beam"))
    sketch = replace(section_sketch(leaf, "horizontal", beam.width_mm), infill=())
    yield judged(
        "vertical",
        clause,
        "Bending",
        (moment, resistance, "kNm"),
        working,
        _ULTIMATE,
        "It needs more steel or depth.",
        sketch,
    )

    most = bending.beam_span_limit("cantilever" if beam.is_cantilever else "simple")
    by_ratio = judged("vertical", "8.2.3.3", "Span over depth", (span_mm / depth_mm, most, ""))
    yield by_ratio if all_hold([by_ratio]) else _deflection(beam, leaf, depth_mm, "8.2.6")
    yield _stability(beam, depth_mm)

    is_near = False
    for first in (True,) if beam.is_cantilever else (True, False):
        shear_kN = design.reaction(first)
        distances = [at if first else beam.clear_span_mm - at for at, _ in beam.point_loads]
        near = sorted(zip(distances, design.shares(first), strict=True))
        near = [(distance, share) for distance, share in near if distance < 2 * depth_mm]
        principal = bool(near) and shear_kN > 0 and bending.is_principal(sum(share for _, share in near) / shear_kN)
        is_near |= principal
        span_of_shear = 1e3 * moment / shear_kN if shear_kN > 0 else None
        in_concrete = leaf.in_concrete("horizontal")
        if in_concrete and beam.is_cantilever:  # 7.4.1.3.2 b) gives a cantilever beam no increase
            span_of_shear = None
        strength, steps = shear_resistance(leaf, strip, in_concrete, span_of_shear, near[-1][0] if principal else None)
        sizes = (bending.shear_stress(shear_kN, beam.width_mm, depth_mm), strength, "N/mm²")
        steps = [Step("V", shear_kN, "kN", "7.5.2.1 a)"), *section_working(leaf, strip), *steps]
        yield judged("shear", "8.2.5.1", "Shear", sizes, steps, _ULTIMATE, "It needs links, or a larger section.")
    yield from _beam_details(beam, leaf, depth_mm, is_near, design)


def _beam_details(beam: MasonryBeam, leaf: Leaf, depth_mm: float, is_near: bool, design: Loaded) -> Iterator[Check]:
    links, widest_mm = leaf.steel.links, bending.widest_link_spacing(depth_mm)
    if links is None:
        nominal = 1e3 * bars.nominal_links(beam.width_mm, 500.0)
        message = (
            f"Shear failure is sudden: consider nominal links of {nominal:.0f} mm²/m, at most {widest_mm:.0f} mm apart."
        )
        yield required("detailing", "8.6.5.2", "Links", message)
    else:
        yield judged("detailing", "8.6.4", "Link spacing", (links.spacing_mm, widest_mm, "mm"))
        sizes = (
            1e3 * bars.nominal_links(beam.width_mm, links.strength_MPa),
            1e3 * links.area_mm2 / links.spacing_mm,
            "mm²/m",
        )
        nominal_links = enough("detailing", "8.6.5.2", "Nominal links", sizes)
        # Whether a beam has nominal links at all is the designer's choice, so too few is not a failure.
        yield (
            nominal_links
            if all_hold([nominal_links])
            else required("detailing", "8.6.5.2", "Links", nominal_links.message)
        )
    if beam.is_cantilever:
        message = (
            f"Its support must take {design.reaction(True):.1f} kN and {design.moment(0.0):.1f} kNm, design values."
        )
    else:
        length_mm = bars.end_anchorage(max(one.diameter_mm for one in leaf.bars("horizontal")), is_near)
        message = f"Anchor every main bar by {length_mm:.0f} mm beyond the centre of each support."
    yield required("detailing", "8.6.9", "At the supports", message)


def _prestressed(beam: MasonryBeam, leaf: Leaf) -> Iterator[Check]:
    length_mm = beam.clear_span_mm + beam.bearing_mm * (1 if beam.is_cantilever else 2)
    section = tendons.prestressed(leaf, "horizontal", beam.width_mm, length_mm, True)
    if isinstance(section, str):
        yield unmade("vertical", "clause 9", "Steel", section)
        return
    sign, design = (
        -1 if beam.is_cantilever else 1,
        _loaded(beam, beam.depth_mm, DEAD_IMPOSED.dead_most, DEAD_IMPOSED.imposed),
    )
    bent = tendons.bending_check("vertical", section, sign * design.greatest_moment, 0.0, _ULTIMATE)
    yield replace(bent, working=(*_load_working(beam, design), *bent.working))
    service = _loaded(beam, beam.depth_mm, 1.0, 1.0)
    yield from tendons.service_checks("vertical", section, sign * service.greatest_moment, (0.0, 0.0), "Gk + Qk")
    yield from tendons.transfer_checks("vertical", section)
    yield _deflection(beam, leaf, beam.depth_mm, "9.3.4")
    stiffness = rigidity(leaf, leaf.fk_bed_MPa, True, beam.width_mm)
    camber = annexes.deflection(1e3 * design.span_m, lambda _: section.camber_kNm, stiffness, beam.is_cantilever)
    yield judged("vertical", "7.1.2.2.1 c)", "Camber", (camber, 1e3 * design.span_m / 300, "mm"))
    yield _stability(beam, beam.depth_mm)
    shear_kN = max(design.reaction(True), design.reaction(False))
    yield tendons.shear_check("shear", section, shear_kN, design.greatest_moment, _ULTIMATE)


def _stability(beam: MasonryBeam, depth_mm: float) -> Check:
    sizes = (beam.clear_span_mm, bending.restraint_spacing(beam.width_mm, depth_mm, beam.is_cantilever), "mm")
    return judged("vertical", "8.2.3.3", "Length between restraints", sizes, advice="It needs to be wider.")


def _deflection(beam: MasonryBeam, leaf: Leaf, depth_mm: float, clause: str) -> Check:
    """With all the load long-term."""
    service, stiffness = _loaded(beam, depth_mm, 1.0, 1.0), rigidity(leaf, leaf.fk_bed_MPa, True, beam.width_mm)
    span_mm = 1e3 * service.span_m
    bent = annexes.deflection(span_mm, lambda at_mm: service.moment(at_mm / 1e3), stiffness, beam.is_cantilever)
    sizes = (bent, annexes.deflection_limit(span_mm, beam.is_cantilever), "mm")
    working = (Step("EI", stiffness / 1e9, "kNm²", "Annex C", "gross section, with long-term Em / 1.5"),)
    return judged("vertical", f"{clause}, Annex C", "Deflection", sizes, working, "Gk + Qk", "It needs more depth.")


def _load_working(beam: MasonryBeam, design: Loaded) -> list[Step]:
    return [
        Step("clear span", beam.clear_span_mm, "mm", "8.2.2", "", Origin.SUPPLIED),
        Step("span", 1e3 * design.span_m, "mm", "8.2.2", "effective"),
        Step("w", design.even_kN_m, "kN/m", "7.5.2.1 a)", "with its own weight"),
        *(Step("F", load, "kN", "7.5.2.1 a)", f"{at:.2f} m along") for at, load in design.points),
        Step("M", design.greatest_moment, "kNm", "7.5.2.1 a)"),
    ]
