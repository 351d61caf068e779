"""The methods of clause 32 for one leaf of a plain rectangle. Each gives a design lateral strength, or None."""

from collections.abc import Mapping
from typing import NamedTuple

from ....mechanics import rectangle
from ....mechanics.shape import Shape, Side
from ....records.checks import Step
from ....records.materials import Construction
from ....records.members import Holder, LateralSupport
from ....records.outline import Edge
from ....records.panels import Panel
from ..factors import DEAD_WIND
from ..strength import characteristic_strength, narrow_wall_factor
from ..supports import TOLERANCE_MM
from . import clauses, table8
from .compression import cracked_moment
from .fixity import cantilever_moment, has_bond
from .leaves import Leaf
from .schemes import Scheme, Span

ARCHING, AXIAL, PROPPED = "32.4.4", "32.8", "32.9"
_CONCRETE = (Construction.INSITU_CONCRETE, Construction.PRECAST_CONCRETE)


class Way(NamedTuple):
    pressure_kN_m2: float
    clause: str
    name: str
    working: tuple[Step, ...] = ()
    strip_kNm_m: float = 0.0  # the moment that it lets a simple span from base to top take


def ways_of(
    panel: Panel, shape: Shape, scheme: Scheme, leaf: Leaf, supports: Mapping[Side, Edge], gamma_f: float
) -> list[Way]:
    """Bending first, then whatever else applies. `supports` are free where the scheme or the panel has none."""
    if scheme.span is Span.CANTILEVER:
        return [_cantilever(panel, shape, leaf)]
    ways: list[Way | None] = [_bending(shape, leaf, supports)]
    is_wall = leaf.face_share == 1.0
    if supports[Side.BASE].held and supports[Side.TOP].held:
        ways.append(_propped(panel, shape, leaf, gamma_f))
        if is_wall:
            returns = supports[Side.LEFT].held + supports[Side.RIGHT].held
            ways += (_eccentric(shape, leaf), _axial(panel, shape, leaf, returns))
    if is_wall and panel.arches and supports[Side.LEFT].held and supports[Side.RIGHT].held:
        ways.append(_arching(shape, leaf))
    return [way for way in ways if way]


def _bending(shape: Shape, leaf: Leaf, supports: Mapping[Side, Edge]) -> Way:
    """32.4.2 and 32.4.3: by Table 8, and outside it by the yield lines from which it was drawn."""
    length, height = shape.length, shape.height
    across, upwards = leaf.horizontal, leaf.vertical(height / 2)
    edges = [supports[side] for side in (Side.BASE, Side.RIGHT, Side.TOP, Side.LEFT)]
    if not (across > 0 and (edges[1].held or edges[3].held)):
        factor = rectangle.pattern(height, length, 0.0, edges[3], edges[2], edges[1], edges[0]).load_factor
        steps: tuple[Step, ...] = (Step("M / w h²", 1 / (factor * height**2), "", "32.4.2"),) if factor else ()
        return Way(factor * upwards, "32.4.2", "bending", steps)

    ratio, letter = upwards / across, table8.panel_type(supports)
    if (leaf.flexural.parallel_MPa, leaf.flexural.perpendicular_MPa) in ((0.25, 0.9), (0.2, 0.7)):
        ratio = max(ratio, 0.3) if letter and upwards == leaf.in_tension(height / 2) else ratio  # Table 3, note 4
    alpha = table8.coefficient(letter, height / length, ratio) if letter else None
    if alpha:
        factor, source, note = 1 / (alpha * length**2), "Table 8", f"panel {letter}, h / L = {height / length:.2f}"
    else:
        factor = rectangle.pattern(length, height, upwards / across, *edges).load_factor
        source, note = "32.4.2", f"from yield lines, as Table 8 has no such panel; h / L = {height / length:.2f}"
    steps = (Step("MR perpendicular", across, "kNm/m", "32.4.3", "fkx Z / γm"), Step("μ", ratio, "", "32.4.2"))
    if factor:
        steps += (Step("α", 1 / (factor * length**2), "", source, note),)
    return Way(factor * across, "32.4.2", "bending", steps)


def _cantilever(panel: Panel, shape: Shape, leaf: Leaf) -> Way:
    """32.5.2 and 32.5.3."""
    moment = cantilever_moment(panel, shape, leaf)
    note = "of a cracked joint, by weight alone"
    if has_bond(panel, shape) and moment > leaf.gravity(shape.height):
        note = "(fkx/γm + gd) Z"
    return Way(2 * moment / shape.height**2, "32.5", "bending", (Step("MR base", moment, "kNm/m", "32.5.3", note),))


