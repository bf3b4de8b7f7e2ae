"""The constants and the starting state of an economy.

Every price and wage is 1 at the start, so a quantity is measured by what it was worth then. Capacity is measured by the
yearly output that it allows. Symbols are those of Holland, Tencer and Gillespie (1960).
"""

from dataclasses import dataclass

from frisch.workbook.declaring import group, lag, number, share
from frisch.workbook.schema import TINY

_FLOW, _PER_OUTPUT, _PER_YEAR = "money a year", "for a unit of output", "a year"
_CAPACITY, _CAPACITY_FLOW = "units of capacity", "units of capacity a year"


@dataclass(frozen=True)
class Households:
    population: float = number("population", "NPOP", "people, in the money's multiple", "At the start.", TINY)
    population_growth: float = number("population growth", "PGRA", _PER_YEAR, "The continuous rate.", -0.1, 0.1)
    income: float = number("disposable income", "YC", _FLOW, "At the start.", TINY)
    income_lag: float = lag("income lag", "AYD", "How slowly spending follows income.")
    price_lag: float = lag("price lag", "PiDEL", "How slowly the choice among goods follows their prices.")
    food: float = number("spending on food", "C2", _FLOW, "At the start.", TINY)
    food_elasticity: float = number(
        "income elasticity of food", "ELY2", "", "At the start. With the spending, it gives M and N.", 0.5, 1
    )
    overhead_share: float = share("overhead services", "BV5", "Of the income left after food.")
    services_share: float = share("personal services", "BVP", "Of the income left after food.")
    goods_share: float = number("goods", "BC", "share", "Of the income left after food. The rest is saved.", TINY, 1)
    factory_share: float = number("share of factory goods", "C1 / CC", "share", "In goods at the start.", TINY, 1)
    import_share: float = number(
        "share of imported goods", "C6 / CC", "share", "In goods at the start. The rest are handicrafts.", TINY, 1
    )
    factory_elasticity: float = number(
        "income elasticity of factory goods", "ELY1", "", "At the start. It gives B1.", TINY, 10
    )
    import_elasticity: float = number(
        "income elasticity of imported goods", "ELY6", "", "At the start. It gives B6, and leaves B4.", TINY, 10
    )
    import_price_elasticity: float = number(
        "price elasticity of imported goods", "ELP6", "", "At the start. It gives the three QZ.", -10, -TINY
    )


@dataclass(frozen=True)
class Inputs:
    food: float = share("input of farm goods", "Q2#", "For a unit of output.")
    capital_goods: float = share("input of capital goods", "Q3#", "Intermediate goods, for a unit of output.")
    overhead: float = share("input of overhead services", "Q5#", "For a unit of output.")
    imported: float = share("input that must be imported", "Q7#", "For a unit of output.")


@dataclass(frozen=True)
class Construction:
    capacity: float = number("capacity", "KB#", _CAPACITY, "At the start.", TINY)
    capital_ratio: float = number("capital-output ratio", "NCOR#", "years", "The cost of a unit of capacity.", TINY)
    capital_goods_share: float = share("capital goods in projects", "K3#", "Of a project's cost at the start.")
    handicraft_share: float = share("handicrafts in projects", "K4#", "Likewise. The rest is labour.")
    gestation: float = lag("gestation time", "G#", "The average time from a project's start to its capacity.")
    spread: float = lag("spread of gestation", "E#", "The average less the shortest time.", steps=3)
    under_way: float = number("projects under way", "KG#", _CAPACITY, "At the start.")
    completions: float = number("completions", "RKPA#", _CAPACITY_FLOW, "At the start.")


@dataclass(frozen=True)
class Ageing:
    lifetime: float = lag("lifetime of plant", "D#", "On average.")
    lifetime_spread: float = lag("spread of lifetime", "A#", "The average less the shortest lifetime.", steps=3)
    retirements: float = number("retirements", "RKE#", _CAPACITY_FLOW, "At the start.")
    expiring: float = number(
        "plant about to retire", "KE#", _CAPACITY, "Within one gestation time, at the start. Change it with that."
    )


@dataclass(frozen=True)
class Technique:
    labour: float = number("labour in the newest plant", "LPQN#", _PER_OUTPUT, "At the start.", TINY, 1)
    learning: float = number("learning", "MU#", "for a unit of capacity", "How much each new plant saves labour.")


@dataclass(frozen=True)
class Pricing:
    steepness: float = number(
        "steepness of supply", "J#", "", "The per cent added to cost for each per cent of output above capacity."
    )
    premium_lag: float = lag("lag of the premium", "OMEG#", "How slowly the price follows that.")
    premium: float = share("scarcity premium", "PEX#", "The part of the price that is above cost, at the start.")
    retained: float = share("profit withheld", "SIGM#", "Saved by firms or taxed, and so not disposable.")


