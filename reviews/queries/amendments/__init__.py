"""Finds what was changed in the data of a review since its import, and what that did to the verdict."""
