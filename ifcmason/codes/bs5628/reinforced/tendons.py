"""Clause 9 applied to a rectangular section: a metre of wall, a column or a beam.

A positive moment puts the back face, or a beam's underside, in tension.
"""

from math import pi
from typing import NamedTuple

from ....records.checks import Check, Step
from ....records.materials import Unit
from ....records.steel import Direction, Form, Tendons
from . import prestress
from .bending import shear_stress
from .leaf import Leaf, depths_of
from .materials import CUBE_STRENGTHS_MPA, concrete_modulus, masonry_modulus
from .sketches import section_sketch
from .strips import METRE_MM
from .verdicts import judged, required

_BRICKS = (Unit.CLAY_BRICK, Unit.CALCIUM_SILICATE_BRICK, Unit.CONCRETE_BRICK)


class Elastic(NamedTuple):
    """9.3.3: the section in terms of masonry."""

    area_mm2: float
    centroid_mm: float  # from the front
    inertia_mm4: float

    def stress(self, force_kN: float, at_mm: float, moment_kNm: float, fibre_mm: float) -> float:
        """Compression at one depth, from a force at another and a moment."""
        bending_Nmm = 1e3 * force_kN * (at_mm - self.centroid_mm) - 1e6 * moment_kNm
        return 1e3 * force_kN / self.area_mm2 + bending_Nmm * (fibre_mm - self.centroid_mm) / self.inertia_mm4


class Prestressed(NamedTuple):
    leaf: Leaf
    tendons: Tendons
    direction: Direction
    width_mm: float
    is_whole: bool  # False for a metre of wall
    length_mm: float
    depth_mm: float
    number: float  # of tendons in the width
    area_mm2: float  # of them all
    strength_MPa: float
    elastic: Elastic
    jacked_MPa: float
    locked_MPa: float  # the most, just after transfer
    effective_MPa: float  # the least, after every loss
    working: tuple[Step, ...]

    @property
    def locked_kN(self) -> float:
        return self.locked_MPa * self.area_mm2 / 1e3

    @property
    def effective_kN(self) -> float:
        return self.effective_MPa * self.area_mm2 / 1e3

    @property
    def fk_MPa(self) -> float:
        return self.leaf.fk(self.direction)

    @property
    def fd_MPa(self) -> float:
        return self.fk_MPa / self.leaf.factors.compression

    @property
    def camber_kNm(self) -> float:
        """The size of the moment that the tendons themselves apply."""
        return self.locked_kN * abs(self.depth_mm - self.elastic.centroid_mm) / 1e3

    def unit(self, name: str) -> str:
        return name if self.is_whole else f"{name}/m"


