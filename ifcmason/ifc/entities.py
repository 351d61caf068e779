"""Reading attributes from a model that may be broken.

Attributes are taken by position with `get_argument`, which is several times as fast as by name.
The positions used are the same in IFC2X3, IFC4 and IFC4X3 unless a comment says otherwise.
"""

from typing import Any

import shapely.errors

from ifcmason.geometry.frames import ShapeError

Entity = Any  # an ifcopenshell entity instance

# What a missing or mistyped attribute raises, here, in ifcopenshell or in the geometry.
BROKEN = (
    ShapeError,
    ArithmeticError,
    AttributeError,
    LookupError,
    RuntimeError,
    TypeError,
    ValueError,
    shapely.errors.ShapelyError,
)
DEEPEST = 100  # placements, shapes and assemblies within one another


def reason_for(error: Exception) -> str:
    return str(error) if isinstance(error, ShapeError) else "part of its geometry is missing or is not valid IFC"


def attribute(entity: Entity, position: int) -> Any:
    """An attribute, or None if the entity or the attribute is not there."""
    try:
        return entity.get_argument(position)
    except BROKEN:
        return None


def text(entity: Entity, position: int) -> str:
    value = attribute(entity, position)
    return value.strip() if isinstance(value, str) else ""


def number(entity: Entity, position: int) -> float | None:
    value = attribute(entity, position)
    return float(value) if type(value) in (int, float) and abs(value) < 1e15 else None


def references(entity: Entity, position: int) -> list[Entity]:
    """The entities that an attribute names, whether it holds one or many."""
    value = attribute(entity, position)
    return [each for each in (value if isinstance(value, tuple) else (value,)) if hasattr(each, "is_a")]


def reference(entity: Entity, position: int) -> Entity | None:
    value = attribute(entity, position)
    return value if hasattr(value, "is_a") else None


def instances(model: Any, ifc_class: str) -> list[Entity]:
    """Every instance of a class and its subtypes, in file order. There are none if the schema lacks it."""
    try:
        found = model.by_type(ifc_class)
    except RuntimeError:
        return []
    return sorted(found, key=lambda entity: entity.id())
