"""The colours of the statuses, for every output.

Red, amber and blue differ in lightness as well as hue, so colour-blind readers can tell them apart.
"""

from typing import NamedTuple

from ..records.result import Status


class Colours(NamedTuple):
    """Each as RRGGBB."""

    mark: str  # of a wall in a drawing or a model
    tint: str  # behind the status as a word
    word: str


COLOURS = {
    Status.FAIL: Colours("C62F1E", "FBDCD8", "A4161A"),
    Status.INCOMPLETE: Colours("F9D246", "FFF0C2", "7A4B00"),
    Status.PASS: Colours("5B9FD6", "DCECFA", "0B4F8A"),
    Status.NOT_MASONRY: Colours("C9CDD2", "ECEEF0", "515A64"),
}
MARKS = {status.value: colours.mark for status, colours in COLOURS.items()}
