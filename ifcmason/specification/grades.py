"""The strength of steel, from the name of its grade."""

import re

STRONGEST_BAR_MPA = 500.0  # that any of the codes counts on

_STANDARD = re.compile(r"(?<![A-Z])(BS|EN|DIN|ISO|IS|AS|NZS)[\s/-]*\d+(:\d+)?|\b1\.4\d{3}\b")
_BARS = {200, 220, 235, 240, 250, 275, 280, 295, 300, 335, 345, 355, 390, 400, 415, 420, 450, 460, 500, 520, 550, 600}
_TENDONS = {1030, 1050, 1230, 1570, 1620, 1670, 1700, 1770, 1820, 1860}
_KSI = {40: 275.0, 50: 345.0, 60: 413.0, 75: 517.0, 80: 551.0, 150: 1034.0, 250: 1723.0, 270: 1861.0}


def bar_strength(grade: str) -> float | None:
    """Characteristic yield in N/mm², from such as B500B, Fe 415 or Grade 60."""
    found = _strengths(grade, _BARS, range(100))
    return min(*found, STRONGEST_BAR_MPA) if found else None


def tendon_strength(grade: str) -> float | None:
    """Characteristic strength in N/mm², from such as Y1030H, Y1860S7 or Grade 270."""
    return min(_strengths(grade, _TENDONS, range(100, 300)), default=None)


def _strengths(grade: str, usual: set[int], in_ksi: range) -> list[float]:
    words = _STANDARD.sub(" ", grade.upper())
    american = (int(number) for number in re.findall(r"\bGR(?:ADE)?[\s.-]*(\d{2,3})\b", words))
    named = (int(number) for number in re.findall(r"(?<!\d)\d{3,4}(?!\d)", words))
    return [float(n) for n in named if n in usual] + [_KSI[n] for n in american if n in _KSI and n in in_ksi]
