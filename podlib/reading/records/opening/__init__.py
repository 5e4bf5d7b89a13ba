"""Step 1: opens a file of records as a `Source`, which knows its header and gives its rows one at a time.

`source.py` is the way in. It reads the `first_rows`, finds the `header` among them, and sees to it that a
count in `merged_cells` is counted once.
"""
