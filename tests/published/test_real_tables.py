"""Every published table imports as it was downloaded, and its plan continues it."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import frisch
from tests.support import SHARED, load_xlsx, needs_shared, run_json

pytestmark = needs_shared
DATA = SHARED / "data"
UK, CHILE, GERMANY = "tables/nasu1719in.xlsx", "tables/mip_2013_bcch_12x12.xlsx", "tables/Beutel_15_4.csv"
BRAZIL = "tables/Matriz_de_Insumo_Produto_2015_Nivel_67.xls --sheet 01 --sheet 03"
BEA = "us/IOUse_Before_Redefinitions_PRO_1997-2021_{0}.xlsx us/IOMake_Before_Redefinitions_PRO_1997-2021_{0}.xlsx"
DETAIL = "us/Detail_Make_2017_BeforeRedef_17sch.csv us/Detail_Use_2017_PRO_BeforeRedef_17sch.csv"


def imported(command, *more):
    return run_json("import", *(DATA / word if "/" in word else word for word in command.split()), *more)


@pytest.mark.parametrize(
    ("command", "flows", "sectors", "output"),
    [
        (UK, "C7:DC111", 105, 3_824_433),
        (CHILE, "C12:N23", 12, 249_017.22),
        ("tables/000629595.xlsx", "C5:AM41", 37, 1_017_818_388),
        ("tables/520905500105.xls", "C4:DL117", 114, 3_441_809),
        ("tables/BEL2020ttl.csv", "B2:AY51", 50, 1_054_181.5),
        ("tables/Croatia_2010.xlsx", "C431:BO495", 65, 557_837_122.79),
        (GERMANY, "F2:K7", 6, 3_110_430),
        (BRAZIL, "D6:BR132", 67, 10_226_869),
        ("india/IND_NIOT_row_sep12.xlsx --sheet 2006", "E7:AM41", 35, 1_853_051.6),
        ("india/SUT_2019-20.xlsx", "C6:BP147", 66, 36_486_540.87),
        ("india/SUT_2015-16.xlsx", "C4:BP143", 66, 2_524_178_200),
        # The US totals are printed apart from their rounded parts.
        (BEA.format("Sector") + " --sheet 1997", "C8:Q24", 15, pytest.approx(15_393_320, abs=20)),
        (BEA.format("Summary") + " --sheet 1997", "C8:BU80", 71, pytest.approx(15_393_320, abs=50)),
        (DETAIL, "B2:OM403", 402, pytest.approx(34_468_130, abs=100)),
    ],
)
def test_a_table_imports_and_its_plan_solves(command, flows, sectors, output, tmp_path):
    status, found = imported(command, "-o", tmp_path / "plan.xlsx", "--base-year", 2000, "--strict")
    assert (status, found["layout"]["parts"][0]["range"], len(found["sectors"])) == (0, flows, sectors)
    assert found["total_output"] == (pytest.approx(output, rel=1e-7) if isinstance(output, int | float) else output)
    results = frisch.solve(tmp_path / "plan.xlsx")
    assert results.output[2001].sum() == pytest.approx(1.05 * found["total_output"], rel=1e-7)
    assert (results.startings >= 0).all(axis=None)


@pytest.mark.parametrize(
    ("command", "sheet", "top", "left", "size"),
    [(UK, "Leontief", 7, 2, 105), (CHILE, "3", 9, 2, 12), (BRAZIL, "15", 5, 2, 67)],
)
def test_the_published_inverse(command, sheet, top, left, size):
    published = pd.read_excel(DATA / command.split()[0], sheet, header=None, engine="calamine")
    inverse = published.iloc[top : top + size, left : left + size].to_numpy(float)
    assert_allclose(list(imported(command)[1]["output_multipliers"].values()), inverse.sum(axis=0), rtol=1e-6)


@pytest.mark.parametrize(("command", "sheet", "top", "size"), [(UK, "Leontief", 7, 105), (CHILE, "3", 9, 12)])
def test_the_plan_holds_the_published_inverse(command, sheet, top, size, tmp_path):
    imported(command, "-o", tmp_path / "plan.xlsx")
    inputs = np.nan_to_num(
        np.array([row[1:] for row in load_xlsx(tmp_path / "plan.xlsx")["Input coefficients"][2:][:size]], float)
    )
    published = pd.read_excel(DATA / command, sheet, header=None, engine="calamine").iloc[top:, 2:].iloc[:size, :size]
    assert_allclose(np.linalg.inv(np.eye(size) - inputs), published.to_numpy(float), atol=1e-6)


def test_germanys_published_multipliers():
    multipliers = list(imported(GERMANY)[1]["output_multipliers"].values())
    assert_allclose(multipliers, [1.7048, 1.8413, 1.8136, 1.6035, 1.5951, 1.3782], atol=6e-5)


@pytest.mark.parametrize(
    ("command", "gdp"),
    [
        # Published value added, plus taxes on products where that is at basic prices.
        (UK, 2_000_157 + 238_191),
        ("tables/000629595.xlsx", 548_238_714 + 1_042_350 + 8_089_530),
        ("india/SUT_2015-16.xlsx", 1_256_660_000 + 99_251_800 + 20_487_400),
        (BEA.format("Sector") + " --sheet 1997", 8_577_550),
    ],
)
def test_the_plan_continues_gdp(command, gdp, tmp_path):
    imported(command, "-o", tmp_path / "plan.xlsx", "--growth", "3%")
    assert frisch.solve(tmp_path / "plan.xlsx").totals.loc["gdp"].iloc[0] == pytest.approx(1.03 * gdp, rel=2e-5)


@pytest.mark.parametrize(
    ("command", "advice"),
    [
        ("india/IND_NIOT_row_sep12.xlsx", "Choose one with --sheet"),
        (BEA.format("Sector").split()[0] + " --sheet 1997", "make table"),
    ],
)
def test_what_cannot_be_told_is_not_guessed(command, advice):
    status, found = imported(command)
    assert (status, advice in found["findings"][0]["message"]) == (1, True)
