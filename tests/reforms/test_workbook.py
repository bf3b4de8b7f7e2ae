import openpyxl
import pytest

import frisch
from tests.reforms.support import CODES, economy
from tests.support import (
    Text,
    assert_found,
    each_cell,
    load_xlsx,
    relabelled,
    run,
    run_json,
    save_csv,
    with_column,
    with_row,
    without_sheet,
)

NO_TARIFFS = ("Tariff", None, -1)


@pytest.mark.parametrize(
    ("edit", "level", "place", "words"),
    [
        (("Flows!C2", 33), "error", "Accounts!A2", "are 114 and its sales 117"),
        (("Flows!C2", 30.2), "warning", "Accounts!A3", "final demand is changed"),
        (("Flows!C2", "many"), "error", "Flows!C2", "many"),
        (("Markets!E3", 2), "error", "Markets!E3", "must be above 2.4"),
        (("Markets!F2", 5), "error", "Markets!F2", "5"),
        (("Markets!F2", None), "error", "Markets!F2", "needs an export elasticity"),
        (("Markets!D2", "no"), "error", "Accounts!I2", "is not tradable"),
        (("Markets!B2", "oligopoly"), "error", "Markets!B2", "oligopoly"),
        (("Markets!J3", 30), "error", "Markets!J3", "30"),
        (("Reform!B2", 2), "error", "Reform!B2", "format"),
        (with_row("Reform", "Numeraire", "GOLD"), "error", "Reform!B3", "GOLD"),
        (with_column("Accounts", "Employment", 5, 4, None, 1, 1, 9), "warning", "Accounts!M1", "not used"),
        (without_sheet("Shocks"), "error", "Shocks", "no scenario"),
        (("Markets!J3", None), "warning", "Markets!J3", "like a fixed tariff"),
        (("Markets!I2", 9), "note", "Markets!I2", "only under monopolistic"),
    ],
)
def test_a_fault_in_the_data(plan_file, edit, level, place, words):
    assert_found(frisch.check(plan_file(sheets=economy(NO_TARIFFS, edits=[edit]))), level, place, words)


@pytest.mark.parametrize(
    ("shock", "level", "cell", "words"),
    [
        (("Tariff", "COAL", -1), "error", "C2", "COAL"),
        (("Tariff", None, -50), "error", "D2", "type -50%"),
        (("Tariff", "MILL", None, -0.2), "warning", "E2", "subsidy of 20%"),
        (("Numeraire", None, 0.1), "note", "B2", "real effects"),
        (("Foreign capital", None, 1), "warning", "A2", "borrowing changes"),
        (("Tariff", None, -0.5, 0.1), "error", "E2", "and nothing else"),
        (("Tariff", None), "error", "E2", "fill in"),
        (("Tariff", "MILL", None, 5), "warning", "E2", "percent sign"),
        (("Tariff", "SHOP", -1), "warning", "B2", "changes nothing"),
        (("Tariff", "OIL", -1), "note", "B2", "administered"),
        (("Import quota", "SHOP", 0.1), "warning", "B2", "no quota coverage"),
        (("Import quota", "FARM", 1.5), "warning", "A2", "rents of FARM turn negative"),
        (("Import barrier", "MILL", 0.5), "error", "D2", "only be taken down"),
        (("Labour supply", "MILL", 0.1), "error", "C2", "whole economy"),
        (("Labour supply", None, -1), "error", "D2", "above -100%"),
        (("Exchange rate", None, 0.1), "error", "B2", "is a result"),
        (("Market", "OIL", None, None, "free"), "error", "F2", "perfect competition"),
        (("Market", "SHOP", None, None, "monopolistic competition"), "error", "A2", "trade elasticity of SHOP"),
    ],
)
def test_a_fault_in_a_shock(plan_file, shock, level, cell, words):
    edits = [("Markets!E7", 1.2)]
    assert_found(frisch.check(plan_file(sheets=economy(shock, edits=edits))), level, f"Shocks!{cell}", words)


