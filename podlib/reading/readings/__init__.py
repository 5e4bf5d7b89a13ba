"""Readings of specimens: a grid of cells in, a table of sites and inspections out.

`building.read_readings` takes a file through five steps:

1. `table_area/` finds the header and the rows of the table, among titles and notes.
2. `roles/` decides what each column holds, from the evidence in `columns/`. The result is a `Layout`.
3. `plan.py` checks that these roles make a table of readings, and settles its units.
4. `entries/` reads every cell, into an entry for each site in each row.
5. `sites/` decides which entries are about the same site.

`building.py` then gathers the entries into inspections, and `notes.py` says what was left out or assumed.
"""
