"""What we tell a planner about a workbook: errors, warnings and notes, each with its place."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Literal, NamedTuple

Level = Literal["error", "warning", "note"]
LEVELS: tuple[Level, ...] = ("error", "warning", "note")

# A fault found more often than this on one sheet becomes one finding.
MOST_REPEATS = 3


class Place(NamedTuple):
    """A sheet and a cell or range on it. Either is None where there is none to blame."""

    sheet: str | None = None
    cell: str | None = None


NOWHERE = Place()


@dataclass(frozen=True)
class Finding:
    """One thing to know about the input. An error stops the run; a warning or a note does not."""

    level: Level
    message: str
    sheet: str | None = None
    cell: str | None = None
    repeats: tuple["Finding", ...] = field(default=(), repr=False)
    """Where this stands for many findings of one kind: all of them."""

    @property
    def place(self) -> str:
        """The sheet and cell as one text, such as `Sectors!D7`."""
        return "!".join(part for part in (self.sheet, self.cell) if part)

    def __str__(self) -> str:
        return "  ".join(part for part in (self.level, self.place, self.message) if part)


class InputError(ValueError):
    """The input has errors or no solution, or a file cannot be written. `findings` lists all that was found."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        self.findings = tuple(findings)
        self.figures: dict[str, object] = {}
        """What could be worked out all the same, as in the command's JSON."""
        super().__init__(self.findings)

    def __str__(self) -> str:
        return "\n".join(str(finding) for finding in self.findings)


def refusal(message: str, place: Place = NOWHERE) -> InputError:
    """An error after which there is nothing more to look at."""
    return InputError([Finding("error", message, *place)])


class Findings:
    """Collects the findings of one run. Those of one `kind` on one sheet are folded together when they are many."""

    def __init__(self, earlier: Iterable[Finding] = ()) -> None:
        self._groups: dict[tuple[Level, str | None, str], list[Finding]] = {}
        self.error_count = 0
        self.extend(earlier)

    def add(self, level: Level, place: Place, message: str, kind: str = "") -> None:
        self._keep(Finding(level, message, *place), kind)

    def error(self, place: Place, message: str, kind: str = "") -> None:
        self.add("error", place, message, kind)

    def warning(self, place: Place, message: str, kind: str = "") -> None:
        self.add("warning", place, message, kind)

    def note(self, place: Place, message: str, kind: str = "") -> None:
        self.add("note", place, message, kind)

    def extend(self, findings: Iterable[Finding]) -> None:
        for finding in findings:
            self._keep(finding, "")

    def _keep(self, finding: Finding, kind: str) -> None:
        self.error_count += finding.level == "error"
        self._groups.setdefault((finding.level, finding.sheet, kind or finding.message), []).append(finding)

    def listed(self) -> tuple[Finding, ...]:
        """Errors first, then warnings, then notes, each in the order found."""
        found = [finding for group in self._groups.values() for finding in _fold(list(dict.fromkeys(group)))]
        return tuple(sorted(found, key=lambda finding: LEVELS.index(finding.level)))

    def stop_on_errors(self) -> None:
        if self.error_count:
            raise InputError(self.listed())


def _fold(group: list[Finding]) -> list[Finding]:
    return group if len(group) <= MOST_REPEATS else [folded(group)]


def folded(group: Sequence[Finding]) -> Finding:
    """One finding that stands for many of a kind."""
    cells = list(dict.fromkeys(finding.cell for finding in group if finding.cell))
    where = f": {some_of(cells)}" if cells else ""
    message = f"{group[0].message} The same is found {len(group):,} times{where}."
    return replace(group[0], message=message, repeats=tuple(group))


def some_of(items: Sequence[object], most: int = 5, last_word: str = "and") -> str:
    """A list in words, cut short when it is long: "A, B and C", or "A, B and 12 more"."""
    words = [str(item) for item in items[:most]]
    if len(items) > most:
        words.append(f"{len(items) - most:,} more")
    return f" {last_word} ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def span_of(years: Sequence[int]) -> str:
    """Years in words, with "2026 to 2030" for each run of three or more."""
    runs = [[year for _, year in run] for _, run in groupby(enumerate(years), key=lambda pair: pair[1] - pair[0])]
    return some_of([part for run in runs for part in ([f"{run[0]} to {run[-1]}"] if len(run) > 2 else map(str, run))])


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def figure(amount: float) -> str:
    """An amount as it reads best in a sentence."""
    return f"{amount:,.0f}" if 1000 <= abs(amount) < 1e15 else f"{amount:.4g}"


def as_json(findings: Iterable[Finding]) -> list[dict[str, str | None]]:
    return [{"level": f.level, "sheet": f.sheet, "cell": f.cell, "message": f.message} for f in findings]
