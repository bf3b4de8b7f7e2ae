"""Build inputs/india.xlsx from the published tables.

    python scripts/build_india.py FOLDER [-o FILE]

FOLDER holds IND_NIOT_row_sep12.xlsx (World Input-Output Database) and INDIAKLEMS08072024.xlsx (Reserve Bank of India).
"""

import argparse
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import brentq

import frisch
from frisch.arrays import Matrix, Vector
from frisch.plan import sheets
from frisch.plan.data import OUTSIDE_GOODS
from frisch.plan.demand import CATEGORIES
from frisch.plan.writing import plan_workbook
from frisch.report.content import Page, Row, Table
from frisch.workbook.saving import save
from frisch.workbook.schema import SOURCES

BASE_YEAR, LAST_YEAR, GROWTH, TREND_YEARS = 2006, 2011, 0.08, 10


class Sector(NamedTuple):
    code: str
    name: str
    construction_time: int
    wiod: str
    klems: str


SECTORS = [
    Sector("AGR", "Agriculture", 2, "AtB", "AtB"),
    Sector("MIN", "Mining", 4, "C", "C"),
    Sector("LIG", "Light manufacturing", 3, "15t16 17t18 19 20 21t22 36t37", "15t16 17t19 20 21t22 36t37"),
    Sector("BAS", "Basic industry", 4, "23 24 25 26 27t28", "23 24 25 26 27t28"),
    Sector("EQU", "Machinery and vehicles", 4, "29 30t33 34t35", "29 30t33 34t35"),
    Sector("POW", "Power, gas and water", 4, "E", "E"),
    Sector("CON", "Construction", 1, "F", "F"),
    Sector("TRA", "Transport and telecoms", 4, "60 61 62 63 64", "60t63 64"),
    Sector("TRD", "Trade and hotels", 1, "50 51 52 H", "G H"),
    Sector("FIN", "Finance and business", 1, "J 71t74", "J 71t74"),
    Sector("SER", "Housing and other services", 2, "70 L M N O P", "L M N 70+O+P"),
]
CODES = [sector.code for sector in SECTORS]
GOODS = [*CODES, *OUTSIDE_GOODS]


@dataclass(frozen=True)
class BaseYear:
    """The input-output table in our sectors. Rows are goods, domestic and imported together."""

    flows: Matrix
    final_demand: Matrix
    investment: Vector
    imports: Vector
    output: Vector


def read_wiod(path: Path) -> BaseYear:
    sheet = pd.read_excel(path, str(BASE_YEAR), header=None, engine="calamine")
    merge = _merger(sheet.iloc[6:41, 0].astype(str).tolist(), [sector.wiod for sector in SECTORS])
    table = sheet.iloc[6:84, 4:45].to_numpy(dtype=float)
    domestic, imported, taxes, freight, output = table[:35], table[35:70], table[71], table[76], table[77, :35]
    uses = np.vstack([merge @ (domestic + imported), freight, taxes])
    households, charities, government, investment, stocks, exports = uses[:, 35:].T
    investment[len(CODES) :] = 0  # at basic prices, as the table's total is
    return BaseYear(
        flows=uses[:, :35] @ merge.T,
        final_demand=np.array([households + charities, government, stocks, exports]).T,
        investment=investment,
        imports=merge @ imported.sum(axis=1),
        output=merge @ output,
    )


def read_klems(path: Path, name: str, year: int) -> Vector:
    sheet = pd.read_excel(path, name, header=1, engine="calamine")
    merge = _merger(sheet["Industry code"].astype(str).tolist(), [sector.klems for sector in SECTORS])
    return merge @ sheet[f"{year}-{(year + 1) % 100:02}"].to_numpy(dtype=np.float64)


def _merger(industries: list[str], groups: list[str]) -> Matrix:
    merge = np.array([[industry in group.split() for industry in industries] for group in groups], dtype=float)
    if not (merge.sum(axis=0) == 1).all():
        raise ValueError(f"Each industry must be in exactly one sector: {industries}")
    return merge


def india(base: BaseYear, klems: Path, replacement_rate: float) -> frisch.Plan:
    def labour_intensity(year: int) -> Vector:
        return read_klems(klems, "EMP", year) / read_klems(klems, "GO_r", year)

    labour = read_klems(klems, "EMP", BASE_YEAR) / base.output
    trend = (labour_intensity(BASE_YEAR) / labour_intensity(BASE_YEAR - TREND_YEARS)) ** (1 / TREND_YEARS)
    years = range(BASE_YEAR, LAST_YEAR + 1)
    demand = pd.Series(base.final_demand.ravel(), pd.MultiIndex.from_product([GOODS, CATEGORIES]))
    demand = demand[demand != 0]
    return frisch.make_plan(
        base_year=BASE_YEAR,
        sectors={
            "Code": CODES,
            "Name": [sector.name for sector in SECTORS],
            "Self-sufficiency": base.output / (base.output + base.imports),
            "Capital-output ratio": read_klems(klems, "K", BASE_YEAR) / read_klems(klems, "GO", BASE_YEAR),
            "Construction time": [sector.construction_time for sector in SECTORS],
            "Replacement rate": replacement_rate,
            "Base output": base.output,
            "Labour per output": labour,
        },
        input_coefficients=base.flows / base.output,
        capital_composition=np.outer(base.investment / base.investment.sum(), np.ones(len(CODES))),
        final_demand=pd.DataFrame({year: demand * (1 + GROWTH) ** (year - BASE_YEAR) for year in years}),
        changes=pd.DataFrame(
            {year: labour * trend ** (year - BASE_YEAR) for year in years[1:]},
            pd.MultiIndex.from_product([CODES, [sheets.LABOUR.label]]),
        ),
        settings={"Title": "India, 2007 to 2011", "Unit": "million US$ at 2006 prices", sheets.GROWTH.label: GROWTH},
    )


