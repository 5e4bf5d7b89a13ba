import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from podlib.stats.binomial import chance_of_passing_in_stages
from tests.support.curves import calls, signals, wide
from tests.support.data import csv_of, message, point_estimate, severities

ALL_FOUND = calls([1] * 29, [2] * 29, unflawed=60)


@pytest.mark.parametrize(("hits", "flaws"), [(29, 29), (45, 46), (59, 61), (73, 76), (85, 89), (98, 103)])
def test_each_of_the_series_passes_and_one_hit_fewer_does_not(hits, flaws):
    enough, short = (
        point_estimate(hits=hits, flaws=flaws).values,
        point_estimate(hits=hits - 1, flaws=flaws - 1).values,
    )
    assert (enough["verdict"], enough["more_hits_needed"], short["verdict"], short["more_hits_needed"]) == (
        "pass",
        0,
        "fail",
        1,
    )
    assert stats.binom.sf(hits - 1, flaws, enough["pod_lower"]) == approx(0.05)


def test_72_of_75_fails_and_its_bound_is_not_rounded_up_to_90():
    assert (
        "does not demonstrate 90/95 POD: the lower bound is 89.9%"
        in point_estimate(hits=72, flaws=75).report.conclusion
    )


def test_a_miss_is_told_what_would_pass_and_what_the_second_chance_costs():
    result = point_estimate(hits=28, flaws=29)
    assert result.values["more_hits_needed"] == 17
    assert "45 of 46" in str(result.report.sections)
    assert chance_of_passing_in_stages(1, 0.9, 0.95) == approx(0.9**29 + 29 * 0.1 * 0.9**45)


def test_the_chance_of_passing_in_three_stages_agrees_with_simulation():
    misses = np.cumsum(np.random.default_rng(1).random((100_000, 61)) > 0.9, axis=1)
    passed = (misses[:, 28] == 0) | (misses[:, 45] <= 1) | (misses[:, 60] <= 2)
    assert chance_of_passing_in_stages(2, 0.9, 0.95) == approx(passed.mean(), abs=0.003)


def test_false_calls_are_bounded_and_judged_only_where_a_pof_is_stated():
    counts = {"hits": 29, "flaws": 29, "false_calls": 1, "unflawed": 60}
    assert stats.binom.cdf(1, 60, point_estimate(**counts).values["pof_upper"]) == approx(0.05)
    assert [point_estimate(**counts, pof=pof).values["verdict"] for pof in (None, 0.08, 0.07)] == [
        "pass",
        "pass",
        "fail",
    ]


def test_an_inspector_who_calls_everything_does_not_pass():
    assert point_estimate(hits=29, flaws=29, false_calls=60, unflawed=60).values["verdict"] == "inconclusive"


@pytest.mark.parametrize(("hits", "flaws"), [(0, 1), (1, 1), (0, 500), (10**9 - 5, 10**9), (5, 10**12)])
def test_extreme_counts_give_a_bound_below_the_estimate(hits, flaws):
    assert 0 <= point_estimate(hits=hits, flaws=flaws).values["pod_lower"] <= hits / flaws


def test_readings_give_what_their_counts_give():
    read, stated = (
        point_estimate(ALL_FOUND).values,
        point_estimate(hits=29, flaws=29, false_calls=0, unflawed=60).values,
    )
    assert [read[key] for key in ("verdict", "pod_lower", "pof_upper")] == [
        stated[key] for key in ("verdict", "pod_lower", "pof_upper")
    ]
    assert point_estimate(signals(range(10, 39), [2] * 29), threshold=10).values["hits"] == 28


def test_a_flaw_read_twice_counts_once_and_a_miss_stays_a_miss():
    rows = [(f"C{n}", 2, int((n, again) != (3, 0))) for again in (0, 1) for n in range(15)]
    result = point_estimate(csv_of("site,size,hit", rows))
    assert (result.values["hits"], result.values["flaws"], severities(result)["repeat_readings"]) == (
        14,
        15,
        "warning",
    )


def test_inspectors_are_judged_apart_and_all_must_pass():
    result = point_estimate(wide([2] * 29, [1] * 29, [0] + [1] * 28))
    assert {name: own["verdict"] for name, own in result.values["inspectors"].items()} == {
        "Probe A": "pass",
        "Probe B": "fail",
    }
    assert (result.values["verdict"], result.values["hits"]) == ("fail", 28)


def test_a_miss_at_a_larger_size_blocks_a_pass_and_a_smaller_one_does_not():
    larger, smaller = (
        point_estimate(calls([1] * 29 + [0], [2] * 29 + [size]), size_min=2, size_max=2) for size in (3, 1)
    )
    assert (larger.values["verdict"], smaller.values["verdict"]) == ("inconclusive", "pass")
    assert "site S30 (size 3 mm)" in message(larger, "larger_flaw_missed")
    assert point_estimate(calls([1] * 45 + [0], [2] * 45 + [4])).values["verdict"] == "inconclusive"


def test_misses_at_the_top_of_a_narrow_range_block_and_those_just_below_it_are_named():
    assert point_estimate(calls([1] * 45 + [0], [1] * 45 + [1.2])).values["verdict"] == "inconclusive"
    assert (
        point_estimate(calls([1] * 30 + [0] + [1] * 15, np.linspace(1, 1.1, 46))).values["verdict"] == "pass"
    )
    trimmed = point_estimate(calls([1] * 29 + [0], [1] * 29 + [0.99]), size_min=1)
    assert "although flaws of nearly that size were missed" in trimmed.report.conclusion


def test_the_largest_flaw_is_the_size_demonstrated():
    result = point_estimate(calls([1] * 29, np.linspace(1, 3, 29)), target_size=2)
    assert (result.values["flaw_size"], result.values["verdict"], severities(result)["mixed_sizes"]) == (
        3,
        "inconclusive",
        "warning",
    )


@pytest.mark.parametrize(
    ("source", "parameters", "words"),
    [
        ((), {"hits": 30, "flaws": 29}, "more than the count of flaws"),
        ((), {"hits": 29}, "Give both counts"),
        ((), {"hits": True, "flaws": 1}, "must be a number"),
        ((), {"hits": 1, "flaws": 1, "threshold": 3}, "only to readings"),
        ((), {}, "nothing to count"),
        ((), {"hits": 1, "flaws": 1, "pof": 0.01}, "no unflawed sites"),
        ((ALL_FOUND,), {"hits": 29, "flaws": 29}, "not both"),
        ((signals(),), {}, "Give the threshold"),
    ],
)
def test_refusals_name_the_cause(source, parameters, words):
    with pytest.raises((InputError, ParameterError), match=words):
        point_estimate(*source, **parameters)
