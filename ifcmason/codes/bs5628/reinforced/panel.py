"""A panel with steel in it: which method of Part 2 checks it, and the least bed-joint steel that saves one without."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from ....mechanics.shape import shape_of
from ....records.checks import Check, CheckStatus, PanelCheck
from ....records.members import Load, Member, TopLoad
from ....records.notes import Origin
from ....records.panels import Panel, PanelLeaf
from ....records.steel import Bars, Form, Steel
from ..basis import Quality
from ..judging import ratio
from ..lateral import check_panel as check_plain
from ..lateral.leaves import effective_thickness as plain_thickness
from ..lateral.requirements import roof_requirements
from ..lateral.resistance import Subject, at_its_least, subject_of
from ..lateral.schemes import schemes_of
from ..loading import floor_eccentricity
from ..strength import characteristic_strength
from . import annexes, tendons
from .bed_joints import check_bed_joints, has_least_steel, scheme_of
from .leaf import Leaf, leaf_of, lies_in
from .member import NOT_COUNTED
from .plate import check_plate
from .strips import METRE_MM, Strip, wall_strip, whole_strip
from .upright import NAME, Upright, check_bars, check_tendons
from .verdicts import all_hold, in_order, required, unmade, worst_use
from .vertical import effective_thickness

Checker = Callable[[float | None], list[Check]]  # from the characteristic wind pressure

_WIRES_MM = (3.0, 3.5, 4.0, 5.0)  # the usual ladders
_WIRE_COVER_MM, _JOINT_MM = 20.0, 10.0
_MOST_GAIN = 1.4 * 3.0 / 1.5  # A.6: γf and γm at their greatest, over γmm in service
_KEPT = ("Compression with lateral load", "Mortar of a free-standing wall")  # Part 1's checks that steel cannot mend
_TOO_LITTLE = "Its bed-joint steel is not counted: Annex A needs 14 mm² in courses at most 450 mm apart."
_MIXED = "Its steel is not counted, since it is not the same all along the panel. Give the least of it in one rule."
_OTHER_CAVITY = "Its infill is not as wide as the cavity between its leaves. Correct infill_depth_mm, or the form."
_NO_SPAN = (
    "Its steel is not counted, since it does not run between two supports or from an anchored base. Bars in a wall "
    "need spacing_mm."
)


def check_panel(panel: Panel, quality: Quality) -> PanelCheck:
    """Part 2 where there is steel, and Part 1 where there is none or only Part 1 passes it (8.6.1)."""
    plain = check_plain(panel, quality)
    if not plain.checks:
        return plain
    if not any(steels := _steels(panel)):
        is_mixed = any(len({member.steel for member in leaf.members}) > 1 for leaf in panel.leaves)
        return _uncounted(plain, _MIXED) if is_mixed else plain
    grout_mm = [one.infill_depth_mm for one in steels if one and one.form is Form.GROUTED_CAVITY]
    if len(steels) == 2 and any(size and abs(size - panel.cavity_mm) > _JOINT_MM for size in grout_mm):
        return PanelCheck((unmade(NAME, "3.3.1", "Grouted cavity", _OTHER_CAVITY),))
    panel = _grouted(panel)
    subject = subject_of(panel, quality)
    if subject is None:
        return plain
    leaves = list(_leaves(subject, quality))
    if unusable := [leaf.unusable(NAME) for leaf in leaves if leaf and leaf.problem]:
        return PanelCheck(in_order(unusable))
    if all(leaf is None or leaf.steel.form is Form.BED_JOINT for leaf in leaves) and not subject.loading.ground:
        # With openings, Annex A needs several linear programs, which are spared where they could change nothing.
        found = plain if all_hold(plain.checks) and not subject.shape.is_plain else _annex_a(subject, leaves, plain)
    else:
        found = _reinforced(subject, leaves, plain)
    if (
        found is plain
        or all_hold(found.checks)
        or not all_hold(plain.checks)
        or any(leaf and leaf.steel.tendons for leaf in leaves)
    ):
        return found
    return replace(plain, assumptions=(*plain.assumptions, NOT_COUNTED))


def reinforce(panel: Panel, quality: Quality) -> tuple[Panel, str] | None:
    """The least ladder reinforcement with which a panel passes, and its words. None if there is none, or no need."""
    if panel.earth or any(_steels(panel)):
        return None
    plain = check_plain(panel, quality)
    if not plain.checks or all_hold(plain.checks) or _is_hopeless(panel, plain):
        return None
    count, best = len(panel.leaves), None
    for chosen in [(0,)] if count == 1 else [(0,), (1,), (0, 1)]:
        options = sorted(_ladders(panel, chosen), key=lambda option: option[0])
        options = [option for option in options if best is None or option[0] < best[0]]
        if not options or not all_hold(check_panel(options[-1][1], quality).checks):
            continue
        low, high = 0, len(options) - 1
        while low < high:
            middle = (low + high) // 2
            low, high = (
                (low, middle) if all_hold(check_panel(options[middle][1], quality).checks) else (middle + 1, high)
            )
        best = options[high]
    return best and best[1:]


def _is_hopeless(panel: Panel, plain: PanelCheck) -> bool:
    """Where Part 1 has counted on every support, no method can give more than the cracking load."""
    shape = shape_of(panel.outline)
    schemes = schemes_of(shape, plain_thickness(panel), panel.has_dpc) if shape else []
    if not schemes or not schemes[0].holds or plain.capacity_kN_m2 is None:
        return False
    return abs(panel.wind_kN_m2) > _MOST_GAIN * plain.capacity_kN_m2


def _ladders(panel: Panel, chosen: Sequence[int]) -> Iterator[tuple[float, Panel, str]]:
    """Each with its area of steel in mm² for each mm of height."""
    leaves = [panel.leaves[index] for index in chosen]
    if any("thin" in leaf.masonry.mortar.lower() or leaf.thickness_mm < 75 for leaf in leaves):
        return
    where = (
        ""
        if len(panel.leaves) == 1
        else " of both leaves"
        if len(chosen) == 2
        else f" of the {('inner', 'outer')[chosen[0]]} leaf"
    )
    for most_mm in (annexes.WIDEST_COURSES_MM, annexes.WIDEST_COURSES_MM / 2):
        courses_mm = [leaf.masonry.unit_height_mm + _JOINT_MM for leaf in leaves]
        spacings_mm = [course_mm * (most_mm // course_mm) for course_mm in courses_mm]
        for wire_mm in _WIRES_MM if all(spacings_mm) else ():
            changed, area = list(panel.leaves), 0.0
            for index, leaf, spacing_mm in zip(chosen, leaves, spacings_mm, strict=True):
                wires = Bars(
                    "horizontal", wire_mm, spacing_mm, _WIRE_COVER_MM + wire_mm / 2, each_face=True, ribbed=False
                )
                steel = Steel(Form.BED_JOINT, (wires,), protection="stainless", origin=Origin.ASSUMED)
                changed[index], area = replace(leaf, steel=steel), area + 2 * wires.area_mm2 / spacing_mm
            centres = " and ".join(f"{spacing_mm:g}" for spacing_mm in dict.fromkeys(spacings_mm))
            words = (
                f"stainless ladder reinforcement with two {wire_mm:g} mm wires of 500 N/mm², {_WIRE_COVER_MM:g} mm "
                f"from each face, at {centres} mm centres in the bed joints{where}"
            )
            yield area, replace(panel, leaves=tuple(changed)), words


def _steels(panel: Panel) -> list[Steel | None]:
    """A leaf that lists no steel has that of its members, if they all have the same."""
    found = []
    for index, leaf in enumerate(panel.leaves):
        shared = {member.steel for member in leaf.members}
        steel = leaf.steel or (shared.pop() if len(shared) == 1 else None)
        found.append(lies_in(steel, index == 1))
    return found


def _leaves(subject: Subject, quality: Quality) -> Iterator[Leaf | None]:
    for index, (given, steel) in enumerate(zip(subject.panel.leaves, _steels(subject.panel), strict=True)):
        by_annex_a = steel is not None and steel.form is Form.BED_JOINT and not subject.loading.ground
        yield leaf_of(steel, given.masonry, given.thickness_mm, quality, index == 0, by_annex_a) if steel else None


def _grouted(panel: Panel) -> Panel:
    """3.3.1: two leaves and their grouted cavity act as one, of the weaker masonry. The infill's weight is left out."""
    steel = next((one for one in _steels(panel) if one and one.form is Form.GROUTED_CAVITY), None)
    if steel is None or len(panel.leaves) != 2:
        return panel
    inner, outer = panel.leaves
    weaker = min(inner, outer, key=lambda leaf: characteristic_strength(leaf.masonry, leaf.thickness_mm, False).fk_MPa)
    overall_mm = inner.thickness_mm + panel.cavity_mm + outer.thickness_mm
    members = []
    for leaf, other in ((inner, outer), (outer, inner)):
        for member in leaf.members:  # each leaf's load lies off the centre of the whole, and the other's adds to it
            members.append(_in_whole(member, overall_mm, other))
    whole = PanelLeaf(
        weaker.masonry,
        overall_mm,
        inner.weight_kN_m2 + outer.weight_kN_m2,
        Load(*map(sum, zip(inner.top_kN_m, outer.top_kN_m, strict=True))),
        members=tuple(members),
        steel=replace(steel, infill_depth_mm=panel.cavity_mm),
    )
    return replace(panel, leaves=(whole,), cavity_mm=0.0)


