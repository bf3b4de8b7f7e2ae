"""What is reported of a solved plan, and of a checked one."""

from collections.abc import Sequence

from frisch.plan.reading.sums import ChannelSum
from frisch.report.content import Page, Report
from frisch.report.findings import findings_page
from frisch.requirements.solution import Solution
from frisch.requirements.tables.basis import SUM_WIDTHS, assumptions_page, checks_page, sums_table
from frisch.requirements.tables.summary import summary_page
from frisch.requirements.tables.time_shapes import national_pages, sector_pages
from frisch.workbook.findings import Finding


def results_report(solution: Solution) -> Report:
    return [
        summary_page(solution),
        findings_page(solution.findings),
        *sector_pages(solution.accounts),
        *national_pages(solution.accounts),
        checks_page(solution),
        assumptions_page(solution),
    ]


def check_report(findings: Sequence[Finding], sums: Sequence[ChannelSum]) -> Report:
    table = sums_table(sums)
    return [findings_page(findings), Page("Sums", table.title, [table], widths=SUM_WIDTHS)]
