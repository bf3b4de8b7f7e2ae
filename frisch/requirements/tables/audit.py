"""The balance of goods added up again by the spreadsheet, from the reported sheets and the plan's figures."""

from collections.abc import Callable, Mapping

from frisch.report.content import Cells, Form, Live, Page, Row, Table
from frisch.requirements.accounts import Accounts
from frisch.requirements.tables.time_shapes import label_widths, sector_table

MOST_COEFFICIENTS = 50_000
_LABELS = 2


def is_too_large(accounts: Accounts) -> bool:
    plan = accounts.plan
    return len({plan.inputs.epoch(year) for year in plan.years}) * plan.size**2 > MOST_COEFFICIENTS


def audit_pages(accounts: Accounts, reported: Mapping[str, Table]) -> list[Page]:
    """`reported` holds the tables of output, imports and sinkings, by title."""
    plan, size = accounts.plan, accounts.plan.size
    demand = plan.yearly_demand
    inputs = plan.inputs_for(accounts.output)[:, :size]
    gaps = accounts.output + accounts.imports[:, :size] - inputs - demand - accounts.sinkings[:, :size]
    demand_table = sector_table(
        plan, "Final demand by good", "From the plan, all categories together.", demand, plan.years
    )
    first_years = {plan.inputs.epoch(year): year for year in reversed(plan.years)}
    matrices = {
        epoch: Table(
            f"Input coefficients from {year}",
            ["Code", "Using sector", *plan.codes],
            [
                Row([*label, *row], Form.RATIO)
                for *label, row in zip(plan.codes, plan.titles, plan.inputs.at(year)[:size].T.tolist(), strict=True)
            ],
            "From the plan, turned round: the using sectors are down and the goods across.",
        )
        for epoch, year in sorted(first_years.items())
    }

    def used(good: int, at: int) -> Live:
        coefficients = Cells(matrices[plan.inputs.epoch(plan.years[at])], 0, _LABELS + good, size)
        return Live(
            "=SUMPRODUCT({},{})", [coefficients, Cells(reported["Output"], 0, _LABELS + at, size)], inputs[at, good]
        )

    def balance(good: int, at: int) -> Live:
        terms = (reported["Output"], reported["Imports"], inputs_table, demand_table, reported["Sinkings by good"])
        return Live("={}+{}-{}-{}-{}", [Cells(table, good, _LABELS + at) for table in terms], gaps[at, good])

    def live_rows(formula: Callable[[int, int], Live], form: Form) -> list[Row]:
        return [
            Row([plan.codes[good], plan.titles[good], *(formula(good, at) for at in range(len(plan.years)))], form)
            for good in range(size)
        ]

    headings: list[str | int] = ["Code", "Sector", *plan.years]
    inputs_table = Table("Used as inputs", headings, live_rows(used, Form.AMOUNT), "Input coefficients times output.")
    remark = (
        "Output + imports - inputs - final demand - sinkings, Frisch (1.7). These are live formulas, and "
        "each should be 0. Change a figure on the other sheets, and it shows here."
    )
    balances = Table("Supply less use", headings, live_rows(balance, Form.RATIO), remark)
    widths = label_widths(plan)
    return [
        Page(
            "Audit",
            "Audit: the balance of goods",
            [balances, inputs_table, demand_table],
            plan.unit,
            widths,
            needs_formulas=True,
        ),
        Page(
            "Audit coefficients", "Audit: input coefficients", list(matrices.values()), "", widths, needs_formulas=True
        ),
    ]
