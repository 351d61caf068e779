"""Finds the least change of each kind with which a wall passes, or else the least mix of them."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from enum import Enum, auto
from functools import cache
from typing import NamedTuple

from ...records.result import Remedy
from ..governing import rank
from . import masonry, sizes, supports
from .case import Case, Change, Ladder, failures, listed
from .proof import Prover

MIXED = "combination"
_OFF = -1  # the rung of a ladder that is not used

# In the order in which they are offered: those that disturb the design least come first.
_KINDS: dict[str, Callable[[Case, Prover], Iterator[Ladder]]] = {
    masonry.KIND: lambda case, prover: masonry.stronger_masonry(case, prover, alone=True),
    "padstone": lambda case, _: sizes.padstones(case),
    "support": lambda case, _: supports.leaf_support(case),
    "restraint": lambda case, _: supports.top_restraint(case),
    "wind_post": lambda case, _: supports.wind_posts(case),
    "reinforcement": supports.reinforcement,
    "width": lambda case, _: sizes.wider_piers(case),
    "thickness": lambda case, _: sizes.thicker_leaves(case),
}
# Each trial of reinforcement takes several linear programs.
_QUICKEST_FIRST = sorted(_KINDS, key=lambda kind: kind == "reinforcement")
_FOR_PANELS = ("wind_post", "reinforcement")
_MAY_OVERDO = ("padstone", "width", "thickness")
_TO_CONSIDER = {
    "vertical": "taking load off it, holding it at closer centres, or a column or wall of steel or concrete",
    "bearing": "a post or spreader beam under the load",
    "lateral": "cross walls or buttresses, a frame behind it, or a reinforced wall",
    "shear": "more or longer walls in this direction, or a braced frame",
    "accidental": "full vertical and horizontal ties, or designing it as a key element",
}


class Effort(Enum):
    """How far a search goes."""

    EVERY_KIND = auto()
    FIRST = auto()
    MASONRY = auto()  # enough to tell a line in the specification from a design change


class Found(NamedTuple):
    kind: str
    changes: Sequence[Change]
    utilisation: float

    @property
    def words(self) -> str:
        places: dict[str, list[str]] = {}
        for change in self.changes:
            places.setdefault(change.words, []).append(change.place)
        steps = [
            f"{words}, {listed(at)}" if all(at) else words + f" ({len(at)} places)" * (len(at) > 1)
            for words, at in places.items()
        ]
        return ", and ".join(steps) if len(steps) < 3 else f"{'; '.join(steps[:-1])}; and {steps[-1]}"

    @property
    def remedy(self) -> Remedy:
        words = self.words
        return Remedy(self.kind, f"{words[0].upper()}{words[1:]}.", self.utilisation)


def find_remedies(case: Case, prover: Prover, effort: Effort = Effort.EVERY_KIND) -> list[Found]:
    found = []
    for kind in _KINDS if effort is Effort.EVERY_KIND else _QUICKEST_FIRST:
        if kind in _FOR_PANELS and case.failing_members:
            continue
        if one := _least(kind, case, prover, list(_KINDS[kind](case, prover))):
            found.append(one)
        if effort is Effort.MASONRY or (found and effort is Effort.FIRST):
            return found
    # Reinforcement is slow to find, and a larger member may draw more horizontal load than it can take.
    tried = 1
    for left_out in (("reinforcement", "width", "thickness"), ("reinforcement", "width"), ("reinforcement",), ()):
        if found:
            break
        ladders = list(masonry.stronger_masonry(case, prover, alone=False))
        ladders += (
            ladder for kind in list(_KINDS)[1:] if kind not in left_out for ladder in _KINDS[kind](case, prover)
        )
        if len(ladders) > tried:
            found += filter(None, [_least(MIXED, case, prover, ladders)])
            tried = len(ladders)
    return sorted(found, key=lambda one: one.kind != "padstone")  # it is less than new masonry for the whole wall


def in_words(case: Case, found: Sequence[Found]) -> str:
    """The remedies as a choice, or that there are none."""
    if found:
        return " ".join([found[0].remedy.text, *(f"Or {one.words}." for one in found[1:])])
    checks = [check for one in case.members for check in one.checks]
    checks += (check for one in case.panels for check in one.checks)
    names = failures(sorted(checks, key=rank, reverse=True))
    tried = ["stronger masonry", "a thicker leaf"]
    tried += ["a wider pier"] * any(True for _ in sizes.wider_piers(case))
    tried += ["a padstone"] * ("bearing" in names) + ["posts"] * ("lateral" in names)
    advice = next((_TO_CONSIDER[name] for name in names if name in _TO_CONSIDER), "the advice in the failing check")
    return f"None of the changes tried will do, alone or together: {listed(tried)}. Consider {advice}."


def _least(kind: str, case: Case, prover: Prover, ladders: Sequence[Ladder]) -> Found | None:
    """Starts from rungs that pass, and comes down each ladder in turn, the last first."""
    if not ladders:
        return None
    rung = cache(lambda ladder, index: ladders[ladder].rung(index))

    def changes(rungs: Sequence[int]) -> list[Change]:
        return [rung(ladder, index) for ladder, index in enumerate(rungs) if index != _OFF]

    def cures(rungs: Sequence[int]) -> bool:
        return prover.cures(case, changes(rungs))

    def passes(rungs: Sequence[int]) -> bool:
        return cures(rungs) and prover.proves(case, changes(rungs)) is not None

    # Most failing walls need only the masonry that their checks have already named.
    if len(ladders) == 1 and ladders[0].lowest:
        named = changes([ladders[0].lowest])
        if (utilisation := prover.proves(case, named)) is not None:
            return Found(kind, named, utilisation)
    for holds in (cures, passes):  # the second only if a cure has made another check fail
        if (rungs := _lowest(ladders, holds)) is None:
            return None
        if (utilisation := prover.proves(case, changes(rungs))) is not None:
            kinds = {ladder.kind for ladder, index in zip(ladders, rungs, strict=True) if index != _OFF}
            return Found(kinds.pop() if len(kinds) == 1 else MIXED, changes(rungs), utilisation)
    return None


def _lowest(ladders: Sequence[Ladder], holds: Callable[[Sequence[int]], bool]) -> list[int] | None:
    starts = [tuple(ladder.lowest for ladder in ladders)]
    for share in (1.0, 0.0, 0.5):  # of the way up the ladders on which the highest rung may be worse
        starts.append(tuple(int((one.rungs - 1) * (share if one.kind in _MAY_OVERDO else 1)) for one in ladders))
    rungs = next((list(start) for start in dict.fromkeys(starts) if holds(start)), None)
    if rungs is None:
        return None

    def holds_at(place: int, index: int) -> bool:
        return holds([*rungs[:place], index, *rungs[place + 1 :]])

    places = list(reversed(range(len(ladders))))
    for place in places if len(ladders) > 1 else ():
        if holds_at(place, _OFF):
            rungs[place] = _OFF
    for place in places:
        ladder, known = ladders[place], rungs[place]
        if known == _OFF:
            continue
        landings = [index for index in ladder.landings or range(known) if ladder.lowest <= index < known]
        at = bisect_left(landings, True, key=lambda index: holds_at(place, index))
        low, high = landings[at - 1] + 1 if at else ladder.lowest, landings[at] if at < len(landings) else known
        rungs[place] = next((index for index in range(low, high) if holds_at(place, index)), high)
    return rungs
