"""The projects through to their capacity, and how much the results owe to the horizon."""

import numpy as np

from frisch.arrays import Vector
from frisch.report.content import Chart, Charts, Form, Page, Row, Table
from frisch.requirements.accounts import Accounts, quotient
from frisch.requirements.solution import Solution
from frisch.requirements.tables.time_shapes import line
from frisch.workbook.findings import span_of

_MOST_CHANNELS, _MOST_YEARS = 20, 6
_CHARTED_CHANNELS = 8
_FIRM = 0.02


def projects_page(accounts: Accounts) -> Page:
    plan, totals = accounts.plan, np.abs(accounts.startings).sum(axis=0)
    channels = [at for at in np.argsort(-totals, kind="stable")[:_MOST_CHANNELS].tolist() if totals[at]]
    shown = set(np.linspace(0, len(plan.years) - 1, _MOST_YEARS).round().tolist())
    rows: list[Row] = []
    charted: list[int] = []
    for rank, channel in enumerate(channels):
        for at, year in enumerate(plan.years):
            size, ratio = float(accounts.startings[at, channel]), float(plan.capital_ratio.at(year)[channel])
            if size and ratio:
                charted += [len(rows)] * (rank < _CHARTED_CHANNELS and at in shown)
                rows.append(
                    Row([plan.titles[channel], year, year + int(plan.construction_time[channel]), size, size / ratio])
                )
    some = (
        f" These are the {len(channels)} sectors that start most." if np.count_nonzero(totals) > len(channels) else ""
    )
    remark = f"Each year's projects, and the yearly capacity that they bring when finished, before wear.{some}"
    headings = ["Sector", "Started in", "Capacity from", "Cost", "Capacity brought"]
    table = Table("Projects", headings, rows, remark, {1: Form.PLAIN, 2: Form.PLAIN})
    title = "From starting to capacity, for the largest sectors: the cost on the left, the capacity on the right"
    charts = [Charts([Chart(title, "timeline", table, charted, range(1, 5))])] if charted else []
    return Page("Projects", "Projects", [*charts, table], plan.unit, [40])


def horizon_shares(solution: Solution) -> Vector | None:
    effect = solution.horizon_effect
    return None if effect is None else quotient(effect, solution.accounts.investment)


def horizon_in_words(solution: Solution) -> str:
    years, shares = solution.accounts.plan.years, horizon_shares(solution)
    if shares is None:
        return "With growth after the plan one point higher there is no solution, so all years depend heavily on it."
    moves = np.abs(np.nan_to_num(shares))
    firm = years[: int(np.argmax(np.append(moves, 1) > _FIRM))]
    trust = f"In {span_of(firm)} it moves by under {_FIRM:.0%}." if firm else "No year is free of that assumption."
    last = f"{np.nan_to_num(shares[-1]):+.1%} in {years[-1]}"
    return f"If growth after the plan is one point higher, investment moves by {last}. {trust}"


def horizon_page(solution: Solution) -> Page:
    accounts, effect, shares = solution.accounts, solution.horizon_effect, horizon_shares(solution)
    rows = [line("Fixed investment", accounts.investment, total=True)]
    if effect is not None and shares is not None:
        rows += [
            line("Change, with one point more growth after the plan", effect),
            line("As a share", shares, Form.PERCENT),
        ]
    table = Table("Horizon", ["Item", *accounts.plan.years], rows, horizon_in_words(solution))
    chart = Chart(
        "Change in investment, with one point more growth after the plan",
        "column",
        table,
        [2],
        range(1, len(table.headings)),
    )
    return Page(
        "Horizon", "How much is the horizon?", [table, *[Charts([chart])] * (len(rows) > 1)], accounts.plan.unit, [48]
    )
