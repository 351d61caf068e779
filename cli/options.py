"""Arguments that several commands take."""

import click

models = click.argument("models", metavar="MODEL...", nargs=-1, required=True)
code = click.option("--code", metavar="CODE", help="The design code.  [default: the project file's, else bs5628]")
time_limit = click.option(
    "--time-limit",
    type=click.IntRange(1, 10**6),
    metavar="SECONDS",
    help="Give up on a model after this long.  [default: 300, plus 5 for each MiB]",
)
