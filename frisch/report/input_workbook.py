"""A workbook that someone is to fill in or change: pages to read, and then the declared sheets."""

from collections.abc import Sequence

from frisch.report.content import Block, Page, Paragraphs, Row, Table
from frisch.report.xlsx import add_pages
from frisch.workbook.excel import Excel
from frisch.workbook.schema import INSTRUCTIONS, Sheet
from frisch.workbook.writer import Filled, add_sheets


def input_workbook(pages: Sequence[Page], sheets: Sequence[Filled]) -> bytes:
    excel = Excel()
    add_pages(excel, pages)
    add_sheets(excel, sheets)
    return excel.content()


def instructions_page(title: str, sheets: Sequence[Sheet], advice: Sequence[str]) -> Page:
    table = Table("The sheets", ["Sheet", "What it is for"], [Row([sheet.name, sheet.help]) for sheet in sheets])
    blocks: list[Block] = [table, Paragraphs("How to go on", advice)]
    return Page(INSTRUCTIONS, title, blocks, widths=(24, 88), is_cover=True)
