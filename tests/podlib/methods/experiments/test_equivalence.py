"""Whether a candidate is a drop-in replacement for a baseline."""

import json
import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.methods.experiments.equivalence import METHOD
from podlib.methods.experiments.equivalence.parameters import EquivalenceParameters
from podlib.methods.method import ignore_progress
from podlib.methods.rules import FIRST_RULES
from podlib.reading import InputError
from tests.support.curves import EVEN_SCATTER, SIGNALS, SIZES, changed, read_again, wide
from tests.support.data import DATA, analyse, normal, read, severities

ALIKE = read_again(seed=1)
# These three have the baseline's mean signal.
SCATTERED = SIGNALS * np.exp(0.6 * EVEN_SCATTER[::-1])
WEAK_ON_SMALL_FLAWS = SIGNALS * (SIZES / 2) ** 0.2
A_LITTLE_SCATTERED = SIGNALS * np.exp(0.13 * np.roll(EVEN_SCATTER, 3))
# Each signal, lost below a floor that lies well under it.
HIDDEN = [f"<{0.8 * signal:.3f}" for signal in SIGNALS]


def against_the_baseline(candidate, **parameters):
    return analyse("equivalence", wide(SIZES, SIGNALS, candidate), margin=0.1, **parameters)


def in_decibels(candidate):
    """The baseline and the candidate, in decibels with a reference at which a signal of 10 reads −10 dB."""
    columns = [20 * np.log10(column) - 30 for column in (SIGNALS, candidate)]
    return read(wide(SIZES, *columns), signal_unit="dB")


def test_the_ratio_and_equation_40_agree_with_r():
    table = read((DATA / "r_signals.csv").read_text(), columns={"block": "factor"})
    by_r = json.loads((DATA / "r_experiments.json").read_text())
    results = analyse("equivalence", table, baseline="master", candidate="New", margin=0.1).results
    assert [results.ratio, results.ratio_lower, results.ratio_upper] == approx(by_r["ratio"])
    assert list(results.ancova) == ["block", "probe", "block × probe"]
    assert [effect.p for effect in results.ancova.values()] == approx(by_r["ancova"])
    assert results.verdict == "pass"


@pytest.mark.parametrize(
    ("gain", "failure", "words"),
    [(0.85, "inadequate", "inadequate as a replacement"), (1.105, "not_shown", "unlikely to make it pass")],
)
def test_a_ratio_outside_the_margin_fails_and_says_whether_that_is_shown(gain, failure, words):
    result = against_the_baseline(SIGNALS * gain * np.exp(0.05 * EVEN_SCATTER[::-1]))
    assert result.results.verdict == "fail"
    assert result.results.failure == failure
    assert words in result.report.conclusion


@pytest.mark.parametrize(
    ("candidate", "parameters"), [(WEAK_ON_SMALL_FLAWS, {"threshold": 5}), (SCATTERED, {})]
)
def test_an_a90_that_is_shown_to_grow_fails_whatever_the_mean_ratio(candidate, parameters):
    results = against_the_baseline(candidate, **parameters).results
    assert results.ratio == approx(1, abs=0.01)
    assert results.verdict == "fail"
    assert results.failure == "inadequate"


def test_an_estimate_of_a90_within_the_margin_is_not_enough():
    result = against_the_baseline(A_LITTLE_SCATTERED, threshold=15)
    growth = result.results.growth
    a90s = result.results.at_threshold
    assert growth.estimate == approx(a90s.a90_candidate / a90s.a90_baseline)
    assert growth.estimate < 1.1 < growth.upper
    assert result.results.verdict == "inconclusive"
    assert severities(result)["growth_not_bounded"] == "blocker"


def test_the_projected_flaws_would_settle_it():
    more = against_the_baseline(A_LITTLE_SCATTERED, threshold=15).results.more_flaws
    copies = 1 + math.ceil(more / len(SIZES))
    # Sizes that differ a little keep the copies from being read as repeats of the same flaws.
    sizes = np.concatenate([SIZES + copy * 1e-5 for copy in range(copies)])
    larger = wide(sizes, np.tile(SIGNALS, copies), np.tile(A_LITTLE_SCATTERED, copies))
    assert analyse("equivalence", larger, margin=0.1, threshold=15).results.verdict == "pass"


