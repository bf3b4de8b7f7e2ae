"""`frisch example`."""

from pathlib import Path
from typing import Annotated

import typer

import frisch
from frisch.cli import common
from frisch.workbook.saving import check_new_workbook


def _examples() -> dict[str, Path]:
    # A wheel holds the examples inside the package; a checkout has them beside it.
    package = Path(frisch.__file__).parent
    folder = package / "inputs" if (package / "inputs").is_dir() else package.parent / "inputs"
    return {path.stem: path for path in sorted(folder.glob("[a-z]*.xlsx")) if not path.stem.endswith("-results")}


def example(
    name: Annotated[str, typer.Argument(metavar="[NAME]", help=f"One of: {', '.join(_examples())}.")] = "india",
    output: common.NewWorkbook = None,
    force: common.Force = False,
) -> None:
    """Write a ready plan that is built from published tables, by default as NAME.xlsx."""
    source = _examples().get(name.lower())
    if source is None:
        raise typer.BadParameter(f"the examples are: {', '.join(_examples())}.", param_hint="NAME")
    with common.reporting_failure():
        path = output or Path(source.name)
        check_new_workbook(path, force, str(path))
        common.write_new_workbook(path, source.read_bytes(), f"Now run: frisch solve {common.typed(path)}")
