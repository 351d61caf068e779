"""What a design code says of a member."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from .notes import Assumption, Origin
from .outline import Mechanism
from .sketch import Sketch


class CheckStatus(StrEnum):
    PASS = "PASS"
    FAIL = "FAIL"
    INCOMPLETE = "INCOMPLETE"
    REQUIREMENT = "REQUIREMENT"  # something to provide that a model cannot show


class Step(NamedTuple):
    """One line of working. `origin` is set for inputs."""

    symbol: str
    value: float | str
    unit: str
    clause: str
    note: str = ""
    origin: Origin | None = None


@dataclass(frozen=True, slots=True)
class Check:
    """Numbers are finite, or None where they do not apply."""

    check: str  # "vertical", "bearing", ...
    clause: str
    status: CheckStatus
    title: str  # "Vertical load", "Slenderness limit", ...
    combination: str = ""
    demand: float | None = None
    resistance: float | None = None
    unit: str = ""
    utilisation: float | None = None
    message: str = ""  # a sentence: why it fails, what is missing, or what is required
    working: tuple[Step, ...] = ()
    sketch: Sketch | None = None  # of a section with steel in it


@dataclass(frozen=True, slots=True)
class LeastMasonry:
    """The weakest unit and mortar of a member's kind that pass. Both are None if none would."""

    strength_MPa: float | None
    mortar: str | None
    text: str  # "10.4 N/mm² aggregate blocks in M4 mortar"


@dataclass(frozen=True, slots=True)
class MemberCheck:
    kind: str  # "wall" or "column"
    effective_height_mm: float
    effective_thickness_mm: float
    slenderness: float
    eccentricity_mm: float  # at the top, in the governing combination
    checks: tuple[Check, ...]  # the first of each name governs
    least: LeastMasonry | None = None  # None where the masonry's strength was given directly and passes
    assumptions: tuple[Assumption, ...] = ()


@dataclass(frozen=True, slots=True)
class PanelCheck:
    checks: tuple[Check, ...]  # all named "lateral", the governing one first; none if the code asks for none
    capacity_kN_m2: float | None = None  # the characteristic wind pressure that it can take
    mechanism: Mechanism | None = None
    assumptions: tuple[Assumption, ...] = ()
