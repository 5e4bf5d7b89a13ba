"""Koshti's sampling schemes."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.reading.parameters import ParameterError
from tests.support.data import analyse, severities

# The paper's example, in which the lowest 30% of the signals are the worst case.
MEAN = 33
SD = 2.109
EXAMPLE = {"mean": MEAN, "sd": SD, "noise_mean": 2.76, "noise_sd": 0.698, "subtarget_factor": 0.8}
CUT = stats.norm.ppf(0.3)
NOMINAL = stats.truncnorm(CUT, np.inf, MEAN, SD)
WORST_CASE = stats.truncnorm(-np.inf, CUT, MEAN, SD)


def sampling(replicates=1000, **changes):
    return analyse("sampling", replicates=replicates, **(EXAMPLE | changes))


@pytest.fixture(scope="module")
def example():
    return sampling(replicates=20_000).results


def rows_by_flaws(results, scheme):
    return {row.flaws: row for row in results.schemes[scheme].sizes}


def test_the_shifts_are_those_of_the_papers_table_2(example):
    printed = {"A": -2.1, "B": -7.4, "C": 3.2, "D": 0, "E": -20.0, "F": -16.8}
    mean_shifts = {name: scheme.mean_shift for name, scheme in example.schemes.items()}

    assert mean_shifts == approx(printed, abs=0.05)
    assert example.schemes["B"].sd_shift == approx(-48.6, abs=0.1)
    assert example.schemes["C"].sd_shift == approx(-29.8, abs=0.1)


@pytest.mark.parametrize(("scheme", "nominal_flaws"), [("A", 4), ("B", 0), ("C", 7)])
def test_thresholds_are_those_of_a_plain_simulation(example, scheme, nominal_flaws):
    flaws = 7
    nominal = NOMINAL.rvs((20_000, nominal_flaws), random_state=1)
    worst_case = WORST_CASE.rvs((20_000, flaws - nominal_flaws), random_state=2)
    samples = np.hstack([nominal, worst_case])
    k = stats.nct.ppf(0.95, flaws - 1, stats.norm.ppf(0.9) * np.sqrt(flaws)) / np.sqrt(flaws)
    thresholds = samples.mean(axis=1) - k * samples.std(axis=1, ddof=1)
    true_pods = stats.norm.sf(thresholds, MEAN, SD)

    row = rows_by_flaws(example, scheme)[flaws]

    assert row.threshold_mean == approx(thresholds.mean(), abs=0.05)
    assert row.threshold_sd == approx(thresholds.std(), abs=0.05)
    assert row.condition_1_fails == approx(np.mean(true_pods < 0.9), abs=0.015)
    assert row.pod_mean == approx(true_pods.mean(), abs=0.003)


def test_a_random_sample_fails_as_often_as_the_confidence_allows_at_every_size(example):
    rows = rows_by_flaws(example, "D")
    for flaws in range(3, 31):
        assert rows[flaws].condition_1_fails == approx(0.05, abs=0.006)


def test_the_advice_is_the_smallest_sample_from_which_both_conditions_hold():
    results = sampling(noise_mean=18, replicates=5000).results
    rows = rows_by_flaws(results, results.recommended_scheme)
    failures = {flaws: max(row.condition_1_fails, row.condition_2_fails) for flaws, row in rows.items()}

    assert failures[results.recommended_flaws - 1] > 0.05
    for flaws in range(results.recommended_flaws, 31):
        assert failures[flaws] <= 0.05
    assert results.schemes["C"].smallest_sample is None


def test_noise_among_the_signals_leaves_no_scheme():
    result = sampling(noise_mean=30, threshold=31)

    assert result.results.recommended_scheme is None
    assert "no_scheme" in severities(result)
    assert "threshold_fails" in severities(result)
    assert result.results.pod == approx(stats.norm.sf(31, MEAN, SD))
    assert result.results.pof == approx(stats.norm.sf(31, 30, EXAMPLE["noise_sd"]))


def test_the_equivalent_random_sample_undoes_the_shifts():
    results = sampling(mean=NOMINAL.mean(), sd=NOMINAL.std(), population_sd=SD).results

    assert results.schemes["C"].equivalent_mean == approx(MEAN, rel=2e-3)
    assert results.schemes["C"].equivalent_sd == approx(SD, rel=2e-3)


def test_logarithms_give_the_same_failures_as_their_signals():
    populations = {"mean": 3, "sd": 0.2, "noise_mean": 2, "noise_sd": 0.1}
    of_signals = sampling(**populations).results
    of_logarithms = sampling(**populations, flaw_transform="log", noise_transform="log").results

    expected = rows_by_flaws(of_signals, "A")[6]
    row = rows_by_flaws(of_logarithms, "A")[6]
    assert row.condition_1_fails == approx(expected.condition_1_fails)
    assert row.condition_2_fails == approx(expected.condition_2_fails)
    assert row.pod_mean == approx(expected.pod_mean)
    assert row.pof_mean == approx(expected.pof_mean)
    # The sub-target factor of 0.8 is still a share of the signal, not of its logarithm.
    assert of_logarithms.schemes["E"].mean_shift == approx(-20)


@pytest.mark.parametrize(
    ("changes", "option"),
    [({"mean": -1}, "mean"), ({"sd": 0}, "sd"), ({"flaw_transform": "log", "mean": 330}, "mean")],
)
def test_impossible_inputs_are_named(changes, option):
    with pytest.raises(ParameterError, match=option):
        sampling(**changes)
