"""Panels for the tests and the benchmark. table8.csv holds the coefficients of BS 5628-1:2005, Table 8."""

import csv
from pathlib import Path

from ifcmason.records.outline import Edge, Hole, Outline

EDGES = {"-": Edge.FREE, "s": Edge.SIMPLE, "F": Edge.FIXED, "p": Edge(fixity=0.4)}
# Bottom, right, top, left.
SUPPORTS = {
    "A": "ss-s", "B": "ss-F", "C": "sF-F", "D": "FF-F", "E": "ssss", "F": "sssF",
    "G": "sFsF", "H": "FFsF", "I": "FFFF", "J": "s-ss", "K": "s-sF", "L": "F-sF",
}  # fmt: skip


def sides(code):
    return dict(zip(("bottom", "right", "top", "left"), (EDGES[letter] for letter in code), strict=True))


def panel(length, height, code, *openings, glazed=True):
    holes = tuple(Hole.rectangle(*opening, glazed=glazed) for opening in openings)
    return Outline.rectangle(length, height, **sides(code), openings=holes)


def table8():
    """Rows of panel, ratio, h/L and α."""
    with Path(__file__).with_name("table8.csv").open(encoding="utf-8") as file:
        heading, *rows = csv.reader(file)
    return [
        (name, float(ratio), float(shape), float(alpha))
        for name, ratio, *alphas in rows
        for shape, alpha in zip(heading[2:], alphas, strict=True)
    ]


def random_panel(random, openings=None):
    """A rectangle with one to three doors, windows or bare openings, and its orthogonal ratio."""

    def between(low, high):
        return round(random.uniform(low, high), 2)

    length, height = between(2, 9), between(2.3, 4)
    count = openings or random.choice((1, 1, 1, 2, 3))
    holes = []
    for index in range(count):
        start, end = length * index / count, length * (index + 1) / count
        wide = round(random.uniform(0.15, 0.8) * (end - start), 2)
        left = 0.0 if index == 0 and random.random() < 0.1 else between(start + 0.05, end - wide - 0.05)
        sill = 0.0 if random.random() < 0.3 else between(0.4, 1.2)
        head = height if random.random() < 0.1 else between(sill + 0.5, height - 0.15)
        holes.append(Hole.rectangle(left, sill, left + wide, head, glazed=random.random() < 0.9))
    code = "".join(random.choice(choices) for choices in ("ssFp", "ssFF-", "sssF-", "sF"))
    ratio = between(0.25, random.choice((0.6, 1.5)))
    return Outline.rectangle(length, height, **sides(code), openings=tuple(holes)), ratio


def mapped(outline, move):
    """The outline with every corner moved by a function of x and y."""
    holes = tuple(Hole(tuple(move(*corner) for corner in hole.corners), hole.glazed) for hole in outline.openings)
    return Outline(tuple(move(*corner) for corner in outline.corners), outline.edges, holes)
