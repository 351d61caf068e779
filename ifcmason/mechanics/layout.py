"""Discontinuity layout optimisation: the linear program that picks yield lines from all those between given nodes.

It minimises the energy in the lines for unit work by the load. Round each node the jumps in slope sum to nothing, which
gives two rows a node; the last row is the work. Openings are slab with no strength, so lines may cross them.
"""

from typing import NamedTuple

import numpy as np

from .nodes import boundary, pairs
from .plate import Flags, Floats, Indices, Plate, lengths
from .program import Program
from .work import Work

FIRST_NEIGHBOURS = 8  # the program starts with the lines to this many, and adds others as they prove useful


class Layout(NamedTuple):
    """The lines that turn."""

    load_factor: float
    lines: Floats
    rotations: Floats
    energies: Floats


def optimise(
    plate: Plate, work: Work, nodes: Floats, scale: Floats, ratio: float, likely: Floats | None = None
) -> Layout:
    """The `likely` lines, which must end at nodes, are tried from the start."""
    ring, side = boundary(nodes, plate)
    start, end, rank = pairs(nodes * scale)
    if not plate.convex:
        inside = work.within_panel(np.stack([nodes[start], nodes[end]], axis=1))
        start, end, rank = start[inside], end[inside], rank[inside]
    fixity = np.concatenate([np.array([edge.fixity for edge in plate.edges])[side], np.ones(len(start))])
    start, end = np.concatenate([ring, start]), np.concatenate([np.roll(ring, -1), end])
    rank = np.concatenate([np.zeros(len(ring), np.intp), rank])

    lines = np.stack([nodes[start], nodes[end]], axis=1)
    span = lines[:, 1] - lines[:, 0]
    length = lengths(lines)
    effort, solid = work.of_hinges(lines)
    # Johansen's criterion: a line's moment of resistance is that of its two projections.
    energy = fixity * solid * (span[:, 1] ** 2 + ratio * span[:, 0] ** 2) / length

    # Scale to numbers near 1, since the solver's tolerances are absolute.
    size = float(np.sqrt(np.ptp(nodes, axis=0).prod()))
    unit_work, unit_energy = size**3 / 100.0, size * max(ratio, 1e-3) ** 0.5
    cost = energy / unit_energy
    jump = np.column_stack([span[:, 1], -span[:, 0]]) / length[:, None]
    values = np.column_stack([jump, -jump, effort / unit_work])
    rows = np.column_stack([2 * start, 2 * start + 1, 2 * end, 2 * end + 1, np.full(len(start), 2 * len(nodes))])

    program = Program(2 * len(nodes) + 1)
    free = np.array([not edge.held for edge in plate.edges])[side]
    if free.any():
        deflections, effort, places = _free_deflections(work, nodes, ring, free)
        program.add_free(
            np.column_stack([places, np.full(len(places), 2 * len(nodes))]),
            np.column_stack([deflections, effort / unit_work]) * size,
        )
    first = rank <= FIRST_NEIGHBOURS
    if likely is not None:
        a, b = np.abs(likely[:, :, None] - nodes).sum(axis=3).argmin(axis=2).T
        joined = np.zeros((len(nodes), len(nodes)), bool)
        joined[a, b] = joined[b, a] = True
        first |= joined[start, end]
    rotations = program.solve(rows, values, cost, first)
    turning = np.abs(rotations) > 1e-9 * np.abs(rotations).max()
    energies = np.abs(rotations) * energy / unit_work
    load_factor = float(energies.sum())
    return Layout(
        load_factor if load_factor * size**2 > 1e-7 else 0.0, lines[turning], rotations[turning], energies[turning]
    )


def _free_deflections(work: Work, nodes: Floats, ring: Indices, free: Flags) -> tuple[Floats, Floats, Indices]:
    """A column for each node between two free pieces of boundary: to deflect it tilts both."""
    pieces = np.stack([nodes[ring], nodes[np.roll(ring, -1)]], axis=1)
    tilt = (pieces[:, 1] - pieces[:, 0]) / lengths(pieces)[:, None] ** 2
    at_start, at_end = work.of_free_edges(pieces)
    here = np.flatnonzero(free & np.roll(free, 1))
    before, after = here - 1, (here + 1) % len(ring)
    values = np.column_stack([tilt[before], -tilt[before] - tilt[here], tilt[here]])
    rows = np.column_stack([2 * ring[place] + axis for place in (before, here, after) for axis in (0, 1)])
    return values, at_end[before] + at_start[here], rows
