"""The probability of a false call, from fitted noise and from counted false calls."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.methods._common.noise_models import fit_models
from podlib.methods._common.observations import Observation
from podlib.reading import InputError, read_readings
from podlib.reading.table import Outcome, Reading, Site
from podlib.stats.likelihood import BELOW, MEASURED
from podlib.stats.noise import fit_noise
from tests.support.curves import calls, signals, wide
from tests.support.data import GUIDEBOOK_1, csv_of, noise, normal, severities

EVEN_SHARES = (np.arange(200) + 0.5) / 200
NORMAL = normal(60, 20, 3)


def file_of(values):
    return csv_of("noise", [(value,) for value in values])


def figures_in(report):
    figures = []
    for section in report.sections:
        figures += [block for block in section.blocks if block.kind == "figure"]
    return figures


@pytest.mark.parametrize(
    ("name", "distribution"),
    [
        ("normal", stats.norm(20, 3)),
        ("lognormal", stats.lognorm(0.5)),
        ("weibull", stats.weibull_min(2)),
        ("exponential", stats.expon()),
    ],
)
def test_the_distribution_that_made_the_noise_is_chosen_and_gives_its_quantile(name, distribution):
    result = noise(file_of(distribution.ppf(EVEN_SHARES)))
    assert result.results.distribution == name
    assert result.results.threshold_for_pof == approx(distribution.isf(0.01), rel=0.02)
    # Each of the four has its probability plot, whichever is chosen.
    assert len(figures_in(result.report)) == 4


@pytest.mark.parametrize("distribution", ["normal", "lognormal", "weibull", "exponential"])
@pytest.mark.parametrize("floor", [None, 18])
def test_the_threshold_for_a_pof_has_that_pof_as_its_bound(distribution, floor):
    text = file_of(NORMAL)
    for_pof = noise(text, distribution=distribution, signal_min=floor, pof=0.02).results
    threshold = for_pof.threshold_for_pof_upper
    at_threshold = noise(text, distribution=distribution, signal_min=floor, threshold=threshold).results
    assert at_threshold.pof_upper == approx(0.02)


def test_normal_noise_gives_the_guidebooks_pof_limit():
    results = noise(GUIDEBOOK_1.read_bytes(), distribution="normal").results
    assert results.threshold_for_pof_upper == approx(255, abs=0.5)


def test_the_exponential_bound_is_the_chi_square_one():
    mean_upper = 2 * sum(NORMAL) / stats.chi2.ppf(0.05, 2 * len(NORMAL))
    results = noise(file_of(NORMAL), distribution="exponential", threshold=70).results
    assert results.pof_upper == approx(np.exp(-70 / mean_upper))


@pytest.mark.parametrize(
    ("name", "distribution"), [("lognormal", stats.lognorm(0.5)), ("weibull", stats.weibull_min(2))]
)
def test_the_censored_bound_holds_at_least_as_often_as_stated(name, distribution):
    floor = distribution.ppf(0.3)
    sites = np.arange(40)
    bounds = []
    for sample in distribution.rvs((400, len(sites)), random_state=1):
        sides = np.where(sample <= floor, BELOW, MEASURED).astype(float)
        fit = fit_noise(name, np.maximum(sample, floor), sides, sites)
        bounds.append(fit.threshold_upper(0.01, 0.95))

    true_threshold = distribution.isf(0.01)
    assert np.mean(np.array(bounds) >= true_threshold) > 0.94


def observations_of(signals):
    """Skips the file and the table, which would take most of a simulation's time."""
    return [
        Observation(
            site=Site(str(number), flawed=False),
            reading=Reading(number, Outcome.SIGNAL),
            inspection=None,
            signal=signal,
            outcome=Outcome.SIGNAL,
            level=signal,
        )
        for number, signal in enumerate(signals)
    ]


def test_the_bound_of_the_best_fit_allows_for_the_choice():
    distribution = stats.lognorm(0.3)
    bounds = []
    for sample in distribution.rvs((250, 40), random_state=1):
        models = fit_models(observations_of(sample), "best", confidence=0.95)
        bounds.append(models.threshold_for(0.01).upper)

    true_threshold = distribution.isf(0.01)
    assert np.mean(np.array(bounds) >= true_threshold) > 0.92


def test_hits_and_misses_give_the_exact_binomial_rate():
    results = noise(calls(false_calls=2, unflawed=100), pof=0.05).results
    assert results.pof == 0.02
    assert results.verdict == "fail"
    assert results.fits == {}
    assert stats.binom.cdf(2, 100, results.pof_upper) == approx(0.05)


def test_repeated_calls_at_a_site_do_not_narrow_the_bound():
    sizes = [0] * 50
    one_false_call = [1] + [0] * 49
    once = noise(calls([], [], false_calls=1, unflawed=50)).results
    twice = noise(wide(sizes, one_false_call, one_false_call)).results
    assert twice.pof_upper == approx(once.pof_upper)


def test_repeated_signals_of_a_site_do_not_narrow_the_bound():
    sizes = [0] * len(NORMAL)
    once = noise(wide(sizes, NORMAL), threshold=28, distribution="weibull").results
    twice = noise(wide(sizes, NORMAL, NORMAL), threshold=28, distribution="weibull").results
    assert twice.pof_upper == approx(once.pof_upper)


def test_a_file_with_no_sizes_is_noise_only_where_that_is_said_or_expected():
    bare = csv_of("signal", [(value,) for value in NORMAL]).encode()
    table = read_readings(bare, expect_noise=True)
    assert noise(table).results.n_noise == 60
    with pytest.raises(InputError, match='head their signals "noise"'):
        read_readings(bare)


@pytest.mark.parametrize(
    ("values", "parameters", "code", "severity"),
    [
        (NORMAL[::2], {}, "few_noise", "warning"),
        (["<1"] * 50, {}, "no_noise_fit", "blocker"),
        (["<1"] * 50, {"threshold": 2}, "no_noise_fit", "warning"),
        (normal(60, 0, 1), {}, "noise_not_positive", "warning"),
        (NORMAL, {"distribution": "exponential"}, "better_distribution", "warning"),
        ([*NORMAL, 60], {}, "heavy_noise_tail", "warning"),
        ([*NORMAL, *normal(60, 50, 3)], {}, "poor_noise_fit", "warning"),
        (NORMAL, {"threshold": 22}, "high_false_calls", "warning"),
        (NORMAL, {"threshold": 30, "signal_max": 29}, "threshold_outside_limits", "blocker"),
        (normal(40, 20, 4), {"distribution": "normal"}, "noise_model_matters", "warning"),
        (
            [*normal(300, 20, 3), *[45] * 6],
            {"threshold": 44, "distribution": "normal", "pof": 0.01},
            "pof_underestimated",
            "blocker",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_fault_of_the_noise_or_of_its_fit_has_its_finding(values, parameters, code, severity):
    result = noise(file_of(values), **parameters)
    assert severities(result)[code] == severity


@pytest.mark.parametrize(
    ("table", "parameters", "words"),
    [
        (signals(), {}, "no readings of unflawed sites"),
        (file_of([3, 0, 2, 5]), {"distribution": "lognormal"}, "Row 3.*above zero"),
    ],
    ids=["flaws only", "zero"],
)
def test_refusals_name_the_cause(table, parameters, words):
    with pytest.raises(InputError, match=words):
        noise(table, **parameters)
