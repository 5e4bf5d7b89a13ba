"""Cheng and Iles' band, against the printed outputs of the sources and against its definition."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.stats import bounds
from podlib.stats.bounds import LocationScale

Z90 = stats.norm.ppf(0.9)


@pytest.mark.parametrize(
    ("a50", "v11", "v12", "a90", "a90_95"),
    [
        (2.29, 0.0212, -0.00325, 3.48, 4.65),
        (2.93, 0.0162, -0.00276, 4.46, 5.79),
        (4.74, 0.00888, -0.00180, 7.22, 8.99),
        (5.84, 0.00665, -0.00139, 8.89, 11.0),
        (6.29, 0.00599, -0.00124, 9.57, 11.8),
        (7.00, 0.00517, -0.00103, 10.7, 13.1),
    ],
)
def test_the_band_gives_figure_24_of_the_handbook(a50, v11, v12, a90, a90_95):
    curve = LocationScale(np.log(a50), 0.328, v11, v12, 0.00193)
    assert np.exp(curve.estimate(Z90)) == approx(a90, rel=5e-3)
    assert np.exp(bounds.band(curve, Z90, 0.95, 28)) == approx(a90_95, rel=5e-3)


def test_the_band_gives_figure_25_of_the_handbook():
    curve = LocationScale(4.62, 0.630, 0.0286, 0.00466, 0.0483)
    assert np.exp(curve.estimate(Z90)) == approx(227, rel=5e-3)
    assert np.exp(bounds.band(curve, Z90, 0.95, 36)) == approx(7300, rel=5e-3)


def test_the_band_gives_figure_21_of_berens():
    curve = LocationScale(1.557202, 0.599553, 0.010588, -0.0061, 0.01147)
    assert np.exp(bounds.band(curve, Z90, 0.95, 46)) == approx(15.18824, rel=1e-4)


def test_the_band_is_the_largest_size_in_the_region_that_defines_it():
    flaws = 40
    curve = LocationScale(1.0, 0.5, 0.02, -0.004, 0.01)
    covariance = np.array([[0.02, -0.004], [-0.004, 0.01]])

    # The region is searched on a fine grid. docs/curves.md defines it.
    mu, sigma = np.meshgrid(np.linspace(0, 2, 1500), np.linspace(0.2, 1.2, 1500))
    offsets = np.stack([mu - curve.mu, sigma - curve.sigma], axis=-1)
    distances = np.sum(offsets @ np.linalg.inv(covariance) * offsets, axis=-1)
    inside = distances * (curve.sigma / sigma) ** 2 <= 5.138 + 2.05 / flaws

    sizes = mu + Z90 * sigma
    assert bounds.band(curve, Z90, 0.95, flaws) == approx(sizes[inside].max(), abs=5e-4)
    uncertain_sizes = mu + Z90 * np.hypot(sigma, 0.3)
    with_size_error = bounds.band(curve, Z90, 0.95, flaws, size_error=0.3)
    assert with_size_error == approx(uncertain_sizes[inside].max(), abs=5e-4)
