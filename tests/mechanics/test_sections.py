"""Wall sections against closed formulas, and against equilibrium summed over thin slices."""

from math import inf

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifcmason.mechanics.sections import Flange, cracked, junction_shear, overturning_moment, uncracked, wall_section

RECTANGLE = wall_section(3000, 100)
FLANGES = (Flange(-50, 100, 900), Flange(3050, 100, 900))
I_SECTION = wall_section(3000, 100, FLANGES)


def test_an_i_section_is_a_rectangle_less_two_voids():
    assert I_SECTION.depth_mm == 3200
    assert I_SECTION.area_mm2 == 1000 * 3200 - 900 * 3000
    assert I_SECTION.centroid_mm == pytest.approx(1500)
    assert I_SECTION.inertia_mm4 == pytest.approx((1000 * 3200**3 - 900 * 3000**3) / 12)


def test_the_middle_third_rule():
    assert uncracked(RECTANGLE, 300, 150) == pytest.approx((0, 2))
    assert uncracked(RECTANGLE, 300, -300) == pytest.approx((3, -1))
    assert cracked(RECTANGLE, 300, 75) == pytest.approx((3000, 1.5))
    assert cracked(RECTANGLE, 300, -300) == pytest.approx((1500, 4))


@pytest.mark.parametrize(("axial", "moment"), [(300, 450), (0, 1), (-10, 0)])
def test_a_resultant_outside_the_section_overturns_it(axial, moment):
    assert cracked(RECTANGLE, axial, moment) == (0, inf)


def test_shear_flow_into_a_flange():
    expected = 50e3 * (900 * 100 * 1550) / I_SECTION.inertia_mm4
    assert junction_shear(I_SECTION, FLANGES[0], 50) == pytest.approx(expected)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.floats(0, 1500), st.floats(0, 1500), st.floats(0, 3000), st.floats(-0.97, 0.97))
def test_cracked_stresses_balance_the_load(first, second, position, share):
    section = wall_section(3000, 100, [Flange(-70, 140, first), Flange(position, 100, second)])
    moment = share * overturning_moment(section, 200, share)
    zone = cracked(section, 200, moment)
    step = section.depth_mm / 100_000
    x = section.start_mm + step * (np.arange(100_000) + 0.5)
    if zone.compressed_mm == section.depth_mm:
        stress = np.interp(x, (section.start_mm, section.end_mm), uncracked(section, 200, moment))
    else:
        from_edge = section.end_mm - x if moment > 0 else x - section.start_mm
        stress = zone.peak_MPa * np.maximum(0, 1 - from_edge / zone.compressed_mm)
    force = step * stress * sum(width * ((a < x) & (x < b)) for a, b, width in section.blocks)
    assert force.sum() / 1e3 == pytest.approx(200, rel=2e-3)
    assert (force * (x - section.centroid_mm)).sum() / 1e6 == pytest.approx(moment, abs=0.5)
