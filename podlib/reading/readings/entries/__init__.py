"""Step 4: reads every cell, into an entry for each site in each row.

`reader.py` is the way in. `parsing.py` reads sizes, names and dates, and `responses.py` reads signals, hits
and misses. `row_checks.py` then refuses rows that would mislead, and `grouped_counts.py` spreads a row that
stands for several flaws.
"""
