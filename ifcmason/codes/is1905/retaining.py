"""4.2.2.6 and 5.10.2.2: walls with earth against them. Metres and kN, but for thicknesses."""

from math import inf

from ...mechanics import spans
from ...records.checks import Check, Step
from ...records.panels import Earth
from .basis import STRESS, compared
from .effective import nominal
from .flexure import Leaf, Span
from .stresses import at_least

NAME = "lateral"
# Nominal thickness, and the height of ground under a dead load of more and of less than 50 kN/m.
# The rows for 345 and 230 mm are Table C4's, for traditional bricks.
TABLE_5 = ((400.0, 2.50, 2.00), (345.0, 2.50, 2.00), (300.0, 1.75, 1.40), (230.0, 1.35, 1.00))
_SOIL_KN_M3 = 18.0  # only to turn a horizontal surcharge back into a traffic load
_LEVELS = 20


def basement_height(thickness_mm: float, dead_kN_m: float) -> float:
    """4.2.2.6, Table 5: the height of ground in m that a basement wall is deemed to hold."""
    rows = (row for row in TABLE_5 if nominal(thickness_mm) >= row[0])
    return next((heavy if dead_kN_m > 50 else light for _, heavy, light in rows), 0.0)


def deemed_to_hold(earth: Earth, span: Span, leaves: list[Leaf]) -> Check | None:
    """4.2.2.6, where the wall meets every condition of it."""
    leaf = leaves[0]
    traffic_kN_m2 = earth.surcharge_kN_m2 * _SOIL_KN_M3 * earth.height_m / earth.base_kN_m2 if earth.base_kN_m2 else inf
    limit_m = basement_height(leaf.given.thickness_mm, leaf.top_kN_m)
    sound = leaf.given.masonry.strength_MPa >= 5 and at_least(leaf.strength.grade, "M1") and not leaf.strength.doubt
    stiffened = span.top and span.base and span.ends and span.length_m <= (8 if leaf.thickness_mm >= 290 else 6)
    ordinary = traffic_kN_m2 <= 5 + 1e-6 and not earth.water_height_m and not earth.top_kN_m2
    if not (sound and stiffened and ordinary and span.height_m <= 2.6 and earth.height_m <= limit_m):
        return None
    working = (
        Step("t", leaf.given.thickness_mm, "mm", "Table 5"),
        Step("DL", leaf.top_kN_m, "kN/m", "Table 5", "on its top"),
        Step("ground", earth.height_m, "m", "Table 5", "above the floor, and level", earth.origin),
    )
    return compared(NAME, "4.2.2.6", "Height of ground", earth.height_m, limit_m, "m", working=working)


def check_earth(earth: Earth, span: Span, leaves: list[Leaf], wind_kN_m2: float) -> tuple[Check, float]:
    """5.8, Note 1: no tension at any level of a vertical strip. Also the greatest bending stress in N/mm²."""
    height_m = span.height_m
    pressures = list(spans.ground(earth))
    if wind_kN_m2 and earth.height_m < height_m:
        pressures.append(spans.even(wind_kN_m2, height_m, earth.height_m))
    modulus_m3 = sum(leaf.upright_m3 for leaf in leaves)

    def resisted_kNm(level_m: float) -> float:
        return sum(1e3 * leaf.upright_m3 * leaf.dead_MPa(height_m - level_m) for leaf in leaves) / span.openings

    if span.top:  # the base takes what moment it can without tension
        actions, how = spans.propped(height_m, pressures, resisted_kNm(0.0)), "propped at its top"
        levels = [actions.span_at_m, *(height_m * i / _LEVELS for i in range(1, _LEVELS))]
        moments = [(spans.moment_at(level, pressures, actions), level) for level in levels]
    else:
        actions, how = spans.cantilever(height_m, pressures), "as a cantilever"
        moments = [(actions.base_knm_m, 0.0)]
    moment_kNm, level_m = max(moments, key=lambda pair: pair[0] / max(resisted_kNm(pair[1]), 1e-9))
    limit_kNm = resisted_kNm(level_m) if span.base else 0.0
    working = (
        Step("H", height_m, "m", "5.10.2.2", how),
        Step("ground", earth.height_m, "m", "5.10.2.2", "", earth.origin),
        Step("p", earth.base_kN_m2, "kN/m²", "5.10.2.2", "of the ground, at the base", earth.origin),
        Step("surcharge", earth.surcharge_kN_m2, "kN/m²", "5.10.2.2", "horizontal", earth.origin),
        Step("y", level_m, "m", "5.10.2.2", "the worst level"),
        Step("Z", modulus_m3, "m³/m", "5.8"),
        Step("fd", leaves[0].dead_MPa(height_m - level_m), STRESS, "5.8", "from dead load there"),
    )
    check = compared(
        NAME,
        "5.10.2.2",
        "Moment from earth",
        moment_kNm,
        limit_kNm,
        "kNm/m",
        combination="DL + earth",
        working=working,
        doubt=next((leaf.strength.doubt for leaf in leaves if leaf.strength.doubt), ""),
        advice="No tension is permitted in a wall that retains earth. It needs more thickness or weight.",
    )
    greatest_kNm = max(actions.base_knm_m, actions.span_knm_m)
    return check, min(greatest_kNm * span.openings / modulus_m3 / 1e3, 1e6) if greatest_kNm else 0.0
