"""A whole policy path, played at once."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from frisch.game.course import Rules
from frisch.game.doubts import doubts
from frisch.game.reading import play_policy, read_path
from frisch.game.record import Team
from frisch.workbook.findings import Finding, Findings
from frisch.workbook.grid import Cell


class Run(NamedTuple):
    rules: Rules
    team: Team
    findings: tuple[Finding, ...]


def run(path: Path, overrides: Mapping[str, Cell]) -> Run:
    findings = Findings()
    (rules, *_), policy = read_path(path, overrides, findings)
    findings.stop_on_errors()
    team = play_policy(rules, policy, rules.years, findings)
    for year in team.years:
        for name, reason in doubts(year.did, team.decisions[year.end.year - 1]):
            findings.warning(policy.decisions.place(year.end.year, name), f"Year {year.end.year}: {reason}", name)
    return Run(rules, team, findings.listed())
