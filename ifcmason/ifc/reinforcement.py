"""The bars, meshes and tendons that lie in walls."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from ifcmason.geometry.frames import ShapeError
from ifcmason.geometry.solids import Prism
from ifcmason.records.building import Reinforcement, Rod, Wall
from ifcmason.records.notes import Finding, Severity

from .entities import BROKEN, Entity, attribute, instances, references, text
from .rods import Rods, in_sheet
from .scene import Scene

_CLASSES = ("IfcReinforcingBar", "IfcReinforcingMesh", "IfcTendon")
_OTHER_HOSTS = ("IfcSlab", "IfcBeam", "IfcColumn", "IfcPile", "IfcStairFlight", "IfcStair")
_THINNEST, _THICKEST = 0.002, 0.075  # metres


def read_reinforcement(scene: Scene) -> tuple[list[Reinforcement], list[Finding]]:
    """All that is not part of a slab, beam or column. `in_walls` thins it out once every file's walls are known."""
    found, broken, reader = [], 0, Rods(scene.bodies)
    for entity in (one for ifc_class in _CLASSES for one in instances(scene.model, ifc_class)):
        if any(whole.is_a(host) for whole in scene.relations.wholes(entity) for host in _OTHER_HOSTS):
            continue
        try:
            found.append(_read(scene, reader, entity))
        except BROKEN:
            broken += 1
    message = (
        f"The shapes of {broken} bar(s), mesh(es) or tendon(s) cannot be read, so they are not counted. "
        "Give any that are in masonry under [walls.steel]."
    )
    return found, [Finding("unread_steel", Severity.ACTION, message)] if broken else []


def in_walls(steel: Sequence[Reinforcement], walls: Sequence[Wall]) -> tuple[Reinforcement, ...]:
    """Each element once for each run that it enters, with the rods that run along or up that run."""
    runs = [(wall.element.key, index, run) for wall in walls if steel for index, run in enumerate(wall.runs)]
    runs = [one for one in runs if one[2].start != one[2].end and not one[2].elevation.is_empty]
    rods = [(owner, rod) for owner, one in enumerate(steel) for rod in one.rods]
    if not runs or not rods:
        return ()
    ends = np.array([rod[:2] for _, rod in rods])
    axes = np.array([(run.start, run.end) for _, _, run in runs])
    halves = np.array([run.thickness / 2 for _, _, run in runs])
    levels = shapely.bounds([run.elevation for _, _, run in runs])[:, 1::2]
    plans = shapely.buffer(shapely.linestrings(axes), halves, cap_style="flat")
    i, j = shapely.STRtree(plans).query(shapely.linestrings(ends[:, :, :2]))
    way = (axes[:, 1] - axes[:, 0]) / np.linalg.norm(axes[:, 1] - axes[:, 0], axis=1, keepdims=True)
    offset = ends[i, :, :2] - axes[j, :1]
    across = offset[..., 1] * way[j, :1] - offset[..., 0] * way[j, 1:]
    inside = (np.abs(across).max(axis=1) < halves[j]) & (ends[i, :, 2].max(axis=1) > levels[j, 0])
    inside &= ends[i, :, 2].min(axis=1) < levels[j, 1]
    held: dict[tuple[int, int], list[Rod]] = {}
    for rod, run in zip(i[inside].tolist(), j[inside].tolist(), strict=True):
        held.setdefault((rods[rod][0], run), []).append(rods[rod][1])
    return tuple(
        replace(steel[owner], rods=tuple(own), wall=runs[run][0], run=runs[run][1])
        for (owner, run), own in sorted(held.items())
    )


def _read(scene: Scene, reader: Rods, entity: Entity) -> Reinforcement:
    kind, metres, bodies = entity.is_a(), scene.bodies.metres, scene.bodies
    own_type = scene.relations.type.get(entity.id())

    def stated(position: int, name: str, factor: float) -> float | None:
        value: Any = attribute(entity, position) or getattr(own_type, name, None)
        return value * factor if type(value) in (int, float) and 0 < value < 1e15 else None

    def diameter(position: int, name: str) -> float:
        value = stated(position, name, metres) or 0.0
        return value if _THINNEST <= value <= _THICKEST else 0.0

    body = bodies.representation(entity) or references(attribute(entity, 6), 2)[0]
    rods = reader.of(body, bodies.placements.of(entity))
    if kind == "IfcReinforcingMesh":
        wires = [
            (diameter(11 + n, f"{way}BarNominalDiameter"), stated(15 + n, f"{way}BarSpacing", metres) or math.inf)
            for n, way in enumerate(("Longitudinal", "Transverse"))
        ]
        for solid in () if rods else bodies.solids(entity):
            rods += in_sheet(solid, wires, stated(9, "MeshLength", metres)) if isinstance(solid, Prism) else []
        if not rods:
            raise ShapeError("it has no wires")
        nominal = [size for size, _ in wires if size]
    else:
        nominal = [size] if (size := diameter(10 if kind == "IfcTendon" else 9, "NominalDiameter")) else []
    sized = tuple(rod._replace(diameter=_diameter(rod.diameter, nominal)) for rod in rods)
    if not all(abs(value) < 1e9 for rod in sized for point in rod[:2] for value in point):
        raise ShapeError("a coordinate is out of range")
    materials = (material.name for layer in scene.materials.of(entity).layers for material in layer.materials)
    found = Reinforcement(tuple(rod for rod in sized if _THINNEST <= rod.diameter <= _THICKEST), text(entity, 8))
    found = replace(found, grade=found.grade or " ".join(materials))
    if kind == "IfcReinforcingBar":
        surface = text(entity, 13) or getattr(own_type, "BarSurface", None)
        return replace(found, ribbed={"PLAIN": False, "TEXTURED": True}.get(surface or ""))
    if kind == "IfcTendon":
        return replace(
            found,
            tendon=text(entity, 9).lower() or "notdefined",
            area=stated(11, "CrossSectionArea", scene.units.get("AREAUNIT", metres**2)),
            tension_kN=stated(12, "TensionForce", scene.units.get("FORCEUNIT", 1.0) / 1e3),
            slip=stated(15, "AnchorageSlip", metres),
        )
    return found


def _diameter(drawn: float, nominal: Sequence[float]) -> float:
    """The nominal size, unless the steel is drawn much thinner. Some exporters draw it over its ribs."""
    fitting = [size for size in nominal if not drawn or size <= 1.1 * drawn]
    return max(fitting) if drawn and fitting else min(fitting, default=drawn)
