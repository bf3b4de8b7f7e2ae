"""Write the files that follow from the declared sheets: the default template and the manual's page on the sheets.

python scripts/build_from_schema.py
"""

from pathlib import Path

from frisch.cli.template import SECTORS, YEARS
from frisch.plan.sheets import NEWEST_FORMAT, SHEETS
from frisch.plan.template import template
from frisch.workbook.reference import as_markdown

ROOT = Path(__file__).parents[1]
INTRODUCTION = f"""\
<!-- Written by scripts/build_from_schema.py from frisch/plan/sheets.py. -->
# The sheets of a plan

This is format {NEWEST_FORMAT}. [The plan workbook](workbook.md) gives the rules that hold across sheets. A plan needs
`Capital composition` or `Sinking coefficients`, or both.

"""


def sheets_page() -> str:
    return INTRODUCTION + as_markdown(SHEETS)


if __name__ == "__main__":
    (ROOT / "templates" / "plan.xlsx").write_bytes(template(SECTORS, YEARS))
    (ROOT / "docs" / "sheets.md").write_text(sheets_page(), encoding="utf-8", newline="\n")
