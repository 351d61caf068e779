"""A lower bound for a rectangle with openings: a field of moments that is in equilibrium and nowhere over the limit.

The masonry over and under each opening spans sideways to the piers. Each pier is a strong band from bottom to top.
It takes the load on its edges by twisting, and so can pass more to a held side. Fixity is not counted on.
The same is tried with the panel on its side.
"""

from math import inf, sqrt

from .box import Box, Window

Steps = list[tuple[float, float]]  # a load along a pier's edge: (height up to which it acts, kN/m)


def lower_bound(box: Box, ratio: float) -> float:
    """A load factor that the panel is sure to reach, for a horizontal moment of resistance of 1. It may be 0."""
    return max(_piers(box, 1.0, ratio), _piers(box.transposed(), ratio, 1.0))


def _piers(box: Box, across: float, upwards: float) -> float:
    if not (box.bottom.held and box.top.held):
        return 0.0
    least, start = inf, 0.0
    before: Steps | None = None
    for window in box.windows:
        if window.left < start or (window.bottom == 0.0 and window.top == box.height and window.left == 0.0):
            return 0.0  # openings one above another, or a side that has no masonry to hold
        bay, steps = _bay(box, window, across, upwards)
        if window.left > 0.0:
            bay = min(bay, _pier(box, window.left - start, before, steps, across, upwards))
        elif not box.left.held:
            return 0.0
        least, start, before = min(least, bay), window.right, steps
    if start < box.length:
        return min(least, _pier(box, box.length - start, before, None, across, upwards))
    last = box.windows[-1]
    return least if box.right.held and (last.bottom > 0.0 or last.top < box.height) else 0.0


def _bay(box: Box, window: Window, across: float, upwards: float) -> tuple[float, Steps]:
    """The load factor of the masonry under and over an opening, and the load that the bay puts on each pier.

    A line load p on the rim of a band of depth d is levered against the support: the band carries 2p/d more.
    """
    wide, rim = window.right - window.left, box.rim_load(window)
    least = inf
    steps = []
    for depth, top in ((window.bottom, window.bottom), (0.0, window.top), (box.height - window.top, box.height)):
        if depth:
            load = 1.0 + 2.0 * rim / depth
            least = min(least, 8.0 * across / (load * wide * wide), 4.0 * upwards / (rim * depth) if rim else inf)
            steps.append((top, load * wide / 2.0))
        elif top == window.top and (not steps or steps[-1][0] < top):
            steps.append((top, rim))
    return least, steps


def _pier(box: Box, wide: float, left: Steps | None, right: Steps | None, across: float, upwards: float) -> float:
    """A side with no steps is the panel's own.

    The twisting moment at an edge is half the shear of the load that it passes on, and is linear between the edges.
    It is limited to √(across · the vertical moment to spare). Between steps both the spare moment and the square of the
    shear are linear in the moment, so it is enough to look at the steps.
    """
    levels = sorted({box.height, *(top for steps in (left, right) if steps for top, _ in steps)})
    bottom = 0.0
    spans = []
    for top in levels:
        on_left = next(load for end, load in left if end >= top) if left else 0.0
        on_right = next(load for end, load in right if end >= top) if right else 0.0
        spans.append((top - bottom, wide + on_left + on_right, on_left, on_right))
        bottom = top

    shear = bottom = 0.0
    for depth, load, _, _ in spans:
        shear += load * depth * (1.0 - (bottom + depth / 2.0) / box.height)
        bottom += depth
    moment = sum_left = sum_right = peak = peak_left = peak_right = 0.0
    stations = [(shear, 0.0, 0.0, 0.0)]
    for depth, load, on_left, on_right in spans:
        if 0.0 < shear <= load * depth:
            rise = shear / load
            peak = moment + shear * rise / 2.0
            peak_left, peak_right = sum_left + on_left * rise, sum_right + on_right * rise
        moment += (shear - load * depth / 2.0) * depth
        shear, sum_left, sum_right = shear - load * depth, sum_left + on_left * depth, sum_right + on_right * depth
        stations.append((shear, moment, sum_left, sum_right))

    to_side = from_edges = inf
    for shear, moment, sum_left, sum_right in stations:
        spare = 1.0 - moment / peak
        if spare > 1e-9:
            twist = 2.0 * sqrt(across * upwards * spare)
            to_side = min(to_side, twist / abs(shear))
            edge_shear = max(abs(sum_left - peak_left), abs(sum_right - peak_right))
            if edge_shear:
                from_edges = min(from_edges, twist / edge_shear)
    held_sides = (left is None and box.left.held) + (right is None and box.right.held)
    return min(upwards * wide / peak + (to_side if held_sides else 0.0), from_edges)
