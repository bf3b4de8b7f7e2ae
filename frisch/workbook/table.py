"""A sheet once it is read: labelled, typed rows that still know their cells."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from frisch.arrays import Mask, Matrix, Vector
from frisch.workbook.findings import Place
from frisch.workbook.grid import Area, address, range_address
from frisch.workbook.layout import Layout
from frisch.workbook.schema import Field
from frisch.workbook.values import Value


@dataclass
class Table:
    """A number that was reported as faulty is NaN, so that later checks pass over it and say nothing twice."""

    name: str
    layout: Layout
    rows: list[int]
    """The row of the sheet that each row of the table came from."""
    entries: dict[Field, list[Value | None]]
    """None for a blank, and for a label that was reported as faulty."""
    values: Matrix
    """The numbers that run across, rows x keys, with 0 for a blank."""
    blank: Mask

    @property
    def keys(self) -> list[int]:
        """The years, numbers or codes' positions that head the columns of `values`."""
        return list(self.layout.across)

    def only(self, rows: list[int]) -> "Table":
        """The table with some of its rows."""
        if rows == list(range(len(self.rows))):
            return self
        entries = {field: [column[row] for row in rows] for field, column in self.entries.items()}
        kept = [self.rows[row] for row in rows]
        return Table(self.name, self.layout, kept, entries, self.values[rows], self.blank[rows])

    def numbers(self, field: Field, blank: float | Vector = 0.0) -> Vector:
        entries = self.entries[field]
        numbers = np.array([0.0 if entry is None else entry for entry in entries], dtype=float)
        return np.where(self.given(field), numbers, blank)

    def given(self, field: Field) -> Mask:
        return np.array([entry is not None for entry in self.entries[field]], dtype=bool)

    def texts(self, field: Field) -> list[str]:
        return ["" if entry is None else str(entry) for entry in self.entries[field]]

    def references(self, field: Field) -> dict[int, int]:
        """For each row with a sound label, the position in the register of the code that it names."""
        return {row: entry for row, entry in enumerate(self.entries[field]) if isinstance(entry, int)}

    def place(self, row: int, field: Field) -> Place:
        """The cell of a field, or the row's first label where the sheet has no such column."""
        columns = self.layout.columns
        return Place(self.name, address(self.rows[row], columns.get(field, min(columns.values()))))

    def value_place(self, row: int, position: int) -> Place:
        return Place(self.name, address(self.rows[row], self.layout.across[self.keys[position]]))

    def heading_place(self, key: int | Field | None = None) -> Place:
        """The heading of a column, or the whole heading row."""
        layout = self.layout
        if key is not None:
            column = layout.columns[key] if isinstance(key, Field) else layout.across[key]
            return Place(self.name, address(layout.heading_row, column))
        columns = [*layout.columns.values(), *layout.across.values()]
        return Place(self.name, range_address(Area(layout.heading_row, min(columns), layout.heading_row, max(columns))))

    def block_place(self, rows: Sequence[int] | None = None, keys: Sequence[int] | None = None) -> Place:
        """The range that holds the numbers of some rows and keys, by default all of them."""
        sheet_rows = self.rows[:1] + self.rows[-1:] if rows is None else [self.rows[row] for row in rows]
        columns = [self.layout.across[key] for key in (self.keys if keys is None else keys)]
        if not sheet_rows or not columns:
            return Place(self.name)
        return Place(self.name, range_address(Area(min(sheet_rows), min(columns), max(sheet_rows), max(columns))))
