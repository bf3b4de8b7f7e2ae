import openpyxl
import pytest

import frisch
from frisch.plan.sheets import SHEETS
from frisch.plan.template import template
from tests.support import assert_same, load_xlsx, needs_libreoffice, resaved, three_sectors


@pytest.fixture
def blank(tmp_path):
    (tmp_path / "blank.xlsx").write_bytes(template(4, 6))
    return tmp_path / "blank.xlsx"


@pytest.fixture
def filled(blank):
    """The three-sector plan, typed into the input cells only. A sector and a year are left spare."""
    book, plan = openpyxl.load_workbook(blank), three_sectors()

    def enter(sheet, row, column, values):
        for offset, value in enumerate(values):
            cell = book[sheet].cell(row, column + offset)
            assert cell.fill.fgColor.rgb == "FFFFF9DB"
            cell.value = value

    for row, value in [(6, "FY 2025-26"), (7, 2030), (9, 0.05)]:
        enter("Plan", row, 2, [value])
    for row, (code, name, imports, ratio, time, wear) in enumerate(plan["Sectors"][1:], 3):
        enter("Sectors", row, 1, [code, name, imports, None, None, ratio, time, None, wear])
    for row, cells in enumerate(plan["Input coefficients"][1:], 3):
        enter("Input coefficients", row, 2, cells[1:])
    for row, cells in enumerate(plan["Sinking coefficients"][1:], 3):
        enter("Sinking coefficients", row, 1, [cells[0] if row % 2 else None, *cells[1:]])
    for row, cells in zip([3, 21, 4, 10, 22, 11], plan["Final demand"][1:], strict=True):
        enter("Final demand", row, 4, cells[2:])
    for row, cells in enumerate(plan["Past startings"][1:], 3):
        enter("Past startings", row, 1, [cells[0], None, None, None, *cells[1:]])
    book.save(blank.with_name("filled.xlsx"))
    return blank.with_name("filled.xlsx")


def test_an_unfilled_template_lists_what_to_fill_in(blank):
    places = ["Plan!B6", "Plan!B7", "Sectors!A2", "Input coefficients", "Final demand", "Capital composition"]
    assert [finding.place for finding in frisch.check(blank)] == places


def test_a_template_filled_in_by_a_script_solves(filled, clean):
    results = frisch.solve(filled)
    assert_same(results, clean)
    assert results.findings == ()


@needs_libreoffice
def test_its_formulas_work_in_a_spreadsheet(filled, clean, tmp_path):
    book = openpyxl.load_workbook(filled)
    book["Sinking coefficients"]["C5"] = 0.01
    book["Capital composition"]["B4"], book["Capital composition"]["B5"] = 0.25, 0.5
    book.save(tmp_path / "short.xlsx")
    sound, short = resaved([filled, tmp_path / "short.xlsx"], "xlsx", tmp_path / "saved")
    assert_same(frisch.solve(sound), clean)
    sheets = load_xlsx(short)
    assert sheets["Final demand"][1][2:4] == [2025, 2026]
    assert sheets["Input coefficients"][1][1:4] == ["AGR", "IND", "CON"]
    assert [row[-1] for row in sheets["Sinking coefficients"][2:8]] == pytest.approx([1, 1, 0.96, 0.96, 1, 1])
    assert sheets["Capital composition"][-1][:2] == ["Total", 0.75]


def test_every_input_cell_has_a_hint_and_every_sum_a_colour(blank):
    book = openpyxl.load_workbook(blank)
    assert book.sheetnames == ["Instructions", *(sheet.name for sheet in SHEETS)]
    assert book["Sectors"].protection.sheet and book["Sectors"].protection.sort
    assert not book["Sectors"]["A3"].protection.locked
    for sheet in book.worksheets[1:]:
        hinted = [rule.sqref for rule in sheet.data_validations.dataValidation if rule.prompt]
        inputs = [cell.coordinate for row in sheet.rows for cell in row if cell.fill.fgColor.rgb == "FFFFF9DB"]
        assert inputs
        assert all(any(cell in cells for cells in hinted) for cell in inputs)
    assert [str(rule.sqref) for rule in book["Capital composition"].conditional_formatting] == ["B9:E9"]
    assert [str(rule.sqref) for rule in book["Sinking coefficients"].conditional_formatting] == ["J3:J14"]