def fitted_replacement_rate(base: BaseYear, klems: Path) -> float:
    """The rate at which the plan's investment continues the base year's, growing as demand does."""

    def excess(rate: float) -> float:
        first_year = frisch.solve(india(base, klems, rate)).totals.to_numpy()[0, 0]
        return float(first_year / (1 + GROWTH) - base.investment.sum())

    return round(brentq(excess, 0, 0.05, xtol=1e-6), 4)


def sources(base: BaseYear, rate: float) -> Page:
    wiod = "World Input-Output Database, 2012 release, national table for India, 2006"
    klems = "Reserve Bank of India, India KLEMS Database, 2006-07"
    items = [
        ("Base output, final demand in 2006", "data", f"{wiod}. Output is {base.output.sum():,.0f} million US$."),
        (
            "Input coefficients",
            "data",
            "The same table, domestic and imported flows together, divided by output. (imported) is international "
            "freight, and (other) is taxes less subsidies on products.",
        ),
        ("Self-sufficiency", "data", "The same table: output divided by output plus imports. Assumed not to change."),
        (
            "Capital-output ratio",
            "data",
            f"{klems}: capital stock divided by gross output. Assumed to hold for new plant.",
        ),
        ("Labour per output", "data", f"{klems}: thousands of persons employed, divided by base output."),
        (
            "Changes in labour per output",
            "assumption",
            f"Employment for a unit of real output goes on changing as it did in KLEMS over the {TREND_YEARS} years "
            "to 2006-07.",
        ),
        (
            "Capital composition",
            "assumption",
            "India has no table of capital flows, so every sector is given the composition of all fixed investment in "
            f"2006, which was {base.investment.sum():,.0f} million US$. That is at basic prices: taxes and "
            "international freight on capital goods, 15,694 and 3,058, are left out. The freight would add a tenth to "
            "the foreign deficit.",
        ),
        (
            "Construction time",
            "assumption",
            "In whole years, after the gestation times that Holland, Tencer and Gillespie (1960, chapters 5 and 6) "
            "give for India in the 1950s: 4 for heavy industry and public works, 3 for consumer goods, 2 for "
            "agriculture and 1 for small firms. The times of mining, construction and the services are our own.",
        ),
        (
            "Replacement rate",
            "fitted",
            f"{rate:.2%} in every sector: the rate at which investment in 2007 is that of 2006 plus {GROWTH:.0%}. "
            "It is fitted to the base year, and is no estimate of depreciation.",
        ),
        (
            "Final demand from 2007, growth after the plan",
            "assumption",
            f"Everything grows by {GROWTH:.0%} a year. This is an illustration, not India's Eleventh Plan.",
        ),
        ("Past startings", "assumption", "None are given, so projects under way in 2007 are just what the plan needs."),
    ]
    remark = "On the other sheets, orange cells are assumed or fitted, and yellow cells are worked out from data."
    origins = Table("Data and assumptions", ["Item", "Kind", "Source or reason"], [Row(item) for item in items], remark)
    rows = [
        Row([s.name, s.code, f"WIOD: {', '.join(s.wiod.split())}. KLEMS: {', '.join(s.klems.split())}."])
        for s in SECTORS
    ]
    members = Table("The industries in each sector", ["Sector", "Code", "Industry codes"], rows)
    return Page(SOURCES, "India in 11 sectors: sources", [origins, members], widths=(30, 13, 85), is_cover=True)


def build(folder: Path) -> bytes:
    base, klems = read_wiod(folder / "IND_NIOT_row_sep12.xlsx"), folder / "INDIAKLEMS08072024.xlsx"
    rate = fitted_replacement_rate(base, klems)
    assumed = [sheets.GROWTH, sheets.CONSTRUCTION_TIME, sheets.REPLACEMENT_RATE]
    assumed += [
        sheet.across.value for sheet in (sheets.COMPOSITION, sheets.FINAL_DEMAND, sheets.CHANGES) if sheet.across
    ]
    return plan_workbook(india(base, klems, rate)._sound.plan, assumed, [sources(base, rate)])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("-o", type=Path, default=Path(__file__).parents[1] / "inputs" / "india.xlsx")
    arguments = parser.parse_args()
    save({arguments.o: build(arguments.folder)})
