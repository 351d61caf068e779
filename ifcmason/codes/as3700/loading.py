"""AS/NZS 1170.0 4.2.2 and AS 3700 7.3.4.4: design loads, and where they act."""

from collections.abc import Iterator
from itertools import product
from math import inf
from typing import NamedTuple

from ...records.members import Load, Section, TopLoad

STABILISING = 0.9


class Combination(NamedTuple):
    dead: float
    imposed: float

    def of(self, load: Load) -> float:
        return self.dead * load.dead + self.imposed * load.imposed

    def __str__(self) -> str:
        return f"{self.dead:g}G + {self.imposed:g}Q" if self.imposed else f"{self.dead:g}G"


DEAD_ONLY = Combination(1.35, 0.0)
DEAD_IMPOSED = Combination(1.2, 1.5)


class LoadCase(NamedTuple):
    """One arrangement of design load."""

    base_kN_m: float
    eccentricity_mm: float  # at the top, positive to the left
    combination: Combination
    relieved: tuple[str, ...] = ()  # the parts that are at 0.9G

    def __str__(self) -> str:
        return f"{self.combination}; 0.9G {' and '.join(self.relieved)}" if self.relieved else str(self.combination)


def least(load: Load) -> float:
    """0.9G, without any part that is only an allowance."""
    return STABILISING * (load.dead - load.allowance)


def greatest(load: Load) -> tuple[float, Combination]:
    """The greater of 1.35G and 1.2G + 1.5Q."""
    return max((DEAD_IMPOSED.of(load), DEAD_IMPOSED), (DEAD_ONLY.of(load), DEAD_ONLY))


def floor_eccentricity(floor: TopLoad, thickness_mm: float, bearing_limit_mm: float = inf) -> float:
    """7.3.4.4: mm from the centre towards the floor's side. Its load acts a third of its bearing in from the face."""
    if floor.eccentricity_mm is not None:
        return floor.eccentricity_mm
    return thickness_mm / 2 - min(floor.bearing_mm, bearing_limit_mm, thickness_mm) / 3


def load_cases(
    section: Section, thickness_mm: float, combination: Combination, bearing_limit_mm: float = inf
) -> Iterator[LoadCase]:
    """7.3.1: the load above, which is axial, and the floor on each side, each at its most and its least.

    The first case has everything at its most.
    """
    parts = [[(combination.of(section.above_kN_m), 0.0, combination.dead * section.own_kN_m, "")]]
    if section.floors and parts[0][0][0]:
        parts[0].append((least(section.above_kN_m), 0.0, STABILISING * section.own_kN_m, "above"))
    for side, name in ((1, "left floor"), (-1, "right floor")):
        high = low = high_moment = low_moment = 0.0
        for floor in section.floors:
            if (floor.side >= 0) == (side > 0):
                lever_mm = side * floor_eccentricity(floor, thickness_mm, bearing_limit_mm)
                most, fewest = combination.of(floor.load_kN_m), least(floor.load_kN_m)
                high, high_moment = high + most, high_moment + most * lever_mm
                low, low_moment = low + fewest, low_moment + fewest * lever_mm
        if high:
            parts.append([(high, high_moment, 0.0, ""), (low, low_moment, 0.0, name)])
    for chosen in product(*parts):
        top = moment = 0.0
        relieved: tuple[str, ...] = ()
        for load, turning, _, name in chosen:
            top, moment = top + load, moment + turning
            if name:
                relieved += (name,)
        yield LoadCase(top + chosen[0][2], moment / top if top > 0 else 0.0, combination, relieved)


def gravity_cases(section: Section, thickness_mm: float, bearing_limit_mm: float = inf) -> list[LoadCase]:
    """Every arrangement of 1.2G + 1.5Q, and 1.35G throughout."""
    cases = list(load_cases(section, thickness_mm, DEAD_IMPOSED, bearing_limit_mm))
    cases.append(next(load_cases(section, thickness_mm, DEAD_ONLY, bearing_limit_mm)))
    return cases
