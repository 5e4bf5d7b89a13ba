"""How many flaws a study needs."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.reading.parameters import ParameterError
from tests.support.curves import signals
from tests.support.data import ahat, analyse, severities

SIGNALS = {"mean": 100, "sd": 10, "noise_mean": 55, "noise_sd": 6}
CURVE = {"a50": 1, "a90": 1.5, "target_size": 1.9, "replicates": 300}


def plan(**parameters):
    return analyse("plan", **parameters)


def by_flaws(result, key="chance"):
    return {row["flaws"]: row[key] for row in result.values["by_flaws"]}


def k(n, share):
    return stats.nct.ppf(0.95, n - 1, stats.norm.ppf(share) * n**0.5) / n**0.5


@pytest.mark.parametrize("threshold", [None, 74])
def test_the_chance_that_lspod_passes_is_that_of_a_plain_simulation(threshold):
    random = np.random.default_rng(1)
    flaws, noise = random.normal(100, 10, (40_000, 12)), random.normal(55, 6, (40_000, 40))
    high = flaws.mean(axis=1) - k(12, 0.9) * flaws.std(axis=1, ddof=1)
    low = noise.mean(axis=1) + k(40, 0.99) * noise.std(axis=1, ddof=1)
    passes = (low < high) if threshold is None else (low <= threshold) & (threshold <= high)
    assert by_flaws(plan(**SIGNALS, threshold=threshold))[12] == approx(passes.mean(), abs=0.008)


def test_appendix_b_of_the_guidebook():
    """It says "about 30" and "about 5" percent, from 500 tests. These are by the non-central t."""
    known = by_flaws(plan(mean=535, sd=119, noise_mean=157, noise_sd=34), "chance_known_noise")
    assert [1 - known[10], 1 - known[20]] == approx([0.354, 0.057], abs=1e-3)


def test_the_point_estimate_passes_by_the_binomial_and_more_flaws_can_be_worse():
    result = plan(model="point-estimate", true_pod=0.98, target_size=2)
    chances, allowed = by_flaws(result), by_flaws(result, "misses_allowed")
    assert [chances[n] for n in (28, 29, 45, 46)] == approx(
        [0, 0.98**29, 0.98**45, stats.binom.cdf(1, 46, 0.02)]
    )
    assert [min(n for n in allowed if allowed[n] == misses) for misses in range(6)] == [
        29,
        46,
        61,
        76,
        89,
        103,
    ]
    assert (result.values["flaws_needed"], result.values["sizes"]) == (76, [2] * 76)


def test_the_chance_for_a_curve_is_that_of_least_squares_on_the_flaws_to_order():
    values = plan(model="ahat", **CURVE | {"flaws": 20, "replicates": 3000}).values
    x, sigma = np.log(values["sizes"]), np.log(1.5) / stats.norm.ppf(0.9)
    y = x[:, None] + np.random.default_rng(1).normal(0, sigma, (20, 6000))
    slope, intercept = np.polyfit(x, y, 1)
    s = np.std(y - slope * x[:, None], axis=0)
    a90 = (stats.norm.ppf(0.9) * s - intercept) / slope
    variance = 1 / 20 + (a90 - x.mean()) ** 2 / (20 * x.var()) + stats.norm.ppf(0.9) ** 2 / 40
    bounds = np.exp(a90 + stats.norm.ppf(0.95) * s / slope * np.sqrt(variance))
    assert values["chance"] == approx(np.mean(bounds <= 1.9), abs=0.03)
    assert values["expected_bound"] == approx(np.median(bounds), rel=0.015)
    own = ahat(signals(np.exp(y[:, 0]), values["sizes"]), threshold=1).values
    assert own["a90_95"] == approx(bounds[0])


@pytest.mark.parametrize(("spacing", "scale"), [("even", np.asarray), ("log", np.log)])
def test_sizes_are_spaced_as_asked_with_three_unflawed_sites_each(spacing, scale):
    values = plan(model="ahat", **CURVE, spacing=spacing, flaws=11, size_min=0.5, size_max=3).values
    assert scale(values["sizes"]) == approx(np.linspace(*scale([0.5, 3]), 11), abs=0.005)
    assert values["unflawed"] == 33


def test_hits_and_misses_need_more_flaws_than_signals():
    needed = [plan(model=model, **CURVE | {"target_size": 2.2}).values for model in ("ahat", "hitmiss")]
    assert 2 * needed[0]["flaws_needed"] < needed[1]["flaws_needed"]
    assert needed[0]["flaws"] == 40  # the handbook's least


@pytest.mark.parametrize(
    "parameters",
    [
        SIGNALS | {"noise_mean": 80},
        {"model": "point-estimate", "true_pod": 0.9},
        CURVE | {"model": "ahat", "target_size": 1.4},
    ],
)
def test_no_number_of_flaws_helps_an_inspection_that_misses_the_requirement(parameters):
    result = plan(**parameters)
    assert (result.values["flaws_needed"], severities(result)["requirement_not_met"]) == (None, "warning")


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({}, "needs mean, sd"),
        (SIGNALS | {"a50": 1}, "only to the model ahat or hitmiss"),
        (CURVE | {"model": "ahat", "a90": 0.5}, "above a50"),
        (CURVE | {"model": "ahat", "floor_size": 1.2}, "between floor_size"),
        (CURVE | {"model": "ahat", "size_min": 50}, "Give both ends"),
    ],
)
def test_what_cannot_be_planned_is_named(parameters, words):
    with pytest.raises(ParameterError, match=words):
        plan(**parameters)
