"""The parts that a blank template and a filled plan workbook have in common."""

from collections.abc import Mapping, Sequence

from frisch.plan import sheets
from frisch.workbook.excel import Content, Formula
from frisch.workbook.grid import column_letters
from frisch.workbook.schema import Field, Sheet
from frisch.workbook.settings import FORMAT
from frisch.workbook.writer import FIRST_ROW, Entry, Filled, Fixed, UnitSum, filled_settings


def settings_sheet(values: Mapping[Field, Entry]) -> Filled:
    return filled_settings(sheets.PLAN, {**values, FORMAT: Fixed(sheets.NEWEST_FORMAT)})


def matrix_sheet(
    sheet: Sheet,
    codes: Sequence[Content],
    rows: list[list[Entry]],
    sums: Sequence[float | str],
    year: int | None = None,
    sums_to_one: bool = False,
) -> Filled:
    """Goods down and sectors across, with a live sum under each column. An empty column's sum is ""."""
    footer: list[Entry] = ["Total"]
    for column, total in enumerate(sums, 1):
        cells = "{0}{1}:{0}{2}".format(column_letters(column), FIRST_ROW + 1, FIRST_ROW + len(rows))
        formula = Formula(f'=IF(COUNT({cells})=0,"",SUM({cells}))', total)
        footer.append(UnitSum(formula) if sums_to_one or sheet is sheets.COMPOSITION else formula)
    return Filled(sheet, rows, codes, year, footer)


def sinking_sheet(
    rows: list[list[Entry]], delay_count: int, sums: Sequence[tuple[str, float | str]], year: int | None = None
) -> Filled:
    """`sums` has each row's channel and that channel's sum, or "" for both in an empty row."""
    first, last = FIRST_ROW + 1, FIRST_ROW + len(rows)
    last_delay, counts_for = column_letters(1 + delay_count), column_letters(2 + delay_count)
    channels, numbers = f"${counts_for}${first}:${counts_for}${last}", f"$C${first}:${last_delay}${last}"
    for number, (row, (channel, total)) in enumerate(zip(rows, sums, strict=True), first):
        above = f"{counts_for}{number - 1}" if number > first else '""'
        own = f"{counts_for}{number}"
        row.append(Formula(f'=IF(A{number}<>"",A{number},IF(B{number}="","",{above}))', channel))
        row.append(
            UnitSum(Formula(f'=IF({own}="","",SUMPRODUCT(--({channels}={own})*ISNUMBER({numbers}),{numbers}))', total))
        )
    return Filled(sheets.SINKING_COEFFICIENTS, rows, [f"Delay {delay}" for delay in range(delay_count)], year)
