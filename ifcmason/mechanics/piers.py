"""A pier with the wall beside it, bending across the wall. Millimetres."""

from typing import NamedTuple


class Tee(NamedTuple):
    area_mm2: float
    modulus_mm3: float  # the lesser of its two faces', since wind acts either way
    near_face_mm: float  # from the centroid to the nearer face


def tee(thickness_mm: float, flange_mm: float, pier_mm: float, projection_mm: float) -> Tee:
    """`flange_mm` is the whole length of wall that acts, the pier's width included. The pier stands out on one face."""
    wall, rib = flange_mm * thickness_mm, pier_mm * projection_mm
    depth, area = thickness_mm + projection_mm, wall + rib
    centroid = thickness_mm / 2 + rib * depth / 2 / area
    inertia = (wall * thickness_mm**2 + rib * projection_mm**2) / 12 + wall * rib / area * (depth / 2) ** 2
    return Tee(area, inertia / max(centroid, depth - centroid), min(centroid, depth - centroid))
