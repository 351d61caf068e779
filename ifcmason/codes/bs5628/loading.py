"""Clauses 26, 27 and 28.1: the design load on a section, and where it acts."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from math import inf
from typing import NamedTuple

from ...records.members import Section, TopLoad
from .factors import Combination


class LoadCase(NamedTuple):
    """One arrangement of design load. The three flags say which parts are at their most."""

    base_kN_m: float
    eccentricity_mm: float  # at the top, without sign
    above: bool  # the member's own weight goes with the load above
    left: bool | None  # None where no floor bears from that side
    right: bool | None


def bearing_eccentricity(thickness_mm: float, bearing_mm: float) -> float:
    """27: distance in mm from the leaf's centre to a floor's load, a third of its bearing in from the face."""
    return thickness_mm / 2 - min(bearing_mm, thickness_mm) / 3


def floor_eccentricity(floor: TopLoad, thickness_mm: float, bearing_limit_mm: float = inf) -> float:
    """27: distance in mm from the leaf's centre to a floor's load, towards the floor's own side."""
    if floor.eccentricity_mm is not None:
        return floor.eccentricity_mm
    return bearing_eccentricity(thickness_mm, min(floor.bearing_mm, bearing_limit_mm))


def in_plane_peak_factor(eccentricity: float) -> float:
    """28.1, Figure 3: greatest over mean load, for a resultant `eccentricity` times the length from the middle."""
    if eccentricity <= 1 / 6:
        return 1 + 6 * eccentricity
    return 4 / (3 - 6 * eccentricity) if eccentricity < 0.5 else inf


def load_cases(
    section: Section, thickness_mm: float, combination: Combination, bearing_limit_mm: float = inf
) -> Iterator[LoadCase]:
    """18 and 27: every mix of most and least for the load above, which is axial, and the floor on each side.

    The first has everything at its most.
    """
    if not section.floors:
        most = combination.most(section.above_kN_m) + combination.dead_most * section.own_kN_m
        yield LoadCase(most, 0.0, True, None, None)  # less load above cannot move the resultant
        return
    sides: list[tuple[tuple[float, float, bool | None], ...]] = []
    for side in (1, -1):
        most = least = most_moment = least_moment = 0.0
        for floor in section.floors:
            if (floor.side >= 0) == (side > 0):  # no floor is lost, whatever its side
                lever_mm = side * floor_eccentricity(floor, thickness_mm, bearing_limit_mm)
                high, low = combination.most(floor.load_kN_m), combination.least(floor.load_kN_m)
                most, most_moment = most + high, most_moment + high * lever_mm
                least, least_moment = least + low, least_moment + low * lever_mm
        sides.append(((most, most_moment, True), (least, least_moment, False)) if most else ((0.0, 0.0, None),))

    above = [(combination.most(section.above_kN_m), combination.dead_most * section.own_kN_m, True)]
    if above[0][0]:
        above.append((combination.least(section.above_kN_m), combination.dead_least * section.own_kN_m, False))
    for (axial, own, heavy), left, right in product(above, sides[0], sides[1]):
        top = axial + left[0] + right[0]
        yield LoadCase(top + own, abs(left[1] + right[1]) / top if top > 0 else 0.0, heavy, left[2], right[2])


def describe(case: LoadCase, combination: Combination) -> str:
    """A load case as reports print it."""
    return _described(combination, case.above, case.left, case.right)


@lru_cache(maxsize=256)
def _described(combination: Combination, *are_heavy: bool | None) -> str:
    most = f"{combination.dead_most:g}Gk + {combination.imposed:g}Qk"
    names = ("above", "left floor", "right floor")
    relieved = [name for name, heavy in zip(names, are_heavy, strict=True) if heavy is False]
    return f"{most}; {combination.dead_least:g}Gk {' and '.join(relieved)}" if relieved else most
