"""The colours, the comments and the sheet of findings."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, product

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.worksheet import Worksheet

from frisch.workbook.excel import DARK, height_for
from frisch.workbook.findings import LEVELS, Finding
from frisch.workbook.grid import parse_range
from frisch.workbook.schema import FINDINGS

_TITLE = "What frisch found in this workbook"
_COLOURS = {"error": "FFFF9C9B", "warning": "FFFFD24E", "note": "FFCFE4F6"}
_WIDTHS = (10, 34, 100)
_OUR_LINES = re.compile(rf"\n*^frisch (?:{'|'.join(LEVELS)}): .*", re.MULTILINE)
# Excel slows to a crawl with thousands of comments. Cells past these numbers are only listed.
_MOST_COMMENTS_EACH, _MOST_COLOURED_EACH = 200, 20_000


def clear_marks(book: Workbook) -> None:
    """Take out what an earlier marking put in."""
    for sheet in list(book.worksheets):
        if sheet.title.startswith(FINDINGS) and sheet["A1"].value == _TITLE:
            book.remove(sheet)
            continue
        # Asking for the rows would create every cell up to a stray one in a far corner.
        for cell in sheet._cells.values():
            if cell.has_style and cell.fill.fill_type == "solid" and cell.fill.fgColor.rgb in _COLOURS.values():
                cell.fill = PatternFill()
            if cell.comment and _OUR_LINES.search(cell.comment.text):
                own = _OUR_LINES.sub("", cell.comment.text).strip()
                cell.comment = Comment(own, cell.comment.author) if own else None


def mark_cells(book: Workbook, findings: Sequence[Finding]) -> None:
    # The gravest come last, so that their colour shows.
    for finding in sorted(findings, key=lambda finding: -LEVELS.index(finding.level)):
        if (sheet := _sheet_of(book, finding)) is None:
            continue
        fill = PatternFill("solid", fgColor=_COLOURS[finding.level])
        instances = finding.repeats or (finding,)
        for cell in islice((cell for each in instances for cell in _cells(sheet, each)), _MOST_COLOURED_EACH):
            cell.fill = fill
        for each in instances[:_MOST_COMMENTS_EACH]:
            for cell in islice(_cells(sheet, each), 1):
                _comment(cell, f"frisch {each.level}: {_one_line(each.message)}")


def _sheet_of(book: Workbook, finding: Finding) -> Worksheet | None:
    return next((sheet for sheet in book.worksheets if sheet.title == finding.sheet), None)


def _cells(sheet: Worksheet, finding: Finding) -> Iterator[Cell]:
    if not finding.cell:
        return
    area = parse_range(finding.cell)
    for row, column in product(range(area.top, area.bottom + 1), range(area.left, area.right + 1)):
        cell = sheet.cell(row + 1, column + 1)
        if isinstance(cell, Cell):
            yield cell
        elif (row, column) == (area.top, area.left):
            yield sheet[next(each.coord for each in sheet.merged_cells.ranges if cell.coordinate in each).split(":")[0]]


def _comment(cell: Cell, line: str) -> None:
    text = f"{cell.comment.text}\n\n{line}" if cell.comment else line
    author = cell.comment.author if cell.comment else "frisch"
    cell.comment = Comment(text, author, height=40 + len(text) // 2, width=360)


def _one_line(text: str) -> str:
    return " ".join(ILLEGAL_CHARACTERS_RE.sub(" ", text).split())


def add_findings_sheet(book: Workbook, findings: Sequence[Finding], remark: str) -> None:
    taken = FINDINGS.casefold() in map(str.casefold, book.sheetnames)
    sheet = book.create_sheet(f"{FINDINGS} (frisch)" if taken else FINDINGS, 0)
    advice = "Click a place to go to it. Correct the cells, save, and solve this copy." if findings else "Nothing."
    for line in ([_TITLE], [f"{advice} {remark}".strip()], ["Level", "Place", "Finding"]):
        sheet.append(line)
    sheet["A1"].font = Font("Calibri", 15, bold=True, color=DARK[1:])
    for cell in sheet[3]:
        cell.font, cell.fill = Font("Calibri", 11, bold=True, color="FFFFFF"), PatternFill("solid", fgColor=DARK[1:])
    for row, finding in enumerate(findings, 4):
        for column, text in enumerate((finding.level, finding.place, finding.message), 1):
            cell = sheet.cell(row, column, _one_line(text))
            cell.data_type = "s"  # even if it starts with =
            cell.font = Font("Calibri", 11)
            cell.alignment = Alignment(wrap_text=True, vertical="top")
        sheet.row_dimensions[row].height = height_for(("", finding.place, finding.message), _WIDTHS)
        sheet.cell(row, 1).fill = PatternFill("solid", fgColor=_COLOURS[finding.level])
        if target := _sheet_of(book, finding):
            link, name = sheet.cell(row, 2), target.title.replace("'", "''")
            link.hyperlink = Hyperlink(link.coordinate, location=f"'{name}'!{finding.cell or 'A1'}")
            link.font = Font("Calibri", 11, color="0563C1", underline="single")
    for letter, width in zip("ABC", _WIDTHS, strict=True):
        sheet.column_dimensions[letter].width = width
    sheet.freeze_panes, sheet.sheet_view.showGridLines = "A4", False
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    # With two tabs selected, Excel would repeat each correction on both.
    for other in book.worksheets:
        other.sheet_view.tabSelected = other is sheet
    book.active = 0
    book.views[0].firstSheet = 0
