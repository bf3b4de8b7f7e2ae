"""`frisch optimize`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from frisch.cli import common
from frisch.cli.delivering import deliver
from frisch.optimum.swept import Swept
from frisch.workbook.numbers import readings

if TYPE_CHECKING:
    from frisch.report.outcome import Outcome


def _level(text: str | None, sweep: Swept | None) -> float | None:
    if text is None:
        return None
    values = set(readings(text).values())
    if len(values) != 1 or (sweep is Swept.AID and "%" in text):
        raise typer.BadParameter("type aid like -5000, with no thousands mark, and a discount rate like 5%.")
    return values.pop()


def _sweep(text: str, *names: str, **settings: Any) -> Any:
    return typer.Option(*names, help=text, rich_help_panel="The trade-off curve", **settings)


def optimize(
    plan: common.PlanFile,
    output: common.Results = None,
    export: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write the linear programme, as an .mps or .lp file.")
    ] = None,
    sweep: Annotated[Swept | None, _sweep("Solve for several levels of extra aid a year, or discount rates.")] = None,
    start: Annotated[str | None, _sweep("The first level.", "--from", metavar="LEVEL")] = None,
    end: Annotated[str | None, _sweep("The last level.", "--to", metavar="LEVEL")] = None,
    points: Annotated[int, _sweep("The number of levels.", min=2, max=100)] = 9,
    overrides: common.Overrides = None,
    rescale: common.Rescale = False,
    strict: common.Strict = False,
    force: common.Force = False,
    json: common.Json = False,
) -> None:
    """Find the most consumption that capacity and foreign exchange allow, by default into NAME-best.xlsx."""
    settings = common.parse_overrides(overrides)
    if (sweep and export) or (not sweep and (start, end) != (None, None)):
        raise typer.BadParameter("--export cannot go with --sweep." if sweep else "--from and --to need --sweep.")
    levels = _level(start, sweep), _level(end, sweep)

    def work() -> "Outcome":
        from frisch.optimum import solution, tables
        from frisch.optimum.exporting import exporter
        from frisch.optimum.reading import open_problem
        from frisch.optimum.sweep import sweep as run_sweep
        from frisch.optimum.tables.sweep import sweep_outcome
        from frisch.report.terminal import say

        if sweep:
            return sweep_outcome(run_sweep(open_problem(plan, settings, rescale), sweep, *levels, points))
        write = exporter(export, plan, done=lambda: say(f"Wrote {export}", stderr=True))
        return tables.optimum_outcome(solution.optimize(open_problem(plan, settings, rescale), write))

    deliver(work, [plan], output, "sweep" if sweep else "best", strict=strict, force=force, json=json)
