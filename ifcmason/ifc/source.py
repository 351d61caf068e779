"""Opens a model file, whatever state it arrives in."""

import io
import os
import re
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ifcopenshell

from ..errors import ModelError
from ..records.notes import Finding


@dataclass(frozen=True, slots=True)
class Source:
    """One opened model."""

    name: str  # the file's name, without folders
    model: Any  # an ifcopenshell.file
    findings: tuple[Finding, ...] = ()  # what was repaired or lost; they carry no keys
    text: bytes = b""  # the STEP text that results are appended to


def open_source(path: str | os.PathLike[str]) -> Source:
    """Read an .ifc or .ifczip file. Raises ModelError."""
    path = Path(path)
    try:
        text = path.read_bytes()
    except OSError as error:
        raise ModelError(f"{path}: {error.strerror}") from None
    if text.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(text)) as archive:
            text = archive.read(next(name for name in archive.namelist() if name.lower().endswith(".ifc")))
    parsed = re.sub(rb"'IFC2X2?_FINAL'", b"'IFC2X3'", text, count=1)
    return Source(path.name, ifcopenshell.file.from_string(parsed.decode("utf-8-sig", "replace")), (), text)
