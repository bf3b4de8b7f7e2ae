"""What is reported of a best plan."""

from dataclasses import asdict
from typing import Any

from frisch.optimum.prices import shadow_prices
from frisch.optimum.solution import Optimum
from frisch.optimum.tables.basis import assumptions_page, checks_page
from frisch.optimum.tables.prices import price_pages
from frisch.optimum.tables.summary import brief, summary_page
from frisch.optimum.tables.time_shapes import own_pages
from frisch.report.content import Report
from frisch.report.findings import findings_page
from frisch.report.outcome import Outcome
from frisch.requirements import series
from frisch.requirements.tables import audit, economy_pages


def optimum_outcome(optimum: Optimum) -> Outcome:
    return Outcome(optimum.findings, lambda: _report(optimum), lambda: _as_dict(optimum), lambda: brief(optimum))


def _report(optimum: Optimum) -> Report:
    findings = (*optimum.findings, *audit.left_out(optimum.accounts))
    return [
        summary_page(optimum, findings),
        findings_page(findings),
        *own_pages(optimum.accounts),
        *price_pages(optimum.accounts),
        *economy_pages(optimum.accounts, optimum.horizon_effect),
        checks_page(optimum),
        assumptions_page(optimum),
    ]


def _as_dict(optimum: Optimum) -> dict[str, Any]:
    accounts, best, codes = optimum.accounts, optimum.best, optimum.accounts.plan.codes
    prices = asdict(shadow_prices(best))
    by_sector = ("goods", "capacity", "new_capacity", "import_ceilings")
    by_year = ("foreign_exchange", "aid", "consumption_floor", "land", "saving")
    return {
        "model": optimum.problem.choices.model.value,
        "years_in_period": accounts.years.step,
        **series.as_dict(accounts, optimum.horizon_effect, optimum.largest_residual),
        "objective": best.objective,
        "consumption": (accounts.consumption + 0.0).tolist(),
        "saving": (accounts.saving + 0.0).tolist(),
        "aid": (best.economy.trade.aid + 0.0).tolist(),
        "shadow_prices": {
            **{name: series.by_code(codes, prices[name][:, : len(codes)]) for name in by_sector},
            **{name: (prices[name] + 0.0).tolist() for name in by_year},
        },
    }
