"""Normal tolerance limits, against the tables of the LS-POD guidebook and against R."""

import csv
from typing import NamedTuple

import numpy as np
import pytest
from pytest import approx
from scipy import special

from podlib.stats.tolerance import (
    Sample,
    k_factor,
    limit_standard_error,
    quantile_bound,
    smallest_sample,
    summarize,
)
from tests.support.data import DATA


class KFactor(NamedTuple):
    n: int
    coverage: float
    confidence: float
    k: float


def k_factors_in(name):
    rows = csv.DictReader((DATA / name).read_text().splitlines())
    return [
        KFactor(int(float(row["n"])), float(row["coverage"]), float(row["confidence"]), float(row["k"]))
        for row in rows
    ]


@pytest.mark.parametrize(("n", "coverage", "confidence", "printed"), k_factors_in("k_factors.csv"))
def test_k_factors_are_the_guidebooks_to_every_printed_digit(n, coverage, confidence, printed):
    assert round(k_factor(n, coverage, confidence), 3) == printed


def test_k_factors_agree_with_r_far_beyond_the_tables():
    for row in k_factors_in("r_k_factors.csv"):
        assert k_factor(row.n, row.coverage, row.confidence) == approx(row.k, rel=1e-7)


def test_the_bound_at_rs_k_factor_is_the_coverage_that_it_was_made_for():
    for row in k_factors_in("r_k_factors.csv"):
        assert quantile_bound(row.n, row.k, row.confidence) == approx(special.ndtri(row.coverage), abs=1e-6)


@pytest.mark.parametrize("n", [2, 3, 10, 40, 1000, 100_000])
@pytest.mark.parametrize("confidence", [0.5, 0.95, 0.9999])
def test_the_bound_rises_with_k_however_far_out(n, confidence):
    far = np.logspace(1.5, 60, 30)
    rising_k = np.concatenate([-far[::-1], np.linspace(-30, 30, 121), far])

    bounds = quantile_bound(n, rising_k, confidence)

    assert np.all(np.diff(bounds) >= 0)
    assert bounds[0] < -8
    assert bounds[-1] > 8


@pytest.mark.parametrize(("n", "printed"), [(40, 0.11), (60, 0.09), (100, 0.07)])
def test_the_scatter_of_the_pof_limit_is_near_table_a3(n, printed):
    k = k_factor(n, 0.99, 0.95)
    assert limit_standard_error(Sample(n, mean=0, sd=1), k) / k == approx(printed, abs=0.016)


def test_the_standard_error_of_a_limit_is_its_scatter_in_simulation():
    k = 2.941  # the guidebook's, for 40 noise readings
    samples = np.random.default_rng(1).normal(size=(40_000, 40))
    limits = samples.mean(axis=1) + k * samples.std(axis=1, ddof=1)

    assert limit_standard_error(Sample(40, mean=0, sd=1), k) == approx(limits.std(), rel=0.015)


def test_the_smallest_sample_is_read_off_the_guidebooks_table():
    # It has 2.002 for 17 flaws, and 1.974 for 18.
    assert smallest_sample(2.0, 0.9, 0.95, most=1000) == 18


def test_no_sample_has_a_k_factor_below_the_normal_quantile():
    assert smallest_sample(1.28, 0.9, 0.95, most=1000) is None


@pytest.mark.parametrize("sd_between_flaws", [0.0, 0.7, 1.0])
@pytest.mark.parametrize("counts", [[3] * 10, [1] * 7 + [2, 4, 6]])
def test_a_limit_from_repeat_readings_holds_at_least_95_percent_of_the_time(sd_between_flaws, counts):
    studies = 4000
    k = 2.355  # the guidebook's, for 10 flaws
    random = np.random.default_rng(2)
    flaw = np.repeat(np.arange(10), counts)
    # Whatever its share between flaws, the variance of a single reading is 1.
    readings = sd_between_flaws * random.normal(size=(studies, 10))[:, flaw]
    readings += np.sqrt(1 - sd_between_flaws**2) * random.normal(size=readings.shape)

    samples = [summarize(study, flaw) for study in readings]

    held = np.mean([sample.mean - k * sample.sd <= special.ndtri(0.1) for sample in samples])
    monte_carlo_error = np.sqrt(0.05 * 0.95 / studies)
    assert held > 0.95 - 3 * monte_carlo_error
    assert np.mean([sample.sd**2 for sample in samples]) == approx(1, abs=0.03)


@pytest.mark.parametrize(("n", "coverage", "confidence"), [(1, 0.9, 0.95), (10, 1, 0.95), (10, 0.9, 0)])
def test_impossible_arguments_raise_and_never_give_nan(n, coverage, confidence):
    with pytest.raises(ValueError, match=r"two values|between 0 and 1"):
        k_factor(n, coverage, confidence)
