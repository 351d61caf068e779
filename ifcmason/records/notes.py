"""What any stage has to tell the engineer besides its numbers."""

from dataclasses import dataclass
from enum import StrEnum


class Origin(StrEnum):
    """Where an input came from."""

    MODELLED = "modelled"
    SUPPLIED = "supplied"
    ASSUMED = "assumed"


class Severity(StrEnum):
    """How a finding ranks, first to last."""

    CRITICAL = "critical"  # may make any verdict wrong, so it heads every report
    ACTION = "action"  # someone has to confirm or change something
    NOTE = "note"


@dataclass(frozen=True, slots=True)
class Finding:
    """Something about the model. `keys` are the elements concerned."""

    kind: str
    severity: Severity
    message: str
    keys: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Assumption:
    """A choice made where neither the model nor the project file spoke."""

    topic: str  # "Material", "Floor load", "Load path", ...
    text: str
    source: str = ""
    change: str = ""  # how to say otherwise in the project file
