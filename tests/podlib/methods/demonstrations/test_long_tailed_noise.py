"""Noise with a long tail: the bound of `noise` allows for it, and LS-POD warns of it."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.methods import method_named
from podlib.methods.method import ignore_progress
from tests.support.data import FLAWS, NOISE, csv_of, lspod, message, noise, normal, read, severities, study


def evenly(distribution, count):
    return distribution.ppf((np.arange(count) + 0.5) / count).round(4).tolist()


def file_of(values, header="noise"):
    return csv_of(header, [(value,) for value in values])


GUMBEL = evenly(stats.gumbel_r(20, 3), 40)
# It lies above the normal limit of that noise, 32.9, and below its true 99% point, 33.8.
TOO_LOW = 33.5
# Shapiro-Wilk gives p = 0.008.
FLAWS_SKEWED_LOW = [78, 92, 97, 99, 100, 101, 102, 103, 104, 105, 106, 108]


def test_a_threshold_that_only_the_normal_fit_passes_fails():
    assert noise(file_of(GUMBEL), threshold=TOO_LOW, pof=0.01).results.verdict == "fail"


def test_a_named_distribution_keeps_its_bound_and_is_warned():
    result = noise(file_of(GUMBEL), threshold=TOO_LOW, pof=0.01, distribution="normal")
    assert result.results.verdict == "pass"
    assert result.results.pof_upper == result.results.fits["normal"].pof_upper
    assert severities(result)["noise_model_matters"] == "warning"


def test_a_named_distribution_with_ample_margin_is_not_warned():
    result = noise(file_of(NOISE), threshold=50, pof=0.01, distribution="normal")
    assert "noise_model_matters" not in severities(result)


def test_a_long_tailed_fit_that_is_clearly_best_gives_the_estimate():
    truth = stats.lognorm(0.6, -20, 5)
    results = noise(file_of(evenly(truth, 200))).results
    assert results.distribution == "offset_lognormal"
    assert results.threshold_for_pof == approx(truth.isf(0.01), abs=0.5)


def test_adding_a_constant_to_skewed_decibels_changes_no_bound():
    def bound_at(shift):
        text = file_of([round(value + shift, 4) for value in GUMBEL], "noise (dB)")
        return noise(text, threshold=40 + shift, signal_min=18 + shift).results.pof_upper

    assert bound_at(-70) == approx(bound_at(0))


def test_the_first_rules_fit_no_long_tails():
    method = method_named("noise")
    table = read(file_of(GUMBEL))
    parameters = method.resolve({}, table).under_rules(1)
    fits = method.run(table, parameters, ignore_progress).results.fits
    assert set(fits) == {"normal", "lognormal", "weibull", "exponential"}


def test_lspod_keeps_its_pass_and_names_the_limit_that_noise_would_give():
    result = lspod(study(noise=GUMBEL), threshold=TOO_LOW)
    assert result.results.verdict == "pass"
    assert severities(result)["long_tailed_noise"] == "warning"
    assert "the threshold must be at least" in result.report.conclusion
    of_noise = noise(file_of(GUMBEL)).results
    assert result.results.long_tailed_pof_limit == approx(of_noise.threshold_for_pof_upper)


def test_a_threshold_above_the_long_tailed_limit_is_only_told_of_it():
    result = lspod(study(noise=GUMBEL), threshold=60)
    assert severities(result)["long_tailed_noise"] == "info"
    assert "long tail" not in result.report.conclusion


@pytest.mark.parametrize(
    ("flaws", "words"),
    [(FLAWS, "Choose one above it"), (normal(12, 45, 4), "every threshold could give too many")],
    ids=["narrows", "closes"],
)
def test_without_a_threshold_a_long_tail_that_takes_from_the_range_warns(flaws, words):
    result = lspod(study(flaws, GUMBEL))
    assert result.results.verdict == "pass"
    assert severities(result)["long_tailed_noise"] == "warning"
    assert words in message(result, "long_tailed_noise")


@pytest.mark.parametrize(("threshold", "severity"), [(45, "info"), (75, "warning"), (None, "warning")])
def test_skewed_flaw_signals_warn_only_where_their_shape_could_matter(threshold, severity):
    result = lspod(study(FLAWS_SKEWED_LOW), threshold=threshold)
    assert severities(result)["non_normal"] == severity


@pytest.mark.parametrize(
    ("sites", "threshold", "severity"), [(30, 50, "info"), (30, 31, "warning"), (15, 70, "warning")]
)
def test_a_few_sites_short_is_information_only_with_ample_margin(sites, threshold, severity):
    result = lspod(study(noise=normal(sites, 20, 3)), threshold=threshold)
    assert severities(result)["few_noise"] == severity
