"""The calibrated bound, and the batches of fits behind it."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

from podlib.reading.parameters import ParameterError
from podlib.stats.calibration import critical_value
from podlib.stats.design import Design
from podlib.stats.families import LOGISTIC, NORMAL
from podlib.stats.trials import Trials, simulated_bounds
from tests.support.curves import EVEN_SCATTER, HIT_SIZES, HITS, SIGNALS, SIZES, calls, signals, wide
from tests.support.data import BOLT_HOLES, ahat, analyse, hitmiss, message, severities

SIGNAL, LOGIT = np.array([0, 5.0, 1]), np.array([0, 4.5])
HOLES = {"threshold": 2, "signal_min": 1, "signal_max": 20}


def design(flaws, repeats=1, limits=None):
    return Design(NORMAL if limits else LOGISTIC, np.linspace(-1, 1, flaws), np.full(flaws, repeats), limits)


@pytest.mark.parametrize(
    ("chosen", "theta"),
    [(design(30, 1, (-3, 3)), SIGNAL), (design(12, 3, (-9, 2)), SIGNAL), (design(80, 2), LOGIT / 2)],
)
def test_a_batch_gives_what_each_study_gives_alone(chosen, theta):
    (batch,) = chosen.batches(theta, 0.5, 25, np.random.default_rng(1))
    together = batch.fit()
    for row in range(25):
        alone = batch.of_sets(np.array([row])).fit()  # one set takes the general form, which R confirms
        assert together.theta[row] == approx(alone.theta[0], rel=1e-6, abs=1e-8)
        assert together.value[row] == approx(alone.value[0])
        assert together.information[row] == approx(alone.information[0], rel=1e-5)


def test_uncensored_signals_have_the_exact_tolerance_bound_of_a_regression():
    x, y = np.log(SIZES), np.log(SIGNALS)
    line = stats.linregress(x, y)
    s = np.std(y - line.slope * x, ddof=2)

    def lower_limit(at):
        d = np.sqrt(1 / 48 + (at - x.mean()) ** 2 / np.sum((x - x.mean()) ** 2))
        return line.intercept + line.slope * at - s * d * stats.nct.ppf(0.95, 46, stats.norm.ppf(0.9) / d)

    values = ahat(signals(), threshold=15, bound="calibrated").values
    assert values["a90_95"] == approx(np.exp(optimize.brentq(lambda at: lower_limit(at) - np.log(15), -1, 3)))
    assert values["calibration"] == {"exact": True, "replicates": 0, "unfitted": 0}


def test_simulation_finds_the_exact_bound_where_censoring_hardly_matters():
    exact = ahat(signals(), threshold=15).values["bounds"]["calibrated"]
    censored = ahat(signals(), threshold=15, signal_max=SIGNALS.max(), replicates=19_999).values
    assert (censored["calibration"]["exact"], censored["bounds"]["calibrated"]) == (
        False,
        approx(exact, rel=4e-3),
    )


@pytest.mark.parametrize(
    ("chosen", "theta", "y", "studies"),
    [(design(20, 1, (-3, 3)), SIGNAL, -1.0, 700), (design(40), LOGIT, None, 400)],
)
def test_it_holds_where_the_wald_bound_does_not(chosen, theta, y, studies):
    random = np.random.default_rng(2)
    trials = Trials.of(chosen, next(chosen.batches(theta, 1, studies, random)), theta, y)
    true = (chosen.family.quantile(0.9) + (y or 0)) / theta[1]
    assert np.mean(trials.calibrated(0.9, 0.95, 59, random) >= true) == approx(0.95, abs=0.025)
    assert np.mean(trials.bound("wald", 0.9, 0.95) >= true) < 0.91


def test_the_handbooks_bounds_hold_as_often_as_was_found_elsewhere():
    flaws, expected = 60, {"wald": 0.882, "likelihood": 0.921, "mh1823a": 0.957}  # by an independent program
    found = simulated_bounds(
        design(flaws), LOGIT, None, 1, list(expected), 6000, np.random.default_rng(3), 0.9, 0.95
    )
    held = {kind: np.mean(~(bounds < np.log(9) / 4.5)) for kind, bounds in found.items()}
    assert held == approx(expected, abs=0.012)


def test_a_study_that_cannot_be_fitted_counts_as_the_worst():
    pivots = np.arange(1.0, 200)
    assert critical_value(pivots, 0.95) == 190
    assert critical_value(np.where(pivots <= 5, np.nan, pivots), 0.95) == 195
    assert critical_value(np.where(pivots <= 10, np.nan, pivots), 0.95) == np.inf


def test_unfitted_studies_are_counted_in_the_report():
    result = ahat(signals(SIGNALS[::4], SIZES[::4]), threshold=20, signal_min=15, signal_max=35)
    assert result.values["calibration"]["unfitted"] > 2
    assert f"{result.values['calibration']['unfitted']} of 199" in message(result, "unfitted_simulations")


def test_the_handbooks_bound_stays_the_headline_and_a_pass_says_if_the_calibrated_one_fails():
    bounds = ahat(BOLT_HOLES.read_text(), **HOLES).values["bounds"]
    between = ahat(BOLT_HOLES.read_text(), **HOLES, target_size=(bounds["wald"] + bounds["calibrated"]) / 2)
    assert (between.values["a90_95"], between.values["verdict"]) == (bounds["wald"], "pass")
    assert severities(between)["calibrated_misses_target"] == "warning"
    assert "calibrated bound does not meet it" in between.report.conclusion
    assert "calibrated_larger" in severities(hitmiss(calls(HITS[::2], HIT_SIZES[::2]), bound="wald"))


def test_a_seed_fixes_it():
    first, again, other = (hitmiss(calls(), seed=seed).values["bounds"]["calibrated"] for seed in (1, 1, 2))
    assert first == again != other


def test_a_penalised_curve_has_none_and_says_so():
    assert "not_calibrated" in severities(hitmiss(calls(), penalty="firth"))
    with pytest.raises(ParameterError, match="calibrated"):
        hitmiss(calls(), penalty="firth", bound="calibrated")


def test_the_coverage_of_the_handbooks_example():
    result = analyse(
        "coverage", BOLT_HOLES.read_text(), **HOLES, bound="wald", replicates=20_000, calibrated_replicates=0
    )
    values = result.values
    assert values["coverage"] == approx(0.8923, abs=0.008)  # from 200,000 studies by an independent program
    assert values["monte_carlo_error"] == approx(np.sqrt(0.8923 * 0.1077 / 20_000), rel=0.05)
    assert ("calibrated" in values["bounds"], severities(result)["low_coverage"]) == (False, "warning")


def test_a_simulated_study_is_analysed_as_a_real_one_is():
    real = hitmiss(calls()).values["bounds"]
    chosen = Design(LOGISTIC, np.log(HIT_SIZES), np.ones(72, dtype=int), None)
    (batch,) = chosen.batches(LOGIT, 1, 2, np.random.default_rng(0))
    trials = Trials.of(chosen, replace(batch, side=np.tile(2.0 * HITS - 1, (2, 1))), LOGIT, None)
    for kind in set(real) - {"calibrated"}:
        assert np.exp(trials.bound(kind, 0.9, 0.95)) == approx(real[kind], rel=1e-3), kind


def test_coverage_refuses_what_it_cannot_simulate():
    with pytest.raises(ParameterError, match="needs one"):
        analyse("coverage", signals())
    with pytest.raises(ParameterError, match="at most 83,333"):
        analyse("coverage", signals(), threshold=15, calibrated_replicates=100_000)
    with pytest.raises(ValueError, match="no curve"):
        analyse("coverage", signals(SIGNALS[::-1]), threshold=15)


@pytest.mark.parametrize(("gain", "told"), [(1, False), (1.3, True)])
def test_the_bound_is_said_to_hold_only_for_inspections_like_these(gain, told):
    text = wide(SIZES, SIGNALS, gain * SIGNALS * np.exp(0.1 * EVEN_SCATTER[::-1]))
    assert ("inspections_offset" in severities(analyse("ahat", text, threshold=15))) == told
