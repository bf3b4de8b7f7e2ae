"""`frisch compare`."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from frisch.cli import common
from frisch.cli.delivering import deliver
from frisch.parallel import Workers

if TYPE_CHECKING:
    from frisch.report.outcome import Outcome


def compare(
    plans: Annotated[
        list[Path],
        typer.Argument(metavar="PLAN", readable=False, help="Several plans, or one with a sheet Scenarios."),
    ],
    output: common.Results = None,
    workers: common.Processes = None,
    scheduler: common.Scheduler = None,
    overrides: common.Overrides = None,
    rescale: common.Rescale = False,
    strict: common.Strict = False,
    force: common.Force = False,
    json: common.Json = False,
) -> None:
    """Set plans or scenarios beside the first plan, by default in NAME-comparison.xlsx."""
    settings = common.parse_overrides(overrides)

    def work() -> "Outcome":
        from frisch.plan.files import open_plan
        from frisch.requirements.comparison import compare_plans, distinct
        from frisch.requirements.tables.comparison import comparison_outcome

        readers = [partial(open_plan, path, settings, rescale) for path in plans]
        return comparison_outcome(
            compare_plans(
                dict(zip(distinct([path.stem for path in plans]), readers, strict=True)), Workers(workers, scheduler)
            )
        )

    deliver(work, plans, output, "comparison", strict=strict, force=force, json=json)
