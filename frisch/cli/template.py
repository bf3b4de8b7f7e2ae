"""`frisch template`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from frisch.cli import common
from frisch.workbook import limits
from frisch.workbook.saving import check_new_workbook, refuse_input_as_target

SECTORS, YEARS = 11, 5


class Command(StrEnum):
    SOLVE = "solve"
    OPTIMIZE = "optimize"
    SIMULATE = "simulate"
    REFORM = "reform"
    GAME = "game"


_NAMES = {Command.SIMULATE: "simulation.xlsx", Command.REFORM: "reform.xlsx", Command.GAME: "policy.xlsx"}


def template(
    output: common.NewWorkbook = None,
    model: Annotated[Command, typer.Option(help="The command that is to read the workbook.")] = Command.SOLVE,
    sectors: Annotated[
        int,
        typer.Option(
            min=1, max=limits.MOST_TEMPLATE_CODES, help="Room for this many sectors. Not for simulate or game."
        ),
    ] = SECTORS,
    years: Annotated[
        int, typer.Option(min=1, max=limits.MOST_YEARS, help="Room for this many plan years, for solve or optimize.")
    ] = YEARS,
    plan: Annotated[
        Path | None,
        typer.Option("--from", metavar="PLAN", readable=False, help="For optimize: start from this plan's figures."),
    ] = None,
    force: common.Force = False,
) -> None:
    """Write a blank workbook to fill in, by default plan.xlsx."""
    if plan and model is not Command.OPTIMIZE:
        raise typer.BadParameter("it needs --model optimize.", param_hint="--from")
    with common.reporting_failure():
        path = output or Path(f"{plan.stem}-to-optimize.xlsx" if plan else _NAMES.get(model, "plan.xlsx"))
        refuse_input_as_target(path, [plan] if plan else [])
        check_new_workbook(path, force, str(path))
        command = "game run" if model is Command.GAME else model
        next_step = f"Fill it in as its first sheet says, then run: frisch {command} {common.typed(path)}"
        common.write_new_workbook(path, _content(model, sectors, years, plan), next_step)


def _content(model: Command, sectors: int, years: int, plan: Path | None) -> bytes:
    if model is Command.GAME:
        from frisch.game.writing import template as blank_policy

        return blank_policy()
    if model is Command.REFORM:
        from frisch.reforms.writing import template as blank_reform

        return blank_reform(sectors)
    if model is Command.SIMULATE:
        from frisch.simulation.writing import template as blank_simulation

        return blank_simulation()
    if model is Command.OPTIMIZE:
        from frisch.optimum import writing
        from frisch.plan.files import open_plan

        return writing.added_to(open_plan(plan, {}, rescale=False).plan) if plan else writing.template(sectors, years)
    from frisch.plan.template import template as blank_plan

    return blank_plan(sectors, years)