def _in_whole(member: Member, overall_mm: float, other: PanelLeaf) -> Member:
    shift_mm = (overall_mm - member.thickness_mm) / 2
    sections = []
    for one in member.sections:
        loads = [
            TopLoad(floor.load_kN_m, 1, 0.0, shift_mm + abs(floor_eccentricity(floor, member.thickness_mm)))
            for floor in one.floors
        ]
        floors = (*loads, TopLoad(one.above_kN_m, 1, 0.0, shift_mm))
        own_kN_m = one.own_kN_m + other.weight_kN_m2 * member.clear_height_mm / 1e3
        sections.append(replace(one, above_kN_m=other.top_kN_m, floors=floors, own_kN_m=own_kN_m))
    return replace(member, thickness_mm=overall_mm, cavity=None, sections=tuple(sections))


def _annex_a(subject: Subject, leaves: Sequence[Leaf | None], plain: PanelCheck) -> PanelCheck:
    counted = [leaf if leaf and has_least_steel(leaf) else None for leaf in leaves]
    effective_mm = plain_thickness(subject.panel)
    scheme = scheme_of(subject, effective_mm)
    if scheme is None or not any(counted):
        return _uncounted(plain, _NO_SPAN if any(counted) else _TOO_LITTLE)
    found = check_bed_joints(at_its_least(subject), counted, scheme, effective_mm)
    doubts = (leaf.flexural.doubt or leaf.strength.doubt for leaf in subject.leaves)
    if (doubt := next(filter(None, doubts), "")) and (
        not all_hold(found.checks) or any(leaf.strength.doubt for leaf in subject.leaves)
    ):
        return PanelCheck((unmade(NAME, "A.1", "Wind", doubt),))
    kept = [check for check in plain.checks if check.title in _KEPT]
    return replace(found, checks=(*kept, *found.checks, *roof_requirements(subject)))


