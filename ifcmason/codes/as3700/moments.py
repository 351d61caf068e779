"""The moments of resistance of one leaf of a panel, in Nmm/mm."""

from itertools import pairwise
from typing import NamedTuple

from ...mechanics.piers import tee
from ...records.checks import Step
from ...records.panels import Panel, PanelLeaf
from . import bending
from .joints import Joint, base_joint
from .leaf import BRICKS, Leaf, leaf_of
from .loading import STABILISING, least
from .options import Options
from .strength import flexural_strength

WIDEST_BAR_SPACING_MM = 800.0


class Moments(NamedTuple):
    leaf: Leaf
    joint: Joint
    bond: bending.Bond
    top_kN_m: float  # the least design load
    weight_kN_m2: float  # at 0.9G
    fd_MPa: float  # at mid-height
    fmt_MPa: float
    kp: float
    vertical: float  # Mcv at mid-height
    base: float  # Mcv at the base, where a cantilever breaks
    base_weight: float  # what weight alone holds there, once the joint has cracked
    horizontal: float  # Mch
    diagonal: float  # Mcd
    reinforced: float  # Md; 0 without vertical bars
    anchored: bool

    def load_kN_m(self, depth_mm: float) -> float:
        """The least design load this far below the top."""
        return self.top_kN_m + self.weight_kN_m2 * depth_mm / 1000

    @property
    def working(self) -> list[Step]:
        steps = [
            Step("t", self.leaf.width_mm, "mm", "4.5"),
            Step("Zd", 1000 * self.leaf.modulus_mm2, "mm³/m", "4.5"),
            Step("f'mt", self.fmt_MPa, "MPa", "3.3.3"),
            Step("fd", self.fd_MPa, "MPa", "7.4.2", "from 0.9G, at mid-height"),
            Step("Mcv", self.vertical / 1000, "kNm/m", "7.4.2"),
            Step("kp", self.kp, "", "7.4.3.4"),
            Step("Mch", self.horizontal / 1000, "kNm/m", "7.4.3.2"),
            Step("Mcd", self.diagonal / 1000, "kNm/m", "7.4.4.3"),
        ]
        return [*steps, Step("Md", self.reinforced / 1000, "kNm/m", "8.6")] if self.reinforced else steps


def moments_of(panel: Panel, one: PanelLeaf, height_mm: float, options: Options) -> Moments:
    masonry, fmt_MPa = one.masonry, flexural_strength(one.masonry.flexural_parallel_MPa)
    leaf = leaf_of(masonry, one.thickness_mm, options)
    joint = base_joint(masonry, panel.base, panel.has_dpc, options)
    length_mm = options.unit_length_mm or (230.0 if masonry.unit in BRICKS else 390.0)
    bond = bending.Bond(masonry.unit_height_mm, length_mm, leaf.width_mm, options.joint_mm, leaf.shell_mm)
    half_mm = (length_mm - options.joint_mm) / 2
    kp = bending.perpend_factor(half_mm if options.overlap_mm is None else min(options.overlap_mm, half_mm), bond)
    top_kN_m = 0.0 if panel.under_light_roof else max(0.0, least(one.top_kN_m))  # wind may lift it
    weight_kN_m2 = STABILISING * one.weight_kN_m2
    fd_MPa, base_MPa = ((top_kN_m + weight_kN_m2 * height_mm * share / 1000) / leaf.area_mm for share in (0.5, 1.0))
    return Moments(
        leaf,
        joint,
        bond,
        top_kN_m,
        weight_kN_m2,
        fd_MPa,
        fmt_MPa,
        kp,
        bending.vertical_moment(fmt_MPa, fd_MPa, leaf.modulus_mm2),
        bending.vertical_moment(joint.fmt_MPa, base_MPa, leaf.modulus_mm2),
        bending.vertical_moment(0.0, base_MPa, leaf.modulus_mm2),
        bending.horizontal_moment(fmt_MPa, options.unit_rupture_MPa, fd_MPa, kp, leaf.modulus_mm2),
        # Stack bond has no stepped crack to twist.
        bending.diagonal_moment(fmt_MPa, fd_MPa, bond, options.is_2018) if kp else 0.0,
        _reinforced(one, leaf),
        one.steel is not None and one.steel.anchored_at_base,
    )


def pier_modulus(one: PanelLeaf, leaf: Leaf, length_mm: float) -> tuple[float, float, float]:
    """Zd for each mm of a solid leaf with engaged piers, their spacing, and the longer overhang beyond them.

    Each pier is the smallest, with a flange of up to six thicknesses on each side. All are 0 where there are none.
    """
    piers = sorted((pier for pier in one.piers if pier.bonded and pier.width_mm > 0), key=lambda p: p.position_mm)
    if not piers or leaf.shell_mm:
        return 0.0, 0.0, 0.0
    places = [pier.position_mm for pier in piers]
    overhang_mm = max(places[0], length_mm - places[-1], 0.0)
    spacing_mm = max((b - a for a, b in pairwise(places)), default=0.0)
    width, rib, t = min(p.width_mm for p in piers), min(p.projection_mm for p in piers), leaf.width_mm
    carried_mm = max(spacing_mm, overhang_mm + (spacing_mm / 2 if spacing_mm else overhang_mm), width)
    flange = max(width, min(carried_mm, width + 12 * t))
    return tee(t, flange, width, rib).modulus_mm3 / carried_mm, spacing_mm, overhang_mm


def _reinforced(one: PanelLeaf, leaf: Leaf) -> float:
    """From the best layer of vertical bars in grouted blocks, bending the worse way."""
    if one.steel is None or not leaf.is_grouted or not leaf.fm_MPa:
        return 0.0
    best = 0.0
    for bars in one.steel.bars:
        if bars.direction == "vertical" and bars.spacing_mm and bars.spacing_mm <= WIDEST_BAR_SPACING_MM:
            front_mm = one.thickness_mm / 2 if bars.depth_mm is None else bars.depth_mm
            depth_mm = (max if bars.each_face else min)(front_mm, one.thickness_mm - front_mm)
            width_mm = min(bars.spacing_mm, 4 * one.thickness_mm)
            if depth_mm > 0:
                moment = bending.reinforced_moment(leaf.fm_MPa, bars.strength_MPa, bars.area_mm2, width_mm, depth_mm)
                best = max(best, moment / bars.spacing_mm)
    return best
