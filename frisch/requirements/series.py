"""The results under the names that programs use, in JSON and in the Python API."""

from typing import Any

from frisch.arrays import Matrix, Vector
from frisch.requirements.accounts import Accounts
from frisch.requirements.solution import Solution

TOTAL_TITLES = {
    "investment": "Investment",
    "imports": "Imports",
    "exports": "Exports",
    "gdp": "GDP",
    "foreign_balance": "Foreign balance",
}


def by_sector(accounts: Accounts) -> dict[str, Matrix]:
    size = accounts.plan.size
    return {
        "output": accounts.output,
        "imports": accounts.imports[:, :size],
        "startings": accounts.startings,
        "sinkings": accounts.sinkings[:, :size],
        "value_added": accounts.value_added,
        "capacity": accounts.capacity,
        "idle_capacity": accounts.idle_capacity,
        "shortfall": accounts.shortfall,
    }


def totals(accounts: Accounts) -> dict[str, Vector]:
    return {
        "investment": accounts.investment,
        "imports": accounts.total_imports,
        "exports": accounts.exports,
        "gdp": accounts.gdp,
        "foreign_balance": accounts.foreign_balance,
    }


def as_dict(solution: Solution) -> dict[str, Any]:
    accounts, plan = solution.accounts, solution.accounts.plan
    # Adding zero turns -0.0 into 0.0.
    shapes = {name: (matrix + 0.0).T.tolist() for name, matrix in by_sector(accounts).items()}
    return {
        "years": list(plan.years),
        "sectors": list(plan.codes),
        **{name: dict(zip(plan.codes, rows, strict=True)) for name, rows in shapes.items()},
        "totals": {name: (vector + 0.0).tolist() for name, vector in totals(accounts).items()},
        "horizon_effect": None if solution.horizon_effect is None else (solution.horizon_effect + 0.0).tolist(),
        "largest_residual": solution.largest_residual,
    }