def _propped(panel: Panel, shape: Shape, leaf: Leaf, gamma_f: float) -> Way | None:
    """32.9: a single-storey wall under wind, whose base takes the moment of a cracked joint."""
    height = shape.height
    if panel.building_storeys != 1 or panel.earth or not shape.supports[Side.BASE].fixity:
        return None
    base = leaf.gravity(height)
    # Its factor on wind is 1.4 whatever the panel's, and the base cannot take more than the elastic moment.
    stressed = min(
        clauses.propped_strength(height, base, leaf.vertical(height), leaf.vertical(0.0)),
        128 / 9 * leaf.vertical(3 / 8 * height) / height**2,
    )
    low, high = leaf.gravity(height, 1.0), leaf.gravity(0.0, 1.0)
    by_stress, by_weight = stressed / DEAD_WIND.wind, clauses.propped_strength(height, low, low, high)
    working = (
        Step("MR base", base, "kNm/m", "32.9.1", "of a cracked joint, by weight alone"),
        Step("Wk by stress", by_stress, "kN/m²", "32.9.3.1", "0.9Gk + 1.4Wk"),
        Step("Wk by stability", by_weight, "kN/m²", "32.9.3.2", "1.0Gk + 1.0Wk, with no tension"),
    )
    return Way(gamma_f * min(by_stress, by_weight), PROPPED, "a propped cantilever", working)


def _eccentric(shape: Shape, leaf: Leaf) -> Way | None:
    """32.8, first method: lateral load as more eccentricity in Annex B, with vertical load at its least and most."""
    height, eccentricity_mm = shape.height, leaf.room.eccentricity_mm
    low, high = (
        cracked_moment(leaf.load(at), eccentricity_mm, leaf.thickness_mm, leaf.design_MPa) for at in (height, 0)
    )
    moment = min(clauses.propped_strength(height, 0.0, low, high) * height**2 / 8, leaf.room.cracked_kNm_m)
    if leaf.room.worst is None or moment <= leaf.vertical(height / 2):
        return None
    working = (
        Step("et", eccentricity_mm, "mm", "B.1", "at mid-height, before lateral load"),
        Step("MR cracked", moment, "kNm/m", AXIAL, "with no tension"),
    )
    return Way(8 * moment / height**2, AXIAL, "an eccentrically loaded wall", working, moment)


def _axial(panel: Panel, shape: Shape, leaf: Leaf, returns: int) -> Way | None:
    """32.8, second method: an upright arch between concrete floors."""
    thickness_mm, height = leaf.thickness_mm, shape.height
    if not (_clamps(panel.top, thickness_mm) and _clamps(panel.base, thickness_mm, at_base=True)):
        return None
    if leaf.load(0.0) < clauses.LEAST_AXIAL_STRESS_MPA * thickness_mm:
        return None
    narrow = leaf.given.masonry.unit.endswith("brick") and narrow_wall_factor(thickness_mm) > 1
    if 1000 * height > (25 if narrow else 20) * thickness_mm + TOLERANCE_MM:
        return None
    # The formula leaves half the thickness for the hinges. The greatest load may need more than that.
    crushing = 16 * cracked_moment(leaf.room.load_kN_m, 0.0, thickness_mm, leaf.design_MPa) / height**2
    arch = min(clauses.axial_strength(leaf.top_kN_m, thickness_mm, height), crushing)
    factor = clauses.return_factor(returns, shape.length / height)
    working = (
        Step("n", leaf.top_kN_m, "kN/m", AXIAL, "characteristic dead load"),
        Step("qlat", arch, "kN/m²", AXIAL, "4 t n / ha²" if arch < crushing else "limited by crushing at the hinges"),
        Step("k", factor, "", "Table 9", f"{returns} returns"),
    )
    return Way(factor * arch, AXIAL, "an axially loaded wall", working, arch * height**2 / 8)


def _clamps(support: LateralSupport, thickness_mm: float, at_base: bool = False) -> bool:
    """32.8: concrete across the full thickness of the leaf."""
    if support.through_ties or support.supplied in ("free", "simple"):
        return False
    if at_base and support.holder is Holder.FOUNDATION:
        return True
    covers = at_base or support.both_sides or support.bearing_mm + TOLERANCE_MM >= thickness_mm
    return support.holder is Holder.FLOOR and support.construction in _CONCRETE and covers


def _arching(shape: Shape, leaf: Leaf) -> Way | None:
    """32.4.4, for the inner or only leaf. Units with many voids are weaker along the wall than fk says."""
    masonry, thickness_mm = leaf.given.masonry, leaf.thickness_mm
    if not leaf.is_inner or (masonry.voids_percent > 25 and not masonry.filled):
        return None
    fk_MPa = characteristic_strength(masonry, round(thickness_mm, 1), False).fk_MPa
    working = (
        Step("fk", fk_MPa, "N/mm²", "19.1"),
        Step("γm", leaf.gamma_m, "", "Table 4", "in compression"),
        Step("L / t", 1000 * shape.length / thickness_mm, "", ARCHING, "deflection is allowed for past 25"),
        Step("thrust", clauses.arch_thrust(fk_MPa / leaf.gamma_m, thickness_mm), "kN/m", ARCHING, "at its greatest"),
    )
    return Way(clauses.arch_strength(fk_MPa, leaf.gamma_m, thickness_mm, shape.length), ARCHING, "arching", working)
