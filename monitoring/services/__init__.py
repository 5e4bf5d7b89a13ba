"""Each change of state, as one function."""
