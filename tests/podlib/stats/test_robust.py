"""The robust bound, and the flexible fit that it rests on."""

import numpy as np
import pytest
from pytest import approx
from scipy import interpolate, special

from podlib.stats.flexible_response import Spline, fit_flexible
from podlib.stats.robust import RobustBound
from podlib.stats.signal import Signals

X = np.linspace(-1.7, 1.7, 40)
Y = X + np.random.default_rng(1).normal(0, 0.3, len(X))


def measured(x, y, floor=-np.inf):
    return Signals(x, np.maximum(y, floor), np.where(y <= floor, -1.0, 0.0), np.arange(len(x)))


def bound_of(signals, pod=0.9, threshold=0.0, confidence=0.95, size_error=0.0):
    sizes = RobustBound(signals).largest_size(np.array([pod]), np.array([threshold]), confidence, size_error)
    return sizes[0]


def test_with_even_scatter_the_fit_is_least_squares_on_a_natural_spline():
    knots = np.quantile(X, [0.05, 0.5, 0.95])
    splines = interpolate.CubicSpline(knots, np.eye(3), bc_type="natural")
    # A natural spline goes on straight beyond its outer knots.
    inside = np.clip(X, knots[0], knots[-1])
    basis = splines(inside) + splines(inside, 1) * (X - inside)[:, None]
    coefficients, squares, *_ = np.linalg.lstsq(basis, Y)

    fit = fit_flexible(measured(X, Y), scatter_may_change=False)
    assert fit.mean(X) == approx(basis @ coefficients)
    assert fit.central_sd == approx(np.sqrt(squares[0] / 37))


def test_three_sizes_give_a_straight_line():
    assert Spline.through(np.array([0.0, 1, 1, 2])).knots is None


def test_a_large_censored_study_gives_the_true_mean_and_scatter():
    x = np.linspace(-1.7, 1.7, 5000)
    y = np.random.default_rng(2).normal(x, 0.3 * np.exp(-0.3 * x))
    fit = fit_flexible(measured(x, y, floor=-0.8), scatter_may_change=True)
    at = np.array([-0.5, 1])
    assert fit.mean(at) == approx(at, abs=0.03)
    assert fit.sd(at) == approx(0.3 * np.exp(-0.3 * at), rel=0.05)


def test_in_a_large_study_it_comes_close_above_the_true_size_of_a_long_lower_tail():
    x = np.linspace(-1.7, 1.7, 20_000)
    y = x - np.random.default_rng(3).exponential(0.3, len(x))
    # One flaw in a hundred loses more than 0.3·ln 100. Normal theory would say 1.0 in place of 1.38.
    true_size = 0.3 * np.log(100)
    assert true_size < bound_of(measured(x, y), pod=0.99) < true_size + 0.12


def test_copies_of_the_readings_do_not_change_it():
    copies = Signals(np.tile(X, 3), np.tile(Y, 3), np.zeros(120), np.tile(np.arange(40), 3))
    assert bound_of(copies) == approx(bound_of(measured(X, Y)))


@pytest.mark.parametrize(
    "harder", [{"pod": 0.99}, {"threshold": 0.3}, {"confidence": 0.99}, {"size_error": 0.3}], ids=str
)
def test_it_grows_with_what_is_asked(harder):
    assert bound_of(measured(X, Y), **harder) > bound_of(measured(X, Y))


def test_no_size_reaches_a_threshold_far_above_the_signals():
    assert bound_of(measured(X, Y), threshold=10) == np.inf


def test_a_size_is_ruled_out_only_well_below_the_true_one():
    robust = RobustBound(measured(X, Y))
    true_size = 0.3 * special.ndtri(0.9)
    assert robust.rules_out(true_size - 0.4, pod=0.9, y=0, confidence=0.95, size_error=0)
    assert not robust.rules_out(true_size, pod=0.9, y=0, confidence=0.95, size_error=0)
