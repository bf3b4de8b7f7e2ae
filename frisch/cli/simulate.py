"""`frisch simulate`."""

from typing import TYPE_CHECKING, Annotated

import typer

from frisch.cli import common
from frisch.cli.delivering import deliver

if TYPE_CHECKING:
    from frisch.report.outcome import Outcome


def simulate(
    workbook: common.Workbook,
    output: common.Results = None,
    every_step: Annotated[bool, typer.Option("--every-step", help="With --json: every step, not every year.")] = False,
    overrides: common.Overrides = None,
    strict: common.Strict = False,
    force: common.Force = False,
    json: common.Json = False,
) -> None:
    """Follow prices, incomes and the balance of payments under a programme, by default into NAME-paths.xlsx."""
    settings = common.parse_overrides(overrides)

    def work() -> "Outcome":
        from frisch.simulation import results
        from frisch.simulation.reading import open_study
        from frisch.simulation.tables import simulation_outcome

        return simulation_outcome(results.simulate(open_study(workbook, settings)), every_step)

    deliver(work, [workbook], output, "paths", strict=strict, force=force, json=json)
