"""Whether the flaws of a specimen set still give their original signals."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from tests.support.curves import SIGNALS, SIZES, changed, read_again, wide
from tests.support.data import analyse, csv_of, severities


def runs(count, scatter=0.05):
    return [read_again(seed, scatter=scatter) for seed in range(20, 20 + count)]


def dated(*days):
    rows = []
    for day, signals in zip(days, runs(len(days)), strict=True):
        rows += [
            (f"S{site}", SIZES[site], f"Run of {day}", day, signal) for site, signal in enumerate(signals)
        ]
    return csv_of("site,size (mm),inspection,date,signal", rows)


@pytest.mark.parametrize(
    ("latest", "allowance", "beyond"),
    [((11, 23, 31), 0.1, ()), ((11, 23, 31), 0, ("S2",)), ((9, 21, 31), 0.1, ("S1",))],
)
def test_the_fixed_limits_are_the_original_range_with_the_allowance(latest, allowance, beyond):
    table = wide((1, 2, 3), (10, 20, 30), (12, 22, 32), latest)
    assert analyse("revalidate", table, allowance=allowance).results.beyond_allowance == beyond


def test_a_flaw_beyond_the_fixed_limits_by_chance_has_not_changed():
    results = analyse("revalidate", wide(SIZES, *runs(4, scatter=0.1))).results
    assert results.beyond_allowance
    assert results.verdict == "pass"


def test_the_limits_are_bonferronis_prediction_interval():
    *originals, new = runs(4)
    logs = np.log(originals)
    residuals = logs - logs.mean(axis=0) - logs.mean(axis=1, keepdims=True) + logs.mean()
    df = 47 * 2
    sd = np.sqrt((residuals**2).sum() / df)
    reach = stats.t.isf(0.025 / 2 / 48, df) * sd * np.sqrt(1 + 1 / 3)
    centre = logs.mean(axis=0)[0] + np.median(np.log(new) - logs.mean(axis=0))
    results = analyse("revalidate", wide(SIZES, *originals, new), allowance=0).results
    assert results.repeatability == approx(sd)
    assert results.flaws[0].limits == approx(np.exp([centre - reach, centre + reach]))


@pytest.mark.parametrize("left", [0.7, 0])
def test_one_flaw_that_lost_its_response_fails_the_set(left):
    *originals, new = runs(4)
    results = analyse("revalidate", wide(SIZES, *originals, changed(new, i7=left * new[7]))).results
    assert results.changed == ("S8",)
    assert results.failure == "inadequate"


def test_weak_signals_that_scatter_more_get_wider_limits():
    noise = np.random.default_rng(1).normal(0, 0.4, (6, len(SIGNALS)))
    results = analyse("revalidate", wide(SIZES, *(SIGNALS + noise)), allowance=0).results
    assert results.verdict == "pass"
    assert results.flaws[0].detectable_loss > 3 * results.flaws[-1].detectable_loss


@pytest.mark.parametrize(("scatter", "allowance"), [(0.2, 0.1), (0.05, 1)])
def test_limits_that_could_catch_nothing_do_not_pass(scatter, allowance):
    result = analyse("revalidate", wide(SIZES, *runs(4, scatter)), allowance=allowance)
    assert result.results.verdict == "inconclusive"
    assert severities(result)["insensitive"] == "blocker"


@pytest.mark.parametrize(("scatter", "severity"), [(0.03, "info"), (0.1, "warning")])
def test_fewer_than_six_originals_are_a_warning_only_where_the_check_is_coarse(scatter, severity):
    result = analyse("revalidate", wide(SIZES, *runs(4, scatter)))
    assert severities(result)["few_originals"] == severity


def test_all_six_originals_are_used():
    result = analyse("revalidate", dated(*(f"2026-01-0{day}" for day in range(1, 7)), "2026-11-01"))
    assert result.results.original_runs == 6
    assert "few_originals" not in severities(result)


@pytest.mark.parametrize(
    ("days", "code", "severity"),
    [
        (("2026-01-01", "2026-06-01", "2026-11-01"), "late_originals", "warning"),
        (("2026-01-01", "2026-11-01", "2026-01-02"), "later_original", "blocker"),
    ],
)
def test_a_later_inspection_among_the_originals_is_noticed(days, code, severity):
    assert severities(analyse("revalidate", dated(*days)))[code] == severity


@pytest.mark.parametrize(
    ("gain", "verdict", "failure"),
    [(0.8, "fail", "inadequate"), (0.905, "fail", "not_shown"), (0.915, "inconclusive", None)],
)
def test_a_shift_of_the_whole_set_is_judged_with_its_interval(gain, verdict, failure):
    *originals, new = runs(4)
    unshifted = new / stats.gmean(new / stats.gmean(originals))
    results = analyse("revalidate", wide(SIZES, *originals, gain * unshifted)).results
    assert results.verdict == verdict
    assert results.failure == failure


def test_every_flaw_must_be_read():
    *originals, new = runs(4)
    result = analyse("revalidate", wide(SIZES, *originals, changed(new, i7="")))
    assert severities(result)["flaws_unread"] == "blocker"


@pytest.mark.parametrize(
    ("inspections", "verdict", "code"),
    [
        ([SIGNALS * 0.8, SIGNALS * 1.25, SIGNALS * 0.82], "fail", "set_shifted"),
        ([read_again(seed=1), read_again(seed=2), read_again(seed=1)], "inconclusive", "possible_repeats"),
        ([[">50"] * 48, [">50"] * 48], "inconclusive", "flaws_censored"),
    ],
)
def test_flaws_within_their_ranges_are_not_enough(inspections, verdict, code):
    result = analyse("revalidate", wide(SIZES, *inspections))
    assert result.values["changed"] == []
    assert result.values["verdict"] == verdict
    assert code in severities(result)


def test_scatter_about_one_original_is_no_proof_of_change():
    original = read_again(seed=1, scatter=0.2)
    latest = read_again(seed=2, scatter=0.2)
    result = analyse("revalidate", wide(SIZES, original, latest))
    assert result.values["verdict"] == "inconclusive"
    assert severities(result)["no_range"] == "blocker"
