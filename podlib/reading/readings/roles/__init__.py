"""Step 2: decides what each column holds. The values decide, and the header is a hint.

`steps.py` is the way in, and has the order in which the other modules look for their columns. They write
what they find into one `Assignment`. Where the evidence leaves a doubt, they ask, and offer the `answers`.
"""
