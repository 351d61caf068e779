from math import cos, dist, pi, sin
from random import Random

import pytest

from ifcmason.mechanics.failure import AnalysisError
from ifcmason.mechanics.yield_lines import collapse
from ifcmason.records.outline import Edge, Hole, Outline
from tests.mechanics.panels import SUPPORTS, mapped, panel, random_panel, table8

FREE, SIMPLE, FIXED = Edge.FREE, Edge.SIMPLE, Edge.FIXED


def load(outline, ratio=1.0, **options):
    return collapse(outline, ratio, **options).load_factor


@pytest.mark.parametrize(("code", "exact"), [("ssss", 24.0), ("FFFF", 42.851)])
def test_exact_squares(code, exact):
    assert exact - 1e-6 <= load(panel(1, 1, code)) <= 1.03 * exact


@pytest.mark.parametrize("name", SUPPORTS)
def test_table_8(name):
    for _, ratio, shape, alpha in [row for row in table8() if row[0] == name][::15]:
        found = 1.0 / load(panel(1, shape, SUPPORTS[name]), ratio)
        assert 0.97 * (alpha - 0.0005) <= found <= 1.15 * (alpha + 0.0005)


@pytest.mark.parametrize(("edge", "exact"), [(SIMPLE, 6.0), (FIXED, 12.0)])
def test_exact_circle(edge, exact):
    corners = tuple((cos(pi * step / 12), sin(pi * step / 12)) for step in range(24))
    assert load(Outline(corners, (edge,) * 24), refinements=0) == pytest.approx(exact, rel=0.02)


def test_gable_as_a_cantilever():
    # 12 m² at a lever of 1 m, on 8 m of base.
    assert load(Outline(((0, 0), (8, 0), (4, 3)), (FIXED, FREE, FREE)), 0.35) == pytest.approx(0.35 * 8 / 12)


def test_no_line_crosses_a_notch():
    # The taller part breaks off at its root, where the wide part's side is fixed.
    corners = ((0, 0), (3, 0), (3, 0.1), (1, 0.1), (1, 2.1), (0, 2.1))
    assert load(Outline(corners, (FIXED, FIXED, FIXED, FREE, FREE, FREE))) == pytest.approx(0.5, rel=0.08)


@pytest.mark.parametrize(("glazed", "loaded_width"), [(True, 3.0), (False, 2.0)])
def test_piers_beside_a_full_height_opening(glazed, loaded_width):
    # Vertical spans of 2 m of masonry. Taking the opening's wind from their edges costs them a little twist.
    found = load(panel(3, 6, "s-s-", (1, 0, 2, 6), glazed=glazed))
    beam = 8 * 2 / (loaded_width * 36)
    assert 0.97 * beam <= found <= beam * (1 + 1e-9)


def test_wind_on_a_window_reaches_the_base():
    # A cantilever with a weak base: the moment there is that of the whole area, whatever the opening.
    outline = Outline.rectangle(
        4,
        2,
        bottom=Edge(fixity=0.05),
        right=FREE,
        top=FREE,
        left=FREE,
        openings=(Hole(((1, 1), (2, 0.5), (3, 1), (2, 1.5))),),
    )
    assert load(outline) == pytest.approx(0.05 * 2 / 2**2)


@pytest.mark.parametrize(
    "outline",
    [
        panel(3, 2, "----"),
        panel(3, 2, "s---"),
        panel(3, 2, "F---", (0, 0, 3, 0.5)),
        panel(3, 2, "-s-s", (1, 0, 2, 2)),
        panel(3, 2, "ssss", (-1, -1, 4, 3)),
    ],
)
def test_a_mechanism_already_carries_nothing(outline):
    assert load(outline) == 0.0


def test_overlapping_openings_are_one():
    whole = load(panel(4, 3, "ssss", (1, 1, 3, 2)))
    assert load(panel(4, 3, "ssss", (1, 1, 2.2, 2), (1.8, 1, 3, 2))) == pytest.approx(whole, rel=0.01)


@pytest.mark.parametrize("seed", range(6))
def test_mirroring_moving_and_scaling(seed):
    outline, ratio = random_panel(Random(seed))
    moved = mapped(outline, lambda x, y: (500 - 2 * x, 30 + 2 * y))
    assert 4 * load(moved, ratio) == pytest.approx(load(outline, ratio), rel=0.02)


def test_an_isotropic_panel_may_be_turned():
    outline = panel(4, 3, "ss-s", (1, 1, 2, 2))
    turned = mapped(outline, lambda x, y: (0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y))
    assert load(turned) == pytest.approx(load(outline), rel=0.03)


def test_affinity():
    outline = panel(4, 3, "Fs-F", (1, 1, 2, 2), glazed=False)
    assert load(mapped(outline, lambda x, y: (x, 2 * y))) == pytest.approx(load(outline, 0.25), rel=0.01)


def test_a_slot_takes_strength_away():
    # It removes no load to speak of, so it cannot help. A wide bare opening can.
    assert load(panel(4, 3, "ssss", (1, 1.499, 3, 1.501))) < 0.95 * load(panel(4, 3, "ssss"))


def test_converged_with_openings():
    outline = panel(6, 2.6, "FFsF", (0.8, 0, 1.7, 2.1), (3, 0.9, 5, 2.1))
    assert load(outline, 0.4) == pytest.approx(load(outline, 0.4, cells=100, refinements=2), rel=0.04)


def test_the_first_grid_resolves_a_narrow_frame():
    outline = panel(7.55, 3.49, "sFsF", (0.88, 0, 6.8, 3.09))
    assert load(outline, 0.35, refinements=0) < 1.15 * load(outline, 0.35)


def test_converged_on_a_narrow_frame():
    outline = panel(3.33, 2.7, "FFsF", (0.33, 0.72, 2.97, 2.51))
    assert load(outline, 0.3) == pytest.approx(load(outline, 0.3, refinements=3), rel=0.04)


def test_lines_are_for_drawing():
    diagonals = collapse(panel(1, 1, "ssss"), 1.0).lines
    assert sum(dist(line.start, line.end) for line in diagonals) == pytest.approx(2 * 2**0.5, rel=1e-3)
    assert all(line.rotation > 0 for line in diagonals)
    assert all(line.rotation == pytest.approx(-1) for line in collapse(panel(2, 1, "F---"), 1.0).lines)
    for (x0, y0), (x1, y1), _ in collapse(panel(4, 3, "FFFF", (1, 1, 3, 2)), 0.4).lines:
        assert not (1.001 < (x0 + x1) / 2 < 2.999 and 1.001 < (y0 + y1) / 2 < 1.999)


def test_a_crossed_outline_is_refused():
    with pytest.raises(AnalysisError, match="crosses itself"):
        load(Outline(((0, 0), (2, 2), (2, 0), (0, 3)), (SIMPLE,) * 4))
