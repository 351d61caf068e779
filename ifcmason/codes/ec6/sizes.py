"""Annex F: the size of a panel, for serviceability. Its figures were not to hand, so BS 5628-1 32.3 stands in."""

from ...mechanics.shape import Shape, Side
from ...records.checks import Check, CheckStatus, Step
from ...records.outcomes import incomplete
from ...records.outline import Edge
from .basis import verdict

TALLEST_SPAN = 30.0  # Annex F: h/t of a wall held at the top but not at its ends
_LONGEST_SIDE, _LONGEST_SPAN, _FREE_STANDING = 50.0, 40.0, 12.0
_TITLE, _STAND_IN = "Size of the panel", "BS 5628-1 32.3, in place of Annex F's figures"


def area_limit(edges: int, continuous: int) -> float:
    """BS 5628-1 32.3: the greatest h L / tef² of a panel held on three or four edges."""
    if edges == 4:
        return 2250.0 if continuous >= 3 else 2025.0
    return 1500.0 if continuous >= 2 else 1350.0


def check_size(shape: Shape, effective_mm: float, has_dpc: bool) -> Check | None:
    """The limit that the panel meets best. None for a cantilever, whose slenderness limits it."""
    held = [side for side in Side if shape.holds(side)]
    height, length = 1000 * shape.span_height / effective_mm, 1000 * shape.length / effective_mm
    limits = []
    if shape.holds(Side.BASE, Side.TOP):
        limits.append(("h / tef", height, TALLEST_SPAN, "Annex F"))
    if shape.holds(Side.LEFT, Side.RIGHT):
        limits.append(("L / tef", length, _LONGEST_SPAN, _STAND_IN))
    if len(held) >= 3:
        continuous = sum(shape.supports[side] == Edge.FIXED for side in held if not (has_dpc and side is Side.BASE))
        both = (
            ("h L / tef²", height * length, area_limit(len(held), continuous), _STAND_IN),
            ("longer side / tef", max(height, length), _LONGEST_SIDE, _STAND_IN),
        )
        limits.append(max(both, key=lambda limit: limit[1] / limit[2]))
    if not limits:
        return None
    if shape.holds(Side.BASE):  # however long it is, it is no worse than a free-standing wall
        limits.append(("h / tef", 1000 * shape.height / effective_mm, _FREE_STANDING, _STAND_IN))
    symbol, size, most, source = min(limits, key=lambda limit: limit[1] / limit[2])
    working = (Step("tef", effective_mm, "mm", "5.5.1.3"), Step(symbol, size, "", "Annex F", f"limit from {source}"))
    status, utilisation = verdict(size, most)
    passes = status is CheckStatus.PASS
    message = f"{symbol} = {size:.1f} {'is within' if passes else 'exceeds'} the limit of {most:g} ({source})."
    if not passes and (shape.holds(Side.LEFT) or shape.holds(Side.RIGHT)):
        message += ' Read its size from Figures F.1 to F.3, then set size_limits = "ignored" in [ec6].'
        return incomplete("lateral", "Annex F", _TITLE, message, working)
    return Check("lateral", "Annex F", status, _TITLE, "", size, most, "", utilisation, message, working)
