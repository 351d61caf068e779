"""The `[ec6]` table of a project file, resolved against the national parameters."""

from collections.abc import Mapping
from dataclasses import dataclass

from ...errors import ProjectError
from ...records.checks import Step
from ...records.notes import Assumption, Origin
from . import combinations
from .combinations import Combination
from .national import Family, National
from .national_file import load_national

# Each option's choices, the default first, with what that assumes and its clause.
_WORDS = {
    "unit_category": (("II", "I"), "Masonry units are of Category II.", "2.4.3"),
    "mortar_specification": (("prescribed", "designed"), "", ""),
    "combination": (("6.10", "6.10ab"), "", ""),
    "imposed_category": (
        ("general", "storage"),
        "Where imposed load accompanies another action, it is that of categories A to D, not storage.",
        "2.4.2",
    ),
    "unit_strength": (("mean", "normalised"), "Unit strengths are air-dry means, not yet normalised.", "3.1.2"),
    "perpends": (("filled", "unfilled"), "Perpend joints are filled.", "3.6.2"),
    "floor_moments": (("frame", "rigid_frame", "bearing"), "", ""),
    "floor_far_end": (("fixed", "pinned"), "", ""),
    "size_limits": (("checked", "ignored"), "", ""),
}
# The range of each option that is a number.
NUMBERS = {
    "execution_class": (1, 5),
    "conditioning_factor": (0.8, 1.2),
    "floor_modulus_MPa": (1000, 60_000),
    "gamma_m": (1, 5),
    "modulus_ratio": (200, 2000),
    "creep_coefficient": (0, 5),
    "fvk0_MPa": (0, 3),
}


@dataclass(frozen=True, slots=True, eq=False)
class Settings:
    """What is the same for a whole run. It is compared by identity, so that it is cheap as a cache key."""

    national: National
    gamma_m: float
    gamma_flexure: float
    gamma_shear: float
    gamma_step: Step  # for compression
    gravity: tuple[Combination, ...]
    with_wind: tuple[Combination, ...]
    least_with_wind: Combination
    modulus_ratio: float  # KE
    normalised: bool  # unit strengths are fb already
    conditioning: float
    perpends_filled: bool
    floor_moments: str
    floor_fixed: bool
    floor_modulus_MPa: float
    size_limits: bool
    # Where given, these replace the national values for all masonry.
    creep_coefficient: float | None
    fvk0_MPa: float | None
    assumptions: tuple[Assumption, ...]

    def creep(self, family: Family, slenderness: float) -> float:
        """6.1.2.2: φ∞, or 0 for a wall too squat for creep to count."""
        if slenderness <= self.national.stiffness.creep_above_slenderness:
            return 0.0
        return self.national.creep[family] if self.creep_coefficient is None else self.creep_coefficient


def settings_from(options: Mapping[str, object]) -> Settings:
    known = ("national_annex", *_WORDS, *NUMBERS)
    for key in options:
        if key not in known:
            raise ProjectError(f"[ec6] has no key {key!r}: choose from {', '.join(known)}.")
    national = load_national(str(options.get("national_annex", "uk")))
    words = {key: _word(options, key) for key in _WORDS}
    numbers = {key: _number(key, options[key]) for key in NUMBERS if key in options}

    table = national.gamma_m
    classes = len(table.category_II)
    execution = numbers.get("execution_class", classes)
    if execution not in range(1, classes + 1):
        raise ProjectError(f"[ec6] execution_class cannot be {execution:g}: the {national.title} has 1 to {classes}.")
    category_I = table.category_I_designed if words["mortar_specification"] == "designed" else table.category_I
    compression = category_I if words["unit_category"] == "I" else table.category_II
    gamma_m, gamma_flexure, gamma_shear = (
        numbers.get("gamma_m", (row or compression)[int(execution) - 1])
        for row in (compression, table.flexure, table.shear)
    )
    if "gamma_m" in numbers:
        settled, note = {"unit_category", "execution_class", *options}, "given directly"
    else:
        settled, note = set(options), f"Category {words['unit_category']} units, execution class {execution:g}"
    origin = Origin.SUPPLIED if {"unit_category", "execution_class"} <= settled else Origin.ASSUMED

    defaults = {
        "national_annex": (f"National parameters are those of the {national.title}.", "National Annex"),
        "execution_class": (f"Execution is of class {classes}, the lowest.", "2.4.3"),
        **{key: (text, clause) for key, (_, text, clause) in _WORDS.items() if text},
    }
    actions, split = national.actions, words["combination"] == "6.10ab"
    psi0 = actions.psi0_storage if words["imposed_category"] == "storage" else actions.psi0_imposed
    return Settings(
        national=national,
        gamma_m=gamma_m,
        gamma_flexure=gamma_flexure,
        gamma_shear=gamma_shear,
        gamma_step=Step("γM", gamma_m, "", "2.4.3", note, origin),
        gravity=combinations.gravity(actions, psi0, split),
        with_wind=combinations.with_wind(actions, psi0, split),
        least_with_wind=combinations.least_with_wind(actions),
        modulus_ratio=numbers.get("modulus_ratio", national.stiffness.modulus_ratio),
        normalised=words["unit_strength"] == "normalised",
        conditioning=numbers.get("conditioning_factor", 1.0),
        perpends_filled=words["perpends"] == "filled",
        floor_moments=words["floor_moments"],
        floor_fixed=words["floor_far_end"] == "fixed",
        floor_modulus_MPa=numbers.get("floor_modulus_MPa", 30_000.0),
        size_limits=words["size_limits"] == "checked",
        creep_coefficient=numbers.get("creep_coefficient"),
        fvk0_MPa=numbers.get("fvk0_MPa"),
        assumptions=tuple(
            Assumption("Design code", text, f"EN 1996-1-1 {clause}", f"[ec6] {key}")
            for key, (text, clause) in defaults.items()
            if key not in settled
        ),
    )


def _word(options: Mapping[str, object], key: str) -> str:
    choices = _WORDS[key][0]
    value = options.get(key, choices[0])
    if value not in choices:
        raise ProjectError(f"[ec6] {key} cannot be {value!r}: choose {' or '.join(map(repr, choices))}.")
    return str(value)


def _number(key: str, value: object) -> float:
    least, most = NUMBERS[key]
    if isinstance(value, bool) or not isinstance(value, int | float) or not least <= value <= most:
        raise ProjectError(f"[ec6] {key} cannot be {value!r}: give a number from {least:g} to {most:g}.")
    return float(value)
