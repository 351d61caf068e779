import shapely
from pytest import approx

from ifcmason.structure.shapes import close_gaps


def test_a_long_wall_keeps_its_windows_but_for_one_that_another_piece_fills():
    pieces = [
        shapely.box(3 * k, 0, 3 * k + 2.99, 2).difference(shapely.box(3 * k + 1, 0.5, 3 * k + 2, 1.5))
        for k in range(60)
    ]
    wall = close_gaps([*pieces, shapely.box(0.9, 0.4, 2.1, 1.6)], 0.025)
    assert wall.is_valid
    assert len(wall.interiors) == 59
    assert wall.area == approx(2 * 179.99 - 59)
