"""Accuracy and speed of the yield-line analysis: python -m benchmarks.yield_lines [tables|openings|kinds|speed]"""

import sys
import time
from collections import Counter
from random import Random

import numpy as np

from ifcmason.mechanics.box import box_of
from ifcmason.mechanics.panel import capacity
from ifcmason.mechanics.patterns import upper_bound
from ifcmason.mechanics.rectangle import moment_coefficient
from ifcmason.mechanics.strips import lower_bound
from ifcmason.mechanics.yield_lines import collapse
from ifcmason.records.outline import Method, Outline
from tests.mechanics.panels import SUPPORTS, panel, random_panel, sides, table8

ROUNDING = 0.0005  # of Table 8


def spread(name: str, values: list[float]) -> None:
    least, median, most = np.percentile(values, [0, 50, 100])
    print(f"{name:44} least {least:.3f}  median {median:.3f}  most {most:.3f}  of {len(values)}")


def design_capacity(outline: Outline, ratio: float) -> float:
    """As a check finds it when no bound settles the matter: at the pressure where the verdict turns."""
    turning = capacity(outline, 1.0, ratio, 0.0, refine=True).pressure_kn_m2
    return capacity(outline, 1.0, ratio, turning).pressure_kn_m2


def tables() -> None:
    for code, exact in (("ssss", 24.0), ("FFFF", 42.851)):
        found = collapse(panel(1, 1, code), 1.0).load_factor
        print(f"square {code}: {found:.2f}, {found / exact - 1:+.1%} on {exact}")
    closed, program = [], []
    for name, ratio, shape, alpha in table8():
        for found, into in (
            (moment_coefficient(shape, ratio, **sides(SUPPORTS[name])), closed),
            (1.0 / collapse(panel(1, shape, SUPPORTS[name]), ratio).load_factor, program),
        ):
            into.append(found / min(max(found, alpha - ROUNDING), alpha + ROUNDING))
    spread("closed form α / Table 8", closed)
    spread("linear program α / Table 8", program)


def openings() -> None:
    random = Random(0)
    names = ("lower bound", "quick upper bound", "first grid", "refined", "design capacity")
    rows = []
    for _ in range(120):
        outline, ratio = random_panel(random)
        boxed = box_of(outline)
        converged = collapse(outline, ratio, cells=100, refinements=2).load_factor
        if boxed and converged:
            found = (
                lower_bound(boxed[0], ratio),
                upper_bound(boxed[0], ratio).load_factor,
                collapse(outline, ratio, refinements=0).load_factor,
                collapse(outline, ratio).load_factor,
                design_capacity(outline, ratio),
            )
            rows.append([value / converged for value in found])
    for name, values in zip(names, zip(*rows, strict=True), strict=True):
        spread(f"{name} / converged", list(values))


def kinds() -> None:
    random = Random(1)
    shares, differing = [], 0
    for _ in range(600):
        outline, ratio = random_panel(random, openings=1)
        own = collapse(outline, ratio).load_factor
        if own:
            turning = capacity(outline, 1.0, ratio, 0.0, refine=True).pressure_kn_m2
            shares.append(design_capacity(outline, ratio) / own)
            for pressure in (0.999 * turning, 1.001 * turning):
                passes = capacity(outline, 1.0, ratio, pressure).pressure_kn_m2 >= pressure
                differing += passes != (pressure < turning)
    spread("design capacity / the panel's own program", shares)
    print(f"verdicts that `refine` changes: {differing}")


def speed() -> None:
    """Walls of a block of flats, no two alike, at a pressure near the capacity of the middling one: the worst case."""
    random = Random(2)
    work = []
    for _ in range(6000):
        length, left = random.uniform(3.4, 5.2), random.uniform(0.7, 1.3)
        opening = random.choice(
            ((left, 0.9, left + random.uniform(1.0, 1.5), 2.1),) * 2 + ((left, 0, left + 0.9, 2.1),)
        )
        work.append((panel(length, 2.8, "sFsF", opening), random.uniform(0.35, 0.9)))
    start = time.process_time()
    each = [collapse(outline, ratio).load_factor for outline, ratio in work[:60]]
    program = (time.process_time() - start) / len(each)
    print(f"a linear program for every panel: {program * 1e3:.1f} ms each")
    for utilisation in (0.3, 1.0):
        pressure = utilisation * float(np.median(each))
        start = time.process_time()
        methods: Counter[Method] = Counter(capacity(outline, 1.0, ratio, pressure).method for outline, ratio in work)
        taken = time.process_time() - start
        print(
            f"utilisation about {utilisation}: {taken:.2f} s, {program * len(work) / taken:.0f} times as fast;", end=" "
        )
        print(", ".join(f"{count} by {method}" for method, count in methods.items()))


if __name__ == "__main__":
    PARTS = {part.__name__: part for part in (speed, tables, openings, kinds)}
    for chosen in sys.argv[1:] or PARTS:
        PARTS[chosen]()
