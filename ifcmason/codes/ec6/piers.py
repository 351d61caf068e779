"""6.3.1: a panel with piers. The piers span upwards with their flanges, and the wall spans between them."""

from itertools import pairwise

from ...mechanics.piers import tee
from ...mechanics.shape import Side, bay
from ...records.checks import Step
from ...records.members import Stiffener
from ...records.outline import Edge
from .leaves import Leaf
from .spanning import Loaded, Way, has_bond, together


def pier_outstand(height_mm: float, is_held: bool, room_mm: float) -> float:
    """6.3.1: the wall that acts as a flange on one side of a pier, where there is `room_mm` for it."""
    return max(0.0, min(height_mm / (10 if is_held else 5), room_mm))


def between_piers(loaded: Loaded) -> Way | None:
    """For wind on a rectangle whose openings miss the piers."""
    shape, depth_m = loaded.shape, loaded.depth_m / 2
    leaf = max(loaded.leaves, key=lambda one: len(one.given.piers))
    piers = sorted((pier for pier in leaf.given.piers if pier.bonded), key=lambda pier: pier.position_mm)
    if not piers or loaded.ground or not (shape.is_rectangle and shape.holds(Side.BASE)):
        return None
    left, _, right, _ = shape.extent
    lines = [min(max(pier.position_mm / 1000, left), right) for pier in piers]
    for pier, line in zip(piers, lines, strict=True):
        half_m = pier.width_mm / 2000 - 1e-3
        if any(low < line + half_m and line - half_m < high for low, _, high, _ in shape.openings):
            return None
    stops = [left, *lines, right]
    widths = [end - start for start, end in pairwise(stops)]
    shares = [width / 2 for width in widths]
    for index, side in ((0, Side.LEFT), (-1, Side.RIGHT)):
        if not shape.holds(side):  # a bay with a free end hangs wholly on its pier
            shares[index] = widths[index]
    pressure, modulus_mm3, moment = min(
        _pier(loaded, leaf, pier, line, sides) for pier, line, sides in zip(piers, lines, pairwise(shares), strict=True)
    )
    working = [step for index, one in enumerate(loaded.leaves) for step in one.working(depth_m, loaded.label(index))]
    working += (
        Step("Z pier", modulus_mm3, "mm³", "6.3.1", "with its flanges"),
        Step("MRd pier", moment, "kNm", "6.3.1"),
        Step("piers", pressure, "kN/m²", "6.3.1", "the pressure that the weakest takes"),
    )

    simple = shape._replace(supports={side: Edge(edge.held) for side, edge in shape.supports.items()})
    stub_m = (max(pier.width_mm for pier in piers) / 2 + leaf.thickness_mm) / 1000
    bays = [index for index, width in enumerate(widths) if width > stub_m]
    for index in bays:
        # The wall is continuous over a pier that has a bay on each side.
        start, end = (Edge.FIXED if neighbour in bays else Edge.SIMPLE for neighbour in (index - 1, index + 1))
        start = simple.supports[Side.LEFT] if index == 0 else start
        end = simple.supports[Side.RIGHT] if index == len(piers) else end
        part = bay(loaded.panel.outline, simple, stops[index], stops[index + 1], start, end)
        pressure = min(pressure, together(part, loaded.leaves, depth_m, loaded.wind_kN_m2).pressure_kn_m2)
    return Way("Bending between piers", "6.3.1", pressure, 0.0, tuple(working), is_flexural=True)


def _pier(
    loaded: Loaded, leaf: Leaf, pier: Stiffener, line_m: float, sides_m: tuple[float, float]
) -> tuple[float, float, float]:
    """The pressure that a pier takes from so much wall on each side, with its section modulus and its moment."""
    shape, t = loaded.shape, leaf.thickness_mm
    held, jambs = shape.holds(Side.TOP), [x for left, _, right, _ in shape.openings for x in (left, right)]
    rooms_m = (
        min([sides_m[0], *(line_m - x for x in jambs if x < line_m)]),
        min([sides_m[1], *(x - line_m for x in jambs if x > line_m)]),
    )
    outstands = (pier_outstand(1000 * shape.height, held, 1000 * room - pier.width_mm / 2) for room in rooms_m)
    flange_mm = pier.width_mm + sum(outstands)
    section = tee(t, flange_mm, pier.width_mm, pier.projection_mm)
    # The load on the wall's top spreads over the pier as well.
    lost_MPa = leaf.stress(0.0) * (1 - flange_mm * t / section.area_mm2)
    stress_MPa = leaf.stress(loaded.depth_m / 2 if held else loaded.depth_m) - lost_MPa
    moment = leaf.fxd1_app(stress_MPa, held or has_bond(loaded)) * section.modulus_mm3 / 1e6
    width_m = max(sum(sides_m), pier.width_mm / 1000)
    return (8 if held else 2) * moment / shape.height**2 / width_m, section.modulus_mm3, moment
