"""ifcmason ids"""

from pathlib import Path

import click

from ifcmason import OutputError
from ifcmason.output import make_folder, write_files

from . import console
from .status import ExitStatus

NAME = "ifcmason.ids"


@click.command(short_help="Write an IDS file that says what a model should hold.")
@click.argument("file", metavar="[FILE]", type=click.Path(dir_okay=False, path_type=Path), default=NAME)
@click.option("--force", is_flag=True, help="Replace the file if it exists.")
def ids(file: Path, force: bool) -> ExitStatus:
    """Write an Information Delivery Specification, for the architect to test an export against.

    FILE is ifcmason.ids unless given.
    """
    from importlib.resources import files

    if file.exists() and not force:
        raise OutputError(f"{file}: the file exists. Choose another name, or add --force to replace it.")
    content = files("ifcmason.mapping").joinpath(NAME).read_bytes()
    make_folder(file.parent)
    write_files({file: lambda stream: stream.write(content)})
    console.say(f"Wrote {file}. Any IDS 1.0 checker can test a model against it.")
    return ExitStatus.PASS
