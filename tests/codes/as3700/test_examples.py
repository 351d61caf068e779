"""Worked examples of toms-structures (github.com/Revelate123/structures, commit 35a32f9), recomputed unrounded.

The source takes kh as 1 for 76 mm units, where the formula gives 0.997.
"""

from dataclasses import replace
from pathlib import Path

import pytest

from ifcmason.codes.as3700 import bending, reduction, strength
from ifcmason.records.members import Racking
from ifcmason.wallfile.run import check_wall_file
from tests.codes.as3700.walls import BRICK, bent, first, panel, wall
from tests.codes.bs5628.members import floor, step

SAMPLES = Path(__file__).parents[3] / "samples" / "walls"


def near(value):
    return pytest.approx(value, rel=0.005)


@pytest.mark.parametrize(
    ("t", "units", "options", "fm", "fo"),
    [
        (110, {}, {}, 6.26, 516.5),
        (100, {"mortar": "M4"}, {}, 8.94, 670.8),
        (100, {"shell_bedded_ratio": 0.6}, {"compression_factor": 0.75}, 7.16, 322.0),  # the source's φ for shells
        (100, {"unit_height_mm": 150}, {"joint_mm": 12}, 7.20, 540.6),
        (100, {"unit_height_mm": 200}, {"joint_mm": 5}, 8.14, 610.4),
    ],
)
def test_basic_compressive_capacity(t, units, options, fm, fo):
    check = first(wall(replace(BRICK, **units), t), **options)
    assert (step(check, "f'm"), step(check, "Fo")) == (near(fm), near(fo))


def test_simple_rules_under_a_slab():
    check = first(wall(h=3000), method="simple")
    assert (step(check, "Srs"), step(check, "k"), check.resistance) == (near(27.27), near(0.4045), near(208.96))
    assert first(wall(replace(BRICK, strength_MPa=60), 100, 1000), method="simple").resistance == near(544.9)


def test_refined_calculation_with_equal_end_eccentricities():
    member = wall(replace(BRICK, mortar="M4"), length=600, above=(0, 0), floors=[floor(50, 0, 110)], e_base=110 / 6)
    check = first(member, method="refined")
    assert (step(check, "Sr"), step(check, "k"), 0.6 * check.resistance) == (near(18.41), near(0.3424), near(151.6))
    assert reduction.crushing_factor(1 / 6) == near(0.6667)


def test_refined_calculation_at_the_least_eccentricity_in_each_edition():
    assert first(wall(h=3000), method="refined").resistance == near(233.1)
    older = first(wall(h=3000), method="refined", edition="2001")
    assert (step(older, "k"), older.resistance) == (near(0.566), near(292.5 * 0.45 / 0.75))


@pytest.mark.parametrize(
    ("length", "fmt", "fd", "moment"),
    [(1000, 0.2, 0, 0.242), (500, 0.2, 0.019, 0.1402), (3000, 0.2, 0.8, 2.178), (1000, 0, 0.1, 0.2017)],
)
def test_vertical_bending(length, fmt, fd, moment):
    assert bending.vertical_moment(fmt, fd, 110**2 / 6) * length / 1e6 == near(moment)


def test_two_way_bending():
    check = bent(panel(wind=1.0)).checks[0]
    expected = {"G": 0.7167, "α": 0.9556, "af": 1.467, "k1": 0.0444, "k2": 2.816, "Mch": 0.561, "Mcd": 0.530}
    assert {symbol: step(check, symbol) for symbol in expected} == near(expected)
    assert check.resistance == near(1.114)


def test_shear_on_a_bed_joint():
    member = wall(racking=(Racking("wind", 10, 0),))
    assert first(member, "shear", bonded_base=True).resistance == near(120.0)
    assert first(member, "shear").resistance == near(93.6)
    assert strength.shear_capacity(0.25, 0.3, 2.5, 3000 * 230) == near(517.5e3)


@pytest.mark.parametrize(
    ("unit", "depth", "steel", "moment"), [(15, 95, 282.5, 9.207), (15, 225, 1570, 95.25), (20, 70, 282.5, 6.673)]
)
def test_reinforced_block_wall_in_bending(unit, depth, steel, moment):
    fm = strength.compressive_strength(unit, 1.6, 1.3)
    assert bending.reinforced_moment(fm, 500, steel, 1000, depth) / 1e6 == near(moment)


@pytest.mark.parametrize(
    ("name", "symbol", "value"),
    [
        ("basic-capacity", "Fo", 540.6),
        ("simple-rules", None, 208.96),
        ("single-curvature", None, 151.6 / 0.6),
        ("least-eccentricity", None, 233.1),
        ("vertical-bending", "Mcv", 0.242),
        ("two-way-panel", None, 1.114),
        ("shear", None, 120.0),
        ("reinforced-bending", "Md", 9.207),
    ],
)
def test_wall_files(name, symbol, value):
    result = check_wall_file(SAMPLES / f"as3700-{name}.toml")
    check = next(one for one in result.checks if not symbol or any(line.symbol == symbol for line in one.working))
    assert (step(check, symbol) if symbol else check.resistance) == near(value)
    assert result.status == "PASS"
