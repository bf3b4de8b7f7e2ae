"""The accounts of Model 1, which all follow from output. Frisch, section 4."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from frisch.arrays import Integers, Mask, Matrix, Vector
from frisch.plan.data import IMPORTED, Plan
from frisch.requirements import construction
from frisch.requirements.constellation import Constellation


@dataclass(frozen=True)
class Accounts(Constellation):
    plan: Plan
    output: Matrix
    output_after: Matrix
    """One row a year after the plan."""
    all_startings: Matrix
    """H, one row a year of `plan.starting_years`."""
    sinkings: Matrix
    sinkings_by_channel: Matrix
    use: Matrix
    idle: Mask | None = None
    """Under `never negative`, where nothing is started. `plan` then has its boundaries fixed."""
    required: "Accounts | None" = None
    """Under `never negative`, the memo's solution, from which those boundaries come."""

    @property
    def startings(self) -> Matrix:
        return self.all_startings[-len(self.plan.years) :]

    @property
    def years(self) -> range:
        return self.plan.years

    @property
    def input_coefficients(self) -> list[Matrix]:
        return [self.plan.inputs.at(year) for year in self.years]

    @property
    def final_use(self) -> Matrix:
        return np.array([self.plan.final_demand(year) for year in self.years])

    @property
    def construction_time(self) -> Integers:
        return self.plan.construction_time

    @property
    def capacity_started(self) -> Matrix:
        ratios = np.array([self.plan.capital_ratio.at(year) for year in self.years])
        return np.where(ratios > 0, self.startings / np.where(ratios > 0, ratios, 1), 0)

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
    def employment(self) -> Matrix:
        return self._times_output([self.plan.labour.at(year) for year in self.plan.years])

    def _times_output(self, yearly_coefficients: list[Vector]) -> Matrix:
        return self.output * np.array(yearly_coefficients, dtype=np.float64)

    @cached_property
    def final_demand(self) -> dict[str, Vector]:
        return self.plan.demand.by_category(self.plan.years)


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
