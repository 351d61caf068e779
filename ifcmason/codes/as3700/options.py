"""The `[as3700]` table of a project file, and what differs between editions."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, NamedTuple

from ...errors import ProjectError
from ...records.notes import Origin


class Edition(NamedTuple):
    """Table 4.1's factors for compression, with the rules that they were calibrated for."""

    phi_solid: float
    phi_hollow: float
    phi_grouted: float
    panel_k_most: float  # 7.3.4.3: the vertical edges help only up to this Fd/Fo
    ties_kN: tuple[float, float, float]  # light, medium and heavy duty, in tension


EDITIONS = {
    "2018": Edition(0.75, 0.50, 0.60, 0.20, (0.30, 0.60, 1.50)),
    "2001": Edition(0.45, 0.45, 0.45, 1.00, (0.20, 0.40, 1.00)),
}

_CHOICES = {"edition": tuple(EDITIONS), "method": ("either", "simple", "refined")}
_FLAGS = ("dense_units", "bonded_base", "yield_lines")
RANGES = {
    "compression_factor": (0.1, 0.75),
    "av": (0.75, 2.5),
    "joint_mm": (1.0, 30.0),
    "raking_mm": (0.0, 15.0),
    "unit_length_mm": (100.0, 1500.0),
    "overlap_mm": (0.0, 750.0),
    "face_shell_mm": (10.0, 100.0),
    "grout_MPa": (1.0, 60.0),
    "grouted_masonry_MPa": (1.0, 60.0),
    "unit_rupture_MPa": (0.1, 10.0),
    "dpc_shear_factor": (0.0, 0.3),
    "edge_restraint": (0.0, 1.0),
    "wind_factor": (1.0, 3.0),
    "combination_factor": (0.0, 1.2),
    "notional_share": (0.0, 0.1),
    "earthquake_coefficient": (0.0, 2.0),
    "robustness_kPa": (0.0, 5.0),
    "robustness_scale": (0.5, 10.0),
}


@dataclass(frozen=True, slots=True, eq=False)  # hashed by identity, so that it is a cheap key for caches
class Options:
    """docs/as3700.md explains each. None leaves a value to be worked out for each wall."""

    edition: str = "2018"
    method: str = "either"
    compression_factor: float | None = None
    av: float | None = None
    joint_mm: float = 10.0
    raking_mm: float = 0.0
    unit_length_mm: float | None = None
    overlap_mm: float | None = None
    face_shell_mm: float | None = None
    grout_MPa: float = 12.0
    grouted_masonry_MPa: float | None = None
    dense_units: bool = False
    unit_rupture_MPa: float = 0.8
    bonded_base: bool = False
    dpc_shear_factor: float = 0.3
    edge_restraint: float = 1.0
    yield_lines: bool = False
    wind_factor: float = 1.5
    combination_factor: float = 0.6
    notional_share: float = 0.015
    earthquake_coefficient: float = 0.0
    robustness_kPa: float = 0.5
    robustness_scale: float = 1.0
    given: frozenset[str] = frozenset()

    @property
    def rules(self) -> Edition:
        return EDITIONS[self.edition]

    @property
    def is_2018(self) -> bool:
        return self.edition == "2018"

    def origin(self, key: str) -> Origin:
        return Origin.SUPPLIED if key in self.given else Origin.ASSUMED


def read_options(table: Mapping[str, object]) -> Options:
    values: dict[str, Any] = {}
    for key, value in table.items():
        if key in _CHOICES:
            if str(value) not in _CHOICES[key]:
                raise ProjectError(f"[as3700] {key} cannot be {value!r}: choose from {', '.join(_CHOICES[key])}.")
            values[key] = str(value)
        elif key in _FLAGS:
            if not isinstance(value, bool):
                raise ProjectError(f"[as3700] {key} cannot be {value!r}: write true or false.")
            values[key] = value
        elif key in RANGES:
            least, most = RANGES[key]
            if isinstance(value, bool) or not isinstance(value, int | float) or not least <= value <= most:
                raise ProjectError(f"[as3700] {key} cannot be {value!r}: give a number from {least:g} to {most:g}.")
            values[key] = float(value)
        else:
            known = ", ".join(field.name for field in fields(Options) if field.name != "given")
            raise ProjectError(f"[as3700] has no key {key!r}: choose from {known}.")
    options = Options(**values, given=frozenset(values))
    if (options.compression_factor or 0.0) > options.rules.phi_solid:
        raise ProjectError(
            f"[as3700] compression_factor cannot be over {options.rules.phi_solid:g} with the rules of the "
            f"{options.edition} edition."
        )
    return options
