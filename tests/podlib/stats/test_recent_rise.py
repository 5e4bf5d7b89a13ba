"""The test for a rise of rare events in the latest part of a history."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.stats.recent_rise import recent_rise


def test_with_one_latest_period_it_is_the_binomial_test():
    found = recent_rise(np.array([800.0, 200.0]), np.array([6.0, 5.0]))

    assert found.first == 1
    assert found.p == approx(stats.binom.sf(4, 11, 0.2), abs=0.007)


def test_more_output_at_the_end_is_no_rise():
    exposure = np.repeat([10.0, 50.0], [90, 10])
    assert recent_rise(exposure, exposure / 10).p > 0.2


@pytest.mark.parametrize(
    ("exposure", "events"),
    [
        pytest.param([100], [5], id="one period"),
        pytest.param([10, 90], [0, 5], id="the last period is most of the history"),
        pytest.param([90, 10], [0, 1], id="one event"),
    ],
)
def test_too_little_gives_no_test(exposure, events):
    assert recent_rise(np.array(exposure, dtype=float), np.array(events, dtype=float)) is None
