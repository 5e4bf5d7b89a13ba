"""The bound of a descope where rejections share serial numbers. All histories are simulated."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.methods import method_named
from podlib.stats.binomial import upper_bound
from podlib.stats.design_effect import ClusteredEvents
from tests.support.data import csv_of
from tests.support.histories import descope, reports, run_under_first_rules

DESCOPE = method_named("descope")
# Ten rejections in 20,000 inspections: the binomial bound is just under the 0.001 of level 3.
REJECTED = {20: 4, 70: 1, 110: 4, 160: 1}
CLUSTERED = reports(REJECTED)


def test_the_binomial_figure_stays_and_the_conclusion_takes_the_clustered_one():
    result = descope(CLUSTERED)

    results = result.results
    assert stats.binom.cdf(10, 20_000, results.rate_upper) == approx(0.05)
    assert results.likelihood == 2
    assert results.concluded.basis == "clustered"
    assert results.concluded.rate_upper == results.clustered.rate_upper
    assert "likelihood 3 of 5" in result.report.conclusion
    assert result.report.figure.series[0].y == (3,)
    assert DESCOPE.evidence.likelihood(results) == 3
    assert results.per_part.probability_upper == approx(stats.binom.sf(0, 100, results.concluded.rate_upper))


def test_the_clustered_bound_follows_its_formula():
    on_each_serial = [REJECTED.get(serial, 0) for serial in range(200)]
    d = np.var(on_each_serial, ddof=1) / stats.binom.var(100, 10 / 20_000)
    effect = d + stats.norm.ppf(0.95) * math.sqrt(d * (d - 1) * (3 * d - 1) / 10)

    bound = stats.beta.ppf(0.95, 10 / effect + 1, 19_990 / effect)
    assert descope(CLUSTERED).results.clustered.rate_upper == approx(bound)


def test_the_way_to_the_next_level_starts_from_the_level_of_the_conclusion():
    result = descope(CLUSTERED)

    # A small bound is inversely proportional to the inspections.
    total = 20_000 * result.results.concluded.rate_upper / 0.001
    assert 20_000 + result.results.clean_inspections_needed == approx(total, rel=0.01)
    assert "Likelihood 2 would take" in str(result.report.sections)


@pytest.mark.parametrize(
    "table",
    [
        pytest.param(reports({20: 1, 70: 1}), id="no serial number has two"),
        pytest.param(reports(dict.fromkeys(range(200), 2)), id="every serial number has two"),
        pytest.param(csv_of("part,inspected,rejected", [("A", 9000, 0), ("B", 9000, 6)]), id="totals"),
    ],
)
def test_without_a_sign_of_clusters_the_conclusion_is_binomial(table):
    results = descope(table).results

    assert results.concluded.basis == "binomial"
    assert results.concluded.rate_upper == results.rate_upper


def test_the_first_rules_claim_the_binomial_level_and_keep_their_clustered_bound():
    results = run_under_first_rules("descope", CLUSTERED).results

    effect = 34 / 10
    assert results.clustered.rate_upper == approx(stats.beta.ppf(0.95, 10 / effect + 1, 19_990 / effect))
    assert DESCOPE.evidence.likelihood(results) == 2


def test_a_result_that_the_first_release_stored_keeps_its_level():
    stored = dict(descope(CLUSTERED).values)
    del stored["concluded"]
    assert DESCOPE.evidence.likelihood(DESCOPE.results_from(stored)) == 2


@pytest.mark.parametrize("design_effect", [1.001, 2, 5])
def test_the_clustered_bound_holds_about_95_times_in_100(design_effect):
    random = np.random.default_rng(1)
    rate = 40 / 30_000
    excess = design_effect - 1
    histories = random.poisson(random.gamma(100 * rate / excess, excess, (2000, 300)))

    holds = []
    for counts in histories:
        events = ClusteredEvents(counts.sum(), counts @ counts, 30_000, units=300, largest_unit=100)
        effect = events.upper_effect(0.95)
        holds.append(upper_bound(events.events / effect, 30_000 / effect, 0.95) >= rate)

    assert 0.945 <= np.mean(holds) <= 0.98
