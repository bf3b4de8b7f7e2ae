"""The sizes past which a workbook is refused, so that a slip of the hand cannot exhaust the machine."""

MOST_CODES = 10_000
MOST_TEMPLATE_CODES = 1_000
MOST_YEARS = 200
LONGEST_DELAY = 30
MOST_UNPACKED_BYTES = 500_000_000
MOST_MARKED_BYTES = 50_000_000
"""Unpacked. A workbook that is to be marked is held whole in memory."""
MOST_CELLS = 15_000_000
MOST_ROWS = 250_000
"""Rows that hold something, on one sheet."""

EARLIEST_YEAR, LATEST_YEAR = 1000, 2999
LARGEST_NUMBER = 1e20
