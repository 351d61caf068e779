"""Finds the wall that a user means."""

from collections.abc import Sequence
from difflib import get_close_matches

from ..errors import ModelError
from ..records.result import Result, WallResult

_MOST_LISTED = 8


def find_wall(result: Result, wanted: str) -> WallResult:
    """By GlobalId, #instance number, tag, whole name or part of a name, in that order. Raises ModelError."""
    walls, folded = result.walls, wanted.strip().casefold()
    model = ", ".join(result.sources)
    found = (
        [wall for wall in walls if wall.global_id == wanted]
        or [wall for wall in walls if wanted in (f"#{wall.step_id}", _place(result, wall))]
        or [wall for wall in walls if folded and wall.tag.casefold() == folded]
        or [wall for wall in walls if wall.name == wanted]
        or [wall for wall in walls if wall.name.casefold() == folded]
        or [wall for wall in walls if folded and folded in wall.name.casefold()]
    )
    if len(found) == 1:
        return found[0]
    if found:
        raise ModelError(f'{model}: {len(found):,} walls match "{wanted}". Give one of: {_listed(result, found)}.')
    if not walls:
        raise ModelError(f"{model}: the model has no walls.")
    known = {word.casefold(): word for wall in walls for word in (wall.name, wall.global_id, wall.tag) if word}
    near = " or ".join(f'"{known[word]}"' for word in get_close_matches(folded, known, 3))
    advice = f"Did you mean {near}?" if near else "The workbook's Walls sheet lists them."
    raise ModelError(f'{model}: no wall has the GlobalId, tag or name "{wanted}". {advice}')


def _place(result: Result, wall: WallResult) -> str:
    """What tells apart two walls of one GlobalId."""
    return f"{result.sources[wall.source] if len(result.sources) > 1 else ''}#{wall.step_id}"


def _listed(result: Result, walls: Sequence[WallResult]) -> str:
    ids = [wall.global_id for wall in result.walls]
    entries = [
        f"{wall.global_id if ids.count(wall.global_id) == 1 else _place(result, wall)} "
        f"({', '.join(filter(None, (wall.name, wall.storey, wall.status)))})"
        for wall in walls[:_MOST_LISTED]
    ]
    rest = len(walls) - len(entries)
    return "; ".join(entries) + (f"; and {rest:,} more" if rest else "")
