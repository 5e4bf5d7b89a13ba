"""Whether a candidate is a drop-in replacement for a baseline."""

import json

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.reading import InputError
from tests.support.curves import EVEN_SCATTER, SIGNALS, SIZES, changed, read_again, wide
from tests.support.data import DATA, analyse, normal, read, severities

ALIKE = read_again(seed=1)
# These two have the baseline's mean signal.
SCATTERED = SIGNALS * np.exp(0.6 * EVEN_SCATTER[::-1])
WEAK_ON_SMALL_FLAWS = SIGNALS * (SIZES / 2) ** 0.2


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


def test_a_ratio_outside_the_margin_fails():
    assert against_the_baseline(read_again(seed=1, gain=0.85)).results.verdict == "fail"


@pytest.mark.parametrize(
    ("candidate", "parameters", "code"),
    [
        (SCATTERED, {}, "not_shown"),
        (WEAK_ON_SMALL_FLAWS, {"threshold": 5}, "a90_grows"),
        (np.where(SIZES < 0.8, 1, ALIKE), {"signal_min": 2}, "censored_apart"),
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
    [(WEAK_ON_SMALL_FLAWS, "ratio_varies"), (changed(ALIKE, i40="<1"), "censored_apart")],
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
    assert result.results.verdict == "inconclusive"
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
