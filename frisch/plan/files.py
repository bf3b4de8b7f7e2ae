"""Opening a plan's file."""

from collections.abc import Mapping
from pathlib import Path

from frisch.plan.reading import SoundPlan, read_plan
from frisch.plan.sheets import OPTIMUM_SHEETS, SHEETS
from frisch.workbook.book import Book
from frisch.workbook.findings import Findings
from frisch.workbook.formats import OpenFile
from frisch.workbook.grid import Cell


def open_plan(path: Path, overrides: Mapping[str, Cell], rescale: bool) -> SoundPlan:
    return read_plan(Book(OpenFile(path), SHEETS, Findings(), OPTIMUM_SHEETS), overrides, rescale)
