"""The `detailing` checks of steel: 8.6 and clause 10."""

from collections.abc import Iterator
from itertools import pairwise

from ....records.checks import Check, CheckStatus, Step
from ....records.materials import Unit
from ....records.notes import Origin
from ....records.steel import Bars, Form, Protection, Tendons
from ..strength import mortar_class
from . import bars as rules
from . import durability
from .durability import PROTECTIONS
from .leaf import Leaf, depths_of
from .materials import CUBE_STRENGTHS_MPA, MORTAR, bond_strength
from .strips import METRE_MM, Strip, positions_of
from .verdicts import cited, enough, judged, required, unmade

NAME = "detailing"

_BY_TABLE_14 = (Form.BED_JOINT, Form.GROUTED_CAVITY, Form.QUETTA)
_BRICKS = (Unit.CLAY_BRICK, Unit.CLAY_BLOCK, Unit.CALCIUM_SILICATE_BRICK, Unit.CALCIUM_SILICATE_BLOCK)
_OPEN_TENDONS = "Protect tendons and anchorages from corrosion, drain their ducts, and leave them open to inspection."


def check_steel(leaf: Leaf, width_mm: float, is_internal: bool, is_external: bool) -> list[Check]:
    """What holds for every kind of member. A leaf that is neither internal nor external is an inner leaf."""
    steel = leaf.steel
    checks = [check for bars in steel.bars for check in _sizes(leaf, bars, width_mm)]
    if steel.bars:
        checks.append(_anchorage(leaf))
    exposure = steel.exposure or ("E3" if is_external else "E1")
    for bars in steel.bars:
        checks += _durability(leaf, bars, leaf.in_joints(bars), exposure, is_internal)
    if steel.tendons and (steel.tendons.bonded or steel.tendons.pretensioned) and steel.form is not Form.DUCT:
        checks += _durability(leaf, steel.tendons, False, exposure, is_internal)
    elif steel.tendons:
        checks.append(required(NAME, "10.1.2.7", "Protection of tendons", _OPEN_TENDONS))
    if steel.tendons and steel.tendons.pretensioned and CUBE_STRENGTHS_MPA.get(steel.infill or "", 0.0) < 40:
        checks.append(
            _breach("10.1.2.5", "Infill", "Pretensioned masonry needs C32/40 infill or better.", steel.infill)
        )
    if steel.form in (Form.POCKET, Form.HOLLOW_BLOCK) and steel.infill == MORTAR:
        checks.append(_breach("10.1.2.5", "Infill", "Fill pockets and cores with concrete, not mortar.", True))
    return checks


def check_secondary(leaf: Leaf, strip: Strip) -> list[Check]:
    """8.6.3, for a wall with upright main bars."""
    if leaf.steel.form is Form.POCKET:
        return []
    least_mm2 = rules.least_secondary_area(METRE_MM, strip.tension.depth_mm)
    spaced = [(bars, bars.spacing_mm) for bars in leaf.bars("horizontal") if bars.spacing_mm]
    if not spaced:
        return [required(NAME, "8.6.3", "Secondary steel", f"Provide {least_mm2:.0f} mm²/m of horizontal steel.")]
    area_mm2 = sum(bars.area_mm2 * (1 + bars.each_face) * METRE_MM / spacing_mm for bars, spacing_mm in spaced)
    return [enough(NAME, "8.6.3", "Secondary steel", (least_mm2, area_mm2, "mm²/m"), advice="Add horizontal steel.")]


def check_column_links(leaf: Leaf, strip: Strip, share_of_resistance: float) -> list[Check]:
    """8.6.5.3."""
    links, bar_mm = leaf.steel.links, min(bars.diameter_mm for bars in leaf.bars("vertical"))
    side_mm = min(strip.gross_mm, strip.thickness_mm)
    if links is not None:
        most_mm = rules.column_link_spacing(side_mm, links.diameter_mm, bar_mm)
        return [
            judged(NAME, "8.6.5.3", "Link spacing", (links.spacing_mm, most_mm, "mm")),
            enough(
                NAME, "8.6.5.3", "Link size", (rules.LEAST_LINK_MM, links.diameter_mm, "mm"), advice="Use larger links."
            ),
        ]
    steel_ratio = sum(layer.area_mm2 for layer in strip.layers) / (strip.gross_mm * strip.thickness_mm)
    if not rules.column_needs_links(steel_ratio, share_of_resistance):
        return []
    most_mm = rules.column_link_spacing(side_mm, rules.LEAST_LINK_MM, bar_mm)
    return [required(NAME, "8.6.5.3", "Links", f"Provide 6 mm links round the bars, at most {most_mm:.0f} mm apart.")]


