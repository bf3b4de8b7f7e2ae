"""A workbook that someone is to fill in or change: pages to read, and then the declared sheets."""

from collections.abc import Sequence

from frisch.report.content import Page
from frisch.report.xlsx import add_pages
from frisch.workbook.excel import Excel
from frisch.workbook.writer import Filled, add_sheets


def input_workbook(pages: Sequence[Page], sheets: Sequence[Filled]) -> bytes:
    excel = Excel()
    add_pages(excel, pages)
    add_sheets(excel, sheets)
    return excel.content()
