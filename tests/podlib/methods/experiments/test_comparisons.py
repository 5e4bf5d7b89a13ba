"""Compare, redundancy, equivalence and revalidate."""

import json

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.stats import curve_tests
from tests.support.curves import EVEN_SCATTER, HIT_SIZES, HITS, SIGNALS, SIZES, calls, changed, signals, wide
from tests.support.data import DATA, ahat, analyse, csv_of, hitmiss, normal, read, severities


def again(seed, gain=1.0, scatter=0.05):
    return SIGNALS * gain * np.random.default_rng(seed).lognormal(0, scatter, 48)


def test_table_vi_with_its_slipped_decimal_mended():
    estimates = np.array([[np.log(0.004979), 0.2693], [np.log(0.005965), 0.4664]])
    covariances = np.array(
        [[[0.0102813, -0.001446], [-0.001446, 0.0017786]], [[0.026594, -0.0069121], [-0.0069121, 0.0080443]]]
    )
    assert curve_tests.t_squared(estimates, covariances)[0] == approx(8.03, abs=0.01)


def test_wilks_lambda_follows_equations_h4_to_h7_from_the_single_fits():
    columns = [again(1), again(2), again(3, 0.8)]
    fits = [ahat(signals(each), threshold=15).values for each in columns]
    w, x = (
        48 * np.sum([fit["covariance"] for fit in fits], axis=0),
        np.array([(fit["mu"], fit["sigma"]) for fit in fits]),
    )
    root = np.sqrt(np.linalg.det(w) / np.linalg.det(w + 2 * np.cov(x.T)))
    values = analyse("compare", wide(SIZES, *columns), threshold=15).values
    assert [values["wilks_lambda"], values["wilks_f"]] == approx([root**2, 140 / 2 * (1 - root) / root])
    assert (values["stands_out"], values["may_pool"], values["wilks_p_without"] > 0.5) == (
        "Probe C",
        False,
        True,
    )
    assert min(pair["p_adjusted"] for pair in values["pairs"]) == approx(
        3 * min(pair["p"] for pair in values["pairs"])
    )


def test_the_paired_test_finds_what_the_handbooks_tests_miss():
    result = analyse("compare", wide(SIZES, again(1), again(2, 0.94)), threshold=15)
    assert (result.values["wilks_p"] > 0.2, result.values["paired_p"] < 0.001) == (True, True)
    assert "only_paired" in severities(result)


@pytest.mark.parametrize("model", ["ahat", "hitmiss"])
def test_the_paired_test_keeps_its_level(model):
    tables = (wide(SIZES, again(seed, 1, 0.2), again(seed + 1000, 1, 0.2)) for seed in range(120))
    found = [
        analyse("compare", table, threshold=15, signal_min=7, model=model).values["paired_p"]
        for table in tables
    ]
    assert 0.01 <= np.mean([p < 0.1 for p in found if p is not None]) <= 0.15


def test_an_inspector_who_finds_nothing_has_no_curve_and_still_differs():
    result = analyse("compare", wide(HIT_SIZES, HITS, HITS, 0 * HITS))
    assert (result.values["groups"]["Probe C"]["a90"], result.values["stands_out"]) == (None, "Probe C")
    assert "no_curve" in severities(result)


def test_curves_are_grouped_by_any_factor():
    text = (DATA / "r_signals.csv").read_text().replace("block", "calibration")
    values = analyse("compare", text, threshold=20, by="Probe").values
    assert (list(values["groups"]), values["groups"]["P1"]["n_flaws"], values["may_pool"]) == (
        ["P1", "P2"],
        20,
        False,
    )
    with pytest.raises(ValueError, match='Choose from "inspection", "probe"'):
        analyse("compare", text, threshold=20, by="shift")


def test_two_copies_find_no_more_than_one_whatever_independence_promises():
    result, alone = analyse("redundancy", wide(HIT_SIZES, HITS, HITS)), hitmiss(calls()).values
    values = result.values
    assert [values["a90"], values["a90_handbook"], values["a90_95"]] == approx(
        [alone["a90"], alone["a90"], alone["a90_95"]], rel=1e-4
    )
    missed = np.sqrt(0.1)  # by each, where independence gives 90%
    assert values["a90_independent"] == approx(
        np.exp((np.log((1 - missed) / missed) - alone["intercept"]) / alone["slope"]), rel=1e-4
    )
    assert values["hits"] == {
        "both": HITS.sum(),
        "first_only": 0,
        "second_only": 0,
        "neither": 72 - HITS.sum(),
    }


def test_joint_hits_on_flaws_of_one_size_with_the_false_calls_of_both():
    rows = [
        *[(2, 1, 1)] * 85,
        *[(2, 1, 0)] * 5,
        *[(2, 0, 1)] * 5,
        *[(2, 0, 0)] * 5,
        (0, 1, 0),
        (0, 0, 1),
        *[(0, 0, 0)] * 98,
    ]
    result = analyse("redundancy", csv_of("size,A,B", rows))
    assert [result.values[key] for key in ("pod", "pod_independent", "pof")] == approx([0.95, 0.99, 0.02])
    assert (result.values["pod_lower"], severities(result)["dependent"]) == (
        approx(stats.beta.ppf(0.05, 95, 6)),
        "warning",
    )


