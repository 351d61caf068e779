"""The weakest unit and mortar of a kind that give a required strength."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from ...records.checks import LeastMasonry
from ...records.materials import Masonry
from ...records.record import altered
from .strength import UNIT_NAMES, characteristic_strength, described, unit_strengths
from .table2 import MORTARS

NO_MASONRY = LeastMasonry(None, None, "no unit or mortar will do")


def least_masonry(
    masonry: Masonry,
    thickness_mm: float,
    may_be_narrow: bool,
    fk_needed_MPa: float,
    suits: Sequence[Callable[[Masonry], bool]] = (),
) -> tuple[LeastMasonry | None, float]:
    """The weakest unit in Table 2 that reaches an fk, in the weakest mortar that lets it, with the fk it gives.

    Units keep their kind, shape and voids. It is None where clause 19 covers no such unit.
    """
    catalogue = _catalogue(masonry, round(thickness_mm, 1), may_be_narrow)
    for least, fk_MPa, trial in catalogue:
        if fk_MPa >= fk_needed_MPa and (not suits or all(passes(trial) for passes in suits)):
            return least, fk_MPa
    if not catalogue:
        return None, 0.0
    return LeastMasonry(None, None, f"no strength of {UNIT_NAMES[masonry.unit]} will do"), 0.0


@lru_cache(maxsize=1024)
def _catalogue(
    masonry: Masonry, thickness_mm: float, may_be_narrow: bool
) -> tuple[tuple[LeastMasonry, float, Masonry], ...]:
    entries = []
    for strength_MPa in unit_strengths(masonry.unit):
        for mortar in MORTARS:
            trial = altered(masonry, strength_MPa=strength_MPa, mortar=mortar, masonry_strength_MPa=None)
            strength = characteristic_strength(trial, thickness_mm, may_be_narrow)
            if not strength.doubt:
                entries.append((LeastMasonry(strength_MPa, mortar, described(trial)), strength.fk_MPa, trial))
    return tuple(entries)
