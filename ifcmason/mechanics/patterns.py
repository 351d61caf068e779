"""An upper bound for a rectangle with openings, from a few mechanisms of one family.

Each held side turns as one rigid piece, and the pieces rise to a flat rectangle, which may shrink to a ridge. So the
part of the panel that deflects by more than any share t of the most is a rectangle, and the work is an integral over t.
"""

from collections.abc import Iterator
from math import inf

from ifcmason.records.outline import Edge, Mechanism, Point, YieldLine

from .box import Box
from .rectangle import Pattern, pattern

CLOSE = 1e-9

Pair = tuple[float, float]


def upper_bound(box: Box, ratio: float) -> Pattern:
    """The weakest of the plain rectangle's pattern and those that run to the sides of an opening."""
    edges = box.bottom, box.right, box.top, box.left
    if not box.windows:
        return pattern(box.length, box.height, ratio, *edges)
    plain = pattern(box.length, box.height, max(ratio, 1e-6), *edges)  # at 0, a held side would have no piece
    if not plain.load_factor:
        return plain
    loads = [box.rim_load(window) for window in box.windows]
    best = plain._replace(load_factor=inf)
    for x0, y0, x1, y1, _ in box.windows:
        ups = _reaches(box.height, box.bottom, box.top, (plain.bottom, plain.top), y0, y1)
        for left, right in _reaches(box.length, box.left, box.right, (plain.left, plain.right), x0, x1):
            for bottom, top in ups:
                load_factor = _load_factor(box, loads, ratio, bottom, right, top, left)
                if load_factor < best.load_factor:
                    best = Pattern(load_factor, bottom, right, top, left)
    return best


def _reaches(span: float, near: Edge, far: Edge, plain: Pair, low: float, high: float) -> list[Pair]:
    """How far from the two opposite sides the flat part may start. A free side has 0."""
    options = [plain]
    if near.held and far.held:
        ridge = min(max(span * plain[0] / (plain[0] + plain[1]), low), high)
        if 0.0 < ridge < span:
            options.append((ridge, span - ridge))
        if low > 0.0 or high < span:
            options.append((low or min(plain[0], high), span - high or min(plain[1], span - low)))
    elif near.held:
        options += [(span, 0.0), (low or high, 0.0)]
    elif far.held:
        options += [(0.0, span), (0.0, span - high or span - low)]
    return list(dict.fromkeys(options))


def _load_factor(
    box: Box, loads: list[float], ratio: float, bottom: float, right: float, top: float, left: float
) -> float:
    length, height = box.length, box.height
    across, up = left + right, bottom + top
    work = length * height - (across * height + up * length) / 2.0 + across * up / 3.0
    # For each side: the length of its sagging lines, projected on it, and of its support.
    sag_left = up if left > length - CLOSE and not right else height
    sag_right = up if right > length - CLOSE and not left else height
    sag_bottom = across if bottom > height - CLOSE and not top else length
    sag_top = across if top > height - CLOSE and not bottom else length
    hog_left = hog_right = height
    hog_bottom = hog_top = length

    for (x0, y0, x1, y1, _), load in zip(box.windows, loads, strict=True):
        xs, ys = (x0, x1, length, left, right), (y0, y1, height, bottom, top)
        at_x0, at_x1, at_y0, at_y1 = _rise(x0, xs), _rise(x1, xs), _rise(y0, ys), _rise(y1, ys)
        before = 0.0
        for level in sorted({at_x0, at_x1, at_y0, at_y1, 1.0}):
            if level > before:
                # Both widths are linear between levels, so two inner points integrate their product exactly.
                step = level - before
                low, high = before + 0.21132486540518713 * step, level - 0.21132486540518713 * step
                wide_low, wide_high = _within(low, xs), _within(high, xs)
                high_low, high_high = _within(low, ys), _within(high, ys)
                jambs = (x0 > 0.0 and at_x0 >= level) + (x1 < length and at_x1 >= level)
                sills = (y0 > 0.0 and at_y0 >= level) + (y1 < height and at_y1 >= level)
                on_rims = load * (jambs * (high_low + high_high) + sills * (wide_low + wide_high))
                work += step / 2.0 * (on_rims - wide_low * high_low - wide_high * high_high)
                before = level
        sag_left -= _crossing(left, x0, x1, length, right, ys)
        sag_right -= _crossing(right, length - x1, length - x0, length, left, ys)
        sag_bottom -= _crossing(bottom, y0, y1, height, top, xs)
        sag_top -= _crossing(top, height - y1, height - y0, height, bottom, xs)
        hog_left -= (x0 == 0.0) * (y1 - y0)
        hog_right -= (x1 == length) * (y1 - y0)
        hog_bottom -= (y0 == 0.0) * (x1 - x0)
        hog_top -= (y1 == height) * (x1 - x0)

    energy = 0.0
    for reach, moment, lines in (
        (left, 1.0, sag_left + box.left.fixity * hog_left),
        (right, 1.0, sag_right + box.right.fixity * hog_right),
        (bottom, ratio, sag_bottom + box.bottom.fixity * hog_bottom),
        (top, ratio, sag_top + box.top.fixity * hog_top),
    ):
        if reach:
            energy += moment * lines / reach
    return max(energy, 0.0) / work if work > CLOSE else inf


