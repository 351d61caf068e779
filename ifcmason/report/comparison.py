"""Each wall's verdict under several design codes, side by side."""

from collections.abc import Iterator, Sequence
from typing import IO, NamedTuple

from ..records.notes import Severity
from ..records.result import Result, Status
from .calculation import paragraph
from .ranking import DISCLAIMER, counts, headline, known, overall, shown_utilisation
from .tables import Column, Row, Table
from .terminal import Line, printable
from .xlsx import Workbook

_MOST_WALLS = 30  # in the terminal
_NAME, _CELL = 40, 13  # widths in characters
_RANK = {status: rank for rank, status in enumerate(Status)}


class Verdict(NamedTuple):
    status: Status
    utilisation: float | None
    check: str
    reason: str


class Under(NamedTuple):
    """What a comparison keeps of one code's result."""

    code: str
    title: str
    checks_run: tuple[str, ...]
    not_checked: tuple[str, ...]
    counts: dict[Status, int]
    critical: tuple[str, ...]
    walls: tuple[tuple[str, str, str, str], ...]  # name, storey, tag and GlobalId
    verdicts: tuple[Verdict, ...]


def under(result: Result) -> Under:
    return Under(
        result.code,
        result.code_title,
        result.checks_run,
        result.not_checked,
        counts(result),
        tuple(found.message for found in result.findings if found.severity is Severity.CRITICAL),
        tuple((wall.name, wall.storey, wall.tag, wall.global_id) for wall in result.walls),
        tuple(
            Verdict(w.status, known(w.utilisation), w.governing_check.title if w.governing_check else "", w.reason)
            for w in result.walls
        ),
    )


def _walls(codes: Sequence[Under]) -> list[tuple[tuple[str, str, str, str], list[Verdict]]]:
    """Those on which the codes differ first, then the worst."""

    def rank(verdicts: Sequence[Verdict]) -> tuple[bool, int, float]:
        worst = min(_RANK[verdict.status] for verdict in verdicts)
        return _agree(verdicts), worst, -max(verdict.utilisation or 0.0 for verdict in verdicts)

    walls = [(wall, [code.verdicts[index] for code in codes]) for index, wall in enumerate(codes[0].walls)]
    return sorted(walls, key=lambda wall: rank(wall[1]))


def _agree(verdicts: Sequence[Verdict]) -> bool:
    return len({verdict.status for verdict in verdicts}) == 1


def comparison_lines(codes: Sequence[Under]) -> Iterator[Line]:
    for message in dict.fromkeys(message for code in codes for message in code.critical):
        yield from paragraph(f"CRITICAL: {message}", Status.FAIL)
    for code in codes:
        yield from paragraph(f"{code.code}: {code.title} ({', '.join(code.checks_run)})")
        yield from paragraph(headline(code.counts), overall(code.counts), "  ")
    walls = [wall for wall in _walls(codes) if any(verdict.status is not Status.NOT_MASONRY for verdict in wall[1])]
    if walls:
        yield Line("")
        yield Line((f"{'Wall':<{_NAME}}  " + "".join(f"{code.code:<{_CELL}}" for code in codes)).rstrip())
    for (name, storey, _, global_id), verdicts in walls[:_MOST_WALLS]:
        title = printable((name or global_id) + (f" ({storey})" if storey else ""))
        if len(title) > _NAME:  # exported names differ most at their ends
            title = f"{title[:12]}...{title[15 - _NAME :]}"
        cells = "".join(f"{_cell(verdict):<{_CELL}}" for verdict in verdicts)
        yield Line(f"{title:<{_NAME}}  {cells}".rstrip(), verdicts[0].status if _agree(verdicts) else None)
    if (rest := len(walls) - _MOST_WALLS) > 0:
        yield Line(f"{rest:,} more are in the workbook.")
    if walls:
        yield Line("")
        differing = sum(not _agree(verdicts) for _, verdicts in walls)
        yield Line(f"The status differs between codes for {differing:,} of {len(walls):,} walls.")
    yield from paragraph("The codes differ in what they check and assume. The workbook lists what each leaves out.")


def _cell(verdict: Verdict) -> str:
    utilisation = shown_utilisation(verdict.utilisation)
    return verdict.status.value + ("" if utilisation is None else f" {utilisation:.2f}")


def _cells(verdict: Verdict) -> Row:
    return verdict.status.value, verdict.utilisation


def write_comparison(codes: Sequence[Under], stream: IO[bytes]) -> None:
    with Workbook(stream) as book:
        book.add_table(_walls_table(codes))
        book.add_table(_codes_table(codes))


def _walls_table(codes: Sequence[Under]) -> Table:
    names = [code.code for code in codes]
    columns = (
        Column("name", "Wall", 30),
        Column("storey", "Storey", 16),
        Column("agree", "Same status", 9),
        *(
            column
            for name in names
            for column in (
                Column(f"{name}_status", f"{name} status", 15, "status"),
                Column(f"{name}_utilisation", f"{name} utilisation", 12, "utilisation"),
            )
        ),
        *(Column(f"{name}_check", f"{name} governing check", 22) for name in names),
        *(Column(f"{name}_reason", f"{name} reason", 50) for name in names),
        Column("tag", "Tag", 12),
        Column("global_id", "GlobalId", 27),
    )
    rows: Iterator[Row] = (
        (
            *(name, storey, "yes" if _agree(verdicts) else "no"),
            *(value for verdict in verdicts for value in _cells(verdict)),
            *(verdict.check for verdict in verdicts),
            *(verdict.reason for verdict in verdicts),
            *(tag, global_id),
        )
        for (name, storey, tag, global_id), verdicts in _walls(codes)
    )
    return Table("Walls", columns, rows)


def _codes_table(codes: Sequence[Under]) -> Table:
    columns = (
        Column("code", "Code", 10),
        Column("title", "Standard", 30, "prose"),
        *(Column(status.value, status.value.replace("_", " ").capitalize(), 12, "0") for status in Status),
        Column("checks", "Checks made", 28, "prose"),
        Column("not_checked", "Not checked", 70, "prose"),
        Column("notes", "Read first", 50, "prose"),
    )
    rows: Iterator[Row] = (
        (
            *(code.code, code.title),
            *code.counts.values(),
            *(", ".join(code.checks_run), "; ".join(code.not_checked), " ".join((*code.critical, DISCLAIMER))),
        )
        for code in codes
    )
    return Table("Codes", columns, rows)
