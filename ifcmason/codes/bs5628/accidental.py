"""The `accidental` check: ties, notional removal and key elements (clauses 18 d) and 33, Tables 10 to 13)."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from math import inf

from ...records.accidents import Damage, Occupancy, Relief, Return, Service
from ...records.checks import FAIL, PASS, REQUIREMENT, Check, CheckStatus, Step
from ...records.materials import Construction
from ...records.members import Holder, LateralSupport, Member
from ...records.notes import Assumption, Origin
from . import robustness as clauses
from .basis import Quality, basis_of
from .factors import ACCIDENTAL, Combination
from .governing import capacity_factor, compression_doubt, limit_of
from .judging import Heading, bounded, design_strength, judged, ratio, rounded_up, worst_first
from .loading import load_cases
from .strength import characteristic_strength, mortar_class

NAME = "accidental"

_CONCRETE = Construction.INSITU_CONCRETE, Construction.PRECAST_CONCRETE
_OR_REMOVAL = 'or say accidental = "removal" under [bs5628].'
_FALL = Heading(NAME, "33.1, Table 10", "Floor that falls without it", "Floor area without support", "m²")
_RELIEF = Heading(NAME, "33.1, 18 d)", "Walls that take its load", "Accidental design load", "kN/m")
_KEY = Heading(NAME, "33.2", "Key element", "Accidental pressure", "kN/m²")
_CLASS_3 = Check(
    NAME,
    "33.1",
    CheckStatus.INCOMPLETE,
    "Class 3 building",
    message="The building is in class 3, which clause 33 does not cover fully. Assess its risks, then say "
    'building_class = "2B" under [bs5628] if that is enough.',
)
_KEY_SUPPORTS = Check(
    NAME,
    "33.2",
    REQUIREMENT,
    "Supports of a key element",
    demand=clauses.KEY_PRESSURE_kN_m2,
    unit="kN/m²",
    message="It is a key element. The floors, bed joints and damp-proof course that hold it have to take the "
    "reactions from 34 kN/m² on it and on whatever is fixed to it.",
)
_LIMITS = Assumption(
    "Accidental damage",
    "The loss of one element may bring down 15% of a storey's floor, up to 70 m², in no more than two storeys. The "
    "weight of debris is not checked.",
    "Approved Document A (2004), section 5",
)


@dataclass(slots=True)
class Clause33:
    """The clause, set up for one building."""

    quality: Quality
    building_class: str
    removes: bool
    ft_kN: float
    combination: Combination
    assumptions: tuple[Assumption, ...]
    most_storeys: int = clauses.MOST_STOREYS
    key_element: str = "Design each as a key element, for 34 kN/m² from any direction (BS 5628-1 33.2)."
    _reserves: dict[int, tuple[Member, float, float, str]] = field(default_factory=dict)

    def check_ties(self, member: Member, service: Service, is_column: bool) -> tuple[Check, ...]:
        """Table 11. With removal, it asks for no ties."""
        if self.building_class == "1":
            return ()
        checks = [_CLASS_3] if self.building_class == "3" else []
        if self.removes:
            return tuple(checks)
        if self.building_class == "2A":
            is_floor = service.floor_kN_m2 > 0 and not service.under_light_roof
            return (self._horizontal(member, service, is_column, True),) if is_floor else ()
        checks += _fit_for_ties(member, service)
        if service.floor_kN_m2 > 0 and not service.under_light_roof:
            checks.append(self._horizontal(member, service, is_column, False))
        force_kN = clauses.vertical_tie_force(member.thickness_mm, member.length_mm, member.clear_height_mm, is_column)
        checks.append(
            _vertical_ties(rounded_up(force_kN / (1 if is_column else member.length_mm / 1000), 5), is_column)
        )
        return worst_first(checks)

    def _horizontal(self, member: Member, service: Service, is_column: bool, may_anchor: bool) -> Check:
        height_m = member.clear_height_mm / 1000
        span_mm = max((floor.span_mm for section in member.sections for floor in section.floors), default=0.0)
        span_m = (span_mm or inf) / 1000
        along = rounded_up(clauses.internal_tie_force(self.ft_kN, service.floor_kN_m2, span_m, height_m), 1)
        outward = 0.0 if service.is_internal else rounded_up(clauses.wall_tie_force(self.ft_kN, height_m), 1)
        return _horizontal_ties(self.ft_kN, along, outward, is_column, may_anchor)

    def elements(self, member: Member, service: Service, returns: Sequence[Return]) -> Sequence[tuple[float, float]]:
        return clauses.elements(member.length_mm / 1000, member.clear_height_mm / 1000, returns, service.is_internal)

    def survives(self, damage: Damage) -> bool:
        return all(check.status == PASS for check in self._aftermath(((0.0, damage),)))

    def check_removal(self, member: Member, damages: Sequence[tuple[float, Damage]]) -> tuple[Check, ...]:
        """33.1: the worst of its elements, each with its length in m. If one cannot be spared, 33.2 is tried."""
        checks = self._aftermath(damages)
        if any(check.status != PASS for check in checks):
            key = self._key_element(member)
            if key is not None and key.status == PASS:
                return key, _KEY_SUPPORTS
            checks += [key] if key is not None and any(check.status == FAIL for check in checks) else []
            return tuple(sorted(checks, key=lambda check: (check.status != FAIL, check.status == PASS)))
        bridged = (_BRIDGED,) if any(damage.is_bridged for _, damage in damages) else ()
        return (*worst_first(checks), *bridged)

    def _aftermath(self, damages: Sequence[tuple[float, Damage]]) -> list[Check]:
        remedy = "Add returns to shorten it, design the floors to span without it, or make it a key element."
        length_m, damage = max(damages, key=lambda one: (len(one[1].falls) > self.most_storeys, _extent(one[1])))
        area_m2, whole_m2 = max(damage.falls, key=lambda fall: ratio(fall[0], _most_area(fall[1])), default=(0.0, inf))
        working: tuple[Step, ...] = (
            Step("length removed", length_m, "m", "Table 10"),
            Step("storeys that lose floor", len(damage.falls), "", "33.1", f"at most {self.most_storeys}"),
        )
        if whole_m2 < inf:
            working += (Step("storey area", whole_m2, "m²", "", "15% of it may fall, up to 70 m²", Origin.MODELLED),)
        if (count := len(damage.falls)) > self.most_storeys:
            message = f"Without it the walls above cannot span, and floors fall in {count} storeys or more. {remedy}"
            most, title = self.most_storeys, _FALL.title
            checks = [
                Check(NAME, _FALL.clause, FAIL, title, "", count, most, "storeys", count / most, message, working)
            ]
        else:
            checks = [judged(_FALL, "", area_m2, _most_area(whole_m2), working, remedy=remedy)]
        loaded = [(*self._relieved(relief), relief) for _, damage in damages for relief in damage.reliefs]
        if loaded:
            load, most_kN_m, doubt, relief = max(
                loaded, key=lambda one: (one[0] > one[1], bool(one[2]), ratio(*one[:2]))
            )
            working = (
                Step("wall", relief.name, "", "", "it takes load from the wall that spans the gap"),
                Step("added load", self.combination.most(relief.load_kN), "kN", "18 d)", "spread to 0.4h"),
                Step("γm", self.quality.gamma_m / 2, "", "23.3", "half of Table 4"),
            )
            words = f"1.05Gk + {self.combination.imposed:g}Qk"
            remedy = f"That is on {relief.name or 'the wall beside it'}: strengthen it, or make this one a key element."
            checks.append(judged(_RELIEF, words, load, most_kN_m, working, doubt=doubt, remedy=remedy))
        return checks

    def _relieved(self, relief: Relief) -> tuple[float, float, str]:
        """18 d), 23.3 and 28.2: a wall's design load with what it takes over, and its resistance, in kN/m."""
        member = relief.member
        if id(member) not in self._reserves:  # which also keeps the member alive, and so its id unique
            basis = basis_of(member, self.quality)
            limit = limit_of(member, basis.slenderness)
            strength_kN_m = 2 * design_strength(basis) * member.thickness_mm * member.net_area_ratio
            states = [
                (case.base_kN_m, strength_kN_m * capacity_factor(member, basis.slenderness, limit, s, case[1])[0])
                for s in member.sections
                for case in load_cases(s, member.thickness_mm, self.combination)
            ]
            tightest = min(states, key=lambda state: state[1] - state[0], default=(0.0, 0.0))
            self._reserves[id(member)] = member, *tightest, compression_doubt(basis, limit)
        _, load_kN_m, most_kN_m, doubt = self._reserves[id(member)]
        spread_m = min(member.length_mm, member.thickness_mm + 0.4 * member.clear_height_mm) / 1000
        return load_kN_m + self.combination.most(relief.load_kN) / spread_m, most_kN_m, doubt

    def _key_element(self, member: Member) -> Check | None:
        """33.2, on the conditions of 32.8. None where they are not met."""
        thickness_mm, height_mm = member.thickness_mm * member.net_area_ratio, member.clear_height_mm
        if not (member.sections and member.mean_base_kN_m and _is_concrete(member.top) and _is_concrete(member.base)):
            return None
        own_kN_m = max(section.own_kN_m for section in member.sections)
        load_kN_m = self.combination.least(member.mean_base_kN_m) - self.combination.dead_least * own_kN_m
        if height_mm > 20 * thickness_mm or load_kN_m < 0.1 * thickness_mm:
            return None
        working = (
            Step("t", thickness_mm, "mm", "32.8", "", Origin.MODELLED),
            Step("ha", height_mm, "mm", "32.8", "between concrete surfaces", Origin.MODELLED),
            Step("n", load_kN_m, "kN/m", "18 d)", "0.95Gk, mean at its top"),
        )
        strength = clauses.key_strength(load_kN_m, thickness_mm, height_mm)
        remedy = "Thicken it or reinforce it."
        return judged(_KEY, "0.95Gk", clauses.KEY_PRESSURE_kN_m2, strength, working, remedy=remedy)


