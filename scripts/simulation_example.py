"""India in the 1950s, with the constants of Holland, Tencer and Gillespie (1960)."""

from frisch.report.content import Page, Paragraphs
from frisch.simulation import sheets
from frisch.simulation.policies import Ceilings, Remedy, Switch, WageControl
from frisch.simulation.writing import Sourced, workbook
from frisch.workbook.schema import SOURCES, Field

FIGURE = "figure 4"
Values = dict[str, float | tuple[float, str]]
"""By the paper's symbol. A bare number is from the listing of the group's chapter."""

_HOUSEHOLDS: Values = {
    "NPOP": 0.357,
    "PGRA": (0.02, "chapter 4, text"),
    "YC": 95.3,
    "AYD": (1.0, "chapter 4, text"),
    "PiDEL": (0.2, "chapter 4, text"),
    "C2": (58.98, FIGURE),
    "ELY2": 0.8,
    "BV5": 0.205,
    "BVP": 0.101,
    "BC": 0.554,
    "C1 / CC": (10.01 / 20.12, f"derived from {FIGURE}"),
    "C6 / CC": (2.1 / 20.12, f"derived from {FIGURE}"),
    "ELY1": (1.45, "assumed"),
    "ELY6": (1.6, "assumed"),
    "ELP6": (-1.5, "assumed"),
}
_WITHHELD, _NEUTRAL = "chapter 8, text", "chapter 5, section D"
_FACTORIES: Values = {
    **{"Q21": 0.1, "Q31": 0.21, "Q51": 0.1, "KB1": 11.735, "NCOR1": 2.7, "K31": 0.7, "G1": 3, "E1": 1, "KG1": 1.5},
    **{"RKPA1": 0.5, "D1": 40, "A1": 25, "RKE1": 0.24, "KE1": 0.8043, "LPQN1": 0.241, "MU1": 0.01, "J1": 2.56},
    **{"OMEG1": 0.5, "PEX1": 0.31, "SIGM1": (0.5, _WITHHELD), "OH1": 0.11, "NGAM1": 73, "GRTH1": 0, "DELH1": 0},
    **{"ALFA1": 1, "LAMD1": 0.2, "WC1": 0.5, "WD1": 3, "MD1": 2},
}
_FARMING: Values = {
    "Q32": 0.015,
    "KB2": 61.78,
    "NCOR2": 1.5,
    "K42": 0.3,
    "G2": 2,
    "E2": 1,
    "KG2": 3.66,
    "RKPA2": 1.83,
    "NU2": 0.02,
}
_CAPITAL_GOODS: Values = {
    **{"Q53": 0.1, "Q73": 0.2, "KB3": 6.42, "NCOR3": 3.9, "K33": 0.7, "G3": 4, "E3": 1, "KG3": 1.55, "RKPA3": 0.25},
    **{"D3": 40, "A3": 15, "RKE3": 0.12, "KE3": 0.522, "LPQN3": 0.364, "MU3": 0.008, "J3": 1.38, "OH3": 0.08},
    **{"SIGM3": (0.5, _WITHHELD), "NGAM3": 465, "GRTH3": 0, "DELH3": 0, "ALFA3": (1, _NEUTRAL), "WC3": 0.5},
    **{
        "LAMD3": (0.2, "chapter 5, listing; the decimal point is assumed"),
        "WD3": 3,
        "MD3": 2,
        "QH3": 8.49,
        "QDOT3": 20,
    },
}
_HANDICRAFTS: Values = {
    **{"Q24": 0.05, "Q34": 0.063, "Q54": 0.05, "KB4": 7.9, "NCOR4": 1.3, "K34": 0.2, "K44": 0.4, "G4": 1, "E4": 0.5},
    **{"KG4": 0.17, "RKPA4": 0.17, "NU4": 0.02, "J4": 0.416, "OMEG4": 0.5, "PEX4": 0.05, "QL4": 0.787},
    "SIGM4": (0.35, _WITHHELD),
}
_OVERHEAD: Values = {
    **{"KB5": 7.36, "G5": 4, "E5": 2, "KG5": 3.02, "RKPA5": 0.6, "D5": 40, "A5": 25, "RKE5": 0.12, "KE5": 0.652},
    **{"LPQN5": 0.3121, "MU5": 0.008, "TAU5": 0.1, "GAMA5 / TAU5": 1.0, "GAMB5": 0.3, "LAMD5": 0.5},
    "NCOR5": (6.65, _NEUTRAL),
    "SIGM5": (0.73, _WITHHELD),
    "Q35": (0.05, f"derived from {FIGURE}: 0.506 / 10.11"),
    "K35": (0.8, f"derived from {FIGURE}: 4.02 / 5.02"),
    "PEX5": (0.61, "derived: what makes the first price 1"),
    "J5": (4.19, "derived: what keeps that premium at the first output"),
    "OMEG5": (0.5, "assumed, as in the other sectors"),
}
_TRADE: Values = {"XR": 4.8, "FXR": 3.0, "NQEX8": 7.02, "ELEX8": -1.5, "Q28": 0.46, "NQIM2": 2.25, "THET2": 0.1}
_GOVERNMENT: Values = {"G": 0.06, "TAX": 0.02, "QAV, PAV": 0.25, "tau": 0.05}
_BY_CHAPTER = (
    (4, _HOUSEHOLDS),
    (5, _FACTORIES | _CAPITAL_GOODS | _OVERHEAD),
    (6, _FARMING | _HANDICRAFTS),
    (7, _TRADE),
    (8, _GOVERNMENT),
)

