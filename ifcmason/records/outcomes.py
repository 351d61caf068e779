"""The checks that compare nothing, and the order in which checks are listed."""

from collections.abc import Iterable, Sequence

from .checks import Check, CheckStatus, Step

_RANK = {CheckStatus.FAIL: 0, CheckStatus.INCOMPLETE: 1, CheckStatus.PASS: 2, CheckStatus.REQUIREMENT: 3}


def incomplete(name: str, clause: str, title: str, message: str, working: Sequence[Step] = ()) -> Check:
    return Check(name, clause, CheckStatus.INCOMPLETE, title, message=message, working=tuple(working))


def required(name: str, clause: str, title: str, message: str, demand: float | None = None, unit: str = "") -> Check:
    return Check(name, clause, CheckStatus.REQUIREMENT, title, "", demand, None, unit, None, message)


def worst_first(checks: Iterable[Check]) -> tuple[Check, ...]:
    """The governing one first, and requirements last."""
    return tuple(sorted(checks, key=lambda check: (_RANK[check.status], -(check.utilisation or 0.0))))
