"""What the commands have done in a child process. Only the child loads the heavy libraries."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ifcmason import api
from ifcmason.cores import lend_cores
from ifcmason.formats import FORMATS

if TYPE_CHECKING:
    from ifcmason.report.digest import Digest
    from ifcmason.specification.project import Project


class Checked(NamedTuple):
    digest: Digest
    files: list[Path]


@cache
def _project(path: Path | None, code: str | None) -> Project:
    from ifcmason.specification.project import load_project

    return load_project(path, code)


def check_and_write(
    models: Sequence[Path],
    stems: Sequence[str],
    *,
    project: Path | None,
    code: str | None,
    folder: Path,
    formats: Sequence[str],
    spare_cores: int = 0,
) -> Checked:
    from ifcmason.report.digest import digest

    from .pool import keep_until_answered

    lend_cores(spare_cores)
    subject = api.check_building(models, _project(project, code), any(FORMATS[name].draws for name in formats))
    keep_until_answered(subject)
    return Checked(digest(subject.result), api.write_results(subject, folder, stems, formats))


def draft(models: Sequence[Path], code: str | None) -> str:
    from ifcmason.pipeline import draft_project

    return draft_project(api.open_sources(models), code)
