"""A leaf with steel in it: its design strengths, and whether the steel as given can be checked."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ....records.checks import Check, Step
from ....records.materials import Masonry
from ....records.notes import Assumption, Origin
from ....records.steel import Bars, Direction, Form, Steel, Tendons
from ..basis import Quality
from ..strength import characteristic_strength, mortar_class
from .materials import GAMMA_MS, MORTAR, MORTARS, Factors, material_factors, strength_along_bed
from .prestress import CLAY
from .verdicts import required, unmade

_NORMAL_CONTROL = Assumption(
    "Design code",
    "Part 2's factors on masonry are for special construction control. For normal control Part 1's are used.",
    "BS 5628-2 7.5.1, 7.5.2.2; BS 5628-1 Table 4",
    "[bs5628] construction_control",
)
_PERFORATED = Assumption(
    "Material",
    "Units that have or may have open voids are a third as strong along the bed joints as across them.",
    "BS 5628-2 7.4.1.1.4",
    "[[materials]] unit_height_mm with voids_percent = 0, or filled = true",
)


class Leaf(NamedTuple):
    """`problem` says why it cannot be checked to Part 2."""

    steel: Steel
    masonry: Masonry
    thickness_mm: float
    fk_MPa: float
    fk_bed_MPa: float  # parallel to the bed joints
    factors: Factors
    working: tuple[Step, ...]
    assumptions: tuple[Assumption, ...]
    problem: str
    needs_mortar: bool  # M6 was put in place of a weaker mortar that was only assumed

    def fk(self, direction: Direction) -> float:
        """For bending that steel in this direction resists."""
        return self.fk_MPa if direction == "vertical" else self.fk_bed_MPa

    def bars(self, direction: Direction) -> tuple[Bars, ...]:
        return tuple(bars for bars in self.steel.bars if bars.direction == direction)

    def in_joints(self, bars: Bars) -> bool:
        """Thin horizontal wires lie in the bed joints, whatever holds the main steel."""
        return self.steel.form is Form.BED_JOINT or (bars.direction == "horizontal" and bars.diameter_mm <= 6)

    def in_concrete(self, direction: Direction) -> bool:
        return self.steel.infill not in (None, MORTAR) and not any(map(self.in_joints, self.bars(direction)))

    def assumed(self, direction: Direction) -> tuple[Assumption, ...]:
        return self.assumptions + ((_PERFORATED,) if self.fk(direction) < self.fk_MPa else ())

    def unusable(self, name: str) -> Check:
        return unmade(name, "clause 6", "Steel", self.problem)

    def requirements(self, name: str) -> tuple[Check, ...]:
        message = "Build it in M6 or M12 mortar, as reinforced masonry must be."
        return (required(name, "Table 1", "Mortar", message),) if self.needs_mortar else ()


def lies_in(steel: Steel | None, is_outer_leaf: bool) -> Steel | None:
    """The steel of a wall, if this leaf has it. A single leaf counts as the inner one."""
    if steel is None or steel.leaves == "both" or steel.form is Form.GROUTED_CAVITY:
        return steel
    return steel if (steel.leaves == "outer") == is_outer_leaf else None


def depths_of(steel: Bars | Tendons, thickness_mm: float) -> tuple[float, ...]:
    """From the front face, for the layer and its twin."""
    depth_mm = thickness_mm / 2 if steel.depth_mm is None else steel.depth_mm
    return (depth_mm, thickness_mm - depth_mm) if isinstance(steel, Bars) and steel.each_face else (depth_mm,)


@lru_cache(maxsize=1024)
def leaf_of(
    steel: Steel,
    masonry: Masonry,
    thickness_mm: float,
    quality: Quality,
    may_be_narrow: bool,
    annex_a: bool = False,
    width_mm: float | None = None,
) -> Leaf:
    """7.4.1.1: Table 3 repeats Part 1's Table 2. Annex A also allows M4 mortar.

    For a beam, `thickness_mm` is its depth, and `width_mm` the thickness of its masonry.
    """
    allowed = ("M4", *MORTARS) if annex_a else MORTARS
    too_weak = mortar_class(masonry.mortar) not in allowed
    needs_mortar = too_weak and masonry.mortar_origin is Origin.ASSUMED and not annex_a
    if needs_mortar:
        masonry = replace(masonry, mortar=MORTARS[0])
    strength = characteristic_strength(masonry, round(width_mm or thickness_mm, 1), may_be_narrow)
    problem = steel_problem(steel, thickness_mm) or strength.doubt
    if too_weak and not needs_mortar and not problem:
        problem = f"Steel cannot be counted on in {masonry.mortar} mortar. Specify {' or '.join(allowed)}."
    may_be_perforated = masonry.unit in CLAY and masonry.shape_origin is Origin.ASSUMED
    has_voids = (masonry.voids_percent > 0 or may_be_perforated) and not masonry.filled
    factors = material_factors(quality.unit_category, quality.construction_control)
    working = (
        *(step._replace(clause=f"Part 1 {step.clause}") for step in strength.working),
        Step(
            "γmm",
            factors.compression,
            "",
            "7.5.1" if factors.are_raised else "Table 7",
            quality.step.note,
            quality.step.origin,
        ),
        Step("γms", GAMMA_MS, "", "Table 8"),
    )
    assumptions = strength.assumptions + ((_NORMAL_CONTROL,) if factors.are_raised and not annex_a else ())
    fk_bed_MPa = strength_along_bed(strength.fk_MPa, has_voids)
    return Leaf(
        steel, masonry, thickness_mm, strength.fk_MPa, fk_bed_MPa, factors, working, assumptions, problem, needs_mortar
    )


def steel_problem(steel: Steel, thickness_mm: float) -> str:
    """Why this steel cannot lie in a section so thick, or nothing."""
    if not steel.bars and steel.tendons is None:
        return "Its steel has no bars and no tendons. Give one or the other."
    every: tuple[Bars | Tendons, ...] = (*steel.bars, *([steel.tendons] if steel.tendons else []))
    for one in every:
        what = f"{one.diameter_mm:g} mm {'bars' if isinstance(one, Bars) else 'tendons'}"
        if not (one.diameter_mm > 0 and one.count > 0 and (one.spacing_mm is None or one.spacing_mm > 0)):
            return f"Its {what} have no size, number or spacing. Correct them."
        depths = depths_of(one, thickness_mm)
        if not one.diameter_mm / 2 <= depths[0] <= thickness_mm - one.diameter_mm / 2:
            return f"Its {what}, {depths[0]:g} mm deep, lie outside a section of {thickness_mm:g} mm. Correct depth_mm."
        if len(depths) == 2 and abs(depths[0] - depths[1]) < one.diameter_mm:
            return f"Its {what} are in each face, but at the middle of the section. Give depth_mm."
        if one.spacing_mm is not None and one.count * one.diameter_mm > one.spacing_mm:
            return f"Its {what} do not fit at a spacing of {one.spacing_mm:g} mm. Correct spacing_mm or count."
    if steel.infill_depth_mm is not None and steel.infill_depth_mm >= thickness_mm:
        return f"Its infill is no thinner than the section of {thickness_mm:g} mm. Correct infill_depth_mm."
    return ""
