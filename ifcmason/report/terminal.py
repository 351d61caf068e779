"""The summary that the command prints: lines of plain text, each with the status that colours it."""

import textwrap
from collections.abc import Iterator
from typing import NamedTuple

from ..records.result import Status
from .digest import Digest, WallLine
from .ranking import headline, shown_utilisation

_MOST_CRITICAL = 5


class Line(NamedTuple):
    text: str
    status: Status | None = None


def printable(text: str) -> str:
    """One line, with no character that a terminal would act on."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text)


def summary(digest: Digest, width: int = 100) -> Iterator[Line]:
    def paragraph(text: str, status: Status | None = None, indent: str = "") -> list[Line]:
        lines = textwrap.wrap(printable(text), width, initial_indent=indent, subsequent_indent=indent or "  ")
        return [Line(line, status) for line in lines]

    yield from paragraph(f"{', '.join(digest.sources)}: {digest.code_title} ({', '.join(digest.checks_run)})")
    for message in digest.critical[:_MOST_CRITICAL]:
        yield from paragraph(f"CRITICAL: {message}", Status.FAIL)
    if (rest := len(digest.critical) - _MOST_CRITICAL) > 0:
        yield Line(f"CRITICAL: {rest} more such findings are in the reports.", Status.FAIL)
    yield from paragraph(headline(digest.counts), digest.status)
    yield Line("")
    for wall in digest.worst:
        yield from paragraph(_wall_title(wall), wall.status, "  ")
        yield from paragraph(wall.reason, indent="      ")
        if wall.remedy not in wall.reason:
            yield from paragraph(wall.remedy, indent="      ")
    if rest := digest.counts[Status.FAIL] + digest.counts[Status.INCOMPLETE] - sum(1 + w.alike for w in digest.worst):
        yield Line(f"  {rest:,} more to act on: see the reports.")
    if digest.worst:
        yield Line("")
    if digest.actions:
        yield Line(f"Findings to confirm or change: {digest.actions:,}.")
    if (share := digest.unsupported_share or 0) >= 0.0005:
        yield Line(f"Dead load with no way to the ground: {share:.1%}.")
    if digest.assumed:
        topics = ", ".join(f"{topic.lower()} ({count})" for topic, count in digest.assumed.items())
        yield from paragraph(f"Assumed: {topics}. `ifcmason init` drafts a project file to state your own values.")
    if digest.not_checked:
        yield from paragraph(f"Not checked: {'; '.join(subject.rstrip('.') for subject in digest.not_checked)}.")


def batch_lines(name: str, digest: Digest) -> Iterator[Line]:
    """A model's verdict among many."""
    yield Line(printable(f"{digest.status:<11} {name}: {headline(digest.counts)}"), digest.status)
    if digest.critical:
        rest = f" ({len(digest.critical) - 1} more in the reports)" if len(digest.critical) > 1 else ""
        yield Line(printable(f"{'':<11} CRITICAL: {digest.critical[0]}{rest}"), Status.FAIL)


def _wall_title(wall: WallLine) -> str:
    title = f"{wall.status} {wall.name}" + (f" ({wall.storey})" if wall.storey else "")
    if wall.status is Status.FAIL and (utilisation := shown_utilisation(wall.utilisation)) is not None:
        title += f", utilisation {utilisation:.2f}"
    return title + (f", and {wall.alike:,} more like it" if wall.alike else "")
