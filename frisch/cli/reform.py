"""`frisch reform`."""

from typing import TYPE_CHECKING

from frisch.cli import common
from frisch.cli.delivering import deliver

if TYPE_CHECKING:
    from frisch.report.outcome import Outcome


def reform(
    workbook: common.Workbook,
    output: common.Results = None,
    overrides: common.Overrides = None,
    strict: common.Strict = False,
    force: common.Force = False,
    json: common.Json = False,
) -> None:
    """Find who gains and loses from a trade or tax reform, by default into NAME-effects.xlsx."""
    settings = common.parse_overrides(overrides)

    def work() -> "Outcome":
        from frisch.reforms import results
        from frisch.reforms.reading import open_study
        from frisch.reforms.tables import reform_outcome

        return reform_outcome(results.reform(open_study(workbook, settings)))

    deliver(work, [workbook], output, "effects", strict=strict, force=force, json=json)
