"""Koshti's sampling schemes."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.reading.parameters import ParameterError
from tests.support.data import analyse, severities

EXAMPLE = {"mean": 33, "sd": 2.109, "noise_mean": 2.76, "noise_sd": 0.698, "subtarget_factor": 0.8}
CUT = stats.norm.ppf(0.3)
NOMINAL, WORST = stats.truncnorm(CUT, np.inf, 33, 2.109), stats.truncnorm(-np.inf, CUT, 33, 2.109)


def sampling(**changes):
    return analyse("sampling", **{**EXAMPLE, "replicates": 1000, **changes})


@pytest.fixture(scope="module")
def example():
    return sampling(replicates=20_000).values


def at(values, scheme, flaws):
    return values["schemes"][scheme]["sizes"][flaws - 3]


def test_table_2(example):
    printed = {"A": -2.1, "B": -7.4, "C": 3.2, "D": 0, "E": -20.0, "F": -16.8}
    assert {name: s["mean_shift"] for name, s in example["schemes"].items()} == approx(printed, abs=0.05)
    assert [example["schemes"][name]["sd_shift"] for name in "BC"] == approx([-48.6, -29.8], abs=0.1)


@pytest.mark.parametrize(("scheme", "nominal"), [("A", 4), ("B", 0), ("C", 7)])
def test_thresholds_are_those_of_a_plain_simulation(example, scheme, nominal):
    drawn = np.hstack([NOMINAL.rvs((20_000, nominal), 1), WORST.rvs((20_000, 7 - nominal), 2)])
    k = stats.nct.ppf(0.95, 6, stats.norm.ppf(0.9) * 7**0.5) / 7**0.5
    thresholds, found = drawn.mean(axis=1) - k * drawn.std(axis=1, ddof=1), at(example, scheme, 7)
    assert [found["threshold_mean"], found["threshold_sd"]] == approx(
        [thresholds.mean(), thresholds.std()], abs=0.05
    )
    assert found["condition_1_fails"] == approx(
        np.mean(thresholds > stats.norm.ppf(0.1, 33, 2.109)), abs=0.015
    )
    assert found["pod_mean"] == approx(stats.norm.sf(thresholds, 33, 2.109).mean(), abs=0.003)


def test_a_random_sample_fails_as_often_as_the_confidence_allows_at_every_size(example):
    assert [at(example, "D", flaws)["condition_1_fails"] for flaws in range(3, 31)] == approx(
        [0.05] * 28, abs=0.006
    )


def test_the_advice_is_the_smallest_sample_from_which_both_conditions_hold():
    values = sampling(noise_mean=18, replicates=5000).values
    scheme, flaws = values["recommended_scheme"], values["recommended_flaws"]

    def worst(n):
        return max(at(values, scheme, n)[f"condition_{number}_fails"] for number in (1, 2))

    assert worst(flaws - 1) > 0.05 >= max(map(worst, range(flaws, 31)))
    assert values["schemes"]["C"]["smallest_sample"] is None


def test_noise_among_the_signals_leaves_no_scheme():
    result = sampling(noise_mean=30, threshold=31)
    assert result.values["recommended_scheme"] is None
    assert {"no_scheme", "threshold_fails"} <= set(severities(result))
    assert [result.values["pod"], result.values["pof"]] == approx(stats.norm.sf(31, [33, 30], [2.109, 0.698]))


def test_the_equivalent_random_sample_undoes_the_shifts(example):
    own = sampling(mean=NOMINAL.mean(), sd=NOMINAL.std(), population_sd=2.109).values["schemes"]["C"]
    assert [own["equivalent_mean"], own["equivalent_sd"]] == approx([33, 2.109], rel=2e-3)


def test_logarithms_give_the_same_failures_as_their_signals():
    plain = sampling(mean=3, sd=0.2, noise_mean=2, noise_sd=0.1).values
    logs = sampling(
        mean=3, sd=0.2, noise_mean=2, noise_sd=0.1, flaw_transform="log", noise_transform="log"
    ).values
    for key in ("condition_1_fails", "condition_2_fails", "pod_mean", "pof_mean"):
        assert at(logs, "A", 6)[key] == approx(at(plain, "A", 6)[key])
    assert logs["schemes"]["E"]["mean_shift"] == approx(-20)


@pytest.mark.parametrize("changes", [{"mean": -1}, {"sd": 0}, {"flaw_transform": "log", "mean": 330}])
def test_impossible_inputs_are_named(changes):
    with pytest.raises(ParameterError, match=list(changes)[-1]):
        sampling(**changes)
