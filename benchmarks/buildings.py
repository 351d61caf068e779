"""Generated blocks of flats for timing. No two bays are alike, so that no cache flatters the result."""

import random
from itertools import accumulate, pairwise
from pathlib import Path

from tests.ifc_builder import Builder, rectangle

CLEAR, SLAB = 2.6, 0.2
INSIDE = (("Dense concrete block", 0.215),)
CAVITY = (("Clay brick", 0.1025), ("Mineral wool", 0.1), ("Dense concrete block", 0.14))
PROJECT = """
[[materials]]
match = "*block"
strength_MPa = 10.4

[[materials]]
match = "Clay brick"
strength_MPa = 20

[[floors]]
match = "*"
finishes_kN_m2 = 1.2
imposed_kN_m2 = 2.0
"""


def write_block(path: Path, bays: int, rows: int, storeys: int) -> int:
    """A grid of rooms under one two-way slab a storey. Returns the number of walls."""
    pick = random.Random(0).uniform
    xs, ys = ([0.0, *accumulate(round(pick(3.4, 5.4), 3) for _ in range(count))] for count in (bays, rows))
    model = Builder()
    out = 0.101  # from the inner leaf's centre to that of the cavity wall

    def wall(start, end, base, is_outside, has_opening):
        at = round(pick(0.7, 1.3), 3)
        if is_outside:
            windows = [(at, at + round(pick(1.0, 1.5), 3), 0.9, 2.1)] * has_opening
            model.wall(start, end, base, base + CLEAR + SLAB, CAVITY, windows)
        else:
            model.wall(start, end, base, base + CLEAR, INSIDE, [(at, at + 0.9, 0, 2.1)] * has_opening)

    for storey in range(storeys):
        base = storey * (CLEAR + SLAB)
        model.storey(f"Level {storey}", base)
        if storey == 0:
            model.slab(rectangle(-0.3, -0.3, xs[-1] + 0.3, ys[-1] + 0.3), -SLAB, 0, kind="BASESLAB")
        model.slab(rectangle(-0.07, -0.07, xs[-1] + 0.07, ys[-1] + 0.07), base + CLEAR, base + CLEAR + SLAB)
        for a, b in pairwise(xs):
            wall((a, -out), (b, -out), base, True, True)
            wall((b, ys[-1] + out), (a, ys[-1] + out), base, True, True)
            for y in ys[1:-1]:
                wall((a, y), (b, y), base, False, True)
        for a, b in pairwise(ys):
            wall((-out, b), (-out, a), base, True, False)
            wall((xs[-1] + out, a), (xs[-1] + out, b), base, True, False)
            for x in xs[1:-1]:
                wall((x, a + 0.1), (x, b - 0.1), base, False, False)
    model.write(path)
    return len(model.file.by_type("IfcWall"))
