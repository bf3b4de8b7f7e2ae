"""`frisch template`."""

from pathlib import Path
from typing import Annotated

import typer

from frisch.cli import common
from frisch.workbook import limits
from frisch.workbook.saving import check_new_workbook

SECTORS, YEARS = 11, 5


def template(
    output: common.NewWorkbook = None,
    sectors: Annotated[
        int, typer.Option(min=1, max=limits.MOST_TEMPLATE_CODES, help="Room for this many sectors.")
    ] = SECTORS,
    years: Annotated[int, typer.Option(min=1, max=limits.MOST_YEARS, help="Room for this many plan years.")] = YEARS,
    force: common.Force = False,
) -> None:
    """Write a blank plan workbook to fill in, by default plan.xlsx."""
    with common.reporting_failure():
        from frisch.plan.template import template as blank_plan

        path = output or Path("plan.xlsx")
        check_new_workbook(path, force, str(path))
        next_step = f"Fill it in as its first sheet says, then run: frisch solve {common.typed(path)}"
        common.write_new_workbook(path, blank_plan(sectors, years), next_step)
