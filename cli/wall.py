"""ifcmason wall"""

from pathlib import Path

import click

from . import console
from .status import ExitStatus


@click.command(short_help="Check one wall described in a file, with no model.")
@click.argument("file", metavar="FILE.toml", type=click.Path(path_type=Path))
@click.option("--code", metavar="CODE", help="The design code.  [default: the file's, else bs5628]")
@click.option("--json", "as_json", is_flag=True, help="Print the calculation as JSON.")
def wall(file: Path, code: str | None, as_json: bool) -> ExitStatus:
    """Check the wall in a wall file, and print the whole calculation with its clauses."""
    from ifcmason.wallfile.run import check_wall_file
    from ifcmason.wallfile.sheet import sheet_lines, sheet_values

    result = check_wall_file(file, code)
    if as_json:
        console.show_json(sheet_values(result))
    else:
        console.show(sheet_lines(result))
    return ExitStatus[result.status.name]
