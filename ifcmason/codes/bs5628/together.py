"""The least masonry that passes all of a member's checks at once."""

from collections.abc import Mapping
from math import inf

from ...records.checks import Check, CheckStatus, LeastMasonry
from .basis import Basis, Outcome
from .least import NO_MASONRY, least_masonry
from .requirements import STRENGTH_TITLE, strength_requirement

_LOADS = {"vertical": "vertical load", "bearing": "bearings", "shear": "shear"}


def together(basis: Basis, outcomes: Mapping[str, Outcome]) -> tuple[tuple[Check, ...], LeastMasonry | None]:
    """A member's checks, and its least masonry. A requirement for strength is raised to match."""
    checks = tuple([check for outcome in outcomes.values() for check in outcome.checks])
    least = outcomes["vertical"].least if "vertical" in outcomes else None
    asking = {name: outcome for name, outcome in outcomes.items() if outcome.fk_needed_MPa > 0 or outcome.suits}
    if asking.keys() <= {"vertical"}:
        return checks, least
    member = basis.member
    unknown = basis.slenderness.doubt or ("vertical" in outcomes and least is None)
    if unknown or member.masonry.masonry_strength_MPa is not None:
        statuses = (check.status for outcome in asking.values() for check in outcome.checks)
        if CheckStatus.FAIL not in statuses:
            return checks, None

    fk_MPa = max(outcome.fk_needed_MPa for outcome in asking.values())
    suits = [outcome.suits for outcome in asking.values() if outcome.suits]
    raised: LeastMasonry | None = NO_MASONRY
    if fk_MPa < inf:
        raised, _ = least_masonry(member.masonry, member.thickness_mm, basis.may_be_narrow, fk_MPa, suits)
    if raised is not None and raised.mortar and STRENGTH_TITLE in [check.title for check in checks]:
        loads = " and ".join(_LOADS.get(name, name) for name in asking).replace(" and ", ", ", len(asking) - 2)
        required = strength_requirement(raised, loads)
        checks = tuple(required if check.title == STRENGTH_TITLE else check for check in checks)
    return checks, raised
