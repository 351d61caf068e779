"""7.5.2.1 and 7.5.3.1: the combinations of load on a metre of a reinforced panel."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from ....mechanics import spans
from ....mechanics.shape import Shape, Side, concentration
from ....records.outline import Edge
from ....records.panels import Panel, PanelLeaf
from ..factors import DEAD_IMPOSED, DEAD_IMPOSED_WIND, DEAD_WIND, Combination
from ..lateral import wind_factor
from ..lateral.resistance import Subject
from ..loading import load_cases
from .materials import GAMMA_EARTH, SERVICE


class Case(NamedTuple):
    words: str
    combination: Combination
    pressures: tuple[spans.Pressure, ...]
    from_back: bool  # it pushes the way that earth does
    is_long_term: bool


class Thrust(NamedTuple):
    """Vertical load in kN/m, and the most that its eccentricity bends the top, in kNm/m."""

    least: float
    most: float
    moment: float


def ultimate_cases(subject: Subject, wind_kN_m2: float | None, share: float, front_known: bool) -> list[Case]:
    """7.5.2.1 a) to c). `share` scales every pressure."""
    combinations = (DEAD_IMPOSED, DEAD_WIND._replace(wind=wind_factor(subject.panel)), DEAD_IMPOSED_WIND)
    return [case for one in combinations for case in _cases(subject, wind_kN_m2, share, front_known, one, GAMMA_EARTH)]


def service_cases(subject: Subject, wind_kN_m2: float | None, share: float, front_known: bool) -> list[Case]:
    """7.5.3.1 a) to c)."""
    combinations = (Combination(one.clause, 1.0, 1.0, one.imposed, one.wind) for one in SERVICE)
    return [case for one in combinations for case in _cases(subject, wind_kN_m2, share, front_known, one, 1.0)]


def thrust_of(panel: Panel, leaf: PanelLeaf, combination: Combination, height_m: float, level_m: float) -> Thrust:
    """The least is that at the level, and the most that at the base."""
    top = 0.0 if panel.under_light_roof else max(0.0, combination.least(leaf.top_kN_m))
    least = top + combination.dead_least * leaf.weight_kN_m2 * (height_m - level_m)
    most, moment = combination.most(leaf.top_kN_m) + combination.dead_most * leaf.weight_kN_m2 * height_m, 0.0
    for member in leaf.members:
        for section in member.sections:
            for case in load_cases(section, member.thickness_mm, combination):
                own = (combination.dead_most if case.above else combination.dead_least) * section.own_kN_m
                most = max(most, case.base_kN_m)
                moment = max(moment, (case.base_kN_m - own) * case.eccentricity_mm / 1e3)
    return Thrust(least, most, moment)


def crowding(shape: Shape) -> float:
    """How much more load the upright strips beside openings take. A jamb is at most half the height wide."""
    if not shape.openings:
        return 1.0
    unrelieved = shape._replace(supports=dict(shape.supports) | dict.fromkeys((Side.LEFT, Side.RIGHT), Edge.FREE))
    widest_m = max(opening.right - opening.left for opening in shape.openings)
    by_piers = concentration(unrelieved)
    return max(by_piers, 1 + widest_m / shape.height) if by_piers < inf else inf


def holds_all(subject: Subject, side: Side) -> bool:
    """Whether every part of a side is held, as a strip that may lie anywhere along it needs."""
    edges = [edge for at, edge in zip(subject.shape.sides, subject.outline.edges, strict=True) if at is side]
    return subject.shape.holds(side) and all(edge.held for edge in edges)


def _cases(
    subject: Subject,
    wind_kN_m2: float | None,
    share: float,
    front_known: bool,
    combination: Combination,
    on_earth: float,
) -> Iterator[Case]:
    earth = subject.panel.earth
    ground = spans.ground(earth, share * on_earth, share * combination.imposed, share * on_earth) if earth else ()
    terms = (
        (combination.dead_most, "Gk"),
        (combination.imposed, "Qk"),
        (on_earth * bool(ground), "Ek"),
        (combination.wind, "Wk"),
    )
    words = " + ".join(f"{factor:g}{symbol}" for factor, symbol in terms if factor)
    if not combination.wind:
        for from_back in () if not ground else (True,) if front_known else (True, False):
            yield Case(words, combination, ground, from_back, True)
    elif wind_kN_m2 is not None:
        wind = spans.even(share * combination.wind * wind_kN_m2, subject.shape.height)
        yield Case(words, combination, (*ground, wind), True, bool(ground))
        if not ground or not front_known:
            yield Case(words, combination, (*ground, wind), False, bool(ground))
        elif earth and earth.height_m < subject.shape.height:  # the ground behind can only resist a wind from the front
            exposed = wind._replace(low_m=earth.height_m)
            yield Case(f"{words}, wind from the front", combination, (exposed,), False, False)
