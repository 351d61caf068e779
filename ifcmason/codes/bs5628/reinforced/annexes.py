"""Annex A's limits for bed-joint reinforcement, and deflection by Annex C and 7.1.2.2.1."""

from collections.abc import Callable

from ....records.materials import Unit

LEAST_WIRE_MM2, WIDEST_COURSES_MM = 14.0, 450.0  # A.2.4
LONGEST_SIDE = 60.0  # A.2.3, times the effective thickness
GREATEST_GAIN = {1: 0.5, 2: 0.3, 3: 0.5}  # A.3 to A.5, by method, over the unreinforced leaf

_STATIONS = 40


def greatest_area(held_edges: int, continuous_edges: int) -> float:
    """A.2.3: height times length, over the effective thickness squared, for three or four supported edges."""
    if held_edges >= 4:
        return 2700.0 if continuous_edges >= 3 else 2400.0
    return 1800.0 if continuous_edges >= 2 else 1600.0


def long_term_modulus(fk_MPa: float, unit: Unit) -> float:
    """Annex C: Em in N/mm². Concrete units may be lightweight, so only clay takes the higher value."""
    return (450.0 if unit in (Unit.CLAY_BRICK, Unit.CLAY_BLOCK) else 300.0) * fk_MPa


def deflection_limit(span_mm: float, is_cantilever: bool) -> float:
    """7.1.2.2.1 a): greatest final deflection in mm."""
    return span_mm / (125 if is_cantilever else 250)


def deflection(
    span_mm: float, moment_kNm: Callable[[float], float], rigidity_Nmm2: float, is_cantilever: bool
) -> float:
    """Annex C: the greatest elastic deflection in mm, from the moment at each distance in mm from the first end."""
    step = span_mm / _STATIONS
    slope, offsets = 0.0, [0.0]
    for station in range(_STATIONS):
        turn = 1e6 * moment_kNm((station + 0.5) * step) / rigidity_Nmm2 * step
        offsets.append(offsets[-1] + (slope + turn / 2) * step)
        slope += turn
    chord = 0.0 if is_cantilever else offsets[-1] / _STATIONS
    return max(abs(offset - chord * station) for station, offset in enumerate(offsets))


def even_deflection(span_mm: float, load_kN_m: float, rigidity_Nmm2: float) -> float:
    """Annex C: the deflection in mm of a simple span under an even load."""
    return 5 * load_kN_m * span_mm**4 / (384 * rigidity_Nmm2)
