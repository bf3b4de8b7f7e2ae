"""Two ways to solve the system for output, plan years x sectors."""

from collections.abc import Hashable, Iterator

import numpy as np

from frisch.arrays import Matrix
from frisch.linear import Leontief
from frisch.requirements.accounts import Accounts, accounts_for
from frisch.requirements.methods import Method
from frisch.requirements.system import System

# Past this many entries in the diagonal blocks, the recursion is many times faster.
_MOST_ENTRIES_FOR_AUTO = 250_000
_MOST_SPARSE_ENTRIES = 50_000_000
LARGEST_AMOUNT = 1e100


class SingularYear(ArithmeticError):
    def __init__(self, year: int) -> None:
        self.year = year


class TooLargeForSparseLu(Exception):
    pass


def chosen(method: Method, system: System) -> Method:
    if method is not Method.AUTO:
        return method
    entries = len(system.plan.years) * system.plan.size**2
    return Method.SPARSE_LU if entries <= _MOST_ENTRIES_FOR_AUTO else Method.RECURSION


def solve_accounts(system: System, method: Method = Method.RECURSION) -> Accounts:
    plan = system.plan
    output = by_sparse_lu(system) if method is Method.SPARSE_LU else by_recursion(system)
    # Elimination can leave a speck of rounding where nothing at all is made.
    output = np.where(np.array([plan.self_sufficiency.at(year) for year in plan.years]) > 0, output, 0.0) + 0.0
    return accounts_for(plan, output, system.tail.output(output[-1]))


def by_recursion(system: System) -> Matrix:
    """The backward pass of section 4: the last year first, then each year from those after it. Frisch (3.7)."""
    plan = system.plan
    output = np.zeros((len(plan.years), plan.size))
    for year, matrix in factorised_backwards(system):
        output[year - plan.years[0]] = matrix.solve(system.known_part(year, output))
    return output


def by_sparse_lu(system: System) -> Matrix:
    """All years at once. The system is banded, and block upper triangular since investment looks ahead."""
    from scipy import sparse
    from scipy.sparse.linalg import splu

    plan = system.plan
    # Sparse LU does not notice a matrix that is singular but for rounding; the diagonal blocks show it.
    for _ in factorised_backwards(system):
        pass
    blocks, entries = [], 0
    for year in plan.years:
        row = {later: sparse.coo_array(system.block(year, later)) for later in system.linked_years(year)}
        blocks.append([row.get(later) for later in plan.years])
        entries += sum(block.nnz for block in row.values())
        if entries > _MOST_SPARSE_ENTRIES:
            raise TooLargeForSparseLu
    unknown = np.zeros((len(plan.years), plan.size))
    matrix = sparse.eye_array(unknown.size, format="csc") - sparse.block_array(blocks, format="csc")
    known = np.concatenate([system.known_part(year, unknown) for year in plan.years])
    # In the natural order, elimination stays within each year's rows.
    output: Matrix = splu(matrix, permc_spec="NATURAL").solve(known).reshape(unknown.shape)
    return output


def factorised_backwards(system: System) -> Iterator[tuple[int, Leontief]]:
    """Each distinct M is factorised once, and is let go after the earliest year that has it."""
    keys = {year: system.matrix_key(year) for year in reversed(system.plan.years)}
    earliest = {key: year for year, key in keys.items()}
    kept: dict[Hashable, Leontief] = {}
    for year, key in keys.items():
        if key not in kept:
            kept[key] = Leontief(system.block(year, year))
            if kept[key].is_singular:
                raise SingularYear(year)
        yield year, kept[key]
        if earliest[key] == year:
            del kept[key]
