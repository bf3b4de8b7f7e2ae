"""Solving a plan that was derived from a checked one, where no cell is to blame for a failure."""

from dataclasses import replace
from enum import StrEnum

import numpy as np

from frisch.arrays import Vector
from frisch.plan.data import AfterPlan, Plan
from frisch.plan.variations import continued
from frisch.requirements.accounts import Accounts
from frisch.requirements.feasibility import is_feasible
from frisch.requirements.idle_capacity import NoneFound, without_negative_startings
from frisch.requirements.matrices import SingularYear
from frisch.requirements.solvers import LARGEST_AMOUNT, matrices_of, solve_accounts

ONE_POINT = 0.01


class Failure(StrEnum):
    INFEASIBLE = "inputs and investment use up more than the economy makes"
    SINGULAR = "the equations are singular or explode"
    NONE_FOUND = "no solution without negative startings was found"


def attempt(plan: Plan) -> Accounts | Failure:
    with np.errstate(all="ignore"):
        if not is_feasible(matrices := matrices_of(plan)):
            return Failure.INFEASIBLE
        try:
            accounts = solve_accounts(matrices)
            if not (np.abs(accounts.use) < LARGEST_AMOUNT).all():
                return Failure.SINGULAR
            return without_negative_startings(accounts) if plan.never_negative else accounts
        except SingularYear:
            return Failure.SINGULAR
        except NoneFound:
            return Failure.NONE_FOUND


def horizon_effect(plan: Plan, solved: Accounts) -> Vector | None:
    """How far each year's investment moves if growth after the plan is one point higher. None if that fails."""
    if plan.needs_growth:
        faster = replace(plan, own_growth=plan.growth + ONE_POINT)
    else:
        # Each year's output gains a hundredth of the year before's.
        given = plan.output_after or dict(zip(plan.years_after, solved.output_after, strict=True))
        before, raised, output = solved.output[-1], solved.output[-1], {}
        for year, amounts in continued(given, plan.years_after).items():
            factor = np.where(before > 0, raised / np.where(before > 0, before, 1), 1)
            output[year] = raised = amounts * factor + ONE_POINT * raised
            before = amounts
        faster = replace(plan, after_plan=AfterPlan.GIVEN_OUTPUT, output_after=output)
    outcome = attempt(faster)
    return outcome.investment - solved.investment if isinstance(outcome, Accounts) else None
