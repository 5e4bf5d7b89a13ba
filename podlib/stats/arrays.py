"""The kinds of array that the statistics take and give, and small operations on many rows at once."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]


def dot_by_row(left: Floats, right: Floats) -> Floats:
    """The dot product of each row of one array with the same row of the other."""
    return np.asarray(np.einsum("bi,bi->b", left, right))


def matrix_times_row(matrices: Floats, vectors: Floats) -> Floats:
    """M·v for each row v and its own matrix M."""
    return np.asarray(np.einsum("bij,bj->bi", matrices, vectors))


def quadratic_form_by_row(vectors: Floats, matrices: Floats) -> Floats:
    """vᵀ·M·v for each row v and its own matrix M. It is the variance of v·θ if M is the covariance of θ."""
    return dot_by_row(vectors, matrix_times_row(matrices, vectors))


def products_by_row(left: Floats, right: Floats) -> Floats:
    """Every column of one array times every column of the other: each row's outer product, flattened."""
    products = left[:, :, None] * right[:, None, :]
    return products.reshape(len(left), -1)


def group_starts(counts: Indices) -> Indices:
    """Where each group begins, in an array that holds groups of these sizes one after another."""
    return np.cumsum(counts) - counts


def places_in_groups(counts: Indices) -> Indices:
    """Each member's place in its own group, from 0. Groups of 2 and 3 give 0, 1, 0, 1, 2."""
    return np.arange(counts.sum()) - np.repeat(group_starts(counts), counts)
