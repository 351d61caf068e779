"""A reinforced section and its interaction diagram, for a report to draw."""

from typing import NamedTuple

from .record import record

Point = tuple[float, float]


class Dot(NamedTuple):
    """A bar or tendon, cut across."""

    x_mm: float
    y_mm: float
    diameter_mm: float


@record
class Sketch:
    """In the section, x runs along its width and y down from its front face or top, in mm. Rings are not closed."""

    title: str
    outline: tuple[Point, ...]
    bars: tuple[Dot, ...] = ()
    tendons: tuple[Dot, ...] = ()
    infill: tuple[tuple[Point, ...], ...] = ()
    curve: tuple[Point, ...] = ()  # design (moment, axial force), from pure bending up to the squash load
    design_point: Point | None = None
    units: tuple[str, str] = ("kNm", "kN")  # of the curve and the point
