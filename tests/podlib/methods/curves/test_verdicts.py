"""What a pass rests on, what a review may claim, and the two kinds of failure."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.methods import method_named
from podlib.methods.method import ignore_progress
from podlib.methods.rules import CURRENT_RULES, FIRST_RULES
from tests.support.curves import HIT_SIZES, HITS, SIGNALS, SIZES, calls, signals
from tests.support.data import ahat, hitmiss, normal, read, severities

NOISE = normal(150, 4, 0.8)
# A method, its data, and its options.
CURVES = {
    "signals": ("ahat", signals(), {"threshold": 15}),
    "censored signals": ("ahat", signals(), {"threshold": 15, "signal_min": 8}),
    "hits": ("hitmiss", calls(), {"bound": "wald"}),
    "hits with a floor": ("hitmiss", calls(), {"floor": 0.02}),
}


def judged(name, text, rules=CURRENT_RULES, **chosen):
    """The result, and the capability that a review would take from it."""
    method = method_named(name)
    table = read(text)
    parameters = method.resolve(chosen | {"replicates": 199}, table).under_rules(rules)
    result = method.run(table, parameters, ignore_progress)
    return result, method.evidence.capability(result.results, parameters)


@pytest.mark.parametrize(("name", "text", "options"), CURVES.values(), ids=CURVES)
def test_a_size_that_only_the_headline_meets_is_inconclusive_and_cannot_be_claimed(name, text, options):
    unjudged, _ = judged(name, text, **options)
    headline = unjudged.results.a90_95
    result, capability = judged(name, text, target_size=headline * 1.001, **options)
    assert result.results.a90_95 == headline
    assert result.results.verdict == "inconclusive"
    assert result.results.failure is None
    assert severities(result)["calibrated_misses_target"] == "blocker"
    assert capability.size > headline * 1.001


def test_the_conclusion_gives_both_bounds():
    result = ahat(signals(), threshold=15, target_size=2.07)
    headline, calibrated, *_ = result.report.highlights
    assert f"comes to {headline.value}" in result.report.conclusion
    assert f"the calibrated bound is {calibrated.value}" in result.report.conclusion


def test_the_first_rules_passed_on_the_headline_alone():
    result, capability = judged("ahat", signals(), FIRST_RULES, threshold=15, target_size=2.07)
    assert result.results.verdict == "pass"
    assert capability.size == result.results.a90_95


def test_with_no_required_size_a_review_still_claims_the_calibrated_bound():
    result, capability = judged("ahat", signals(), threshold=15)
    assert capability.size == result.results.bounds["calibrated"]
    assert "A claim must rest on the calibrated bound" in result.report.conclusion


def test_the_range_of_thresholds_is_claimed_for_the_required_size_and_no_less():
    _, capability = judged("ahat", signals(noise=NOISE), target_size=2)
    assert capability.size == approx(2)


def test_a_curve_without_a_calibrated_bound_is_held_to_the_profile_likelihood_at_99_percent():
    stricter = hitmiss(calls(), penalty="firth", bound="likelihood", confidence=0.99).results
    assert hitmiss(calls(), penalty="firth").results.supported_size == approx(stricter.a_pod_upper)


def test_an_estimated_power_is_held_to_the_robust_bound():
    results = ahat(signals(), threshold=15, signal_transform="power").results
    assert results.supported_size == results.bounds["robust"]


def test_nothing_passes_or_is_claimed_where_too_many_simulated_studies_have_no_fit():
    few = signals(SIGNALS[::4], SIZES[::4])
    result, capability = judged("ahat", few, threshold=20, signal_min=17, signal_max=32, target_size=7)
    assert result.results.a90_95 < 7
    assert result.results.verdict == "inconclusive"
    assert capability is None


def test_a_failure_is_inadequate_only_below_the_opposite_bound():
    # The lower 95% bound on a90, by the non-central t. The Wald test is within 2% of it.
    x = np.log(SIZES)
    line = stats.linregress(x, np.log(SIGNALS))
    sd = np.std(np.log(SIGNALS) - line.slope * x, ddof=2)
    factor = stats.nct.ppf(0.05, 46, stats.norm.ppf(0.9) * 48**0.5) / 48**0.5
    lower = np.exp((np.log(15) + factor * sd - line.intercept) / line.slope)

    below = ahat(signals(), threshold=15, target_size=0.98 * lower)
    assert below.results.failure == "inadequate"
    assert "inspection is inadequate" in below.report.conclusion

    above = ahat(signals(), threshold=15, target_size=1.02 * lower)
    assert above.results.failure == "not_shown"
    assert above.results.more_flaws is None
    assert "unlikely to make it pass" in above.report.conclusion


def test_as_many_more_flaws_as_a_failure_asks_for_would_settle_it():
    failed = ahat(signals(), threshold=15, target_size=2.0)
    assert failed.results.verdict == "fail"
    assert "new plan" in failed.report.conclusion

    def verdict_with(copies):
        # Copies differ a little, or they would count as entered twice.
        nudge = 1 + 1e-6 * np.arange(48 * copies)
        table = signals(np.tile(SIGNALS, copies) * nudge, np.tile(SIZES, copies) * nudge)
        return ahat(table, threshold=15, target_size=2.0).results.verdict

    copies = 1 + math.ceil(failed.results.more_flaws / 48)
    assert verdict_with(copies) == "pass"
    assert verdict_with(copies // 3) != "pass"


@pytest.mark.parametrize(("required", "failure"), [(1.0, "inadequate"), (2.2, "not_shown")])
def test_hits_and_misses_tell_the_two_failures_apart(required, failure):
    # The true a50 is 1 and the true a90 is 1.73.
    assert hitmiss(calls(HITS, HIT_SIZES), target_size=required).results.failure == failure
