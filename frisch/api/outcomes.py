"""What all the results of the API have in common."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from frisch.api.plans import PathLike
from frisch.report.outcome import Outcome
from frisch.report.targets import report_target
from frisch.workbook.findings import Finding, as_json


class Reported:
    def __init__(self, _outcome: Outcome, _inputs: Sequence[Path]) -> None:
        self._outcome, self._inputs = _outcome, _inputs

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The warnings and notes."""
        return self._outcome.findings

    def to_dict(self) -> dict[str, Any]:
        """The object that the command prints with `--json`."""
        return {**self._outcome.data(), "findings": as_json(self.findings)}

    def write(self, path: PathLike, *, force: bool = False) -> None:
        """Write an xlsx workbook, an html page, or CSV files into a folder. Only `force` replaces a plan."""
        report_target(path, self._inputs, force).write(self._outcome.report())