Axis = tuple[float, float, float, float, float]  # an opening's two ends, the span, and the reach from each side


def _rise(place: float, axis: Axis) -> float:
    """The deflection that the two sides of one axis allow at a place."""
    _, _, span, near, far = axis
    return min(place / near if near else 1.0, (span - place) / far if far else 1.0, 1.0)


def _within(level: float, axis: Axis) -> float:
    """How much of an opening's width may deflect by `level` or more."""
    low, high, span, near, far = axis
    start, end = level * near, span - level * far
    width = (high if high < end else end) - (low if low > start else start)
    return width if width > 0.0 else 0.0


def _crossing(reach: float, low: float, high: float, span: float, opposite: float, other: Axis) -> float:
    """The projected length of one side's sagging lines that falls in an opening, from `low` to `high` off that side."""
    if not reach or low > reach + CLOSE:
        return 0.0
    beyond = high < reach - CLOSE or (reach > span - CLOSE and not opposite)
    return _within(low / reach, other) - (_within(high / reach, other) if beyond else 0.0)


def mechanism_of(box: Box, found: Pattern) -> Mechanism:
    """A pattern's cracks, for drawing."""
    if not found.load_factor:
        return Mechanism(0.0)
    _, bottom, right, top, left = found
    length, height = box.length, box.height
    outer = ((0.0, 0.0), (length, 0.0), (length, height), (0.0, height))
    inner = ((left, bottom), (length - right, bottom), (length - right, height - top), (left, height - top))
    turns = [1.0 / reach if reach else 0.0 for reach in (bottom, right, top, left)]
    ridges = (bottom + top > height - CLOSE, left + right > length - CLOSE)
    lines = []
    for side, edge in enumerate((box.bottom, box.right, box.top, box.left)):
        turn, opposite, after = turns[side], turns[side - 2], (side + 1) % 4
        if turn and turns[side - 1]:
            lines.append((outer[side], inner[side], (turn**2 + turns[side - 1] ** 2) ** 0.5))
        if turn and edge.fixity:
            lines.append((outer[side], outer[after], -turn))
        if turn and not ridges[side % 2]:
            lines.append((inner[side], inner[after], turn))
        elif turn and opposite and side < 2:
            lines.append((inner[side], inner[after], turn + opposite))
    pieces = [(*piece, turn) for start, end, turn in lines for piece in _in_masonry(box, start, end)]
    most = max((abs(turn) for _, _, turn in pieces), default=1.0)
    return Mechanism(found.load_factor, tuple(YieldLine(start, end, turn / most) for start, end, turn in pieces))


def _in_masonry(box: Box, start: Point, end: Point) -> Iterator[tuple[Point, Point]]:
    (x, y), run, rise = start, end[0] - start[0], end[1] - start[1]
    gaps = [(1.0, 1.0)]
    for x0, y0, x1, y1, _ in box.windows:
        first, last = 0.0, 1.0
        for origin, step, low, high in ((x, run, x0, x1), (y, rise, y0, y1)):
            if abs(step) > CLOSE:
                one, other = sorted(((low - origin) / step, (high - origin) / step))
                first, last = max(first, one), min(last, other)
            elif not low - CLOSE <= origin <= high + CLOSE:
                last = -1.0
        if first < last:
            gaps.append((first, last))
    done = 0.0
    for first, last in sorted(gaps):
        if (first - done) * (abs(run) + abs(rise)) > 1e-6:
            yield (x + done * run, y + done * rise), (x + first * run, y + first * rise)
        done = last
