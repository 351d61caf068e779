"""Clause 19: characteristic compressive strength of masonry, fk, in N/mm²."""

from functools import lru_cache
from typing import NamedTuple

from ...mechanics.interpolation import interpolate
from ...records.checks import Step
from ...records.materials import Masonry, Unit
from ...records.notes import Assumption, Origin
from ...records.record import record
from . import table2
from .table2 import MORTARS, Table

STANDARD_BRICK_WIDTH_MM = 102.5
MODULAR_BRICK_MM = 90.0
SQUAT, TALL, TALLEST = 0.6, 2.0, 4.5  # ratios of a unit's height to its least horizontal dimension
LIME = "lime"

UNIT_NAMES = {
    Unit.CLAY_BRICK: "clay bricks",
    Unit.CLAY_BLOCK: "clay blocks",
    Unit.CALCIUM_SILICATE_BRICK: "calcium silicate bricks",
    Unit.CALCIUM_SILICATE_BLOCK: "calcium silicate blocks",
    Unit.CONCRETE_BRICK: "concrete bricks",
    Unit.AGGREGATE_BLOCK: "aggregate blocks",
    Unit.AAC_BLOCK: "AAC blocks",
    Unit.STONE: "stone",
    Unit.RUBBLE: "rubble stone",
}
_BRICKS = (Unit.CLAY_BRICK, Unit.CALCIUM_SILICATE_BRICK)
_UNLISTED_BLOCKS = (Unit.CLAY_BLOCK, Unit.CALCIUM_SILICATE_BLOCK)
_STONES = (Unit.STONE, Unit.RUBBLE)
_MORTAR_NAMES = {"i": "M12", "ii": "M6", "iii": "M4", "iv": "M2", "thin_layer": "M12", LIME: LIME} | {
    mortar.lower(): mortar for mortar in MORTARS
}
_DRAWN_MM = 2.5  # a 102.5 mm leaf is drawn as anything from 100 to 105
_USUAL_BLOCK_WIDTH_MM, _WIDEST_LAID_FLAT_MM = 100.0, 150.0
_GIVE_FK = "Give masonry_strength_MPa, from tests, in a [[materials]] rule."


@record
class Strength:
    """fk before the small-area factor.

    `doubt` says why clause 19 does not cover the masonry. fk is then that of the nearest masonry it does cover, which
    is stronger: it can show that a wall fails, but not that it passes.
    """

    fk_MPa: float
    working: tuple[Step, ...]
    doubt: str = ""
    assumptions: tuple[Assumption, ...] = ()


class _Reading(NamedTuple):
    """What a table or clause gives for one kind of unit."""

    fk_MPa: float
    clause: str
    note: str = ""
    outside: str = ""  # what puts it beyond clause 19
    assumed: str = ""  # the safe reading that brings it within


@lru_cache(maxsize=64)
def mortar_class(name: str) -> str | None:
    """Table 1 and 19.1.1: the class for a class, a designation or "thin_layer". None if there is no such mortar."""
    return _MORTAR_NAMES.get(name.strip("() ").lower().replace("-", "_").replace(" ", "_"))


def described(masonry: Masonry) -> str:
    """Units and mortar as a specification names them."""
    return f"{masonry.strength_MPa:g} N/mm² {UNIT_NAMES[masonry.unit]} in {masonry.mortar} mortar"


def small_area_factor(area_m2: float) -> float:
    """19.1.2: reduction of fk for a loaded plan area under 0.2 m²."""
    return min(1.0, 0.70 + 1.5 * area_m2)


def narrow_wall_factor(thickness_mm: float) -> float:
    """19.1.3: increase of fk for a single leaf, or a loaded inner leaf, one standard brick wide."""
    return 1.15 if abs(thickness_mm - STANDARD_BRICK_WIDTH_MM) <= _DRAWN_MM + 0.1 else 1.0


def perforated_brick_strength(strength_MPa: float, mortar: str) -> float:
    """19.1.4: fk in N/mm² for bricks with 25% to 55% of voids. Unit strength over 55 N/mm² is not counted."""
    return 0.8 * table2.BRICK.fk(min(strength_MPa, 55.0), mortar)


def modular_brick_factor(thickness_mm: float) -> float:
    """19.1.5: increase of fk for bricks 90 mm wide and 90 mm high."""
    return 1.25 if abs(thickness_mm - MODULAR_BRICK_MM) <= _DRAWN_MM else 1.10


def block_strength(squat: Table, tall: Table, shape: float, strength_MPa: float, mortar: str) -> float:
    """19.1.7 and 19.1.8: fk in N/mm² for blocks whose height is `shape` times their least horizontal dimension."""
    return interpolate(shape, (SQUAT, TALL), (squat.fk(strength_MPa, mortar), tall.fk(strength_MPa, mortar)))


def stone_strength(strength_MPa: float) -> float:
    """19.1.10: fk in N/mm² for natural stone with joints up to 10 mm, in M4 mortar or stronger."""
    return 0.35 * strength_MPa


