"""The same Building, turned or reordered."""

import math
import random
from dataclasses import replace

from shapely import affinity

from ifcmason.records.building import Plane


def turned(building, degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

    def point(p):
        return (p[0] * cos - p[1] * sin, p[0] * sin + p[1] * cos, *p[2:])

    def plan(shape):
        return None if shape is None else affinity.rotate(shape, degrees, origin=(0, 0))

    def plane(p):
        return Plane(p.level, *point(p[1:]))

    def line(thing):
        return replace(thing, start=point(thing.start), end=point(thing.end))

    def slab(s):
        plates = (replace(p, plan=plan(p.plan), underside=plane(p.underside), top=plane(p.top)) for p in s.plates)
        return replace(
            s, plates=tuple(plates), span_degrees=None if s.span_degrees is None else s.span_degrees + degrees
        )

    return replace(
        building,
        walls=tuple(replace(wall, runs=tuple(map(line, wall.runs))) for wall in building.walls),
        slabs=tuple(map(slab, building.slabs)),
        beams=tuple(map(line, building.beams)),
        **{
            name: tuple(replace(thing, plan=plan(thing.plan)) for thing in getattr(building, name))
            for name in ("columns", "spaces", "unread")
        },
    )


def shuffled(building, seed):
    names = ("walls", "slabs", "beams", "columns", "spaces")
    pick = random.Random(seed)
    return replace(building, **{n: tuple(pick.sample(getattr(building, n), len(getattr(building, n)))) for n in names})
