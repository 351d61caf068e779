"""Reads the data files of mapping/."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any


@cache
def table(*path: str) -> dict[str, Any]:
    """The contents of one file. They are shared: do not change them."""
    return tomllib.loads(files("ifcmason.mapping").joinpath(*path).read_text(encoding="utf-8"))


@cache
def stems(folder: str) -> tuple[str, ...]:
    """The names of the data files in a folder, without their ending."""
    names = (entry.name for entry in files("ifcmason.mapping").joinpath(folder).iterdir())
    return tuple(sorted(name.removesuffix(".toml") for name in names if name.endswith(".toml")))
