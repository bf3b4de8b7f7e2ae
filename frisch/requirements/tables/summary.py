"""The headline figures, for the first page and for the terminal."""

import numpy as np

from frisch.plan.data import Plan
from frisch.report.content import Block, Chart, Charts, Form, Page, Row, Table
from frisch.report.findings import first_findings
from frisch.requirements.accounts import Accounts, quotient, yearly
from frisch.requirements.solution import Solution
from frisch.requirements.tables.time_shapes import line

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
        Chart("Projects to start over the plan", "bar", sectors, range(min(plan.size, _MOST_SECTORS)), range(1, 2)),
        by_year("GDP", "gdp"),
        by_year("Exports and imports", "exports", "imports"),
    ]
    blocks: list[Block] = [headlines, first_findings(solution.findings), Charts(charts), sectors]
    return Page("Summary", title_of(plan), blocks, plan.unit, widths=[40], is_cover=True)


def _sectors(accounts: Accounts) -> Table:
    """The sectors by the size of their projects, the smallest of many taken together."""
    plan = accounts.plan
    started, imported = accounts.startings.sum(axis=0), accounts.imports[:, : plan.size].sum(axis=0)
    amounts = np.array([started, imported, accounts.output[0], accounts.output[-1]])
    order = np.argsort(-started, kind="stable").tolist()
    groups = [(plan.titles[sector], [sector]) for sector in order[:_MOST_SECTORS]]
    if rest := order[_MOST_SECTORS:]:
        groups.append(("All other sectors", rest))
    rows = []
    for name, members in [*groups, ("Total", order)]:
        sums = amounts[:, members].sum(axis=1)
        factor = float(quotient(sums[3:], sums[2:3])[0])
        growth = factor ** (1 / (len(plan.years) - 1)) - 1 if factor > 0 and len(plan.years) > 1 else None
        rows.append(Row([name, *sums.tolist(), growth], emphasis="total" if members is order else ""))
    headings = ["Sector", "Startings, all years", "Imports, all years"]
    headings += [f"Output in {plan.years[0]}", f"Output in {plan.last_year}", "Yearly growth"]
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
