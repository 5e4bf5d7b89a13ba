"""The chance of a critical flaw, from the sizes of those found. All sizes are simulated."""

import json
from functools import partial

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from tests.support.data import csv_of, severities
from tests.support.histories import day, run

# Sixty evenly spread quantiles stand in for a sample, with no luck in them.
SHARES = (np.arange(60) + 0.5) / 60
SIZES = (1 + stats.genpareto.ppf(SHARES, 0.1, scale=0.4)).round(4).tolist()
EXPONENTIAL_SIZES = 1 + stats.expon.ppf(SHARES)
# A report on 100 features for each of those sizes, with that one rejection.
REPORTS = [(f"S{number}", 100, 1, size) for number, size in enumerate(SIZES)]

exceedance = partial(run, "exceedance", detectable_size=1, critical_size=4)


@pytest.mark.parametrize("true_shape", [-0.2, 0, 0.4])
def test_the_fit_is_scipys(true_shape):
    excesses = stats.genpareto.rvs(true_shape, scale=0.4, size=80, random_state=3)

    results = exceedance(sizes=list(1 + excesses), inspections=40_000, critical_size=2).results

    shape, _, scale = stats.genpareto.fit(excesses, floc=0)
    assert results.shape == approx(shape, abs=2e-4)
    assert results.scale == approx(scale, abs=2e-4)
    share_of_critical_flaws = stats.genpareto.sf(1, shape, scale=scale)
    assert results.probability == approx(80 / 40_000 * share_of_critical_flaws, rel=3e-3)


@pytest.mark.parametrize("critical", [1.05, 4])
def test_the_bound_is_where_the_profile_over_shape_and_rate_has_dropped(critical):
    results = exceedance(sizes=SIZES, inspections=40_000, critical_size=critical).results
    excesses = np.array(SIZES) - 1

    def log_likelihood(scale, shape, rate):
        of_sizes = stats.genpareto.logpdf(excesses, shape, scale=scale).sum()
        of_count = stats.binom.logpmf(60, 40_000, rate)
        return of_sizes + of_count

    def loss_at_bound(free):
        scale, shape = free
        # With the chance of a critical flaw held at the bound, the scale and the shape fix the rate.
        rate = results.probability_upper / stats.genpareto.sf(critical - 1, shape, scale=scale)
        return -log_likelihood(scale, shape, rate)

    tolerances = {"xatol": 1e-7, "fatol": 1e-9}
    best_at_bound = -optimize.minimize(
        loss_at_bound, [0.4, 0.2], method="Nelder-Mead", options=tolerances
    ).fun
    maximum = log_likelihood(results.scale, results.shape, 60 / 40_000)
    assert maximum - best_at_bound == approx(stats.chi2.ppf(0.95, 1) / 2, abs=0.005)


def test_the_binomial_bounds_stand_beside_it_with_every_plot():
    result = exceedance(sizes=SIZES, inspections=40_000)

    assert stats.binom.cdf(60, 40_000, result.results.rate_upper) == approx(0.05)
    assert stats.binom.cdf(0, 40_000, result.results.counted_upper) == approx(0.05)
    kinds = []
    for section in result.report.sections:
        kinds += [block.kind for block in section.blocks]
    assert kinds.count("figure") == 5
    assert severities(result)["extrapolated"] == "warning"
    assert result.results.verdict is None


def test_the_unit_of_size_changes_nothing():
    microns_per_inch = 25_400
    in_inches = exceedance(sizes=SIZES, inspections=40_000).results

    in_microns = exceedance(
        sizes=[microns_per_inch * size for size in SIZES],
        inspections=40_000,
        detectable_size=microns_per_inch,
        critical_size=4 * microns_per_inch,
    ).results

    assert in_microns.probability == approx(in_inches.probability, rel=1e-4)
    assert in_microns.probability_upper == approx(in_inches.probability_upper, rel=1e-4)


def test_a_list_of_sizes_and_a_history_give_what_typed_sizes_give():
    typed = exceedance(sizes=SIZES, inspections=6000).results

    from_list = exceedance(csv_of("size", [(size,) for size in SIZES]), inspections=6000).results
    from_history = exceedance(csv_of("serial,inspected,rejected,size (mm)", REPORTS)).results

    assert from_list.probability_upper == approx(typed.probability_upper)
    assert from_history.probability_upper == approx(typed.probability_upper)


def test_a_rejection_without_a_size_still_counts_in_the_rate():
    all_sized = exceedance(sizes=SIZES, inspections=6000)
    unsized_at_the_same_rate = ("X", 6000, 60, "")

    result = exceedance(csv_of("serial,inspected,rejected,size", [*REPORTS, unsized_at_the_same_rate]))

    assert result.results.probability == approx(all_sized.results.probability)
    assert severities(result)["unsized_rejections"] == "warning"


