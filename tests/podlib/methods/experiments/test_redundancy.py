"""The POD of two inspections together (MIL-HDBK-1823, 6.3.3)."""

import numpy as np
from pytest import approx
from scipy import special, stats

from tests.support.curves import HIT_SIZES, HITS, calls, wide
from tests.support.data import analyse, csv_of, hitmiss, severities


def test_two_copies_find_no_more_than_one_whatever_independence_promises():
    alone = hitmiss(calls()).results
    together = analyse("redundancy", wide(HIT_SIZES, HITS, HITS)).results
    assert together.a90 == approx(alone.a90, rel=1e-4)
    assert together.a90_handbook == approx(alone.a90, rel=1e-4)
    assert together.a90_95 == approx(alone.a90_95, rel=1e-4)

    # Two independent inspections miss one flaw in ten where each misses √0.1 of them.
    pod_of_each = 1 - np.sqrt(0.1)
    promised = np.exp((special.logit(pod_of_each) - alone.intercept) / alone.slope)
    assert together.a90_independent == approx(promised, rel=1e-4)

    found = HITS.sum()
    assert together.hits.to_json() == {
        "both": found,
        "first_only": 0,
        "second_only": 0,
        "neither": 72 - found,
    }


def test_flaws_of_one_size_are_counted_jointly_with_the_false_calls_of_both():
    # Each kind of row, as its size and the two calls, with how often it stands.
    flaws = {(2, 1, 1): 85, (2, 1, 0): 5, (2, 0, 1): 5, (2, 0, 0): 5}
    unflawed = {(0, 1, 0): 1, (0, 0, 1): 1, (0, 0, 0): 98}
    rows = []
    for row, count in (flaws | unflawed).items():
        rows += [row] * count

    result = analyse("redundancy", csv_of("size,A,B", rows))
    assert result.results.pod == approx(0.95)
    assert result.results.pod_lower == approx(stats.beta.ppf(0.05, 95, 6))
    assert result.results.pod_independent == approx(0.99)
    assert result.results.pof == approx(0.02)
    assert severities(result)["dependent"] == "warning"
