"""Plans as plain rows, and ways to save and run them. The writers here share nothing with the product's."""

import csv
import json
import shutil
import subprocess
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from typer.testing import CliRunner

from frisch.cli.app import app

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
INDIA = ROOT / "inputs" / "india.xlsx"
SERIES = ("output", "imports", "startings", "sinkings", "value_added", "capacity")

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the folder of published tables and cases is absent")
needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")


def three_sectors():
    """Invented figures."""
    return {
        "Plan": [
            ["Setting", "Value"],
            ["Format", 1],
            ["Title", "Three sectors"],
            ["Unit", "million"],
            ["Base year", 2025],
            ["Last year", 2030],
            ["After the plan", "steady growth"],
            ["Growth after the plan", 0.05],
        ],
        "Sectors": [
            ["Code", "Name", "Import ratio", "Capital-output ratio", "Construction time", "Replacement rate"],
            ["AGR", "Agriculture", 0.05, 1.5, 2, 0.02],
            ["IND", "Industry", 0.25, 2.0, 3, 0.04],
            ["CON", "Construction", 0, 0.5, 1, 0.05],
        ],
        "Input coefficients": [
            ["Sector", "AGR", "IND", "CON"],
            ["AGR", 0.15, 0.2, 0.02],
            ["IND", 0.1, 0.3, 0.35],
            ["CON", 0.02, 0.03, 0.05],
        ],
        "Sinking coefficients": [
            ["Channel", "Good", "Delay 0", "Delay 1", "Delay 2"],
            ["AGR", "IND", 0.1, 0.3, None],
            ["AGR", "CON", 0.4, 0.2, None],
            ["IND", "IND", 0.05, 0.2, 0.35],
            ["IND", "CON", 0.2, 0.15, 0.05],
            ["CON", "IND", 0.8, None, None],
            ["CON", "CON", 0.2, None, None],
        ],
        "Final demand": [
            ["Sector", "Category", 2026, 2027, 2028, 2029, 2030],
            ["AGR", "Private consumption", 310, 320, 331, 342, 354],
            ["AGR", "Exports", 40, 42, 44, 46, 48],
            ["IND", "Private consumption", 210, 224, 240, 257, 275],
            ["IND", "Government", 50, 52, 55, 58, 61],
            ["IND", "Exports", 30, 34, 38, 43, 48],
            ["CON", "Government", 20, 21, 22, 23, 24],
        ],
        "Past startings": [["Sector", 2024, 2025], ["AGR", None, 55], ["IND", 105, 112]],
    }


def changed(*edits, sheets=None):
    """The three-sector plan after some edits: pairs such as ("Sectors!D2", 0), or functions that change the sheets."""
    sheets = sheets or three_sectors()
    for edit in edits:
        if callable(edit):
            edit(sheets)
            continue
        name, cell = edit[0].split("!")
        row, column = openpyxl.utils.cell.coordinate_to_tuple(cell)
        rows = sheets.setdefault(name, [])
        rows.extend([] for _ in range(row - len(rows)))
        rows[row - 1].extend([None] * (column - len(rows[row - 1])))
        rows[row - 1][column - 1] = edit[1]
    return sheets


def with_sheet(name, rows):
    return lambda sheets: sheets.update({name: [list(row) for row in rows]})


def without_sheet(name):
    return lambda sheets: sheets.pop(name)


def renamed_sheet(old, new):
    return lambda sheets: sheets.update({new: sheets.pop(old)})


def with_column(name, *cells):
    def edit(sheets):
        for row, cell in zip(sheets[name], cells, strict=True):
            row.append(cell)

    return edit


def without_column(name, position):
    return lambda sheets: [row.pop(position) for row in sheets[name]]


def with_row(name, *cells):
    return lambda sheets: sheets[name].append(list(cells))


def each_cell(function):
    def edit(sheets):
        for rows in sheets.values():
            rows[:] = [[None if cell is None else function(cell) for cell in row] for row in rows]

    return edit


def relabelled(**labels):
    return each_cell(lambda cell: labels.get(cell, cell))


class Text(str):
    """A text that openpyxl must not save as a formula."""


def save_xlsx(sheets, path, finish=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row, cells in enumerate(rows, 1):
            for column, value in enumerate(cells, 1):
                if value is not None:
                    cell = sheet.cell(row, column, value)
                    if isinstance(value, Text):
                        cell.data_type = "s"
    if finish:
        finish(book)
    book.save(path)
    return path


def save_csv(sheets, folder, encoding="utf-8", separator=","):
    folder.mkdir()
    for name, rows in sheets.items():
        with (folder / f"{name}.csv").open("w", encoding=encoding, newline="") as file:
            csv.writer(file, delimiter=separator).writerows(rows)
    return folder


def load_xlsx(path):
    book = openpyxl.load_workbook(path, data_only=True)
    return {sheet.title: [list(row) for row in sheet.iter_rows(values_only=True)] for sheet in book}


def resaved(paths, kind, folder):
    """The workbooks as LibreOffice saves them."""
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", folder, *paths]
    subprocess.run(command, check=True, capture_output=True, timeout=120)
    return [folder / f"{path.stem}.{kind}" for path in paths]


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), env={"FRISCH_DEBUG": "1"}, catch_exceptions=False)


def run_json(*arguments):
    result = run(*arguments, "--json")
    return result.exit_code, json.loads(result.stdout)


def numbers(results):
    return np.vstack([getattr(results, name) for name in (*SERIES, "totals")])


def assert_same(results, expected):
    np.testing.assert_allclose(numbers(results), numbers(expected), rtol=1e-11, atol=1e-11)


def assert_found(findings, level, place, *words):
    matches = [f for f in findings if (f.level, f.place) == (level, place) and all(w in f.message for w in words)]
    assert matches, "\n".join(map(str, findings))
