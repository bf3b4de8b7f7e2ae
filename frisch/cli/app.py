"""The `frisch` command."""

import io
import sys
from typing import Annotated

import typer

import frisch
from frisch.cli.aggregate import aggregate
from frisch.cli.check import check
from frisch.cli.compare import compare
from frisch.cli.example import example
from frisch.cli.explain import explain
from frisch.cli.importing import import_table
from frisch.cli.optimize import optimize
from frisch.cli.reform import reform
from frisch.cli.risk import risk
from frisch.cli.simulate import simulate
from frisch.cli.solve import solve
from frisch.cli.template import template

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    solve,
    check,
    template,
    example,
    import_table,
    aggregate,
    explain,
    compare,
    risk,
    optimize,
    simulate,
    reform,
):
    app.command("import" if command is import_table else None)(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"frisch {frisch.__version__}")
        raise typer.Exit


@app.callback()
def _overview(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """What every sector must produce, import and start building, year by year, to meet a plan's final demand.

    To try it, run "frisch example india" and then "frisch solve india.xlsx".
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # an old console cannot show every script
    app(prog_name="frisch")
