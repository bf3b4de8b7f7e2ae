"""Solving a plan from start to end, with every failure as a finding."""

from dataclasses import dataclass

import numpy as np

from frisch.arrays import Matrix
from frisch.plan import sheets
from frisch.plan.reading import FaultyPlan, SoundPlan
from frisch.requirements import solvers
from frisch.requirements.accounts import Accounts, accounts_for
from frisch.requirements.after_plan import tail_of
from frisch.requirements.feasibility import check_after_plan
from frisch.requirements.methods import Method
from frisch.requirements.plausibility import Plausibility
from frisch.requirements.residuals import TOLERANCE, Residual, residuals_of
from frisch.requirements.system import System
from frisch.workbook.findings import NOWHERE, Finding, Findings, Place

_LARGEST_AMOUNT = 1e100


@dataclass(frozen=True)
class Solution:
    sound: SoundPlan
    method: Method
    accounts: Accounts
    residuals: list[Residual]
    findings: tuple[Finding, ...]

    @property
    def largest_residual(self) -> float:
        return max(residual.share for residual in self.residuals)


def solve(sound: SoundPlan, method: Method = Method.AUTO) -> Solution:
    findings = Findings(sound.findings)
    # An overflow shows in the answer, and is reported there.
    with np.errstate(all="ignore"):
        check_after_plan(sound, findings)
        if not findings.error_count:
            system = System(sound.plan, tail_of(sound.plan))
            method = solvers.chosen(method, system)
            if (output := _output(system, method, findings)) is not None:
                accounts = accounts_for(sound.plan, output, system.tail.output(output[-1]))
                residuals = residuals_of(accounts)
                if _is_accurate(accounts, residuals, findings):
                    Plausibility(sound, accounts, findings).check()
                    return Solution(sound, method, accounts, residuals, findings.listed())
    raise FaultyPlan(findings.listed(), sound.sums)


def _output(system: System, method: Method, findings: Findings) -> Matrix | None:
    try:
        output = solvers.by_recursion(system) if method is Method.RECURSION else solvers.by_sparse_lu(system)
    except solvers.SingularYear as singular:
        findings.error(
            Place(sheets.INPUT_COEFFICIENTS.name),
            f"The equations of {singular.year} are singular: with the sinkings, the coefficients leave the output of "
            "some sectors undetermined. Look for a coefficient that is far too large, or negative.",
        )
        return None
    except solvers.TooLargeForSparseLu:
        findings.error(NOWHERE, f'The plan is too large for "{Method.SPARSE_LU}". Use the method "{Method.RECURSION}".')
        return None
    # Elimination can leave a speck of rounding where nothing at all is made.
    made = np.array([system.plan.self_sufficiency.at(year) for year in system.plan.years]) > 0
    return np.where(made, output, 0.0) + 0.0


def _is_accurate(accounts: Accounts, residuals: list[Residual], findings: Findings) -> bool:
    amounts = [accounts.output, accounts.all_startings, accounts.use, accounts.capacity]
    finite = all((np.abs(amount) < _LARGEST_AMOUNT).all() for amount in amounts)
    if finite and all(residual.share <= TOLERANCE for residual in residuals):
        return True
    findings.error(
        NOWHERE,
        "No reliable solution was found: the amounts explode from year to year, or drown in rounding. Look for a "
        "capital-output ratio or a coefficient that is far too large, or shorten the plan.",
    )
    return False
