"""One storey's shear shared among its braces. Whatever stiffnesses are used, the shares balance force and torque."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...structure.shapes import Floats, Ints

# A brace is `used` by the share that its moment is of the one that would tip it. Up to this it stays uncracked
# under any code's load factors, and keeps its elastic share.
UNCRACKED = 0.2
DIAPHRAGM_SPAN = 9.0  # a flexible floor can carry shear past a weak wall, between two that are this far apart
DIAPHRAGM_OVERHANG = 3.0

_ROUNDS = 16
_SAME_LINE = 0.5
_ALONG = 0.7  # cosine of the angle within which a wall takes tributary load
_SLACK = 0.02  # of the load: less than this out of balance comes from walls that are slightly askew


class Plan(NamedTuple):
    """Braces in the axes of their block. Each row of `action` is the two forces and the torque of 1 kN in one.

    Torque is about the storey's `centre`, and divided by its `size` to be of the same order as the forces.
    """

    action: Floats
    points: Floats
    centre: Floats
    size: float


def plan_of(points: Floats, directions: Floats, middle: Floats, size: float) -> Plan:
    arm = (points - middle) / size
    torque = arm[:, 0] * directions[:, 1] - arm[:, 1] * directions[:, 0]
    return Plan(np.column_stack([directions, torque]), points, middle, size)


def resultant(plan: Plan, loads: tuple[tuple[Floats, Floats], tuple[Floats, Floats]]) -> Floats:
    """Of forces along the first axis at places on the second, and along the second at places on the first."""
    (y, fx), (x, fy) = loads
    return np.array([fx.sum(), fy.sum(), (fy @ (x - plan.centre[0]) - fx @ (y - plan.centre[1])) / plan.size])


def by_stiffness(plan: Plan, stiffness: Floats, load: Floats) -> Floats:
    """The shears under a floor that moves and turns as one body."""
    root = np.sqrt(stiffness)
    shear: Floats = root * np.linalg.lstsq((plan.action * root[:, None]).T, load, rcond=1e-9)[0]
    return shear


def within_reach(plan: Plan, load: Floats) -> Floats:
    """The part of a load that the braces can balance, without leaning on a few degrees of skew between them."""
    if not len(plan.action):
        return np.zeros(3)
    _, sizes, modes = np.linalg.svd(plan.action, full_matrices=False)
    modes = modes[sizes > 0.05]
    reached: Floats = modes.T @ (modes @ load)
    return reached


def is_balanced(left: Floats, load: Floats) -> bool:
    return float(np.abs(left).max()) <= _SLACK * float(np.abs(load).max()) + 1e-6


class Tributary:
    """The lines of braces along one axis, and the load that a flexible floor brings to each."""

    def __init__(self, plan: Plan, axis: int, places: Floats, forces: Floats, strength: Floats) -> None:
        self.cosine = plan.action[:, axis]
        along = np.flatnonzero(np.abs(self.cosine) >= _ALONG)
        self.braces: Ints = along[np.argsort(plan.points[along, 1 - axis], kind="stable")]
        offsets = plan.points[self.braces, 1 - axis]
        self.line: Ints = np.cumsum(np.diff(offsets, prepend=offsets[:1]) > _SAME_LINE + 1e-4)
        self.load: Floats = np.zeros(0)
        if len(along):
            strengths = np.bincount(self.line, strength[self.braces])
            at = np.bincount(self.line, offsets * strength[self.braces]) / strengths
            between = np.interp(places, at, np.arange(len(at)))
            before = np.floor(between).astype(np.intp)
            load = np.bincount(before, forces * (1 - between + before), len(at) + 1)
            load += np.bincount(before + 1, forces * (between - before), len(at) + 1)
            self.load = np.array(_past_weak_lines(at.tolist(), load[:-1].tolist(), strengths.tolist()))

    def shears(self, stiffness: Floats) -> Floats:
        shear, own, cosine = np.zeros(len(stiffness)), stiffness[self.braces], self.cosine[self.braces]
        if len(own):
            shear[self.braces] = own * cosine * (self.load / np.bincount(self.line, own * cosine**2))[self.line]
        return shear


def _past_weak_lines(at: list[float], load: list[float], strength: list[float]) -> list[float]:
    """Weakest first, each line hands what would crack it to the stronger ones beside it, by the lever rule."""
    count = len(at)
    before, after = list(range(-1, count - 1)), list(range(1, count + 1))
    for i in sorted(range(count), key=lambda i: (round(strength[i], 4), round(abs(load[i]), 4))):
        a, b = before[i], after[i]
        if a >= 0:
            after[a] = b
        if b < count:
            before[b] = a
        if a >= 0 and b < count and at[b] - at[a] <= DIAPHRAGM_SPAN:
            takers = {a: (at[b] - at[i]) / (at[b] - at[a]), b: (at[i] - at[a]) / (at[b] - at[a])}
        else:
            near = [j for j in (a, b) if 0 <= j < count and abs(at[j] - at[i]) <= DIAPHRAGM_OVERHANG]
            takers = {j: 1 / len(near) for j in near}
        if takers:
            even = sum(abs(load[j]) for j in (i, *takers)) / sum(strength[j] for j in (i, *takers))
            most = strength[i] * max(UNCRACKED, even)
            spare = load[i] - min(max(load[i], -most), most)
            load[i] -= spare
            for j, share in takers.items():
                load[j] += share * spare
    return load


def first_shares(plan: Plan, stiffness: Floats, load: Floats, lines: list[Tributary]) -> Floats:
    """With no `lines` the floor is rigid. What the lines leave out of balance, as at an overhang, twists it."""
    shear = sum((line.shears(stiffness) for line in lines), np.zeros(len(stiffness)))
    return shear + by_stiffness(plan, stiffness, load - shear @ plan.action)


def shed(
    plan: Plan, stiffness: Floats, load: Floats, lines: list[Tributary], use: Callable[[Floats], Floats]
) -> tuple[Floats, Floats]:
    """The shears, and how much each brace is used, once those that would crack have softened.

    Each round is in balance, so the best of them is a lower bound on the storey's strength.
    """
    shear = first_shares(plan, stiffness, load, lines)
    best = shear, (used := use(shear))
    for _ in range(_ROUNDS):
        if used.max() <= 1.05 * UNCRACKED:
            break
        softer = stiffness * np.clip(UNCRACKED / np.maximum(used, 1e-9), 0.02, 1.0)
        stiffness = np.maximum(softer / softer.max(), 1e-10)
        shear = first_shares(plan, stiffness, load, lines)
        used = use(shear)
        if strain(used) < strain(best[1]) and np.abs(shear @ plan.action - load).max() < 1e-6 * np.abs(load).max():
            best = shear, used
    return best


def strain(used: Floats) -> float:
    """Ranks ways of sharing by their worst braces, without one hopeless brace hiding the rest."""
    return float((np.minimum(used, 1.0) ** 4 + np.log(np.maximum(used, 1.0))).sum())
