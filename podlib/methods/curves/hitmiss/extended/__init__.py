"""A hit/miss analysis with a predictor, or with the square of size."""
