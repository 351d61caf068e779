"""EN 1990, 6.4.3.2: combinations of actions for the persistent situation."""

from typing import NamedTuple

from ...records.members import Load
from .national import Actions


class Combination(NamedTuple):
    """Load factors, each with its ψ0 or ξ."""

    clause: str
    dead: float
    dead_least: float
    imposed: float
    wind: float = 0.0

    def most(self, load: Load) -> float:
        return self.dead * load.dead + self.imposed * load.imposed

    def least(self, load: Load) -> float:
        """What is only assumed never helps."""
        return self.dead_least * (load.dead - load.allowance)

    def __str__(self) -> str:
        terms = ((self.dead, "Gk"), (self.imposed, "Qk"), (self.wind, "Wk"))
        return " + ".join(f"{round(factor, 3):g}{symbol}" for factor, symbol in terms if factor)


def gravity(actions: Actions, psi0: float, split: bool) -> tuple[Combination, ...]:
    """6.10, or with `split` 6.10a and 6.10b, for dead and imposed load."""
    dead, least, variable = actions.gamma_g, actions.gamma_g_favourable, actions.gamma_q
    if not split:
        return (Combination("EN 1990 6.10", dead, least, variable),)
    return (
        Combination("EN 1990 6.10b", actions.xi * dead, least, variable),
        Combination("EN 1990 6.10a", dead, least, psi0 * variable),
    )


def with_wind(actions: Actions, psi0: float, split: bool) -> tuple[Combination, ...]:
    """The same with wind. Wind and imposed load lead in turn."""
    dead, least, variable = actions.gamma_g, actions.gamma_g_favourable, actions.gamma_q
    clause, reduced = ("EN 1990 6.10b", actions.xi * dead) if split else ("EN 1990 6.10", dead)
    leading = (
        Combination(clause, reduced, least, psi0 * variable, variable),
        Combination(clause, reduced, least, variable, actions.psi0_wind * variable),
    )
    neither = Combination("EN 1990 6.10a", dead, least, psi0 * variable, actions.psi0_wind * variable)
    return (*leading, neither) if split else leading


def least_with_wind(actions: Actions) -> Combination:
    """Wind on a wall that has only its favourable dead load."""
    return Combination("EN 1990 6.10", actions.gamma_g_favourable, actions.gamma_g_favourable, 0.0, actions.gamma_q)
