"""The headline figures, for the first page and for the terminal."""

import numpy as np

from frisch.plan.data import IMPORTED, OUTSIDE_GOODS, Plan
from frisch.report.content import Block, Chart, Charts, Form, Page, Row, Table
from frisch.report.findings import first_findings
from frisch.requirements.accounts import Accounts, quotient, yearly
from frisch.requirements.solution import Solution
from frisch.requirements.tables.time_shapes import OUTSIDE_NAMES, line

_MOST_SECTORS, _MOST_COLUMNS, _MOST_TERMINAL_YEARS = 12, 15, 12


def title_of(plan: Plan) -> str:
    return plan.title or f"Plan for {plan.years[0]} to {plan.last_year}"


def summary_page(solution: Solution) -> Page:
    accounts, plan = solution.accounts, solution.accounts.plan
    rows = {
        "gdp": line("GDP", accounts.gdp, total=True),
        "growth": line("Growth of GDP", accounts.gdp_growth, Form.PERCENT),
        "output": line("Gross output", yearly(accounts.output)),
        "startings": line("Projects started", yearly(accounts.startings)),
        "investment": line("Fixed investment", accounts.investment, total=True),
        "share": line("Investment share of GDP", accounts.investment_share, Form.PERCENT),
        "exports": line("Exports", accounts.exports),
        "imports": line("Imports", accounts.total_imports),
        "balance": line("Foreign balance", accounts.foreign_balance, total=True),
    }
    if plan.counts_labour:
        rows["employment"] = line("Employment, in its own unit", yearly(accounts.employment))
    headlines, sectors = Table("Headline figures", ["Item", *plan.years], list(rows.values())), _sectors(accounts)

    def by_year(title: str, *keys: str) -> Chart:
        positions = [list(rows).index(key) for key in keys]
        years = range(1, len(plan.years) + 1)
        return Chart(title, "column" if len(years) <= _MOST_COLUMNS else "line", headlines, positions, years)

    charts = [
        by_year("Projects started and fixed investment", "startings", "investment"),
        Chart("Projects to start over the plan", "bar", sectors, range(min(plan.size, _MOST_SECTORS + 1)), range(1, 2)),
        by_year("GDP", "gdp"),
        by_year("Exports and imports", "exports", "imports"),
    ]
    blocks: list[Block] = [headlines, first_findings(solution.findings), Charts(charts), sectors]
    return Page("Summary", title_of(plan), blocks, plan.unit, widths=[40], is_cover=True)


def _sectors(accounts: Accounts) -> Table:
    """The sectors by the size of their projects, the smallest of many taken together."""
    plan = accounts.plan
    started, first, last = (
        np.pad(amounts, (0, len(OUTSIDE_GOODS)))
        for amounts in (accounts.startings.sum(axis=0), *accounts.output[[0, -1]])
    )
    amounts = np.array([started, accounts.imports.sum(axis=0), first, last])
    order = np.argsort(-started[: plan.size], kind="stable").tolist()
    groups = [(plan.titles[sector], [sector]) for sector in order[:_MOST_SECTORS]]
    if rest := order[_MOST_SECTORS:]:
        groups.append((f"The other {len(rest):,}", rest))
    if accounts.imports[:, IMPORTED].any():
        groups.append((OUTSIDE_NAMES[IMPORTED], [IMPORTED]))
    headings = ["Sector", "Startings, all years", "Imports, all years", f"Output in {plan.years[0]}"]
    headings += [f"Output in {plan.last_year}", "Yearly growth"] if len(plan.years) > 1 else []
    rows, everything = [], [*order, IMPORTED]
    for name, members in [*groups, ("Total", everything)]:
        sums = amounts[:, members].sum(axis=1)
        factor = float(quotient(sums[3:], sums[2:3])[0])
        growth = factor ** (1 / max(len(plan.years) - 1, 1)) - 1 if factor > 0 else None
        rows.append(
            Row([name, *sums.tolist(), growth][: len(headings)], emphasis="total" if members is everything else "")
        )
    return Table("Sectors over the plan", headings, rows, forms={5: Form.PERCENT})


def terminal_table(accounts: Accounts) -> Table:
    columns = {
        "Year": np.array(accounts.plan.years),
        "GDP": accounts.gdp,
        "Startings": yearly(accounts.startings),
        "Investment": accounts.investment,
        "of GDP": accounts.investment_share,
        "Exports": accounts.exports,
        "Imports": accounts.total_imports,
        "Balance": accounts.foreign_balance,
    }
    years = np.array(list(columns.values())).T.tolist()
    step = -(-len(years) // _MOST_TERMINAL_YEARS)
    rows = [Row(cells) for cells in (*years[:-1:step], years[-1])]
    return Table("Summary", list(columns), rows, forms={0: Form.PLAIN, 4: Form.PERCENT})