def prestressed(leaf: Leaf, direction: Direction, width_mm: float, span_mm: float, is_whole: bool) -> Prestressed | str:
    """The section with its losses, or what is missing. `width_mm` is the member's, even for a metre of it."""
    tendons = leaf.steel.tendons
    assert tendons is not None
    creep = prestress.creep_coefficient(leaf.masonry.unit)
    if missing := _missing(leaf, tendons):
        return missing
    if creep is None:
        return "9.4.2.5 gives no creep for these units, so the loss of prestress is not known. Check it by hand."
    pitch_mm = tendons.spacing_mm or width_mm / tendons.count
    if not is_whole and pitch_mm > span_mm / 2:
        return "Its tendons are more than half its height apart, too far for an even prestress. Check it by hand."
    number = tendons.count * (1 if tendons.spacing_mm is None else (width_mm + 0.5) // tendons.spacing_mm)
    if not number:
        return "It is narrower than the spacing of its tendons, so it may have none. Give count without spacing_mm."
    if not is_whole:
        number, width_mm = number * METRE_MM / width_mm, METRE_MM
    each_mm2 = tendons.area_mm2 or pi * tendons.diameter_mm**2 / 4
    strength, length_mm = tendons.strength_MPa or 0.0, tendons.length_mm or span_mm
    jacked = 1e3 * (tendons.jacking_kN or 0.0) / each_mm2
    [depth_mm] = depths_of(tendons, leaf.thickness_mm)
    modulus, masonry_MPa = prestress.tendon_modulus(tendons.kind), masonry_modulus(leaf.fk(direction))
    elastic = _elastic(leaf, width_mm, number / tendons.count, depth_mm, masonry_MPa)

    draw_in = prestress.draw_in_loss(tendons.draw_in_mm or 0.0, length_mm, modulus)
    friction = prestress.friction_loss(jacked, tendons.friction_per_m, length_mm)
    locked = max(0.0, jacked - draw_in)
    beside = elastic.stress(locked * number * each_mm2 / 1e3, depth_mm, 0.0, depth_mm)
    at_transfer = masonry_modulus(min(tendons.transfer_strength_MPa or leaf.fk(direction), leaf.fk(direction)))
    shortening = prestress.elastic_loss(modulus / at_transfer, beside, tendons.pretensioned, tendons.stressed_together)
    losses = (
        ("relaxation", prestress.relaxation_loss(jacked, strength, tendons.relaxation_percent or 0.0), "9.4.2.2"),
        ("elastic", shortening, "9.4.2.3"),
        ("moisture", prestress.shrinkage_loss(leaf.masonry.unit, modulus), "9.4.2.4"),
        ("creep", creep * modulus / masonry_MPa * beside, "9.4.2.5"),
        ("draw-in", draw_in, "9.4.2.6"),
        ("friction", friction, "9.4.2.7"),
        ("thermal", prestress.thermal_loss(tendons.warmer_K, modulus), "9.4.2.8"),
    )
    effective = max(0.0, jacked - sum(loss for _, loss, _ in losses))
    origin = leaf.steel.origin
    working = (
        *leaf.working,
        Step("Aps", number * each_mm2, "mm²", "9.2.1", f"in a width of {width_mm:.0f} mm", origin),
        Step("depth", depth_mm, "mm", "3.7", f"of the tendons, in {leaf.thickness_mm:g} mm", origin),
        Step("fpu", strength, "N/mm²", "7.4.1.5", "", origin),
        Step("jacked to", jacked, "N/mm²", "9.4.1", "", origin),
        *(Step(f"{name} loss", loss, "N/mm²", clause) for name, loss, clause in losses),
        Step("fpe", effective, "N/mm²", "9.4.2", "after losses"),
    )
    sizes = (width_mm, is_whole, length_mm, depth_mm, number, number * each_mm2, strength)
    return Prestressed(leaf, tendons, direction, *sizes, elastic, jacked, locked, effective, working)


def transfer_checks(name: str, section: Prestressed, dead_kN: float = 0.0) -> list[Check]:
    """9.3.2, 9.4.1, 9.4.3 and 9.5.3. Tension is checked at an anchorage, where no weight helps."""
    tendons, thickness_mm, fk_MPa = section.tendons, section.leaf.thickness_mm, section.fk_MPa
    faces = [section.elastic.stress(section.locked_kN, section.depth_mm, 0.0, fibre) for fibre in (0, thickness_mm)]
    most = max(faces) + 1e3 * dead_kN / section.elastic.area_mm2
    fkt = min(tendons.transfer_strength_MPa or fk_MPa, fk_MPa)
    force = Step("P", section.locked_kN, section.unit("kN"), "9.4.2.6", "at transfer")
    mean = 1e3 * section.locked_kN / section.elastic.area_mm2
    checks = [
        judged(
            name,
            "9.4.1",
            "Jacking stress",
            (section.jacked_MPa, prestress.GREATEST_JACKING * section.strength_MPa, "N/mm²"),
            section.working,
        ),
        judged(
            name,
            "9.3.2",
            "Compression at transfer",
            (most, prestress.TRANSFER_SHARE * fkt, "N/mm²"),
            (force, Step("fkt", fkt, "N/mm²", "9.3.2")),
        ),
        judged(
            name,
            "9.3.1 c)",
            "Tension at transfer",
            (mean - min(faces), mean, "N/mm²"),
            (force,),
            advice="Move the tendons into the middle third.",
        ),
    ]
    if tendons.transfer_strength_MPa is None:
        message = "Stress the tendons only once tests show that the mortar has its 28-day strength."
        checks.append(required(name, "9.3.2", "Strength at transfer", message))
    if tendons.pretensioned:
        cube_MPa = min(CUBE_STRENGTHS_MPA.get(section.leaf.steel.infill or "", 25.0), 25.0)
        length_mm = prestress.transmission_length(tendons.kind, tendons.diameter_mm, cube_MPa)
        message = (
            f"Run the tendons {length_mm:.0f} mm past where their force is needed, and release them only once the "
            f"infill has reached {cube_MPa:g} N/mm²."
        )
        return [*checks, required(name, "9.4.3", "Transmission length", message)]
    allowed = prestress.anchorage_stress(fkt / section.leaf.factors.compression, section.direction == "horizontal")
    each_N = 1e3 * section.locked_kN / section.number
    if tendons.anchor_area_mm2 is None:
        message = f"Spread the force of each anchorage over at least {each_N / allowed:.0f} mm² of masonry."
        return [*checks, required(name, "9.5.3", "Anchorage", message)]
    return [*checks, judged(name, "9.5.3", "Anchorage", (each_N / tendons.anchor_area_mm2, allowed, "N/mm²"))]


def service_checks(
    name: str, section: Prestressed, moment_kNm: float, loads_kN: tuple[float, float], combination: str
) -> list[Check]:
    """9.3: no tension under the least axial load and prestress, and a third of fk under the most."""
    elastic, thickness_mm = section.elastic, section.leaf.thickness_mm

    def face(force_kN: float, load_kN: float, moment: float, fibre_mm: float) -> float:
        by_load = elastic.stress(load_kN, thickness_mm / 2, 0.0, fibre_mm)
        return by_load + elastic.stress(force_kN, section.depth_mm, moment, fibre_mm)

    pulled_mm = thickness_mm if moment_kNm >= 0 else 0.0
    holding = face(section.effective_kN, loads_kN[0], 0.0, pulled_mm)
    pulling = holding - face(section.effective_kN, loads_kN[0], moment_kNm, pulled_mm)
    most = max(face(section.effective_kN, loads_kN[1], moment_kNm, fibre) for fibre in (0.0, thickness_mm))
    working = (
        Step("P", section.effective_kN, section.unit("kN"), "9.4.2", "after losses"),
        Step("N", loads_kN[0], section.unit("kN"), "7.5.3.1", f"at its least; at most {loads_kN[1]:.1f}"),
        Step("M", abs(moment_kNm), section.unit("kNm"), "7.5.3.1"),
    )
    advice = "The joints would open in service: it needs more prestress."
    return [
        judged(
            name, "9.3.1 c)", "Tension in service", (pulling, max(holding, 0.0), "N/mm²"), working, combination, advice
        ),
        judged(
            name,
            "9.3.2",
            "Compression in service",
            (most, prestress.SERVICE_SHARE * section.fk_MPa, "N/mm²"),
            working,
            combination,
        ),
    ]


def bending_check(name: str, section: Prestressed, moment_kNm: float, axial_kN: float, combination: str) -> Check:
    """9.2.1."""
    leaf, tendons, width_mm, fd_MPa = section.leaf, section.tendons, section.width_mm, section.fd_MPa
    depth_mm = section.depth_mm if moment_kNm >= 0 else leaf.thickness_mm - section.depth_mm
    bonded = tendons.bonded or tendons.pretensioned
    if not bonded and not tendons.guided:  # it moves across its void, towards the compression face
        depth_mm = max(
            tendons.diameter_mm / 2, depth_mm - max(0.0, (leaf.steel.infill_depth_mm or 0.0) - tendons.diameter_mm) / 2
        )
    steel_ratio = section.area_mm2 / (width_mm * depth_mm)
    if bonded:
        modulus, axial_ratio = prestress.tendon_modulus(tendons.kind), 1e3 * axial_kN / (width_mm * depth_mm)
        fpb = prestress.bonded_stress(
            section.effective_MPa, section.strength_MPa, modulus, steel_ratio, fd_MPa, axial_ratio
        )
    else:
        fpb = prestress.unbonded_stress(
            section.effective_MPa, section.strength_MPa, depth_mm / section.length_mm, steel_ratio, fd_MPa
        )
    force_kN, unit = fpb * section.area_mm2 / 1e3, section.unit("kNm")
    resistance = prestress.ultimate_moment(force_kN, axial_kN, width_mm, leaf.thickness_mm, depth_mm, fd_MPa)
    working = (
        *section.working,
        Step("d", depth_mm, "mm", "9.2.1 h)"),
        Step("fpb", fpb, "N/mm²", "9.2.1", "bonded" if bonded else "unbonded"),
        Step("N", axial_kN, section.unit("kN"), "7.5.2.1"),
        Step("x", 1e3 * (force_kN + axial_kN) / (fd_MPa * width_mm), "mm", "9.2.1", "depth in compression"),
        Step("Mu", resistance, unit, "9.2.1"),
    )
    sketch = section_sketch(leaf, section.direction, width_mm if section.is_whole else None, tendons=True)
    return judged(name, "9.2.1", "Bending", (abs(moment_kNm), resistance, unit), working, combination, sketch=sketch)


def shear_check(
    name: str,
    section: Prestressed,
    shear_kN: float,
    moment_kNm: float,
    combination: str,
    plan_mm: tuple[float, float] | None = None,
) -> Check:
    """9.2.3.1. `plan_mm` is the width and depth that resist, where they are not the section's."""
    width_mm, depth_mm = plan_mm or (section.width_mm, section.leaf.thickness_mm)
    span_ratio = min(1e3 * abs(moment_kNm) / (shear_kN * depth_mm), 1e3) if shear_kN > 0 else 0.0
    masonry = section.leaf.masonry
    ft = prestress.diagonal_strength(span_ratio, masonry.unit in _BRICKS)
    if masonry.unit not in _BRICKS and masonry.voids_percent and not masonry.filled:
        # The clause has ft for bricks and solid blocks only, so open blocks take its least, on their net width.
        ft, width_mm = prestress.LEAST_DIAGONAL_MPA, width_mm * (1 - masonry.voids_percent / 100)
    fp = 1e3 * section.effective_kN / section.elastic.area_mm2
    working = (
        Step("V", shear_kN, "kN" if plan_mm else section.unit("kN"), "7.5.2.1"),
        Step("M / V d0", span_ratio, "", "9.2.3.1"),
        Step("ft", ft, "N/mm²", "9.2.3.1"),
        Step("fp", fp, "N/mm²", "9.2.3.1", "prestress at the centroid"),
        Step("γmv", section.leaf.factors.shear, "", "Table 8"),
    )
    strength = prestress.design_shear_strength(ft, fp, section.leaf.factors.shear)
    return judged(
        name, "9.2.3.1", "Shear", (shear_stress(shear_kN, width_mm, depth_mm), strength, "N/mm²"), working, combination
    )


def _missing(leaf: Leaf, tendons: Tendons) -> str:
    steel = leaf.steel
    needed = {"strength_MPa": True, "jacking_kN": True, "relaxation_percent": True}
    needed |= {"draw_in_mm": not tendons.pretensioned, "area_mm2": tendons.kind.endswith("strand")}
    if keys := [key for key, wanted in needed.items() if wanted and getattr(tendons, key) is None]:
        return f"Its tendons lack {', '.join(keys)}. Give {'it' if len(keys) == 1 else 'them'} in the table of tendons."
    if not (tendons.bonded or tendons.pretensioned or tendons.guided) and steel.infill_depth_mm is None:
        return (
            "Its tendons are free to move sideways. Give the size of their void as infill_depth_mm, or guided = true."
        )
    if steel.infill in CUBE_STRENGTHS_MPA and not (
        steel.infill_depth_mm and (steel.infill_width_mm or steel.form is Form.GROUTED_CAVITY)
    ):
        return "Its concrete infill takes a share of the prestress. Give infill_depth_mm and infill_width_mm."
    return ""


def _elastic(leaf: Leaf, width_mm: float, cores: float, depth_mm: float, masonry_MPa: float) -> Elastic:
    """Infill is taken as centred on the tendons."""
    steel, thickness_mm = leaf.steel, leaf.thickness_mm
    area, inertia = width_mm * thickness_mm, width_mm * thickness_mm**3 / 12
    across_mm = steel.infill_depth_mm or 0.0
    along_mm = width_mm if steel.form is Form.GROUTED_CAVITY else min(width_mm, cores * (steel.infill_width_mm or 0.0))
    if steel.infill not in CUBE_STRENGTHS_MPA or across_mm * along_mm <= prestress.TRANSFORMED_SHARE * area:
        return Elastic(area, thickness_mm / 2, inertia)
    extra = (concrete_modulus(CUBE_STRENGTHS_MPA[steel.infill]) / masonry_MPa - 1) * across_mm * along_mm
    centroid_mm = (area * thickness_mm / 2 + extra * depth_mm) / (area + extra)
    inertia += area * (thickness_mm / 2 - centroid_mm) ** 2 + extra * (
        across_mm**2 / 12 + (depth_mm - centroid_mm) ** 2
    )
    return Elastic(area + extra, centroid_mm, inertia)
