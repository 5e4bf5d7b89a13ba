"""Spreadsheets about a program's hardware: its parts with their critical zones, and its Standard NDE table.

`listing.py` finds the table in a file, `columns.py` says what each column holds, and `entries.py` reads the
cells of a row. `zones.py` and `standard_sizes.py` each read one kind of table with these.
"""
