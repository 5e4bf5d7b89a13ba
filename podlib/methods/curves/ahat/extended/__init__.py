"""A signal-response analysis with a predictor, or with the square of size."""
