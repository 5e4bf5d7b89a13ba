"""Simulated studies in batches, and how often each bound holds in them."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.stats.calibration import critical_value
from podlib.stats.design import Design, repeat_correlation
from podlib.stats.families import LOGISTIC, NORMAL
from podlib.stats.likelihood import ABOVE, BELOW
from podlib.stats.profile import constrained_fit
from podlib.stats.signal_calibration import SignalCalibration
from podlib.stats.trials import Trials, simulated_bounds
from tests.support.curves import HIT_SIZES, HITS, calls
from tests.support.data import hitmiss

# The true curves, as θ on the working scales.
SIGNAL_CURVE = np.array([0, 5.0, 1])
LOGIT_CURVE = np.array([0, 4.5])


def signal_design(flaws, limits, repeats=1):
    return Design(NORMAL, np.linspace(-1, 1, flaws), np.full(flaws, repeats), limits)


def hit_miss_design(flaws, repeats=1):
    return Design(LOGISTIC, np.linspace(-1, 1, flaws), np.full(flaws, repeats), None)


@pytest.mark.parametrize(
    ("design", "theta"),
    [
        (signal_design(30, limits=(-3, 3)), SIGNAL_CURVE),
        (signal_design(12, limits=(-9, 2), repeats=3), SIGNAL_CURVE),
        (hit_miss_design(80, repeats=2), LOGIT_CURVE / 2),
    ],
)
def test_a_batch_gives_what_each_study_gives_alone(design, theta):
    (batch,) = design.batches(theta, 0.5, 25, np.random.default_rng(1))
    together = batch.fit()
    for row in range(25):
        # One set takes the general form, which R confirms.
        alone = batch.of_sets(np.array([row])).fit()
        assert together.theta[row] == approx(alone.theta[0], rel=1e-6, abs=1e-8)
        assert together.value[row] == approx(alone.value[0])
        assert together.information[row] == approx(alone.information[0], rel=1e-5)


@pytest.mark.parametrize(
    ("design", "theta", "threshold", "studies"),
    [
        (signal_design(20, limits=(-3, 3)), SIGNAL_CURVE, -1.0, 700),
        (hit_miss_design(40), LOGIT_CURVE, None, 400),
    ],
)
def test_the_calibrated_bound_holds_where_the_wald_bound_does_not(design, theta, threshold, studies):
    random = np.random.default_rng(2)
    batch = next(design.batches(theta, 1, studies, random))
    trials = Trials.of(design, batch, theta, threshold)
    true_a90 = (design.family.quantile(0.9) + (threshold or 0)) / theta[1]
    assert np.mean(trials.calibrated(0.9, 0.95, 59, random) >= true_a90) == approx(0.95, abs=0.025)
    assert np.mean(trials.bound("wald", 0.9, 0.95) >= true_a90) < 0.91


def test_the_handbooks_bounds_hold_as_often_as_was_found_elsewhere():
    expected = {"wald": 0.882, "likelihood": 0.921, "mh1823a": 0.957}  # by an independent program
    random = np.random.default_rng(3)
    found = simulated_bounds(
        hit_miss_design(60), LOGIT_CURVE, None, 1, list(expected), 6000, random, 0.9, 0.95
    )
    true_a90 = np.log(9) / LOGIT_CURVE[1]
    # A study that gives no bound, which is NaN, has not claimed too small a size.
    held = {kind: 1 - np.mean(bounds < true_a90) for kind, bounds in found.items()}
    assert held == approx(expected, abs=0.012)


@pytest.mark.parametrize("repeats", [1, 3])
def test_studies_calibrated_together_get_the_bounds_that_each_gets_alone(repeats):
    design = signal_design(20, limits=(-3, 3), repeats=repeats)
    (batch,) = design.batches(SIGNAL_CURVE, 0.5, 4, np.random.default_rng(1))
    trials = Trials.of(design, batch, SIGNAL_CURVE, -1.0)
    together = trials.calibrated(0.9, 0.95, 199, np.random.default_rng(2))

    random = np.random.default_rng(2)
    for study, theta in enumerate(trials.fit.theta):
        x = design.matrix[:, 1]
        correlation = repeat_correlation(NORMAL, theta, x, design.flaw, batch.side[study], batch.y[study])
        covariance = trials.fit.covariance[study]
        as_in_a_report = SignalCalibration(design, theta, covariance, correlation, True, 199, random)
        alone = as_in_a_report.largest_size(np.array([0.9]), np.array([-1.0]), 0.95, size_error=0)
        assert together[study] == approx(alone[0])


def test_joined_batches_hold_the_same_draws_as_separate_ones():
    design = signal_design(500, limits=(-3, 3))  # so many flaws that they need more than one batch
    thetas = np.array([SIGNAL_CURVE, SIGNAL_CURVE / 2, SIGNAL_CURVE * 2])
    joined = list(design.batches_from_each(thetas, np.ones(3), 300, np.random.default_rng(1)))
    signals = np.concatenate([batch.studies.y for batch in joined])
    curves = np.concatenate([batch.curve for batch in joined])

    assert len(joined) == 2
    random = np.random.default_rng(1)
    for curve, theta in enumerate(thetas):
        (separate,) = design.batches(theta, 1, 300, random)
        assert np.array_equal(signals[curves == curve], separate.y)


@pytest.mark.parametrize(
    ("design", "theta", "threshold"),
    [
        (signal_design(40, limits=(-4, 4)), SIGNAL_CURVE, -1.0),
        (signal_design(15, limits=(-0.5, 1), repeats=2), np.array([0, 1.0, 1]), 0.0),
        (hit_miss_design(25), LOGIT_CURVE / 2, None),
    ],
)
def test_the_best_curve_through_a_likelihood_bound_lies_just_the_drop_below_the_maximum(
    design, theta, threshold
):
    (batch,) = design.batches(theta, 0.5, 200, np.random.default_rng(1))
    trials = Trials.of(design, batch, theta, threshold)
    bounds = trials.bound("likelihood", 0.9, 0.99)
    drop = stats.norm.ppf(0.99) ** 2 / 2

    has_bound = trials.fit.value - trials.likelihood.maximum_without_slope > drop
    assert np.array_equal(np.isfinite(bounds), has_bound)

    sets = np.flatnonzero(has_bound)
    normal = np.column_stack([np.ones(len(sets)), bounds[sets]])
    if threshold is not None:
        normal = np.column_stack([normal, np.full(len(sets), -threshold)])
    z = np.full(len(sets), design.family.quantile(0.9))
    flat = trials.fit.theta[sets]
    flat[:, 1] = 0  # a start that suits the farthest bounds too
    best = constrained_fit(trials.likelihood, sets, normal, z, start=flat)
    assert trials.fit.value[sets] - best.value == approx(drop, abs=2e-5)


@pytest.mark.parametrize(("unfitted", "expected"), [(0, 190), (5, 195), (10, np.inf)])
def test_a_study_that_cannot_be_fitted_counts_as_the_worst(unfitted, expected):
    pivots = np.arange(1.0, 200)
    pivots[:unfitted] = np.nan
    assert critical_value(pivots, 0.95) == expected


def test_a_simulated_study_is_analysed_as_a_real_one_is():
    real = hitmiss(calls()).results.bounds
    design = Design(LOGISTIC, np.log(HIT_SIZES), np.ones(72, dtype=int), None)
    (batch,) = design.batches(LOGIT_CURVE, 1, 2, np.random.default_rng(0))
    real_sides = np.where(HITS, ABOVE, BELOW)
    trials = Trials.of(design, replace(batch, side=np.tile(real_sides, (2, 1))), LOGIT_CURVE, None)
    for kind in set(real) - {"calibrated"}:
        assert np.exp(trials.bound(kind, 0.9, 0.95)) == approx(real[kind], rel=1e-3), kind
