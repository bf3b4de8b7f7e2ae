"""What must hold for any plan."""

import datetime
import json

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

import frisch
from tests.random_plans import RandomPlan
from tests.support import Text, assert_same, numbers, three_sectors

seeds = st.integers(0, 10_000)
odd_cells = st.one_of(
    st.sampled_from([None, "", "-", "x", "#REF!", "=A1", True, 0, -1, 1, 2.5, 30, 2026, 20300, 1e19, 1e-300, 1e300]),
    st.sampled_from(["AGR", "S0", "Total", "(other)", "Code", "Delay 1", "1,234", "5%", "Exports", "given output"]),
    st.just(datetime.date(2026, 8, 1)),
    st.floats(-10, 10),
    st.text(st.characters(min_codepoint=32, exclude_categories=["Cs", "Cn"]), max_size=8).map(Text),
)


@settings(max_examples=20)
@given(seeds)
def test_a_written_plan_reads_back_equal(plan_file, tmp_path, seed):
    plan = frisch.read_plan(plan_file(sheets=RandomPlan(seed).sheets()))
    plan.write(tmp_path / "again.xlsx", force=True)
    again = frisch.read_plan(tmp_path / "again.xlsx")
    assert (again.sectors, again.years) == (plan.sectors, plan.years)
    assert_same(frisch.solve(again), frisch.solve(plan))


@settings(max_examples=20)
@given(seeds)
def test_shuffling_sheets_rows_and_columns_changes_nothing(plan_file, seed):
    sheets, random = RandomPlan(seed).sheets(), np.random.default_rng(seed)
    shuffled = {}
    for name in random.permutation(list(sheets)).tolist():
        headings, *rows = sheets[name]
        columns = random.permutation(len(headings))
        rows = [headings, *(rows[row] for row in random.permutation(len(rows)))]
        shuffled[name] = [[row[column] for column in columns] for row in rows]
    expected, results = frisch.solve(plan_file(sheets=sheets)), frisch.solve(plan_file(sheets=shuffled))
    code = shuffled["Sectors"][0].index("Code")
    assert list(results.output.index) == [row[code] for row in shuffled["Sectors"][1:]]
    for name in ("output", "startings", "capacity", "totals"):
        np.testing.assert_allclose(
            getattr(results, name).sort_index(), getattr(expected, name).sort_index(), 1e-9, 1e-9
        )


@settings(max_examples=200)
@given(st.data())
def test_random_cells_give_a_result_or_findings(plan_file, data):
    sheets = data.draw(st.one_of(st.builds(three_sectors), seeds.map(lambda seed: RandomPlan(seed).sheets())))
    for _ in range(data.draw(st.integers(1, 4))):
        rows = sheets[data.draw(st.sampled_from(list(sheets)))]
        row = rows[data.draw(st.integers(0, len(rows) - 1))]
        row[data.draw(st.integers(0, len(row) - 1))] = data.draw(odd_cells)
    try:
        results = frisch.solve(plan_file(sheets=sheets))
    except frisch.InputError as error:
        assert error.findings[0].level == "error"
        assert not any(" nan" in finding.message for finding in error.findings)
    else:
        assert np.isfinite(numbers(results)).all()
        json.dumps(results.to_dict(), allow_nan=False)
