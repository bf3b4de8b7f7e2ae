"""`frisch example`."""

from pathlib import Path
from typing import Annotated

import typer

import frisch
from frisch.cli import common
from frisch.workbook.saving import check_new_workbook

_COMMANDS = {
    "india": "solve",
    "india-2020": "solve",
    "us": "solve",
    "india-optimum": "optimize",
    "india-1960": "simulate",
    "india-reform": "reform",
    "edsim": "game run",
}


def _file(name: str) -> Path:
    # A wheel holds the examples inside the package; a checkout has them beside it.
    package = Path(frisch.__file__).parent
    return (package if (package / "inputs").is_dir() else package.parent) / "inputs" / f"{name}.xlsx"


def example(
    name: Annotated[str, typer.Argument(metavar="NAME", help=f"One of: {', '.join(_COMMANDS)}.")] = "india",
    output: common.NewWorkbook = None,
    force: common.Force = False,
) -> None:
    """Write a workbook that is ready to run, by default as NAME.xlsx."""
    command, source = _COMMANDS.get(name.lower()), _file(name.lower())
    if command is None:
        raise typer.BadParameter(f"the examples are: {', '.join(_COMMANDS)}.", param_hint="NAME")
    with common.reporting_failure():
        path = output or Path(source.name)
        check_new_workbook(path, force, str(path))
        common.write_new_workbook(path, source.read_bytes(), f"Now run: frisch {command} {common.typed(path)}")
