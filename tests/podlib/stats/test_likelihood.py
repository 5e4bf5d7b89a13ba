"""The likelihood behind both curves, and its fit to many data sets at once."""

import numpy as np
import pytest
from pytest import approx

from podlib.stats.families import LINKS, NORMAL
from podlib.stats.likelihood import MEASURED, Likelihood


@pytest.mark.parametrize("kind", ["signals", *LINKS])
def test_a_batch_gives_what_each_data_set_gives_alone_and_flags_those_with_no_maximum(kind):
    x = np.linspace(-2, 2, 40)
    design = np.column_stack([np.ones(40), x])
    y = x + np.random.default_rng(1).normal(0, 0.8, (900, 40))
    without_scatter = 7
    y[without_scatter] = x

    def fit(rows):
        sides = np.sign(y[rows])
        if kind in LINKS:
            return Likelihood(LINKS[kind], design, sides).fit()
        sides[np.abs(y[rows]) < 1.5] = MEASURED
        return Likelihood(NORMAL, design, sides, y[rows].clip(-1.5, 1.5)).fit()

    batch = fit(slice(None))
    for row in (0, 8, 899):
        alone = fit(slice(row, row + 1))
        assert batch.converged[row]
        assert batch.theta[row] == approx(alone.theta[0])
    # With no maximum, the search either gives up or ends at a step.
    slope = batch.theta[without_scatter, 1]
    assert not batch.converged[without_scatter] or slope > 50


@pytest.mark.parametrize("link", LINKS)
def test_the_derivatives_are_those_of_the_likelihood(link):
    random = np.random.default_rng(2)
    design = np.column_stack([np.ones(30), random.normal(size=30)])
    y = random.normal(size=(1, 30))
    sides = random.integers(-1, 2, (1, 30)).astype(float)
    weights = random.random((1, 30))
    likelihood = Likelihood(LINKS[link], design, sides, y, weights)

    theta = np.array([[0.3, 0.8, 1.2]])
    _, score, information = likelihood.evaluate(theta, np.zeros(1, dtype=int))

    # Central differences, with one row for each parameter.
    step = 1e-6
    same_data_set = np.zeros(3, dtype=int)
    value_above, score_above, _ = likelihood.evaluate(theta + step * np.eye(3), same_data_set)
    value_below, score_below, _ = likelihood.evaluate(theta - step * np.eye(3), same_data_set)
    assert score[0] == approx((value_above - value_below) / (2 * step))
    assert information[0] == approx((score_below - score_above) / (2 * step))
