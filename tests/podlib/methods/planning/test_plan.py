"""How many flaws a study needs."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.methods.offers import SpecimenOrder
from podlib.methods.planning.plan import METHOD
from podlib.methods.planning.plan.chances import row_for
from podlib.methods.planning.plan.parameters import PlanParameters
from podlib.methods.rules import FIRST_RULES
from podlib.reading.parameters import ParameterError
from tests.support.curves import signals
from tests.support.data import ahat, analyse, severities

SIGNALS = {"mean": 100, "sd": 10, "noise_mean": 55, "noise_sd": 6}
CURVE = {"model": "ahat", "a50": 1, "a90": 1.5, "target_size": 1.9, "replicates": 300}
Z90 = stats.norm.ppf(0.9)


def plan(parameters, **changes):
    return analyse("plan", **(parameters | changes))


def rows_by_flaws(result):
    return {row.flaws: row for row in result.results.by_flaws}


def k_factor_by_scipy(n, coverage):
    noncentrality = stats.norm.ppf(coverage) * np.sqrt(n)
    return stats.nct.ppf(0.95, n - 1, noncentrality) / np.sqrt(n)


def wald_bounds_by_least_squares(x, y):
    """The a90/95 of each column of log signals against the log sizes x, at a log threshold of 0."""
    n = len(x)
    slope, intercept = np.polyfit(x, y, 1)
    sd = np.std(y - slope * x[:, None], axis=0)
    log_a90 = (Z90 * sd - intercept) / slope
    relative_variance = 1 / n + (log_a90 - x.mean()) ** 2 / (n * x.var()) + Z90**2 / (2 * n)
    standard_error = sd / slope * np.sqrt(relative_variance)
    return np.exp(log_a90 + stats.norm.ppf(0.95) * standard_error)


@pytest.mark.parametrize("threshold", [None, 74])
def test_the_chance_that_lspod_passes_is_that_of_a_plain_simulation(threshold):
    random = np.random.default_rng(1)
    flaws = random.normal(100, 10, (40_000, 12))
    noise = random.normal(55, 6, (40_000, 40))
    pod_limits = flaws.mean(axis=1) - k_factor_by_scipy(12, 0.9) * flaws.std(axis=1, ddof=1)
    pof_limits = noise.mean(axis=1) + k_factor_by_scipy(40, 0.99) * noise.std(axis=1, ddof=1)
    passes = pof_limits < pod_limits
    if threshold is not None:
        passes &= (pof_limits <= threshold) & (threshold <= pod_limits)

    rows = rows_by_flaws(plan(SIGNALS, threshold=threshold))

    assert rows[12].chance == approx(passes.mean(), abs=0.008)


def test_the_chance_with_known_noise_is_that_of_the_guidebooks_appendix_b():
    rows = rows_by_flaws(plan({"mean": 535, "sd": 119, "noise_mean": 157, "noise_sd": 34}))

    # It says "about 30" and "about 5" percent fail, from 500 tests. These are by the non-central t.
    assert 1 - rows[10].chance_known_noise == approx(0.354, abs=1e-3)
    assert 1 - rows[20].chance_known_noise == approx(0.057, abs=1e-3)


@pytest.fixture(scope="module")
def point_estimate_plan():
    return plan({"model": "point-estimate", "true_pod": 0.98, "target_size": 2, "size_unit": "mm"})


def test_the_point_estimate_passes_by_the_binomial_and_more_flaws_can_be_worse(point_estimate_plan):
    rows = rows_by_flaws(point_estimate_plan)

    assert rows[28].chance == 0
    assert rows[29].chance == approx(0.98**29)
    assert rows[45].chance == approx(0.98**45)
    assert rows[46].chance == approx(stats.binom.cdf(1, 46, 0.02))


def test_each_miss_is_allowed_from_the_usual_number_of_flaws(point_estimate_plan):
    rows = point_estimate_plan.results.by_flaws
    for misses, fewest in enumerate([29, 46, 61, 76, 89, 103]):
        assert min(row.flaws for row in rows if row.misses_allowed == misses) == fewest


def test_a_point_estimate_orders_the_fewest_flaws_at_the_target_size(point_estimate_plan):
    assert point_estimate_plan.results.flaws_needed == 76
    assert point_estimate_plan.results.sizes == (2,) * 76


def test_a_plan_offers_its_flaws_and_unflawed_sites_as_a_specimen_set(point_estimate_plan):
    order = METHOD.offers.specimens(point_estimate_plan.results)
    assert order == SpecimenOrder(flaw_sizes=(2,) * 76, unflawed_sites=3 * 76, size_unit="mm")


def test_a_plan_without_a_flaw_size_offers_no_specimen_set():
    result = plan({"model": "point-estimate", "true_pod": 0.98})
    assert METHOD.offers.specimens(result.results) is None


def test_the_chance_for_a_curve_is_that_of_least_squares_on_the_flaws_to_order():
    results = plan(CURVE, flaws=20, replicates=3000).results

    x = np.log(results.sizes)
    sigma = np.log(CURVE["a90"] / CURVE["a50"]) / Z90
    y = x[:, None] + np.random.default_rng(1).normal(0, sigma, (20, 6000))
    bounds = wald_bounds_by_least_squares(x, y)
    (row,) = (row for row in results.by_flaws if row.flaws == 20)
    assert row.chance_by_bound_alone == approx(np.mean(bounds <= CURVE["target_size"]), abs=0.03)
    assert results.expected_bound == approx(np.median(bounds), rel=0.015)

    # That formula is also the bound that a real study would be given.
    first_study = ahat(signals(np.exp(y[:, 0]), results.sizes), threshold=1)
    assert first_study.results.a90_95 == approx(bounds[0])


def test_a_curve_passes_only_as_often_as_its_exact_bound_meets_the_required_size():
    results = plan(CURVE, flaws=20, replicates=1000).results

    # At the required size, the margin of the line over the threshold is non-central t.
    x = np.log(results.sizes)
    target = np.log(CURVE["target_size"])
    true_z = Z90 * target / np.log(CURVE["a90"])
    error = np.sqrt(1 / 20 + (target - x.mean()) ** 2 / (20 * x.var()))
    critical = stats.nct.ppf(0.95, 18, Z90 / error)
    assert results.chance == approx(stats.nct.sf(critical, 18, true_z / error), abs=0.05)


def test_under_the_first_rules_the_chosen_bound_passes_a_curve_alone():
    parameters = PlanParameters(**CURVE)
    today = row_for(parameters, 20)
    at_first = row_for(parameters.under_rules(FIRST_RULES), 20)

    assert at_first.chance == today.chance_by_bound_alone
    assert at_first.chance > today.chance


@pytest.mark.parametrize(("spacing", "transform"), [("even", np.asarray), ("log", np.log)])
def test_sizes_are_spaced_as_asked_with_three_unflawed_sites_each(spacing, transform):
    results = plan(CURVE, spacing=spacing, flaws=11, size_min=0.5, size_max=3).results

    evenly_spaced = np.linspace(transform(0.5), transform(3), 11)
    assert transform(results.sizes) == approx(evenly_spaced, abs=0.005)
    assert results.unflawed == 33


def test_hits_and_misses_need_more_flaws_than_signals():
    with_signals = plan(CURVE, target_size=2.2).results
    with_calls = plan(CURVE, target_size=2.2, model="hitmiss").results

    assert with_calls.flaws_needed > 2 * with_signals.flaws_needed
    assert with_signals.flaws == 40  # the fewest that the handbook recommends


@pytest.mark.parametrize(
    "parameters",
    [
        SIGNALS | {"noise_mean": 80},
        {"model": "point-estimate", "true_pod": 0.9},
        CURVE | {"target_size": 1.4},
    ],
)
def test_no_number_of_flaws_helps_an_inspection_that_misses_the_requirement(parameters):
    result = plan(parameters)

    assert result.results.flaws_needed is None
    assert severities(result)["requirement_not_met"] == "warning"


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({}, "needs mean, sd"),
        (SIGNALS | {"a50": 1}, "only to the model ahat or hitmiss"),
        (CURVE | {"a90": 0.5}, "above a50"),
        (CURVE | {"floor_size": 1.2}, "between floor_size"),
        (CURVE | {"size_min": 50}, "Give both ends"),
    ],
)
def test_what_cannot_be_planned_is_named(parameters, words):
    with pytest.raises(ParameterError, match=words):
        plan(parameters)
