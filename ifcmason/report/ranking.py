"""The order, counts and wording that all reports share."""

import math
from collections import Counter
from collections.abc import Iterable

from ..records.result import Action, Result, Status, WallResult

DISCLAIMER = "These results support an engineer's judgement and do not replace it."

_STATUS_RANK = {status: rank for rank, status in enumerate(Status)}
_ACTION_RANK = {action: rank for rank, action in enumerate(Action)}


def worst_first(walls: Iterable[WallResult]) -> list[WallResult]:
    """Failures first, design changes before specification changes, then by utilisation."""
    return sorted(
        walls, key=lambda wall: (_STATUS_RANK[wall.status], _ACTION_RANK[wall.action], -(known(wall.utilisation) or 0))
    )


def counts(result: Result) -> dict[Status, int]:
    counted = Counter(wall.status for wall in result.walls)
    return {status: counted[status] for status in Status}


def overall(count: dict[Status, int]) -> Status:
    """The worst status of any wall. A building with no masonry is NOT_MASONRY, never PASS."""
    return next((status for status in Status if count[status]), Status.NOT_MASONRY)


def headline(count: dict[Status, int]) -> str:
    failing, incomplete, passing = count[Status.FAIL], count[Status.INCOMPLETE], count[Status.PASS]
    if not failing + incomplete + passing:
        return "There is no masonry to check."
    parts = [
        f"{failing:,} {'wall fails' if failing == 1 else 'walls fail'}" if failing else "No wall fails",
        f"{incomplete:,} could not be checked" if incomplete else "",
        f"{passing:,} {'passes' if passing == 1 else 'pass'}",
        f"{others:,} {'is' if others == 1 else 'are'} not masonry" if (others := count[Status.NOT_MASONRY]) else "",
    ]
    return ", ".join(filter(None, parts)) + "."


def highest_utilisation(result: Result) -> float | None:
    return max((value for wall in result.walls if (value := known(wall.utilisation)) is not None), default=None)


def known(value: float | None) -> float | None:
    """A plain finite number, or None."""
    return float(value) if value is not None and math.isfinite(value) else None


def shown_utilisation(value: float | None) -> float | None:
    """To two places, but never 1.00 for a wall that is over."""
    if (value := known(value)) is None:
        return None
    return max(round(value, 2), 1.01) if value > 1 else round(value, 2)
