"""Expected values are the standard beam formulas."""

from math import inf, sqrt

import pytest
from pytest import approx

from ifcmason.mechanics import spans
from ifcmason.mechanics.spans import Pressure, even
from ifcmason.records.panels import Earth

EVEN = [even(2.0, 3.0)]  # wL² = 18
RISING = [Pressure(0.0, 3.0, 2.0, 0.0)]


@pytest.mark.parametrize(
    ("actions", "expected"),
    [
        (spans.cantilever(3.0, EVEN), (0, 0, 9, 0, 6, 0)),
        (spans.cantilever(3.0, RISING), (0, 0, 3, 0, 3, 0)),
        (spans.simple(3.0, EVEN), (18 / 8, 1.5, 0, 0, 3, 3)),
        (spans.simple(3.0, RISING), (18 / (9 * sqrt(3)), 3 - sqrt(3), 0, 0, 2, 1)),
        (spans.simple(3.0, [even(2.0, 1.5)]), (18 * 9 / 128, 9 / 8, 0, 0, 2.25, 0.75)),
        (spans.propped(3.0, EVEN), (18 * 9 / 128, 15 / 8, 18 / 8, 0, 3.75, 2.25)),
        (spans.propped(3.0, RISING), (18 / (15 * sqrt(5)), 3 - 3 / sqrt(5), 18 / 15, 0, 2.4, 0.6)),
        (spans.propped(3.0, EVEN, 1.5), (2.5**2 / 4, 1.75, 1.5, 0, 3.5, 2.5)),
        (spans.fixed(3.0, EVEN), (18 / 24, 1.5, 1.5, 1.5, 3, 3)),
        (spans.simple(3.0, []), (0, 0, 0, 0, 0, 0)),
    ],
)
def test_beam_formulas(actions: spans.Actions, expected: tuple[float, ...]) -> None:
    assert tuple(actions) == approx(expected)


def test_fixed_ends_under_a_triangle() -> None:
    assert tuple(spans.fixed(3.0, RISING))[2:] == approx((18 / 20, 18 / 30, 2.1, 0.9))


def test_overlapping_pressures_add_and_are_cut_off_at_the_top() -> None:
    parts = [*RISING, Pressure(0.0, 6.0, 0.0, 4.0)]
    assert tuple(spans.propped(3.0, parts)) == approx(tuple(spans.propped(3.0, EVEN)))
    assert spans.greatest_pressure(3.0, parts) == approx(2.0)


def test_collapse() -> None:
    assert spans.collapse_factor(3.0, EVEN, 1.0) == approx(8 / 18)
    assert spans.collapse_factor(3.0, EVEN, 1.0, 1.0) == approx((6 + 4 * sqrt(2)) / 18)
    assert spans.collapse_factor(3.0, EVEN, 1.0, 1.0, 1.0) == approx(16 / 18)
    assert spans.collapse_factor(3.0, EVEN, 0.0, 1.0) == approx(2 / 18, rel=1e-3)
    assert spans.collapse_factor(3.0, [], 1.0) == inf


def test_ground() -> None:
    pressures = spans.ground(Earth(2.0, 0.0, 12.0, 3.0, 1.0), 1.4, 1.6, 1.4)
    assert spans.cantilever(3.0, pressures).base_kn_m == approx(1.4 * 12 + 1.6 * 6 + 1.4 * 9.81 / 2)
