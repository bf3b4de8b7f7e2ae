"""`frisch solve`."""

from pathlib import Path
from typing import Annotated

import typer

from frisch.cli import common
from frisch.requirements.methods import Method
from frisch.workbook.findings import InputError


def solve(
    plan: common.PlanFile,
    output: Annotated[
        str | None,
        typer.Option(
            "-o",
            "--output",
            metavar="RESULTS",
            help="An xlsx file, or a folder for CSV files. Without it: NAME-results.xlsx beside the plan.",
        ),
    ] = None,
    method: Annotated[
        Method, typer.Option(help="How the equations are solved. All give the same answer.")
    ] = Method.AUTO,
    overrides: common.Overrides = None,
    rescale: common.Rescale = False,
    strict: common.Strict = False,
    force: common.Force = False,
    json: common.Json = False,
) -> None:
    """Work out each year's output, imports and investment, and write them to a workbook."""
    settings = common.parse_overrides(overrides)
    with common.reporting_failure(json):
        from frisch.plan.files import open_plan, report_target
        from frisch.report import terminal
        from frisch.requirements import series, solution, tables
        from frisch.requirements.tables.summary import terminal_table, title_of

        target = report_target(output, [plan], force) if output is not None else None
        solved = solution.solve(open_plan(plan, settings, rescale), method)
        if common.fails(solved.findings, strict):
            raise InputError(solved.findings)
        if target is None and not json:
            target = report_target(_beside(plan), [plan], force)
        if target:
            target.write(tables.results_report(solved))
        terminal.show_findings(solved.findings, stderr=True)
        if json:
            common.print_json(series.as_dict(solved))
        else:
            unit = solved.sound.plan.unit
            terminal.say(title_of(solved.sound.plan) + (f" ({unit})" if unit else ""), style="bold")
            terminal.show_table(terminal_table(solved.accounts))
            terminal.say(f"Solved by {solved.method}. The largest relative residual is {solved.largest_residual:.0e}.")
        if target:
            terminal.say(f"Wrote {target.path}", stderr=json)


def _beside(plan: Path) -> Path:
    if plan.is_dir():
        folder = plan if plan.name not in ("", "..") else plan.resolve()
        return folder.parent / f"{folder.name}-results.xlsx"
    return plan.with_name(f"{plan.stem}-results.xlsx")
