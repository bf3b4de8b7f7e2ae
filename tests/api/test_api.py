import re

import numpy as np
import pandas as pd
import pytest

import frisch
from tests.support import ROOT, assert_found, assert_same, run_json, three_sectors


def frames():
    sheets = three_sectors()
    del sheets["Plan"]
    return {name.lower().replace(" ", "_"): pd.DataFrame(rows[1:], columns=rows[0]) for name, rows in sheets.items()}


def make(**tables):
    return frisch.make_plan(base_year=2025, settings={"Growth after the plan": 0.05}, **frames() | tables)


def test_labels_may_be_columns_or_an_index(clean):
    assert_same(frisch.solve(make()), clean)
    keys = {"sinking_coefficients": 2, "final_demand": 2}
    indexed = {name: frame.set_index(list(frame.columns[: keys.get(name, 1)])) for name, frame in frames().items()}
    assert_same(frisch.solve(make(**indexed)), clean)
    unnamed = {name: frame.rename_axis(index=[None] * frame.index.nlevels) for name, frame in indexed.items()}
    assert_same(frisch.solve(make(**unnamed)), clean)


def test_a_matrix_is_matched_by_label(clean):
    matrix = frames()["input_coefficients"].set_index("Sector").iloc[[2, 0, 1], [1, 2, 0]]
    matrix.loc["Total"] = matrix.sum()
    assert_same(frisch.solve(make(input_coefficients=matrix)), clean)
    with pytest.raises(frisch.InputError, match='"XYZ", an unknown sector'):
        make(input_coefficients=matrix.rename(columns={"CON": "XYZ"}))


def test_arrays_give_what_their_sheets_give(plan_file):
    tables = frames()
    demand = tables["final_demand"].drop(columns="Category").groupby("Sector", sort=False).sum()
    expected = frisch.solve(make(final_demand=demand.reset_index()))
    arrays = {
        "final_demand": demand.to_numpy(),
        "input_coefficients": tables["input_coefficients"].iloc[:, 1:].to_numpy(),
    }
    assert_same(frisch.solve(make(**arrays)), expected)


def test_arrays_and_dated_coefficients(plan_file):
    first = frames()["input_coefficients"].iloc[:, 1:].to_numpy()
    later = [
        ["", "AGR", "IND", "CON"],
        *([code, *row] for code, row in zip(["AGR", "IND", "CON"], first.T, strict=True)),
    ]
    expected = frisch.solve(plan_file(lambda sheets: sheets.update({"Input coefficients 2028": later})))
    assert_same(frisch.solve(make(input_coefficients={2028: first.T, 2025: first})), expected)


@pytest.mark.parametrize(
    ("matrix", "cause"),
    [(np.eye(2), "shape (2, 2)"), (np.diag([0.1, 0.1, np.nan]), '"NaN"'), (np.diag([0.1, np.inf, 0.1]), "is inf")],
)
def test_a_faulty_array_names_its_sheet_and_no_cell(matrix, cause):
    with pytest.raises(frisch.InputError) as raised:
        make(input_coefficients=matrix)
    assert_found(raised.value.findings, "error", "Input coefficients", cause)


def test_a_plan_does_not_change_with_the_callers_arrays_or_results(clean):
    matrix = frames()["input_coefficients"].iloc[:, 1:].to_numpy().copy()
    plan = make(input_coefficients=matrix)
    matrix[:] = 0
    results = frisch.solve(plan)
    output = results.output
    output.iloc[0, 0] = 0
    assert_same(results, clean)


def test_to_dict_is_the_json(plan_file):
    assert frisch.solve(plan_file()).to_dict() == run_json("solve", plan_file())[1]


def test_writing_never_replaces_the_input(plan_file):
    plan = frisch.read_plan(path := plan_file())
    for write in (lambda: plan.write(path, force=True), lambda: frisch.solve(plan).write(path)):
        with pytest.raises(frisch.InputError, match="would replace the input"):
            write()


def test_the_manuals_example_runs_and_the_manual_names_the_whole_api(tmp_path, monkeypatch):
    page = (ROOT / "docs" / "python.md").read_text("utf-8")
    monkeypatch.chdir(tmp_path)
    for example in re.findall(r"```python\n(.*?)```", page, re.DOTALL):
        exec(example, {})
    assert (tmp_path / "results.xlsx").exists()
    members = [
        name
        for owner in (frisch.Plan, frisch.Results, frisch.Explanation, frisch.Comparison, frisch.Risk)
        for name in dir(owner)
        if not name.startswith("_")
    ]
    assert [name for name in (*frisch.__all__, *members) if f"`{name}" not in page] == []
