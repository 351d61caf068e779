"""The `detailing` check: robustness (4.6)."""

from collections.abc import Collection

from ...records.checks import Check, Step
from ...records.members import End
from ...records.outcomes import required
from .compression import Basis
from .outcomes import compare
from .slenderness import FREE, RESTRAINED, supported_length

NAME = "detailing"
PIER_LIMIT = 13.5
HEIGHT_LIMITS = {RESTRAINED: 36.0, FREE: 6.0}  # Cv before 2011; 27 with the top otherwise held
HELD_LIMIT = 27.0
LENGTH_LIMIT, FREE_EDGE_LIMIT = 36.0, 12.0  # Ch


def robustness_thickness(leaf_mm: float, other_leaf_mm: float = 0.0) -> float:
    """4.6: tr of a leaf, alone or tied to another."""
    return max(leaf_mm, other_leaf_mm, 2 * (leaf_mm + other_leaf_mm) / 3)


def check_robustness(basis: Basis, checks: Collection[str]) -> tuple[Check, ...]:
    """A pier beside an opening is part of its wall. Under 2018 a wall's robustness is a pressure on its panel."""
    member, options, _, slenderness = basis
    lone = slenderness.is_pier and member.ends == (End.FREE, End.FREE)
    if options.is_2018 and not lone:
        if "lateral" in checks or not options.robustness_kPa:
            return ()
        message = f"It must resist {options.robustness_kPa:g} kPa across its face. The lateral check shows that."
        return (required(NAME, "4.6", "Robustness", message, options.robustness_kPa, "kPa"),)

    tr_mm = robustness_thickness(member.thickness_mm, member.cavity.thickness_mm if member.cavity else 0.0)
    if lone:
        tr_mm, symbol = min(tr_mm, member.length_mm), "H/tr"
        ratio, limit = member.clear_height_mm / tr_mm, PIER_LIMIT
        if slenderness.top.how == FREE and not options.is_2018:
            limit = HEIGHT_LIMITS[FREE]
    else:
        symbol, ratio = "H/(kt tr)", member.clear_height_mm / (slenderness.kt * tr_mm)
        limit = HEIGHT_LIMITS.get(slenderness.top.how, HELD_LIMIT)
        by_length = supported_length(member, LENGTH_LIMIT / FREE_EDGE_LIMIT) / tr_mm
        if by_length / LENGTH_LIMIT < ratio / limit:
            symbol, ratio, limit = "L/tr, trebled beside a free edge", by_length, LENGTH_LIMIT
    working = (*slenderness.working, Step("tr", tr_mm, "mm", "4.6"), Step(symbol, ratio, "", "4.6"))
    title = "Robustness of a pier" if lone else "Robustness"
    limit *= options.robustness_scale
    return (compare(NAME, "4.6", title, "", ratio, limit, "", working, advice="Thicken it, or give it more support."),)
