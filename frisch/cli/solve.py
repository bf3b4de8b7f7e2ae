"""`frisch solve`."""

from typing import TYPE_CHECKING, Annotated

import typer

from frisch.cli import common
from frisch.cli.delivering import deliver
from frisch.requirements.methods import Method

if TYPE_CHECKING:
    from frisch.report.outcome import Outcome


def solve(
    plan: common.PlanFile,
    output: common.Results = None,
    method: Annotated[
        Method, typer.Option(help="How the equations are solved. All give the same answer.")
    ] = Method.AUTO,
    overrides: common.Overrides = None,
    rescale: common.Rescale = False,
    strict: common.Strict = False,
    force: common.Force = False,
    json: common.Json = False,
) -> None:
    """Work out each year's output, imports and investment, by default into NAME-results.xlsx."""
    settings = common.parse_overrides(overrides)

    def work() -> "Outcome":
        from frisch.plan.files import open_plan
        from frisch.requirements import solution, tables

        return tables.results_outcome(solution.solve(open_plan(plan, settings, rescale), method))

    deliver(work, [plan], output, "results", strict=strict, force=force, json=json)
