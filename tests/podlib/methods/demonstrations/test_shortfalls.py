"""A failed demonstration says whether it is only not shown, and what would settle it."""

import pytest
from scipy import stats

from tests.support.curves import calls
from tests.support.data import FLAWS, NOISE, csv_of, lspod, noise, normal, point_estimate, study

INADEQUATE = "shows that the inspection is inadequate"


def file_of(values):
    return csv_of("noise", [(value,) for value in values])


def test_a_pass_has_no_kind_of_failure():
    assert lspod(study(), threshold=50).results.failure is None
    assert noise(file_of(NOISE), threshold=50, pof=0.01).results.failure is None
    assert point_estimate(hits=29, flaws=29).results.failure is None


@pytest.mark.parametrize(("step", "failure"), [(-0.01, "not_shown"), (0.01, "inadequate")])
def test_lspod_is_inadequate_from_the_upper_bound_on_the_tenth_percentile(step, failure):
    count = len(FLAWS)
    k = stats.nct.ppf(0.05, count - 1, stats.norm.ppf(0.9) * count**0.5) / count**0.5
    upper_bound = stats.tmean(FLAWS) - k * stats.tstd(FLAWS)
    assert lspod(study(), threshold=upper_bound + step).results.failure == failure


def test_lspod_points_from_an_inadequate_threshold_to_those_that_pass():
    conclusion = lspod(study(), threshold=22).report.conclusion
    assert "inadequate at this threshold, but any from" in conclusion


def test_lspod_passes_with_the_flaws_that_it_asks_for():
    result = lspod(study(), threshold=85)
    more = result.results.more_flaws_needed
    assert f"{more} more flaws" in result.report.conclusion
    assert "new plan" in result.report.conclusion
    assert result.results.more_unflawed_needed is None

    def scaled_flaws(count):
        return 100 + stats.tstd(FLAWS) * stats.zscore(normal(count, 0, 1), ddof=1)

    enough = len(FLAWS) + more
    assert lspod(study(list(scaled_flaws(enough))), threshold=85).results.verdict == "pass"
    assert lspod(study(list(scaled_flaws(enough - 1))), threshold=85).results.verdict == "fail"


def test_overlapping_limits_ask_for_both_flaws_and_sites():
    results = lspod(study(normal(10, 45, 8))).results
    assert results.failure == "not_shown"
    assert results.more_unflawed_needed == 4 * results.more_flaws_needed
    larger = study(
        normal(11 + results.more_flaws_needed, 45, 8), normal(44 + results.more_unflawed_needed, 20, 3)
    )
    assert lspod(larger).results.verdict == "pass"


def test_flaws_that_read_like_noise_are_inadequate():
    assert INADEQUATE in lspod(study(normal(10, 24, 3))).report.conclusion


def test_clipped_signals_cannot_show_inadequacy():
    result = lspod(study([min(signal, 104) for signal in FLAWS]), threshold=102)
    assert result.results.failure == "not_shown"
    assert "signals are clipped" in result.report.conclusion


def test_noise_passes_with_about_the_sites_that_it_asks_for():
    more = noise(file_of(NOISE), threshold=29, pof=0.01).results.more_unflawed_needed

    def verdict_with(new_sites):
        return noise(file_of(normal(40 + new_sites, 20, 3)), threshold=29, pof=0.01).results.verdict

    assert verdict_with(round(1.3 * more)) == "pass"
    assert verdict_with(round(0.6 * more)) == "fail"


@pytest.mark.parametrize("floor", [None, 17])
@pytest.mark.parametrize(("threshold", "words"), [(26.7, "unlikely"), (24, INADEQUATE)])
def test_noise_whose_estimate_misses_is_given_no_number(threshold, words, floor):
    result = noise(file_of(NOISE), threshold=threshold, pof=0.01, signal_min=floor)
    assert result.results.more_unflawed_needed is None
    assert words in result.report.conclusion


def test_a_count_of_no_false_calls_needs_299_sites_for_one_percent():
    results = noise(calls([], [], unflawed=100), pof=0.01).results
    assert results.more_unflawed_needed == 199


# 22 or fewer of 29 have a chance of 2.2% at a POD of 0.9, and 23 or fewer have 6.4%.
@pytest.mark.parametrize(
    ("hits", "failure", "more"), [(28, "not_shown", 17), (23, "not_shown", None), (22, "inadequate", None)]
)
def test_hits_are_judged_by_both_binomial_bounds(hits, failure, more):
    results = point_estimate(hits=hits, flaws=29).results
    assert results.failure == failure
    assert results.more_flaws_needed == more


def test_a_point_estimate_that_lacks_flaws_and_sites_asks_for_both():
    conclusion = point_estimate(hits=20, flaws=20, false_calls=0, unflawed=40, pof=0.05).report.conclusion
    assert "9 more flaws and 19 more unflawed sites" in conclusion
    assert "no miss or false call" in conclusion
