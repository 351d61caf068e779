"""From a demand and a resistance to a Check."""

from collections.abc import Sequence
from math import ceil, inf
from typing import NamedTuple

from ...records.checks import Check, CheckStatus, Step
from .basis import Basis

# Utilisation is reported within these, so that it is a number even with no load or no resistance.
LEAST_UTILISATION, MOST_UTILISATION = 0.001, 99.0

_RANK = {CheckStatus.FAIL: 0, CheckStatus.INCOMPLETE: 1, CheckStatus.PASS: 2, CheckStatus.REQUIREMENT: 3}


class Heading(NamedTuple):
    """What is compared. `subject` starts the message, as in "Shear stress"."""

    check: str
    clause: str
    title: str
    subject: str
    unit: str


def bounded(utilisation: float) -> float:
    if utilisation < LEAST_UTILISATION:
        return LEAST_UTILISATION
    return MOST_UTILISATION if utilisation > MOST_UTILISATION else utilisation


def ratio(demand: float, resistance: float) -> float:
    """Utilisation, which is infinite with no resistance unless nothing is asked."""
    if resistance > 0:
        return demand / resistance
    return inf if demand > 0 else 0.0


def rounded_up(value: float, step: float) -> float:
    return round(step * ceil(value / step - 1e-9), 6)


def judged(
    heading: Heading,
    combination: str,
    demand: float,
    resistance: float,
    working: Sequence[Step],
    *,
    doubt: str = "",
    remedy: str = "",
) -> Check:
    """A `doubt` says why the true resistance may be less, so the check can fail but cannot pass."""
    name, clause, title, subject, unit = heading
    used, form = ratio(demand, resistance), ".3f" if unit == "N/mm²" else ".1f"
    if used <= 1 and doubt:
        return Check(name, clause, CheckStatus.INCOMPLETE, title, combination, demand, None, unit, None, doubt, working)
    status, verb = (CheckStatus.PASS, "is within") if used <= 1 else (CheckStatus.FAIL, "exceeds")
    message = f"{subject} {demand:{form}} {unit} {verb} the resistance of {resistance:{form}} {unit}."
    if used > 1 and remedy:
        message += f" {remedy}"
    return Check(name, clause, status, title, combination, demand, resistance, unit, bounded(used), message, working)


def worst_first(checks: list[Check]) -> tuple[Check, ...]:
    return tuple(sorted(checks, key=lambda check: (_RANK[check.status], -(check.utilisation or 0.0))))


def design_strength(basis: Basis) -> float:
    """fk / γm in N/mm², with the small-area factor."""
    return basis.strength.fk_MPa * basis.area_factor / basis.quality.gamma_m


def strength_working(basis: Basis) -> tuple[Step, ...]:
    """The steps that lead to `design_strength`."""
    if basis.area_factor < 1:
        small = Step("small-area factor", basis.area_factor, "", "19.1.2", f"A = {basis.area_m2:.3f} m²")
        return (*basis.strength.working, small, basis.quality.step)
    return (*basis.strength.working, basis.quality.step)
