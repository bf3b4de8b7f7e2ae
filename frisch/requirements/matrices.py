"""The matrices M of Frisch (3.4), factorised as seldom as can be.

Each distinct M is factorised once. In a large plan only a few goods are capital goods, so the M of different years
differ in a few rows, and one factorisation of the input coefficients serves them all.
"""

from collections.abc import Hashable, Iterator

import numpy as np

from frisch.arrays import Matrix
from frisch.linear import Leontief, Updated
from frisch.requirements.system import System

_FEWEST_SECTORS, _LARGEST_SHARE_OF_GOODS = 200, 0.25


class SingularYear(ArithmeticError):
    def __init__(self, year: int) -> None:
        self.year = year


class Matrices:
    def __init__(self, system: System) -> None:
        self.system, plan = system, system.plan
        goods = np.unique(
            np.concatenate(
                [each.goods for each in plan.schedule.values] + [each.goods for each in plan.composition.values]
            )
        )
        self.capital_goods = goods[goods < plan.size]
        self._has_low_rank = (
            plan.size >= _FEWEST_SECTORS and 0 < len(self.capital_goods) <= _LARGEST_SHARE_OF_GOODS * plan.size
        )
        self._keys = {year: system.matrix_key(year) for year in reversed(plan.years)}
        self._kept: dict[Hashable, Leontief | Updated] = {}
        self._base: tuple[Hashable, Leontief, Matrix] | None = None

    def of(self, year: int) -> Leontief | Updated:
        if (key := self._keys[year]) not in self._kept:
            self._kept[key] = self._updated(year) or Leontief(self.system.block(year, year))
        return self._kept[key]

    def backwards(self) -> Iterator[tuple[int, Leontief | Updated]]:
        """Each matrix is let go after the earliest year that has it."""
        earliest = {key: year for year, key in self._keys.items()}
        for year, key in self._keys.items():
            if self.of(year).is_singular:
                raise SingularYear(year)
            yield year, self.of(year)
            if earliest[key] == year:
                del self._kept[key]

    def years_like(self, year: int) -> list[int]:
        """The years up to one that have its input coefficients and imports."""
        return [other for other, key in self._keys.items() if other <= year and key[:2] == self._keys[year][:2]]

    def _updated(self, year: int) -> Updated | None:
        if not self._has_low_rank:
            return None
        plan, goods, key = self.system.plan, self.capital_goods, self._keys[year][:2]
        if self._base is None or self._base[0] != key:
            self._base = None  # to free its memory first
            base, units = (
                Leontief(plan.inputs.at(year)[: plan.size], plan.self_sufficiency.at(year)),
                np.zeros((plan.size, len(goods))),
            )
            units[goods, np.arange(len(goods))] = 1
            self._base = key, base, base.solve(units)
        _, base, responses = self._base
        return None if base.is_singular else Updated(base, goods, responses, self.system.investment_rows(year, goods))
