"""The design codes, and what the rest of the program asks of each."""

from collections.abc import Collection, Mapping, Sequence
from importlib import import_module
from typing import Protocol

from ..errors import ProjectError
from ..records.checks import MemberCheck, PanelCheck
from ..records.materials import Masonry
from ..records.members import Member
from ..records.notes import Assumption
from ..records.panels import Level, Panel

__all__ = ["CODES", "DesignCode", "design_code"]

CODES = ("bs5628", "ec6", "as3700", "is1905")


class DesignCode(Protocol):
    """One code of practice, set up for one run."""

    @property
    def name(self) -> str:
        """One of CODES."""

    @property
    def title(self) -> str:
        """The standard and its edition, as reports print it."""

    @property
    def checks(self) -> tuple[str, ...]:
        """The names of the checks it can make."""

    @property
    def not_checked(self) -> tuple[str, ...]:
        """Short phrases for what it leaves to the engineer."""

    @property
    def spread(self) -> float:
        """Horizontal run per unit of depth by which load disperses: 1.0 for 45 degrees."""

    @property
    def assumptions(self) -> tuple[Assumption, ...]:
        """What it assumes for the whole run."""

    def check_member(self, member: Member, checks: Collection[str]) -> MemberCheck:
        """Make those of the named checks that it knows, other than `lateral`."""

    def check_panel(self, panel: Panel) -> PanelCheck:
        """Make the `lateral` check."""

    def level_forces(self, levels: Sequence[Level]) -> Mapping[str, Sequence[float]]:
        """The horizontal loads that follow from weight, by cause: characteristic kN at each level."""

    def stronger(self, masonry: Masonry) -> Sequence[tuple[Masonry, str]]:
        """Stronger units and mortars of the same kind that can be bought, least first, each with its words."""


def design_code(name: str, options: Mapping[str, object]) -> DesignCode:
    """The code called `name`. `options` is its table of the project file, less the keys that were not given."""
    if name not in CODES:
        raise ProjectError(f"Unknown design code {name!r}: choose from {', '.join(CODES)}.")
    code: DesignCode = import_module(f"{__name__}.{name}").from_options(options)
    return code
