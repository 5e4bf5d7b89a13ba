"""Studies: the records that belong together, from a plan to its reviews."""
