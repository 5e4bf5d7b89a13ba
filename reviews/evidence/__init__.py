"""Only for the first migration, which imports from here. The evidence is in `podlib.evidence`."""