def links_tie(leaf: Leaf, width_mm: float) -> bool:
    """8.6.5.3: whether a column's links let its bars take compression."""
    links, upright = leaf.steel.links, leaf.bars("vertical")
    if links is None or not upright or links.diameter_mm < rules.LEAST_LINK_MM:
        return False
    bar_mm = min(bars.diameter_mm for bars in upright)
    return links.spacing_mm <= rules.column_link_spacing(min(width_mm, leaf.thickness_mm), links.diameter_mm, bar_mm)


def _sizes(leaf: Leaf, bars: Bars, width_mm: float) -> Iterator[Check]:
    steel = leaf.steel
    yield judged(NAME, "8.6.2", "Bar size", (bars.diameter_mm, rules.largest_bar(steel.form), "mm"))
    spread = steel.form is Form.GROUTED_CAVITY or (leaf.in_joints(bars) and steel.form is not Form.BED_JOINT)
    if bars.spacing_mm and spread:
        yield judged(NAME, "8.6.4", "Bar spacing", (bars.spacing_mm, rules.WIDEST_SPACING_MM, "mm"))
    if leaf.in_joints(bars):
        return
    gaps = [high - low for low, high in pairwise(sorted(depths_of(bars, leaf.thickness_mm)))]
    if bars.spacing_mm:
        gaps.append(bars.spacing_mm / bars.count)
    elif bars.edge_mm is not None:
        gaps += [high - low for low, high in pairwise(positions_of(bars, width_mm))]
    if bars.count > 1 and (bars.spacing_mm or bars.edge_mm is None):  # side by side, each with its cover
        gaps.append(((steel.infill_width_mm or width_mm) - 3 * bars.diameter_mm) / (bars.count - 1))
    if gaps:
        sizes = (rules.least_gap(bars.diameter_mm, steel.aggregate_mm), max(0.0, min(gaps) - bars.diameter_mm), "mm")
        yield enough(NAME, "8.6.4", "Gap between bars", sizes, advice="Use fewer bars, or more room.")
    core_mm = (steel.infill_width_mm, steel.infill_depth_mm)
    if (
        bars.direction == "vertical"
        and bars.spacing_mm
        and all(side and side < rules.SMALL_CORE_MM for side in core_mm)
    ):
        yield judged(NAME, "8.6.4", "Bars in a small core", (bars.count * (1 + bars.each_face), 1, ""))


def _anchorage(leaf: Leaf) -> Check:
    steel, weak = leaf.steel, mortar_class(leaf.masonry.mortar) == "M4"
    working, phrases = [], []
    for bars in steel.bars:
        form = Form.BED_JOINT if leaf.in_joints(bars) else steel.form
        fb = bond_strength(form, steel.infill or MORTAR, bars.diameter_mm, bars.ribbed, weak)
        length_mm = rules.anchorage_length(bars.diameter_mm, bars.strength_MPa, fb / leaf.factors.bond)
        lap_mm = rules.lap_length(bars.diameter_mm, length_mm)
        working.append(
            Step("fb", fb, "N/mm²", "Table 5", f"{bars.diameter_mm:g} mm bars; γmb = {leaf.factors.bond:.2f}")
        )
        phrases.append(f"{bars.diameter_mm:g} mm bars by {length_mm:.0f} mm and lap them by {lap_mm:.0f} mm")
    message = f"Anchor {'; '.join(dict.fromkeys(phrases))}."
    if steel.form is Form.BED_JOINT:
        message += " Welded mesh may have its maker's declared lap instead."
    else:
        largest_mm = max(bars.diameter_mm for bars in steel.bars)
        hook_mm, past_mm = (
            rules.hook_anchorage(largest_mm, 3 * largest_mm),
            rules.curtailment_length(largest_mm, leaf.thickness_mm),
        )
        message += (
            f" A hook of radius {3 * largest_mm:g} mm counts as {hook_mm:.0f} mm. Run a curtailed bar on by its "
            f"anchorage length, and at least {past_mm:.0f} mm."
        )
    return required(NAME, "8.6.6 to 8.6.9", "Anchorage and laps", message, working)


