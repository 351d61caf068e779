"""Strengths and densities that a name states, by the patterns of mapping/stated.toml."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache

from .catalogue import Kind
from .data import table
from .words import LONGEST_NAME

_NUMBER = r"(?<![\d.,])(\d{1,4}(?:[.,]\d{1,3})?)"


@cache
def _patterns(quantity: str) -> list[tuple[re.Pattern[str], float, list[str] | None]]:
    return [
        (
            re.compile(entry["pattern"].replace("#", _NUMBER), re.IGNORECASE),
            entry.get("factor", 1.0),
            entry.get("units"),
        )
        for entry in table("stated.toml")[quantity]
    ]


def _values(quantity: str, names: Iterable[str], kind: Kind) -> list[float]:
    """What the first name to state the quantity says."""
    least, most = table("stated.toml")["believed"][quantity]
    for name in names:
        text = unicodedata.normalize("NFKC", name[:LONGEST_NAME]).replace("_", " ")
        found = [
            round(float(match[1].replace(",", ".")) * factor, 2)
            for pattern, factor, units in _patterns(quantity)
            if units is None or kind.unit in units
            for match in pattern.finditer(text)
        ]
        if believed := [value for value in found if least <= value <= most]:
            return believed
    return []


def stated_strength(property_MPa: float | None, names: Iterable[str], kind: Kind) -> float | None:
    """The strength of a masonry unit. Of several in one name, the least."""
    least, most = table("stated.toml")["believed"]["strength_MPa"]
    if property_MPa is not None and least <= property_MPa <= most:
        return property_MPa
    return min(_values("strength_MPa", names, kind), default=None)


def stated_density(names: Iterable[str], kind: Kind) -> float | None:
    """In kg/m³. Of several in one name, the greatest."""
    return max(_values("density_kg_m3", names, kind), default=None)
