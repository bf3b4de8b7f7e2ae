"""A square matrix factorised once and solved many times. No inverse is formed."""

import numpy as np
from scipy import linalg
from scipy.linalg import lapack

from frisch.arrays import Matrix, Vector

# Past this condition number, rounding alone could change the fourth digit of a solution.
WORST_CONDITION = 1e12


class Leontief:
    """Solves x = B x + demand, where column k of B is what one unit of sector k's output calls for."""

    def __init__(self, requirements: Matrix) -> None:
        # LAPACK takes the transpose of a row-major array without copying it.
        transposed = np.negative(requirements, order="C").T
        transposed[np.diag_indices_from(transposed)] += 1
        norm = max(float(linalg.norm(transposed, 1, check_finite=False)), 1.0)
        self._factors, self._pivots, zero_pivot = lapack.dgetrf(transposed, overwrite_a=True)
        self.is_singular = bool(zero_pivot) or not lapack.dgecon(self._factors, norm)[0] * WORST_CONDITION > 1

    def solve(self, demand: Vector, transposed: bool = False) -> Vector:
        solution: Vector = lapack.dgetrs(self._factors, self._pivots, demand, trans=0 if transposed else 1)[0]
        return solution


def is_productive(requirements: Matrix) -> bool:
    """Whether a demand of one for every good is met with no negative output, negative coefficients aside."""
    positive = np.maximum(requirements, 0)
    if positive.sum(axis=0).max() < 1 - 1e-9:  # the usual case, which needs no solving
        return True
    return _meets_unit_demand(positive) or (requirements.min() < 0 and _meets_unit_demand(requirements))


def _meets_unit_demand(requirements: Matrix) -> bool:
    system = Leontief(requirements)
    return not system.is_singular and bool(system.solve(np.ones(len(requirements))).min() >= 0)
