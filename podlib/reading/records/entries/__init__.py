"""Step 4: reads the cells of each row into a record.

`reader.py` is the way in. Where rows give a quantity, `ordering.py` brings those of one serial number
together, and `lots.py` joins them into one report.
"""
