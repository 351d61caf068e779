"""A wall's plan section, with flanges, and its stresses under axial load and a moment in the wall's plane.

Lengths are mm, forces kN, moments kNm and stresses N/mm², with compression positive. Positions run from the wall's
start. The axial load acts at the centroid, and a positive moment compresses the wall's end.
"""

from collections.abc import Iterable
from math import inf
from typing import NamedTuple


class Flange(NamedTuple):
    """A return or cross wall that acts with the web. Each code limits the outstand in its own way."""

    position_mm: float  # of its centre; where that is beyond an end, the web runs on to its far face
    thickness_mm: float  # along the web
    outstand_mm: float  # from the web's faces, both sides together


class Block(NamedTuple):
    """A rectangle of the section. A flange's block lies beside the web's, over the same positions."""

    start_mm: float
    end_mm: float
    width_mm: float


class WallSection(NamedTuple):
    """`start_mm` and `end_mm` are the extreme fibres. The first block is the web, and the rest are the flanges."""

    blocks: tuple[Block, ...]
    start_mm: float
    end_mm: float
    area_mm2: float
    centroid_mm: float
    inertia_mm4: float

    @property
    def depth_mm(self) -> float:
        return self.end_mm - self.start_mm


class Uncracked(NamedTuple):
    """The stresses at the extreme fibres. Tension is negative."""

    start_MPa: float
    end_MPa: float


class Cracked(NamedTuple):
    """The compressed zone. If the resultant leaves the section its length is 0 and its peak infinite."""

    compressed_mm: float
    peak_MPa: float


def wall_section(length_mm: float, thickness_mm: float, flanges: Iterable[Flange] = ()) -> WallSection:
    """The section of a web with any flanges. The web's length and thickness are positive."""
    outstands = [
        Block(at - thick / 2, at + thick / 2, outstand) for at, thick, outstand in flanges if thick > 0 and outstand > 0
    ]
    if not outstands:
        area = length_mm * thickness_mm
        web = Block(0.0, length_mm, thickness_mm)
        return WallSection((web,), 0.0, length_mm, area, length_mm / 2, area * length_mm**2 / 12)
    start = min(0.0, *(block.start_mm for block in outstands))
    end = max(length_mm, *(block.end_mm for block in outstands))
    blocks = (Block(start, end, thickness_mm), *outstands)
    area = sum((b - a) * width for a, b, width in blocks)
    centroid = sum((b * b - a * a) / 2 * width for a, b, width in blocks) / area
    inertia = sum(((b - centroid) ** 3 - (a - centroid) ** 3) / 3 * width for a, b, width in blocks)
    return WallSection(blocks, start, end, area, centroid, inertia)


def uncracked(section: WallSection, axial_kN: float, moment_kNm: float) -> Uncracked:
    """N/A ± My/I."""
    mean, slope = 1e3 * axial_kN / section.area_mm2, 1e6 * moment_kNm / section.inertia_mm4
    return Uncracked(
        mean - slope * (section.centroid_mm - section.start_mm), mean + slope * (section.end_mm - section.centroid_mm)
    )


def overturning_moment(section: WallSection, axial_kN: float, sense: float) -> float:
    """The size in kNm of a moment with the sign of `sense` that takes the resultant to the extreme fibre."""
    lever_mm = section.end_mm - section.centroid_mm if sense >= 0 else section.centroid_mm - section.start_mm
    return max(0.0, axial_kN) * lever_mm / 1e3


def cracked(section: WallSection, axial_kN: float, moment_kNm: float) -> Cracked:
    """Linear stress with no tension. Where the whole section is compressed this agrees with `uncracked`."""
    stresses = uncracked(section, axial_kN, moment_kNm)
    if min(stresses) >= 0:
        return Cracked(section.depth_mm, max(stresses))
    spare_kNm = overturning_moment(section, axial_kN, moment_kNm) - abs(moment_kNm)
    if spare_kNm <= 0:
        return Cracked(0.0, inf)
    resultant_mm = 1e3 * spare_kNm / axial_kN  # from the compressed edge
    if len(section.blocks) == 1:
        return Cracked(3 * resultant_mm, 2e3 * axial_kN / (3 * resultant_mm * section.blocks[0].width_mm))
    if moment_kNm >= 0:
        blocks = [(section.end_mm - b, section.end_mm - a, width) for a, b, width in section.blocks]
    else:
        blocks = [(a - section.start_mm, b - section.start_mm, width) for a, b, width in section.blocks]
    # The moment of the stresses about the resultant is convex in the depth beyond it, so Newton's method,
    # started from the whole depth, descends to the neutral axis without overshooting.
    depth = section.depth_mm
    for _ in range(100):
        area, first, second = _moments(blocks, depth)
        slope = first - resultant_mm * area
        step = (depth * slope - second + resultant_mm * first) / slope
        if step <= 1e-9 * depth:
            break
        depth -= step
    return Cracked(depth, 1e3 * axial_kN * depth / (depth * area - first))


def junction_shear(section: WallSection, flange: Flange, shear_kN: float) -> float:
    """VQ/I: the vertical shear in kN/m that passes between an uncracked web and the outstands of a flange."""
    first_mm3 = flange.thickness_mm * flange.outstand_mm * abs(flange.position_mm - section.centroid_mm)
    return 1e3 * abs(shear_kN) * first_mm3 / section.inertia_mm4


def _moments(blocks: list[tuple[float, float, float]], depth_mm: float) -> tuple[float, float, float]:
    """The area within `depth_mm` of the compressed edge, and its first and second moments about that edge."""
    area = first = second = 0.0
    for near, far, width in blocks:
        if near < depth_mm:
            reach = min(far, depth_mm)
            area += width * (reach - near)
            first += width * (reach * reach - near * near) / 2
            second += width * (reach**3 - near**3) / 3
    return area, first, second
