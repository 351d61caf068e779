"""Gives a new file the unit, site and map position of a model, so that a program puts the two in the same place."""

import math
import re
from typing import Any, NamedTuple

from ..geometry.frames import WORLD, Frame, scaled
from .entities import BROKEN, Entity, attribute, instances, reference, references, text
from .instances import Instances, real
from .scene import bodies_of
from .step import STRING
from .units import factor_of

_REFERENCE = re.compile(STRING.decode() + r"|#(\d+)")
_MAP_SETS = ("epset_mapconversion", "epset_projectedcrs")  # IFC2X3 has no entities for them
_DEEPEST = 12


class Site(NamedTuple):
    """Where it lies in the world, in metres, and how it is turned in plan."""

    x: float = 0.0
    y: float = 0.0
    z: float = 0.0
    cos: float = 1.0
    sin: float = 0.0


class Setting:
    """Copies what is needed into `new` as it is asked for."""

    def __init__(self, model: Any, new: Instances) -> None:
        self._model, self._new = model, new
        self._copies: dict[int, str] = {}
        self._project = next(iter(instances(model, "IfcProject")), None)
        walls = instances(model, "IfcWall")[:1]
        sites = instances(model, "IfcSite")
        self._site = next(filter(None, map(_site_of, walls)), sites[0] if sites else None)
        units = references(reference(self._project, 8), 0)
        self._unit = next((unit for unit in units if text(unit, 1) == "LENGTHUNIT" and factor_of(unit)), None)
        self.metres = (factor_of(self._unit) if self._unit is not None else None) or 1.0  # in one unit of length

    def units(self) -> str:
        length = self._copy(self._unit) if self._unit is not None else "$"
        if length == "$":
            length = self._new.add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)")
        angle = self._new.add("IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)")
        return self._new.add(f"IFCUNITASSIGNMENT(({length},{angle}))")

    def context(self, plain_axes: str) -> str:
        """The model context, with its world coordinate system, true north and map conversion."""
        own = [
            context
            for context in instances(self._model, "IfcGeometricRepresentationContext")
            if context.is_a() == "IfcGeometricRepresentationContext" and attribute(context, 2) == 3
        ]
        operations = [each for each in instances(self._model, "IfcCoordinateOperation") if reference(each, 0) in own]
        own.sort(key=lambda context: text(context, 1).lower() != "model")
        old = reference(operations[0], 0) if operations else next(iter(own), None)
        axes, north = (self._copy(reference(old, position)) for position in (4, 5))
        precision = real(1e-5 / self.metres, 12)
        axes = plain_axes if axes == "$" else axes
        context = self._new.add(f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,{precision},{axes},{north})")
        if old is not None and operations and reference(operations[0], 1) is not None:
            self._copies[old.id()] = context
            self._copy(operations[0])
        return context

    def site(self) -> Site:
        """Revit, for one, places a link by its site. A site that is tilted or cannot be read counts as none."""
        try:
            frame: Frame = bodies_of(self._model, (0.0, 0.0, 0.0)).placements.of(self._site)
        except BROKEN:
            return Site()
        is_upright = math.dist(scaled(frame.z, 1 / self.metres), WORLD.z) < 1e-9
        if not is_upright or not all(abs(value) < 1e9 for value in frame.origin):
            return Site()
        angle = math.atan2(frame.x[1], frame.x[0])
        return Site(*frame.origin, math.cos(angle), math.sin(angle))

    def on_the_globe(self) -> str:
        """The site's latitude, longitude and elevation, as three attributes."""
        angles = (attribute(self._site, position) for position in (9, 10))
        listed = [
            f"({','.join(map(str, angle))})" if isinstance(angle, tuple) and len(angle) in (3, 4) else "$"
            for angle in angles
        ]
        level = attribute(self._site, 11)
        return ",".join([*listed, real(level) if isinstance(level, float) and math.isfinite(level) else "$"])

    def add_map_sets(self, project: str, site: str, identity: str) -> None:
        for found in instances(self._model, "IfcPropertySet") if self._model.schema == "IFC2X3" else ():
            if (name := text(found, 2)).lower() in _MAP_SETS and (properties := references(found, 4)):
                holders = [each for link in self._model.get_inverse(found) for each in references(link, 4)]
                holder = project if self._project in holders else site
                self._new.add_set(holder, name, [self._copy(each) for each in properties], identity, found.id())

    def _copy(self, entity: Entity | None, depth: int = 0) -> str:
        if entity is None or not entity.id() or depth > _DEEPEST:
            return "$"
        if entity.id() not in self._copies:
            self._copies[entity.id()] = "$"  # in case it refers to itself

            def renumbered(found: re.Match[str]) -> str:
                return self._copy(self._model.by_id(int(found[1])), depth + 1) if found[1] else found[0]

            instance = entity.to_string(True).partition("=")[2].rstrip(";")
            self._copies[entity.id()] = self._new.add(_REFERENCE.sub(renumbered, instance))
        return self._copies[entity.id()]


def _site_of(product: Entity) -> Entity | None:
    """The outermost site that a product is placed in. A model may have others, for its surroundings."""
    site, placement = None, reference(product, 5)
    for _ in range(_DEEPEST):
        if placement is None or not placement.is_a("IfcLocalPlacement"):
            break
        site = next((placed for placed in placement.PlacesObject if placed.is_a("IfcSite")), site)
        placement = reference(placement, 0)
    return site
