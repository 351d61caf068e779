"""6.1.2 applied to a member: the place, level and load case that ask most of its masonry."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import copysign, inf
from operator import attrgetter
from typing import NamedTuple

from ...mechanics.members import chase_eccentricity
from ...mechanics.sections import cracked, wall_section
from ...records.members import Member, Section
from . import joints
from .basis import Basis
from .capacity import LEAST_ECCENTRICITY, creep_eccentricity, end_factor, middle_factor
from .combinations import Combination
from .effective import initial_eccentricity
from .joints import STRESS_BLOCK, Lever
from .slenderness import Height


class Place(NamedTuple):
    """The top, middle or bottom of a wall. `eccentricity_mm` is ei or emk."""

    name: str
    load_kN_m: float
    eccentricity_mm: float
    factor: float

    @property
    def need_kN_m(self) -> float:
        """The t fd that it needs."""
        if self.load_kN_m <= 0:
            return 0.0
        return self.load_kN_m / self.factor if self.factor > 1e-9 else inf


class Case(NamedTuple):
    """One arrangement of design load at one section."""

    need_kN_m: float  # the greatest of its places'
    places: tuple[Place, Place, Place]
    height: Height
    top_mm: float  # M / N at the top, without sign
    creep_mm: float
    stress_block: bool  # C(5) limits the eccentricity at the top
    section: Section
    levers: Sequence[Lever]
    combination: Combination
    relieved: tuple[str, ...]  # the parts of the load that are at their least

    def describe(self) -> str:
        least = f"; {self.combination.dead_least:g}Gk {' and '.join(self.relieved)}" if self.relieved else ""
        return f"{self.combination}{least}"


class _Part(NamedTuple):
    """Design load, with its moments about the centre line."""

    load: float
    direct: float = 0.0
    top: float = 0.0
    relieved: tuple[str, ...] = ()


_NO_FLOOR = (_Part(0.0),)


def net_thickness(member: Member) -> float:
    """What the chases leave, in mm."""
    return max(member.thickness_mm * member.net_area_ratio, 1e-6)


def governing_case(basis: Basis, fk_MPa: float, bearing_limit_mm: float = inf) -> tuple[Case, Height]:
    """The worst under dead and imposed load, for masonry as stiff as `fk_MPa` makes it.

    The greatest effective height of any case comes with it, since the limit of slenderness holds in them all.
    """
    every = list(cases(basis, fk_MPa, basis.settings.gravity, bearing_limit_mm))
    return max(every, key=attrgetter("need_kN_m")), max((case.height for case in every), key=attrgetter("ratio"))


def cases(
    basis: Basis,
    fk_MPa: float,
    combinations: Sequence[Combination],
    bearing_limit_mm: float = inf,
    wind_moment: float = 0.0,
) -> Iterator[Case]:
    """Every mix of most and least for the load above, which is axial, and the floor on each side.

    `wind_moment` is a design moment at mid-height in kN/m times mm, which gives ehm.
    """
    member, settings, slenderness = basis.member, basis.settings, basis.slenderness
    t, net_mm, shift_mm = member.thickness_mm, net_thickness(member), chase_eccentricity(member)
    least_mm, block_mm = LEAST_ECCENTRICITY * net_mm, STRESS_BLOCK * net_mm
    on_frame, cantilever = joints.stands_on_frame(member, settings), slenderness.is_cantilever
    for section, combination in product(member.sections, combinations):
        levers = joints.levers(member, section, fk_MPa, settings, bearing_limit_mm) if section.floors else ()
        framed = any(lever.top_mm for lever in levers)
        turning = joints.base_moments(member, section, fk_MPa, settings, combination) if on_frame else ()
        scale = _in_plane_scale(member, section, combination) if member.in_plane_eccentricity_mm else 1.0
        above = [(combination.most(section.above_kN_m), combination.dead * section.own_kN_m, False)]
        if (levers and above[0][0]) or turning:  # otherwise less load cannot move the resultant
            above.append((combination.least(section.above_kN_m), combination.dead_least * section.own_kN_m, True))
        sides = (_side(levers, 1, combination), _side(levers, -1, combination))
        for (axial, own, light), left, right in product(above, *sides):
            n_top = axial + left.load + right.load
            n_middle, n_base = n_top + own / 2, n_top + own
            direct_mm = e_top = 0.0
            if n_top > 0:
                direct_mm = (left.direct + right.direct) / n_top
                e_top = direct_mm + (left.top + right.top) / n_top
            height = slenderness.restrained if abs(e_top) <= 0.25 * t + 1e-9 else slenderness.pinned
            extra_mm = initial_eccentricity(height.effective_mm) + shift_mm
            ei_top = max(abs(e_top) + extra_mm, least_mm)
            # The joint opens rather than pass on more, unless the load itself acts that far out.
            block = framed and ei_top > block_mm and abs(direct_mm) + extra_mm <= block_mm
            if block:
                ei_top, e_top = block_mm, copysign(min(abs(e_top), block_mm), e_top)
            m_top = n_top * e_top

            if (given_mm := section.base_eccentricity_mm) is not None:
                m_middle, ei_base = (m_top + n_base * given_mm) / 2, abs(given_mm) + extra_mm
            elif cantilever:
                m_middle, ei_base = m_top, (abs(m_top) / n_base if n_base > 0 else 0.0) + extra_mm
            else:
                m_middle, ei_base = m_top / 2, extra_mm
                # A floor below counts at mid-height only where it bends the wall the same way as the one above.
                for moment in turning if n_base > 0 else ():
                    e_base = min(abs(moment) / n_base, max(0.0, block_mm - extra_mm))
                    m_middle = max(m_middle, (m_top + copysign(n_base * e_base, moment)) / 2, key=abs)
                    ei_base = max(ei_base, extra_mm + e_base)
            ei_base = max(ei_base, least_mm)

            if cantilever:  # it buckles about its base
                n_middle, m_middle = n_base, max(abs(m_middle), n_base * abs(given_mm or 0.0))
            if section.middle_eccentricity_mm is not None:
                m_middle = n_middle * section.middle_eccentricity_mm
            ratio = max(height.ratio, slenderness.in_plane)
            em = extra_mm + ((abs(m_middle) + wind_moment) / n_middle if n_middle > 0 else 0.0)
            ek = creep_eccentricity(settings.creep(basis.strength.family, ratio), ratio, t, em)
            emk = max(em + ek, least_mm)
            places = (
                _place("top", n_top, ei_top, end_factor(ei_top, net_mm), scale),
                _place("middle", n_middle, emk, middle_factor(ratio, emk / net_mm, settings.modulus_ratio), scale),
                _place("bottom", n_base, ei_base, end_factor(ei_base, net_mm), scale),
            )
            need = max(places[0].need_kN_m, places[1].need_kN_m, places[2].need_kN_m)
            relieved = (("above",) if light else ()) + left.relieved + right.relieved
            yield Case(need, places, height, abs(e_top), ek, block, section, levers, combination, relieved)


def _place(name: str, load_kN_m: float, eccentricity_mm: float, factor: float, scale: float) -> Place:
    if scale == inf:
        return Place(name, load_kN_m, eccentricity_mm, 0.0)
    return Place(name, scale * load_kN_m, eccentricity_mm, factor)


def _side(levers: Sequence[Lever], side: int, combination: Combination) -> tuple[_Part, ...]:
    """The floors on one side at their most and at their least."""
    own = [lever for lever in levers if lever.floor.side == side]
    if not own:
        return _NO_FLOOR
    parts = []
    for factored, relieved in ((combination.most, ()), (combination.least, (f"{side_name(side)} floor",))):
        load = direct = top = 0.0
        for floor, direct_mm, top_mm in own:
            reaction = factored(floor.load_kN_m)
            load, direct = load + reaction, direct + reaction * direct_mm
            top += reaction * top_mm
        parts.append(_Part(load, side * direct, side * top, relieved))
    # With nothing on the other side, less of this floor gives less load and less moment.
    return tuple(parts) if len(own) < len(levers) else (parts[0],)


def side_name(side: int) -> str:
    return "left" if side > 0 else "right"


def _in_plane_scale(member: Member, section: Section, combination: Combination) -> float:
    """6.1.2.1: the peak of a linear distribution along the wall, over the load at this section. At least 1."""
    here = combination.most(section.above_kN_m) + sum(combination.most(floor.load_kN_m) for floor in section.floors)
    top = here if member.mean_top_kN_m is None else combination.most(member.mean_top_kN_m)
    if top <= 0 or here < 0:
        return 1.0
    own, length_m = combination.dead * section.own_kN_m, member.length_mm / 1000
    moment_kNm = top * length_m * member.in_plane_eccentricity_mm / 1000
    plan = wall_section(member.length_mm, 1.0)  # 1 mm thick, so that its stresses are loads per metre
    totals = (top + own, top + combination.dead_least * section.own_kN_m)
    peak = max(cracked(plan, total * length_m, moment_kNm).peak_MPa for total in totals)
    return max(1.0, peak / (here + own)) if here + own > 0 else 1.0
