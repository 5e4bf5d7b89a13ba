"""The curves against the printed values of the sources, and against values computed by R."""

import json

import numpy as np
import pytest
from pytest import approx

from tests.support.curves import dig
from tests.support.data import BOLT_HOLES, DATA, ahat, analyse

R_CASES = json.loads((DATA / "r_curves.json").read_text())
EXAMPLE_1 = (DATA / "guidebook_example_1.csv").read_bytes()


def test_test_a1_of_the_handbook_is_as_printed_in_tables_v_and_vi():
    results = ahat(BOLT_HOLES.read_bytes(), threshold=1).results
    assert results.intercept == approx(7.5271, abs=1e-4)
    assert results.slope == approx(1.4195, abs=1e-4)
    assert results.residual_sd == approx(0.3822, abs=1e-4)
    assert results.sigma == approx(0.2693, abs=1e-4)
    assert results.a50 == approx(0.004979, abs=1e-6)
    printed_covariance = np.array([[0.0102813, -0.0014460], [-0.0014460, 0.0017786]])
    assert np.array(results.covariance) == approx(printed_covariance, rel=2e-3)
    assert results.n_flaws == 30
    assert results.n_below == 3
    assert results.n_above == 2


def test_example_1_of_the_2009_handbook_is_as_printed_there():
    results = ahat(EXAMPLE_1, threshold=200, signal_transform="none", signal_min=50, signal_max=1375).results
    assert results.a50 == approx(8.8, abs=0.005)
    assert results.a90 == approx(12.69, abs=0.005)
    assert results.a90_95 == approx(13.68, abs=0.005)


def test_example_1_of_the_2009_handbook_has_the_line_that_the_guidebook_prints():
    results = ahat(EXAMPLE_1, threshold=265, signal_transform="none", size_min=8.5).results
    assert results.intercept == approx(-1060.0, rel=1e-5)
    assert results.slope == approx(566.74, rel=1e-5)


def test_the_guidebooks_fastener_curve_is_the_least_squares_line_of_its_table():
    path = DATA / "guidebook_fasteners.csv"
    sizes, signals = np.loadtxt(path, delimiter=",", skiprows=1, unpack=True)
    slope, intercept = np.polyfit(sizes, signals, 1)
    results = ahat(path.read_bytes(), threshold=40, size_transform="none", signal_transform="none").results
    assert results.slope == approx(slope)
    assert results.intercept == approx(intercept)


def name_of(case):
    choices = [str(value) for value in case["parameters"].values()]
    return "-".join([case["method"], *choices])


@pytest.mark.parametrize("case", R_CASES, ids=name_of)
def test_results_agree_with_r(case):
    values = analyse(case["method"], case["file"], **case["parameters"]).values
    found = {path: dig(values, path) for path in case["expected"]}
    assert found == approx(case["expected"], rel=case["tolerance"], abs=0)
