"""Which of a wall's checks speaks for it."""

from collections.abc import Iterable

from ..records.checks import FAIL, INCOMPLETE, PASS, REQUIREMENT, Check

_RANK = {FAIL: 3, INCOMPLETE: 2, PASS: 0}


def rank(check: Check) -> tuple[int, float]:
    """The highest governs. A limit on size that is met says little of the reserve of strength, so it comes last."""
    is_strength = check.status is PASS and "N" in check.unit
    return _RANK.get(check.status, -1) + is_strength, check.utilisation or 0.0


def governing(checks: Iterable[Check]) -> Check | None:
    """A requirement never does."""
    return max((check for check in checks if check.status is not REQUIREMENT), key=rank, default=None)
