"""Statics of a strip of wall 1 m wide that spans one way. Metres and kN, measured up from its base.

A strip that spans sideways works the same, with one side as its base. Pressures all push the same way.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import inf, sqrt
from typing import NamedTuple

from ifcmason.records.panels import Earth

WATER_KN_M3 = 9.81


class Pressure(NamedTuple):
    """A pressure that varies evenly between two levels."""

    low_m: float
    high_m: float
    low_kn_m2: float
    high_kn_m2: float

    def times(self, factor: float) -> "Pressure":
        return Pressure(self.low_m, self.high_m, factor * self.low_kn_m2, factor * self.high_kn_m2)

    def at(self, level_m: float) -> float:
        """On its straight line, whether or not the level is within it."""
        share = (level_m - self.low_m) / (self.high_m - self.low_m)
        return self.low_kn_m2 + share * (self.high_kn_m2 - self.low_kn_m2)


Pressures = Sequence[Pressure]


class Actions(NamedTuple):
    """Moments and reactions, none of them negative under a pressure that the supports share."""

    span_knm_m: float  # the greatest sagging moment; 0 for a cantilever
    span_at_m: float  # where it is
    base_knm_m: float  # hogging
    top_knm_m: float  # hogging
    base_kn_m: float
    top_kn_m: float


def even(pressure_kn_m2: float, high_m: float, low_m: float = 0.0) -> Pressure:
    return Pressure(low_m, high_m, pressure_kn_m2, pressure_kn_m2)


def ground(earth: Earth, soil: float = 1.0, surcharge: float = 1.0, water: float = 1.0) -> tuple[Pressure, ...]:
    """The pressures of retained ground, each times its load factor."""
    parts = (
        Pressure(0.0, earth.height_m, soil * earth.base_kN_m2, soil * earth.top_kN_m2),
        even(surcharge * earth.surcharge_kN_m2, earth.height_m),
        Pressure(0.0, earth.water_height_m, water * WATER_KN_M3 * earth.water_height_m, 0.0),
    )
    return tuple(part for part in parts if part.high_m > 0.0 and (part.low_kn_m2 or part.high_kn_m2))


def cantilever(height_m: float, pressures: Pressures) -> Actions:
    """Fixed at the base and free at the top."""
    force, moment, _, _ = _integrals(height_m, pressures)
    return Actions(0.0, 0.0, moment, 0.0, force, 0.0)


def simple(height_m: float, pressures: Pressures) -> Actions:
    return with_end_moments(height_m, pressures, 0.0, 0.0)


def propped(height_m: float, pressures: Pressures, base_limit_knm_m: float = inf) -> Actions:
    """Simple at the top. The base takes its elastic moment, or its limit if that is less."""
    return fixed(height_m, pressures, base_limit_knm_m, 0.0)


def fixed(
    height_m: float, pressures: Pressures, base_limit_knm_m: float = inf, top_limit_knm_m: float = inf
) -> Actions:
    """Each end takes its elastic moment up to its limit, and then turns."""
    _, first, second, third = _integrals(height_m, pressures)
    base = first - 2.0 * second / height_m + third / height_m**2
    top = second / height_m - third / height_m**2
    # An end that turns sheds half of the moment that it loses to the other end.
    at_base = min(base_limit_knm_m, base + max(0.0, top - top_limit_knm_m) / 2.0)
    at_top = min(top_limit_knm_m, top + max(0.0, base - base_limit_knm_m) / 2.0)
    return with_end_moments(height_m, pressures, at_base, at_top)


def with_end_moments(height_m: float, pressures: Pressures, base_knm_m: float, top_knm_m: float) -> Actions:
    """Held at both ends, with the given hogging moments there."""
    force, moment, _, _ = _integrals(height_m, pressures)
    top = (moment - base_knm_m + top_knm_m) / height_m
    base = force - top
    level = _level_of_force(height_m, pressures, base)
    below, below_moment, _, _ = _integrals(level, pressures)
    span = base * level - base_knm_m - (below * level - below_moment)
    return Actions(max(span, 0.0), level, base_knm_m, top_knm_m, base, top)


def moment_at(level_m: float, pressures: Pressures, actions: Actions) -> float:
    """The moment at a level, sagging positive, in the strip that `actions` describes."""
    below, below_moment, _, _ = _integrals(level_m, pressures)
    return actions.base_kn_m * level_m - actions.base_knm_m - (below * level_m - below_moment)


def collapse_factor(
    height_m: float, pressures: Pressures, span_knm_m: float, base_knm_m: float = 0.0, top_knm_m: float = 0.0
) -> float:
    """The factor on the pressures that hinges a strip held at both ends, from its three moments of resistance.

    It is infinite where there is no pressure.
    """
    free = simple(height_m, pressures)
    if not free.span_knm_m:
        return inf
    level, factor = free.span_at_m, inf
    for _ in range(50):  # move the hinge to the peak that the last trial gave; each trial is an upper bound
        hogging = base_knm_m + (top_knm_m - base_knm_m) * level / height_m
        bending = moment_at(level, pressures, free)
        trial = (span_knm_m + hogging) / bending if bending > 0.0 else inf
        if not 0.0 < trial < factor * (1.0 - 1e-9):
            return min(trial, factor)
        factor = trial
        level = with_end_moments(height_m, pressures, base_knm_m / factor, top_knm_m / factor).span_at_m
    return factor


def greatest_pressure(height_m: float, pressures: Pressures) -> float:
    """The peak of their sum."""
    return max((max(at_low, at_high) for _, _, at_low, at_high in _pieces(height_m, pressures)), default=0.0)


def _integrals(up_to_m: float, pressures: Pressures) -> tuple[float, float, float, float]:
    """Of p, p·y, p·y² and p·y³, from the base up to a level."""
    force = first = second = third = 0.0
    for part in pressures:
        a, b = max(part.low_m, 0.0), min(part.high_m, up_to_m)
        if b > a:
            length, middle = b - a, (a + b) / 2.0
            total, tilt = part.at(middle) * length, (part.at(b) - part.at(a)) * length**2 / 12.0
            force += total
            first += total * middle + tilt
            second += total * (middle**2 + length**2 / 12.0) + 2.0 * tilt * middle
            third += total * middle * (middle**2 + length**2 / 4.0) + 3.0 * tilt * (middle**2 + length**2 / 20.0)
    return force, first, second, third


def _pieces(height_m: float, pressures: Pressures) -> list[Pressure]:
    """Their sum, as pieces that do not overlap, from the base up."""
    levels = sorted({min(max(level, 0.0), height_m) for part in pressures for level in part[:2]})
    pieces = []
    for low, high in pairwise(levels):
        acting = [part for part in pressures if part.low_m <= low and high <= part.high_m]
        pieces.append(Pressure(low, high, sum(p.at(low) for p in acting), sum(p.at(high) for p in acting)))
    return pieces


def _level_of_force(height_m: float, pressures: Pressures, force_kn_m: float) -> float:
    """The level below which the pressures add up to the force: where the shear is nil."""
    if force_kn_m <= 0.0:
        return 0.0
    for low, high, at_low, at_high in _pieces(height_m, pressures):
        whole = (at_low + at_high) * (high - low) / 2.0
        if whole >= force_kn_m:
            root = sqrt(max(0.0, at_low**2 + 2.0 * (at_high - at_low) / (high - low) * force_kn_m))
            return min(high, low + 2.0 * force_kn_m / (at_low + root))
        force_kn_m -= whole
    return height_m
