"""Flaw size against threshold, and the threshold that is found for a required size."""

import re

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.methods import method_named
from tests.support.curves import SIGNALS, changed, signals
from tests.support.data import ahat, normal, severities

NOISE = normal(150, 4, 0.8)
LARGEST_FLAW_MISSED = changed(SIGNALS, i47=3)


@pytest.fixture(scope="module")
def for_2_mm():
    return ahat(signals(noise=NOISE), target_size=2)


@pytest.mark.parametrize("bound", ["mh1823a", "wald", "likelihood", "band", "robust"])
def test_the_chosen_bound_is_the_headline_and_its_threshold_gives_the_required_size(bound):
    first = ahat(signals(), threshold=15, bound=bound, target_size=3).results
    assert first.a90_95 == first.bounds[bound]

    again = ahat(signals(), threshold=first.threshold_for_target, bound=bound, target_size=3).results
    assert again.supported_size == approx(3)
    assert again.verdict == "pass"


def test_the_threshold_by_the_handbooks_bound_alone_is_still_given(for_2_mm):
    there = ahat(signals(), threshold=for_2_mm.results.threshold_by_headline, target_size=2).results
    assert there.a90_95 == approx(2)
    assert there.verdict == "inconclusive"


def test_a_threshold_that_is_a_little_too_high_still_leads_to_those_that_would_do(for_2_mm):
    too_high = for_2_mm.results.threshold_by_headline
    results = ahat(signals(noise=NOISE), threshold=too_high, target_size=2).results
    assert results.choices == for_2_mm.results.choices


def test_a_threshold_that_differs_from_the_one_found_only_by_rounding_is_listed_once():
    found = ahat(signals(), threshold=15, target_size=3).results.threshold_for_target
    rows = ahat(signals(), threshold=found * (1 + 1e-14), target_size=3).results.by_threshold
    assert len([row for row in rows if row.threshold == approx(found)]) == 1


def test_the_threshold_table_holds_what_each_threshold_gives_alone():
    table = signals(noise=NOISE)
    rows = ahat(table, threshold=15, evaluate_at=[6.5], bound="likelihood").results.by_threshold
    (row,) = [row for row in rows if row.threshold == 6.5]
    alone = ahat(table, threshold=6.5, bound="likelihood").results
    assert row.a_pod_upper == approx(alone.a90_95)
    assert row.pof_upper == approx(alone.pof_upper)
    assert row.pof == approx(stats.norm.sf(6.5, np.mean(NOISE), np.std(NOISE)))


def test_without_a_threshold_the_one_for_the_required_size_is_judged(for_2_mm):
    assert for_2_mm.results.bounds["calibrated"] == approx(2)
    assert for_2_mm.results.verdict == "pass"


def test_the_range_of_thresholds_starts_above_the_noise(for_2_mm):
    choices = for_2_mm.results.choices
    assert max(NOISE) * 0.95 < choices.fewest_misses < choices.fewest_false_calls


def test_the_conclusion_gives_the_range_of_thresholds(for_2_mm):
    assert re.fullmatch(
        r"Any threshold from 6.\d+ to 1\d.\d+ V gives an a90/95 of 2 mm or less, with a POF within 1%. "
        r"The headline bound alone would allow 1\d.\d+ V, but the calibrated bound does not.",
        for_2_mm.report.conclusion,
    )


def test_the_site_is_offered_that_range_for_the_required_size(for_2_mm):
    offered = method_named("ahat").offers.thresholds(for_2_mm.results)
    assert offered.lowest == for_2_mm.results.choices.fewest_misses
    assert offered.highest == for_2_mm.results.threshold_for_target
    assert offered.flaw_size == 2
    assert offered.size_unit == "mm"


def test_a_required_size_within_the_noise_has_no_acceptable_threshold():
    assert "no_acceptable_threshold" in severities(ahat(signals(noise=NOISE), target_size=0.8))


def test_no_threshold_below_the_recording_floor_is_found():
    result = ahat(signals(), target_size=1, signal_min=9)
    assert result.results.threshold_for_target is None
    assert severities(result)["target_unreachable"] == "blocker"


def test_a_threshold_that_was_found_is_checked_for_missed_larger_flaws():
    result = ahat(signals(LARGEST_FLAW_MISSED, noise=NOISE), target_size=2, size_max=6)
    assert severities(result)["larger_flaw_missed"] == "blocker"
    assert result.results.choices is None
    assert method_named("ahat").offers.thresholds(result.results) is None


def test_a_threshold_that_was_found_is_tried_with_the_excluded_readings():
    result = ahat(signals(LARGEST_FLAW_MISSED), target_size=2, exclude={"S48": "Why"})
    assert result.results.with_excluded.a_pod_upper > 2.5
    assert "although readings were excluded" in result.report.conclusion
