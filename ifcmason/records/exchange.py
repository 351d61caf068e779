"""What passes between ifc/ and report/ for the files that other tools open beside a model."""

from collections.abc import Mapping
from datetime import datetime
from typing import NamedTuple

from .drawings import Face


class ModelFile(NamedTuple):
    name: str
    project_id: str = ""  # the IfcProject's GlobalId
    saved: datetime | None = None  # as its header says


class Flag(NamedTuple):
    """One coloured element of the overlay."""

    identity: tuple[str, ...]  # the same between runs, as far as the model stays the same
    name: str
    storey: str
    status: str
    faces: tuple[Face, ...]  # as thick as the wall
    proud_m: float  # how far it stands out from them on every side
    properties: Mapping[str, str | float]
