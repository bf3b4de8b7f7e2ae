"""`frisch explain`."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from frisch.cli import common
from frisch.cli.delivering import deliver

if TYPE_CHECKING:
    from frisch.report.outcome import Outcome


def _subject(text: str) -> Any:
    return typer.Option(help=text, metavar="SECTOR", rich_help_panel="What to explain: one of these")


def explain(
    plan: common.PlanFile,
    year: Annotated[str, typer.Option("--year", metavar="YEAR", help="The year of the figure.")],
    startings: Annotated[str | None, _subject("Why these projects are started.")] = None,
    output: Annotated[str | None, _subject("Why this much is produced.")] = None,
    imports: Annotated[str | None, _subject("Why this much is imported.")] = None,
    investment: Annotated[
        bool,
        typer.Option(
            "--investment", help="Why this much is invested in all.", rich_help_panel="What to explain: one of these"
        ),
    ] = False,
    demand: Annotated[str | None, _subject("What one more unit of this final demand needs.")] = None,
    report: Annotated[str | None, typer.Option("-o", metavar="RESULTS", help=common.RESULTS_HELP)] = None,
    overrides: common.Overrides = None,
    rescale: common.Rescale = False,
    strict: common.Strict = False,
    force: common.Force = False,
    json: common.Json = False,
) -> None:
    """Split a figure exactly into its causes, or show what one more unit of demand needs."""
    settings = common.parse_overrides(overrides)

    def work() -> "Outcome":
        from frisch.plan.files import open_plan
        from frisch.requirements import questions
        from frisch.requirements.solution import solve

        question = questions.asked(
            {"startings": startings, "output": output, "imports": imports, "demand": demand}, investment
        )
        if question is None:
            raise typer.BadParameter(
                "give one of --startings, --output, --imports, --investment and --demand. For a file, use -o."
            )
        return questions.answer(solve(open_plan(plan, settings, rescale)), *question, year)

    deliver(work, [plan], report, None, strict=strict, force=force, json=json)
