"""`frisch check` for a game's folder, or for one of its workbooks alone."""

from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path

from frisch.game import sheets
from frisch.game.classroom import Classroom
from frisch.game.country import Country
from frisch.game.course import calm_rules, follow
from frisch.game.decisions import Decisions, faults
from frisch.game.doubts import jumps
from frisch.game.reading import ByYear, read_team, read_umpire, require_weights
from frisch.game.running import run
from frisch.workbook.book import Source, has_sheet
from frisch.workbook.findings import Finding, Findings
from frisch.workbook.grid import Cell


def check_class(folder: Path) -> tuple[Finding, ...]:
    """All that the next year would give, with nothing played."""
    room = Classroom(folder, allow_blank=False)
    return room.findings.listed() if room.record.played == room.rules.years else room.play(None).findings


def check_workbook(path: Path, source: Source, overrides: Mapping[str, Cell]) -> tuple[Finding, ...]:
    findings = Findings()
    if has_sheet(source, [sheets.TEAM.name]):
        policy = read_team(path, overrides, findings)
        require_weights(policy, findings)
        findings.stop_on_errors()
        _try_in_normal_years(policy.decisions, findings)
    elif has_sheet(source, [sheets.TEAMS.name]):
        read_umpire(path, overrides, findings)
    else:
        return run(path, overrides).findings
    return findings.listed()


def _try_in_normal_years(decisions: ByYear, findings: Findings) -> None:
    """A team does not know the weather, and so neither just what its blank prices came to."""

    def policy(country: Country, by_default: Decisions) -> Decisions:
        year, last = country.year + 1, asdict(country.decisions)
        typed = decisions.of(year)
        refused = dict(faults(typed, last))
        for name, reason in refused.items():
            message = f"{sheets.DECIDED[name].label} in year {year} {reason}, or as your last report allows."
            findings.warning(decisions.place(year, name), message)
        for name, doubt in jumps(typed, last):
            findings.warning(decisions.place(year, name), doubt)
        return Decisions(**asdict(by_default) | {name: typed[name] for name in typed if name not in refused})

    years = min(max(decisions.values, default=0), sheets.MOST_YEARS)
    follow(calm_rules(years), years, policy)
