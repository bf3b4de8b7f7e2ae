"""Startings as a linear function of their causes. A channel's depend only on its own column of them.

The causes are one matrix with the sectors across. Its rows are output in and after the plan, then the startings
before the plan, and last the capacity of the first plan year.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from frisch.arrays import Integers, Mask, Matrix
from frisch.plan.data import Plan
from frisch.requirements.construction import follows_output, has_opening_capital


class Rows:
    """Where each kind of cause is."""

    def __init__(self, plan: Plan) -> None:
        years, longest = len(plan.years), plan.longest_construction
        self.output, self.after = slice(0, years), slice(years, years + longest)
        self.past, self.opening = slice(years + longest, years + 2 * longest - 1), years + 2 * longest - 1
        self.count = self.opening + 1


def causes_of(plan: Plan, output: Matrix, output_after: Matrix) -> Matrix:
    past = [
        plan.history.startings.get(year, np.zeros(plan.size)) for year in range(plan.starting_years[0], plan.years[0])
    ]
    return np.vstack([output, output_after, *past, np.nan_to_num(plan.opening_capacity)])


@dataclass(frozen=True)
class Rule:
    weights: Matrix
    """Starting years x causes x channels."""
    idle: Mask | None = None
    """Plan years x channels, for `never negative`: where capacity is to spare, and nothing is started."""

    def startings(self, causes: Matrix) -> Matrix:
        startings: Matrix = np.einsum("scg,cg->sg", self.weights, causes)
        return startings

    def worth(self, of_startings: Matrix) -> Matrix:
        """The transpose: what a unit of each cause is worth, given what a unit of each starting is."""
        worth: Matrix = np.einsum("scg,sg->cg", self.weights, of_startings)
        return worth


def _pick(plan: Plan, rows: int | Integers) -> Matrix:
    """The weights that take one cause for each channel."""
    return np.where(np.arange(Rows(plan).count)[:, None] == np.broadcast_to(rows, plan.size), 1.0, 0.0)


def as_required(plan: Plan) -> Rule:
    """Frisch (2.12)."""
    weights = []
    for step, year in enumerate(plan.starting_years):
        finished = year + plan.construction_time - plan.years[0]
        rise = _pick(plan, finished) - (1 - plan.replacement_rate) * _pick(plan, finished - 1)
        inherited = _pick(plan, Rows(plan).past.start + step)
        weights.append(
            (finished > 0) * np.where(follows_output(plan, year), plan.capital_ratio.at(year) * rise, inherited)
        )
    return Rule(np.array(weights))


def never_negative(plan: Plan, is_idle: Callable[[int, Matrix], Mask]) -> Rule:
    """H = C (X - (1 - d) K), or 0 where `is_idle` says so, given a plan year's row and the weights of X - (1 - d) K.

    All startings before the plan must be history.
    """
    rows = Rows(plan)
    capacity = np.where(has_opening_capital(plan), _pick(plan, rows.opening), _pick(plan, 0))
    weights, idle = [], []
    for step, year in enumerate(plan.starting_years):
        finished, ratio = year + plan.construction_time - plan.years[0], plan.capital_ratio.at(year)
        output, left = _pick(plan, finished), (1 - plan.replacement_rate) * capacity
        if year <= plan.base_year:
            weights.append(_pick(plan, rows.past.start + step) * (finished > 0))
            built = left + weights[-1] / np.where(ratio > 0, ratio, 1)
        else:
            idle.append(is_idle(year - plan.years[0], output - left) & (ratio > 0))
            weights.append(ratio * ~idle[-1] * (output - left))
            built = np.where(idle[-1], left, output)
        capacity = np.where(finished > 0, np.where(ratio > 0, built, output), capacity)
    return Rule(np.array(weights), np.array(idle))


def rule_of(plan: Plan, idle: Mask | None) -> Rule:
    return as_required(plan) if idle is None else never_negative(plan, lambda row, _: idle[row])