@pytest.mark.parametrize(
    ("sizes", "code"),
    [
        pytest.param(SIZES[::5], "few_exceedances", id="twelve sizes"),
        pytest.param([0.5] * 60, "few_exceedances", id="all below the detectable size"),
        pytest.param([], "few_exceedances", id="no flaw"),
        pytest.param([2] * 30, "no_convergence", id="all of one size"),
    ],
)
def test_too_little_gives_no_number_but_the_binomial_one(sizes, code):
    result = exceedance(sizes=sizes, inspections=40_000)

    assert result.results.probability is None
    assert result.results.probability_upper is None
    assert result.results.shape is None
    assert result.results.rate_upper > 0
    assert severities(result)[code] == "blocker"


def test_a_tail_that_ends_below_the_critical_size_is_never_called_zero_risk():
    short_tailed = 1 + stats.genpareto.ppf(SHARES, -0.6, scale=0.4)

    result = exceedance(sizes=list(short_tailed), inspections=40_000)

    assert result.results.probability is None
    assert result.results.probability_upper is None
    assert severities(result)["tail_ends"] == "blocker"


@pytest.mark.parametrize("seed", range(12))
def test_any_sizes_give_plain_numbers_with_the_bound_above_the_estimate(seed):
    random = np.random.default_rng(seed)
    shape = random.uniform(-1.2, 2)
    excesses = stats.genpareto.rvs(shape, size=random.integers(15, 80), random_state=random)
    # Rounding makes many sizes equal.
    sizes = 1.01 + excesses.round(decimals=seed % 3)
    inspections = 10**9 if seed % 2 else 80

    result = exceedance(sizes=list(sizes), inspections=inspections)

    assert json.dumps([result.values, result.report.to_json()], allow_nan=False)
    if result.results.probability is not None:
        assert result.results.probability <= result.results.probability_upper


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"sizes": SIZES}, "Give the number of inspections"),
        ({"text": "size\n2\n3\n"}, "no record of the features that passed"),
        ({"sizes": SIZES, "inspections": 59}, "rejections included"),
        ({"inspections": 100, "critical_size": 1}, "must be above the detectable size"),
        ({"text": "serial,inspected,rejected\nS1,9,1\n", "inspections": 10**6}, "not both"),
    ],
)
def test_refusals_name_the_cause(parameters, words):
    with pytest.raises((InputError, ParameterError), match=words):
        exceedance(**parameters)


def exceedance_of_history(flawed_serials, *more_rows):
    """Analyses 400 reports on 100 features each. Sixty of the serial numbers have one sized flaw."""
    size_by_serial = dict(zip(flawed_serials, EXPONENTIAL_SIZES, strict=True))
    rows = []
    for serial in range(400):
        rejected = 1 if serial in size_by_serial else 0
        rows.append((f"S{serial}", day(2 * serial), 100, rejected, 0, size_by_serial.get(serial, "")))
    table = csv_of("serial,date,inspected,rejected,reported,size", [*rows, *more_rows])
    return exceedance(table, critical_size=8)


def test_a_rising_trend_blocks_here_too_and_a_part_has_its_own_risk():
    result = exceedance_of_history(range(340, 400))

    assert severities(result)["rising_trend"] == "blocker"
    chance_of_no_flaw = (1 - result.results.probability_upper) ** 100
    assert result.results.per_part.probability_upper == approx(1 - chance_of_no_flaw)


def test_a_measured_flaw_counts_even_if_it_was_only_reported():
    reported_with_size_9 = ("X", day(9), 100, 0, 1, 9)

    result = exceedance_of_history(range(0, 360, 6), reported_with_size_9)

    assert result.results.rejections == 60
    assert result.results.exceedances == 61
    assert result.results.above_critical == 1
    assert "flaws_not_rejected" in severities(result)
    assert "critical_flaws_found" in severities(result)


LONG_TAILED_SIZES = 1 + stats.genpareto(0.2).ppf((np.arange(60) + 0.5) / 65)


def test_saturated_sizing_blocks():
    saturated = np.minimum(LONG_TAILED_SIZES, 3.5)
    result = exceedance(sizes=saturated.tolist(), inspections=10_000, critical_size=5)
    assert severities(result)["clipped"] == "blocker"


def test_a_critical_size_far_beyond_the_flaws_blocks():
    result = exceedance(sizes=LONG_TAILED_SIZES.tolist(), inspections=10_000, critical_size=20)
    assert severities(result)["extrapolated"] == "blocker"


def test_each_row_of_a_list_of_sizes_is_a_flaw_whatever_its_serial():
    result = exceedance("serial,size\nS1,2\nS1,3\nS1,3\n", inspections=99, critical_size=8)
    assert result.results.rejections == 3
