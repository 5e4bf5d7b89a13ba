"""Finds what was changed in the data of a review since its import, and weighs that against the verdict."""
