"""The course of every command that has results: check where they go, work them out, write them, and show them."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from frisch.cli import common
from frisch.workbook.findings import InputError, as_json

if TYPE_CHECKING:
    from frisch.report.outcome import Outcome


def deliver(
    work: Callable[[], "Outcome"],
    plans: Sequence[Path],
    output: str | None,
    ending: str | None,
    *,
    strict: bool,
    force: bool,
    json: bool,
) -> None:
    """Without `output` or `json`, the file is named like the first plan, with `ending`; or with none, not written."""
    with common.reporting_failure(json):
        from frisch.report import terminal
        from frisch.report.targets import report_target

        name = _beside(plans[0], ending) if output is None and ending and not json else output
        target = None if name is None else report_target(name, plans, force)
        outcome = work()
        if common.fails(outcome.findings, strict):
            raise InputError(outcome.findings)
        if target:
            target.write(outcome.report())
        terminal.show_findings(outcome.findings, stderr=True)
        if json:
            common.print_json({**outcome.data(), "findings": as_json(outcome.findings)})
        else:
            terminal.show_brief(outcome.brief())
        if target:
            terminal.say(f"Wrote {target.path}", stderr=json)


def _beside(plan: Path, ending: str) -> Path:
    plan = plan if plan.name not in ("", "..") else plan.resolve()
    return plan.parent / f"{plan.name if plan.is_dir() else plan.stem}-{ending}.xlsx"
