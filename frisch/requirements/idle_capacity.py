"""`never negative`: idle capacity is used up before more is built, and nothing is torn down.

H = max(0, C (X - (1 - d) K)) makes this a complementarity problem. For a guess of which channels are idle in which
years the equations are linear. They are solved, the guess is corrected, and so on until it holds.
"""

from dataclasses import replace

import numpy as np

from frisch.arrays import Mask, Matrix
from frisch.plan.data import AfterPlan, History, Plan
from frisch.requirements.accounts import Accounts, accounts_for
from frisch.requirements.after_plan import tail_of
from frisch.requirements.linearised import Linearised, NotSolved
from frisch.requirements.rule import Rule, causes_of, never_negative, rule_of
from frisch.requirements.system import System

_MOST_ROUNDS, _SETTLED = 100, 1e-11


class NoneFound(ArithmeticError):
    def __init__(self, channels: Mask) -> None:
        self.channels = channels


def with_boundaries_fixed(required: Accounts) -> Plan:
    """Output after the plan, the first year's capacity and the projects under way, as the memo's rule has them.

    If output after the plan moved with the solution, there would often be several solutions.
    """
    plan = required.plan
    past = np.where(plan.history.known, required.all_startings, np.maximum(required.all_startings, 0))
    return replace(
        plan,
        after_plan=AfterPlan.GIVEN_OUTPUT,
        output_after=dict(zip(plan.years_after, required.output_after, strict=True)),
        opening_capacity=required.capacity[0],
        history=History(
            np.ones(plan.size, dtype=bool), dict(zip(range(plan.starting_years[0], plan.years[0]), past, strict=False))
        ),
    )


def without_negative_startings(required: Accounts) -> Accounts:
    plan, after, output = with_boundaries_fixed(required), required.output_after, required.output
    equations = Linearised(System(plan, tail_of(plan)))
    demand = np.array([plan.final_demand(year)[: plan.size] for year in plan.years])
    boundaries = causes_of(plan, np.zeros_like(output), after)
    rule = _rule_at(plan, causes_of(plan, output, after))
    tried: list[Mask] = []
    while len(tried) < _MOST_ROUNDS:
        assert rule.idle is not None
        tried.append(rule.idle)
        try:
            output = equations.output(rule, demand, boundaries, guess=output) * (equations.at_home > 0) + 0.0
        except NotSolved:
            break
        causes = causes_of(plan, output, after)
        better = _rule_at(plan, causes)
        startings = better.startings(causes)
        if np.abs(startings - rule.startings(causes)).max() <= _SETTLED * np.abs(causes).max():
            count = len(plan.years)
            startings[-count:] = np.maximum(startings[-count:], 0)  # only rounding
            return replace(accounts_for(plan, output, after, startings), idle=better.idle)
        if (guess := _untried(rule.idle, better, tried)) is None:
            break
        rule = better if guess is better.idle else rule_of(plan, guess)
    recent = np.array(tried[len(tried) // 2 :])
    unsettled = (recent != recent[0]).any(axis=(0, 1))
    raise NoneFound(unsettled if unsettled.any() else np.asarray(np.any(tried, axis=(0, 1))))


def _rule_at(plan: Plan, causes: Matrix) -> Rule:
    """The rule that `never negative` follows at some output."""
    return never_negative(plan, lambda _, shortfall: (shortfall * causes).sum(axis=0) < 0)


def _untried(idle: Mask, better: Rule, tried: list[Mask]) -> Mask | None:
    """The corrected guess; or, where that would go round in a circle, the old one with a single correction."""
    assert better.idle is not None
    known = {guess.tobytes() for guess in tried}
    if better.idle.tobytes() not in known:
        return better.idle
    for row, channel in np.argwhere(idle != better.idle).tolist()[::-1]:
        guess = idle.copy()
        guess[row, channel] ^= True
        if guess.tobytes() not in known:
            return guess
    return None
