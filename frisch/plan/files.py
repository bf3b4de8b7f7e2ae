"""Opening a plan's file, and keeping reports from replacing one."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path

from frisch.plan.reading import SoundPlan, read_plan
from frisch.plan.sheets import OPTIMUM_SHEETS, SECTORS, SHEETS
from frisch.report.files import Target
from frisch.workbook.book import Book
from frisch.workbook.findings import Findings, InputError, refusal
from frisch.workbook.formats import OpenFile
from frisch.workbook.grid import Cell
from frisch.workbook.saving import OR_FORCE


def open_plan(path: Path, overrides: Mapping[str, Cell], rescale: bool) -> SoundPlan:
    return read_plan(Book(OpenFile(path), SHEETS, Findings(), OPTIMUM_SHEETS), overrides, rescale)


def report_target(name: str | PathLike[str], inputs: Sequence[Path], force: bool) -> Target:
    target = Target(name, inputs)
    if not (force or target.is_folder) and _holds_a_plan(target.path):
        raise refusal(f"The output would replace another plan. {OR_FORCE}")
    return target


def _holds_a_plan(path: Path) -> bool:
    try:
        return Book(OpenFile(path), SHEETS, Findings()).has(SECTORS)
    except InputError:
        return False