def test_the_ratio_and_equation_40_agree_with_r():
    table, r = (
        read((DATA / "r_signals.csv").read_text(), columns={"block": "factor"}),
        json.loads((DATA / "r_experiments.json").read_text()),
    )
    values = analyse("equivalence", table, baseline="master", candidate="New", margin=0.1).values
    assert [values[key] for key in ("ratio", "ratio_lower", "ratio_upper")] == approx(r["ratio"])
    assert {name: effect["p"] for name, effect in values["ancova"].items()} == approx(
        dict(zip(("block", "probe", "block × probe"), r["ancova"], strict=True))
    )
    assert values["verdict"] == "pass"


@pytest.mark.parametrize(
    ("candidate", "more", "verdict", "code"),
    [
        (again(1, 0.85), {}, "fail", None),
        (
            SIGNALS * np.exp(0.6 * EVEN_SCATTER[::-1]),
            {},
            "inconclusive",
            "not_shown",
        ),  # no significant difference
        (SIGNALS * (SIZES / 2) ** 0.2, {}, "pass", "ratio_varies"),
        (SIGNALS * (SIZES / 2) ** 0.2, {"threshold": 5}, "inconclusive", "a90_grows"),
        (np.where(SIZES < 0.8, 1, again(1)), {"signal_min": 2}, "inconclusive", "censored_apart"),
        (SIGNALS, {}, "inconclusive", "possible_repeats"),
        (changed(again(1), i40="<1"), {}, "pass", "censored_apart"),
        (changed(again(1), i40="<1"), {"threshold": 5}, "inconclusive", "censored_apart"),
        (changed(again(1), i40="", i41="", i42=""), {}, "inconclusive", "flaws_unread"),
    ],
)
def test_a_replacement_passes_only_where_it_is_shown(candidate, more, verdict, code):
    result = analyse("equivalence", wide(SIZES, SIGNALS, candidate), margin=0.1, **more)
    assert (result.values["verdict"], code is None or code in severities(result)) == (verdict, True)
    assert verdict != "pass" or "although" in result.report.conclusion


def test_on_flaws_of_one_size_more_scatter_is_no_replacement():
    baseline = np.array(normal(48, 100, 5))
    result = analyse(
        "equivalence", wide([1] * 48, baseline, baseline * np.exp(0.3 * EVEN_SCATTER)), margin=0.12
    )
    assert (result.values["within_margin"], result.values["verdict"]) == (True, "inconclusive")
    assert severities(result)["scatter_grows"] == "blocker"


def test_a90_is_compared_in_decibels_too():
    columns = (SIGNALS, SIGNALS * (SIZES / 2) ** 0.2)
    plain = analyse("equivalence", wide(SIZES, *columns), margin=0.1, threshold=10).values["at_threshold"]
    table = read(wide(SIZES, *(20 * np.log10(each) - 30 for each in columns)), signal_unit="dB")
    found = analyse("equivalence", table, margin=0.1, threshold=-10).values["at_threshold"]
    assert found == approx(plain | {"threshold": -10})


def test_decibels_give_the_ratio_of_their_signals():
    columns = (SIGNALS, again(1, 1.04))
    in_decibels = read(wide(SIZES, *(20 * np.log10(each) - 30 for each in columns)), signal_unit="dB")
    assert analyse("equivalence", in_decibels, margin=0.1).values["ratio"] == approx(
        stats.gmean(columns[1] / columns[0])
    )


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({}, "Name the baseline"),
        ({"baseline": "Probe A", "candidate": "probe a"}, "Both are"),
        ({"baseline": "X"}, 'no inspection "X"'),
    ],
)
def test_the_two_must_be_named_clearly(parameters, words):
    with pytest.raises(ValueError, match=words):
        analyse("equivalence", wide(SIZES, SIGNALS, again(1), again(2)), margin=0.1, **parameters)


@pytest.mark.parametrize(
    ("now", "allowance", "verdict", "moved"),
    [
        ((11, 23, 31), 0.1, "pass", []),
        ((11, 23, 31), 0, "fail", ["S2"]),
        ((9, 21, 31), 0.1, "fail", ["S1"]),
        ((11, "", 31), 0.1, "inconclusive", []),
    ],
)
def test_each_flaw_is_held_against_its_original_range(now, allowance, verdict, moved):
    values = analyse(
        "revalidate", wide((1, 2, 3), (10, 20, 30), (12, 22, 32), now), allowance=allowance
    ).values
    assert (values["verdict"], values["changed"]) == (verdict, moved)


@pytest.mark.parametrize(
    ("columns", "verdict", "code"),
    [
        ((SIGNALS * 0.8, SIGNALS * 1.25, SIGNALS * 0.82), "fail", "set_shifted"),
        ((again(1), again(2), again(1)), "inconclusive", "possible_repeats"),
        ([[f">{50}"] * 48] * 2, "inconclusive", "flaws_censored"),
    ],
)
def test_flaws_within_their_ranges_are_not_enough(columns, verdict, code):
    result = analyse("revalidate", wide(SIZES, *columns))
    assert (result.values["changed"], result.values["verdict"], code in severities(result)) == (
        [],
        verdict,
        True,
    )


def test_scatter_about_one_original_is_no_proof_of_change():
    result = analyse("revalidate", wide(SIZES, again(1, 1, 0.2), again(2, 1, 0.2)))
    assert (result.values["verdict"], severities(result)["no_range"]) == ("inconclusive", "blocker")
