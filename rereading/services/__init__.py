"""Each change of state: raising a flag, and settling it."""
