"""Columns and settings that several models have."""

from frisch.workbook.schema import Field, Kind

TITLE = Field("Title", Kind.TEXT, "A title for the reports.")
CODE = Field("Code", Kind.CODE, "A short label for the sector, such as AGR.", required=True, key=True)
NAME = Field("Name", Kind.TEXT, "The sector's name in the reports.", blank_means="the code")
SCENARIO = Field(
    "Scenario",
    Kind.TEXT,
    "A name. The rows with one name make one scenario.",
    required=True,
    key=True,
    repeats=True,
    blank_means="the name above",
)
