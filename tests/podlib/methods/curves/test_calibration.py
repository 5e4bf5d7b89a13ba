"""The calibrated bound of either curve, and what the findings say of it."""

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

from podlib.reading.parameters import ParameterError
from tests.support.curves import EVEN_SCATTER, HIT_SIZES, HITS, SIGNALS, SIZES, calls, signals, wide
from tests.support.data import ahat, hitmiss, message, severities


def test_uncensored_signals_have_the_exact_tolerance_bound_of_a_regression():
    x = np.log(SIZES)
    y = np.log(SIGNALS)
    line = stats.linregress(x, y)
    residual_sd = np.std(y - line.slope * x, ddof=2)

    def lower_limit_over_threshold(log_size):
        leverage = 1 / 48 + (log_size - x.mean()) ** 2 / np.sum((x - x.mean()) ** 2)
        factor = np.sqrt(leverage) * stats.nct.ppf(0.95, 46, stats.norm.ppf(0.9) / np.sqrt(leverage))
        return line.intercept + line.slope * log_size - factor * residual_sd - np.log(15)

    expected = np.exp(optimize.brentq(lower_limit_over_threshold, -1, 3))
    results = ahat(signals(), threshold=15, bound="calibrated").results
    assert results.a90_95 == approx(expected)
    assert results.calibration.to_json() == {"exact": True, "replicates": 0, "unfitted": 0}


def test_simulation_finds_the_exact_bound_where_censoring_hardly_matters():
    uncensored = ahat(signals(), threshold=15).results
    censored = ahat(signals(), threshold=15, signal_max=SIGNALS.max(), replicates=19_999).results
    assert not censored.calibration.exact
    assert censored.bounds["calibrated"] == approx(uncensored.bounds["calibrated"], rel=4e-3)


def test_unfitted_studies_are_counted_in_the_report():
    result = ahat(signals(SIGNALS[::4], SIZES[::4]), threshold=20, signal_min=15, signal_max=35)
    unfitted = result.results.calibration.unfitted
    assert unfitted > 2
    assert f"{unfitted} of 199" in message(result, "unfitted_simulations")


def test_a_headline_well_below_the_calibrated_bound_has_a_finding():
    result = hitmiss(calls(HITS[::2], HIT_SIZES[::2]), bound="wald")
    assert "calibrated_larger" in severities(result)


def test_the_seed_fixes_the_calibrated_bound():
    def calibrated(seed):
        return hitmiss(calls(), seed=seed).results.bounds["calibrated"]

    first = calibrated(seed=1)
    assert calibrated(seed=1) == first
    assert calibrated(seed=2) != first


def test_a_penalised_curve_says_that_it_has_no_calibrated_bound():
    assert "not_calibrated" in severities(hitmiss(calls(), penalty="firth"))


def test_the_calibrated_bound_of_a_penalised_curve_is_refused():
    with pytest.raises(ParameterError, match="calibrated"):
        hitmiss(calls(), penalty="firth", bound="calibrated")


@pytest.mark.parametrize(("gain", "is_told"), [(1, False), (1.3, True)])
def test_the_bound_is_said_to_hold_only_for_inspections_like_these(gain, is_told):
    second = gain * SIGNALS * np.exp(0.1 * EVEN_SCATTER[::-1])
    result = ahat(wide(SIZES, SIGNALS, second), threshold=15)
    assert ("inspections_offset" in severities(result)) == is_told
