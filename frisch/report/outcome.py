"""What a command has to show, in each of the forms in which it may be wanted."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from frisch.report.content import Report, Table
from frisch.workbook.findings import Finding


class Outcome(NamedTuple):
    """The forms are worked out only when they are asked for."""

    findings: tuple[Finding, ...]
    report: Callable[[], Report]
    data: Callable[[], dict[str, Any]]
    """For JSON, without the findings."""
    brief: Callable[[], Sequence[str | Table]]
    """For the terminal."""


def finite(value: float) -> float | None:
    """A number as JSON can hold it, and never -0."""
    return value + 0.0 if math.isfinite(value) else None
