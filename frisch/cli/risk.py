"""`frisch risk`."""

from typing import TYPE_CHECKING, Annotated

import typer

from frisch.cli import common
from frisch.cli.delivering import deliver
from frisch.parallel import Workers

if TYPE_CHECKING:
    from frisch.report.outcome import Outcome

_CEILING = "A yearly amount, or a share of GDP such as 35%."


def risk(
    plan: common.PlanFile,
    output: common.Results = None,
    draws: Annotated[int, typer.Option(min=2, help="How many times to draw.")] = 1000,
    seed: Annotated[int, typer.Option(min=0, help="The same seed gives the same draws.")] = 0,
    investment_ceiling: Annotated[str | None, typer.Option(metavar="CEILING", help=_CEILING)] = None,
    deficit_ceiling: Annotated[
        str | None, typer.Option(metavar="CEILING", help=f"On imports less exports. {_CEILING}")
    ] = None,
    workers: common.Processes = None,
    scheduler: common.Scheduler = None,
    overrides: common.Overrides = None,
    rescale: common.Rescale = False,
    strict: common.Strict = False,
    force: common.Force = False,
    json: common.Json = False,
) -> None:
    """Draw from the sheet Uncertainty, and give bands and chances, by default in NAME-risk.xlsx."""
    settings = common.parse_overrides(overrides)

    def work() -> "Outcome":
        from frisch.plan.files import open_plan
        from frisch.report.terminal import progress_bar
        from frisch.requirements.risk import assess, parse_ceilings
        from frisch.requirements.solution import solve
        from frisch.requirements.tables.risk import risk_outcome

        ceilings = parse_ceilings(investment_ceiling, deficit_ceiling)
        solution = solve(open_plan(plan, settings, rescale))
        with progress_bar("Draws", draws) as progress:
            return risk_outcome(assess(solution, draws, seed, ceilings, progress, Workers(workers, scheduler)))

    deliver(work, [plan], output, "risk", strict=strict, force=force, json=json)
