"""Generated buildings, written as IFC and put through every check."""

import math
import random
from dataclasses import dataclass
from itertools import accumulate, pairwise

from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from ifcmason.specification.project import Project
from tests.checked import BRICK, CAVITY, Checked
from tests.ifc_builder import METRES, Builder, rectangle

EVERY_CHECK = str([str(check) for check in Project().checks])
few = settings(max_examples=4, deadline=None, derandomize=True, database=None)


def sizes(least, most):
    """Round sizes, as drawn: they are the ones that land on a limit."""
    return st.integers(round(20 * least), round(20 * most)).map(lambda steps: steps / 20)


@dataclass(frozen=True)
class House:
    bays: list[float]
    depth: float
    height: float
    storeys: int
    window: float
    reveal: float
    is_cavity: bool
    material: str

    def walls(self):
        xs, out = [0.0, *accumulate(self.bays)], 0.05 * self.is_cavity
        for storey in range(self.storeys):
            base = storey * (self.height + 0.2)
            for k, x in enumerate(xs):
                door = [(1.0, 1.9, 0, 2.1)] if 0 < k < len(self.bays) else []
                yield f"Cross {k}/{storey}", (x, 0.1), (x, self.depth - 0.1), base, BRICK, door
            holes = [(a + 0.1 + self.reveal, a + 0.1 + self.reveal + self.window, 0.9, 2.1) for a, _ in pairwise(xs)]
            layers = CAVITY if self.is_cavity else BRICK
            yield f"Front {storey}", (-0.1, -out), (xs[-1] + 0.1, -out), base, layers, holes
            yield f"Back {storey}", (xs[-1] + 0.1, self.depth + out), (-0.1, self.depth + out), base, layers, []

    def drawn(self, seed=None, split=None, **export):
        """`seed` shuffles the walls. `split` is the share of its length at which each blind wall is cut in two."""
        model = Builder(**export)
        model.storey("Ground", 0)
        walls = list(self.walls())
        if seed is not None:
            random.Random(seed).shuffle(walls)
        for name, start, end, base, layers, holes in walls:
            points = [start, end]
            if split and not holes:
                points.insert(1, tuple(a + split * (b - a) for a, b in zip(start, end, strict=True)))
            for a, b in pairwise(points):
                model.wall(a, b, base, base + self.height + 0.2, layers, holes, name)
        for storey in range(1, self.storeys + 1):
            level = storey * (self.height + 0.2)
            plan = rectangle(
                -0.1, -0.1 + 0.1 * self.is_cavity, sum(self.bays) + 0.1, self.depth + 0.1 - 0.1 * self.is_cavity
            )
            model.slab(plan, level - 0.2, level, self.material)
        return model


houses = st.builds(
    House,
    st.lists(sizes(3, 6), min_size=1, max_size=2),
    sizes(4, 8),
    sizes(2.4, 3.2),
    st.integers(1, 3),
    sizes(0.6, 1.8),
    sizes(0.15, 1),
    st.booleans(),
    st.sampled_from(["Reinforced concrete", "Timber"]),
)


def verdicts(model, strength=10, checks=EVERY_CHECK):
    """The worst status and utilisation under each name."""
    found = {}
    for wall in Checked(model, strength=strength, checks=checks).result.walls:
        own = ["PASS", "INCOMPLETE", "FAIL"].index(wall.status), wall.utilisation or 0.0
        found[wall.name] = max(found.get(wall.name, own), own)
    return found


def assert_same(found, expected):
    for name, (status, utilisation) in expected.items():
        assert found[name][1] == approx(utilisation, rel=0.01), name
        assert found[name][0] == status or abs(utilisation - 1) < 0.01, name


@few
@given(houses, st.floats(0, 360), st.floats(-1e6, 1e6), st.sampled_from(sorted(METRES)), st.integers(0, 99))
def test_moving_turning_reordering_and_units_change_no_verdict(house, turn, shift, unit, seed):
    moved = house.drawn(seed, turn=turn, shift=(shift, -shift / 3, 0), unit=unit)
    assert_same(verdicts(moved), verdicts(house.drawn()))


@few
@given(houses, st.floats(0.1, 0.9))
def test_splitting_walls_changes_no_verdict(house, split):
    assert_same(verdicts(house.drawn(split=split)), verdicts(house.drawn()))


@few
@given(houses, st.floats(0, 360))
def test_the_lowest_walls_carry_all_the_imposed_load(house, turn):
    checked = Checked(house.drawn(turn=turn))
    area = (sum(house.bays) + 0.2) * (house.depth + 0.2 * (not house.is_cavity))
    members = {m.id: m for wall in checked.result.walls for m in wall.members if m.base_m < 0.1}.values()
    carried = sum(m.imposed_kN_per_m * math.dist(m.start_m, m.end_m) for m in members)
    dead, imposed = checked.analysis.path.dead, checked.analysis.path.imposed
    assert (imposed.applied_kN, imposed.grounded_kN) == approx([2.0 * area * house.storeys] * 2)
    assert 0.85 * imposed.applied_kN < carried < 1.001 * imposed.applied_kN  # the rest is under the windows
    assert (dead.grounded_kN, dead.unsupported_kN) == approx((dead.applied_kN, 0), abs=1e-3)


@few
@given(houses, st.sampled_from([5, 10, 20]), st.sampled_from([1.5, 2.5]))
def test_a_stronger_unit_never_fails_a_wall_that_passed(house, strength, factor):
    weaker, stronger = (verdicts(house.drawn(), unit) for unit in (strength, strength * factor))
    assert all(stronger[name][0] == 0 for name, (status, _) in weaker.items() if status == 0)
