"""Drawing from a plan's uncertainties, and solving each draw."""

from collections import Counter
from collections.abc import Callable

import numpy as np

from frisch.arrays import Mask, Matrix, Vector
from frisch.plan.data import Plan
from frisch.plan.variations import varied
from frisch.plan.what_if import Uncertainty, Unknown
from frisch.requirements.accounts import Accounts
from frisch.requirements.risk.batch import Batch, Paths, suits
from frisch.requirements.variants import Failure, attempt

# Batches of about this many numbers to a matrix stay in the processor's cache.
_BATCH_NUMBERS = 100_000

Progress = Callable[[int], object]
"""Is told how many draws are done."""


def draw(plan: Plan, count: int, seed: int) -> Matrix:
    """Draws x uncertainties. More draws with the same seed begin with the same ones."""
    shares = np.random.default_rng(seed).random((count, len(plan.uncertainties)))
    return np.column_stack(
        [_quantiles(each, column) for each, column in zip(plan.uncertainties, shares.T, strict=True)]
    )


def _quantiles(uncertainty: Uncertainty, shares: Vector) -> Vector:
    unknown, _, low, high, peak = uncertainty
    margin = 0.5 if unknown is Unknown.DELAY else 0  # so that each whole year has its full share
    low, high = low - margin, high + margin
    if peak is None:
        values = low + shares * (high - low)
    else:
        rising, falling = (
            np.sqrt(shares * (high - low) * (peak - low)),
            np.sqrt((1 - shares) * (high - low) * (high - peak)),
        )
        values = np.where(shares * (high - low) < peak - low, low + rising, high - falling)
    return np.clip(np.round(values), low + margin, high - margin) if margin else values


def paths_of(accounts: Accounts) -> Paths:
    imports = accounts.imports[:, : accounts.plan.size]
    totals = accounts.investment, accounts.total_imports, accounts.exports, accounts.gdp
    return Paths(accounts.output, imports, accounts.startings, *totals)


def solve_draw(plan: Plan, drawn: Vector) -> Paths | Failure:
    changes = [
        change for each, value in zip(plan.uncertainties, drawn.tolist(), strict=True) for change in each.changes(value)
    ]
    outcome = attempt(varied(plan, changes))
    return paths_of(outcome) if isinstance(outcome, Accounts) else outcome


def solve_draws(plan: Plan, draws: Matrix, like: Paths, progress: Progress) -> tuple[Paths, Mask, Counter[Failure]]:
    """The paths of the draws that have a solution, which those are, and why the others have none."""
    paths = Paths(*(np.empty((len(draws), *series.shape)) for series in like))
    solved, failures = np.zeros(len(draws), dtype=bool), Counter[Failure]()
    step = max(_BATCH_NUMBERS // plan.size**2, 1) if suits(plan) else 1
    for start in range(0, len(draws), step):
        part = slice(start, start + step)
        if suits(plan):
            with np.errstate(all="ignore"):
                batch, solved[part] = Batch(plan, draws[part]).solve()
            for whole, series in zip(paths, batch, strict=True):
                whole[part] = series
        for at in (start + np.flatnonzero(~solved[part])).tolist():
            outcome = solve_draw(plan, draws[at])
            if isinstance(outcome, Failure):
                failures[outcome] += 1
                continue
            solved[at] = True
            for whole, series in zip(paths, outcome, strict=True):
                whole[at] = series
        progress(min(start + step, len(draws)))
    return (paths if solved.all() else Paths(*(series[solved] for series in paths))), solved, failures
