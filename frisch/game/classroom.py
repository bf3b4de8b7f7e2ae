"""A class's game in a folder. The teams' workbooks are only ever read, and the record is written with the reports."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from frisch.game import changes, sheets, writing
from frisch.game.course import ImpossibleError, Rules
from frisch.game.names import RECORD, REPORTS, UMPIRE, fault_of_name
from frisch.game.rationing import rationed
from frisch.game.reading import Policy, read_team, read_umpire, report_impossible, require_weights
from frisch.game.record import Record, Team, open_record
from frisch.workbook.findings import NOWHERE, Finding, Findings, InputError, refusal, some_of
from frisch.workbook.grid import quoted
from frisch.workbook.labels import code_key
from frisch.workbook.saving import OR_FORCE


class Played(NamedTuple):
    record: Record
    """With every year that has been played."""
    year: int
    """The one to report."""
    findings: tuple[Finding, ...]
    own_findings: Mapping[str, Sequence[Finding]]
    """Those that each team may see."""


def new_files(folder: Path, teams: Sequence[str], seed: int, years: int, force: bool) -> dict[Path, bytes]:
    if faults := [fault for fault in map(fault_of_name, teams) if fault]:
        raise refusal(faults[0])
    if len(set(map(code_key, teams))) < len(teams):
        raise refusal("Two teams have the same name, or names that differ only in capitals or spaces.")
    names = [UMPIRE, RECORD, *(f"{team}.xlsx" for team in teams)]
    if (taken := [name for name in names if os.path.lexists(folder / name)]) and not force:
        raise refusal(f"The folder has {some_of(taken)} already, perhaps from another game. {OR_FORCE}")
    return {
        folder / UMPIRE: writing.umpire_workbook(seed, years, teams),
        **{folder / f"{team}.xlsx": writing.team_workbook(team, years) for team in teams},
    }


class Classroom:
    """The workbooks as they are now, checked against the record."""

    def __init__(self, folder: Path) -> None:
        if not (folder / UMPIRE).exists():
            raise refusal(f"Name the folder of a game, which holds {UMPIRE}. To start one: frisch game new FOLDER")
        self.folder, self.findings = folder, Findings()
        self.policies: dict[str, Policy] = {}
        self._own: dict[str, list[Finding]] = {}
        with self._about(UMPIRE) as findings:
            self.setting, self.files = read_umpire(folder / UMPIRE, {}, findings)
        self.findings.stop_on_errors()
        self.record = Record(self.rules, {})
        if (folder / RECORD).exists():
            with self._about(RECORD) as findings:
                self.record = open_record(folder / RECORD, findings)
        if self.record.played:
            with self._about(UMPIRE) as findings:
                changes.check_rules(self.record, self.setting, self.files, findings)
        for team, file in self.files.items():
            with self._about(file) as findings:
                self._read_team(team, findings)
        self.findings.stop_on_errors()

    @property
    def rules(self) -> Rules:
        return self.setting.rules

    @property
    def standing(self) -> Record:
        """The years played, in the game as long as the umpire now makes it."""
        return Record(self.rules, self.record.teams)

    @property
    def inputs(self) -> list[Path]:
        return [self.folder / name for name in (UMPIRE, RECORD, *self.files.values())]

    @contextmanager
    def _about(self, file: str) -> Iterator[Findings]:
        """The findings name their file, and a fault in one file does not hide those in the next."""
        findings = Findings()
        try:
            yield findings
            found = findings.listed()
        except InputError as error:
            found = error.findings
        self._own.setdefault(file, []).extend(found)
        self.findings.extend(replace(each, message=f"{file}: {each.message}") for each in found)

    def _read_team(self, team: str, findings: Findings) -> None:
        policy = self.policies[team] = read_team(self.folder / self.files[team], {}, findings)
        findings.stop_on_errors()
        if code_key(owner := policy.settings.text(sheets.OWN_NAME)) != code_key(team):
            message = f"This is the workbook of {quoted(owner)}, not of {quoted(team)}."
            findings.error(policy.settings.place(sheets.OWN_NAME), message)
        elif self.record.played and team in self.record.teams:
            changes.check_team(self.record.teams[team], policy, findings)

    def play(self, year: int | None, allow_blank: bool) -> Played:
        """The next year. An earlier one is only reported again."""
        played = self.record.played
        if year is None and played == self.rules.years:
            raise refusal(f"All {played} years have been played. For the result, run: frisch game score")
        if year is not None and year > min(played + 1, self.rules.years):
            raise refusal(f"Year {year} cannot be played: {played} of the game's {self.rules.years} years have been.")
        year, teams = year or played + 1, dict(self.record.teams) if played else {}
        if not played and any((self.folder / REPORTS).glob("*-year-*")) and not (self.folder / RECORD).exists():
            self.findings.warning(NOWHERE, f"There are old reports but no {RECORD}, so the game starts from year 1.")
        for name, policy in self.policies.items():
            with self._about(self.files[name]) as findings:
                if year > played:
                    teams[name] = self._next_year(policy, year, allow_blank, findings)
                for instrument, reason in rationed(teams[name].years[year - 1].did):
                    findings.warning(policy.decisions.place(year, instrument), reason)
        self.findings.stop_on_errors()
        own = {name: self._own[file] for name, file in self.files.items()}
        return Played(Record(self.rules, teams), year, self.findings.listed(), own)

    def _next_year(self, policy: Policy, year: int, allow_blank: bool, findings: Findings) -> Team:
        require_weights(policy, findings)
        if not policy.decisions.of(year):
            blank = f"Nothing is decided for year {year}"
            if allow_blank:
                findings.note(policy.decisions.place(year), f"{blank}, so everything keeps pace.")
            else:
                advice = "Is this the team's latest workbook, saved? To let everything keep pace, pass --allow-blank."
                findings.error(policy.decisions.place(year), f"{blank}. {advice}")
        try:
            team = Team.replayed(self.rules, policy.weights, [policy.decisions.of(at + 1) for at in range(year)])
        except ImpossibleError as error:
            report_impossible(error, policy.decisions, findings)
        findings.stop_on_errors()
        return team
