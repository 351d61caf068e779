"""The units and mortars that can be bought, and the weakest of them that will do."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ...records.checks import LeastMasonry
from ...records.materials import Masonry, Unit
from ...records.notes import Origin
from .settings import Settings
from .strength import Strength, strength_of
from .units import UNITS, mortar_named

NO_MASONRY = LeastMasonry(None, None, "no unit or mortar will do")

_CONCRETE = (2.9, 3.6, 5.2, 7.3, 10.4, 17.5, 22.5, 30.0, 40.0)
_CALCIUM_SILICATE = (12.0, 16.0, 20.0, 28.0, 36.0, 44.0)
_BRICK = (5.0, 10.0, 15.0, 20.0, 30.0, 40.0, 50.0, 75.0, 100.0)
# Declared strengths in N/mm².
_STRENGTHS = {
    Unit.CLAY_BLOCK: (5.0, 7.5, 10.0, 12.5, 15.0, 20.0, 25.0),
    Unit.CALCIUM_SILICATE_BRICK: _CALCIUM_SILICATE,
    Unit.CALCIUM_SILICATE_BLOCK: _CALCIUM_SILICATE,
    Unit.CONCRETE_BRICK: _CONCRETE[3:],
    Unit.AGGREGATE_BLOCK: _CONCRETE,
    Unit.AAC_BLOCK: (2.9, 3.6, 5.2, 7.3, 8.7),
}
_GENERAL_MORTARS = ("M2", "M4", "M6", "M12")


class Option(NamedTuple):
    least: LeastMasonry
    strength: Strength


def stronger(masonry: Masonry) -> list[tuple[Masonry, str]]:
    """Those with neither a weaker unit nor a weaker mortar. There are none where fk was given directly."""
    if masonry.masonry_strength_MPa is not None or masonry.unit is Unit.RUBBLE:
        return []
    own = mortar_named(masonry.mortar)
    mortars = [name for name in _mortars(masonry) if own and (other := mortar_named(name)) and other > own]
    strengths = [strength for strength in _STRENGTHS.get(masonry.unit, _BRICK) if strength > masonry.strength_MPa]
    trials = [
        _as_specified(masonry, strength_MPa, mortar)
        for strength_MPa in (masonry.strength_MPa, *strengths)
        for mortar in (masonry.mortar, *mortars)
    ]
    return [(trial, _words(trial)) for trial in trials[1:]]


def least_masonry(
    masonry: Masonry, thickness_mm: float, settings: Settings, guess_MPa: float, needs: Callable[[float], float] | None
) -> Option | None:
    """The weakest unit of the same kind and shape that passes, in the weakest mortar that lets it.

    `guess_MPa` is the fk that the member needs as it stands. Stiffer masonry draws more moment from a floor, so where
    that counts `needs` gives the fk needed with masonry of a trial fk. It is None if no such unit will do.
    """
    options = catalogue(masonry, round(thickness_mm, 1), settings)
    if needs is None:
        return next((option for option in options if option.strength.fk_MPa >= guess_MPa), None)
    # What the weakest needs is the least that any of them needs, so most are ruled out unseen.
    floor_MPa = 0.0
    for index, option in enumerate(options):
        if (fk_MPa := option.strength.fk_MPa) >= floor_MPa:
            if (needed_MPa := needs(fk_MPa)) <= fk_MPa:
                return option
            if index == 0:
                floor_MPa = min(needed_MPa, guess_MPa)
    return None


def none_will_do(masonry: Masonry) -> LeastMasonry:
    return LeastMasonry(None, None, f"no strength of {UNITS[masonry.unit][1]} will do")


@lru_cache(maxsize=1024)
def catalogue(masonry: Masonry, thickness_mm: float, settings: Settings) -> tuple[Option, ...]:
    """By unit strength and then by mortar. It is empty where 3.6.1.2 covers no such unit."""
    options = []
    for strength_MPa in _STRENGTHS.get(masonry.unit, _BRICK):
        for mortar in _mortars(masonry):
            trial = _as_specified(masonry, strength_MPa, mortar)
            if not (strength := strength_of(trial, thickness_mm, settings)).doubt:
                options.append(Option(LeastMasonry(strength_MPa, mortar, _words(trial)), strength))
    return tuple(options)


def _mortars(masonry: Masonry) -> tuple[str, ...]:
    """A wall keeps its kind of mortar, which goes with its units and its insulation."""
    mortar = mortar_named(masonry.mortar)
    if mortar is None or mortar.kind == "general":
        return _GENERAL_MORTARS
    if mortar.kind == "thin_layer":
        return ("thin_layer",)
    return tuple(f"{mortar.kind}_{name}" for name in ("M2.5", "M5", "M10"))


def _as_specified(masonry: Masonry, strength_MPa: float, mortar: str) -> Masonry:
    return replace(
        masonry,
        strength_MPa=strength_MPa,
        mortar=mortar,
        masonry_strength_MPa=None,
        strength_origin=Origin.SUPPLIED,
        mortar_origin=Origin.SUPPLIED,
    )


def _words(masonry: Masonry) -> str:
    mortar = masonry.mortar.replace("thin_layer", "thin-layer")
    return f"{masonry.strength_MPa:g} N/mm² {UNITS[masonry.unit][1]} in {mortar} mortar"
