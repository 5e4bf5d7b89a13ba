"""Each change of state: reading again, and settling a flag."""
