"""The handbook's test of whether two curves differ."""

import numpy as np
from pytest import approx

from podlib.stats import curve_tests


def test_t_squared_is_that_of_table_vi_with_its_slipped_decimal_mended():
    estimates = np.array([[np.log(0.004979), 0.2693], [np.log(0.005965), 0.4664]])
    first_covariance = [[0.0102813, -0.001446], [-0.001446, 0.0017786]]
    second_covariance = [[0.026594, -0.0069121], [-0.0069121, 0.0080443]]
    statistic, _ = curve_tests.t_squared(estimates, np.array([first_covariance, second_covariance]))
    assert statistic == approx(8.03, abs=0.01)
