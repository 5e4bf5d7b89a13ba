"""The tests of whether rare events keep one rate, over time and between groups."""

import itertools

import numpy as np
from pytest import approx
from scipy import stats

from podlib.stats import rare_events
from podlib.stats.rare_events import equal_rates, gap_chart, tightest_cluster, trend


def events_in(periods):
    """Gives the number of events in each of 1,000 periods."""
    return np.bincount(periods, minlength=1000).astype(float)


def test_the_tests_over_time_keep_their_level_when_output_varies():
    exposure = np.linspace(10, 300, 150).round()
    random = np.random.default_rng(1)
    steady_histories = random.multinomial(8, exposure / exposure.sum(), 1000).astype(float)

    finds_trend = [trend(exposure, events).p < 0.05 for events in steady_histories]
    finds_cluster = [tightest_cluster(exposure, events).p < 0.05 for events in steady_histories]

    assert np.mean(finds_trend) == approx(0.05, abs=0.02)
    assert np.mean(finds_cluster) < 0.05


def test_the_trend_of_few_events_has_the_distribution_of_a_sum_of_uniforms():
    events = events_in([700, 850, 900, 990])
    # Each event stands in the middle of its period.
    sum_of_positions = 0.7005 + 0.8505 + 0.9005 + 0.9905
    two_sided_p = 2 * stats.irwinhall(4).sf(sum_of_positions)

    assert trend(np.ones(1000), events).p == approx(two_sided_p, rel=0.02)


def test_the_control_chart_has_the_limits_of_a_geometric_count():
    chart = gap_chart(np.full(1000, 100.0), events_in([99, 499, 899, 899]))

    gaps = stats.expon(scale=100_000 / 4)
    assert chart.lower == approx(gaps.ppf(0.00135))
    assert chart.centre == approx(gaps.median())
    assert chart.upper == approx(gaps.isf(0.00135))
    assert chart.gaps == approx([9950, 40_000, 39_975, 50])


def test_the_rates_of_two_groups_are_compared_by_fishers_exact_test():
    found = equal_rates(np.array([3, 9]), np.array([50, 60]))

    assert found.p == approx(stats.fisher_exact([[3, 47], [9, 51]]).pvalue)
    assert found.exact


EVENTS = np.array([0, 5, 1])
TRIALS = np.array([900, 1200, 700])


def p_from_listing_every_table():
    total = EVENTS.sum()
    tables = [table for table in itertools.product(range(total + 1), repeat=3) if sum(table) == total]
    law = stats.multivariate_hypergeom(TRIALS, total)
    chances = law.pmf(tables)
    is_as_rare = chances <= law.pmf(EVENTS) * (1 + 1e-9)
    return chances[is_as_rare].sum()


def test_the_p_of_several_groups_sums_every_table_that_is_as_rare():
    assert equal_rates(EVENTS, TRIALS).p == approx(p_from_listing_every_table())


def test_the_p_is_simulated_where_there_are_too_many_tables_to_list(monkeypatch):
    monkeypatch.setattr(rare_events, "_MOST_CELLS_LISTED", 0)

    found = equal_rates(EVENTS, TRIALS)

    assert found.p == approx(p_from_listing_every_table(), abs=0.01)
    assert not found.exact