def _durability(leaf: Leaf, one: Bars | Tendons, in_joints: bool, exposure: str, is_internal: bool) -> Iterator[Check]:
    """Steel is durable by its own protection (Table 14) or by its cover of concrete (Table 15)."""
    steel, form = leaf.steel, Form.BED_JOINT if in_joints else leaf.steel.form
    infill = steel.infill or MORTAR
    is_internal = is_internal and exposure == "E1"
    chosen_for = durability.next_exposure(exposure) if _is_porous(leaf) else exposure
    protection: Protection = "stainless"
    if form in _BY_TABLE_14:  # 10.1.2.4 is about weather, so it leaves dry internal walls alone
        protection = durability.least_protection(form, exposure if is_internal else chosen_for, infill, is_internal)
    by_concrete_mm = None if in_joints else durability.concrete_cover(exposure, infill, steel.aggregate_mm)
    protected = steel.protection is not None and PROTECTIONS.index(steel.protection) >= PROTECTIONS.index(protection)
    covers = [] if by_concrete_mm is None else [by_concrete_mm]
    if in_joints:
        covers = [durability.BED_JOINT_COVER_MM]
    elif protected or (by_concrete_mm is None and steel.protection is None):
        covers.append(0.0 if (steel.protection or protection) == "stainless" else durability.CAVITY_COVER_MM)
    where = " in the bed joints" if in_joints else ""
    working = (Step("exposure", exposure, "", "10.1.2.2", "", Origin.SUPPLIED if steel.exposure else Origin.ASSUMED),)
    if not protected and by_concrete_mm is None:
        others = "" if in_joints else ", or carbon steel in concrete to Table 15"
        message = f"Exposure {exposure} needs {protection} steel{where}{others}."
        given = steel.exposure and steel.protection and (in_joints or steel.infill)
        yield _breach("10.1.2.1", f"Protection{where}", message, given, working)
    least_mm = max(min(covers, default=0.0), one.diameter_mm)  # 8.6.6 b)
    cover_mm = _cover(leaf, one, in_joints)
    if cover_mm is None or (cover_mm < least_mm and cover_mm >= one.diameter_mm and not (steel.exposure or in_joints)):
        message = f"Give the steel {least_mm:g} mm of cover in its infill, for exposure {exposure}."
        yield required(NAME, "10.1.2.6", "Cover", message, working)
    elif cover_mm < 0:
        message = "Its steel lies outside the infill. Correct depth_mm, infill_depth_mm or infill_width_mm."
        yield unmade(NAME, "10.1.2.6", "Cover", message)
    else:
        advice = "Move the steel in, or use better concrete or protection."
        yield enough(NAME, "10.1.2.6", f"Cover{where}", (least_mm, cover_mm, "mm"), working, advice=advice)


def _cover(leaf: Leaf, one: Bars | Tendons, in_joints: bool) -> float | None:
    """Of mortar or infill. A pocket opens on the back face; a core or cavity lies in the middle of the leaf."""
    steel, thickness_mm = leaf.steel, leaf.thickness_mm
    across_mm = thickness_mm if in_joints else steel.infill_depth_mm
    if across_mm is None:
        return None
    front_mm = (thickness_mm - across_mm) / (1 if steel.form is Form.POCKET else 2)
    covers = [min(depth - front_mm, front_mm + across_mm - depth) for depth in depths_of(one, thickness_mm)]
    if steel.infill_width_mm and not in_joints:
        covers.append(steel.infill_width_mm / 2)
    return min(covers) - one.diameter_mm / 2


def _is_porous(leaf: Leaf) -> bool:
    """10.1.2.4. Bricks of unknown absorption may be, and so may any concrete unit, whose density is not known here."""
    absorption = leaf.masonry.water_absorption_percent
    if leaf.masonry.unit in _BRICKS:
        return absorption is None or absorption > 10
    return leaf.masonry.unit not in (Unit.STONE, Unit.RUBBLE)


def _breach(clause: str, title: str, message: str, given: object, working: tuple[Step, ...] = ()) -> Check:
    """A failure where the engineer has said what will be built, and otherwise something to provide."""
    status = CheckStatus.FAIL if given else CheckStatus.REQUIREMENT
    return Check(NAME, cited(clause), status, title, message=message, working=working)
