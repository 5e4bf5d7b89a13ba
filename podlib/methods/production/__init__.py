"""The risk of dropping an inspection, from what it found in production."""
