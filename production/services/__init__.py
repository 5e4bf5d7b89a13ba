"""Each change of state, with its permission and its audit entry."""
