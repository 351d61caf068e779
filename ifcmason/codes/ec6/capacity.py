"""6.1.2.2 and Annex G: the reduction for slenderness and eccentricity. Lengths are mm."""

from math import exp, sqrt

LEAST_ECCENTRICITY = 0.05  # of the thickness


def end_factor(eccentricity_mm: float, thickness_mm: float) -> float:
    """6.1.2.2: Φi, at the top or bottom."""
    return max(0.0, 1 - 2 * eccentricity_mm / thickness_mm)


def creep_eccentricity(creep: float, slenderness: float, thickness_mm: float, eccentricity_mm: float) -> float:
    """6.1.2.2: ek, from the final creep coefficient φ∞ and em."""
    return 0.002 * creep * slenderness * sqrt(thickness_mm * eccentricity_mm)


def middle_factor(slenderness: float, eccentricity: float, modulus_ratio: float) -> float:
    """Annex G: Φm, from hef/tef, emk/t and E/fk."""
    if eccentricity >= 0.5:
        return 0.0
    # The fitted curve peaks at λ = 0.063. A squatter wall is no weaker.
    u = max(0.0, slenderness / sqrt(modulus_ratio) - 0.063) / (0.73 - 1.17 * eccentricity)
    return (1 - 2 * eccentricity) * exp(-u * u / 2)
