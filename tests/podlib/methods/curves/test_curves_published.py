"""Printed values of the sources, and values computed by R."""

import json

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.stats import bounds
from podlib.stats.bounds import LocationScale
from tests.support.curves import dig
from tests.support.data import BOLT_HOLES, DATA, ahat, analyse

Z90 = stats.norm.ppf(0.9)
R_CASES = json.loads((DATA / "r_curves.json").read_text())


def test_test_a1_of_the_handbook_is_as_printed_in_tables_v_and_vi():
    values = ahat(BOLT_HOLES.read_bytes(), threshold=1).values
    assert [values[key] for key in ("intercept", "slope", "residual_sd", "sigma")] == approx(
        [7.5271, 1.4195, 0.3822, 0.2693], abs=1e-4
    )
    assert values["a50"] == approx(0.004979, abs=1e-6)
    assert np.array(values["covariance"]) == approx(
        np.array([[0.0102813, -0.0014460], [-0.0014460, 0.0017786]]), rel=2e-3
    )
    assert (values["n_flaws"], values["n_below"], values["n_above"]) == (30, 3, 2)


def test_example_1_of_the_2009_handbook_is_as_printed_there_and_in_the_guidebook():
    table = (DATA / "guidebook_example_1.csv").read_bytes()
    values = ahat(table, threshold=200, signal_transform="none", signal_min=50, signal_max=1375).values
    assert [values[key] for key in ("a50", "a90", "a90_95")] == approx([8.8, 12.69, 13.68], abs=0.005)
    values = ahat(table, threshold=265, signal_transform="none", size_min=8.5).values
    assert [values["intercept"], values["slope"]] == approx([-1060.0, 566.74], rel=1e-5)


def test_the_guidebooks_fastener_curve_is_the_least_squares_line_of_its_table():
    sizes, signals = np.loadtxt(DATA / "guidebook_fasteners.csv", delimiter=",", skiprows=1).T
    values = ahat(
        (DATA / "guidebook_fasteners.csv").read_bytes(),
        threshold=40,
        size_transform="none",
        signal_transform="none",
    ).values
    assert [values["slope"], values["intercept"]] == approx(np.polyfit(sizes, signals, 1))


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
    assert np.exp([curve.estimate(Z90), bounds.band(curve, Z90, 0.95, 28)]) == approx([a90, a90_95], rel=5e-3)


def test_the_band_gives_figure_25_of_the_handbook():
    curve = LocationScale(4.62, 0.630, 0.0286, 0.00466, 0.0483)
    assert np.exp([curve.estimate(Z90), bounds.band(curve, Z90, 0.95, 36)]) == approx([227, 7300], rel=5e-3)


def test_the_band_gives_figure_21_of_berens():
    curve = LocationScale(1.557202, 0.599553, 0.010588, -0.0061, 0.01147)
    assert np.exp(bounds.band(curve, Z90, 0.95, 46)) == approx(15.18824, rel=1e-4)


def test_the_band_is_the_largest_size_in_the_region_that_defines_it():
    curve, covariance = (
        LocationScale(1.0, 0.5, 0.02, -0.004, 0.01),
        np.array([[0.02, -0.004], [-0.004, 0.01]]),
    )
    mu, sigma = np.meshgrid(np.linspace(0, 2, 1500), np.linspace(0.2, 1.2, 1500))
    away = np.stack([mu - 1, sigma - 0.5], axis=-1)
    inside = (
        np.sum(away @ np.linalg.inv(covariance) * away, axis=-1) * (0.5 / sigma) ** 2 <= 5.138 + 2.05 / 40
    )
    assert bounds.band(curve, Z90, 0.95, 40) == approx((mu + Z90 * sigma)[inside].max(), abs=5e-4)
    blurred = (mu + Z90 * np.hypot(sigma, 0.3))[inside].max()
    assert bounds.band(curve, Z90, 0.95, 40, size_error=0.3) == approx(blurred, abs=5e-4)


@pytest.mark.parametrize(
    "case", R_CASES, ids=lambda case: "-".join([case["method"], *map(str, case["parameters"].values())])
)
def test_results_agree_with_r(case):
    values = analyse(case["method"], case["file"], **case["parameters"]).values
    assert {key: dig(values, key) for key in case["expected"]} == approx(
        case["expected"], rel=case["tolerance"], abs=0
    )
