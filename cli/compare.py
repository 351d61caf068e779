"""ifcmason compare"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ifcmason import api
from ifcmason.output import make_folder, write_files

from . import console, options
from .one_building import find_building, in_child
from .status import ExitStatus

if TYPE_CHECKING:
    from ifcmason.report.terminal import Line


@click.command(
    short_help="Set each wall's verdict under several codes side by side.",
    epilog="The exit status is that of check, under the code that gives the worst.",
)
@options.models
@click.option("--codes", metavar="LIST", help="The design codes, such as bs5628,ec6.  [default: all]")
@options.out
@click.option("--project", type=Path, metavar="FILE", help="A project file, with its mortars named for each code.")
@click.option("--federate", is_flag=True, help="Take all the files as one building.")
@options.time_limit
def compare(
    models: tuple[str, ...], codes: str | None, out: Path, project: Path | None, federate: bool, time_limit: int | None
) -> ExitStatus:
    """Check one building to several design codes, and set each wall's status and utilisation side by side."""
    names = list(dict.fromkeys((codes or "").replace(",", " ").casefold().split()))
    if codes is not None and not names:
        raise click.BadParameter("name at least one code.", param_hint="--codes")
    paths = find_building(models, federate)
    workbook = out / f"{paths[0].stem}.compare.xlsx"
    lines, status = in_child(paths, partial(_compare, paths, project, names, workbook), time_limit, out)
    console.show(lines)
    console.say(f"Results: {workbook}")
    return status


def _compare(
    models: Sequence[Path], project: Path | None, names: Sequence[str], workbook: Path
) -> tuple[list[Line], ExitStatus]:
    from ifcmason.codes import CODES
    from ifcmason.pipeline import check_under_each
    from ifcmason.report.comparison import comparison_lines, under, write_comparison
    from ifcmason.report.ranking import overall
    from ifcmason.specification.project import load_project

    # All are loaded first, so that a question about a mortar comes before any waiting.
    projects = [load_project(project, name) for name in names or CODES]
    codes = [under(result) for result in check_under_each(api.open_sources(models), projects)]
    make_folder(workbook.parent)
    write_files({workbook: partial(write_comparison, codes)})
    return list(comparison_lines(codes)), ExitStatus.of(overall(code.counts) for code in codes)
