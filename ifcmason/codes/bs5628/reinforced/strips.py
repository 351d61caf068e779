"""A metre of a reinforced leaf, or a whole column or beam, as a rectangle with layers of bars."""

from functools import lru_cache
from math import floor
from typing import NamedTuple

from ....records.checks import Step
from ....records.steel import Bars, Direction, Form, Links
from . import bending
from .axial import Curve, Layer, analysed_curve
from .leaf import Leaf, depths_of
from .materials import shear_strength_in_concrete, shear_strength_in_mortar

METRE_MM = 1000.0


class Tension(NamedTuple):
    """The bars that resist bending, taken together."""

    depth_mm: float
    area_mm2: float
    force_N: float


class Strip(NamedTuple):
    """Depths are from the face in compression: the front, until it is `turned`."""

    gross_mm: float  # the width that its loads and resistances are for
    width_mm: float  # the part of that which acts with the bars
    thickness_mm: float
    fd_MPa: float
    layers: tuple[Layer, ...]
    is_flanged: bool = False

    def turned(self) -> "Strip":
        layers = (layer._replace(depth_mm=self.thickness_mm - layer.depth_mm) for layer in self.layers)
        return self._replace(layers=tuple(sorted(layers)))

    def either_way(self) -> tuple["Strip", ...]:
        turned = self.turned()
        return (self,) if turned == self else (self, turned)

    @property
    def tension(self) -> Tension:
        """Those in the far half, or failing that the deepest."""
        least_mm = min(self.thickness_mm / 2, self.layers[-1].depth_mm) - 1e-6
        far = [layer for layer in self.layers if layer.depth_mm >= least_mm]
        force_N = sum(layer.force_N for layer in far)
        depth_mm = sum(layer.force_N * layer.depth_mm for layer in far) / force_N
        return Tension(depth_mm, sum(layer.area_mm2 for layer in far), force_N)

    @property
    def steel_ratio(self) -> float:
        depth_mm, area_mm2, _ = self.tension
        return area_mm2 / (self.width_mm * depth_mm)

    @property
    def moment_kNm(self) -> float:
        """8.2.4.2 and 8.2.4.3: Md."""
        depth_mm, _, force_N = self.tension
        moment = bending.resistance_moment(force_N, self.width_mm, depth_mm, self.fd_MPa)
        if not self.is_flanged:
            return moment
        flange_mm = bending.flange_thickness(self.thickness_mm, depth_mm)
        return min(moment, bending.greatest_flanged_moment(self.width_mm, flange_mm, depth_mm, self.fd_MPa))


def number_in(bars: Bars, length_mm: float) -> int:
    """How many bars of one layer are sure to lie within a length."""
    return bars.count * (1 if bars.spacing_mm is None else floor(length_mm / bars.spacing_mm + 1e-6))


def wall_strip(leaf: Leaf, direction: Direction, span_mm: float, gamma_m: float | None = None) -> Strip | None:
    """A metre of wall, or None if no bars in that direction are spaced along it."""
    spaced = [(bars, bars.spacing_mm) for bars in leaf.bars(direction) if bars.spacing_mm]
    if not spaced:
        return None
    thickness_mm = leaf.thickness_mm
    layers = sorted(
        Layer(depth_mm, bars.area_mm2 * METRE_MM / spacing_mm, bars.strength_MPa)
        for bars, spacing_mm in spaced
        for depth_mm in depths_of(bars, thickness_mm)
    )
    fd_MPa = leaf.fk(direction) / (gamma_m or leaf.factors.compression)
    strip = Strip(METRE_MM, METRE_MM, thickness_mm, fd_MPa, tuple(layers))
    if all(leaf.in_joints(bars) and spacing_mm <= 500 for bars, spacing_mm in spaced):
        return strip
    spacing_mm = max(spacing_mm for _, spacing_mm in spaced)
    if leaf.steel.form is Form.POCKET and direction == "vertical":
        flange_mm = bending.flange_thickness(thickness_mm, strip.tension.depth_mm)
        acting_mm = bending.flange_width(leaf.steel.infill_width_mm or 0.0, flange_mm, spacing_mm, span_mm)
        return strip._replace(width_mm=METRE_MM * acting_mm / spacing_mm, is_flanged=True)
    return strip._replace(width_mm=METRE_MM * bending.local_width(thickness_mm, spacing_mm) / spacing_mm)


def whole_strip(leaf: Leaf, direction: Direction, width_mm: float) -> Strip | None:
    """A column or beam, or None if no bar is sure to lie in it."""
    layers = sorted(
        Layer(depth_mm, bars.area_mm2 * number / bars.count, bars.strength_MPa)
        for bars in leaf.bars(direction)
        if (number := number_in(bars, width_mm))
        for depth_mm in depths_of(bars, leaf.thickness_mm)
    )
    fd_MPa = leaf.fk(direction) / leaf.factors.compression
    return Strip(width_mm, width_mm, leaf.thickness_mm, fd_MPa, tuple(layers)) if layers else None


