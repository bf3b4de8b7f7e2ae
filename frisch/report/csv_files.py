"""A table as a CSV file that Excel opens as it is meant."""

import csv
import math
from io import StringIO

from frisch.report.content import Live, Table


def as_csv(table: Table) -> bytes:
    text = StringIO()
    csv.writer(text).writerows(map(_field, cells) for cells in [table.headings, *(row.cells for row in table.rows)])
    # Without the byte-order mark, Excel takes UTF-8 for the local code page.
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _field(cell: str | float | Live | None) -> str | float:
    if isinstance(cell, Live):
        return _field(cell.stored)
    if isinstance(cell, str):
        # The apostrophe keeps a spreadsheet from working the text out as a formula.
        return f"'{cell}" if cell.startswith(("=", "+", "-", "@")) else cell
    return "" if cell is None or not math.isfinite(cell) else cell
