import csv
import json

import numpy as np
import pytest
from scipy import special

from podlib.stats.normality import shapiro_wilk
from podlib.stats.tolerance import (
    Sample,
    k_factor,
    limit_standard_error,
    quantile_bound,
    smallest_sample,
    summarize,
)
from tests.support.data import DATA


def rows_of(name):
    rows = csv.DictReader((DATA / name).read_text().splitlines())
    return [(int(float(r["n"])), float(r["coverage"]), float(r["confidence"]), float(r["k"])) for r in rows]


@pytest.mark.parametrize(("n", "coverage", "confidence", "printed"), rows_of("k_factors.csv"))
def test_k_factors_are_the_guidebooks_to_every_printed_digit(n, coverage, confidence, printed):
    assert round(k_factor(n, coverage, confidence), 3) == printed


def test_k_factors_agree_with_r_far_beyond_the_tables():
    rows = rows_of("r_k_factors.csv")
    assert [k_factor(*row[:3]) for row in rows] == pytest.approx([row[3] for row in rows], rel=1e-7)


def test_the_bound_at_rs_k_factor_is_the_coverage_that_it_was_made_for():
    for n, coverage, confidence, k in rows_of("r_k_factors.csv"):
        assert quantile_bound(n, k, confidence) == pytest.approx(special.ndtri(coverage), abs=1e-6)


@pytest.mark.parametrize("n", [2, 3, 10, 40, 1000, 100_000])
@pytest.mark.parametrize("confidence", [0.5, 0.95, 0.9999])
def test_the_bound_rises_with_k_however_far_out(n, confidence):
    far = np.logspace(1.5, 60, 30)
    bounds = quantile_bound(n, np.concatenate([-far[::-1], np.linspace(-30, 30, 121), far]), confidence)
    assert np.all(np.diff(bounds) >= 0)
    assert bounds[0] < -8
    assert bounds[-1] > 8


@pytest.mark.parametrize(("n", "printed"), [(40, 0.11), (60, 0.09), (100, 0.07)])
def test_the_scatter_of_the_pof_limit_is_near_table_a3(n, printed):
    k = k_factor(n, 0.99, 0.95)
    assert limit_standard_error(Sample(n, 0, 1), k) / k == pytest.approx(printed, abs=0.016)


def test_the_standard_error_of_a_limit_is_its_scatter_in_simulation():
    samples, k = np.random.default_rng(1).normal(size=(40_000, 40)), 2.941
    limits = samples.mean(axis=1) + k * samples.std(axis=1, ddof=1)
    assert limit_standard_error(Sample(40, 0, 1), k) == pytest.approx(limits.std(), rel=0.015)


def test_the_smallest_sample_is_read_off_the_guidebooks_table():
    assert smallest_sample(2.0, 0.9, 0.95, 1000) == 18  # 2.002 for 17 flaws, 1.974 for 18
    assert smallest_sample(1.28, 0.9, 0.95, 1000) is None  # below the normal quantile itself


@pytest.mark.parametrize("between_flaws", [0.0, 0.7, 1.0])
@pytest.mark.parametrize("counts", [[3] * 10, [1] * 7 + [2, 4, 6]])
def test_a_limit_from_repeat_readings_holds_at_least_95_percent_of_the_time(between_flaws, counts):
    random, units, studies = np.random.default_rng(2), np.repeat(np.arange(10), counts), 4000
    readings = between_flaws * random.normal(size=(studies, 10))[:, units]
    readings += np.sqrt(1 - between_flaws**2) * random.normal(size=readings.shape)
    samples = [summarize(row, units) for row in readings]
    held = np.mean([sample.mean - 2.355 * sample.sd <= special.ndtri(0.1) for sample in samples])
    assert held > 0.95 - 3 * np.sqrt(0.05 * 0.95 / studies)
    assert np.mean([sample.sd**2 for sample in samples]) == pytest.approx(1, abs=0.03)


def test_shapiro_wilk_agrees_with_r():
    for study in json.loads((DATA / "r_studies.json").read_text()):
        assert shapiro_wilk(study["noise"]).p == pytest.approx(study["shapiro_p"], rel=1e-4)


@pytest.mark.parametrize("arguments", [(1, 0.9, 0.95), (10, 1, 0.95), (10, 0.9, 0)])
def test_impossible_arguments_raise_and_never_give_nan(arguments):
    with pytest.raises(ValueError, match=r"two values|between 0 and 1"):
        k_factor(*arguments)
