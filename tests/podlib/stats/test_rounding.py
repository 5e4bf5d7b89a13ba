"""Finding the step to which measurements were rounded. The sizes are simulated, in inches."""

import numpy as np
import pytest
from pytest import approx

from podlib.stats.rounding import find_rounding, rounding_with_step

SIZES = 0.025 + np.random.default_rng(1).exponential(0.01, 60)
FINEST = 0.0004


def to_step(step):
    return np.round(SIZES / step) * step


@pytest.mark.parametrize(
    ("values", "step"),
    [
        pytest.param(to_step(0.001), 0.001, id="a thousandth"),
        pytest.param(to_step(0.005), 0.005, id="five thousandths"),
        pytest.param(to_step(0.003), 0.003, id="an unusual step"),
        pytest.param(to_step(1 / 64).round(3), 1 / 64, id="64ths, written with three decimals"),
        pytest.param((25.4 * to_step(1 / 64)).round(2), 25.4 / 64, id="64ths, written in mm"),
        pytest.param(to_step(0.1 / 25.4).round(3), 0.1 / 25.4, id="0.1 mm, written in inches"),
        pytest.param(25_400 * to_step(0.005), 127, id="five thousandths, in micrometres"),
        pytest.param(np.append(to_step(0.005), SIZES[:4]), 0.005, id="a few exact among them"),
    ],
)
def test_the_step_is_found(values, step):
    assert find_rounding(values, step / 10).step == approx(step)


def test_the_middles_of_classes_keep_their_edges():
    middles = to_step(0.005) + 0.0025

    assert find_rounding(middles, FINEST).edge_from(0.024) == approx(0.025)
    assert rounding_with_step(middles, 0.005).edge_from(0.024) == approx(0.025)


def test_one_size_that_outnumbers_the_rest_does_not_double_the_step():
    values = np.repeat([0.04, 0.06, 0.08], [50, 6, 1])
    assert find_rounding(values, FINEST).step == 0.02


def test_exact_values_have_no_step_even_in_small_samples():
    samples = 0.025 + np.random.default_rng(2).exponential(0.008, (50, 15))
    assert [find_rounding(sample, FINEST) for sample in samples] == [None] * 50
