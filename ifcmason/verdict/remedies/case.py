"""A failing wall as the search for remedies sees it, and the changes that can be made to it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...mechanics.shape import Side
from ...records.checks import FAIL, Check, LeastMasonry
from ...records.materials import Masonry
from ...records.members import Member
from ...records.panels import Panel, PanelLeaf
from ...records.record import record


def failures(checks: Sequence[Check]) -> tuple[str, ...]:
    """The names of the checks that fail."""
    return tuple(dict.fromkeys(check.check for check in checks if check.status is FAIL))


def listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))


class Carried(NamedTuple):
    """How much of its own wall a member carries."""

    weight_kN_m3: float
    over_m: float = 0.0  # the area of the masonry above it, over its length
    width_m: float = math.inf  # to the middles of the openings beside it


def standing_alone(member: Member) -> Carried:
    """Its weight includes its linings."""
    own_kN_m = max((section.own_kN_m for section in member.sections), default=0.0)
    return Carried(1e6 * own_kN_m / max(member.thickness_mm * member.clear_height_mm, 1.0))


@dataclass(slots=True)
class CaseMember:
    member: Member
    checks: tuple[Check, ...]
    least: LeastMasonry | None
    accidental: Callable[[Member], tuple[Check, ...]] | None = None  # that check, which needs the whole building
    failing: tuple[str, ...] = field(init=False)

    def __post_init__(self) -> None:
        self.failing = failures(self.checks)


@dataclass(slots=True)
class CasePanel:
    panel: Panel
    checks: tuple[Check, ...]
    where: Callable[
        [Sequence[float]], str
    ]  # places along it in words; given none, the panel itself if it is one of many
    corners: tuple[Side, ...] = ()  # the sides at which the wall ends, so that only a return can fix them
    failing: tuple[str, ...] = field(init=False)

    def __post_init__(self) -> None:
        self.failing = failures(self.checks)


@record
class Case:
    members: Sequence[CaseMember]
    panels: Sequence[CasePanel]
    spread: float  # the code's
    in_building: bool = False  # its loads are not given, so a larger member would draw more of them
    # For other walls' members in its panels too, so that walls which share a panel make the same trials of it.
    carried: Callable[[Member], Carried] = standing_alone

    @property
    def failing_members(self) -> list[CaseMember]:
        return [one for one in self.members if one.failing]

    @property
    def failing_panels(self) -> list[CasePanel]:
        return [one for one in self.panels if one.failing]

    @property
    def failing_leaves(self) -> list[Member | PanelLeaf]:
        leaves = (leaf for one in self.failing_panels for leaf in one.panel.leaves)
        return [*(one.member for one in self.failing_members), *leaves]


class Change(NamedTuple):
    """Each function takes a record as other changes left it, and as it was. If unaffected, it returns the first."""

    words: str  # an instruction, with no capital or stop
    member: Callable[[Member, Member], Member] | None = None
    leaf: Callable[[PanelLeaf, PanelLeaf], PanelLeaf] | None = None
    panel: Callable[[Panel, Panel], Sequence[Panel]] | None = None  # posts make several of one
    in_panels: bool = True  # False where lateral load has nothing to do with what changes in a member
    masonry: tuple[Masonry, Masonry, str] | None = None  # as it was, as specified, and that in words
    place: str = ""  # follows the words, which like changes in several places share


class Ladder(NamedTuple):
    """Ever greater changes of one kind to one thing. Rungs count from 0."""

    kind: str
    rungs: int
    rung: Callable[[int], Change]
    lowest: int = 0  # those below are known to fail
    landings: Sequence[int] = ()  # if not every rung beats all those below it, the ones that do
