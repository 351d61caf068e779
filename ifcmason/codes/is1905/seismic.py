"""5.2.3: equivalent static earthquake load, after IS 1893 Part 1."""

from collections.abc import Sequence

from ...records.panels import Level
from .options import Options

EARTHQUAKE = "earthquake"


def seismic_weight(level: Level, imposed_share: float) -> float:
    """All the dead load, and a share of the imposed load on a floor but not on a roof. In kN."""
    return level.weight_kN.dead + (0.0 if level.is_roof else imposed_share * level.weight_kN.imposed)


def storey_forces(levels: Sequence[Level], options: Options) -> list[float]:
    """The base shear Ah W, shared in proportion to W h². A level at or below the base adds nothing."""
    weights = [seismic_weight(level, options.seismic_imposed_share) * (level.height_m > 0) for level in levels]
    shares = [weight * level.height_m**2 for weight, level in zip(weights, levels, strict=True)]
    base_shear_kN, total = options.seismic_coefficient * sum(weights), sum(shares)
    return [base_shear_kN * share / total if total > 0 else 0.0 for share in shares]
