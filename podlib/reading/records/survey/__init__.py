"""Step 3: goes over a file before its records are read, and accounts for every column and every row.

`steps.py` is the way in. Once the columns have their fields, it looks for rows of `totals`, for
`blank_cells` that repeat the value above, and for columns that would change which rows are `duplicates`.
"""