def positions_of(bars: Bars, length_mm: float) -> list[float]:
    """Along a member, for each bar of one layer. Bars with no spacing and no distance from the ends are bunched."""
    number = number_in(bars, length_mm)
    if bars.spacing_mm is not None:
        first_mm = (length_mm - (number // bars.count - 1) * bars.spacing_mm) / 2
        return [first_mm + index // bars.count * bars.spacing_mm for index in range(number)]
    if number == 1 or bars.edge_mm is None or not bars.diameter_mm / 2 <= bars.edge_mm < length_mm / 2:
        return [length_mm / 2] * number
    return [bars.edge_mm + index * (length_mm - 2 * bars.edge_mm) / (number - 1) for index in range(number)]


def in_plane_strip(leaf: Leaf, length_mm: float, width_mm: float) -> Strip:
    """A member bent in its own plane. Its bars are symmetrical about its middle."""
    areas: dict[tuple[float, float], float] = {}
    for bars in leaf.bars("vertical"):
        for at_mm in positions_of(bars, length_mm):
            key = at_mm, bars.strength_MPa
            areas[key] = areas.get(key, 0.0) + bars.area_mm2 / bars.count * (2 if bars.each_face else 1)
    layers = sorted(Layer(at_mm, area_mm2, strength) for (at_mm, strength), area_mm2 in areas.items())
    return Strip(width_mm, width_mm, length_mm, leaf.fk_MPa / leaf.factors.compression, tuple(layers))


@lru_cache(maxsize=1024)
def curve_of(strip: Strip, tied: bool = False) -> Curve:
    return analysed_curve(strip.fd_MPa, strip.width_mm, strip.thickness_mm, strip.layers, tied)


def section_working(leaf: Leaf, strip: Strip) -> list[Step]:
    depth_mm, area_mm2, _ = strip.tension
    origin, local = leaf.steel.origin, strip.width_mm < strip.gross_mm
    return [
        Step("form", leaf.steel.form.replace("_", " "), "", "3.3", "", origin),
        Step("b", strip.width_mm, "mm", "8.2.4.3" if local else "8.2.4.2", "acts with the bars" if local else ""),
        Step("d", depth_mm, "mm", "3.7", "effective depth", origin),
        Step("As", area_mm2, "mm²", "8.2.4.2", f"in tension, in a width of {strip.gross_mm:.0f} mm", origin),
        Step("fy", strip.layers[-1].strength_MPa, "N/mm²", "Table 4", "", origin),
    ]


def bending_working(leaf: Leaf, strip: Strip) -> list[Step]:
    depth_mm, _, force_N = strip.tension
    lever_mm = bending.lever_arm(force_N, strip.width_mm, depth_mm, strip.fd_MPa)
    by_steel = force_N * lever_mm / 1e6 <= strip.moment_kNm * (1 + 1e-9)
    return [
        *section_working(leaf, strip),
        Step("fk / γm", strip.fd_MPa, "N/mm²", "7.4.1.1", "in the direction of the compression"),
        Step("z", lever_mm, "mm", "8.2.4.2.1", "at most 0.95 d"),
        Step("Q", bending.moment_factor(lever_mm / depth_mm, strip.fd_MPa), "N/mm²", "Table 11", "for this z / d"),
        Step("Md", strip.moment_kNm, "kNm", "8.2.4", "As fy z / γms" if by_steel else "limited by the masonry"),
    ]


def shear_resistance(
    leaf: Leaf, strip: Strip, in_concrete: bool, shear_span_mm: float | None = None, load_at_mm: float | None = None
) -> tuple[float, list[Step]]:
    """8.2.5.1: the shear stress that the masonry and any links resist, with its working."""
    depth_mm, gamma_mv = strip.tension.depth_mm, leaf.factors.shear
    span_ratio = None if shear_span_mm is None else shear_span_mm / depth_mm
    if in_concrete:
        fv = shear_strength_in_concrete(strip.steel_ratio, span_ratio)
    else:
        fv = shear_strength_in_mortar(depth_mm, load_at_mm if span_ratio is not None and span_ratio < 2 else None)
    working = [
        Step("ρ", strip.steel_ratio, "", "7.4.1.3.2", "As / b d"),
        *([] if span_ratio is None else [Step("a / d", span_ratio, "", "7.4.1.3.2", "shear span, M / V")]),
        Step("fv", fv, "N/mm²", "7.4.1.3.2", "bars in concrete" if in_concrete else "bars in mortar"),
        Step("γmv", gamma_mv, "", "Table 8"),
    ]
    added = _by_links(leaf.steel.links, strip)
    if leaf.steel.links:
        working.append(Step("links", added, "N/mm²", "8.2.5.1", "" if added else "over 0.75 d apart, so not counted"))
    return min(fv / gamma_mv + added, bending.greatest_shear_stress(gamma_mv)), working


def _by_links(links: Links | None, strip: Strip) -> float:
    if links is None or links.spacing_mm > bending.widest_link_spacing(strip.tension.depth_mm):
        return 0.0
    return bending.link_stress(links.area_mm2, links.spacing_mm, links.strength_MPa, strip.width_mm)