_BRIDGED = Check(
    NAME,
    "33.1, 33.6",
    REQUIREMENT,
    "Wall that spans the damage",
    message="Without it the wall above spans or corbels over the gap. Tie that wall along its base, and tie the "
    "returns on both storeys to their walls for Ft of Table 12 on each metre of height.",
)


def clause_33(occupancy: Occupancy, quality: Quality, given_class: str | None, removes: bool) -> Clause33:
    use, storeys = occupancy.use or "flats", occupancy.storeys
    found = given_class or clauses.building_class(use, storeys, occupancy.storey_area_m2)
    removes = removes and found in ("2B", "3")
    assumptions = [_LIMITS] if removes else []
    if given_class is None:
        used = f"Its use is {use}" if occupancy.use else "Its use is not given, and is taken as flats"
        text = (
            f"The building is in class {found}. {used}. It has {storeys} storey{'s' * (storeys > 1)}, with basements."
        )
        change = "use and storeys under [building], or building_class under [bs5628]"
        assumptions.append(Assumption("Accidental damage", text, "BS 5628-1 3.2", change))
    if found in ("2B", "3") and not removes:
        text, change = "The building is tied horizontally and vertically.", 'accidental = "removal" under [bs5628]'
        assumptions.append(Assumption("Accidental damage", text, "BS 5628-1 Table 11, option 2", change))
    combination = ACCIDENTAL._replace(imposed=1.05) if use == "storage" else ACCIDENTAL
    return Clause33(quality, found, removes, clauses.basic_tie_force(storeys), combination, tuple(assumptions))


