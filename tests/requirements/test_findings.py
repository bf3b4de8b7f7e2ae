"""What shows only in the solution."""

import pytest

import frisch
from tests.support import assert_found, with_column, with_row, without_sheet


def test_a_sound_plan_has_no_findings(clean):
    assert clean.findings == ()


def test_unsustainable_growth_is_an_error_that_gives_the_limit():
    def plan(growth):
        # X = 0.5 X + F + 2 g X has no positive solution from g = 25%.
        sectors = {"Code": ["A"], "Capital-output ratio": 2, "Construction time": 1}
        tables = {"input_coefficients": [[0.5]], "capital_composition": [[1]], "final_demand": [[10]]}
        return frisch.make_plan(base_year=2000, sectors=sectors, settings={"Growth after the plan": growth}, **tables)

    assert frisch.solve(plan(0.24)).output.iloc[0, 0] == pytest.approx(500)
    for growth in (0.25, 0.3):
        assert_found(frisch.check(plan(growth)), "error", "", "unsustainable", "about 25.0%")


@pytest.mark.parametrize(
    ("edits", "level", "place", "words"),
    [
        ([("Plan!B8", 0.6)], "error", "Plan!B8", ["60.0%", "unsustainable"]),
        ([with_column("Sectors", "Growth after the plan", None, 0.9, None)], "error", "Sectors!G3", ["in IND"]),
        (
            [("Plan!B8", 0.6), ("Sectors!D4", 0), with_column("Sectors", "Growth after the plan", None, None, 0.9)],
            "error",
            "Plan!B8",
            ["60.0%"],
        ),
        ([("Plan!B8", 0.22)], "warning", "", ["of GDP in 20"]),
        ([with_row("Sectors", "NEW", None, 0, 1, 2, 0)], "note", "Sectors!A5", ["Nothing calls for NEW"]),
        ([("Sectors!D3", 60)], "error", "Plan!B8", ["cannot even replace"]),
        (
            [("Plan!B7", "investment ratios"), with_column("Sectors", "Investment ratio", 0, 0.1, 0.99)],
            "error",
            "Sectors!G1",
            ["Lower the investment ratios"],
        ),
        ([with_row("Final demand", "CON", "Stocks", -500, 0, 0, 0, 0)], "warning", "Sectors!A4", ["Output", "2026 (-"]),
        ([("Input coefficients!D2", 0.7)], "warning", "Sectors!A4", ["Value added in CON is negative"]),
        (
            [with_column("Sectors", "Capacity", 100, None, None)],
            "warning",
            "Sectors!G2",
            ["above its capacity in 2026"],
        ),
        (
            [("Past startings!C2", 0)],
            "warning",
            "Past startings!B2:C2",
            ["above its capacity in 2027", "past startings"],
        ),
        ([with_column("Sectors", "Base output", 100, None, None)], "warning", "Sectors!G2", ["far from its 100"]),
        ([with_column("Final demand", 2025, 3, 4, 2, 5, 3, 2)], "warning", "", ["Final demand is 660", "the 19 that"]),
        ([("Final demand!D2", 335), ("Final demand!F2", 357)], "warning", "Sectors!A2", ["saw-tooth"]),
        ([("Final demand!B3", "Stocks"), ("Final demand!B6", "Stocks")], "note", "Final demand", ["imports only"]),
    ],
)
def test_finding(edits, level, place, words, plan_file):
    assert_found(frisch.check(plan_file(*edits)), level, place, *words)


def test_falling_demand_names_each_negative_starting(plan_file):
    results = frisch.solve(plan_file(("Final demand!E2", 250), ("Final demand!F2", 180), ("Final demand!G2", 180)))
    negative = [place for place, amount in results.startings.stack().items() if amount < 0]
    assert ("AGR", 2026) in negative
    for code, year in negative:
        row = 2 + list(results.startings.index).index(code)
        assert_found(results.findings, "warning", f"Sectors!A{row}", f"{year} (-", "never negative")


def test_a_negative_starting_before_the_plan_is_named_too(plan_file):
    findings = frisch.check(plan_file(without_sheet("Past startings"), ("Final demand!C2", 500)))
    assert_found(findings, "warning", "Sectors!A2", "negative in 2025 (-")
