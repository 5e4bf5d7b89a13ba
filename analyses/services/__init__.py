"""Each change of state, as one function. Pages and the API call these."""
