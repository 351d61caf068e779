import pytest

from ifcmason.mechanics.reactions import edge_reactions
from ifcmason.records.outline import Edge, Hole, Outline
from tests.mechanics.panels import mapped, panel


def shares(outline, ratio=1.0):
    return [reaction.share for reaction in edge_reactions(outline, ratio)]


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("ssss", [0.25] * 4),
        ("F---", [1, 0, 0, 0]),
        ("-s-s", [0, 0.5, 0, 0.5]),
        ("F-s-", [0.586, 0, 0.414, 0]),  # a propped cantilever at collapse
        ("----", [0] * 4),
    ],
)
def test_square_by_statics(code, expected):
    assert shares(panel(2, 2, code)) == pytest.approx(expected, abs=0.001)
    assert shares(mapped(panel(2, 2, code), lambda x, y: (y, x))) == pytest.approx(expected, abs=0.001)


def test_a_doorway_takes_nothing():
    bottom, _, top, _ = edge_reactions(panel(4, 2, "s-s-", (1, 0, 2, 1.5)), 0.4)
    assert (bottom.kn_m, top.kn_m) == pytest.approx((4 / 3, 1.0))
    assert shares(panel(4, 2, "ssss", (0, 0, 1, 2)))[3] == 0.0


def test_a_gable_balances_its_load():
    window = Hole(((3, 0.5), (5, 0.5), (4, 1.5)))
    base, right, left = edge_reactions(Outline(((0, 0), (8, 0), (4, 3)), (Edge.SIMPLE,) * 3, (window,)), 1.0)
    assert 8 * base.kn_m + 5 * (right.kn_m + left.kn_m) == pytest.approx(12.0)
    assert right == pytest.approx(left)
    # The bisectors divide a triangle in proportion to its sides.
    assert shares(Outline(((0, 0), (4, 3), (8, 0)), (Edge.SIMPLE,) * 3)) == pytest.approx(
        [5 / 18, 5 / 18, 8 / 18], abs=0.01
    )
