"""The load that each side of a panel hands to its support, for edge shear and ties."""

from typing import NamedTuple

from ifcmason.records.outline import Edge, Outline

from .box import Box, box_of, side_of
from .rectangle import pattern

SAMPLES = 48  # each way, over a panel of irregular shape


class Reaction(NamedTuple):
    share: float  # of the whole load; the shares sum to 1, unless nothing holds the panel
    kn_m: float  # at 1 kN/m², as a mean over the masonry that meets the support


def edge_reactions(outline: Outline, ratio: float) -> tuple[Reaction, ...]:
    """One for each of `outline.edges`, by tributary area. Raises AnalysisError for an outline that crosses itself.

    A rectangle is divided by its yield lines, as if it had no openings. In any other shape load goes to the nearest
    support, with distance weighted as yield lines weight it: by the orthogonal ratio, and by fixity.
    """
    ratio = min(max(ratio, 1e-4), 1e4)
    boxed = box_of(outline)
    if not boxed:
        return _by_nearness(outline, ratio)
    by_side = _of_box(boxed[0], ratio)
    return tuple(by_side[side_of(outline, index)] for index in range(4))


def _of_box(box: Box, ratio: float) -> list[Reaction]:
    length, height = box.length, box.height
    loaded, masonry = length * height, [length, height, length, height]
    for x0, y0, x1, y1, glazed in box.windows:
        loaded -= 0.0 if glazed else (x1 - x0) * (y1 - y0)
        for side, touches in enumerate((y0 == 0.0, x1 == length, y1 == height, x0 == 0.0)):
            masonry[side] -= touches * (y1 - y0 if side % 2 else x1 - x0)
    edges = (box.bottom, box.right, box.top, box.left)
    held = (edge if solid > 1e-6 else Edge.FREE for edge, solid in zip(edges, masonry, strict=True))
    _, bottom, right, top, left = pattern(length, height, ratio, *held)
    wide, high = length - (left + right) / 2.0, height - (bottom + top) / 2.0
    shares = (area / (length * height) for area in (bottom * wide, right * high, top * wide, left * high))
    return [
        Reaction(share, share * loaded / solid if share else 0.0) for share, solid in zip(shares, masonry, strict=True)
    ]


def _by_nearness(outline: Outline, ratio: float) -> tuple[Reaction, ...]:
    import numpy as np
    import shapely

    from .plate import TOUCH, lengths, plate_of, project

    plate = plate_of(outline)
    reactions = [Reaction(0.0, 0.0)] * len(outline.edges)
    masonry = plate.masonry.buffer(TOUCH)
    solid = np.array([shapely.LineString(side).intersection(masonry).length for side in plate.sides])
    held = np.flatnonzero(np.array([edge.held for edge in plate.edges]) & (solid > 1e-4))
    if not len(held):
        return tuple(reactions)

    x0, y0, x1, y1 = plate.masonry.bounds
    steps = (np.arange(SAMPLES) + 0.5) / SAMPLES
    grid = np.stack(np.meshgrid(x0 + steps * (x1 - x0), y0 + steps * (y1 - y0)), axis=-1).reshape(-1, 2)
    grid = grid[shapely.contains_xy(plate.masonry, grid[:, 0], grid[:, 1])]
    if not len(grid):
        grid = shapely.get_coordinates(plate.masonry.representative_point())
    on_rims = plate.rims[:, :1] + steps[:, None] * (plate.rims[:, 1:] - plate.rims[:, :1])
    points = np.concatenate([grid, on_rims.reshape(-1, 2)])
    rim_loads = np.repeat(plate.rim_loads * lengths(plate.rims) / SAMPLES, SAMPLES)
    loads = np.concatenate([np.full(len(grid), plate.masonry.area / len(grid)), rim_loads])

    scale = np.array([1.0, ratio**-0.5])
    pull = np.sqrt([1.0 + plate.edges[side].fixity for side in held])
    distance = project(points * scale, plate.sides[held] * scale)[1] / pull
    nearest = distance <= distance.min(axis=1, keepdims=True) + TOUCH  # a tie is shared
    taken = (loads / nearest.sum(axis=1)) @ nearest
    for side, load in zip(held.tolist(), taken.tolist(), strict=True):
        reactions[plate.order[side]] = Reaction(load / float(loads.sum()), load / float(solid[side]))
    return tuple(reactions)
