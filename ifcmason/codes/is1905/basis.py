"""What every check of a member starts from, and how a demand and a limit become a Check."""

from math import inf, isfinite
from typing import NamedTuple

from ...mechanics.members import presses_down
from ...records.checks import Check, CheckStatus, Step
from ...records.members import Member
from .governing import Governing, governing_stress, net_thickness
from .loading import is_load_bearing
from .options import Options
from .slenderness import Slenderness, slenderness_of
from .strength import Need, Strength, strength_of
from .stresses import area_factor

# Utilisation is reported within these, so that it is a number even with no load or no resistance.
LEAST_UTILISATION, MOST_UTILISATION = 0.001, 99.0
STRESS = "N/mm²"


class Basis(NamedTuple):
    """A member with its strength, slenderness and worst stress, worked out once for all its checks."""

    member: Member
    options: Options
    slenderness: Slenderness
    strength: Strength
    load_bearing: bool
    net_mm: float
    area_m2: float
    ka: float
    worst: Governing | None  # None where its load is not known

    @property
    def stocky_MPa(self) -> float:
        """5.6.2: the permissible compressive stress where ks is 1."""
        return self.strength.stress_MPa * self.ka


class Outcome(NamedTuple):
    """Checks of one name, and the masonry that they need."""

    checks: tuple[Check, ...] = ()
    need: Need = Need()


def basis_of(member: Member, options: Options) -> Basis:
    # Rounding lets leaves that differ only by a model's noise share one cached strength.
    strength = strength_of(member.masonry, round(member.thickness_mm, 1), options.supervised)
    slenderness, load_bearing = slenderness_of(member, options), is_load_bearing(member)
    net_mm = net_thickness(member, options)
    area_m2 = (net_mm * member.length_mm + member.bonded_area_mm2) / 1e6
    worst = governing_stress(member, slenderness, options, load_bearing) if presses_down(member) else None
    return Basis(member, options, slenderness, strength, load_bearing, net_mm, area_m2, area_factor(area_m2), worst)


def compared(
    name: str,
    clause: str,
    title: str,
    demand: float,
    limit: float,
    unit: str = STRESS,
    *,
    combination: str = "",
    working: tuple[Step, ...] = (),
    doubt: str = "",
    advice: str = "",
) -> Check:
    """A `doubt` turns a pass into INCOMPLETE, and `advice` follows the message of a failure."""
    ratio = demand / limit if limit > 0 else (0.0 if demand <= 0 else inf)
    utilisation = min(max(ratio, LEAST_UTILISATION), MOST_UTILISATION) if isfinite(ratio) else MOST_UTILISATION
    figures = f"{demand:.3g} against a permissible {limit:.3g} {unit}".rstrip()
    if not ratio <= 1 + 1e-9:
        status = CheckStatus.FAIL
        message = f"{title}: {figures}. {advice}".rstrip() if isfinite(ratio) or not advice else advice
    elif doubt:
        return Check(name, clause, CheckStatus.INCOMPLETE, title, combination, demand, None, unit, None, doubt, working)
    else:
        status, utilisation, message = CheckStatus.PASS, min(utilisation, 1.0), f"{title}: {figures}."
    if status is CheckStatus.FAIL:
        working = tuple(step for step in working if isinstance(step.value, str) or isfinite(step.value))
    known = (value if isfinite(value) else None for value in (demand, limit))
    return Check(
        name, clause, status, title, combination, next(known), next(known), unit, utilisation, message, working
    )


def unmade(name: str, title: str, message: str) -> Check:
    return Check(name, "", CheckStatus.INCOMPLETE, title, message=message)
