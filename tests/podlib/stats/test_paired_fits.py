"""Bounds on a difference between two fits."""

import numpy as np
from pytest import approx
from scipy import stats

from podlib.stats.families import NORMAL
from podlib.stats.likelihood import MEASURED, Likelihood
from podlib.stats.paired_fits import FlawFit, difference

FLAWS = 400
RANDOM = np.random.default_rng(1)
FIRST = RANDOM.normal(0, 1, FLAWS)
SECOND = FIRST + RANDOM.normal(0.1, 0.3, FLAWS)


def mean_of(signals, first_flaw=0):
    likelihood = Likelihood(NORMAL, np.ones((FLAWS, 1)), np.full((1, FLAWS), MEASURED), signals[None])
    flaws = first_flaw + np.arange(FLAWS)
    return FlawFit.of(likelihood, likelihood.fit().theta[0], flaws, lambda parameters: parameters[:, 0])


def test_means_of_the_same_flaws_get_the_paired_t_interval():
    found = difference(mean_of(FIRST), mean_of(SECOND), 0.95)
    expected = stats.ttest_rel(SECOND, FIRST).confidence_interval(0.9)
    assert [found.lower, found.upper] == approx(list(expected), rel=0.01)


def test_means_of_other_flaws_get_welchs_interval():
    found = difference(mean_of(FIRST), mean_of(SECOND, first_flaw=FLAWS), 0.95)
    expected = stats.ttest_ind(SECOND, FIRST, equal_var=False).confidence_interval(0.9)
    assert [found.lower, found.upper] == approx(list(expected), abs=0.002)
