"""ifcmason init"""

from functools import partial
from pathlib import Path

import click

from ifcmason import IfcMasonError, OutputError
from ifcmason.output import make_folder, write_files

from . import console, options
from .jobs import draft
from .models import find_models
from .status import ExitStatus


@click.command(short_help="Draft a project file for a model.")
@options.models
@click.option(
    "--out",
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="FILE",
    default="project.toml",
    show_default=True,
    help="The file to write.",
)
@options.code
@click.option("--force", is_flag=True, help="Replace the file if it exists.")
@options.time_limit
def init(models: tuple[str, ...], out: Path, code: str | None, force: bool, time_limit: int | None) -> ExitStatus:
    """Draft a project file that lists the model's materials and floors, and what is assumed for each.

    Several files are taken as one building.
    """
    from .pool import Job, run_jobs

    paths, errors = find_models(models)
    for _, message in errors:
        console.error(message)
    if errors:
        return ExitStatus.ERROR
    if out.exists() and any(out.samefile(path) for path in paths):
        raise OutputError(f"{out}: this is the model itself. Choose another --out.")
    if out.exists() and not force:
        raise OutputError(f"{out}: the file exists. Choose another --out, or add --force to replace it.")
    [(_, answer)] = run_jobs([Job(paths, partial(draft, paths, code))], 1, time_limit)
    if isinstance(answer, IfcMasonError):
        raise answer
    make_folder(out.parent)
    write_files({out: lambda stream: stream.write(answer.encode())})
    console.say(f"Wrote {out}. Edit it, then add --project {_quoted(out)} to ifcmason check.")
    return ExitStatus.PASS


def _quoted(path: Path) -> str:
    return f'"{path}"' if " " in str(path) else str(path)
