"""The binomial demonstration, from stated counts and from readings."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from podlib.reading.table import NO_DATA
from podlib.stats.binomial import chance_of_passing_in_stages
from tests.support.curves import calls, signals, wide
from tests.support.data import csv_of, message, point_estimate, severities

ALL_FOUND = calls([1] * 29, [2] * 29, unflawed=60)


def with_one_miss(hits, size, size_of_miss):
    return calls([1] * hits + [0], [size] * hits + [size_of_miss])


@pytest.mark.parametrize(("hits", "flaws"), [(29, 29), (45, 46), (59, 61), (73, 76), (85, 89), (98, 103)])
def test_each_of_the_series_passes_and_one_hit_fewer_does_not(hits, flaws):
    enough = point_estimate(hits=hits, flaws=flaws).results
    assert enough.verdict == "pass"
    assert enough.more_hits_needed == 0
    assert stats.binom.sf(hits - 1, flaws, enough.pod_lower) == approx(0.05)

    one_fewer = point_estimate(hits=hits - 1, flaws=flaws - 1).results
    assert one_fewer.verdict == "fail"
    assert one_fewer.more_hits_needed == 1


def test_72_of_75_fails_and_its_bound_is_not_rounded_up_to_90():
    conclusion = point_estimate(hits=72, flaws=75).report.conclusion
    assert "does not demonstrate 90/95 POD: the lower bound is 89.9%" in conclusion


def test_a_miss_is_told_what_would_pass():
    result = point_estimate(hits=28, flaws=29)
    assert result.results.more_hits_needed == 17
    assert "45 of 46" in str(result.report.sections)


def test_the_chance_of_passing_in_two_stages_is_the_sum_of_both_ways():
    with_no_miss = 0.9**29
    with_one_early_miss = 29 * 0.1 * 0.9**45
    assert chance_of_passing_in_stages(1, 0.9, 0.95) == approx(with_no_miss + with_one_early_miss)


def test_the_chance_of_passing_in_three_stages_agrees_with_simulation():
    missed = np.random.default_rng(1).random((100_000, 61)) > 0.9
    passes_with_29 = missed[:, :29].sum(axis=1) == 0
    passes_with_46 = missed[:, :46].sum(axis=1) <= 1
    passes_with_61 = missed.sum(axis=1) <= 2
    passes = passes_with_29 | passes_with_46 | passes_with_61
    assert chance_of_passing_in_stages(2, 0.9, 0.95) == approx(passes.mean(), abs=0.003)


@pytest.mark.parametrize(("pof", "verdict"), [(None, "pass"), (0.08, "pass"), (0.07, "fail")])
def test_false_calls_are_bounded_and_judged_only_where_a_pof_is_stated(pof, verdict):
    results = point_estimate(hits=29, flaws=29, false_calls=1, unflawed=60, pof=pof).results
    assert stats.binom.cdf(1, 60, results.pof_upper) == approx(0.05)
    assert results.verdict == verdict


def test_an_inspector_who_calls_everything_does_not_pass():
    results = point_estimate(hits=29, flaws=29, false_calls=60, unflawed=60).results
    assert results.verdict == "inconclusive"


@pytest.mark.parametrize(("hits", "flaws"), [(0, 1), (1, 1), (0, 500), (10**9 - 5, 10**9), (5, 10**12)])
def test_extreme_counts_give_a_bound_below_the_estimate(hits, flaws):
    results = point_estimate(hits=hits, flaws=flaws).results
    assert 0 <= results.pod_lower <= hits / flaws


def test_readings_give_what_their_counts_give():
    counted = point_estimate(ALL_FOUND).results
    stated = point_estimate(hits=29, flaws=29, false_calls=0, unflawed=60).results
    assert counted.verdict == stated.verdict
    assert counted.pod_lower == stated.pod_lower
    assert counted.pof_upper == stated.pof_upper


def test_a_signal_at_the_threshold_is_a_miss():
    from_10_up = signals(range(10, 39), sizes=[2] * 29)
    assert point_estimate(from_10_up, threshold=10).results.hits == 28


def test_a_flaw_read_twice_counts_once_and_a_miss_stays_a_miss():
    second_pass = [(f"C{number}", 2, 1) for number in range(15)]
    first_pass = second_pass.copy()
    first_pass[3] = ("C3", 2, 0)

    result = point_estimate(csv_of("site,size,hit", first_pass + second_pass))

    assert result.results.hits == 14
    assert result.results.flaws == 15
    assert severities(result)["repeat_readings"] == "warning"


def test_inspectors_are_judged_apart_and_all_must_pass():
    all_hits = [1] * 29
    one_miss = [0] + [1] * 28
    results = point_estimate(wide([2] * 29, all_hits, one_miss)).results
    verdicts = {name: own.verdict for name, own in results.inspectors.items()}
    assert verdicts == {"Probe A": "pass", "Probe B": "fail"}
    assert results.verdict == "fail"
    assert results.hits == 28


def test_a_miss_above_the_size_range_blocks_a_pass():
    result = point_estimate(with_one_miss(hits=29, size=2, size_of_miss=3), size_min=2, size_max=2)
    assert result.results.verdict == "inconclusive"
    assert "site S30 (size 3 mm)" in message(result, "larger_flaw_missed")


def test_a_miss_far_below_the_size_range_does_not_block_a_pass():
    result = point_estimate(with_one_miss(hits=29, size=2, size_of_miss=1), size_min=2, size_max=2)
    assert result.results.verdict == "pass"


def test_a_miss_just_below_the_size_range_is_named_in_the_conclusion():
    result = point_estimate(with_one_miss(hits=29, size=1, size_of_miss=0.99), size_min=1)
    assert "although flaws of nearly that size were missed" in result.report.conclusion


@pytest.mark.parametrize(("size", "size_of_miss"), [(2, 4), (1, 1.2)], ids=["wide range", "narrow range"])
def test_a_miss_at_the_largest_flaw_blocks_a_pass(size, size_of_miss):
    result = point_estimate(with_one_miss(hits=45, size=size, size_of_miss=size_of_miss))
    assert result.results.verdict == "inconclusive"


def test_a_miss_well_inside_a_narrow_range_does_not_block_a_pass():
    hits = [1] * 30 + [0] + [1] * 15
    result = point_estimate(calls(hits, np.linspace(1, 1.1, 46)))
    assert result.results.verdict == "pass"


def test_the_largest_flaw_is_the_size_demonstrated():
    result = point_estimate(calls([1] * 29, np.linspace(1, 3, 29)), target_size=2)
    assert result.results.flaw_size == 3
    assert result.results.verdict == "inconclusive"
    assert severities(result)["mixed_sizes"] == "warning"


@pytest.mark.parametrize(
    ("source", "parameters", "words"),
    [
        (NO_DATA, {"hits": 30, "flaws": 29}, "more than the count of flaws"),
        (NO_DATA, {"hits": 29}, "Give both counts"),
        (NO_DATA, {"hits": True, "flaws": 1}, "must be a number"),
        (NO_DATA, {"hits": 1, "flaws": 1, "threshold": 3}, "only to readings"),
        (NO_DATA, {}, "nothing to count"),
        (NO_DATA, {"hits": 1, "flaws": 1, "pof": 0.01}, "no unflawed sites"),
        (ALL_FOUND, {"hits": 29, "flaws": 29}, "not both"),
        (signals(), {}, "Give the threshold"),
    ],
    ids=["too many hits", "hits alone", "truth value", "threshold", "nothing", "pof", "both", "signals"],
)
def test_refusals_name_the_cause(source, parameters, words):
    with pytest.raises((InputError, ParameterError), match=words):
        point_estimate(source, **parameters)


def test_a_pass_with_ten_unflawed_sites_says_what_pof_they_allow_and_how_many_would_do():
    result = point_estimate(hits=29, flaws=29, false_calls=0, unflawed=10)
    assert result.results.verdict == "pass"
    assert result.results.unflawed_needed == 87
    assert severities(result)["few_unflawed"] == "warning"
    # 1 − 0.05^(1/10) is 0.2589.
    assert "as high as 25.9%; it takes 87 unflawed sites" in result.report.conclusion


def test_a_false_call_raises_the_sites_that_would_show_the_guidance():
    needed = point_estimate(hits=29, flaws=29, false_calls=1, unflawed=60).results.unflawed_needed
    assert stats.binom.cdf(1, needed, 0.0344) <= 0.05 < stats.binom.cdf(1, needed - 1, 0.0344)


@pytest.mark.parametrize(
    "options", [{"unflawed": 87}, {"unflawed": 10, "pof": 0.3}], ids=["guidance", "stated"]
)
def test_a_pof_that_is_shown_is_stated_without_a_warning(options):
    result = point_estimate(hits=29, flaws=29, false_calls=0, **options)
    assert "few_unflawed" not in severities(result)
    assert "the POF is at most" in result.report.conclusion


def test_a_pass_without_unflawed_sites_says_that_the_pof_is_unknown():
    assert "the POF is unknown; it takes 87" in point_estimate(hits=29, flaws=29).report.conclusion
