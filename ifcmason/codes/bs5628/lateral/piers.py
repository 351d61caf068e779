"""32.4.3 and 32.5.1: the wall spans between its piers, and each pier carries the whole of its share of the bays."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from ....mechanics.piers import tee
from ....mechanics.shape import Shape, Side, bay, shape_of
from ....records.checks import Step
from ....records.members import Stiffener
from ....records.notes import Origin
from ....records.outline import Edge, Outline
from ....records.panels import Panel
from .clauses import flange_outstand
from .flexural import flexural_strength
from .leaves import Leaf, effective_thickness, piers_of
from .spanning import Loading, Resistance, best_span, rank


def between_piers(
    panel: Panel, outline: Outline, shape: Shape, leaves: Sequence[Leaf], index: int, loading: Loading
) -> Resistance | None:
    """The weakest bay or pier, for the piers of one leaf. None if the panel has no piers that can act so."""
    leaf, (left, _, right, _) = leaves[index], shape.extent
    piers = [pier for pier in piers_of(leaf.given, shape) if not _is_at_support(pier, shape)]
    if not (piers and shape.is_rectangle and shape.holds(Side.BASE)):
        return None
    lines = [left, *(pier.position_mm / 1000 for pier in piers), right]
    widths = [end - start for start, end in pairwise(lines)]
    for outer, pier in ((0, piers[0]), (-1, piers[-1])):
        if widths[outer] <= (pier.width_mm / 2 + leaf.thickness_mm) / 1000:  # a nib, not a bay
            widths[outer] = 0.0

    parts, shear_share = [], 1.0
    for number, width in enumerate(widths):
        if width > 0:
            ends = (_edge(shape, widths, number, -1), _edge(shape, widths, number, 1))
            part = bay(outline, shape, lines[number], lines[number + 1], *ends)
            found = _solve(panel, part, leaves, effective_thickness(panel), loading)
            parts.append(found and found._replace(part=f"the {width:.2f} m bay beside a pier"))
    for number, pier in enumerate(piers):
        before, here, after = lines[number : number + 3]
        start = before if number == 0 and not shape.holds(Side.LEFT) else (before + here) / 2
        end = after if number == len(piers) - 1 and not shape.holds(Side.RIGHT) else (here + after) / 2
        if end <= start:
            continue
        flange_mm = pier.width_mm + sum(_outstand(shape, leaf, piers, number, side) for side in (-1, 1))
        spread = _spread(leaf, pier, flange_mm, 1000 * (end - start))
        # The other leaf bends with the pier, unless openings have cut it.
        acting = [spread] if shape.openings else [spread if one is leaf else one for one in leaves]
        strip = bay(replace(outline, openings=()), shape, start, end, Edge.FREE, Edge.FREE)
        stiffness = [1 + (one is leaf) * pier.projection_mm / leaf.thickness_mm for one in leaves]
        found = _solve(panel, strip, acting, effective_thickness(panel, stiffness), loading)
        working = (
            Step("pier", f"{pier.width_mm:g} × {pier.projection_mm:g}", "mm", "32.4.3", "", Origin.MODELLED),
            Step("flange", flange_mm, "mm", "32.4.3", "with the pier's width"),
            Step("loaded width", end - start, "m", "32.4.2", "over which Z and the moments are spread"),
        )
        parts.append(found and found._replace(part="a pier", working=(*working, *found.working)))
        shear_share = min(shear_share, spread.area_mm / leaf.thickness_mm)

    solved = [part for part in parts if part]
    if not solved or len(solved) < len(parts):
        return None
    weakest = max(solved, key=lambda part: rank(part, loading)[1:])
    limiting = max(solved, key=lambda part: part.scheme.thickening)
    return weakest._replace(
        scheme=limiting.scheme,
        effective_mm=limiting.effective_mm,
        outline=outline,
        shear_share=shear_share,
    )


def _solve(
    panel: Panel, outline: Outline, leaves: Sequence[Leaf], effective_mm: float, loading: Loading
) -> Resistance | None:
    shape = shape_of(outline)
    # A pier takes no arch's thrust.
    return best_span(replace(panel, arches=False), outline, shape, leaves, effective_mm, loading) if shape else None


def _is_at_support(pier: Stiffener, shape: Shape) -> bool:
    at, reach = pier.position_mm / 1000, pier.width_mm / 1000
    at_left, at_right = at - shape.extent.left <= reach, shape.extent.right - at <= reach
    return (at_left and shape.holds(Side.LEFT)) or (at_right and shape.holds(Side.RIGHT))


def _edge(shape: Shape, widths: Sequence[float], number: int, side: int) -> Edge:
    """A bay is continuous past a pier if the next is long enough to balance it."""
    if not 0 <= number + side < len(widths):
        return shape.supports[Side.LEFT if side < 0 else Side.RIGHT]
    return Edge.FIXED if widths[number + side] >= widths[number] / 2 - 1e-9 else Edge.SIMPLE


def _outstand(shape: Shape, leaf: Leaf, piers: Sequence[Stiffener], number: int, side: int) -> float:
    """On one side of a pier, in mm. An opening ends the flange as a free edge does."""
    pier, thickness_mm = piers[number], leaf.thickness_mm
    face_mm = pier.position_mm + side * pier.width_mm / 2
    if 0 <= number + side < len(piers):
        other = piers[number + side]
        outstand = flange_outstand(thickness_mm, side * (other.position_mm - face_mm) - other.width_mm / 2, True)
    else:
        end, which = (shape.extent.left, Side.LEFT) if side < 0 else (shape.extent.right, Side.RIGHT)
        outstand = flange_outstand(thickness_mm, side * (1000 * end - face_mm), shape.holds(which))
    for opening in shape.openings:
        clear_mm = side * (1000 * (opening.right if side < 0 else opening.left) - face_mm)
        if -2 < clear_mm < 2 * outstand:
            outstand = min(outstand, flange_outstand(thickness_mm, clear_mm, False))
    return outstand


def _spread(leaf: Leaf, pier: Stiffener, flange_mm: float, loaded_mm: float) -> Leaf:
    """The pier and its flanges as a leaf over the width that it carries."""
    thickness_mm = leaf.thickness_mm
    section = tee(thickness_mm, flange_mm, pier.width_mm, pier.projection_mm)
    thick = flexural_strength(leaf.given.masonry, round(thickness_mm + pier.projection_mm, 1))
    modulus_mm2 = section.modulus_mm3 / loaded_mm
    return replace(
        leaf,
        flexural=thick if thick.parallel_MPa < leaf.flexural.parallel_MPa else leaf.flexural,
        top_kN_m=leaf.top_kN_m * flange_mm / loaded_mm,
        weight_kN_m2=leaf.weight_kN_m2 * section.area_mm2 / thickness_mm / loaded_mm,
        area_mm=section.area_mm2 / loaded_mm,
        modulus_mm2=modulus_mm2,
        face_mm=section.near_face_mm,
        most_kNm_m=leaf.most_kNm_m * modulus_mm2 / leaf.modulus_mm2,
        face_share=min(pier.width_mm / loaded_mm, 0.999),
    )
