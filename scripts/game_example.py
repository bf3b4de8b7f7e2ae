"""The example of the development game: an export drive, typed as a team might type it."""

from frisch.game.writing import path_workbook

_ABOUT = (
    "The policy here is an export drive. A devaluation and a small subsidy earn dollars, which buy more machines and "
    "the components to run them. The country and all its figures are invented, within the outline of Bell (1971)."
)
_DECISIONS: dict[int, dict[str, float]] = {
    1: {"exchange_rate": 5.5, "export_tax": 0, "machine_imports": 540},
    2: {"exchange_rate": 6, "export_tax": -0.05, "machine_imports": 600, "wage_tax": 0.08},
    3: {"machine_imports": 660, "reclaimers": 400, "state_share": 0.14, "trainees": 180},
    5: {"builders": 400, "builders_raw": 73, "builders_components": 146, "component_imports": 600, "profits_tax": 0.15},
    8: {"builders": 520, "builders_raw": 95, "builders_components": 190, "component_imports": 720, "food_imports": 600},
}


def edsim() -> bytes:
    weights = {"growth": 3, "employment": 1, "balance_of_payments": 1}
    return path_workbook([_DECISIONS.get(year, {}) for year in range(1, 13)], weights, [_ABOUT])
