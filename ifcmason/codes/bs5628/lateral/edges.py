"""32.2, 32.9.4 and 21: the reaction along each edge, and the shear that it puts on the masonry there."""

from math import inf
from typing import NamedTuple

from ....mechanics import spans
from ....mechanics.reactions import edge_reactions
from ....mechanics.shape import Shape, Side, concentration
from ....records.materials import Masonry, Unit
from ....records.outline import Edge
from ..factors import SHEAR_FACTOR
from ..strength import LIME, mortar_class
from .fixity import base_depth
from .methods import ARCHING, AXIAL, PROPPED
from .resistance import Subject
from .spanning import Resistance


class Reaction(NamedTuple):
    """Design values in kN/m, even along the masonry of one side."""

    side: Side
    per_kN_m2: float  # for each unit of even pressure
    earth_kN_m: float
    resistance_kN_m: float  # in shear; infinite where a connection and not the masonry takes it

    def total(self, pressure_kN_m2: float) -> float:
        return self.earth_kN_m + self.per_kN_m2 * pressure_kN_m2

    @property
    def spare_kN_m2(self) -> float:
        """The design pressure that shear leaves for wind."""
        return max(0.0, self.resistance_kN_m - self.earth_kN_m) / self.per_kN_m2 if self.per_kN_m2 else inf


def reactions_of(subject: Subject, resistance: Resistance) -> list[Reaction]:
    """One for each side that takes load."""
    shape, ground = subject.shape, subject.loading.ground
    even = dict.fromkeys(Side, 0.0)
    for side, reaction in zip(shape.sides, edge_reactions(resistance.outline, resistance.ratio), strict=True):
        even[side] = max(even[side], reaction.kn_m)
    by_earth = {side: reaction * resistance.earth_kN_m2 for side, reaction in even.items()}
    if ground and shape.holds(Side.BASE):
        upright = _upright(shape, ground)
        by_earth[Side.BASE], by_earth[Side.TOP] = upright
        force = spans.cantilever(shape.height, ground).base_kn_m
        for side in (Side.LEFT, Side.RIGHT):  # no more than all of it, spread up the side
            by_earth[side] = min(by_earth[side], force * shape.length / shape.height)

    if resistance.part or AXIAL in resistance.clauses or PROPPED in resistance.clauses:  # it may all go up and down
        base, top = _upright(shape, (spans.even(1.0, shape.height),))
        even[Side.BASE], even[Side.TOP] = max(even[Side.BASE], base), max(even[Side.TOP], top)
    if ARCHING in resistance.clauses:
        for side in (Side.LEFT, Side.RIGHT):
            even[side] = max(even[side], shape.length / 2)
            by_earth[side] = max(by_earth[side], resistance.earth_kN_m2 * shape.length / 2)
    return [
        Reaction(side, even[side], by_earth[side], _shear_resistance(subject, resistance, side))
        for side in Side
        if even[side] or by_earth[side]
    ]


def _upright(shape: Shape, pressures: spans.Pressures) -> tuple[float, float]:
    """The most that upright strips could put on the base and on the top."""
    crowding = min(concentration(shape), 10.0) if shape.openings else 1.0
    if not shape.holds(Side.TOP):
        return crowding * spans.cantilever(shape.height, pressures).base_kn_m, 0.0
    base = spans.propped(shape.height, pressures, inf if shape.supports[Side.BASE].fixity else 0.0)
    top = spans.fixed(shape.height, pressures, 0.0, inf if shape.supports[Side.TOP].fixity else 0.0)
    return crowding * base.base_kn_m, crowding * top.top_kn_m


def _shear_resistance(subject: Subject, resistance: Resistance, side: Side) -> float:
    if side is Side.BASE:
        depth_m = base_depth(subject.shape)
        strength = sum(
            leaf.thickness_mm * horizontal_strength(leaf.given.masonry, leaf.load(depth_m) / leaf.thickness_mm)
            for leaf in subject.leaves
        )
        return resistance.shear_share * strength / SHEAR_FACTOR
    if side is not Side.TOP and subject.shape.supports[side] == Edge.FIXED:
        # 32.2 lets one leaf alone be continuous.
        strengths = [leaf.thickness_mm * vertical_strength(leaf.given.masonry) for leaf in subject.leaves]
        return min(strengths) / SHEAR_FACTOR or inf
    return inf


def horizontal_strength(masonry: Masonry, gA_MPa: float) -> float:
    """21.1: fv in N/mm²."""
    mortar = mortar_class(masonry.mortar)
    strong = mortar in ("M12", "M6")
    initial = 0.0 if mortar in (None, LIME) else 0.35 if strong and masonry.voids_percent < 40 else 0.15
    return min(initial + 0.6 * gA_MPa, 1.75 if strong else 1.4)


def vertical_strength(masonry: Masonry) -> float:
    """21.2: fv in N/mm², or 0 where the clause gives none."""
    mortar = mortar_class(masonry.mortar)
    if masonry.unit.endswith("brick"):
        return 0.7 if mortar in ("M12", "M6") else 0.5 if mortar in ("M4", "M2") else 0.0
    dense = masonry.unit is Unit.AGGREGATE_BLOCK and masonry.strength_MPa >= 7 and not masonry.voids_percent
    return 0.35 if dense and mortar in ("M12", "M6", "M4") else 0.0
