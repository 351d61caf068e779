"""The section of a leaf, column or beam, for a report to draw."""

from ....records.sketch import Dot, Point, Sketch
from ....records.steel import Bars, Direction, Form
from .leaf import Leaf, depths_of
from .strips import METRE_MM, positions_of


def section_sketch(leaf: Leaf, direction: Direction, width_mm: float | None = None, tendons: bool = False) -> Sketch:
    """Cut across the steel in one direction: the whole width, or else some bays of a wall."""
    steel, thickness_mm = leaf.steel, leaf.thickness_mm
    layers = list(leaf.bars(direction))
    strands = steel.tendons if tendons else None
    pulled = strands and Bars(direction, strands.diameter_mm, strands.spacing_mm, strands.depth_mm, strands.count)
    title = "Section"
    if width_mm is None:
        pitch_mm = max((bars.spacing_mm or 0.0 for bars in (*layers, pulled) if bars), default=0.0) or METRE_MM
        width_mm = pitch_mm * max(2, round(METRE_MM / pitch_mm))
        title = "Part of the wall, on plan" if direction == "vertical" else "Part of the wall, cut upright"
    dots = tuple(dot for bars in layers for dot in _dots(bars, width_mm, thickness_mm))
    infill = []
    if steel.infill_depth_mm and (layers or pulled) and not any(map(leaf.in_joints, layers)):
        front_mm = (thickness_mm - steel.infill_depth_mm) / (1 if steel.form is Form.POCKET else 2)
        if steel.form is Form.GROUTED_CAVITY:
            infill.append(_rectangle(0.0, front_mm, width_mm, steel.infill_depth_mm))
        elif steel.infill_width_mm and (main := pulled or layers[0]):
            for at_mm in sorted(set(positions_of(main, width_mm))):
                left_mm = at_mm - steel.infill_width_mm / 2
                infill.append(_rectangle(left_mm, front_mm, steel.infill_width_mm, steel.infill_depth_mm))
    pulled_dots = tuple(_dots(pulled, width_mm, thickness_mm)) if pulled else ()
    return Sketch(title, _rectangle(0.0, 0.0, width_mm, thickness_mm), dots, pulled_dots, tuple(infill))


def _dots(bars: Bars, width_mm: float, thickness_mm: float) -> list[Dot]:
    """Bars at one place are set side by side."""
    places = positions_of(bars, width_mm)
    along = [
        at_mm + (index - (places.count(at_mm) - 1) / 2) * 2 * bars.diameter_mm
        for at_mm in sorted(set(places))
        for index in range(places.count(at_mm))
    ]
    return [Dot(x, y, bars.diameter_mm) for y in depths_of(bars, thickness_mm) for x in along]


def _rectangle(x: float, y: float, width: float, depth: float) -> tuple[Point, ...]:
    return (x, y), (x + width, y), (x + width, y + depth), (x, y + depth)
