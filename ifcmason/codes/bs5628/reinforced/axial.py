"""8.3: sections under vertical load and bending. Moments are about the middle of the section."""

from collections.abc import Sequence
from itertools import pairwise
from math import inf
from typing import NamedTuple

from ..interpolation import interpolate
from .materials import COMPRESSION_SHARE, CRUSHING_STRAIN, GAMMA_MS, steel_stress

SHORT = 12.0  # 8.3.3: the greatest slenderness ratio of a short wall or column
LEAST_ECCENTRICITY = 0.05  # 8.3.1, of the thickness
STEPS = 60  # of the depth in compression; the chords between them lie inside the true curve

Point = tuple[float, float]  # design moment in kNm and axial force in kN
Curve = tuple[Point, ...]  # in order of rising force


class Layer(NamedTuple):
    depth_mm: float  # from the compression face
    area_mm2: float
    strength_MPa: float

    @property
    def force_N(self) -> float:
        return self.area_mm2 * self.strength_MPa / GAMMA_MS


def slenderness_limit(is_cantilever: bool) -> float:
    """8.3.2.1."""
    return 18.0 if is_cantilever else 27.0


def grouted_thickness(overall_mm: float, cavity_mm: float) -> float:
    """8.3.2.4: effective thickness in mm of a grouted-cavity wall."""
    return overall_mm - max(0.0, cavity_mm - 100.0)


def plain_resistance(fd_MPa: float, width_mm: float, thickness_mm: float, eccentricity_mm: float) -> float:
    """8.3.3.1.1 a): Nd in kN with no help from the steel."""
    return fd_MPa * width_mm * max(0.0, thickness_mm - 2 * eccentricity_mm) / 1e3


def column_resistance(
    fd_MPa: float, width_mm: float, thickness_mm: float, near: Layer, far: Layer, compressed_mm: float
) -> Point:
    """8.3.3.1.1 b): Md and Nd for a depth in compression dc, which is from 2·d1 to t."""
    middle = thickness_mm / 2
    tension = far.force_N * interpolate(compressed_mm, (middle, far.depth_mm), (1.0, 0.0))
    masonry, compression = fd_MPa * width_mm * compressed_mm, COMPRESSION_SHARE * near.force_N
    moment = masonry * (middle - compressed_mm / 2) + compression * (middle - near.depth_mm)
    return (moment + tension * (far.depth_mm - middle)) / 1e6, (masonry + compression - tension) / 1e3


def section_resistance(
    fd_MPa: float, width_mm: float, thickness_mm: float, layers: Sequence[Layer], axis_mm: float, tied: bool
) -> Point:
    """8.2.4.1: Md and Nd for a depth of neutral axis. Bars take compression only where links tie them."""
    block = min(axis_mm, thickness_mm)
    force = fd_MPa * width_mm * block
    moment = force * (thickness_mm - block) / 2
    for depth, area, strength in layers:
        tension = area * steel_stress(CRUSHING_STRAIN * (depth / axis_mm - 1), strength)
        if tension > 0 or tied:
            force -= tension
            moment += tension * (depth - thickness_mm / 2)
    return moment / 1e6, force / 1e3


def biaxial_coefficient(load_ratio: float) -> float:
    """8.3.3.1.2, Table 13: j, from N / (Am·fk)."""
    return interpolate(load_ratio, (0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6), (1.0, 0.88, 0.77, 0.65, 0.53, 0.42, 0.30))


def uniaxial_moment(moment_kNm: float, depth_mm: float, other_kNm: float, other_depth_mm: float, j: float) -> float:
    """8.3.3.1.2: the moment about one axis that stands for both. It is the axis with the greater moment over depth."""
    return moment_kNm + j * depth_mm / other_depth_mm * other_kNm


def slender_eccentricity(effective_height_mm: float, thickness_mm: float) -> float:
    """8.3.3.1.3: Ma / N in mm."""
    return effective_height_mm**2 / (2000 * thickness_mm)


def analysed_curve(fd_MPa: float, width_mm: float, thickness_mm: float, layers: Sequence[Layer], tied: bool) -> Curve:
    """The interaction curve by 8.2.4.1, from pure bending up."""

    def at(axis_mm: float) -> Point:
        return section_resistance(fd_MPa, width_mm, thickness_mm, layers, axis_mm, tied)

    low, high = 0.0, thickness_mm
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if at(middle)[1] < 0 else (low, middle)
    # Steps crowd towards pure bending, where a lightly loaded wall lies.
    axes = [high + (thickness_mm - high) * (step / STEPS) ** 1.5 for step in range(1, STEPS + 1)]
    axes += [thickness_mm * beyond for beyond in (1.2, 1.5, 2.0, 4.0, 1000.0) if tied]
    points = [(at(high)[0], 0.0), *map(at, axes)]
    return (*points, (0.0, points[-1][1])) if points[-1][0] > 0 else tuple(points)


def column_curve(fd_MPa: float, width_mm: float, thickness_mm: float, near: Layer, far: Layer) -> Curve:
    """The part of the interaction curve that 8.3.3.1.1 b) covers."""
    least = 2 * near.depth_mm
    depths = {least + (thickness_mm - least) * step / STEPS for step in range(STEPS + 1)}
    depths |= {depth for depth in (thickness_mm / 2, far.depth_mm) if depth > least}
    points = [column_resistance(fd_MPa, width_mm, thickness_mm, near, far, depth) for depth in sorted(depths)]
    (moment, force), squeezed = points[-1], COMPRESSION_SHARE * far.force_N / 1e3
    points.append((moment - squeezed * (far.depth_mm - thickness_mm / 2) / 1e3, force + squeezed))
    return tuple(point for point in points if point[1] >= 0)


def moment_at(curve: Curve, axial_kN: float) -> float:
    """The moment of resistance in kNm that goes with an axial force. It is 0 outside the curve."""
    for (m0, n0), (m1, n1) in pairwise(curve):
        if n0 <= axial_kN <= n1 and n1 > n0:
            return max(0.0, m0 + (m1 - m0) * (axial_kN - n0) / (n1 - n0))
    return 0.0


def force_at(curve: Curve, eccentricity_mm: float) -> float:
    """The axial resistance in kN at an eccentricity: where that line from the origin leaves the curve, or 0."""
    lever_m, found = eccentricity_mm / 1e3, inf
    for (m0, n0), (m1, n1) in pairwise(curve):
        before, after = m0 - n0 * lever_m, m1 - n1 * lever_m
        if before > 0 >= after:
            found = min(found, n0 + (n1 - n0) * before / (before - after))
    return 0.0 if found == inf else found
