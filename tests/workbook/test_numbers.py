import datetime

import pytest

from frisch.workbook.numbers import Unreadable, decimal_marks, parse_number, parse_year


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("0.25", 0.25),
        ("0,25", 0.25),
        ("0,250", 0.25),
        ("25%", 0.25),
        ("1 234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1'234.5", 1234.5),
        ("12,34,567", 1234567),
        ("1.234.567", 1234567),
        ("(5)", -5),
        ("−5", -5),
        ("5-", -5),
        ("$ 12", 12),
        ("1,5E-3", 0.0015),
        ("０．５", 0.5),
        ("१२.५", 12.5),
    ],
)
def test_a_number_with_one_reading(text, number):
    assert parse_number(text, set()) == number


@pytest.mark.parametrize(
    "text", ["1,234", "1.234", "nan", "inf", "1 2", "1,23,4", "12²", "1-2", "n/a", "1_000", "(-5)"]
)
def test_anything_else_is_refused(text):
    with pytest.raises(Unreadable):
        parse_number(text, set())


@pytest.mark.parametrize(("neighbour", "number"), [("0,5", 1.234), ("0.5", 1234), ("1,000,000", 1234)])
def test_the_rest_of_the_sheet_settles_the_decimal_mark(neighbour, number):
    assert parse_number("1,234", decimal_marks([neighbour, 0.5, "1,234"])) == number


@pytest.mark.parametrize(
    ("cell", "year"),
    [
        (2007.0, 2007),
        ("2007-08", 2007),
        ("FY 2007/2008", 2007),
        ("1997--98", 1997),
        ("1999–00", 1999),
        (datetime.date(2007, 8, 1), 2007),
        ("2007-12", None),
        (2007.5, None),
        (20300.0, None),
        (datetime.date(2008, 3, 31), None),
    ],
)
def test_years(cell, year):
    assert parse_year(cell) == year
