"""How much repeated hits and misses of the same flaws may count for."""

import numpy as np
import pytest
from scipy import stats

from podlib.stats.families import NORMAL
from podlib.stats.hitmiss import Calls, fit_calls
from podlib.stats.repeats import flaw_correlation

FLAWS = 60
REPEATS = 3
STUDIES = 250
TOTAL_SD = 2.6


@pytest.mark.parametrize(("flaw_sd", "repeats_count_for_more"), [(0, True), (2.5, False)])
def test_the_components_bound_holds_whether_or_not_flaws_differ(flaw_sd, repeats_count_for_more):
    random = np.random.default_rng(1)
    x = np.repeat(np.linspace(-5, 5, FLAWS), REPEATS)
    flaw = np.repeat(np.arange(FLAWS), REPEATS)
    repeat_sd = np.sqrt(TOTAL_SD**2 - flaw_sd**2)
    # The two errors add up to a normal one, so the curve of single readings is a probit with a known a90.
    true_a90 = stats.norm.ppf(0.9) * TOTAL_SD

    bounds = []
    divisors = []
    for _ in range(STUDIES):
        of_flaws = random.normal(0, flaw_sd, FLAWS)[flaw]
        of_repeats = random.normal(0, repeat_sd, FLAWS * REPEATS)
        hit = x + of_flaws + of_repeats > 0
        plain = fit_calls(Calls(x, hit, FLAWS), NORMAL)
        divisor = 1 + (REPEATS - 1) * flaw_correlation(flaw, hit, plain.pod(x))
        curve = fit_calls(Calls(x, hit, FLAWS, divisor), NORMAL)
        bounds.append(curve.bound("mh1823a", 0.9, 0.95))
        divisors.append(divisor)

    assert np.mean(np.array(bounds) >= true_a90) > 0.93
    assert (np.mean(divisors) < 1.6) == repeats_count_for_more