def _most_area(storey_m2: float) -> float:
    return min(clauses.MOST_SHARE * storey_m2, clauses.MOST_AREA_M2)


def _extent(damage: Damage) -> float:
    return max((ratio(area, _most_area(whole)) for area, whole in damage.falls), default=0.0)


def _is_concrete(support: LateralSupport) -> bool:
    """Whether it can hold a wall against turning, across its whole thickness."""
    is_slab = support.holder == Holder.FLOOR and support.construction in _CONCRETE and not support.through_ties
    covers = support.both_sides or not support.leaf_mm or support.bearing_mm >= support.leaf_mm - 5
    return support.supplied != "free" and (support.holder == Holder.FOUNDATION or (is_slab and covers))


def _fit_for_ties(member: Member, service: Service) -> list[Check]:
    """33.5 and Table 13: what a wall has to be for vertical ties to hold it."""
    thickness_mm, masonry = member.thickness_mm, member.masonry
    checks = [_proportions(thickness_mm, member.clear_height_mm)]
    timber = member.top.construction == Construction.TIMBER and not service.under_light_roof
    if timber or member.base.construction == Construction.TIMBER:
        checks.append(_NOT_CONTAINED)
    may_be_narrow = member.cavity is None or member.cavity.is_outer
    strength = characteristic_strength(masonry, round(thickness_mm, 1), may_be_narrow)
    is_given = masonry.masonry_strength_MPa is not None
    weak_mortar = mortar_class(masonry.mortar) not in clauses.TYING_MORTARS
    weak = strength.fk_MPa < clauses.LEAST_FK_MPa
    if weak and (is_given or Origin.ASSUMED not in (masonry.strength_origin, masonry.mortar_origin)):
        checks.append(_masonry_fails(strength.fk_MPa))
    elif weak_mortar and masonry.mortar_origin != Origin.ASSUMED:
        checks.append(_WEAK_MORTAR)
    elif weak or weak_mortar or strength.doubt or masonry.strength_origin == Origin.ASSUMED:
        checks.append(_MASONRY)
    return checks


