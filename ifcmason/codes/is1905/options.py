"""The `[is1905]` table of a project file, and what each edition makes of a key that is left out."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from ...errors import ProjectError
from ...records.notes import Assumption
from ...records.record import record


@record
class Options:
    """The defaults are the draft's."""

    edition: str = "draft"
    supervised: bool = True  # 6.3.1
    raking_mm: float = 0.0  # 5.10.1.1: both faces together
    dpc: str = "membrane"  # Table 6, Notes 2 and 3
    stress_increase: bool = True  # 5.2.5
    unity_equation: bool = True  # 5.7
    least_dimensions: bool = True  # 4.8
    column_slenderness: float = 15.0  # 4.7.2
    column_eccentricity: float = 0.1  # 4.9.2
    boundary_wall_tension: bool = False  # 5.8, Note 2
    seismic_coefficient: float = 0.0  # Ah of IS 1893
    seismic_imposed_share: float = 0.5
    seismic_parapet_factor: float = 5.0

    @property
    def transient(self) -> float:
        """5.2.5: the factor on every load of a combination with wind or earthquake."""
        return 0.75 if self.stress_increase else 1.0


_IN_1987 = {"stress_increase": False, "column_slenderness": 12.0}
_WORDS = {"edition": ("draft", "1987"), "dpc": ("membrane", "concrete")}
_RANGES = {
    "raking_mm": (0, 40),
    "column_slenderness": (6, 20),
    "column_eccentricity": (0, 0.25),
    "seismic_coefficient": (0, 1),
    "seismic_imposed_share": (0, 1),
    "seismic_parapet_factor": (1, 10),
}

# What is said where a key is left out, and its source.
_ASSUMED = {
    "edition": ("The draft revision of IS 1905 is used. The edition in force is that of 1987.", "IITK-GSDMA draft"),
    "supervised": ("The work is reasonably supervised.", "IS 1905 6.3.1"),
    "raking_mm": ("Joints are not raked, so a leaf's whole thickness carries load.", "IS 1905 5.10.1.1"),
    "dpc": ("A damp-proof course is a membrane, which breaks the bond.", "IS 1905 Table 6, Note 3"),
    "seismic_coefficient": ("No earthquake load acts.", "IS 1905 5.2.3"),
}
_ASSUMED_IN_1987 = {
    "column_slenderness": ("A column's slenderness is limited to 12.", "Not confirmed for the 1987 edition"),
    "column_eccentricity": ("A column's load is at least 10% eccentric.", "The draft's 4.9.2, on the safe side"),
    "stress_increase": ("Stresses are not raised for wind or earthquake.", "Not confirmed for the 1987 edition"),
    "least_dimensions": ("The draft's least thicknesses apply.", "The draft's 4.8, on the safe side"),
    "unity_equation": ("Bending counts by the unity equation.", "The draft's 5.7, on the safe side"),
}
_ASSUMED_IN_EARTHQUAKE = {
    "seismic_imposed_share": ("Half of a floor's imposed load counts as seismic weight.", "IS 1893 Part 1, the most"),
    "seismic_parapet_factor": ("A parapet takes five times the seismic coefficient.", "After IS 1893; not confirmed"),
}


def read_options(given: Mapping[str, object]) -> tuple[Options, tuple[Assumption, ...]]:
    """The options, and an assumption for each that matters and was not given."""
    values: dict[str, Any] = {key: _checked(key, value) for key, value in given.items()}
    is_1987 = values.get("edition") == "1987"
    if is_1987:
        values = {**_IN_1987, **values}
    options = Options(**values)
    texts = _ASSUMED | (_ASSUMED_IN_1987 if is_1987 else {})
    texts |= _ASSUMED_IN_EARTHQUAKE if options.seismic_coefficient else {}
    return options, tuple(
        Assumption("Design code", text, source, f"[is1905] {key}")
        for key, (text, source) in texts.items()
        if key not in given
    )


def _checked(key: str, value: object) -> object:
    keys = [field.name for field in fields(Options)]
    if key not in keys:
        raise ProjectError(f"[is1905] has no key {key!r}: choose from {', '.join(keys)}.")
    if key in _WORDS:
        if str(value) in _WORDS[key]:
            return str(value)
        wanted = " or ".join(map(repr, _WORDS[key]))
    elif key in _RANGES:
        least, most = _RANGES[key]
        if isinstance(value, int | float) and not isinstance(value, bool) and least <= value <= most:
            return float(value)
        wanted = f"a number from {least:g} to {most:g}"
    elif isinstance(value, bool):
        return value
    else:
        wanted = "true or false"
    raise ProjectError(f"[is1905] {key} cannot be {value!r}: give {wanted}.")
