"""How a parameter is declared, once, for the equations, the workbook and the manual."""

from dataclasses import MISSING, field
from typing import Any, NamedTuple

from frisch.workbook.schema import TINY


class About(NamedTuple):
    label: str
    symbol: str
    """The paper's. A # stands for the sector's number."""
    unit: str
    help: str
    minimum: float | None
    maximum: float | None
    steps: int
    """For a time: the number of steps that it must last at least."""


class Group(NamedTuple):
    title: str
    number: int
    omits: tuple[str, ...]
    """Parameters that this sector does not have. They are zero."""


def number(
    label: str,
    symbol: str,
    unit: str,
    help_text: str,
    minimum: float | None = 0,
    maximum: float | None = None,
    default: Any = MISSING,
) -> Any:
    return field(default=default, metadata={"about": About(label, symbol, unit, help_text, minimum, maximum, 0)})


def share(label: str, symbol: str, help_text: str, default: Any = MISSING) -> Any:
    return number(label, symbol, "share", help_text, 0, 1, default)


def lag(label: str, symbol: str, help_text: str, steps: int = 1, default: Any = MISSING) -> Any:
    return field(default=default, metadata={"about": About(label, symbol, "years", help_text, TINY, 200, steps)})


def choice(label: str, symbol: str, help_text: str, default: Any) -> Any:
    return field(default=default, metadata={"about": About(label, symbol, "", help_text, None, None, 0)})


def group(title: str, sector: int = 0, omits: tuple[str, ...] = ()) -> Any:
    return field(metadata={"group": Group(title, sector, omits)})