_MASONRY_TITLE = "Masonry for vertical ties"
_MASONRY_WORDS = "Vertical ties need masonry with an fk of at least 5 N/mm², in M4 mortar or stronger."
_MASONRY = Check(NAME, "Table 13", REQUIREMENT, _MASONRY_TITLE, "", 5.0, None, "N/mm²", None, _MASONRY_WORDS)
_WEAK_MORTAR = Check(NAME, "Table 13", FAIL, _MASONRY_TITLE, message=f"{_MASONRY_WORDS} Change it, {_OR_REMOVAL}")
_NOT_CONTAINED = Check(
    NAME,
    "33.5",
    FAIL,
    "Floors for vertical ties",
    message=f"A wall with vertical ties needs concrete floors, and one of them is timber. Change it, {_OR_REMOVAL}",
)


@lru_cache(maxsize=64)
def _masonry_fails(fk_MPa: float) -> Check:
    message = f"{_MASONRY_WORDS} It has {fk_MPa:.1f} N/mm². Use stronger units, {_OR_REMOVAL}"
    used = bounded(ratio(clauses.LEAST_FK_MPa, fk_MPa))
    return Check(NAME, "Table 13", FAIL, _MASONRY_TITLE, "", clauses.LEAST_FK_MPa, fk_MPa, "N/mm²", used, message)


@lru_cache(maxsize=1024)
def _proportions(thickness_mm: float, height_mm: float) -> Check:
    least_mm = max(clauses.LEAST_THICKNESS_MM, height_mm / clauses.MOST_SLENDERNESS)
    message = f"Vertical ties need a leaf of {least_mm:.0f} mm: 140 mm, or a twentieth of its clear height if more."
    status, used = PASS, min(least_mm / thickness_mm, 1.0)
    if thickness_mm < least_mm - 0.5:
        status, used = FAIL, bounded(least_mm / thickness_mm)
        message += f" It is {thickness_mm:g} mm. Thicken it, {_OR_REMOVAL}"
    return Check(
        NAME, "Table 13", status, "Thickness for vertical ties", "", least_mm, thickness_mm, "mm", used, message
    )


@lru_cache(maxsize=1024)
def _horizontal_ties(ft_kN: float, along: float, outward: float, is_column: bool, may_anchor: bool) -> Check:
    ties = f"{ft_kN:g} kN round its edge, {along:g} kN/m along its span and {ft_kN:g} kN/m in any other direction"
    if outward:
        ties += f", with {outward:g} kN to this column" if is_column else f", with {outward:g} kN/m to this wall"
    start = "Anchor the floor to it as in Annex D, or tie the floor" if may_anchor else "Tie the floor on it"
    message = f"{start} for {ties}."
    return Check(NAME, "33.4, Table 12", REQUIREMENT, "Horizontal ties", "", along, None, "kN/m", None, message)


@lru_cache(maxsize=1024)
def _vertical_ties(force: float, is_column: bool) -> Check:
    unit = "kN" if is_column else "kN/m"
    message = f"Tie it from the roof to the foundation for {force:g} {unit}"
    message += "." if is_column else ", with ties at most 5 m apart and within 2.5 m of a free end."
    return Check(NAME, "33.5, Table 13", REQUIREMENT, "Vertical ties", "", force, None, unit, None, message)
