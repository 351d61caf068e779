"""The sample wall files, worked again from the printed formulas with none of the package's functions."""

from math import pi, sqrt
from pathlib import Path

from pytest import approx

import ifcmason

SAMPLES = Path(__file__).parents[4] / "samples" / "walls"
FK = 11.6  # Table 3 a): 50 N/mm² bricks in M12
FD, FYD = FK / 2.0, 500 / 1.15


def sizes(name, title, folder=SAMPLES):
    """The demand and resistance of the most used check with this title."""

    def walk(item):
        if isinstance(item, dict) and item.get("title") == title and "demand" in item:
            yield item["demand"], item["resistance"]
        elif isinstance(item, dict | list):
            for one in item.values() if isinstance(item, dict) else item:
                yield from walk(one)

    return max(walk(ifcmason.check_wall(folder / f"bs5628-2-{name}.toml")), key=lambda pair: pair[0] / pair[1])


def area(diameter, count=1):
    return count * pi * diameter**2 / 4


def moment(steel, width, depth, fd):
    """8.2.4.2.1, in kNm."""
    lever = min(0.95 * depth, depth - 0.5 * steel * FYD / (width * fd))
    return min(steel * FYD * lever, 0.4 * fd * width * depth**2) / 1e6


def test_retaining_wall():
    soil, surcharge, steel = 1.4 * 16.2 * 3 / 2, 1.6 * 1.5 * 3, area(20, 2) / 0.9
    at_base, shear = soil + 1.5 * surcharge, soil + surcharge
    assert sizes("retaining-wall", "Bending") == approx((at_base + 0.135 * shear, moment(steel, 1000, 270, FD)), 1e-3)
    fv = (0.35 + 17.5 * steel / 270e3) * (2.5 - 0.25 * at_base / shear / 0.27)
    assert sizes("retaining-wall", "Shear") == approx((shear / 270, fv / 2), 1e-3)


def test_lintel():
    load = 1.4 * (10 + 20 * 0.3275 * 0.44) + 1.6 * 6
    assert sizes("lintel", "Bending") == approx((load * 3.815**2 / 8, moment(area(20, 2), 327.5, 380, FD)), 1e-3)


def test_bed_joints_by_method_1():
    # 140 mm blocks 215 mm high lie between Tables 3 c) and d); the lever arm is at its limit with either.
    pressure = 8 * moment(area(4) / 0.225, 1000, 118, 3.2 / 2.5) / 5.5**2 / 1.2
    at_most = 8 * area(4) / 0.225 * FYD * 0.95 * 118e-6 / 5.5**2 / 1.2
    assert pressure <= sizes("bed-joint-method-1", "Wind")[1] <= at_most * 1.001


def test_shear_wall():
    wires = 6 * area(5, 2) * FYD / (215 * 3600)
    assert sizes("shear-wall", "Racking shear") == approx((1.4 * 220e3 / (215 * 3600), 0.7 / 2 + wires), 1e-3)


def test_column():
    load = 0.44 * (1.4 * (341 + 20 * 0.44 * 6) + 1.6 * 170)
    eccentricity, bars = 170 + 6000**2 / (2000 * 440), area(20, 2) * FYD
    # 8.2.4.1 with both layers at their design strengths can only overstate the section.
    blocks = ((FD * 440 * depth, depth) for depth in range(100, 440))
    points = ((force + 0.83 * bars - bars, force * (220 - depth / 2) + 1.83 * bars * 80) for force, depth in blocks)
    upper = max(force for force, resisted in points if resisted >= force * eccentricity) / 1e3
    demand, resistance = sizes("column", "Vertical load")
    assert demand == approx(load, 1e-3)
    assert 0.75 * upper < resistance <= upper


def test_post_tensioned_wall():
    steel, modulus, jacked = area(20) / 0.9, 165e3, 200e3 / area(20)
    locked = jacked - modulus / 3600
    shortening = modulus / (900 * FK) * locked * steel / 327.5e3
    effective = locked - 0.035 * jacked - (0.5 + 1.5) * shortening - 12e-6 * 10 * modulus
    prestress, weight = effective * steel / 327.5e3, 20 * 3.6 / 1e3
    bent = 3.6**2 / 2 * 6e3 / 327.5**2
    assert sizes("post-tensioned-wall", "Tension in service") == approx((bent, prestress + weight), 2e-3)
    ft = 0.2  # M / V d0 is over 4
    assert sizes("post-tensioned-wall", "Shear")[1] == approx(sqrt((ft / 2) ** 2 + 0.9 * prestress * ft / 2), 2e-3)


def test_open_blocks_take_the_least_diagonal_strength_on_their_net_width(tmp_path):
    text = (SAMPLES / "bs5628-2-post-tensioned-wall.toml").read_text(encoding="utf-8")
    for old, new in (("clay_brick", "hollow_block"), ("voids_percent = 0", "voids_percent = 40"), ("= 65", "= 215")):
        text = text.replace(old, new)
    (tmp_path / "bs5628-2-hollow.toml").write_text(text, encoding="utf-8")
    assert sizes("hollow", "Shear", tmp_path)[0] == approx(1.4 * 3.6 / (0.6 * 327.5), 1e-3)
