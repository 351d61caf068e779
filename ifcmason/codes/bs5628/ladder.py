"""Stronger units and mortars that can be bought, for the remedy of a wall that fails."""

from dataclasses import replace
from functools import lru_cache

from ...records.materials import Masonry, Unit
from ...records.notes import Origin
from .strength import characteristic_strength, described, mortar_class, unit_strengths
from .table2 import MORTARS

# About the strongest that is commonly made, in N/mm². Table 2 goes further.
_STRONGEST_MPa = {
    Unit.CLAY_BRICK: 100.0,
    Unit.CLAY_BLOCK: 30.0,
    Unit.CALCIUM_SILICATE_BRICK: 50.0,
    Unit.CALCIUM_SILICATE_BLOCK: 30.0,
    Unit.CONCRETE_BRICK: 40.0,
    Unit.AGGREGATE_BLOCK: 40.0,
    Unit.AAC_BLOCK: 8.7,
    Unit.STONE: 75.0,
    Unit.RUBBLE: 75.0,
}
_NOMINAL_LEAF_MM = 100.0


@lru_cache(maxsize=256)
def stronger_masonry(masonry: Masonry) -> tuple[tuple[Masonry, str], ...]:
    """Each better mortar is tried before the next unit. Neither is ever weaker than before, and the last is the best.

    Where fk was given, the ladder is of those that Table 2 makes stronger in a leaf of nominal thickness.
    """
    most, given_fk = _STRONGEST_MPa[masonry.unit], masonry.masonry_strength_MPa
    sold = {strength for strength in (*unit_strengths(masonry.unit), most) if masonry.strength_MPa < strength <= most}
    now = mortar_class(masonry.mortar)
    mortars = MORTARS[MORTARS.index(now) :] if now in MORTARS else MORTARS
    specified = replace(
        masonry, masonry_strength_MPa=None, strength_origin=Origin.SUPPLIED, mortar_origin=Origin.SUPPLIED
    )
    rungs = [
        replace(specified, strength_MPa=strength, mortar=mortar)
        for strength in sorted({masonry.strength_MPa, *sold})
        for mortar in mortars
        if (strength, mortar) != (masonry.strength_MPa, now)
    ]
    if given_fk is not None:
        rungs = [rung for rung in rungs if characteristic_strength(rung, _NOMINAL_LEAF_MM).fk_MPa > given_fk]
    return tuple((rung, described(rung)) for rung in rungs)
