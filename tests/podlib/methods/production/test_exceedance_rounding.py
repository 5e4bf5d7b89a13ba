"""The chance of a critical flaw where the sizes were rounded. All sizes are simulated, in inches."""

from functools import partial

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

from podlib.reading.parameters import ParameterError
from tests.support.data import message, severities
from tests.support.histories import run, run_under_first_rules

TRUE_SIZES = 0.025 + stats.genpareto.ppf((np.arange(80) + 0.5) / 80, 0.1, scale=0.008)
SIZES = np.round(TRUE_SIZES / 0.005) * 0.005
OPTIONS = {"inspections": 40_000, "detectable_size": 0.025, "critical_size": 0.09}
# The flaws that were recorded as 0.025 may be smaller than that, so the fit begins half a step above.
EXCESSES = SIZES[SIZES > 0.0275] - 0.0275

exceedance = partial(run, "exceedance", sizes=SIZES.tolist(), **OPTIONS)


@pytest.fixture(scope="module")
def result():
    return exceedance()


def test_the_step_is_found_and_named(result):
    assert result.results.size_step == 0.005
    assert result.results.fit_threshold == 0.0275
    assert result.results.exceedances == len(EXCESSES)
    assert "steps of 0.005" in message(result, "sizes_rounded")
    assert "poor_tail_fit" not in severities(result)


def test_the_fit_is_scipys_for_intervals(result):
    intervals = stats.CensoredData.interval_censored(np.maximum(EXCESSES - 0.0025, 0), EXCESSES + 0.0025)

    shape, _, scale = stats.genpareto.fit(intervals, 0.1, floc=0, scale=0.008)

    assert result.results.shape == approx(shape, abs=1e-3)
    assert result.results.scale == approx(scale, rel=1e-3)


def test_the_bound_is_where_the_profile_of_the_intervals_has_dropped(result):
    results = result.results
    flaws = len(EXCESSES)

    def log_likelihood(scale, shape, rate):
        tail = stats.genpareto(shape, scale=scale)
        of_sizes = np.log(tail.sf(EXCESSES - 0.0025) - tail.sf(EXCESSES + 0.0025)).sum()
        return of_sizes + stats.binom.logpmf(flaws, 40_000, rate)

    def loss_at_bound(free):
        scale, shape = free
        rate = results.probability_upper / stats.genpareto.sf(0.09 - 0.0275, shape, scale=scale)
        return -log_likelihood(scale, shape, rate)

    best_at_bound = -optimize.minimize(loss_at_bound, [0.008, 0.4], method="Nelder-Mead").fun
    maximum = log_likelihood(results.scale, results.shape, flaws / 40_000)
    z = stats.norm.ppf(0.95) + 3 / np.sqrt(flaws)
    assert maximum - best_at_bound == approx(z**2 / 2, abs=0.01)


def test_a_change_of_unit_changes_nothing(result):
    in_mm = exceedance(sizes=(25.4 * SIZES).round(2).tolist(), detectable_size=0.635, critical_size=2.286)

    assert in_mm.results.size_step == 0.127
    assert in_mm.results.probability_upper == approx(result.results.probability_upper, rel=1e-4)


@pytest.mark.parametrize(("detectable", "threshold"), [(0.0225, 0.0225), (0.023, 0.0275), (0.029, 0.0325)])
def test_an_interval_that_straddles_the_detectable_size_is_left_out(detectable, threshold):
    results = exceedance(detectable_size=detectable).results

    assert results.fit_threshold == threshold
    assert results.exceedances == np.sum(threshold < TRUE_SIZES)


def test_a_flaw_whose_interval_reaches_above_the_critical_size_is_counted_as_critical():
    results = exceedance(critical_size=SIZES.max() + 0.001).results

    assert results.above_critical == 0
    assert stats.binom.cdf(1, 40_000, results.counted_upper) == approx(0.05)


def test_a_stated_step_is_used_whatever_the_sizes_show(result):
    stated = exceedance(sizes=TRUE_SIZES.tolist(), size_step=0.005)
    assert stated.results.probability_upper == approx(result.results.probability_upper)


def test_a_step_of_0_takes_the_sizes_as_exact_as_the_first_rules_did():
    exact = exceedance(size_step=0)
    first = run_under_first_rules("exceedance", sizes=SIZES.tolist(), **OPTIONS)

    shape, _, _ = stats.genpareto.fit(SIZES[SIZES > 0.025] - 0.025, floc=0)
    assert exact.results.shape == approx(shape, abs=1e-3)
    assert exact.results.size_step is None
    assert severities(exact)["sizes_repeat"] == "warning"
    assert first.results.probability_upper == exact.results.probability_upper


def test_a_fine_last_digit_is_no_rounding():
    result = exceedance(sizes=TRUE_SIZES.round(4).tolist())

    assert result.results.size_step is None
    assert result.results.fit_threshold == 0.025
    assert "sizes_repeat" not in severities(result)


@pytest.mark.parametrize(
    "options",
    [
        pytest.param({"sizes": [0.03] * 30 + [0.06] * 5}, id="two intervals"),
        pytest.param({"critical_size": 0.027}, id="critical size in the straddling interval"),
    ],
)
def test_steps_that_are_too_coarse_block(options):
    result = exceedance(**options)

    assert severities(result)["coarse_sizes"] == "blocker"
    assert result.results.probability_upper is None


@pytest.mark.parametrize(("step", "words"), [(-1, "0"), (0.127, "Check its unit"), (1e-9, "Give 0")])
def test_an_impossible_step_is_refused(step, words):
    with pytest.raises(ParameterError, match=words):
        exceedance(size_step=step)
