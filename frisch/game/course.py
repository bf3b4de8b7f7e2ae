"""The course of a game: the same rules and decisions always give the same years."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import accumulate

from frisch.game import economy
from frisch.game.country import Country
from frisch.game.decisions import Decisions, Typed, faults
from frisch.game.economy import Year
from frisch.game.parameters import Parameters
from frisch.game.past import past_years
from frisch.game.world import Luck, World, drawn_worlds, luck


@dataclass(frozen=True)
class Rules:
    """What all teams meet alike."""

    seed: int
    shocks: bool
    parameters: Parameters
    worlds: tuple[World, ...]
    """One for each year of the game."""

    @property
    def years(self) -> int:
        return len(self.worlds)


class ImpossibleError(ValueError):
    def __init__(self, year: int, reasons: dict[str, str]) -> None:
        super().__init__(year, reasons)
        self.year, self.reasons = year, reasons


def year_zero() -> Year:
    return past_years()[-1]


def drawn_rules(seed: int, years: int) -> Rules:
    """With the standard parameters, and a world that the seed decides."""
    return Rules(seed, True, Parameters(), tuple(drawn_worlds(year_zero().did.world, seed, years)))


def calm_rules(years: int) -> Rules:
    """With the standard parameters, no shocks, and the world on trend."""
    worlds = accumulate(range(years), lambda last, _: last.on_trend(), initial=year_zero().did.world)
    return Rules(1, False, Parameters(), tuple(worlds)[1:])


def next_year(rules: Rules, country: Country, decided: Decisions) -> Year:
    drawn = luck(rules.seed, country.year + 1) if rules.shocks else Luck()
    return economy.play(country, decided, rules.worlds[country.year], drawn, rules.parameters)


def follow(rules: Rules, years: int, policy: Callable[[Country, Decisions], Decisions]) -> list[Year]:
    """The years from 1. The policy is given the country, and the decisions that would keep pace."""
    played, country = [], year_zero().end
    for _ in range(years):
        played.append(next_year(rules, country, policy(country, economy.by_default(country, rules.parameters))))
        country = played[-1].end
    return played


def replay(rules: Rules, decisions: Sequence[Typed]) -> list[Year]:
    """What is not typed keeps pace."""

    def policy(country: Country, by_default: Decisions) -> Decisions:
        if reasons := dict(faults(decisions[country.year], asdict(country.decisions))):
            raise ImpossibleError(country.year + 1, reasons)
        return replace(by_default, **decisions[country.year])

    return follow(rules, len(decisions), policy)
