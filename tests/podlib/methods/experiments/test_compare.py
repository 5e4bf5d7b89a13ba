"""The comparison of POD curves (MIL-HDBK-1823, H.3.3)."""

import numpy as np
import pytest
from pytest import approx

from podlib.reading import InputError
from tests.support.curves import HIT_SIZES, HITS, SIZES, read_again, signals, wide
from tests.support.data import DATA, ahat, analyse, severities

ONE_WEAK_PROBE = [read_again(seed=1), read_again(seed=2), read_again(seed=3, gain=0.8)]
WITH_FACTORS = (DATA / "r_signals.csv").read_text().replace("block", "calibration")


@pytest.fixture(scope="module")
def three_probes():
    return analyse("compare", wide(SIZES, *ONE_WEAK_PROBE), threshold=15).results


def test_wilks_lambda_follows_equations_h4_to_h7_from_the_single_fits(three_probes):
    fits = [ahat(signals(column), threshold=15).results for column in ONE_WEAK_PROBE]
    estimates = np.array([(fit.mu, fit.sigma) for fit in fits])
    between_df = 3 - 1
    error_df = 3 * 48 - 3
    within = 48 * np.sum([fit.covariance for fit in fits], axis=0)
    between = between_df * np.cov(estimates.T)
    wilks_lambda = np.linalg.det(within) / np.linalg.det(within + between)
    root = np.sqrt(wilks_lambda)
    assert three_probes.wilks_lambda == approx(wilks_lambda)
    assert three_probes.wilks_f == approx((error_df - 1) / between_df * (1 - root) / root)


def test_a_weak_probe_stands_out_and_the_rest_agree(three_probes):
    assert three_probes.may_pool is False
    assert three_probes.stands_out == "Probe C"
    assert three_probes.wilks_p_without > 0.5


def test_like_probes_may_be_pooled_only_within_the_margin():
    table = wide(SIZES, read_again(seed=1), read_again(seed=2))
    assert analyse("compare", table, threshold=15).results.may_pool

    strict = analyse("compare", table, threshold=15, margin=0.01)
    assert strict.results.differ is False
    assert strict.results.may_pool is False
    assert "beyond the margin of 1%" in strict.report.conclusion
    assert severities(strict)["not_shown_alike"] == "warning"


def test_the_largest_difference_covers_the_weak_probe(three_probes):
    a90s = [group.a90 for group in three_probes.groups.values()]
    seen = max(a90s) / min(a90s) - 1
    assert seen < three_probes.largest_difference < seen + 0.1


def test_hits_and_misses_give_the_ratio_of_their_a90s():
    results = analyse("compare", wide(HIT_SIZES, HITS, np.roll(HITS, 1) * (HIT_SIZES > 0.3))).results
    first, second = results.groups.values()
    (pair,) = results.pairs
    assert pair.a90_ratio == approx(second.a90 / first.a90)
    assert pair.a90_ratio_lower < pair.a90_ratio < pair.a90_ratio_upper


def test_holms_method_multiplies_the_lowest_p_by_the_number_of_pairs(three_probes):
    lowest = min(pair.p for pair in three_probes.pairs)
    assert min(pair.p_adjusted for pair in three_probes.pairs) == approx(3 * lowest)


def test_the_paired_test_finds_what_the_handbooks_tests_miss():
    table = wide(SIZES, read_again(seed=1), read_again(seed=2, gain=0.94))
    result = analyse("compare", table, threshold=15)
    assert result.results.wilks_p > 0.2
    assert result.results.paired_p < 0.001
    assert "only_paired" in severities(result)


@pytest.mark.parametrize("model", ["ahat", "hitmiss"])
def test_the_paired_test_keeps_its_level(model):
    p_values = []
    for seed in range(120):
        alike = wide(SIZES, read_again(seed, scatter=0.2), read_again(seed + 1000, scatter=0.2))
        p = analyse("compare", alike, threshold=15, signal_min=7, model=model).results.paired_p
        if p is not None:
            p_values.append(p)
    rejected_at_10_percent = np.mean(np.array(p_values) < 0.1)
    assert 0.01 <= rejected_at_10_percent <= 0.15


def test_an_inspector_who_finds_nothing_has_no_curve_and_still_differs():
    result = analyse("compare", wide(HIT_SIZES, HITS, HITS, np.zeros_like(HITS)))
    assert result.results.groups["Probe C"].a90 is None
    assert result.results.stands_out == "Probe C"
    assert "no_curve" in severities(result)


def test_curves_are_grouped_by_any_factor():
    results = analyse("compare", WITH_FACTORS, threshold=20, by="Probe").results
    assert list(results.groups) == ["P1", "P2"]
    assert results.groups["P1"].n_flaws == 20
    assert results.may_pool is False


def test_an_unknown_factor_is_refused_with_those_that_there_are():
    with pytest.raises(InputError, match='Choose from "inspection", "probe"'):
        analyse("compare", WITH_FACTORS, threshold=20, by="shift")