def rubble_strength(stone_fk_MPa: float, in_lime: bool) -> float:
    """19.1.11: fk in N/mm² for random rubble. In lime mortar, `stone_fk_MPa` is that for M2."""
    return 0.75 * stone_fk_MPa * (0.5 if in_lime else 1.0)


def unit_strengths(unit: Unit) -> tuple[float, ...]:
    """The unit strengths in N/mm² that head Table 2's columns for this kind of unit."""
    if unit is Unit.AAC_BLOCK:
        return table2.AAC_STRENGTHS
    return table2.BLOCK_STRENGTHS if unit in (Unit.AGGREGATE_BLOCK, Unit.CONCRETE_BRICK) else table2.BRICK_STRENGTHS


@lru_cache(maxsize=8192)
def characteristic_strength(masonry: Masonry, thickness_mm: float, may_be_narrow: bool = True) -> Strength:
    """19: fk of a leaf, with its working. `may_be_narrow` is false for the leaves that 19.1.3 leaves out."""
    if masonry.masonry_strength_MPa is not None:
        fk = masonry.masonry_strength_MPa
        return Strength(fk, (Step("fk", fk, "N/mm²", "19.1.1", "given for the masonry", Origin.SUPPLIED),))

    name, mortar = UNIT_NAMES[masonry.unit], mortar_class(masonry.mortar)
    outside = ""
    if mortar is None:
        mortar, outside = "M12", f"mortar {masonry.mortar!r}, which is none of {', '.join(MORTARS)}"
    elif mortar == LIME and masonry.unit is not Unit.RUBBLE:
        mortar, outside = "M2", f"{name} in lime mortar"
    weakest = unit_strengths(masonry.unit)[0]
    if masonry.strength_MPa < weakest and masonry.unit not in _STONES:
        outside = f"{name} weaker than {weakest:g} N/mm²"

    if masonry.unit in _STONES:
        reading = _stone(masonry, mortar)
    elif masonry.unit in _BRICKS:
        reading = _brick(masonry, mortar, thickness_mm, may_be_narrow)
    elif masonry.unit in _UNLISTED_BLOCKS:
        assumed = f"Table 2 has no {name}. They are given the strength of brickwork, with no gain for their height."
        reading = _table_2a(masonry, mortar)._replace(assumed=assumed)
    else:
        reading = _concrete(masonry, mortar, thickness_mm)

    fk = reading.fk_MPa
    working = [
        Step("unit", masonry.strength_MPa, "N/mm²", "19.1.1", name, masonry.strength_origin),
        Step("mortar", masonry.mortar, "", "Table 1", "", masonry.mortar_origin),
    ]
    if masonry.unit not in _STONES:
        working.append(Step("unit height", masonry.unit_height_mm, "mm", "19.1.1", "", masonry.shape_origin))
    if masonry.shell_bedded_ratio is not None:
        fk *= masonry.shell_bedded_ratio
        working.append(Step("bedded/net area", masonry.shell_bedded_ratio, "", "19.3", "reduces fk", Origin.SUPPLIED))
    working.append(Step("fk", fk, "N/mm²", reading.clause, reading.note))
    outside = outside or reading.outside
    return Strength(
        fk,
        tuple(working),
        f"Clause 19 gives no strength for {outside}. {_GIVE_FK}" if outside else "",
        (_assumption(reading),) if reading.assumed else (),
    )


def _assumption(reading: _Reading) -> Assumption:
    return Assumption("Material", reading.assumed, "BS 5628-1 clause 19", "[[materials]] masonry_strength_MPa")


def _stone(masonry: Masonry, mortar: str) -> _Reading:
    fk, assumed = stone_strength(masonry.strength_MPa), "Stone masonry has bed joints no thicker than 10 mm."
    if mortar in ("M2", LIME):
        fk = min(fk, table2.SQUAT_AGGREGATE.fk(masonry.strength_MPa, "M2"))
        assumed = "19.1.10 has no stone in M2 mortar. It is taken as no stronger than squat concrete blocks in M2."
    elif masonry.unit is Unit.RUBBLE:
        assumed = ""
    if masonry.unit is Unit.RUBBLE:
        return _Reading(rubble_strength(fk, mortar == LIME), "19.1.11", assumed=assumed)
    return _Reading(fk, "19.1.10", assumed=assumed)


def _table_2a(masonry: Masonry, mortar: str) -> _Reading:
    if masonry.voids_percent <= 25:
        return _Reading(table2.BRICK.fk(masonry.strength_MPa, mortar), table2.BRICK.name)
    outside = "units with 55% of voids or more" if masonry.voids_percent >= 55 else ""
    return _Reading(perforated_brick_strength(masonry.strength_MPa, mortar), "19.1.4", "0.8 × Table 2a", outside)


