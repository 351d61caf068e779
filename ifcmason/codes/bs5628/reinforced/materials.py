"""Clause 7: strengths, moduli and partial safety factors."""

from typing import NamedTuple

from ....records.steel import Form
from ..factors import compression_factor
from ..interpolation import interpolate

GAMMA_MS = 1.15  # Table 8
GAMMA_MM_SERVICE = 1.5  # 7.5.3.2
GAMMA_EARTH = 1.4  # 7.5.2.1, for pressures that are not the worst credible
STEEL_MODULUS_MPA = 200_000.0  # 7.4.1.7
COMPRESSION_SHARE = 0.83  # 7.4.1.4
CRUSHING_STRAIN = 0.0035  # 8.2.4.1
MORTARS = ("M6", "M12")  # Table 1

MORTAR, GROUT = "mortar", "grout"
CUBE_STRENGTHS_MPA = {"C25/30": 30.0, "C28/35": 35.0, "C32/40": 40.0, "C35/45": 45.0, "C40/50": 50.0}

_TABLE_7 = {"I": 2.0, "II": 2.3}


class Factors(NamedTuple):
    """γmm, γmv and γmb."""

    compression: float
    shear: float
    bond: float
    are_raised: bool  # for want of special construction control


class Service(NamedTuple):
    """7.5.3.1: γf on imposed and wind load. Dead load, earth and water are taken as they are."""

    clause: str
    imposed: float
    wind: float


SERVICE = (Service("7.5.3.1 a)", 1.0, 0.0), Service("7.5.3.1 b)", 0.0, 1.0), Service("7.5.3.1 c)", 0.8, 0.8))


def material_factors(unit_category: str, construction_control: str) -> Factors:
    """7.5.2.2, Tables 7 and 8. Without special control 7.5.1 asks for more, and gives no figure.

    7.5.2.2 points to Annex A, which takes Part 1's factors. Bond has none there, and rises as shear does.
    """
    if construction_control == "special":
        return Factors(_TABLE_7[unit_category], 2.0, 1.5, False)
    return Factors(compression_factor(unit_category, construction_control), 2.5, 1.5 * 2.5 / 2.0, True)


def strength_along_bed(fk_MPa: float, has_open_voids: bool) -> float:
    """7.4.1.1.4: fk for compression parallel to the bed joints."""
    return fk_MPa / 3 if has_open_voids else fk_MPa


def shear_strength_in_mortar(depth_mm: float, load_distance_mm: float | None = None) -> float:
    """7.4.1.3.2 a): fv for bars in mortar. The distance is av, to a principal load near a support."""
    if load_distance_mm is None or load_distance_mm >= 2 * depth_mm:
        return 0.35
    return 0.7 if load_distance_mm <= depth_mm else 0.35 * 2 * depth_mm / load_distance_mm


def shear_strength_in_concrete(steel_ratio: float, shear_span_ratio: float | None = None) -> float:
    """7.4.1.3.2 b): fv for bars in concrete. a/d is for simply supported beams and cantilever retaining walls."""
    fv = min(0.35 + 17.5 * steel_ratio, 0.7)
    if shear_span_ratio is None or shear_span_ratio > 6:
        return fv
    return min(fv * (2.5 - 0.25 * shear_span_ratio), 1.75)


def racking_strength(precompression_MPa: float, in_concrete: bool, height_over_length: float) -> float:
    """7.4.1.3.3: fv of a shear wall, the greater of the two that the clause offers."""
    fv = min(0.35 + 0.6 * max(precompression_MPa, 0.0), 1.75)
    return max(fv, 0.7) if in_concrete and height_over_length <= 1.5 else fv


def bond_strength(form: Form, infill: str, diameter_mm: float, ribbed: bool, weak_mortar: bool = False) -> float:
    """7.4.1.6, Table 5: fb. `weak_mortar` is M4. What the table leaves out takes the value for bed joints."""
    if form is Form.QUETTA:
        return 1.5
    if form is Form.GROUTED_CAVITY and infill != MORTAR:
        small, large = (1.8, 1.4) if not ribbed else (3.4, 2.5) if infill == GROUT else (4.1, 3.4)
        return small if diameter_mm <= 12 else large
    if form is Form.POCKET and infill in CUBE_STRENGTHS_MPA:
        return 1.4
    if form is Form.HOLLOW_BLOCK and infill in CUBE_STRENGTHS_MPA:
        return 4.1 if ribbed else 1.8  # 3.4 is printed for plain bars, against the table's other rows
    if ribbed:
        return 1.4 if form is Form.POCKET else 2.0
    return 0.5 if weak_mortar else 0.7


def masonry_modulus(fk_MPa: float) -> float:
    """7.4.1.7 a): short-term Em in N/mm²."""
    return 900.0 * fk_MPa


def concrete_modulus(cube_MPa: float) -> float:
    """7.4.1.7 b), Table 6: Ec in N/mm²."""
    return 1000.0 * interpolate(cube_MPa, (20, 25, 30, 40, 50, 60), (24, 25, 26, 28, 30, 32))


def steel_stress(strain: float, strength_MPa: float) -> float:
    """Figure 1: design stress in a bar, tension positive. It is elastic to 0.8, and yields at a set of 0.002."""
    design = strength_MPa / GAMMA_MS
    strains = (0.0, 0.8 * design / STEEL_MODULUS_MPA, design / STEEL_MODULUS_MPA + 0.002)
    stress = interpolate(abs(strain), strains, (0.0, 0.8 * design, design))
    return stress if strain >= 0 else -min(stress, COMPRESSION_SHARE * design)
