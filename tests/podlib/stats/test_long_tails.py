"""Long-tailed fits of noise, against SciPy's distributions and its general optimizer."""

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

from podlib.stats.likelihood import BELOW, MEASURED
from podlib.stats.long_tails import LONG_TAILS, fit_long_tail

SITES = np.arange(60)
NOISE = stats.lognorm(0.5, -10, 5).rvs(len(SITES), random_state=3)
FLOORS = [-np.inf, -6.5]
# Each takes its shape if it has one, then a location and a scale.
IN_SCIPY = {"gumbel": stats.gumbel_r, "logistic": stats.logistic, "offset_lognormal": stats.lognorm}
ROOTS = {"gumbel": 1.959964, "logistic": 1.959964, "offset_lognormal": stats.t.ppf(0.95, len(SITES) - 1)}


def fitted(name, floor=-np.inf, noise=NOISE, **options):
    sides = np.where(noise <= floor, BELOW, MEASURED)
    return fit_long_tail(name, np.maximum(noise, floor), sides, np.arange(len(noise)), **options)


def scipy_arguments(fit):
    parameters = fit.parameters
    if "offset" in parameters:
        return [parameters["log_sd"], parameters["offset"], np.exp(parameters["log_mean"])]
    return [parameters["location"], parameters["scale"]]


def log_likelihood(name, arguments, floor):
    measured = IN_SCIPY[name].logpdf(NOISE[floor < NOISE], *arguments)
    censored = IN_SCIPY[name].logcdf(np.full(np.sum(floor >= NOISE), floor), *arguments)
    return measured.sum() + censored.sum()


def maximum_of(function, start):
    options = {"xatol": 1e-3, "fatol": 1e-4}
    return -optimize.minimize(
        lambda point: -function(point), start, method="Nelder-Mead", options=options
    ).fun


@pytest.mark.parametrize("floor", FLOORS)
@pytest.mark.parametrize("name", LONG_TAILS)
def test_the_parameters_give_the_stated_likelihood_and_pof_and_none_do_better(name, floor):
    fit = fitted(name, floor)
    arguments = scipy_arguments(fit)
    assert fit.log_likelihood == approx(log_likelihood(name, arguments, floor))
    assert fit.pof(3) == approx(IN_SCIPY[name].sf(3, *arguments))
    best = maximum_of(lambda point: log_likelihood(name, point, floor), arguments)
    assert fit.log_likelihood == approx(best, abs=0.05)


@pytest.mark.parametrize("floor", FLOORS)
@pytest.mark.parametrize("name", LONG_TAILS)
def test_the_best_fit_that_puts_the_pof_at_the_bound_has_the_stated_likelihood_root(name, floor):
    fit = fitted(name, floor)
    bound = fit.threshold_upper(0.01, 0.95)

    def with_pof_at_bound(point):
        *shape, location = point
        scale = (bound - location) / IN_SCIPY[name].isf(0.01, *shape)
        return log_likelihood(name, [*shape, location, scale], floor)

    drop = fit.log_likelihood - maximum_of(with_pof_at_bound, scipy_arguments(fit)[:-1])
    assert np.sqrt(2 * drop) == approx(ROOTS[name], abs=0.03)
    assert fit.pof_upper(bound, 0.95) == approx(0.01)


@pytest.mark.parametrize("name", LONG_TAILS)
def test_growth_is_the_same_as_reading_the_same_signals_at_new_sites(name):
    projected = fitted(name, growth=3).threshold_upper(0.01, 0.95)
    assert projected == approx(fitted(name, noise=np.tile(NOISE, 3)).threshold_upper(0.01, 0.95))


def test_the_bounds_of_a_huge_sample_lie_closely_around_the_true_pof():
    truth = stats.lognorm(0.4, 100, 5)
    fit = fitted("offset_lognormal", noise=truth.ppf((np.arange(20_000) + 0.5) / 20_000))
    assert 0.008 < fit.pof_lower(truth.isf(0.01), 0.95)[0] < 0.0095
    assert 0.0105 < fit.pof_upper(truth.isf(0.01), 0.95)[0] < 0.012
