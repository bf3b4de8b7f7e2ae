"""The solution against hand work, the memo's special cases, and the equations written out."""

import json

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import frisch
from tests.random_plans import RandomPlan
from tests.support import SERIES, SHARED, assert_same, needs_shared, numbers, run_json

METHODS = ("sparse-lu", "recursion")


@needs_shared
@pytest.mark.parametrize("method", METHODS)
def test_the_reference_case(method):
    expected = json.loads((SHARED / "cases" / "three-sectors.json").read_text())
    status, actual = run_json("solve", SHARED / "cases" / "three-sectors.xlsx", "--method", method)
    assert (status, actual["years"], actual["sectors"]) == (0, expected["years"], expected["sectors"])
    for name in SERIES:
        for code in expected["sectors"]:
            assert_allclose(actual[name][code], expected[name][code], rtol=0, atol=1e-8)


@needs_shared
def test_the_plan_that_other_tests_vary_is_the_reference_case(clean):
    assert_same(clean, frisch.solve(SHARED / "cases" / "three-sectors.xlsx"))


def one_sector(demand, settings, time=1, **tables):
    sectors = {"Code": ["A"], "Import ratio": 0.25, "Capital-output ratio": 2, "Construction time": time}
    sectors |= tables.pop("columns", {})
    return frisch.make_plan(
        base_year=2000,
        sectors=sectors,
        input_coefficients=[[0.25]],
        capital_composition=[[1]],
        final_demand=[demand],
        settings=settings,
        **tables,
    )


@pytest.mark.parametrize("method", METHODS)
def test_one_sector_by_hand(method):
    # 1.25 X = 0.25 X + F + 2 (X' - X), so X = (F + 2 X') / 3. From X3 = 130: X2 = 120, and X1 = 110.
    after = pd.DataFrame({2003: [130]}, ["A"])
    plan = one_sector(
        [90, 100], {"After the plan": "given output"}, output_after_the_plan=after, columns={"Labour per output": 3}
    )
    results = frisch.solve(plan, method=method)
    assert_allclose(results.output, [[110, 120]])
    assert_allclose(results.startings, [[20, 20]])
    assert_allclose(results.imports, [[27.5, 30]])
    assert_allclose(results.value_added, [[82.5, 90]])
    assert_allclose(results.employment, [[330, 360]])
    assert_allclose(results.totals.loc["gdp"], [82.5, 90])


@pytest.mark.parametrize("method", METHODS)
def test_one_sector_with_history_and_wear_by_hand(method):
    # Half of a project is sunk in each of two years. H1 = 2 (1.1² - 0.9 x 1.1) X = 0.44 X, and H0 = 16.
    # So X = 70 + 0.22 X + 8, and X = 100.
    history = pd.DataFrame({2000: [16]}, ["A"])
    plan = one_sector(
        [70], {"Growth after the plan": 0.1}, 2, past_startings=history, columns={"Replacement rate": 0.1}
    )
    results = frisch.solve(plan, method=method)
    assert_allclose([results.output, results.startings, results.sinkings], [[[100]], [[44]], [[30]]])


def test_investment_ratios_by_hand():
    # After the plan (1.25 - 0.2 - 0.25) X = 104, so X = 130. Then as in the first case.
    settings = {"After the plan": "investment ratios", "Growth after the plan": 0.04}
    assert_allclose(
        frisch.solve(one_sector([90, 100], settings, columns={"Investment ratio": 0.2})).output, [[110, 120]]
    )


def test_growth_after_the_plan_defaults_to_that_of_demand():
    # With 10% growth throughout, X = F + 0.2 X.
    assert_allclose(frisch.solve(one_sector([80, 88, 96.8], {})).output, [[100, 110, 121]])


CODES, TIMES, RATIOS = ["A", "B", "C"], np.array([2, 3, 4]), np.array([1.0, 2.0, 0.5])
INPUTS = np.array([[0.1, 0.2, 0.0], [0.2, 0.1, 0.3], [0.05, 0.1, 0.1]])
SHARES = np.array([[0.1, 0.0, 0.2], [0.5, 0.7, 0.3], [0.4, 0.3, 0.5]])
DEMAND = np.array([[100], [80], [20]]) * np.array([[1.03], [1.06], [1.04]]) ** np.arange(10)


def three_channels(ratios, first_share=None, **capital):
    sectors = {"Code": CODES, "Import ratio": [0.1, 0.3, 0], "Capital-output ratio": ratios, "Construction time": TIMES}
    sectors["First-year share"] = first_share
    plan = frisch.make_plan(base_year=2000, sectors=sectors, input_coefficients=INPUTS, final_demand=DEMAND, **capital)
    return frisch.solve(plan)


@pytest.mark.parametrize("first_share", [np.array([0.2, 0.1, 0.4]), None])
def test_the_even_input_case_equals_the_general_form_and_the_memos_short_forms(first_share):
    first = SHARES * (1 / TIMES if first_share is None else first_share)
    later = (SHARES - first) / (TIMES - 1)
    rows = [[CODES[g], CODES[h], first[h, g], *[later[h, g]] * (TIMES[g] - 1)] for g in range(3) for h in range(3)]
    rows = [row + [0] * (6 - len(row)) for row in rows]
    schedule = pd.DataFrame(rows, columns=["Channel", "Good", *(f"Delay {delay}" for delay in range(4))])
    general = three_channels(RATIOS, sinking_coefficients=schedule)
    assert_same(three_channels(RATIOS, first_share, capital_composition=SHARES), general)

    output = general.output.to_numpy()
    for t in range(6):
        then, before, now = output[range(3), t + TIMES], output[range(3), t + TIMES - 1], output[:, t]
        by_2_16 = (RATIOS * (first * then + (later - first) * before - later * now)).sum(axis=1)
        assert_allclose(general.sinkings[2001 + t], by_2_16)
        if first_share is None:
            assert_allclose(general.sinkings[2001 + t], (later * RATIOS) @ (then - now), err_msg="(2.18)")


def test_with_no_capital_the_model_is_static_leontief():
    results = three_channels(0)
    assert_allclose(results.output, np.linalg.solve(np.diag([1.1, 1.3, 1]) - INPUTS, DEMAND))
    assert_allclose(results.capacity, results.output)
    assert not results.startings.any(axis=None)


@pytest.mark.parametrize("seed", range(60))
def test_random_plans_obey_the_primitive_equations_by_both_methods(seed, plan_file):
    expected = RandomPlan(seed)
    plan = frisch.read_plan(plan_file(sheets=expected.sheets()))
    stacked, backwards = (frisch.solve(plan, method=method) for method in METHODS)
    expected.assert_solved_by(stacked)
    assert_allclose(numbers(stacked), numbers(backwards), rtol=1e-10, atol=1e-10)
    assert max(stacked.largest_residual, backwards.largest_residual) < 1e-12
