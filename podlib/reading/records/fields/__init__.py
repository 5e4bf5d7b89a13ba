"""Decides which field of a record each column holds. The values decide, and the header is a hint.

`steps.py` is the way in. The other modules write what they find into one `Assignment`.
"""
