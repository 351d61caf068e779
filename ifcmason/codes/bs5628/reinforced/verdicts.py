"""Turning a demand and a resistance into a Check, and putting checks in order."""

from collections.abc import Iterable
from dataclasses import replace
from math import isfinite

from ....records.checks import Check, CheckStatus, Step
from ....records.sketch import Sketch
from ..judging import bounded, ratio, worst_first


def cited(clause: str) -> str:
    """Both parts of the code number their clauses from 1, so a check says which is meant."""
    return f"Part 2 {clause}"


def judged(
    name: str,
    clause: str,
    title: str,
    sizes: tuple[float, float, str],
    working: Iterable[Step] = (),
    combination: str = "",
    advice: str = "",
    sketch: Sketch | None = None,
) -> Check:
    """`sizes` is the demand, what it may not exceed, and their unit. `advice` follows a failure."""
    demand, resistance, unit = sizes
    if not (isfinite(demand) and isfinite(resistance)):
        return unmade(name, clause, title, "A size or load is not a usable number.")
    used = ratio(demand, resistance)
    holds = used <= 1 + 1e-9
    message = f"{title}: {_figure(demand, unit)} {'is within' if holds else 'exceeds'} the "
    message += f"{'resistance' if unit.startswith('kN') else 'limit'} of {_figure(resistance, unit)}."
    return Check(
        name,
        cited(clause),
        CheckStatus.PASS if holds else CheckStatus.FAIL,
        title,
        combination,
        demand,
        resistance,
        unit,
        bounded(min(used, 1.0) if holds else used),
        message if holds else f"{message} {advice}".strip(),
        tuple(working),
        sketch,
    )


def enough(
    name: str, clause: str, title: str, sizes: tuple[float, float, str], working: Iterable[Step] = (), advice: str = ""
) -> Check:
    """`sizes` is the least that a clause allows, what there is, and their unit."""
    check = judged(name, clause, title, sizes, working)
    message = f"{title}: {_figure(sizes[0], sizes[2])} is needed, and it has {_figure(sizes[1], sizes[2])}."
    if check.status is CheckStatus.INCOMPLETE:
        return check
    return replace(check, message=f"{message} {advice}".strip() if check.status is CheckStatus.FAIL else message)


def unmade(name: str, clause: str, title: str, message: str) -> Check:
    return Check(name, cited(clause), CheckStatus.INCOMPLETE, title, message=message)


def required(name: str, clause: str, title: str, message: str, working: Iterable[Step] = ()) -> Check:
    return Check(name, cited(clause), CheckStatus.REQUIREMENT, title, message=message, working=tuple(working))


def in_order(checks: Iterable[Check]) -> tuple[Check, ...]:
    """The worst of each title, with the governing one first."""
    worst: dict[tuple[str, str], Check] = {}
    for check in worst_first(list(checks)):
        worst.setdefault((check.check, check.title), check)
    return tuple(worst.values())


def worst_use(checks: Iterable[Check]) -> float:
    return max((check.utilisation or 0.0 for check in checks), default=0.0)


def all_hold(checks: Iterable[Check]) -> bool:
    statuses = {check.status for check in checks} - {CheckStatus.REQUIREMENT}
    return statuses == {CheckStatus.PASS}


def _figure(value: float, unit: str) -> str:
    return f"{value:{'.3g' if abs(value) < 100 else '.0f'}} {unit}".strip()
