"""A planner's text stays text in whatever we write."""

import csv

import openpyxl
import pytest

import frisch
from tests.support import Text, relabelled, run

pytestmark = pytest.mark.parametrize(
    "text", ["=1+1", "<b>x</b>", "<r>x</r>", "[red]x[/]", "@A1", "{=1}", "Summary!A1", "mailto:x", "007"]
)


@pytest.fixture
def plan(text, plan_file):
    return plan_file(relabelled(AGR=Text(text), Agriculture=Text(text), million=Text(text)), ("Past startings!C2", 0))


def test_in_workbooks(text, plan, tmp_path):
    frisch.solve(plan).write(tmp_path / "results.xlsx")
    book = openpyxl.load_workbook(tmp_path / "results.xlsx")
    assert [book["Output"][cell].value for cell in ("A2", "A5", "B5")] == [text] * 3
    live = [
        (sheet.title, cell.column)
        for sheet in book
        for row in sheet.rows
        for cell in row
        if cell.data_type == "f" or cell.hyperlink
    ]
    assert set(live) == {("Audit", column) for column in range(3, 8)}
    frisch.read_plan(plan).write(tmp_path / "again.xlsx")
    assert frisch.read_plan(tmp_path / "again.xlsx").sectors[0] == text


def test_in_csv_files(text, plan, tmp_path):
    frisch.solve(plan).write(tmp_path / "out")
    rows = list(csv.reader((tmp_path / "out" / "Output.csv").read_text("utf-8-sig").splitlines()))
    assert rows[1][0] == (f"'{text}" if text[0] in "=@" else text)


def test_on_the_terminal(text, plan):
    result = run("solve", plan)
    assert f"({text})" in result.stdout
    assert f"Output of {text} is above" in result.stderr
