"""Why a figure is what it is, and what a unit more of demand needs.

With growth after the plan and the idle channels held fixed, every result is linear in final demand, past startings,
inherited capacity and output after the plan. One transposed solve gives the weight of each.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from frisch.arrays import Matrix, Vector
from frisch.linear import Leontief
from frisch.plan.data import AfterPlan, Plan
from frisch.plan.dated import Dated
from frisch.plan.demand import FinalDemand
from frisch.requirements import construction
from frisch.requirements.accounts import Accounts, accounts_for
from frisch.requirements.after_plan import demand_after, ratio_requirements, tail_of
from frisch.requirements.linearised import Linearised
from frisch.requirements.rule import Rows, causes_of, rule_of
from frisch.requirements.system import System

_ONE_PER_CENT, _STEP = 0.01, 1e-5
MOST_SENSITIVE = 20


class Quantity(StrEnum):
    STARTINGS = "startings"
    OUTPUT = "output"
    IMPORTS = "imports"
    INVESTMENT = "investment"


class Cause(StrEnum):
    DEMAND = "final demand"
    PAST = "past startings"
    AFTER = "output after the plan"
    CAPACITY = "inherited capacity"


class Contribution(NamedTuple):
    cause: Cause
    good: int
    category: str
    year: int
    amount: float


class Sensitivity(NamedTuple):
    coefficient: str
    sector: int | None
    good: int | None
    change: float
    """In the figure, if the coefficient is one per cent higher in all years."""


@dataclass(frozen=True)
class Explanation:
    quantity: Quantity
    sector: int | None
    year: int
    value: float
    contributions: list[Contribution]
    sensitivities: list[Sensitivity]


def explain(accounts: Accounts, quantity: Quantity, sector: int | None, year: int) -> Explanation:
    """Total investment has no sector."""
    row = year - accounts.plan.years[0]
    by_sector = {
        Quantity.STARTINGS: accounts.startings,
        Quantity.OUTPUT: accounts.output,
        Quantity.IMPORTS: accounts.imports,
    }
    value = accounts.investment[row] if sector is None else by_sector[quantity][row, sector]
    worth = _Worth(accounts, quantity, sector, row)
    contributions = sorted((each for each in worth.contributions() if each.amount), key=lambda each: -abs(each.amount))
    sensitivities = sorted((each for each in worth.sensitivities() if each.change), key=lambda each: -abs(each.change))
    return Explanation(quantity, sector, year, float(value), contributions, sensitivities[:MOST_SENSITIVE])


class _Worth:
    """What a unit more of everything adds to one figure."""

    def __init__(self, accounts: Accounts, quantity: Quantity, sector: int | None, row: int) -> None:
        plan = self.plan = accounts.plan
        self.accounts, self.rows, self.rule = accounts, Rows(plan), rule_of(plan, accounts.idle)
        self.tail = tail_of(plan)
        equations = Linearised(System(plan, self.tail))
        self.at_home = equations.at_home
        # The figure as it stands, in terms of use, startings and sinkings.
        self.of_use, self.of_imports = np.zeros_like(accounts.output), np.zeros_like(accounts.output)
        self._startings, self._sinkings = np.zeros_like(accounts.all_startings), np.zeros_like(accounts.sinkings)
        direct = np.zeros_like(accounts.output)
        if quantity is Quantity.INVESTMENT:
            self._sinkings[row] = 1
        elif quantity is Quantity.STARTINGS:
            self._startings[row + plan.longest_construction - 1, sector] = 1
        else:
            (direct if quantity is Quantity.OUTPUT else self.of_imports)[row, sector] = 1
        self._follow((1 - self.at_home) * self.of_imports)
        direct += [use @ plan.inputs.at(year)[: plan.size] for year, use in zip(plan.years, self.of_use, strict=True)]
        direct += self.of_causes[self.rows.output]
        direct[-1] += (self.tail.multiple * self.of_causes[self.rows.after]).sum(axis=0)
        self.of_output = equations.worth(self.rule, direct)
        self._follow(self.of_use + self.at_home * self.of_output)
        self.after_plan = self._after_plan()

    def _follow(self, of_use: Matrix) -> None:
        self.of_use = of_use
        of_goods = self._sinkings + np.pad(of_use, ((0, 0), (0, len(self.plan.goods) - self.plan.size)))
        self.of_startings = self._startings + construction.worth_of_startings(self.plan, of_goods)
        self.of_causes = self.rule.worth(self.of_startings)

    def _after_plan(self) -> dict[int, Vector]:
        """With investment ratios, the worth of output after the plan, counting the output that it calls for."""
        plan = self.plan
        years = plan.years_after if plan.after_plan is AfterPlan.INVESTMENT_RATIOS else ()
        return {
            year: Leontief(ratio_requirements(plan, year)).solve(worth, transposed=True)
            for year, worth in zip(years, self.of_causes[self.rows.after], strict=False)
        }

    def contributions(self) -> Iterator[Contribution]:
        plan, demand = self.plan, self.plan.demand
        of_demand = dict(zip(plan.years, self.of_use, strict=True))
        for year, worth in self.after_plan.items():
            # Demand past the last year given is that year's, grown.
            given = min(year, demand.years[-1])
            growth = (1 + np.nan_to_num(plan.growth)) ** (year - given)
            of_demand[given] = of_demand.get(given, 0) + plan.self_sufficiency.at(year) * worth * growth
        for year, worth in of_demand.items():
            amounts = np.append(worth, [0, 0])[demand.goods] * demand.by_row(year)
            for good, label, amount in zip(demand.goods.tolist(), demand.labels, amounts.tolist(), strict=True):
                yield Contribution(Cause.DEMAND, good, label, year, amount)
        amounts = self.of_causes * causes_of(plan, np.zeros_like(self.accounts.output), self.tail.fixed)
        for cause, rows, years in (
            (Cause.AFTER, amounts[self.rows.after], () if self.after_plan else plan.years_after),
            (Cause.PAST, amounts[self.rows.past], plan.starting_years),
            (Cause.CAPACITY, amounts[self.rows.opening :], plan.years),
        ):
            for year, row in zip(years, rows.tolist(), strict=False):
                yield from (Contribution(cause, sector, "", year, amount) for sector, amount in enumerate(row))

    def sensitivities(self) -> Iterator[Sensitivity]:
        plan, accounts, size = self.plan, self.accounts, self.plan.size
        at_home = ((self.of_output - self.of_imports) * self.at_home * accounts.use[:, :size]).sum(axis=0)
        years, of_use, output = list(plan.years), list(self.of_use), list(accounts.output)
        for (year, worth), made in zip(self.after_plan.items(), accounts.output_after, strict=False):
            at_home += worth * made
            years, of_use, output = [*years, year], [*of_use, plan.self_sufficiency.at(year) * worth], [*output, made]
        inputs, epochs = np.zeros((size, size)), np.array([plan.inputs.epoch(year) for year in years])
        for epoch in np.unique(epochs).tolist():
            inputs += plan.inputs.values[epoch][:size] * (
                np.array(of_use)[epochs == epoch].T @ np.array(output)[epochs == epoch]
            )
        for at in np.argsort(-np.abs(inputs), axis=None)[:MOST_SENSITIVE].tolist():
            yield Sensitivity("Input coefficient", at % size, at // size, _ONE_PER_CENT * float(inputs.flat[at]))
        by_sector = {"Self-sufficiency": at_home, **self._through_startings()}
        for name, changes in by_sector.items():
            yield from (
                Sensitivity(name, at, None, _ONE_PER_CENT * change) for at, change in enumerate(changes.tolist())
            )
        yield Sensitivity("Growth after the plan", None, None, _ONE_PER_CENT * self._through_growth())

    def _through_startings(self) -> dict[str, Vector]:
        """A channel's startings depend on its own coefficients alone, so all channels can be varied at once."""
        plan, accounts = self.plan, self.accounts
        causes = causes_of(plan, accounts.output, accounts.output_after)

        def effect(higher: Plan, lower: Plan) -> Vector:
            startings = [rule_of(each, accounts.idle).startings(causes) for each in (higher, lower)]
            change: Vector = (self.of_startings * (startings[0] - startings[1])).sum(axis=0) / (2 * _STEP)
            return change

        ratios, factors = plan.capital_ratio, (1 + _STEP, 1 - _STEP)
        scaled = [Dated(tuple(factor * each for each in ratios.values), ratios.years) for factor in factors]
        return {
            "Capital-output ratio": effect(*(replace(plan, capital_ratio=each) for each in scaled)),
            "Replacement rate": effect(*(replace(plan, replacement_rate=f * plan.replacement_rate) for f in factors)),
        }

    def _through_growth(self) -> float:
        plan = self.plan
        if not plan.needs_growth:
            return 0.0
        share = plan.growth / np.maximum(1 + plan.growth, _STEP)
        if not self.after_plan:
            leads = np.arange(1, plan.longest_construction + 1)[:, None]
            return float((self.of_causes[self.rows.after] * self.accounts.output_after * leads * share).sum())
        return sum(
            float(worth @ (plan.self_sufficiency.at(year) * demand_after(plan, year) * share))
            * max(year - plan.demand.years[-1], 0)
            for year, worth in self.after_plan.items()
        )


def unit_requirements(accounts: Accounts, good: int, year: int) -> Accounts:
    """What one more unit of final demand adds to everything: a column of Leontief's (1970) dynamic inverse."""
    plan = accounts.plan
    years = range(plan.years[0], plan.demand.years[-1] + 1)
    unit = np.zeros((len(plan.goods), len(years)))
    unit[good, year - years[0]] = 1
    nothing = np.zeros(plan.size)
    plan = replace(
        plan,
        own_growth=plan.growth,
        demand=FinalDemand.of({"": unit}, years),
        history=replace(plan.history, startings={}),
        opening_capacity=nothing,
        output_after=dict.fromkeys(plan.output_after, nothing),
    )
    tail, rule, demand = tail_of(plan), rule_of(plan, accounts.idle), unit[: plan.size, : len(plan.years)].T
    output = Linearised(System(plan, tail)).output(rule, demand, causes_of(plan, np.zeros_like(demand), tail.fixed))
    after = tail.output(output[-1])
    return accounts_for(plan, output, after, rule.startings(causes_of(plan, output, after)))
