"""The files in a game's folder. Some are named after the teams."""

import os
import re
from pathlib import Path

from frisch.workbook.grid import quoted
from frisch.workbook.labels import code_key

UMPIRE, RECORD, REPORTS = "umpire.xlsx", "record.json", "reports"
_LONGEST = 40
_RESERVED = re.compile(r"(umpire|con|prn|aux|nul|com\d|lpt\d)(\..*)?")


def is_class(path: Path) -> bool:
    return os.path.lexists(path / UMPIRE)


def report_file(folder: Path, team: str, year: int, suffix: str) -> Path:
    return folder / REPORTS / f"{team}-year-{year:02}{suffix}"


def fault_of_name(name: str) -> str | None:
    """It must serve as the name of a file on every system."""
    if not 0 < len(name) <= _LONGEST or not any(map(str.isalnum, name)):
        return f"A team's name needs a letter or digit, and has at most {_LONGEST} characters."
    if re.search(r'[\\/:*?"<>|\x00-\x1f]|^[.~]', name):
        return f'The name {quoted(name)} cannot name a file. Leave out \\ / : * ? " < > | and a first . or ~'
    if _RESERVED.fullmatch(code_key(name)):
        return f"The name {quoted(name)} is reserved for another file. Choose another."
    return None