@dataclass(frozen=True)
class Investors:
    overhead_rate: float = share("overhead costs", "OH#", "A year, of the cost of plant.")
    eagerness: float = number("eagerness", "NGAM#", _CAPACITY, "The addition sought, divided by the expected return.")
    eagerness_growth: float = number("eagerness with size", "GRTH#", "", "What each unit of capacity adds to that.")
    pessimism: float = number("pessimism", "DELH#", _PER_YEAR, "Taken off the expected return.", -1, 1)
    allowance: float = number("allowance for rivals", "ALFA#", "", "1 if all projects under way are allowed for.", 0, 5)
    speed: float = number(
        "speed of investment", "LAMD#", _PER_YEAR, "The share of the wanted addition that is started."
    )


@dataclass(frozen=True)
class Bargaining:
    claim: float = number("wage claim", "WC#", "share", "Of the net profit for each worker.")
    bargaining_lag: float = lag("bargaining lag", "WD#", "The time in which that claim is won.")
    mobility_lag: float = lag("mobility lag", "MD#", "The time to catch up with the other industry's wage.")


@dataclass(frozen=True)
class Sector:
    inputs: Inputs
    construction: Construction


@dataclass(frozen=True)
class ModernSector(Sector):
    ageing: Ageing
    technique: Technique
    pricing: Pricing


@dataclass(frozen=True)
class PrivateSector(ModernSector):
    investors: Investors
    bargaining: Bargaining


@dataclass(frozen=True)
class CapitalGoods(PrivateSector):
    output: float = number("output", "QH3", _FLOW, "At home, at the start.")
    switching: float = number(
        "switching from imports", "QDOT3", "output a year", "The yearly gain in output for a unit of price advantage."
    )


@dataclass(frozen=True)
class Overhead(ModernSector):
    slack: float = share("reserve capacity", "TAU5", "Capacity is added once less than this share is idle.")
    response: float = number(
        "response to use", "GAMA5 / TAU5", "", "The share of capacity sought for each share of use above that point."
    )
    shortage_response: float = number("response to shortage", "GAMB5", "", "Added to that above full capacity.")
    speed: float = number(
        "speed of investment", "LAMD5", _PER_YEAR, "The share of the wanted addition that is started."
    )


@dataclass(frozen=True)
class TraditionalSector(Sector):
    attrition: float = share("attrition", "NU#", "Of capacity, each year.")


@dataclass(frozen=True, kw_only=True)
class Handicrafts(TraditionalSector):
    pricing: Pricing
    labour: float = number("labour", "QL4", _PER_OUTPUT, "Paid at the price of food.", 0, 1)


@dataclass(frozen=True)
class World:
    exchange_rate: float = number("exchange rate", "XR", "money for foreign money", "At the start.", TINY)
    reserves: float = number("reserves", "FXR", "foreign money", "At the start.", None)
    exports: float = number("exports", "NQEX8", _FLOW, "At the start.")
    export_elasticity: float = number("price elasticity of exports", "ELEX8", "", "Negative.", -20, 0)
    farm_share: float = share("farm goods in exports", "Q28", "The rest are factory goods.")
    food_imports: float = number("food imports", "NQIM2", _FLOW, "At the start.")
    food_replacement: float = share(
        "replacement of food imports", "THET2", "Their fall for a unit more of farm output."
    )


@dataclass(frozen=True)
class State:
    spending: float = number("administration", "G", "share", "Of GNP.", 0, 0.5)
    tax: float = share("income tax", "TAX", "Of GNP.")
    averaging: float = lag(
        "averaging of prices", "QAV, PAV", "The window of the moving averages in the price index.", steps=0
    )
    interval: float = lag(
        "interval of inflation", "tau", "The time over which inflation is measured, in whole steps.", steps=0
    )


@dataclass(frozen=True)
class Parameters:
    households: Households = group("Households")
    factories: PrivateSector = group("Factories", 1, ("imported", "handicraft_share"))
    farming: TraditionalSector = group("Farming", 2, ("food", "overhead", "imported", "capital_goods_share"))
    capital_goods: CapitalGoods = group(
        "Capital goods", 3, ("food", "capital_goods", "handicraft_share", "premium_lag", "premium")
    )
    handicrafts: Handicrafts = group("Handicrafts", 4, ("imported",))
    overhead: Overhead = group("Overhead", 5, ("food", "overhead", "imported", "handicraft_share"))
    world: World = group("Trade")
    state: State = group("Government")
