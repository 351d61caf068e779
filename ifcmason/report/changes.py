"""What changed between two runs: which wall is which, and how each has fared."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from enum import StrEnum
from math import inf
from typing import NamedTuple

from ..records.result import Status
from .saved import SavedRun, SavedWall

SAME_PLACE_M = 0.15  # a leaf's centre line moves by about this much when the wall is thickened
NOTABLE = 0.01  # a smaller change of utilisation is none


class Kind(StrEnum):
    """In the order of a report. Each wall is of the first kind that fits."""

    NEWLY_FAILING = "newly_failing"  # added walls that fail too
    NEWLY_INCOMPLETE = "newly_incomplete"
    NO_LONGER_MASONRY = "no_longer_masonry"
    WORSE = "worse"
    FIXED = "fixed"
    BETTER = "better"
    ADDED = "added"
    REMOVED = "removed"
    UNCHANGED = "unchanged"


class Pair(NamedTuple):
    old: SavedWall | None
    new: SavedWall | None
    matched_by: str | None = None  # "global_id", "position" or "name"


class Changes(NamedTuple):
    walls: dict[Kind, list[Pair]]
    notes: tuple[str, ...]  # why the runs may differ though the model does not


def compare(old: SavedRun, new: SavedRun) -> Changes:
    walls: dict[Kind, list[Pair]] = {kind: [] for kind in Kind}
    for pair in match_walls(old.walls, new.walls):
        walls[kind_of(pair)].append(pair)
    for pairs in walls.values():
        pairs.sort(key=lambda pair: -((pair.new and pair.new.utilisation) or 0))
    notes = []
    if old.code != new.code:
        notes.append(f"The design code changed from {old.code} to {new.code}.")
    if set(old.checks_run) != set(new.checks_run):
        notes.append(f"The checks changed from {', '.join(old.checks_run)} to {', '.join(new.checks_run)}.")
    return Changes(walls, tuple(notes))


def kind_of(pair: Pair) -> Kind:
    old, new, _ = pair
    if new is None:
        return Kind.REMOVED
    if old is None:
        return Kind.NEWLY_FAILING if new.status is Status.FAIL else Kind.ADDED
    if old.status is not new.status:
        if new.status is Status.PASS:
            return Kind.ADDED if old.status is Status.NOT_MASONRY else Kind.FIXED
        # A failing wall that is no longer checked has not been shown to be fixed.
        return {Status.FAIL: Kind.NEWLY_FAILING, Status.INCOMPLETE: Kind.NEWLY_INCOMPLETE}.get(
            new.status, Kind.NO_LONGER_MASONRY
        )
    # A wall that fails with no utilisation has no resistance at all.
    unknown = inf if new.status is Status.FAIL else None
    before, after = (unknown if wall.utilisation is None else wall.utilisation for wall in (old, new))
    if before is None or after is None or before == after or abs(after - before) < NOTABLE - 1e-9:
        return Kind.UNCHANGED
    return Kind.WORSE if after > before else Kind.BETTER


def match_walls(old: Sequence[SavedWall], new: Sequence[SavedWall]) -> list[Pair]:
    """Each wall once. Those of the new run come first, in its order."""
    olds, news = dict(enumerate(old)), dict(enumerate(new))
    pairs: dict[int, Pair] = {}

    def take(candidates: Iterator[tuple[int, int]], matched_by: str) -> None:
        for a, b in candidates:
            if a in olds and b in news:
                pairs[b] = Pair(olds.pop(a), news.pop(b), matched_by)

    # Walls that share a GlobalId are told apart by position, and never by guesswork.
    for some, others in _groups(olds, news, lambda wall: wall.global_id):
        take(_only(some, others) if len(some) == len(others) == 1 else _by_position(some, others), "global_id")
    take(_by_position(dict(olds), dict(news)), "position")
    for some, others in _groups(olds, news, lambda wall: wall.global_id):
        take(_only(some, others), "global_id")
    # A wall with no members has no position.
    for some, others in _groups(olds, news, lambda wall: not wall.extent and (wall.name, wall.storey, wall.status)):
        take(zip(some, others, strict=False), "name")
    return [pairs.get(b) or Pair(None, wall) for b, wall in enumerate(new)] + [Pair(w, None) for w in olds.values()]


_Walls = dict[int, SavedWall]


def _groups(olds: _Walls, news: _Walls, key: Callable[[SavedWall], Hashable]) -> list[tuple[_Walls, _Walls]]:
    groups: defaultdict[Hashable, tuple[_Walls, _Walls]] = defaultdict(lambda: ({}, {}))
    for side, walls in enumerate((olds, news)):
        for index, wall in walls.items():
            groups[key(wall)][side][index] = wall
    return [group for name, group in groups.items() if name and all(group)]


def _only(olds: _Walls, news: _Walls) -> Iterator[tuple[int, int]]:
    if len(olds) == len(news) == 1:
        yield from zip(olds, news, strict=True)


def _by_position(olds: _Walls, news: _Walls) -> Iterator[tuple[int, int]]:
    """Walls in the same place, nearest first, and of those equally near the ones that are alike."""
    a, b = ([index for index, wall in walls.items() if wall.extent] for walls in (olds, news))
    if not a or not b:
        return
    from scipy.spatial import KDTree

    old_tree, new_tree = KDTree([olds[index].extent for index in a]), KDTree([news[index].extent for index in b])
    candidates = []
    for i, near in zip(a, old_tree.query_ball_tree(new_tree, SAME_PLACE_M, p=inf), strict=True):
        for j in (b[n] for n in near):
            old, new = olds[i], news[j]
            distance = max(abs(p - q) for p, q in zip(old.extent, new.extent, strict=True))
            candidates.append((round(distance, 3), old.name != new.name, old.status != new.status, i, j))
    yield from (candidate[-2:] for candidate in sorted(candidates))
