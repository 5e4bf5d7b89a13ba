import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.methods._common.noise_models import fit_models
from podlib.methods._common.observations import Observation
from podlib.reading import InputError, read_readings
from podlib.reading.table import Outcome, Reading, Site
from podlib.stats.noise import fit_noise
from tests.support.curves import calls, signals, wide
from tests.support.data import GUIDEBOOK_1, csv_of, noise, normal, severities

SHARES = (np.arange(200) + 0.5) / 200
NORMAL = normal(60, 20, 3)


def file_of(values):
    return csv_of("noise", [(value,) for value in values])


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
    result = noise(file_of(distribution.ppf(SHARES)))
    assert (result.values["distribution"], result.values["threshold_for_pof"]) == (
        name,
        approx(distribution.isf(0.01), rel=0.02),
    )
    assert sum(block.kind == "figure" for section in result.report.sections for block in section.blocks) == 4


@pytest.mark.parametrize("distribution", ["normal", "lognormal", "weibull", "exponential"])
@pytest.mark.parametrize("floor", [None, 18])
def test_the_threshold_for_a_pof_has_that_pof_as_its_bound(distribution, floor):
    threshold = noise(file_of(NORMAL), distribution=distribution, signal_min=floor, pof=0.02).values[
        "threshold_for_pof_upper"
    ]
    assert noise(file_of(NORMAL), distribution=distribution, signal_min=floor, threshold=threshold).values[
        "pof_upper"
    ] == approx(0.02)


def test_normal_noise_gives_the_guidebooks_pof_limit():
    assert noise(GUIDEBOOK_1.read_bytes(), distribution="normal").values["threshold_for_pof_upper"] == approx(
        255, abs=0.5
    )


def test_the_exponential_bound_is_the_chi_square_one():
    mean_upper = 2 * sum(NORMAL) / stats.chi2.ppf(0.05, 120)
    assert noise(file_of(NORMAL), distribution="exponential", threshold=70).values["pof_upper"] == approx(
        np.exp(-70 / mean_upper)
    )


@pytest.mark.parametrize(
    ("name", "distribution"), [("lognormal", stats.lognorm(0.5)), ("weibull", stats.weibull_min(2))]
)
def test_the_censored_bound_holds_at_least_as_often_as_stated(name, distribution):
    floor, samples = distribution.ppf(0.3), distribution.rvs((400, 40), random_state=1)
    fits = (
        fit_noise(name, np.maximum(each, floor), -1.0 * (each <= floor), np.arange(40)) for each in samples
    )
    assert np.mean([fit.threshold_upper(0.01, 0.95) >= distribution.isf(0.01) for fit in fits]) > 0.94


def test_the_bound_of_the_best_fit_allows_for_the_choice():
    law = stats.lognorm(0.3)
    sites = [Site(str(number), flawed=False) for number in range(40)]

    def threshold(sample):
        readings = [
            Observation(site, Reading(i, Outcome.SIGNAL), None, v, Outcome.SIGNAL, v)
            for i, (site, v) in enumerate(zip(sites, sample, strict=True))
        ]
        return fit_models(readings, "best", 0.95).threshold_for(0.01)[1]

    assert (
        np.mean([threshold(sample) >= law.isf(0.01) for sample in law.rvs((250, 40), random_state=1)]) > 0.92
    )


def test_hits_and_misses_give_the_exact_binomial_rate():
    result = noise(calls(false_calls=2, unflawed=100), pof=0.05)
    assert (result.values["pof"], result.values["verdict"], result.values["fits"]) == (0.02, "fail", {})
    assert stats.binom.cdf(2, 100, result.values["pof_upper"]) == approx(0.05)


def test_repeated_readings_of_a_site_do_not_narrow_a_bound():
    row = [1] + [0] * 49
    assert noise(wide([0] * 50, row, row)).values["pof_upper"] == approx(
        noise(calls([], [], 1, 50)).values["pof_upper"]
    )
    once, twice = (
        noise(wide([0] * 60, *[NORMAL] * k), threshold=28, distribution="weibull").values for k in (1, 2)
    )
    assert twice["pof_upper"] == approx(once["pof_upper"])


def test_a_file_with_no_sizes_is_noise_only_where_that_is_said_or_expected():
    bare = csv_of("signal", [(value,) for value in NORMAL]).encode()
    assert noise(read_readings(bare, expect_noise=True)).values["n_noise"] == 60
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
def test_findings(values, parameters, code, severity):
    assert severities(noise(file_of(values), **parameters))[code] == severity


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
