"""The formulas by which a template repeats a label or counts years, so that each is typed once.

A script that fills in a template drops their stored values. They are the only formulas that we work out ourselves.
"""

import re
from collections.abc import Callable

from frisch.workbook.grid import Cell, parse_address
from frisch.workbook.numbers import parse_year

_CELL = r"(?P<cell>(?P<sheet>\w+)!\$(?P<column>[A-Z]+)\$(?P<row>[0-9]+))"
_LABEL = re.compile(rf'IF\({_CELL}="","",(?P=cell)\)')
_YEAR_OF = 'VALUE(LEFT(TRIM(SUBSTITUTE(UPPER(CELL),"FY","")),4))'
_YEAR = re.compile(
    rf'IFERROR\({re.escape(_YEAR_OF).replace("CELL", _CELL)}\+(?P<years>-?[0-9]+),"(?P<otherwise>[^"]*)"\)'
)


def year_of(cell: str) -> str:
    """The formula for the year in a cell that may hold a fiscal year."""
    return _YEAR_OF.replace("CELL", cell)


def label_link(cell: str) -> str:
    return f'=IF({cell}="","",{cell})'


def year_link(cell: str, years_later: int, otherwise: str) -> str:
    return f'=IFERROR({year_of(cell)}+{years_later},"{otherwise}")'


def follow(formula: str, cell_at: Callable[[str, int, int], Cell | None]) -> Cell | None:
    """The value of one of these formulas, or None for any other."""
    match = _LABEL.fullmatch(formula) or _YEAR.fullmatch(formula)
    if match is None:
        return None
    source = cell_at(match["sheet"], *parse_address(match["column"] + match["row"]))
    if match.re is _LABEL:
        return "" if source is None else source
    year = parse_year(source)
    return match["otherwise"] if year is None else float(year + int(match["years"]))
