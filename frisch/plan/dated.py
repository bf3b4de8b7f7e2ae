"""Coefficients that change over time."""

from bisect import bisect_right
from dataclasses import dataclass
from typing import Generic, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Dated(Generic[T]):
    """A first value and those that replace it. Each holds from its year until the next."""

    values: tuple[T, ...]
    years: tuple[int, ...] = ()
    """The year from which each value but the first holds, in order."""

    def epoch(self, year: int) -> int:
        """The position of the value that holds in a year."""
        return bisect_right(self.years, year)

    def at(self, year: int) -> T:
        return self.values[self.epoch(year)]

    def with_years(self) -> list[tuple[int | None, T]]:
        return list(zip((None, *self.years), self.values, strict=True))
