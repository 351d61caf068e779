"""3.6.1: characteristic compressive strength of masonry, fk, in N/mm²."""

from functools import lru_cache
from typing import NamedTuple, cast

from ...records.checks import Step
from ...records.materials import Masonry, Unit
from ...records.notes import Origin
from .national import Family, KRow
from .settings import Settings
from .units import UNITS, Mortar, mortar_named, shape_factor, size_as_laid, unit_group

COLLAR_JOINT_FACTOR = 0.8  # 3.6.1.2: on K, where a mortar joint runs parallel to the face


class Strength(NamedTuple):
    """`doubt` says why the code gives no fk, which is then 0."""

    fk_MPa: float
    fb_MPa: float  # 0 if it is not known
    shape_factor: float
    family: Family
    group: int | None
    mortar: Mortar | None
    working: tuple[Step, ...]
    doubt: str = ""


def compressive_strength(k: float, fb_MPa: float, fm_MPa: float, alpha: float, beta: float) -> float:
    """3.6.1.2: fk = K fb^α fm^β."""
    return float(k * fb_MPa**alpha * fm_MPa**beta)


def small_area_factor(area_m2: float) -> float:
    """6.1.2.1(3): reduction of fd for a plan area under 0.1 m²."""
    return min(1.0, 0.7 + 3 * area_m2)


def strength_of(masonry: Masonry, thickness_mm: float, settings: Settings) -> Strength:
    # Rounding lets leaves that differ only by a model's noise share one cached strength.
    return _strength(masonry, round(thickness_mm, 1), settings)


@lru_cache(maxsize=8192)
def _strength(masonry: Masonry, thickness_mm: float, settings: Settings) -> Strength:
    (family, words), mortar = UNITS[masonry.unit], mortar_named(masonry.mortar)
    group = masonry.group or unit_group(family, masonry.voids_percent)
    height_mm, width_mm = size_as_laid(masonry, thickness_mm)
    delta = shape_factor(height_mm, width_mm)
    fb_MPa = masonry.strength_MPa * (1.0 if settings.normalised else settings.conditioning * (delta or 0.0))
    found = Strength(0.0, fb_MPa, delta or 0.0, family, group, mortar, ())
    if (given_MPa := masonry.masonry_strength_MPa) is not None:
        step = Step("fk", given_MPa, "N/mm²", "3.6.1.1", "given directly", Origin.SUPPLIED)
        return found._replace(fk_MPa=given_MPa, working=(step,))

    def outside(what: str) -> Strength:
        doubt = (
            f"Eurocode 6 with the {settings.national.title} gives no strength for {what}. "
            "Give masonry_strength_MPa, from tests, in a [[materials]] rule."
        )
        return found._replace(doubt=doubt)

    if masonry.unit is Unit.RUBBLE:
        return outside(words)
    if mortar is None:
        return outside(f"mortar {masonry.mortar!r}")
    if group is None:
        return outside(f"{words} with {masonry.voids_percent:g}% of voids")
    if not fb_MPa > 0:
        return outside(f"units {height_mm:g} mm high and {width_mm:g} mm wide")
    k, k_note = _constant(masonry, family, group, mortar, settings)
    if not k:
        return outside(f"Group {group} {words} in {masonry.mortar} mortar")
    if masonry.collar_jointed or thickness_mm > 1.5 * width_mm:
        k, k_note = k * COLLAR_JOINT_FACTOR, f"{k_note}; × 0.8 for a joint parallel to the face"

    fb_used, fm_used, (alpha, beta) = _limited(fb_MPa, mortar, family == "clay" and group in (2, 3), settings)
    fk_MPa = compressive_strength(k, fb_used, fm_used, alpha, beta)
    working = [Step("unit strength", masonry.strength_MPa, "N/mm²", "3.1.2", words, masonry.strength_origin)]
    if not settings.normalised:
        size = f"units {height_mm:g} mm high and {width_mm:g} mm wide"
        working.append(Step("δ", found.shape_factor, "", "EN 772-1", size, masonry.shape_origin))
    working += (
        Step("fb", fb_used, "N/mm²", "3.1.2", "normalised" if fb_used == fb_MPa else "the most that counts"),
        Step("fm", fm_used, "N/mm²", "3.2.2", f"{masonry.mortar} mortar", masonry.mortar_origin),
        Step("K", k, "", "3.6.1.2", k_note),
        Step("fk", fk_MPa, "N/mm²", "3.6.1.2", f"K fb^{alpha:g}" + (f" fm^{beta:g}" if beta else "")),
    )
    return found._replace(fk_MPa=fk_MPa, working=tuple(working))


def _constant(masonry: Masonry, family: Family, group: int, mortar: Mortar, settings: Settings) -> tuple[float, str]:
    """Table 3.3: K, with its reductions. It is 0 where the table has none."""
    national, row = settings.national, f"{family}_{group}"
    if masonry.laid_flat and f"{row}_flat" in national.k:
        row = f"{row}_flat"
    k = national.k.get(cast(KRow, row), {}).get(mortar.kind, 0.0)
    note = f"{k:g} for Group {group}, {national.title}"
    if national.compression.reduce_for_voids and row.startswith("aggregate_1") and masonry.voids_percent:
        k, note = k * (1 - masonry.voids_percent / 100), f"{note}; less {masonry.voids_percent:g}% for voids"
    if ratio := masonry.shell_bedded_ratio:
        k, note = k * ratio, f"{note}; × {ratio:g} for shell bedding"
    return k, note


def _limited(
    fb_MPa: float, mortar: Mortar, hollow_clay: bool, settings: Settings
) -> tuple[float, float, tuple[float, float]]:
    """3.6.1.2: the fb and fm that may go into the formula, and their exponents."""
    rules = settings.national.compression
    if mortar.kind == "thin_layer":
        exponents = rules.thin_layer_hollow_clay_exponents if hollow_clay else rules.thin_layer_exponents
        return min(fb_MPa, rules.most_thin_layer_fb_MPa), rules.thin_layer_fm_MPa, exponents
    most_fm_MPa = rules.most_fm_MPa if mortar.kind == "general" else rules.most_lightweight_fm_MPa
    return min(fb_MPa, rules.most_fb_MPa), min(mortar.fm_MPa, most_fm_MPa, 2 * fb_MPa), rules.exponents
