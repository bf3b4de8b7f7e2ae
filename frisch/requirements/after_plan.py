"""Output after the plan, for which the last projects are started. Frisch, section 4."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from frisch.arrays import Matrix, Vector
from frisch.linear import Leontief
from frisch.plan.data import AfterPlan, Plan


@dataclass(frozen=True)
class Tail:
    """Output after the plan, one row a year, as a fixed part plus a multiple of the last plan year's output."""

    fixed: Matrix
    multiple: Matrix

    def output(self, last_output: Vector) -> Matrix:
        return self.fixed + self.multiple * last_output


def tail_of(plan: Plan) -> Tail:
    if plan.after_plan is AfterPlan.STEADY_GROWTH:
        return steady_growth(plan, plan.growth)
    if plan.after_plan is AfterPlan.GIVEN_OUTPUT:
        # What was left blank is output that no starting depends on.
        fixed = np.nan_to_num(np.array([plan.output_after[year] for year in plan.years_after]))
    else:
        fixed = _by_investment_ratios(plan)
    return Tail(fixed, np.zeros_like(fixed))


def steady_growth(plan: Plan, growth: Vector) -> Tail:
    multiple = (1 + growth) ** np.arange(1, plan.longest_construction + 1)[:, None]
    return Tail(np.zeros_like(multiple), multiple)


def demand_after(plan: Plan, year: int) -> Vector:
    """The sectors' final demand after the plan: as given, and growing steadily past the last year given."""
    last_given = plan.demand.years[-1]
    if year <= last_given:
        return plan.final_demand(year)[: plan.size]
    return plan.final_demand(last_given)[: plan.size] * (1 + plan.growth) ** (year - last_given)


def ratio_requirements(plan: Plan, year: int) -> Matrix:
    """The domestic output that a unit of output calls for after the plan. (4.3), each row divided by 1 + Q."""
    use = plan.inputs.at(year)[: plan.size] + np.diag(plan.investment_ratio)
    return plan.self_sufficiency.at(year)[:, None] * use


def ratio_epochs(plan: Plan) -> dict[int, int]:
    """For each year after the plan, the first such year with the same matrix (4.3)."""
    first: dict[tuple[int, int], int] = {}
    return {
        year: first.setdefault((plan.inputs.epoch(year), plan.self_sufficiency.epoch(year)), year)
        for year in plan.years_after
    }


def _by_investment_ratios(plan: Plan) -> Matrix:
    factorised = lru_cache(maxsize=1)(lambda year: Leontief(ratio_requirements(plan, year)))
    return np.array(
        [
            factorised(first).solve(plan.self_sufficiency.at(year) * demand_after(plan, year))
            for year, first in ratio_epochs(plan).items()
        ]
    )
