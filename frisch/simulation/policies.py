"""What a government may choose. The defaults are the constants of Holland, Tencer and Gillespie (1960), chapter 9."""

from bisect import bisect_right
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from frisch.workbook.declaring import choice, lag, number, share

_SPEED = "a year"


class Switch(StrEnum):
    ON = "on"
    OFF = "off"


class OverheadRule(StrEnum):
    BY_DEMAND = "by demand"
    PROGRAMMED = "programmed"


class Ceilings(StrEnum):
    OFF = "off"
    INFLATION = "against inflation"
    CRISIS = "against a crisis"
    BOTH = "against both"


class WageControl(StrEnum):
    OFF = "off"
    COST_OF_LIVING = "cost of living"
    FREEZE = "freeze"


class Remedy(StrEnum):
    NONE = "none"
    DEVALUATION = "devaluation"
    GRADUAL_TARIFFS = "gradual tariffs"
    STEPPED_TARIFFS = "stepped tariffs"
    MULTIPLE_RATES = "multiple rates"
    QUOTA = "quota"


@dataclass(frozen=True)
class Policies:
    floors: Switch = choice(
        "Investment floors", "FRKSi", "Whether factories and capital goods start at least the programme.", Switch.ON
    )
    overhead_rule: OverheadRule = choice(
        "Overhead investment", "PRKS5", "Whether it follows demand or the programme.", OverheadRule.BY_DEMAND
    )
    ceilings: Ceilings = choice(
        "Investment ceilings", "CINF9, CFXR9", "When investment in the modern sectors is cut.", Ceilings.OFF
    )
    wage_control: WageControl = choice(
        "Wage control", "CWi", "What holds industrial wages back during inflation.", WageControl.OFF
    )
    variable_tax: Switch = choice("Variable tax", "NVTAX", "Whether the income tax rises with inflation.", Switch.OFF)
    remedy: Remedy = choice(
        "Payments policy",
        "DEVAL, TARIF",
        "The answer to a deficit. Gradual tariffs are the paper's 2000 series, and stepped ones its 3000 series.",
        Remedy.NONE,
    )

    inflation_limit: float = number(
        "Inflation limit", "MANF", _SPEED, "For ceilings and the variable tax.", -1, 1, 0.02
    )
    wage_inflation_limit: float = number("Inflation limit for wages", "MANFi", _SPEED, "For wage control.", -1, 1, 0.02)
    ceiling_cover: float = number(
        "Ceilings: years of cover",
        "FXYR9",
        "years",
        "It is a crisis if reserves cover the deficit for less.",
        default=4.5,
    )
    ceiling_share: float = share("Ceilings: level", "PCi", "Of the investment at the time.", 0.9)
    ceiling_spacing: float = lag(
        "Ceilings: spacing", "WAIT9", "The time before a ceiling is lowered again.", default=1.0
    )
    ceiling_lag: float = lag("Ceilings: lag", "UPSIi", "How slowly investment comes down to one.", default=0.25)
    ceiling_on_capital_goods: Switch = choice("Ceilings: on capital goods", "", "Factories always have one.", Switch.ON)
    ceiling_on_overhead: Switch = choice("Ceilings: on overhead", "", "Likewise.", Switch.ON)
    tax_rise: float = number("Variable tax: speed up", "ROEIT", _SPEED, "For inflation above the limit.", default=1.0)
    tax_fall: float = number("Variable tax: speed down", "ROEDT", _SPEED, "For inflation below the band.", default=0.5)
    tax_band: float = share("Variable tax: band", "", "How far inflation must be below its limit for a cut.", 0.005)

    cover: float = number(
        "Crisis: years of cover", "FXYR7", "years", "It is one if reserves cover the deficit for less.", default=4.5
    )
    delay: float = lag(
        "Crisis: delay", "WATA7", "From a crisis to the answer; at least one step.", steps=0, default=0.05
    )
    spacing: float = lag("Crisis: spacing", "WAIT7", "The least time between two steps.", default=2.8)
    devaluation: float = share("Devaluation: step", "PCDEV", "The rise in the exchange rate.", 0.2)
    consumer_step: float = share("Stepped tariff on consumer goods", "PCT6", "The rise in their price.", 0.2)
    capital_step: float = share(
        "Stepped tariff on capital goods", "PCT7", "The rise in their price; also with a quota or multiple rates.", 0.2
    )
    price_limit: float = number(
        "Tariffs: price limit", "MAXP6", "", "Of imported consumer goods, as a multiple of factory goods.", default=2.0
    )
    consumer_rise: float = number(
        "Gradual tariff on consumer goods: up", "RHOI6", _SPEED, "For a deficit of one foreign unit.", default=0.25
    )
    consumer_fall: float = number(
        "Gradual tariff on consumer goods: down", "ROED6", _SPEED, "For a surplus of one foreign unit.", default=0.1
    )
    protected_use: float = number(
        "Gradual tariff on capital goods: aim", "", "", "The ratio of home output to capacity.", default=1.4
    )
    capital_rise: float = number("Gradual tariff on capital goods: up", "RHOI7", _SPEED, "Below the aim.", default=0.5)
    capital_fall: float = number("Gradual tariff on capital goods: down", "ROED7", _SPEED, "Above it.", default=0.2)
    revision: float = lag("Gradual tariffs: revision", "", "The time between changes.", default=0.5)
    rate_for_deficit: float = number(
        "Multiple rates: response to the deficit", "PSI7", _SPEED, "Of the consumers' exchange rate.", default=2.0
    )
    rate_for_reserves: float = number(
        "Multiple rates: response to reserves", "OMEG7", _SPEED, "To those that are missing in a crisis.", default=5.0
    )
    quota_step: float = share("Quota: step", "PCC6", "The cut in the quota on consumer goods.", 0.2)


class Path(NamedTuple):
    """Straight lines between some figures, and level beyond them. With none it is zero."""

    times: tuple[float, ...] = ()
    values: tuple[float, ...] = ()

    def at(self, time: float) -> float:
        after = bisect_right(self.times, time)
        if not 0 < after < len(self.times):
            return self.values[min(after, len(self.times) - 1)] if self.times else 0.0
        progress = (time - self.times[after - 1]) / (self.times[after] - self.times[after - 1])
        return self.values[after - 1] + progress * (self.values[after] - self.values[after - 1])


class Programme(NamedTuple):
    """Starts are in units of capacity a year."""

    factory_floor: Path
    factory_floor_growth: Path
    farming: Path
    capital_goods_floor: Path
    capital_goods_floor_growth: Path
    handicrafts: Path
    overhead: Path
    foreign_capital: Path
