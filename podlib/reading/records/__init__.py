"""Files of production records in, runs of records out, in bounded memory.

`record_file.RecordFile` takes a file through these steps:

1. `opening/` finds the header, and gives the rows under it, one at a time.
2. `frames/` holds these rows as columns of text, for what only the whole file can tell.
3. `survey/` accounts for every column and every row, or asks. It has `fields/` decide what each column holds,
   from the evidence in `columns/`.
4. `entries/` reads the cells of each row into a record. `bulk/` does the same for a whole column at a time.

`record.py` says what a record is. Polars is slow to load, so no `__init__.py` here imports anything.
"""
