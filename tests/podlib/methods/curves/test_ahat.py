"""The signal-response curve: its fit, its bounds and the readings that it takes."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from tests.support.curves import EVEN_SCATTER, SIGNALS, SIZES, calls, changed, same_bounds, signals, wide
from tests.support.data import ahat, csv_of, message, severities


def test_the_verdict_is_a_failure_where_the_bound_is_above_the_required_size():
    assert ahat(signals(), threshold=15, target_size=2).results.verdict == "fail"


def test_there_is_no_verdict_without_a_required_size():
    assert ahat(signals(), threshold=15).results.verdict is None


def test_any_pod_and_confidence_follow_berens_equation_31():
    results = ahat(signals(), threshold=15, pod=0.99, confidence=0.9).results
    (v11, v12), (_, v22) = results.covariance
    z = stats.norm.ppf(0.99)
    log_size = results.mu + z * results.sigma
    standard_error = np.sqrt(v11 + 2 * z * v12 + z * z * v22)
    assert results.a_pod == approx(np.exp(log_size))
    assert results.a_pod_upper == approx(np.exp(log_size + stats.norm.ppf(0.9) * standard_error))

    at_the_usual_levels = ahat(signals(), threshold=15).results
    assert results.a90_95 == approx(at_the_usual_levels.a90_95)


def test_a_signal_at_a_limit_is_censored_as_if_it_were_written_so():
    cells = SIGNALS.astype(object)
    cells[SIGNALS <= 9] = "<9"
    cells[SIGNALS >= 50] = ">50"
    written = ahat(signals(cells), threshold=15).results
    clipped = ahat(signals(np.clip(SIGNALS, 9, 50)), threshold=15, signal_min=9, signal_max=50).results
    assert clipped.a90_95 == approx(written.a90_95)


def test_gain_is_taken_out_before_the_fit():
    is_small = SIZES < 2
    gains_db = np.where(is_small, 20, 0)
    amplified = np.where(is_small, 10 * SIGNALS, SIGNALS)
    table = csv_of("size,signal,gain", zip(SIZES, amplified, gains_db, strict=True))
    at_one_gain = ahat(signals(), threshold=15).results
    assert ahat(table, threshold=15).results.a90_95 == approx(at_one_gain.a90_95)


@pytest.mark.parametrize("repeats", ["mh1823a", "components"])
def test_copies_of_an_inspection_change_no_bound(repeats):
    once = ahat(signals(), threshold=15).results
    thrice = ahat(wide(SIZES, SIGNALS, SIGNALS, SIGNALS), threshold=15, repeats=repeats).results
    assert thrice.n_flaws == 48
    assert thrice.n_readings == 144
    assert thrice.bounds == same_bounds(once.bounds)


def test_complete_repeats_give_berens_equation_10():
    log_signals = np.log(SIGNALS)[:, None] + np.random.default_rng(1).normal(0, 0.1, (48, 3))
    flaw_means = log_signals.mean(axis=1)
    line = stats.linregress(np.log(SIZES), flaw_means)
    residual_sd = np.std(flaw_means - line.slope * np.log(SIZES))
    repeatability_sd = np.sqrt(log_signals.var(axis=1, ddof=1).mean())
    total_sd = np.sqrt(residual_sd**2 + 2 / 3 * repeatability_sd**2)

    results = ahat(wide(SIZES, *np.exp(log_signals).T), threshold=15, repeats="components").results
    assert results.slope == approx(line.slope)
    assert results.residual_sd == approx(residual_sd)
    assert results.repeatability_sd == approx(repeatability_sd)
    assert results.sigma == approx(total_sd / line.slope)


def test_the_components_likelihood_bound_nears_the_single_one_as_repeats_agree():
    nearly_a_copy = SIGNALS * (1 + 1e-4 * EVEN_SCATTER[::-1])
    once = ahat(signals(), threshold=15).results
    twice = ahat(wide(SIZES, SIGNALS, nearly_a_copy), threshold=15, repeats="components").results
    assert twice.bounds == same_bounds(once.bounds, rel=2e-4)


def test_anderson_darling_agrees_with_scipy():
    line = np.polyfit(np.log(SIZES), np.log(SIGNALS), 1)
    residuals = np.log(SIGNALS) - np.polyval(line, np.log(SIZES))
    a_squared = stats.goodness_of_fit(stats.norm, residuals, n_mc_samples=1).statistic
    small_sample_factor = 1 + 0.75 / 48 + 2.25 / 48**2
    test = ahat(signals(), threshold=15).results.tests.anderson_darling
    assert test.statistic == approx(a_squared * small_sample_factor)


def test_the_comparison_finds_the_transform_that_made_the_data_with_likelihoods_that_compare():
    linear = 20 + 10 * SIZES + 3 * EVEN_SCATTER
    result = ahat(signals(linear), threshold=40)
    results = result.results
    assert results.recommended.to_json() == {"size_transform": "none", "signal_transform": "none"}
    assert severities(result)["better_model"] == "warning"

    models = {(model.size_transform, model.signal_transform): model for model in results.models}
    medians = np.exp(results.intercept) * SIZES**results.slope
    densities = stats.lognorm.logpdf(linear, results.residual_sd, scale=medians)
    assert models["log", "log"].log_likelihood == approx(densities.sum())


@pytest.mark.parametrize(("power", "name"), [(0, "log"), (-1, "inverse"), (0.5, "sqrt"), (1, "none")])
def test_a_stated_power_gives_the_sizes_of_the_transform_that_it_equals(power, name):
    named = ahat(signals(), threshold=15, size_transform=name, signal_transform=name)
    powered = ahat(
        signals(),
        threshold=15,
        size_transform="power",
        signal_transform="power",
        size_power=power,
        signal_power=power,
    )
    assert powered.results.bounds == approx(named.results.bounds)


def test_both_powers_are_recovered():
    table = signals((3 + 2 * np.sqrt(SIZES) + 0.004 * EVEN_SCATTER) ** 2)
    results = ahat(table, threshold=30, size_transform="power", signal_transform="power").results
    assert results.size_power == approx(0.5, abs=0.15)
    assert results.signal_power == approx(0.5, abs=0.15)


def test_an_error_of_the_sizes_widens_the_curve_by_equation_g5():
    exact = ahat(signals(), threshold=15).results
    uncertain = ahat(signals(), threshold=15, size_error=0.15, aspect_ratio=2).results
    assert uncertain.sigma == approx(np.hypot(exact.residual_sd, exact.slope * 0.15) / exact.slope)
    assert uncertain.a50 == approx(exact.a50)
    for kind in ("mh1823a", "wald", "likelihood", "band"):
        assert uncertain.bounds[kind] > exact.bounds[kind]
    assert uncertain.depths.a90_95 == approx(uncertain.a90_95 / 2)

    nearly_exact = ahat(signals(), threshold=15, size_error=1e-6).results
    assert nearly_exact.bounds == same_bounds(exact.bounds)


def test_an_excluded_reading_is_left_out_listed_and_its_effect_told():
    spoilt = signals(changed(SIGNALS, i30=2))
    kept = ahat(spoilt, threshold=15)
    assert "site S31 (size 2.935 mm) reads too low" in message(kept, "outlier")

    excluded = ahat(spoilt, threshold=15, exclude={"S31": "Probe lifted off"})
    never_read = ahat(signals(np.delete(SIGNALS, 30), np.delete(SIZES, 30)), threshold=15)
    assert excluded.results.a90_95 == approx(never_read.results.a90_95)
    assert excluded.results.with_excluded.a_pod_upper == approx(kept.results.a90_95)
    assert "Probe lifted off" in str(excluded.report.sections)
    assert severities(excluded)["excluded_readings"] == "warning"


@pytest.mark.parametrize(("name", "readings_left"), [("S3 @ Probe B", 95), ("S3", 94)])
def test_one_reading_or_a_whole_flaw_can_be_excluded(name, readings_left):
    table = wide(SIZES, SIGNALS, SIGNALS * 1.1)
    assert ahat(table, threshold=15, exclude={name: "Why"}).results.n_readings == readings_left


def test_a_size_range_includes_its_ends():
    assert ahat(signals(), threshold=15, size_min=SIZES[3], size_max=SIZES[40]).results.n_flaws == 38


def test_a_long_file_gives_the_fit_of_the_short_one_that_it_repeats():
    """From 5,000 readings on, the likelihood is taken from sums. Copies of the data move no estimate."""
    limits = {"threshold": 20, "signal_min": 7, "signal_max": 60}
    short = ahat(signals(), **limits).results
    long = ahat(signals(np.tile(SIGNALS, 105), np.tile(SIZES, 105)), **limits).results
    assert long.intercept == approx(short.intercept, rel=1e-7)
    assert long.slope == approx(short.slope, rel=1e-7)
    assert long.residual_sd == approx(short.residual_sd, rel=1e-7)
    assert long.a90 == approx(short.a90, rel=1e-7)


@pytest.mark.parametrize(
    ("table", "parameters", "words"),
    [
        (signals(changed(SIGNALS, i2=-1)), {}, 'Row 4, column "signal \\(V\\)", value "-1".*no logarithm'),
        (signals(), {"threshold": 0}, "threshold 0 has no logarithm"),
        (signals(sizes=[2] * 48), {}, "Every flaw has the size 2"),
        (signals(), {"size_min": 7.9}, "1 sized flaw.*Widen"),
        (calls(), {}, "hits and misses"),
        (signals(), {"exclude": {"S99": "Why"}}, 'No reading of a flaw is named "S99"'),
    ],
    ids=["negative signal", "threshold of 0", "one size", "one flaw", "hits and misses", "unknown reading"],
)
def test_unsuitable_data_is_refused_with_its_cause(table, parameters, words):
    with pytest.raises(InputError, match=words):
        ahat(table, **parameters)


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"exclude": {"S1": " "}}, "needs a reason"),
        ({"size_power": 1}, "needs the power transform of the size"),
        ({"signal_power": 1}, "needs the power transform of the signal"),
        ({"size_error": 0.1, "size_transform": "none"}, "only for the log"),
        ({"bound": "wald-curve"}, "must be"),
    ],
)
def test_options_that_do_not_agree_are_refused(parameters, words):
    with pytest.raises(ParameterError, match=words):
        ahat(signals(), **parameters)
