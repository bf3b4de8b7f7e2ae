"""The equations under any fixed rule for startings, solved forwards from causes or backwards from a result.

The memo's recursion solves them exactly for its own rule. Idle capacity ties a year to earlier ones too; what that adds
is solved by GMRES, with the recursion as its preconditioner.
"""

from collections.abc import Callable

import numpy as np

from frisch.arrays import Matrix
from frisch.plan.data import Plan
from frisch.requirements import construction
from frisch.requirements.after_plan import tail_of
from frisch.requirements.matrices import Matrices
from frisch.requirements.rule import Rows, Rule, as_required
from frisch.requirements.system import System

_PRECISION, _LEAST_PRECISION, _MOST_STEPS = 1e-13, 1e-9, 300


class NotSolved(ArithmeticError):
    pass


class Linearised:
    def __init__(self, plan: Plan) -> None:
        self.plan, self.tail = plan, tail_of(plan)
        self.at_home = plan.yearly_self_sufficiency
        self._matrices = dict(Matrices(System(plan, self.tail)).backwards())
        self._required = as_required(self.plan)
        self._rows = Rows(self.plan)

    def output(self, rule: Rule, demand: Matrix, causes: Matrix, guess: Matrix | None = None) -> Matrix:
        """For some final demand of the sectors' goods, and `causes` that are 0 for output in the plan."""
        start = self._recursion(self.at_home * demand + self._called_for(rule.startings(causes)))
        extra = self._departure(rule)
        return _solved(start, lambda output: self._recursion(self._called_for(extra.startings(output))), extra, guess)

    def worth(self, rule: Rule, direct: Matrix) -> Matrix:
        """The transposed solve: what a unit more of each output adds to a result, given what it adds directly."""
        extra = self._departure(rule)

        def through_idle_capacity(worth: Matrix) -> Matrix:
            return self._transposed_recursion(
                extra.worth(construction.worth_of_startings(self.plan, self.at_home * worth))
            )

        return _solved(self._transposed_recursion(direct), through_idle_capacity, extra, None)

    def _departure(self, rule: Rule) -> Rule:
        return Rule(rule.weights[:, self._rows.output] - self._required.weights[:, self._rows.output])

    def _called_for(self, startings: Matrix) -> Matrix:
        return self.at_home * construction.sinkings_over_plan(self.plan, startings)[0][:, : self.plan.size]

    def _recursion(self, known: Matrix) -> Matrix:
        plan, count = self.plan, len(known)
        path = np.zeros((count + plan.longest_construction, plan.size))
        for row, year in reversed(list(enumerate(plan.years))):
            sunk, _ = construction.sinkings(plan, year, construction.sizes_for(plan, year, path[row:]))
            path[row] = self._matrices[year].solve(known[row] + self.at_home[row] * sunk[: plan.size])
            if year == plan.last_year:
                path[count:] = self.tail.multiple * path[row]
        return path[:count]

    def _transposed_recursion(self, direct: Matrix) -> Matrix:
        plan, count = self.plan, len(direct)
        path, worth = np.pad(direct, ((0, plan.longest_construction), (0, 0))), np.empty_like(direct)
        for row, year in enumerate(plan.years):
            if year == plan.last_year:
                path[row] += (self.tail.multiple * path[count:]).sum(axis=0)
            worth[row] = self._matrices[year].solve(path[row], transposed=True)
            of_sizes = construction.worth_of_sizes(plan, year, self.at_home[row] * worth[row])
            path[row : row + plan.longest_construction + 1] += construction.worth_of_output(plan, year, of_sizes)
        return worth


def _solved(start: Matrix, feedback: Callable[[Matrix], Matrix], extra: Rule, guess: Matrix | None) -> Matrix:
    """The x with x = start + feedback(x)."""
    if not (extra.weights.any() and start.any()):
        return start
    from scipy.sparse.linalg import LinearOperator, gmres

    def apply(flat: Matrix) -> Matrix:
        return flat.ravel() - feedback(flat.reshape(start.shape)).ravel()

    operator = LinearOperator((start.size, start.size), matvec=apply, dtype=float)
    first = (start if guess is None else guess).ravel()
    solution, _ = gmres(operator, start.ravel(), first, rtol=_PRECISION, restart=_MOST_STEPS, maxiter=2)
    if not np.abs(apply(solution) - start.ravel()).max() <= _LEAST_PRECISION * np.abs(start).max():
        raise NotSolved
    return np.asarray(solution, dtype=float).reshape(start.shape)
