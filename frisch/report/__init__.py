"""Tables and charts, and their way to a workbook, a folder of CSV files or the terminal. No economics."""