def _uncounted(plain: PanelCheck, why: str) -> PanelCheck:
    return replace(plain, checks=(*plain.checks, required(NAME, "8.6.1", "Steel not counted", why)))


def _reinforced(subject: Subject, leaves: Sequence[Leaf | None], plain: PanelCheck) -> PanelCheck:
    """One reinforced leaf takes all the load. Two share it as their thicknesses cubed, if neither will do alone."""
    sizes = [given.thickness_mm for given in subject.panel.leaves]
    walls = [
        Upright(
            subject,
            given,
            leaf,
            min(effective_thickness(leaf, sum(sizes) - given.thickness_mm), plain_thickness(subject.panel)),
        )
        for given, leaf in zip(subject.panel.leaves, leaves, strict=True)
        if leaf
    ]
    wind = subject.loading.wind_kN_m2
    groups = [[wall] for wall in walls]
    if len(walls) == 2:
        groups.append(
            [wall._replace(share=wall.given.thickness_mm**3 / sum(size**3 for size in sizes)) for wall in walls]
        )
    prestressed = [wall for wall in walls if wall.leaf.steel.tendons]
    best = None
    for group in groups:
        ways = [_best_way(wall, wind) for wall in group]
        if all(ways) and all(any(wall.leaf is one.leaf for one in group) for wall in prestressed):
            checkers = [way for way in ways if way]
            checks = in_order(check for checker in checkers for check in checker(wind))
            if best is None or _rank(checks) < _rank(best[0]):
                best = checks, checkers, group
    if best is None:
        return _uncounted(plain, _NO_SPAN)
    checks, checkers, group = best
    capacity = (
        None
        if wind is None
        else _wind_capacity(lambda trial: [check for one in checkers for check in one(trial)], wind)
    )
    kept = [check for check in plain.checks if check.title in _KEPT and len(group) < len(sizes)]
    more = [*(check for wall in group for check in wall.leaf.requirements(NAME)), *roof_requirements(subject)]
    assumptions = (
        one
        for wall in group
        for one in wall.leaf.assumed(
            "vertical" if wall.leaf.bars("vertical") or wall.leaf.steel.tendons else "horizontal"
        )
    )
    return PanelCheck(in_order([*kept, *checks, *more]), capacity, None, tuple(dict.fromkeys(assumptions)))


