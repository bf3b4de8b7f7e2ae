"""Ways of typing and saving a plan that must not change its numbers."""

import openpyxl
import pytest

import frisch
from tests.support import (
    INDIA,
    assert_found,
    assert_same,
    changed,
    each_cell,
    load_xlsx,
    needs_libreoffice,
    relabelled,
    renamed_sheet,
    resaved,
    save_csv,
    save_xlsx,
    with_column,
    with_row,
    with_sheet,
)

ARABIC_DIGITS = str.maketrans("0123456789.", "٠١٢٣٤٥٦٧٨٩٫")


def each_text(function):
    return each_cell(lambda cell: function(cell) if isinstance(cell, str) else cell)


def each_number(function):
    return each_cell(lambda cell: cell if isinstance(cell, str) else function(cell))


def surrounded(sheets):
    for name, (headings, first, *rest) in sheets.items():
        rows = [headings, first, [], *rest, [], ["Source: Ministry of Planning, 2025"]]
        sheets[name] = [[f"Table of {name.lower()}, 2025"], [], [], *([None, None, *row] for row in rows)]


def decimal_commas(number):
    return str(number).replace(".", ",")


VARIANTS = {
    "upper case": [each_text(str.upper), renamed_sheet("Final demand", "FINAL DEMAND")],
    "stray spaces": [each_text(lambda text: f" {text.replace(' ', chr(160))}\xa0"), renamed_sheet("Plan", "plan ")],
    "dashes and units": [("Sectors!D1", "Capital–output ratio (C)"), ("Sectors!E1", "Construction  time [years]")],
    "Labor": [with_column("Sectors", "Labor per output", 1, 1, 1)],
    "titles, gaps and a source line": [surrounded],
    "totals": [
        with_column("Input coefficients", "Total", 0.37, 0.75, 0.1),
        with_row("Input coefficients", "Total", 0.27, 0.53, 0.42, 1.22),
        with_row("Final demand", "Total", None, 660, 693, 730, 769, 810),
    ],
    "spellings of years": [("Final demand!D1", "2027"), ("Final demand!E1", 2028.0), ("Final demand!F1", "2029-30")],
    "numbers as text": [each_number(str)],
    "decimal commas": [each_number(decimal_commas)],
    "percentages": [("Sectors!C3", "25%"), ("Plan!B8", "5 %")],
    "a dash for nil": [("Sectors!C4", "-"), ("Sinking coefficients!E2", "–")],
    "Arabic-Indic digits": [each_number(lambda number: str(number).translate(ARABIC_DIGITS))],
    "names for codes": [("Final demand!A2", "agriculture"), ("Input coefficients!C1", "Industry")],
    "codes 01 and 1": [relabelled(AGR="01", IND="1")],
    "a code as number and as text": [relabelled(AGR="20.4"), ("Sectors!A2", 20.4), ("Input coefficients!B1", 20.4)],
    "a sector called SUM": [relabelled(AGR="SUM")],
    "a source line in cells": [with_row("Final demand", "Source:", "CSO", 2024)],
    "NA and None": [relabelled(AGR="NA", IND="None")],
    "Arabic and Hindi": [relabelled(AGR="الزراعة", IND="उद्योग")],
    "a channel named once": [(f"Sinking coefficients!A{row}", None) for row in (3, 5, 7)],
}


@pytest.mark.parametrize("name", VARIANTS)
def test_a_certain_reading_needs_no_message(name, plan_file, clean):
    results = frisch.solve(plan_file(*VARIANTS[name]))
    assert_same(results, clean)
    assert results.findings == ()


def test_extra_sheets_and_columns_get_a_note(plan_file, clean):
    results = frisch.solve(plan_file(with_sheet("Notes", [["x", 1]]), with_column("Sectors", "Notes", "a", 2, None)))
    assert_same(results, clean)
    assert [(finding.level, finding.place) for finding in results.findings] == [
        ("note", "Notes"),
        ("note", "Sectors!G1"),
    ]


def test_a_wrong_total_is_a_warning_and_is_not_counted(plan_file, clean):
    results = frisch.solve(plan_file(with_row("Input coefficients", "Total", 0.27, 0.63, 0.42)))
    assert_same(results, clean)
    assert_found(results.findings, "warning", "Input coefficients!C5", "add up to 0.53")


def test_merged_labels_formatted_empty_rows_and_a_far_corner(plan_file, clean):
    def finish(book):
        for cells in ("A2:A3", "A4:A5", "A6:A7"):
            book["Sinking coefficients"].merge_cells(cells)
        book["Final demand"].merge_cells("A4:A6")
        for row in range(5, 55):
            book["Sectors"].cell(row, 3).fill = openpyxl.styles.PatternFill("solid", fgColor="FFFF00")
        book["Input coefficients"]["XFD1048576"] = "x"

    assert_same(frisch.solve(plan_file(finish=finish)), clean)


@pytest.mark.parametrize("name", ["développement 2030/le plan.xlsx", "plan.xlsm", "PLAN.XLSX", "really-xlsx.xls"])
def test_a_files_name_does_not_matter(name, tmp_path, clean):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    assert_same(frisch.solve(save_xlsx(changed(), tmp_path / name)), clean)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_csv_dialects(encoding, separator, tmp_path, clean):
    commas = [each_number(decimal_commas)] if separator == ";" else []
    results = frisch.solve(
        save_csv(changed(relabelled(AGR="Pêche; blé"), *commas), tmp_path / "p", encoding, separator)
    )
    assert_same(results, clean)
    assert results.output.index[0] == "Pêche; blé"


@pytest.mark.parametrize(
    ("edits", "dialect"),
    [
        ([], ("utf-8", ",")),
        ([each_number(decimal_commas), each_text(str.lower)], ("utf-16", ";")),
        ([each_number(lambda number: f"{number:,}" if isinstance(number, float) else number)], ("cp1252", "\t")),
    ],
)
def test_india_saved_in_other_ways(edits, dialect, tmp_path):
    folder = save_csv(changed(*edits, sheets=load_xlsx(INDIA)), tmp_path / "india", *dialect)
    assert_same(frisch.solve(folder), frisch.solve(INDIA))


@needs_libreoffice
@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_files_that_libreoffice_saved(kind, plan_file, tmp_path, clean):
    sound = plan_file(("Sectors!D2", "=3/2"), ("Final demand!A2", "=Sectors!A2"), ("Past startings!B2", '=""'))
    broken = plan_file(("Input coefficients!B2", "=1/0"))
    sound, broken, india = resaved([sound, broken, INDIA], kind, tmp_path / "saved")
    assert_same(frisch.solve(sound), clean)
    assert_same(frisch.solve(india), frisch.solve(INDIA))
    assert_found(frisch.check(broken), "error", "Input coefficients!B2", "#DIV/0!")
    assert (frisch.check(sound), frisch.check(india)) == ((), frisch.check(INDIA))
