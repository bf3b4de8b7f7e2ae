"""Aid, and the limits on imports."""

import numpy as np

from frisch.arrays import Vector
from frisch.optimum import sheets
from frisch.optimum.building.basis import AID, Basis, by_step
from frisch.optimum.choices import Choices
from frisch.optimum.economy import Trade
from frisch.plan.data import IMPORTED

# With no ceiling given, a good may take this many times its share of the plan's imports.
_LEEWAY = 2


def trade(basis: Basis, choices: Choices, years: range) -> Trade:
    plan = basis.plan

    def aid(year: int) -> float:
        if not np.isnan(given := choices.aid.at(year)):
            return given
        return -float(basis.required(AID).foreign_balance[min(year, plan.last_year) - plan.years[0]])

    at_home = by_step(years, plan.self_sufficiency.at)
    only_imported = np.zeros((len(years), len(plan.goods)), bool)
    only_imported[:, : plan.size] = at_home == 0
    only_imported[:, IMPORTED] = True
    return Trade(
        aid=by_step(years, aid) + choices.extra_aid,
        required_ratio=np.where(at_home > 0, 1 / np.where(at_home > 0, at_home, 1) - 1, 0) * choices.required_share,
        only_imported=only_imported,
        ceiling=_ceilings(basis, choices),
    )


def _ceilings(basis: Basis, choices: Choices) -> Vector:
    plan, ceiling = basis.plan, choices.import_ceiling
    at_home = plan.yearly_self_sufficiency
    competes = (at_home > 0) & (at_home < 1)
    if (np.isnan(ceiling) & competes).any():
        imports = np.maximum(basis.required("the import ceilings").imports[:, : plan.size], 0)
        imports = (imports * competes).sum(axis=0)
        ceiling = np.where(np.isnan(ceiling), np.minimum(_LEEWAY * imports / (imports.sum() or 1), 1), ceiling)
    ceiling = np.nan_to_num(ceiling)
    if not np.isnan(choices.import_ceiling).all() and 0 < ceiling.sum() < 1 - 1e-9:
        message = f"The import ceilings sum to {ceiling.sum():.0%}, so some foreign exchange can never be spent."
        basis.findings.warning(basis.problem.place(sheets.IMPORT_CEILING), message)
    return ceiling