_EVERY_FIVE, _EVERY_HALF_OF_FIVE = range(0, 26, 5), [2.5 * step for step in range(11)]
_COLUMNS = sheets.PROGRAMME_COLUMNS
PROGRAMME: dict[Field, dict[float, float]] = {
    _COLUMNS["factory_floor"]: {0: 0.4},
    _COLUMNS["factory_floor_growth"]: dict(
        zip(_EVERY_HALF_OF_FIVE, [0.06] * 3 + [0.08] * 2 + [0.09] * 2 + [0.1] * 4, strict=True)
    ),
    _COLUMNS["farming"]: dict(zip(_EVERY_FIVE, [2.7, 5.0, 5.0, 5.0, 5.0], strict=False)),
    _COLUMNS["capital_goods_floor"]: {0: 0.4},
    _COLUMNS["capital_goods_floor_growth"]: dict(zip(_EVERY_HALF_OF_FIVE, [0.12] * 3 + [0.1] * 8, strict=True)),
    _COLUMNS["handicrafts"]: dict(zip(_EVERY_FIVE, [0.25, 1.0, 1.5, 1.5, 1.0, 0.5], strict=True)),
    _COLUMNS["foreign_capital"]: {0: 0.0},
}
SCENARIOS: dict[str, dict[str, str | float]] = {
    "The listing: freeze, tariff, quota": {"Wage control": WageControl.FREEZE, "Payments policy": Remedy.QUOTA},
    "Devaluation": {"Payments policy": Remedy.DEVALUATION},
    "Gradual tariffs": {"Payments policy": Remedy.GRADUAL_TARIFFS},
    "Stepped tariffs": {"Payments policy": Remedy.STEPPED_TARIFFS},
    "Multiple rates": {"Payments policy": Remedy.MULTIPLE_RATES},
    "Investment ceilings": {"Investment ceilings": Ceilings.BOTH},
    "Tax and wage restraint": {
        "Variable tax": Switch.ON,
        "Wage control": WageControl.COST_OF_LIVING,
        "Inflation limit": 0.01,
        "Inflation limit for wages": 0.01,
    },
}
_ABOUT = (
    "The figures are from E. P. Holland, B. Tencer and R. W. Gillespie, A Model for Simulating Dynamic Problems of "
    "Economic Development, MIT Center for International Studies, C/60-10, 1960. They describe India in the mid-1950s. "
    "The column Source gives each one's place in the paper. Orange cells are assumed.",
    "The programme is that of the paper's 3000 series. Its listing has five figures for farming's six dates; we assume "
    "that the last holds on. In the baseline, the other policies are off. The scenario with the listing's settings "
    "freezes wages, and answers a crisis with a quota on consumer goods and a tariff on capital goods.",
    "The paper publishes no time paths, so these results cannot be compared with its own.",
)


def india_1960() -> bytes:
    given = {
        symbol: Sourced(*(value if isinstance(value, tuple) else (value, f"chapter {chapter}, listing")))
        for chapter, values in _BY_CHAPTER
        for symbol, value in values.items()
    }
    parameters = {each.field: given[each.about.symbol] for each in sheets.DECLARED_PARAMETERS}
    settings = {
        sheets.TITLE: "India, after Holland, Tencer and Gillespie",
        sheets.UNIT: "billion rupees",
        sheets.FOREIGN_UNIT: "billion dollars",
    }
    page = Page(SOURCES, "India in 1960: sources", [Paragraphs("", _ABOUT)], is_cover=True)
    return workbook(page, settings, parameters, PROGRAMME, SCENARIOS)
