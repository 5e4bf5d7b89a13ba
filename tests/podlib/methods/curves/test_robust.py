"""The robust bound as the headline of a signal-response curve."""

import numpy as np
import pytest
from pytest import approx

from podlib.reading.parameters import ParameterError
from tests.support.curves import EVEN_SCATTER, SIGNALS, SIZES, calls, signals, wide
from tests.support.data import ahat, analyse, hitmiss, severities

SATURATING = 40 * np.tanh(SIZES / 2) ** 2 * np.exp(0.1 * EVEN_SCATTER)


@pytest.fixture(scope="module")
def robust():
    return ahat(signals(), threshold=15, bound="robust", evaluate_at=[20])


def test_every_report_has_the_robust_bound(robust):
    assert ahat(signals(), threshold=15).results.bounds["robust"] == robust.results.a90_95


def test_the_table_of_pods_uses_it(robust):
    (row,) = [row for row in robust.results.by_pod if row.pod == 0.8]
    assert row.a_pod_upper == approx(ahat(signals(), threshold=15, pod=0.8).results.bounds["robust"])


def test_the_table_of_thresholds_uses_it(robust):
    (row,) = [row for row in robust.results.by_threshold if row.threshold == 20]
    assert row.a_pod_upper == approx(ahat(signals(), threshold=20).results.bounds["robust"])


def test_the_drawn_bound_passes_through_it(robust):
    _, bound = robust.report.figure.series
    assert bound.x[bound.y.index(0.9)] == approx(robust.results.a90_95, rel=1e-3)


def test_a_curved_signal_passes_with_no_warning_of_its_curvature():
    result = ahat(signals(SATURATING), threshold=15, bound="robust", target_size=2.5)
    assert result.results.tests.curvature_p < 1e-6
    assert result.results.verdict == "pass"
    assert [code for code, severity in severities(result).items() if severity != "info"] == ["few_unflawed"]


def test_the_threshold_for_a_curved_signal_is_found_although_it_lies_above_the_line():
    results = ahat(signals(SATURATING), bound="robust", target_size=2.5).results
    assert np.log(results.threshold) > results.intercept + results.slope * np.log(2.5)
    assert results.a90_95 == approx(2.5)
    assert results.verdict == "pass"


def test_like_inspections_of_a_curved_signal_do_not_block_each_other():
    table = wide(SIZES, SATURATING, 0.99 * SATURATING)
    size = ahat(table, threshold=15, bound="robust").results.a90_95
    assert ahat(table, threshold=15, bound="robust", target_size=1.001 * size).results.verdict == "pass"


def test_the_estimates_of_a_curved_signal_follow_its_bend():
    true_a90 = 2 * np.arctanh(np.sqrt(15 / 40 * np.exp(0.1 * 1.2816)))
    result = ahat(signals(SATURATING), threshold=15, bound="robust")
    assert result.results.a90 == approx(true_a90, rel=0.08)
    assert result.results.a90 < result.results.a90_95
    estimate, _ = result.report.figure.series
    assert np.interp(result.results.a90, estimate.x, estimate.y) == approx(0.9, abs=0.005)


def test_the_estimates_of_a_straight_signal_stay_those_of_the_line(robust):
    assert robust.results.a90 == ahat(signals(), threshold=15).results.a90


@pytest.mark.parametrize(("required", "failure"), [(1.2, "inadequate"), (2, "not_shown")])
def test_it_tells_the_two_failures_apart(required, failure):
    # The true a90 is 1.94.
    assert ahat(signals(), threshold=15, bound="robust", target_size=required).results.failure == failure


def test_too_few_flaws_for_it_block_the_verdict():
    result = ahat(signals(SIGNALS[::12], SIZES[::12]), threshold=15, bound="robust", target_size=4)
    assert result.results.a90_95 is None
    assert severities(result)["bound_not_reached"] == "blocker"


def test_hits_and_misses_refuse_it():
    with pytest.raises(ParameterError, match="needs the signals themselves"):
        hitmiss(calls(), bound="robust")


@pytest.mark.parametrize("method", ["coverage", "plan"])
def test_the_simulations_refuse_it(method):
    with pytest.raises(ParameterError, match=r"'bound': .*It must be"):
        analyse(method, signals(), bound="robust")
