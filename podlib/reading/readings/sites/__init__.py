"""Step 5: decides which entries are about the same site.

`repeats.py` finds out whether flaws with no names were read again. `identity.py` then makes the sites.
"""
