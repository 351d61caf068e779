"""Turning a demand and a resistance into a Check."""

from collections.abc import Iterable
from math import inf, isfinite

from ...records.checks import Check, CheckStatus, Step


def compare(
    name: str,
    clause: str,
    title: str,
    combination: str,
    demand: float,
    resistance: float,
    unit: str,
    working: Iterable[Step] = (),
    *,
    doubt: str = "",
    advice: str = "",
) -> Check:
    """`doubt` turns a pass into INCOMPLETE, and `advice` follows a failure. Utilisation is kept within 0.001 and 99."""
    ratio = 0.0 if demand <= 0 else demand / resistance if resistance > 0 else inf
    shown = demand if isfinite(demand) else None
    steps = tuple(step for step in working if isinstance(step.value, str) or isfinite(step.value))
    of = f" {unit}" if unit else ""
    if not ratio <= 1 + 1e-9:
        status, utilisation = CheckStatus.FAIL, ratio if ratio < 99 else 99.0
        excess = (
            f"{_figure(demand)}{of} is more than the {_figure(resistance)}{of} allowed"
            if ratio < inf
            else "no resistance"
        )
        message = f"{title}: {excess}. {advice}".strip()
    elif doubt:
        return Check(name, clause, CheckStatus.INCOMPLETE, title, combination, shown, None, unit, None, doubt, steps)
    else:
        status, utilisation = CheckStatus.PASS, min(max(ratio, 0.001), 1.0)
        message = f"{title}: {_figure(demand)}{of} is within the {_figure(resistance)}{of} allowed."
    known = resistance if isfinite(resistance) else None
    return Check(name, clause, status, title, combination, shown, known, unit, utilisation, message, steps)


def _figure(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}"
