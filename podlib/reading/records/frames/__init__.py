"""Step 2: the rows of a file as Polars frames of text.

`reader.py` makes the frames, `store.py` keeps them, and `table.py` answers questions about the whole file.
"""
