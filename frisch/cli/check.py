"""`frisch check`."""

from pathlib import Path
from typing import Annotated

import typer

from frisch.cli import common
from frisch.workbook.findings import InputError, as_json, refusal
from frisch.workbook.saving import check_new_workbook, refuse_input_as_target, save


def check(
    plan: common.PlanFile,
    output: common.Results = None,
    mark: Annotated[
        Path | None,
        typer.Option(metavar="COPY", help="Write a copy of the plan with each faulty cell coloured and commented."),
    ] = None,
    overrides: common.Overrides = None,
    rescale: common.Rescale = False,
    strict: common.Strict = False,
    force: common.Force = False,
    json: common.Json = False,
) -> None:
    """List every error, warning and note about any model's workbook, with its sheet and cell."""
    settings = common.parse_overrides(overrides)
    with common.reporting_failure(json):
        from frisch import checking
        from frisch.game.names import is_class
        from frisch.report import terminal
        from frisch.report.findings import tally
        from frisch.report.targets import report_target
        from frisch.requirements import tables

        target = report_target(output, [plan], force) if output is not None else None
        if mark and is_class(plan):
            raise refusal("Only one workbook can be marked. Name it, in place of the game's folder.")
        if mark:
            refuse_input_as_target(mark, [plan])
            check_new_workbook(mark, force, "A file with the marked copy's name", (".xlsx", ".xlsm"))
            if target and target.path.resolve() == mark.resolve():
                raise refusal("The report and the marked copy need different names.")
        findings, sums = checking.check(plan, settings, rescale)
        try:
            if target:
                target.write(tables.check_report(findings, sums))
            if mark:
                from frisch.workbook.marking import marked_copy

                save({mark: marked_copy(plan, findings, keep_macros=mark.suffix.lower() == ".xlsm")})
        except InputError as error:
            raise InputError(dict.fromkeys([*error.findings, *findings])) from None
        failed = common.fails(findings, strict)
        terminal.show_findings(findings, stderr=json)
        verdict = "does not pass" if failed else "passes"
        terminal.say(f"The workbook {verdict}, with {tally(findings)}.", stderr=json)
        for path in filter(None, [target and target.path, mark]):
            terminal.say(f"Wrote {path}", stderr=json)
        if json:
            common.print_json({"findings": as_json(findings)})
        raise typer.Exit(int(failed))