def _brick(masonry: Masonry, mortar: str, thickness_mm: float, may_be_narrow: bool) -> _Reading:
    reading = _table_2a(masonry, mortar)
    height, width = masonry.unit_height_mm, _unit_width(masonry, thickness_mm)
    if height / width < SQUAT:
        return reading._replace(outside="bricks less than 0.6 times as high as they are wide (19.1.6)")
    if masonry.laid_flat:
        return reading._replace(assumed="The strength of bricks not laid on their bed is that in the direction laid.")
    if masonry.voids_percent > 25:
        return reading
    if _is_modular(height, width):
        return _increased(reading, modular_brick_factor(thickness_mm), "19.1.5")
    if may_be_narrow and abs(width - STANDARD_BRICK_WIDTH_MM) <= _DRAWN_MM + 0.1 and abs(height - 65) <= 10:
        return _increased(reading, narrow_wall_factor(thickness_mm), "19.1.3")
    return reading


def _concrete(masonry: Masonry, mortar: str, thickness_mm: float) -> _Reading:
    strength, height, width = masonry.strength_MPa, masonry.unit_height_mm, _unit_width(masonry, thickness_mm)
    hollow = (masonry.voids_percent > 25 and not masonry.filled) or masonry.shell_bedded_ratio is not None
    if masonry.unit is Unit.CONCRETE_BRICK and _is_modular(height, width) and not hollow:
        squat = table2.SQUAT_AGGREGATE
        return _increased(
            _Reading(squat.fk(strength, mortar), squat.name), modular_brick_factor(thickness_mm), "19.1.5"
        )
    if masonry.laid_flat:
        height, width = _as_laid_flat(masonry, thickness_mm)
    if masonry.unit is Unit.AGGREGATE_BLOCK and (masonry.laid_flat or masonry.collar_jointed):
        table, flattest = (table2.LAID_FLAT, 0.4) if masonry.laid_flat else (table2.COLLAR_JOINTED, 1.0)
        shape = height / thickness_mm
        outside = ""
        if masonry.voids_percent > 0 and not masonry.filled:
            outside = f"blocks with voids, built as in {table.name}"
        elif round(shape, 2) < flattest:
            outside = f"courses less than {flattest:g} times as high as the wall is thick, built as in {table.name}"
        return _Reading(table.fk(strength, mortar), table.name, f"course height / t = {shape:.2f}", outside)

    if masonry.unit is Unit.AAC_BLOCK:
        squat, tall = table2.SQUAT_AAC, table2.TALL_AAC
    else:
        squat, tall = table2.SQUAT_AGGREGATE, table2.TALL_HOLLOW if hollow else table2.TALL_SOLID
    shape = height / width
    outside = assumed = ""
    if masonry.voids_percent >= 60 and not masonry.filled:
        outside = "blocks with 60% of voids or more"
    elif shape < SQUAT and (masonry.unit_width_mm or masonry.laid_flat or masonry.unit is Unit.CONCRETE_BRICK):
        outside = "units less than 0.6 times as high as they are wide"
    elif shape < SQUAT:
        assumed = "A leaf too thick for one block is built of bonded blocks of the squattest shape in Table 2."
    elif shape > TALLEST:
        assumed = "Blocks more than 4.5 times as high as they are wide are given the strength for a ratio of 4.5."
    elif masonry.filled:
        assumed = "The strength of filled blocks is on their net area, and the infill is at least as strong (19.1.9)."
    clause = tall.name if shape >= TALL else squat.name if shape <= SQUAT else f"{squat.name}, {tall.name}"
    fk = block_strength(squat, tall, shape, strength, mortar)
    return _Reading(fk, clause, f"unit height / width = {shape:.2f}", outside, assumed)


def _unit_width(masonry: Masonry, thickness_mm: float) -> float:
    if masonry.unit_width_mm is not None:
        return masonry.unit_width_mm
    is_brick = masonry.unit in _BRICKS or masonry.unit is Unit.CONCRETE_BRICK
    return min(thickness_mm, STANDARD_BRICK_WIDTH_MM) if is_brick else thickness_mm


def _as_laid_flat(masonry: Masonry, thickness_mm: float) -> tuple[float, float]:
    """A unit's height and width as laid, whether its size was given upright or flat."""
    height, width = masonry.unit_height_mm, masonry.unit_width_mm
    if width is None:
        width = thickness_mm if height <= _WIDEST_LAID_FLAT_MM else _USUAL_BLOCK_WIDTH_MM
    return min(height, width), max(height, width)


def _is_modular(height_mm: float, width_mm: float) -> bool:
    return max(abs(height_mm - MODULAR_BRICK_MM), abs(width_mm - MODULAR_BRICK_MM)) <= _DRAWN_MM


def _increased(reading: _Reading, factor: float, clause: str) -> _Reading:
    if factor == 1.0:
        return reading
    return _Reading(factor * reading.fk_MPa, clause, f"{factor:g} × {reading.fk_MPa:.2f} from {reading.clause}")
