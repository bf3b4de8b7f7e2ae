"""Write the files that follow from the declared sheets: the default template and the manual's pages on the sheets.

python scripts/build_from_schema.py
"""

from pathlib import Path

from frisch.cli.template import SECTORS, YEARS
from frisch.optimum import sheets as optimum
from frisch.plan import sheets as plan
from frisch.plan.template import template
from frisch.workbook.reference import as_markdown

ROOT = Path(__file__).parents[1]
_PAGES = {
    "sheets.md": (
        plan.SHEETS,
        "The sheets of a plan",
        f"This is format {plan.NEWEST_FORMAT}. [The plan workbook](workbook.md) gives the rules that hold across "
        "sheets. A plan needs `Capital composition` or `Sinking coefficients`, or both.",
    ),
    "optimize-sheets.md": (
        optimum.SHEETS,
        "The sheets of `optimize`",
        "[`frisch optimize`](optimize.md) reads these beside [the sheets of a plan](sheets.md).",
    ),
}


def pages() -> dict[str, str]:
    return {
        name: f"<!-- Written by scripts/build_from_schema.py. -->\n# {title}\n\n{opening}\n\n{as_markdown(sheets)}"
        for name, (sheets, title, opening) in _PAGES.items()
    }


if __name__ == "__main__":
    (ROOT / "templates" / "plan.xlsx").write_bytes(template(SECTORS, YEARS))
    for name, text in pages().items():
        (ROOT / "docs" / name).write_text(text, encoding="utf-8", newline="\n")
