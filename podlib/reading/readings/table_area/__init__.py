"""Step 1: finds the table in a grid, and gives it one header and a row for each reading.

`finding.py` is the way in. It turns a table that is `transposed`, finds the `header`, takes off the
`note_rows` and the `summary_rows`, and stacks tables that stand `side_by_side`.
"""
