"""The files that scripts build are current, and the India example is true to its sources."""

import numpy as np
import openpyxl
import pytest

import frisch
from scripts import build_from_schema, build_india
from tests.support import INDIA, ROOT, SHARED, assert_same, load_xlsx, needs_shared, run


def everything_in(path):
    return [
        (
            sheet.title,
            [(cell.value, cell.fill.fgColor.rgb, cell.number_format) for row in sheet.rows for cell in row],
            [(str(rule.sqref), rule.prompt, rule.formula1) for rule in sheet.data_validations.dataValidation],
        )
        for sheet in openpyxl.load_workbook(path)
    ]


def test_the_default_template_is_current(tmp_path):
    run("template", "-o", tmp_path / "plan.xlsx")
    assert everything_in(ROOT / "templates" / "plan.xlsx") == everything_in(tmp_path / "plan.xlsx")


def test_the_page_on_sheets_is_current():
    assert (ROOT / "docs" / "sheets.md").read_text("utf-8") == build_from_schema.sheets_page()


@needs_shared
def test_india_is_current(tmp_path):
    (tmp_path / "india.xlsx").write_bytes(build_india.build(SHARED / "data" / "india"))
    assert_same(frisch.solve(INDIA), frisch.solve(tmp_path / "india.xlsx"))
    assert load_xlsx(INDIA)["Sources"] == load_xlsx(tmp_path / "india.xlsx")["Sources"]


def test_india_continues_the_published_base_year():
    headings, *sectors = load_xlsx(INDIA)["Sectors"][1:]
    base_output = np.array([row[headings.index("Base output")] for row in sectors])
    results = frisch.solve(INDIA)
    assert (len(sectors), base_output.sum()) == (11, pytest.approx(1_853_052, abs=1))
    assert results.totals.loc["investment", 2007] == pytest.approx(1.08 * 292_162, rel=1e-3)
    np.testing.assert_allclose(results.output[2007], 1.08 * base_output, rtol=1e-3)
    assert (results.startings > 0).all(axis=None)
    assert results.findings == ()
