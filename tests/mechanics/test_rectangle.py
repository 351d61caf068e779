from math import inf, sqrt

import pytest

from ifcmason.mechanics.rectangle import moment_coefficient
from ifcmason.records.outline import Edge
from tests.mechanics.panels import SUPPORTS, sides, table8


def test_reproduces_table_8():
    for name, ratio, shape, alpha in table8():
        found = moment_coefficient(shape, ratio, **sides(SUPPORTS[name]))
        assert found == pytest.approx(alpha, abs=0.0005 + 0.016 * alpha), (name, ratio, shape)


@pytest.mark.parametrize(
    ("code", "alpha"),
    [
        ("ssss", 1 / 24),
        ("FFFF", 1 / 48),
        ("-s-s", 1 / 8),
        ("-F-F", 1 / 16),
        ("-p-p", 1 / (8 * 1.4)),
        ("-s-F", 1 / (6 + 4 * sqrt(2))),
        ("F---", 1 / 2),
        ("s---", inf),
        ("----", inf),
    ],
)
def test_square_by_statics(code, alpha):
    assert moment_coefficient(1.0, 1.0, **sides(code)) == pytest.approx(alpha)


def test_no_vertical_strength_leaves_the_horizontal_span():
    assert moment_coefficient(0.5, 0.0, **sides("ssss")) == pytest.approx(1 / 8)


def test_bad_input_is_refused():
    with pytest.raises(ValueError, match="orthogonal ratio"):
        moment_coefficient(1.0, -0.3, **sides("ssss"))
    with pytest.raises(ValueError, match="fixity"):
        Edge(held=False, fixity=0.5)
