"""One run's layers, sorted into structural leaves and the linings that they carry."""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

from ..records.materials import Material, Role
from ..records.specification import Ply
from . import limits

_STRUCTURAL = (Role.MASONRY, Role.CONCRETE, Role.TIMBER, Role.STEEL, Role.UNKNOWN)
_Layer = tuple[Material, float, float]  # with its two faces
FRAMES = (Role.TIMBER, Role.STUD, Role.STEEL)


class LeafSection(NamedTuple):
    """A leaf within the thickness of its wall."""

    material: Material
    offset: float  # of its centre, to the left of the wall's centre line
    thickness: float
    left: float  # from its centre to the finished faces
    right: float
    weight: float  # kN/m², with its linings


@cache
def leaf_sections(plies: tuple[Ply, ...]) -> tuple[LeafSection, ...]:
    """The leaves of a build-up, from right to left. A wall with no structural layer is one leaf."""
    total = sum(ply.thickness for ply in plies)
    layers: list[_Layer] = []
    face = -total / 2
    for ply in plies:
        start = layers.pop()[1] if layers and layers[-1][0] == ply.material else face
        face += ply.thickness
        layers.append((ply.material, start, face))
    cores = _cores(layers)
    if not cores:
        weight = sum(ply.material.weight_kN_m3 * ply.thickness for ply in plies)
        main = max(plies, key=lambda ply: (ply.material.role not in (Role.FINISH, Role.VOID), ply.thickness))
        # Masonry this thin is a facing, whatever is behind it.
        material = replace(main.material, role=Role.FINISH, masonry=None) if main.material.masonry else main.material
        return (LeafSection(material, 0.0, total, total / 2, total / 2, weight),)
    sections = []
    for i, (material, start, end) in enumerate(cores):
        # What fills a cavity is shared between its leaves.
        right = (cores[i - 1][2] + start) / 2 if i else -total / 2
        left = (cores[i + 1][1] + end) / 2 if i + 1 < len(cores) else total / 2
        weight = sum(m.weight_kN_m3 * max(0.0, min(b, left) - max(a, right)) for m, a, b in layers)
        centre = (start + end) / 2
        sections.append(LeafSection(material, centre, end - start, left - centre, centre - right, weight))
    return tuple(sections)


def _cores(layers: list[_Layer]) -> list[_Layer]:
    thick = [
        layer for layer in layers if layer[0].role in _STRUCTURAL and layer[2] - layer[1] > limits.THINNEST_LEAF - 1e-4
    ]
    solid = [layer for layer in thick if layer[0].role in (Role.MASONRY, Role.CONCRETE)]
    if len(solid) == 1 and (frame := _frame_behind(solid[0], layers)):
        return sorted((solid[0], frame), key=lambda layer: layer[1])
    # Other timber, or an unknown layer, beside masonry is not trusted to take the floor off it.
    return solid or sorted(thick, key=lambda layer: layer[2] - layer[1])[-1:]


def _frame_behind(leaf: _Layer, layers: list[_Layer]) -> _Layer | None:
    """The studs that carry the building, if the leaf is only a veneer across a cavity from them."""
    material, start, end = leaf
    if material.masonry and material.facing and end - start <= limits.THICKEST_VENEER:
        for frame in layers:
            low, high = min(end, frame[2]), max(start, frame[1])
            has_cavity = any(m.role == Role.VOID and low <= a < high for m, a, _ in layers)
            if frame[0].role in FRAMES and frame[2] - frame[1] >= limits.LIGHTEST_FRAME and has_cavity:
                return frame
    return None