@pytest.mark.parametrize(
    ("edits", "words"),
    [
        ([with_row("Reform", "Numeraire", "OIL")], "price of OIL is set twice"),
        ([("Markets!G5", 0)], "Nothing fixes the"),
        ([(f"Markets!C{row}", "administered") for row in range(2, 8)], "All consumer prices are administered"),
    ],
)
def test_a_singular_closure_is_explained(plan_file, edits, words):
    status, answer = run_json("reform", plan_file(sheets=economy(NO_TARIFFS, edits=edits)))
    assert status == 1
    assert "no single solution" in answer["findings"][0]["message"]
    assert words in answer["findings"][0]["message"]


def test_a_shock_with_no_equilibrium_gives_no_figures(plan_file):
    status, answer = run_json("reform", plan_file(sheets=economy(("Capital supply", None, -0.95))))
    assert (status, list(answer)) == (1, ["findings"])
    assert answer["findings"][0]["cell"] == "A2"


def test_a_workbook_for_another_command_is_recognised(plan_file):
    assert "It is for: frisch reform" in run("solve", plan_file(sheets=economy(NO_TARIFFS))).stderr
    assert "It is for: frisch solve" in run("reform", plan_file()).stderr


def test_a_row_for_one_sector_overrides_the_row_for_all(plan_file):
    spared = frisch.reform(plan_file(sheets=economy(("Tariff", "FARM", 0), NO_TARIFFS))).to_dict()["scenarios"]
    named = frisch.reform(plan_file(sheets=economy(*(("Tariff", code, None, 0) for code in ("MILL", "PAPER", "OIL")))))
    assert spared["Test"]["welfare"] == pytest.approx(named.welfare["Test"])
    assert -100 < spared["Test"]["changes"]["tariff_revenue"] < -90


def test_the_order_of_rows_and_the_kind_of_file_do_not_matter(plan_file, tmp_path):
    def reverse(sheets):
        for name in ("Flows", "Accounts"):
            sheets[name][1:] = sheets[name][:0:-1]

    padded = each_cell(lambda cell: f" {cell.upper()} " if cell in ("state monopoly", "Tariff", "no") else cell)
    folder = save_csv(economy(NO_TARIFFS, edits=[reverse, padded]), tmp_path / "csv", "utf-16", ";")
    clean = frisch.reform(plan_file(sheets=economy(NO_TARIFFS)))
    assert frisch.reform(folder).welfare["Test"] == pytest.approx(clean.welfare["Test"], rel=1e-9)


def test_the_results_workbook_and_page(plan_file, tmp_path):
    name = Text("=1+1 <b>")
    path = plan_file(sheets=economy(NO_TARIFFS, ("Labour supply", None, 0.1), edits=[relabelled(Test=name)]))
    assert run("reform", path).exit_code == run("reform", path, "-o", tmp_path / "page.html").exit_code == 0
    book, (_, answer) = load_xlsx(tmp_path / "plan0-effects.xlsx"), run_json("reform", path)
    changes = answer["scenarios"][name]["changes"]
    rows = {row[0]: row[1] for row in reversed(book["Summary"])}
    assert (rows["Result"], rows["Welfare"]) == (name, pytest.approx(changes["welfare"] / 100))
    ranked = [row[0] for row in book["Scenario 1"] if row[0] in CODES]
    assert ranked == sorted(CODES, key=lambda code: -changes["output"][code])
    welfare = next(row for row in book["Scenario 1 by shock"] if row[0] == "Welfare")
    assert welfare[2] == pytest.approx(welfare[3] + welfare[4])
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert "=1+1 &lt;b&gt;" in page
    assert "<svg" in page


def test_a_filled_template_runs(plan_file, tmp_path):
    path = tmp_path / "blank.xlsx"
    assert run("template", "--model", "reform", "--sectors", 6, "-o", path).exit_code == 0
    assert "No sector is listed" in frisch.check(path)[0].message
    book, sheets = openpyxl.load_workbook(path), economy(NO_TARIFFS)
    for at, code in enumerate(CODES, 2):
        book["Flows"].cell(2, at, code)
    for name in ("Markets", "Flows", "Accounts", "Shocks"):
        columns = {cell.value: cell.column for cell in book[name][2]}
        for row, values in enumerate(sheets[name][1:], 3):
            for heading, value in zip(sheets[name][0], values, strict=False):
                book[name].cell(row, columns[heading], value)
    book.save(path)
    assert frisch.reform(path).welfare["Test"] == frisch.reform(plan_file(sheets=sheets)).welfare["Test"]
