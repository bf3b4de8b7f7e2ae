"""Keeping a report from replacing a workbook that someone has filled in."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from frisch.report.files import Target
from frisch.workbook.book import has_sheet
from frisch.workbook.findings import InputError, refusal
from frisch.workbook.formats import OpenFile
from frisch.workbook.saving import OR_FORCE

# Every model's input has one of these sheets, and no report has.
_INPUT_SHEETS = ("Plan", "Sectors", "Simulation", "Reform", "Game")


def report_target(name: str | PathLike[str], inputs: Sequence[Path], force: bool) -> Target:
    target = Target(name, inputs)
    if not (force or target.is_folder) and _is_input(target.path):
        raise refusal(f"The output would replace another plan or input workbook. {OR_FORCE}")
    return target


def _is_input(path: Path) -> bool:
    try:
        return has_sheet(OpenFile(path), _INPUT_SHEETS)
    except InputError:
        return False
