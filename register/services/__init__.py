"""Changes of state."""
