"""Earth pressure on a panel that is analysed for even pressure. Metres and kN, with levels from the panel's base.

There are two safe ways, and the better may be taken. `equivalent_pressure` is added to the wind. `strip_share` is the
part of the panel's strength that upright strips use up, and the wind has the rest: the two fields of moments add.
"""

from math import inf, sqrt

from . import spans
from .shape import Shape, Side, concentration
from .spans import Pressures


def equivalent_pressure(shape: Shape, pressures: Pressures, ratio: float) -> float:
    """An even pressure that does at least as much work in any mechanism, for pressures that fall with height.

    A plain rectangle deflects in a concave profile from a held base. The worst such profile hinges just above the
    base, where the work is that of a simple span's reaction. A tall, narrow panel can fail in its lowest part alone,
    taken as square once its orthogonal `ratio` is allowed for. Any other panel takes the peak pressure.
    """
    peak = spans.greatest_pressure(shape.height, pressures)
    if not (shape.is_plain and shape.holds(Side.BASE)):
        return peak
    height = shape.height
    if shape.holds(Side.LEFT) or shape.holds(Side.RIGHT):
        height = min(height, shape.length * sqrt(ratio))
    return min(peak, 2.0 * spans.simple(height, pressures).base_kn_m / height) if height > 0.0 else peak


def strip_share(
    shape: Shape, pressures: Pressures, horizontal_knm_m: float, vertical_knm_m: float, base_knm_m: float
) -> float:
    """From the panel's moments of resistance, and that of its base. Infinite where strips cannot carry the earth."""
    if not pressures:
        return 0.0
    if not shape.holds(Side.BASE) or vertical_knm_m <= 0.0:
        return inf
    height, base_knm_m = shape.height, min(base_knm_m, vertical_knm_m)
    overturning = spans.cantilever(height, pressures).base_knm_m
    if not shape.holds(Side.TOP):
        share = overturning / base_knm_m if base_knm_m > 0.0 else inf
    elif shape.openings:  # what an opening's bay hands on has the same moment about the base, but acts higher
        share = overturning / vertical_knm_m
    else:
        share = 1.0 / spans.collapse_factor(height, pressures, vertical_knm_m, base_knm_m)
    if not shape.openings:
        return share

    share *= concentration(shape)
    retained = max(part.high_m for part in pressures)
    for left, bottom, right, _ in shape.openings:
        sill = bottom - shape.extent.bottom
        if sill < 1e-3:
            continue  # a door hands its load to its jambs
        if sill < retained or horizontal_knm_m <= 0.0:
            return inf
        # The masonry under a window is levered against the base, and spans sideways to the piers.
        share = max(share, 2.0 * overturning / sill**2 * (right - left) ** 2 / 8.0 / horizontal_knm_m)
    return share
