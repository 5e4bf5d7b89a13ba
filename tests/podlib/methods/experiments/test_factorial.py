"""MIL-HDBK-1823, H.3.4."""

import json

import numpy as np
import pytest
from pytest import approx

from tests.support.curves import SIGNALS, SIZES, signals
from tests.support.data import DATA, EXAMPLES, ahat, analyse, csv_of, severities

TABLE_XI = (EXAMPLES / "handbook-fitted-parameters.csv").read_text()


@pytest.fixture(scope="module")
def handbook():
    return analyse("factorial", fitted=TABLE_XI).values


@pytest.mark.parametrize(
    ("key", "squares", "f", "p"),
    [
        ("a50", [5e-8, 7e-8, 0], [2.36, 3.63, 0.35], [0.24253, 0.15803, 0.59767]),
        ("sigma", [0.04439593, 0.00319839, 0.00040217], [20.21, 1.46, 0.37], [0.01817, 0.36154, 0.58785]),
    ],
)
def test_tables_xiii_and_xiv(handbook, key, squares, f, p):
    for name, printed, within in (
        ("df", [2, 2, 1], 0),
        ("sum_of_squares", squares, 6e-8),
        ("f", f, 0.006),
        ("p", p, 2e-5),
    ):
        assert [effect[name] for effect in handbook["anova"][key].values()] == approx(printed, abs=within)


def test_table_xv(handbook):
    a50, sigma = (
        [m for levels in handbook["means"][key].values() for m in levels.values()] for key in ("a50", "sigma")
    )
    assert [m["mean"] for m in a50] == approx(
        [0.00333, 0.00344, 0.00326, 0.00322, 0.00342, 0.00339, 0.00332, 0.00337], abs=1e-5
    )
    assert [m["mean"] for m in sigma] == approx(
        [0.23234, 0.39802, 0.27503, 0.28992, 0.3284, 0.28706, 0.29707, 0.31125], abs=1e-5
    )
    assert ["".join(m["group"] for m in each) for each in (a50, sigma)] == ["AAAAAAAA", "BABAAAAA"]


def test_tables_xvi_and_xvii(handbook):
    assert [w["f"] for w in handbook["manova"].values()] == approx([3.88, 1.40, 0.20], abs=0.006)
    assert [w["p"] for w in handbook["manova"].values()] == approx([0.10868, 0.37674, 0.83561], abs=2e-5)
    error = 0.04439593 / 2 / 20.21
    expected = {
        "operator": (0.04439593 / 2 - error) / 3,
        "probe": (0.00319839 / 2 - error) / 3,
        "position": 0,
    }
    assert handbook["components"]["sigma"] == approx(expected, rel=2e-3)


def test_an_unbalanced_experiment_with_interactions_agrees_with_r():
    values, r = (
        analyse("factorial", fitted=(DATA / "r_runs.csv").read_text(), interactions=True).values,
        json.loads((DATA / "r_experiments.json").read_text()),
    )
    assert [effect["p"] for effect in values["anova"]["a50"].values()] == approx(r["anova"])
    assert list(values["manova"]["probe × inspector"].values()) == approx(r["manova"])


def test_stored_inspections_are_fitted_one_by_one():
    random, rows, each = np.random.default_rng(1), [], []
    for inspector, probe in [(inspector, probe) for inspector in "XYZ" for probe in "AB"]:
        each.append(SIGNALS * (1.5 if probe == "B" else 1) * random.lognormal(0, 0.05, 48))
        rows += [
            (at, size, inspector, probe, signal)
            for at, (size, signal) in enumerate(zip(SIZES, each[-1], strict=True))
        ]
    result = analyse("factorial", csv_of("site,size,inspector,probe,signal", rows), threshold=15)
    assert result.values["runs"][3]["a50"] == approx(ahat(signals(each[3]), threshold=15).values["a50"])
    assert "probe affects a50" in result.report.conclusion
    means = result.values["means"]["a50"]["probe"]
    assert means["A"]["mean"] / means["B"]["mean"] == approx(1.5, rel=0.03)


def test_with_no_error_left_nothing_is_tested():
    result = analyse("factorial", fitted="a,b,mu,sigma\n1,1,0,.2\n1,2,.1,.3\n2,1,.3,.25\n")
    assert (result.values["anova"]["mu"]["a"]["p"], severities(result)["few_runs"]) == (None, "warning")


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({}, "Give a table"),
        ({"fitted": "size,signal\n1,2"}, "no columns a50"),
        ({"fitted": TABLE_XI.replace("0.235297", "O.23")}, 'Row 3, column "sigma"'),
        ({"fitted": TABLE_XI, "interactions": True}, "confound the interactions"),
        ({"fitted": "PR,IN,a50,sigma\n+,+,1,1\n+,+,2,1\n-,-,3,1\n-,-,4,2"}, '"pr", "in"'),  # as in table III
    ],
)
def test_what_cannot_be_analysed_is_named(parameters, words):
    with pytest.raises(ValueError, match=words):
        analyse("factorial", **parameters)
