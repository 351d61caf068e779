import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifcmason.geometry.frames import Frame, cross, unit
from ifcmason.geometry.meshes import Mesh, moulding
from ifcmason.geometry.solids import Cut, HalfSpace
from tests.geometry.shapes import box, upright

HOLLOW_L = upright([(0, 0), (4, 0), (4, 1), (2, 1), (2, 3), (0, 3)], 0, 2, [[(0.5, 0.5), (1.5, 0.5), (1, 2.5)]])
ratios = st.integers(-9, 9).map(float)


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.tuples(ratios, ratios, ratios).filter(any), st.floats(0.05, 0.95))
def test_a_prism_and_its_mesh_give_the_same_section_at_any_tilt(up, share):
    z = unit(up)
    y = unit(cross(z, (0.3, 0.1, 0.77)))
    prism = HOLLOW_L.moved(Frame(cross(y, z), y, z, (3.0, -2.0, 1.0)))
    levels = [corner[2] for corner in prism.corners()]
    level = min(levels) + share * (max(levels) - min(levels)) + 1.234e-4
    assert (prism.section(level) ^ prism.mesh().section(level)).area < 2e-3
    assert prism.volume() == pytest.approx((8 - 1) * 2) == pytest.approx(prism.mesh().volume())


def test_a_half_space_removes_only_what_is_within_its_boundary():
    above = HalfSpace(Frame(origin=(0.0, 0.0, 1.0)), box(0, -1, -9, 1, 2, 9))
    cut = Cut([box(0, 0, 0, 4, 1, 2)], [above])
    assert [cut.section(level).area for level in (0.5, 1.5)] == pytest.approx([4, 3])


def test_a_mesh_with_faces_turned_at_random_keeps_its_holes():
    triangles = HOLLOW_L.mesh().triangles.copy()
    triangles[::3] = triangles[::3, ::-1]
    assert not Mesh(triangles).is_sound()
    assert Mesh(triangles).section(1.0).area == pytest.approx(7)


def test_a_mesh_with_a_face_missing_is_taken_whole():
    triangles = box(0, 0, 0, 4, 1, 2).mesh().triangles
    open_ended = Mesh(triangles[~np.all(triangles[:, :, 0] == 4, axis=1)])
    assert open_ended.section(1.0).area == pytest.approx(4)


def test_a_moulding_round_a_square_is_mitred_and_lies_to_the_right():
    path = [(0, 0, 1), (4, 0, 1), (4, 4, 1), (0, 4, 1), (0, 0, 1)]
    mesh = moulding([[(0, 0), (0.5, 0), (0.5, 0.2), (0, 0.2)]], path)
    assert mesh.volume() == pytest.approx((4.4**2 - 4**2) * 0.5)
    assert mesh.section(1.4).bounds == pytest.approx((-0.2, -0.2, 4.2, 4.2))
