"""Solids for the geometry tests."""

import math

from ifcmason.geometry.solids import Prism


def upright(outline, base, top, holes=()):
    return Prism([[(x, y, base) for x, y in ring] for ring in (outline, *holes)], (0.0, 0.0, top - base))


def sideways(outline, right, left):
    """An outline of (x, z) swept along y."""
    return Prism([[(x, right, z) for x, z in outline]], (0.0, left - right, 0.0))


def box(x0, y0, z0, x1, y1, z1):
    return upright([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], z0, z1)


def arc(radius, first, last, count):
    angles = (math.radians(first + (last - first) * i / count) for i in range(count + 1))
    return [(radius * math.cos(angle), radius * math.sin(angle)) for angle in angles]
