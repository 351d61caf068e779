"""Clause 9: prestressed masonry. Tendon stresses and losses are in N/mm²."""

from math import exp, sqrt

from ....records.materials import Unit
from ....records.steel import TendonKind
from ..interpolation import interpolate
from .materials import CRUSHING_STRAIN, GAMMA_MS

GREATEST_JACKING = 0.7  # 9.4.1, of the breaking load
GREATEST_UNBONDED = 0.7  # 9.2.1 g), of the characteristic strength
SERVICE_SHARE, TRANSFER_SHARE = 1 / 3, 0.4  # 9.3.2, of the masonry's strength
TRANSFORMED_SHARE = 0.1  # 9.3.3: more infill than this is given its own modulus
LEAST_DIAGONAL_MPA = 0.2  # 9.2.3.1
STEEL_EXPANSION_PER_K = 12e-6

CLAY = (Unit.CLAY_BRICK, Unit.CLAY_BLOCK)
_MODULI = {"bar": 165e3, "wire": 205e3, "crimped_wire": 205e3, "strand": 195e3, "drawn_strand": 195e3}
_TRANSMISSION = {"bar": 600, "wire": 600, "crimped_wire": 400, "strand": 240, "drawn_strand": 360}


def tendon_modulus(kind: TendonKind) -> float:
    """Figure 4: Es."""
    return _MODULI[kind]


def tendon_stress(strain: float, strength_MPa: float, modulus_MPa: float) -> float:
    """Figure 4: design stress. It is elastic to 0.8, and reaches its strength at a set of 0.005."""
    design = strength_MPa / GAMMA_MS
    strains = (0.0, 0.8 * design / modulus_MPa, design / modulus_MPa + 0.005)
    return interpolate(strain, strains, (0.0, 0.8 * design, design))


def unbonded_stress(
    effective_MPa: float, strength_MPa: float, depth_over_length: float, steel_ratio: float, fd_MPa: float
) -> float:
    """9.2.1: fpb, with the printed 1.4/fk written as 0.7/fd so that it holds for any γmm. The ratio is Aps/bd."""
    gain = 700 * depth_over_length * (1 - 0.7 * strength_MPa / fd_MPa * steel_ratio)
    return max(0.0, min(effective_MPa + gain, GREATEST_UNBONDED * strength_MPa))


def bonded_stress(
    effective_MPa: float, strength_MPa: float, modulus_MPa: float, steel_ratio: float, fd_MPa: float, axial_ratio: float
) -> float:
    """9.2.1 a) to f): fpb from plane sections. The ratios are Aps/bd, and N/bd in N/mm²."""
    low, high = 0.0, strength_MPa / GAMMA_MS
    for _ in range(40):
        trial = (low + high) / 2
        axis_over_depth = (trial * steel_ratio + axial_ratio) / fd_MPa
        strain = effective_MPa / modulus_MPa + CRUSHING_STRAIN * (1 / axis_over_depth - 1)
        low, high = (trial, high) if tendon_stress(strain, strength_MPa, modulus_MPa) > trial else (low, trial)
    return low


def ultimate_moment(
    tendon_kN: float, axial_kN: float, width_mm: float, thickness_mm: float, depth_mm: float, fd_MPa: float
) -> float:
    """9.2.1: Mu in kNm, which is fpb·Aps·z when there is no axial force at the middle of the section."""
    block_mm = 1e3 * (tendon_kN + axial_kN) / (fd_MPa * width_mm)
    if block_mm > thickness_mm:
        return 0.0
    return max(0.0, tendon_kN * (depth_mm - block_mm / 2) + axial_kN * (thickness_mm - block_mm) / 2) / 1e3


def diagonal_strength(shear_span_ratio: float, is_brick: bool) -> float:
    """9.2.3.1: ft, from M / (V·d0)."""
    return min(max(1.3 - 0.275 * shear_span_ratio, LEAST_DIAGONAL_MPA), 1.6 if is_brick else 0.75)


def design_shear_strength(ft_MPa: float, prestress_MPa: float, gamma_mv: float) -> float:
    """9.2.3.1."""
    design = ft_MPa / gamma_mv
    return sqrt(design**2 + 0.9 * prestress_MPa * design)


def relaxation_loss(stress_MPa: float, strength_MPa: float, relaxation_percent: float) -> float:
    """9.4.2.2. Below 60% of the breaking load the percentage is that for 60%, and falls to nothing at 30%."""
    return stress_MPa * relaxation_percent / 100 * interpolate(stress_MPa / strength_MPa, (0.3, 0.6), (0.0, 1.0))


def elastic_loss(modular_ratio: float, masonry_MPa: float, pretensioned: bool, stressed_together: bool) -> float:
    """9.4.2.3, from the stress in the masonry beside the tendons."""
    return modular_ratio * masonry_MPa * (1.0 if pretensioned else 0.0 if stressed_together else 0.5)


def shrinkage_loss(unit: Unit, modulus_MPa: float) -> float:
    """9.4.2.4. The swelling of fired clay is not counted on."""
    return 0.0 if unit in CLAY else 500e-6 * modulus_MPa


def creep_coefficient(unit: Unit) -> float | None:
    """9.4.2.5: creep over elastic deformation. None where the clause has no value."""
    if unit in CLAY or unit is Unit.CALCIUM_SILICATE_BRICK:
        return 1.5
    return 3.0 if unit in (Unit.AGGREGATE_BLOCK, Unit.CONCRETE_BRICK, Unit.CALCIUM_SILICATE_BLOCK) else None


def draw_in_loss(draw_in_mm: float, length_mm: float, modulus_MPa: float) -> float:
    """9.4.2.6."""
    return modulus_MPa * draw_in_mm / length_mm


def friction_loss(stress_MPa: float, friction_per_m: float, length_mm: float) -> float:
    """9.4.2.7: at the far end from the jack."""
    return stress_MPa * (1 - exp(-friction_per_m * length_mm / 1e3))


def thermal_loss(warmer_K: float, modulus_MPa: float) -> float:
    """9.4.2.8."""
    return STEEL_EXPANSION_PER_K * warmer_K * modulus_MPa


def transmission_length(kind: TendonKind, diameter_mm: float, concrete_MPa: float) -> float:
    """9.4.3: in mm. A bar is taken as plain wire."""
    return _TRANSMISSION[kind] * diameter_mm / sqrt(concrete_MPa)


def anchorage_stress(fd_MPa: float, along_bed: bool) -> float:
    """9.5.3: the greatest bearing stress under an anchorage."""
    return (0.65 if along_bed else 1.5) * fd_MPa