def _rank(checks: Sequence[Check]) -> tuple[bool, float]:
    return not all_hold(checks), worst_use(checks)


def _best_way(wall: Upright, wind: float | None) -> Checker | None:
    """Up and down if that passes, and otherwise whichever comes nearer of that and a plate."""
    leaf, length_mm = wall.leaf, 1e3 * wall.subject.shape.length
    if leaf.steel.tendons:
        section = tendons.prestressed(leaf, "vertical", length_mm, wall.height_mm, False)
        if isinstance(section, str):
            return lambda _: [unmade(NAME, "clause 9", "Steel", section)]
        return partial(check_tendons, wall, section) if wall.can_span else None
    upwards = wall_strip(leaf, "vertical", wall.height_mm) or _pier_strip(leaf, length_mm)
    ways: list[Checker] = [partial(check_bars, wall, upwards)] if upwards and wall.can_span else []
    if ways and all_hold(ways[0](wind)):
        return ways[0]
    if across := wall_strip(leaf, "horizontal", length_mm):
        ways.append(partial(check_plate, wall, across, upwards))
    tried = [(checks, way) for way in ways if (checks := way(wind))]
    return min(tried, key=lambda one: _rank(one[0]))[1] if tried else None


def _pier_strip(leaf: Leaf, length_mm: float) -> Strip | None:
    """A column's bars, as so many for each metre of its width."""
    whole = whole_strip(leaf, "vertical", length_mm) if length_mm <= 4 * leaf.thickness_mm + 0.5 else None
    if whole is None:
        return None
    layers = tuple(layer._replace(area_mm2=layer.area_mm2 * METRE_MM / length_mm) for layer in whole.layers)
    return whole._replace(gross_mm=METRE_MM, width_mm=METRE_MM, layers=layers)


def _wind_capacity(checker: Checker, wind: float) -> float | None:
    """The pressure at which the first check with wind in it is fully used, by secants. None if they do not settle."""

    def used(trial: float) -> float:
        windy = (
            check
            for check in checker(trial)
            if "Wk" in check.combination and check.status is not CheckStatus.REQUIREMENT
        )
        return max((ratio(check.demand or 0.0, check.resistance or 0.0) for check in windy), default=0.0)

    last, trial = (0.0, used(0.0)), wind or 1.0
    if last[1] >= 1:
        return 0.0
    for _ in range(8):
        now = used(trial)
        if abs(now - 1) < 1e-3:
            return trial / max(now, 1.0)
        slope = (now - last[1]) / (trial - last[0])
        last, trial = (trial, now), trial + (1 - now) / slope if slope > 0 else 2 * trial
        if not 0 < trial < 1e4 or trial == last[0]:
            break
    return None
