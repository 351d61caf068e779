"""Walls that retain ground, with γf = 1.4 on earth and water and 1.6 on surcharge."""

from dataclasses import replace
from math import sqrt

from pytest import approx

from ifcmason.records.outline import Hole
from ifcmason.records.panels import Earth, Exposure
from tests.codes.bs5628.lateral.panels import capacity, check, leaf, panel
from tests.codes.bs5628.members import titled

MOMENT = 0.5 / 3 * 327.5**2 / 6000


def buried(length, height, edges, earth, **more):
    return panel(length, height, edges, leaf(t=327.5), earth=earth, **{"exposure": Exposure.INTERNAL, **more})


def test_cantilever_retaining_wall():
    result = check(buried(9, 1, "f---", Earth(1, 0, 6, 1.5)))
    assert result.checks[0].utilisation == approx((1.4 * 6 / 6 + 1.6 * 1.5 / 2) / MOMENT)
    assert (result.checks[0].status, result.capacity_kN_m2) == ("PASS", None)
    assert titled(result, "Edge shear").demand == approx(1.4 * 3 + 1.6 * 1.5)
    flooded = check(buried(9, 1, "f---", Earth(1, 0, 6, 1.5, 1.0))).checks[0]
    assert (flooded.title, flooded.status) == ("Earth pressure", "FAIL") and "reinforcement" in flooded.message


def test_basement_wall_and_its_cross_walls():
    earth = Earth(2.4, 0, 14)
    one_way = check(buried(3, 2.4, "s-s-", earth)).checks[0]
    assert one_way.utilisation == approx(1.4 * 14 * 2.4**2 / (9 * sqrt(3)) / MOMENT)
    assert one_way.status == "FAIL" and check(buried(3, 2.4, "sfsf", earth)).checks[0].status == "PASS"


def test_wind_has_what_the_earth_leaves():
    wall = buried(9, 2, "f---", Earth(1, 0, 6), exposure=Exposure.EXTERNAL)
    assert capacity(wall) == approx(2 * (MOMENT - 1.4) / 4 / 1.4)


def test_a_little_earth_below_the_windows_costs_little():
    wall = panel(4, 2.7, "ssss", leaf(t=215), holes=[Hole.rectangle(1.2, 0.9, 2.8, 2.1)], wind=0)
    assert 0.7 < capacity(replace(wall, earth=Earth(0.3, 0, 1.8, 1.7))) / capacity(wall) < 1
    assert check(replace(wall, earth=Earth(1.5, 0, 9, 1.7))).checks[0].status == "FAIL"
