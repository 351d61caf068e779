"""5.5.1: the formulas for effective height and thickness. Lengths are mm."""

from math import cbrt

from ...mechanics.interpolation import interpolate

SLENDERNESS_LIMIT = 27.0  # 5.5.1.4
RESTRAINED = 0.75  # 5.5.1.2: ρ2 between concrete floors

_PIER_SPACINGS = (6, 10, 20)
_TABLE_5_1 = {1: (1.0, 1.0, 1.0), 2: (1.4, 1.2, 1.0), 3: (2.0, 1.4, 1.0)}  # by pier thickness over t


def initial_eccentricity(effective_height_mm: float) -> float:
    """5.5.1.1: einit."""
    return effective_height_mm / 450


def one_edge_factor(rho2: float, height_mm: float, length_mm: float, thickness_mm: float) -> float:
    """5.5.1.2: ρ3, for a wall with one stiffened edge `length_mm` from its free edge."""
    if length_mm >= 15 * thickness_mm:
        return rho2
    if height_mm <= 3.5 * length_mm:
        return rho2 / (1 + (rho2 * height_mm / (3 * length_mm)) ** 2)
    return max(1.5 * length_mm / height_mm, 0.3)


def two_edge_factor(rho2: float, height_mm: float, length_mm: float, thickness_mm: float) -> float:
    """5.5.1.2: ρ4, for a wall with two stiffened edges `length_mm` apart."""
    if length_mm >= 30 * thickness_mm:
        return rho2
    if height_mm <= 1.15 * length_mm:
        return rho2 / (1 + (rho2 * height_mm / length_mm) ** 2)
    return 0.5 * length_mm / height_mm


def pier_factor(spacing_ratio: float, thickness_ratio: float) -> float:
    """5.5.1.3, Table 5.1: ρt, from pier spacing over pier width and pier thickness over t. It gains nothing beyond."""
    by_thickness = [interpolate(spacing_ratio, _PIER_SPACINGS, column) for column in _TABLE_5_1.values()]
    return interpolate(thickness_ratio, tuple(_TABLE_5_1), by_thickness)


def cavity_thickness(loaded_mm: float, other_mm: float, ktef: float) -> float:
    """5.5.1.3: tef of a tied cavity wall. The other leaf counts as no thicker than the loaded one."""
    return cbrt(ktef * min(other_mm, loaded_mm) ** 3 + loaded_mm**3)
