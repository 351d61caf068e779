"""The few properties that bear on a check.

A model may hold a hundred properties for each wall. So they are picked out by name first,
and only those are traced back to their owners.
"""

import math
from collections import defaultdict
from functools import lru_cache
from typing import Any

from .entities import Entity, attribute, instances, number, reference, references, text
from .units import factor_of

Stated = dict[str, Any]

# Names are compared in lower case, with letters only.
_NAMES = {
    "load_bearing": ("loadbearing",),
    "external": ("isexternal",),
    "density": (
        "massdensity",
        "density",
        "densitykgm",
        "rohdichte",
        "dichte",
        "massevolumique",
        "dichtheid",
        "densidad",
    ),
    "strength": (
        "compressivestrength",
        "compressivestrengthmpa",
        "unitstrength",
        "druckfestigkeit",
        "steindruckfestigkeit",
        "druksterkte",
    ),
    "span": ("spandirection", "spannrichtung"),
    "material": ("material", "baustoff", "materiaal", "matériau", "materiale", "materiał", "materiaali", "материал"),
    "occupancy": ("occupancytype", "occupancy"),
}
_MEANINGS = {name: meaning for meaning, names in _NAMES.items() for name in names}
_TRUTH = {"true": True, "t": True, "yes": True, "1": True, "false": False, "f": False, "no": False, "0": False}
DENSITIES = 10.0, 12_000.0  # kg/m³; a value outside these is in some other unit, or is a placeholder
STRENGTHS = 0.5, 200.0  # MPa


@lru_cache(maxsize=4096)
def _meaning(name: str) -> str | None:
    return _MEANINGS.get("".join(filter(str.isalpha, name.lower())))


class Properties:
    """Values by the STEP id of the element, type or material that states them."""

    def __init__(self, model: Any, units: dict[str, float]) -> None:
        self._model, self._units = model, units
        self.stated: dict[int, Stated] = defaultdict(dict)
        for entity in model.by_type("IfcPropertySingleValue"):
            name = attribute(entity, 0)
            meaning = _meaning(name) if isinstance(name, str) else None
            if meaning and (value := self._value(meaning, entity)) is not None:
                for group in model.get_inverse(entity, True):
                    # The standard sets outrank an exporter's own.
                    is_standard = text(group, 2).startswith("Pset_")
                    for owner in self._owners(group):
                        if is_standard or meaning not in self.stated[owner.id()]:
                            self.stated[owner.id()][meaning] = value
        # IFC2X3 has entities of their own for these.
        for ifc_class, meaning, position in (
            ("IfcGeneralMaterialProperties", "density", 3),
            ("IfcMechanicalConcreteMaterialProperties", "strength", 6),
        ):
            for group in instances(model, ifc_class):
                value = self._measure(meaning, number(group, position), None)
                for owner in references(group, 0) if value else ():
                    self.stated[owner.id()][meaning] = value

    def _owners(self, group: Entity) -> list[Entity]:
        """What a property set or quantity set describes."""
        if group.is_a("IfcMaterialProperties"):
            return references(group, 0 if group.is_a() == "IfcExtendedMaterialProperties" else 3)
        owners = []
        for user in self._model.get_inverse(group, True):
            owners += references(user, 4) if user.is_a() == "IfcRelDefinesByProperties" else [user]
        return owners

    def _value(self, meaning: str, entity: Entity) -> Any:
        value = attribute(attribute(entity, 2), 0)
        if meaning in ("load_bearing", "external"):
            return value if isinstance(value, bool) else _TRUTH.get(str(value).strip(". ").lower())
        if meaning in ("occupancy", "material"):
            is_stated = isinstance(value, str) and value.strip() not in ("", text(entity, 0))  # Revit repeats the name
            return value if is_stated else None
        return self._measure(meaning, number(attribute(entity, 2), 0), reference(entity, 3))

    def _measure(self, meaning: str, value: float | None, unit: Entity | None) -> float | None:
        if value is None:
            return None
        own = None if unit is None else factor_of(unit)
        if meaning == "span":
            return math.degrees(value * (own or self._units.get("PLANEANGLEUNIT", 1.0)))
        if meaning == "density":
            (least, most), converted = DENSITIES, value * (own or self._units.get("MASSDENSITYUNIT", 1.0))
        else:
            (least, most), converted = STRENGTHS, value * (own or self._units.get("PRESSUREUNIT", 1.0)) / 1e6
        # People type kg/m³ and MPa whatever the project's units are.
        return next((each for each in (converted, *([] if own else [value])) if least <= each <= most), None)

    def layer_widths(self) -> dict[int, list[tuple[str, float]]]:
        """For each element, the names and widths that its quantities give to its layers, in the file's units."""
        widths: dict[int, list[tuple[str, float]]] = defaultdict(list)
        for layer in instances(self._model, "IfcPhysicalComplexQuantity"):
            lengths = (number(each, 3) for each in references(layer, 2) if text(each, 0) in ("Width", "Thickness"))
            if width := next(lengths, None):
                for group in self._model.get_inverse(layer, True):
                    for owner in self._owners(group):
                        widths[owner.id()].append((text(layer, 0), width))
        return widths
