"""Works out which elements a file's faults touch, and says so.

The parser leaves out what it cannot resolve, so a wall that has lost a corner or a window looks sound.
Such an element's body is taken out of the opened model: it is then unreadable, and never misread.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ..records.notes import Finding, Severity
from .repair import Lost

BROKEN_REFERENCE = re.compile(r"reference #(\d+) used by instance #(\d+) at attribute index (\d+)")
_WRONG_COUNT = re.compile(r"Expected (\d+) attribute values, found (\d+) for instance #(\d+)")

_STRUCTURE = re.compile(
    r"IFC(?:WALL|SLAB|BEAM|OPENING|COLUMN|ROOF|FOOTING|MEMBER|STAIR|RAMP|BUILDINGELEMENTPART|RELVOIDS)"
    r"(?:STANDARDCASE|ELEMENTEDCASE|ELEMENT|FLIGHT)?",
    re.IGNORECASE,
)
_SHAPE_DATA = (
    "IfcRepresentationItem",
    "IfcProfileDef",
    "IfcRepresentationMap",
    "IfcObjectPlacement",
    "IfcMaterialLayer",
    "IfcMaterialLayerSet",
    "IfcMaterialLayerSetUsage",
)
_ELEMENT_LISTS = {
    "IfcRelContainedInSpatialStructure": "RelatedElements",
    "IfcRelAggregates": "RelatedObjects",
    "IfcRelAssociatesMaterial": "RelatedObjects",
    "IfcRelVoidsElement": "RelatingBuildingElement",
}
_UNIT_DATA = ("IfcUnitAssignment", "IfcConversionBasedUnit")
_NOT_BODIES = {"Axis", "Box", "FootPrint", "Annotation", "Profile", "Clearance", "Plan"}
_MOST_NAMED = 5


def assess(model: Any, log: Sequence[str], lost: Sequence[Lost]) -> Iterator[Finding]:
    """Findings for the parser's `log` and the `lost` instances. Takes the bodies off damaged elements."""
    broken = [(model.by_id(int(found[2])), int(found[3])) for line in log if (found := BROKEN_REFERENCE.search(line))]
    suspects = [instance for instance, index in broken if _shapes_an_element(instance, index)]
    suspects += _overfull(model, log)
    present = set(model.entity_names()) if lost else set()
    suspects += [model.by_id(item.step_id) for item in lost if item.step_id in present]
    damaged = _elements_using(model, suspects)
    for element in damaged:
        element.Representation = None

    if structure := [element for element in damaged if _STRUCTURE.fullmatch(element.is_a())]:
        named = _some(f"{element.is_a()} '{element.Name or ''}' ({element.GlobalId})" for element in structure)
        message = f"The file's data is damaged for {named}. Shape and weight are left out. Export the model again."
        yield Finding("damaged_element", Severity.CRITICAL, message)
    if gone := [item for item in lost if not item.ifc_class or _STRUCTURE.fullmatch(item.ifc_class)]:
        message = (
            f"Part of the file cannot be read: {_some(map(_describe, gone))}. "
            "Walls, loads or openings may be missing. Export the model again."
        )
        yield Finding("lost_element", Severity.CRITICAL, message)
    if any(_lists_elements(instance, index) for instance, index in broken) or _overwritten(model):
        message = (
            "The model refers to elements that the file does not hold. "
            "Walls or loads may be missing. Export the model again."
        )
        yield Finding("lost_element", Severity.CRITICAL, message)
    if any(_is_any(instance, _UNIT_DATA) for instance, _ in broken):
        message = "One of the model's units is missing from the file, so sizes may be misread. Export the model again."
        yield Finding("lost_unit", Severity.CRITICAL, message)
    if others := Counter(
        item.ifc_class for item in lost if item.ifc_class and not _STRUCTURE.fullmatch(item.ifc_class)
    ):
        named = _some(f"{count} {name}" for name, count in others.most_common())
        yield Finding("damaged_file", Severity.NOTE, f"Instances that cannot be read were left out: {named}.")
    if broken:
        named = _some(dict.fromkeys(f"#{instance.id()} {instance.is_a()}" for instance, _ in broken))
        yield Finding("damaged_file", Severity.NOTE, f"References lead to nothing in {named}.")


def _is_any(instance: Any, classes: Iterable[str]) -> bool:
    return any(instance.is_a(name) for name in classes)


def _attribute(instance: Any, index: int) -> str:
    return str(instance.attribute_name(index)) if index < len(instance) else ""


def _shapes_an_element(instance: Any, index: int) -> bool:
    """Whether a reference lost from this attribute changes some element's shape, place or layers."""
    if instance.is_a("IfcProductRepresentation"):
        has_body = any(shape.RepresentationIdentifier == "Body" for shape in instance.Representations or ())
        return not has_body and not any(
            getattr(product, "IsDecomposedBy", ()) for product in getattr(instance, "ShapeOfProduct", ())
        )
    if _attribute(instance, index) in ("ObjectPlacement", "Representation", "Items", "RelatedOpeningElement"):
        return True
    return _is_any(instance, _SHAPE_DATA)


def _lists_elements(instance: Any, index: int) -> bool:
    return instance.is_a() in _ELEMENT_LISTS and _attribute(instance, index) == _ELEMENT_LISTS[instance.is_a()]


def _overwritten(model: Any) -> bool:
    """Whether one of a storey's elements has turned into something that is no element."""
    listed = (relation.RelatedElements for relation in model.by_type("IfcRelContainedInSpatialStructure"))
    return any(
        not (hasattr(element, "is_a") and element.is_a("IfcObjectDefinition"))
        for elements in listed
        if isinstance(elements, tuple)
        for element in elements
    )


def _overfull(model: Any, log: Sequence[str]) -> Iterator[Any]:
    """Shapes with more values than attributes, as a decimal comma makes them."""
    for line in log:
        if (found := _WRONG_COUNT.search(line)) and int(found[2]) > int(found[1]):
            instance = model.by_id(int(found[3]))
            if _is_any(instance, _SHAPE_DATA):
                yield instance


def _elements_using(model: Any, suspects: list[Any]) -> list[Any]:
    """Follow references backwards from each suspect to the elements that are built on it."""
    seen: set[int] = set()
    elements = []
    while suspects:
        instance = suspects.pop()
        if not hasattr(instance, "is_a") or instance.id() in seen:
            continue
        seen.add(instance.id())
        if instance.is_a("IfcProduct"):
            elements.append(instance)
            suspects += getattr(instance, "VoidsElements", ())
        elif instance.is_a("IfcRelVoidsElement"):
            suspects.append(instance.RelatingBuildingElement)
        elif instance.is_a("IfcRelAssociatesMaterial"):
            suspects += instance.RelatedObjects or ()
        elif _is_any(instance, ("IfcRoot", "IfcOwnerHistory", "IfcRepresentationContext")):
            continue
        elif getattr(instance, "RepresentationIdentifier", None) not in _NOT_BODIES:
            suspects += model.get_inverse(instance)
    return sorted(elements, key=lambda element: element.id())


def _describe(item: Lost) -> str:
    return f"#{item.step_id} {item.ifc_class}" if item.ifc_class else f"text near byte {item.offset:,}"


def _some(names: Iterable[str]) -> str:
    listed = list(names)
    rest = len(listed) - _MOST_NAMED
    return ", ".join(listed[:_MOST_NAMED]) + (f" and {rest} more" if rest > 0 else "")
