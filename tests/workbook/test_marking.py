import openpyxl
import pytest
from openpyxl.comments import Comment

import frisch
from tests.support import INDIA, Text, assert_same, changed, relabelled, run, save_csv, with_sheet

FAULTS = [("Sectors!E2", 2.5), ("Input coefficients!C3", "#REF!")]
RED = "FFFF9C9B"


def marked(plan, name="copy.xlsx"):
    run("check", plan, "--mark", plan.parent / name)
    return openpyxl.load_workbook(plan.parent / name)


@pytest.mark.parametrize("as_csv", [False, True])
def test_the_copy_shows_each_fault_and_can_be_corrected_and_solved(as_csv, plan_file, tmp_path, clean):
    book = marked(save_csv(changed(*FAULTS), tmp_path / "plan") if as_csv else plan_file(*FAULTS))
    assert book.sheetnames[0] == book.active.title == "Findings"
    links = [cell.hyperlink.location for cell in book["Findings"]["B"][3:]]
    assert links == ["'Sectors'!E2", "'Input coefficients'!C3"]
    for cell, cause in [(book["Sectors"]["E2"], "whole number"), (book["Input coefficients"]["C3"], "#REF!")]:
        assert cell.fill.fgColor.rgb == RED
        assert cause in cell.comment.text
    book["Sectors"]["E2"], book["Input coefficients"]["C3"] = 2, 0.3
    book.save(tmp_path / "corrected.xlsx")
    results = frisch.solve(tmp_path / "corrected.xlsx")
    assert_same(results, clean)
    assert results.findings == ()


def test_the_original_is_untouched_and_an_earlier_copy_needs_force(plan_file, tmp_path):
    plan, copy = plan_file(*FAULTS), tmp_path / "copy.xlsx"
    before = plan.read_bytes()
    copy.write_bytes(b"corrected")
    assert "never done" in run("check", plan, "--mark", plan, "--force").stderr
    assert "--force" in run("check", plan, "--mark", copy).stderr
    assert copy.read_bytes() == b"corrected"
    run("check", plan, "--mark", copy, "--force")
    assert (plan.read_bytes(), copy.read_bytes()[:2]) == (before, b"PK")


def test_formulas_keep_their_stored_values(tmp_path):
    assert run("check", INDIA, "--mark", tmp_path / "copy.xlsx").exit_code == 0
    formula, value = (
        openpyxl.load_workbook(tmp_path / "copy.xlsx", data_only=stored)["Capital composition"]["B16"].value
        for stored in (False, True)
    )
    assert "SUM(B3:B15)" in formula
    assert value == pytest.approx(1)


def test_marking_again_clears_our_marks_and_keeps_the_planners_own(plan_file, tmp_path):
    def add_comment(book):
        book["Sectors"]["E2"].comment = Comment("Ask the ministry", "planner")

    book = marked(plan_file(*FAULTS, with_sheet("Findings", [["mine"]]), finish=add_comment))
    book["Sectors"]["E2"] = 2
    book.save(tmp_path / "half.xlsx")
    again = marked(tmp_path / "half.xlsx", "again.xlsx")
    cell = again["Sectors"]["E2"]
    assert (cell.comment.text, cell.fill.fill_type) == ("Ask the ministry", None)
    assert again["Findings"]["A1"].value == "mine"
    assert again.sheetnames == book.sheetnames
    assert again["Input coefficients"]["C3"].comment.text.count("#REF!") == 1


def test_every_cell_of_a_repeated_fault_is_marked(plan_file):
    sheet = marked(plan_file(*((f"Final demand!{column}2", f"{column}?") for column in "CDEFG")))["Final demand"]
    assert all(cell.fill.fgColor.rgb == RED and cell.value in cell.comment.text for cell in sheet[2][2:])


def test_a_copy_of_csv_files_keeps_codes_and_decimal_points(tmp_path):
    plan = save_csv(changed(relabelled(AGR="1.1", IND="1.10"), ("Sectors!D2", "1.500")), tmp_path / "plan")
    marked(plan)
    assert_same(frisch.solve(tmp_path / "copy.xlsx"), frisch.solve(plan))


def test_text_stays_text(plan_file):
    book = marked(plan_file(relabelled(AGR=Text("=1+1"), IND=Text("=1+1"))))
    assert book["Findings"]["C4"].value.startswith("=1+1 is listed twice")
    assert not [cell for sheet in book for row in sheet.rows for cell in row if cell.data_type == "f"]
