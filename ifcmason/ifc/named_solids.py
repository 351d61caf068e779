"""Which material each solid is of, where a wall's body has one solid for each layer."""

from collections.abc import Sequence
from dataclasses import replace

from ifcmason.geometry.solids import Solid
from ifcmason.records.building import Layer

from .entities import Entity, references, text
from .materials import BuildUp
from .scene import Scene

Part = tuple[tuple[Layer, ...], Sequence[Solid]]


def named_solids(scene: Scene, wall: Entity, build_up: BuildUp) -> list[Part]:
    """Nothing, unless every solid can be named.

    The surface style is asked first: some Revit versions give the shape aspects the wrong names.
    """
    items = references(scene.bodies.representation(wall), 3)
    by_material = {
        material.name: replace(layer, materials=(material,))
        for layer in build_up.layers
        for material in layer.materials
    }
    styled = [next((by_material[name] for name in _style_names(item) if name in by_material), None) for item in items]
    aspects = _by_aspect(scene, wall)
    frame = scene.bodies.placements.of(wall)
    parts: list[Part] = []
    for item, style in zip(items, styled, strict=True):
        layer = style if all(styled) else aspects.get(item.id())
        if layer is None or (style and style.materials[0].name not in [each.name for each in layer.materials]):
            return []
        parts.append(((replace(layer, thickness=1.0),), scene.bodies.item(item, frame)))
    # One colour on every solid says nothing of their materials.
    return parts if len({layers for layers, _ in parts}) > 1 else []


def _style_names(item: Entity) -> list[str]:
    styles = [style for styled in item.StyledByItem for style in references(styled, 1)]
    assigned = [
        style for each in styles if each.is_a() == "IfcPresentationStyleAssignment" for style in references(each, 0)
    ]
    return [text(style, 0) for style in styles + assigned]


def _by_aspect(scene: Scene, wall: Entity) -> dict[int, Layer]:
    definition = scene.materials.definition(wall)
    members = {} if definition is None else scene.materials.constituents(definition)
    return {
        item.id(): members[text(aspect, 1)]
        for aspect in wall.get_argument(6).HasShapeAspects
        if text(aspect, 1) in members
        for shape in references(aspect, 0)
        for item in references(shape, 3)
    }
