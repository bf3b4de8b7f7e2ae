"""Two ways to solve the system for output, plan years x sectors."""

from typing import Any

import numpy as np

from frisch.arrays import Matrix, Vector
from frisch.linear import Updated
from frisch.plan.data import Plan
from frisch.requirements.accounts import Accounts, accounts_for
from frisch.requirements.after_plan import tail_of
from frisch.requirements.matrices import Matrices
from frisch.requirements.methods import Method
from frisch.requirements.system import System

# Past this many entries in the diagonal blocks, the recursion is many times faster.
_MOST_ENTRIES_FOR_AUTO = 250_000
_MOST_SPARSE_ENTRIES = 50_000_000
LARGEST_AMOUNT = 1e100


class TooLargeForSparseLu(Exception):
    pass


def chosen(method: Method, system: System) -> Method:
    if method is not Method.AUTO:
        return method
    entries = len(system.plan.years) * system.plan.size**2
    return Method.SPARSE_LU if entries <= _MOST_ENTRIES_FOR_AUTO else Method.RECURSION


def matrices_of(plan: Plan) -> Matrices:
    return Matrices(System(plan, tail_of(plan)))


def solve_accounts(matrices: Matrices, method: Method = Method.RECURSION) -> Accounts:
    plan = matrices.system.plan
    output = by_sparse_lu(matrices) if method is Method.SPARSE_LU else by_recursion(matrices)
    # Elimination can leave a speck of rounding where nothing at all is made.
    output = np.where(plan.yearly_self_sufficiency > 0, output, 0.0) + 0.0
    return accounts_for(plan, output, matrices.system.tail.output(output[-1]))


def by_recursion(matrices: Matrices) -> Matrix:
    """The backward pass of section 4: the last year first, then each year from those after it. Frisch (3.7)."""
    system, first = matrices.system, matrices.system.plan.years[0]
    output = np.zeros((len(system.plan.years), system.plan.size))
    for_demand: dict[int, Vector] = {}
    for year, matrix in matrices.backwards():
        investment = system.investment_part(year, output)
        if not isinstance(matrix, Updated):
            output[year - first] = matrix.solve(system.demand_part(year) + investment)
            continue
        if year not in for_demand:
            # One pass over a large factorisation serves all its years.
            years = matrices.years_like(year)
            for_demand |= zip(
                years, matrix.base.solve(np.array([system.demand_part(each) for each in years]).T).T, strict=True
            )
        output[year - first] = matrix.from_base(for_demand[year] + matrix.responses @ investment[matrix.rows])
    return output


def by_sparse_lu(matrices: Matrices) -> Matrix:
    from scipy.sparse.linalg import splu

    # Sparse LU does not notice a matrix that is singular but for rounding; the diagonal blocks show it.
    for _ in matrices.backwards():
        pass
    matrix, known = stacked(matrices.system)
    # In the natural order, elimination stays within each year's rows.
    output: Matrix = splu(matrix, permc_spec="NATURAL").solve(known.ravel()).reshape(known.shape)
    return output


def stacked(system: System) -> tuple[Any, Matrix]:
    """All years at once, and their right sides. The system is banded, and block upper triangular."""
    from scipy import sparse

    plan, rows, columns, values = system.plan, [], [], []
    for year in plan.years:
        for later in system.linked_years(year):
            block = np.eye(plan.size) * (later == year) - system.block(year, later)
            down, across = np.nonzero(block)
            rows.append(down + (year - plan.years[0]) * plan.size)
            columns.append(across + (later - plan.years[0]) * plan.size)
            values.append(block[down, across])
        if sum(map(len, values)) > _MOST_SPARSE_ENTRIES:
            raise TooLargeForSparseLu
    unknown = np.zeros((len(plan.years), plan.size))
    places = (np.concatenate(rows).astype(np.intc), np.concatenate(columns).astype(np.intc))
    matrix = sparse.csc_array((np.concatenate(values), places), shape=(unknown.size, unknown.size))
    return matrix, np.array([system.demand_part(year) + system.investment_part(year, unknown) for year in plan.years])
