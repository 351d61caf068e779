"""32.2, 32.4.2 and 20.1: how much of a panel's continuity counts."""

from collections.abc import Sequence

from ....mechanics.shape import SIDES, Shape, Side
from ....records.members import Holder
from ....records.outline import Edge
from ....records.panels import Panel
from .leaves import Leaf
from .schemes import Scheme, Span

# A span that bends one way has nowhere to shed load when an end cracks. With this share of the moment at each end,
# collapse comes at wL²/12, the elastic moment that cracks them.
_BOTH_ENDS = 0.5


def base_depth(shape: Shape) -> float:
    """The mean height in metres of the masonry that weighs on the base."""
    holes = sum((right - left) * (top - bottom) for left, bottom, right, top in shape.openings)
    return max(0.0, shape.mean_height - holes / shape.length)


def has_bond(panel: Panel, shape: Shape) -> bool:
    """20.1: whether the base of a cantilever can take flexural tension."""
    bedded = panel.base.holder is Holder.FOUNDATION and panel.base.supplied != "simple"
    return not panel.has_dpc and (bedded or shape.supports[Side.BASE] == Edge.FIXED)


def cantilever_moment(panel: Panel, shape: Shape, leaf: Leaf) -> float:
    """32.5.3: the moment of resistance in kNm/m at the base."""
    depth_m = base_depth(shape)
    return max(leaf.gravity(depth_m), leaf.vertical(depth_m) if has_bond(panel, shape) else 0.0)


def supports_of(panel: Panel, shape: Shape, scheme: Scheme, leaves: Sequence[Leaf]) -> dict[Side, Edge]:
    """The condition of each side, where it is held, for leaves that bend together."""
    fixity = {side: edge.fixity for side, edge in shape.supports.items()}
    middle = sum(leaf.vertical(shape.mean_height / 2) for leaf in leaves)

    def share(moment: float) -> float:
        return min(1.0, moment / middle) if middle > 0 else 0.0

    closed = share(sum(leaf.closed(base_depth(shape)) for leaf in leaves))
    if scheme.span is Span.CANTILEVER:
        fixity[Side.BASE] = share(sum(cantilever_moment(panel, shape, leaf) for leaf in leaves))
    elif panel.has_dpc:
        fixity[Side.BASE] = min(fixity[Side.BASE], closed)
    if (
        fixity[Side.TOP] and fixity[Side.BASE] < 1
    ):  # the top has less weight on it, and the base does not make up for it
        fixity[Side.TOP] = min(fixity[Side.TOP], share(sum(leaf.vertical(0.0) for leaf in leaves)))

    if scheme.span is Span.VERTICAL:
        both = min(fixity[Side.BASE], fixity[Side.TOP], _BOTH_ENDS)
        at_top = share(sum(leaf.closed(0.0) for leaf in leaves))
        for side, by_weight in ((Side.BASE, closed), (Side.TOP, at_top)):  # which cracking does not take away
            fixity[side] = max(both, min(fixity[side], by_weight))
    elif scheme.span is Span.HORIZONTAL:
        fixity[Side.LEFT] = fixity[Side.RIGHT] = min(fixity[Side.LEFT], fixity[Side.RIGHT], _BOTH_ENDS)
    return {side: Edge.FREE if side in scheme.released else Edge(True, fixity[side]) for side in SIDES}
