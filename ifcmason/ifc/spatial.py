"""Rooms, storeys and the building's datum."""

from dataclasses import replace
from statistics import median

from ifcmason.geometry.outlines import joined, tidied
from ifcmason.geometry.solids import corners_of
from ifcmason.records.building import Space, Storey

from .bodies import FURTHEST
from .entities import BROKEN, Entity, instances, number, text
from .scene import Scene


def read_spaces(scene: Scene) -> list[Space]:
    """A room that cannot be read is left out: it weighs nothing, and its floor takes the default load."""
    spaces = []
    for entity in instances(scene.model, "IfcSpace"):
        try:
            solids = scene.bodies.solids(entity)
            plan = tidied(joined(solid.shadow() for solid in solids))
        except BROKEN:
            continue
        if not plan.is_empty:
            levels = [z for _, _, z in corners_of(solids)]
            uses = text(entity, 7), scene.stated(entity, "occupancy")
            element = scene.element(entity)
            element = replace(element, type_name=" ".join(filter(None, uses)) or element.type_name, tag="")
            spaces.append(Space(element, plan, min(levels), max(levels)))
    return spaces


def read_storeys(scene: Scene) -> tuple[list[Storey], float | None]:
    """The storeys, and the level from which the model measures their elevations."""
    buildings = [
        level for entity in instances(scene.model, "IfcBuilding") if (level := _level(scene, entity)) is not None
    ]
    entities = instances(scene.model, "IfcBuildingStorey")
    placed = [_level(scene, entity) for entity in entities]
    # Some exporters place every storey at the origin, and give its level only as the elevation.
    is_placed = len(entities) == 1 or len(set(placed)) > 1
    storeys, datums = [], []
    for entity, level in zip(entities, placed, strict=True):
        if (elevation := number(entity, 9)) is not None:
            elevation *= scene.bodies.metres
            if level is None or not is_placed:
                level = elevation + (level or 0.0)
            datums.append(level - elevation)
        if level is not None:
            storeys.append(Storey(text(entity, 2) or text(entity, 7), round(level, 6)))
    return storeys, round(median(datums or buildings), 6) if datums or buildings else None


def _level(scene: Scene, entity: Entity) -> float | None:
    try:
        level = None if entity.get_argument(5) is None else scene.bodies.placements.of(entity).origin[2]
    except BROKEN:
        return None
    return level if level is not None and abs(level) < FURTHEST else None
