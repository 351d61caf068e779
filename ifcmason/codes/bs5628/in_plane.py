"""Clauses 18, 26 and 28.1: the design actions on a shear wall, and what they do to its base."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from math import inf
from typing import NamedTuple

from ...mechanics.sections import Flange, WallSection, cracked, junction_shear, overturning_moment, wall_section
from ...records.members import NO_LOAD, Load, Member, Racking, Stiffener
from .basis import Basis
from .factors import DEAD_IMPOSED_WIND, DEAD_WIND, NOTIONAL, Combination
from .governing import Limit, capacity_factor
from .judging import ratio
from .loading import load_cases


class State(NamedTuple):
    """A combination of clause 18, with its vertical load at the least or the most."""

    combination: Combination
    factored: Callable[[Load], float]
    words: str


LIGHTEST = State(DEAD_WIND, DEAD_WIND.least, "0.9Gk")
_STATES = (
    LIGHTEST,
    State(DEAD_WIND, DEAD_WIND.most, "1.4Gk"),
    State(DEAD_IMPOSED_WIND, DEAD_IMPOSED_WIND.most, "1.2Gk + 1.2Qk"),
)


class Wall(NamedTuple):
    """A section, with the characteristic loads in kN that stand on it and their positions in mm."""

    section: WallSection
    flanges: tuple[Flange, ...]
    weights: tuple[tuple[Load, float], ...]


class Bending(NamedTuple):
    """One state at the base, with the horizontal load in its worse direction."""

    state: State
    racking: Racking
    axial_kN: float
    moment_kNm: float  # of the horizontal load
    restoring_kNm: float  # of the vertical load, about the toe
    compressed_mm: float
    peak_kN_m: float


class Toe(NamedTuple):
    """The worst compression. `need_MPa` is the fk / γm at which it just passes."""

    need_MPa: float
    load_kN_m: float
    eccentricity_mm: float
    beta: float
    source: str
    bending: Bending


def load_factor(racking: Racking, combination: Combination) -> float:
    """18: γf on a horizontal load. The notional load of 16.1 a) is a design load already."""
    return 1.0 if racking.cause == NOTIONAL else combination.wind


def described(state: State, racking: Racking) -> str:
    """A combination as reports print it."""
    return _described(state.words, state.combination.wind, racking.cause, racking.direction)


@lru_cache(maxsize=256)
def _described(vertical: str, wind_factor: float, cause: str, direction: str) -> str:
    load = "0.015Gk sideways" if cause == NOTIONAL else f"{wind_factor:g}Wk"
    return f"{vertical} + {load}" + (f", {direction}" if direction else "")


def flange_outstand(stiffener: Stiffener) -> float:
    """32.4.3: the length in mm of a return that acts as a flange.

    It is 6 thicknesses of one that goes on and 4 of a short one, and half of it is left for any wall at its far end.
    """
    thickness_mm, projection_mm = stiffener.width_mm, stiffener.projection_mm
    if projection_mm >= 12 * thickness_mm:
        return 6 * thickness_mm
    return min(4 * thickness_mm, projection_mm if stiffener.is_pier else projection_mm / 2)


def web_alone(member: Member, base_kN_m: Load) -> Wall:
    weight = _times(base_kN_m, member.length_mm / 1e3)
    return Wall(wall_section(member.length_mm, member.thickness_mm), (), ((weight, member.length_mm / 2),))


def with_flanges(member: Member, web: Wall) -> Wall | None:
    """The wall with the bonded returns and piers whose own load is known. None if there are none."""
    flanges: list[Flange] = []
    weights = list(web.weights)
    for stiffener in member.stiffeners:
        outstand_mm, load = flange_outstand(stiffener), stiffener.base_kN_m
        if not (stiffener.bonded and load is not None and outstand_mm > 0 and 0 <= load.dead + load.imposed < inf):
            continue
        weights.append((_times(load, outstand_mm / 1e3), stiffener.position_mm))
        if flanges and abs(flanges[-1].position_mm - stiffener.position_mm) < stiffener.width_mm / 2:
            other = flanges.pop()  # the two arms of a tee load one junction
            thickness_mm = min(other.thickness_mm, stiffener.width_mm)
            flanges.append(Flange(other.position_mm, thickness_mm, other.outstand_mm + outstand_mm))
        else:
            flanges.append(Flange(stiffener.position_mm, stiffener.width_mm, outstand_mm))
    if not flanges:
        return None
    return Wall(wall_section(member.length_mm, member.thickness_mm, flanges), tuple(flanges), tuple(weights))


def bendings(member: Member, wall: Wall) -> tuple[Bending, ...]:
    """28.1, Figure 3: each state with no tension in the masonry. The first is LIGHTEST."""
    section, found = wall.section, []
    top_kN_m = member.mean_top_kN_m or member.mean_base_kN_m or NO_LOAD
    for state in _STATES:
        moments_kNm = [load_factor(one, state.combination) * abs(one.moment_kNm) for one in member.racking]
        moment_kNm = max(moments_kNm)
        racking = member.racking[moments_kNm.index(moment_kNm)]
        axial_kN = own_kNm = 0.0
        for load, position_mm in wall.weights:
            weight_kN = state.factored(load)
            axial_kN += weight_kN
            own_kNm += weight_kN * (position_mm - section.centroid_mm) / 1e3
        # The side on which the top load is off centre is taken as the worse one.
        top_kN = state.factored(top_kN_m) * member.length_mm / 1e3
        off_centre_kNm = top_kN * abs(member.in_plane_eccentricity_mm) / 1e3
        restoring_kNm, peak_MPa, compressed_mm = inf, 0.0, inf
        for sense in (1, -1) if wall.flanges else (1,):
            about_toe_kNm = overturning_moment(section, axial_kN, sense) - sense * own_kNm - off_centre_kNm
            zone = cracked(section, axial_kN, own_kNm + sense * (moment_kNm + off_centre_kNm))
            restoring_kNm = min(restoring_kNm, max(0.0, about_toe_kNm))
            peak_MPa, compressed_mm = max(peak_MPa, zone.peak_MPa), min(compressed_mm, zone.compressed_mm)
        peak_kN_m = peak_MPa * member.thickness_mm
        found.append(Bending(state, racking, axial_kN, moment_kNm, restoring_kNm, compressed_mm, peak_kN_m))
    return tuple(found)


def toe(basis: Basis, limit: Limit, states: Sequence[Bending]) -> Toe:
    """28.1 and 28.2: the peak at the end, or the load at a section with what the moment adds there, against β."""
    member = basis.member
    net_mm, worst = max(member.thickness_mm * member.net_area_ratio, 1e-6), None
    mean = member.mean_base_kN_m or NO_LOAD
    for section in member.sections:
        from_middle = min(1.0, abs(2 * section.position_mm / member.length_mm - 1))
        trials, combination = [], None
        for index, bending in enumerate(states):
            if bending.state.combination is not combination:
                combination = bending.state.combination
                heaviest, *cases = load_cases(section, member.thickness_mm, combination)
            rise_kN_m = bending.peak_kN_m - heaviest.base_kN_m
            if bending.state is not LIGHTEST:
                rise_kN_m = max(rise_kN_m, max(0.0, bending.peak_kN_m - bending.state.factored(mean)) * from_middle)
                trials += [(case.base_kN_m + rise_kN_m, case.eccentricity_mm, index) for case in cases]
            trials.append((heaviest.base_kN_m + rise_kN_m, heaviest.eccentricity_mm, index))
        # β never rises with eccentricity, so a lighter case matters only if it is further off centre.
        furthest_mm = -1.0
        for load_kN_m, eccentricity_mm, index in sorted(trials, reverse=True):
            if eccentricity_mm > furthest_mm:
                furthest_mm = eccentricity_mm
                beta, source = capacity_factor(member, basis.slenderness, limit, section, eccentricity_mm)
                need_MPa = ratio(load_kN_m, beta * net_mm)
                if worst is None or need_MPa > worst.need_MPa:
                    worst = Toe(need_MPa, load_kN_m, eccentricity_mm, beta, source, states[index])
    assert worst is not None
    return worst


def junction(member: Member, wall: Wall, shear_kN: float, is_cracked: bool) -> tuple[float, float]:
    """The vertical shear in kN/m at the worst junction with a flange, and the thickness in mm that resists it.

    Once the base cracks VQ/I no longer holds, and the junction is given the peak shear of a plain web, if more.
    """
    least_kN_m = 1.5e3 * shear_kN / wall.section.depth_mm if is_cracked else 0.0
    flows = (
        (max(least_kN_m, junction_shear(wall.section, flange, shear_kN)), min(member.thickness_mm, flange.thickness_mm))
        for flange in wall.flanges
    )
    return max(flows, key=lambda flow: flow[0] / flow[1])


def _times(load: Load, length_m: float) -> Load:
    return Load(load.dead * length_m, load.imposed * length_m, load.allowance * length_m)
