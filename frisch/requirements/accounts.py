"""The whole constellation of the economy, which follows from output. Frisch, section 4."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from frisch.arrays import Mask, Matrix, Vector
from frisch.plan.data import IMPORTED, OTHER, Plan
from frisch.plan.demand import EXPORTS
from frisch.requirements import construction


@dataclass(frozen=True)
class Accounts:
    """A matrix has one row a plan year, and one column a sector or, where it says so, a good."""

    plan: Plan
    output: Matrix
    output_after: Matrix
    """One row a year after the plan."""
    all_startings: Matrix
    """H, one row a year of `plan.starting_years`."""
    sinkings: Matrix
    """J, by good."""
    sinkings_by_channel: Matrix
    use: Matrix
    """The right side of (1.7), by good."""
    idle: Mask | None = None
    """Under `never negative`, where nothing is started. `plan` then has its boundaries fixed."""
    required: "Accounts | None" = None
    """Under `never negative`, the memo's solution, from which those boundaries come."""

    @property
    def startings(self) -> Matrix:
        return self.all_startings[-len(self.plan.years) :]

    @cached_property
    def imports(self) -> Matrix:
        """By good: the share q of all use, (1.8), and all of `(imported)`."""
        plan = self.plan
        imports = np.zeros_like(self.use)
        import_share = 1 - plan.yearly_self_sufficiency
        imports[:, : plan.size] = import_share * self.use[:, : plan.size]
        imports[:, IMPORTED] = self.use[:, IMPORTED]
        return imports

    @cached_property
    def value_added(self) -> Matrix:
        """V of (4.2)."""
        inputs = self.plan.inputs
        shares = [1 - matrix.sum(axis=0) for matrix in inputs.values]
        return self._times_output([shares[inputs.epoch(year)] for year in self.plan.years])

    @cached_property
    def capacity(self) -> Matrix:
        """K: what is left of last year's, and what the projects just finished bring."""
        plan, channels = self.plan, np.arange(self.plan.size)
        ratio_years = range(plan.starting_years[0] - 1, plan.last_year)
        capital_ratios = np.array([plan.capital_ratio.at(year) for year in ratio_years])
        capacity = np.empty_like(self.output)
        for row, output in enumerate(self.output):
            started = row + plan.longest_construction - plan.construction_time
            ratio = capital_ratios[started, channels]
            if row == 0:
                built = np.where(np.isnan(plan.opening_capacity), output, plan.opening_capacity)
                capacity[row] = np.where(construction.has_opening_capital(plan), built, output)
            else:
                emerging = self.all_startings[started - 1, channels] / np.where(ratio > 0, ratio, 1)
                capacity[row] = np.where(ratio > 0, (1 - plan.replacement_rate) * capacity[row - 1] + emerging, output)
        return capacity

    @property
    def idle_capacity(self) -> Matrix:
        return self._beyond_rounding(self.capacity - self.output)

    @property
    def shortfall(self) -> Matrix:
        """Output above capacity."""
        return self._beyond_rounding(self.output - self.capacity)

    def _beyond_rounding(self, excess: Matrix) -> Matrix:
        noise = 1e-9 * np.abs(self.output) + 1e-11 * np.abs(self.output).max()
        return np.where(excess > noise, excess, 0)

    @property
    def capacity_use(self) -> Matrix:
        return quotient(self.output, self.capacity)

    @property
    def employment(self) -> Matrix:
        return self._times_output([self.plan.labour.at(year) for year in self.plan.years])

    def _times_output(self, yearly_coefficients: list[Vector]) -> Matrix:
        return self.output * np.array(yearly_coefficients, dtype=np.float64)

    @cached_property
    def final_demand(self) -> dict[str, Vector]:
        """The yearly total of each category."""
        return self.plan.demand.by_category(self.plan.years)

    @property
    def investment(self) -> Vector:
        return yearly(self.sinkings)

    @property
    def exports(self) -> Vector:
        return self.final_demand[EXPORTS]

    @property
    def total_imports(self) -> Vector:
        return yearly(self.imports)

    @property
    def other_goods(self) -> Vector:
        """All use of `(other)`, such as taxes on products. It is part of GDP but no sector's value added."""
        return self.use[:, OTHER]

    @property
    def gdp(self) -> Vector:
        """By expenditure."""
        return sum(self.final_demand.values(), self.investment - self.total_imports)

    @property
    def gdp_growth(self) -> Vector:
        return np.insert(quotient(np.diff(self.gdp), self._without_noise(self.gdp)[:-1]), 0, np.nan)

    @property
    def investment_share(self) -> Vector:
        return quotient(self.investment, self._without_noise(self.gdp))

    @property
    def incremental_capital_output_ratio(self) -> Vector:
        """Last year's investment for each unit by which GDP has risen since."""
        rise = self._without_noise(np.diff(self.gdp, prepend=self.gdp[0]))
        return quotient(np.roll(self.investment, 1), rise)

    def _without_noise(self, amounts: Vector) -> Vector:
        """A difference of large amounts is never exactly zero, and must not be divided by when it should be."""
        return np.where(np.abs(amounts) < 1e-9 * yearly(np.abs(self.use)), 0, amounts)

    @property
    def foreign_balance(self) -> Vector:
        """Net exports, (1.6), summed over goods."""
        return self.exports - self.total_imports

    @property
    def creditor_position(self) -> Vector:
        """E of (4.4), at the end of each year."""
        return self.plan.opening_creditor_position + np.cumsum(self.foreign_balance)


def accounts_for(plan: Plan, output: Matrix, output_after: Matrix, all_startings: Matrix | None = None) -> Accounts:
    """Without `all_startings`, they are the memo's."""
    if all_startings is None:
        path = np.vstack([output, output_after])
        sizes = [construction.sizes_under_way(plan, year, path[row:]) for row, year in enumerate(plan.years)]
        # The first year also shows the projects that were started before the plan.
        all_startings = np.array([*sizes[0][:0:-1], *(under_way[0] for under_way in sizes)])
    by_good, by_channel = construction.sinkings_over_plan(plan, all_startings)
    use = plan.inputs_for(output) + [plan.final_demand(year) for year in plan.years]
    return Accounts(plan, output, output_after, all_startings, by_good, by_channel, by_good + use)


def yearly(amounts: Matrix) -> Vector:
    totals: Vector = amounts.sum(axis=1)
    return totals


def quotient(top: Vector, bottom: Vector) -> Vector:
    """NaN, which reports show as a blank, where the divisor is not positive."""
    defined = bottom > 1e-100 * np.abs(top)
    return np.where(defined, top / np.where(defined, bottom, 1), np.nan)
