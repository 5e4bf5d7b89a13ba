"""The evidence about a column, by which `roles/` decides what it holds. Nothing is decided here.

A `Column` has `hints` from its header and `values` from its cells. `trends`, `arithmetic` and `size_lists`
compare the numbers of columns.
"""
