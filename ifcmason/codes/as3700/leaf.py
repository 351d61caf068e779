"""4.5 and 7.3.2: the cross-section of a leaf, and what it can carry."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ...records.checks import LeastMasonry, Step
from ...records.materials import Masonry, Unit
from ...records.notes import Assumption, Origin
from . import strength
from .options import Options

BRICKS = (Unit.CLAY_BRICK, Unit.CALCIUM_SILICATE_BRICK, Unit.CONCRETE_BRICK)
WEAKEST_UNIT_MPA = 3.0
NO_MASONRY = LeastMasonry(None, None, "no unit or mortar will do")

_UNITS = {  # the words, and the f'uc that are offered
    Unit.CLAY_BRICK: ("clay bricks", (5, 10, 12, 15, 20, 25, 30, 40, 50)),
    Unit.CLAY_BLOCK: ("clay blocks", (5, 8, 10, 12, 15, 20)),
    Unit.CALCIUM_SILICATE_BRICK: ("calcium silicate bricks", (10, 12, 15, 20, 25, 30)),
    Unit.CALCIUM_SILICATE_BLOCK: ("calcium silicate blocks", (10, 12, 15, 20, 25, 30)),
    Unit.CONCRETE_BRICK: ("concrete bricks", (5, 10, 12, 15, 20, 25, 30)),
    Unit.AGGREGATE_BLOCK: ("concrete blocks", (5, 10, 12, 15, 20, 25, 30)),
    Unit.AAC_BLOCK: ("aerated concrete blocks", ()),
    Unit.STONE: ("stone", ()),
    Unit.RUBBLE: ("rubble", ()),
}
_GIVE_FM = "Give f'm, from tests or the maker, as masonry_strength_MPa in a [[materials]] rule."
_GIVE_FMT = "Give f'mt, from tests or the maker, as flexural_parallel_MPa in a [[materials]] rule."
_SHELLS = Assumption(
    "Material",
    "Hollow concrete blocks are bedded on face shells 25, 30 and 32 mm thick, in leaves of 90, 140 and 190 mm.",
    "AS 3700 4.5.4",
    "[as3700] face_shell_mm",
)
_GROUT = Assumption(
    "Material", "Filled blocks have every core grouted, with 12 MPa grout.", "AS 3700 7.3.2", "[as3700] grout_MPa"
)


class Leaf(NamedTuple):
    """Widths are across the leaf, so they are also areas in mm² for each mm of its length."""

    width_mm: float  # between the faces of the mortar
    shell_mm: float  # of each face shell; 0 for a solid or grouted section
    area_mm: float  # Ad
    modulus_mm2: float  # Zd for each mm
    fm_MPa: float  # 0 where it is not known
    capacity_kN_m: float  # Fo
    is_grouted: bool
    working: tuple[Step, ...]
    doubt: str  # why it has no compressive strength
    bond_doubt: str  # why its tensile and shear strengths are not known
    assumptions: tuple[Assumption, ...]


def section_modulus(width_mm: float, shell_mm: float = 0.0) -> float:
    """4.5: Zd in mm³ for each mm, of a solid section or of two face shells."""
    core_mm = width_mm - 2 * shell_mm if shell_mm else 0.0
    return (width_mm**3 - core_mm**3) / (6 * width_mm)


def leaf_of(masonry: Masonry, thickness_mm: float, options: Options) -> Leaf:
    # Rounding lets leaves that differ only by a model's noise share one result.
    return _leaf(masonry, max(round(thickness_mm, 1), 0.1), options)


@lru_cache(maxsize=4096)
def _leaf(masonry: Masonry, thickness_mm: float, options: Options) -> Leaf:
    raked_mm = options.raking_mm if options.raking_mm > 3 else 0.0
    width_mm = max(thickness_mm - 2 * raked_mm, 0.1)
    shell_mm, assumptions = _face_shell(masonry, thickness_mm, options)
    face_shell = shell_mm > 0
    shell_mm = max(shell_mm - raked_mm, 0.01) if face_shell else 0.0
    bedded_mm = 2 * shell_mm if face_shell else width_mm
    grouted = face_shell and masonry.filled
    hollow = face_shell or (masonry.voids_percent > 25 and masonry.unit not in BRICKS)

    fm_MPa, working, doubt = _masonry_strength(masonry, face_shell, options)
    rules = options.rules
    phi = options.compression_factor or (
        rules.phi_grouted if grouted else rules.phi_hollow if hollow else rules.phi_solid
    )
    kind = "grouted" if grouted else "hollow units" if hollow else "solid or cored units"
    working += (
        Step("φ", phi, "", "Table 4.1", kind, Origin.SUPPLIED if options.compression_factor else None),
        Step("Ab", 1000 * bedded_mm, "mm²/m", "4.5.4", "face shells" if face_shell else "full bedding"),
    )
    capacity = strength.basic_capacity(phi, fm_MPa, bedded_mm)
    if grouted and options.grouted_masonry_MPa:
        capacity, doubt = strength.basic_capacity(phi, options.grouted_masonry_MPa, width_mm), ""
        working.append(Step("f'mg", options.grouted_masonry_MPa, "MPa", "7.3.2", "tested", Origin.SUPPLIED))
    elif grouted and not doubt:
        grout_MPa, grout_mm = min(options.grout_MPa, 1.3 * masonry.strength_MPa), width_mm - bedded_mm
        dense = options.dense_units and strength.FAMILIES.get(masonry.unit) == "concrete"
        added_MPa = strength.grout_stress(grout_MPa, dense, options.is_2018)
        capacity = strength.basic_capacity(phi, fm_MPa, bedded_mm, added_MPa, grout_mm)
        working += (
            Step("f'cg", grout_MPa, "MPa", "3.5", "at most 1.3 f'uc", options.origin("grout_MPa")),
            Step("Ag", 1000 * grout_mm, "mm²/m", "4.5.7"),
        )
        assumptions += () if "grout_MPa" in options.given else (_GROUT,)
    working.append(Step("Fo", capacity, "kN/m", "7.3.2"))

    area_mm, shell_mm = (width_mm, 0.0) if grouted else (bedded_mm, shell_mm)
    modulus, bond_doubt = section_modulus(width_mm, shell_mm), _bond_doubt(masonry)
    return Leaf(
        width_mm, shell_mm, area_mm, modulus, fm_MPa, capacity, grouted, tuple(working), doubt, bond_doubt, assumptions
    )


def _face_shell(masonry: Masonry, thickness_mm: float, options: Options) -> tuple[float, tuple[Assumption, ...]]:
    """tfs, or 0 for full bedding. Perforated clay and calcium silicate units are fully bedded unless told otherwise."""
    assumptions: tuple[Assumption, ...] = ()
    if masonry.shell_bedded_ratio is not None:
        shell_mm = masonry.shell_bedded_ratio * (1 - masonry.voids_percent / 100) * thickness_mm / 2
    elif masonry.unit is not Unit.AGGREGATE_BLOCK or masonry.voids_percent <= 25:
        return 0.0, ()
    elif options.face_shell_mm:
        shell_mm = options.face_shell_mm
    else:
        usual_mm = 32.0 if thickness_mm >= 189.5 else 30.0 if thickness_mm >= 139.5 else 25.0
        shell_mm, assumptions = min(usual_mm, 0.3 * thickness_mm), (_SHELLS,)
    return min(shell_mm, thickness_mm / 2), assumptions


def _masonry_strength(masonry: Masonry, face_shell: bool, options: Options) -> tuple[float, list[Step], str]:
    if masonry.masonry_strength_MPa is not None:
        fm_MPa = masonry.masonry_strength_MPa
        return fm_MPa, [Step("f'm", fm_MPa, "MPa", "3.3.2", "", Origin.SUPPLIED)], ""
    name, km = _UNITS[masonry.unit][0], strength.mortar_factor(masonry.unit, face_shell, masonry.mortar)
    if km is None:
        how = f" in {masonry.mortar} mortar" if masonry.unit in strength.FAMILIES else ""
        how += ", bedded on their face shells" if face_shell else ""
        return 0.0, [], f"Table 3.1 gives no strength for {name}{how}. {_GIVE_FM}"
    if not masonry.strength_MPa >= WEAKEST_UNIT_MPA:
        return 0.0, [], f"Units weaker than {WEAKEST_UNIT_MPA:g} MPa are outside 3.3.2. {_GIVE_FM}"
    kh = strength.joint_factor(masonry.unit_height_mm, options.joint_mm)
    fm_MPa = min(strength.compressive_strength(masonry.strength_MPa, km, kh), masonry.strength_MPa)
    sizes = f"{masonry.unit_height_mm:g} mm units, {options.joint_mm:g} mm joints"
    working = [
        Step("f'uc", masonry.strength_MPa, "MPa", "3.2", name, masonry.strength_origin),
        Step("km", km, "", "Table 3.1", f"{masonry.mortar} mortar", masonry.mortar_origin),
        Step("kh", kh, "", "Table 3.2", sizes, masonry.shape_origin),
        Step("f'm", fm_MPa, "MPa", "3.3.2", "kh km √f'uc, and at most f'uc"),
    ]
    return fm_MPa, working, ""


def _bond_doubt(masonry: Masonry) -> str:
    if masonry.flexural_parallel_MPa is not None:
        return ""
    if masonry.unit not in strength.FAMILIES:
        return f"The bond strength of {_UNITS[masonry.unit][0]} is not known. {_GIVE_FMT}"
    if masonry.mortar not in strength.MORTARS:
        return f"The bond strength of {masonry.mortar} mortar is not known. {_GIVE_FMT}"
    if masonry.masonry_strength_MPa is None and masonry.strength_MPa < WEAKEST_UNIT_MPA:
        return f"The bond strength of units weaker than {WEAKEST_UNIT_MPA:g} MPa is not known. {_GIVE_FMT}"
    return ""


@lru_cache(maxsize=256)
def offered(masonry: Masonry) -> tuple[tuple[Masonry, str], ...]:
    """Units of the same kind and shape, weakest first, each in the mortars that add strength. M2 is not offered."""
    name, strengths = _UNITS[masonry.unit]
    hollow_concrete = masonry.unit is Unit.AGGREGATE_BLOCK and masonry.voids_percent > 25
    face_shell = hollow_concrete or masonry.shell_bedded_ratio is not None
    row = strength.TABLE_3_1.get((strength.FAMILIES.get(masonry.unit, ""), face_shell), {})
    return tuple(
        (
            replace(masonry, strength_MPa=float(unit_MPa), mortar=mortar, masonry_strength_MPa=None),
            f"{unit_MPa} MPa {name} in {mortar} mortar",
        )
        for unit_MPa in strengths
        for mortar in ("M3", "M4")
        if mortar in row
    )


def least_masonry(
    masonry: Masonry, thickness_mm: float, options: Options, needed_kN_m: float
) -> tuple[LeastMasonry | None, float]:
    """The first of `offered` whose Fo reaches what is needed, with that Fo. None where nothing is offered."""
    catalogue = _catalogue(masonry, round(thickness_mm, 1), options)
    for least, capacity_kN_m in catalogue:
        if capacity_kN_m >= needed_kN_m:
            return least, capacity_kN_m
    return LeastMasonry(None, None, f"no strength of {_UNITS[masonry.unit][0]} will do") if catalogue else None, 0.0


@lru_cache(maxsize=1024)
def _catalogue(masonry: Masonry, thickness_mm: float, options: Options) -> tuple[tuple[LeastMasonry, float], ...]:
    if masonry.filled and options.grouted_masonry_MPa:
        return ()  # the tested strength does not follow the units
    return tuple(
        (LeastMasonry(trial.strength_MPa, trial.mortar, text), leaf_of(trial, thickness_mm, options).capacity_kN_m)
        for trial, text in offered(masonry)
    )
