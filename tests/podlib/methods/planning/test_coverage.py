"""The simulation of how often a curve's bound holds."""

import numpy as np
import pytest
from pytest import approx

from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from tests.support.curves import SIGNALS, signals
from tests.support.data import BOLT_HOLES, analyse, severities


def test_the_wald_bound_of_the_handbooks_example_holds_too_seldom():
    expected = 0.8923  # from 200,000 studies by an independent program
    result = analyse(
        "coverage",
        BOLT_HOLES.read_text(),
        threshold=2,
        signal_min=1,
        signal_max=20,
        bound="wald",
        replicates=20_000,
        calibrated_replicates=0,
    )
    values = result.values
    assert values["coverage"] == approx(expected, abs=0.008)
    assert values["monte_carlo_error"] == approx(np.sqrt(expected * (1 - expected) / 20_000), rel=0.05)
    assert "calibrated" not in values["bounds"]
    assert severities(result)["low_coverage"] == "warning"


def test_signals_need_a_threshold():
    with pytest.raises(ParameterError, match="needs one"):
        analyse("coverage", signals())


def test_too_long_a_simulation_is_refused_with_the_limit():
    with pytest.raises(ParameterError, match="at most 83,333"):
        analyse("coverage", signals(), threshold=15, calibrated_replicates=100_000)


def test_data_that_gives_no_curve_is_refused():
    with pytest.raises(InputError, match="no curve"):
        analyse("coverage", signals(SIGNALS[::-1]), threshold=15)