def test_only_the_first_rules_take_that_estimate_for_a_replacement():
    table = read(wide(SIZES, SIGNALS, A_LITTLE_SCATTERED))
    parameters = EquivalenceParameters(margin=0.1, threshold=15)
    today = METHOD.run(table, parameters, ignore_progress).results
    at_first = METHOD.run(table, parameters.under_rules(FIRST_RULES), ignore_progress).results
    assert not METHOD.evidence.replacement(today).within_margin
    assert at_first.verdict == "pass"
    assert METHOD.evidence.replacement(at_first).within_margin


def test_a_pure_loss_of_gain_is_bounded_tightly_because_the_flaws_are_paired():
    candidate = read_again(seed=1, gain=0.95, scatter=0.001)
    growth = against_the_baseline(candidate, threshold=15).results.growth
    slope = np.polyfit(np.log(SIZES), np.log(SIGNALS), 1)[0]
    assert growth.upper == approx(0.95 ** (-1 / slope), rel=0.005)


def test_a_trend_that_may_be_chance_is_only_information():
    candidate = SIGNALS * np.exp(0.25 * EVEN_SCATTER[::-1]) / np.exp(0.1 * EVEN_SCATTER)
    result = analyse("equivalence", wide(SIZES, SIGNALS, candidate), margin=0.12)
    assert severities(result)["ratio_varies"] == "info"


@pytest.mark.parametrize(
    ("candidate", "parameters", "code"),
    [
        (read_again(seed=1, gain=1.095), {}, "not_shown"),
        (WEAK_ON_SMALL_FLAWS, {}, "a90_grows"),
        (changed(ALIKE, i10=HIDDEN[10], i20=HIDDEN[20], i30=HIDDEN[30]), {}, "censored_apart"),
        (SIGNALS, {}, "possible_repeats"),
        (changed(ALIKE, i40="<1"), {"threshold": 5}, "censored_apart"),
        (changed(ALIKE, i40="", i41="", i42=""), {}, "flaws_unread"),
    ],
)
def test_a_ratio_within_the_margin_is_not_enough(candidate, parameters, code):
    result = against_the_baseline(candidate, **parameters)
    assert result.results.verdict == "inconclusive"
    assert severities(result)[code] == "blocker"


@pytest.mark.parametrize(
    ("candidate", "code"),
    [(SIGNALS * (SIZES / 2) ** 0.075, "ratio_varies"), (changed(ALIKE, i20=HIDDEN[20]), "censored_apart")],
)
def test_a_pass_says_what_stands_against_it(candidate, code):
    result = against_the_baseline(candidate)
    assert result.results.verdict == "pass"
    assert severities(result)[code] == "warning"
    assert "although" in result.report.conclusion


def test_on_flaws_of_one_size_more_scatter_is_no_replacement():
    baseline = np.array(normal(48, 100, 5))
    candidate = baseline * np.exp(0.3 * EVEN_SCATTER)
    result = analyse("equivalence", wide([1] * 48, baseline, candidate), margin=0.12)
    assert result.results.within_margin
    assert result.results.growth.of == "weak_signal"
    assert result.results.verdict == "fail"
    assert severities(result)["scatter_grows"] == "blocker"


def test_a90_is_compared_in_decibels_too():
    expected = against_the_baseline(WEAK_ON_SMALL_FLAWS, threshold=10).results.at_threshold
    table = in_decibels(WEAK_ON_SMALL_FLAWS)
    found = analyse("equivalence", table, margin=0.1, threshold=-10).results.at_threshold
    assert found.threshold == -10
    assert found.a90_baseline == approx(expected.a90_baseline)
    assert found.a90_candidate == approx(expected.a90_candidate)


def test_decibels_give_the_ratio_of_their_signals():
    candidate = read_again(seed=1, gain=1.04)
    results = analyse("equivalence", in_decibels(candidate), margin=0.1).results
    assert results.ratio == approx(stats.gmean(candidate / SIGNALS))


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({}, "Name the baseline"),
        ({"baseline": "Probe A", "candidate": "probe a"}, "Both are"),
        ({"baseline": "X"}, 'no inspection "X"'),
    ],
)
def test_the_two_must_be_named_clearly(parameters, words):
    three_inspections = wide(SIZES, SIGNALS, ALIKE, read_again(seed=2))
    with pytest.raises(InputError, match=words):
        analyse("equivalence", three_inspections, margin=0.1, **parameters)
