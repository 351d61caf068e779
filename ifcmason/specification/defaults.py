"""What is assumed under each design code: one file of mapping/codes/ a code."""

from collections.abc import Mapping
from functools import cache

from ..records.record import record
from .data import stems, table


@record
class Default:
    value: float
    label: str
    source: str


@record
class DefaultUnit:
    strength_MPa: float
    height_mm: float
    source: str


@record
class Defaults:
    """Loads are in kN/m²."""

    mortar: str
    units: Mapping[str, DefaultUnit]  # by kind of material, else by kind of unit
    dead: Mapping[str, Default]
    imposed: Mapping[str, Default]  # by use
    roof: Mapping[str, Default]


@cache
def defaults(code: str) -> Defaults:
    data = table("codes", f"{code}.toml")
    sources = data["sources"]

    def loads(section: str) -> dict[str, Default]:
        return {name: Default(e["value"], e["label"], sources[e["source"]]) for name, e in data[section].items()}

    units = {
        name: DefaultUnit(e["strength_MPa"], e["height_mm"], sources[e["source"]]) for name, e in data["units"].items()
    }
    return Defaults(data["mortar"]["default"], units, loads("dead"), loads("imposed"), loads("roof"))


def mortars(code: str) -> Mapping[str, str] | None:
    """Each way to write a mortar under this code, with the class it means. None for a code that has no file."""
    if code not in stems("codes"):
        return None
    mortar = table("codes", f"{code}.toml")["mortar"]
    return {name: name for name in mortar["classes"]} | dict(mortar.get("other_names", {}))
