"""What each object of a model is related to, gathered in one pass over each kind of relation."""

from collections import defaultdict
from typing import Any

from .entities import DEEPEST, Entity, instances, reference, references


class Relations:
    """Each table is keyed by the STEP id of the object."""

    def __init__(self, model: Any) -> None:
        self.type = _owners(model, "IfcRelDefinesByType")
        self.material: dict[int, Entity] = {}
        self.more_materials: dict[int, list[Entity]] = defaultdict(list)  # where an object has several
        for relation in instances(model, "IfcRelAssociatesMaterial"):
            if (material := reference(relation, 5)) is not None:
                for related in references(relation, 4):
                    self._add_material(related.id(), material)
        self.container = _owners(model, "IfcRelContainedInSpatialStructure")
        self.whole: dict[int, Entity] = {}
        self.parts: dict[int, list[Entity]] = defaultdict(list)
        for relation in instances(model, "IfcRelAggregates"):
            whole = reference(relation, 4)
            for part in references(relation, 5) if whole is not None else ():
                if whole is not None and part.id() not in self.whole and part.id() != whole.id():
                    self.whole[part.id()] = whole
                    self.parts[whole.id()].append(part)
        # An opening is None where the relation names one that the file lacks.
        self.openings: dict[int, list[Entity | None]] = defaultdict(list)
        for relation in instances(model, "IfcRelVoidsElement"):
            if (host := reference(relation, 4)) is not None:
                self.openings[host.id()].append(reference(relation, 5))
        self.projections: dict[int, list[Entity]] = defaultdict(list)
        for relation in instances(model, "IfcRelProjectsElement"):
            if (host := reference(relation, 4)) is not None:
                self.projections[host.id()] += references(relation, 5)
        self.fillings: dict[int, list[Entity]] = defaultdict(list)
        for relation in instances(model, "IfcRelFillsElement"):
            if (opening := reference(relation, 4)) is not None:
                self.fillings[opening.id()] += references(relation, 5)

    def _add_material(self, key: int, material: Entity) -> None:
        """A set of layers says more than a single material, so it comes first."""
        first: Entity = self.material.setdefault(key, material)
        if first is not material and first.is_a() == "IfcMaterial":
            if material.is_a() == "IfcMaterial":
                self.more_materials[key].append(material)
            else:
                self.material[key] = material

    def wholes(self, entity: Entity) -> list[Entity]:
        """What it is part of, from the nearest outwards."""
        found: list[Entity] = []
        key = entity.id()
        while key in self.whole and len(found) < DEEPEST:
            found.append(self.whole[key])
            key = found[-1].id()
        return found

    def descendants(self, entity: Entity, apart: tuple[str, ...] = ()) -> list[Entity]:
        """Its parts and theirs, but for those of the classes set apart."""
        found = [entity]
        for whole in found:  # each part has one whole, so only a loop back to the start can repeat
            parts = self.parts.get(whole.id(), ())
            found += [part for part in parts if part.id() != entity.id() and not any(map(part.is_a, apart))]
        return found[1:]


def _owners(model: Any, ifc_class: str) -> dict[int, Entity]:
    owners: dict[int, Entity] = {}
    for relation in instances(model, ifc_class):
        if (owner := reference(relation, 5)) is not None:
            for related in references(relation, 4):
                owners.setdefault(related.id(), owner)
    return owners
