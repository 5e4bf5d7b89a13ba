"""Curves with the square of size, whose sizes must hold up to the largest flaw."""

import numpy as np
import pytest
from pytest import approx
from scipy import special

import podlib
from tests.support.curves import EVEN_SCATTER, SIZES
from tests.support.predictors import ahat, hitmiss, said, signals_of

X = np.log(SIZES)


def signals_with_mean(log_mean, scatter=0.15):
    return {"size (mm)": SIZES, "signal": np.exp(log_mean + scatter * EVEN_SCATTER)}


def hump(at_largest):
    """The mean signal peaks at 60, for 3 mm, and falls to this at the largest flaw."""
    bend = np.log(60 / at_largest) / (X[-1] - np.log(3)) ** 2
    return signals_with_mean(np.log(60) - bend * (X - np.log(3)) ** 2)


def test_a_curve_that_falls_below_the_pod_again_has_no_a90_and_no_bound():
    curve = ahat(hump(at_largest=12), degree=2, target_size=4)
    assert curve.results.a90 is None
    assert set(curve.results.bounds.values()) == {None}
    assert curve.verdict == "inconclusive"


def test_there_is_no_bound_where_only_the_estimate_holds_at_the_largest_flaw():
    results = ahat(hump(at_largest=19.5), degree=2).results
    assert results.a90 is not None
    assert set(results.bounds.values()) == {None}


def test_a_curve_that_turns_down_cannot_pass_although_it_stays_above_the_pod():
    curve = ahat(hump(at_largest=35), degree=2, target_size=4)
    assert curve.results.supported_size < 4
    assert curve.verdict == "inconclusive"
    assert said(curve, "pod_falls", "blocker")


def test_hits_that_thin_out_at_large_sizes_cannot_pass():
    sizes = np.geomspace(0.3, 8, 200)
    pods = special.expit(5 - 3.5 * np.log(sizes / 2.5) ** 2)
    hits = (np.arange(200) * 0.618034 % 1 < pods).astype(int)
    curve = hitmiss({"size": sizes, "hit": hits}, degree=2, target_size=3)
    assert curve.results.a90_95 is None
    assert said(curve, "pod_falls", "blocker")


def test_a90_lies_beyond_a_dip_and_not_before_it():
    results = ahat(signals_with_mean(np.log(12) + (X - np.log(1.5)) ** 2), degree=2).results
    # The mean is 1.28 deviations above the threshold at 1.5 × exp(±0.645).
    assert results.a90 == approx(2.86, rel=0.03)
    assert min(results.bounds.values()) > results.a90


def test_no_size_below_the_smallest_flaw_is_given():
    curve = ahat(signals_of(), threshold=2, degree=2)
    assert curve.results.a90 == curve.results.a90_95 == SIZES[0]
    assert said(curve, "at_smallest_flaw")


def test_a_required_size_above_the_largest_flaw_cannot_pass():
    assert ahat(signals_of(), degree=2, target_size=9).verdict == "inconclusive"


def test_a_rising_curve_passes():
    assert ahat(signals_of(), degree=2, target_size=3).verdict == "pass"


def test_a_degree_of_1_is_the_plain_curve():
    assert ahat(signals_of(), degree=1).results == ahat(signals_of()).results


def test_a_penalty_is_refused():
    with pytest.raises(podlib.InputError, match="needs a degree of 1"):
        hitmiss(signals_of(), threshold=15, degree=2, penalty="firth")
