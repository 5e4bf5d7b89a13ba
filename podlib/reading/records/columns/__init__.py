"""The columns of a file of records, and the evidence by which `fields/` decides what they hold.

`mapping.py` knows the usual headers. `hints.py` says what an unfamiliar header suggests, and `values.py`
what the cells allow.
"""
