"""What both curves share when they are extended by a predictor, or by the square of size.

A "level" here is whatever gets a curve of its own: a level of the predictor, a stated value of a predictor
that is a number, or all the readings where there is no predictor.
"""
