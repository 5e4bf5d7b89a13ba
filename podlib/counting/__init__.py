"""Counts production records as inspections and rejections. One set of rules serves files and the database.

A unit is one piece of hardware: a part number and a serial number. `tally.py` takes a history a unit at a
time, through these steps:

1. `grouping.py` sorts the unit's records into its features.
2. `screening.py` takes out the records that lie outside the scope, or were never finished.
3. `cases.py` judges what the records of one feature come to.
4. `ledger.py` applies the engineers' rulings, and lists the cases that matter.

`bulk.py` reaches the same counts sooner for a large file, and `files.py` chooses between the two ways.
"""
