"""Clauses 18 and 23: partial safety factors for loads and for materials."""

from typing import NamedTuple

from ...records.members import Load

UNIT_CATEGORIES = ("I", "II")
CONSTRUCTION_CONTROLS = ("normal", "special")
SHEAR_FACTOR = 2.5  # 23.4: γmv
NOTIONAL = "notional load"  # the cause of a Racking that comes from 16.1 a)

_TABLE_4_COMPRESSION = {("I", "special"): 2.5, ("I", "normal"): 3.1, ("II", "special"): 2.8, ("II", "normal"): 3.5}


class Combination(NamedTuple):
    """γf on dead load where it helps and where it harms, and on imposed and wind load."""

    clause: str
    dead_least: float
    dead_most: float
    imposed: float
    wind: float

    def most(self, load: Load) -> float:
        """18: the greatest design value of a vertical load, in its own unit."""
        return self.dead_most * load.dead + self.imposed * load.imposed

    def least(self, load: Load) -> float:
        """18: the least design value. Imposed load and assumed allowances may be absent."""
        return self.dead_least * (load.dead - load.allowance)


DEAD_IMPOSED = Combination("18 a)", 0.9, 1.4, 1.6, 0.0)
DEAD_WIND = Combination("18 b)", 0.9, 1.4, 0.0, 1.4)
DEAD_IMPOSED_WIND = Combination("18 c)", 1.2, 1.2, 1.2, 1.2)
ACCIDENTAL = Combination("18 d)", 0.95, 1.05, 0.35, 0.35)


def notional_load(dead_kN: float) -> float:
    """16.1 a): the least horizontal design load in kN that goes with a characteristic dead load."""
    return 0.015 * dead_kN


def compression_factor(unit_category: str, construction_control: str) -> float:
    """23.3, Table 4: γm for compression."""
    return _TABLE_4_COMPRESSION[unit_category, construction_control]
