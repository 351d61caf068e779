"""3.1 and 3.2: masonry units, their groups and normalised strength, and mortars."""

import re
from typing import NamedTuple

from ...mechanics.interpolation import interpolate
from ...records.materials import Masonry, Unit
from .national import Family, MortarKind

# The material of each kind of unit, and its words.
UNITS: dict[Unit, tuple[Family, str]] = {
    Unit.CLAY_BRICK: ("clay", "clay bricks"),
    Unit.CLAY_BLOCK: ("clay", "clay blocks"),
    Unit.CALCIUM_SILICATE_BRICK: ("calcium_silicate", "calcium silicate bricks"),
    Unit.CALCIUM_SILICATE_BLOCK: ("calcium_silicate", "calcium silicate blocks"),
    Unit.CONCRETE_BRICK: ("aggregate", "concrete bricks"),
    Unit.AGGREGATE_BLOCK: ("aggregate", "aggregate blocks"),
    Unit.AAC_BLOCK: ("aac", "AAC blocks"),
    Unit.STONE: ("stone", "stone"),
    Unit.RUBBLE: ("stone", "rubble stone"),
}
_BRICKS = (Unit.CLAY_BRICK, Unit.CALCIUM_SILICATE_BRICK, Unit.CONCRETE_BRICK)
_BRICK_WIDTH_MM, _BLOCK_WIDTH_MM = 102.5, 100.0

# Table 3.1: the greatest volume of holes in Groups 1, 2 and 3, in per cent.
_MOST_VOIDS: dict[Family, tuple[float, ...]] = {
    "clay": (25, 55, 70),
    "calcium_silicate": (25, 55),
    "aggregate": (25, 60, 70),
    "aac": (25,),
    "stone": (25,),
}
# EN 772-1, Table A.1: δ by the unit's height, for each of these widths.
SHAPE_WIDTHS_MM = (50, 100, 150, 200, 250)
SHAPE_FACTORS = {
    40: (0.80, 0.70),
    50: (0.85, 0.75, 0.70),
    65: (0.95, 0.85, 0.75, 0.70, 0.65),
    100: (1.15, 1.00, 0.90, 0.80, 0.75),
    150: (1.30, 1.20, 1.10, 1.00, 0.95),
    200: (1.45, 1.35, 1.25, 1.15, 1.10),
    250: (1.55, 1.45, 1.35, 1.25, 1.15),
}
_MORTAR = re.compile(r"(?:(light800|light1300)_)?m(\d{1,2}(?:\.\d)?)")
_DESIGNATIONS = {"i": "m12", "ii": "m6", "iii": "m4", "iv": "m2"}


class Mortar(NamedTuple):
    kind: MortarKind
    fm_MPa: float  # 0 for thin-layer mortar, whose name does not give it


def mortar_named(name: str) -> Mortar | None:
    """3.2.2: "M4", "thin_layer", "light800_M5" or a UK designation. None if there is no such mortar."""
    name = name.strip("() ").lower().replace("-", "_").replace(" ", "_")
    if name == "thin_layer":
        return Mortar("thin_layer", 0.0)
    found = _MORTAR.fullmatch(_DESIGNATIONS.get(name, name))
    if not found or float(found[2]) < 1:
        return None
    kind: MortarKind = "light800" if found[1] == "light800" else "light1300" if found[1] else "general"
    return Mortar(kind, float(found[2]))


def unit_group(family: Family, voids_percent: float) -> int | None:
    """3.1.1, Table 3.1: the group of a unit with vertical holes. None if it has too many for any."""
    return next((group for group, most in enumerate(_MOST_VOIDS[family], 1) if voids_percent <= most), None)


def shape_factor(height_mm: float, width_mm: float) -> float | None:
    """3.1.2.1 and EN 772-1 Annex A: δ, interpolated both ways. None for units flatter than the table has."""
    rows = {
        height: interpolate(width_mm, SHAPE_WIDTHS_MM[: len(row)], row)
        for height, row in SHAPE_FACTORS.items()
        if min(width_mm, SHAPE_WIDTHS_MM[-1]) <= SHAPE_WIDTHS_MM[len(row) - 1]
    }
    return interpolate(height_mm, tuple(rows), tuple(rows.values())) if height_mm >= min(rows) else None


def size_as_laid(masonry: Masonry, thickness_mm: float) -> tuple[float, float]:
    """A unit's height and width in mm. Unless its width is given, a block is as wide as its leaf."""
    height, width = masonry.unit_height_mm, masonry.unit_width_mm
    if masonry.laid_flat:
        width = width or (thickness_mm if height <= 150 else _BLOCK_WIDTH_MM)
        return min(height, width), max(height, width)
    if width is None and masonry.unit in _BRICKS:
        width = min(thickness_mm, _BRICK_WIDTH_MM)
    elif width is None:
        widest_mm = 300 if masonry.unit in (Unit.AGGREGATE_BLOCK, Unit.STONE) else 500
        width = thickness_mm / 2 if masonry.collar_jointed or thickness_mm > widest_mm + 0.5 else thickness_mm
    return height, width
