"""The methods that bound the risk of dropping an inspection, from what it found in production."""
