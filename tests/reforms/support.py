"""A small economy with every market form. The figures are invented."""

import numpy as np

from tests.support import changed

CODES = ["FARM", "MILL", "PAPER", "OIL", "RAIL", "SHOP"]
INPUTS = np.array(
    [
        [10, 30, 4, 0, 0, 5],
        [6, 25, 3, 4, 3, 14],
        [0, 6, 4, 1, 1, 8],
        [5, 9, 3, 6, 6, 7],
        [2, 5, 1, 3, 0, 4],
        [4, 12, 3, 4, 2, 15],
    ],
    float,
)
ACCOUNTS = {
    "Labour": [50, 35, 8, 12, 14, 90],
    "Capital": [15, 30, 9, 14, 6, 50],
    "Land": [25, 0, 0, 0, 0, 2],
    "Other indirect taxes": [-3, 12, 2, 6, -1, 5],
    "Exports": [16, 34, 2, 5, 0, 12],
    "Export taxes": [2, -1, 0, 0, 0, 0],
    "Export rents": [1, 0, 0, 0, 0, 0],
    "Imports": [6, 40, 5, 18, 0, 8],
    "Tariffs": [1, 12, 1, 2, 0, 0],
    "Import rents": [1, 4, 0, 0, 0, 0],
}
MARKETS = {
    "Market": [None, "monopolistic competition", "monopolistic competition", "state monopoly", "state monopoly", None],
    "Pricing": [None, None, "administered", None, None, None],
    "Tradable": [None, None, None, None, "no", None],
    "Trade elasticity": [3, 5, 6, 2, 2, 1.5],
    "Export elasticity": [-5, -8, -4, -2, None, -3],
    "Factor elasticity": [0.6, 0.8, 1.2, 0.9, 0.7, 1.3],
    "Land elasticity": [0.4, None, None, None, None, 1.5],
    "Firms": [None, 8, 5, None, None, None],
    "Import quota coverage": [1, 0.3, None, None, None, None],
    "Export quota coverage": [0.4, None, None, None, None, None],
}
BASE = {name: np.array(amounts, float) for name, amounts in ACCOUNTS.items()}
COSTS = INPUTS.sum(axis=0) + BASE["Labour"] + BASE["Capital"] + BASE["Land"]
OUTPUT = COSTS + BASE["Other indirect taxes"]
SOLD_ABROAD = BASE["Exports"] - BASE["Export taxes"] - BASE["Export rents"]
BOUGHT_ABROAD = BASE["Imports"] + BASE["Tariffs"] + BASE["Import rents"]
FINAL = OUTPUT - SOLD_ABROAD + BOUGHT_ABROAD - INPUTS.sum(axis=1)


def _by_sector(key, columns):
    return [[key, *columns], *([code, *(values[at] for values in columns.values())] for at, code in enumerate(CODES))]


def economy(*shocks, edits=()):
    """A shock is a row of Shocks without its scenario, which is called Test."""
    sheets = {
        "Reform": [["Setting", "Value"], ["Format", 1]],
        "Markets": _by_sector("Code", MARKETS),
        "Flows": _by_sector("Good", dict(zip(CODES, INPUTS.T.tolist(), strict=True))),
        "Accounts": _by_sector("Sector", ACCOUNTS | {"Final demand": FINAL.tolist()}),
        "Shocks": [["Scenario", "Shock", "Sector", "Change", "To", "New form"], *(["Test", *row] for row in shocks)],
    }
    return changed(*edits, sheets=sheets)
