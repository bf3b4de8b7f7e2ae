"""The results workbook."""

import numpy as np
import openpyxl
import pytest
from numpy.testing import assert_allclose

import frisch
from frisch.requirements.tables import audit
from tests.random_plans import RandomPlan
from tests.support import load_xlsx, needs_libreoffice, resaved, with_column, with_row


def rows_by_label(rows, first=1):
    return {row[0]: row[first : first + 5] for row in rows}


@pytest.fixture
def written(plan_file, tmp_path):
    results = frisch.solve(
        plan_file(
            with_column("Sectors", "Labour per output", 2, 1, 3),
            with_row("Plan", "Opening creditor position", -100),
            with_row("Input coefficients", "(imported)", 0, 0.05, 0),
            with_row("Final demand", "(other)", "Private consumption", 5, 5, 5, 5, 5),
        )
    )
    results.write(tmp_path / "results.xlsx")
    return results, load_xlsx(tmp_path / "results.xlsx")


def test_the_summary_comes_first_with_charts_and_the_basis_last(written, tmp_path):
    _, sheets = written
    assert [*list(sheets)[:2], *list(sheets)[-2:]] == ["Summary", "Findings", "Checks", "Assumptions"]
    assert [row[0] for row in sheets["Summary"][:2]] == ["Three sectors", "million"]
    assert len(openpyxl.load_workbook(tmp_path / "results.xlsx")["Summary"]._charts) == 4


@pytest.mark.parametrize(
    "name", ["Output", "Imports", "Startings", "Sinkings by channel", "Capacity", "Value added", "Employment"]
)
def test_a_time_shape_holds_the_results_as_numbers(name, written):
    results, sheets = written
    rows, expected = rows_by_label(sheets[name], 2), getattr(results, name.lower().replace(" ", "_"))
    assert rows["Code"] == [2026, 2027, 2028, 2029, 2030]
    assert_allclose([rows[code] for code in expected.index], expected)
    assert_allclose(rows["Total"], expected.sum() + rows.get("(imported)", 0))


def test_the_national_accounts_add_up(written):
    results, sheets = written
    gdp = {label: np.array(row, float) for label, row in rows_by_label(sheets["GDP"][3:]).items()}
    assert_allclose(gdp["Private consumption"], [525, 549, 576, 604, 634])
    assert_allclose(gdp["Exports"], [70, 76, 82, 89, 96])
    uses = sum(gdp[item] for item in ("Private consumption", "Government", "Stocks", "Fixed investment", "Exports"))
    assert_allclose(gdp["GDP"], uses - gdp["Less imports"])
    assert_allclose(gdp["GDP"], results.value_added.sum() + 5)
    assert_allclose(gdp["Investment share of GDP"], gdp["Fixed investment"] / gdp["GDP"])
    assert_allclose(gdp["Incremental capital-output ratio"][1:], gdp["Fixed investment"][:-1] / np.diff(gdp["GDP"]))
    assert rows_by_label(sheets["Summary"])["Total"][1] == pytest.approx(gdp["Less imports"].sum())
    position = rows_by_label(sheets["Foreign balance"])["Net creditor position"]
    assert_allclose(position, -100 + np.cumsum(gdp["Exports"] - gdp["Less imports"]))
    assert_allclose(rows_by_label(sheets["Capacity use"], 2)["IND"], (results.output / results.capacity).loc["IND"])


@pytest.mark.parametrize("seed", range(12))
def test_any_plan_can_be_reported(seed, plan_file, tmp_path):
    results = frisch.solve(plan_file(sheets=RandomPlan(seed).sheets()))
    results.write(tmp_path / "results.xlsx")
    sheets = load_xlsx(tmp_path / "results.xlsx")
    assert rows_by_label(sheets["Summary"])["GDP"][0] == pytest.approx(results.totals.loc["gdp"].iloc[0])
    assert [row[3] for row in sheets["Findings"][4:]] == [finding.message for finding in results.findings]


@needs_libreoffice
def test_a_spreadsheet_recalculates_the_audit_to_zero_and_notices_a_change(plan_file, tmp_path):
    frisch.solve(plan_file(sheets=RandomPlan(4).sheets())).write(tmp_path / "results.xlsx")
    book = openpyxl.load_workbook(tmp_path / "results.xlsx")  # saving it drops the stored values
    book.save(tmp_path / "sound.xlsx")
    book["Imports"]["C5"].value += 7
    book.save(tmp_path / "changed.xlsx")
    size, years = RandomPlan(4).n, RandomPlan(4).last
    files = [
        tmp_path / "results.xlsx",
        *resaved([tmp_path / "sound.xlsx", tmp_path / "changed.xlsx"], "xlsx", tmp_path / "new"),
    ]
    stored, sound, changed = (
        np.array([row[2 : 2 + years] for row in load_xlsx(path)["Audit"][5 : 5 + size]], float) for path in files
    )
    assert_allclose([stored, sound], 0, atol=1e-9)
    assert (changed[0, 0], np.abs(changed).sum()) == (pytest.approx(7), pytest.approx(7))


def test_a_large_plan_has_a_note_in_place_of_the_audit(plan_file, tmp_path, monkeypatch):
    monkeypatch.setattr(audit, "MOST_COEFFICIENTS", 8)
    frisch.solve(plan_file()).write(tmp_path / "results.xlsx")
    sheets = load_xlsx(tmp_path / "results.xlsx")
    assert "Audit" not in sheets and "audit sheet is left out" in sheets["Findings"][4][3]
