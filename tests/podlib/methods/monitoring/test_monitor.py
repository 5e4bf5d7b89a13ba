"""Field noise is judged by the two rules of NASA/TM-20210018515, section 3.1."""

import numpy as np
import pytest
from pytest import approx

from podlib.reading.parameters import ParameterError
from tests.support.data import analyse, csv_of, message, normal, severities

K = 2.941  # table A.2, for 40 readings
# The demonstration's noise had the mean 20 and the standard deviation 3.
DEMONSTRATION = {"pof_limit": 20 + 3 * K, "noise_mean": 20, "threshold": 35}


def monitor(signals, **parameters):
    text = csv_of("noise", [(signal,) for signal in signals])
    return analyse("monitor", text, **(DEMONSTRATION | parameters))


@pytest.mark.parametrize(
    ("mean", "verdict"),
    [(15, "ok"), (20.8, "ok"), (21, "investigate"), (26.1, "investigate"), (26.3, "stop")],
)
def test_the_two_rules_are_applied_as_written(mean, verdict):
    noise = normal(40, mean, 3)
    results = monitor(noise).results
    assert results.field_limit == approx(mean + K * np.std(noise, ddof=1), abs=2e-3)
    assert results.investigate_limit == approx(20 + 1.1 * 3 * K)
    assert results.verdict == verdict


def test_the_margin_is_taken_on_the_scale_of_the_demonstration():
    logarithms = normal(40, 2.2, 0.3)
    plain = monitor(logarithms, pof_limit=3, noise_mean=2).results
    transformed = monitor(
        np.exp(logarithms), pof_limit=np.exp(3), noise_mean=2, noise_transform="log"
    ).results
    assert np.log(transformed.field_limit) == approx(plain.field_limit)
    assert np.log(transformed.investigate_limit) == approx(3.1)
    assert transformed.chance_of_rise == approx(plain.chance_of_rise)


def pof_limits(batches):
    return batches.mean(axis=1) + K * batches.std(axis=1, ddof=1)


def test_the_chances_are_those_of_a_plain_simulation():
    demonstrations, field_batches = np.random.default_rng(1).normal(size=(2, 40_000, 40))
    demonstrated = pof_limits(demonstrations)
    rises = (pof_limits(field_batches) - demonstrated) / (demonstrated - demonstrations.mean(axis=1))

    results = monitor(normal(40, 23, 3)).results

    assert results.chance_of_investigate == approx(0.29, abs=0.01)
    assert results.chance_of_investigate == approx(np.mean(rises > 0.1), abs=0.006)
    assert results.chance_of_rise == approx(np.mean(rises > results.rise), abs=0.006)


def test_a_floor_does_not_hide_the_scatter():
    noise = normal(400, 20, 3)
    half_censored = monitor(noise, signal_min=20).results
    all_measured = monitor(noise).results
    assert half_censored.field_limit == approx(all_measured.field_limit, rel=0.005)


@pytest.mark.parametrize(
    ("signals", "verdict"), [(["<5"] * 40, "ok"), ([7] * 40, "investigate"), (["<5"] * 39 + [">100"], "stop")]
)
def test_readings_with_no_scatter_are_still_judged(signals, verdict):
    results = monitor(signals).results
    assert results.field_limit is None
    assert results.verdict == verdict


def test_false_calls_that_the_limit_does_not_explain_are_to_be_investigated():
    long_tail = normal(190, 10, 0.5) + [36] * 10
    result = monitor(long_tail)
    assert severities(result)["pof_underestimated"] == "blocker"
    assert result.results.verdict == "investigate"


def test_a_mean_on_the_wrong_scale_is_refused():
    with pytest.raises(ParameterError, match="mean of the logarithms"):
        monitor(normal(40, 20, 3), noise_transform="log")


def test_a_dead_instrument_is_doubted():
    result = monitor(normal(40, 2, 0.3))
    assert severities(result)["noise_fell"] == "warning"


def test_somewhat_lower_noise_is_not_doubted():
    result = monitor(normal(40, 15, 3))
    assert "noise_fell" not in severities(result)


def test_a_stop_that_one_reading_causes_names_it():
    result = monitor([*normal(40, 18, 3), 200])
    assert "200, in row 42" in message(result, "outlier")


def test_a_stop_that_all_readings_cause_names_none():
    result = monitor(normal(40, 30, 3))
    assert "outlier" not in severities(result)


def test_a_stop_is_still_reported_where_its_largest_reading_is_the_only_other_site():
    text = csv_of("site,noise", [("A", 18), ("A", 19), ("A", 21), ("B", 200)])
    result = analyse("monitor", text, **DEMONSTRATION)
    assert result.results.verdict == "stop"
